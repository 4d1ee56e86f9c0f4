/* Outliving the X server.
 *
 * When its connection breaks, Xlib ends the program, which would lose the files of the run. The
 * only way out that every version offers is to jump out of its error handler. */
#ifndef WINDOW_LOST_DISPLAY_H
#define WINDOW_LOST_DISPLAY_H

#include <stdbool.h>

/* Calls `work`, which may use SDL's video. Returns false if the display goes away meanwhile, or has
 * gone before. SDL's video must then not be used again, not even to close it. */
bool display_try(void (*work)(void *context), void *context);
/* Call it once SDL has loaded Xlib. With another kind of display it does nothing. */
void display_watch(void);

#endif
