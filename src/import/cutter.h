/* Cutting a line into fields, word by word. Each function named take_ returns whether the word is
 * of its kind; one with `end` may take more than the word. */
#ifndef IMPORT_CUTTER_H
#define IMPORT_CUTTER_H

#include "import/words.h"

/* More bytes than these in a row make a dump, which has no statements. */
enum { INSTRUCTION_WORDS = 4 };

typedef struct Cutter {
    Listing *listing;
    Page *page;
    int number_column;
    int last_address;
    bool is_too_long;
    Span label; /* that waits for its statement */

    size_t line_index;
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
    bool is_next_column; /* an address further along the line has started this row */
    bool bytes_ended;
    bool in_source; /* past an assembler's own columns */
} Cutter;

static inline bool is_at_end(const Cutter *cutter, Word word)
{
    return word.span.length == 0 || span_is(cutter->page, word.span, ";");
}

static inline bool is_plain_byte(Word word)
{
    return word.legibility == CLEAN_NUMBER && word.span.length == 2;
}

/* fields.c */

void add_field(Cutter *cutter, Field field);
/* Bytes that look like a second address count once a statement has followed them. */
bool has_bytes_yet(const Cutter *cutter);

/* cut_statements.c */

bool peek_statement(Cutter *cutter, Word word, PrintedStatement *statement);
bool is_instruction(Cutter *cutter, Word word);
/* With or without a label. */
bool starts_statement(Cutter *cutter, Word word);
bool take_statement(Cutter *cutter, Word word, int *end);
bool take_label(Cutter *cutter, Word word);
/* The border of a cell may run through a label. */
bool take_broken_label(Cutter *cutter, Word word, int *end);

/* wordlike_addresses.c */

/* Whether a word such as DEFB or ADD0, which may be a directive or a label, is an address here. */
bool stands_as_address(Cutter *cutter, Word word);
/* Whether such a word after a row's bytes is the row's directive, and starts no further row. */
bool stands_as_directive(Cutter *cutter, Word word);

/* cut_numbers.c */

bool take_number(Cutter *cutter, Word word);
void take_address(Cutter *cutter, Word word);
/* Line numbers, counts of cycles, dots and stars. */
bool take_mark(Cutter *cutter, Word word);

#endif
