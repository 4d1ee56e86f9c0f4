/* The graphics module. While the ROM shows its text, the module puts the page's dots in the place
 * of each character's, so it works with any ROM. Its commands are in firmware/zx81_hires. */
#include <string.h>

#include "base/message.h"
#include "machines/zx81/kochbuch/kochbuch.h"

enum {
    FIRMWARE = 0x2000,
    FIRMWARE_SIZE = 0x800,
    SELECT = 0x5F,
    PAGE = 0x407B,
    ROW_BYTES = ZX_COLUMNS + 1
};
enum { TEXT, PLAIN, INVERTED };

static uint8_t *mode_of(Unit *unit)
{
    return unit_state(unit);
}

static void rewire(Unit *unit, Zx *board)
{
    memcpy(&board->store[FIRMWARE], unit->machine->firmware[1], FIRMWARE_SIZE);
    zx_map_range(board, FIRMWARE, FIRMWARE + FIRMWARE_SIZE - 1, FIRMWARE, FIRMWARE_SIZE);
    for (int page = 0; page < FIRMWARE_SIZE / ZX_PAGE_SIZE; page++) {
        board->write_at[FIRMWARE / ZX_PAGE_SIZE + page] = ZX_NOWHERE;
    }
}

static uint8_t select_mode(Unit *unit, uint16_t port, Cycle now)
{
    (void)now;
    if ((port & 0xFCFF) == SELECT) {
        *mode_of(unit) = port & 0x200 ? PLAIN + (port >> 8 & 1) : TEXT;
    }
    return 0xFF;
}

static uint8_t replace_dots(Unit *unit, uint16_t address, uint8_t dots)
{
    const Zx *board = zx_of(unit->machine);
    const unsigned cell = (uint16_t)(address - ZX_UPPER - zx_word(board, ZX_D_FILE) - 1);
    const unsigned column = cell % ROW_BYTES;
    if (*mode_of(unit) == TEXT || cell >= ZX_ROWS * ROW_BYTES) {
        return dots;
    }
    const unsigned line = cell / ROW_BYTES * 8 + board->ula.row;
    const uint8_t byte =
        zx_byte(board, (uint16_t)(zx_word(board, PAGE) + line * ROW_BYTES + 1 + column));
    return column == 0 ? 0 : (uint8_t)(*mode_of(unit) == INVERTED ? ~byte : byte);
}

static void press(Unit *unit, int input)
{
    *mode_of(unit) = unit->inputs[input] ? TEXT : *mode_of(unit);
}

static uint64_t signal(Unit *unit, int index)
{
    (void)index;
    return *mode_of(unit);
}

static bool fits(const Kit8Machine *machine, const int *options, Kit8Error *error)
{
    (void)options;
    if (machine->setup.options[ZX_OPTION_RAM] < ZX_RAM_16K ||
        machine_addon(machine, &zx_base_board)) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         MESSAGE("addon-needs-16k", "it needs 16K of RAM: ram=16k, and no %s"),
                         zx_base_board.info.name);
    }
    return !machine_addon(machine, &zx_ram_at_8k) ||
           kit8_fail(
               error, KIT8_BAD_USAGE,
               MESSAGE("firmware-overlaps-addon", "its firmware lies at 8192, and so does %s"),
               zx_ram_at_8k.info.name);
}

static void list_fields(Fields *fields, Unit *unit)
{
    fields_list(fields, "mode", FIELD_LIST(*mode_of(unit), 1, 0, INVERTED));
}

static void describe(Unit *unit, Kit8Buffer *text)
{
    static const char *const modes[] = {"the text", "the page at %04X",
                                        "the page at %04X, inverted"};
    kit8_buffer_print(text, "graphics module\tshows\t");
    kit8_buffer_print(text, modes[*mode_of(unit)], zx_word(zx_of(unit->machine), PAGE));
    kit8_buffer_print(text, "\n");
}

const UnitType zx_hires = {
    .info = {"hires", "Graphics module", "248 x 192 dots, with commands at USR 8192", NULL,
             (const Kit8Signal[]){{"HIRESRESET", "1 brings the text back", 1, 0}, {0}},
             (const Kit8Signal[]){{"HIRES", "0 text, 1 the page, 2 inverted", 2, 0}, {0}},
             "lowram=off"},
    .state_size = 1,
    .fits = fits,
    .input_changed = press,
    .signal = signal,
    .draw = zx_draw_one_button,
    .fields = list_fields,
    .describe = describe,
    .wiring = &(const ZxAddon){.in = select_mode, .rewire = rewire, .dots = replace_dots},
};
