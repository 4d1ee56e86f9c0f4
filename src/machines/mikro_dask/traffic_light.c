/* The lyskurv: a crossing on the port's outputs, with a half of them for each direction. */
#include "machines/mikro_dask/bench.h"

enum { OPTION_ORDER };
enum { ORDER_TABLE, ORDER_ANSWERS };
enum { RED, YELLOW, GREEN, LAMPS, DARK_BIT = 3 };

static const Kit8Option options[] = {
    [OPTION_ORDER] = {"order",
                      "red on the lowest bit as in the book's table, or green as in its answers",
                      "table", "table|answers"},
    {0},
};

static const Kit8Signal signals[] = {
    {"LIGHT1", "direction 1: 1 red, 2 yellow, 4 green", 3, 0},
    {"LIGHT2", "direction 2, the same", 3, 0},
    {0},
};

static int bit_of(const Unit *unit, int lamp)
{
    return unit->options[OPTION_ORDER] == ORDER_TABLE ? lamp : GREEN - lamp;
}

static uint64_t signal(Unit *unit, int direction)
{
    const unsigned half = dask_of(unit)->port >> 4 * direction;
    uint64_t lit = 0;
    for (int lamp = RED; lamp < LAMPS && !(half >> DARK_BIT & 1); lamp++) {
        lit |= (half >> bit_of(unit, lamp) & 1) << lamp;
    }
    return lit;
}

/* From its red lamp at (x, y), stepping by (right, down). */
static void draw_head(Unit *unit, PanelBuilder *panel, int direction, Kit8Box red, int right,
                      int down)
{
    static const uint32_t colours[LAMPS] = {COLOUR_RED, COLOUR_YELLOW, COLOUR_GREEN};
    const DutyLamps lamps = {4 * direction, (uint16_t)(1 << (8 + 4 * direction + DARK_BIT))};
    uint8_t glow[8];
    duty_show(&dask_of(unit)->port_lights, lamps, unit->machine, glow);
    const Kit8Box housing = {red.x - 4 + (right < 0 ? 2 * right : 0),
                             red.y - 4 + (down < 0 ? 2 * down : 0),
                             red.width + 8 + (right ? 48 : 0), red.height + 8 + (down ? 48 : 0)};
    panel_add(panel, KIT8_PART_PLATE, housing, 0x15171A);
    for (int lamp = RED; lamp < LAMPS; lamp++, red.x += right, red.y += down) {
        panel_lamp(panel, red, colours[lamp], glow[bit_of(unit, lamp)]);
    }
}

static void draw(Unit *unit, PanelBuilder *panel)
{
    enum { ROAD = 0x44484F };
    bench_lower_module(panel, "Lyskurv (traffic light)",
                       (ModuleShape){270, BENCH_LOWER_HEIGHT, 12, 24, 0});
    panel_add(panel, KIT8_PART_RIBBON, (Kit8Box){-MODULE_GAP, 58, MODULE_GAP, 24}, 0x59616C);
    panel_add(panel, KIT8_PART_PLATE, (Kit8Box){103, 20, 64, 270}, ROAD);
    panel_add(panel, KIT8_PART_PLATE, (Kit8Box){8, 123, 254, 64}, ROAD);
    panel_label(panel, (Kit8Box){120, 50, 30, 16}, KIT8_ALIGN_CENTRE, "1");
    panel_label(panel, (Kit8Box){24, 147, 30, 16}, KIT8_ALIGN_CENTRE, "2");
    draw_head(unit, panel, 0, (Kit8Box){74, 94, 18, 18}, 0, -24);
    draw_head(unit, panel, 0, (Kit8Box){178, 198, 18, 18}, 0, 24);
    draw_head(unit, panel, 1, (Kit8Box){74, 198, 18, 18}, -24, 0);
    draw_head(unit, panel, 1, (Kit8Box){178, 94, 18, 18}, 24, 0);
}

const UnitType dask_traffic_light = {
    .info = {"traffic-light", "Traffic light", "lyskurv: a crossing on the port's outputs", options,
             NULL, signals, DASK_WITH_CPU},
    .signal = signal,
    .draw = draw,
};
