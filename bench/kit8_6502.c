#include <string.h>

#include "bench.h"
#include "chips/m6502_core.h"

typedef struct Board {
    M6502 cpu;
    uint8_t memory[MEMORY_SIZE];
} Board;

static inline uint8_t m6502_bus_read(M6502 *cpu, uint16_t address, Cycle cycle)
{
    (void)cycle;
    return ((Board *)cpu)->memory[address];
}

static inline void m6502_bus_write(M6502 *cpu, uint16_t address, uint8_t byte, Cycle cycle)
{
    (void)cycle;
    ((Board *)cpu)->memory[address] = byte;
}

static inline Cycle m6502_bus_update_pins(M6502 *cpu, Cycle now)
{
    (void)cpu;
    (void)now;
    return KIT8_NEVER;
}

Cycle run_kit8_6502(uint8_t *memory)
{
    static Board board;
    memcpy(board.memory, memory, MEMORY_SIZE);
    m6502_power_on(&board.cpu, 0, word_at(&memory[M6502_RESET_VECTOR]));
    m6502_run(&board.cpu, KIT8_NEVER, (CpuStops){.at_halt = true});
    memcpy(memory, board.memory, MEMORY_SIZE);
    return board.cpu.reg.cycle;
}
