/* What ten minutes of history cost, and how soon the debugger steps back in them. */
#include <math.h>
#include <stdio.h>

#include "bench.h"

enum { MINUTES = 10, PLACES = 40 };

static double slowest_step_back(Kit8Machine *machine)
{
    static const Kit8Motion motions[] = {KIT8_STEP_INSTRUCTION, KIT8_STEP_INTO, KIT8_STEP_OVER};
    const Kit8HistorySpan span = kit8_history_span(machine);
    const Cycle clock_hz = kit8_machine_setup(machine)->machine->clock_hz;
    Kit8Debugger *debugger = kit8_debugger_new(machine, NULL);
    double slowest = 0;
    for (Cycle place = 1; place <= PLACES; place++) {
        double best = INFINITY;
        for (int run = 0; run < RUNS; run++) {
            /* Each lies later in its second, and so further from a snapshot. */
            kit8_history_seek(machine, span.first + 14 * place * clock_hz +
                                           place * (clock_hz - 3000) / PLACES);
            kit8_debugger_pause(debugger);
            const double start = user_seconds();
            kit8_debugger_go(debugger, motions[place % COUNT_OF(motions)], true);
            while (kit8_debugger_run(debugger, 0).reason == KIT8_NOT_STOPPED) {
            }
            best = fmin(best, user_seconds() - start);
        }
        slowest = fmax(slowest, best);
    }
    kit8_debugger_free(debugger);
    return slowest;
}

/* The two run in turns, ten seconds at a time, with a key for each. */
static void measure(const Kit8MachineInfo *info)
{
    enum { TURN_SECONDS = 10 };
    Kit8Machine *machines[] = {new_busy_machine(info), new_busy_machine(info)};
    double seconds[2] = {0};
    kit8_history_start(machines[1]);
    for (int turn = 0; turn < 2 * MINUTES * 60 / TURN_SECONDS; turn++) {
        kit8_queue_key(machines[turn % 2], 1, true);
        kit8_queue_key(machines[turn % 2], 1, false);
        seconds[turn % 2] += run_by_frames(machines[turn % 2], TURN_SECONDS);
    }
    const Kit8HistorySpan span = kit8_history_span(machines[1]);
    check(span.last - span.first >= (Cycle)MINUTES * 60 * info->clock_hz,
          "the history is too short");
    char name[64];
    snprintf(name, sizeof name, "%s, history", info->board->title);
    printf("%-28s %8.1f MB for %d min, %+.1f %% of time, ", name, (double)span.bytes / 1e6, MINUTES,
           100 * (seconds[1] / seconds[0] - 1));
    printf("a step back in at most %.0f ms\n", 1000 * slowest_step_back(machines[1]));
    kit8_machine_free(machines[0]);
    kit8_machine_free(machines[1]);
}

void measure_histories(void)
{
    for (size_t i = 0; kit8_machine_at(i); i++) {
        measure(kit8_machine_at(i));
    }
}
