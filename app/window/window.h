/* The machine in a window. */
#ifndef WINDOW_WINDOW_H
#define WINDOW_WINDOW_H

#include "session/session.h"

/* Whether there is a display to try. */
bool window_is_possible(void);
/* Runs the session to its end. Fails, having done nothing, if no window can be opened. */
bool window_run(Session *session, Kit8Error *error);

#endif
