/* Lights on a port: eight LEDs, and the light organ. */
#include "machines/zx81/kochbuch/kochbuch.h"

enum { CHANNELS = 4 };

static const Kit8Option options[] = {ZX_FROM_OPTION, {0}};

static void port_changed(Unit *unit, uint8_t value, Cycle now)
{
    duty_log(unit_state(unit), now, value);
}

static const ZxAddon wiring = {.port_changed = port_changed};

static uint64_t signal(Unit *unit, int index)
{
    return zx_of(unit->machine)->ports[unit->options[OPTION_FROM]] &
           ((1U << unit->type->info.signals[index].bits) - 1);
}

static void draw_row(Unit *unit, PanelBuilder *panel)
{
    zx_draw_board(unit, panel, 1);
    zx_draw_leds(unit, panel, 0, "LEDS", unit_state(unit));
}

const UnitType zx_leds = {
    .info = {"leds", "LEDs", "eight LEDs on a port", options, NULL,
             (const Kit8Signal[]){{"LEDS", "1 is lit", 8, 0}, {0}}},
    .state_size = sizeof(DutyLog),
    .fits = zx_device_fits,
    .attached = zx_device_attached,
    .signal = signal,
    .draw = draw_row,
    .fields = zx_log_fields,
    .wiring = &wiring,
};

static void draw_organ(Unit *unit, PanelBuilder *panel)
{
    static const uint32_t colours[CHANNELS] = {COLOUR_RED, COLOUR_YELLOW, COLOUR_GREEN, 0x3D8BFF};
    uint8_t glow[8];
    duty_show(unit_state(unit), (DutyLamps){0}, unit->machine, glow);
    zx_draw_board(unit, panel, 2);
    for (int i = 0; i < CHANNELS; i++) {
        panel_lamp(panel, (Kit8Box){26 + 74 * i, 46, 56, 56}, colours[i], glow[i]);
    }
}

const UnitType zx_light_organ = {
    .info = {"light-organ", "Light organ", "four coloured lamps on a port", options, NULL,
             (const Kit8Signal[]){{"LAMPS", "channel 1 is bit 0", CHANNELS, 0}, {0}}},
    .state_size = sizeof(DutyLog),
    .fits = zx_device_fits,
    .attached = zx_device_attached,
    .signal = signal,
    .draw = draw_organ,
    .fields = zx_log_fields,
    .wiring = &wiring,
};
