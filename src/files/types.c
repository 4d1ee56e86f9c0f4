/* What type a file is, by its extension and by its content. */
#include "files/types.h"

#include <string.h>

#include "base/message.h"
#include "base/path.h"
#include "base/text.h"
#include "core/foreign.h"
#include "core/state.h"
#include "files/intel_hex.h"
#include "tape/format.h"

static const char source_extensions[] = ".asm|.s|.a80|.src|.mac";
static const char sound_extensions[] = ".wav|.flac|.ogg|.mp3|.aiff|.aif|.au";
/* These hold bare samples, which may look like anything. */
static const char sample_extensions[] = ".rwa|.smp";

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
    {".bin", "raw bytes", NULL, read_raw, write_raw},
    {".rom", "raw bytes", NULL, read_raw, write_raw},
    {".hex", "Intel HEX", intel_hex_resembles, intel_hex_read, intel_hex_write},
    {".ihx", "Intel HEX", intel_hex_resembles, intel_hex_read, intel_hex_write},
    {0},
};

const FileFormat *const raw_format = common_formats;

/* By the extension */

const Programming *programming_of(const Kit8Setup *setup)
{
    return setup ? machine_type_of(setup->machine)->programming : NULL;
}

bool has_deck(const Kit8Setup *setup)
{
    return setup && setup->machine->has_deck;
}

static const FileFormat *find_in(const FileFormat *formats, const char *path)
{
    const int index = find_named(formats, sizeof *formats, "", path_extension(path), NULL);
    return index < 0 ? NULL : &formats[index];
}

const FileFormat *find_format(const char *path, const Kit8Setup *setup)
{
    const FileFormat *own = setup ? find_in(programming_of(setup)->formats, path) : NULL;
    return own ? own : find_in(common_formats, path);
}

static bool has_bare_samples(const char *path)
{
    return choice_index(sample_extensions, path_extension(path)) >= 0;
}

Kit8FileKind kit8_file_kind(const char *path, const Kit8Setup *setup)
{
    if (find_format(path, setup)) {
        return KIT8_FILE_PROGRAM;
    }
    if (choice_index(source_extensions, path_extension(path)) >= 0) {
        return KIT8_FILE_SOURCE;
    }
    if (choice_index(sound_extensions, path_extension(path)) >= 0 || has_bare_samples(path)) {
        return KIT8_FILE_SOUND;
    }
    if (same_name(path_extension(path), ".k8s")) {
        return KIT8_FILE_STATE;
    }
    return same_name(path_extension(path), ".zip")  ? KIT8_FILE_ARCHIVE
           : same_name(path_extension(path), ".k8") ? KIT8_FILE_SCENARIO
                                                    : KIT8_FILE_UNKNOWN;
}

const Kit8MachineInfo *kit8_machine_for_file(const char *path)
{
    const Kit8MachineInfo *found = NULL;
    size_t count = 0;
    for (const MachineType *const *type = machine_types; *type; type++) {
        const Basic *basic = (*type)->programming->basic;
        if (basic_has_extension(basic, path_extension(path)) && basic->text->is_default) {
            return (*type)->info;
        }
        if (find_in((*type)->programming->formats, path)) {
            found = (*type)->info;
            count++;
        }
    }
    return count == 1 ? found : NULL;
}

bool fail_type(const char *path, const Kit8Setup *setup, bool reading, Kit8Error *error)
{
    Kit8Buffer choices = {0};
    list_add(&choices, reading ? ".asm, .bin, .hex" : ".bin, .hex");
    for (const FileFormat *own = setup ? programming_of(setup)->formats : NULL;
         own && own->extension; own++) {
        if (reading || own->write) {
            list_add(&choices, own->extension);
        }
    }
    if (has_deck(setup)) {
        list_add(&choices, ".wav");
    }
    fail_file(error, KIT8_BAD_USAGE, path,
              MESSAGE("unsupported-file-type", "cannot %s this type of file %s%s; choose from %s"),
              reading ? "read" : "write", setup ? "for the " : "with no machine named",
              setup ? setup->machine->board->title : "", kit8_buffer_text(&choices));
    kit8_buffer_free(&choices);
    return false;
}

bool kit8_check_output_type(const char *path, const Kit8Setup *setup, Kit8Error *error)
{
    const Kit8FileKind kind = kit8_file_kind(path, setup);
    return (kind == KIT8_FILE_PROGRAM && find_format(path, setup)->write) ||
           (kind == KIT8_FILE_SOUND && has_deck(setup)) || fail_type(path, setup, false, error);
}

const char *kit8_usual_extension(const Kit8MachineInfo *machine)
{
    const TapeFormat *tape = machine ? machine_type_of(machine)->programming->tape : NULL;
    return tape ? tape->extension : ".hex";
}

/* By the content */

static const Kit8FileType plain_types[] = {
    [KIT8_FILE_UNKNOWN] = {KIT8_FILE_UNKNOWN, "of no type that kit8 knows", ""},
    [KIT8_FILE_SOURCE] = {KIT8_FILE_SOURCE, "assembly source", ".asm"},
    [KIT8_FILE_SOUND] = {KIT8_FILE_SOUND, "a recording", ".wav"},
    [KIT8_FILE_ARCHIVE] = {KIT8_FILE_ARCHIVE, "a zip archive", ".zip"},
    [KIT8_FILE_SCENARIO] = {KIT8_FILE_SCENARIO, "a scenario", ".k8"},
    [KIT8_FILE_STATE] = {KIT8_FILE_STATE, "a saved state", ".k8s"},
};

static bool has_at(const Kit8Buffer *file, size_t offset, const char *mark)
{
    return file->size >= offset + strlen(mark) &&
           memcmp(file->data + offset, mark, strlen(mark)) == 0;
}

/* It has no mark but that of each frame, so the next one must have it too. */
static bool is_mp3(const Kit8Buffer *file)
{
    enum { LONGEST_FRAME = 1441, FRAMES = 4 };
    const uint8_t *bytes = file->data;
    if (file->size < 4 || bytes[0] != 0xFF || (bytes[1] & 0xE6) != 0xE2 || bytes[2] >> 4 == 0x0F) {
        return false;
    }
    size_t frames = 0;
    for (size_t at = 24; at + 3 < earlier(file->size, (size_t)FRAMES * LONGEST_FRAME + 4); at++) {
        frames += bytes[at] == 0xFF && bytes[at + 1] == bytes[1] &&
                  ((bytes[at + 2] ^ bytes[2]) & 0x0C) == 0;
    }
    return frames >= FRAMES;
}

static Kit8FileKind kind_by_mark(const Kit8Buffer *file)
{
    if (has_at(file, 0, "PK\3\4") || has_at(file, 0, "PK\5\6")) {
        return KIT8_FILE_ARCHIVE;
    }
    if (has_at(file, 0, STATE_MARK)) {
        return KIT8_FILE_STATE;
    }
    const bool is_wave =
        (has_at(file, 0, "RIFF") || has_at(file, 0, "RF64")) && has_at(file, 8, "WAVE");
    const bool is_tagged = has_at(file, 0, "ID3") && file->size > 3 && file->data[3] <= 4;
    return is_wave || is_tagged || (has_at(file, 0, "FORM") && has_at(file, 8, "AIF")) ||
                   has_at(file, 0, "fLaC") || has_at(file, 0, "OggS") || has_at(file, 0, ".snd") ||
                   is_mp3(file)
               ? KIT8_FILE_SOUND
               : KIT8_FILE_UNKNOWN;
}

/* Whether one of the line's first two words is among the choices. */
static bool starts_with(const char *line, const char *choices)
{
    for (int count = 0; count < 2; count++) {
        char word[16];
        line = skip_blanks(line);
        const size_t length = strcspn(line, " \t:;");
        text_copy(word, earlier(sizeof word, length + 1), line);
        if (choice_index(choices, word + (word[0] == '.')) >= 0) {
            return true;
        }
        line += length + (line[length] == ':');
    }
    return false;
}

static Kit8FileKind kind_of_text(const Kit8Buffer *file)
{
    enum { ENOUGH = 1 << 16 };
    static const char common_words[] =
        "ORG|EQU|DB|DW|DEFB|DEFW|BYTE|INCLUDE|LD|JP|JR|CALL|RET|INC|DEC|"
        "PUSH|POP|DJNZ|HALT|LDA|STA|LDX|LDY|JMP|JSR|RTS|BNE|BEQ";
    Kit8Buffer text = {0};
    size_t lines = 0;
    size_t statements = 0;
    bool is_scenario = false;
    char *rest = text_decode(file->data, earlier(file->size, ENOUGH), &text, NULL)
                     ? (char *)text.data
                     : NULL;
    for (const char *line; rest && (line = text_next_line(&rest));) {
        line = skip_blanks(line);
        if (*line && *line != ';' && *line != '#') {
            is_scenario |= lines++ == 0 &&
                           (strncmp(line, "machine ", 8) == 0 || strncmp(line, "state ", 6) == 0);
            statements += !is_digit(*line) && starts_with(line, common_words);
        }
    }
    kit8_buffer_free(&text);
    return is_scenario ? KIT8_FILE_SCENARIO
                       : (3 * statements > lines ? KIT8_FILE_SOURCE : KIT8_FILE_UNKNOWN);
}

typedef struct Candidate {
    const FileFormat *format;
    const Kit8MachineInfo *machine;
    Resemblance resemblance;
} Candidate;

/* Of equally good ones, the earlier stays. */
static void try_formats(const FileFormat *formats, const Kit8MachineInfo *machine,
                        const Kit8Buffer *file, Candidate *best)
{
    for (const FileFormat *format = formats; format && format->extension; format++) {
        const bool is_new = format == formats || format->resembles != format[-1].resembles;
        const Resemblance resemblance =
            is_new && format->resembles && best->resemblance != JUST_LIKE ? format->resembles(file)
                                                                          : UNLIKE;
        if (resemblance > best->resemblance) {
            *best = (Candidate){format, machine, resemblance};
        }
    }
}

static Candidate candidate_by_name(const char *path, const Kit8Setup *setup, const Kit8Buffer *file)
{
    const Kit8MachineInfo *machine = setup && find_in(programming_of(setup)->formats, path)
                                         ? setup->machine
                                         : kit8_machine_for_file(path);
    const FileFormat *format =
        find_in(machine ? machine_type_of(machine)->programming->formats : common_formats, path);
    return (Candidate){format, machine,
                       format && format->resembles ? format->resembles(file) : UNLIKE};
}

/* A .txt may hold anything. One that does not look like BASIC is that only if it reads as BASIC
 * with no complaint. */
static bool is_other_text(const Candidate *candidate, const Kit8Buffer *file)
{
    if (candidate->resemblance != UNLIKE || strcmp(candidate->format->extension, ".txt") != 0) {
        return false;
    }
    Kit8Error error;
    Kit8Program *trial = program_new();
    const bool is_basic = candidate->format->read(file, trial, &error) && trial->warning_count == 0;
    kit8_program_free(trial);
    return !is_basic;
}

/* Raw bytes can be anything, so only a plain sign counts against that name, or one of source or
 * sound. */
const FileFormat *identify(const char *path, const Kit8Buffer *file, const Kit8Setup *setup,
                           Kit8FileType *type)
{
    if (has_bare_samples(path)) {
        *type = plain_types[KIT8_FILE_SOUND];
        return NULL;
    }
    const Candidate named = candidate_by_name(path, setup, file);
    const Kit8FileKind named_kind = named.format ? KIT8_FILE_PROGRAM : kit8_file_kind(path, NULL);
    const bool is_raw = named.format && !named.format->resembles;
    const bool is_open = named_kind == KIT8_FILE_UNKNOWN || (named.format && !is_raw);
    Candidate best = named;
    try_formats(common_formats, NULL, file, &best);
    for (const MachineType *const *each = machine_types; *each; each++) {
        if (!is_raw || !setup || setup->machine == (*each)->info) {
            try_formats((*each)->programming->formats, (*each)->info, file, &best);
        }
    }
    Kit8FileKind kind = kind_by_mark(file);
    const char *foreign = kind == KIT8_FILE_UNKNOWN && best.resemblance != JUST_LIKE && !is_raw
                              ? foreign_title(path, file)
                              : NULL;
    if (foreign) {
        *type = (Kit8FileType){KIT8_FILE_UNKNOWN, foreign, "", .is_recognised = true};
        return NULL;
    }
    if (kind == KIT8_FILE_UNKNOWN && best.resemblance != JUST_LIKE && named.resemblance == UNLIKE &&
        !is_raw) {
        kind = kind_of_text(file);
        kind = kind != KIT8_FILE_UNKNOWN && named_kind == KIT8_FILE_SCENARIO ? named_kind : kind;
    }
    best = best.resemblance == JUST_LIKE || is_open ? best : named;
    if (kind != KIT8_FILE_UNKNOWN || !best.format) {
        *type = plain_types[kind != KIT8_FILE_UNKNOWN ? kind : named_kind];
        type->is_recognised = kind != KIT8_FILE_UNKNOWN;
        type->is_misnamed = named_kind != KIT8_FILE_UNKNOWN && type->kind != named_kind;
        return NULL;
    }
    if (is_other_text(&best, file)) {
        *type = (Kit8FileType){KIT8_FILE_PROGRAM, "text", best.format->extension};
        return best.format;
    }
    /* A type with two extensions, such as .p.hex, is never found by its name. */
    const bool is_misnamed =
        named_kind != KIT8_FILE_UNKNOWN && best.format != named.format &&
        !(best.format->extension != path_extension(best.format->extension) &&
          same_name(path_extension(path), path_extension(best.format->extension)));
    *type = (Kit8FileType){KIT8_FILE_PROGRAM, best.format->title,         best.format->extension,
                           best.machine,      best.resemblance != UNLIKE, is_misnamed};
    return best.format;
}

bool read_to_identify(const Kit8Host *host, const char *path, Kit8Buffer *file, Kit8Error *error)
{
    Kit8Error failure;
    if (host->read(host->context, path, PROGRAM_FILE_LIMIT, file, &failure)) {
        return true;
    }
    const bool is_large = file->size >= PROGRAM_FILE_LIMIT &&
                          (kind_by_mark(file) != KIT8_FILE_UNKNOWN || foreign_title(path, file) ||
                           kit8_file_kind(path, NULL) == KIT8_FILE_SOUND);
    return is_large || fail_as(error, &failure);
}

bool kit8_identify(const Kit8Host *host, const char *path, const Kit8Setup *setup,
                   Kit8FileType *type, Kit8Error *error)
{
    Kit8Buffer file = {0};
    const bool ok = read_to_identify(host, path, &file, error);
    *type = plain_types[KIT8_FILE_UNKNOWN];
    if (ok) {
        identify(path, &file, setup, type);
    }
    kit8_buffer_free(&file);
    return ok;
}

int kit8_rank_file(const Kit8Host *host, const char *path, const Kit8Setup *setup)
{
    Kit8FileType type;
    if (!kit8_identify(host, path, setup, &type, NULL) ||
        (setup && type.machine && type.machine != setup->machine)) {
        return 0;
    }
    if (type.kind == KIT8_FILE_PROGRAM && type.is_recognised) {
        return strcmp(type.extension, kit8_usual_extension(type.machine)) == 0 ? 6
               : kit8_file_is_basic_text(&type)                                ? 4
                                                                               : 5;
    }
    if (type.kind == KIT8_FILE_PROGRAM) {
        return strcmp(type.extension, ".txt") != 0;
    }
    return type.kind == KIT8_FILE_SOUND ? 3 : 2 * (type.kind == KIT8_FILE_SOURCE);
}
