/* Keeps standard input and output for the protocol. Whatever else the process prints goes to
 * standard error. */
#ifndef DAP_STREAMS_H
#define DAP_STREAMS_H

#include "kit8/base.h"

typedef struct Streams {
    int input;
    int output;
} Streams;

bool streams_open(Streams *streams, Kit8Error *error);
void streams_close(Streams *streams);

/* Adds what comes within that time. Returns false at the end of the input. */
bool streams_read(const Streams *streams, double seconds, Kit8Buffer *input);
/* Returns false if the editor has gone. */
bool streams_write(const Streams *streams, const Kit8Buffer *output);

#endif
