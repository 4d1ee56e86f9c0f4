/* A file of several blocks: one header, and then bodies that were each written by themselves.
 *
 * Each block is a find of its own, with a copy of the header. One more find holds them all, and is
 * the only one that is shown. */
#ifndef TAPE_SERIES_H
#define TAPE_SERIES_H

#include "tape/find.h"

/* Makes a find of the take, and of the further bodies that follow it from bit `*end` on. It moves
 * `*end` past them. */
Find *series_read(const Kit8MachineInfo *machine, const TapeFormat *format, Span bits, Take take,
                  size_t *end);
/* As find_mend(), for any find. A block is mended only by the block that has the same place in
 * another file, as the blocks of one file may be much alike. */
void series_mend(Find *find, Find *const *others, size_t count);

#endif
