#include <string.h>

#include "bench.h"
#include "chips/z80_core.h"

typedef struct Board {
    Z80 cpu;
    uint8_t memory[MEMORY_SIZE];
} Board;

static inline uint8_t z80_bus_read(Z80 *cpu, uint16_t address)
{
    return ((Board *)cpu)->memory[address];
}

static inline uint8_t z80_bus_fetch(Z80 *cpu, uint16_t address)
{
    return z80_bus_read(cpu, address);
}

static inline void z80_bus_write(Z80 *cpu, uint16_t address, uint8_t byte)
{
    ((Board *)cpu)->memory[address] = byte;
}

static inline uint8_t z80_bus_in(Z80 *cpu, uint16_t port)
{
    return z80_bus_read(cpu, 0xFF00 | port);
}

static inline void z80_bus_out(Z80 *cpu, uint16_t port, uint8_t byte)
{
    z80_bus_write(cpu, 0xFF00 | port, byte);
}

static inline uint8_t z80_bus_acknowledge(Z80 *cpu)
{
    (void)cpu;
    return 0xFF;
}

static inline void z80_bus_reti(Z80 *cpu)
{
    (void)cpu;
}

static inline Cycle z80_bus_update_pins(Z80 *cpu)
{
    (void)cpu;
    return KIT8_NEVER;
}

Cycle run_kit8_z80(uint8_t *memory)
{
    static Board board;
    memcpy(board.memory, memory, MEMORY_SIZE);
    z80_power_on(&board.cpu, 0);
    z80_run(&board.cpu, KIT8_NEVER, (CpuStops){.at_halt = true});
    memcpy(memory, board.memory, MEMORY_SIZE);
    return board.cpu.cycle;
}
