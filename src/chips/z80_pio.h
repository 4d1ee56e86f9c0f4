/* The Z80 PIO: two 8-bit ports with handshake lines, in all four modes.
 *
 * It has no clock. The machine tells it the levels that the outside puts on its pins and strobes,
 * and reads back what the pins then carry. */
#ifndef CHIPS_Z80_PIO_H
#define CHIPS_Z80_PIO_H

#include "chips/z80_chain.h"

enum { PIO_A, PIO_B };
enum { PIO_OUTPUT, PIO_INPUT, PIO_BOTH_WAYS, PIO_BIT_CONTROL };
enum { PIO_NEXT_COMMAND, PIO_NEXT_DIRECTIONS, PIO_NEXT_MASK };

typedef struct PioPort {
    Z80Source interrupt;
    uint8_t mode;
    uint8_t next_control; /* what the next control byte is */
    uint8_t output;
    uint8_t input;
    uint8_t outside;    /* the levels that the pins have where the chip does not drive them */
    uint8_t directions; /* 1 = input */
    uint8_t mask;       /* 0 = watched */
    bool wants_all;     /* AND of the watched bits, not OR */
    bool wants_high;
    bool enabled; /* as programmed; `interrupt` is also held off while a control byte is due */
    bool matched;
    bool ready;  /* RDY */
    bool strobe; /* the level of STB, which is active low */
} PioPort;

typedef struct Z80Pio {
    PioPort ports[2];
} Z80Pio;

/* Pins and strobes are high until they are set. */
void z80_pio_power_on(Z80Pio *pio);
void z80_pio_reset(Z80Pio *pio);

void z80_pio_write_control(Z80Pio *pio, int port, uint8_t byte);
void z80_pio_write_data(Z80Pio *pio, int port, uint8_t byte);
uint8_t z80_pio_read_data(Z80Pio *pio, int port);

void z80_pio_set_outside(Z80Pio *pio, int port, uint8_t levels);
void z80_pio_set_strobe(Z80Pio *pio, int port, bool level);

/* A 1 for each pin that the chip drives. */
uint8_t z80_pio_driven(const Z80Pio *pio, int port);
uint8_t z80_pio_pins(const Z80Pio *pio, int port);

void z80_pio_fields(Fields *fields, Z80Pio *pio);
/* As kit8_describe_chips() has it. */
void z80_pio_describe(const Z80Pio *pio, const char *name, Kit8Buffer *text);

#endif
