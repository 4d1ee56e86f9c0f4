/* The debugger's command language. */
#ifndef DEBUG_COMMANDS_H
#define DEBUG_COMMANDS_H

#include "debug/show.h"

typedef struct DebugCommand DebugCommand;

/* One line, being done. */
typedef struct Order {
    Kit8Debugger *debugger;
    const DebugCommand *command;
    const char *line;
    char *rest; /* after the command's name, with no blanks around it; it may be cut up */
    Kit8Buffer *answer;
    Kit8Error *error;
} Order;

struct DebugCommand {
    const char *name;
    const char *alias;
    const char *usage; /* "" if it takes nothing; it needs something unless this starts with [ */
    const char *help;
    bool (*run)(Order *order);
    int variant;
};

/* Each ends with a NULL name. */
extern const DebugCommand moving_commands[], looking_commands[], changing_commands[];

/* Cuts the next word off the rest. "" if there is none. */
const char *order_take_word(Order *order);
/* Cuts off what follows `separator`, and returns it; or NULL. */
const char *order_cut_at(Order *order, const char *separator);
/* A decimal number from 1 to `most`. */
bool order_read_count(const Order *order, const char *text, uint64_t most, uint64_t *count);
/* An address, FILE:LINE, or a line of BASIC, as a breakpoint. Its name lies in the rest. */
bool order_read_place(Order *order, Kit8Point *place);
/* The time that lies a duration before now. */
bool order_read_past(const Order *order, const char *duration, Cycle *from);

#endif
