/* The Intel 8255, three parallel ports, in mode 0. The machine supplies the pins as it reads. */
#ifndef CHIPS_I8255_H
#define CHIPS_I8255_H

#include "base/fields.h"

enum { I8255_A, I8255_B, I8255_C, I8255_CONTROL, I8255_MODE_WORD = 0x80 };

typedef struct I8255 {
    uint8_t latch[3];
    uint8_t inputs[3]; /* 1 for each pin that is an input */
} I8255;

void i8255_reset(I8255 *ppi);
void i8255_write(I8255 *ppi, unsigned address, uint8_t byte);

/* `outside` is what drives the port's inputs. This is also the level of its pins. */
static inline uint8_t i8255_read(const I8255 *ppi, unsigned address, uint8_t outside)
{
    if (address == I8255_CONTROL) {
        return 0xFF;
    }
    return (uint8_t)((outside & ppi->inputs[address]) |
                     (ppi->latch[address] & ~ppi->inputs[address]));
}

void i8255_fields(Fields *fields, I8255 *ppi);
/* As kit8_describe_chips() has it. */
void i8255_describe(const I8255 *ppi, const char *name, Kit8Buffer *text);

#endif
