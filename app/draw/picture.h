/* The panel as a PNG file, which needs no display. */
#ifndef DRAW_PICTURE_H
#define DRAW_PICTURE_H

#include "kit8/kit8.h"

/* Fails, with the way out, in a kit8 that is built without SDL and Cairo. `what` needs them. */
bool graphics_check(const char *what, Kit8Error *error);

bool picture_save(Kit8Machine *machine, const char *path, Kit8Error *error);

/* The dots alone, a pixel each, with a margin. */
bool picture_save_dots(const Kit8Screen *dots, const char *path, Kit8Error *error);

#endif
