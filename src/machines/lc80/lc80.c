/* The LC 80 as it describes itself. */
#include "machines/lc80/lc80.h"

#include <string.h>

static const Kit8Option options[] = {
    [LC80_OPTION_ROM] = {"rom", "two U505 at 0000 and 0800, or one 2716 at 0000", "u505",
                         "u505|2716", 0, 0},
    [LC80_OPTION_RAM] = {"ram", "RAM from 2000", "1k", "1k|2k|3k|4k", 0, 0},
    {0},
};

static const Kit8Signal inputs[] = {
    [LC80_INPUT_PA] = {"PA", "the user PIO's port A", 8, 0xFF},
    [LC80_INPUT_PB] = {"PB", "pins 0 to 3 of its port B", 4, 0x0F},
    [LC80_INPUT_ASTB] = {"ASTB", "port A's strobe, active low", 1, 1},
    [LC80_INPUT_BSTB] = {"BSTB", "port B's strobe, active low", 1, 1},
    [LC80_INPUT_CLK0] = {"CLK0", "C/TRG of CTC channel 0", 1, 1},
    {"CLK1", "C/TRG of CTC channel 1", 1, 1},
    {"CLK2", "C/TRG of CTC channel 2", 1, 1},
    {"CLK3", "C/TRG of CTC channel 3", 1, 1},
    {0},
};

static const Kit8Signal signals[] = {
    [LC80_SIGNAL_HALT] = {"HALT", "1 while the HALT lamp is lit", 1, 0},
    [LC80_SIGNAL_OUT] = {"OUT", "1 while the OUT lamp is lit", 1, 0},
    [LC80_SIGNAL_PA] = {"PA", "the pins of the user PIO's port A", 8, 0},
    [LC80_SIGNAL_PB] = {"PB", "pins 0 to 3 of its port B", 4, 0},
    [LC80_SIGNAL_ARDY] = {"ARDY", "port A is ready", 1, 0},
    [LC80_SIGNAL_BRDY] = {"BRDY", "port B is ready", 1, 0},
    [LC80_SIGNAL_ZC0] = {"ZC0", "pulses of CTC channel 0 since power-on", 8, 0},
    {"ZC1", "pulses of CTC channel 1 since power-on", 8, 0},
    {"ZC2", "pulses of CTC channel 2 since power-on", 8, 0},
    [LC80_SIGNAL_SPEAKER] = {"SPEAKER", "the level on the speaker's line", 1, 0},
    {0},
};

static const Kit8Key keys[] = {
    HEX_DIGIT_KEYS,
    [LC80_KEY_ADR] = {"ADR", "key in an address", "M@", "Left", KIT8_KEY_PLAIN, 0},
    [LC80_KEY_DAT] = {"DAT", "key in a byte", "T=", "Right", KIT8_KEY_PLAIN, 0},
    [LC80_KEY_PLUS] = {"PLUS", "next address or field", "+", "Space|Up", KIT8_KEY_PLAIN, 0},
    [LC80_KEY_MINUS] = {"MINUS", "the one before", "-", "Backspace|Down", KIT8_KEY_PLAIN, 0},
    [LC80_KEY_EX] = {"EX", "run, save or load", "\nX", NULL, KIT8_KEY_PLAIN, 0},
    [LC80_KEY_ST] = {"ST", "store on tape", "S", NULL, KIT8_KEY_PLAIN, 0},
    [LC80_KEY_LD] = {"LD", "load from tape", "L", NULL, KIT8_KEY_PLAIN, 0},
    [LC80_KEY_RES] = {"RES", "reset; memory is kept", "R", "Escape", KIT8_KEY_RESET, 250},
    [LC80_KEY_NMI] = {"NMI", "interrupt the program", "N", NULL, KIT8_KEY_WIRED, 0},
    {0},
};

static const UnitType board = {
    .info = {"lc80", "LC 80", "a Z80 trainer with six digits and a keypad (Erfurt, 1984)", options,
             inputs, signals},
    .state_size = sizeof(Lc80),
    .power_on = lc80_power_on,
    .signal = lc80_signal,
    .draw = lc80_draw,
    .fields = lc80_fields,
    .describe = lc80_describe_chips,
};

const Kit8MachineInfo lc80_info = {
    .board = &board.info,
    .cpu = "z80",
    .clock_hz = LC80_CLOCK_HZ,
    .keys = keys,
    .has_deck = true,
    .saved_extension = ".hex",
};

static const UnitType *const addons[] = {&lc80_c520, NULL};

/* A U505 holds 1 KB but is selected for 2, so the CPU sees each twice. */
static void mirror_u505(uint8_t *image)
{
    memcpy(image + 0x400, image, 0x400);
    memcpy(image + 0xC00, image + 0x800, 0x400);
}

static const FirmwareType firmware[] = {
    [LC80_ROM_U505] = {{"lc80-u505", "0000-0FFF as the CPU sees it, for rom=u505", 0x1000},
                       "lc80/monitor.asm",
                       "UPPER_ROM=0800H",
                       0,
                       mirror_u505,
                       "rom=u505"},
    [LC80_ROM_2716] = {{"lc80-2716", "0000-07FF, for rom=2716", 0x800},
                       "lc80/monitor.asm",
                       "UPPER_ROM=0400H",
                       0,
                       NULL,
                       "rom=2716"},
    {.source = NULL},
};

static int main_firmware(const int *values)
{
    return values[LC80_OPTION_ROM];
}

const MachineType lc80_machine = {
    .info = &lc80_info,
    .board = &board,
    .addons = addons,
    .firmware = firmware,
    .programming = &lc80_programming,
    .cpu = &z80_type,
    /* The monitor scans every 10.5 ms, and wants six whole scans with no key between two keys. */
    .key_pace = {.hold_ms = 30, .gap_ms = 80, .hold_looks = 2, .gap_looks = 8},
    .main_firmware = main_firmware,
    .run = lc80_run,
    .peek = lc80_peek,
    .poke = lc80_poke,
    .check_ram = lc80_check_ram,
    .key_changed = lc80_key_changed,
    .key_looks = lc80_key_looks,
    .outside_changed = lc80_outside_changed,
    .digits = lc80_digits,
    .is_loading = lc80_is_loading,
    .wants_tape = lc80_wants_tape,
    .take_saved = lc80_take_saved,
    .run_to_prompt = lc80_run_to_prompt,
    .start = lc80_start,
};
