/* A TV that follows the sync it is given. It draws two dots to a cycle, a bit each, 1 for black.
 * Time never goes back from one call to the next. */
#ifndef MACHINES_ZX81_TV_H
#define MACHINES_ZX81_TV_H

#include "base/fields.h"

enum { TV_LINE_BYTES = 64, TV_LINES = 401, TV_LONGEST_LINE = 222 };

/* The lines from here on are never looked at, so they need not be cleared for a short frame. */
enum { TV_SHOWN_LINES = 284 };

/* A line's first dot is at this bit, which puts a standard picture's characters in whole bytes. */
enum { TV_FIRST_DOT = 2 };

typedef struct Tv {
    Cycle line_start;
    Cycle sync_start;
    bool in_sync;
    bool is_locked; /* it has had a line's pulse since the frame began */
    uint16_t line;
    uint16_t lines_fewer; /* than at 50 Hz */
    uint8_t drawing;      /* which of the frames */
    uint8_t frames[2][TV_LINES][TV_LINE_BYTES];
} Tv;

/* Lets the beam run on to `now`, with no change of the signal. */
void tv_run(Tv *tv, Cycle now);
void tv_begin_sync(Tv *tv, Cycle now);
void tv_end_sync(Tv *tv, Cycle now);
/* It must have run on to now. */
void tv_fields(Fields *fields, Tv *tv);

/* Draws eight dots of each pattern from `when`, which is at most a few cycles after the beam. They
 * must begin within this line. */
static inline void tv_draw_row(Tv *tv, Cycle when, const uint8_t *patterns, size_t count)
{
    const size_t dot = 2 * (size_t)(when - tv->line_start) + TV_FIRST_DOT;
    uint8_t *place = &tv->frames[tv->drawing][tv->line][dot / 8];
    unsigned dots = 0;
    for (size_t i = 0; i < count; i++) {
        dots = dots << 8 | patterns[i];
        place[i] |= (uint8_t)(dots >> dot % 8);
    }
    place[count] |= (uint8_t)(dots << (8 - dot % 8));
}

#endif
