/* A host that passes everything on to another, and notes which files are read. */
#ifndef FILES_READS_H
#define FILES_READS_H

#include "base/base.h"

enum { NOTED_READ_LIMIT = 1000 };

typedef struct Reads {
    Kit8Host host; /* the one to use; it has no `report` */
    Kit8Host inner;
    bool is_noting;
    ARRAY_OF(char *) paths; /* each only once, in the order in which they were first read */
} Reads;

/* `reads` must not move afterwards. */
void reads_set_up(Reads *reads, const Kit8Host *inner);
/* Forgets the paths, and frees them. */
void reads_forget(Reads *reads);

#endif
