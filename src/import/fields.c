/* Cuts each line into addresses, bytes, labels, statements and a comment. */
#include <stdlib.h>
#include <string.h>

#include "import/words.h"

/* More bytes than these in a row make a dump, which has no statements. */
enum { INSTRUCTION_WORDS = 4 };

enum { FIELD_LIMIT = 400000, ROW_FIELD_LIMIT = 1000 };

typedef struct Cutter {
    Listing *listing;
    Page *page;
    int number_column;
    int last_address;
    bool is_too_long;
    Span label; /* that waits for its statement */

    Span line;
    bool is_run_on;
    bool in_prose;
    bool has_semicolon;

    Row row;
    int address;
    int byte_words;
    int byte_digits;
    int statements;
    Word last_number;
    bool bytes_ended;
    bool in_source; /* past an assembler's own columns */
} Cutter;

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

static void add_field(Cutter *cutter, Field field)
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
    cutter->byte_words = cutter->byte_digits = cutter->statements = 0;
    cutter->in_source = cutter->bytes_ended = cutter->in_prose = cutter->has_semicolon = false;
}

/* Bytes that look like a second address count once a statement has followed them. */
static bool has_bytes_yet(const Cutter *cutter)
{
    return cutter->byte_words > 0 ||
           (cutter->statements == 1 && cutter->row.field_count > 2 &&
            fields_of(cutter->listing, &cutter->row)[1].role == ROLE_EITHER);
}

static bool is_at_end(const Cutter *cutter, Word word)
{
    return word.span.length == 0 || span_is(cutter->page, word.span, ";");
}

static bool is_plain_byte(Word word)
{
    return word.legibility == CLEAN_NUMBER && word.span.length == 2;
}

/* Bytes such as D1 or DECB also spell a mnemonic. */
static bool is_all_hex(const Cutter *cutter, Word word)
{
    return word.span.length % 2 == 0 &&
           (int)strspn(cutter->page->text + word.span.at, "0123456789ABCDEF") >= word.span.length;
}

static bool peek_statement(Cutter *cutter, Word word, PrintedStatement *statement)
{
    InstructionSet *set = &cutter->listing->set;
    const size_t readings = set->readings.count;
    const bool found =
        word.span.length > 0 && read_statement(set, cutter->page, word.span.at, statement);
    set->readings.count = readings;
    return found && (!is_all_hex(cutter, word) || statement->value.length > 0);
}

static bool is_instruction(Cutter *cutter, Word word)
{
    PrintedStatement statement;
    return peek_statement(cutter, word, &statement) && !span_is(cutter->page, word.span, "DB");
}

/* With or without a label. */
static bool starts_statement(Cutter *cutter, Word word)
{
    return is_instruction(cutter, word) ||
           (word.has_colon && is_instruction(cutter, word_after(cutter->page, word)));
}

static bool is_rather_bytes(Cutter *cutter, Word word, const PrintedStatement *statement)
{
    const Word next = word_after(cutter->page, word);
    const bool in_dump = cutter->byte_words > INSTRUCTION_WORDS;
    const bool has_operands =
        statement->span.length > word.span.length && statement->value.length == 0;
    if (word.legibility != CLEAN_NUMBER || cutter->label.at > cutter->line.at || has_operands) {
        return in_dump && statement->value.length == 0;
    }
    if (statement->value.length == 0) { /* EI for E1 */
        const uint8_t opcode = statement->opcode;
        const bool is_own = misreading_cost(plain_text(cutter->page, next.span).text,
                                            phrase("%02X", opcode).text) <= COST_SIMILAR;
        return in_dump || (is_plain_byte(next) && !is_own) ||
               (cutter->byte_words == 0 && (starts_statement(cutter, next) || cutter->statements));
    }
    if (starts_statement(cutter, next) || (cutter->statements > 0 && cutter->byte_words == 0)) {
        return true;
    }
    const bool stands_apart = cutter->byte_words > 0 && word.gap > cutter->last_number.gap &&
                              !(is_plain_byte(next) && in_dump) &&
                              cutter->page->text[span_end(next.span)] != '-' &&
                              !(is_plain_byte(word_after(cutter->page, next)) &&
                                cutter->page->text[span_end(next.span)] != ',');
    const bool in_list = cutter->page->text[span_end(word.span)] == ',';
    return word.span.length == 2 && !stands_apart && !cutter->bytes_ended &&
           (in_dump || in_list || next.gap > 1 ||
            (next.legibility != NO_NUMBER && next.digits.length == next.span.length &&
             next.span.length % 2 == 0));
}

static bool take_statement(Cutter *cutter, Word word, int *end)
{
    InstructionSet *set = &cutter->listing->set;
    PrintedStatement statement;
    if (!peek_statement(cutter, word, &statement) || is_rather_bytes(cutter, word, &statement)) {
        return false;
    }
    /* After a whole row, only a cell of several rows has more statements. */
    const bool is_doubtful = cutter->in_prose || (cutter->statements > 0 && !cutter->is_run_on);
    if (is_doubtful && (has_small_letter(cutter->page, word.span) ||
                        (statement.kind == STATEMENT_CODE && statement.reading_count == 0 &&
                         !cutter->listing->set.cpu->is_printed_bare))) {
        return false;
    }
    if (cutter->statements > 0 && !cutter->is_run_on &&
        cutter->row.field_count - cutter->statements <= 2 && cutter->byte_words <= 1 &&
        cutter->label.length == 0 && word.gap > 1) {
        return false;
    }
    read_statement(set, cutter->page, word.span.at, &statement);
    statement.label = cutter->label;
    do {
        add_field(cutter, (Field){ROLE_STATEMENT, statement.span, .statement = statement});
        *end = span_end(statement.span);
    } while (read_next_datum(set, cutter->page, &statement));
    cutter->label = (Span){0};
    cutter->statements++;
    return true;
}

/* A name such as AD10 is an address only where it is round, or near the addresses before. */
static bool is_unlike_address(const Cutter *cutter, Word word)
{
    const int value = rough_address(cutter->page, word.digits);
    return value % 0x100 != 0 && abs(value - cutter->last_address) > 0x100;
}

static bool take_label(Cutter *cutter, Word word)
{
    const Span name = {word.span.at, word.span.length - word.has_colon};
    const Word next = word_after(cutter->page, word);
    const bool is_heading = word.has_colon && is_at_end(cutter, next) &&
                            !is_digit(cutter->page->text[name.at]) &&
                            is_unlike_address(cutter, word);
    const bool is_number =
        word.legibility == CLEAN_NUMBER && !is_heading &&
        (!word.is_like_name || (cutter->row.field_count == 0 && next.legibility == CLEAN_NUMBER &&
                                !is_instruction(cutter, next)));
    if (cutter->row.field_count == 0 && is_number && word.digits.length >= 4 &&
        (is_digit(cutter->page->text[name.at]) || !is_instruction(cutter, next) ||
         (cutter->row.indent == 0 && !is_unlike_address(cutter, word)))) {
        return false;
    }
    const bool may_be_long =
        word.has_colon || cutter->number_column != NONE || cutter->row.field_count > 0;
    bool fits =
        name.length > 0 && name.length <= (may_be_long ? 32 : 8) && !(is_number && !word.has_colon);
    for (int at = name.at; at < span_end(name); at++) {
        fits &= is_word_character(cutter->page->text[at]) || strchr(".@?", cutter->page->text[at]);
    }
    PrintedStatement statement;
    const bool is_followed = fits && peek_statement(cutter, next, &statement) &&
                             (word.has_colon || !is_plain_byte(next) || next.gap > 1) &&
                             (word.has_colon || statement.reading_count > 0 ||
                              statement.kind != STATEMENT_CODE || cutter->byte_words > 0);
    const bool may_be_bytes =
        !word.has_colon && (word.legibility == DAMAGED_NUMBER
                                ? cutter->byte_words == 0 || is_digit(cutter->page->text[name.at])
                                : name.length == 1 && cutter->last_number.span.length == 1);
    const bool is_alone = fits && word.has_colon && !is_number && is_at_end(cutter, next) &&
                          cutter->statements == 0 && cutter->byte_words <= INSTRUCTION_WORDS;
    if ((is_followed && !may_be_bytes && (word.has_colon || cutter->statements == 0) &&
         (cutter->byte_words <= INSTRUCTION_WORDS || word.has_colon)) ||
        is_alone) {
        cutter->label = name;
        return true;
    }
    return false;
}

/* The border of a cell may run through a label. */
static bool take_broken_label(Cutter *cutter, Word word, int *end)
{
    const Word next = word_after(cutter->page, word);
    const Span name = span_between(word.span.at, span_end(next.span) - 1);
    if (cutter->byte_words == 0 || cutter->statements > 0 || word.gap != 1 || word.has_digit ||
        !next.has_colon || next.span.at != span_end(word.span) + 1 || next.gap != CELL_GAP ||
        name.length > 8 || is_all_hex(cutter, word) || !starts_statement(cutter, next)) {
        return false;
    }
    cutter->label = name;
    *end = span_end(next.span);
    return true;
}

/* Whether a second column of the page, or a second row in the line, starts here. */
static bool starts_next_row(Cutter *cutter, Word word)
{
    const Word next = word_after(cutter->page, word);
    const int distance = rough_address(cutter->page, word.digits) - cutter->address;
    if (cutter->row.field_count == 0 || !has_address_shape(cutter->page, word) || word.has_suffix ||
        word.digits.length > 5 || word.is_like_name || !has_bytes_yet(cutter) ||
        cutter->address == NONE) {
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

static bool ends_bytes(const Cutter *cutter, Word word)
{
    const Word last = cutter->last_number;
    const bool is_sure = cutter->number_column != NONE || cutter->byte_words >= INSTRUCTION_WORDS;
    /* Decimal bytes are padded to three places. */
    const int gap = word.gap - (word.span.length == 1 || last.span.length == 1 ? 2 : 0);
    const bool is_far = word.gap < CELL_GAP && gap > last.gap + 1 && gap >= (is_sure ? 3 : 8);
    const bool is_wider = cutter->byte_words >= INSTRUCTION_WORDS && word.gap > 1 &&
                          last.digits.length == 2 && word.digits.length > 3;
    return cutter->byte_words > 0 && (is_far || is_wider || (last.has_suffix && !word.has_suffix));
}

static bool is_believable(Cutter *cutter, Word word)
{
    const Word next = word_after(cutter->page, word);
    const bool is_enclosed = is_at_end(cutter, next) || next.legibility == CLEAN_NUMBER ||
                             next.gap == CELL_GAP || starts_statement(cutter, next);
    const bool is_as_wide = word.digits.length == cutter->last_number.digits.length;
    if (cutter->byte_words >= 3 && !cutter->bytes_ended && word.gap == cutter->last_number.gap &&
        word.span.length <= 3 && (is_plain_byte(next) || (is_at_end(cutter, next) && is_as_wide))) {
        return true;
    }
    if (word.span.length == 1 && hex_digit(cutter->page->text[word.span.at]) > 9) { /* 2 B for 2B */
        return (word.gap == 1 && cutter->last_number.span.length == 1) ||
               (cutter->row.field_count > 0 && next.gap == 1 && next.span.length == 1 &&
                hex_digit(cutter->page->text[next.span.at]) >= 0);
    }
    if (word.is_like_name && word.span.length > 3) {
        return cutter->row.field_count == 0 && next.legibility == CLEAN_NUMBER;
    }
    if (word.legibility == CLEAN_NUMBER) {
        /* A comment may start with a word such as "af". */
        return word.has_digit || is_enclosed || (is_as_wide && cutter->byte_words > 1) ||
               !has_small_letter(cutter->page, word.span) ||
               has_small_letter(cutter->page, cutter->last_number.span);
    }
    const bool starts_with_digit = is_digit(cutter->page->text[word.span.at]);
    const bool is_short = word.digits.length == 2;
    return word.legibility == DAMAGED_NUMBER && is_enclosed &&
           (cutter->byte_words > 0
                ? starts_with_digit || is_as_wide
                : starts_with_digit || is_short || (cutter->row.field_count > 0 && word.has_digit));
}

static Role role_of_number(Cutter *cutter, Word word)
{
    const Word next = word_after(cutter->page, word);
    const bool is_four = word.digits.length == 4;
    if (cutter->is_run_on) {
        return is_four ? ROLE_EITHER : ROLE_BYTES;
    }
    if (cutter->row.field_count == 0) {
        const bool is_above_byte =
            word.digits.length == 3 && strncmp(cutter->page->text + word.digits.at, "256", 3) >= 0;
        const bool is_short_decimal =
            is_decimal(cutter->page, word.digits) && word.digits.length <= 3 &&
            (word.has_colon || (next.legibility == CLEAN_NUMBER &&
                                (is_above_byte || cutter->listing->options->address_base == 10)));
        if (!has_address_shape(cutter->page, word) && !is_short_decimal) {
            return ROLE_BYTES;
        }
        const bool is_sure = word.has_colon || word.has_suffix || next.legibility == CLEAN_NUMBER;
        /* Eight digits alone are an instruction, or the offset that ends a dump. */
        return word.digits.length == 8 && !is_sure
                   ? ROLE_EITHER
                   : (is_sure || !is_four ? ROLE_ADDRESS : ROLE_EITHER);
    }
    if (cutter->bytes_ended || ends_bytes(cutter, word)) {
        cutter->bytes_ended = true;
        return ROLE_EXTRA;
    }
    const Field *first = fields_of(cutter->listing, &cutter->row);
    const bool is_like_first =
        first->role == ROLE_ADDRESS && first->span.length == 4 &&
        cutter->page->text[first->span.at] == cutter->page->text[word.digits.at];
    const bool in_first_cell = cutter->byte_words + cutter->statements == 0 && word.gap < CELL_GAP;
    return is_four && is_like_first && in_first_cell ? ROLE_EITHER : ROLE_BYTES;
}

static bool take_number(Cutter *cutter, Word word)
{
    const bool is_comment =
        cutter->in_prose || cutter->in_source ||
        (has_bytes_yet(cutter) && cutter->statements > 0 &&
         fields_of(cutter->listing, &cutter->row)[cutter->row.field_count - 1].role ==
             ROLE_STATEMENT);
    const bool is_clean = word.legibility == CLEAN_NUMBER && word.has_digit && !word.has_suffix &&
                          word.span.length % 2 == 0;
    if (cutter->is_run_on ? !is_clean : is_comment || !is_believable(cutter, word)) {
        return false;
    }
    /* After a statement, the bytes are one cell, and then comes the comment. */
    if (!cutter->is_run_on && cutter->statements > 0 && cutter->byte_words > 0 && word.gap > 1) {
        return false;
    }
    const Word next = word_after(cutter->page, word);
    if (word.is_range && !(is_plain_byte(next) && is_plain_byte(word_after(cutter->page, next)))) {
        return false;
    }
    const Role role = role_of_number(cutter, word);
    if (cutter->row.field_count == 0 && role != ROLE_BYTES) {
        cutter->address = cutter->last_address = rough_address(cutter->page, word.digits);
    }
    const Span digits = word.legibility == NO_NUMBER ? word.span : word.digits;
    add_field(cutter, (Field){role, digits, word.gap});
    cutter->byte_words += role == ROLE_BYTES;
    cutter->byte_digits += role == ROLE_BYTES ? digits.length : 0;
    cutter->last_number = word;
    return true;
}

/* Line numbers, counts of cycles, dots and stars. */
static bool take_mark(Cutter *cutter, Word word)
{
    const Page *page = cutter->page;
    const char *text = page->text + word.span.at;
    const int digits = (int)strspn(text, "0123456789");
    if (cutter->number_column != NONE && cutter->number_column <= 8 &&
        cutter->row.field_count == 0 &&
        span_end(word.span) - cutter->line.at == cutter->number_column) {
        return true;
    }
    if (cutter->number_column != NONE && digits > 0 &&
        (int)strspn(text, "0123456789/+") == word.span.length &&
        (word.span.at + digits - cutter->line.at == cutter->number_column || text[digits] == '/')) {
        cutter->in_source = word.span.at + digits - cutter->line.at > 8;
        cutter->bytes_ended = cutter->in_source;
        return true;
    }
    if (((int)strspn(text, ".") == word.span.length && cutter->byte_words <= 1) ||
        (cutter->row.field_count == 0 && span_is(page, word.span, ":") &&
         is_at_end(cutter, word_after(page, word)))) {
        cutter->row.is_dotted |= cutter->row.field_count == 0;
        return true;
    }
    const Word next = word_after(page, word);
    if (cutter->row.field_count == 0 && digits == word.span.length &&
        span_is(page, next.span, "DATA")) {
        return true;
    }
    if (span_is(page, word.span, "DATA") && cutter->row.field_count == 0 &&
        word.span.at > cutter->line.at + cutter->row.indent) {
        cutter->row.is_loader = true;
        return true;
    }
    if (cutter->row.field_count == 0 || !span_is_one_of(page, word.span, "*|=|:|-|>")) {
        return false;
    }
    Field *last = &cutter->listing->fields.items[cutter->listing->fields.count - 1];
    const bool has_number = next.legibility == CLEAN_NUMBER;
    last->is_marked = *text == '*' && last->role == ROLE_BYTES && cutter->byte_words == 1;
    /* Some dumps have a dash in the middle of each row. */
    cutter->bytes_ended |= has_number && cutter->byte_words > 0 && *text != '-';
    return (*text == '*' && cutter->byte_words <= INSTRUCTION_WORDS) ||
           (has_number && cutter->statements == 0) || is_instruction(cutter, next);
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
               "this looks like a row with no address; it is taken as a comment");
    }
}

/* Returns where the next word is to be looked for. */
static int take_word(Cutter *cutter, Word word)
{
    int end = span_end(word.span);
    if (!cutter->is_run_on && (starts_next_row(cutter, word) || starts_first_row(cutter, word))) {
        next_row(cutter, word.span.at);
    }
    if (ends_garbled_statement(cutter, word)) {
        report(cutter->page, KIT8_FINDING_NOTE, cutter->row.comment, NO_ADDRESS,
               "`%s` is no instruction; the bytes stand unchecked",
               original_text(cutter->page, cutter->row.comment).text);
        cutter->in_prose = cutter->row.runs_into_prose = false;
        cutter->row.comment = (Span){0};
        cutter->statements++;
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
    if (cutter->in_prose && cutter->row.field_count == 0 && cutter->row.runs_into_prose) {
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
            cut_line(&cutter, page->lines.items[i]);
        }
        if (cutter.is_too_long) {
            return kit8_fail(
                error, KIT8_BAD_INPUT,
                "line %d: a listing may have at most %d numbers and mnemonics, and %d in a row",
                line_of(page, page->lines.items[i]), FIELD_LIMIT, ROW_FIELD_LIMIT);
        }
    }
    return true;
}
