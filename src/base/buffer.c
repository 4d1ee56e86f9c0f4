#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"

static uint8_t *extend(Kit8Buffer *buffer, size_t size)
{
    buffer->data = make_room(buffer->data, &buffer->capacity, buffer->size + size + 1, 1);
    buffer->size += size;
    buffer->data[buffer->size] = 0;
    return buffer->data + buffer->size - size;
}

void kit8_buffer_add(Kit8Buffer *buffer, const void *bytes, size_t size)
{
    uint8_t *end = extend(buffer, size);
    if (size > 0) {
        memcpy(end, bytes, size);
    }
}

void buffer_print_list(Kit8Buffer *buffer, const char *format, va_list arguments)
{
    format = message_format(format);
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length >= 0) {
        vsnprintf((char *)extend(buffer, (size_t)length), (size_t)length + 1, format, arguments);
    }
}

void kit8_buffer_print(Kit8Buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_print_list(buffer, format, arguments);
    va_end(arguments);
}

static bool is_printable(uint32_t character)
{
    const bool control = character < 0x20 || (character >= 0x7F && character < 0xA0);
    const bool no_character =
        character == 0xFFFE || character == 0xFFFF || character == UTF8_BROKEN;
    return character == '\n' || character == '\t' || !(control || no_character);
}

void kit8_buffer_add_printable(Kit8Buffer *buffer, const char *text)
{
    while (*text) {
        const uint32_t character = kit8_next_character(&text);
        utf8_add(buffer, is_printable(character) ? character : '?');
    }
}

const char *kit8_buffer_text(const Kit8Buffer *buffer)
{
    return buffer->data ? (const char *)buffer->data : "";
}

void buffer_clear(Kit8Buffer *buffer)
{
    buffer->size = 0;
    extend(buffer, 0);
}

void kit8_buffer_free(Kit8Buffer *buffer)
{
    free(buffer->data);
    *buffer = (Kit8Buffer){0};
}
