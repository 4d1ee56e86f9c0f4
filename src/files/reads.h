/* Reading through another host: noting which files are read, or trying one in silence. */
#ifndef FILES_READS_H
#define FILES_READS_H

#include "base/base.h"
#include "kit8/program.h"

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

/* Whether the file gives a program for that machine. Nothing is reported to the host. */
bool reads_as_program(const Kit8Host *host, const char *path, const Kit8MachineInfo *machine);

#endif
