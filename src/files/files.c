/* Programs and tapes to and from files. */
#include <string.h>

#include "base/message.h"
#include "base/path.h"
#include "base/text.h"
#include "core/pulses.h"
#include "files/intel_hex.h"
#include "files/recordings.h"
#include "files/types.h"
#include "kit8/asm.h"
#include "tape/format.h"

static bool move_to(Kit8Program *program, int address, Kit8Error *error)
{
    Kit8Block block = {0};
    kit8_program_next_block(program, &block);
    program->own_header.is_given = false;
    return program_shift(program, address - block.address, error);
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

static bool check_machine(const char *path, const Kit8FileType *type, const Kit8Setup *setup,
                          Kit8Error *error)
{
    return !setup || !type->machine || type->machine == setup->machine ||
           fail_file(error, KIT8_BAD_USAGE, path,
                     MESSAGE("other-machine", "this is for the %s (%s), not for the %s"),
                     type->machine->board->title, type->title, setup->machine->board->title);
}

/* Given an address, it is raw bytes unless both its name and its content say otherwise. */
static bool is_placed_raw(const char *path, const Kit8Setup *setup)
{
    const FileFormat *format = find_format(path, setup);
    return format ? !format->resembles || (setup && programming_of(setup)->places_raw &&
                                           format->read != intel_hex_read)
                  : kit8_file_kind(path, setup) == KIT8_FILE_UNKNOWN;
}

/* Moves the warnings of a file's further programs to its first. */
static void gather_warnings(Kit8Program *first)
{
    for (Kit8Program *program = first->next; program; program = program->next) {
        for (size_t i = 0; i < program->warning_count; i++) {
            message_prefix(&program->warnings[i], MESSAGE("in-program", "in `%s`"), program->name);
            program_add_warning(first, &program->warnings[i]);
        }
        program->warning_count = 0;
        first->is_damaged |= program->is_damaged;
    }
}

static bool read_format(const FileFormat *format, const Kit8Buffer *file, bool salvages,
                        Kit8Program *program, Kit8Error *error)
{
    Kit8Error failure;
    const bool ok = format->read(file, program, &failure);
    if (!ok) {
        /* The damage comes first, so that other warnings cannot crowd it out. */
        program->warning_count = 0;
        program_warn_of_failure(program, &failure);
    }
    gather_warnings(program);
    return ok || (salvages && program->is_damaged) || fail_as(error, &failure);
}

static bool read_program(const Kit8Host *host, const char *path, const Kit8Buffer *file,
                         const Kit8Setup *setup, int address, bool salvages, Kit8Program *program,
                         Kit8Error *error)
{
    Kit8FileType type = {0};
    const FileFormat *format = address != KIT8_OWN_ADDRESS && is_placed_raw(path, setup)
                                   ? raw_format
                                   : identify(path, file, setup, &type);
    bool ok;
    if (format && setup && !type.machine && strcmp(format->extension, ".txt") == 0 &&
        !find_format(path, setup)) {
        ok = kit8_fail(error, KIT8_BAD_INPUT,
                       MESSAGE("text-is-no-program", "this is a text, and no program")) ||
             fail_in(error, path, 0);
    } else if (format) {
        ok = check_machine(path, &type, setup, error) &&
             (read_format(format, file, salvages, program, error) || fail_in(error, path, 0));
        address = !format->resembles && address == KIT8_OWN_ADDRESS ? address_of_raw(path, setup)
                                                                    : address;
    } else if (type.kind == KIT8_FILE_SOURCE) {
        ok = read_source(host, path, setup, program, error);
    } else if (type.kind == KIT8_FILE_SOUND && (!setup || has_deck(setup))) {
        ok = read_recording(host, path, setup, program, error);
    } else if (type.kind == KIT8_FILE_STATE) {
        ok = fail_file(error, KIT8_BAD_USAGE, path,
                       MESSAGE("state-is-no-program", "this is a saved state, not a program"));
    } else if (type.kind == KIT8_FILE_UNKNOWN && type.is_recognised) {
        ok = fail_file(error, KIT8_BAD_INPUT, path, MESSAGE("foreign-file", "this is %s"),
                       type.title);
    } else {
        ok = fail_type(path, setup, true, error);
    }
    return ok && (address == KIT8_OWN_ADDRESS || move_to(program, address, error) ||
                  fail_in(error, path, 0));
}

static Kit8Program *read_file(const Kit8Host *host, const char *path, const Kit8Setup *setup,
                              int address, bool salvages, Kit8Error *error)
{
    Kit8Buffer file = {0};
    Kit8Program *program = program_new();
    path_stem(path, program->name, sizeof program->name);
    if (read_to_identify(host, path, &file, error) &&
        read_program(host, path, &file, setup, address, salvages, program, error)) {
        program->is_placed = address != KIT8_OWN_ADDRESS;
        for (size_t i = 0; i < program->warning_count; i++) {
            message_place(&program->warnings[i], path, 0, 0);
        }
    } else {
        kit8_program_free(program);
        program = NULL;
    }
    kit8_buffer_free(&file);
    return program;
}

Kit8Program *kit8_program_read(const Kit8Host *host, const char *path, const Kit8Setup *setup,
                               int address, Kit8Error *error)
{
    if (address != KIT8_OWN_ADDRESS && (address < 0 || address >= ADDRESS_SPACE)) {
        kit8_fail(error, KIT8_BAD_USAGE,
                  MESSAGE("address-out-of-range", "%d is no address; give one from 0 to 65535"),
                  address);
        return NULL;
    }
    return read_file(host, path, setup, address, false, error);
}

Kit8Program *kit8_program_salvage(const Kit8Host *host, const char *path, const Kit8Setup *setup,
                                  Kit8Error *error)
{
    return read_file(host, path, setup, KIT8_OWN_ADDRESS, true, error);
}

void kit8_program_describe(const Kit8Program *program, const Kit8MachineInfo *machine,
                           Kit8Buffer *text)
{
    const Programming *programming = machine ? machine_type_of(machine)->programming : NULL;
    if (programming && programming->describe) {
        programming->describe(program, text);
    }
}

bool kit8_program_starts_at_entry(const Kit8Program *program, const Kit8MachineInfo *machine)
{
    const Programming *programming = machine ? machine_type_of(machine)->programming : NULL;
    return !programming || !programming->starts_as_basic || !programming->starts_as_basic(program);
}

static bool check_deck(const Kit8Setup *setup, Kit8Error *error)
{
    return has_deck(setup) ||
           kit8_fail(error, KIT8_BAD_USAGE,
                     MESSAGE("machine-has-no-deck", "this machine has no cassette deck"));
}

Kit8Tape *kit8_tape_of(const Kit8Program *program, const Kit8Setup *setup, Kit8Error *error)
{
    Kit8Tape *tape = check_deck(setup, error) ? tape_new() : NULL;
    for (; tape && program; program = program->next) {
        if (!programming_of(setup)->tape->encode(program, tape, error)) {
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
        fail_in(error, path, 0);
    }
    return tape;
}

static bool write_sound(const Kit8Tape *tape, const Kit8Host *host, const char *path,
                        Kit8Error *error)
{
    return host->write_sound
               ? host->write_sound(host->context, path, tape, error)
               : fail_file(error, KIT8_BAD_FILE, path,
                           MESSAGE("no-sound-files", "sound files cannot be used here"));
}

/* Types that have no header get the bytes as the source gave them, with the header among them. */
static Kit8Program *with_header_as_bytes(const Kit8Program *program)
{
    Kit8Program *whole = duplicate(program, sizeof *program);
    whole->next = NULL;
    program_shift(whole, -program->own_header.shift, NULL);
    program_put(whole, program->own_header.address, program->header, program->header_size, NULL);
    whole->entry = NO_ENTRY;
    kit8_program_rename(whole, program->name);
    return whole;
}

static bool check_count(const Kit8Program *program, const char *path, Kit8Error *error)
{
    size_t count = 0;
    for (; program; program = program->next) {
        count++;
    }
    return count <= PROGRAM_CHAIN_LIMIT ||
           fail_file(error, KIT8_BAD_INPUT, path,
                     MESSAGE("too-many-programs-to-write",
                             "a file may hold at most %d programs, not %zu"),
                     PROGRAM_CHAIN_LIMIT, count);
}

bool kit8_program_write(const Kit8Program *program, const Kit8Host *host, const char *path,
                        const Kit8Setup *setup, Kit8Error *error)
{
    const bool is_source = kit8_file_kind(path, setup) == KIT8_FILE_SOURCE;
    if (!is_source && !kit8_check_output_type(path, setup, error)) {
        return false;
    }
    const FileFormat *format = find_format(path, setup);
    if (!format && !is_source) {
        Kit8Tape *tape = encode_tape(program, path, setup, error);
        const bool ok = tape && write_sound(tape, host, path, error);
        kit8_tape_free(tape);
        return ok;
    }
    if (!check_count(program, path, error)) {
        return false;
    }
    Kit8Buffer file = {0};
    Kit8Program *whole = program->own_header.is_given && (is_source || find_format(path, NULL))
                             ? with_header_as_bytes(program)
                             : NULL;
    program = whole ? whole : program;
    const bool is_made =
        format ? format->write(program, &file, error)
               : kit8_disassemble(program, &(Kit8AsmOptions){.setup = setup}, &file, error);
    const bool ok = (is_made || fail_in(error, path, 0)) &&
                    host->write(host->context, path, kit8_buffer_text(&file), file.size, error);
    kit8_program_free(whole);
    kit8_buffer_free(&file);
    return ok;
}

static Kit8Tape *read_tape(const Kit8Host *host, const char *path, const Kit8Setup *setup,
                           bool restores, Kit8Error *error)
{
    Kit8FileType type;
    if (!check_deck(setup, error) || !kit8_identify(host, path, setup, &type, error)) {
        return NULL;
    }
    if (type.kind == KIT8_FILE_SOUND) {
        Kit8TapeReader *reader = kit8_tape_reader_new(restores ? setup->machine : NULL);
        const bool ok = host_read_sound(host, path, kit8_tape_reader_listen, reader, error);
        Kit8Tape *tape = kit8_tape_reader_finish(reader);
        kit8_tape_free(ok ? NULL : tape);
        return ok ? tape : NULL;
    }
    Kit8Program *program = kit8_program_read(host, path, setup, KIT8_OWN_ADDRESS, error);
    Kit8Tape *tape = program ? encode_tape(program, path, setup, error) : NULL;
    kit8_program_free(program);
    return tape;
}

Kit8Tape *kit8_tape_read(const Kit8Host *host, const char *path, const Kit8Setup *setup,
                         Kit8Error *error)
{
    return read_tape(host, path, setup, true, error);
}

Kit8Tape *kit8_tape_read_raw(const Kit8Host *host, const char *path, const Kit8Setup *setup,
                             Kit8Error *error)
{
    return read_tape(host, path, setup, false, error);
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
    const bool ok = decode_tape(tape, host, path, setup, program, error) &&
                    kit8_program_write(program, host, path, setup, error);
    kit8_program_free(program);
    return ok;
}
