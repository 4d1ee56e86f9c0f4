/* make bench: speeds in user time, each the best of five runs. Run it in the project's folder. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "bench.h"
#include "host/files.h"

enum { RUNS = 5, MACHINE_SECONDS = 300 };

static double user_seconds(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (double)usage.ru_utime.tv_sec + (double)usage.ru_utime.tv_usec / 1e6;
}

static void check(bool ok, const char *message)
{
    if (!ok) {
        fprintf(stderr, "%s\n", message);
        exit(EXIT_FAILURE);
    }
}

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

static void measure_cpus(void)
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

static void measure_machine(const Kit8MachineInfo *info)
{
    const Kit8Setup setup = kit8_setup(info);
    double best = 0;
    for (int run = 0; run < RUNS; run++) {
        Kit8Machine *machine = kit8_machine_new(&setup);
        const double start = user_seconds();
        kit8_run_to(machine, (Cycle)MACHINE_SECONDS * info->clock_hz);
        best = fmax(best, MACHINE_SECONDS / (user_seconds() - start));
        kit8_machine_free(machine);
    }
    char name[64];
    snprintf(name, sizeof name, "%s at its prompt", info->board->title);
    printf("%-28s %8.0f times real time\n", name, best);
}

int main(void)
{
    measure_cpus();
    for (size_t i = 0; kit8_machine_at(i); i++) {
        measure_machine(kit8_machine_at(i));
    }
    return EXIT_SUCCESS;
}
