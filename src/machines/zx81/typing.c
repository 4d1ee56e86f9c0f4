/* From text to strokes, on a keyboard where each keyword has a key of its own. */
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "machines/zx81/zx81.h"

enum {
    FUNCTION = ZX_KEY_ENTER + KIT8_SHIFTED,
    GRAPHICS = ZX_KEY_9 + KIT8_SHIFTED,
    RUBOUT = ZX_KEY_0 + KIT8_SHIFTED
};
enum { WORD_LIMIT = 8 };

static void add(Strokes *strokes, int stroke)
{
    ARRAY_ADD(*strokes, stroke);
}

/* The stroke for a code in graphics mode, or -1. */
static int graphic_stroke(int code)
{
    for (int key = 1; key < ZX_KEYS; key++) {
        const ZxKeyCodes *codes = &zx_key_codes[key];
        if (code == (zx_plain_code(key) | ZX_INVERSE)) {
            return key + KIT8_UNSHIFTED;
        }
        if (!(code & ZX_NO_GLYPH) &&
            code == (codes->graphic ? codes->graphic : codes->shifted | ZX_INVERSE)) {
            return key + KIT8_SHIFTED;
        }
    }
    return -1;
}

/* A statement that only a letter's key gives must come at the K cursor. */
static bool add_code(Strokes *strokes, int code)
{
    for (int key = 1; key < ZX_KEYS; key++) {
        const int plain = zx_plain_code(key);
        if (code == plain || (zx_is_letter(plain) && code == plain + ZX_QUOTE_IMAGE)) {
            add(strokes, key + KIT8_UNSHIFTED);
            return true;
        }
        if (code == zx_key_codes[key].shifted) {
            add(strokes, key + KIT8_SHIFTED);
            return true;
        }
        if (code != 0 && code == zx_key_codes[key].function) {
            add(strokes, FUNCTION);
            add(strokes, key + KIT8_UNSHIFTED);
            return true;
        }
    }
    const int graphic = graphic_stroke(code);
    if (graphic >= 0) {
        if (strokes->count > 1 && strokes->items[strokes->count - 1] == GRAPHICS) {
            strokes->count--; /* it stays in that mode */
        } else {
            add(strokes, GRAPHICS);
        }
        add(strokes, graphic);
        add(strokes, GRAPHICS);
    }
    return graphic >= 0;
}

static bool add_codes(Strokes *strokes, Kit8Buffer *codes, Kit8Error *error)
{
    bool ok = true;
    for (size_t i = 0; ok && i < codes->size; i++) {
        ok = add_code(strokes, codes->data[i]) ||
             kit8_fail(
                 error, KIT8_BAD_USAGE,
                 MESSAGE("no-key-for-code", "no key gives the code %02X; load the program instead"),
                 codes->data[i]);
    }
    kit8_buffer_free(codes);
    return ok;
}

bool zx_spell(const Kit8Machine *machine, const char **text, Strokes *strokes, Kit8Error *error)
{
    (void)machine;
    Kit8Buffer codes = {0};
    const bool ok = zx_read_character(text, ZX_OWN_NOTATION, &codes, error);
    return add_codes(strokes, &codes, ok ? error : NULL) && ok;
}

/* What lies left of the cursor in the edit line. */
typedef struct EditLine {
    uint16_t start;
    uint16_t cursor;
    bool in_text; /* a string or a remark */
} EditLine;

static EditLine edit_line_of(const Zx *board)
{
    EditLine line = {zx_word(board, ZX_E_LINE), zx_word(board, ZX_E_LINE), false};
    bool in_remark = false;
    for (; line.cursor < zx_word(board, ZX_STKBOT) && zx_byte(board, line.cursor) != ZX_CURSOR;
         line.cursor++) {
        in_remark |= zx_byte(board, line.cursor) == ZX_REM && !line.in_text;
        line.in_text = in_remark || line.in_text != (zx_byte(board, line.cursor) == ZX_QUOTE);
    }
    return line;
}

/* A line goes by its keywords if it starts as one of BASIC does, or answers an INPUT for a number.
 * Any other goes character by character. */
static bool enter(const Kit8Machine *machine, const char *text, Strokes *strokes, Kit8Error *error)
{
    const Zx *board = zx_of(machine);
    const EditLine line = edit_line_of(board);
    const bool is_answer = zx_editor_waits(board) && (zx_byte(board, ZX_FLAGX) & ZX_IN_INPUT);
    const char *statement = skip_blanks(text);
    const size_t digits = is_answer ? 0 : strspn(statement, "0123456789");
    const char *rest = skip_blanks(statement + digits);
    const bool has_keywords =
        is_answer ? zx_byte(board, ZX_FLAGX) & ZX_NUMERIC : zx_read_statement(&rest) >= 0;
    Kit8Buffer codes = {0};
    bool ok = true;
    if (has_keywords && (!zx_editor_waits(board) || !line.in_text)) {
        for (size_t i = 0; i < digits; i++) {
            ok &= add_code(strokes, zx_code_of((uint8_t)statement[i]));
        }
        const bool is_expression = is_answer && !same_name(statement, "STOP");
        ok = ok && zx_tokenise(statement + digits,
                               (ZxLineRules){.is_expression = is_expression, .is_typed = true},
                               &codes, error);
    } else {
        ok = zx_encode_text(text, &codes, error);
    }
    return add_codes(strokes, &codes, ok ? error : NULL) && ok;
}

static int keyword_named(const char *word, int first, int last)
{
    for (int code = first; code <= last; code++) {
        if (zx_keyword(code) && strcmp(zx_keyword(code), word) == 0) {
            return code;
        }
    }
    return -1;
}

static void replace(Strokes *strokes, int count, int code)
{
    for (int i = 0; i < count; i++) {
        add(strokes, RUBOUT);
    }
    if (code >= 0) {
        add_code(strokes, code);
    }
}

/* The letters at the cursor, after a statement that their word's first letter has brought. */
static bool correct_statement(const char *word, uint8_t before, bool ends_line, Strokes *strokes)
{
    char whole[WORD_LIMIT + 2] = {(char)zx_cell_of((uint8_t)(before - ZX_QUOTE_IMAGE)).character};
    text_copy(whole + 1, sizeof whole - 1, word);
    const int code =
        zx_is_letter(before - ZX_QUOTE_IMAGE) ? keyword_named(whole, ZX_FIRST_STATEMENT, 0xFF) : -1;
    if (code < 0 || (ends_line && strcmp(whole, "IF") == 0)) { /* that is INPUT F */
        return false;
    }
    replace(strokes, (int)strlen(word) + (code != before), code != before ? code : -1);
    return true;
}

/* A person may spell keywords out. The letters go in as they come, and when the word ends they are
 * rubbed out again and the keyword is typed. Returns true if `character` is spent by that. */
static bool correct(const Kit8Machine *machine, uint32_t character, Strokes *strokes)
{
    const Zx *board = zx_of(machine);
    const EditLine line = edit_line_of(board);
    if (!zx_editor_waits(board) || zx_byte(board, ZX_MODE) != 0 ||
        zx_is_letter(zx_code_of(character)) || line.cursor == line.start ||
        (line.in_text && zx_byte(board, line.cursor - 1) != ZX_REM &&
         !zx_is_letter(zx_byte(board, line.cursor - 1)))) {
        return false;
    }
    uint16_t at = line.cursor;
    while (at > line.start && line.cursor - at < WORD_LIMIT &&
           zx_is_letter(zx_byte(board, at - 1))) {
        at--;
    }
    at -= at == line.cursor; /* the first sign of <= and the like */
    char word[WORD_LIMIT + 2] = "";
    for (int i = 0; at + i < line.cursor; i++) {
        word[i] = (char)zx_cell_of(zx_byte(board, (uint16_t)(at + i))).character;
    }
    const uint8_t before = at > line.start ? zx_byte(board, at - 1) : ZX_NEWLINE;
    if (correct_statement(word, before, character == '\n', strokes)) {
        return character == ' ';
    }
    const int length = (int)strlen(word);
    int code = line.in_text ? -1 : keyword_named(word, 0x40, ZX_FIRST_STATEMENT - 1);
    if (code >= 0) {
        replace(strokes, length + (before == 0), code);
        return character == ' ';
    }
    word[length] = (char)(character < 0x80 ? character : '?');
    code =
        line.in_text || character == '"' ? -1 : keyword_named(word, 0x40, ZX_FIRST_STATEMENT - 1);
    replace(strokes, code >= 0 ? length : 0, code);
    return code >= 0;
}

static unsigned progress(const Kit8Machine *machine)
{
    return zx_is_at_tape(machine_board(machine)) ? (unsigned)machine->now
                                                 : zx_word(zx_of(machine), ZX_CH_ADD);
}

const BasicEditor zx_editor = {enter, correct, progress};
