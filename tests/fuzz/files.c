/* A file of any name and content is identified, read, described and written as every type. */
#include "fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = {"in",     "in.bin", "in.hex", "in.z80", "in.mzf", "in.p",
                                        "in.p81", "in.t81", "in.tzx", "in.bas", "in.z81", "in.o"};
    Input input = {data, size};
    const char *name = names[take_choice(&input, COUNT_OF(names))];
    const Kit8Host host = host_of(&input);
    Kit8FileType type;
    Kit8Error error;
    kit8_identify(&host, name, NULL, &type, &error);
    const Kit8Setup setup = kit8_setup(type.machine ? type.machine : kit8_machine_at(0));
    Kit8Program *program =
        type.kind == KIT8_FILE_PROGRAM ? kit8_program_salvage(&host, name, &setup, &error) : NULL;
    Kit8Buffer text = {0};
    for (size_t i = 0; program && i < COUNT_OF(names); i++) {
        kit8_program_write(program, &host, names[i], &setup, &error);
    }
    if (program) {
        kit8_program_describe(program, type.machine, &text);
    }
    kit8_buffer_free(&text);
    kit8_program_free(program);
    return 0;
}
