/* The 6502's arithmetic and its flags. Part of m6502_core.h. */
#ifndef CHIPS_M6502_ALU_H
#define CHIPS_M6502_ALU_H

#include "chips/m6502.h"

/* Sets N and Z by the byte, and returns it. */
ALWAYS_INLINE uint8_t m6502_result(M6502Registers *reg, unsigned byte)
{
    return reg->sign = reg->nonzero = (uint8_t)byte;
}

ALWAYS_INLINE void m6502_set_overflow(M6502Registers *reg, unsigned in_bit_6)
{
    reg->others = (uint8_t)((reg->others & ~M6502_VF) | (in_bit_6 & M6502_VF));
}

ALWAYS_INLINE void m6502_add_binary(M6502Registers *reg, unsigned operand)
{
    const unsigned sum = reg->a + operand + reg->carry;
    m6502_set_overflow(reg, ((reg->a ^ sum) & (operand ^ sum)) >> 1);
    reg->carry = (uint8_t)(sum >> 8);
    reg->a = m6502_result(reg, sum);
}

/* In decimal mode Z is that of the binary sum, and N and V are taken after the low digit has been
 * corrected, but before the high one is. */
ALWAYS_INLINE void m6502_add(M6502Registers *reg, unsigned operand)
{
    if (!(reg->others & M6502_DF)) {
        m6502_add_binary(reg, operand);
        return;
    }
    unsigned low = (reg->a & 0x0FU) + (operand & 0x0F) + reg->carry;
    if (low > 9) {
        low = ((low + 6) & 0x0F) + 0x10;
    }
    const unsigned sum = (reg->a & 0xF0U) + (operand & 0xF0) + low;
    reg->nonzero = (uint8_t)(reg->a + operand + reg->carry);
    reg->sign = (uint8_t)sum;
    m6502_set_overflow(reg, ((reg->a ^ sum) & (operand ^ sum)) >> 1);
    reg->carry = sum >= 0xA0;
    reg->a = (uint8_t)(reg->carry ? sum + 0x60 : sum);
}

/* In decimal mode all flags are those of the binary difference. Each digit that borrowed loses 6,
 * with no carry from the low one to the high. */
ALWAYS_INLINE void m6502_subtract(M6502Registers *reg, unsigned operand)
{
    const bool low_borrows = (reg->a & 0x0FU) + reg->carry <= (operand & 0x0F);
    m6502_add_binary(reg, operand ^ 0xFF);
    if (reg->others & M6502_DF) {
        const unsigned low = (low_borrows ? reg->a - 6U : reg->a) & 0x0F;
        reg->a = (uint8_t)(((reg->carry ? reg->a : reg->a - 0x60U) & 0xF0) | low);
    }
}

ALWAYS_INLINE uint8_t m6502_compare(M6502Registers *reg, unsigned value, unsigned operand)
{
    reg->carry = value >= operand;
    return m6502_result(reg, value - operand);
}

typedef enum M6502Change {
    M6502_ASL,
    M6502_LSR,
    M6502_ROL,
    M6502_ROR,
    M6502_INC,
    M6502_DEC
} M6502Change;

ALWAYS_INLINE uint8_t m6502_changed(M6502Registers *reg, M6502Change change, unsigned byte)
{
    const unsigned carry_in = change == M6502_ROL || change == M6502_ROR ? reg->carry : 0;
    if (change == M6502_ASL || change == M6502_ROL) {
        reg->carry = (uint8_t)(byte >> 7);
        return m6502_result(reg, byte << 1 | carry_in);
    }
    if (change == M6502_LSR || change == M6502_ROR) {
        reg->carry = byte & 1;
        return m6502_result(reg, byte >> 1 | carry_in << 7);
    }
    return m6502_result(reg, change == M6502_INC ? byte + 1 : byte - 1);
}

/* ARR is AND and ROR with the adder half switched on, which gives C and V, and in decimal mode also
 * corrects the digits. */
ALWAYS_INLINE void m6502_and_rotate(M6502Registers *reg, unsigned operand)
{
    const unsigned both = reg->a & operand;
    unsigned result = m6502_result(reg, both >> 1 | (unsigned)reg->carry << 7);
    m6502_set_overflow(reg, both ^ result);
    reg->carry = (uint8_t)(both >> 7);
    if (reg->others & M6502_DF) {
        if ((both & 0x0F) >= 5) {
            result = (result & 0xF0) | ((result + 6) & 0x0F);
        }
        reg->carry = both >= 0x50;
        result += reg->carry ? 0x60 : 0;
    }
    reg->a = (uint8_t)result;
}

#endif
