#include "terminal/script_lines.h"

enum { END_OF_FILE_MARK = 0x1A, BYTE_ORDER_MARK = 0xFEFF };

/* Whether the byte at `index` from the start has this value. It reads ahead as far as that. */
static bool starts_with(ScriptLines *script, size_t index, uint8_t value)
{
    for (int byte;
         script->ahead_count <= index && (byte = script->next_byte(script->context)) >= 0;) {
        script->ahead[script->ahead_count++] = (uint8_t)byte;
    }
    return index < script->ahead_count && script->ahead[index] == value;
}

/* Wide text starts with a byte order mark, or with an ASCII character and its zero bytes. */
static void find_encoding(ScriptLines *script)
{
    script->width = 1;
    if (starts_with(script, 0, 0) ||
        (starts_with(script, 0, 0xFE) && starts_with(script, 1, 0xFF))) {
        script->is_big_endian = true;
        script->width = starts_with(script, 1, 0) ? 4 : 2;
    } else if (starts_with(script, 1, 0) ||
               (starts_with(script, 0, 0xFF) && starts_with(script, 1, 0xFE))) {
        script->width = starts_with(script, 2, 0) && starts_with(script, 3, 0) ? 4 : 2;
    }
}

static bool next_unit(ScriptLines *script, uint32_t *unit)
{
    *unit = 0;
    for (size_t i = 0; i < script->width; i++) {
        const int byte = script->ahead_taken < script->ahead_count
                             ? script->ahead[script->ahead_taken++]
                             : script->next_byte(script->context);
        if (byte < 0) {
            return false;
        }
        *unit |= (uint32_t)byte << 8 * (script->is_big_endian ? script->width - 1 - i : i);
    }
    return true;
}

static void add_unit(Kit8Buffer *bytes, uint32_t unit, size_t width)
{
    for (size_t i = 0; i < width; i++) {
        kit8_buffer_add(bytes, &(uint8_t){(uint8_t)(unit >> 8 * i)}, 1);
    }
}

static bool give_bytes(void *bytes, const char *path, size_t limit, Kit8Buffer *content,
                       Kit8Error *error)
{
    (void)path;
    (void)limit;
    (void)error;
    const Kit8Buffer *buffer = bytes;
    kit8_buffer_add(content, buffer->data, buffer->size);
    return true;
}

/* The library decodes each line as it does a file, and a mark before it tells its width. */
bool script_next_line(ScriptLines *script, Kit8Buffer *line, Kit8Error *error)
{
    if (script->width == 0) {
        find_encoding(script);
    }
    Kit8Buffer bytes = {0};
    add_unit(&bytes, BYTE_ORDER_MARK, script->width > 1 ? script->width : 0);
    size_t count = 0;
    bool is_whole = false;
    while (!script->has_ended && !is_whole && count <= SCRIPT_LINE_LIMIT) {
        uint32_t unit;
        script->has_ended = !next_unit(script, &unit) || unit == END_OF_FILE_MARK;
        is_whole = unit == '\r' || (unit == '\n' && !script->follows_return);
        script->follows_return = unit == '\r';
        if (!script->has_ended && unit != '\r' && unit != '\n') {
            add_unit(&bytes, unit, script->width);
            count++;
        }
    }
    *error = (Kit8Error){KIT8_OK};
    const bool ok = (is_whole || count > 0) &&
                    (count <= SCRIPT_LINE_LIMIT ||
                     kit8_fail(error, KIT8_BAD_INPUT, "a line may have at most %d characters",
                               SCRIPT_LINE_LIMIT)) &&
                    (kit8_read_text(&(Kit8Host){&bytes, .read = give_bytes}, "", line, NULL) ||
                     kit8_fail(error, KIT8_BAD_INPUT, "it holds a zero byte; this is not text"));
    kit8_buffer_free(&bytes);
    return ok;
}
