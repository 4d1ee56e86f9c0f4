/* The Z80's arithmetic and its flags. Part of z80_core.h. */
#ifndef CHIPS_Z80_ALU_H
#define CHIPS_Z80_ALU_H

#include "chips/z80.h"

enum { Z80_XY = Z80_XF | Z80_YF, Z80_SZP = Z80_SF | Z80_ZF | Z80_PF };

ALWAYS_INLINE void z80_set_flags(Z80 *cpu, unsigned flags)
{
    cpu->reg[Z80_F] = (uint8_t)flags;
    cpu->q = (uint8_t)flags;
}

ALWAYS_INLINE unsigned z80_carry(const Z80 *cpu)
{
    return cpu->reg[Z80_F] & Z80_CF;
}

/* P if the byte has an even number of ones. The constant is a table of that for 0 to 15. */
ALWAYS_INLINE unsigned z80_parity(unsigned byte)
{
    return ((0x9669U << 2) >> ((byte ^ byte >> 4) & 0x0F)) & Z80_PF;
}

ALWAYS_INLINE unsigned z80_sign_zero(uint8_t result)
{
    return (result & (Z80_SF | Z80_XY)) | (result == 0 ? Z80_ZF : 0);
}

ALWAYS_INLINE unsigned z80_sign_zero_parity(uint8_t result)
{
    return z80_sign_zero(result) | z80_parity(result);
}

/* H, overflow and C of an 8-bit sum or difference. `a ^ b ^ result` has each carry in the bit
 * that it went into; overflow is a carry into bit 7 that differs from the one out of it. */
ALWAYS_INLINE unsigned z80_carries(unsigned a, unsigned b, unsigned result)
{
    const unsigned carries = a ^ b ^ result;
    return (carries & Z80_HF) | ((carries >> 5 ^ carries >> 6) & Z80_PF) | (carries >> 8 & Z80_CF);
}

ALWAYS_INLINE void z80_add(Z80 *cpu, uint8_t operand, unsigned carry)
{
    const unsigned a = cpu->reg[Z80_A];
    const unsigned sum = a + operand + carry;
    cpu->reg[Z80_A] = (uint8_t)sum;
    z80_set_flags(cpu, z80_sign_zero((uint8_t)sum) | z80_carries(a, operand, sum));
}

ALWAYS_INLINE void z80_subtract(Z80 *cpu, uint8_t operand, unsigned carry)
{
    const unsigned a = cpu->reg[Z80_A];
    const unsigned rest = a - operand - carry;
    cpu->reg[Z80_A] = (uint8_t)rest;
    z80_set_flags(cpu, z80_sign_zero((uint8_t)rest) | z80_carries(a, operand, rest) | Z80_NF);
}

/* X and Y come from the operand, as the difference never reaches the internal bus. */
ALWAYS_INLINE void z80_compare(Z80 *cpu, uint8_t operand)
{
    const unsigned a = cpu->reg[Z80_A];
    const unsigned rest = a - operand;
    z80_set_flags(cpu, (z80_sign_zero((uint8_t)rest) & ~Z80_XY) | (operand & Z80_XY) |
                           z80_carries(a, operand, rest) | Z80_NF);
}

ALWAYS_INLINE void z80_logic(Z80 *cpu, uint8_t result, unsigned half_carry)
{
    cpu->reg[Z80_A] = result;
    z80_set_flags(cpu, z80_sign_zero_parity(result) | half_carry);
}

ALWAYS_INLINE uint8_t z80_increment(Z80 *cpu, uint8_t value)
{
    const uint8_t result = value + 1;
    z80_set_flags(cpu, z80_carry(cpu) | z80_sign_zero(result) | ((value ^ result) & Z80_HF) |
                           (result == 0x80 ? Z80_PF : 0));
    return result;
}

ALWAYS_INLINE uint8_t z80_decrement(Z80 *cpu, uint8_t value)
{
    const uint8_t result = value - 1;
    z80_set_flags(cpu, z80_carry(cpu) | z80_sign_zero(result) | ((value ^ result) & Z80_HF) |
                           (result == 0x7F ? Z80_PF : 0) | Z80_NF);
    return result;
}

ALWAYS_INLINE unsigned z80_add_words(Z80 *cpu, unsigned a, unsigned b)
{
    const unsigned sum = a + b;
    cpu->wz = (uint16_t)(a + 1);
    z80_set_flags(cpu, (cpu->reg[Z80_F] & Z80_SZP) | (sum >> 8 & Z80_XY) |
                           ((a ^ b ^ sum) >> 8 & Z80_HF) | sum >> 16);
    return sum;
}

/* ADC HL and SBC HL. The flags are those of the high byte, but for Z. */
ALWAYS_INLINE void z80_carry_words(Z80 *cpu, unsigned b, bool subtract)
{
    const unsigned a = z80_pair(cpu, Z80_HL);
    const unsigned result = subtract ? a - b - z80_carry(cpu) : a + b + z80_carry(cpu);
    cpu->wz = (uint16_t)(a + 1);
    z80_set_pair(cpu, Z80_HL, result);
    z80_set_flags(cpu, (result >> 8 & (Z80_SF | Z80_XY)) | ((uint16_t)result ? 0 : Z80_ZF) |
                           z80_carries(a >> 8, b >> 8, result >> 8) | (subtract ? Z80_NF : 0));
}

enum { Z80_RLC, Z80_RRC, Z80_RL, Z80_RR, Z80_SLA, Z80_SRA, Z80_SLL, Z80_SRL };

/* The shifted byte, with the bit that fell out as bit 8. */
ALWAYS_INLINE unsigned z80_shifted(const Z80 *cpu, unsigned kind, unsigned value)
{
    const unsigned right = value >> 1 | (value & 1) << 8;
    switch (kind) {
    case Z80_RLC:
        return value << 1 | value >> 7;
    case Z80_RRC:
        return right | (value & 1) << 7;
    case Z80_RL:
        return value << 1 | z80_carry(cpu);
    case Z80_RR:
        return right | z80_carry(cpu) << 7;
    case Z80_SLA:
        return value << 1;
    case Z80_SRA:
        return right | (value & 0x80);
    case Z80_SLL:
        return value << 1 | 1;
    default:
        return right;
    }
}

ALWAYS_INLINE uint8_t z80_shift(Z80 *cpu, unsigned kind, uint8_t value)
{
    const unsigned result = z80_shifted(cpu, kind, value);
    z80_set_flags(cpu, z80_sign_zero_parity((uint8_t)result) | result >> 8);
    return (uint8_t)result;
}

ALWAYS_INLINE void z80_rotate_a(Z80 *cpu, unsigned kind)
{
    const unsigned result = z80_shifted(cpu, kind, cpu->reg[Z80_A]);
    cpu->reg[Z80_A] = (uint8_t)result;
    z80_set_flags(cpu, (cpu->reg[Z80_F] & Z80_SZP) | (result & Z80_XY) | result >> 8);
}

/* X and Y come from `shown`: the register tested, or for memory the high byte of WZ. */
ALWAYS_INLINE void z80_test_bit(Z80 *cpu, unsigned bit, uint8_t value, unsigned shown)
{
    const unsigned result = value & 1U << bit;
    z80_set_flags(cpu, z80_carry(cpu) | Z80_HF | (shown & Z80_XY) |
                           (result ? result & Z80_SF : Z80_ZF | Z80_PF));
}

ALWAYS_INLINE void z80_adjust_decimal(Z80 *cpu)
{
    const unsigned a = cpu->reg[Z80_A];
    const unsigned f = cpu->reg[Z80_F];
    const bool carry = (f & Z80_CF) || a > 0x99;
    const unsigned fix = (carry ? 0x60 : 0) | ((f & Z80_HF) || (a & 0x0F) > 9 ? 0x06 : 0);
    const uint8_t result = (uint8_t)(f & Z80_NF ? a - fix : a + fix);
    cpu->reg[Z80_A] = result;
    z80_set_flags(cpu,
                  z80_sign_zero_parity(result) | ((a ^ result) & Z80_HF) | (f & Z80_NF) | carry);
}

/* SCF and CCF. X and Y come from A, and also from F unless the last instruction computed F. */
ALWAYS_INLINE void z80_change_carry(Z80 *cpu, unsigned last_q, unsigned half_and_carry)
{
    const unsigned f = cpu->reg[Z80_F];
    z80_set_flags(cpu,
                  (f & Z80_SZP) | (((last_q ^ f) | cpu->reg[Z80_A]) & Z80_XY) | half_and_carry);
}

/* `code` is the opcode's field: NZ Z NC C PO PE P M. */
ALWAYS_INLINE bool z80_condition(const Z80 *cpu, unsigned code)
{
    static const uint8_t tested[4] = {Z80_ZF, Z80_CF, Z80_PF, Z80_SF};
    return ((cpu->reg[Z80_F] & tested[code >> 1]) != 0) == (code & 1);
}

#endif
