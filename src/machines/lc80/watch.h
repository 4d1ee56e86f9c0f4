/* What the LC 80 saves and wants to load. It is told from the tape's two lines, the keys and the
 * display, so it holds for any monitor. */
#ifndef MACHINES_LC80_WATCH_H
#define MACHINES_LC80_WATCH_H

#include "core/load_watch.h"
#include "core/program.h"
#include "core/unit.h"

enum { LC80_HEADER_SIZE = 7 };

/* The file that is going out on the speaker's line. */
typedef struct Lc80Saving {
    Cycle rose_at;
    Cycle completed_at; /* 0 until the last byte has gone out */
    uint32_t count;     /* of the bytes so far, with the header */
    uint16_t shorts;    /* the periods of the present bit or tone */
    uint16_t longs;
    uint16_t frame; /* the bits of the present byte */
    uint8_t frame_bits;
    bool is_in_file; /* a lead has come, and nothing wrong since */
    uint8_t bytes[LC80_HEADER_SIZE + ADDRESS_SPACE];
} Lc80Saving;

typedef struct Lc80Watch {
    LoadWatch load;
    uint16_t name; /* the last that the display has shown for a file */
    bool has_name;
    Lc80Saving saving;
} Lc80Watch;

/* The program reads the tape input, changes the speaker's line, or gets a key. */
void lc80_watch_input(Unit *unit, Cycle now);
void lc80_watch_output(Unit *unit, Cycle now);
void lc80_watch_key(Unit *unit, int key);

/* As their namesakes in the API. */
bool lc80_is_loading(const Unit *unit);
bool lc80_wants_tape(Unit *unit, Kit8Buffer *name);
Kit8Program *lc80_take_saved(Unit *unit);

void lc80_watch_fields(Fields *fields, Lc80Watch *watch);

#endif
