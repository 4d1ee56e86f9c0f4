/* BASIC says nothing twice, but it has a grammar, its lines are in order, and its variables are set
 * before they are used. */
#include <stdlib.h>
#include <string.h>

#include "asm/names.h"
#include "base/message.h"
#include "import/basic.h"

enum { MENDED_SIZE = 256, CHECK_LIMIT = 20000, SLIP_LIMIT = 4 };

typedef struct Checker {
    BasicListing *basic;
    const BasicText *language;
    Page *page;
    Names assigned;
    Names reported;
    bool *has_line;
} Checker;

static Span span_in(const BasicLine *line, size_t first, size_t end)
{
    const int at = line->places.items[earlier(first, line->places.count - 1)];
    const int last = line->places.items[earlier(later(end, first + 1), line->places.count) - 1];
    return span_between(at, (last > at ? last : at) + 1);
}

static bool is_in_name(char character)
{
    return is_capital(character) || is_digit(character);
}

static size_t word_length(const char *text)
{
    size_t length = 0;
    while (is_in_name(text[length])) {
        length++;
    }
    return length + (length > 0 && text[length] == '$');
}

static Phrase word_around(const char *text, size_t at, size_t *start)
{
    for (*start = at; *start > 0 && is_in_name(text[*start - 1]);) {
        --*start;
    }
    return phrase("%.*s", (int)word_length(text + *start), text + *start);
}

static bool follows_one_of(const char *text, size_t at, const char *const *words)
{
    while (at > 0 && text[at - 1] == ' ') {
        at--;
    }
    for (; *words; words++) {
        const size_t length = strlen(*words);
        if (at >= length && strncmp(text + at - length, *words, length) == 0) {
            return true;
        }
    }
    return false;
}

static const char *const setters[] = {"LET", "FOR", "INPUT", "DIM", "NEXT", NULL};

static bool is_statement_at(const Checker *checker, const char *text, size_t at)
{
    return (at == 0 || follows_one_of(text, at, (const char *[]){"THEN", NULL})) &&
           checker->language->starts_statement(text + at);
}

/* Steps to the next word outside strings. Returns false after the last. */
static bool next_word(const char *text, size_t *at, size_t *length)
{
    for (*at += *length; text[*at] && !is_in_name(text[*at]); ++*at) {
        const char *close = text[*at] == '"' ? strchr(text + *at + 1, '"') : NULL;
        *at = close ? (size_t)(close - text) : *at;
    }
    *length = word_length(text + *at);
    return *length > 0 && strncmp(text + *at, "REM", 3) != 0;
}

static void note_assignments(Checker *checker, const BasicLine *line)
{
    const char *text = statement_in(line);
    for (size_t at = 0, length = 0; next_word(text, &at, &length);) {
        if (follows_one_of(text, at, setters)) {
            names_set(&checker->assigned, phrase("%.*s", (int)length, text + at).text, 0);
        }
    }
}

/* Whether the character at `at`, just put there, may have been misread as `printed`. A letter that
 * is a variable, or a digit that could start one, would make many a wrong line right. */
static bool is_plausible(const Checker *checker, const char *text, size_t at, char printed)
{
    size_t start;
    const Phrase word = word_around(text, at, &start);
    if (is_capital(text[at])) {
        return checker->language->is_keyword(word.text) ||
               (is_statement_at(checker, text, start) && !is_capital(text[at + 1])) ||
               (strlen(word.text) == 1 && follows_one_of(text, at, setters));
    }
    return !is_digit(text[at]) || is_in_name(text[at + 1]) ||
           names_find(&checker->assigned, (char[]){printed, 0}) < 0;
}

typedef struct Slip {
    size_t at;
    char meant;
    size_t progress; /* SIZE_MAX if it makes the statement right */
} Slip;

/* The changes of one character that bring the statement furthest. Returns how many tie. */
static size_t find_slips(Checker *checker, char *text, size_t progress, Slip *slips)
{
    static const char twins[] = "O0 I1 L1 B8 S5 Z2 S$ #$ 0O 1I 1L 8B 5S :; ., ";
    size_t count = 0;
    for (size_t at = 0; text[at]; at++) {
        const char printed = text[at];
        for (const char *pair = twins; *pair; pair += 3) {
            Slip slip = {at, pair[1]};
            text[at] = pair[1];
            const bool is_tried = printed == pair[0] && is_plausible(checker, text, at, printed) &&
                                  checker->basic->checks++ < CHECK_LIMIT;
            if (is_tried && checker->language->check(text, &slip.progress, NULL)) {
                slip.progress = SIZE_MAX;
            }
            text[at] = printed;
            count = slip.progress > progress ? 0 : count;
            if ((slip.progress > progress || (slip.progress == progress && count > 0)) &&
                count < CANDIDATE_LIMIT) {
                slips[count++] = slip;
                progress = slip.progress;
            }
        }
    }
    return checker->basic->checks < CHECK_LIMIT ? count : 0;
}

static void report_slips(Checker *checker, BasicLine *line, const char *mended)
{
    const char *text = statement_in(line);
    for (size_t at = 0, start; text[at]; at++) {
        if (text[at] != mended[at]) {
            Phrase meant = word_around(mended, at, &start);
            if (!is_in_name(mended[at]) && mended[at] != '$') {
                meant = phrase("%c", mended[at]);
                start = at;
            }
            const Span span = span_in(line, start, start + strlen(meant.text));
            report(checker->page, KIT8_FINDING_REPAIR, span, NO_ADDRESS,
                   MESSAGE("basic-sign-mended", "`%s` is %s, which alone makes line %d right"),
                   original_text(checker->page, span).text, meant.text, line->number);
            suggest(checker->page, meant.text);
            at = later(at, start + strlen(meant.text) - 1);
        }
    }
    memcpy(line->text.data, mended, line->text.size);
}

/* Returns whether the line is right, or has been made so. */
static bool check_grammar(Checker *checker, BasicLine *line)
{
    Kit8Error error;
    size_t progress;
    if (checker->language->check(statement_in(line), &progress, &error)) {
        return true;
    }
    char *text = text_duplicate(statement_in(line));
    Slip slips[CANDIDATE_LIMIT];
    size_t count = 0;
    for (int i = 0; i < SLIP_LIMIT && progress != SIZE_MAX && line->text.size <= MENDED_SIZE; i++) {
        count = find_slips(checker, text, progress, slips);
        if (count != 1) {
            break;
        }
        text[slips->at] = slips->meant;
        progress = slips->progress;
    }
    if (progress == SIZE_MAX) {
        report_slips(checker, line, text);
    } else {
        report(checker->page, KIT8_FINDING_DOUBT, span_in(line, 0, line->text.size), NO_ADDRESS,
               MESSAGE("basic-line-wrong", "line %d: %s"), line->number, error.message);
    }
    for (size_t i = 0; i < count && count > 1 && slips->progress == SIZE_MAX; i++) {
        const char printed = text[slips[i].at];
        text[slips[i].at] = slips[i].meant;
        suggest(checker->page, text);
        text[slips[i].at] = printed;
    }
    free(text);
    return progress == SIZE_MAX;
}

static void check_name(Checker *checker, const BasicLine *line, size_t at, size_t length)
{
    const char *text = statement_in(line);
    const Phrase name = phrase("%.*s", (int)length, text + at);
    if (checker->language->is_keyword(name.text) ||
        names_find(&checker->assigned, name.text) >= 0 ||
        names_find(&checker->reported, name.text) >= 0) {
        return;
    }
    names_set(&checker->reported, name.text, 0);
    int64_t number;
    const bool is_like_number = read_misread_digits(name.text, 10, &number) < COST_NEVER;
    report(checker->page, is_like_number || length > 2 ? KIT8_FINDING_DOUBT : KIT8_FINDING_NOTE,
           span_in(line, at, at + length), NO_ADDRESS,
           MESSAGE("variable-never-set", "no line sets `%s`, which line %d uses"), name.text,
           line->number);
    if (is_like_number) {
        suggest(checker->page, phrase("%d", (int)number).text);
        suggest(checker->page, name.text);
    }
}

static void check_words(Checker *checker, const BasicLine *line)
{
    static const char *const jumps[] = {"GOTO", "GOSUB", NULL};
    const char *text = statement_in(line);
    for (size_t at = 0, length = 0; next_word(text, &at, &length);) {
        uint64_t target;
        if (is_capital(text[at]) && !is_statement_at(checker, text, at) &&
            !follows_one_of(text, at, (const char *[]){"GO", NULL})) {
            check_name(checker, line, at, length);
        } else if (follows_one_of(text, at, jumps) &&
                   text_to_number(text + at, 10, (uint64_t)checker->language->last_line, &target) &&
                   !checker->has_line[target]) {
            report(checker->page, KIT8_FINDING_NOTE, span_in(line, at, at + length), NO_ADDRESS,
                   MESSAGE("no-such-line", "the listing has no line %d"), (int)target);
        }
    }
}

static void report_twins(Checker *checker, const BasicLine *line)
{
    Page *page = checker->page;
    if (has_foreign_letter(page, line->number_span) ||
        strpbrk(plain_text(page, line->number_span).text, "OILB")) {
        report(page, KIT8_FINDING_REPAIR, line->number_span, NO_ADDRESS,
               MESSAGE("line-number-lookalike", "line number `%s` is %d, which it looks like"),
               original_text(page, line->number_span).text, line->number);
        suggest(page, phrase("%d", line->number).text);
    }
    for (size_t i = 0; i < line->places.count; i++) {
        const Span span = {line->places.items[i], 1};
        if (page->glyphs[span.at].is_foreign && line->text.data[i] != ' ') {
            report(page, KIT8_FINDING_REPAIR, span, NO_ADDRESS,
                   MESSAGE("character-lookalike", "`%s` is %c, which it looks like"),
                   original_text(page, span).text, page->text[span.at]);
            suggest(page, plain_text(page, span).text);
        }
    }
}

/* A line in doubt still goes in, to be mended on the machine: as it is, or else as a remark. */
static void add_statement(const Checker *checker, const BasicLine *line, Kit8Buffer *text)
{
    const char *statement = statement_in(line);
    Kit8Buffer known = {0};
    const bool can_store = checker->language->can_store(statement);
    while (*statement) {
        const uint32_t character = kit8_next_character(&statement);
        utf8_add(&known,
                 can_store || checker->language->has_character(character) ? character : '?');
    }
    kit8_buffer_print(text, "%d %s%s\n", line->number,
                      can_store || checker->language->can_store(kit8_buffer_text(&known)) ? ""
                                                                                          : "REM ",
                      kit8_buffer_text(&known));
    kit8_buffer_free(&known);
}

static int lower_line(const void *a, const void *b)
{
    const BasicLine *left = a;
    const BasicLine *right = b;
    return left->number != right->number ? left->number - right->number
                                         : left->number_span.at - right->number_span.at;
}

size_t check_basic_lines(BasicListing *basic, Kit8Buffer *text)
{
    Checker checker = {basic, basic->language, basic->page};
    BasicLine *lines = basic->lines.items;
    checker.has_line = allocate((size_t)basic->language->last_line + 1);
    for (size_t i = 0; i < basic->lines.count; i++) {
        note_assignments(&checker, &lines[i]);
        checker.has_line[lines[i].number] = true;
    }
    for (size_t i = 0; i < basic->lines.count; i++) {
        lines[i].first_finding = basic->page->findings.count;
        report_twins(&checker, &lines[i]);
        lines[i].is_valid = check_grammar(&checker, &lines[i]);
        lines[i].end_finding = basic->page->findings.count;
        note_assignments(&checker, &lines[i]);
        if (i > 0 && lines[i].number <= lines[i - 1].number) {
            report(
                basic->page, KIT8_FINDING_DOUBT, lines[i].number_span, NO_ADDRESS,
                MESSAGE(
                    "lines-out-of-order",
                    "line %d comes after line %d; if another program starts here, import its lines "
                    "alone, for only the first line of a number is kept"),
                lines[i].number, lines[i - 1].number);
        }
    }
    qsort(lines, basic->lines.count, sizeof *lines, lower_line);
    size_t count = 0;
    for (size_t i = 0; i < basic->lines.count; i++) {
        if (i == 0 || lines[i].number != lines[i - 1].number) {
            if (lines[i].is_valid) {
                check_words(&checker, &lines[i]);
            }
            add_statement(&checker, &lines[i], text);
            count++;
        } else {
            withdraw_repairs(basic->page, lines[i].first_finding, lines[i].end_finding);
        }
    }
    names_free(&checker.assigned);
    names_free(&checker.reported);
    free(checker.has_line);
    return count;
}
