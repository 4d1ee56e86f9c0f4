/* The Z80's unprefixed instructions, which DD and FD turn from HL to IX and IY.
 * Part of z80_core.h. */
#ifndef CHIPS_Z80_MAIN_H
#define CHIPS_Z80_MAIN_H

#include "chips/z80_prefixed.h"

/* The forms of instruction. R is a register, RR a pair, M is (HL), N and NN are operands, and
 * AT marks an address. */
/* clang-format off */
typedef enum Z80Form {
    NOP, HALT, DI, EI, DAA, CPL, SCF, CCF, RLCA, RRCA, RLA, RRA, EX_AF, EXX, EX_DE, EX_SP,
    LD_R_R, LD_R_M, LD_M_R, LD_R_N, LD_M_N, LD_RR_NN, LD_SP_HL,
    LD_A_AT, LD_AT_A, LD_A_ANN, LD_ANN_A, LD_HL_AT, LD_AT_HL,
    INC_R, DEC_R, INC_M, DEC_M, INC_RR, DEC_RR, ADD_RR,
    ADD, ADC, SUB, SBC, AND, XOR, OR, CP,
    ADD_N, ADC_N, SUB_N, SBC_N, AND_N, XOR_N, OR_N, CP_N,
    JR, JR_IF, DJNZ, JP, JP_IF, JP_HL, CALL, CALL_IF, RET, RET_IF, RST,
    PUSH, POP, PUSH_AF, POP_AF, IN_N, OUT_N, PAGE_CB, PAGE_ED, INDEX,
} Z80Form;

static const uint8_t z80_forms[256] = {
    /* 00 */ NOP,    LD_RR_NN, LD_AT_A,  INC_RR,  INC_R,   DEC_R,   LD_R_N, RLCA,
    /* 08 */ EX_AF,  ADD_RR,   LD_A_AT,  DEC_RR,  INC_R,   DEC_R,   LD_R_N, RRCA,
    /* 10 */ DJNZ,   LD_RR_NN, LD_AT_A,  INC_RR,  INC_R,   DEC_R,   LD_R_N, RLA,
    /* 18 */ JR,     ADD_RR,   LD_A_AT,  DEC_RR,  INC_R,   DEC_R,   LD_R_N, RRA,
    /* 20 */ JR_IF,  LD_RR_NN, LD_AT_HL, INC_RR,  INC_R,   DEC_R,   LD_R_N, DAA,
    /* 28 */ JR_IF,  ADD_RR,   LD_HL_AT, DEC_RR,  INC_R,   DEC_R,   LD_R_N, CPL,
    /* 30 */ JR_IF,  LD_RR_NN, LD_ANN_A, INC_RR,  INC_M,   DEC_M,   LD_M_N, SCF,
    /* 38 */ JR_IF,  ADD_RR,   LD_A_ANN, DEC_RR,  INC_R,   DEC_R,   LD_R_N, CCF,
    /* 40 */ LD_R_R, LD_R_R,   LD_R_R,   LD_R_R,  LD_R_R,  LD_R_R,  LD_R_M, LD_R_R,
    /* 48 */ LD_R_R, LD_R_R,   LD_R_R,   LD_R_R,  LD_R_R,  LD_R_R,  LD_R_M, LD_R_R,
    /* 50 */ LD_R_R, LD_R_R,   LD_R_R,   LD_R_R,  LD_R_R,  LD_R_R,  LD_R_M, LD_R_R,
    /* 58 */ LD_R_R, LD_R_R,   LD_R_R,   LD_R_R,  LD_R_R,  LD_R_R,  LD_R_M, LD_R_R,
    /* 60 */ LD_R_R, LD_R_R,   LD_R_R,   LD_R_R,  LD_R_R,  LD_R_R,  LD_R_M, LD_R_R,
    /* 68 */ LD_R_R, LD_R_R,   LD_R_R,   LD_R_R,  LD_R_R,  LD_R_R,  LD_R_M, LD_R_R,
    /* 70 */ LD_M_R, LD_M_R,   LD_M_R,   LD_M_R,  LD_M_R,  LD_M_R,  HALT,   LD_M_R,
    /* 78 */ LD_R_R, LD_R_R,   LD_R_R,   LD_R_R,  LD_R_R,  LD_R_R,  LD_R_M, LD_R_R,
    /* 80 */ ADD,    ADD,      ADD,      ADD,     ADD,     ADD,     ADD,    ADD,
    /* 88 */ ADC,    ADC,      ADC,      ADC,     ADC,     ADC,     ADC,    ADC,
    /* 90 */ SUB,    SUB,      SUB,      SUB,     SUB,     SUB,     SUB,    SUB,
    /* 98 */ SBC,    SBC,      SBC,      SBC,     SBC,     SBC,     SBC,    SBC,
    /* A0 */ AND,    AND,      AND,      AND,     AND,     AND,     AND,    AND,
    /* A8 */ XOR,    XOR,      XOR,      XOR,     XOR,     XOR,     XOR,    XOR,
    /* B0 */ OR,     OR,       OR,       OR,      OR,      OR,      OR,     OR,
    /* B8 */ CP,     CP,       CP,       CP,      CP,      CP,      CP,     CP,
    /* C0 */ RET_IF, POP,      JP_IF,    JP,      CALL_IF, PUSH,    ADD_N,  RST,
    /* C8 */ RET_IF, RET,      JP_IF,    PAGE_CB, CALL_IF, CALL,    ADC_N,  RST,
    /* D0 */ RET_IF, POP,      JP_IF,    OUT_N,   CALL_IF, PUSH,    SUB_N,  RST,
    /* D8 */ RET_IF, EXX,      JP_IF,    IN_N,    CALL_IF, INDEX,   SBC_N,  RST,
    /* E0 */ RET_IF, POP,      JP_IF,    EX_SP,   CALL_IF, PUSH,    AND_N,  RST,
    /* E8 */ RET_IF, JP_HL,    JP_IF,    EX_DE,   CALL_IF, PAGE_ED, XOR_N,  RST,
    /* F0 */ RET_IF, POP_AF,   JP_IF,    DI,      CALL_IF, PUSH_AF, OR_N,   RST,
    /* F8 */ RET_IF, LD_SP_HL, JP_IF,    EI,      CALL_IF, INDEX,   CP_N,   RST,
};
/* clang-format on */

NEVER_INLINE void z80_execute_indexed(Z80 *cpu, unsigned index, unsigned last_q);

/* The register in an opcode's 3-bit field. After a prefix, H and L are halves of the index. */
ALWAYS_INLINE uint8_t *z80_register(Z80 *cpu, unsigned field, unsigned hl)
{
    field &= 7;
    return &cpu->reg[(field & 6) == Z80_HL ? hl + (field & 1) : field];
}

/* HL, or the index plus its displacement, which takes `adding` T to work out. */
ALWAYS_INLINE uint16_t z80_address(Z80 *cpu, unsigned hl, unsigned adding)
{
    if (hl == Z80_HL) {
        return z80_pair(cpu, Z80_HL);
    }
    cpu->wz = (uint16_t)(z80_pair(cpu, hl) + (int8_t)z80_operand(cpu));
    z80_idle(cpu, adding);
    return cpu->wz;
}

ALWAYS_INLINE uint8_t z80_source(Z80 *cpu, unsigned opcode, unsigned hl)
{
    return (opcode & 7) == Z80_MEMORY ? z80_read(cpu, z80_address(cpu, hl, 5))
                                      : *z80_register(cpu, opcode, hl);
}

ALWAYS_INLINE void z80_swap(uint8_t *a, uint8_t *b, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        const uint8_t kept = a[i];
        a[i] = b[i];
        b[i] = kept;
    }
}

ALWAYS_INLINE void z80_load_a(Z80 *cpu, unsigned address)
{
    cpu->reg[Z80_A] = z80_read(cpu, address);
    cpu->wz = (uint16_t)(address + 1);
}

/* When A goes out, it also takes the place of WZ's high byte. */
ALWAYS_INLINE void z80_note_store(Z80 *cpu, unsigned address)
{
    cpu->wz = (uint16_t)(cpu->reg[Z80_A] << 8 | ((address + 1) & 0xFF));
}

ALWAYS_INLINE void z80_store_a(Z80 *cpu, unsigned address)
{
    z80_write(cpu, address, cpu->reg[Z80_A]);
    z80_note_store(cpu, address);
}

/* With an index, the operand is read while the address is being added. */
ALWAYS_INLINE void z80_store_operand(Z80 *cpu, unsigned hl)
{
    const unsigned address = z80_address(cpu, hl, 0);
    const uint8_t byte = z80_operand(cpu);
    z80_idle(cpu, hl == Z80_HL ? 0 : 2);
    z80_write(cpu, address, byte);
}

ALWAYS_INLINE void z80_step_memory(Z80 *cpu, unsigned hl, bool up)
{
    const unsigned address = z80_address(cpu, hl, 5);
    const uint8_t byte = z80_read(cpu, address);
    z80_idle(cpu, 1);
    z80_write(cpu, address, up ? z80_increment(cpu, byte) : z80_decrement(cpu, byte));
}

ALWAYS_INLINE void z80_exchange_top(Z80 *cpu, unsigned hl)
{
    cpu->wz = z80_read_word(cpu, cpu->sp);
    z80_idle(cpu, 1);
    z80_write(cpu, cpu->sp + 1U, cpu->reg[hl]);
    z80_write(cpu, cpu->sp, cpu->reg[hl + 1]);
    z80_idle(cpu, 2);
    z80_set_pair(cpu, hl, cpu->wz);
}

ALWAYS_INLINE void z80_jump_relative(Z80 *cpu, bool taken)
{
    const int8_t distance = (int8_t)z80_operand(cpu);
    if (taken) {
        z80_idle(cpu, 5);
        z80_jump(cpu, (unsigned)(cpu->pc + distance));
    }
}

/* JP and CALL leave the address in WZ even when they are not taken. */
ALWAYS_INLINE void z80_jump_absolute(Z80 *cpu, bool taken, bool calls)
{
    const uint16_t address = z80_word_operand(cpu);
    cpu->wz = address;
    if (taken) {
        if (calls) {
            z80_push(cpu, cpu->pc);
        }
        cpu->pc = address;
    }
}

/* Runs the instruction whose opcode has been fetched. `hl` is Z80_HL, Z80_IX or Z80_IY. */
ALWAYS_INLINE void z80_execute(Z80 *cpu, unsigned opcode, unsigned hl, unsigned last_q)
{
    switch ((Z80Form)z80_forms[opcode]) {
    case NOP:
        Z80_BUS_AFTER_NOP(cpu);
        break;
    case HALT:
        cpu->halted = true;
        z80_recheck_pins(cpu);
        break;
    case DI:
        cpu->iff1 = cpu->iff2 = false;
        break;
    case EI:
        cpu->iff1 = cpu->iff2 = true;
        cpu->int_held_at = cpu->cycle;
        z80_recheck_pins(cpu);
        break;
    case DAA:
        z80_adjust_decimal(cpu);
        break;
    case CPL:
        cpu->reg[Z80_A] ^= 0xFF;
        z80_set_flags(cpu, (cpu->reg[Z80_F] & (Z80_SZP | Z80_CF)) | (cpu->reg[Z80_A] & Z80_XY) |
                               Z80_HF | Z80_NF);
        break;
    case SCF:
        z80_change_carry(cpu, last_q, Z80_CF);
        break;
    case CCF:
        z80_change_carry(cpu, last_q, z80_carry(cpu) ? Z80_HF : Z80_CF);
        break;
    case RLCA:
        z80_rotate_a(cpu, Z80_RLC);
        break;
    case RRCA:
        z80_rotate_a(cpu, Z80_RRC);
        break;
    case RLA:
        z80_rotate_a(cpu, Z80_RL);
        break;
    case RRA:
        z80_rotate_a(cpu, Z80_RR);
        break;

    case EX_AF:
        z80_swap(&cpu->reg[Z80_F], &cpu->second[Z80_F], 2);
        break;
    case EXX:
        z80_swap(cpu->reg, cpu->second, 6);
        break;
    case EX_DE: /* no prefix changes this one */
        z80_swap(&cpu->reg[Z80_DE], &cpu->reg[Z80_HL], 2);
        break;
    case EX_SP:
        z80_exchange_top(cpu, hl);
        break;

    case LD_R_R:
        *z80_register(cpu, opcode >> 3, hl) = *z80_register(cpu, opcode, hl);
        break;
    case LD_R_M: /* beside (IX+d), H and L are themselves */
        cpu->reg[opcode >> 3 & 7] = z80_read(cpu, z80_address(cpu, hl, 5));
        break;
    case LD_M_R:
        z80_write(cpu, z80_address(cpu, hl, 5), cpu->reg[opcode & 7]);
        break;
    case LD_R_N:
        *z80_register(cpu, opcode >> 3, hl) = z80_operand(cpu);
        break;
    case LD_M_N:
        z80_store_operand(cpu, hl);
        break;
    case LD_RR_NN:
        z80_set_named_pair(cpu, opcode, hl, z80_word_operand(cpu));
        break;
    case LD_SP_HL:
        z80_idle(cpu, 2);
        cpu->sp = z80_pair(cpu, hl);
        Z80_BUS_AFTER_LOADING_SP(cpu);
        break;
    case LD_A_AT:
        z80_load_a(cpu, z80_pair(cpu, opcode >> 3 & 2));
        break;
    case LD_AT_A:
        z80_store_a(cpu, z80_pair(cpu, opcode >> 3 & 2));
        break;
    case LD_A_ANN:
        z80_load_a(cpu, z80_word_operand(cpu));
        break;
    case LD_ANN_A:
        z80_store_a(cpu, z80_word_operand(cpu));
        break;
    case LD_HL_AT:
        z80_set_pair(cpu, hl, z80_load_word(cpu));
        break;
    case LD_AT_HL:
        z80_store_word(cpu, z80_pair(cpu, hl));
        break;

    case INC_R: {
        uint8_t *target = z80_register(cpu, opcode >> 3, hl);
        *target = z80_increment(cpu, *target);
        break;
    }
    case DEC_R: {
        uint8_t *target = z80_register(cpu, opcode >> 3, hl);
        *target = z80_decrement(cpu, *target);
        break;
    }
    case INC_M:
        z80_step_memory(cpu, hl, true);
        break;
    case DEC_M:
        z80_step_memory(cpu, hl, false);
        break;
    case INC_RR:
        z80_idle(cpu, 2);
        z80_set_named_pair(cpu, opcode, hl, z80_named_pair(cpu, opcode, hl) + 1U);
        break;
    case DEC_RR:
        z80_idle(cpu, 2);
        z80_set_named_pair(cpu, opcode, hl, z80_named_pair(cpu, opcode, hl) - 1U);
        break;
    case ADD_RR:
        z80_idle(cpu, 7);
        z80_set_pair(cpu, hl,
                     z80_add_words(cpu, z80_pair(cpu, hl), z80_named_pair(cpu, opcode, hl)));
        break;

    case ADD:
        z80_add(cpu, z80_source(cpu, opcode, hl), 0);
        break;
    case ADC:
        z80_add(cpu, z80_source(cpu, opcode, hl), z80_carry(cpu));
        break;
    case SUB:
        z80_subtract(cpu, z80_source(cpu, opcode, hl), 0);
        break;
    case SBC:
        z80_subtract(cpu, z80_source(cpu, opcode, hl), z80_carry(cpu));
        break;
    case AND:
        z80_logic(cpu, cpu->reg[Z80_A] & z80_source(cpu, opcode, hl), Z80_HF);
        break;
    case XOR:
        z80_logic(cpu, cpu->reg[Z80_A] ^ z80_source(cpu, opcode, hl), 0);
        break;
    case OR:
        z80_logic(cpu, cpu->reg[Z80_A] | z80_source(cpu, opcode, hl), 0);
        break;
    case CP:
        z80_compare(cpu, z80_source(cpu, opcode, hl));
        break;
    case ADD_N:
        z80_add(cpu, z80_operand(cpu), 0);
        break;
    case ADC_N:
        z80_add(cpu, z80_operand(cpu), z80_carry(cpu));
        break;
    case SUB_N:
        z80_subtract(cpu, z80_operand(cpu), 0);
        break;
    case SBC_N:
        z80_subtract(cpu, z80_operand(cpu), z80_carry(cpu));
        break;
    case AND_N:
        z80_logic(cpu, cpu->reg[Z80_A] & z80_operand(cpu), Z80_HF);
        break;
    case XOR_N:
        z80_logic(cpu, cpu->reg[Z80_A] ^ z80_operand(cpu), 0);
        break;
    case OR_N:
        z80_logic(cpu, cpu->reg[Z80_A] | z80_operand(cpu), 0);
        break;
    case CP_N:
        z80_compare(cpu, z80_operand(cpu));
        break;

    case JR:
        z80_jump_relative(cpu, true);
        break;
    case JR_IF:
        z80_jump_relative(cpu, z80_condition(cpu, opcode >> 3 & 3));
        break;
    case DJNZ:
        z80_idle(cpu, 1);
        z80_jump_relative(cpu, --cpu->reg[Z80_B] != 0);
        break;
    case JP:
        z80_jump_absolute(cpu, true, false);
        break;
    case JP_IF:
        z80_jump_absolute(cpu, z80_condition(cpu, opcode >> 3 & 7), false);
        break;
    case JP_HL:
        cpu->pc = z80_pair(cpu, hl);
        break;
    case CALL:
        z80_jump_absolute(cpu, true, true);
        break;
    case CALL_IF:
        z80_jump_absolute(cpu, z80_condition(cpu, opcode >> 3 & 7), true);
        break;
    case RET:
        z80_jump(cpu, z80_pop(cpu));
        break;
    case RET_IF:
        z80_idle(cpu, 1);
        if (z80_condition(cpu, opcode >> 3 & 7)) {
            z80_jump(cpu, z80_pop(cpu));
        }
        break;
    case RST:
        z80_call(cpu, opcode & 0x38);
        break;

    case PUSH:
        z80_push(cpu, z80_named_pair(cpu, opcode, hl));
        break;
    case POP:
        z80_set_named_pair(cpu, opcode, hl, z80_pop(cpu));
        break;
    case PUSH_AF:
        z80_push(cpu, (unsigned)(cpu->reg[Z80_A] << 8 | cpu->reg[Z80_F]));
        break;
    case POP_AF: {
        const uint16_t word = z80_pop(cpu);
        cpu->reg[Z80_A] = (uint8_t)(word >> 8);
        cpu->reg[Z80_F] = (uint8_t)word;
        break;
    }
    case IN_N: {
        const unsigned port = (unsigned)(cpu->reg[Z80_A] << 8 | z80_operand(cpu));
        cpu->reg[Z80_A] = z80_in(cpu, port);
        cpu->wz = (uint16_t)(port + 1);
        break;
    }
    case OUT_N: {
        const unsigned port = (unsigned)(cpu->reg[Z80_A] << 8 | z80_operand(cpu));
        z80_out(cpu, port, cpu->reg[Z80_A]);
        z80_note_store(cpu, port);
        break;
    }

    case PAGE_CB:
        z80_execute_cb(cpu, hl);
        break;
    case PAGE_ED:
        z80_execute_ed(cpu);
        break;
    case INDEX: {
        const uint8_t index = opcode == 0xDD ? Z80_IX : Z80_IY;
        if (hl == Z80_HL) {
            z80_execute_indexed(cpu, index, last_q);
        } else { /* a run of prefixes goes back to z80_run(), as it may have no end */
            cpu->prefix = index;
            cpu->q = (uint8_t)last_q;
            cpu->deadline = 0;
        }
        break;
    }
    }
}

/* A second copy of the instructions for the rarer cases, so that the first knows `hl`. */
NEVER_INLINE void z80_execute_any(Z80 *cpu, unsigned opcode, unsigned hl, unsigned last_q)
{
    z80_execute(cpu, opcode, hl, last_q);
}

NEVER_INLINE void z80_execute_indexed(Z80 *cpu, unsigned index, unsigned last_q)
{
    z80_execute_any(cpu, z80_fetch(cpu, cpu->advance), index, last_q);
}

#endif
