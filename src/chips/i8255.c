#include "chips/i8255.h"

enum { C_LOW_IN = 0x01, B_IN = 0x02, C_HIGH_IN = 0x08, A_IN = 0x10 };

void i8255_reset(I8255 *ppi)
{
    i8255_write(ppi, I8255_CONTROL, I8255_MODE_WORD | A_IN | B_IN | C_HIGH_IN | C_LOW_IN);
}

void i8255_write(I8255 *ppi, unsigned address, uint8_t byte)
{
    if (address != I8255_CONTROL) {
        ppi->latch[address] = byte;
    } else if (byte & I8255_MODE_WORD) {
        *ppi = (I8255){.inputs = {byte & A_IN ? 0xFF : 0, byte & B_IN ? 0xFF : 0,
                                  (byte & C_HIGH_IN ? 0xF0 : 0) | (byte & C_LOW_IN ? 0x0F : 0)}};
    } else {
        const unsigned bit = 1U << (byte >> 1 & 7);
        ppi->latch[I8255_C] =
            (uint8_t)(byte & 1 ? ppi->latch[I8255_C] | bit : ppi->latch[I8255_C] & ~bit);
    }
}
