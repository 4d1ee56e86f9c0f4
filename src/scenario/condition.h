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
    Kit8Buffer text;

    Cycle elapsed;   /* of the last `call` or `until`, or KIT8_NEVER; the runner sets it */
    Cycle next_look; /* while it is being waited for */
};

typedef enum Watch {
    EVERY_LOOK,
    EVERY_INSTRUCTION,
    ONLY_EXPECT,
} Watch;

typedef bool ConditionParser(Kit8Machine *machine, Words *words, Kit8Condition *condition);
typedef bool ConditionTest(Kit8Machine *machine, const Kit8Condition *condition, Kit8Buffer *seen);

struct ConditionType {
    const char *name;
    Watch watch;
    ConditionParser *parse; /* may be NULL */
    ConditionTest *holds;
};

/* Adds to what a test has seen, if anyone asks. */
void see(Kit8Buffer *seen, const char *format, ...) KIT8_PRINTF(2);

/* screen_conditions.c */
ConditionParser parse_text, parse_row, parse_screen, parse_dots, parse_report;
ConditionTest text_holds, rows_hold, dots_hold, report_holds;

/* Reads a condition off the words. NULL after a failure. */
Kit8Condition *condition_parse(Kit8Machine *machine, Words *words, bool for_until);
/* Looks once, and adds what it sees to `seen`, which may be NULL. Listening takes time. */
bool condition_holds(Kit8Machine *machine, const Kit8Condition *condition, Kit8Buffer *seen);

#endif
