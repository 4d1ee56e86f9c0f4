/* Puts bits in their places, when some in between were lost and nobody has counted them.
 *
 * A drop-out's length bounds the number of its bits. Whoever knows how far apart two bits belong,
 * from frames, lengths or the end of the block, settles the flaws between them. */
#ifndef TAPE_LAYOUT_H
#define TAPE_LAYOUT_H

#include "tape/block.h"

typedef struct Flaw {
    size_t at; /* it lies before this bit */
    long lost; /* the best guess; below 0, so many of the bits from `at` on are too many */
    long least;
    long most;
    bool is_gap; /* else only a weak bit, where one may have slipped in or out */
    bool is_settled;
} Flaw;

typedef struct Layout {
    const TapeCode *code;
    Span span;
    uint8_t *shifted; /* a flag for each bit */
    ARRAY_OF(Flaw) flaws;
} Layout;

/* With no flaws yet. */
Layout layout_new(const TapeCode *code, Span span);
void layout_free(Layout *layout);
/* The flaw for the gap or the weak bit at `at`. Flaws are added in the order of their bits. */
Flaw layout_flaw_at(const Layout *layout, size_t at);

/* At least `lost` bits are missing somewhere between these two, and have left no gap. */
void layout_add_cut(Layout *layout, size_t from, size_t to, long lost);

/* The sums over the flaws before the bits after `from`, up to and including `to`. It is settled if
 * they all are, and a gap if one is. */
Flaw layout_between(const Layout *layout, size_t from, size_t to);
/* Those flaws hold `lost` bits in all. Returns false, and changes nothing, if they cannot. */
bool layout_settle(Layout *layout, size_t from, size_t to, long lost);
/* The same for a better guess, which settles nothing. */
void layout_guess(Layout *layout, size_t from, size_t to, long lost);

/* Fills in the block from `offset` on. Whatever follows a gap that is not settled is shifted. */
void layout_fill(Layout *layout, Block *block, size_t offset);

#endif
