#include "terminal/cells.h"

#include <curses.h>
#include <langinfo.h>
#include <string.h>
#include <wchar.h>

const Pen plain_pen = {CELLS_PLAIN, CELLS_PLAIN, false, false};
const Pen faint_pen = {0x878787, CELLS_PLAIN, false, false};

static int row_limit;

void cells_start(void)
{
    if (has_colors()) {
        start_color();
        use_default_colors();
    }
}

bool cells_have_unicode(void)
{
    return strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
}

void cells_limit_rows(int rows)
{
    row_limit = rows;
}

/* In the 6 x 6 x 6 cube of a terminal with 256 colours, or else among the usual eight. */
static int nearest_colour(uint32_t colour)
{
    if (colour == CELLS_PLAIN) {
        return -1;
    }
    int in_cube = 0;
    int basic = 0;
    for (int shift = 16; shift >= 0; shift -= 8) {
        const int level = (int)(colour >> shift & 0xFF);
        in_cube = in_cube * 6 + (level < 48 ? 0 : (level < 115 ? 1 : (level - 35) / 40));
        basic |= (level >= 128) << (2 - shift / 8);
    }
    return COLORS >= 256 ? 16 + in_cube : basic;
}

void cells_put(int row, int column, Pen pen, uint32_t character)
{
    const int pair =
        has_colors() ? alloc_pair(nearest_colour(pen.ink), nearest_colour(pen.paper)) : 0;
    const bool reverse =
        pen.reverse != (!has_colors() && pen.paper != CELLS_PLAIN && pen.paper != 0);
    attr_set((pen.bold ? A_BOLD : 0) | (reverse ? A_REVERSE : 0), (short)(pair > 0 ? pair : 0),
             NULL);
    const wchar_t shown =
        character <= 0x10FFFF && wcwidth((wchar_t)character) == 1 ? (wchar_t)character : L'?';
    if (row >= 0 && row < row_limit && column >= 0 && column < COLS) {
        mvaddnwstr(row, column, &shown, 1);
    }
}

int cells_write(int row, int column, Pen pen, const char *text)
{
    while (*text) {
        cells_put(row, column++, pen, kit8_next_character(&text));
    }
    return column;
}

int cells_width(const char *text)
{
    int width = 0;
    for (; *text; width++) {
        kit8_next_character(&text);
    }
    return width;
}
