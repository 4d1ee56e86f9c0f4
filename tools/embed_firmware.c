/* A step of the build: assembles every machine's firmware, and writes the images as C.
 *
 * Usage: embed_firmware FIRMWARE_FOLDER OUTPUT.c */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "core/machine_type.h"
#include "core/program.h"
#include "host/files.h"
#include "kit8/asm.h"

/* This program is the library without its images. */
const BuiltImage built_images[] = {{0}};

static bool make_image(const FirmwareType *firmware, const Kit8Program *program, uint8_t *image,
                       Kit8Error *error)
{
    memset(image, program->fill, firmware->info.size);
    for (Kit8Block block = {0}; kit8_program_next_block(program, &block);) {
        if (block.address < firmware->address ||
            block.address + block.size > firmware->address + firmware->info.size) {
            return kit8_fail(error, KIT8_BAD_INPUT, "%s: the bytes at %04X lie outside the chip",
                             firmware->info.name, block.address);
        }
        memcpy(image + (block.address - firmware->address), block.bytes, block.size);
    }
    if (firmware->finish) {
        firmware->finish(image);
    }
    return true;
}

static bool add_image(const MachineType *machine, const FirmwareType *firmware, const char *folder,
                      Kit8Buffer *source, Kit8Error *error)
{
    const Kit8Setup setup = kit8_setup(machine->info);
    const Kit8AsmOptions options = {.setup = &setup,
                                    .defines = (const char *[]){firmware->define, NULL}};
    char *path = path_beside(folder, firmware->source);
    Kit8Assembly *assembly = kit8_assemble(&disk_host, path, &options, error);
    uint8_t *image = allocate(firmware->info.size);
    const bool ok = assembly && make_image(firmware, kit8_assembly_program(assembly), image, error);
    kit8_buffer_print(source, "    {\"%s\", (const uint8_t[]){", firmware->info.name);
    for (size_t i = 0; i < firmware->info.size; i++) {
        kit8_buffer_print(source, "%s%d,", i % 24 ? "" : "\n        ", image[i]);
    }
    kit8_buffer_print(source, "}},\n");
    free(image);
    kit8_assembly_free(assembly);
    free(path);
    return ok;
}

int main(int argc, char **argv)
{
    Kit8Error error = {KIT8_BAD_USAGE, "usage: embed_firmware FIRMWARE_FOLDER/ OUTPUT.c"};
    Kit8Buffer source = {0};
    bool ok = argc == 3;
    kit8_buffer_print(&source,
                      "/* Made by the build from firmware/. */\n"
                      "#include \"core/machine_type.h\"\n\nconst BuiltImage built_images[] = {\n");
    for (const MachineType *const *machine = machine_types; ok && *machine; machine++) {
        for (const FirmwareType *firmware = (*machine)->firmware; ok && firmware->info.name;
             firmware++) {
            ok = add_image(*machine, firmware, argv[1], &source, &error);
        }
    }
    kit8_buffer_print(&source, "    {0},\n};\n");
    ok = ok && file_write(argv[2], source.data, source.size, &error);
    kit8_buffer_free(&source);
    if (!ok) {
        fprintf(stderr, "%s\n", error.message);
    }
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
