/* Some addresses spell a word: DEFB is a directive, DEF8 is how a scan misreads it, and ADD0 or
 * C010 may be a label. Such a word is an address where the line goes on as a row does, or where it
 * continues a column of addresses. */
#include <stdlib.h>
#include <string.h>

#include "import/cutter.h"

enum { LINE_REACH = 6, ADDRESS_REACH = 0x40 };

static bool is_four_digits(const Page *page, Word word)
{
    return word.digits.length == 4 && word.span.length == 4 + word.has_colon + word.has_suffix &&
           strspn(page->text + word.digits.at, "0123456789ABCDEF") >= 4;
}

static bool is_wordlike(const Page *page, Word word)
{
    return is_capital(page->text[word.span.at]) && is_four_digits(page, word);
}

static bool is_bytes(Word word)
{
    return word.legibility == CLEAN_NUMBER && word.span.length % 2 == 0 &&
           word.span.length == word.digits.length;
}

/* A directive has one value or a list with commas, where a row has more bytes or a mnemonic. */
static bool has_bytes_and_more(Cutter *cutter, Word word)
{
    const Word first = word_after(cutter->page, word);
    const Word second = word_after(cutter->page, first);
    if (!is_bytes(first) || cutter->page->text[span_end(first.span)] == ',') {
        return false;
    }
    const bool is_long = first.span.length > 4 &&
                         (int)strspn(cutter->page->text + first.span.at, "01") < first.span.length;
    const bool is_dump =
        is_long || (is_plain_byte(first) && is_plain_byte(second) && second.gap == 1 &&
                    is_plain_byte(word_after(cutter->page, second)));
    const bool is_second_byte = is_plain_byte(second) && !is_instruction(cutter, second);
    const Word after = is_second_byte ? word_after(cutter->page, second) : second;
    /* A cell of several rows may have several directives, with single spaces between them. */
    PrintedStatement statement;
    const bool has_statement =
        peek_statement(cutter, after, &statement) && (after.gap > 1 || statement.value.length == 0);
    return is_dump || has_statement;
}

/* The bytes after the mnemonic that follows the word, or an empty word. A label has none there. */
static Word bytes_after_mnemonic(Cutter *cutter, Word word, bool *is_its_opcode)
{
    PrintedStatement statement;
    if (!peek_statement(cutter, word_after(cutter->page, word), &statement) ||
        statement.kind != STATEMENT_CODE || statement.value.length > 0) {
        return (Word){0};
    }
    const Word bytes = word_from(cutter->page, span_end(statement.span));
    *is_its_opcode =
        strncmp(cutter->page->text + bytes.span.at, phrase("%02X", statement.opcode).text, 2) == 0;
    return is_bytes(bytes) ? bytes : (Word){0};
}

/* Whether a line nearby starts at the same indent with an address close to this one. */
static bool continues_column(const Cutter *cutter, Word word)
{
    const Page *page = cutter->page;
    const size_t own = cutter->line_index;
    const int value = rough_address(page, word.digits);
    const bool is_alone = is_at_end(cutter, word_after(page, word));
    for (size_t i = own - earlier(own, LINE_REACH);
         i < earlier(own + LINE_REACH + 1, page->lines.count); i++) {
        const Word other = word_from(page, page->lines.items[i].at);
        const int indent = other.span.at - page->lines.items[i].at;
        const bool is_directive = spells_directive(page, other) && cutter->last_address != 0 &&
                                  rough_address(page, other.digits) != cutter->last_address;
        if (i == own || abs(indent - cutter->row.indent) > 1 || !is_four_digits(page, other) ||
            other.has_colon != word.has_colon || is_directive) {
            continue;
        }
        const int step = (rough_address(page, other.digits) - value) * (i < own ? -1 : 1);
        if (step > 0 && step <= ADDRESS_REACH &&
            is_alone == is_at_end(cutter, word_after(page, other))) {
            return true;
        }
    }
    return false;
}

static bool follows_closely(const Page *page, int address, Word word)
{
    const int step = rough_address(page, word.digits) - address;
    return step > 0 && step <= FORM_SIZE_LIMIT;
}

/* For the first word of a row. One that cannot be a label or a directive is left to the rules for
 * numbers, which tell an address from bytes and prose. */
static bool starts_row(Cutter *cutter, Word word)
{
    const Page *page = cutter->page;
    const Word next = word_after(page, word);
    if (cutter->is_run_on) {
        return is_bytes(next);
    }
    /* ADDAH is also ADD A,H with its spaces lost. */
    if ((spells_directive(page, word) || word.has_suffix) && !is_at_end(cutter, next)) {
        const bool heads_cell = is_four_digits(page, next) &&
                                follows_closely(page, rough_address(page, word.digits), next);
        return cutter->is_next_column || heads_cell || continues_column(cutter, word) ||
               has_bytes_and_more(cutter, word);
    }
    if (!(word.has_colon && is_at_end(cutter, next)) && !is_instruction(cutter, next)) {
        return false;
    }
    bool is_its_opcode = false;
    const bool has_bytes = bytes_after_mnemonic(cutter, word, &is_its_opcode).span.length > 0;
    /* Labels such as AD10 and AD11 make a column too, but far from the listing's addresses. */
    const bool may_follow = cutter->last_address == 0 || abs(rough_address(page, word.digits) -
                                                             cutter->last_address) <= ADDRESS_REACH;
    return cutter->is_next_column || (has_bytes && is_its_opcode) ||
           ((has_bytes || may_follow) && continues_column(cutter, word));
}

bool stands_as_address(Cutter *cutter, Word word)
{
    const Page *page = cutter->page;
    if (!is_wordlike(page, word)) {
        return false;
    }
    const Word next = word_after(page, word);
    if (cutter->is_run_on && cutter->row.field_count > 0) {
        return follows_closely(page, cutter->last_address, word) && is_bytes(next);
    }
    if (cutter->in_prose) {
        return false;
    }
    if (cutter->row.field_count == 0) {
        return starts_row(cutter, word);
    }
    /* Where several rows were scanned as one, the first cell has all their addresses. */
    return spells_directive(page, word) && cutter->byte_words + cutter->statements == 0 &&
           word.gap == 1 &&
           follows_closely(page, rough_address(page, cutter->last_number.digits), word) &&
           (next.gap == CELL_GAP ||
            (is_four_digits(page, next) &&
             follows_closely(page, rough_address(page, word.digits), next)));
}

/* Whether the word is the row's last byte again, in either base. */
static bool repeats_byte(const Cutter *cutter, Word word)
{
    const Phrase digits = plain_text(cutter->page, word.digits);
    int64_t byte;
    int64_t value;
    return read_digits(plain_text(cutter->page, cutter->last_number.digits).text, 16, &byte) &&
           ((read_digits(digits.text, 16, &value) && value == byte) ||
            (read_digits(digits.text, 10, &value) && value == byte));
}

bool stands_as_directive(Cutter *cutter, Word word)
{
    if (!spells_directive(cutter->page, word) || cutter->statements > 0 ||
        cutter->byte_words > INSTRUCTION_WORDS) {
        return false;
    }
    const Word next = word_after(cutter->page, word);
    const bool is_list = cutter->page->text[span_end(next.span)] == ',';
    return is_list || !is_plain_byte(next) ||
           (repeats_byte(cutter, next) && !is_plain_byte(word_after(cutter->page, next)));
}
