/* Programs and tapes to and from files, by the type that the extension tells. */
#include <string.h>

#include "base/path.h"
#include "base/text.h"
#include "core/machine_type.h"
#include "core/pulses.h"
#include "files/intel_hex.h"
#include "kit8/asm.h"

enum { PROGRAM_FILE_LIMIT = 8 << 20 };

static const char source_extensions[] = ".asm|.s|.a80|.src|.mac";
static const char sound_extensions[] = ".wav|.flac|.ogg|.mp3|.aiff|.aif|.au";

static bool read_raw(const Kit8Buffer *file, Kit8Program *program, Kit8Error *error)
{
    return program_put(program, 0, file->data, file->size, error);
}

static bool write_raw(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error)
{
    (void)error;
    program_flatten(program, file);
    return true;
}

static const FileFormat common_formats[] = {
    {".bin", read_raw, write_raw},
    {".rom", read_raw, write_raw},
    {".hex", intel_hex_read, intel_hex_write},
    {".ihx", intel_hex_read, intel_hex_write},
    {NULL, NULL, NULL},
};

static const Programming *programming_of(const Kit8Setup *setup)
{
    return setup ? machine_type_of(setup->machine)->programming : NULL;
}

static bool has_deck(const Kit8Setup *setup)
{
    return setup && setup->machine->has_deck;
}

static const FileFormat *find_in(const FileFormat *formats, const char *path)
{
    const int index = find_named(formats, sizeof *formats, "", path_extension(path), NULL);
    return index < 0 ? NULL : &formats[index];
}

static const FileFormat *find_format(const char *path, const Kit8Setup *setup)
{
    const FileFormat *own = setup ? find_in(programming_of(setup)->formats, path) : NULL;
    return own ? own : find_in(common_formats, path);
}

Kit8FileKind kit8_file_kind(const char *path, const Kit8Setup *setup)
{
    if (find_format(path, setup)) {
        return KIT8_FILE_PROGRAM;
    }
    if (choice_index(source_extensions, path_extension(path)) >= 0) {
        return KIT8_FILE_SOURCE;
    }
    return choice_index(sound_extensions, path_extension(path)) >= 0 ? KIT8_FILE_SOUND
                                                                     : KIT8_FILE_UNKNOWN;
}

const Kit8MachineInfo *kit8_machine_for_file(const char *path)
{
    const Kit8MachineInfo *found = NULL;
    for (const MachineType *const *type = machine_types; *type; type++) {
        if (find_in((*type)->programming->formats, path)) {
            if (found) {
                return NULL;
            }
            found = (*type)->info;
        }
    }
    return found;
}

static bool fail_type(const char *path, const Kit8Setup *setup, bool reading, Kit8Error *error)
{
    Kit8Buffer choices = {0};
    list_add(&choices, reading ? ".asm, .bin, .hex" : ".bin, .hex");
    for (const FileFormat *own = setup ? programming_of(setup)->formats : NULL;
         own && own->extension; own++) {
        list_add(&choices, own->extension);
    }
    if (has_deck(setup)) {
        list_add(&choices, ".wav");
    }
    kit8_fail(error, KIT8_BAD_USAGE, "%s: cannot %s this type of file %s%s; choose from %s", path,
              reading ? "read" : "write", setup ? "for the " : "with no machine named",
              setup ? setup->machine->board->title : "", kit8_buffer_text(&choices));
    kit8_buffer_free(&choices);
    return false;
}

bool kit8_check_output_type(const char *path, const Kit8Setup *setup, Kit8Error *error)
{
    const Kit8FileKind kind = kit8_file_kind(path, setup);
    return kind == KIT8_FILE_PROGRAM || (kind == KIT8_FILE_SOUND && has_deck(setup)) ||
           fail_type(path, setup, false, error);
}

/* Puts the file before a reader's message, which may start with a line number. */
static bool fail_in_file(Kit8Error *error, const char *path)
{
    if (error) {
        const size_t digits = strspn(error->message, "0123456789");
        const bool has_line = digits > 0 && error->message[digits] == ':';
        kit8_fail(error, error->status, "%s:%s%s", path, has_line ? "" : " ", error->message);
    }
    return false;
}

static bool move_to(Kit8Program *program, int address, Kit8Error *error)
{
    Kit8Program *before = duplicate(program, sizeof *program);
    before->next = NULL;
    Kit8Block block = {0};
    kit8_program_next_block(before, &block);
    const int distance = address - block.address;
    bool ok = true;
    memset(program->used, 0, sizeof program->used);
    for (block = (Kit8Block){0}; ok && kit8_program_next_block(before, &block);) {
        ok = program_put(program, (size_t)block.address + (size_t)distance, block.bytes, block.size,
                         error);
    }
    if (program->entry != NO_ENTRY) {
        program->entry = (uint16_t)(program->entry + distance);
    }
    kit8_program_free(before);
    return ok;
}

/* Raw bytes have no address but the one in a name such as game_2100.bin. */
static int address_of_raw(const char *path, const Kit8Setup *setup)
{
    char stem[256];
    path_stem(path, stem, sizeof stem);
    const char *mark = strrchr(stem, '_');
    uint64_t address;
    if (mark && strlen(mark + 1) == 4 && text_to_number(mark + 1, 16, 0xFFFF, &address)) {
        return (int)address;
    }
    return setup ? programming_of(setup)->origin : 0;
}

static bool read_format(const FileFormat *format, const Kit8Host *host, const char *path,
                        Kit8Program *program, Kit8Error *error)
{
    Kit8Buffer file = {0};
    const bool ok = host->read(host->context, path, PROGRAM_FILE_LIMIT, &file, error) &&
                    (format->read(&file, program, error) || fail_in_file(error, path));
    kit8_buffer_free(&file);
    return ok;
}

static bool read_source(const Kit8Host *host, const char *path, const Kit8Setup *setup,
                        Kit8Program *program, Kit8Error *error)
{
    Kit8Assembly *assembly = kit8_assemble(host, path, &(Kit8AsmOptions){.setup = setup}, error);
    if (assembly) {
        *program = *kit8_assembly_program(assembly);
    }
    kit8_assembly_free(assembly);
    return assembly != NULL;
}

static bool fail_no_sound(const char *path, Kit8Error *error)
{
    return kit8_fail(error, KIT8_BAD_FILE, "%s: sound files cannot be used here", path);
}

static Kit8Tape *read_sound(const Kit8Host *host, const char *path, Kit8Error *error)
{
    if (!host->read_sound) {
        fail_no_sound(path, error);
        return NULL;
    }
    return host->read_sound(host->context, path, error);
}

static bool read_recording(const Kit8Host *host, const char *path, const Kit8Setup *setup,
                           Kit8Program *program, Kit8Error *error)
{
    Kit8Tape *tape = read_sound(host, path, error);
    const bool ok = tape && (programming_of(setup)->decode_tape(tape, program, error) ||
                             fail_in_file(error, path));
    kit8_tape_free(tape);
    return ok;
}

Kit8Program *kit8_program_read(const Kit8Host *host, const char *path, const Kit8Setup *setup,
                               int address, Kit8Error *error)
{
    const Kit8FileKind kind = kit8_file_kind(path, setup);
    const FileFormat *format = find_format(path, setup);
    const bool is_placed = address != KIT8_OWN_ADDRESS;
    if (is_placed &&
        (kind == KIT8_FILE_UNKNOWN || (format && setup && programming_of(setup)->places_raw &&
                                       format->read != intel_hex_read))) {
        format = find_in(common_formats, ".bin");
    }
    if (format && format->read == read_raw && address == KIT8_OWN_ADDRESS) {
        address = address_of_raw(path, setup);
    }

    Kit8Program *program = program_new();
    path_stem(path, program->name, sizeof program->name);
    bool ok;
    if (format) {
        ok = read_format(format, host, path, program, error);
    } else if (kind == KIT8_FILE_SOURCE) {
        ok = read_source(host, path, setup, program, error);
    } else if (kind == KIT8_FILE_SOUND && has_deck(setup)) {
        ok = read_recording(host, path, setup, program, error);
    } else {
        ok = fail_type(path, setup, true, error);
    }
    if (ok && address != KIT8_OWN_ADDRESS) {
        ok = move_to(program, address, error) || fail_in_file(error, path);
    }
    if (!ok) {
        kit8_program_free(program);
        return NULL;
    }
    program->is_placed = is_placed;
    return program;
}

static bool check_deck(const Kit8Setup *setup, Kit8Error *error)
{
    return has_deck(setup) || kit8_fail(error, KIT8_BAD_USAGE, "this machine has no cassette deck");
}

Kit8Tape *kit8_tape_of(const Kit8Program *program, const Kit8Setup *setup, Kit8Error *error)
{
    Kit8Tape *tape = check_deck(setup, error) ? tape_new() : NULL;
    for (; tape && program; program = program->next) {
        if (!programming_of(setup)->encode_tape(program, tape, error)) {
            kit8_tape_free(tape);
            tape = NULL;
        }
    }
    return tape;
}

static Kit8Tape *encode_tape(const Kit8Program *program, const char *path, const Kit8Setup *setup,
                             Kit8Error *error)
{
    Kit8Tape *tape = kit8_tape_of(program, setup, error);
    if (!tape) {
        fail_in_file(error, path);
    }
    return tape;
}

static bool write_sound(const Kit8Tape *tape, const Kit8Host *host, const char *path,
                        Kit8Error *error)
{
    return host->write_sound ? host->write_sound(host->context, path, tape, error)
                             : fail_no_sound(path, error);
}

bool kit8_program_write(const Kit8Program *program, const Kit8Host *host, const char *path,
                        const Kit8Setup *setup, Kit8Error *error)
{
    if (!kit8_check_output_type(path, setup, error)) {
        return false;
    }
    const FileFormat *format = find_format(path, setup);
    if (!format) {
        Kit8Tape *tape = encode_tape(program, path, setup, error);
        const bool ok = tape && write_sound(tape, host, path, error);
        kit8_tape_free(tape);
        return ok;
    }
    Kit8Buffer file = {0};
    const bool ok = (format->write(program, &file, error) || fail_in_file(error, path)) &&
                    host->write(host->context, path, kit8_buffer_text(&file), file.size, error);
    kit8_buffer_free(&file);
    return ok;
}

Kit8Tape *kit8_tape_read(const Kit8Host *host, const char *path, const Kit8Setup *setup,
                         Kit8Error *error)
{
    if (!check_deck(setup, error)) {
        return NULL;
    }
    if (kit8_file_kind(path, setup) == KIT8_FILE_SOUND) {
        return read_sound(host, path, error);
    }
    Kit8Program *program = kit8_program_read(host, path, setup, KIT8_OWN_ADDRESS, error);
    Kit8Tape *tape = program ? encode_tape(program, path, setup, error) : NULL;
    kit8_program_free(program);
    return tape;
}

bool kit8_tape_write(const Kit8Tape *tape, const Kit8Host *host, const char *path,
                     const Kit8Setup *setup, Kit8Error *error)
{
    if (!check_deck(setup, error)) {
        return false;
    }
    if (kit8_file_kind(path, setup) == KIT8_FILE_SOUND) {
        return write_sound(tape, host, path, error);
    }
    Kit8Program *program = program_new();
    const bool ok =
        (programming_of(setup)->decode_tape(tape, program, error) || fail_in_file(error, path)) &&
        kit8_program_write(program, host, path, setup, error);
    kit8_program_free(program);
    return ok;
}
