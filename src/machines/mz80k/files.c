/* .mzf, .mzt and .m12: a tape file's header and body, and perhaps more files after it. */
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "core/program.h"
#include "machines/mz80k/mz80k.h"

enum { END_OF_NAME = 0x0D, END_OF_TEXT_FILE = 0x1A };

void mz_take_header(Kit8Program *program, const uint8_t header[MZ_HEADER_SIZE])
{
    memcpy(program->header, header, MZ_HEADER_SIZE);
    program->header_size = MZ_HEADER_SIZE;
    program->entry = word_at(header + MZ_START_AT);
    Kit8Buffer name = {0};
    for (int i = 0; i < MZ_NAME_SIZE && header[MZ_NAME_AT + i] != END_OF_NAME; i++) {
        utf8_add(&name, mz_character_of_ascii(header[MZ_NAME_AT + i]));
    }
    text_copy(program->name, sizeof program->name, kit8_buffer_text(&name));
    kit8_buffer_free(&name);
}

/* Files are often padded with one of these. */
static bool is_file_type(uint8_t type)
{
    return type != 0x00 && type != END_OF_TEXT_FILE && type != 0xFF;
}

static bool has_usual_header(const uint8_t *header)
{
    const uint8_t *name = header + MZ_NAME_AT;
    size_t length = 0;
    while (length <= MZ_NAME_SIZE && name[length] >= ' ') {
        length++;
    }
    return is_file_type(header[MZ_TYPE_AT]) && header[MZ_TYPE_AT] <= MZ_700_BASIC_PROGRAM &&
           (length > MZ_NAME_SIZE || name[length] == END_OF_NAME);
}

/* A header that a source wrote often has a guessed size, so the body may end before it says. */
static bool read_file(const uint8_t *file, size_t size, Kit8Program *program, Kit8Error *error)
{
    const size_t stated = word_at(file + MZ_SIZE_AT);
    const size_t body = earlier(stated, size - MZ_HEADER_SIZE);
    mz_take_header(program, file);
    if (body < stated && (body == 0 || !has_usual_header(file))) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("mzf-cut-short",
                    "the file ends %zu bytes before the program `%s` does, which its header "
                    "gives %zu; it is cut short, or no MZ tape file"),
            stated - body, program->name, stated);
    }
    if (body < stated) {
        program_warn(
            program,
            MESSAGE("mzf-size-wrong",
                    "the header gives a size of %zu bytes, but the file holds only %zu; the size "
                    "is a guess, or the file is cut short"),
            stated, body);
        put_word(program->header + MZ_SIZE_AT, (unsigned)body);
    }
    return program_put(program, word_at(file + MZ_LOAD_AT), file + MZ_HEADER_SIZE, body, error) ||
           kit8_fail_at(error, MESSAGE("in-mzf-header", "the header of `%s` is wrong"),
                        program->name);
}

/* Rubbish after a body may start like a header. Unless its body is there too, a file that is only
 * cut short is told from it by its type and the end of its name. */
static bool is_further_file(const uint8_t *rest, size_t size)
{
    if (size < MZ_HEADER_SIZE || !is_file_type(rest[MZ_TYPE_AT])) {
        return false;
    }
    const size_t body = word_at(rest + MZ_SIZE_AT);
    return (body <= size - MZ_HEADER_SIZE && word_at(rest + MZ_LOAD_AT) + body <= ADDRESS_SPACE) ||
           (rest[MZ_TYPE_AT] <= MZ_700_BASIC_PROGRAM &&
            memchr(rest + MZ_NAME_AT, END_OF_NAME, MZ_NAME_SIZE + 1));
}

/* There is no mark, so it goes by a usual type, a name that ends, and a size that is about right.
 */
Resemblance mz_resembles_files(const Kit8Buffer *file)
{
    if (file->size < MZ_HEADER_SIZE || !is_file_type(file->data[MZ_TYPE_AT])) {
        return UNLIKE;
    }
    const size_t end = MZ_HEADER_SIZE + (size_t)word_at(file->data + MZ_SIZE_AT);
    if (!has_usual_header(file->data)) {
        return end == file->size ? SOMEWHAT_LIKE : UNLIKE;
    }
    return end <= file->size && (file->size - end < MZ_HEADER_SIZE ||
                                 is_further_file(file->data + end, file->size - end))
               ? JUST_LIKE
               : SOMEWHAT_LIKE;
}

void mz_describe(const Kit8Program *program, Kit8Buffer *text)
{
    static const char *const types[] = {
        [MZ_MACHINE_CODE] = "machine code",
        [MZ_BASIC_PROGRAM] = "a BASIC program, which needs Sharp's BASIC",
        [MZ_BASIC_DATA] = "data for a BASIC program",
        [MZ_700_BASIC_PROGRAM] = "a BASIC program for the MZ-700",
    };
    const uint8_t type = program->header[MZ_TYPE_AT];
    if (program->header_size > 0) {
        kit8_buffer_print(text, "type: %02X, %s\n", type,
                          type < COUNT_OF(types) && types[type] ? types[type] : "not a usual one");
    }
    if (program->header_size > 0 && word_at(program->header + MZ_LOAD_AT) < MZ_RAM &&
        word_at(program->header + MZ_SIZE_AT) > 0) {
        kit8_buffer_print(text,
                          "needs: an MZ-700 or later, as it loads where the MZ-80K has ROM\n");
    }
}

bool mz_read_files(const Kit8Buffer *file, Kit8Program *program, Kit8Error *error)
{
    if (file->size < MZ_HEADER_SIZE) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("mzf-header-cut-short",
                    "the file has %zu bytes, but its header alone takes %d; it is cut short"),
            file->size, MZ_HEADER_SIZE);
    }
    size_t at = 0;
    size_t count = 0;
    do {
        Kit8Program *next = program_in_chain(program, count++, error);
        if (!next || !read_file(file->data + at, file->size - at, next, error)) {
            return program_keep_whole_ones(program);
        }
        at += MZ_HEADER_SIZE + (size_t)word_at(next->header + MZ_SIZE_AT);
    } while (is_further_file(file->data + at, file->size - at));
    return true;
}

static void put_name(uint8_t *field, const char *name)
{
    Kit8Buffer bytes = {0};
    while (*name && bytes.size < MZ_NAME_SIZE) {
        Kit8Buffer character = {0};
        utf8_add(&character, upper_case(kit8_next_character(&name)));
        if (!mz_encode_text(kit8_buffer_text(&character), &bytes, NULL)) {
            kit8_buffer_add(&bytes, "-", 1);
        }
        kit8_buffer_free(&character);
    }
    memset(field, END_OF_NAME, MZ_NAME_SIZE + 1);
    memcpy(field, kit8_buffer_text(&bytes), bytes.size);
    kit8_buffer_free(&bytes);
}

bool mz_add_file(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error)
{
    const size_t at = file->size;
    kit8_buffer_add(file, program->header, MZ_HEADER_SIZE);
    const uint16_t first = program_flatten(program, file);
    const size_t size = file->size - at - MZ_HEADER_SIZE;
    uint8_t *header = file->data + at;
    if (program->header_size == 0) {
        header[MZ_TYPE_AT] = MZ_MACHINE_CODE;
        put_name(header + MZ_NAME_AT, program->name);
        put_word(header + MZ_SIZE_AT, (unsigned)size);
        put_word(header + MZ_LOAD_AT, first);
        put_word(header + MZ_START_AT, kit8_program_entry(program));
    }
    if (program->own_header.is_given) { /* on tape, a wrong size would spoil the loading */
        put_word(header + MZ_SIZE_AT, (unsigned)size);
    }
    return size < ADDRESS_SPACE ||
           kit8_fail(error, KIT8_BAD_INPUT,
                     MESSAGE("mzf-too-large", "a tape file holds at most 65535 bytes"));
}

bool mz_write_files(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error)
{
    for (size_t at = file->size; program && mz_add_file(program, file, error); at = file->size) {
        if (program->own_header.is_given && !program->next) { /* just as the source has it */
            memcpy(file->data + at, program->header, MZ_HEADER_SIZE);
        }
        program = program->next;
    }
    return !program;
}
