#include <z80ex/z80ex.h>

#include "bench.h"

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int m1, void *memory)
{
    (void)cpu;
    (void)m1;
    return ((uint8_t *)memory)[address];
}

static void write_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE byte, void *memory)
{
    (void)cpu;
    ((uint8_t *)memory)[address] = byte;
}

static Z80EX_BYTE read_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *memory)
{
    return read_memory(cpu, 0xFF00 | port, 0, memory);
}

static void write_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, Z80EX_BYTE byte, void *memory)
{
    write_memory(cpu, 0xFF00 | port, byte, memory);
}

/* It is asked about HALT only now and then, so that asking costs it nothing. The cycles are so up
 * to 4000 too many. */
Cycle run_libz80ex(uint8_t *memory)
{
    Z80EX_CONTEXT *cpu = z80ex_create(read_memory, memory, write_memory, memory, read_port, memory,
                                      write_port, memory, NULL, NULL);
    Cycle cycles = 0;
    while (!z80ex_doing_halt(cpu)) {
        for (int step = 0; step < 1000; step++) {
            cycles += (Cycle)z80ex_step(cpu);
        }
    }
    z80ex_destroy(cpu);
    return cycles;
}
