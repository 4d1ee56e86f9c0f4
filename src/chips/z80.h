/* The NMOS Z80: its state and its pins.
 *
 * The instructions are in z80_core.h, which a machine compiles together with its own bus. This
 * header is all that the rest of a machine needs. */
#ifndef CHIPS_Z80_H
#define CHIPS_Z80_H

#include "base/cpu.h"
#include "base/fields.h"

/* The first eight are numbered as opcodes number them, with F in the place of (HL). */
enum {
    Z80_B,
    Z80_C,
    Z80_D,
    Z80_E,
    Z80_H,
    Z80_L,
    Z80_F,
    Z80_A,
    Z80_IXH,
    Z80_IXL,
    Z80_IYH,
    Z80_IYL,
    Z80_BYTE_REGISTERS,
};

/* A pair goes by the index of its high byte. */
enum { Z80_BC = Z80_B, Z80_DE = Z80_D, Z80_HL = Z80_H, Z80_IX = Z80_IXH, Z80_IY = Z80_IYH };

enum {
    Z80_CF = 0x01,
    Z80_NF = 0x02,
    Z80_PF = 0x04, /* parity or overflow */
    Z80_XF = 0x08, /* undocumented: mostly bit 3 of the result */
    Z80_HF = 0x10,
    Z80_YF = 0x20, /* undocumented: mostly bit 5 of the result */
    Z80_ZF = 0x40,
    Z80_SF = 0x80,
};

typedef struct Z80 {
    Cycle cycle;
    uint16_t pc;
    uint16_t sp;
    uint16_t wz; /* the hidden address latch; BIT n,(HL) shows its high byte in X and Y */
    uint8_t reg[Z80_BYTE_REGISTERS];
    uint8_t second[8]; /* B' to A' */
    uint8_t i;
    uint8_t r_count; /* R is the low 7 bits of this and bit 7 of r_loaded */
    uint8_t r_loaded;
    uint8_t q; /* F if the last instruction computed flags, else 0; SCF and CCF show it */
    uint8_t im;
    uint8_t prefix;  /* the index pair that a DD or FD after another has chosen, or 0 */
    uint8_t advance; /* what an operand adds to PC: 1, but 0 in an IM 0 response */
    bool iff1;
    bool iff2;
    bool halted;

    bool int_line;    /* the machine keeps this: true while INT is low */
    bool nmi_pending; /* the machine sets this at a falling edge of NMI */

    bool nmi_is_due; /* the machine may keep this: true while one is sure to come */

    /* What holds for one instruction boundary is kept as that boundary's cycle, so that no
     * instruction has to clear it. */
    Cycle int_held_at;
    Cycle nmi_held_at;
    Cycle iff2_read_at;

    Cycle pins_change; /* the first cycle at which INT or NMI may change */
    Cycle deadline;    /* the one test that the instruction loop makes */
} Z80;

extern const CpuType z80_type;

void z80_power_on(Z80 *cpu, Cycle now);
void z80_reset(Z80 *cpu);
void z80_look_ahead(const void *cpu, Outlook *outlook);

/* Has the CPU ask for its pins again after this instruction. */
static inline void z80_recheck_pins(Z80 *cpu)
{
    cpu->pins_change = 0;
    cpu->deadline = 0;
}

static inline uint16_t z80_pair(const Z80 *cpu, unsigned pair)
{
    return (uint16_t)(cpu->reg[pair] << 8 | cpu->reg[pair + 1]);
}

static inline void z80_set_pair(Z80 *cpu, unsigned pair, unsigned value)
{
    cpu->reg[pair] = (uint8_t)(value >> 8);
    cpu->reg[pair + 1] = (uint8_t)value;
}

static inline uint8_t z80_r(const Z80 *cpu)
{
    return (cpu->r_count & 0x7F) | (cpu->r_loaded & 0x80);
}

static inline void z80_set_r(Z80 *cpu, uint8_t value)
{
    cpu->r_count = value;
    cpu->r_loaded = value;
}

void z80_fields(Fields *fields, Z80 *cpu);
/* Its interrupt state, as kit8_describe_chips() has it. */
void z80_describe(const Z80 *cpu, Kit8Buffer *text);

#endif
