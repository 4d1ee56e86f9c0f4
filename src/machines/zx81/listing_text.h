/* A listing as people write it, cut into lines of BASIC and directives, without its remarks. */
#ifndef MACHINES_ZX81_LISTING_TEXT_H
#define MACHINES_ZX81_LISTING_TEXT_H

#include "machines/zx81/basic.h"

/* In bytes of text, with the lines that continue it. All of memory fits, written as codes. */
enum { ZX_TEXT_LINE_LIMIT = 512 << 10 };
/* A line with no number comes this far after the one before. */
enum { ZX_LINE_STEP = 10 };

typedef struct ZxTextLine {
    int in_text;       /* where it starts, from 1 */
    size_t at;         /* in `texts` */
    const char *fault; /* a MESSAGE() that says why it cannot be read; or NULL */
} ZxTextLine;

typedef struct ZxListing {
    Kit8Buffer texts; /* each ends with a zero */
    ARRAY_OF(ZxTextLine) lines;
    ZxNotation notation;
    Kit8Buffer names; /* as ZxLineRules takes them */
} ZxListing;

void zx_cut_listing(const char *text, ZxListing *listing);
void zx_listing_free(ZxListing *listing);
const char *zx_text_of(const ZxListing *listing, const ZxTextLine *line);
/* Whether a line starts with this text. */
bool zx_has_directive(const ZxListing *listing, const char *start);
/* Of the name after an `@`. */
size_t zx_label_length(const char *text);
/* Whether the text starts with codes that are given as numbers, in any notation. */
bool zx_starts_with_codes(const char *text);
/* Whether the line holds no BASIC, but is a remark. It starts with no blank. */
bool zx_is_remark_line(const char *line);
/* Whether the line opens, or closes, a block of assembly source. */
bool zx_opens_assembly(const char *line);
bool zx_closes_assembly(const char *line);

#endif
