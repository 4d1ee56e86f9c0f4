/* The machine in a window. */
#ifndef WINDOW_WINDOW_H
#define WINDOW_WINDOW_H

#include "front/front.h"

/* Whether there is a display to try. */
bool window_is_possible(void);

typedef struct Window Window;

Window *window_open(Front *front, Kit8Error *error);
/* Draws if it is time to, and takes what the user has done. Call it before each front_advance().
 */
void window_attend(Window *window);
/* It may be NULL. */
void window_close(Window *window);

#endif
