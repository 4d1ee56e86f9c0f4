/* The CPU on its bus, and the memory. */
#include <string.h>

#include "base/message.h"
#include "chips/z80_core.h"
#include "machines/lc80/lc80.h"

/* The chips take and give data in the last T of an I/O cycle. */
enum { IO_STROBE = 3 };

static inline Lc80 *board_of(Z80 *cpu)
{
    return (Lc80 *)cpu;
}

static inline bool is_ram(const Lc80 *board, uint16_t address)
{
    return (address & LC80_RAM) && address % LC80_RAM_MIRROR < board->ram_size;
}

static inline uint8_t z80_bus_read(Z80 *cpu, uint16_t address)
{
    return board_of(cpu)->memory[address % LC80_MEMORY_SIZE];
}

static inline uint8_t z80_bus_fetch(Z80 *cpu, uint16_t address)
{
    return z80_bus_read(cpu, address);
}

static inline void z80_bus_write(Z80 *cpu, uint16_t address, uint8_t byte)
{
    Lc80 *board = board_of(cpu);
    if (is_ram(board, address)) {
        const unsigned cell = LC80_RAM + address % LC80_RAM_MIRROR;
        board->memory[cell] = byte;
        board->memory[cell + LC80_RAM_MIRROR] = byte;
    }
}

static inline uint8_t z80_bus_in(Z80 *cpu, uint16_t port)
{
    return lc80_in(board_of(cpu), (uint8_t)port, cpu->cycle + IO_STROBE);
}

static inline void z80_bus_out(Z80 *cpu, uint16_t port, uint8_t byte)
{
    lc80_out(board_of(cpu), (uint8_t)port, byte, cpu->cycle + IO_STROBE);
}

static inline uint8_t z80_bus_acknowledge(Z80 *cpu)
{
    const Z80Chain chain = lc80_chain(board_of(cpu));
    return z80_chain_acknowledge(&chain);
}

static inline void z80_bus_reti(Z80 *cpu)
{
    const Z80Chain chain = lc80_chain(board_of(cpu));
    z80_chain_reti(&chain);
    z80_recheck_pins(cpu);
}

static inline Cycle z80_bus_update_pins(Z80 *cpu)
{
    const Cycle next = lc80_catch_up(board_of(cpu));
    const Z80Chain chain = lc80_chain(board_of(cpu));
    cpu->int_line = z80_chain_requests(&chain);
    return next;
}

void lc80_power_on(Unit *unit)
{
    Lc80 *board = unit_state(unit);
    const Kit8Machine *machine = unit->machine;
    const int layout = unit->options[LC80_OPTION_ROM];
    board->ram_size = (uint16_t)(0x400 * (unit->options[LC80_OPTION_RAM] + 1));
    memset(board->memory, 0xFF, sizeof board->memory);
    memcpy(board->memory, machine->firmware[layout], machine->type->firmware[layout].info.size);
    memset(&board->memory[LC80_RAM], 0, board->ram_size);
    memset(&board->memory[LC80_RAM + LC80_RAM_MIRROR], 0, board->ram_size);
    board->devices_change = KIT8_NEVER;
    z80_power_on(&board->cpu, machine->now);
    z80_ctc_power_on(&board->ctc);
    z80_pio_power_on(&board->user_pio);
    z80_pio_power_on(&board->system_pio);
}

bool lc80_run(Unit *unit, Cycle limit, CpuStops stops)
{
    Lc80 *board = unit_state(unit);
    bool stopped = false;
    if (unit->machine->takes_no_short_cuts) {
        z80_recheck_pins(&board->cpu);
    }
    if (board->in_reset) {
        board->cpu.cycle = limit;
    } else {
        stopped = z80_run(&board->cpu, limit, stops);
    }
    unit->machine->now = board->cpu.cycle;
    return stopped;
}

uint8_t lc80_peek(const Unit *unit, uint16_t address)
{
    return z80_bus_read(unit_state(unit), address);
}

void lc80_poke(Unit *unit, uint16_t address, uint8_t byte)
{
    z80_bus_write(unit_state(unit), address, byte);
}

bool lc80_check_ram(const Unit *unit, uint16_t address, Kit8Error *error)
{
    const Lc80 *board = unit_state(unit);
    return is_ram(board, address) ||
           kit8_fail(
               error, KIT8_BAD_INPUT,
               MESSAGE(
                   "lc80-no-ram",
                   "there is no RAM at %04X; it lies at 2000-%04X, and up to 2FFF with the option "
                   "ram=4k"),
               address, LC80_RAM + board->ram_size - 1);
}
