/* The 6502's opcodes, undocumented ones included. The CPU and the assembler both expand this. */
#ifndef CHIPS_M6502_OPCODES_H
#define CHIPS_M6502_OPCODES_H

typedef enum M6502Mode {
    M6502_IMP, /* no operand */
    M6502_ACC, /* A */
    M6502_IMM, /* #n */
    M6502_ZPG, /* n, in page zero */
    M6502_ZPX, /* n,X */
    M6502_ZPY, /* n,Y */
    M6502_IZX, /* (n,X) */
    M6502_IZY, /* (n),Y */
    M6502_REL, /* a branch's distance */
    M6502_ABS, /* nn */
    M6502_ABX, /* nn,X */
    M6502_ABY, /* nn,Y */
    M6502_IND, /* (nn) */
    M6502_MODES,
} M6502Mode;

/* Calls op(code, mnemonic, mode) for each. */
/* clang-format off */
#define M6502_OPCODES(op) \
    op(0x00, brk, IMP) op(0x01, ora, IZX) op(0x02, jam, IMP) op(0x03, slo, IZX) \
    op(0x04, nop, ZPG) op(0x05, ora, ZPG) op(0x06, asl, ZPG) op(0x07, slo, ZPG) \
    op(0x08, php, IMP) op(0x09, ora, IMM) op(0x0A, asl, ACC) op(0x0B, anc, IMM) \
    op(0x0C, nop, ABS) op(0x0D, ora, ABS) op(0x0E, asl, ABS) op(0x0F, slo, ABS) \
    op(0x10, bpl, REL) op(0x11, ora, IZY) op(0x12, jam, IMP) op(0x13, slo, IZY) \
    op(0x14, nop, ZPX) op(0x15, ora, ZPX) op(0x16, asl, ZPX) op(0x17, slo, ZPX) \
    op(0x18, clc, IMP) op(0x19, ora, ABY) op(0x1A, nop, IMP) op(0x1B, slo, ABY) \
    op(0x1C, nop, ABX) op(0x1D, ora, ABX) op(0x1E, asl, ABX) op(0x1F, slo, ABX) \
    op(0x20, jsr, ABS) op(0x21, and, IZX) op(0x22, jam, IMP) op(0x23, rla, IZX) \
    op(0x24, bit, ZPG) op(0x25, and, ZPG) op(0x26, rol, ZPG) op(0x27, rla, ZPG) \
    op(0x28, plp, IMP) op(0x29, and, IMM) op(0x2A, rol, ACC) op(0x2B, anc, IMM) \
    op(0x2C, bit, ABS) op(0x2D, and, ABS) op(0x2E, rol, ABS) op(0x2F, rla, ABS) \
    op(0x30, bmi, REL) op(0x31, and, IZY) op(0x32, jam, IMP) op(0x33, rla, IZY) \
    op(0x34, nop, ZPX) op(0x35, and, ZPX) op(0x36, rol, ZPX) op(0x37, rla, ZPX) \
    op(0x38, sec, IMP) op(0x39, and, ABY) op(0x3A, nop, IMP) op(0x3B, rla, ABY) \
    op(0x3C, nop, ABX) op(0x3D, and, ABX) op(0x3E, rol, ABX) op(0x3F, rla, ABX) \
    op(0x40, rti, IMP) op(0x41, eor, IZX) op(0x42, jam, IMP) op(0x43, sre, IZX) \
    op(0x44, nop, ZPG) op(0x45, eor, ZPG) op(0x46, lsr, ZPG) op(0x47, sre, ZPG) \
    op(0x48, pha, IMP) op(0x49, eor, IMM) op(0x4A, lsr, ACC) op(0x4B, alr, IMM) \
    op(0x4C, jmp, ABS) op(0x4D, eor, ABS) op(0x4E, lsr, ABS) op(0x4F, sre, ABS) \
    op(0x50, bvc, REL) op(0x51, eor, IZY) op(0x52, jam, IMP) op(0x53, sre, IZY) \
    op(0x54, nop, ZPX) op(0x55, eor, ZPX) op(0x56, lsr, ZPX) op(0x57, sre, ZPX) \
    op(0x58, cli, IMP) op(0x59, eor, ABY) op(0x5A, nop, IMP) op(0x5B, sre, ABY) \
    op(0x5C, nop, ABX) op(0x5D, eor, ABX) op(0x5E, lsr, ABX) op(0x5F, sre, ABX) \
    op(0x60, rts, IMP) op(0x61, adc, IZX) op(0x62, jam, IMP) op(0x63, rra, IZX) \
    op(0x64, nop, ZPG) op(0x65, adc, ZPG) op(0x66, ror, ZPG) op(0x67, rra, ZPG) \
    op(0x68, pla, IMP) op(0x69, adc, IMM) op(0x6A, ror, ACC) op(0x6B, arr, IMM) \
    op(0x6C, jmp, IND) op(0x6D, adc, ABS) op(0x6E, ror, ABS) op(0x6F, rra, ABS) \
    op(0x70, bvs, REL) op(0x71, adc, IZY) op(0x72, jam, IMP) op(0x73, rra, IZY) \
    op(0x74, nop, ZPX) op(0x75, adc, ZPX) op(0x76, ror, ZPX) op(0x77, rra, ZPX) \
    op(0x78, sei, IMP) op(0x79, adc, ABY) op(0x7A, nop, IMP) op(0x7B, rra, ABY) \
    op(0x7C, nop, ABX) op(0x7D, adc, ABX) op(0x7E, ror, ABX) op(0x7F, rra, ABX) \
    op(0x80, nop, IMM) op(0x81, sta, IZX) op(0x82, nop, IMM) op(0x83, sax, IZX) \
    op(0x84, sty, ZPG) op(0x85, sta, ZPG) op(0x86, stx, ZPG) op(0x87, sax, ZPG) \
    op(0x88, dey, IMP) op(0x89, nop, IMM) op(0x8A, txa, IMP) op(0x8B, ane, IMM) \
    op(0x8C, sty, ABS) op(0x8D, sta, ABS) op(0x8E, stx, ABS) op(0x8F, sax, ABS) \
    op(0x90, bcc, REL) op(0x91, sta, IZY) op(0x92, jam, IMP) op(0x93, sha, IZY) \
    op(0x94, sty, ZPX) op(0x95, sta, ZPX) op(0x96, stx, ZPY) op(0x97, sax, ZPY) \
    op(0x98, tya, IMP) op(0x99, sta, ABY) op(0x9A, txs, IMP) op(0x9B, tas, ABY) \
    op(0x9C, shy, ABX) op(0x9D, sta, ABX) op(0x9E, shx, ABY) op(0x9F, sha, ABY) \
    op(0xA0, ldy, IMM) op(0xA1, lda, IZX) op(0xA2, ldx, IMM) op(0xA3, lax, IZX) \
    op(0xA4, ldy, ZPG) op(0xA5, lda, ZPG) op(0xA6, ldx, ZPG) op(0xA7, lax, ZPG) \
    op(0xA8, tay, IMP) op(0xA9, lda, IMM) op(0xAA, tax, IMP) op(0xAB, lax, IMM) \
    op(0xAC, ldy, ABS) op(0xAD, lda, ABS) op(0xAE, ldx, ABS) op(0xAF, lax, ABS) \
    op(0xB0, bcs, REL) op(0xB1, lda, IZY) op(0xB2, jam, IMP) op(0xB3, lax, IZY) \
    op(0xB4, ldy, ZPX) op(0xB5, lda, ZPX) op(0xB6, ldx, ZPY) op(0xB7, lax, ZPY) \
    op(0xB8, clv, IMP) op(0xB9, lda, ABY) op(0xBA, tsx, IMP) op(0xBB, las, ABY) \
    op(0xBC, ldy, ABX) op(0xBD, lda, ABX) op(0xBE, ldx, ABY) op(0xBF, lax, ABY) \
    op(0xC0, cpy, IMM) op(0xC1, cmp, IZX) op(0xC2, nop, IMM) op(0xC3, dcp, IZX) \
    op(0xC4, cpy, ZPG) op(0xC5, cmp, ZPG) op(0xC6, dec, ZPG) op(0xC7, dcp, ZPG) \
    op(0xC8, iny, IMP) op(0xC9, cmp, IMM) op(0xCA, dex, IMP) op(0xCB, axs, IMM) \
    op(0xCC, cpy, ABS) op(0xCD, cmp, ABS) op(0xCE, dec, ABS) op(0xCF, dcp, ABS) \
    op(0xD0, bne, REL) op(0xD1, cmp, IZY) op(0xD2, jam, IMP) op(0xD3, dcp, IZY) \
    op(0xD4, nop, ZPX) op(0xD5, cmp, ZPX) op(0xD6, dec, ZPX) op(0xD7, dcp, ZPX) \
    op(0xD8, cld, IMP) op(0xD9, cmp, ABY) op(0xDA, nop, IMP) op(0xDB, dcp, ABY) \
    op(0xDC, nop, ABX) op(0xDD, cmp, ABX) op(0xDE, dec, ABX) op(0xDF, dcp, ABX) \
    op(0xE0, cpx, IMM) op(0xE1, sbc, IZX) op(0xE2, nop, IMM) op(0xE3, isc, IZX) \
    op(0xE4, cpx, ZPG) op(0xE5, sbc, ZPG) op(0xE6, inc, ZPG) op(0xE7, isc, ZPG) \
    op(0xE8, inx, IMP) op(0xE9, sbc, IMM) op(0xEA, nop, IMP) op(0xEB, sbc, IMM) \
    op(0xEC, cpx, ABS) op(0xED, sbc, ABS) op(0xEE, inc, ABS) op(0xEF, isc, ABS) \
    op(0xF0, beq, REL) op(0xF1, sbc, IZY) op(0xF2, jam, IMP) op(0xF3, isc, IZY) \
    op(0xF4, nop, ZPX) op(0xF5, sbc, ZPX) op(0xF6, inc, ZPX) op(0xF7, isc, ZPX) \
    op(0xF8, sed, IMP) op(0xF9, sbc, ABY) op(0xFA, nop, IMP) op(0xFB, isc, ABY) \
    op(0xFC, nop, ABX) op(0xFD, sbc, ABX) op(0xFE, inc, ABX) op(0xFF, isc, ABX)
/* clang-format on */

#endif
