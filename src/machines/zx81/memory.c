/* The memory map, and the options that a program shows it needs by how it uses that. */
#include <string.h>

#include "machines/zx81/zx81.h"

enum { LOW_RAM = ZX_ROM_SIZE, FONT = 0x1E00, UPPER_MIRROR = 0xC000 };

static const int *options_of(const Zx *board)
{
    return zx_unit(board)->options;
}

/* Where in the store an address lies. */
static uint32_t place_of(const int *options, uint32_t address)
{
    static const uint32_t sizes[] = {0x400, 0x800, 0x4000, 0x4000, 0x4000};
    const int ram = options[ZX_OPTION_RAM];
    const bool has_own = address >= UPPER_MIRROR ? ram == ZX_RAM_48K : ram >= ZX_RAM_32K;
    if (address >= ZX_UPPER &&
        (has_own || (address == ZX_QUICKSILVA_RAM && options[ZX_OPTION_QUICKSILVA]))) {
        return address;
    }
    if (address & ZX_RAM) {
        return ZX_RAM + address % sizes[ram];
    }
    return address % (options[ZX_OPTION_LOWRAM] ? ZX_RAM : ZX_ROM_SIZE);
}

void zx_map_memory(Zx *board)
{
    for (uint32_t page = 0; page < ZX_PAGES; page++) {
        const uint32_t place = place_of(options_of(board), page * ZX_PAGE_SIZE);
        board->read_at[page] = place;
        board->write_at[page] = place < ZX_ROM_SIZE ? ZX_NOWHERE : place;
    }
    memset(&board->store[ZX_BLANK], 0xFF, ZX_PAGE_SIZE);
}

uint8_t zx_peek(const Unit *unit, uint16_t address)
{
    return zx_byte(unit_state(unit), address);
}

void zx_poke(Unit *unit, uint16_t address, uint8_t byte)
{
    Zx *board = unit_state(unit);
    board->store[board->write_at[address / ZX_PAGE_SIZE] + address % ZX_PAGE_SIZE] = byte;
    if (address >= LOW_RAM && address < ZX_RAM &&
        board->write_at[address / ZX_PAGE_SIZE] != ZX_NOWHERE) {
        zx_catch_up_addons(board, unit->machine->now); /* a battery may keep it */
    }
}

bool zx_check_ram(const Unit *unit, uint16_t address, Kit8Error *error)
{
    const Zx *board = unit_state(unit);
    const char *way_out =
        address < ZX_RAM ? "lowram=on" : (address < ZX_UPPER ? "ram=16k" : "ram=48k");
    return board->write_at[address / ZX_PAGE_SIZE] + address % ZX_PAGE_SIZE == address ||
           kit8_fail(error, KIT8_BAD_INPUT, "there is no RAM at %04X%s%s", address,
                     address < ZX_ROM_SIZE ? ", but the ROM" : " without the option ",
                     address < ZX_ROM_SIZE ? "" : way_out);
}

bool zx_adapt(Zx *board, int option, int value, const char *reason)
{
    Unit *unit = zx_unit(board);
    Kit8Setup *setup = &unit->machine->setup;
    if (!board->adapts || (board->wiring.has_own_map && option != ZX_OPTION_WRX) ||
        (setup->chosen >> option & 1) || unit->options[option] >= value) {
        return false;
    }
    char text[32];
    unit->options[option] = setup->options[option] = value;
    option_text(&unit->type->info.options[option], value, text);
    machine_notice(unit->machine, "the program %s, so it gets %s=%s", reason,
                   unit->type->info.options[option].name, text);
    if (!board->wiring.has_own_map) {
        zx_map_memory(board);
    }
    return true;
}

void zx_write_nowhere(Zx *board, uint16_t address, uint8_t byte)
{
    if (address >= LOW_RAM && address < ZX_RAM) {
        zx_adapt(board, ZX_OPTION_LOWRAM, 1, "writes to 8192-16383");
    } else if (address / ZX_PAGE_SIZE == ZX_QUICKSILVA_RAM / ZX_PAGE_SIZE) {
        if (zx_adapt(board, ZX_OPTION_QUICKSILVA, 1, "writes to the Quicksilva board")) {
            for (size_t half = 0; half < 2; half++) {
                memcpy(&board->store[ZX_QUICKSILVA_RAM + 0x200 * half], &board->store[FONT], 0x200);
            }
        }
    } else if (address >= ZX_UPPER && options_of(board)[ZX_OPTION_RAM] == ZX_RAM_16K) {
        zx_adapt(board, ZX_OPTION_RAM, ZX_RAM_32K, "writes above 32767");
    }
    zx_poke(zx_unit(board), address, byte);
}

static void tell_of_rom(Zx *board)
{
    Kit8Machine *machine = zx_unit(board)->machine;
    board->told_of_rom = true;
    if (memcmp(board->store, kit8_firmware_image(&machine->type->firmware->info), ZX_ROM_SIZE) ==
        0) {
        machine_notice(
            machine,
            "warning: the program draws with the bytes of Sinclair's ROM (pseudo hi-res), so its "
            "picture is right only with that ROM; give yours with --firmware FILE, or put "
            "it in ~/.config/kit8/zx81.rom");
    }
}

/* The ULA drives the low address lines only for the ROM's socket. The RAM sees I and R. */
uint8_t zx_unusual_pattern(Zx *board, uint8_t code)
{
    const int *options = options_of(board);
    const unsigned page = (unsigned)board->cpu.i << 8;
    const unsigned place = (code & 0x3FU) << 3 | board->ula.row;
    const unsigned upper_half = code & ZX_INVERSE ? 0x200 : 0;
    const uint32_t source = board->read_at[page / ZX_PAGE_SIZE];
    if (source < ZX_ROM_SIZE) {
        if (options[ZX_OPTION_QUICKSILVA]) {
            return board->store[ZX_QUICKSILVA_RAM + upper_half + place];
        }
        if (!board->told_of_rom && page % ZX_ROM_SIZE < FONT) {
            tell_of_rom(board);
        }
        return zx_byte(board, (uint16_t)((page & ~0x100U) | place));
    }
    const bool is_low = source < ZX_RAM;
    /* A character set is shown through rows of codes, and a bitmap through a row of NOPs. */
    const bool is_bitmap = !is_low || board->cpu.iff1 == 0;
    if (is_bitmap && (is_low || options[ZX_OPTION_RAM] > ZX_RAM_2K)) {
        zx_adapt(board, ZX_OPTION_WRX, 1, "shows a bitmap");
    }
    if (options[ZX_OPTION_WRX] || (!is_low && options[ZX_OPTION_RAM] <= ZX_RAM_2K)) {
        return zx_byte(board, (uint16_t)(page | z80_r(&board->cpu)));
    }
    if (!is_low) {
        return 0xFF;
    }
    const bool has_128 =
        (page & 0x100) &&
        (options[ZX_OPTION_CHR128] || zx_adapt(board, ZX_OPTION_CHR128, 1, "shows 128 characters"));
    return zx_byte(board, (uint16_t)((page & ~0x100U) | (has_128 ? upper_half : 0) | place));
}
