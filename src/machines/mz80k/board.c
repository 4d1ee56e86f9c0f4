/* The CPU on its bus, and the memory. */
#include <string.h>

#include "base/message.h"
#include "chips/z80_core.h"
#include "machines/mz80k/mz80k.h"

enum { PORT_COUNT = 9, MEMORY_STROBE = 2 /* the T of a memory cycle in which its data moves */ };

/* An MZ-700 has its colours there, and switches its memory with these ports. */
enum { MZ700_COLOURS = 0xD800, MZ700_FIRST_PORT = 0xE0, MZ700_LAST_PORT = 0xE6 };

static inline Mz *board_of(Z80 *cpu)
{
    return (Mz *)cpu;
}

static inline bool is_ram(const Mz *board, uint16_t address)
{
    return (uint16_t)(address - MZ_RAM) < board->ram_size;
}

static inline bool is_video_ram(uint16_t address)
{
    return address >= MZ_VIDEO_RAM && address < MZ_PORTS;
}

static inline bool is_port(uint16_t address)
{
    return (uint16_t)(address - MZ_PORTS) < PORT_COUNT;
}

static inline uint8_t z80_bus_read(Z80 *cpu, uint16_t address)
{
    return is_port(address) ? mz_read_port(board_of(cpu), address, cpu->cycle + MEMORY_STROBE)
                            : board_of(cpu)->memory[address];
}

/* No program runs in the ports, so a fetch is spared the test. */
static inline uint8_t z80_bus_fetch(Z80 *cpu, uint16_t address)
{
    return board_of(cpu)->memory[address];
}

static void write_video_ram(Mz *board, uint16_t address, uint8_t byte, Cycle now)
{
    mz_catch_up_video(board, now);
    for (unsigned cell = MZ_VIDEO_RAM + address % MZ_VIDEO_RAM_SIZE; cell < MZ_PORTS;
         cell += MZ_VIDEO_RAM_SIZE) {
        board->memory[cell] = byte;
    }
}

NEVER_INLINE void write_outside_ram(Mz *board, uint16_t address, uint8_t byte)
{
    const Cycle now = board->cpu.cycle + MEMORY_STROBE;
    if (is_video_ram(address)) {
        write_video_ram(board, address, byte, now);
    } else if (is_port(address)) {
        mz_write_port(board, address, byte, now);
    }
    if (address >= MZ700_COLOURS && address < MZ700_COLOURS + MZ_VIDEO_RAM_SIZE) {
        mz_notice_mz700(board, "writes colours to", address);
    }
}

static inline void z80_bus_write(Z80 *cpu, uint16_t address, uint8_t byte)
{
    if (is_ram(board_of(cpu), address)) {
        board_of(cpu)->memory[address] = byte;
    } else {
        write_outside_ram(board_of(cpu), address, byte);
    }
}

static inline uint8_t z80_bus_in(Z80 *cpu, uint16_t port)
{
    (void)cpu;
    (void)port;
    return 0xFF;
}

static inline void z80_bus_out(Z80 *cpu, uint16_t port, uint8_t byte)
{
    (void)byte;
    if ((uint8_t)port >= MZ700_FIRST_PORT && (uint8_t)port <= MZ700_LAST_PORT) {
        mz_notice_mz700(board_of(cpu), "switches memory with port", (uint8_t)port);
    }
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
    const Cycle next = mz_catch_up_timer(board_of(cpu), later(cpu->cycle, 1) - 1);
    cpu->int_line = board_of(cpu)->timer.counters[2].out;
    return next;
}

void mz_power_on(Unit *unit)
{
    Mz *board = unit_state(unit);
    const Kit8Machine *machine = unit->machine;
    board->ram_size = (uint16_t)(0x5000 + 0x1000 * unit->options[MZ_OPTION_RAM]);
    memset(board->memory, 0xFF, sizeof board->memory);
    memcpy(board->memory, machine->firmware[MZ_FIRMWARE_MONITOR], MZ_RAM);
    memset(&board->memory[MZ_RAM], 0, board->ram_size);
    memset(&board->memory[MZ_VIDEO_RAM], 0, MZ_PORTS - MZ_VIDEO_RAM);
    board->powered_at = board->timer_at = board->cursor_released_at = machine->now;
    board->video.next_line_at = machine->now;
    z80_power_on(&board->cpu, machine->now);
    i8255_reset(&board->ppi);
    i8253_set_gate(&board->timer.counters[1], true);
    i8253_set_gate(&board->timer.counters[2], true);
}

bool mz_run(Unit *unit, Cycle limit, CpuStops stops)
{
    Mz *board = unit_state(unit);
    if (unit->machine->takes_no_short_cuts) {
        z80_recheck_pins(&board->cpu);
        mz_catch_up_video(board, board->cpu.cycle);
    }
    const bool stopped = z80_run(&board->cpu, limit, stops);
    unit->machine->now = board->cpu.cycle;
    mz_catch_up_timer(board, board->cpu.cycle - 1);
    return stopped;
}

uint8_t mz_peek(const Unit *unit, uint16_t address)
{
    return z80_bus_fetch(unit_state(unit), address);
}

void mz_poke(Unit *unit, uint16_t address, uint8_t byte)
{
    Mz *board = unit_state(unit);
    if (is_ram(board, address)) {
        board->memory[address] = byte;
    } else if (is_video_ram(address)) {
        write_video_ram(board, address, byte, unit->machine->now);
    }
}

bool mz_check_ram(const Unit *unit, uint16_t address, Kit8Error *error)
{
    const Mz *board = unit_state(unit);
    const int end = MZ_RAM + board->ram_size;
    return is_ram(board, address) || is_video_ram(address) ||
           kit8_fail(error, KIT8_BAD_INPUT,
                     MESSAGE("mz80k-no-ram", "there is no RAM at %04X; it lies at 1000-%04X%s"),
                     address, end - 1,
                     end < MZ_VIDEO_RAM ? ", and up to CFFF with the option ram=48k" : "");
}
