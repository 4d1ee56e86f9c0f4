/* Keeps standard input and output for the protocol. Whatever else the process prints goes to
 * standard error, or is caught to be shown in the editor. */
#ifndef DAP_STREAMS_H
#define DAP_STREAMS_H

#include <stdio.h>

#include "kit8/base.h"

typedef struct Streams {
    int input;
    int output;
    int errors;
    FILE *caught;
} Streams;

bool streams_open(Streams *streams, Kit8Error *error);
void streams_close(Streams *streams);

/* Adds what comes within that time. Returns false at the end of the input. */
bool streams_read(const Streams *streams, double seconds, Kit8Buffer *input);
/* Returns false if the editor has gone. */
bool streams_write(const Streams *streams, const Kit8Buffer *output);

/* What is printed between these two is added to `text`. */
void streams_catch(Streams *streams);
void streams_release(Streams *streams, Kit8Buffer *text);

#endif
