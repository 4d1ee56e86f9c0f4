/* The NMOS 6502: its state and its pins.
 *
 * The instructions are in m6502_core.h, which a machine compiles together with its own bus. This
 * header is all that the rest of a machine needs. */
#ifndef CHIPS_M6502_H
#define CHIPS_M6502_H

#include "base/cpu.h"
#include "base/fields.h"

enum {
    M6502_CF = 0x01,
    M6502_ZF = 0x02,
    M6502_IF = 0x04,
    M6502_DF = 0x08,
    M6502_BF = 0x10, /* only in what BRK and PHP push */
    M6502_UF = 0x20, /* always reads 1 */
    M6502_VF = 0x40,
    M6502_NF = 0x80,
};

enum { M6502_NMI_VECTOR = 0xFFFA, M6502_RESET_VECTOR = 0xFFFC, M6502_IRQ_VECTOR = 0xFFFE };

/* What the instructions change. While they run, this is a local variable. */
typedef struct M6502Registers {
    Cycle cycle;
    uint16_t pc;
    uint8_t a;
    uint8_t x;
    uint8_t y;
    uint8_t s;
    uint8_t sign;    /* N is its bit 7 */
    uint8_t nonzero; /* Z is set while it is 0 */
    uint8_t carry;   /* 0 or 1 */
    uint8_t others;  /* V, D and I, as in P */
} M6502Registers;

typedef struct M6502 {
    M6502Registers reg;
    bool jammed;
    bool reset_pending;

    /* The pins, with the cycles of their last changes, as an instruction's poll looks back. */
    Cycle irq_fell_at;
    Cycle irq_rose_at;
    bool nmi_low;
    Cycle nmi_rose_at;
    Cycle nmi_edge_at; /* of one that has not been served, or KIT8_NEVER */

    /* Instruction boundaries at which the poll is not the usual one, each kept as its cycle. */
    Cycle near_branch_at;
    Cycle far_branch_at;
    Cycle no_poll_at;
    Cycle old_i_at;
    bool old_i;

    Cycle pins_change; /* the first cycle at which IRQ or NMI may change */
    Cycle deadline;    /* the one test that the instruction loop makes */
} M6502;

extern const CpuType m6502_type;

/* As it is after a reset that has taken it to `pc`, with the other registers 0. */
void m6502_power_on(M6502 *cpu, Cycle now, uint16_t pc);
/* The next seven cycles are the reset sequence. */
void m6502_reset(M6502 *cpu);
void m6502_look_ahead(const void *cpu, Outlook *outlook);

/* The pin is low, or high, from `cycle` on. */
void m6502_set_irq(M6502 *cpu, bool low, Cycle cycle);
void m6502_set_nmi(M6502 *cpu, bool low, Cycle cycle);

/* Has the CPU ask for its pins again after this instruction. */
static inline void m6502_recheck_pins(M6502 *cpu)
{
    cpu->pins_change = 0;
    cpu->deadline = 0;
}

static inline uint8_t m6502_p(const M6502Registers *reg)
{
    return (reg->sign & M6502_NF) | (reg->nonzero ? 0 : M6502_ZF) | reg->carry | reg->others |
           M6502_UF;
}

static inline void m6502_set_p(M6502Registers *reg, uint8_t p)
{
    reg->sign = p;
    reg->nonzero = ~p & M6502_ZF;
    reg->carry = p & M6502_CF;
    reg->others = p & (M6502_VF | M6502_DF | M6502_IF);
}

void m6502_fields(Fields *fields, M6502 *cpu);
/* Its interrupt state, as kit8_describe_chips() has it. */
void m6502_describe(const M6502 *cpu, Kit8Buffer *text);

#endif
