/* The Z80 at work, exact in results, T-states and the cycle of each bus access.
 *
 * One source file of a machine includes this, defines the z80_bus_ functions that z80_cycles.h
 * declares, and calls z80_run(). The bus is so inlined into the instruction loop. The bus functions
 * get only the Z80, so make it the first member of the machine's state. */
#ifndef CHIPS_Z80_CORE_H
#define CHIPS_Z80_CORE_H

#include "chips/z80_main.h"

/* Returns the Q that the instruction before has left. */
ALWAYS_INLINE unsigned z80_begin(Z80 *cpu)
{
    const unsigned last_q = cpu->q;
    cpu->q = 0;
    return last_q;
}

ALWAYS_INLINE void z80_begin_response(Z80 *cpu)
{
    z80_begin(cpu);
    cpu->iff1 = false;
    cpu->halted = false;
    z80_recheck_pins(cpu);
}

NEVER_INLINE void z80_respond_to_nmi(Z80 *cpu)
{
    z80_begin_response(cpu);
    cpu->nmi_pending = false;
    z80_fetch(cpu, 0);
    z80_call(cpu, 0x0066);
    cpu->nmi_held_at = cpu->cycle;
}

NEVER_INLINE void z80_respond_to_int(Z80 *cpu)
{
    /* The NMOS chip clears IFF2 before LD A,I and LD A,R have copied it. */
    if (cpu->iff2_read_at == cpu->cycle) {
        cpu->reg[Z80_F] &= ~Z80_PF;
    }
    z80_begin_response(cpu);
    cpu->iff2 = false;
    const uint8_t byte = z80_bus_acknowledge(cpu);
    cpu->r_count++;
    cpu->cycle += 6;
    if (cpu->im == 0) {
        cpu->advance = 0;
        z80_execute_any(cpu, byte, Z80_HL, 0);
        cpu->advance = 1;
        cpu->wz = cpu->pc;
    } else if (cpu->im == 1) {
        z80_call(cpu, 0x0038);
    } else {
        z80_push(cpu, cpu->pc);
        z80_jump(cpu, z80_read_word(cpu, (unsigned)(cpu->i << 8 | byte)));
    }
}

/* A halted CPU repeats one fetch. The bus sees the first, and the rest are only counted. */
ALWAYS_INLINE void z80_stay_halted(Z80 *cpu)
{
    z80_fetch(cpu, 0);
    if (cpu->cycle < cpu->deadline) {
        const Cycle fetches = (cpu->deadline - cpu->cycle + 3) / 4;
        cpu->r_count = (uint8_t)(cpu->r_count + fetches);
        cpu->cycle += 4 * fetches;
    }
}

/* With a case of its own, an opcode is decoded by the compiler. That is a sixth faster, but takes
 * seconds to compile and more room, so a build or a file may define Z80_DECODES_LATE. */
/* clang-format off */
#define Z80_CASE(n) case n: z80_execute(cpu, n, Z80_HL, last_q); break;
#define Z80_CASES_4(n) Z80_CASE(n) Z80_CASE((n) + 1) Z80_CASE((n) + 2) Z80_CASE((n) + 3)
#define Z80_CASES_16(n) Z80_CASES_4(n) Z80_CASES_4((n) + 4) Z80_CASES_4((n) + 8) Z80_CASES_4((n) + 12)
#define Z80_CASES_64(n) Z80_CASES_16(n) Z80_CASES_16((n) + 16) Z80_CASES_16((n) + 32) Z80_CASES_16((n) + 48)
#define Z80_CASES Z80_CASES_64(0) Z80_CASES_64(64) Z80_CASES_64(128) Z80_CASES_64(192)
/* clang-format on */

NEVER_INLINE void z80_run_to_deadline(Z80 *cpu)
{
    do {
        const unsigned last_q = z80_begin(cpu);
#ifdef Z80_DECODES_LATE
        z80_execute(cpu, z80_fetch(cpu, 1), Z80_HL, last_q);
#else
        switch (z80_fetch(cpu, 1)) {
            Z80_CASES
        }
#endif
    } while (cpu->cycle < cpu->deadline);
}

/* Does one response, or one instruction and as many more as start before `limit` with no
 * interrupt to look at. */
ALWAYS_INLINE void z80_proceed(Z80 *cpu, Cycle limit)
{
    const bool wants_int = cpu->int_line && cpu->iff1;
    if (cpu->prefix) {
        const unsigned index = cpu->prefix;
        cpu->prefix = 0;
        z80_execute_indexed(cpu, index, z80_begin(cpu));
    } else if (cpu->nmi_pending && cpu->nmi_held_at != cpu->cycle) {
        z80_respond_to_nmi(cpu);
    } else if (wants_int && cpu->int_held_at != cpu->cycle) {
        z80_respond_to_int(cpu);
    } else {
        cpu->deadline = wants_int || cpu->nmi_pending ? 0 : earlier(limit, cpu->pins_change + 1);
        if (cpu->halted) {
            z80_stay_halted(cpu);
        } else {
            z80_run_to_deadline(cpu);
        }
    }
}

ALWAYS_INLINE bool z80_is_interrupted(Z80 *cpu)
{
    if (cpu->cycle >= cpu->pins_change) {
        cpu->pins_change = z80_bus_update_pins(cpu);
    }
    return !cpu->prefix && ((cpu->nmi_pending && cpu->nmi_held_at != cpu->cycle) ||
                            (cpu->int_line && cpu->iff1 && cpu->int_held_at != cpu->cycle));
}

ALWAYS_INLINE bool z80_is_at_stop(const Z80 *cpu, const CpuStops *stops)
{
    return (stops->at_halt && cpu->halted) ||
           (stops->at_address && cpu->pc == stops->address && !cpu->prefix);
}

NEVER_INLINE bool z80_run_closely(Z80 *cpu, Cycle limit, const CpuStops *stops)
{
    while (cpu->cycle < limit) {
        const bool is_interrupted = z80_is_interrupted(cpu);
        const bool waits = cpu->halted && !is_interrupted;
        if (stops->counts && !is_interrupted && !waits && !cpu->prefix) {
            stops->counts[cpu->pc] += stops->counts[cpu->pc] < UINT32_MAX;
        }
        z80_proceed(cpu, waits ? limit : 0);
        const bool has_stepped = !waits && !cpu->prefix;
        if (has_stepped && stops->stepped) {
            *stops->stepped =
                (CpuStepped){is_interrupted, !z80_is_interrupted(cpu) && !cpu->halted};
            return true;
        }
        if (z80_is_at_stop(cpu, stops) || (has_stepped && stops->marks && stops->marks[cpu->pc] &&
                                           !cpu->halted && !z80_is_interrupted(cpu))) {
            return true;
        }
    }
    return false;
}

/* Runs whole instructions until `limit` is reached or passed. Returns true if it ended at one of
 * `stops` instead, which it looks at after each instruction or response. */
static inline bool z80_run(Z80 *cpu, Cycle limit, CpuStops stops)
{
    if (cpu_looks_closely(&stops)) {
        return z80_run_closely(cpu, limit, &stops);
    }
    while (cpu->cycle < limit) {
        if (cpu->cycle >= cpu->pins_change) {
            cpu->pins_change = z80_bus_update_pins(cpu);
        }
        const bool one_by_one = stops.at_address && !cpu->halted;
        z80_proceed(cpu, one_by_one ? 0 : limit);
        if (z80_is_at_stop(cpu, &stops)) {
            return true;
        }
    }
    return false;
}

#endif
