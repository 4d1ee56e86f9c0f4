/* Makes one run of bits from several copies, each of which may have lost some. */
#ifndef TAPE_SPLICE_H
#define TAPE_SPLICE_H

#include "tape/block.h"

typedef struct Likeness {
    size_t agreeing;      /* bits that both have */
    size_t conflicts;     /* bits that are clear in both, and differ */
    size_t last_conflict; /* the first copy's index after the last; SIZE_MAX if one is no mere
                             change of some bits */
    size_t first_cut;     /* where one has fewer bits and no gap; SIZE_MAX if nowhere */
} Likeness;

Likeness splice_compare(const TapeCode *code, Span first, Span second);
/* With the first copy's times. Bits that are clear in two copies and differ are in doubt, unless it
 * `trusts_first`. The caller frees the items. */
TapeBits splice_all(const TapeCode *code, const Copies *copies, bool trusts_first);

#endif
