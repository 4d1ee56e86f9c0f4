/* The machine in a terminal. */
#ifndef TERMINAL_TERMINAL_H
#define TERMINAL_TERMINAL_H

#include "session/session.h"

/* Whether standard input and output are a terminal. */
bool terminal_is_possible(void);
/* Runs the session to its end. Fails, having done nothing, if the terminal cannot show a panel. */
bool terminal_run(Session *session, Kit8Error *error);

#endif
