/* A 6502 on 64 KB of RAM that notes every bus cycle. */
#ifndef TESTS_FLAT_6502_H
#define TESTS_FLAT_6502_H

#include "chips/m6502.h"

typedef struct BusCycle {
    uint16_t address;
    uint8_t byte;
    bool writes;
} BusCycle;

/* A pin is low from the first cycle, up to but not in the second. */
typedef struct PinPulse {
    Cycle from;
    Cycle until;
} PinPulse;

enum { BUS_CYCLE_LIMIT = 64 };

typedef struct Flat6502 {
    M6502 cpu;
    uint8_t memory[0x10000];
    BusCycle cycles[BUS_CYCLE_LIMIT]; /* by their number since power-on */
    PinPulse irq;
    PinPulse nmi;
    Cycle next_pins;
} Flat6502;

/* Powered on at `pc`, with all memory zero. It lasts until the next call. */
Flat6502 *flat_6502_new(uint16_t pc);
void flat_6502_run(Flat6502 *flat, Cycle limit);
/* One instruction or sequence. Returns its cycles. */
unsigned flat_6502_step(Flat6502 *flat);

#endif
