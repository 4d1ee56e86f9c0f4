/* What the MZ-80K does with its deck: loading, saving, or waiting for the deck's keys. It is told
 * from the ports and from the prompt that every compatible monitor shows. */
#ifndef MACHINES_MZ80K_WATCH_H
#define MACHINES_MZ80K_WATCH_H

#include "core/load_watch.h"
#include "core/unit.h"
#include "machines/mz80k/saving.h"

/* A tape routine reads no keys but SHIFT and BREAK, which are in the last two rows. */
enum { MZ_SHIFT_ROW = 8, MZ_BREAK_ROW = 9, MZ_BREAK_BIT = 0x08 };

/* After kit8_allow_save(), the motor obeys the machine until the file has ended, though the deck is
 * stopped and no tape moves. */
typedef enum MzIdleMotor { MZ_NOT_IDLING, MZ_IDLE_RUNS, MZ_IDLE_STANDS } MzIdleMotor;

typedef struct MzWatch {
    LoadWatch load;
    Cycle routine_at; /* the last sign that a tape routine is at work, or 0 */
    bool has_read_prompt;
    uint8_t idle_motor; /* an MzIdleMotor */
    MzSaving saving;
} MzWatch;

/* The program reads port C, or a row of keys. */
void mz_watch_input(Unit *unit, Cycle now);
void mz_watch_keys(Unit *unit, unsigned row, Cycle now);
/* The program is toggling the motor. Returns false if that does not reach the deck. */
bool mz_watch_toggle(Unit *unit, Cycle now);

/* As their namesakes in the API. */
bool mz_is_loading(const Unit *unit);
bool mz_wants_tape(Unit *unit, Kit8Buffer *name);
bool mz_allow_save(Unit *unit);
Kit8Program *mz_take_saved(Unit *unit);

void mz_watch_fields(Fields *fields, MzWatch *watch);

#endif
