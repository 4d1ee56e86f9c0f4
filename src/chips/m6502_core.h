/* The 6502 at work, exact in every bus cycle.
 *
 * One source file of a machine includes this, defines the m6502_bus_ functions that m6502_cycles.h
 * declares, and calls m6502_run(). The bus is so inlined into the instruction loop. The bus
 * functions get only the M6502, so make it the first member of the machine's state. */
#ifndef CHIPS_M6502_CORE_H
#define CHIPS_M6502_CORE_H

#include "chips/m6502_instructions.h"

#define M6502_CASE(code, name, mode)                                                               \
    case code:                                                                                     \
        m6502_##name(&run, M6502_##mode);                                                          \
        break;

NEVER_INLINE void m6502_run_to_deadline(M6502 *cpu)
{
    M6502Run run = {cpu, cpu->reg};
    do {
        switch (m6502_next_byte(&run)) {
            M6502_OPCODES(M6502_CASE) /* NOLINT(bugprone-branch-clone) */
        }
    } while (run.reg.cycle < cpu->deadline);
    cpu->reg = run.reg;
}

NEVER_INLINE void m6502_respond(M6502 *cpu)
{
    M6502Run run = {cpu, cpu->reg};
    m6502_idle(&run);
    m6502_idle(&run);
    if (cpu->reset_pending) { /* the same sequence, with its writes turned into reads */
        for (int push = 0; push < 3; push++) {
            m6502_read(&run, 0x100U | run.reg.s--);
        }
        run.reg.others |= M6502_IF;
        run.reg.pc = (uint16_t)m6502_read_pointer(&run, M6502_RESET_VECTOR);
        cpu->reset_pending = false;
        cpu->nmi_edge_at = KIT8_NEVER;
        cpu->no_poll_at = run.reg.cycle;
    } else {
        m6502_enter_handler(&run, 0);
    }
    cpu->reg = run.reg;
}

ALWAYS_INLINE bool m6502_was_asked_in(const M6502 *cpu, Cycle cycle, bool masked)
{
    return cpu->nmi_edge_at <= cycle ||
           (!masked && cpu->irq_fell_at <= cycle && cycle < cpu->irq_rose_at);
}

/* An instruction polls in its last cycle but one. A taken branch does so in its first, and again
 * only if it has to mend the high byte. */
ALWAYS_INLINE bool m6502_is_interrupted(const M6502 *cpu)
{
    const Cycle end = cpu->reg.cycle;
    const bool masked = cpu->old_i_at == end ? cpu->old_i : cpu->reg.others & M6502_IF;
    return cpu->no_poll_at != end &&
           (m6502_was_asked_in(cpu, end - (cpu->near_branch_at == end ? 3 : 2), masked) ||
            (cpu->far_branch_at == end && m6502_was_asked_in(cpu, end - 4, masked)));
}

ALWAYS_INLINE bool m6502_must_respond(M6502 *cpu)
{
    if (cpu->reg.cycle >= cpu->pins_change) {
        cpu->pins_change = m6502_bus_update_pins(cpu, cpu->reg.cycle);
    }
    return !cpu->jammed && (cpu->reset_pending || m6502_is_interrupted(cpu));
}

/* After an instruction or a sequence. */
NEVER_INLINE bool m6502_is_at_close_stop(M6502 *cpu, const CpuStops *stops, bool has_responded)
{
    if (stops->stepped) {
        *stops->stepped = (CpuStepped){has_responded, !m6502_must_respond(cpu) && !cpu->jammed};
        return true;
    }
    return stops->marks && stops->marks[cpu->reg.pc] && !cpu->jammed && !m6502_must_respond(cpu);
}

/* Runs whole instructions until `limit` is reached or passed. Returns true if it ended at one of
 * `stops` instead, which it looks at after each instruction or sequence. */
static inline bool m6502_run(M6502 *cpu, Cycle limit, CpuStops stops)
{
    const bool looks_closely = cpu_looks_closely(&stops);
    while (cpu->reg.cycle < limit) {
        const bool responds = m6502_must_respond(cpu);
        const bool waits = cpu->jammed;
        if (waits) {
            cpu->reg.cycle = earlier(limit, cpu->pins_change);
        } else if (responds) {
            m6502_respond(cpu);
        } else {
            const bool may_be_asked =
                cpu->nmi_edge_at != KIT8_NEVER ||
                (cpu->irq_rose_at > cpu->reg.cycle && !(cpu->reg.others & M6502_IF));
            if (stops.counts) {
                stops.counts[cpu->reg.pc] += stops.counts[cpu->reg.pc] < UINT32_MAX;
            }
            cpu->deadline = may_be_asked || stops.at_address || looks_closely
                                ? 0
                                : earlier(limit, cpu->pins_change);
            m6502_run_to_deadline(cpu);
        }
        if ((looks_closely && !waits && m6502_is_at_close_stop(cpu, &stops, responds)) ||
            (stops.at_halt && cpu->jammed) || (stops.at_address && cpu->reg.pc == stops.address)) {
            return true;
        }
    }
    return false;
}

#endif
