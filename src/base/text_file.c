/* The one place where a saved text file becomes clean text. */
#include <string.h>

#include "base/message.h"
#include "base/text.h"

enum { BYTE_ORDER_MARK = 0xFEFF, END_OF_FILE_MARK = 0x1A };

typedef struct Encoding {
    size_t width; /* of a code unit, in bytes */
    bool big_endian;
} Encoding;

static uint32_t unit_at(const uint8_t *bytes, Encoding encoding)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.width; i++) {
        unit = unit << 8 | bytes[encoding.big_endian ? i : encoding.width - 1 - i];
    }
    return unit;
}

/* Wide text starts with a mark or, as every format read here does, with an ASCII character. */
static Encoding detect_encoding(const uint8_t *bytes, size_t size)
{
    static const Encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < COUNT_OF(wide); i++) {
        if (size > 0 && size % wide[i].width == 0) {
            const uint32_t first = unit_at(bytes, wide[i]);
            if (first == BYTE_ORDER_MARK || (first >= '\t' && first < 0x7F)) {
                return wide[i];
            }
        }
    }
    return (Encoding){1, false};
}

static uint32_t from_windows_1252(uint8_t byte)
{
    static const uint16_t block[32] = {
        0x20AC, 0x81,   0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x8D,   0x017D, 0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x9D,   0x017E, 0x0178,
    };
    return byte >= 0x80 && byte < 0xA0 ? block[byte - 0x80] : byte;
}

/* Bytes that are no UTF-8 are Windows-1252, each by itself, as in a file that two editors saved. */
static uint32_t next_narrow(const uint8_t *bytes, size_t size, size_t *position)
{
    char window[5] = {0};
    memcpy(window, bytes + *position, size - *position < 4 ? size - *position : 4);
    const char *end = window;
    const uint32_t character = kit8_next_character(&end);
    *position += (size_t)(end - window);
    return character == UTF8_BROKEN ? from_windows_1252((uint8_t)window[0]) : character;
}

static uint32_t next_wide(const uint8_t *bytes, size_t size, size_t *position, Encoding encoding)
{
    const uint32_t unit = unit_at(bytes + *position, encoding);
    *position += encoding.width;
    if (unit >> 10 == 0xD800 >> 10 && *position < size) {
        const uint32_t low = unit_at(bytes + *position, encoding);
        if (low >> 10 == 0xDC00 >> 10) {
            *position += encoding.width;
            return 0x10000 + ((unit & 0x3FF) << 10 | (low & 0x3FF));
        }
    }
    return unit > 0x10FFFF || unit >> 11 == 0xD800 >> 11 ? 0xFFFD : unit;
}

/* Spaces that come with text copied from a web page or a word processor. */
static bool is_odd_space(uint32_t character)
{
    return character == 0xA0 || character == 0x202F || character == '\f' ||
           (character >= 0x2000 && character <= 0x200A);
}

/* Of the printable ASCII at the start, which needs no decoding. */
static size_t plain_length(const uint8_t *bytes, size_t size)
{
    size_t length = 0;
    while (length < size && bytes[length] >= ' ' && bytes[length] <= '~') {
        length++;
    }
    return length;
}

bool text_decode(const uint8_t *bytes, size_t size, Kit8Buffer *text, Kit8Error *error)
{
    const Encoding encoding = detect_encoding(bytes, size);
    size_t line = 1;
    bool after_return = false;
    buffer_clear(text);
    for (size_t position = 0; position < size;) {
        const size_t plain =
            encoding.width == 1 ? plain_length(bytes + position, size - position) : 0;
        if (plain > 0) {
            kit8_buffer_add(text, bytes + position, plain);
            position += plain;
            after_return = false;
            continue;
        }
        uint32_t character = encoding.width == 1 ? next_narrow(bytes, size, &position)
                                                 : next_wide(bytes, size, &position, encoding);
        if (character == END_OF_FILE_MARK) { /* CP/M and DOS pad files after it */
            break;
        }
        if (character == 0) {
            kit8_fail(error, KIT8_BAD_INPUT,
                      MESSAGE("not-text", "line %zu holds a zero byte; this is not text"), line);
            return fail_about_line(error, (int)line);
        }
        const bool second_half = character == '\n' && after_return;
        after_return = character == '\r';
        if (second_half || character == BYTE_ORDER_MARK || character == 0x200B) {
            continue;
        }
        if (after_return) {
            character = '\n';
        }
        line += character == '\n';
        utf8_add(text, is_odd_space(character) ? ' ' : character);
    }
    return true;
}

bool text_read(const Kit8Host *host, const char *path, Kit8Buffer *text, Kit8Error *error)
{
    Kit8Buffer raw = {0};
    bool ok = host->read(host->context, path, TEXT_FILE_LIMIT, &raw, error);
    if (ok && !text_decode(raw.data, raw.size, text, error)) {
        ok = fail_in(error, path, 0);
    }
    kit8_buffer_free(&raw);
    return ok;
}

bool kit8_read_text(const Kit8Host *host, const char *path, Kit8Buffer *text, Kit8Error *error)
{
    return text_read(host, path, text, error);
}
