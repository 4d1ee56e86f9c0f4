/* The bare CPUs, beside libz80ex. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "bench.h"
#include "host/files.h"

typedef struct Contestant {
    const char *cpu;
    const char *workload;
    Cycle (*run)(uint8_t *memory);
    uint8_t memory[MEMORY_SIZE]; /* after a run */
    Cycle cycles;
    double mhz;
} Contestant;

static void run_contestant(Contestant *contestant)
{
    Kit8Error error;
    Kit8Assembly *assembly = kit8_assemble(&disk_host, contestant->workload,
                                           &(Kit8AsmOptions){.cpu = contestant->cpu}, &error);
    check(assembly, error.message);
    memset(contestant->memory, 0, MEMORY_SIZE);
    for (Kit8Block block = {0}; kit8_program_next_block(kit8_assembly_program(assembly), &block);) {
        memcpy(contestant->memory + block.address, block.bytes, block.size);
    }
    kit8_assembly_free(assembly);

    const double start = user_seconds();
    contestant->cycles = contestant->run(contestant->memory);
    contestant->mhz =
        fmax(contestant->mhz, (double)contestant->cycles / (user_seconds() - start) / 1e6);
}

void measure_cpus(void)
{
    static Contestant reference = {"z80", "bench/mixed_z80.asm", run_libz80ex};
    static Contestant z80 = {"z80", "bench/mixed_z80.asm", run_kit8_z80};
    static Contestant m6502 = {"6502", "bench/mixed_6502.asm", run_kit8_6502};
    for (int run = 0; run < RUNS; run++) { /* in turns, so that a busy moment hits all alike */
        run_contestant(&reference);
        run_contestant(&z80);
        run_contestant(&m6502);
    }
    check(memcmp(z80.memory, reference.memory, MEMORY_SIZE) == 0 &&
              reference.cycles - z80.cycles <= 4000,
          "the two Z80s do not agree");
    printf("%-28s %8.0f MHz\n", "libz80ex", reference.mhz);
    printf("%-28s %8.0f MHz   %.2f times libz80ex\n", "kit8 Z80", z80.mhz, z80.mhz / reference.mhz);
    printf("%-28s %8.0f MHz   %.2f times libz80ex\n", "kit8 6502", m6502.mhz,
           m6502.mhz / reference.mhz);
}
