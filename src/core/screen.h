/* A screen's text, for the tools. */
#ifndef CORE_SCREEN_H
#define CORE_SCREEN_H

#include "core/machine.h"

/* As kit8_screen(), but only the cells are brought up to date. */
const Kit8Screen *screen_with_cells(Kit8Machine *machine);
/* Adds a row, with `%` before each inverse character, and no spaces at its end if `trimmed`. */
void screen_row_text(const Kit8Screen *screen, int row, bool trimmed, Kit8Buffer *text);

#endif
