#include "machines/mikro_dask/bench.h"

enum {
    BUS_Y = 283,
    BUS_WIDTH = 24,
    BUS_START = 24,
    PLUG_WIDTH = 52,
    PLUG_HEIGHT = 20,
    PLUG_PITCH = 60
};

void bench_upper_module(PanelBuilder *panel, const char *title, int width, int cell_width,
                        int cell_height)
{
    panel_module_at(panel, title,
                    (ModuleShape){width, BENCH_UPPER_HEIGHT, cell_width, cell_height, BENCH_COLOUR},
                    panel_row_end(panel, 0), 0);
}

/* The switchboard alone has no upper row. */
static int lower_row(const Kit8Machine *machine)
{
    return dask_has(machine, &dask_memory) || dask_has(machine, &dask_decoder) ? BENCH_LOWER_Y : 0;
}

void bench_lower_module(PanelBuilder *panel, const char *title, ModuleShape shape)
{
    const int y = lower_row(panel->machine);
    shape.colour = BENCH_COLOUR;
    panel_module_at(panel, title, shape, panel_row_end(panel, y), y)->value =
        KIT8_MODULE_NAME_BELOW;
}

void bench_join_bus(PanelBuilder *panel, int x)
{
    const Kit8Box module = panel->module;
    if (lower_row(panel->machine) == 0) {
        return;
    }
    const int bus = BUS_Y - module.y;
    const int top = module.y == 0 ? module.height : bus;
    const int bottom = module.y == 0 ? bus + BUS_WIDTH : 0;
    panel_add(panel, KIT8_PART_RIBBON, (Kit8Box){x, top, BUS_WIDTH, bottom - top}, 0x59616C)
        ->value = 1;
    panel_add(panel, KIT8_PART_RIBBON,
              (Kit8Box){BUS_START - module.x, bus, module.x + x + BUS_WIDTH - BUS_START, BUS_WIDTH},
              0x59616C);
}

void bench_plug(PanelBuilder *panel, int x, const char *name, const UnitType *addon, int option,
                int value)
{
    const bool is_upper = panel->module.y == 0;
    panel_plug(panel, (Kit8Box){x, is_upper ? 222 : 8, PLUG_WIDTH, PLUG_HEIGHT}, addon, option,
               value);
    panel_label(panel, (Kit8Box){x - 3, is_upper ? 202 : 35, PLUG_WIDTH + 6, 12}, KIT8_ALIGN_CENTRE,
                name);
}

void bench_plugs(PanelBuilder *panel, int x, const Unit *unit, const char *const *names, int count)
{
    for (int i = 0; i < count; i++) {
        bench_plug(panel, x + PLUG_PITCH * i, names[i], unit->type, i, unit->options[i]);
    }
}

void bench_lamp(PanelBuilder *panel, int x, int y, uint32_t colour, bool lit, const char *name)
{
    panel_lamp(panel, (Kit8Box){x, y, 16, 16}, colour, lit ? 255 : 0);
    panel_label(panel, (Kit8Box){x + 26, y + 2, 100, 12}, KIT8_ALIGN_LEFT, name);
}

void bench_socket(PanelBuilder *panel, Kit8Box box, const char *type, const char *content)
{
    if (type) {
        panel_chip(panel, box, 24, type, content);
    } else {
        panel_add(panel, KIT8_PART_CONNECTOR, box, 0x2A2B30);
    }
}
