/* kit8 asm and kit8 dis */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/advice.h"
#include "cli/cli.h"
#include "host/files.h"

enum { DEFINE_LIMIT = 256 };

/* Reads --machine, --set and --cpu. With no --machine, the type of `telling_file` may name one. */
static bool read_target(const Arguments *arguments, const char *telling_file, Kit8Setup *setup,
                        Kit8AsmOptions *options, Kit8Error *error)
{
    const char *name = argument(arguments, "--machine");
    const Kit8MachineInfo *machine =
        name ? kit8_find_machine(name, error) : kit8_machine_for_file(telling_file);
    *options =
        (Kit8AsmOptions){.setup = machine ? setup : NULL, .cpu = argument(arguments, "--cpu")};
    if (machine) {
        return options_setup(arguments, machine, setup, error);
    }
    return !name && (!argument(arguments, "--set") ||
                     kit8_fail(error, KIT8_BAD_USAGE, "--set needs --machine"));
}

static bool write_text(const char *path, Kit8Buffer *text, Kit8Error *error)
{
    bool ok = true;
    if (strcmp(path, "-") == 0) {
        fputs(kit8_buffer_text(text), stdout);
    } else {
        ok = file_write(path, text->data, text->size, error);
    }
    kit8_buffer_free(text);
    return ok;
}

static bool write_outputs(const Arguments *arguments, const Kit8Assembly *assembly,
                          const Kit8Setup *setup, Kit8Error *error)
{
    const Kit8Program *program = kit8_assembly_program(assembly);
    const char *output = argument(arguments, "--output");
    const char *listing = argument(arguments, "--listing");
    const char *symbols = argument(arguments, "--symbols");
    Kit8Buffer text = {0};
    if (!kit8_program_next_block(program, &(Kit8Block){0})) {
        print_warning("%s makes no bytes", argument(arguments, NULL));
    }
    bool ok = !output || kit8_program_write(program, &disk_host, output, setup, error);
    if (ok && listing) {
        kit8_assembly_listing(assembly, &text);
        ok = write_text(listing, &text, error);
    }
    if (ok && symbols) {
        kit8_assembly_symbols(assembly, &text);
        ok = write_text(symbols, &text, error);
    }
    return ok;
}

static bool assemble(const Arguments *arguments, Kit8Error *error)
{
    const char *output = argument(arguments, "--output");
    if (!output && !argument(arguments, "--listing") && !argument(arguments, "--symbols")) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         "asm: name the output, as in -o program.hex, or use --listing -");
    }
    if (argument_at(arguments, "--define", DEFINE_LIMIT)) {
        return kit8_fail(error, KIT8_BAD_USAGE, "asm: -D may be given at most %d times",
                         DEFINE_LIMIT);
    }
    Kit8Setup setup;
    Kit8AsmOptions options;
    if (!read_target(arguments, output ? output : "", &setup, &options, error) ||
        (output && !kit8_check_output_type(output, options.setup, error))) {
        return false;
    }
    const char *defines[DEFINE_LIMIT + 1];
    for (size_t i = 0; i <= DEFINE_LIMIT; i++) {
        defines[i] = argument_at(arguments, "--define", i);
    }
    options.defines = defines;
    Kit8Relay *relay = kit8_relay_new(&disk_host, advice_report, NULL);
    Kit8Assembly *assembly =
        kit8_assemble(kit8_relay_host(relay), argument(arguments, NULL), &options, error);
    const bool ok = assembly && outputs_check(arguments, error) &&
                    write_outputs(arguments, assembly, options.setup, error);
    kit8_assembly_free(assembly);
    kit8_relay_free(relay);
    return ok;
}

static bool disassemble(const Arguments *arguments, Kit8Error *error)
{
    const char *path = argument(arguments, NULL);
    const char *origin = argument(arguments, "--org");
    const char *output = argument(arguments, "--output");
    Kit8Setup setup;
    Kit8AsmOptions options;
    int address = KIT8_OWN_ADDRESS;
    if (!read_target(arguments, path, &setup, &options, error) ||
        (origin && !options_origin(origin, &address, error))) {
        return false;
    }
    if (!origin && kit8_file_kind(path, options.setup) == KIT8_FILE_UNKNOWN) {
        address = 0;
    }
    Kit8Program *program = kit8_program_read(&disk_host, path, options.setup, address, error);
    const Kit8Message *warning;
    for (size_t i = 0; program && (warning = kit8_program_warning(program, i)); i++) {
        Kit8Buffer line = {0};
        advice_print(warning, &line);
        print_warning("%s", kit8_buffer_text(&line));
        kit8_buffer_free(&line);
    }
    Kit8Buffer text = {0};
    const bool ok = program && kit8_disassemble(program, &options, &text, error) &&
                    write_text(output ? output : "-", &text, error);
    kit8_program_free(program);
    return ok;
}

#define TARGET_FLAGS                                                                               \
    {"--machine", "-m", "MACHINE", "its CPU, entry points, characters and files", false},          \
        {"--set", NULL, "KEY=VALUE", "an option of that machine", true},                           \
    {                                                                                              \
        "--cpu", NULL, "CPU", "only a CPU: z80, the default, or 6502", false                       \
    }

static const Flag asm_flags[] = {
    {"--output", "-o", "OUT", "the program; its extension picks the format", false,
     KIT8_OUTPUT_PROGRAM},
    TARGET_FLAGS,
    {"--define", "-D", "NAME[=VALUE]", "define a symbol", true},
    {"--listing", NULL, "FILE", "addresses, bytes and cycles; - is the screen", false,
     KIT8_OUTPUT_LISTING},
    {"--symbols", NULL, "FILE", "an EQU line for each symbol", false, KIT8_OUTPUT_SYMBOLS},
    {0},
};

const Command asm_command = {
    "asm",
    "FILE -o OUT [OPTIONS]",
    "Assembles a source file.\n"
    "OUT may be .bin or .hex; with a machine, also its own files, or .wav for a tape.",
    "  kit8 asm clock.asm --machine lc80 -o clock.hex --listing clock.lst\n"
    "  kit8 asm loader.asm --cpu z80 -o loader.bin\n",
    asm_flags,
    1,
    1,
    assemble,
    .dash_is_screen = true,
};

static const Flag dis_flags[] = {
    TARGET_FLAGS,
    {"--org", NULL, "ADDR", "where the first byte lies, in hexadecimal", false},
    {"--output", "-o", "FILE", "write the source here, not to the screen", false,
     KIT8_OUTPUT_SOURCE},
    {0},
};

const Command dis_command = {
    "dis",
    "FILE [OPTIONS]",
    "Disassembles a program, to source that `asm` takes back.\n"
    "A file of no known type is taken as raw bytes.",
    "  kit8 dis game.hex --machine lc80\n"
    "  kit8 dis monitor.rom --cpu z80 --org 0\n",
    dis_flags,
    1,
    1,
    disassemble,
    .dash_is_screen = true,
};
