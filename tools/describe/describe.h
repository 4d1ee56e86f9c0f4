/* Writes the man page, the completions and the desktop's files from the program's own tables. Each
 * function here gives what its name, in capitals and between two @, stands for in a template. */
#ifndef DESCRIBE_DESCRIBE_H
#define DESCRIBE_DESCRIBE_H

#include "cli/cli.h"

/* manual.c: roff */
void manual_commands(Kit8Buffer *out);
void manual_machines(Kit8Buffer *out);

/* words.c: the branches of a shell's `case` */
void word_table(Kit8Buffer *out);

/* desktop.c */
void desktop_actions(Kit8Buffer *out);
void mime_names(Kit8Buffer *out);
void mime_types(Kit8Buffer *out);

#endif
