/* The files that come with kit8: its examples, lessons and template. */
#ifndef CLI_INSTALLED_H
#define CLI_INSTALLED_H

#include "cli/cli.h"

bool installed_print_folder(Kit8Error *error);
/* Runs the command. An input such as examples/MACHINE/FILE that is not in the current folder stands
 * for the one that came with kit8. */
bool installed_run_with_examples(Arguments *arguments, Kit8Error *error);

/* The folder with the file `mark` in it, which lies at one of two ways from the program: that of an
 * installed one, or of one in build/. NULL if there is none; else the caller frees it. */
char *installed_folder(const char *from_bin, const char *from_build, const char *mark);

#endif
