/* The C520 converter on the user port: three decimal digits, put out one after the other. */
#include "machines/lc80/lc80.h"

enum { INPUT_READING };
enum { DIGIT_CYCLES = LC80_CLOCK_HZ / 500 };

/* Besides 0 to 9 a digit can be A, for a minus sign or underrange, and B, for overrange. */
enum { CODES = 12 };

static const Kit8Signal inputs[] = {
    [INPUT_READING] = {"C520", "its three digit codes, such as 907 for 907 mV", 12, 0},
    {0},
};

static uint8_t port_a(const Unit *unit, Cycle now, Cycle *next_change)
{
    static const struct {
        uint8_t shift;
        uint8_t select;                            /* active low */
    } turns[] = {{8, 0x10}, {0, 0x40}, {4, 0x20}}; /* hundreds, units, tens */

    const Cycle turn = now / DIGIT_CYCLES;
    const size_t digit = (size_t)(turn % COUNT_OF(turns));
    *next_change = earlier(*next_change, (turn + 1) * DIGIT_CYCLES);
    return (uint8_t)((0xF0 & ~turns[digit].select) |
                     (unit->inputs[INPUT_READING] >> turns[digit].shift & 0x0F));
}

static void draw(Unit *unit, PanelBuilder *panel)
{
    panel_module(panel, "C520 converter", (ModuleShape){300, 146, 10, 80, 0x1F5A44});
    panel_chip(panel, (Kit8Box){22, 68, 92, 36}, 16, "C520D", "A/D");
    for (int digit = 0; digit < 3; digit++) {
        panel_wheel(panel, (Kit8Box){131 + 40 * digit, 46, 34, 80}, unit, INPUT_READING,
                    8 - 4 * digit, CODES);
    }
    panel_label(panel, (Kit8Box){252, 78, 36, 16}, KIT8_ALIGN_LEFT, "mV");
}

static void describe(Unit *unit, Kit8Buffer *text)
{
    Cycle next_change = KIT8_NEVER;
    const uint8_t pins = port_a(unit, unit->machine->now, &next_change);
    kit8_buffer_print(text, "C520\toutput\treading %03X; now the %s, %X\n",
                      (unsigned)unit->inputs[INPUT_READING],
                      !(pins & 0x10) ? "hundreds" : (pins & 0x20 ? "units" : "tens"), pins & 0x0F);
}

const UnitType lc80_c520 = {
    .info = {"c520", "C520", "an analogue-to-digital converter on the user port", NULL, inputs,
             NULL},
    .draw = draw,
    .describe = describe,
    .wiring = &(const Lc80Device){port_a},
};
