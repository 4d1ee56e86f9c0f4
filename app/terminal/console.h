/* Lines from the user, with editing, history and completion on a terminal; or from a script. */
#ifndef TERMINAL_CONSOLE_H
#define TERMINAL_CONSOLE_H

#include "kit8/kit8.h"

typedef struct ConsoleOwner {
    void *context;
    /* Called again and again while no key comes. False gives the line up. */
    bool (*idle)(void *context);
    /* Adds a line for each word that the last one of `line` could become. */
    void (*complete)(void *context, const char *line, Kit8Buffer *words);
} ConsoleOwner;

typedef struct Console Console;

Console *console_open(const char *prompt, ConsoleOwner owner, Kit8Error *error);
void console_close(Console *console);
/* Else the lines come from a file or a pipe. */
bool console_is_interactive(const Console *console);
/* It lasts until the next call. NULL at the end, or if it was given up. `error` then has
 * KIT8_OK, unless a script's line could not be read. */
const char *console_read(Console *console, Kit8Error *error);
/* Prints whole lines, above one that is being edited. */
void console_print(Console *console, const char *text);

#endif
