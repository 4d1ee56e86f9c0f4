/* The parts of `make bench`. */
#ifndef BENCH_BENCH_H
#define BENCH_BENCH_H

#include "base/base.h"
#include "kit8/kit8.h"

enum { RUNS = 5, MEMORY_SIZE = 0x10000 };

double user_seconds(void);
/* Ends the benchmark unless it holds. */
void check(bool ok, const char *message);

void measure_cpus(void);
void measure_machines(void);
/* The same, and MAME in turns with them. */
void measure_against_mame(void);
void measure_histories(void);

/* As bench/busy/NAME.k8 leaves it. */
Kit8Machine *new_busy_machine(const Kit8MachineInfo *info);
/* As a front end does, it takes the picture fifty times a second. Returns the user time. */
double run_by_frames(Kit8Machine *machine, int seconds);

/* Each runs the program in `memory` from its reset to its end, and returns the clock cycles that it
 * took. */
Cycle run_kit8_z80(uint8_t *memory);
Cycle run_libz80ex(uint8_t *memory);
Cycle run_kit8_6502(uint8_t *memory);

#endif
