/* Tells from the reads of a tape input whether a machine is listening for a program. A loader reads
 * its input without a break for a long time. The board decides which reads may be a loader's. */
#ifndef CORE_LOAD_WATCH_H
#define CORE_LOAD_WATCH_H

#include "base/fields.h"
#include "kit8/machine.h"

typedef struct LoadWatch {
    Cycle read_at;      /* the last read, or 0 if the row of reads has been broken off */
    Cycle row_began;    /* the first read of that row */
    Cycle listening_at; /* the last read of a row that was long enough, or 0 */
    bool has_asked;     /* kit8_wants_tape() has been true for this load */
    bool has_played;    /* a tape has played since then */
} LoadWatch;

/* Notes a read of the input. Returns whether the machine is listening. */
bool load_watch_read(LoadWatch *watch, const Kit8Machine *machine, Cycle now);
bool load_watch_is_listening(const LoadWatch *watch, const Kit8Machine *machine, Cycle now);
/* True once for each load that finds the deck stopped. If the tape that it then gets runs out, it
 * only leaves a notice, since asking again would bring the same tape for ever. */
bool load_watch_asks(LoadWatch *watch, Kit8Machine *machine);
void load_watch_fields(Fields *fields, LoadWatch *watch);

/* The machine has turned to something else, and any further reads belong to a new load. */
static inline void load_watch_end(LoadWatch *watch)
{
    *watch = (LoadWatch){0};
}

#endif
