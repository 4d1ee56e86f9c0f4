/* A panel's parts, drawn as vectors in panel units. */
#ifndef DRAW_PARTS_H
#define DRAW_PARTS_H

#include "draw/paint.h"

/* The desk that is left free around a panel. */
enum { PANEL_MARGIN = 16 };

/* All that drawing the part may touch, with its shadow and its glow. */
Rect part_reach(const Kit8Part *part);
/* Draws those parts that touch the clip. */
void draw_panel(cairo_t *cr, const Kit8Panel *panel);

/* picture.c */
/* It frees the surface. */
bool picture_save_surface(cairo_surface_t *surface, const char *path, Kit8Error *error);

/* hardware.c: what never changes */
void draw_module(cairo_t *cr, const Kit8Part *part);
void draw_plate(cairo_t *cr, const Kit8Part *part);
void draw_chip(cairo_t *cr, const Kit8Part *part);
void draw_connector(cairo_t *cr, const Kit8Part *part);
void draw_tracks(cairo_t *cr, const Kit8Part *part);
void draw_speaker(cairo_t *cr, const Kit8Part *part);

/* screen.c */
/* The whole pixels that draw_screen() covers. */
Rect screen_pixels(const cairo_matrix_t *to_pixels, const Kit8Part *part);
void draw_screen(cairo_t *cr, const Kit8Part *part);
void draw_glyph(cairo_t *cr, const Kit8Part *part);

/* wiring.c */
void draw_ribbon(cairo_t *cr, const Kit8Part *part);
void draw_pin(cairo_t *cr, const Kit8Part *part);
void draw_plug(cairo_t *cr, const Kit8Part *part);
void draw_wire(cairo_t *cr, const Kit8Part *part);
Rect wire_reach(const Kit8Part *part);

#endif
