/* All that the window shows: the panel, the bar of controls under it, and what may lie over them.
 *
 * It is laid out in panel units, with the panel's top left corner at (0, 0), and knows no SDL. */
#ifndef WINDOW_SCENE_H
#define WINDOW_SCENE_H

#include "draw/parts.h"
#include "front/front.h"

/* The bar has a button for each control, and this one. */
enum { BUTTON_ADDONS = CONTROL_COUNT, BUTTON_COUNT, NO_BUTTON = -1 };

typedef enum Overlay { OVERLAY_NONE, OVERLAY_HELP, OVERLAY_ADDONS } Overlay;

/* What the bar shows. It is compared as bytes to see if it must be drawn again. */
typedef struct BarLook {
    bool on[BUTTON_COUNT];
    int hovered;
    int tape_permille;
    char tape_name[128];
    char tape_state[48];
    bool is_error;
    char message[1024];
} BarLook;

typedef struct Scene {
    Front *front;
    Kit8Panel panel;
    Overlay overlay;
    bool is_full_screen;
    int hovered; /* a button */
    int hovered_addon;
    Kit8Part pulled_wire; /* the one that the mouse holds; of another kind while there is none */
} Scene;

/* Whether the help or a list lies over the panel. */
bool scene_has_overlay(const Scene *scene);
/* The machine's screen while that is all there is to see, or else NULL. */
const Kit8Part *scene_lone_screen(const Scene *scene);
/* With its margins. */
Rect scene_bounds(const Scene *scene);
void scene_draw(cairo_t *cr, const Scene *scene);

/* bar.c */
Rect bar_bounds(const Scene *scene);
/* Empty for a button that this machine does not have. */
Rect bar_button(const Scene *scene, int button);
void bar_look(const Scene *scene, BarLook *look);
void bar_draw(cairo_t *cr, const Scene *scene);

/* overlay.c */
Rect overlay_addon_row(const Scene *scene, size_t addon);
enum { OVERLAY_LIST_ROWS = 12 };
/* Of those that are shown, from 0. */
Rect overlay_list_row(const Scene *scene, size_t row);
void overlay_draw(cairo_t *cr, const Scene *scene);

enum {
    INK = 0xDDE1E7,
    FAINT_INK = 0x8E96A3,
    ACCENT = 0xE59A2B,
    SURFACE = 0x252A32,
};

#endif
