/* The ear of a scenario. */
#ifndef SCENARIO_LISTEN_H
#define SCENARIO_LISTEN_H

#include "kit8/machine.h"

typedef struct Heard {
    bool silent; /* a lone click counts as silence */
    double hz;   /* the fundamental, or 0 if there is none */
} Heard;

/* Runs the machine for 100 ms. */
Heard listen_to(Kit8Machine *machine);

#endif
