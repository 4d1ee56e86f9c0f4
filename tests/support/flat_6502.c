#include "support/flat_6502.h"

#include <string.h>

#include "chips/m6502_core.h"

static inline uint8_t m6502_bus_read(M6502 *cpu, uint16_t address, Cycle cycle)
{
    Flat6502 *flat = (Flat6502 *)cpu;
    flat->cycles[cycle % BUS_CYCLE_LIMIT] = (BusCycle){address, flat->memory[address], false};
    return flat->memory[address];
}

static inline void m6502_bus_write(M6502 *cpu, uint16_t address, uint8_t byte, Cycle cycle)
{
    Flat6502 *flat = (Flat6502 *)cpu;
    flat->cycles[cycle % BUS_CYCLE_LIMIT] = (BusCycle){address, byte, true};
    flat->memory[address] = byte;
}

static Cycle next_edge(PinPulse pulse, Cycle after)
{
    return after < pulse.from ? pulse.from : (after < pulse.until ? pulse.until : KIT8_NEVER);
}

static inline Cycle m6502_bus_update_pins(M6502 *cpu, Cycle now)
{
    Flat6502 *flat = (Flat6502 *)cpu;
    while (flat->next_pins <= now) {
        const Cycle time = flat->next_pins;
        m6502_set_irq(cpu, flat->irq.from <= time && time < flat->irq.until, time);
        m6502_set_nmi(cpu, flat->nmi.from <= time && time < flat->nmi.until, time);
        flat->next_pins = earlier(next_edge(flat->irq, time), next_edge(flat->nmi, time));
    }
    return flat->next_pins;
}

Flat6502 *flat_6502_new(uint16_t pc)
{
    static Flat6502 flat;
    memset(&flat, 0, sizeof flat);
    m6502_power_on(&flat.cpu, 0, pc);
    return &flat;
}

void flat_6502_run(Flat6502 *flat, Cycle limit)
{
    m6502_run(&flat->cpu, limit, (CpuStops){0});
}

unsigned flat_6502_step(Flat6502 *flat)
{
    const Cycle start = flat->cpu.reg.cycle;
    flat_6502_run(flat, start + 1);
    return (unsigned)(flat->cpu.reg.cycle - start);
}
