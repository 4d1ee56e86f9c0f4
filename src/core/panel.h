/* How a unit draws itself. It starts a module and puts parts on it, in the module's own units.
 *
 * Each function returns the new part, to fill in further until the next is added. */
#ifndef CORE_PANEL_H
#define CORE_PANEL_H

#include "core/unit.h"
#include "kit8/panel.h"

enum {
    COLOUR_RED = 0xFF3B30,
    COLOUR_YELLOW = 0xFFC42E,
    COLOUR_GREEN = 0x4BFF6A,
    COLOUR_PRINT = 0xE9F0E4, /* the lettering on a board */
};

enum { MODULE_GAP = 14 };

struct PanelBuilder {
    Kit8Machine *machine;
    ARRAY_OF(Kit8Part) parts;
    Kit8Box module;
    Kit8Screen picture;
    int width;
    int height;
};

typedef struct ModuleShape {
    int width;
    int height;
    int cell_width; /* see Kit8Part */
    int cell_height;
    uint32_t colour;
} ModuleShape;

/* The first module goes to the top left, and the others in columns beside it. */
Kit8Part *panel_module(PanelBuilder *panel, const char *title, ModuleShape shape);
Kit8Part *panel_module_at(PanelBuilder *panel, const char *title, ModuleShape shape, int x, int y);
/* Where the next module goes in the row of those that start at `y`. */
int panel_row_end(const PanelBuilder *panel, int y);

Kit8Part *panel_add(PanelBuilder *panel, Kit8PartKind kind, Kit8Box box, uint32_t colour);
Kit8Part *panel_label(PanelBuilder *panel, Kit8Box box, Kit8Align align, const char *text);
Kit8Part *panel_chip(PanelBuilder *panel, Kit8Box box, int pins, const char *type, const char *job);
Kit8Part *panel_tracks(PanelBuilder *panel, Kit8Box box, int count);
Kit8Part *panel_lamp(PanelBuilder *panel, Kit8Box box, uint32_t colour, uint8_t glow);
Kit8Part *panel_digit(PanelBuilder *panel, Kit8Box box, uint32_t colour, const uint8_t glow[8]);
Kit8Part *panel_key(PanelBuilder *panel, Kit8Box box, uint32_t colour, int key, const char *text);
/* A key of a typewriter's keyboard, on which legends follow. `text` is for a terminal. */
Kit8Part *panel_blank_key(PanelBuilder *panel, Kit8Box box, uint32_t colour, int key,
                          const char *text);
Kit8Part *panel_legend(PanelBuilder *panel, Kit8Box box, uint32_t colour, const char *text);
Kit8Part *panel_glyph(PanelBuilder *panel, Kit8Box box, uint32_t colour, const uint8_t rows[8]);
Kit8Part *panel_screen(PanelBuilder *panel, Kit8Box box);
/* Dots with no text, such as paper. A panel has room for one. */
Kit8Part *panel_picture(PanelBuilder *panel, Kit8Box box, const Kit8Screen *dots);
Kit8Part *panel_switch(PanelBuilder *panel, Kit8Box box, const Unit *unit, int input, int bit);
/* For the hexadecimal digit at `shift`, from 0 to `positions` - 1. */
Kit8Part *panel_wheel(PanelBuilder *panel, Kit8Box box, const Unit *unit, int input, int shift,
                      int positions);

/* While it is down, the input's bit 0 is the opposite of what it is at first. */
Kit8Part *panel_button(PanelBuilder *panel, Kit8Box box, uint32_t colour, const Unit *unit,
                       int input, const char *text);
Kit8Part *panel_plug(PanelBuilder *panel, Kit8Box box, const UnitType *addon, int option,
                     int value);
Kit8Part *panel_pin(PanelBuilder *panel, Kit8Box box, const char *name);
/* A label made as by printf(). */
Kit8Part *panel_print(PanelBuilder *panel, Kit8Box box, Kit8Align align, const char *format, ...)
    KIT8_PRINTF(4);

#endif
