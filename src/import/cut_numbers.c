/* Which words of a line are addresses, bytes and checksums, or marks between them. */
#include <stdlib.h>
#include <string.h>

#include "import/cutter.h"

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

/* As in a table of bits: 0111 1111. */
static bool is_nibble(const Cutter *cutter, Word word)
{
    return word.span.length == 4 && strspn(cutter->page->text + word.span.at, "01") == 4;
}

bool take_number(Cutter *cutter, Word word)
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
    if (is_nibble(cutter, word) && is_nibble(cutter, next) && next.gap == 1 &&
        !starts_statement(cutter, word_after(cutter->page, next)) && cutter->address == NONE) {
        return false;
    }
    const Role role = role_of_number(cutter, word);
    if (cutter->row.field_count == 0 && role != ROLE_BYTES) {
        cutter->address = cutter->last_address = rough_address(cutter->page, word.digits);
    }
    if (cutter->is_run_on && role == ROLE_EITHER) {
        const int value = rough_address(cutter->page, word.digits);
        cutter->last_address =
            abs(value - cutter->last_address) <= 0x100 ? value : cutter->last_address;
    }
    const Span digits = word.legibility == NO_NUMBER ? word.span : word.digits;
    add_field(cutter, (Field){role, digits, word.gap});
    cutter->byte_words += role == ROLE_BYTES;
    cutter->byte_digits += role == ROLE_BYTES ? digits.length : 0;
    cutter->last_number = word;
    return true;
}

void take_address(Cutter *cutter, Word word)
{
    cutter->last_address = rough_address(cutter->page, word.digits);
    cutter->address = cutter->row.field_count == 0 ? cutter->last_address : cutter->address;
    add_field(cutter, (Field){ROLE_ADDRESS, word.digits, word.gap});
    cutter->last_number = word;
}

bool take_mark(Cutter *cutter, Word word)
{
    const Page *page = cutter->page;
    const char *text = page->text + word.span.at;
    const int digits = (int)strspn(text, "0123456789");
    if (cutter->number_column != NONE && cutter->number_column <= 8 &&
        cutter->row.field_count == 0 &&
        span_end(word.span) - cutter->line.at == cutter->number_column) {
        return true;
    }
    /* An assembler shows a constant's value as "= 0019". */
    const int equals_at = cutter->line.at + cutter->row.indent;
    if (cutter->number_column != NONE && page->text[equals_at] == '=' &&
        word.span.at <= equals_at + 2) {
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
