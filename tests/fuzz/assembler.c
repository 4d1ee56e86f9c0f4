/* Source for any machine is assembled and listed, and its program disassembled. */
#include "fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Input input = {data, size};
    const Kit8Setup setup = take_setup(&input);
    const Kit8Host host = host_of(&input);
    const Kit8AsmOptions options = {.setup = &setup};
    Kit8Error error;
    Kit8Buffer text = {0};
    Kit8Assembly *assembly = kit8_assemble(&host, "in.asm", &options, &error);
    if (assembly) {
        kit8_assembly_listing(assembly, &text);
        kit8_assembly_symbols(assembly, &text);
        kit8_disassemble(kit8_assembly_program(assembly), &options, &text, &error);
    }
    kit8_assembly_free(assembly);
    kit8_buffer_free(&text);
    return 0;
}
