/* A run of `kit8 run`, `debug` or `dap`: its launch, its window, and the files that it writes. */
#ifndef CLI_LAUNCH_H
#define CLI_LAUNCH_H

#include "cli/cli.h"
#include "window/window.h"

typedef struct Launch {
    const Arguments *arguments; /* the flags */
    Kit8Launch *description;
    bool debugs;
    bool is_headless;
    Front front;
    Window *window; /* or NULL */
} Launch;

/* launch_flags.c */

extern const Flag launch_flags[];

/* Begins the description with what the flags say. The caller adds the machine and the file, and may
 * set `is_headless`. With `debugs`, the session has a debugger. Close it in any case. */
void launch_describe(Launch *launch, const Arguments *arguments, bool debugs);
/* Adds the machine and the file from the words [MACHINE] [FILE]. Either may be NULL. */
void launch_add_words(Launch *launch, const char *first, const char *second);
/* Puts the flag whose value has made the launch fail before the message. */
void launch_name_fault(const Launch *launch, Kit8Error *error);

/* launch.c */

/* Builds the machine and starts the program. What there is to say is in the front's `lines`. */
bool launch_open(Launch *launch, Kit8Error *error);
/* The three together, for a command line. It prints what there is to say. */
bool launch_from_command_line(Launch *launch, const Arguments *arguments, bool debugs,
                              Kit8Error *error);
/* Opens the speaker and the window, where they are wanted and can be had. */
bool launch_show(Launch *launch, Kit8Error *error);
/* Attends to the window, and runs the machine up to the present. True if there is time to sleep. */
bool launch_turn(Launch *launch);
/* Closes the window, writes what the flags ask for at the end, and checks the condition. It adds
 * what --print asks for to `printed`. A failure that has no message is in the front's `lines`. */
bool launch_finish(Launch *launch, Kit8Buffer *printed, Kit8Error *error);
void launch_close(Launch *launch);
/* Both, for a command line, and the first only with `has_run`. It prints what there is to say. */
bool launch_end(Launch *launch, bool has_run, Kit8Error *error);

#endif
