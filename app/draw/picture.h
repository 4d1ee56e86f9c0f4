/* The panel as a PNG file, which needs no display. */
#ifndef DRAW_PICTURE_H
#define DRAW_PICTURE_H

#include <cairo.h>

#include "kit8/kit8.h"

bool picture_save(Kit8Machine *machine, const char *path, Kit8Error *error);

/* The dots alone, a pixel each, with a margin. */
bool picture_save_dots(const Kit8Screen *dots, const char *path, Kit8Error *error);
/* It frees the surface. */
bool picture_save_surface(cairo_surface_t *surface, const char *path, Kit8Error *error);

#endif
