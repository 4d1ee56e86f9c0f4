#include "chips/i8255.h"

#include "base/text.h"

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

void i8255_fields(Fields *fields, I8255 *ppi)
{
    FIELD_ARRAY(fields, ppi, latch);
    FIELD_ARRAY(fields, ppi, inputs);
}

void i8255_describe(const I8255 *ppi, const char *name, Kit8Buffer *text)
{
    for (int port = I8255_A; port <= I8255_C; port++) {
        const uint8_t inputs = ppi->inputs[port];
        kit8_buffer_print(text, "%s\tport %c\t", name, 'A' + port);
        if (inputs != 0 && inputs != 0xFF) {
            text_add_lines(text, inputs);
            kit8_buffer_print(text, " in; ");
        }
        kit8_buffer_print(text, inputs == 0xFF ? "input\n" : "output %02X\n",
                          ppi->latch[port] & ~inputs);
    }
}
