/* Headersave (.z80), the program file of East German computers: a 32-byte header, then the bytes.
 */
#include <string.h>

#include "base/message.h"
#include "core/program.h"
#include "machines/lc80/lc80.h"

enum {
    FIRST_AT = 0,
    LAST_AT = 2,
    ENTRY_AT = 4,
    TYPE_AT = 12,
    MARK_AT = 13,
    NAME_AT = 16,
    NAME_SIZE = 16,
    HEADER_SIZE = 32,
};

static const uint8_t mark[] = {0xD3, 0xD3, 0xD3};

static char plain(int byte)
{
    return (char)(byte >= ' ' && byte <= '~' ? byte : '?');
}

Resemblance headersave_resembles(const Kit8Buffer *file)
{
    return file->size >= HEADER_SIZE && memcmp(file->data + MARK_AT, mark, sizeof mark) == 0
               ? JUST_LIKE
               : UNLIKE;
}

bool headersave_read(const Kit8Buffer *file, Kit8Program *program, Kit8Error *error)
{
    const uint8_t *header = file->data;
    if (headersave_resembles(file) == UNLIKE) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("no-headersave",
                    "this is no Headersave file, which has a 32-byte header with D3 D3 D3 at "
                    "offset 13"));
    }
    const uint16_t first = word_at(header + FIRST_AT);
    const uint16_t last = word_at(header + LAST_AT);
    if (last < first) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         MESSAGE("header-range-backwards",
                                 "the header's last address, %04X, lies before its first, %04X"),
                         last, first);
    }
    const size_t size = (size_t)(last - first) + 1;
    if (file->size - HEADER_SIZE < size) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("cut-short",
                    "the file ends %zu bytes before the program does; it is cut short"),
            size - (file->size - HEADER_SIZE));
    }
    const uint16_t entry = word_at(header + ENTRY_AT);
    if (entry >= first && entry <= last) { /* files that do not start themselves hold anything */
        program->entry = entry;
    }
    size_t length = NAME_SIZE;
    while (length > 0 && header[NAME_AT + length - 1] <= ' ') {
        length--;
    }
    memset(program->name, 0, sizeof program->name);
    for (size_t i = 0; i < length; i++) {
        program->name[i] = plain(header[NAME_AT + i]);
    }
    return program_put(program, first, header + HEADER_SIZE, size, error);
}

bool headersave_write(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error)
{
    uint8_t header[HEADER_SIZE] = {[TYPE_AT] = 'C'};
    kit8_buffer_add(file, header, sizeof header);
    const uint16_t first = program_flatten(program, file);
    if (file->size == HEADER_SIZE) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         MESSAGE("empty-program", "the program has no bytes"));
    }
    put_word(file->data + FIRST_AT, first);
    put_word(file->data + LAST_AT, first + (unsigned)(file->size - HEADER_SIZE) - 1);
    put_word(file->data + ENTRY_AT, kit8_program_entry(program));
    memcpy(file->data + MARK_AT, mark, sizeof mark);
    memset(file->data + NAME_AT, ' ', NAME_SIZE);
    for (size_t i = 0; i < NAME_SIZE && program->name[i]; i++) {
        file->data[NAME_AT + i] = (uint8_t)plain((uint8_t)program->name[i]);
    }
    return true;
}
