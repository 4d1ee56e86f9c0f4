/* The memory map. */
#include <string.h>

#include "base/message.h"
#include "machines/zx81/zx81.h"

enum { LOW_RAM = ZX_ROM_SIZE, UPPER_MIRROR = 0xC000 };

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

/* Where in the store a write to that address goes. */
static uint32_t place_of_write(const Zx *board, uint16_t address)
{
    const unsigned page = address / ZX_PAGE_SIZE;
    return (board->write_at[page] == ZX_WATCHED ? board->read_at : board->write_at)[page] +
           address % ZX_PAGE_SIZE;
}

void zx_poke(Unit *unit, uint16_t address, uint8_t byte)
{
    Zx *board = unit_state(unit);
    const uint32_t place = place_of_write(board, address);
    board->store[place] = byte;
    if (address >= LOW_RAM && address < ZX_RAM && place < ZX_NOWHERE) {
        zx_catch_up_addons(board, unit->machine->now); /* a battery may keep it */
    }
}

bool zx_check_ram(const Unit *unit, uint16_t address, Kit8Error *error)
{
    const Zx *board = unit_state(unit);
    const char *way_out =
        address < ZX_RAM ? "lowram=on" : (address < ZX_UPPER ? "ram=16k" : "ram=48k");
    return place_of_write(board, address) == address ||
           kit8_fail(error, KIT8_BAD_INPUT, MESSAGE("zx81-no-ram", "there is no RAM at %04X%s%s"),
                     address, address < ZX_ROM_SIZE ? ", but the ROM" : " without the option ",
                     address < ZX_ROM_SIZE ? "" : way_out);
}
