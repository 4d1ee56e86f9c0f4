/* The contestants of `make bench`. Each runs the program in `memory` from its reset to its end,
 * and returns the clock cycles that it took. */
#ifndef BENCH_BENCH_H
#define BENCH_BENCH_H

#include "base/base.h"

enum { MEMORY_SIZE = 0x10000 };

Cycle run_kit8_z80(uint8_t *memory);
Cycle run_libz80ex(uint8_t *memory);
Cycle run_kit8_6502(uint8_t *memory);

#endif
