/* The picture of a machine that the debugger has stopped.
 *
 * The CPU makes the picture, so the TV's last frame is older than memory, and in FAST there is
 * none. The usual picture is therefore drawn straight from the display file. A program's own
 * picture code is run for a few frames, while the rest of the program is held in a loop. All of
 * this works on a copy of the machine. */
#include <string.h>

#include "machines/zx81/zx81.h"

enum { FONT_PAGE = 0x1E, NMI_ON_PORT = 0xFE, FIRST_MARGIN_LINES = 8 };
enum { NMI_HANDLER = 0x0066, NMI_HANDLER_END = 0x007E };

/* After FAST the TV needs some frames to lock on to the sync. */
enum { FRAMES_TO_DRAW = 3, FRAMES_TO_LOCK = 10 };

/* Puts JR $ into the copy's ROM, away from the bytes that pseudo hi-res draws with, and sends the
 * CPU there with the NMI on. Returns its address. */
static uint16_t hold_program(Zx *board)
{
    Z80 *cpu = &board->cpu;
    const uint16_t loop = cpu->i < 2 ? ZX_ROM_SIZE - 2 : 0;
    memcpy(&board->store[loop], (const uint8_t[]){0x18, 0xFE}, 2);
    z80_type.set(cpu, z80_type.pc_register, loop);
    cpu->iff1 = cpu->iff2 = board->owes_registers = false;
    if (!zx_nmi_is_on(board)) {
        cpu->second[Z80_A] = (uint8_t)-FIRST_MARGIN_LINES; /* A' counts a margin's lines up to 0 */
        z80_set_pair(cpu, Z80_IY, ZX_ERR_NR);
        zx_poke(zx_unit(board), ZX_CDFLAG, ZX_IS_SLOW | ZX_WANTS_SLOW);
        zx_out(board, NMI_ON_PORT, 0, cpu->cycle);
    }
    return loop;
}

/* The NMI jumps to IX at the end of a margin. In FAST that register may hold anything, so this
 * returns whether the last frame had a VSYNC and came back to the program. */
static bool run_own_picture(Zx *board)
{
    Kit8Machine *machine = zx_unit(board)->machine;
    const Cycle frames = zx_nmi_is_on(board) ? FRAMES_TO_DRAW : FRAMES_TO_LOCK;
    const uint16_t sp = board->cpu.sp;
    const uint16_t loop = hold_program(board);
    kit8_run_to(machine, machine->now + (frames - 1) * ZX_FRAME_CYCLES);
    bool has_synced = false;
    bool has_returned = false;
    /* Some programs make a longer frame. The slice is no whole line, so it meets all of one. */
    for (const Cycle end = machine->now + ZX_FRAME_CYCLES * 5 / 4; machine->now < end;) {
        kit8_run_to(machine, machine->now + ZX_LINE_CYCLES * 2 / 3);
        has_synced |= board->ula.vsync;
        has_returned |= board->cpu.pc == loop && board->cpu.sp == sp;
    }
    return has_synced && has_returned;
}

static bool is_in_nmi(const Z80 *cpu)
{
    return cpu->nmi_pending || (cpu->pc >= NMI_HANDLER && cpu->pc < NMI_HANDLER_END);
}

static bool read_own_picture(const Zx *stopped, uint8_t *dots)
{
    Kit8Machine *machine = machine_copy(zx_unit(stopped)->machine);
    Zx *board = zx_of(machine);
    const Cycle limit = machine->now + (Cycle)2 * ZX_FRAME_CYCLES;
    while ((zx_is_in_driver(board) || is_in_nmi(&board->cpu)) && machine->now < limit) {
        kit8_run_to(machine, machine->now + 1);
    }
    const bool has_one = z80_pair(&board->cpu, Z80_IX) >= ZX_ROM_SIZE && run_own_picture(board);
    if (has_one) {
        zx_screen.read_dots(zx_unit(board), dots);
    }
    kit8_machine_free(machine);
    return has_one;
}

static void draw_display_file(Zx *board, uint8_t *dots)
{
    const Kit8Screen *shape = &zx_screen.shape;
    const size_t line_bytes = (size_t)shape->width / 8;
    uint16_t addresses[ZX_ROWS * ZX_COLUMNS];
    zx_find_cells(board, addresses);
    memset(dots, 0, line_bytes * (size_t)shape->height);
    dots += (size_t)shape->text_y * line_bytes + (size_t)shape->text_x / 8;
    board->cpu.iff1 = true; /* as in the ROM's picture code */
    for (int line = 0; line < 8 * ZX_ROWS; line++, dots += line_bytes) {
        board->ula.row = (uint8_t)(line % 8);
        for (int column = 0; column < ZX_COLUMNS; column++) {
            const uint16_t address = addresses[line / 8 * ZX_COLUMNS + column];
            const uint8_t code = zx_byte(board, address);
            if (address && !(code & ZX_NO_GLYPH)) {
                const uint8_t pattern = zx_unusual_pattern(board, code);
                dots[column] = zx_tap_dots(board, address | ZX_UPPER,
                                           code & ZX_INVERSE ? (uint8_t)~pattern : pattern);
            }
        }
    }
}

void zx_read_still_dots(Unit *unit, uint8_t *dots)
{
    Zx *board = unit_state(unit);
    const bool may_have_own =
        zx_is_in_driver(board) || z80_pair(&board->cpu, Z80_IX) >= ZX_ROM_SIZE;
    if (may_have_own && read_own_picture(board, dots)) {
        return;
    }
    const bool has_booted = board->ula.last_interrupt > board->powered_at;
    const bool points_at_bitmap = board->cpu.i >= ZX_RAM >> 8;
    if (has_booted && points_at_bitmap && !(zx_byte(board, ZX_CDFLAG) & ZX_IS_SLOW)) {
        zx_screen.read_dots(unit, dots); /* its main loop draws, and cannot be held */
        return;
    }
    if (!has_booted || points_at_bitmap) {
        board->cpu.i = FONT_PAGE;
    }
    draw_display_file(board, dots);
}
