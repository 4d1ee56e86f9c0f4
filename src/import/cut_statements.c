/* Which words of a line are statements and labels. */
#include <stdlib.h>
#include <string.h>

#include "import/cutter.h"

/* Bytes such as D1 or DECB also spell a mnemonic. */
static bool is_all_hex(const Cutter *cutter, Word word)
{
    return word.span.length % 2 == 0 &&
           (int)strspn(cutter->page->text + word.span.at, "0123456789ABCDEF") >= word.span.length;
}

bool peek_statement(Cutter *cutter, Word word, PrintedStatement *statement)
{
    InstructionSet *set = &cutter->listing->set;
    const size_t readings = set->readings.count;
    const bool found =
        word.span.length > 0 && read_statement(set, cutter->page, word.span.at, statement);
    set->readings.count = readings;
    return found && (!is_all_hex(cutter, word) || statement->value.length > 0);
}

bool is_instruction(Cutter *cutter, Word word)
{
    PrintedStatement statement;
    return peek_statement(cutter, word, &statement) && !span_is(cutter->page, word.span, "DB");
}

bool starts_statement(Cutter *cutter, Word word)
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

bool take_statement(Cutter *cutter, Word word, int *end)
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

bool take_label(Cutter *cutter, Word word)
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

bool take_broken_label(Cutter *cutter, Word word, int *end)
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
