#include "base/text.h"

#include <string.h>

#include "base/message.h"

static bool is_continuation(int byte)
{
    return (byte & 0xC0) == 0x80;
}

uint32_t kit8_next_character(const char **text)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)*text;
    *text += 1;
    if (bytes[0] < 0x80) {
        return bytes[0];
    }
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8) {
        return UTF8_BROKEN;
    }
    const int more = 1 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t character = bytes[0] & (0x3FU >> more);
    for (int i = 1; i <= more; i++) {
        if (!is_continuation(bytes[i])) {
            return UTF8_BROKEN;
        }
        character = character << 6 | (bytes[i] & 0x3F);
    }
    if (character < smallest[more] || character > 0x10FFFF || character >> 11 == 0xD800 >> 11) {
        return UTF8_BROKEN;
    }
    *text += more;
    return character;
}

void utf8_add(Kit8Buffer *buffer, uint32_t character)
{
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    const int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    uint8_t bytes[4];
    for (int i = more; i > 0; i--) {
        bytes[i] = 0x80 | (character & 0x3F);
        character >>= 6;
    }
    bytes[0] = (uint8_t)(leads[more] | character);
    kit8_buffer_add(buffer, bytes, (size_t)more + 1);
}

size_t utf8_count(const char *text, size_t size)
{
    size_t count = 0;
    for (size_t i = 0; i < size; i++) {
        count += !is_continuation(text[i]);
    }
    return count;
}

uint32_t upper_case(uint32_t character)
{
    const bool ascii = character >= 'a' && character <= 'z';
    const bool latin = character >= 0xE0 && character <= 0xFE && character != 0xF7;
    return ascii || latin ? character - 0x20 : character;
}

int hex_digit(int character)
{
    if (is_digit(character)) {
        return character - '0';
    }
    const int letter = (character | 0x20) - 'a';
    return letter >= 0 && letter < 6 ? 10 + letter : -1;
}

const char *text_after(const char *text, const char *start)
{
    while (*start && *text == *start) {
        text++;
        start++;
    }
    return *start ? NULL : text;
}

bool same_name(const char *a, const char *b)
{
    while (*a && *b) {
        if (upper_case(kit8_next_character(&a)) != upper_case(kit8_next_character(&b))) {
            return false;
        }
    }
    return *a == *b;
}

void text_copy(char *to, size_t size, const char *from)
{
    size_t length = 0;
    while (length < size && from[length]) { /* the text may be far longer than what is copied */
        length++;
    }
    if (length >= size) {
        length = size - 1;
        while (length > 0 && is_continuation(from[length])) {
            length--;
        }
    }
    memmove(to, from, length);
    to[length] = 0;
}

void text_copy_capitals(char *to, size_t size, const char *from)
{
    text_copy(to, size, from);
    for (; *to; to++) {
        *to = (char)(*to >= 'a' && *to <= 'z' ? *to - 'a' + 'A' : *to);
    }
}

char *text_duplicate(const char *text)
{
    return duplicate(text, strlen(text) + 1);
}

char *text_duplicate_part(const char *text, size_t length)
{
    return memcpy(allocate(length + 1), text, length);
}

bool text_to_number(const char *text, unsigned base, uint64_t max, uint64_t *value)
{
    *value = 0;
    for (const char *at = text; *at; at++) {
        const uint64_t digit = (uint64_t)hex_digit(*at);
        if (digit >= base || digit > max || *value > (max - digit) / base) {
            return false;
        }
        *value = *value * base + digit;
    }
    return *text != 0;
}

char *text_next_line(char **rest)
{
    char *line = *rest;
    if (!line || !*line) {
        return NULL;
    }
    *rest = strchr(line, '\n');
    if (*rest) {
        *(*rest)++ = 0;
    }
    return line;
}

void list_add(Kit8Buffer *list, const char *name)
{
    kit8_buffer_print(list, "%s%s", list->size ? ", " : "", name);
}

bool fail_unknown(Kit8Error *error, const char *what, const char *name, Kit8Buffer *choices)
{
    if (choices->size > 0) {
        kit8_fail(error, KIT8_BAD_USAGE,
                  MESSAGE("unknown-name", "unknown %s `%.60s`; choose from %s"), what, name,
                  kit8_buffer_text(choices));
    } else {
        kit8_fail(error, KIT8_BAD_USAGE,
                  MESSAGE("no-names", "unknown %s `%.60s`; there is none here"), what, name);
    }
    kit8_buffer_free(choices);
    return false;
}

static const char *name_at(const void *items, size_t item_size, int index)
{
    return items ? *(const char *const *)((const char *)items + (size_t)index * item_size) : NULL;
}

int find_named(const void *items, size_t item_size, const char *what, const char *name,
               Kit8Error *error)
{
    for (int i = 0; name_at(items, item_size, i); i++) {
        if (same_name(name_at(items, item_size, i), name)) {
            return i;
        }
    }
    if (error) {
        Kit8Buffer choices = {0};
        for (int i = 0; name_at(items, item_size, i); i++) {
            list_add(&choices, name_at(items, item_size, i));
        }
        fail_unknown(error, what, name, &choices);
    }
    return -1;
}

void text_add_lines(Kit8Buffer *text, uint8_t bits)
{
    const char *before = bits & (bits - 1) ? "lines " : "line ";
    kit8_buffer_print(text, "%s", bits ? "" : "no lines");
    for (int line = 0; line < 8; line++) {
        const int first = line;
        while (bits >> line & 1) {
            line++;
        }
        if (line > first) {
            kit8_buffer_print(text, line > first + 1 ? "%s%d-%d" : "%s%d", before, first, line - 1);
            before = ", ";
        }
    }
}
