/* A step of the build: assembles every machine's firmware, and writes the images as C, and
 * their source too.
 *
 * Usage: embed_firmware FIRMWARE_FOLDER/ IMAGES.c SOURCES.c */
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
const BuiltImage built_sources[] = {{0}};

typedef struct Output {
    const char *folder;
    Kit8Buffer images;
    Kit8Buffer sources;
} Output;

static void add_bytes(Kit8Buffer *text, const char *name, const uint8_t *bytes, size_t size)
{
    kit8_buffer_print(text, "    {\"%s\", (const uint8_t[]){", name);
    for (size_t i = 0; i < size; i++) {
        kit8_buffer_print(text, "%s%d,", i % 24 ? "" : "\n        ", bytes[i]);
    }
    kit8_buffer_print(text, "}, %zu},\n", size);
}

/* The assembler asks for firmware/..., as it will in the debugger. */
static bool read_and_keep(void *context, const char *path, size_t limit, Kit8Buffer *content,
                          Kit8Error *error)
{
    Output *output = context;
    char *on_disk = path_beside(output->folder, strchr(path, '/') + 1);
    char quoted[256];
    snprintf(quoted, sizeof quoted, "\"%s\"", path);
    const bool ok = disk_host.read(disk_host.context, on_disk, limit, content, error);
    if (ok && !strstr(kit8_buffer_text(&output->sources), quoted)) {
        add_bytes(&output->sources, path, content->data, content->size);
    }
    free(on_disk);
    return ok;
}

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

static bool add_image(const MachineType *machine, const FirmwareType *firmware, Output *output,
                      Kit8Error *error)
{
    const Kit8Setup setup = kit8_setup(machine->info);
    const Kit8AsmOptions options = {.setup = &setup,
                                    .defines = (const char *[]){firmware->define, NULL}};
    const Kit8Host host = {output, read_and_keep, .report = disk_host.report};
    char *path = path_beside("firmware/", firmware->source);
    Kit8Assembly *assembly = kit8_assemble(&host, path, &options, error);
    uint8_t *image = allocate(firmware->info.size);
    const bool ok = assembly && make_image(firmware, kit8_assembly_program(assembly), image, error);
    add_bytes(&output->images, firmware->info.name, image, firmware->info.size);
    free(image);
    kit8_assembly_free(assembly);
    free(path);
    return ok;
}

static bool write_table(const char *path, const char *name, const Kit8Buffer *rows,
                        Kit8Error *error)
{
    Kit8Buffer text = {0};
    kit8_buffer_print(
        &text,
        "/* Made by the build from firmware/. */\n#include \"core/machine_type.h\"\n\n"
        "const BuiltImage %s[] = {\n%s    {0},\n};\n",
        name, kit8_buffer_text(rows));
    const bool ok = file_write(path, text.data, text.size, error);
    kit8_buffer_free(&text);
    return ok;
}

int main(int argc, char **argv)
{
    Kit8Error error = {KIT8_BAD_USAGE, "usage: embed_firmware FIRMWARE_FOLDER/ IMAGES.c SOURCES.c"};
    bool ok = argc == 4;
    Output output = {ok ? argv[1] : NULL};
    for (const MachineType *const *machine = machine_types; ok && *machine; machine++) {
        for (const FirmwareType *firmware = (*machine)->firmware; ok && firmware->info.name;
             firmware++) {
            ok = add_image(*machine, firmware, &output, &error);
        }
    }
    ok = ok && write_table(argv[2], "built_images", &output.images, &error) &&
         write_table(argv[3], "built_sources", &output.sources, &error);
    kit8_buffer_free(&output.images);
    kit8_buffer_free(&output.sources);
    if (!ok) {
        fprintf(stderr, "%s\n", error.message);
    }
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
