/* The commands that move, and those that say where to stop. */
#include <ctype.h>
#include <string.h>

#include "base/message.h"
#include "debug/commands.h"
#include "kit8/scenario.h"

enum { BACKWARDS = 0x100, MOST_REPEATS = 1000000, READS = 1, WRITES = 2 };

static bool step(Order *order)
{
    uint64_t count = 1;
    if (*order->rest && !order_read_count(order, order->rest, MOST_REPEATS, &count)) {
        return false;
    }
    const int variant = order->command->variant;
    kit8_debugger_go(order->debugger, (Kit8Motion)(variant & ~BACKWARDS), variant & BACKWARDS);
    order->debugger->goal.repeats = count - 1;
    return true;
}

static bool go_on(Order *order)
{
    Kit8Debugger *debugger = order->debugger;
    Cycle duration = KIT8_NEVER;
    if (*order->rest &&
        !kit8_parse_duration(debugger->machine->type->info, order->rest, &duration, order->error)) {
        return false;
    }
    kit8_debugger_go(debugger, KIT8_CONTINUE, false);
    debugger->goal.deadline = debugger->machine->now + duration;
    debugger->goal.stops_at_end = !*order->rest;
    return true;
}

static bool go_until(Order *order)
{
    Kit8Debugger *debugger = order->debugger;
    const char *condition = order_cut_at(order, " if ");
    Kit8Point place;
    if (!order_read_place(order, &place)) {
        return false;
    }
    place.condition = condition;
    if (!kit8_debugger_add_point(debugger, &place, order->error)) {
        return false;
    }
    debugger->points.items[debugger->points.count - 1]->is_temporary = true;
    debugger->last_number--;
    kit8_debugger_go(debugger, KIT8_CONTINUE, order->command->variant & BACKWARDS);
    debugger->goal.stops_at_end = !debugger->goal.backwards;
    return true;
}

static bool go_back(Order *order)
{
    Cycle from;
    const bool ok = order_read_past(order, order->rest, &from);
    if (ok) {
        kit8_history_seek(order->debugger->machine, from);
        kit8_debugger_pause(order->debugger);
        kit8_debugger_describe_stop(order->debugger, order->answer);
    }
    return ok;
}

static bool find_writer(Order *order)
{
    uint16_t address;
    const bool ok = debugger_evaluate_address(order->debugger, order->rest, &address, order->error);
    if (ok) {
        kit8_debugger_go_to_writer(order->debugger, address);
    }
    return ok;
}

static bool add_point(Order *order, Kit8Point *point, const char *condition)
{
    point->condition = condition;
    const Kit8Point *added = kit8_debugger_add_point(order->debugger, point, order->error);
    if (added) {
        show_point(order->debugger, added, order->answer);
    }
    return added != NULL;
}

static bool add_break(Order *order)
{
    const char *condition = order_cut_at(order, " if ");
    Kit8Point place;
    return order_read_place(order, &place) && add_point(order, &place, condition);
}

/* A symbol goes before a signal of the same name, unless the word `signal` stands before it. */
static bool add_watch(Order *order)
{
    Kit8Debugger *debugger = order->debugger;
    const char *condition = order_cut_at(order, " if ");
    const bool is_port = strncmp(order->rest, "port ", 5) == 0;
    const bool is_signal = strncmp(order->rest, "signal ", 7) == 0;
    if (is_port || is_signal) {
        order_take_word(order);
    }
    const char *last = order_cut_at(order, "..");
    SignalPlace place;
    Kit8Point point = {is_port ? KIT8_WATCH_PORT : KIT8_WATCH_MEMORY, .name = order->rest,
                       .on_read = order->command->variant & READS,
                       .on_write = order->command->variant & WRITES};
    if (is_signal || (!is_port && !debugger_find_symbol(debugger, order->rest) &&
                      machine_find_signal(debugger->machine, order->rest, &place, NULL))) {
        point.kind = KIT8_WATCH_SIGNAL;
        return add_point(order, &point, condition);
    }
    if (debugger->is_at_basic_level && !is_port && !last && isalpha((unsigned char)*order->rest)) {
        point.kind = KIT8_WATCH_VARIABLE;
        return add_point(order, &point, condition);
    }
    return debugger_evaluate_address(debugger, order->rest, &point.first, order->error) &&
           (!last || debugger_evaluate_address(debugger, last, &point.last, order->error)) &&
           (!last || point.last >= point.first ||
            kit8_fail(order->error, KIT8_BAD_USAGE,
                      MESSAGE("range-backwards", "the range ends before it starts"))) &&
           add_point(order, &point, condition);
}

static bool list_points(Order *order)
{
    const Kit8Point *point;
    for (size_t i = 0; (point = kit8_debugger_point_at(order->debugger, i)); i++) {
        show_point(order->debugger, point, order->answer);
    }
    kit8_buffer_print(order->answer, "%s",
                      order->debugger->points.count ? "" : "There are none.\n");
    return true;
}

static bool delete_points(Order *order)
{
    uint64_t number;
    if (!*order->rest) {
        points_free(order->debugger, false);
        return true;
    }
    return order_read_count(order, order->rest, INT32_MAX, &number) &&
           (kit8_debugger_remove_point(order->debugger, (int)number) ||
            kit8_fail(order->error, KIT8_BAD_USAGE,
                      MESSAGE("no-such-point", "there is no point %d; `points` lists them"),
                      (int)number));
}

static bool set_level(Order *order)
{
    const bool ok =
        kit8_debugger_set_basic_level(order->debugger, order->command->variant, order->error);
    if (ok) {
        order->debugger->stop = (Hit){KIT8_STOP_PAUSE};
        kit8_debugger_describe_stop(order->debugger, order->answer);
    }
    return ok;
}

const DebugCommand moving_commands[] = {
    {"step", "s", "[N]", "one line on, into calls", step, KIT8_STEP_INTO},
    {"next", "n", "[N]", "one line on, over calls and interrupts", step, KIT8_STEP_OVER},
    {"finish", "f", "", "on to the end of this routine", step, KIT8_STEP_OUT},
    {"stepi", "si", "[N]", "one instruction on", step, KIT8_STEP_INSTRUCTION},
    {"continue", "c", "[TIME]", "runs until something stops it, or for that long", go_on},
    {"until", "u", "PLACE [if VALUE]", "runs up to there", go_until},
    {"rstep", "rs", "[N]", "one line back, into calls", step, BACKWARDS | KIT8_STEP_INTO},
    {"rnext", "rn", "[N]", "one line back, over calls and interrupts", step,
     BACKWARDS | KIT8_STEP_OVER},
    {"rfinish", "rf", "", "back to the call of this routine", step, BACKWARDS | KIT8_STEP_OUT},
    {"rstepi", "rsi", "[N]", "one instruction back", step, BACKWARDS | KIT8_STEP_INSTRUCTION},
    {"rcontinue", "rc", "", "runs backwards until something stops it", step,
     BACKWARDS | KIT8_CONTINUE},
    {"runtil", "ru", "PLACE [if VALUE]", "runs backwards to there", go_until, BACKWARDS},
    {"back", NULL, "TIME", "goes back by that long", go_back},
    {"who", NULL, "ADDR", "goes back to what last wrote this byte", find_writer},
    {"break", "b", "PLACE [if VALUE]", "stops there", add_break},
    {"watch", "w", "WHAT [if VALUE]",
     "stops at a write to ADDR[..ADDR] or `port` N, or a change of a signal or variable", add_watch,
     WRITES},
    {"rwatch", NULL, "WHAT [if VALUE]", "stops at a read", add_watch, READS},
    {"awatch", NULL, "WHAT [if VALUE]", "stops at either", add_watch, READS | WRITES},
    {"points", NULL, "", "lists the breakpoints and watchpoints", list_points},
    {"delete", "d", "[N]", "takes one away, or all", delete_points},
    {"basic", NULL, "", "goes by lines of BASIC from now on", set_level, true},
    {"code", NULL, "", "goes by machine code from now on", set_level, false},
    {0},
};
