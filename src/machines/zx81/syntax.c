/* The grammar of a line, as the editor checks it: forms and types, but no names or values. */
#include <string.h>

#include "base/message.h"
#include "machines/zx81/basic.h"

enum {
    COLON = 0x0E,
    OPEN = 0x10,
    CLOSE = 0x11,
    GREATER = 0x12,
    EQUALS = 0x14,
    PLUS = 0x15,
    MINUS = 0x16,
    TIMES = 0x17,
    DIVIDED = 0x18,
    SEMICOLON = 0x19,
    COMMA = 0x1A,
    RND = 0x40,
    INKEY = 0x41,
    PI = 0x42,
    AT = 0xC1,
    TAB = 0xC2,
    CODE = 0xC4,
    LEN = 0xC6,
    STR = 0xD5,
    CHR = 0xD6,
    NOT = 0xD7,
    POWER = 0xD8,
    OR = 0xD9,
    AND = 0xDA,
    AT_MOST = 0xDB,
    UNEQUAL = 0xDD,
    TO = 0xDF,
    STEP = 0xE0,
    END = -1,
};

enum { BINDS_AS_NOT = 4, BINDS_AS_SIGN = 9, BINDS_AS_FUNCTION = 16, DEPTH_LIMIT = 100 };

typedef enum Type { WRONG, NUMBER, STRING } Type;

typedef struct Parser {
    const uint8_t *codes;
    size_t at;
    size_t end;
    int depth;
    bool is_editor;   /* it overlooks what the editor does */
    bool is_too_deep; /* for this parser, though not for the ZX81 */
} Parser;

static int peek(Parser *parser)
{
    while (parser->at < parser->end && parser->codes[parser->at] == 0) {
        parser->at++;
    }
    return parser->at < parser->end ? parser->codes[parser->at] : END;
}

static bool take(Parser *parser, int code)
{
    const bool found = peek(parser) == code;
    parser->at += found;
    return found;
}

static Type expression(Parser *parser, int binding);

static bool is_number(Parser *parser)
{
    return expression(parser, 0) == NUMBER;
}

/* After the bracket. Only a string can be sliced. */
static bool subscripts(Parser *parser, Type type)
{
    if (type == STRING && take(parser, CLOSE)) {
        return true;
    }
    do {
        if (type == STRING && parser->is_editor && peek(parser) == CLOSE) {
            break;
        }
        if (!(type == STRING && peek(parser) == TO) && !is_number(parser)) {
            return false;
        }
        if (type == STRING && take(parser, TO)) {
            return (peek(parser) == CLOSE || is_number(parser)) && take(parser, CLOSE);
        }
    } while (take(parser, COMMA));
    return take(parser, CLOSE);
}

static Type slices(Parser *parser, Type type)
{
    while (type == STRING && take(parser, OPEN)) {
        type = subscripts(parser, STRING) ? STRING : WRONG;
    }
    return type;
}

static Type variable(Parser *parser)
{
    if (!zx_is_letter(peek(parser))) {
        return WRONG;
    }
    parser->at++;
    if (take(parser, ZX_DOLLAR)) {
        return slices(parser, STRING);
    }
    if (take(parser, OPEN)) {
        return subscripts(parser, NUMBER) ? NUMBER : WRONG;
    }
    while (zx_is_letter(peek(parser)) || zx_is_digit(peek(parser))) {
        parser->at++;
    }
    return NUMBER;
}

static bool digits(Parser *parser)
{
    const bool found = zx_is_digit(peek(parser));
    while (zx_is_digit(peek(parser))) {
        parser->at++;
    }
    return found;
}

static Type literal(Parser *parser)
{
    bool found = digits(parser);
    found |= take(parser, ZX_POINT) && (digits(parser) || parser->is_editor);
    if (found && take(parser, ZX_LETTER_E)) {
        parser->at += peek(parser) == PLUS || peek(parser) == MINUS;
        found = digits(parser) || parser->is_editor;
    }
    parser->at += peek(parser) == ZX_HIDDEN_NUMBER ? 1 + ZX_NUMBER_SIZE : 0;
    return found ? NUMBER : WRONG;
}

/* Where the string that starts here ends, or the end of the line. */
static size_t closing_quote(const Parser *parser)
{
    const uint8_t *quote = memchr(parser->codes + parser->at, ZX_QUOTE, parser->end - parser->at);
    return quote ? (size_t)(quote - parser->codes) : parser->end;
}

/* A plain string after VAL is an expression too, though the editor does not look at it. */
static bool check_value_string(Parser *parser)
{
    Parser inner = *parser;
    if (parser->is_editor || !take(&inner, ZX_QUOTE)) {
        return true;
    }
    inner.end = closing_quote(&inner);
    const bool is_sliced = inner.end + 1 < parser->end && parser->codes[inner.end + 1] == OPEN;
    if (is_sliced || memchr(inner.codes + inner.at, ZX_QUOTE_IMAGE, inner.end - inner.at) ||
        (is_number(&inner) && peek(&inner) == END)) {
        return true;
    }
    parser->at = inner.at;
    return false;
}

static Type function(Parser *parser, int code)
{
    const Type wanted = code >= CODE && code <= LEN ? STRING : NUMBER;
    const int binding =
        code == NOT ? BINDS_AS_NOT : (code == MINUS ? BINDS_AS_SIGN : BINDS_AS_FUNCTION);
    if ((code == ZX_VAL && !check_value_string(parser)) || expression(parser, binding) != wanted) {
        return WRONG;
    }
    return code == STR || code == CHR ? STRING : NUMBER;
}

static Type operand(Parser *parser)
{
    const int code = peek(parser);
    if (zx_is_letter(code)) {
        return variable(parser);
    }
    if (take(parser, ZX_QUOTE)) {
        parser->at = closing_quote(parser);
        return take(parser, ZX_QUOTE) ? slices(parser, STRING) : WRONG;
    }
    if (take(parser, OPEN)) {
        const Type type = expression(parser, 0);
        return type != WRONG && take(parser, CLOSE) ? slices(parser, type) : WRONG;
    }
    if (take(parser, RND) || take(parser, PI) || take(parser, INKEY)) {
        return code == INKEY ? slices(parser, STRING) : NUMBER;
    }
    if ((code >= CODE && code <= NOT) || code == MINUS || code == PLUS) {
        parser->at++;
        return code == PLUS ? expression(parser, BINDS_AS_SIGN) : function(parser, code);
    }
    return literal(parser);
}

static bool is_comparison(int code)
{
    return (code >= GREATER && code <= EQUALS) || (code >= AT_MOST && code <= UNEQUAL);
}

static int binding_of(int code)
{
    static const int bindings[][2] = {{OR, 2},    {AND, 3},     {PLUS, 6},  {MINUS, 6},
                                      {TIMES, 8}, {DIVIDED, 8}, {POWER, 10}};
    for (size_t i = 0; i < COUNT_OF(bindings); i++) {
        if (bindings[i][0] == code) {
            return bindings[i][1];
        }
    }
    return is_comparison(code) ? 5 : 0;
}

static Type combine(Type left, int code, Type right)
{
    if (code == AND) {
        return right == NUMBER ? left : WRONG;
    }
    if (left != right || (left == STRING && code != PLUS && !is_comparison(code))) {
        return WRONG;
    }
    return is_comparison(code) ? NUMBER : left;
}

/* Takes the operators that bind more tightly than `binding`. */
static Type expression(Parser *parser, int binding)
{
    parser->is_too_deep |= ++parser->depth > DEPTH_LIMIT;
    Type type = parser->is_too_deep ? WRONG : operand(parser);
    while (type != WRONG && binding_of(peek(parser)) > binding) {
        const int code = parser->codes[parser->at++];
        type = combine(type, code, expression(parser, binding_of(code)));
    }
    parser->depth--;
    return type;
}

static bool print_items(Parser *parser)
{
    while (peek(parser) != END) {
        bool fits = true;
        if (take(parser, AT)) {
            fits = is_number(parser) && take(parser, COMMA) && is_number(parser);
        } else if (take(parser, TAB)) {
            fits = is_number(parser);
        } else if (peek(parser) != COMMA && peek(parser) != SEMICOLON) {
            fits = expression(parser, 0) != WRONG;
        }
        if (!fits || !(take(parser, COMMA) || take(parser, SEMICOLON) || peek(parser) == END)) {
            return false;
        }
    }
    return true;
}

static bool letter(Parser *parser)
{
    const bool found = zx_is_letter(peek(parser));
    parser->at += found;
    return found;
}

static bool assignment(Parser *parser)
{
    const Type type = variable(parser);
    return type != WRONG && take(parser, EQUALS) && expression(parser, 0) == type;
}

static bool loop(Parser *parser)
{
    return letter(parser) && take(parser, EQUALS) && is_number(parser) && take(parser, TO) &&
           is_number(parser) && (!take(parser, STEP) || is_number(parser));
}

static bool array(Parser *parser)
{
    const bool has_name = letter(parser);
    take(parser, ZX_DOLLAR);
    return has_name && take(parser, OPEN) && subscripts(parser, NUMBER);
}

static bool is_named(int code, const char *keywords)
{
    return choice_index(keywords, zx_keyword(code)) >= 0;
}

static bool operands_of(Parser *parser, int code)
{
    static const struct {
        const char *keywords;
        bool (*check)(Parser *parser);
    } statements[] = {{"PRINT|LPRINT", print_items},
                      {"LET", assignment},
                      {"FOR", loop},
                      {"NEXT", letter},
                      {"DIM", array},
                      {"GOTO|GOSUB|PAUSE", is_number}};
    for (size_t i = 0; i < COUNT_OF(statements); i++) {
        if (is_named(code, statements[i].keywords)) {
            return statements[i].check(parser);
        }
    }
    if (is_named(code, "POKE|PLOT|UNPLOT")) {
        return is_number(parser) && take(parser, COMMA) && is_number(parser);
    }
    if (is_named(code, "INPUT|LOAD|SAVE")) {
        return is_named(code, "INPUT") ? variable(parser) != WRONG
                                       : expression(parser, 0) == STRING;
    }
    return !is_named(code, "LIST|LLIST|RUN|RAND") || peek(parser) == END || is_number(parser);
}

static bool statement(Parser *parser)
{
    for (int code; (code = peek(parser)) >= ZX_FIRST_STATEMENT;) {
        parser->at++;
        if (!is_named(code, "IF")) {
            return code == ZX_REM || (operands_of(parser, code) && peek(parser) == END);
        }
        if (!is_number(parser) || !take(parser, ZX_THEN)) {
            break;
        }
        if (parser->is_editor && peek(parser) == END) {
            return true;
        }
    }
    return false;
}

bool zx_check_syntax(const uint8_t *codes, size_t size, size_t *wrong_at)
{
    Parser parser = {codes, 0, size};
    const bool fits = statement(&parser);
    *wrong_at = earlier(parser.at, size);
    return fits;
}

static const char *plain_reason(size_t wrong_at, size_t size)
{
    return wrong_at == 0
               ? MESSAGE("basic-no-statement", "it starts with no statement, such as PRINT or LET")
           : wrong_at == size
               ? MESSAGE("basic-incomplete", "it is cut short, or mixes strings and numbers")
               : MESSAGE("basic-syntax", "it has a syntax error");
}

bool zx_check_statement(const uint8_t *codes, size_t size, size_t *wrong_at, Kit8Error *error)
{
    return zx_check_syntax(codes, size, wrong_at) ||
           fail_because(error, KIT8_BAD_INPUT, plain_reason(*wrong_at, size));
}

/* Names the habit of other BASICs that the parser has stopped at, if it is one. */
static const char *reason_of(const uint8_t *codes, size_t at, size_t size)
{
    const int before = at > 0 ? codes[at - 1] : END;
    const int code = at < size ? codes[at] : END;
    if (code == COLON) {
        return MESSAGE(
            "basic-two-statements",
            "a ZX81 takes one statement to a line; give what follows the `:` a line of its own");
    }
    if (before == ZX_THEN) {
        return zx_is_digit(code) ? MESSAGE("basic-then-number",
                                           "a ZX81 needs GOTO between THEN and a line's number")
                                 : MESSAGE("basic-then-alone",
                                           "THEN needs a statement after it, such as LET or GOTO");
    }
    if (before == ZX_INPUT && code == ZX_QUOTE) {
        return MESSAGE("basic-input-text",
                       "a ZX81's INPUT takes no text; PRINT it in the line before");
    }
    if ((code == ZX_DOLLAR || code == OPEN) && (zx_is_letter(before) || zx_is_digit(before))) {
        return MESSAGE("basic-long-name",
                       "on a ZX81 the name of a string or an array is one letter, and there are no "
                       "functions such as LEFT$");
    }
    return plain_reason(at, size);
}

bool zx_check_as_editor(const uint8_t *codes, size_t size, Kit8Error *error)
{
    Parser parser = {codes, 0, size, .is_editor = true};
    return statement(&parser) || parser.is_too_deep ||
           fail_because(error, KIT8_BAD_INPUT, reason_of(codes, earlier(parser.at, size), size));
}
