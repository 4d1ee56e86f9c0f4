/* MIKRO-DASK as it describes itself. */
#include <string.h>

#include "machines/mikro_dask/bench.h"

static const Kit8Option options[] = {
    [DASK_OPTION_STAGE] = {"stage", "the computer, or the first chapters' keyboard and switchboard",
                           "computer", "computer|switchboard"},
    {0},
};

static const Kit8Signal inputs[] = {
    [DASK_INPUT_CTRL_LOCK] = {"CTRL-LOCK", "the slide switch; 1 is like holding CTRL", 1, 0},
    [DASK_INPUT_NMI] = {"NMI", "the CPU's pin; 0 grounds it", 1, 1},
    [DASK_INPUT_IRQ] = {"IRQ", "the CPU's pin; 0 grounds it", 1, 1},
    [DASK_INPUT_DIP] = {"DIP", "switches 1 to 5 place memory 3, and 6 lets it be written", 6, 0x21},
    [DASK_INPUT_MEMORY_POWER] = {"MEMORY-POWER", "0 pulls the memory module's 5 V", 1, 1},
    [DASK_INPUT_PORT_IN] = {"PORT-IN", "the port's input pins", 8, 0xFF},
    [DASK_INPUT_UV] = {"UV", "1 erases the spare EPROM", 1, 0},
    {0},
};

static const Kit8Signal signals[] = {
    [DASK_SIGNAL_KEYBOARD] = {"KEYBOARD", "the keyboard's latch", 8, 0},
    [DASK_SIGNAL_CONTROL] = {"CONTROL", "its control latch", 8, 0},
    [DASK_SIGNAL_PORT] = {"PORT", "the port's output latch", 8, 0},
    [DASK_SIGNAL_DECODER_LEDS] = {"DECODER-LEDS", "bit n is line 800n", 16, 0},
    [DASK_SIGNAL_MEMORY_LEDS] = {"MEMORY-LEDS", "bits 0 to 2 are memory 1 to 3", 3, 0},
    [DASK_SIGNAL_BEEP] = {"BEEP", "1 while the beeper sounds", 1, 0},
    [DASK_SIGNAL_BEEPS] = {"BEEPS", "beeps since power-on", 32, 0},
    [DASK_SIGNAL_AMV] = {"AMV", "the level of AMV-UD", 1, 0},
    [DASK_SIGNAL_SPEAKER] = {"SPEAKER", "the level on the beeper's speaker", 1, 0},
    {0},
};

static const Kit8Key keys[] = {
    HEX_DIGIT_KEYS,
    [DASK_KEY_CTRL] = {"CTRL", "kontrol, for the next digit", "K^", "Left Ctrl|Right Ctrl",
                       KIT8_KEY_MODIFIER, 0, NULL},
    [DASK_KEY_RESET] = {"RESET", "back to the monitor", "R", "Escape", KIT8_KEY_RESET, 0,
                        DASK_WITH_CPU},
    [DASK_KEY_ADR_1] = {"ADR.1", "the address's low byte", "L", "Right", KIT8_KEY_WIRED, 0,
                        DASK_WITHOUT_CPU},
    [DASK_KEY_ADR_2] = {"ADR.2", "its high byte", "H", "Left", KIT8_KEY_WIRED, 0, DASK_WITHOUT_CPU},
    [DASK_KEY_OP] = {"OP", "up: the next address", "+", "Up", KIT8_KEY_WIRED, 0, DASK_WITHOUT_CPU},
    [DASK_KEY_NED] = {"NED", "down: the one before", "-", "Down", KIT8_KEY_WIRED, 0,
                      DASK_WITHOUT_CPU},
    [DASK_KEY_DATA] = {"DATA", "write the keyboard's byte", "\n=", NULL, KIT8_KEY_WIRED, 0,
                       DASK_WITHOUT_CPU},
    {0},
};

static void input_changed(Unit *unit, int input)
{
    if (input == DASK_INPUT_UV && unit->inputs[input]) {
        memset(dask_spare(unit->machine), 0xFF, DASK_CHIP_SIZE);
    }
}

static const UnitType board = {
    .info = {"mikro-dask", "MIKRO-DASK", "a Danish 6502 school kit of modules and wires", options,
             inputs, signals},
    .state_size = sizeof(Dask),
    .power_on = dask_power_on,
    .input_changed = input_changed,
    .signal = dask_signal,
    .draw = dask_draw,
    .fields = dask_fields,
    .describe = dask_describe_chips,
};

const Kit8MachineInfo dask_info = {
    .board = &board.info, .cpu = "6502", .clock_hz = DASK_CLOCK_HZ, .keys = keys};

static const UnitType *const addons[] = {
    &dask_memory,        &dask_decoder, &dask_wiring, &dask_sockets, &dask_amv, &dask_switches,
    &dask_traffic_light, &dask_stepper, &dask_music,  &dask_burner,  NULL,
};

static const FirmwareType firmware[] = {
    {{"mikro-dask", "the EPROM at F800-FFFF", DASK_CHIP_SIZE},
     "mikro_dask/eprom.asm",
     NULL,
     0xF800,
     NULL},
    {.source = NULL},
};

const MachineType mikro_dask_machine = {
    .info = &dask_info,
    .board = &board,
    .addons = addons,
    .firmware = firmware,
    .programming = &dask_programming,
    .cpu = &m6502_type,
    /* The keys are latched by hardware, and the monitor is done with one within 20 ms. */
    .key_pace = {.hold_ms = 20, .gap_ms = 10, .lead_ms = 2, .gap_looks = 20},
    .run = dask_run,
    .peek = dask_peek,
    .poke = dask_poke,
    .check_ram = dask_check_ram,
    .key_changed = dask_key_changed,
    .key_looks = dask_key_looks,
    .outside_changed = dask_outside_changed,
    .digits = dask_digits,
    .run_to_prompt = dask_run_to_prompt,
    .start = dask_start,
};
