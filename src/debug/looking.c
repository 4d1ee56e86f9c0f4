/* The commands that show and measure. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "debug/commands.h"
#include "kit8/output.h"

enum { TIMED_SECONDS = 10 };

static bool where(Order *order)
{
    Kit8Debugger *debugger = order->debugger;
    const Kit8HistorySpan span = kit8_history_span(debugger->machine);
    debugger->stop = (Hit){KIT8_STOP_PAUSE};
    kit8_debugger_describe_stop(debugger, order->answer);
    kit8_buffer_print(order->answer, "It is ");
    show_duration(debugger, debugger->machine->now, order->answer);
    kit8_buffer_print(order->answer, " after power-on; the history goes from %.3f to %.3f s.\n",
                      (double)span.first / debugger->machine->type->info->clock_hz,
                      (double)span.last / debugger->machine->type->info->clock_hz);
    return true;
}

static bool registers(Order *order)
{
    show_registers(order->debugger, order->answer);
    return true;
}

static bool values(Order *order)
{
    const Kit8ValueGroup group = (Kit8ValueGroup)order->command->variant;
    if (group != KIT8_SIGNALS && !basic_now(order->debugger->machine)) {
        return debugger_check_basic(order->debugger, order->error) &&
               kit8_fail(order->error, KIT8_BAD_USAGE,
                         MESSAGE("basic-not-in-memory", "BASIC is not in memory now"));
    }
    show_values(order->debugger, group, false, order->answer);
    kit8_buffer_print(order->answer, "%s", order->answer->size ? "" : "There are none.\n");
    return true;
}

/* Strings and arrays are no part of expressions, but can be shown by their names. */
static bool print_variable(Order *order)
{
    const Kit8Value *all;
    const size_t count = order->debugger->is_at_basic_level
                             ? kit8_debugger_values(order->debugger, KIT8_BASIC_VARIABLES, &all)
                             : 0;
    for (size_t i = 0; i < count; i++) {
        char name[64];
        text_copy(name, earlier(sizeof name, strcspn(all[i].name, "(") + 1), all[i].name);
        if (same_name(name, order->rest)) {
            kit8_buffer_print(order->answer, "%s = %s\n", all[i].name, all[i].text);
        }
    }
    return order->answer->size > 0;
}

static bool print(Order *order)
{
    Kit8Debugger *debugger = order->debugger;
    double value;
    if (print_variable(order) || !debugger_evaluate(debugger, order->rest, &value, order->error)) {
        return order->answer->size > 0;
    }
    if (debugger->is_at_basic_level || value != floor(value) || value < 0 || value > 0x1p52) {
        kit8_buffer_print(order->answer, "%.10G\n", value);
        return true;
    }
    const uint64_t whole = (uint64_t)value;
    kit8_buffer_print(order->answer, "%0*" PRIX64 " = #%" PRIu64, whole > 0xFF ? 4 : 2, whole,
                      whole);
    for (int bit = 7; whole <= 0xFF && bit >= 0; bit--) {
        kit8_buffer_print(order->answer, "%s%d", bit == 7 ? " = bits " : "",
                          (int)(whole >> bit & 1));
    }
    const char *name = whole > 0xFF && whole < ADDRESS_SPACE
                           ? kit8_debugger_name_of(debugger, (uint16_t)whole)
                           : "";
    kit8_buffer_print(order->answer, "%s%s\n", *name ? " = " : "", name);
    return true;
}

static bool read_stretch(Order *order, uint16_t *address, uint64_t *count)
{
    const char *first = order_take_word(order);
    return (!*first || debugger_evaluate_address(order->debugger, first, address, order->error)) &&
           (!*order->rest || order_read_count(order, order->rest, ADDRESS_SPACE, count));
}

static bool memory(Order *order)
{
    uint16_t address = 0;
    uint64_t count = 64;
    const bool ok = read_stretch(order, &address, &count);
    show_memory(order->debugger, address, ok ? count : 0, order->answer);
    return ok;
}

static bool disassemble(Order *order)
{
    uint16_t address =
        kit8_debugger_back_up(order->debugger, machine_pc(order->debugger->machine), 3);
    uint64_t count = 10;
    const bool ok = read_stretch(order, &address, &count);
    show_code(order->debugger, address, ok ? count : 0, order->answer);
    return ok;
}

static bool list(Order *order)
{
    Kit8Debugger *debugger = order->debugger;
    Kit8Point point = {debugger->is_at_basic_level ? KIT8_BREAK_BASIC_LINE : KIT8_BREAK_ADDRESS,
                       machine_pc(debugger->machine)};
    if (*order->rest && !order_read_place(order, &point)) {
        return false;
    }
    const Kit8Place place = point.kind == KIT8_BREAK_LINE
                                ? (Kit8Place){point.name, point.line}
                                : kit8_debugger_place_of(debugger, point.first);
    if (point.kind == KIT8_BREAK_BASIC_LINE) {
        show_listing(debugger, point.line, INT32_MAX, order->answer);
    } else if (place.path) {
        show_source(debugger, place, order->answer);
    } else {
        show_code(debugger, kit8_debugger_back_up(debugger, point.first, 3), 10, order->answer);
    }
    return true;
}

static bool explain(Order *order)
{
    kit8_buffer_print(order->answer, "%s\n", kit8_debugger_explain(order->debugger));
    return true;
}

static bool frames(Order *order)
{
    show_frames(order->debugger, order->answer);
    return true;
}

static bool chips(Order *order)
{
    show_chips(order->debugger, order->answer);
    return true;
}

static bool display(Order *order)
{
    kit8_display_text(order->debugger->machine, order->answer);
    return true;
}

static bool mark(Order *order)
{
    order->debugger->mark = order->debugger->machine->now;
    return true;
}

static void add_distance(const Order *order, Cycle other, const char *what)
{
    const Cycle now = order->debugger->machine->now;
    show_duration(order->debugger, later(now, other) - earlier(now, other), order->answer);
    kit8_buffer_print(order->answer, " %s %s\n", now < other ? "before" : "after", what);
}

static bool cycles(Order *order)
{
    Kit8Debugger *debugger = order->debugger;
    const Cycle timed = machine_ms(debugger->machine, 1000 * TIMED_SECONDS);
    uint16_t from;
    uint16_t to;
    if (!*order->rest) {
        add_distance(order, debugger->stopped_before, "the last stop");
        add_distance(order, debugger->mark, "the mark");
        return true;
    }
    const char *first = order_take_word(order);
    const bool ok =
        debugger_evaluate_address(debugger, first, &from, order->error) &&
        debugger_evaluate_address(debugger, *order->rest ? order->rest : first, &to, order->error);
    if (ok) {
        debugger_time_between(debugger, later(debugger->machine->now, timed) - timed, from, to,
                              order->answer);
    }
    return ok;
}

static bool profile(Order *order)
{
    Kit8Debugger *debugger = order->debugger;
    const Cycle now = debugger->machine->now;
    const Cycle most = machine_ms(debugger->machine, 1000 * TIMED_SECONDS);
    Cycle from = later(debugger->mark + most, now) - most;
    if (*order->rest && !order_read_past(order, order->rest, &from)) {
        return false;
    }
    if (later(from, kit8_history_span(debugger->machine).first) >= now) {
        return kit8_fail(
            order->error, KIT8_BAD_USAGE,
            MESSAGE("no-time-passed",
                    "no time has passed since the mark; run on first, or give a TIME"));
    }
    debugger_profile(debugger, from, order->answer);
    return true;
}

bool kit8_debugger_end_commands(Kit8Debugger *debugger, Kit8Buffer *answer, Kit8Error *error)
{
    char *path = debugger->trace_path;
    if (!path) {
        return true;
    }
    Kit8Buffer text = {0};
    const size_t count =
        debugger_trace(debugger, earlier(debugger->trace_from, debugger->machine->now), &text);
    const bool ok = debugger->host.write(debugger->host.context, path, kit8_buffer_text(&text),
                                         text.size, error);
    if (ok) {
        kit8_buffer_print(answer, "%zu steps are in ", count);
        kit8_buffer_add_printable(answer, path);
        kit8_buffer_print(answer, ".\n");
    }
    kit8_buffer_free(&text);
    free(path);
    debugger->trace_path = NULL;
    return ok;
}

static bool trace(Order *order)
{
    Kit8Debugger *debugger = order->debugger;
    const char *path = order_take_word(order);
    Cycle from = debugger->machine->now;
    if (!kit8_check_output(NULL, path, KIT8_OUTPUT_TRACE, order->error) ||
        !kit8_debugger_end_commands(debugger, order->answer, order->error) ||
        (*order->rest && !order_read_past(order, order->rest, &from))) {
        return false;
    }
    if (!same_name(path, "off")) {
        debugger->trace_path = text_duplicate(path);
        debugger->trace_from = from;
    }
    return !*order->rest || kit8_debugger_end_commands(debugger, order->answer, order->error);
}

const DebugCommand looking_commands[] = {
    {"where", NULL, "", "the place, the time, and how far back it can go", where},
    {"regs", "r", "", "the registers and flags; * marks what has changed", registers},
    {"print", "p", "VALUE", "works out an expression", print},
    {"mem", "x", "ADDR [N]", "shows memory", memory},
    {"dis", NULL, "[ADDR [N]]", "disassembles", disassemble},
    {"list", "l", "[PLACE]", "shows the source, or the BASIC program", list},
    {"explain", "e", "", "says what the next instruction, or line of BASIC, will do", explain},
    {"stack", "bt", "", "the calls that have led here", frames},
    {"chips", NULL, "", "the state of each chip, in words", chips},
    {"signals", NULL, "", "the signals of the machine and its add-ons", values, KIT8_SIGNALS},
    {"vars", "v", "", "BASIC's variables", values, KIT8_BASIC_VARIABLES},
    {"sysvars", NULL, "", "its system variables", values, KIT8_SYSTEM_VARIABLES},
    {"display", NULL, "", "what the screen or the digits show", display},
    {"mark", NULL, "", "marks this moment; the program's start is marked already", mark},
    {"cycles", NULL, "[ADDR [ADDR]]",
     "the time since the last stop and the mark, or between two addresses", cycles},
    {"profile", NULL, "[TIME]",
     "the time by routine, since the mark (at most 10 s) or in the last TIME", profile},
    {"trace", NULL, "FILE [TIME] | off",
     "writes each step of the last TIME, or from now until `trace off`", trace},
    {0},
};
