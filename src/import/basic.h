/* A listing of BASIC: numbered lines, wrapped where the screen or the column ended. */
#ifndef IMPORT_BASIC_H
#define IMPORT_BASIC_H

#include "core/basic.h"
#include "import/page.h"

typedef struct BasicLine {
    int number;
    Span number_span;
    Kit8Buffer text;      /* the statement */
    ARRAY_OF(int) places; /* for each of its bytes, where it stands in the page */
    bool is_valid;        /* once it has been checked and mended */
    size_t first_finding; /* its repairs are from here to before `end_finding` */
    size_t end_finding;
} BasicLine;

typedef struct BasicListing {
    Page *page;
    const BasicText *language;
    ARRAY_OF(BasicLine) lines;
    long checks;          /* that repairs have tried */
    size_t checked_bytes; /* while lines were joined */
} BasicListing;

static inline const char *statement_in(const BasicLine *line)
{
    return kit8_buffer_text(&line->text);
}

/* basic_lines.c */

/* Joins the wrapped lines, and sets `is_taken` for each line of the page that it uses. */
void find_basic_lines(BasicListing *basic, bool *is_taken);
void basic_listing_free(BasicListing *basic);

/* basic_checks.c */

/* Checks and mends the lines, and adds them in order as text. Returns how many there are. */
size_t check_basic_lines(BasicListing *basic, Kit8Buffer *text);

#endif
