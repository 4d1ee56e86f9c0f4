/* A machine as the command line describes it, for `run`, `debug` and `dap`. */
#ifndef CLI_LAUNCH_H
#define CLI_LAUNCH_H

#include "cli/cli.h"
#include "window/window.h"

typedef struct Launch {
    const Arguments *arguments;
    bool debugs;
    const char *file;
    char path[1024]; /* the same, or that of a file in it */
    Kit8Program *program;
    Kit8Setup setup;
    FirmwareList firmware;
    Session session;
    Window *window; /* or NULL */
    bool headless;
    bool is_resumed; /* the file is a saved state */
    const char *limit_text;
} Launch;

extern const Flag launch_flags[];

/* Builds the machine and starts the program; with `debugs`, the session has a debugger, paused at
 * the program's start. Close it either way. */
bool launch_open(Launch *launch, const Arguments *arguments, bool debugs, Kit8Error *error);
/* Opens the speaker and the window, where they are wanted and can be had. */
bool launch_show(Launch *launch, Kit8Error *error);
/* Attends to the window, and runs the machine up to the present. True if there is time to sleep. */
bool launch_turn(Launch *launch);
/* With `has_run`, it first writes and checks what the options ask for at the end. */
bool launch_close(Launch *launch, bool has_run, Kit8Error *error);

#endif
