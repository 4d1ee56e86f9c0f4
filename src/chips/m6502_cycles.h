/* The 6502's bus cycles and addressing modes. Part of m6502_core.h.
 *
 * Every cycle is a read or a write, so the chip reads something even while it thinks. */
#ifndef CHIPS_M6502_CYCLES_H
#define CHIPS_M6502_CYCLES_H

#include "chips/m6502.h"
#include "chips/m6502_opcodes.h"

/* The machine defines these. During a read or write, `cpu->reg` is not up to date. */
static inline uint8_t m6502_bus_read(M6502 *cpu, uint16_t address, Cycle cycle);
static inline void m6502_bus_write(M6502 *cpu, uint16_t address, uint8_t byte, Cycle cycle);
/* Calls m6502_set_irq() and m6502_set_nmi() for the changes up to and in cycle `now`. Returns the
 * next cycle in which there may be one. */
static inline Cycle m6502_bus_update_pins(M6502 *cpu, Cycle now);

/* The CPU at work. No bus function sees this, so the compiler keeps it in the host's registers. */
typedef struct M6502Run {
    M6502 *cpu;
    M6502Registers reg;
} M6502Run;

ALWAYS_INLINE uint8_t m6502_read(M6502Run *run, unsigned address)
{
    return m6502_bus_read(run->cpu, (uint16_t)address, run->reg.cycle++);
}

ALWAYS_INLINE void m6502_write(M6502Run *run, unsigned address, unsigned byte)
{
    m6502_bus_write(run->cpu, (uint16_t)address, (uint8_t)byte, run->reg.cycle++);
}

ALWAYS_INLINE uint8_t m6502_next_byte(M6502Run *run)
{
    return m6502_read(run, run->reg.pc++);
}

ALWAYS_INLINE unsigned m6502_next_word(M6502Run *run)
{
    const unsigned low = m6502_next_byte(run);
    return (unsigned)m6502_next_byte(run) << 8 | low;
}

ALWAYS_INLINE void m6502_idle(M6502Run *run)
{
    m6502_read(run, run->reg.pc);
}

ALWAYS_INLINE void m6502_idle_on_stack(M6502Run *run)
{
    m6502_read(run, 0x100U | run->reg.s);
}

ALWAYS_INLINE void m6502_push(M6502Run *run, unsigned byte)
{
    m6502_write(run, 0x100U | run->reg.s--, byte);
}

ALWAYS_INLINE uint8_t m6502_pull(M6502Run *run)
{
    return m6502_read(run, 0x100U | ++run->reg.s);
}

/* The second byte comes from the same page: the carry is not passed on. */
ALWAYS_INLINE unsigned m6502_read_pointer(M6502Run *run, unsigned address)
{
    const unsigned low = m6502_read(run, address);
    return (unsigned)m6502_read(run, (address & 0xFF00) | ((address + 1) & 0xFF)) << 8 | low;
}

ALWAYS_INLINE unsigned m6502_index_of(const M6502Run *run, M6502Mode mode)
{
    return mode == M6502_ZPX || mode == M6502_IZX || mode == M6502_ABX ? run->reg.x : run->reg.y;
}

/* For ABX, ABY and IZY: the address before the index is added. */
ALWAYS_INLINE unsigned m6502_base(M6502Run *run, M6502Mode mode)
{
    return mode == M6502_IZY ? m6502_read_pointer(run, m6502_next_byte(run)) : m6502_next_word(run);
}

/* The chip first tries the address with no carry into its high byte. A read that needed none is
 * then done; a write cannot be taken back, and so always reads there first. */
ALWAYS_INLINE unsigned m6502_add_index(M6502Run *run, unsigned base, unsigned index, bool writes)
{
    const unsigned address = base + index;
    if (writes || (address ^ base) & 0x100) {
        m6502_read(run, (base & 0xFF00) | (address & 0xFF));
    }
    return address;
}

ALWAYS_INLINE unsigned m6502_address(M6502Run *run, M6502Mode mode, bool writes)
{
    switch (mode) {
    case M6502_IMM:
        return run->reg.pc++;
    case M6502_ZPG:
        return m6502_next_byte(run);
    case M6502_ABS:
        return m6502_next_word(run);
    case M6502_IND:
        return m6502_read_pointer(run, m6502_next_word(run));
    case M6502_ZPX:
    case M6502_ZPY:
    case M6502_IZX: {
        const unsigned base = m6502_next_byte(run);
        const unsigned address = (base + m6502_index_of(run, mode)) & 0xFF;
        m6502_read(run, base);
        return mode == M6502_IZX ? m6502_read_pointer(run, address) : address;
    }
    case M6502_ABX:
    case M6502_ABY:
    case M6502_IZY:
        return m6502_add_index(run, m6502_base(run, mode), m6502_index_of(run, mode), writes);
    default:
        return run->reg.pc;
    }
}

ALWAYS_INLINE uint8_t m6502_operand(M6502Run *run, M6502Mode mode)
{
    return m6502_read(run, m6502_address(run, mode, false));
}

ALWAYS_INLINE void m6502_store(M6502Run *run, M6502Mode mode, unsigned byte)
{
    m6502_write(run, m6502_address(run, mode, true), byte);
}

#endif
