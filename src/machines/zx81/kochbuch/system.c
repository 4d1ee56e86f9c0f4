/* Changes to the computer itself: more memory, a reset button, and the turbo switch. */
#include <string.h>

#include "base/message.h"
#include "machines/zx81/kochbuch/kochbuch.h"

enum { LOW_RAM = ZX_ROM_SIZE, LOW_RAM_SIZE = ZX_RAM - LOW_RAM, SIZE_STEP = 0x800 };

static void drop_rom_mirrors(Zx *board)
{
    for (unsigned address = ZX_ROM_SIZE; address < ADDRESS_SPACE; address += ZX_PAGE_SIZE) {
        if (board->read_at[address / ZX_PAGE_SIZE] < ZX_ROM_SIZE) {
            zx_map_range(board, address, address, ZX_BLANK, 1);
        }
    }
}

static void map_at_32k(Unit *unit, Zx *board)
{
    (void)unit;
    drop_rom_mirrors(board);
    zx_map_range(board, ZX_UPPER, 0x9FFF, ZX_UPPER, ZX_PAGE_SIZE);
}

static bool fits_at_32k(const Kit8Machine *machine, const int *options, Kit8Error *error)
{
    (void)options;
    return !machine_addon(machine, &zx_base_board) ||
           kit8_fail(error, KIT8_BAD_USAGE,
                     MESSAGE("addon-lacks-ram", "it needs 16K of RAM, and %s leaves 7K"),
                     zx_base_board.info.name);
}

static void draw_at_32k(Unit *unit, PanelBuilder *panel)
{
    zx_draw_board(unit, panel, 1);
    zx_draw_name(panel, 0, "1K at 32768");
}

const UnitType zx_ram_at_32k = {
    .info = {"ram-at-32k", "The built-in RAM", "moves the built-in 1K to 32768",
             .only_with = "ram=16k"},
    .fits = fits_at_32k,
    .draw = draw_at_32k,
    .wiring = &(const ZxAddon){.rewire = map_at_32k},
};

/* The CPU works on the board's store, and the unit's state is the copy that the battery keeps. */
static void keep(Unit *unit, Cycle now)
{
    (void)now;
    memcpy(unit_state(unit), &zx_of(unit->machine)->store[LOW_RAM], LOW_RAM_SIZE);
}

static void map_at_8k(Unit *unit, Zx *board)
{
    const unsigned size = SIZE_STEP * ((unsigned)unit->options[0] + 1);
    drop_rom_mirrors(board);
    zx_map_range(board, LOW_RAM, LOW_RAM + size - 1, LOW_RAM, size);
    memcpy(&board->store[LOW_RAM], unit_state(unit), LOW_RAM_SIZE);
}

static bool fits_at_8k(const Kit8Machine *machine, const int *options, Kit8Error *error)
{
    (void)options;
    return !machine_addon(machine, &zx_hires) ||
           kit8_fail(
               error, KIT8_BAD_USAGE,
               MESSAGE("ram-overlaps-addon", "it lies at 8192, and so does the firmware of %s"),
               zx_hires.info.name);
}

static void draw_at_8k(Unit *unit, PanelBuilder *panel)
{
    zx_draw_board(unit, panel, 1);
    panel_print(panel, zx_row_box(0, 18, 290), KIT8_ALIGN_LEFT, "%dK at 8192%s",
                2 * (unit->options[0] + 1), unit->file ? ", kept in a file" : "");
}

static void battery_fields(Fields *fields, Unit *unit)
{
    fields_bytes(fields, "ram", unit_state(unit), LOW_RAM_SIZE);
    if (fields_are_loading(fields)) {
        memcpy(&zx_of(unit->machine)->store[LOW_RAM], unit_state(unit), LOW_RAM_SIZE);
    }
}

const UnitType zx_ram_at_8k = {
    .info = {"ram-at-8k", "Battery RAM", "RAM at 8192 that outlasts the power",
             (const Kit8Option[]){{"size", "how much", "2k", "2k|4k|6k|8k"},
                                  {"file", "where it is kept", .is_file = true},
                                  {0}},
             .only_with = "lowram=off"},
    .state_size = LOW_RAM_SIZE,
    .kept_size = LOW_RAM_SIZE,
    .fits = fits_at_8k,
    .draw = draw_at_8k,
    .fields = battery_fields,
    .wiring = &(const ZxAddon){.rewire = map_at_8k, .catch_up = keep},
};

static void press_reset(Unit *unit, int input)
{
    if (unit->inputs[input]) {
        Zx *board = zx_of(unit->machine);
        z80_reset(&board->cpu);
        board->owes_registers = false;
        board->watch.idle_at = board->ula.last_interrupt = 0;
        board->powered_at = unit->machine->now;
    }
}

const UnitType zx_reset_button = {
    .info = {"reset-button", "Reset button", "resets the Z80 alone", NULL,
             (const Kit8Signal[]){{"RESET", "1 is one press", 1, 0}, {0}}},
    .input_changed = press_reset,
    .draw = zx_draw_one_button,
    .wiring = &(const ZxAddon){0},
};

static void hold_nmi(Unit *unit, Zx *board)
{
    board->wiring.holds_nmi = unit->inputs[0];
    board->wiring.is_tapped |= board->wiring.holds_nmi;
}

const UnitType zx_turbo = {
    .info = {"turbo", "Turbo", "a switch for full speed with no picture", NULL,
             (const Kit8Signal[]){{"TURBO", "1 keeps NMI from the Z80", 1, 0}, {0}}},
    .draw = zx_draw_one_switch,
    .wiring = &(const ZxAddon){.rewire = hold_nmi},
};
