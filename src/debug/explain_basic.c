/* One sentence on a line of BASIC: what its kind does, and what it will do this time. The second
 * part is found by running the line on a copy of the machine. */
#include <math.h>
#include <string.h>

#include "debug/debugger.h"

/* A line that takes longer, as one that waits for a key does, is not followed to its end. */
enum { LONGEST_LINE_MS = 400, END_CHECK_MS = 10, TOLD_VARIABLES = 3 };

typedef struct Effects {
    Kit8Buffer before; /* each variable as a line "NAME VALUE", after a first line's end */
    Kit8Buffer *text;
    int count;
} Effects;

static void begin_effect(Effects *effects)
{
    kit8_buffer_print(effects->text, "%s", effects->count++ == 0 ? ": " : ", ");
}

static void note_variable(void *context, const char *name, const char *value, double number)
{
    (void)number;
    kit8_buffer_print(context, "%s %s\n", name, value);
}

static void tell_if_changed(void *context, const char *name, const char *value, double number)
{
    Effects *effects = context;
    Kit8Buffer line = {0};
    kit8_buffer_print(&line, "\n");
    note_variable(&line, name, value, number);
    if (effects->count < TOLD_VARIABLES &&
        !strstr(kit8_buffer_text(&effects->before), kit8_buffer_text(&line))) {
        begin_effect(effects);
        if (isnan(number)) {
            kit8_buffer_print(effects->text, "%s becomes %s", name, value);
        } else {
            kit8_buffer_print(effects->text, "%s becomes %.8G", name, number);
        }
    }
    kit8_buffer_free(&line);
}

/* Returns whether it has come to a line, or to the program's end. */
static bool run_line(Kit8Machine *machine, bool *has_ended)
{
    const Cycle limit = machine->now + machine_ms(machine, LONGEST_LINE_MS);
    while (machine->now < limit && !*has_ended) {
        const Cycle check = machine->now + machine_ms(machine, END_CHECK_MS);
        for (Step step; machine->now < check;) {
            machine_step(machine, check, true, &step);
            if (step_begins_line(machine, &step)) {
                return true;
            }
        }
        *has_ended = basic_has_ended(machine);
    }
    return *has_ended;
}

static void add_effects(const Kit8Machine *machine, Kit8Buffer *text)
{
    Kit8Machine *copy = machine_copy(machine);
    Effects effects = {.text = text};
    bool has_ended = false;
    kit8_buffer_print(&effects.before, "\n");
    basic_variables(machine, note_variable, &effects.before);
    if (run_line(copy, &has_ended)) {
        basic_variables(copy, tell_if_changed, &effects);
        begin_effect(&effects);
        if (has_ended || basic_line(copy) == NO_LINE) {
            kit8_buffer_print(text, "the program ends");
        } else {
            kit8_buffer_print(text, "it goes on at line %d", basic_line(copy));
        }
    }
    kit8_buffer_free(&effects.before);
    kit8_machine_free(copy);
}

void debugger_explain_line(Kit8Debugger *debugger, Kit8Buffer *text)
{
    const Kit8Machine *machine = debugger->machine;
    const int number = basic_line(machine);
    Kit8Buffer listing = {0};
    if (number != NO_LINE && !basic_has_ended(machine)) {
        basic_list(machine, number, number, &listing);
    }
    char *rest = (char *)listing.data;
    const char *line = listing.size > 0 ? text_next_line(&rest) : NULL;
    if (line) {
        const char *statement = line + strspn(line, " ");
        statement = skip_blanks(statement + strspn(statement, "0123456789"));
        kit8_buffer_print(text, "Line %d ", number);
        if (!debugger->basic->explain || !debugger->basic->explain(statement, text)) {
            kit8_buffer_print(text, "does %s", statement);
        }
        add_effects(machine, text);
        kit8_buffer_print(text, ".");
    } else {
        kit8_buffer_print(text, "%s",
                          basic_now(machine) ? "No line of BASIC is running."
                                             : "BASIC is not in memory now.");
    }
    kit8_buffer_free(&listing);
}
