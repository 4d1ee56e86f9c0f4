/* Which lines of its programs' source a scenario runs. */
#ifndef SCENARIO_COVERAGE_H
#define SCENARIO_COVERAGE_H

#include "core/coverage.h"
#include "kit8/scenario.h"

/* A line whose code is in the machine now. */
typedef struct LoadedLine {
    size_t tally;     /* its place in the result */
    uint16_t address; /* of a line of BASIC, its number */
    bool is_basic;
} LoadedLine;

/* Start from {0}. All of these do nothing while `result` is NULL. */
typedef struct Covering {
    Kit8Coverage *result;
    Coverage *counts;
    ARRAY_OF(LoadedLine) lines;
} Covering;

/* Adds what has run to the result, and follows this machine from now on. With NULL it ends. */
void covering_follow(Covering *covering, Kit8Machine *machine);
/* Before a program is loaded, from `path`; both are NULL for BASIC from no file. */
void covering_load(Covering *covering, Kit8Machine *machine, const Kit8Host *host, const char *path,
                   const Kit8Program *program);

#endif
