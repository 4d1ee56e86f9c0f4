/* A panel in cells. Each module is scaled by its own cell size and cut down to what is on it; the
 * modules then go wherever they fit the terminal's width. */
#ifndef TERMINAL_LAYOUT_H
#define TERMINAL_LAYOUT_H

#include "kit8/kit8.h"

/* Fills in a box in cells for each part; an ornament's is empty. Returns the rows needed. */
int layout_panel(const Kit8Panel *panel, int columns, Kit8Box *boxes);

#endif
