/* The inside of saved states. */
#ifndef CORE_STATE_H
#define CORE_STATE_H

#include "core/machine.h"
#include "kit8/state.h"

/* Raise it with any change of the fields, and keep reading the older ones. */
enum { STATE_VERSION = 2 };

/* A state starts with this, and its version. */
#define STATE_MARK "kit8 state "

/* state_file.c: the first line and the last */
void state_begin(Kit8Buffer *state);
/* Adds the checksum of all from `start` on. */
void state_seal(Kit8Buffer *state, size_t start);
/* Checks both, and opens the fields between them. Close them either way. */
void state_open(Fields *fields, const void *bytes, size_t size);

/* state_inputs.c */
void keyboard_fields(Fields *fields, Kit8Machine *machine);
void deck_fields(Fields *fields, Deck *deck);

#endif
