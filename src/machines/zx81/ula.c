/* The ULA: sync, the NMI generator and the port; and the picture as others get to see it. */
#include <string.h>

#include "base/text.h"
#include "machines/zx81/zx81.h"

enum { RESTART_TO_SYNC = 20, ALWAYS_SET = 0x20, AT_50_HZ = 0x40, TAPE_IN = 0x80 };
enum { JUMP_TO_HL = 0xE9 };
static const float tape_step = 0.15F;

/* What is shown of the TV's frame. It has room for the 32 rows that a few programs make. */
enum {
    WIDTH = 352,
    HEIGHT = 264,
    TEXT_X = 48,
    TEXT_Y = 36,
    TEXT_DOT = 2 * 55 + TV_FIRST_DOT,
    TEXT_LINE = 56
};

_Static_assert(TEXT_LINE - TEXT_Y + HEIGHT <= TV_SHOWN_LINES, "the TV must clear what is shown");

static void end_line_sync(Zx *board, Cycle now)
{
    const Cycle end = board->ula.next_sync - ZX_LINE_CYCLES + ZX_SYNC_CYCLES;
    if (board->tv.in_sync && !board->ula.vsync && now >= end) {
        tv_end_sync(&board->tv, end);
    }
}

void zx_catch_up(Zx *board, Cycle now)
{
    ZxUla *ula = &board->ula;
    end_line_sync(board, now);
    while (ula->next_sync <= now) {
        if (!ula->vsync) {
            ula->row = (ula->row + 1) & 7;
            tv_begin_sync(&board->tv, ula->next_sync);
        }
        ula->next_sync += ZX_LINE_CYCLES;
        end_line_sync(board, now);
    }
    tv_run(&board->tv, now);
}

static bool is_in_line_sync(const Zx *board, Cycle now)
{
    return now + ZX_LINE_CYCLES - board->ula.next_sync < ZX_SYNC_CYCLES;
}

void zx_switch_nmi(Zx *board, bool on, Cycle now)
{
    ZxUla *ula = &board->ula;
    if (on == zx_nmi_is_on(board)) {
        return;
    }
    zx_catch_up(board, now);
    board->cpu.nmi_is_due = on;
    if (on) {
        const bool in_pulse = is_in_line_sync(board, now);
        ula->wait_from = ula->next_sync - (in_pulse ? ZX_LINE_CYCLES : 0);
        ula->nmi_at = earlier(ula->nmi_at, in_pulse ? now : ula->next_sync);
    } else {
        ula->wait_from = KIT8_NEVER;
        ula->nmi_at = ula->nmi_at <= now ? ula->nmi_at : KIT8_NEVER;
        zx_watch_margin_end(board, now);
    }
    z80_recheck_pins(&board->cpu);
}

void zx_restart_line(Zx *board, Cycle now)
{
    ZxUla *ula = &board->ula;
    zx_catch_up(board, now);
    if (board->tv.in_sync && !ula->vsync) {
        tv_end_sync(&board->tv, now);
    }
    ula->next_sync = now + RESTART_TO_SYNC;
    ula->last_interrupt = now;
    board->watch.is_fast_picture = !(zx_byte(board, ZX_CDFLAG) & ZX_IS_SLOW);
    if (zx_nmi_is_on(board)) {
        ula->wait_from = ula->nmi_at = ula->next_sync;
    }
}

/* The tape gets VSYNC, as HSYNC is too short to get through to it. */
static void set_vsync(Zx *board, bool on, Cycle now)
{
    if (board->ula.vsync == on) {
        return;
    }
    zx_catch_up(board, now);
    board->ula.vsync = on;
    board->ula.row = 0;
    if (on && !board->tv.in_sync) {
        tv_begin_sync(&board->tv, now);
    } else if (!on && !is_in_line_sync(board, now)) {
        tv_end_sync(&board->tv, now);
    }
    deck_output(&zx_unit(board)->machine->deck, now, !on);
    zx_set_port(board, ZX_PORT_MIC, on ? 0 : 0xFF, now);
    zx_watch_sync(board, now);
}

static uint8_t read_port(Zx *board, uint16_t port, Cycle now)
{
    Kit8Machine *machine = zx_unit(board)->machine;
    const unsigned down = zx_lines_are_cut(board, now) ? 0 : zx_closed_lines(board, port >> 8, now);
    zx_watch_keys(board, port, now);
    if (!zx_nmi_is_on(board)) {
        set_vsync(board, true, now);
    }
    const bool high = deck_is_in_peak(&machine->deck, now);
    if (high != board->tape_high) {
        board->tape_high = high;
        machine_sound(machine, now, high ? tape_step : -tape_step);
    }
    return (uint8_t)((~down & 0x1F) | ALWAYS_SET | (high ? TAPE_IN : 0) |
                     (zx_unit(board)->options[ZX_OPTION_TV] ? 0 : AT_50_HZ));
}

static bool is_for_ula(const Zx *board, uint16_t port)
{
    return !board->wiring.decodes_ports || (port & 0xFC) == 0xFC;
}

uint8_t zx_in(Zx *board, uint16_t port, Cycle now)
{
    const uint8_t byte = port & 1 || !is_for_ula(board, port) ? 0xFF : read_port(board, port, now);
    return byte & zx_addons_in(board, port, now);
}

void zx_out(Zx *board, uint16_t port, uint8_t byte, Cycle now)
{
    if (is_for_ula(board, port)) {
        if (board->ula.vsync && (port & 0xFC) == 0xFC) {
            zx_watch_tone(board, now);
        }
        set_vsync(board, false, now);
        if ((port & 3) != 3) {
            zx_switch_nmi(board, !(port & 1), now);
        }
    }
    zx_addons_out(board, port, byte, now);
}

void zx_find_cells(const Zx *board, uint16_t addresses[ZX_ROWS * ZX_COLUMNS])
{
    uint16_t address = zx_word(board, ZX_D_FILE);
    bool has_file = address >= ZX_RAM;
    address += zx_byte(board, address) == ZX_NEWLINE;
    for (int row = 0; row < ZX_ROWS; row++) {
        /* A row that starts with JP (HL) jumps to itself, and so do all rows after it. */
        has_file &= zx_byte(board, address) != JUMP_TO_HL;
        for (int column = 0; column < ZX_COLUMNS; column++) {
            const bool has_ended = !has_file || zx_byte(board, address) == ZX_NEWLINE;
            *addresses++ = has_ended ? 0 : address++;
        }
        address += zx_byte(board, address) == ZX_NEWLINE;
    }
}

static void read_cells(Unit *unit, Kit8Cell *cells)
{
    const Zx *board = unit_state(unit);
    uint16_t addresses[ZX_ROWS * ZX_COLUMNS];
    zx_find_cells(board, addresses);
    for (size_t i = 0; i < COUNT_OF(addresses); i++) {
        cells[i] = zx_cell_of(addresses[i] ? zx_byte(board, addresses[i]) : 0);
    }
}

static void read_dots(Unit *unit, uint8_t *dots)
{
    Zx *board = unit_state(unit);
    zx_catch_up(board, unit->machine->now);
    const int first = TEXT_LINE - board->tv.lines_fewer / 2 - TEXT_Y;
    for (int line = first; line < first + HEIGHT; line++, dots += WIDTH / 8) {
        if (line < 0) {
            memset(dots, 0, WIDTH / 8);
        } else {
            memcpy(dots, &board->tv.frames[!board->tv.drawing][line][(TEXT_DOT - TEXT_X) / 8],
                   WIDTH / 8);
        }
    }
}

/* A report is whole once it ends in the number of the line that was running. */
static bool read_report(Unit *unit, const char *bottom_row)
{
    const unsigned line = zx_word(unit_state(unit), ZX_PPC);
    uint64_t shown;
    return bottom_row[0] && zx_code_of((uint8_t)bottom_row[0]) >= ZX_DIGIT_0 &&
           bottom_row[1] == '/' && text_to_number(bottom_row + 2, 10, 9999, &shown) &&
           shown == (line >= ZX_UPPER ? 0 : line);
}

const ScreenType zx_screen = {
    .shape = {.columns = ZX_COLUMNS,
              .rows = ZX_ROWS,
              .width = WIDTH,
              .height = HEIGHT,
              .text_x = TEXT_X,
              .text_y = TEXT_Y,
              .ink = 0x101114,
              .paper = 0xE9E9E4},
    .read_cells = read_cells,
    .read_dots = read_dots,
    .is_report = read_report,
    .read_still_dots = zx_read_still_dots,
};
