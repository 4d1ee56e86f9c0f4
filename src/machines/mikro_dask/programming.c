/* What the assembler knows of MIKRO-DASK. */
#include "base/message.h"
#include "base/text.h"
#include "machines/mikro_dask/mikro_dask.h"

static const MachineSymbol symbols[] = {
    {"MONITOR", 0xF800, true},      {"SHORT_PAUSE", 0xFA00, true},
    {"MEDIUM_PAUSE", 0xFA20, true}, {"LONG_PAUSE", 0xFA40, true},
    {"SHORT_COUNT", 0x00A1, false}, {"MEDIUM_COUNT", 0x00A3, false},
    {"LONG_COUNT", 0x00A5, false},  {"NMI_ROUTINE", 0x00B0, false},
    {"IRQ_ROUTINE", 0x00D0, false},

    {"DISPLAY0", 0x8000, false},    {"DISPLAY1", 0x8001, false},
    {"DISPLAY2", 0x8002, false},    {"KEYBOARD", 0x8003, false},
    {"CONTROL", 0x8004, false},     {"CLEAR_CONTROL", 0x8005, false},
    {"BEEPER", 0x8006, false},      {"BURN_LOW", 0x8007, false},
    {"BURN_HIGH", 0x8008, false},   {"BURN_DATA", 0x8009, false},
    {"BURN_PULSE", 0x800A, false},  {"MUSIC_REGISTER", 0x800C, false},
    {"MUSIC_READ", 0x800D, false},  {"MUSIC_WRITE", 0x800E, false},
    {"PORT", 0x800F, false},
};

static bool symbol_at(const int *options, size_t index, MachineSymbol *symbol)
{
    (void)options;
    if (index < COUNT_OF(symbols)) {
        *symbol = symbols[index];
    }
    return index < COUNT_OF(symbols);
}

/* A display shows a byte as two hexadecimal digits, and nothing else. */
static bool encode_text(const char *text, Kit8Buffer *bytes, Kit8Error *error)
{
    for (; *text; text += 2) {
        if (hex_digit(text[0]) < 0 || hex_digit(text[1]) < 0) {
            return kit8_fail(
                error, KIT8_BAD_INPUT,
                MESSAGE("dask-display-text",
                        "the displays show only pairs of 0-9 and A-F, as in \"C0FFEE\""));
        }
        kit8_buffer_add(bytes, &(uint8_t){(uint8_t)(hex_digit(text[0]) * 16 + hex_digit(text[1]))},
                        1);
    }
    return true;
}

const Programming dask_programming = {.origin = 0x0200,
                                      .last_free = 0x07FF,
                                      .symbol_at = symbol_at,
                                      .key_in = dask_key_in,
                                      .keys_in_only_with = DASK_WITH_CPU,
                                      .encode_text = encode_text};
