/* A panel's parts, drawn with characters. */
#ifndef TERMINAL_GLYPHS_H
#define TERMINAL_GLYPHS_H

#include "kit8/kit8.h"

/* `box` is in cells, from layout_panel(). */
void glyphs_draw(const Kit8Part *part, Kit8Box box);

#endif
