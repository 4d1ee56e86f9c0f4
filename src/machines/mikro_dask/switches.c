/* The portkontakt: eight switches on the port's inputs. */
#include "machines/mikro_dask/bench.h"

static const Kit8Signal inputs[] = {{"SWITCHES", "the port's inputs; 1 is pressed", 8, 0}, {0}};

static void draw(Unit *unit, PanelBuilder *panel)
{
    panel_module_at(panel, "Portkontakt (switches)",
                    (ModuleShape){BENCH_PORT_WIDTH, BENCH_SHELF_HEIGHT, 9, 40, BENCH_COLOUR},
                    BENCH_PORT_X, BENCH_SHELF_Y);
    panel_add(panel, KIT8_PART_RIBBON, (Kit8Box){260, -MODULE_GAP, 24, MODULE_GAP}, 0x59616C)
        ->value = 1;
    for (int bit = 0; bit < 8; bit++) {
        panel_print(panel, (Kit8Box){272 - 36 * bit, 56, 24, 12}, KIT8_ALIGN_CENTRE, "%d", bit);
        panel_switch(panel, (Kit8Box){272 - 36 * bit, 78, 24, 48}, unit, 0, bit);
    }
}

const UnitType dask_switches = {
    .info = {"switches", "Port switches", "portkontakt: eight switches on the port's inputs", NULL,
             inputs, .only_with = DASK_WITH_CPU},
    .draw = draw,
};
