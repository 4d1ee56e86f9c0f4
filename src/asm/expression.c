/* Expressions, in 64 bits. A true comparison has all bits set, so that NOT inverts it. */
#include <inttypes.h>
#include <string.h>

#include "asm/assembler.h"
#include "base/message.h"

typedef struct Parser {
    Assembler *as;
    const char *at;
    int depth;
    bool broken; /* a syntax error has been reported, and the rest is passed over */
} Parser;

typedef enum Operation {
    EITHER,
    BOTH,
    OR,
    XOR,
    AND,
    EQUAL,
    UNEQUAL,
    AT_MOST,
    AT_LEAST,
    LESS,
    MORE,
    PLUS,
    MINUS,
    TIMES,
    DIVIDE,
    REMAINDER,
    LEFT,
    RIGHT,
} Operation;

/* Longer signs come before their beginnings. */
static const struct {
    const char *sign;
    Operation operation;
    int strength;
} operators[] = {
    {"||", EITHER, 1},   {"&&", BOTH, 2},       {"|", OR, 3},        {"OR", OR, 3},
    {"^", XOR, 4},       {"XOR", XOR, 4},       {"&", AND, 5},       {"AND", AND, 5},
    {"<<", LEFT, 8},     {">>", RIGHT, 8},      {"==", EQUAL, 6},    {"=", EQUAL, 6},
    {"EQ", EQUAL, 6},    {"!=", UNEQUAL, 6},    {"<>", UNEQUAL, 6},  {"NE", UNEQUAL, 6},
    {"<=", AT_MOST, 6},  {"LE", AT_MOST, 6},    {">=", AT_LEAST, 6}, {"GE", AT_LEAST, 6},
    {"<", LESS, 6},      {"LT", LESS, 6},       {">", MORE, 6},      {"GT", MORE, 6},
    {"+", PLUS, 7},      {"-", MINUS, 7},       {"*", TIMES, 8},     {"/", DIVIDE, 8},
    {"%", REMAINDER, 8}, {"MOD", REMAINDER, 8}, {"SHL", LEFT, 8},    {"SHR", RIGHT, 8},
};

static const Value unknown = {0, false};

static Value parse_above(Parser *parser, int strength);

static Value number(int64_t value)
{
    return (Value){value, true};
}

static Value syntax_error(Parser *parser, const char *expected)
{
    if (!parser->broken) {
        const char *end = parser->at + asm_name_length(parser->at);
        if (end == parser->at && *end) {
            kit8_next_character(&end);
        }
        if (*parser->at) {
            asm_error(parser->as, parser->at,
                      MESSAGE("expected-but-found", "expected %s, but found `%.*s`"), expected,
                      (int)earlier((size_t)(end - parser->at), ASM_NAME_LIMIT), parser->at);
        } else {
            asm_error(parser->as, parser->at, MESSAGE("expected-here", "expected %s here"),
                      expected);
        }
    }
    parser->broken = true;
    return unknown;
}

/* Moves past a sign, or a whole word in either case. */
static bool take(Parser *parser, const char *sign)
{
    parser->at = skip_blanks(parser->at);
    size_t length = 0;
    while (sign[length] && upper_case((uint8_t)parser->at[length]) == (uint8_t)sign[length]) {
        length++;
    }
    if (sign[length] || (asm_is_name_start(sign) && asm_name_length(parser->at) != length)) {
        return false;
    }
    parser->at += length;
    return true;
}

static size_t alphanumeric_length(const char *text)
{
    size_t length = 0;
    while (is_digit(text[length]) || (upper_case((uint8_t)text[length]) - 'A' < 26) ||
           text[length] == '_') {
        length++;
    }
    return length;
}

static unsigned base_of_letter(char letter)
{
    switch (upper_case((uint8_t)letter)) {
    case 'H':
    case 'X':
        return 16;
    case 'D':
        return 10;
    case 'O':
    case 'Q':
        return 8;
    case 'B':
        return 2;
    default:
        return 0;
    }
}

/* `base` is that of a sign before the digits, which has been taken; or 0, and they tell it. */
static Value parse_number(Parser *parser, const char *start, unsigned base)
{
    const char *digits = parser->at;
    const char *end = digits + alphanumeric_length(digits);
    parser->at = end;
    if (!base) {
        const unsigned suffix = base_of_letter(end[-1]);
        const unsigned prefix =
            end - digits > 2 && digits[0] == '0' ? base_of_letter(digits[1]) : 0;
        if (suffix != 16 && (prefix == 16 || prefix == 2)) {
            base = prefix;
            digits += 2;
        } else {
            base = suffix ? suffix : 10;
            end -= suffix != 0;
        }
    }
    uint64_t value = 0;
    for (; digits < end; digits++) {
        const unsigned digit = (unsigned)hex_digit(*digits);
        if (*digits != '_' && (digit >= base || (value = value * base + digit) > UINT32_MAX)) {
            const int length = (int)earlier((size_t)(parser->at - start), ASM_NAME_LIMIT);
            asm_error(parser->as, start,
                      digit < base
                          ? MESSAGE("number-too-large",
                                    "`%.*s` is too large; a number has at most 32 bits")
                          : MESSAGE("not-a-number",
                                    "`%.*s` is not a number; write it as 255, 0FFH, $FF, 0xFF or "
                                    "%%11111111"),
                      length, start);
            return unknown;
        }
    }
    return number((int64_t)value);
}

/* One or two characters, the first in the high byte. In `own` they are in the machine's set. */
static Value parse_characters(Parser *parser, bool own)
{
    Assembler *as = parser->as;
    const char *start = parser->at;
    Kit8Buffer bytes = {0};
    Value value = unknown;
    if (!asm_read_text(as, &parser->at, own, &bytes)) {
        parser->broken = true;
    } else if (bytes.size == 1 || bytes.size == 2) {
        value = number(bytes.size == 1 ? bytes.data[0] : bytes.data[0] << 8 | bytes.data[1]);
    } else {
        asm_error(as, start,
                  MESSAGE("string-as-number",
                          "a string used as a number must have one or two characters"));
    }
    kit8_buffer_free(&bytes);
    return value;
}

static bool take_name(Parser *parser, char name[static ASM_NAME_LIMIT + 1])
{
    parser->at = skip_blanks(parser->at);
    const size_t length = asm_name_length(parser->at);
    if (length == 0 || length > ASM_NAME_LIMIT) {
        syntax_error(parser, length ? "a name of at most 120 bytes" : "a number or a name");
        return false;
    }
    memcpy(name, parser->at, length);
    name[length] = 0;
    parser->at += length;
    return true;
}

/* The sum of the bytes that the pass before has made, gaps counted as their fill. */
static Value parse_sum(Parser *parser)
{
    Assembler *as = parser->as;
    const char *start = parser->at;
    const Value first = parse_above(parser, 0);
    const Value last = take(parser, ",") ? parse_above(parser, 0) : syntax_error(parser, "`,`");
    if (!first.known || !last.known) {
        return unknown;
    }
    if (first.number < 0 || last.number < first.number || last.number >= ADDRESS_SPACE) {
        asm_error(
            as, start,
            MESSAGE("bad-sum-range", "SUM takes a first and a last address, from 0 to 0FFFFH"));
        return unknown;
    }
    const Kit8Program *program = as->earlier_program;
    int64_t sum = 0;
    for (int64_t address = first.number; address <= last.number; address++) {
        sum += program->used[address] ? program->bytes[address] : program->fill;
    }
    as->sums_bytes = true;
    parser->broken |= !asm_spend(as, (size_t)(last.number - first.number));
    return number(sum);
}

static Value parse_call(Parser *parser, const char *start, const char *function)
{
    char name[ASM_NAME_LIMIT + 1];
    parser->at = skip_blanks(parser->at);
    if (same_name(function, "DEFINED")) {
        return take_name(parser, name) ? number(-asm_is_defined(parser->as, name)) : unknown;
    }
    if (same_name(function, "CHAR")) {
        return *parser->at == '"' || *parser->at == '\'' ? parse_characters(parser, true)
                                                         : syntax_error(parser, "a string");
    }
    if (same_name(function, "SUM")) {
        return parse_sum(parser);
    }
    asm_error(parser->as, start,
              MESSAGE("unknown-function",
                      "unknown function `%s`; choose from HIGH, LOW, CHAR, DEFINED, SUM"),
              function);
    parser->broken = true;
    return unknown;
}

static Value close_bracket(Parser *parser, Value value, const char *bracket)
{
    return take(parser, bracket) ? value : syntax_error(parser, *bracket == ')' ? "`)`" : "`]`");
}

/* A binary number drawn as a picture: %..##.... */
static Value parse_dots(Parser *parser)
{
    const char *start = parser->at++;
    uint32_t bits = 0;
    for (; *parser->at == '.' || *parser->at == '#'; parser->at++) {
        bits = bits << 1 | (*parser->at == '#');
    }
    if (parser->at - start > 33) {
        asm_error(parser->as, start, MESSAGE("too-many-dots", "a number has at most 32 dots"));
    }
    return number(bits);
}

static Value parse_primary(Parser *parser)
{
    Assembler *as = parser->as;
    const char *start = parser->at = skip_blanks(parser->at);
    const bool hexadecimal =
        *start == '$' || *start == '&' || (*start == '#' && as->cpu->hash_is_number);
    if ((hexadecimal && hex_digit(start[1]) >= 0) || (*start == '%' && is_digit(start[1]))) {
        parser->at++;
        return parse_number(parser, start, hexadecimal ? 16 : 2);
    }
    if (*start == '%' && (start[1] == '.' || start[1] == '#')) {
        return parse_dots(parser);
    }
    if (take(parser, "$") || take(parser, "*") || (as->cpu->hash_is_number && take(parser, "#"))) {
        return number(as->line_address);
    }
    if (is_digit(*start)) {
        return parse_number(parser, start, 0);
    }
    if (*start == '"' || *start == '\'') {
        return parse_characters(parser, false);
    }
    if (take(parser, "(") || take(parser, "[")) {
        return close_bracket(parser, parse_above(parser, 0), *start == '(' ? ")" : "]");
    }
    char name[ASM_NAME_LIMIT + 1];
    if (!take_name(parser, name)) {
        return unknown;
    }
    return take(parser, "(") ? close_bracket(parser, parse_call(parser, start, name), ")")
                             : asm_symbol(as, start, name);
}

/* A source may have a label called LOW or HIGH, and then that is meant. */
static bool take_word(Parser *parser, const char *word)
{
    const char *start = parser->at;
    if (take(parser, word) && !asm_has_symbol(parser->as, word)) {
        return true;
    }
    parser->at = start;
    return false;
}

static Value parse_unary(Parser *parser)
{
    if (parser->broken) {
        return unknown;
    }
    if (parser->depth == ASM_NESTING_LIMIT) {
        asm_error(parser->as, parser->at,
                  MESSAGE("expression-too-deep", "an expression may nest at most %d deep"),
                  ASM_NESTING_LIMIT);
        parser->broken = true;
        return unknown;
    }
    Value value;
    parser->depth++;
    if (take(parser, "+")) {
        value = parse_unary(parser);
    } else if (take(parser, "-")) {
        value = parse_unary(parser);
        value.number = (int64_t)(0 - (uint64_t)value.number);
    } else if (take(parser, "~") || take_word(parser, "NOT")) {
        value = parse_unary(parser);
        value.number = ~value.number;
    } else if (take(parser, "!")) {
        value = parse_unary(parser);
        value.number = -(value.number == 0);
    } else if (take(parser, "<") || take_word(parser, "LOW")) {
        value = parse_unary(parser);
        value.number &= 0xFF;
    } else if (take(parser, ">") || take_word(parser, "HIGH")) {
        value = parse_unary(parser);
        value.number = value.number >> 8 & 0xFF;
    } else {
        value = parse_primary(parser);
    }
    parser->depth--;
    return value.known ? value : unknown;
}

/* Sums and products wrap, and the caller has ruled out a division by zero. */
static int64_t apply(Operation operation, int64_t a, int64_t b)
{
    const uint64_t left = (uint64_t)a;
    const uint64_t right = (uint64_t)b;
    switch (operation) {
    case EITHER:
        return -(a || b);
    case BOTH:
        return -(a && b);
    case OR:
        return a | b;
    case XOR:
        return a ^ b;
    case AND:
        return a & b;
    case EQUAL:
        return -(a == b);
    case UNEQUAL:
        return -(a != b);
    case AT_MOST:
        return -(a <= b);
    case AT_LEAST:
        return -(a >= b);
    case LESS:
        return -(a < b);
    case MORE:
        return -(a > b);
    case PLUS:
        return (int64_t)(left + right);
    case MINUS:
        return (int64_t)(left - right);
    case TIMES:
        return (int64_t)(left * right);
    case DIVIDE:
        return b == -1 ? (int64_t)(0 - left) : a / b;
    case REMAINDER:
        return b == -1 ? 0 : a % b;
    case LEFT:
        return right < 64 ? (int64_t)(left << right) : 0;
    default:
        return a >> earlier(right, 63);
    }
}

/* Takes operators as long as they bind more strongly than `strength`. */
static Value parse_above(Parser *parser, int strength)
{
    Value left = parse_unary(parser);
    while (!parser->broken && *skip_blanks(parser->at)) {
        const char *sign = skip_blanks(parser->at);
        size_t i = 0;
        while (i < COUNT_OF(operators) && !take(parser, operators[i].sign)) {
            i++;
        }
        if (i == COUNT_OF(operators) || operators[i].strength <= strength) {
            parser->at = sign;
            break;
        }
        const Operation operation = operators[i].operation;
        Value right = parse_above(parser, operators[i].strength);
        if ((operation == DIVIDE || operation == REMAINDER) && right.known && right.number == 0) {
            asm_error(parser->as, sign, MESSAGE("division-by-zero", "division by zero"));
            right = unknown;
        }
        left = left.known && right.known ? number(apply(operation, left.number, right.number))
                                         : unknown;
    }
    return left;
}

Value asm_evaluate(Assembler *as, const char *text)
{
    Parser parser = {.as = as, .at = text};
    const Value value = parse_above(&parser, 0);
    parser.at = skip_blanks(parser.at);
    if (*parser.at) {
        syntax_error(&parser, "an operator, a comma or a `;` comment");
    }
    return parser.broken ? unknown : value;
}

Value asm_evaluate_in(Assembler *as, const char *text, int64_t least, int64_t most,
                      const char *what)
{
    const Value value = asm_evaluate(as, text);
    if (value.known && (value.number < least || value.number > most)) {
        asm_error(as, text,
                  MESSAGE("value-out-of-range",
                          "%s goes from %" PRId64 " to %" PRId64 ", but this is %" PRId64),
                  what, least, most, value.number);
        return unknown;
    }
    return value;
}

/* The negative half is as large as it is so that NOT of any byte or word fits. */

uint8_t asm_byte(Assembler *as, const char *text)
{
    return (uint8_t)asm_evaluate_in(as, text, -0x100, 0xFF, "a byte").number;
}

uint16_t asm_word(Assembler *as, const char *text)
{
    return (uint16_t)asm_evaluate_in(as, text, -0x10000, 0xFFFF, "a word").number;
}

uint8_t asm_distance(Assembler *as, const char *target, const char *mnemonic, const char *way_out)
{
    const Value address = asm_evaluate_in(as, target, -0x10000, 0x1007F + 2, "an address");
    const int distance = (int16_t)(uint16_t)(address.number - as->line_address - 2);
    if (address.known && (distance < INT8_MIN || distance > INT8_MAX)) {
        asm_error(as, target, MESSAGE("out-of-reach", "%s cannot reach `%.60s`, %d bytes %s; %s"),
                  mnemonic, target, distance < 0 ? -distance : distance,
                  distance < 0 ? "back" : "ahead", way_out);
    }
    return (uint8_t)distance;
}
