/* The imported program on its way to source. Addresses here are the program's, which are `shift`
 * above the listing's. */
#ifndef IMPORT_SOURCE_H
#define IMPORT_SOURCE_H

#include "import/listing.h"

/* An instruction, or a few bytes of data. */
typedef struct SourceLine {
    int address;
    Decoded decoded;
    const PrintedStatement *statement; /* that the page has for it, or NULL */
    int symbol;                        /* that its operand uses, or NONE */
    int offset;                        /* of the operand from that symbol */
    int operand_size;                  /* 1 if the symbol stands for a byte, or else 2 */
} SourceLine;

typedef struct SourceSymbol {
    Phrase name;
    int value;
    bool is_label; /* of a line; any other symbol gets an EQU */
    int row;       /* of its EQU on the page, or NONE */
    int next;      /* the next label of the same line, or NONE */
} SourceSymbol;

/* What the page says about one row, in UTF-8. */
typedef struct RowComments {
    Kit8Buffer before; /* whole lines, each with its semicolon and its end */
    Kit8Buffer beside;
} RowComments;

typedef struct Source {
    const Listing *listing;
    const Kit8Program *program;
    int shift;
    ARRAY_OF(SourceLine) lines;
    ARRAY_OF(SourceSymbol) symbols;
    bool starts_line[ADDRESS_SPACE];
    int first_label[ADDRESS_SPACE]; /* or NONE */
    RowComments *comments;          /* for each row */
} Source;

/* source_symbols.c: makes the symbols, and gives each line's operand its own. */
void name_lines(Source *source);

/* source_comments.c: fills in the comments of each row. */
void gather_comments(const Listing *listing, RowComments *comments);

#endif
