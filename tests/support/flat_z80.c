#include "support/flat_z80.h"

#include <string.h>

#include "chips/z80_core.h"

static uint8_t note(Z80 *cpu, BusKind kind, uint16_t address, uint8_t byte)
{
    FlatZ80 *flat = (FlatZ80 *)cpu;
    if (flat->access_count < BUS_ACCESS_LIMIT) {
        flat->accesses[flat->access_count++] =
            (BusAccess){kind, cpu->cycle, address, byte, (uint16_t)(cpu->i << 8 | z80_r(cpu))};
    }
    cpu->cycle += flat->waits;
    return byte;
}

static inline uint8_t z80_bus_fetch(Z80 *cpu, uint16_t address)
{
    return note(cpu, FETCH, address, ((FlatZ80 *)cpu)->memory[address]);
}

static inline uint8_t z80_bus_read(Z80 *cpu, uint16_t address)
{
    return note(cpu, READ, address, ((FlatZ80 *)cpu)->memory[address]);
}

static inline void z80_bus_write(Z80 *cpu, uint16_t address, uint8_t byte)
{
    ((FlatZ80 *)cpu)->memory[address] = note(cpu, WRITE, address, byte);
}

static inline uint8_t z80_bus_in(Z80 *cpu, uint16_t port)
{
    const int byte = ((FlatZ80 *)cpu)->port_byte;
    return note(cpu, INPUT, port, (uint8_t)(byte == PORT_ECHOES_HIGH_BYTE ? port >> 8 : byte));
}

static inline void z80_bus_out(Z80 *cpu, uint16_t port, uint8_t byte)
{
    note(cpu, OUTPUT, port, byte);
}

static inline uint8_t z80_bus_acknowledge(Z80 *cpu)
{
    return note(cpu, ACKNOWLEDGE, cpu->pc, ((FlatZ80 *)cpu)->vector);
}

static inline void z80_bus_reti(Z80 *cpu)
{
    ((FlatZ80 *)cpu)->retis++;
}

static inline Cycle z80_bus_update_pins(Z80 *cpu)
{
    FlatZ80 *flat = (FlatZ80 *)cpu;
    cpu->int_line = flat->int_from < cpu->cycle && cpu->cycle <= flat->int_until;
    if (flat->nmi_at < cpu->cycle) {
        flat->nmi_at = KIT8_NEVER;
        cpu->nmi_pending = true;
    }
    const Cycle int_changes = cpu->cycle <= flat->int_from
                                  ? flat->int_from
                                  : (cpu->int_line ? flat->int_until : KIT8_NEVER);
    return earlier(flat->nmi_at, int_changes);
}

FlatZ80 *flat_z80_new(void)
{
    static FlatZ80 flat;
    memset(&flat, 0, sizeof flat);
    z80_power_on(&flat.cpu, 0);
    flat.port_byte = PORT_ECHOES_HIGH_BYTE;
    flat.int_from = flat.int_until = flat.nmi_at = KIT8_NEVER;
    return &flat;
}

void flat_z80_run(FlatZ80 *flat, Cycle limit)
{
    flat->access_count = 0;
    z80_recheck_pins(&flat->cpu);
    z80_run(&flat->cpu, limit, (CpuStops){0});
}

unsigned flat_z80_step(FlatZ80 *flat)
{
    const Cycle start = flat->cpu.cycle;
    flat_z80_run(flat, start + 1);
    return (unsigned)(flat->cpu.cycle - start);
}
