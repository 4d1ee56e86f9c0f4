/* One line of BASIC, from codes to text. */
#include <string.h>

#include "base/text.h"
#include "machines/zx81/basic.h"

static void write_codes(const uint8_t *codes, size_t size, Kit8Buffer *text)
{
    for (size_t i = 0; i < size; i++) {
        kit8_buffer_print(text, i ? " %02X" : "\\{%02X", codes[i]);
    }
    kit8_buffer_print(text, "%s", size ? "}" : "");
}

static void write_keyword(uint8_t code, Kit8Buffer *text)
{
    const char *word = zx_keyword(code);
    const bool is_word = is_ascii_letter(word[0]);
    const uint8_t last = text->size ? text->data[text->size - 1] : ' ';
    const bool space_before =
        is_word && last != ' ' && (code > 0xD8 || is_ascii_letter((char)last) || is_digit(last));
    kit8_buffer_print(text, "%s%s%s", space_before ? " " : "", word,
                      is_word && code > ZX_QUOTE_IMAGE ? " " : "");
}

/* Machine code goes as codes, and so does a space at the end, which editors take off. */
static void write_remark(const uint8_t *codes, size_t size, Kit8Buffer *text)
{
    bool is_text = true;
    for (size_t i = 0; i < size; i++) {
        is_text &= !(codes[i] & ZX_NO_GLYPH);
    }
    const size_t plain = is_text ? size - (size > 0 && codes[size - 1] == 0) : 0;
    for (size_t i = 0; i < plain; i++) {
        zx_write_character(codes[i], text);
    }
    write_codes(codes + plain, size - plain, text);
}

/* Whether the literal at the text's end, which starts at `from`, would get these hidden bytes. */
static bool is_own_value(const Kit8Buffer *text, size_t from, const uint8_t *hidden)
{
    double value;
    uint8_t bytes[ZX_NUMBER_SIZE];
    return from < text->size &&
           zx_read_literal(kit8_buffer_text(text) + from, &value) == text->size - from &&
           zx_pack_number(value, bytes) && memcmp(bytes, hidden, sizeof bytes) == 0;
}

static size_t start_of_literal(const Kit8Buffer *text)
{
    const char *all = kit8_buffer_text(text);
    size_t from = text->size;
    while (from > 0 && (strchr("0123456789.E", all[from - 1]) ||
                        (from > 2 && strchr("+-", all[from - 1]) && all[from - 2] == 'E' &&
                         strchr("0123456789.", all[from - 3])))) {
        from--;
    }
    return from;
}

static void write_readably(const uint8_t *codes, size_t size, Kit8Buffer *text)
{
    bool in_string = false;
    for (size_t i = 0; i < size; i++) {
        const uint8_t code = codes[i];
        in_string ^= code == ZX_QUOTE;
        if (code == ZX_QUOTE_IMAGE && in_string) {
            kit8_buffer_print(text, "\"\"");
        } else if (!in_string && zx_keyword(code) && code != ZX_QUOTE_IMAGE) {
            write_keyword(code, text);
        } else if (!in_string && code == ZX_HIDDEN_NUMBER && i + ZX_NUMBER_SIZE < size) {
            if (!is_own_value(text, start_of_literal(text), codes + i + 1)) {
                write_codes(codes + i, 1 + ZX_NUMBER_SIZE, text);
            }
            i += ZX_NUMBER_SIZE;
        } else if (!in_string && code == 0) {
            write_codes(codes + i, 1, text);
        } else {
            zx_write_character(code, text);
        }
        if (code == ZX_REM && !in_string) {
            write_remark(codes + i + 1, size - i - 1, text);
            break;
        }
    }
    while (text->size > 0 && text->data[text->size - 1] == ' ') {
        text->data[--text->size] = 0;
    }
}

/* What would not come back the same, such as a variable named TO, goes as bare codes. */
void zx_detokenise(const uint8_t *codes, size_t size, Kit8Buffer *text)
{
    Kit8Buffer readable = {0};
    Kit8Buffer back = {0};
    write_readably(codes, size, &readable);
    if (zx_tokenise(kit8_buffer_text(&readable), (ZxLineRules){0}, &back, NULL) &&
        back.size == size && memcmp(kit8_buffer_text(&back), codes, size) == 0) {
        kit8_buffer_add(text, readable.data, readable.size);
    } else {
        write_codes(codes, size, text);
    }
    kit8_buffer_free(&readable);
    kit8_buffer_free(&back);
}
