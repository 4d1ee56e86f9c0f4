/* Finds statements by holding the text against every form of the CPU. Commas and spaces count for
 * little, since scanning loses and changes them. */
#include "import/statements.h"

#include <string.h>

enum { VALUE_LIMIT = 60 };

static const PrintedForm byte_datum = {"DB n", .size = 1, .flow = FLOW_DATA};
static const PrintedForm word_datum = {"DW w", .size = 2, .flow = FLOW_DATA};

static int after_spaces(const Page *page, int at)
{
    while (page->text[at] == ' ') {
        at++;
    }
    return at;
}

static int after_word(const Page *page, int at)
{
    while (is_word_character(page->text[at])) {
        at++;
    }
    return at;
}

static int after_separator(const Page *page, int at)
{
    at = (int)(skip_blanks(page->text + at) - page->text);
    return page->text[at] == ',' || (page->text[at] == '.' && !is_blank(page->text[at - 1]))
               ? after_spaces(page, at + 1)
               : at;
}

static bool is_operator(char character)
{
    return character && strchr("+-*/&<>", character);
}

/* In an expression a space may stand on both sides of an operator. */
static int after_spaced_operator(const Page *page, int at)
{
    const char *text = page->text + at;
    const int length = (int)strspn(text + 1, page->bar_is_operator ? "+-*/&<>^|" : "+-*/&<>^");
    return text[0] == ' ' && length > 0 && text[1 + length] == ' ' &&
                   (is_word_character(text[2 + length]) || strchr("($'", text[2 + length]))
               ? at + 2 + length
               : at;
}

static Span value_at(const Page *page, int start)
{
    const char *text = page->text;
    int at = start;
    for (int depth = 0; at - start < VALUE_LIMIT && text[at] != '\n'; at++) {
        if ((text[at] == '\'' || text[at] == '"') && (at == start || is_operator(text[at - 1]))) {
            const int length = (int)strcspn(text + at + 1, (char[]){text[at], '\n', 0});
            at += text[at + 1 + length] == '\n' ? length : length + 1;
            continue;
        }
        at = after_spaced_operator(page, at);
        depth += (text[at] == '(') - (text[at] == ')');
        if (depth < 0 || strchr(";\t\n", text[at]) ||
            (depth == 0 && strchr(page->bar_is_operator ? " ," : " ,|", text[at]))) {
            break;
        }
    }
    return span_between(start, at);
}

static bool is_register(const InstructionSet *set, const Page *page, Span span)
{
    Phrase name = plain_text(page, span);
    name.text[0] =
        name.text[0] == '1' && is_capital(name.text[1]) && name.text[1] > 'H' ? 'I' : name.text[0];
    return names_find(&set->registers, name.text) >= 0;
}

/* Returns where the operand ends, or -1. */
static int match_operand(const InstructionSet *set, const Page *page, int at, const char *pattern,
                         Span *operand)
{
    const char *text = page->text;
    if (*pattern == 'd') {
        at = after_spaces(page, at);
        const Span value = value_at(page, after_spaces(page, at + (text[at] != '\n')));
        *operand = span_between(at, span_end(value));
        return (text[at] == '+' || text[at] == '-') && value.length > 0 ? span_end(value) : -1;
    }
    *operand = value_at(page, at);
    if (pattern[1] == ',' && text[span_end(*operand)] != ',' && text[after_word(page, at)] == '.') {
        *operand = span_between(at, after_word(page, at));
    }
    const bool is_bracketed = text[at] == '(' && text[span_end(*operand) - 1] == ')';
    const bool is_marked = pattern[-1] != '#' && text[at] == '#' && !set->cpu->hash_is_number;
    const Span first_word = span_between(at, after_word(page, at));
    const bool fits = operand->length > 0 && !is_word_character(text[at - 1]) && text[at] != ':' &&
                      (!is_bracketed || pattern[-1] == '#') && !is_marked &&
                      (!is_register(set, page, first_word) || text[span_end(first_word)] == ':');
    return fits ? span_end(*operand) : -1;
}

/* Not if what follows starts the next statement. */
static bool may_lose_comma(const InstructionSet *set, const Page *page, const PrintedForm *form,
                           int at)
{
    const Phrase word = plain_text(page, span_between(at, after_word(page, at)));
    return !form->is_variant && names_find(&set->mnemonics, word.text) < 0;
}

/* Returns where the statement ends, or -1. */
static int match_form(const InstructionSet *set, const Page *page, int at, Reading *reading)
{
    Span *operand = reading->operands;
    for (const char *pattern = reading->form->text; *pattern && at >= 0; pattern++) {
        if (*pattern == ' ' || *pattern == ',') {
            const int next = after_separator(page, at);
            const bool is_lost =
                *pattern == ',' && !memchr(page->text + at, ',', (size_t)(next - at));
            at = is_lost && !may_lose_comma(set, page, reading->form, next) ? -1 : next;
        } else if (*pattern >= 'a') {
            at = match_operand(set, page, at, pattern, operand++);
        } else {
            at = *pattern == ')' ? after_spaces(page, at) : at;
            at = may_be_letter(page->text[at], *pattern) ? at + 1 : -1;
            at = at >= 0 && *pattern == '(' ? after_spaces(page, at) : at;
        }
    }
    return at >= 0 && strchr(" \t\n|;", page->text[at]) ? at : -1;
}

static bool is_mnemonic_of(const Page *page, Span word, const PrintedForm *form)
{
    int i = 0;
    while (i < word.length && form->text[i] &&
           may_be_letter(page->text[word.at + i], form->text[i])) {
        i++;
    }
    return i == word.length && (form->text[i] == ' ' || form->text[i] == 0);
}

/* Keeps the readings that take in the most text. */
static void find_readings(InstructionSet *set, const Page *page, Span word,
                          PrintedStatement *statement)
{
    for (size_t i = 0; i < set->forms.count; i++) {
        Reading reading = {&set->forms.items[i]};
        if (!may_be_letter(page->text[word.at], reading.form->text[0]) ||
            !may_be_letter(page->text[word.at + 1], reading.form->text[1])) {
            i = (size_t)set->next_start[i] - 1;
            continue;
        }
        if (is_mnemonic_of(page, word, reading.form)) {
            statement->first_bare = statement->bare_count ? statement->first_bare : (int)i;
            statement->bare_count = (int)i + 1 - statement->first_bare;
        }
        const int length = match_form(set, page, word.at, &reading) - word.at;
        if (length > statement->span.length) {
            statement->span.length = length;
            set->readings.count = (size_t)statement->first_reading;
        }
        if (length > 0 && length == statement->span.length) {
            ARRAY_ADD(set->readings, reading);
        }
    }
    statement->reading_count = (int)set->readings.count - statement->first_reading;
}

/* Where books print a mnemonic alone, the first word of its comment looks like a label. */
static bool may_be_comment(const Page *page, Span word, Span statement)
{
    const int at = after_separator(page, span_end(word));
    const char first = page->text[at];
    const bool has_mark = memchr(page->text + at, ',', (size_t)later(span_end(statement), at) - at);
    return at >= span_end(statement) || (!is_digit(first) && is_word_character(first) && !has_mark);
}

static bool read_instruction(InstructionSet *set, const Page *page, Span word,
                             PrintedStatement *statement)
{
    find_readings(set, page, word, statement);
    if (statement->reading_count > 0) {
        statement->opcode = set->readings.items[statement->first_reading].form->bytes[0];
        const char *after = page->text + span_end(statement->span);
        const bool is_word =
            statement->span.length > word.length + 2 && may_be_comment(page, word, statement->span);
        const bool goes_on = after[0] == ' ' && after[1] != ' ' && !strchr(";\n|", after[1]);
        const bool is_prose =
            !has_small_letter(page, word) && has_small_letter(page, statement->span);
        if (is_word && goes_on && is_prose && set->cpu->is_printed_bare) {
            statement->span = word;
            statement->reading_count = 0;
        } else if (!may_be_comment(page, word, statement->span) || !set->cpu->is_printed_bare) {
            statement->bare_count = 0;
        }
        return true;
    }
    const Span rest = value_at(page, after_spaces(page, span_end(word)));
    statement->is_garbled = page->text[span_end(rest)] == ',' || page->text[rest.at] == '(';
    statement->span = statement->is_garbled ? span_between(word.at, span_end(rest)) : word;
    if (page->text[span_end(statement->span)] == ',') {
        const Span second = value_at(page, after_spaces(page, span_end(statement->span) + 1));
        statement->span = span_between(word.at, span_end(second));
    }
    return statement->bare_count > 0 && (statement->is_garbled || set->cpu->is_printed_bare) &&
           strchr(" \t\n|;,", page->text[span_end(word)]);
}

static void set_datum(InstructionSet *set, const PrintedForm *form, PrintedStatement *statement)
{
    statement->first_reading = (int)set->readings.count;
    statement->reading_count = 1;
    ARRAY_ADD(set->readings, (Reading){form, {statement->value}});
}

static bool has_string(const Page *page, int at)
{
    const char *text = page->text + at;
    const char stop = text[strcspn(text, "\"';\t|\n")];
    return stop == '"' || stop == '\'';
}

static bool read_directive(InstructionSet *set, const Page *page, Span word,
                           PrintedStatement *statement)
{
    static const struct {
        const char *names;
        StatementKind kind;
        const PrintedForm *datum;
    } directives[] = {
        {"DEFB|DEFR|DEF8|DB|DFB|BYTE|BYT", STATEMENT_CODE, &byte_datum},
        {"DEFW|DW|DFW|WORD", STATEMENT_CODE, &word_datum},
        {"DEFM|DM|TEXT|ASCII", STATEMENT_TEXT, NULL},
        {"DEFS|DS|BER|DEES|DFFS", STATEMENT_SPACE, NULL},
        {"ORG|0RG", STATEMENT_ORG, NULL},
        {"SECTION|ALIGN", STATEMENT_SECTION, NULL},
        {"EQU", STATEMENT_EQU, NULL},
        {"END", STATEMENT_END, NULL},
    };
    if (page->text[span_end(word)] == ':') {
        return false;
    }
    size_t i = 0;
    while (!span_is_one_of(page, word, directives[i].names)) {
        if (++i == COUNT_OF(directives)) {
            return false;
        }
    }
    statement->kind = directives[i].kind;
    statement->value = value_at(page, after_separator(page, span_end(word)));
    statement->span = span_between(statement->span.at, span_end(statement->value));
    if (statement->kind == STATEMENT_SECTION) {
        statement->kind = STATEMENT_ORG;
        statement->value = (Span){0};
        return true;
    }
    const bool is_string = has_string(page, statement->value.at);
    if (directives[i].datum && is_string) {
        statement->kind = STATEMENT_TEXT;
    } else if (directives[i].datum) {
        set_datum(set, directives[i].datum, statement);
        statement->list_offset = page->text[span_end(statement->value)] == ',' ? 0 : -1;
    }
    if (statement->kind == STATEMENT_TEXT && !is_string) {
        return false;
    }
    return statement->kind == STATEMENT_END ||
           (statement->kind == STATEMENT_SPACE && word.length == 4) ||
           (statement->value.length > 0 && statement->value.at > span_end(word));
}

bool read_statement(InstructionSet *set, const Page *page, int at, PrintedStatement *statement)
{
    *statement = (PrintedStatement){
        .span = {at, 0}, .list_offset = -1, .first_reading = (int)set->readings.count};
    const int start = at + (page->text[at] == '.');
    const Span word = span_between(start, after_word(page, start));
    return word.length >= 2 && word.length <= 8 &&
           (read_directive(set, page, word, statement) ||
            (start == at && read_instruction(set, page, word, statement)));
}

bool read_next_datum(InstructionSet *set, const Page *page, PrintedStatement *statement)
{
    const int end = span_end(statement->span);
    if (statement->kind != STATEMENT_CODE || statement->value.length == 0 ||
        page->text[end] != ',') {
        return false;
    }
    statement->label = (Span){0};
    statement->span = statement->value = value_at(page, after_spaces(page, end + 1));
    const PrintedForm *form = set->readings.items[statement->first_reading].form;
    statement->list_offset += form->size;
    set_datum(set, form, statement);
    return statement->value.length > 0;
}

bool reading_at(const InstructionSet *set, const PrintedStatement *statement, int index,
                Reading *reading)
{
    const int bare = index - statement->reading_count;
    if (bare < 0) {
        *reading = set->readings.items[statement->first_reading + index];
    } else if (bare < statement->bare_count) {
        *reading = (Reading){&set->forms.items[statement->first_bare + bare]};
    }
    return bare < statement->bare_count;
}
