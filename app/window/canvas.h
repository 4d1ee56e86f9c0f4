/* The scene on an SDL window, scaled to fit. Only what has changed is drawn again. */
#ifndef WINDOW_CANVAS_H
#define WINDOW_CANVAS_H

#include <SDL.h>

#include "window/scene.h"

typedef struct Canvas {
    SDL_Window *window;
    cairo_surface_t *image;
    cairo_matrix_t to_pixels;
    bool stale; /* set it to have everything drawn */

    /* As last drawn. */
    Kit8Buffer parts;
    Kit8Part pulled_wire;
    BarLook bar;
    Rect bounds;
} Canvas;

/* Returns whether anything has changed. */
bool canvas_update(Canvas *canvas, const Scene *scene);
/* From the place of a mouse event to the scene's units. */
void canvas_locate(const Canvas *canvas, double *x, double *y);
void canvas_free(Canvas *canvas);

#endif
