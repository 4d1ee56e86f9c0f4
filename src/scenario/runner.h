/* A scenario as it runs, and its commands. */
#ifndef SCENARIO_RUNNER_H
#define SCENARIO_RUNNER_H

#include "scenario/condition.h"
#include "scenario/coverage.h"

typedef struct Runner {
    const Kit8Host *host;
    const char *path;
    const Kit8Firmware *firmware;
    size_t firmware_count;
    Kit8Machine *machine;
    Cycle elapsed;
    char *recording_path; /* where the tape in the deck is still to go */
    Covering covering;
} Runner;

typedef bool CommandFunction(Runner *runner, Words *words);

/* file_commands.c */
CommandFunction run_machine, run_attach, run_detach, run_state, run_save, run_load, run_start,
    run_power, run_tape, run_record, run_rewind, run_stop, run_basic;
/* Writes all that the machine still owes to files. */
bool runner_finish_machine(Runner *runner, Kit8Error *error);

/* key_commands.c */
CommandFunction run_press, run_hold, run_release, run_type, run_enter;

/* cpu_commands.c */
CommandFunction run_poke, run_set, run_input, run_wait, run_until, run_call, run_expect;

#endif
