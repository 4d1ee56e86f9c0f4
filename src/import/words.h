/* The words of a line, and which of them may be numbers. */
#ifndef IMPORT_WORDS_H
#define IMPORT_WORDS_H

#include "import/listing.h"

typedef enum Legibility { NO_NUMBER, DAMAGED_NUMBER, CLEAN_NUMBER } Legibility;

typedef struct Word {
    Span span; /* empty at the end of the line */
    int gap;
    Legibility legibility;
    Span digits; /* without what marks the base */
    bool has_digit;
    bool has_suffix;
    bool has_colon;
    bool is_range;
    bool
        is_like_name; /* such as L2000, which is a number only before bytes at the start of a row */
} Word;

/* The first word from `at` on. */
Word word_from(const Page *page, int at);

static inline Word word_after(const Page *page, Word word)
{
    return word_from(page, span_end(word.span));
}

bool is_decimal(const Page *page, Span span);
/* Whether it is DEFB, or DEF8 as a scan misreads that. Both are hexadecimal numbers too. */
bool spells_directive(const Page *page, Word word);
bool has_address_shape(const Page *page, Word word);
/* In the base that its width suggests, or NONE. */
int rough_address(const Page *page, Span digits);
/* The column, from 0, at which an assembler's line numbers end; or NONE. */
int find_line_number_column(const Page *page);
/* Whether scanning has run a whole table, comments and all, into this line. */
bool is_run_on_table(const Page *page, Span line);

#endif
