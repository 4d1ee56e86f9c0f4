#include "host/progress.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "host/clock.h"
#include "kit8/base.h"

enum { BAR_WIDTH = 24, NAME_WIDTH = 30 };

static const double first_seconds = 0.2;
static const double next_seconds = 0.1;

Progress progress_start(const char *name)
{
    return (Progress){
        name, name && isatty(STDERR_FILENO) ? clock_seconds() + first_seconds : INFINITY, false};
}

void progress_show(Progress *progress, double done, double total)
{
    if (progress->next == INFINITY || clock_seconds() < progress->next) {
        return;
    }
    const double share = total > 0 ? fmin(1, done / total) : 0;
    const char *slash = strrchr(progress->name, '/');
    char name[NAME_WIDTH + 1];
    snprintf(name, sizeof name, "%s", slash ? slash + 1 : progress->name);
    Kit8Buffer line = {0};
    kit8_buffer_add_printable(&line, name);
    kit8_buffer_print(&line, " [");
    for (int i = 0; i < BAR_WIDTH; i++) {
        kit8_buffer_add(&line, i < share * BAR_WIDTH ? "#" : "-", 1);
    }
    fprintf(stderr, "\r%s] %3.0f%%  %d:%02d\033[K", kit8_buffer_text(&line), 100 * share,
            (int)done / 60, (int)done % 60);
    kit8_buffer_free(&line);
    progress->next = clock_seconds() + next_seconds;
    progress->is_shown = true;
}

void progress_end(Progress *progress)
{
    if (progress->is_shown) {
        fputs("\r\033[K", stderr);
    }
}
