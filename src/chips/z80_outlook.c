/* The Z80 on a bus that only looks. */
#define KEEP_CODE_SMALL
#define Z80_DECODES_LATE 1
#include "chips/z80_core.h"

typedef struct Shadow {
    Z80 cpu;
    Outlook *outlook;
} Shadow;

static inline Outlook *outlook_of(Z80 *cpu)
{
    return ((Shadow *)cpu)->outlook;
}

static inline uint8_t z80_bus_fetch(Z80 *cpu, uint16_t address)
{
    return outlook_of(cpu)->peek(outlook_of(cpu)->context, address);
}

/* PC has just been moved past an operand that is being read. */
static inline uint8_t z80_bus_read(Z80 *cpu, uint16_t address)
{
    const uint8_t byte = z80_bus_fetch(cpu, address);
    if (address != (uint16_t)(cpu->pc - 1)) {
        outlook_add(outlook_of(cpu), ACCESS_READ, address, byte);
    }
    return byte;
}

static inline void z80_bus_write(Z80 *cpu, uint16_t address, uint8_t byte)
{
    outlook_add(outlook_of(cpu), ACCESS_WRITE, address, byte);
}

static inline uint8_t z80_bus_in(Z80 *cpu, uint16_t port)
{
    outlook_add(outlook_of(cpu), ACCESS_IN, port, 0xFF);
    return 0xFF;
}

static inline void z80_bus_out(Z80 *cpu, uint16_t port, uint8_t byte)
{
    outlook_add(outlook_of(cpu), ACCESS_OUT, port, byte);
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

void z80_look_ahead(const void *cpu, Outlook *outlook)
{
    Shadow shadow = {*(const Z80 *)cpu, outlook};
    shadow.cpu.int_line = shadow.cpu.nmi_pending = false;
    outlook->count = 0;
    z80_proceed(&shadow.cpu, 0);
    for (int i = 0; outlook->registers && z80_type.registers[i].name; i++) {
        outlook->registers[i] = z80_type.get(&shadow.cpu, i);
    }
}
