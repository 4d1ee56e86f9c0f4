/* One line of BASIC, between text and codes. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "machines/zx81/basic.h"

static void add(Kit8Buffer *codes, int code)
{
    kit8_buffer_add(codes, &(uint8_t){(uint8_t)code}, 1);
}

static bool is_letter(char character)
{
    return upper_case((uint8_t)character) - 'A' < 26;
}

/* The length of `word` if the text starts with it; a space in it stands for any number. */
static size_t match(const char *text, const char *word)
{
    const char *at = text;
    for (; word && *word; word++) {
        if (*word == ' ') {
            at = skip_blanks(at);
        } else if (upper_case((uint8_t)*at++) != (uint8_t)*word) {
            return 0;
        }
    }
    return (size_t)(at - text);
}

int zx_read_statement(const char **text)
{
    static const struct {
        const char *word;
        int code;
    } spellings[] = {{"GO TO", 0xEC},
                     {"GO SUB", 0xED},
                     {"CONTINUE", 0xE8},
                     {"RANDOMIZE", ZX_RAND},
                     {"RANDOMISE", ZX_RAND}};
    for (size_t i = 0; i < COUNT_OF(spellings) + 0x100 - ZX_FIRST_STATEMENT; i++) {
        const bool is_spelling = i < COUNT_OF(spellings);
        const int code =
            is_spelling ? spellings[i].code : (int)(i - COUNT_OF(spellings)) + ZX_FIRST_STATEMENT;
        const size_t length = match(*text, is_spelling ? spellings[i].word : zx_keyword(code));
        if (length > 0) {
            *text += length;
            return code;
        }
    }
    return -1;
}

/* Any other keyword, unless it is part of a longer name. */
static int read_keyword(const char **text, bool after_letter)
{
    for (int code = 0x40; code < ZX_FIRST_STATEMENT; code++) {
        const char *word = code == ZX_QUOTE_IMAGE ? NULL : zx_keyword(code);
        const size_t length = match(*text, word);
        if (length > 0 && !(is_letter(word[0]) && after_letter) &&
            !(is_letter(word[length - 1]) && is_letter((*text)[length]))) {
            *text += length;
            return code;
        }
    }
    return -1;
}

bool zx_pack_number(double value, uint8_t bytes[ZX_NUMBER_SIZE])
{
    int exponent;
    double mantissa = nearbyint(ldexp(frexp(fabs(value), &exponent), 32));
    if (mantissa >= 0x1p32) {
        mantissa /= 2;
        exponent++;
    }
    memset(bytes, 0, ZX_NUMBER_SIZE);
    if (!isfinite(value) || exponent > 0x7F) {
        return false;
    }
    if (mantissa > 0 && exponent > -0x80) {
        const uint32_t bits = ((uint32_t)mantissa & 0x7FFFFFFF) | (value < 0 ? 0x80000000 : 0);
        bytes[0] = (uint8_t)(exponent + 0x80);
        for (int i = 1; i < ZX_NUMBER_SIZE; i++) {
            bytes[i] = (uint8_t)(bits >> (32 - 8 * i));
        }
    }
    return true;
}

/* Returns the length of the literal that the text starts with. It goes to strtod() with no point,
 * which a locale might read otherwise. */
static size_t read_literal(const char *text, double *value)
{
    Kit8Buffer digits = {0};
    const char *at = text;
    long exponent = 0;
    for (bool in_fraction = false; is_digit(*at) || (*at == '.' && !in_fraction); at++) {
        exponent -= in_fraction;
        in_fraction |= *at == '.';
        kit8_buffer_add(&digits, at, *at != '.');
    }
    if (upper_case((uint8_t)*at) == 'E' && is_digit(at[1 + (at[1] == '+' || at[1] == '-')])) {
        char *end;
        const long written = strtol(at + 1, &end, 10);
        exponent += written > 99999 ? 99999 : (written < -99999 ? -99999 : written);
        at = end;
    }
    kit8_buffer_print(&digits, "%sE%ld", digits.size ? "" : "0", exponent);
    *value = strtod(kit8_buffer_text(&digits), NULL);
    kit8_buffer_free(&digits);
    return (size_t)(at - text);
}

/* Hidden bytes that are written out after it stand in place of its own. */
static bool add_literal(const char **text, ZxLineRules rules, Kit8Buffer *codes, Kit8Error *error)
{
    double value;
    uint8_t hidden[1 + ZX_NUMBER_SIZE] = {ZX_HIDDEN_NUMBER};
    const char *start = *text;
    for (*text += read_literal(start, &value); start < *text; start++) {
        add(codes, zx_code_of((uint8_t)*start));
    }
    if (rules.is_typed || match(*text, "\\{7E")) {
        return true;
    }
    if (!zx_pack_number(value, hidden + 1)) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         "a number is too large; the largest is 1.7014118E38");
    }
    kit8_buffer_add(codes, hidden, sizeof hidden);
    return true;
}

/* From its opening quote. The string of a VAL is an expression, and so has keywords. */
static bool add_string(const char **text, ZxLineRules rules, bool has_keywords, Kit8Buffer *codes,
                       Kit8Error *error)
{
    add(codes, ZX_QUOTE);
    for (++*text; **text && (**text != '"' || (*text)[1] == '"');) {
        const int keyword =
            has_keywords ? read_keyword(text, zx_is_letter(codes->data[codes->size - 1])) : -1;
        if (keyword >= 0) {
            codes->size -= codes->data[codes->size - 1] == 0;
            add(codes, keyword);
            *text = skip_blanks(*text);
        } else if (**text == '"') {
            add(codes, ZX_QUOTE_IMAGE);
            *text += 2;
        } else if (!zx_read_character(text, rules.notation, codes, error)) {
            return false;
        }
    }
    if (**text) {
        add(codes, ZX_QUOTE);
        ++*text;
    }
    return true;
}

bool zx_tokenise(const char *text, ZxLineRules rules, Kit8Buffer *codes, Kit8Error *error)
{
    bool at_statement = !rules.is_expression;
    bool in_name = false;
    bool ok = true;
    int keyword = -1;
    for (const char *start = text; ok && *(text = skip_blanks(text));) {
        const int before = keyword;
        keyword = at_statement ? zx_read_statement(&text) : -1;
        keyword = keyword < 0 ? read_keyword(&text, text > start && is_letter(text[-1]) && in_name)
                              : keyword;
        at_statement = keyword == ZX_THEN;
        if (keyword >= 0) {
            add(codes, keyword);
            in_name = false;
        } else if (*text == '"') {
            ok = add_string(&text, rules, before == ZX_VAL, codes, error);
            in_name = false;
        } else if (!in_name && (is_digit(*text) || (*text == '.' && is_digit(text[1])))) {
            ok = add_literal(&text, rules, codes, error);
        } else {
            in_name = is_letter(*text) || (in_name && is_digit(*text));
            ok = zx_read_character(&text, is_letter(*text) ? ZX_OWN_NOTATION : rules.notation,
                                   codes, error);
        }
        if (keyword == ZX_REM) {
            return zx_read_text(text + is_blank(*text), rules.notation, codes, error);
        }
    }
    return ok;
}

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
    const bool is_word = is_letter(word[0]);
    const uint8_t last = text->size ? text->data[text->size - 1] : ' ';
    const bool space_before =
        is_word && last != ' ' && (code > 0xD8 || is_letter((char)last) || is_digit(last));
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
           read_literal(kit8_buffer_text(text) + from, &value) == text->size - from &&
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
