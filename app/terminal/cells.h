/* Writing to the terminal's cells, in the colours and characters that it has. */
#ifndef TERMINAL_CELLS_H
#define TERMINAL_CELLS_H

#include "kit8/kit8.h"

/* The terminal's own foreground or background. */
#define CELLS_PLAIN UINT32_MAX

typedef struct Pen {
    uint32_t ink; /* RRGGBB */
    uint32_t paper;
    bool bold;
    bool reverse;
} Pen;

extern const Pen plain_pen;
extern const Pen faint_pen;

/* Call it once curses has started. */
void cells_start(void);
bool cells_have_unicode(void);
/* Text is UTF-8, a cell to a character. What falls outside the first `rows` rows is left out. */
void cells_limit_rows(int rows);
void cells_put(int row, int column, Pen pen, uint32_t character);
/* Returns the column after it. */
int cells_write(int row, int column, Pen pen, const char *text);
int cells_width(const char *text);

#endif
