#include "support/assembling.h"

#include "core/program.h"

static Kit8AsmOptions options_for(const char *target, Kit8Setup *setup)
{
    const Kit8MachineInfo *machine = kit8_find_machine(target, NULL);
    if (!machine) {
        return (Kit8AsmOptions){.cpu = target};
    }
    *setup = kit8_setup(machine);
    return (Kit8AsmOptions){.setup = setup};
}

Kit8Assembly *assemble_for(const char *target, const char *source)
{
    Kit8Setup setup;
    const Kit8AsmOptions options = options_for(target, &setup);
    memory_put_text("main.asm", source);
    memory_take_reports();
    return kit8_assemble(&memory_host, "main.asm", &options, NULL);
}

const Kit8Buffer *bytes_for(const char *target, const char *source)
{
    static Kit8Buffer bytes;
    Kit8Assembly *assembly = assemble_for(target, source);
    if (!assembly) {
        fail_msg("%s", memory_take_reports());
    }
    buffer_clear(&bytes);
    program_flatten(kit8_assembly_program(assembly), &bytes);
    kit8_assembly_free(assembly);
    return &bytes;
}

const char *errors_for(const char *target, const char *source)
{
    if (assemble_for(target, source)) {
        fail_msg("this assembled:\n%s", source);
    }
    return memory_take_reports();
}

void assert_round_trip(const char *target, const uint8_t *bytes, size_t size, int origin)
{
    Kit8Setup setup;
    const Kit8AsmOptions options = options_for(target, &setup);
    Kit8Buffer source = {0};
    memory_put("input.bin", bytes, size);
    Kit8Program *program =
        kit8_program_read(&memory_host, "input.bin", options.setup, origin, NULL);
    assert_non_null(program);
    assert_true(kit8_disassemble(program, &options, &source, NULL));
    const Kit8Buffer *again = bytes_for(target, kit8_buffer_text(&source));
    assert_int_equal(again->size, size);
    assert_memory_equal(again->data, bytes, size);
    kit8_buffer_free(&source);
    kit8_program_free(program);
}
