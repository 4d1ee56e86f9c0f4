/* Power, and running on a bus that no add-on taps. */
#include <string.h>

#define IS_TAPPED false
#include "machines/zx81/bus.h"

void zx_power_on(Unit *unit)
{
    Zx *board = unit_state(unit);
    const Cycle now = unit->machine->now;
    memcpy(board->store, unit->machine->firmware[0], ZX_ROM_SIZE);
    z80_power_on(&board->cpu, now);
    board->powered_at = board->tv.line_start = now;
    board->interrupted_at = KIT8_NEVER;
    board->owes_ramtop = unit->options[ZX_OPTION_RAMTOP] != 0;
    board->tv.lines_fewer = unit->options[ZX_OPTION_TV] ? 48 : 0;
    board->ula =
        (ZxUla){.next_sync = now + ZX_SYNC_CYCLES, .wait_from = KIT8_NEVER, .nmi_at = KIT8_NEVER};
}

bool zx_run(Unit *unit, Cycle limit, CpuStops stops)
{
    Zx *board = unit_state(unit);
    if (board->owes_registers && !board->is_called) {
        zx_return_registers(board);
    }
    if (board->owes_ramtop) { /* an instruction at a time; the core calls again for the next */
        limit = board->cpu.cycle + 1;
    }
    const bool is_plain = unit->machine->takes_no_short_cuts;
    if (is_plain) {
        z80_recheck_pins(&board->cpu);
    }
    const bool stopped = board->wiring.is_tapped || is_plain ? zx_run_tapped(board, limit, stops)
                                                             : z80_run(&board->cpu, limit, stops);
    unit->machine->now = board->cpu.cycle;
    if (board->owes_ramtop) {
        zx_follow_boot(board);
    }
    zx_catch_up_addons(board, board->cpu.cycle);
    return stopped;
}
