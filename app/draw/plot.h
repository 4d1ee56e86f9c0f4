/* A picture of recordings: how loud they are, with their programs, blocks and bad spots. */
#ifndef DRAW_PLOT_H
#define DRAW_PLOT_H

#include "kit8/kit8.h"

enum { PLOT_RECORDING_LIMIT = 8 };

/* There is a name for each of the rescue's recordings. */
bool plot_save(const Kit8Rescue *rescue, const char *const *names, size_t count, const char *path,
               Kit8Error *error);

#endif
