/* What a wild program and a wild user do to a machine. All of it follows from the seed. */
#ifndef TESTS_WHIMS_H
#define TESTS_WHIMS_H

#include "support/support.h"

/* With random options and add-ons. */
Kit8Machine *whim_machine(const Kit8MachineInfo *info, uint64_t *seed);
/* Fills all RAM, and jumps into it. */
void whim_memory(Kit8Machine *machine, uint64_t *seed);
/* One deed: mostly a key, a jump out of a halt or a loop, or a short program that works the bus. */
void whim(Kit8Machine *machine, uint64_t *seed);

#endif
