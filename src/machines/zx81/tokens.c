/* One line of BASIC, from text to codes. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "machines/zx81/basic.h"

enum {
    RND = 0x40,
    PI = 0x42,
    CODE = 0xC4,
    LEN = 0xC6,
    OR = 0xD9,
    AND = 0xDA,
    TO = 0xDF,
    STEP = 0xE0,
    FOR = 0xEB,
};

enum { NAME_LIMIT = 32, NAMES_SIZE_LIMIT = 2048 };

/* What the tokeniser has passed. */
typedef struct Context {
    int statement;
    int keyword;  /* if that is what came last; else -1 */
    bool in_name; /* which goes on over blanks */
    bool after_operand;
    bool has_to;
} Context;

static void add(Kit8Buffer *codes, int code)
{
    kit8_buffer_add(codes, &(uint8_t){(uint8_t)code}, 1);
}

size_t zx_match(const char *text, const char *word)
{
    const char *at = text;
    for (; word && *word && *word != '\n'; word++) {
        if (*word == ' ') {
            at = skip_blanks(at);
        } else if ((is_ascii_letter(*at) ? *at & ~0x20 : *at) == *word) {
            at++;
        } else {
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
    if (!is_ascii_letter(**text)) {
        return -1;
    }
    for (size_t i = 0; i < COUNT_OF(spellings) + 0x100 - ZX_FIRST_STATEMENT; i++) {
        const bool is_spelling = i < COUNT_OF(spellings);
        const int code =
            is_spelling ? spellings[i].code : (int)(i - COUNT_OF(spellings)) + ZX_FIRST_STATEMENT;
        const size_t length = zx_match(*text, is_spelling ? spellings[i].word : zx_keyword(code));
        if (length > 0) {
            *text += length;
            return code;
        }
    }
    return -1;
}

/* The code after this one among the keywords that are no statements. */
static int next_keyword(int code)
{
    return code == PI ? ZX_QUOTE_IMAGE + 1 : code + 1;
}

/* Any other keyword, unless it is part of a longer name. */
static int read_keyword(const char **text, bool after_letter)
{
    const bool may_be_one = is_ascii_letter(**text) ? !after_letter : strchr("*<>", **text) != NULL;
    for (int code = RND; may_be_one && code < ZX_FIRST_STATEMENT; code = next_keyword(code)) {
        const char *word = zx_keyword(code);
        const size_t length = zx_match(*text, word);
        if (length > 0 &&
            !(is_ascii_letter(word[length - 1]) && is_ascii_letter((*text)[length]))) {
            *text += length;
            return code;
        }
    }
    return -1;
}

static bool is_operator_word(int code)
{
    return code == OR || code == AND || (code >= ZX_THEN && code <= STEP);
}

static bool is_in_word(char character)
{
    return is_ascii_letter(character) || is_digit(character);
}

/* Whether a keyword counts here, with `rest` after it. `is_inside` if a name's letters touch it. */
static bool counts_joined(int code, const char *rest, bool is_inside, ZxJoining joining,
                          const Context *context)
{
    if (joining == ZX_JOINED_ANYWHERE) {
        return context->after_operand == is_operator_word(code);
    }
    if (!context->after_operand) {
        const bool has_string =
            is_ascii_letter(*rest) && (rest[1] == '$' || zx_match(rest, "INKEY$") ||
                                       zx_match(rest, "STR$") || zx_match(rest, "CHR$"));
        return (code >= CODE && code <= LEN && has_string) ||
               (code <= PI && (zx_match(rest, "THEN") || zx_match(rest, "STEP")));
    }
    if (code == ZX_THEN) {
        rest = skip_blanks(rest);
        return !is_inside || zx_read_statement(&rest) >= 0;
    }
    return is_operator_word(code) &&
           (!is_inside || (code == STEP && context->statement == FOR && context->has_to) ||
            (code == TO && joining == ZX_TO_IN_NAMES && !context->has_to));
}

static int read_joined_keyword(const char **text, bool is_inside, ZxJoining joining,
                               const Context *context)
{
    int found = -1;
    size_t longest = 0; /* so that ATN goes before AT */
    for (int code = RND; joining != ZX_APART && code < ZX_FIRST_STATEMENT;
         code = next_keyword(code)) {
        const size_t length = zx_match(*text, zx_keyword(code));
        if (length > longest && counts_joined(code, *text + length, is_inside, joining, context)) {
            found = code;
            longest = length;
        }
    }
    *text += longest;
    return found;
}

/* Whether an operand ends before this text. */
static bool ends_operand(const char *text, ZxJoining joining)
{
    const char *next = skip_blanks(text);
    if (!is_ascii_letter(*next)) {
        return !*next || !(is_digit(*next) || strchr("\"($.", *next));
    }
    if (joining != ZX_APART) {
        return read_joined_keyword(&next, false, joining, &(Context){.after_operand = true}) >= 0;
    }
    return next > text && is_operator_word(read_keyword(&next, false));
}

/* The length of the longest of the known names that stands here as an operand; or 0. */
static size_t known_name_length(const char *text, ZxLineRules rules)
{
    size_t longest = 0;
    for (const char *name = rules.names; name && *name; name = strchr(name, '\n') + 1) {
        const size_t length = zx_match(text, name);
        longest = length > longest && ends_operand(text + length, rules.joining) ? length : longest;
    }
    return longest;
}

static bool spells_keyword(const char *name)
{
    for (; *name; name++) {
        for (int code = RND; code < ZX_FIRST_STATEMENT; code = next_keyword(code)) {
            if (zx_match(name, zx_keyword(code))) {
                return true;
            }
        }
    }
    return false;
}

void zx_note_name(const char *text, Kit8Buffer *names)
{
    text = skip_blanks(text);
    size_t length = 0;
    while (length < NAME_LIMIT && (is_in_word(text[length]) || text[length] == ' ')) {
        length++;
    }
    const char *end = skip_blanks(text + length);
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    char name[NAME_LIMIT + 1];
    text_copy_capitals(name, length + 1, text);
    if (length < 2 || !is_ascii_letter(*text) || (*end && !strchr("='#", *end)) ||
        names->size >= NAMES_SIZE_LIMIT || !spells_keyword(name)) {
        return;
    }
    if (known_name_length(name, (ZxLineRules){.names = kit8_buffer_text(names)}) < length) {
        kit8_buffer_print(names, "%s\n", name);
    }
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

/* The number goes to strtod() with no point, which a locale might read otherwise. */
size_t zx_read_literal(const char *text, double *value)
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

/* The ZX81 also takes a number with blanks in it, and an E with no digits after it. This takes such
 * a number off the text, and adds it without the blanks. */
static void take_loose_literal(const char **text, Kit8Buffer *literal)
{
    bool has_point = false;
    bool has_exponent = false;
    for (const char *at = *text, *last = at;; last = at++, *text = at) {
        at = skip_blanks(at);
        const bool is_point = *at == '.' && !has_point && !has_exponent;
        const bool is_exponent = zx_match(at, "E") && !has_exponent && !is_ascii_letter(at[1]);
        if (!is_digit(*at) && !is_point && !is_exponent &&
            !((*at == '+' || *at == '-') && zx_match(last, "E"))) {
            return;
        }
        has_point |= is_point;
        has_exponent |= is_exponent;
        kit8_buffer_add(literal, at, 1);
    }
}

/* Hidden bytes that are written out after it stand in place of its own. */
static bool add_literal(const char **text, ZxLineRules rules, Kit8Buffer *codes, Kit8Error *error)
{
    double value;
    uint8_t hidden[1 + ZX_NUMBER_SIZE] = {ZX_HIDDEN_NUMBER};
    Kit8Buffer literal = {0};
    if (rules.joining == ZX_APART) {
        kit8_buffer_add(&literal, *text, zx_read_literal(*text, &value));
        *text += literal.size;
    } else {
        take_loose_literal(text, &literal);
        zx_read_literal(kit8_buffer_text(&literal), &value);
    }
    for (size_t i = 0; i < literal.size; i++) {
        add(codes, zx_code_of(literal.data[i]));
    }
    kit8_buffer_free(&literal);
    if (rules.is_typed || zx_match(*text, "\\{7E")) {
        return true;
    }
    if (!zx_pack_number(value, hidden + 1)) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("basic-value-too-large", "a number is too large; the largest is 1.7014118E38"));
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

static void add_name(const char **text, size_t length, Kit8Buffer *codes)
{
    for (const char *end = *text + length; *text < end; ++*text) {
        if (!is_blank(**text)) {
            add(codes, zx_code_of((uint8_t) * *text));
        }
    }
}

/* Adds the string, number or character that the text starts with. */
static bool add_other(const char **text, ZxLineRules rules, Context *context, Kit8Buffer *codes,
                      Kit8Error *error)
{
    const char first = **text;
    const bool is_literal =
        !context->in_name &&
        (is_digit(first) || (first == '.' && (is_digit((*text)[1]) || rules.joining != ZX_APART)));
    context->in_name = is_ascii_letter(first) || (context->in_name && is_digit(first));
    context->after_operand = context->in_name || is_literal || strchr("\")$", first);
    if (first == '"') {
        return add_string(text, rules, context->keyword == ZX_VAL, codes, error);
    }
    return is_literal
               ? add_literal(text, rules, codes, error)
               : zx_read_character(text, is_ascii_letter(first) ? ZX_OWN_NOTATION : rules.notation,
                                   codes, error);
}

bool zx_tokenise(const char *text, ZxLineRules rules, Kit8Buffer *codes, Kit8Error *error)
{
    Context context = {.keyword = rules.is_expression ? -1 : ZX_THEN};
    bool ok = true;
    while (ok && *(text = skip_blanks(text))) {
        int keyword = context.keyword == ZX_THEN ? zx_read_statement(&text) : -1;
        context.statement = keyword < 0 ? context.statement : keyword;
        const size_t name =
            keyword < 0 && !context.after_operand ? known_name_length(text, rules) : 0;
        if (keyword < 0 && name == 0) {
            keyword = read_keyword(&text, context.in_name && is_ascii_letter(text[-1]));
        }
        if (keyword < 0 && name == 0) {
            keyword = read_joined_keyword(&text, context.in_name && is_in_word(text[-1]),
                                          rules.joining, &context);
        }
        if (keyword >= 0) {
            add(codes, keyword);
            context.in_name = false;
            context.after_operand = keyword <= PI;
            context.has_to |= keyword == TO;
        } else if (name > 0) {
            add_name(&text, name, codes);
            context.in_name = false;
            context.after_operand = true;
        } else {
            ok = add_other(&text, rules, &context, codes, error);
        }
        context.keyword = keyword;
        if (keyword == ZX_REM) {
            return zx_read_text(text + is_blank(*text), rules.notation, codes, error);
        }
    }
    return ok;
}

static bool gives_good_line(const char *text, ZxLineRules rules, Kit8Buffer *codes)
{
    const size_t start = codes->size;
    const bool ok = zx_tokenise(text, rules, codes, NULL) &&
                    zx_check_as_editor((const uint8_t *)kit8_buffer_text(codes) + start,
                                       codes->size - start, NULL);
    codes->size = ok ? codes->size : start;
    return ok;
}

bool zx_tokenise_sensibly(const char *text, ZxLineRules rules, Kit8Buffer *codes, Kit8Error *error)
{
    static const ZxJoining joinings[] = {ZX_APART, ZX_JOINED_ANYWHERE, ZX_AFTER_OPERANDS,
                                         ZX_TO_IN_NAMES};
    /* Only a writer who leaves out even the first blank is taken to leave out any. */
    const char *rest = text;
    const bool is_packed = zx_read_statement(&rest) >= 0 && !is_blank(*rest);
    for (size_t i = 0; i < COUNT_OF(joinings); i++) {
        rules.joining = joinings[i];
        if ((is_packed || rules.joining != ZX_JOINED_ANYWHERE) &&
            gives_good_line(text, rules, codes)) {
            return true;
        }
    }
    return zx_tokenise(text, (ZxLineRules){rules.notation}, codes, error);
}
