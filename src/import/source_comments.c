/* Finds each row's comments: the one in its own line, the lines in which that goes on, and the
 * lines of comment above it. */
#include <stdlib.h>
#include <string.h>

#include "import/source.h"
#include "import/words.h"

/* A scan may move the lines of one comment this far against each other. */
enum { COLUMN_SLACK = 3 };
/* A comment may have been wrapped at the end of a line that is this long. */
enum { FULL_LINE = 48 };

typedef struct Gatherer {
    const Listing *listing;
    const Page *page;
    RowComments *comments;
    int row;            /* the last, or NONE before the first */
    bool is_open;       /* nothing but its comment has followed it */
    int field_column;   /* of its last field */
    int comment_column; /* of the last comment beside a row, or NONE */
    int wrapped_width;  /* of the line before, if its comment may go on at the margin; or 0 */
    Kit8Buffer waiting; /* lines for the next row */
} Gatherer;

/* A border of a cell counts for more than any indent. */
static int column_of(const Page *page, Span line, int at)
{
    int cells = 0;
    for (int i = line.at; i < at; i++) {
        cells += page->text[i] == '\t' || page->text[i] == '|';
    }
    return cells > 0 ? cells * CELL_GAP : at - line.at;
}

/* Adds the text with single spaces, and without the borders of a table at its end. */
static void add_comment(const Page *page, Span span, Kit8Buffer *text)
{
    while (span.length > 0 && strchr(" \t|", page->text[span_end(span) - 1])) {
        span.length--;
    }
    Kit8Buffer original = {0};
    for (int at = span.at; at < span_end(span); at++) {
        if (!is_blank(page->text[at]) || (at > span.at && !is_blank(page->text[at - 1]))) {
            add_original(page, (Span){at, 1}, &original);
        }
    }
    if (original.size > 0 && text->size > 0) {
        kit8_buffer_add(text, " ", 1);
    }
    kit8_buffer_add_printable(text, kit8_buffer_text(&original));
    kit8_buffer_free(&original);
}

static bool has_words(const Page *page, Span span)
{
    for (int at = span.at; at < span_end(span); at++) {
        if (is_word_character(page->text[at])) {
            return true;
        }
    }
    return false;
}

/* The mark that starts a comment, after nothing but numbers and a label; or an empty word. */
static Word find_mark(const Page *page, Span line, bool *has_label)
{
    Word word = word_from(page, line.at);
    if (span_is(page, word.span, ":")) {
        return word;
    }
    while (word.legibility == CLEAN_NUMBER || (word.has_colon && !*has_label)) {
        *has_label |= word.legibility != CLEAN_NUMBER;
        word = word_after(page, word);
    }
    return span_is(page, word.span, ";") ? word : (Word){0};
}

static void take_line_without_row(Gatherer *gatherer, Span line)
{
    const Page *page = gatherer->page;
    bool has_label = false;
    const Word mark = find_mark(page, line, &has_label);
    const bool is_marked = mark.span.length > 0;
    const Word first = is_marked ? mark : word_from(page, line.at);
    const Span text = span_between(is_marked ? span_end(mark.span) : first.span.at, span_end(line));
    const int column = column_of(page, line, first.span.at);
    const bool is_right = gatherer->is_open && !has_label && column > gatherer->field_column;
    const bool is_wrapped = line.length <= gatherer->wrapped_width && !is_marked && !has_label &&
                            page->text[span_end(line) - (line.length > 0)] != ':';
    gatherer->wrapped_width = 0;
    const bool is_line_number = gatherer->listing->is_from_assembler && !is_marked &&
                                word_after(page, first).span.length == 0 &&
                                is_decimal(page, first.span);
    if (!has_words(page, text) || is_line_number) {
        gatherer->is_open &= is_marked;
    } else if (is_right && (is_marked || column >= gatherer->comment_column - COLUMN_SLACK)) {
        add_comment(page, text, &gatherer->comments[gatherer->row].beside);
        gatherer->comment_column = column;
    } else if (is_wrapped && !is_right) {
        add_comment(page, text, &gatherer->comments[gatherer->row].beside);
    } else if (is_marked) {
        kit8_buffer_print(&gatherer->waiting, ";");
        add_comment(page, text, &gatherer->waiting);
        kit8_buffer_print(&gatherer->waiting, "\n");
        gatherer->is_open = false;
    } else if (!is_right && !has_label) {
        buffer_clear(&gatherer->waiting);
        gatherer->is_open = false;
        gatherer->comment_column = NONE;
    }
}

/* `first` and `last` are the rows at the left and at the right of the line. */
static void take_line_with_rows(Gatherer *gatherer, Span line, int first, int last)
{
    const Row *row = &gatherer->listing->rows.items[last];
    const Field *fields = fields_of(gatherer->listing, row);
    gatherer->comments[first].before = gatherer->waiting;
    gatherer->waiting = (Kit8Buffer){0};
    gatherer->row = last;
    gatherer->wrapped_width = row->runs_into_prose && line.length >= FULL_LINE ? line.length : 0;
    gatherer->is_open = row->field_count > 0;
    if (row->field_count > 0) {
        gatherer->field_column =
            column_of(gatherer->page, line, fields[row->field_count - 1].span.at);
    }
    if (row->comment.length > 0) {
        gatherer->comment_column = column_of(gatherer->page, line, row->comment.at);
    }
}

void gather_comments(const Listing *listing, RowComments *comments)
{
    typedef struct Ends {
        bool has_rows;
        int first;
        int last;
    } Ends;
    const Page *page = listing->page;
    const Row *rows = listing->rows.items;
    Ends *lines = allocate((page->lines.count + 1) * sizeof *lines);
    for (int i = 0; i < (int)listing->rows.count; i++) {
        Ends *ends = &lines[rows[i].line - line_of(page, page->lines.items[0])];
        ends->first =
            !ends->has_rows || rows[i].indent < rows[ends->first].indent ? i : ends->first;
        ends->last = !ends->has_rows || rows[i].indent > rows[ends->last].indent ? i : ends->last;
        ends->has_rows = true;
        add_comment(page, rows[i].comment, &comments[i].beside);
    }
    Gatherer gatherer = {listing, page, comments, NONE, .comment_column = NONE};
    for (size_t i = 0; i < page->lines.count; i++) {
        if (lines[i].has_rows) {
            take_line_with_rows(&gatherer, page->lines.items[i], lines[i].first, lines[i].last);
        } else {
            take_line_without_row(&gatherer, page->lines.items[i]);
        }
    }
    kit8_buffer_free(&gatherer.waiting);
    free(lines);
}
