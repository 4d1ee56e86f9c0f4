#include "asm/asm_cpu.h"

#include "base/message.h"
#include "base/text.h"

static const struct {
    const char *name;
    const AsmCpu *cpu;
} cpus[] = {{"z80", &z80_asm_cpu}, {"u880", &z80_asm_cpu}, {"6502", &m6502_asm_cpu}, {NULL, NULL}};

static const AsmCpu *find_cpu(const char *name, Kit8Error *error)
{
    const int index = find_named(cpus, sizeof *cpus, "CPU", name, error);
    return index < 0 ? NULL : cpus[index].cpu;
}

const AsmCpu *asm_cpu_for(const Kit8AsmOptions *options, Kit8Error *error)
{
    const AsmCpu *named = options->cpu ? find_cpu(options->cpu, error) : cpus[0].cpu;
    if (!named || !options->setup) {
        return named;
    }
    const Kit8MachineInfo *machine = options->setup->machine;
    const AsmCpu *own = find_cpu(machine->cpu, error);
    if (options->cpu && own != named) {
        kit8_fail(error, KIT8_BAD_USAGE, MESSAGE("wrong-cpu", "the %s has a %s, not a %s"),
                  machine->board->title, machine->cpu, options->cpu);
        return NULL;
    }
    return own;
}
