/* The inside of a Kit8Find. */
#ifndef TAPE_FIND_H
#define TAPE_FIND_H

#include "kit8/rescue.h"
#include "tape/format.h"

enum { OWN_COPY_LIMIT = 2 };

typedef struct Find {
    Kit8Find shown; /* first, so that a pointer to it is one to this */
    const TapeFormat *format;
    Block blocks[PART_COUNT]; /* with no records */
    size_t doubtful_bytes;
    bool may_go_on;                            /* more of it may come after a long pause */
    TapeBits kept[PART_COUNT][OWN_COPY_LIMIT]; /* while another recording may yet help */
    size_t compared;                           /* with so many of the finds */
    unsigned mends;                            /* flags such as BY_COPY */
    char mended_by[96];
    ARRAY_OF(Kit8Doubt) doubts;
    ARRAY_OF(Kit8Spot) spots;
    ARRAY_OF(struct Find *) members; /* of a series, which has no blocks or bits of its own */
} Find;

/* It keeps its own copy of the bits, if it is damaged. */
Find *find_new(const Kit8MachineInfo *machine, const TapeFormat *format, const Take *take);
void find_free(Find *find);
size_t find_count_bits(const Find *find);
void find_forget_bits(Find *find);
/* Sets `mended_by`, from flags such as BY_COPY. */
void find_name_mends(Find *find, unsigned mends);
/* Reads it again with those of the others that are recordings of the same program. None may be a
 * series, and any of the others may be NULL. */
void find_mend(Find *find, Find *const *others, size_t count);

#endif
