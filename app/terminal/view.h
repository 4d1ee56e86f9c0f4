/* What the terminal shows: the panel or the help, and a footer under it or beside it. */
#ifndef TERMINAL_VIEW_H
#define TERMINAL_VIEW_H

#include "front/front.h"
#include "terminal/prompt.h"

enum { VIEW_PROMPT_KEY = 10 };

typedef struct View {
    Front *front;
    Kit8Buffer parts; /* as last drawn, for the mouse */
    Kit8Buffer boxes;
    Kit8Buffer cells; /* of the screen, to see where it changes */
    int scroll;
    bool shows_help;
    Prompt prompt;
} View;

void view_draw(View *view);
/* The part that can be pressed or moved there, or NULL. */
const Kit8Part *view_part_at(const View *view, int column, int row);
/* How many rows of a list are shown at a time. */
int view_list_rows(void);
void view_free(View *view);

#endif
