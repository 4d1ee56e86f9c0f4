/* The debugger's expressions. Each is turned once into a list for a stack, as a condition may be
 * asked a million times a second. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "debug/debugger.h"

enum { TERM_LIMIT = 64, NAME_SIZE = 128 };

typedef enum TermKind {
    NUMBER,
    REGISTER,
    FLAG,
    SIGNAL,
    VARIABLE,
    NOW,
    LINE,
    BYTE_AT,
    WORD_AT,
    UNARY,
    BINARY
} TermKind;

typedef struct Term {
    TermKind kind;
    int index; /* of the register or the operator, or the flag's mask */
    double number;
    char name[NAME_SIZE];
} Term;

struct Expression {
    ARRAY_OF(Term) terms;
    /* At the BASIC level: the same text with signals in place of variables, for when those do not
     * exist. May be NULL. */
    Expression *with_signals;
};

/* At the BASIC level, which names with no prefix are taken for signals. */
typedef enum BareSignals { NO_SIGNALS, HYPHENATED_SIGNALS, ALL_SIGNALS } BareSignals;

/* The longer of two that start alike comes first. A lone = compares, as in BASIC. */
static const struct {
    const char *text;
    int precedence;
} operators[] = {{"||", 1}, {"&&", 2}, {"==", 6}, {"!=", 6}, {"<>", 6}, {"<<", 8}, {">>", 8},
                 {"<=", 7}, {">=", 7}, {"|", 3},  {"^", 4},  {"&", 5},  {"=", 6},  {"<", 7},
                 {">", 7},  {"+", 9},  {"-", 9},  {"*", 10}, {"/", 10}, {"%", 10}};

typedef struct Parser {
    const Kit8Debugger *debugger;
    const char *at;
    Expression *expression;
    int depth;
    Kit8Error *error;
    BareSignals bare_signals;
    bool has_bare_signal;
} Parser;

static const char letters[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.@$#?'";
static const char signal_prefix[] = "signal.";

static bool add(Parser *parser, Term term)
{
    ARRAY_ADD(parser->expression->terms, term);
    return parser->expression->terms.count <= TERM_LIMIT ||
           kit8_fail(parser->error, KIT8_BAD_USAGE,
                     MESSAGE("expression-too-long", "an expression may have at most %d parts"),
                     TERM_LIMIT);
}

static bool skip(Parser *parser, const char *text)
{
    parser->at = skip_blanks(parser->at);
    const bool is_there = strncmp(parser->at, text, strlen(text)) == 0;
    parser->at += is_there ? strlen(text) : 0;
    return is_there;
}

static bool fail_at(const Parser *parser, const char *wanted)
{
    return kit8_fail(parser->error, KIT8_BAD_USAGE,
                     *parser->at ? MESSAGE("expected-at", "expected %s at `%.40s`")
                                 : MESSAGE("expected-at-end", "expected %s at the end%.0s"),
                     wanted, parser->at);
}

/* 0x, $ and H say hexadecimal, and # decimal. */
static bool read_number(const char *word, bool is_decimal, double *value)
{
    char digits[NAME_SIZE];
    uint64_t whole;
    const size_t prefix =
        *word == '$' || *word == '#' ? 1 : (word[0] == '0' && (word[1] | 0x20) == 'x' ? 2 : 0);
    text_copy(digits, sizeof digits, word + prefix);
    const size_t length = strlen(digits);
    const bool has_suffix = length > 1 && is_digit(digits[0]) && (digits[length - 1] | 0x20) == 'h';
    digits[length - has_suffix] = 0;
    is_decimal = *word == '#' || (is_decimal && !prefix && !has_suffix);
    char *point = is_decimal ? strchr(digits, '.') : NULL;
    if (point) {
        memmove(point, point + 1, strlen(point));
    }
    const bool ok = text_to_number(digits, is_decimal ? 10 : 16, (uint64_t)1 << 52, &whole);
    *value = ok ? (double)whole / pow(10, point ? (double)strlen(point) : 0) : 0;
    return ok;
}

static int find_flag(const CpuType *cpu, const char *word)
{
    char name[2] = {word[0], 0};
    const int index = word[0] && (word[1] | 0x20) == 'f' && !word[2]
                          ? find_named(cpu->flags, sizeof(CpuFlag), "", name, NULL)
                          : -1;
    return index < 0 ? 0 : cpu->flags[index].mask;
}

typedef struct Lookup {
    const char *name;
    double value;
} Lookup;

static void look_up(void *context, const char *name, const char *text, double number)
{
    Lookup *lookup = context;
    (void)text;
    lookup->value = same_name(name, lookup->name) ? number : lookup->value;
}

static double variable_value(const Kit8Machine *machine, const char *name)
{
    Lookup lookup = {name, NAN};
    basic_system_variables(machine, look_up, &lookup);
    basic_variables(machine, look_up, &lookup);
    return lookup.value;
}

/* A BASIC variable need not exist yet, so at that level any name is one, unless it is marked. */
static bool add_word(Parser *parser, Term term)
{
    const Kit8Debugger *debugger = parser->debugger;
    const bool is_basic = debugger->is_at_basic_level;
    const bool is_signal = strncmp(term.name, "signal.", 7) == 0;
    const bool is_cpus = strncmp(term.name, "cpu.", 4) == 0;
    memmove(term.name, term.name + (is_signal ? 7 : 4 * is_cpus), sizeof term.name - 7);
    const char *name = term.name;
    const DebugSymbol *symbol = debugger_find_symbol(debugger, name);
    SignalPlace place;
    if (!is_signal && (is_cpus || !is_basic) &&
        (term.index = machine_find_register(debugger->machine, name, NULL)) >= 0) {
        term.kind = REGISTER;
    } else if (!is_signal && (is_cpus || !is_basic) &&
               (term.index = find_flag(debugger->cpu, name))) {
        term.kind = FLAG;
    } else if (same_name(name, "cycle") || (debugger->basic && same_name(name, "line"))) {
        term.kind = same_name(name, "cycle") ? NOW : LINE;
    } else if (!is_signal && !is_basic && symbol) {
        term.number = symbol->value;
    } else if ((is_signal || !is_basic) &&
               machine_find_signal(debugger->machine, name, &place, NULL)) {
        term.kind = SIGNAL;
    } else if (!read_number(name, is_basic, &term.number)) {
        const char *near = names_suggest(&debugger->knowledge.names, name);
        term.kind = VARIABLE;
        if (!is_basic || is_digit(*name) || is_signal || is_cpus) {
            return kit8_fail(parser->error, KIT8_BAD_USAGE,
                             MESSAGE("unknown-in-expression",
                                     "`%s` is no register, flag, symbol, signal or number%s%s%s"),
                             name, near ? "; did you mean `" : "", near ? near : "",
                             near ? "`?" : "");
        }
    }
    return add(parser, term);
}

static bool lists_signal(const UnitType *type, const char *name)
{
    return find_named(type->info.signals, sizeof(Kit8Signal), "", name, NULL) >= 0;
}

/* Those of add-ons that are not attached count too, so that the error can name the add-on. */
static bool is_signal_name(const MachineType *type, const char *name)
{
    bool is_one = lists_signal(type->board, name);
    for (const UnitType *const *addon = type->addons; *addon; addon++) {
        is_one |= lists_signal(*addon, name);
    }
    return is_one;
}

/* Whether each of the words between the hyphens has a value by itself. */
static bool is_difference(const Parser *parser, const char *name)
{
    Expression terms = {0};
    Parser trial = {parser->debugger, .expression = &terms};
    bool ok = true;
    for (size_t length; ok && *name; name += length + (name[length] == '-')) {
        Term term = {NUMBER};
        length = strcspn(name, "-");
        text_copy(term.name, length + 1, name);
        ok = add_word(&trial, term);
    }
    free(terms.terms.items);
    return ok;
}

/* The length of the text that names a signal although add_word() would not see that, or 0. Such a
 * name has hyphens, or stands with no prefix at the BASIC level. AY-0 is a subtraction if AY has a
 * value, and signal.AY-0 never is. `name` gets the signal's. */
static size_t read_signal(const Parser *parser, char name[NAME_SIZE])
{
    const size_t prefix =
        strncmp(parser->at, signal_prefix, strlen(signal_prefix)) == 0 ? strlen(signal_prefix) : 0;
    const char *start = parser->at + prefix;
    const size_t word = strspn(start, letters);
    size_t longest = 0;
    for (size_t length = word; length < NAME_SIZE - sizeof signal_prefix;
         length += 1 + strspn(start + length + 1, letters)) {
        text_copy(name, length + 1, start);
        longest = is_signal_name(parser->debugger->machine->type, name) ? length : longest;
        if (start[length] != '-') {
            break;
        }
    }
    text_copy(name, longest + 1, start);
    if (longest == 0 || prefix > 0) {
        return longest > 0 ? prefix + longest : 0;
    }
    if (parser->debugger->is_at_basic_level) {
        const bool counts =
            parser->bare_signals >= (longest > word ? HYPHENATED_SIGNALS : ALL_SIGNALS);
        return counts ? longest : 0;
    }
    return longest > word && !is_difference(parser, name) ? longest : 0;
}

static bool parse_binary(Parser *parser, int least);

static bool parse_inside(Parser *parser, const char *closing)
{
    return parse_binary(parser, 1) && (skip(parser, closing) || fail_at(parser, closing));
}

static bool parse_operand(Parser *parser)
{
    if (++parser->depth > TERM_LIMIT) {
        return kit8_fail(parser->error, KIT8_BAD_USAGE,
                         MESSAGE("expression-too-long", "an expression may have at most %d parts"),
                         TERM_LIMIT);
    }
    if (skip(parser, "(")) {
        return parse_inside(parser, ")");
    }
    const bool is_word = skip(parser, "word[");
    if (is_word || skip(parser, "[")) {
        return parse_inside(parser, "]") && add(parser, (Term){is_word ? WORD_AT : BYTE_AT});
    }
    const char sign = *parser->at;
    if (sign && strchr("-~!", sign)) {
        parser->at++;
        return parse_operand(parser) && add(parser, (Term){UNARY, sign});
    }
    Term term = {SIGNAL};
    const size_t signal_length = read_signal(parser, term.name);
    if (signal_length > 0) {
        SignalPlace place;
        parser->has_bare_signal |= signal_length == strlen(term.name);
        parser->at += signal_length;
        return machine_find_signal(parser->debugger->machine, term.name, &place, parser->error) &&
               add(parser, term);
    }
    term = (Term){NUMBER};
    const size_t length = strspn(parser->at, letters);
    text_copy(term.name, earlier(sizeof term.name - 8, length + 1), parser->at);
    if (length == 0) {
        return fail_at(parser, "a value");
    }
    parser->at += length;
    return add_word(parser, term);
}

static bool parse_binary(Parser *parser, int least)
{
    bool ok = parse_operand(parser);
    while (ok) {
        const char *before = parser->at;
        size_t i = 0;
        while (i < COUNT_OF(operators) && !skip(parser, operators[i].text)) {
            i++;
        }
        if (i == COUNT_OF(operators) || operators[i].precedence < least) {
            parser->at = skip_blanks(before);
            break;
        }
        ok = parse_binary(parser, operators[i].precedence + 1) &&
             add(parser, (Term){BINARY, (int)i});
    }
    return ok;
}

static Expression *parse(const Kit8Debugger *debugger, const char *text, BareSignals bare_signals,
                         Kit8Error *error)
{
    Parser parser = {debugger, text, allocate(sizeof(Expression)), 0, error, bare_signals};
    if (parse_binary(&parser, 1) && (!*parser.at || fail_at(&parser, "an operator")) &&
        (bare_signals == NO_SIGNALS || parser.has_bare_signal)) {
        return parser.expression;
    }
    expression_free(parser.expression);
    return NULL;
}

static Expression *parse_both_ways(const Kit8Debugger *debugger, const char *text,
                                   BareSignals bare_signals, Kit8Error *error)
{
    Expression *expression = parse(debugger, text, NO_SIGNALS, error);
    if (expression && debugger->is_at_basic_level) {
        expression->with_signals = parse(debugger, text, bare_signals, NULL);
    }
    return expression;
}

/* It may wait for a variable that is yet to be made, so a plain name is never a signal in BASIC. */
Expression *expression_new(const Kit8Debugger *debugger, const char *text, Kit8Error *error)
{
    return parse_both_ways(debugger, text, HYPHENATED_SIGNALS, error);
}

void expression_free(Expression *expression)
{
    if (expression) {
        expression_free(expression->with_signals);
        free(expression->terms.items);
        free(expression);
    }
}

static int64_t whole(double value)
{
    return fabs(value) < 0x1p62 ? (int64_t)value : 0;
}

static double apply(const char *operation, double a, double b)
{
    const bool is_doubled = operation[0] == operation[1];
    const bool or_equal = operation[1] == '=';
    switch (operation[0]) {
    case '|':
        return is_doubled ? a != 0 || b != 0 : (double)(whole(a) | whole(b));
    case '&':
        return is_doubled ? a != 0 && b != 0 : (double)(whole(a) & whole(b));
    case '^':
        return (double)(whole(a) ^ whole(b));
    case '=':
        return a == b;
    case '!':
        return a != b;
    case '<':
        return is_doubled ? ldexp(a, (int)(whole(b) & 63))
                          : (operation[1] == '>' ? a != b : a < b || (or_equal && a == b));
    case '>':
        return is_doubled ? floor(ldexp(a, -(int)(whole(b) & 63))) : a > b || (or_equal && a == b);
    case '+':
        return a + b;
    case '-':
        return a - b;
    case '*':
        return a * b;
    default:
        return b == 0 ? NAN : (operation[0] == '/' ? a / b : fmod(a, b));
    }
}

static double value_of(const Term *term, Kit8Machine *machine)
{
    const CpuType *cpu = machine->type->cpu;
    uint64_t signal;
    switch (term->kind) {
    case REGISTER:
        return cpu->get(machine_cpu(machine), term->index);
    case FLAG:
        return (cpu->get(machine_cpu(machine), cpu->flags_register) & term->index) != 0;
    case SIGNAL:
        return kit8_signal(machine, term->name, &signal, NULL) ? (double)signal : NAN;
    case VARIABLE:
        return variable_value(machine, term->name);
    case NOW:
        return (double)machine->now;
    case LINE:
        return basic_line(machine);
    default:
        return term->number;
    }
}

double expression_value(const Expression *expression, Kit8Machine *machine)
{
    double stack[TERM_LIMIT + 1] = {0};
    size_t top = 0;
    for (const Term *term = expression->terms.items;
         term < expression->terms.items + expression->terms.count; term++) {
        const double last = stack[top];
        const uint16_t address = (uint16_t)whole(last);
        if (term->kind == BINARY) {
            top -= top > 0;
            stack[top] = apply(operators[term->index].text, stack[top], last);
        } else if (term->kind == UNARY) {
            stack[top] = term->index == '-'
                             ? -last
                             : (term->index == '!' ? last == 0 : (double)~whole(last));
        } else if (term->kind == BYTE_AT || term->kind == WORD_AT) {
            stack[top] =
                kit8_peek(machine, address) +
                (term->kind == WORD_AT ? 256 * kit8_peek(machine, (uint16_t)(address + 1)) : 0);
        } else {
            stack[++top] = value_of(term, machine);
        }
        if (isnan(stack[top])) {
            break;
        }
    }
    return isnan(stack[top]) && expression->with_signals
               ? expression_value(expression->with_signals, machine)
               : stack[top];
}

bool debugger_evaluate(Kit8Debugger *debugger, const char *text, double *value, Kit8Error *error)
{
    Expression *expression = parse_both_ways(debugger, text, ALL_SIGNALS, error);
    *value = expression ? expression_value(expression, debugger->machine) : 0;
    const bool ok =
        expression &&
        (!isnan(*value) ||
         kit8_fail(
             error, KIT8_BAD_USAGE,
             MESSAGE(
                 "expression-has-no-value",
                 "`%.60s` has no value: it divides by 0, or names no variable that is a number"),
             text));
    expression_free(expression);
    return ok;
}

bool kit8_debugger_evaluate(Kit8Debugger *debugger, const char *expression, int64_t *value,
                            Kit8Error *error)
{
    double exact;
    const bool ok = debugger_evaluate(debugger, expression, &exact, error);
    *value = whole(exact);
    return ok;
}

bool debugger_evaluate_address(Kit8Debugger *debugger, const char *text, uint16_t *address,
                               Kit8Error *error)
{
    int64_t value;
    const bool ok = kit8_debugger_evaluate(debugger, text, &value, error);
    *address = (uint16_t)value;
    return ok &&
           ((value >= 0 && value < ADDRESS_SPACE) ||
            kit8_fail(error, KIT8_BAD_USAGE,
                      MESSAGE("not-an-address", "`%.60s` is no address, which goes from 0 to FFFF"),
                      text));
}
