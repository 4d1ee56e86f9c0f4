/* The 6502's instructions, a function each, named as in m6502_opcodes.h. Part of m6502_core.h. */
#ifndef CHIPS_M6502_INSTRUCTIONS_H
#define CHIPS_M6502_INSTRUCTIONS_H

#include "chips/m6502_alu.h"
#include "chips/m6502_cycles.h"

/* The mode is a constant wherever one of these is inlined, so only its own cycles are left. */
#define M6502_INSTRUCTION(name) ALWAYS_INLINE void m6502_##name(M6502Run *run, M6502Mode mode)

/* The chip writes the old byte back while it works out the new one. Returns the new one. */
ALWAYS_INLINE uint8_t m6502_modify(M6502Run *run, M6502Mode mode, M6502Change change)
{
    if (mode == M6502_ACC) {
        m6502_idle(run);
        return run->reg.a = m6502_changed(&run->reg, change, run->reg.a);
    }
    const unsigned address = m6502_address(run, mode, true);
    const uint8_t byte = m6502_read(run, address);
    const uint8_t result = m6502_changed(&run->reg, change, byte);
    m6502_write(run, address, byte);
    m6502_write(run, address, result);
    return result;
}

/* For an instruction with no operand: its idle cycle, and N and Z by `byte`, which it returns. */
ALWAYS_INLINE uint8_t m6502_transfer(M6502Run *run, M6502Mode mode, unsigned byte)
{
    m6502_operand(run, mode);
    return m6502_result(&run->reg, byte);
}

ALWAYS_INLINE uint8_t m6502_load(M6502Run *run, M6502Mode mode)
{
    return m6502_result(&run->reg, m6502_operand(run, mode));
}

/* The poll comes before I changes, and sees the old one. */
ALWAYS_INLINE void m6502_change_p(M6502Run *run, unsigned p)
{
    if ((p ^ run->reg.others) & M6502_IF) {
        run->cpu->old_i = run->reg.others & M6502_IF;
        run->cpu->old_i_at = run->reg.cycle;
        run->cpu->deadline = 0;
    }
    m6502_set_p(&run->reg, (uint8_t)p);
}

ALWAYS_INLINE void m6502_change_flag(M6502Run *run, M6502Mode mode, unsigned flag, bool set)
{
    m6502_operand(run, mode);
    if (flag == M6502_CF) {
        run->reg.carry = set;
    } else if (flag == M6502_IF) {
        m6502_change_p(run, (m6502_p(&run->reg) & ~flag) | (set ? flag : 0));
    } else {
        run->reg.others = (uint8_t)((run->reg.others & ~flag) | (set ? flag : 0));
    }
}

ALWAYS_INLINE void m6502_branch(M6502Run *run, M6502Mode mode, bool taken)
{
    (void)mode;
    const int8_t distance = (int8_t)m6502_next_byte(run);
    if (taken) {
        const unsigned from = run->reg.pc;
        m6502_idle(run);
        run->reg.pc = (uint16_t)m6502_add_index(run, from, (unsigned)distance, false);
        if ((from ^ run->reg.pc) & 0x100) {
            run->cpu->far_branch_at = run->reg.cycle;
        } else {
            run->cpu->near_branch_at = run->reg.cycle;
        }
    }
}

/* The last five cycles of BRK, IRQ and NMI. An NMI that has come by then takes the sequence over.
 */
ALWAYS_INLINE void m6502_enter_handler(M6502Run *run, unsigned break_flag)
{
    M6502 *cpu = run->cpu;
    m6502_push(run, run->reg.pc >> 8);
    m6502_push(run, run->reg.pc);
    cpu->pins_change = m6502_bus_update_pins(cpu, run->reg.cycle - 1);
    const bool is_nmi = cpu->nmi_edge_at < run->reg.cycle;
    if (is_nmi) {
        cpu->nmi_edge_at = KIT8_NEVER;
    }
    m6502_push(run, m6502_p(&run->reg) | break_flag);
    run->reg.others |= M6502_IF;
    run->reg.pc = (uint16_t)m6502_read_pointer(run, is_nmi ? M6502_NMI_VECTOR : M6502_IRQ_VECTOR);

    /* The edge detector is blind while the vector is read, so a pulse that short is lost. */
    cpu->pins_change = m6502_bus_update_pins(cpu, run->reg.cycle - 1);
    if (!cpu->nmi_low && cpu->nmi_rose_at < run->reg.cycle) {
        cpu->nmi_edge_at = KIT8_NEVER;
    }
    cpu->no_poll_at = run->reg.cycle;
    cpu->deadline = 0;
}

ALWAYS_INLINE void m6502_pull_pc(M6502Run *run)
{
    const unsigned low = m6502_pull(run);
    run->reg.pc = (uint16_t)(m6502_pull(run) << 8 | low);
}

ALWAYS_INLINE void m6502_begin_pull(M6502Run *run, M6502Mode mode)
{
    m6502_operand(run, mode);
    m6502_idle_on_stack(run);
}

/* SHA, SHX, SHY and TAS: the byte meets the address's high byte + 1 on the inner bus. Where a page
 * is crossed real chips are unstable, and this follows the test vectors. */
ALWAYS_INLINE void m6502_store_with_high(M6502Run *run, M6502Mode mode, unsigned byte)
{
    const unsigned address = m6502_address(run, mode, true);
    m6502_write(run, address, byte & ((address >> 8) + 1));
}

/* In ANE and LAX #n, A fights the bus. Which of its bits lose differs from chip to chip. */
enum { M6502_UNSTABLE_BITS = 0xEE };

/* clang-format off */
M6502_INSTRUCTION(lda) { run->reg.a = m6502_load(run, mode); }
M6502_INSTRUCTION(ldx) { run->reg.x = m6502_load(run, mode); }
M6502_INSTRUCTION(ldy) { run->reg.y = m6502_load(run, mode); }
M6502_INSTRUCTION(sta) { m6502_store(run, mode, run->reg.a); }
M6502_INSTRUCTION(stx) { m6502_store(run, mode, run->reg.x); }
M6502_INSTRUCTION(sty) { m6502_store(run, mode, run->reg.y); }
M6502_INSTRUCTION(tax) { run->reg.x = m6502_transfer(run, mode, run->reg.a); }
M6502_INSTRUCTION(tay) { run->reg.y = m6502_transfer(run, mode, run->reg.a); }
M6502_INSTRUCTION(txa) { run->reg.a = m6502_transfer(run, mode, run->reg.x); }
M6502_INSTRUCTION(tya) { run->reg.a = m6502_transfer(run, mode, run->reg.y); }
M6502_INSTRUCTION(tsx) { run->reg.x = m6502_transfer(run, mode, run->reg.s); }
M6502_INSTRUCTION(txs) { m6502_operand(run, mode); run->reg.s = run->reg.x; }
M6502_INSTRUCTION(inx) { run->reg.x = m6502_transfer(run, mode, run->reg.x + 1U); }
M6502_INSTRUCTION(iny) { run->reg.y = m6502_transfer(run, mode, run->reg.y + 1U); }
M6502_INSTRUCTION(dex) { run->reg.x = m6502_transfer(run, mode, run->reg.x - 1U); }
M6502_INSTRUCTION(dey) { run->reg.y = m6502_transfer(run, mode, run->reg.y - 1U); }
M6502_INSTRUCTION(nop) { m6502_operand(run, mode); }

ALWAYS_INLINE void m6502_to_a(M6502Run *run, unsigned byte)
{
    run->reg.a = m6502_result(&run->reg, byte);
}

M6502_INSTRUCTION(and) { m6502_to_a(run, run->reg.a & m6502_operand(run, mode)); }
M6502_INSTRUCTION(ora) { m6502_to_a(run, run->reg.a | m6502_operand(run, mode)); }
M6502_INSTRUCTION(eor) { m6502_to_a(run, run->reg.a ^ m6502_operand(run, mode)); }
M6502_INSTRUCTION(adc) { m6502_add(&run->reg, m6502_operand(run, mode)); }
M6502_INSTRUCTION(sbc) { m6502_subtract(&run->reg, m6502_operand(run, mode)); }
M6502_INSTRUCTION(cmp) { m6502_compare(&run->reg, run->reg.a, m6502_operand(run, mode)); }
M6502_INSTRUCTION(cpx) { m6502_compare(&run->reg, run->reg.x, m6502_operand(run, mode)); }
M6502_INSTRUCTION(cpy) { m6502_compare(&run->reg, run->reg.y, m6502_operand(run, mode)); }
M6502_INSTRUCTION(asl) { m6502_modify(run, mode, M6502_ASL); }
M6502_INSTRUCTION(lsr) { m6502_modify(run, mode, M6502_LSR); }
M6502_INSTRUCTION(rol) { m6502_modify(run, mode, M6502_ROL); }
M6502_INSTRUCTION(ror) { m6502_modify(run, mode, M6502_ROR); }
M6502_INSTRUCTION(inc) { m6502_modify(run, mode, M6502_INC); }
M6502_INSTRUCTION(dec) { m6502_modify(run, mode, M6502_DEC); }
M6502_INSTRUCTION(bit)
{
    run->reg.sign = m6502_operand(run, mode);
    run->reg.nonzero = run->reg.sign & run->reg.a;
    m6502_set_overflow(&run->reg, run->reg.sign);
}

M6502_INSTRUCTION(clc) { m6502_change_flag(run, mode, M6502_CF, false); }
M6502_INSTRUCTION(sec) { m6502_change_flag(run, mode, M6502_CF, true); }
M6502_INSTRUCTION(cli) { m6502_change_flag(run, mode, M6502_IF, false); }
M6502_INSTRUCTION(sei) { m6502_change_flag(run, mode, M6502_IF, true); }
M6502_INSTRUCTION(cld) { m6502_change_flag(run, mode, M6502_DF, false); }
M6502_INSTRUCTION(sed) { m6502_change_flag(run, mode, M6502_DF, true); }
M6502_INSTRUCTION(clv) { m6502_change_flag(run, mode, M6502_VF, false); }

M6502_INSTRUCTION(bpl) { m6502_branch(run, mode, !(run->reg.sign & M6502_NF)); }
M6502_INSTRUCTION(bmi) { m6502_branch(run, mode, run->reg.sign & M6502_NF); }
M6502_INSTRUCTION(bvc) { m6502_branch(run, mode, !(run->reg.others & M6502_VF)); }
M6502_INSTRUCTION(bvs) { m6502_branch(run, mode, run->reg.others & M6502_VF); }
M6502_INSTRUCTION(bcc) { m6502_branch(run, mode, !run->reg.carry); }
M6502_INSTRUCTION(bcs) { m6502_branch(run, mode, run->reg.carry); }
M6502_INSTRUCTION(bne) { m6502_branch(run, mode, run->reg.nonzero); }
M6502_INSTRUCTION(beq) { m6502_branch(run, mode, !run->reg.nonzero); }

M6502_INSTRUCTION(jmp) { run->reg.pc = (uint16_t)m6502_address(run, mode, false); }
M6502_INSTRUCTION(jsr)
{
    /* The high byte is read last, after the pushes. */
    const unsigned low = m6502_next_byte(run);
    (void)mode;
    m6502_idle_on_stack(run);
    m6502_push(run, run->reg.pc >> 8);
    m6502_push(run, run->reg.pc);
    run->reg.pc = (uint16_t)(m6502_read(run, run->reg.pc) << 8 | low);
}
M6502_INSTRUCTION(rts) { m6502_begin_pull(run, mode); m6502_pull_pc(run); m6502_next_byte(run); }
M6502_INSTRUCTION(rti)
{
    m6502_begin_pull(run, mode);
    m6502_set_p(&run->reg, m6502_pull(run)); /* early enough for the poll */
    m6502_pull_pc(run);
    run->cpu->deadline = 0;
}
M6502_INSTRUCTION(brk)
{
    m6502_operand(run, mode);
    run->reg.pc++;
    m6502_enter_handler(run, M6502_BF);
}
M6502_INSTRUCTION(pha) { m6502_operand(run, mode); m6502_push(run, run->reg.a); }
M6502_INSTRUCTION(php) { m6502_operand(run, mode); m6502_push(run, m6502_p(&run->reg) | M6502_BF); }
M6502_INSTRUCTION(pla) { m6502_begin_pull(run, mode); m6502_to_a(run, m6502_pull(run)); }
M6502_INSTRUCTION(plp) { m6502_begin_pull(run, mode); m6502_change_p(run, m6502_pull(run)); }

/* The undocumented ones are mostly two instructions that the decoder starts at once. */
M6502_INSTRUCTION(slo) { m6502_to_a(run, run->reg.a | m6502_modify(run, mode, M6502_ASL)); }
M6502_INSTRUCTION(rla) { m6502_to_a(run, run->reg.a & m6502_modify(run, mode, M6502_ROL)); }
M6502_INSTRUCTION(sre) { m6502_to_a(run, run->reg.a ^ m6502_modify(run, mode, M6502_LSR)); }
M6502_INSTRUCTION(rra) { m6502_add(&run->reg, m6502_modify(run, mode, M6502_ROR)); }
M6502_INSTRUCTION(isc) { m6502_subtract(&run->reg, m6502_modify(run, mode, M6502_INC)); }
M6502_INSTRUCTION(dcp) { m6502_compare(&run->reg, run->reg.a, m6502_modify(run, mode, M6502_DEC)); }
M6502_INSTRUCTION(sax) { m6502_store(run, mode, run->reg.a & run->reg.x); }
M6502_INSTRUCTION(anc) { m6502_and(run, mode); run->reg.carry = run->reg.a >> 7; }
M6502_INSTRUCTION(alr)
{
    run->reg.a = m6502_changed(&run->reg, M6502_LSR, run->reg.a & m6502_operand(run, mode));
}
M6502_INSTRUCTION(arr) { m6502_and_rotate(&run->reg, m6502_operand(run, mode)); }
M6502_INSTRUCTION(axs)
{
    run->reg.x = m6502_compare(&run->reg, run->reg.a & run->reg.x, m6502_operand(run, mode));
}
M6502_INSTRUCTION(ane)
{
    m6502_to_a(run, (run->reg.a | M6502_UNSTABLE_BITS) & run->reg.x & m6502_operand(run, mode));
}
M6502_INSTRUCTION(lax)
{
    const unsigned kept = mode == M6502_IMM ? run->reg.a | M6502_UNSTABLE_BITS : 0xFF;
    m6502_to_a(run, kept & m6502_operand(run, mode));
    run->reg.x = run->reg.a;
}
M6502_INSTRUCTION(las)
{
    m6502_to_a(run, run->reg.s & m6502_operand(run, mode));
    run->reg.x = run->reg.s = run->reg.a;
}
M6502_INSTRUCTION(sha) { m6502_store_with_high(run, mode, run->reg.a & run->reg.x); }
M6502_INSTRUCTION(shx) { m6502_store_with_high(run, mode, run->reg.x); }
M6502_INSTRUCTION(shy) { m6502_store_with_high(run, mode, run->reg.y); }
M6502_INSTRUCTION(tas) { run->reg.s = run->reg.a & run->reg.x; m6502_sha(run, mode); }
M6502_INSTRUCTION(jam)
{
    /* PC is left on the opcode, to show where. */
    m6502_operand(run, mode);
    run->reg.pc--;
    run->cpu->jammed = true;
    run->cpu->deadline = 0;
}
/* clang-format on */

#endif
