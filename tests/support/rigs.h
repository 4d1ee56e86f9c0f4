/* Busy machines, which between them have every add-on; and the means to compare and alter states.
 */
#ifndef TESTS_RIGS_H
#define TESTS_RIGS_H

#include "support/support.h"

typedef struct Rig {
    const char *name;
    const char *machine;
    const char *option;
    const char *source; /* or NULL */
    const char *text;   /* is being typed */
    Kit8DeckMode deck;
    const char *addons[16];
} Rig;

/* Up to a NULL name. */
extern const Rig rigs[];

Kit8Machine *rig_start(const Rig *rig);

/* The caller frees it. */
Kit8Buffer state_of(Kit8Machine *machine);
/* Fails with the first field that differs. */
void assert_same_state(Kit8Machine *a, Kit8Machine *b);
/* Fails with the reason if it is refused. */
Kit8Machine *must_load(const Kit8Buffer *saved);
/* Adds all that can be seen of it through the API, without saving it. */
void look_at_everything(Kit8Machine *machine, Kit8Buffer *seen);

#endif
