/* The ZX81 as it describes itself. */
#include "machines/zx81/zx81.h"

#include <string.h>

static const Kit8Option options[] = {
    [ZX_OPTION_RAM] = {"ram", "RAM from 4000", "16k", "1k|2k|16k|32k|48k"},
    [ZX_OPTION_TV] = {"tv", "frames a second", "50", "50|60"},
    [ZX_OPTION_LOWRAM] = {"lowram", "8 KB of RAM at 2000", "off", "off|on"},
    [ZX_OPTION_M1NOT] = {"m1not", "machine code can run at 8000-BFFF", "off", "off|on"},
    [ZX_OPTION_WRX] = {"wrx", "added RAM can show a bitmap", "off", "off|on"},
    [ZX_OPTION_CHR128] = {"chr128", "128 characters from lowram", "off", "off|on"},
    [ZX_OPTION_QUICKSILVA] = {"quicksilva", "characters from RAM at 8400", "off", "off|on"},
    [ZX_OPTION_RAMTOP] = {"ramtop", "where BASIC's RAM ends; 0 for the usual place", "0", NULL, 0,
                          OPTION_LAST_ADDRESS},
    {0},
};

static const Kit8Signal signals[] = {
    [ZX_SIGNAL_NMI] = {"NMI", "1 while the NMI generator is on", 1, 0},
    [ZX_SIGNAL_VSYNC] = {"VSYNC", "1 during VSYNC, when the tape output is low", 1, 0},
    {0},
};

static uint64_t read_signal(Unit *unit, int signal)
{
    const Zx *board = unit_state(unit);
    return signal == ZX_SIGNAL_NMI ? zx_nmi_is_on(board) : board->ula.vsync;
}

static const UnitType board = {
    .info = {"zx81", "ZX81", "Sinclair's BASIC computer, whose CPU makes the TV picture", options,
             NULL, signals},
    .state_size = sizeof(Zx),
    .power_on = zx_power_on,
    .signal = read_signal,
    .draw = zx_draw,
    .fields = zx_fields,
    .describe = zx_describe_chips,
};

const Kit8MachineInfo zx81_info = {
    .board = &board.info,
    .cpu = "z80",
    .clock_hz = ZX_CLOCK_HZ,
    .keys = zx_keys,
    .has_deck = true,
    .has_screen = true,
    .pad_keys = "7,6,5,8,0",
    .saved_extension = ".p",
};

static const FirmwareType firmware[] = {
    {{"zx81", "BASIC and its characters, at 0000-1FFF", ZX_ROM_SIZE}, "zx81/basic.asm"},
    {{"zx81-hires", "the commands of the graphics module, at 2000-27FF", 0x800},
     "zx81_hires/hires.asm",
     .address = 0x2000,
     .only_with = "hires"},
    {.source = NULL},
};

static void outside_changed(Unit *unit)
{
    Zx *state = unit_state(unit);
    if (!unit->options[ZX_OPTION_LOWRAM]) { /* an add-on that is taken out leaves nothing there */
        memset(&state->store[ZX_ROM_SIZE], 0, ZX_RAM - ZX_ROM_SIZE);
    }
    zx_map_memory(state);
    zx_rewire_addons(state);
    zx_watch_pages(state);
    deck_output(&unit->machine->deck, unit->machine->now, !state->ula.vsync);
}

const MachineType zx81_machine = {
    .info = &zx81_info,
    .board = &board,
    .addons = zx_addons,
    .firmware = firmware,
    .programming = &zx_programming,
    .cpu = &z80_type,
    /* The keys are read once a frame, and a key counts in its second. */
    .key_pace = {.hold_ms = 41, .gap_ms = 21, .lead_ms = 21, .hold_looks = 2},
    .settle_options = zx_settle_options,
    .run = zx_run,
    .peek = zx_peek,
    .poke = zx_poke,
    .check_ram = zx_check_ram,
    .key_changed = zx_key_changed,
    .key_looks = zx_key_looks,
    .is_busy = zx_is_busy,
    .overlooks_key = zx_overlooks_key,
    .spell = zx_spell,
    .outside_changed = outside_changed,
    .screen = &zx_screen,
    .load = zx_load,
    .intrude = zx_intrude,
    .is_at_tape = zx_is_at_tape,
    .is_loading = zx_is_loading,
    .wants_tape = zx_wants_tape,
    .take_saved = zx_take_saved,
    .run_to_prompt = zx_run_to_prompt,
    .start = zx_start,
    .picture_work = zx_picture_work,
};
