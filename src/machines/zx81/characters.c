/* The ZX81's characters and keywords, and the ways in which text writes them. */
#include <stdlib.h>
#include <string.h>
#include <uchar.h>

#include "base/message.h"
#include "base/text.h"
#include "machines/zx81/basic.h"

enum { GRAPHICS = 11, POUND = 0x0C };
/* In place of a number's base: it is decimal, or octal after a 0. */
enum { AS_IN_C = 0 };

static const char32_t characters[] =
    U" ▘▝▀▖▌▞▛▒🮏🮎\"£$:?()><=+-*/;,.0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
static const char32_t inverse_graphics[] = U"█▟▙▄▜▐▚▗🮐🮑🮒";

/* After a backslash: the left and the right half of codes 00 to 0A, and of 80 to 8A. */
static const char escapes[2 * GRAPHICS][3] = {
    "  ", "' ", " '", "''", ". ", ": ", ".'", ":'", "##", ",,", "~~",
    "::", ".:", ":.", "..", "':", " :", "'.", " .", "@@", ";;", "!!"};
static const char grey_escapes[6][3] = {"!:", "!.", "!'", "|:", "|.", "|'"};

/* clang-format off */
static const char *const keywords[] = {
    "\"\"", "AT", "TAB", NULL, "CODE", "VAL", "LEN", "SIN", "COS", "TAN", "ASN", "ACS", "ATN", "LN",
    "EXP", "INT", "SQR", "SGN", "ABS", "PEEK", "USR", "STR$", "CHR$", "NOT", "**", "OR", "AND", "<=",
    ">=", "<>", "THEN", "TO", "STEP", "LPRINT", "LLIST", "STOP", "SLOW", "FAST", "NEW", "SCROLL",
    "CONT", "DIM", "REM", "FOR", "GOTO", "GOSUB", "INPUT", "LOAD", "LIST", "LET", "PAUSE", "NEXT",
    "POKE", "PRINT", "PLOT", "RUN", "SAVE", "RAND", "IF", "CLS", "UNPLOT", "CLEAR", "RETURN", "COPY",
    "RND", "INKEY$", "PI",
};
/* clang-format on */

const char *zx_keyword(int code)
{
    if (code >= ZX_QUOTE_IMAGE) {
        return keywords[code - ZX_QUOTE_IMAGE];
    }
    return code >= 0x40 && code < (int)COUNT_OF(keywords) ? keywords[code] : NULL;
}

Kit8Cell zx_cell_of(uint8_t code)
{
    if (code & ZX_NO_GLYPH) {
        return (Kit8Cell){'?', false};
    }
    if (code >= ZX_INVERSE && code < ZX_INVERSE + GRAPHICS) {
        return (Kit8Cell){inverse_graphics[code - ZX_INVERSE], false};
    }
    return (Kit8Cell){characters[code & ~ZX_INVERSE], code >= ZX_INVERSE};
}

int zx_code_of(uint32_t character)
{
    character = character == '\t' || character == 0xA0 ? ' ' : upper_case(character);
    for (int code = 0; code < ZX_NO_GLYPH; code++) {
        if (characters[code] == character) {
            return code;
        }
        if (code < GRAPHICS && inverse_graphics[code] == character) {
            return ZX_INVERSE + code;
        }
    }
    return character == '#' ? POUND : -1;
}

static bool add(Kit8Buffer *codes, int code)
{
    if (code >= 0) {
        kit8_buffer_add(codes, &(uint8_t){(uint8_t)code}, 1);
    }
    return code >= 0;
}

/* Numbers up to `close`, parted by spaces or commas. */
static bool read_codes(const char **text, char close, unsigned base, Kit8Buffer *codes)
{
    const char *at = *text;
    const size_t before = codes->size;
    while (*(at += strspn(at, " ,")) != close) {
        const bool has_prefix = at[0] == '0' && upper_case((uint8_t)at[1]) == 'X';
        const unsigned radix = has_prefix ? 16 : (base == AS_IN_C ? (*at == '0' ? 8 : 10) : base);
        const char *digits = at += has_prefix ? 2 : 0;
        unsigned value = 0;
        for (; (unsigned)hex_digit(*at) < radix && value <= 0xFF; at++) {
            value = value * radix + (unsigned)hex_digit(*at);
        }
        if (at == digits || value > 0xFF || is_digit(*at)) {
            codes->size = before;
            return false;
        }
        add(codes, (int)value);
    }
    *text = at + 1;
    return true;
}

int zx_graphic_of(const char *halves)
{
    for (int i = 0; i < 2 * GRAPHICS; i++) {
        if (strncmp(halves, escapes[i], 2) == 0) {
            return i < GRAPHICS ? i : ZX_INVERSE + i - GRAPHICS;
        }
        if (i < (int)COUNT_OF(grey_escapes) && strncmp(halves, grey_escapes[i], 2) == 0) {
            return 8 + i % 3 + (i < 3 ? 0 : ZX_INVERSE);
        }
    }
    return -1;
}

static int inverted(int code)
{
    return code < 0 ? -1 : code ^ ZX_INVERSE;
}

/* After the backslash. */
static bool read_escape(const char **text, ZxNotation notation, Kit8Buffer *codes)
{
    const char *at = *text;
    if (*at == '{') {
        ++*text;
        return read_codes(text, '}', notation == ZX_ZMAKEBAS ? AS_IN_C : 16, codes);
    }
    if (add(codes, zx_graphic_of(at))) {
        *text += 2;
        return true;
    }
    if (notation == ZX_ZMAKEBAS && *at) {
        const uint32_t character = kit8_next_character(text);
        return add(codes, character == '\\'
                              ? POUND
                              : inverted(character == '@' ? POUND : zx_code_of(character)));
    }
    if (hex_digit(at[0]) >= 0 && hex_digit(at[1]) >= 0) {
        *text += 2;
        return add(codes, 16 * hex_digit(at[0]) + hex_digit(at[1]));
    }
    *text += *at == '"';
    return add(codes, *at == '"' ? ZX_QUOTE_IMAGE : -1);
}

unsigned zx_base_of_list(const char *text)
{
    return zx_match(text, "HEX:")
               ? 16
               : (zx_match(text, "DEC:") ? 10 : 2 * (zx_match(text, "BIN:") > 0));
}

/* Hexadecimal bytes may also follow each other with nothing between them. */
static bool read_list(const char *text, unsigned base, Kit8Buffer *codes)
{
    if (read_codes(&text, ']', base, codes)) {
        return true;
    }
    while (base == 16 && hex_digit(*(text += strspn(text, " ,"))) >= 0 && hex_digit(text[1]) >= 0) {
        add(codes, 16 * hex_digit(text[0]) + hex_digit(text[1]));
        text += 2;
    }
    return *text == ']';
}

/* After the bracket: a keyword, codes or a block of zeros; or what p2txt shows inverse. */
static bool read_bracket(const char **text, ZxNotation notation, Kit8Buffer *codes)
{
    const char *end = **text ? strchr(*text + 1, ']') : NULL;
    if (!end) {
        return false;
    }
    if (zx_base_of_list(*text) > 0) {
        const char *list = *text + strlen("HEX:");
        const unsigned base = zx_base_of_list(*text);
        *text = end + 1;
        return read_list(list, base, codes);
    }
    char *inside = text_duplicate_part(*text, (size_t)(end - *text));
    const char *rest = inside;
    uint64_t count;
    bool ok = inside[0] == '#';
    if (strncmp(inside, "!block=", 7) == 0 && text_to_number(inside + 7, 10, 0xFFFF, &count)) {
        for (ok = true; count > 0; count--) {
            add(codes, 0);
        }
    }
    for (int code = 0; code <= 0xFF && !ok; code++) {
        ok = zx_keyword(code) && same_name(zx_keyword(code), inside) && add(codes, code);
    }
    if (!ok && notation != ZX_P2TXT && is_digit(*inside)) {
        ok = read_codes(text, ']', 10, codes);
    } else if (!ok) {
        const int code = strlen(inside) == 2 && zx_graphic_of(inside) >= 0
                             ? zx_graphic_of(inside)
                             : zx_code_of(kit8_next_character(&rest));
        ok = (rest == inside || !*rest) && add(codes, inverted(code));
    }
    free(inside);
    *text = end + 1;
    return ok;
}

bool zx_read_character(const char **text, ZxNotation notation, Kit8Buffer *codes, Kit8Error *error)
{
    const char *start = *text;
    const uint32_t character = kit8_next_character(text);
    bool ok;
    if (codes->size > ADDRESS_SPACE) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("text-too-large", "this is more than the 64 KB that a ZX81 can hold"));
    }
    if (character == '\\') {
        ok = read_escape(text, notation, codes);
    } else if (character == '[') {
        ok = read_bracket(text, notation, codes);
    } else if (character == '%') {
        ok = **text && add(codes, inverted(zx_code_of(kit8_next_character(text))));
    } else if (character == '`') {
        ok = add(codes, ZX_QUOTE_IMAGE);
    } else {
        const bool is_inverse = notation == ZX_ZMAKEBAS && character >= 'a' && character <= 'z';
        ok = add(codes, is_inverse ? inverted(zx_code_of(character)) : zx_code_of(character));
    }
    if (!ok && (character == '\\' || character == '[')) {
        char shown[13];
        text_copy(shown, sizeof shown, start);
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("unknown-zx81-escape",
                    "`%s` starts no escape; write a graphic as in \\.: or a code as in \\{1F}"),
            shown);
    }
    return ok || kit8_fail(error, KIT8_BAD_INPUT,
                           MESSAGE("not-a-zx81-character", "the ZX81 has no `%.*s`"),
                           (int)(*text - start), start);
}

bool zx_read_text(const char *text, ZxNotation notation, Kit8Buffer *codes, Kit8Error *error)
{
    while (*text) {
        if (!zx_read_character(&text, notation, codes, error)) {
            return false;
        }
    }
    return true;
}

void zx_write_character(uint8_t code, Kit8Buffer *text)
{
    const Kit8Cell cell = zx_cell_of(code);
    if (code & ZX_NO_GLYPH) {
        kit8_buffer_print(text, "\\{%02X}", code);
    } else {
        kit8_buffer_print(text, "%s", cell.inverse ? "%" : "");
        utf8_add(text, cell.character);
    }
}

bool zx_encode_text(const char *text, Kit8Buffer *bytes, Kit8Error *error)
{
    while (*text) {
        if (*text == '\n') {
            add(bytes, ZX_NEWLINE);
            text++;
        } else if (!zx_read_character(&text, ZX_OWN_NOTATION, bytes, error)) {
            return false;
        }
    }
    return true;
}
