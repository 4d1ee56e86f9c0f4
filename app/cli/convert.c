/* kit8 convert */
#include "cli/cli.h"
#include "host/files.h"

static bool convert(const Arguments *arguments, Kit8Error *error)
{
    const char *from = argument_at(arguments, NULL, 0);
    const char *to = argument_at(arguments, NULL, 1);
    const char *name = argument(arguments, "--machine");
    const Kit8MachineInfo *machine =
        name ? kit8_find_machine(name, error) : kit8_machine_for_file(from);
    if (name && !machine) {
        return false;
    }
    machine = machine ? machine : kit8_machine_for_file(to);
    const Kit8Setup own = machine ? kit8_setup(machine) : (Kit8Setup){0};
    const Kit8Setup *setup = machine ? &own : NULL;
    if (file_is_same(from, to)) {
        return kit8_fail(error, KIT8_BAD_USAGE, "%s is named twice, and would be overwritten", to);
    }
    Kit8Program *program = kit8_check_output_type(to, setup, error)
                               ? kit8_program_read(&disk_host, from, setup, KIT8_OWN_ADDRESS, error)
                               : NULL;
    const bool ok = program && kit8_program_write(program, &disk_host, to, setup, error);
    kit8_program_free(program);
    return ok;
}

const Command convert_command = {
    "convert",
    "IN OUT [OPTIONS]",
    "Converts between program files, BASIC text and tape sound.\n"
    "The extensions tell the types, and mostly the machine.",
    "  kit8 convert game.p game.bas\n"
    "  kit8 convert game.mzf game.wav\n",
    (const Flag[]){{"--machine", "-m", "MACHINE", "where neither file tells it", false}, {0}},
    2,
    2,
    convert,
};
