/* The MZ-80K as it describes itself. */
#include "machines/mz80k/mz80k.h"

static const Kit8Option options[] = {
    [MZ_OPTION_RAM] = {"ram", "RAM from 1000", "48k", "20k|24k|28k|32k|36k|40k|44k|48k", 0, 0},
    {0},
};

static const Kit8Signal signals[] = {
    [MZ_SIGNAL_VIDEO] = {"VIDEO", "1 while the picture is on", 1, 0},
    [MZ_SIGNAL_TAPEOUT] = {"TAPEOUT", "the level that goes to the tape", 1, 0},
    [MZ_SIGNAL_CAP] = {"CAP", "the lamp: 1 green for CAP, 0 red for SML", 1, 0},
    [MZ_SIGNAL_MOTOR] = {"MOTOR", "1 while the tape moves", 1, 0},
    [MZ_SIGNAL_SPEAKER] = {"SPEAKER", "the level on the speaker's line", 1, 0},
    {0},
};

static const UnitType board = {
    .info = {"mz80k", "Sharp MZ-80K", "a Z80 home computer with its own screen and cassette deck",
             options, NULL, signals},
    .state_size = sizeof(Mz),
    .power_on = mz_power_on,
    .signal = mz_signal,
    .draw = mz_draw,
    .fields = mz_fields,
    .describe = mz_describe_chips,
};

const Kit8MachineInfo mz80k_info = {
    .board = &board.info,
    .cpu = "z80",
    .clock_hz = MZ_CLOCK_HZ,
    .keys = mz_keys,
    .has_deck = true,
    .has_screen = true,
    .pad_keys = "W,S,A,D,SPACE",
    .saved_extension = ".mzf",
};

static const UnitType *const addons[] = {NULL};

static const FirmwareType firmware[] = {
    [MZ_FIRMWARE_MONITOR] = {{"mz80k", "the monitor at 0000-0FFF", 0x1000}, "mz80k/monitor.asm"},
    [MZ_FIRMWARE_FONT] = {{"mz80k-font", "the character ROM", 0x800}, "mz80k/font.asm"},
    {.source = NULL},
};

const MachineType mz80k_machine = {
    .info = &mz80k_info,
    .board = &board,
    .addons = addons,
    .firmware = firmware,
    .programming = &mz_programming,
    .cpu = &z80_type,
    /* Games scan once a frame, so SHIFT leads by more than that. See mz_is_busy() for the gap. */
    .key_pace = {.hold_ms = 25, .gap_ms = 20, .lead_ms = 20, .hold_looks = 1, .gap_looks = 2},
    .run = mz_run,
    .peek = mz_peek,
    .poke = mz_poke,
    .check_ram = mz_check_ram,
    .key_changed = mz_key_changed,
    .key_looks = mz_key_looks,
    .is_busy = mz_is_busy,
    .overlooks_key = mz_overlooks_key,
    .spell = mz_spell,
    .outside_changed = mz_outside_changed,
    .screen = &mz_screen,
    .load = mz_load,
    .is_loading = mz_is_loading,
    .wants_tape = mz_wants_tape,
    .allow_save = mz_allow_save,
    .take_saved = mz_take_saved,
    .run_to_prompt = mz_run_to_prompt,
    .start = mz_start,
};
