/* A hash table from names, in either case, to numbers. Start from {0}. */
#ifndef ASM_NAMES_H
#define ASM_NAMES_H

#include "base/base.h"

typedef struct NameSlot {
    char *name;
    int value;
} NameSlot;

typedef struct Names {
    NameSlot *slots;
    size_t capacity;
    size_t count;
} Names;

/* -1 if it is not there. */
int names_find(const Names *names, const char *name);
void names_set(Names *names, const char *name, int value);
void names_free(Names *names);

/* A name in the table that `name` may be a slip for, or NULL. */
const char *names_suggest(const Names *names, const char *name);

#endif
