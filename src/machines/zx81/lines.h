/* What the lines of a BASIC program in memory tell of its needs, without running them. */
#ifndef MACHINES_ZX81_LINES_H
#define MACHINES_ZX81_LINES_H

#include "machines/zx81/basic.h"

enum { ZX_CLS = 0xFB, ZX_GOSUB = 0xED, ZX_LOAD = 0xEF, ZX_POKE = 0xF4 };

/* The bytes of a program from its first line on, which lies at ZX_PROGRAM. */
typedef struct ZxLines {
    const uint8_t *bytes;
    size_t size;
} ZxLines;

typedef struct ZxLine {
    unsigned number;
    unsigned address;
    unsigned end;           /* the address of the next line */
    uint8_t statement;      /* the keyword of its statement, or of the one after THEN */
    bool calls_code;        /* it has a USR */
    bool names_ramtop;      /* it has the address of that variable in it */
    unsigned highest_place; /* the highest of its numbers that is below 32768 */
} ZxLine;

/* Moves on to the next line; start from {0}. Returns false after the last. */
bool zx_next_line(ZxLines lines, ZxLine *line);

#endif
