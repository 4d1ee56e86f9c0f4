/* The inside of a Kit8Machine, for the machines and the tools. */
#ifndef CORE_MACHINE_H
#define CORE_MACHINE_H

#include "base/sha256.h"
#include "core/deck.h"
#include "core/history.h"
#include "core/keyboard.h"
#include "core/machine_type.h"
#include "core/panel.h"
#include "core/sound.h"

enum { MACHINE_UNIT_LIMIT = 32, MACHINE_FIRMWARE_LIMIT = 4 };

struct Kit8Machine {
    const MachineType *type;
    Kit8Setup setup;
    uint8_t *firmware[MACHINE_FIRMWARE_LIMIT];     /* in the order of the type's list */
    Sha256 users_firmware[MACHINE_FIRMWARE_LIMIT]; /* of the files; "" for a built-in image */
    Cycle now;                       /* between runs; within one, the CPU has the time */
    Unit *units[MACHINE_UNIT_LIMIT]; /* the board, then the add-ons as attached */
    size_t unit_count;
    Keyboard keyboard;
    Deck deck;
    Sound *sound;        /* NULL while nobody listens */
    Sound *loaded_sound; /* from a saved state, with no sink; or NULL */
    Cycle loaded_at;
    PanelBuilder panel;
    Kit8Screen screen; /* as last looked at; its cells and dots are the machine's to free */
    ARRAY_OF(Kit8Message *) notices;
    /* For the test that no short cut changes a result: the CPU does an instruction at a time, on
     * its slowest bus, and every chip is caught up after each. */
    bool takes_no_short_cuts;
    /* Its debugger is stopped. The screen and the lamps then show the state of this moment, not
     * what an eye would have seen of the time before. This is no part of the machine's state. */
    bool is_stopped;
    History *history;          /* or NULL */
    struct Coverage *coverage; /* or NULL; it is the scenario's */
};

static inline Unit *machine_board(const Kit8Machine *machine)
{
    return machine->units[0];
}

static inline void *machine_cpu(const Kit8Machine *machine)
{
    return unit_state(machine_board(machine));
}

static inline uint16_t machine_pc(const Kit8Machine *machine)
{
    return machine->type->cpu->get(machine_cpu(machine), machine->type->cpu->pc_register);
}

static inline Cycle machine_ms(const Kit8Machine *machine, int milliseconds)
{
    return (Cycle)milliseconds * machine->type->info->clock_hz / 1000;
}

static inline void machine_outside_changed(Kit8Machine *machine)
{
    if (machine->type->outside_changed) {
        machine->type->outside_changed(machine_board(machine));
    }
}

/* The speaker's level changes by `step`. A full-scale square wave has steps of 2. */
static inline void machine_sound(Kit8Machine *machine, Cycle cycle, float step)
{
    if (machine->sound) {
        sound_step(machine->sound, cycle, step);
    }
}

/* The sound of a saved state can go on only from where that was. */
static inline Sound *machine_sound_to_resume(const Kit8Machine *machine)
{
    return machine->now == machine->loaded_at ? machine->loaded_sound : NULL;
}

/* A copy to try something on, with no tape, sound, history or files. The caller frees it. */
Kit8Machine *machine_copy(const Kit8Machine *machine);

/* Runs to `limit`, or returns true at one of `stops`. */
bool machine_run(Kit8Machine *machine, Cycle limit, CpuStops stops);
/* The same, unseen by the history. */
bool machine_run_unrecorded(Kit8Machine *machine, Cycle limit, CpuStops stops);
/* Runs for `duration`, but not past `limit`. */
void machine_wait(Kit8Machine *machine, Cycle duration, Cycle limit);
/* Runs until the queued keys have been taken, but not past `limit`. */
void machine_finish_typing(Kit8Machine *machine, Cycle limit);

/* Runs until it would take another key, or has been busy for a second. */
void machine_await_next_key(Kit8Machine *machine);

/* A note and a warning, for kit8_take_message(). */
void machine_notice(Kit8Machine *machine, const char *format, ...) KIT8_PRINTF(2);
void machine_warn(Kit8Machine *machine, const char *format, ...) KIT8_PRINTF(2);
void machine_drop_notices(Kit8Machine *machine);
/* The programs after the first wait in an empty deck, for one that loads its other parts. */
bool machine_cue_rest(Kit8Machine *machine, const Kit8Program *program, Kit8Error *error);
/* Puts the bytes in memory, with no check. */
void machine_poke_program(Kit8Machine *machine, const Kit8Program *program);

/* NULL if it is not attached. */
Unit *machine_addon(const Kit8Machine *machine, const UnitType *type);
void machine_attach_built_in(Kit8Machine *machine);
/* For a saved state. The first adds one with its defaults and no power, or finds a built-in one.
 * The second is for when all have their options, and fails unless they go together. */
Unit *machine_plug_in(Kit8Machine *machine, const char *name, Kit8Error *error);
bool machine_settle_addons(Kit8Machine *machine, Kit8Error *error);

typedef struct Attachment {
    const char *const *words; /* the add-on's name, then each KEY=VALUE */
    size_t count;
    const Kit8Host *host;
    const char *beside; /* the file that a path is relative to */
    Unit *unit;         /* the attached one that is to be changed, or NULL */
} Attachment;

typedef ARRAY_OF(const char *) AttachmentWords;

/* Cuts `NAME,KEY=VALUE,...` into its words, in place. The caller frees the array. */
AttachmentWords attachment_split(char *description);
bool machine_attach(Kit8Machine *machine, const Attachment *attachment, Kit8Error *error);

/* An input or signal of the board or an add-on. */
typedef struct SignalPlace {
    Unit *unit;
    int index;
    const Kit8Signal *info;
} SignalPlace;

bool machine_find_input(const Kit8Machine *machine, const char *name, SignalPlace *place,
                        Kit8Error *error);
bool machine_find_signal(const Kit8Machine *machine, const char *name, SignalPlace *place,
                         Kit8Error *error);
void machine_set_input(Kit8Machine *machine, SignalPlace place, uint32_t value);
/* Fails unless `value` fits `bits`. */
bool check_width(const char *name, int bits, uint64_t value, Kit8Error *error);
/* Returns its index in the CPU's list, or -1. */
int machine_find_register(const Kit8Machine *machine, const char *name, Kit8Error *error);
/* Fails unless all of the program falls into RAM. */
bool machine_check_fit(const Kit8Machine *machine, const Kit8Program *program, Kit8Error *error);

#endif
