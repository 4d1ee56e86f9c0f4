/* The Z80's instructions after CB and ED. Part of z80_core.h. */
#ifndef CHIPS_Z80_PREFIXED_H
#define CHIPS_Z80_PREFIXED_H

#include "chips/z80_alu.h"
#include "chips/z80_cycles.h"

/* The register field that means (HL). */
enum { Z80_MEMORY = 6 };

/* A shift, RES or SET. */
ALWAYS_INLINE uint8_t z80_change_bits(Z80 *cpu, unsigned opcode, uint8_t value)
{
    const unsigned field = opcode >> 3 & 7;
    if (opcode < 0x40) {
        return z80_shift(cpu, field, value);
    }
    return (uint8_t)(opcode < 0xC0 ? value & ~(1U << field) : value | 1U << field);
}

NEVER_INLINE void z80_execute_cb(Z80 *cpu, unsigned hl)
{
    uint16_t address = z80_pair(cpu, hl);
    uint8_t opcode;
    if (hl == Z80_HL) {
        opcode = z80_fetch(cpu, cpu->advance);
    } else { /* the displacement comes first, and the opcode is read as data, leaving R alone */
        address = (uint16_t)(address + (int8_t)z80_operand(cpu));
        cpu->wz = address;
        opcode = z80_operand(cpu);
        z80_idle(cpu, 2);
    }

    const unsigned target = opcode & 7;
    const bool in_memory = target == Z80_MEMORY || hl != Z80_HL;
    uint8_t value = cpu->reg[target];
    if (in_memory) {
        value = z80_read(cpu, address);
        z80_idle(cpu, 1);
    }
    if (opcode >> 6 == 1) {
        z80_test_bit(cpu, opcode >> 3 & 7, value, in_memory ? cpu->wz >> 8 : value);
        return;
    }
    value = z80_change_bits(cpu, opcode, value);
    if (in_memory) {
        z80_write(cpu, address, value);
    }
    if (target != Z80_MEMORY) { /* with an index, the register gets a copy */
        cpu->reg[target] = value;
    }
}

/* Counts BC down. Returns P while it is not zero. */
ALWAYS_INLINE unsigned z80_count_block(Z80 *cpu)
{
    const uint16_t left = z80_pair(cpu, Z80_BC) - 1;
    z80_set_pair(cpu, Z80_BC, left);
    return left ? Z80_PF : 0;
}

/* LDI and CPI show bits 3 and 1 of an inner sum as X and Y. */
ALWAYS_INLINE unsigned z80_block_xy(unsigned sum)
{
    return (sum & Z80_XF) | (sum << 4 & Z80_YF);
}

/* These three do one pass, and return whether the repeating form goes on. */

ALWAYS_INLINE bool z80_block_move(Z80 *cpu, unsigned from, int step)
{
    const unsigned to = z80_pair(cpu, Z80_DE);
    const uint8_t byte = z80_read(cpu, from);
    z80_write(cpu, to, byte);
    z80_idle(cpu, 2);
    z80_set_pair(cpu, Z80_DE, to + (unsigned)step);
    const unsigned more = z80_count_block(cpu);
    z80_set_flags(cpu, (cpu->reg[Z80_F] & (Z80_SF | Z80_ZF | Z80_CF)) | more |
                           z80_block_xy(cpu->reg[Z80_A] + byte));
    return more;
}

ALWAYS_INLINE bool z80_block_compare(Z80 *cpu, unsigned address, int step)
{
    const uint8_t byte = z80_read(cpu, address);
    const uint8_t rest = cpu->reg[Z80_A] - byte;
    const unsigned half = (cpu->reg[Z80_A] ^ byte ^ rest) & Z80_HF;
    z80_idle(cpu, 5);
    cpu->wz = (uint16_t)(cpu->wz + step);
    const unsigned more = z80_count_block(cpu);
    z80_set_flags(cpu, z80_carry(cpu) | (z80_sign_zero(rest) & ~Z80_XY) | half | more | Z80_NF |
                           z80_block_xy(rest - (half >> 4)));
    return more && rest != 0;
}

ALWAYS_INLINE bool z80_block_port(Z80 *cpu, unsigned address, int step, bool output)
{
    uint8_t byte;
    uint8_t addend; /* the chip adds this to the byte, and the sum makes H, C and P */
    z80_idle(cpu, 1);
    if (output) { /* B is lowered before it goes on the address bus */
        byte = z80_read(cpu, address);
        cpu->reg[Z80_B]--;
        z80_out(cpu, z80_pair(cpu, Z80_BC), byte);
        cpu->wz = (uint16_t)(z80_pair(cpu, Z80_BC) + step);
        addend = cpu->reg[Z80_L];
    } else {
        byte = z80_in(cpu, z80_pair(cpu, Z80_BC));
        cpu->wz = (uint16_t)(z80_pair(cpu, Z80_BC) + step);
        cpu->reg[Z80_B]--;
        z80_write(cpu, address, byte);
        addend = (uint8_t)cpu->wz;
    }
    const unsigned sum = byte + addend;
    const uint8_t b = cpu->reg[Z80_B];
    z80_set_flags(cpu, z80_sign_zero(b) | (byte >> 6 & Z80_NF) | z80_parity((sum & 7) ^ b) |
                           (sum > 0xFF ? Z80_HF | Z80_CF : 0));
    return b != 0;
}

/* The five T that move PC back use the adder, which leaves its traces in the flags: X and Y from
 * PC, and for the port instructions H and P from a second step of B. An interrupt can see them. */
ALWAYS_INLINE void z80_repeat_block(Z80 *cpu, bool uses_port)
{
    z80_idle(cpu, 5);
    cpu->pc -= 2;
    cpu->wz = cpu->pc + 1;
    unsigned f = (cpu->reg[Z80_F] & ~Z80_XY) | (cpu->pc >> 8 & Z80_XY);
    if (uses_port) {
        const unsigned b = cpu->reg[Z80_B];
        unsigned stepped = b;
        if (f & Z80_CF) {
            stepped = f & Z80_NF ? b - 1 : b + 1;
            f = (f & ~Z80_HF) | ((b ^ stepped) & Z80_HF);
        }
        f ^= z80_parity(stepped & 7) ^ Z80_PF;
    }
    z80_set_flags(cpu, f);
}

ALWAYS_INLINE void z80_execute_block(Z80 *cpu, unsigned opcode)
{
    const int step = opcode & 0x08 ? -1 : 1;
    const unsigned address = z80_pair(cpu, Z80_HL);
    bool more;
    z80_set_pair(cpu, Z80_HL, address + (unsigned)step);
    if (opcode & 2) {
        more = z80_block_port(cpu, address, step, opcode & 1);
    } else if (opcode & 1) {
        more = z80_block_compare(cpu, address, step);
    } else {
        more = z80_block_move(cpu, address, step);
    }
    if (more && (opcode & 0x10)) {
        z80_repeat_block(cpu, opcode & 2);
    }
}

/* LD A,I and LD A,R */
ALWAYS_INLINE void z80_load_special(Z80 *cpu, uint8_t value)
{
    z80_idle(cpu, 1);
    cpu->reg[Z80_A] = value;
    z80_set_flags(cpu, z80_carry(cpu) | z80_sign_zero(value) | (cpu->iff2 ? Z80_PF : 0));
    cpu->iff2_read_at = cpu->cycle;
}

ALWAYS_INLINE void z80_rotate_digits(Z80 *cpu, bool left)
{
    const unsigned address = z80_pair(cpu, Z80_HL);
    const unsigned byte = z80_read(cpu, address);
    const unsigned a = cpu->reg[Z80_A];
    z80_idle(cpu, 4);
    z80_write(cpu, address, left ? byte << 4 | (a & 0x0F) : a << 4 | byte >> 4);
    cpu->reg[Z80_A] = (uint8_t)((a & 0xF0) | (left ? byte >> 4 : byte & 0x0F));
    cpu->wz = (uint16_t)(address + 1);
    z80_set_flags(cpu, z80_carry(cpu) | z80_sign_zero_parity(cpu->reg[Z80_A]));
}

/* ED 47, 4F ... 7F */
ALWAYS_INLINE void z80_execute_special(Z80 *cpu, unsigned field)
{
    switch (field) {
    case 0:
        z80_idle(cpu, 1);
        cpu->i = cpu->reg[Z80_A];
        break;
    case 1:
        z80_idle(cpu, 1);
        z80_set_r(cpu, cpu->reg[Z80_A]);
        z80_recheck_pins(cpu); /* a machine may wire INT to the refresh address */
        break;
    case 2:
        z80_load_special(cpu, cpu->i);
        break;
    case 3:
        z80_load_special(cpu, z80_r(cpu));
        break;
    case 4:
    case 5:
        z80_rotate_digits(cpu, field == 5);
        break;
    default:
        break;
    }
}

/* RETN, RETI and their copies. The flip-flop changes too late for this instruction's poll. */
ALWAYS_INLINE void z80_return_from_interrupt(Z80 *cpu, unsigned opcode)
{
    if (opcode == 0x4D) {
        z80_bus_reti(cpu);
    }
    z80_jump(cpu, z80_pop(cpu));
    if (cpu->iff1 != cpu->iff2) {
        cpu->iff1 = cpu->iff2;
        cpu->int_held_at = cpu->cycle;
        z80_recheck_pins(cpu);
    }
}

NEVER_INLINE void z80_execute_ed(Z80 *cpu)
{
    static const uint8_t interrupt_modes[4] = {0, 0, 1, 2};
    const unsigned opcode = z80_fetch(cpu, cpu->advance);
    if ((opcode & 0xE4) == 0xA0) {
        z80_execute_block(cpu, opcode);
        return;
    }
    if (opcode >> 6 != 1) {
        return;
    }
    const unsigned field = opcode >> 3 & 7;
    const unsigned bc = z80_pair(cpu, Z80_BC);
    switch (opcode & 7) {
    case 0: { /* IN r,(C) */
        const uint8_t byte = z80_in(cpu, bc);
        cpu->wz = (uint16_t)(bc + 1);
        z80_set_flags(cpu, z80_carry(cpu) | z80_sign_zero_parity(byte));
        if (field != Z80_MEMORY) {
            cpu->reg[field] = byte;
        }
        break;
    }
    case 1: /* OUT (C),r. With no register to drive it, the NMOS chip's bus is 0. */
        z80_out(cpu, bc, field == Z80_MEMORY ? 0 : cpu->reg[field]);
        cpu->wz = (uint16_t)(bc + 1);
        break;
    case 2: /* SBC HL,rr and ADC HL,rr */
        z80_idle(cpu, 7);
        z80_carry_words(cpu, z80_named_pair(cpu, opcode, Z80_HL), !(field & 1));
        break;
    case 3: /* LD (nn),rr and LD rr,(nn) */
        if (field & 1) {
            z80_set_named_pair(cpu, opcode, Z80_HL, z80_load_word(cpu));
        } else {
            z80_store_word(cpu, z80_named_pair(cpu, opcode, Z80_HL));
        }
        if (field == 7) {
            Z80_BUS_AFTER_LOADING_SP(cpu);
        }
        break;
    case 4: { /* NEG */
        const uint8_t a = cpu->reg[Z80_A];
        cpu->reg[Z80_A] = 0;
        z80_subtract(cpu, a, 0);
        break;
    }
    case 5:
        z80_return_from_interrupt(cpu, opcode);
        break;
    case 6:
        cpu->im = interrupt_modes[field & 3];
        break;
    default:
        z80_execute_special(cpu, field);
    }
}

#endif
