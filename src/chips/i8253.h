/* The Intel 8253: three 16-bit counters, in all six modes.
 *
 * It knows no time. The machine gives each counter the pulses that have come to its CLK before it
 * touches the chip; any number of them costs the same. */
#ifndef CHIPS_I8253_H
#define CHIPS_I8253_H

#include "base/fields.h"

enum { I8253_CONTROL = 3 };

typedef struct I8253Counter {
    uint8_t mode;
    uint8_t access; /* as in the control byte; 0 until it is programmed */
    bool bcd;
    bool gate;
    bool out;
    bool loads;      /* at the next pulse */
    bool running;    /* it has a count */
    bool armed;      /* it has yet to reach zero for the first time */
    uint32_t start;  /* the count as written; 0 while there is none */
    uint32_t loaded; /* the one in use */
    uint32_t left;   /* the count; in mode 3, the pulses left of this half period */
    uint16_t latch;
    bool latched;
    uint8_t low_byte;
    bool writes_high;
    bool reads_high;
} I8253Counter;

typedef struct I8253 {
    I8253Counter counters[3];
} I8253;

typedef struct I8253Edges {
    uint64_t rising;
    uint64_t falling;
} I8253Edges;

/* All zero is the state at power-on, with every gate low. */
void i8253_set_gate(I8253Counter *counter, bool high);
/* Returns what OUT did meanwhile. */
I8253Edges i8253_count(I8253Counter *counter, uint64_t pulses);
/* How many pulses it takes until OUT may change: at least 1, or KIT8_NEVER. */
uint64_t i8253_pulses_to_change(const I8253Counter *counter);

uint8_t i8253_read(I8253 *timer, unsigned address);
void i8253_write(I8253 *timer, unsigned address, uint8_t byte);

void i8253_fields(Fields *fields, I8253 *timer);
/* As kit8_describe_chips() has it. */
void i8253_describe(const I8253 *timer, const char *name, Kit8Buffer *text);

#endif
