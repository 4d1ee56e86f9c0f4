/* The conditions of `expect` and `until`. */
#ifndef SCENARIO_CONDITION_H
#define SCENARIO_CONDITION_H

#include "core/machine.h"
#include "scenario/script.h"

typedef struct ConditionType ConditionType;

/* A byte or a digit to compare; bits that are 0 in `mask` may be anything. */
typedef struct Wanted {
    uint32_t value;
    uint32_t mask;
} Wanted;

struct Kit8Condition {
    const ConditionType *type;
    bool inverted;

    /* Each type uses what it needs of these. */
    int index;        /* of a register or flag */
    const char *name; /* of a signal */
    uint64_t address;
    uint64_t value;
    double amount;
    double percent;
    ARRAY_OF(Wanted) wanted;

    Cycle elapsed;   /* of the last `call` or `until`, or KIT8_NEVER; the runner sets it */
    Cycle next_look; /* while it is being waited for */
};

/* Reads a condition off the words. NULL after a failure. */
Kit8Condition *condition_parse(Kit8Machine *machine, Words *words, bool for_until);
/* Looks once, and adds what it sees to `seen`, which may be NULL. Listening takes time. */
bool condition_holds(Kit8Machine *machine, const Kit8Condition *condition, Kit8Buffer *seen);

#endif
