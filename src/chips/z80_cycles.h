/* The Z80's machine cycles, and the bus that a machine gives them. Part of z80_core.h. */
#ifndef CHIPS_Z80_CYCLES_H
#define CHIPS_Z80_CYCLES_H

#include "chips/z80.h"

/* The machine defines these. When one of the first six is called, cpu->cycle is the first T of its
 * machine cycle, and R is not yet raised. To add wait states, add to cpu->cycle. */
static inline uint8_t z80_bus_fetch(Z80 *cpu, uint16_t address);
static inline uint8_t z80_bus_read(Z80 *cpu, uint16_t address);
static inline void z80_bus_write(Z80 *cpu, uint16_t address, uint8_t byte);
static inline uint8_t z80_bus_in(Z80 *cpu, uint16_t port);
static inline void z80_bus_out(Z80 *cpu, uint16_t port, uint8_t byte);
static inline uint8_t z80_bus_acknowledge(Z80 *cpu);
/* ED 4D has been fetched. */
static inline void z80_bus_reti(Z80 *cpu);
/* Sets int_line and nmi_pending as they were at the start of the last T, cpu->cycle - 1. Returns
 * the next cycle at which they may change. It is also called whenever `halted` has changed. */
static inline Cycle z80_bus_update_pins(Z80 *cpu);

/* A machine that forces NOPs on the CPU may define this, to do at once those that start before the
 * deadline. */
#ifndef Z80_BUS_AFTER_NOP
#define Z80_BUS_AFTER_NOP(cpu) (void)0
#endif

/* A machine may define this, to see each LD SP,HL and LD SP,(nn) when it is done. */
#ifndef Z80_BUS_AFTER_LOADING_SP
#define Z80_BUS_AFTER_LOADING_SP(cpu) (void)0
#endif

ALWAYS_INLINE void z80_idle(Z80 *cpu, unsigned cycles)
{
    cpu->cycle += cycles;
}

ALWAYS_INLINE uint8_t z80_fetch(Z80 *cpu, unsigned advance)
{
    const uint16_t address = cpu->pc;
    const uint8_t opcode = z80_bus_fetch(cpu, address);
    cpu->pc = (uint16_t)(address + advance);
    cpu->r_count++;
    cpu->cycle += 4;
    return opcode;
}

ALWAYS_INLINE uint8_t z80_read(Z80 *cpu, unsigned address)
{
    const uint8_t byte = z80_bus_read(cpu, (uint16_t)address);
    cpu->cycle += 3;
    return byte;
}

ALWAYS_INLINE void z80_write(Z80 *cpu, unsigned address, unsigned byte)
{
    z80_bus_write(cpu, (uint16_t)address, (uint8_t)byte);
    cpu->cycle += 3;
}

ALWAYS_INLINE uint8_t z80_in(Z80 *cpu, unsigned port)
{
    const uint8_t byte = z80_bus_in(cpu, (uint16_t)port);
    cpu->cycle += 4;
    return byte;
}

ALWAYS_INLINE void z80_out(Z80 *cpu, unsigned port, uint8_t byte)
{
    z80_bus_out(cpu, (uint16_t)port, byte);
    cpu->cycle += 4;
}

ALWAYS_INLINE uint8_t z80_operand(Z80 *cpu)
{
    const uint16_t address = cpu->pc;
    cpu->pc = address + cpu->advance;
    return z80_read(cpu, address);
}

ALWAYS_INLINE uint16_t z80_word_operand(Z80 *cpu)
{
    const unsigned low = z80_operand(cpu);
    return (uint16_t)(z80_operand(cpu) << 8 | low);
}

ALWAYS_INLINE uint16_t z80_read_word(Z80 *cpu, unsigned address)
{
    const unsigned low = z80_read(cpu, address);
    return (uint16_t)(z80_read(cpu, address + 1) << 8 | low);
}

/* LD rr,(nn) */
ALWAYS_INLINE uint16_t z80_load_word(Z80 *cpu)
{
    const unsigned address = z80_word_operand(cpu);
    cpu->wz = (uint16_t)(address + 1);
    return z80_read_word(cpu, address);
}

/* LD (nn),rr */
ALWAYS_INLINE void z80_store_word(Z80 *cpu, unsigned word)
{
    const unsigned address = z80_word_operand(cpu);
    cpu->wz = (uint16_t)(address + 1);
    z80_write(cpu, address, word);
    z80_write(cpu, address + 1, word >> 8);
}

/* With the T in which SP is first lowered. */
ALWAYS_INLINE void z80_push(Z80 *cpu, unsigned word)
{
    const unsigned top = cpu->sp;
    cpu->sp = (uint16_t)(top - 2);
    z80_idle(cpu, 1);
    z80_write(cpu, top - 1, word >> 8);
    z80_write(cpu, top - 2, word);
}

ALWAYS_INLINE uint16_t z80_pop(Z80 *cpu)
{
    const unsigned top = cpu->sp;
    cpu->sp = (uint16_t)(top + 2);
    return z80_read_word(cpu, top);
}

ALWAYS_INLINE void z80_jump(Z80 *cpu, unsigned address)
{
    cpu->pc = (uint16_t)address;
    cpu->wz = (uint16_t)address;
}

ALWAYS_INLINE void z80_call(Z80 *cpu, unsigned address)
{
    z80_push(cpu, cpu->pc);
    z80_jump(cpu, address);
}

/* The pair that bits 4 and 5 of an opcode name: BC, DE, `hl` or SP. */
ALWAYS_INLINE uint16_t z80_named_pair(const Z80 *cpu, unsigned opcode, unsigned hl)
{
    const unsigned pair = opcode >> 3 & 6;
    return pair == 6 ? cpu->sp : z80_pair(cpu, pair == Z80_HL ? hl : pair);
}

ALWAYS_INLINE void z80_set_named_pair(Z80 *cpu, unsigned opcode, unsigned hl, unsigned value)
{
    const unsigned pair = opcode >> 3 & 6;
    if (pair == 6) {
        cpu->sp = (uint16_t)value;
    } else {
        z80_set_pair(cpu, pair == Z80_HL ? hl : pair, value);
    }
}

#endif
