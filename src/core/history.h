/* The inside of a machine's history: a snapshot each second, and the deeds in between.
 *
 * Keys and inputs are many and small, so they are logged as deeds and done again. Any other change
 * from outside is a leap: a snapshot is taken after it, and a replay that comes to it restores
 * that. The state at a cycle is the one after all that was done to the machine at that cycle.
 *
 * Whatever changes a machine from outside must tell its history. All of these do nothing if it has
 * none, or if the machine itself is at work. */
#ifndef CORE_HISTORY_H
#define CORE_HISTORY_H

#include "base/cpu.h"
#include "kit8/history.h"

typedef struct History History;

typedef enum DeedKind { DEED_SET_KEY, DEED_QUEUE_KEY, DEED_SET_INPUT } DeedKind;

typedef struct Deed {
    DeedKind kind;
    int index; /* of the key or the input, or the stroke */
    uint32_t value;
    int source; /* a KeySource, or the input's unit */
    Cycle cycle;
} Deed;

/* Before it is done. */
void history_add_deed(Kit8Machine *machine, Deed deed);
/* A leap that takes no time. `line` is how a scenario says it: "" if it need not, NULL if it
 * cannot. */
void history_touch(Kit8Machine *machine, const char *line);
/* Around a leap that may run the machine. */
void history_begin_change(Kit8Machine *machine);
void history_end_change(Kit8Machine *machine);

/* Makes now the oldest moment, as a program has just been started. The journal stays, so a scenario
 * can still be written. Call kit8_history_name_program() after it. */
void history_begin_anew(Kit8Machine *machine);
/* kit8_start() has just returned. Only a caller that moves the machine before it names the program
 * must say so. */
void history_end_start(Kit8Machine *machine);

bool history_run(Kit8Machine *machine, Cycle limit, CpuStops stops);
bool history_is_replaying(const Kit8Machine *machine);
/* The time of the last snapshot before `cycle`, or the first. Going there takes no replay. */
Cycle history_snapshot_before(const Kit8Machine *machine, Cycle cycle);
/* Where the last leap up to now has landed, or the history's start. */
Cycle history_last_leap(const Kit8Machine *machine);

/* A journal of what the machine has seen, for the scenario. It is kept from the start. */

typedef struct JournalEntry {
    Cycle cycle;
    char *line;       /* NULL for what a scenario cannot say */
    bool is_by_queue; /* so it came only as the machine ran on from that cycle */
    bool is_start;    /* of the program in the file that `line` names; it ended at that cycle */
    Cycle began;
    size_t covered; /* how many of the entries before it came from that start */
} JournalEntry;

/* After it has moved, as the machine sees it. */
void history_note_key(Kit8Machine *machine, int key);
void history_note_input(Kit8Machine *machine, const char *name, uint32_t value);
/* Up to now. The entries last until the next call. `setup` gets the options that the machine had at
 * first. */
size_t history_journal(const Kit8Machine *machine, const JournalEntry **entries, Kit8Setup *setup);

#endif
