/* A progress bar on standard error. It shows only on a terminal, and only once work takes long. */
#ifndef HOST_PROGRESS_H
#define HOST_PROGRESS_H

#include <stdbool.h>

typedef struct Progress {
    const char *name;
    double next; /* when it is to be drawn */
    bool is_shown;
} Progress;

/* With no name it shows nothing. */
Progress progress_start(const char *name);
/* `total` is 0 if it is not known. Both are seconds of a recording. */
void progress_show(Progress *progress, double done, double total);
/* Takes it off the screen. */
void progress_end(Progress *progress);

#endif
