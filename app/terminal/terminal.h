/* The machine in a terminal. */
#ifndef TERMINAL_TERMINAL_H
#define TERMINAL_TERMINAL_H

#include "front/front.h"

/* Whether standard input and output are a terminal. */
bool terminal_is_possible(void);
/* Shows the panel until the run ends, or with `ends_at_stop` until the debugger stops. Fails,
 * having done nothing, if the terminal cannot show a panel. */
bool terminal_run(Front *front, bool ends_at_stop, Kit8Error *error);

#endif
