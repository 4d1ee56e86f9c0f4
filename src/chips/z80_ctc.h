/* The Z80 CTC: four 8-bit down-counters, each a timer or a counter of edges.
 *
 * Timers are not clocked but caught up: every call says what cycle it is, and time never goes
 * back. For a read or write, that is the last T of the I/O cycle. */
#ifndef CHIPS_Z80_CTC_H
#define CHIPS_Z80_CTC_H

#include "chips/z80_chain.h"

enum { CTC_CHANNELS = 4 };
enum { CTC_STOPPED, CTC_AWAITING_TRIGGER, CTC_TIMING, CTC_COUNTING };

typedef struct CtcChannel {
    Z80Source interrupt;
    uint8_t control;
    uint8_t activity;
    bool constant_due;
    bool trigger;      /* the level of CLK/TRG */
    uint16_t constant; /* 1 to 256 */
    uint16_t count;    /* the down-counter; while timing, as of the last start or zero */
    Cycle next_zero;   /* while timing */
    Cycle last_zero;
    uint32_t zeros; /* pulses of ZC/TO since power-on */
} CtcChannel;

typedef struct Z80Ctc {
    CtcChannel channels[CTC_CHANNELS];
} Z80Ctc;

/* CLK/TRG is high until it is set. */
void z80_ctc_power_on(Z80Ctc *ctc);
void z80_ctc_reset(Z80Ctc *ctc, Cycle now);

void z80_ctc_write(Z80Ctc *ctc, int channel, uint8_t byte, Cycle now);
uint8_t z80_ctc_read(Z80Ctc *ctc, int channel, Cycle now);
void z80_ctc_set_trigger(Z80Ctc *ctc, int channel, bool level, Cycle now);

/* Returns the next cycle at which a channel asks for an interrupt, or KIT8_NEVER. */
Cycle z80_ctc_catch_up(Z80Ctc *ctc, Cycle now);

void z80_ctc_fields(Fields *fields, Z80Ctc *ctc);
/* As kit8_describe_chips() has it. */
void z80_ctc_describe(const Z80Ctc *ctc, const char *name, Cycle now, Kit8Buffer *text);

#endif
