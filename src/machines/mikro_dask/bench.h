/* The look of the kit: two rows of modules on a bench, with the bus and the wires between them. */
#ifndef MACHINES_MIKRO_DASK_BENCH_H
#define MACHINES_MIKRO_DASK_BENCH_H

#include "machines/mikro_dask/mikro_dask.h"

enum {
    BENCH_UPPER_HEIGHT = 250,
    BENCH_LOWER_Y = 340,
    BENCH_LOWER_HEIGHT = 340,
    BENCH_SHELF_Y = BENCH_LOWER_Y + 184, /* of the modules under the displays and the port */
    BENCH_SHELF_HEIGHT = 156,
    BENCH_PORT_X = 868,
    BENCH_PORT_WIDTH = 320,
    BENCH_COLOUR = 0x6E4F2A,
    BENCH_DARK_KEY = 0x3C4048,
    BENCH_RED_KEY = 0xB8392E,
};

/* Starts the next module of the upper row, or of the lower, whose name is at its bottom. */
void bench_upper_module(PanelBuilder *panel, const char *title, int width, int cell_width,
                        int cell_height);
void bench_lower_module(PanelBuilder *panel, const char *title, ModuleShape shape);
/* Joins the current module to the bus at its own `x`. */
void bench_join_bus(PanelBuilder *panel, int x);
/* A plug on the current module's edge towards the bus, with its name beside it. */
void bench_plug(PanelBuilder *panel, int x, const char *name, const UnitType *addon, int option,
                int value);
/* One such for each of the unit's first options, from `x` on. */
void bench_plugs(PanelBuilder *panel, int x, const Unit *unit, const char *const *names, int count);
void bench_lamp(PanelBuilder *panel, int x, int y, uint32_t colour, bool lit, const char *name);
/* A chip, or a socket where `type` is NULL. */
void bench_socket(PanelBuilder *panel, Kit8Box box, const char *type, const char *content);

void dask_draw(Unit *unit, PanelBuilder *panel);

#endif
