/* The 6502 on a bus that only looks. */
#define KEEP_CODE_SMALL
#include "chips/m6502_core.h"

typedef struct Shadow {
    M6502 cpu;
    Outlook *outlook;
} Shadow;

/* The chip reads on after its opcode whether or not it has an operand. */
static inline uint8_t m6502_bus_read(M6502 *cpu, uint16_t address, Cycle cycle)
{
    enum { LONGEST_INSTRUCTION = 3 };
    (void)cycle;
    Outlook *outlook = ((Shadow *)cpu)->outlook;
    const uint8_t byte = outlook->peek(outlook->context, address);
    if ((uint16_t)(address - cpu->reg.pc) >= LONGEST_INSTRUCTION) {
        outlook_add(outlook, ACCESS_READ, address, byte);
    }
    return byte;
}

static inline void m6502_bus_write(M6502 *cpu, uint16_t address, uint8_t byte, Cycle cycle)
{
    (void)cycle;
    outlook_add(((Shadow *)cpu)->outlook, ACCESS_WRITE, address, byte);
}

static inline Cycle m6502_bus_update_pins(M6502 *cpu, Cycle now)
{
    (void)cpu;
    (void)now;
    return KIT8_NEVER;
}

void m6502_look_ahead(const void *cpu, Outlook *outlook)
{
    Shadow shadow = {*(const M6502 *)cpu, outlook};
    shadow.cpu.deadline = 0;
    outlook->count = 0;
    if (!shadow.cpu.jammed) {
        m6502_run_to_deadline(&shadow.cpu);
    }
    for (int i = 0; outlook->registers && m6502_type.registers[i].name; i++) {
        outlook->registers[i] = m6502_type.get(&shadow.cpu, i);
    }
}
