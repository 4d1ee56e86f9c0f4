/* Small helpers over Cairo: shapes and text. */
#ifndef DRAW_PAINT_H
#define DRAW_PAINT_H

#include <cairo.h>

#include "draw/looks.h"

typedef struct Rect {
    double x;
    double y;
    double width;
    double height;
} Rect;

Rect rect_of(Kit8Box box);
/* Smaller on every side; larger for a negative amount. */
Rect rect_inset(Rect rect, double amount);
Rect rect_moved(Rect rect, double right, double down);
bool rect_holds(Rect rect, double x, double y);

void paint_colour(cairo_t *cr, uint32_t colour, double opacity);
void paint_rounded_path(cairo_t *cr, Rect rect, double radius);
void paint_box(cairo_t *cr, Rect rect, double radius, uint32_t colour, double opacity);
/* Shaded from top to bottom. */
void paint_shaded_box(cairo_t *cr, Rect rect, double radius, uint32_t top, uint32_t bottom);
void paint_outline(cairo_t *cr, Rect rect, double radius, uint32_t colour, double opacity);
void paint_shadow(cairo_t *cr, Rect rect, double radius, double depth);
void paint_disc(cairo_t *cr, double x, double y, double radius, uint32_t colour, double opacity);
/* Light that fades from its middle to nothing at `radius`. */
void paint_halo(cairo_t *cr, double x, double y, double radius, uint32_t colour, double opacity);

typedef struct TextStyle {
    double size;
    uint32_t colour;
    Kit8Align align;
    bool bold;
} TextStyle;

/* One line, in the middle of the box from top to bottom. It is made smaller if it is too wide. */
void paint_text(cairo_t *cr, Rect box, TextStyle style, const char *text);
double paint_text_width(cairo_t *cr, TextStyle style, const char *text);

#endif
