/* The dots of a character where I does not point at the ROM's font, and the options and warnings
 * that follow from how a program draws. */
#include <string.h>

#include "base/message.h"
#include "machines/zx81/zx81.h"

enum { FONT = 0x1E00 };

/* A picture of the ROM's bytes has at least a row of them in each frame, for a second on end. */
enum { ROM_CHARACTERS = ZX_COLUMNS * 8, ROM_FRAMES = 50 };

/* A row of characters is run for 8 lines, or for 16 at double height. */
enum { MOST_LINES_OF_A_ROW = 16, LONGEST_GAP_IN_A_LINE = 16 };

static void tell_of_rom(Zx *board)
{
    Kit8Machine *machine = zx_unit(board)->machine;
    board->told_of_rom = true;
    if (memcmp(board->store, kit8_firmware_image(&machine->type->firmware->info), ZX_ROM_SIZE) ==
        0) {
        machine_warn(
            machine,
            MESSAGE("needs-original-rom",
                    "the program draws with the bytes of Sinclair's ROM (pseudo hi-res), so its "
                    "picture is right only with that ROM as the firmware %s"),
            machine->type->firmware->info.name);
    }
}

/* Some programs have I there only for a moment, or for a few characters, and look right. */
static void count_rom_character(Zx *board)
{
    ZxSigns *signs = &board->signs;
    const Cycle passed = board->cpu.cycle - signs->rom_frame_at;
    if (passed >= ZX_FRAME_CYCLES) {
        const bool goes_on =
            signs->rom_characters >= ROM_CHARACTERS && passed < (Cycle)2 * ZX_FRAME_CYCLES;
        signs->rom_frames = goes_on ? signs->rom_frames + 1 : 0;
        signs->rom_characters = 0;
        signs->rom_frame_at = board->cpu.cycle;
    }
    signs->rom_characters++;
    if (signs->rom_frames >= ROM_FRAMES) {
        tell_of_rom(board);
    }
}

/* Low RAM may hold a bitmap or a character set, and a driver may show either with interrupts off.
 * For a bitmap it runs the same row of NOPs for line after line, and steps I from page to page. */
static bool shows_low_bitmap(Zx *board)
{
    ZxSigns *signs = &board->signs;
    const Z80 *cpu = &board->cpu;
    const Cycle gap = cpu->cycle - signs->drawn_at;
    signs->drawn_at = cpu->cycle;
    if (gap <= LONGEST_GAP_IN_A_LINE) {
        return false;
    }
    const bool follows = gap < (Cycle)2 * ZX_LINE_CYCLES;
    const bool has_stepped = follows && cpu->i == signs->row_page + 1;
    signs->row_lines = follows && cpu->pc == signs->row_address ? signs->row_lines + 1 : 1;
    signs->row_address = cpu->pc;
    signs->row_page = cpu->i;
    return has_stepped || signs->row_lines > MOST_LINES_OF_A_ROW;
}

/* The ULA drives the low address lines only for the ROM's socket. The RAM sees I and R. */
uint8_t zx_unusual_pattern(Zx *board, uint8_t code)
{
    const int *options = zx_unit(board)->options;
    const unsigned page = (unsigned)board->cpu.i << 8;
    const unsigned place = (code & 0x3FU) << 3 | board->ula.row;
    const unsigned upper_half = code & ZX_INVERSE ? 0x200 : 0;
    const uint32_t source = board->read_at[page / ZX_PAGE_SIZE];
    if (source < ZX_ROM_SIZE) {
        if (options[ZX_OPTION_QUICKSILVA]) {
            return board->store[ZX_QUICKSILVA_RAM + upper_half + place];
        }
        if (!board->told_of_rom && page % ZX_ROM_SIZE < FONT) {
            count_rom_character(board);
        }
        return zx_byte(board, (uint16_t)((page & ~0x100U) | place));
    }
    const bool is_low = source < ZX_RAM;
    if (!options[ZX_OPTION_WRX] && zx_may_choose(board, ZX_OPTION_WRX) &&
        (is_low ? !board->cpu.iff1 && shows_low_bitmap(board)
                : options[ZX_OPTION_RAM] > ZX_RAM_2K)) {
        zx_adapt(board, ZX_OPTION_WRX, 1, "shows a bitmap");
    }
    if (options[ZX_OPTION_WRX] || (!is_low && options[ZX_OPTION_RAM] <= ZX_RAM_2K)) {
        return zx_byte(board, (uint16_t)(page | z80_r(&board->cpu)));
    }
    if (!is_low) {
        return 0xFF;
    }
    const bool may_be_bitmap = !board->cpu.iff1 && code == 0;
    if ((page & 0x100) && !options[ZX_OPTION_CHR128] && !may_be_bitmap) {
        zx_adapt(board, ZX_OPTION_CHR128, 1, "shows 128 characters");
    }
    const bool has_128 = (page & 0x100) && options[ZX_OPTION_CHR128];
    return zx_byte(board, (uint16_t)((page & ~0x100U) | (has_128 ? upper_half : 0) | place));
}
