/* How `convert` and `info` show the contents of files. */
#ifndef CLI_EXPLAIN_H
#define CLI_EXPLAIN_H

#include <stdio.h>

#include "kit8/kit8.h"

/* Prints text that may hold anything, with its line feeds. */
void print_lines(FILE *to, const char *text);
/* Such as 1:02.5. */
void explain_time(double seconds, Kit8Buffer *text);
/* Adds its number, times, machine, name and size, in columns. */
void explain_item(const Kit8Item *item, Kit8Buffer *text);
/* Adds the rest of a line: that it is good, mended or damaged. */
void explain_state(const Kit8Find *find, Kit8Buffer *text);
/* Adds a line for each of the first few. */
void explain_doubts(const Kit8Find *find, const char *indent, Kit8Buffer *text);
/* Adds a line, after `prefix`, for each of the first few signals in a recording that could not be
 * read. It adds nothing if there are none. */
void explain_unread(const Kit8Rescue *rescue, size_t recording, const char *prefix,
                    Kit8Buffer *text);
bool explain_by_plot(const Kit8Contents *contents, const char *path, Kit8Error *error);

#endif
