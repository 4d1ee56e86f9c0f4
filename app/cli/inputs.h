/* The files that `convert` and `info` are given, as contents. */
#ifndef CLI_INPUTS_H
#define CLI_INPUTS_H

#include "kit8/kit8.h"

typedef struct Inputs {
    Kit8Relay *relay;
    Kit8Contents *contents;
} Inputs;

/* `setup` and `flags` are as for kit8_contents_new(). */
Inputs inputs_open(const Kit8Setup *setup, unsigned flags);
void inputs_close(Inputs *inputs);
/* Without `takes_all`, an archive gives only its likeliest file. */
bool inputs_add(Inputs *inputs, const char *path, bool takes_all, Kit8Error *error);

/* These print on standard error. */
void inputs_print_warnings(const Kit8File *file);
/* The line starts with `lead`. */
void inputs_print_failure(const char *lead, const Kit8Error *failure);

#endif
