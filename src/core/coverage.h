/* Counts what a machine runs: instructions by their addresses, and BASIC by its lines. */
#ifndef CORE_COVERAGE_H
#define CORE_COVERAGE_H

#include "base/cpu.h"
#include "core/program.h"

typedef struct Coverage {
    uint32_t instructions[ADDRESS_SPACE];
    uint32_t lines[ADDRESS_SPACE];
    int last_line;
} Coverage;

/* As machine_run(), for a machine that has one. */
bool coverage_run(Kit8Machine *machine, Cycle limit, CpuStops stops);

#endif
