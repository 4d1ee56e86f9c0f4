/* What the assembler knows of the LC 80: the monitor's entry points, and text as segments. */
#include "base/message.h"
#include "base/text.h"
#include "core/segments.h"
#include "machines/lc80/lc80.h"

enum { U505_UPPER_ROM = 0x800, UPPER_ROM_SIZE = 0x400 };

/* At their addresses for two U505. In a 2716 the upper ROM follows the lower. */
static const MachineSymbol symbols[] = {
    {"GREETING", 0x0079, true},      {"SOUND1K", 0x0370, true},     {"SOUND2K", 0x0374, true},
    {"SOUND", 0x0376, true},         {"RAMCHK", 0x0852, true},      {"DAK1", 0x085A, true},
    {"DAK2", 0x0883, true},          {"ADRSDP", 0x08B7, true},      {"DADP", 0x08C3, true},
    {"ONESEG", 0x08CA, true},        {"TWOSEG", 0x08D9, true},      {"MONMUS", 0x08EA, true},
    {"MUSIC", 0x08EE, true},         {"HALLO_TEXT", 0x0983, false}, {"BLANK_TEXT", 0x0989, false},
    {"KEY_VALUES", 0x09EF, false},   {"REGISTERS", 0x0A90, true},   {"STEP", 0x0B90, true},
    {"NMI_JUMP", 0x2340, false},     {"DATLED", 0x23F2, false},     {"ADRLED", 0x23F4, false},

    {"CTC0", 0xEC, false},           {"CTC1", 0xED, false},         {"CTC2", 0xEE, false},
    {"CTC3", 0xEF, false},           {"SEGMENTS", 0xF4, false},     {"DIGITS", 0xF5, false},
    {"USER_A", 0xF8, false},         {"USER_B", 0xF9, false},       {"USER_A_CONTROL", 0xFA, false},
    {"USER_B_CONTROL", 0xFB, false},

    {"KEY_PLUS", 0x10, false},       {"KEY_MINUS", 0x11, false},    {"KEY_EX", 0x12, false},
    {"KEY_DAT", 0x14, false},        {"KEY_ADR", 0x19, false},      {"KEY_ST", 0x1E, false},
    {"KEY_LD", 0x1F, false},
};

static bool symbol_at(const int *options, size_t index, MachineSymbol *symbol)
{
    if (index >= COUNT_OF(symbols)) {
        return false;
    }
    *symbol = symbols[index];
    if (options[LC80_OPTION_ROM] == LC80_ROM_2716 && symbol->value >= U505_UPPER_ROM &&
        symbol->value < LC80_RAM) {
        symbol->value -= U505_UPPER_ROM - UPPER_ROM_SIZE;
    }
    return true;
}

/* A point goes on the character before it. The bytes come last character first, because the display
 * routines take the rightmost digit from the lowest address. */
static bool encode_text(const char *text, Kit8Buffer *bytes, Kit8Error *error)
{
    const uint8_t point = lc80_display_byte(SEGMENT_POINT);
    const size_t first = bytes->size;
    while (*text) {
        const char *at = text;
        const uint32_t character = kit8_next_character(&text);
        const int segments = character == '.' ? SEGMENT_POINT : segments_of_character(character);
        if (segments < 0) {
            return kit8_fail(
                error, KIT8_BAD_INPUT,
                MESSAGE("no-segments-for-character",
                        "seven segments cannot show `%.*s`; use letters, digits, the space and "
                        ". - _ = ^ * ? ' \" [ ]"),
                (int)(text - at), at);
        }
        if (character == '.' && bytes->size > first && !(bytes->data[bytes->size - 1] & point)) {
            bytes->data[bytes->size - 1] |= point;
        } else {
            kit8_buffer_add(bytes, &(uint8_t){lc80_display_byte((uint8_t)segments)}, 1);
        }
    }
    for (size_t left = first, right = bytes->size; left + 1 < right; left++, right--) {
        const uint8_t kept = bytes->data[left];
        bytes->data[left] = bytes->data[right - 1];
        bytes->data[right - 1] = kept;
    }
    return true;
}

static const FileFormat formats[] = {
    {".z80", "Headersave file", headersave_resembles, headersave_read, headersave_write}, {0}};

const Programming lc80_programming = {
    .origin = LC80_RAM,
    .last_free = 0x22D7,
    .symbol_at = symbol_at,
    .encode_text = encode_text,
    .formats = formats,
    .tape = &lc80_tape,
    .key_in = lc80_key_in,
};
