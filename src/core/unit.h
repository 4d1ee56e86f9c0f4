/* A unit is a machine's board or one of its add-ons. Both describe and draw themselves alike. */
#ifndef CORE_UNIT_H
#define CORE_UNIT_H

#include "base/fields.h"
#include "kit8/machine.h"

typedef struct Unit Unit;
typedef struct PanelBuilder PanelBuilder;

typedef struct UnitType {
    Kit8UnitInfo info;
    size_t state_size;
    /* So many bytes at the start of the state outlast the power, and start as `blank`. An option
     * that is a file keeps them there. */
    size_t kept_size;
    uint8_t blank;

    bool repeats;  /* each `attach` adds another */
    bool restarts; /* plugging it in switches the machine off and on */

    /* Any of these may be NULL. */
    /* Fails with the reason unless it can go with the machine and the other add-ons. */
    bool (*fits)(const Kit8Machine *machine, const int *options, Kit8Error *error);
    void (*power_on)(Unit *unit); /* the state is all zero; options and inputs are set */
    /* After each `attach`. `named` has a bit for each option that it gave. */
    void (*attached)(Unit *unit, uint32_t named, bool is_new);
    void (*input_changed)(Unit *unit, int input);
    uint64_t (*signal)(Unit *unit, int signal);
    void (*draw)(Unit *unit, PanelBuilder *panel);
    Kit8Screen (*paper)(Unit *unit); /* of a printer */
    /* Lists all of the state, for saving and loading; see base/fields.h. Before it is saved, what
     * runs behind is caught up. When it is loaded, the unit is powered on and wired. */
    void (*fields)(Fields *fields, Unit *unit);
    void (*describe)(Unit *unit, Kit8Buffer *text); /* as kit8_describe_chips() */

    /* How an add-on meets its machine's bus. Its type is that machine's affair. */
    const void *wiring;
} UnitType;

enum { UNIT_INPUT_LIMIT = 16 };

struct Unit {
    const UnitType *type;
    Kit8Machine *machine;
    int options[KIT8_OPTION_LIMIT];
    uint32_t inputs[UNIT_INPUT_LIMIT];
    char *file;          /* for the kept bytes, or NULL */
    uint8_t *in_file;    /* what it holds */
    max_align_t state[]; /* plain data with no pointers, so that a snapshot is a copy */
};

Unit *unit_new(const UnitType *type, Kit8Machine *machine, const int *options);
void unit_free(Unit *unit);
void unit_power_on(Unit *unit);

static inline void *unit_state(const Unit *unit)
{
    return (void *)unit->state;
}

static inline Unit *unit_of_state(void *state)
{
    return (Unit *)((char *)state - offsetof(Unit, state));
}

/* A number option that goes up to this is an address, and may be written in hexadecimal. */
enum { OPTION_LAST_ADDRESS = 0xFFFF };

void options_set_defaults(const Kit8Option *list, int *values);
/* `assignment` is "KEY=VALUE". Returns the option's index, or -1. */
int options_assign(const Kit8Option *list, int *values, const char *assignment, Kit8Error *error);
/* The value as it is written. */
void option_text(const Kit8Option *option, int value, char text[static 32]);
/* Finds `word` in "a|b|c". Returns its place, or -1. */
int choice_index(const char *choices, const char *word);
int choice_count(const char *choices);

#endif
