/* Cuts each line into addresses, bytes, labels, statements and a comment. */
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "import/cutter.h"

enum { FIELD_LIMIT = 400000, ROW_FIELD_LIMIT = 1000 };

int count_fields(const Listing *listing, const Row *row, Role role)
{
    int count = 0;
    for (int i = 0; i < row->field_count; i++) {
        count += fields_of(listing, row)[i].role == role;
    }
    return count;
}

Field *field_in(const Listing *listing, const Row *row, Role role)
{
    for (int i = 0; i < row->field_count; i++) {
        if (fields_of(listing, row)[i].role == role) {
            return &fields_of(listing, row)[i];
        }
    }
    return NULL;
}

void add_field(Cutter *cutter, Field field)
{
    ARRAY_ADD(cutter->listing->fields, field);
    cutter->row.field_count++;
    cutter->is_too_long =
        cutter->row.field_count > ROW_FIELD_LIMIT || cutter->listing->fields.count > FIELD_LIMIT;
}

/* Where two rows were scanned as one, the first cell has both addresses. */
static void settle_roles(Cutter *cutter)
{
    Field *fields = fields_of(cutter->listing, &cutter->row);
    const Field *bytes = field_in(cutter->listing, &cutter->row, ROLE_BYTES);
    const bool has_several = (bytes && bytes->gap == CELL_GAP) || cutter->statements > 1;
    for (int i = 0; i < cutter->row.field_count && !cutter->is_run_on; i++) {
        if (fields[i].role == ROLE_EITHER && i > 0) {
            fields[i].role = has_several ? ROLE_ADDRESS : ROLE_BYTES;
        } else if (fields[i].role == ROLE_EITHER && bytes) {
            fields[i].role = ROLE_ADDRESS;
        }
    }
}

static void next_row(Cutter *cutter, int at)
{
    if (cutter->row.field_count > 0 || cutter->row.is_dotted) {
        settle_roles(cutter);
        ARRAY_ADD(cutter->listing->rows, cutter->row);
    }
    cutter->row = (Row){.line = cutter->page->glyphs[at].line,
                        .indent = at - cutter->line.at,
                        .first_field = (int)cutter->listing->fields.count};
    cutter->address = NONE;
    cutter->is_next_column = false;
    cutter->byte_words = cutter->byte_digits = cutter->statements = 0;
    cutter->in_source = cutter->bytes_ended = cutter->in_prose = cutter->has_semicolon = false;
}

bool has_bytes_yet(const Cutter *cutter)
{
    return cutter->byte_words > 0 ||
           (cutter->statements == 1 && cutter->row.field_count > 2 &&
            fields_of(cutter->listing, &cutter->row)[1].role == ROLE_EITHER);
}

/* Whether a second column of the page, or a second row in the line, starts here. */
static bool starts_next_row(Cutter *cutter, Word word)
{
    const Word next = word_after(cutter->page, word);
    const int distance = rough_address(cutter->page, word.digits) - cutter->address;
    if (cutter->row.field_count == 0 || !has_address_shape(cutter->page, word) || word.has_suffix ||
        word.digits.length > 5 || word.is_like_name || !has_bytes_yet(cutter) ||
        cutter->address == NONE || stands_as_directive(cutter, word)) {
        return false;
    }
    const bool has_bytes = next.legibility == CLEAN_NUMBER;
    const bool is_mnemonic_like = word.gap == CELL_GAP && next.span.length <= 4 &&
                                  next.span.length > 1 &&
                                  !has_small_letter(cutter->page, next.span);
    const bool has_statement =
        cutter->statements > 0 && (is_mnemonic_like || starts_statement(cutter, next));
    if (cutter->in_prose) {
        return word.gap > 1 && abs(distance) < 0x1000 &&
               (has_statement ||
                (has_bytes && starts_statement(cutter, word_after(cutter->page, next))) ||
                (is_plain_byte(next) && cutter->statements > 0 && distance > 0));
    }
    const bool follows_on = distance == cutter->byte_digits / 2 && cutter->byte_words <= 4;
    const bool stands_out = word.digits.length == 5 || word.has_colon || cutter->statements > 0 ||
                            (cutter->byte_words > 2 && cutter->last_number.digits.length == 2);
    return (has_bytes || has_statement) && abs(distance) < 0x1000 &&
           (follows_on || (stands_out && (distance > 0 || word.gap > 1)) ||
            (word.gap > 1 && word.gap >= cutter->last_number.gap && distance > 0 &&
             distance < 0x100));
}

static void start_comment(Cutter *cutter, Word word)
{
    const bool is_marked =
        span_is(cutter->page, word.span, ";") || span_is(cutter->page, word.span, ":");
    if (!cutter->in_prose && !cutter->is_run_on) {
        const int at = is_marked ? word_after(cutter->page, word).span.at : word.span.at;
        cutter->row.comment = span_between(at, at);
        cutter->row.runs_into_prose = !is_marked && word.gap < CELL_GAP;
    }
    if (!cutter->is_run_on && !(is_marked && !cutter->in_prose)) {
        cutter->row.comment = span_between(cutter->row.comment.at, span_end(word.span));
    }
    cutter->in_prose = true;
    cutter->has_semicolon |= is_marked;
}

/* In a table, a listing may stand to the right of something else. */
static bool starts_first_row(Cutter *cutter, Word word)
{
    const Word next = word_after(cutter->page, word);
    return cutter->in_prose && cutter->address == NONE && cutter->statements == 0 &&
           word.gap == CELL_GAP && word.legibility == CLEAN_NUMBER &&
           has_address_shape(cutter->page, word) && next.legibility == CLEAN_NUMBER &&
           (word_after(cutter->page, next).legibility == CLEAN_NUMBER ||
            starts_statement(cutter, word_after(cutter->page, next)));
}

/* What stood between the address and this word was a statement too garbled to know. */
static bool ends_garbled_statement(const Cutter *cutter, Word word)
{
    const Word next = word_after(cutter->page, word);
    const Span garbled = cutter->row.comment;
    return cutter->in_prose && cutter->address != NONE && cutter->byte_words == 0 &&
           garbled.length > 0 && garbled.length <= 20 && !cutter->has_semicolon &&
           word.legibility == CLEAN_NUMBER && word.span.length % 2 == 0 && !word.has_suffix &&
           word.span.length <= 8 && (word.gap > 1 || next.span.length == 0) &&
           (next.span.length == 0 || next.gap > 1) && !has_small_letter(cutter->page, garbled);
}

/* A little text before a dump's bytes was their address. */
static bool ends_garbled_address(const Cutter *cutter, Word word)
{
    bool fits = cutter->in_prose && !cutter->has_semicolon && cutter->row.field_count == 0 &&
                cutter->row.comment.length > 0 && cutter->row.comment.length <= 16;
    for (int i = 0; i < INSTRUCTION_WORDS && fits; i++, word = word_after(cutter->page, word)) {
        fits = is_plain_byte(word);
    }
    return fits;
}

/* A row of the next column whose address cannot be read looks like part of a comment. */
static void doubt_hidden_row(Cutter *cutter, Word word)
{
    PrintedStatement statement;
    const Word next = word_after(cutter->page, word);
    if (!cutter->in_prose || cutter->has_semicolon || cutter->is_run_on ||
        cutter->statements == 0 || cutter->address == NONE || word.legibility != CLEAN_NUMBER ||
        word.span.length % 2 == 1 || next.gap < 2) {
        return;
    }
    if (peek_statement(cutter, next.has_colon ? word_after(cutter->page, next) : next,
                       &statement) &&
        statement.kind == STATEMENT_CODE) {
        report(cutter->page, KIT8_FINDING_DOUBT, word.span, NO_ADDRESS,
               MESSAGE("row-taken-as-comment",
                       "this looks like a row with no address; it is taken as a comment"));
    }
}

/* Returns where the next word is to be looked for. */
static int take_word(Cutter *cutter, Word word)
{
    int end = span_end(word.span);
    if (!cutter->is_run_on && (starts_next_row(cutter, word) || starts_first_row(cutter, word))) {
        next_row(cutter, word.span.at);
        cutter->is_next_column = true;
    }
    if (stands_as_address(cutter, word)) {
        take_address(cutter, word);
        return end;
    }
    if (ends_garbled_statement(cutter, word)) {
        report(cutter->page, KIT8_FINDING_NOTE, cutter->row.comment, NO_ADDRESS,
               MESSAGE("bytes-unchecked", "`%s` is no instruction; the bytes stand unchecked"),
               original_text(cutter->page, cutter->row.comment).text);
        cutter->in_prose = cutter->row.runs_into_prose = false;
        cutter->row.comment = (Span){0};
        cutter->statements++;
    }
    if (ends_garbled_address(cutter, word)) {
        cutter->row.garbled_address = cutter->row.comment;
        cutter->row.comment = (Span){0};
        cutter->in_prose = cutter->row.runs_into_prose = false;
    }
    doubt_hidden_row(cutter, word);
    const bool is_open = !cutter->in_prose || cutter->is_run_on;
    if (is_open &&
        (take_mark(cutter, word) || take_broken_label(cutter, word, &end) ||
         (word.has_colon && take_label(cutter, word)) || take_statement(cutter, word, &end) ||
         take_label(cutter, word) || take_number(cutter, word))) {
        return end;
    }
    start_comment(cutter, word);
    return end;
}

static void cut_line(Cutter *cutter, Span line)
{
    Word word = word_from(cutter->page, line.at);
    cutter->line = line;
    cutter->is_run_on = is_run_on_table(cutter->page, line);
    cutter->last_number = (Word){0};
    next_row(cutter, word.span.at);
    while (word.span.length > 0 && !cutter->is_too_long) {
        word = word_from(cutter->page, take_word(cutter, word));
    }
    /* A label waits neither past prose nor past a row of a dump. In an assembler's listing, what
     * looks like prose is the call of a macro, whose lines follow. */
    const bool is_prose =
        cutter->in_prose && cutter->row.field_count == 0 && cutter->row.runs_into_prose;
    if ((is_prose && cutter->number_column == NONE) ||
        (cutter->statements == 0 &&
         cutter->byte_words > (cutter->number_column == NONE ? INSTRUCTION_WORDS : 0))) {
        cutter->label = (Span){0};
    }
    /* An assembler gives a label on a line of its own an address too. */
    if (cutter->label.at >= line.at && cutter->label.length > 0 && cutter->row.field_count == 1 &&
        fields_of(cutter->listing, &cutter->row)->span.length <= 5 && cutter->byte_words == 0) {
        fields_of(cutter->listing, &cutter->row)->role = ROLE_DROPPED;
    }
    next_row(cutter, span_end(line));
}

bool find_rows(Listing *listing, const bool *is_taken, Kit8Error *error)
{
    Page *page = listing->page;
    Cutter cutter = {listing, page, find_line_number_column(page)};
    listing->is_from_assembler = page->bar_is_operator = cutter.number_column != NONE;
    for (size_t i = 0; i < page->lines.count; i++) {
        if (!is_taken[i]) {
            cutter.line_index = i;
            cut_line(&cutter, page->lines.items[i]);
        }
        if (cutter.is_too_long) {
            const int line = line_of(page, page->lines.items[i]);
            kit8_fail(error, KIT8_BAD_INPUT,
                      MESSAGE("listing-too-many-fields", "line %d: a listing may have at most %d "
                                                         "numbers and mnemonics, and %d in a row"),
                      line, FIELD_LIMIT, ROW_FIELD_LIMIT);
            return fail_about_line(error, line);
        }
    }
    return true;
}
