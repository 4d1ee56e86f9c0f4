/* Finds the lines of BASIC, and joins what was wrapped. A row that starts with digits need not
 * start a line: the break may have come in a number. */
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "import/basic.h"

/* Past these sizes a statement is no longer checked while it is joined, and no longer joined. */
enum { CHECKED_SIZE = 512, STATEMENT_LIMIT = 65536, ROWS_AHEAD = 8 };
/* Joining checks a statement anew for each of its rows. It stops doing so after this many bytes in
 * all, which is several times what the largest program needs. */
enum { JOIN_CHECK_LIMIT = 500000 };
enum { LONGEST_KEYWORD = 16 };

/* A line of the page, without its margins or the bars of a table. */
typedef struct PrintedRow {
    Span span;
    int indent;
    bool is_whole; /* there is no other cell in the line */
    int number;    /* that it starts with, or -1 */
    Span number_span;
    Span rest;
} PrintedRow;

typedef struct Joiner {
    BasicListing *basic;
    const BasicText *language;
    Page *page;
    BasicLine *line; /* the one that a further row would go on, or NULL */
    int indent;      /* of its number */
    int width;       /* of its last row, on the screen */
    size_t quotes;   /* in its text */
    size_t last_row;
} Joiner;

static PrintedRow row_at(const Page *page, size_t index)
{
    const Span line = page->lines.items[index];
    const char *text = page->text;
    const bool in_table = text[line.at] == '|';
    const int at = line.at + (int)strspn(text + line.at, in_table ? " \t|" : " \t");
    int end = in_table ? at + (int)strcspn(text + at, "|\n") : span_end(line);
    PrintedRow row = {.indent = in_table ? 0 : at - line.at, .number = -1};
    row.is_whole = text[end + (int)strspn(text + end, " \t|")] == '\n';
    while (end > at && is_blank(text[end - 1])) {
        end--;
    }
    row.span = span_between(at, end);
    const int digits = (int)strspn(text + at, "0123456789");
    const int with_twins = (int)strspn(text + at, "0123456789OILB");
    const bool has_twins =
        is_blank(text[at + with_twins]) && (int)strspn(text + at, "OILB") < with_twins;
    row.number_span = (Span){at, has_twins ? with_twins : digits};
    int64_t number;
    if (row.number_span.length <= 4 &&
        read_misread_digits(plain_text(page, row.number_span).text, 10, &number) < COST_NEVER) {
        const int rest = (int)(skip_blanks(text + span_end(row.number_span)) - text);
        row.number = (int)number;
        row.rest = span_between(rest < end ? rest : end, end);
    }
    return row;
}

static void add_place(BasicLine *line, int place)
{
    while (line->places.count < line->text.size) {
        ARRAY_ADD(line->places, place);
    }
}

static void add_span(const Page *page, Span span, BasicLine *line)
{
    for (int at = span.at; at < span_end(span); at++) {
        if (page->text[at] == UNKNOWN_GLYPH) {
            add_original(page, (Span){at, 1}, &line->text);
        } else {
            kit8_buffer_add(&line->text, page->text[at] == '\t' ? " " : &page->text[at], 1);
        }
        add_place(line, at);
    }
}

static void free_line(BasicLine *line)
{
    kit8_buffer_free(&line->text);
    free(line->places.items);
}

static Span first_word(const Page *page, Span span)
{
    int end = span.at;
    while (end < span_end(span) && (is_word_character(page->text[end]) || page->text[end] == '$')) {
        end++;
    }
    return span_between(span.at, end);
}

static bool is_valid(const Joiner *joiner, const BasicLine *line)
{
    size_t progress;
    return line->text.size > CHECKED_SIZE ||
           joiner->language->check(statement_in(line), &progress, NULL);
}

/* In small letters it may be a sentence, such as "3 new keys", and with no space a misread address.
 * Then it must be right. */
static bool starts_line(const Joiner *joiner, PrintedRow row)
{
    const Page *page = joiner->page;
    if (row.number < 0 || row.number > joiner->language->last_line ||
        !joiner->language->starts_statement(plain_text(page, row.rest).text)) {
        return false;
    }
    const Span word = first_word(page, row.rest);
    const bool is_apart = row.rest.at > span_end(row.number_span);
    if (!has_small_letter(page, word) && is_apart) {
        return true;
    }
    BasicLine line = {0};
    add_span(page, row.rest, &line);
    const bool fits = (!is_apart || joiner->language->is_keyword(plain_text(page, word).text)) &&
                      is_valid(joiner, &line);
    free_line(&line);
    return fits;
}

static size_t count_quotes(const Page *page, Span span)
{
    size_t count = 0;
    for (int at = span.at; at < span_end(span); at++) {
        count += page->text[at] == '"';
    }
    return count;
}

static bool is_in_string(const Joiner *joiner)
{
    return joiner->quotes % 2 == 1 && !joiner->language->is_remark(statement_in(joiner->line));
}

static bool is_valid_so_far(const Joiner *joiner, const BasicLine *line)
{
    joiner->basic->checked_bytes += line->text.size <= CHECKED_SIZE ? line->text.size : 0;
    return joiner->basic->checked_bytes > JOIN_CHECK_LIMIT || is_valid(joiner, line);
}

static bool is_full(const Joiner *joiner, int width)
{
    return abs(width - joiner->language->columns) <= 1;
}

static bool is_prose(const Joiner *joiner, PrintedRow row)
{
    int small = 0;
    for (int at = row.span.at; at < span_end(row.span); at++) {
        small += joiner->page->glyphs[at].is_small;
    }
    const BasicLine *line = joiner->line;
    const bool is_in_capitals = !line || !joiner->page->glyphs[line->places.items[0]].is_small;
    return small * 2 > row.span.length &&
           (is_in_capitals || row.span.length > 2 * joiner->language->columns);
}

/* The number of the line that comes after a few more rows with no prose among them, or -1. */
static int next_number(const Joiner *joiner, size_t index)
{
    for (size_t i = index + 1; i < joiner->page->lines.count && i <= index + ROWS_AHEAD; i++) {
        const PrintedRow row = row_at(joiner->page, i);
        if (starts_line(joiner, row)) {
            return row.number;
        }
        if (is_prose(joiner, row)) {
            break;
        }
    }
    return -1;
}

static bool ends_in_keyword(const Joiner *joiner, const char *more)
{
    const char *text = statement_in(joiner->line);
    const char *start = text + joiner->line->text.size;
    const char *first = start - earlier(joiner->line->text.size, LONGEST_KEYWORD);
    while (start > first && (is_capital(start[-1]) || start[-1] == '$')) {
        start--;
    }
    return joiner->language->is_keyword(phrase("%s%s", start, more).text);
}

/* The screen breaks anywhere, and a typesetter between words. */
static bool needs_space(const Joiner *joiner, PrintedRow row)
{
    const char *text = statement_in(joiner->line);
    const char last = text[joiner->line->text.size - 1];
    const Phrase word = plain_text(joiner->page, first_word(joiner->page, row.span));
    const bool is_short = joiner->width < joiner->language->columns;
    const bool in_number = is_digit(last) && is_digit(word.text[0]);
    if (joiner->language->is_remark(text) || is_in_string(joiner)) {
        return (last != '"' || row.indent == 1) &&
               !(in_number && row.indent != 1 && is_full(joiner, joiner->width)) &&
               (is_short || row.indent > joiner->indent || row.indent == 1);
    }
    if (!is_word_character(last) || !word.text[0] || ends_in_keyword(joiner, word.text)) {
        return false;
    }
    return ends_in_keyword(joiner, "") || joiner->language->is_keyword(word.text);
}

static void join(const Joiner *joiner, PrintedRow row, BasicLine *line)
{
    if (needs_space(joiner, row)) {
        kit8_buffer_add(&line->text, " ", 1);
        add_place(line, row.span.at);
    }
    add_span(joiner->page, row.span, line);
}

static bool is_valid_with(const Joiner *joiner, PrintedRow row)
{
    BasicLine trial = {0};
    if (joiner->line->text.size > CHECKED_SIZE) {
        return true;
    }
    kit8_buffer_add(&trial.text, joiner->line->text.data, joiner->line->text.size);
    join(joiner, row, &trial);
    const bool valid = is_valid_so_far(joiner, &trial);
    free_line(&trial);
    return valid;
}

/* A line whose keyword was misread is known by its number, which is in order. */
static bool is_garbled_line(const Joiner *joiner, PrintedRow row, size_t index)
{
    const Span word = first_word(joiner->page, row.rest);
    if (row.number < 0 || word.length < 2 || row.rest.at == span_end(row.number_span) ||
        is_prose(joiner, row) ||
        joiner->language->is_keyword(plain_text(joiner->page, word).text) ||
        (int)strspn(joiner->page->text + word.at, "0123456789ABCDEF") == word.length) {
        return false;
    }
    const int next = next_number(joiner, index);
    if (!joiner->line) {
        return row.number < next && starts_line(joiner, row_at(joiner->page, index + 1));
    }
    return row.number > joiner->line->number && (next < 0 || row.number < next) &&
           !is_in_string(joiner) && row.indent <= joiner->indent &&
           (index == joiner->last_row + 1 || next >= 0);
}

/* An address and a byte. */
static bool looks_like_code(const Page *page, PrintedRow row)
{
    static const char digits[] = "0123456789ABCDEF";
    const char *text = page->text + row.span.at;
    const size_t address = strspn(text, digits);
    const char *bytes = skip_blanks(text + address + (text[address] == ':'));
    const size_t length = strspn(bytes, digits);
    return (address == 4 || address == 5) && length >= 2 && !is_word_character(bytes[length]);
}

static bool goes_on(const Joiner *joiner, PrintedRow row, size_t index)
{
    const bool is_next = index == joiner->last_row + 1;
    const bool is_indented = row.indent > joiner->indent && is_next;
    if (joiner->line->text.size > STATEMENT_LIMIT || (is_prose(joiner, row) && !is_indented)) {
        return false;
    }
    const bool is_open =
        !is_indented && (is_in_string(joiner) || !is_valid_so_far(joiner, joiner->line));
    const bool was_full = is_full(joiner, joiner->width);
    if (!is_next) {
        return is_open ? is_valid_with(joiner, row) || is_full(joiner, row.span.length)
                       : was_full && next_number(joiner, index) > joiner->line->number &&
                             is_valid_with(joiner, row);
    }
    const bool is_between = next_number(joiner, index) > joiner->line->number;
    if (!is_between && looks_like_code(joiner->page, row)) {
        return false;
    }
    if (is_indented || (is_open && was_full) ||
        ((is_open || was_full) && (is_between || is_valid_with(joiner, row)))) {
        return true;
    }
    if (is_between || was_full) {
        report(joiner->page, KIT8_FINDING_DOUBT, row.span, NO_ADDRESS,
               MESSAGE("row-continues-line",
                       "this row has no line number; it is taken as the rest of line %d"),
               joiner->line->number);
    }
    return is_between || was_full;
}

static void start_line(Joiner *joiner, PrintedRow row)
{
    BasicListing *basic = joiner->basic;
    ARRAY_ADD(basic->lines, (BasicLine){row.number, row.number_span});
    joiner->line = &basic->lines.items[basic->lines.count - 1];
    add_span(joiner->page, row.rest, joiner->line);
    joiner->quotes = count_quotes(joiner->page, row.rest);
    joiner->indent = row.indent;
    joiner->width = joiner->language->number_width + 1 + row.rest.length;
}

static void add_row(Joiner *joiner, PrintedRow row)
{
    if (is_in_string(joiner) && joiner->width < joiner->language->columns - 1) {
        report(
            joiner->page, KIT8_FINDING_DOUBT, row.span, NO_ADDRESS,
            MESSAGE("spaces-may-be-missing",
                    "the row before ends short inside a string, so spaces may be missing there"));
    }
    /* After a full row, a space between the two stands at the start of this one. */
    const bool starts_with_space =
        joiner->width == joiner->language->columns && (row.indent == 1 || needs_space(joiner, row));
    join(joiner, row, joiner->line);
    joiner->quotes += count_quotes(joiner->page, row.span);
    joiner->width = row.span.length + starts_with_space;
}

/* Returns whether the row is BASIC. */
static bool take_row(Joiner *joiner, PrintedRow row, size_t index)
{
    const bool closes_string = joiner->line && is_in_string(joiner) &&
                               is_full(joiner, joiner->width) && row.number <= joiner->line->number;
    if (!closes_string && (starts_line(joiner, row) || is_garbled_line(joiner, row, index))) {
        start_line(joiner, row);
        return true;
    }
    if (joiner->line && row.is_whole && goes_on(joiner, row, index)) {
        add_row(joiner, row);
        return true;
    }
    joiner->line = NULL;
    return false;
}

void find_basic_lines(BasicListing *basic, bool *is_taken)
{
    Joiner joiner = {basic, basic->language, basic->page};
    for (size_t i = 0; i < basic->page->lines.count; i++) {
        const PrintedRow row = row_at(basic->page, i);
        if (row.span.length > 0 && take_row(&joiner, row, i)) {
            is_taken[i] = row.is_whole;
            joiner.last_row = i;
        }
    }
}

void basic_listing_free(BasicListing *basic)
{
    for (size_t i = 0; i < basic->lines.count; i++) {
        free_line(&basic->lines.items[i]);
    }
    free(basic->lines.items);
}
