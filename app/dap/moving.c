/* Running and stepping, and keeping the editor up with it. The window and the console move the
 * machine too, so events come from comparing it with what the editor believes. */
#include <string.h>

#include "dap/adapter.h"

enum { BACKWARDS = 0x100 };

/* Of a line that has more instructions, such as a macro's, only one is to be done. */
static bool line_goes_on(const Request *request)
{
    const uint16_t pc = adapter_pc(request->adapter);
    const size_t size = kit8_debugger_disassemble(request->debugger, pc).size;
    const Kit8Place here = kit8_debugger_place_of(request->debugger, pc);
    const Kit8Place next = kit8_debugger_place_of(request->debugger, (uint16_t)(pc + size));
    return here.path && here.path == next.path && here.line == next.line;
}

static Kit8Motion motion_of(const Request *request)
{
    const Kit8Motion motion = (Kit8Motion)(request->variant & ~BACKWARDS);
    const char *granularity = text_in(request->arguments, "granularity");
    if (!granularity || strcmp(granularity, "instruction") != 0 || motion == KIT8_STEP_OUT ||
        motion == KIT8_CONTINUE) {
        return motion;
    }
    const bool passes_calls = request->variant == KIT8_STEP_OVER && !line_goes_on(request) &&
                              !kit8_debugger_is_at_basic_level(request->debugger);
    return passes_calls ? KIT8_STEP_OVER : KIT8_STEP_INSTRUCTION;
}

/* The command, unlike the motion, stops at the program's end. */
static void run_on(Adapter *adapter)
{
    if (flag_in(adapter->configuration, "noDebug")) {
        kit8_debugger_go(adapter->debugger, KIT8_CONTINUE, false);
    } else {
        adapter_command(adapter, NULL, NULL, "continue");
    }
}

static bool move(Request *request)
{
    if (request->variant == KIT8_CONTINUE) {
        run_on(request->adapter);
        request_set(request, "allThreadsContinued", json_true());
    } else {
        kit8_debugger_go(request->debugger, motion_of(request), request->variant & BACKWARDS);
    }
    request->adapter->belief.is_running = true;
    return true;
}

static bool pause_machine(Request *request)
{
    kit8_session_pause(request->adapter->launch.front.session, true);
    return true;
}

static bool list_threads(Request *request)
{
    json_t *threads = request_list(request, "threads");
    if (request->debugger) {
        const Kit8MachineInfo *machine = front_machine_info(&request->adapter->launch.front);
        json_array_append_new(
            threads, json_pack("{s:i, s:s}", "id", ONLY_THREAD, "name", machine->board->title));
    }
    return true;
}

static Belief truth(const Adapter *adapter)
{
    const Front *front = &adapter->launch.front;
    return (Belief){kit8_debugger_is_going(adapter->debugger) ||
                        kit8_session_is_going_back(front->session),
                    front->stops + front->starts + front->machines, kit8_now(front_machine(front)),
                    adapter_pc(adapter), kit8_debugger_is_at_basic_level(adapter->debugger)};
}

static const char *reason_for(Kit8StopReason reason, const Breakpoint *breakpoint)
{
    switch (reason) {
    case KIT8_STOP_STEP:
        return "step";
    case KIT8_STOP_BREAKPOINT:
        return breakpoint_reason(breakpoint);
    case KIT8_STOP_WATCHPOINT:
        return "data breakpoint";
    case KIT8_STOP_HISTORY:
        return "start of history";
    case KIT8_STOP_END:
        return "end";
    default:
        return "pause";
    }
}

/* A breakpoint in machine code that BASIC has called is to be shown there, and the other way round.
 */
static void tell_stop(Adapter *adapter, const char *reason, Kit8Stop stop)
{
    const Breakpoint *breakpoint = breakpoint_for(adapter, stop.point);
    json_t *body = json_pack("{s:s, s:i, s:b}", "reason",
                             reason ? reason : reason_for(stop.reason, breakpoint), "threadId",
                             ONLY_THREAD, "allThreadsStopped", true);
    if (breakpoint) {
        json_object_set_new(body, "hitBreakpointIds", json_pack("[i]", breakpoint->id));
    }
    if (breakpoint && stop.reason == KIT8_STOP_BREAKPOINT) {
        kit8_debugger_set_basic_level(adapter->debugger, breakpoint->is_in_basic, NULL);
    }
    if (*stop.message) {
        json_object_set_new(body, "description", wire_text(stop.message));
        kit8_buffer_print(&adapter->console, "%s\n", stop.message);
    }
    adapter_send_event(adapter, "stopped", body);
    adapter->belief = truth(adapter);
}

static void leave_entry(Adapter *adapter)
{
    const bool debugs = !flag_in(adapter->configuration, "noDebug");
    const Breakpoint *breakpoint = debugs ? breakpoint_here(adapter) : NULL;
    adapter->is_at_entry = false;
    if (debugs && flag_in(adapter->configuration, "stopOnEntry")) {
        tell_stop(adapter, "entry", (Kit8Stop){.message = ""});
    } else if (breakpoint) {
        tell_stop(adapter, NULL, (Kit8Stop){KIT8_STOP_BREAKPOINT, breakpoint->point, ""});
    } else {
        run_on(adapter);
    }
}

/* The debugger of a machine that the user returns to still has the editor's old points. */
static void follow_machine(Adapter *adapter)
{
    adapter->debugger = kit8_session_debugger(adapter->launch.front.session);
    for (const Kit8Point *point; (point = kit8_debugger_point_at(adapter->debugger, 0));) {
        kit8_debugger_remove_point(adapter->debugger, point->number);
    }
    kit8_debugger_filter_points(adapter->debugger, hits_filter, adapter);
}

void moving_follow_session(Adapter *adapter)
{
    Front *front = &adapter->launch.front;
    front_take_events(front);
    kit8_buffer_add(&adapter->console, front->lines.data, front->lines.size);
    kit8_buffer_free(&front->lines);
    const bool is_new_machine = adapter->machines != front->machines;
    if (is_new_machine) {
        follow_machine(adapter);
    }
    if (is_new_machine || adapter->starts != front->starts) {
        breakpoints_renew(adapter);
    }
    adapter->machines = front->machines;
    adapter->starts = front->starts;
}

/* A program that --watch has started again is treated as at the launch. */
void moving_tell_news(Adapter *adapter)
{
    const Front *front = &adapter->launch.front;
    adapter->is_at_entry |= front->watch.is_on && adapter->starts != front->starts;
    moving_follow_session(adapter);
    if (!adapter->is_configured) {
        return;
    }
    if (adapter->is_at_entry) {
        leave_entry(adapter);
    }
    const Belief old = adapter->belief;
    const Belief now = adapter->belief = truth(adapter);
    if (now.is_running) {
        if (!old.is_running) {
            adapter_send_event(
                adapter, "continued",
                json_pack("{s:i, s:b}", "threadId", ONLY_THREAD, "allThreadsContinued", true));
        }
    } else if (old.is_running || old.stops != now.stops) {
        tell_stop(adapter, NULL, kit8_debugger_run(adapter->debugger, 0));
    } else if (old.cycle != now.cycle || old.pc != now.pc ||
               old.is_at_basic_level != now.is_at_basic_level) {
        tell_stop(adapter, "goto", (Kit8Stop){.message = ""});
    } else if (adapter->has_changed && adapter->takes_invalidation) {
        adapter_send_event(adapter, "invalidated", json_pack("{s:[s]}", "areas", "variables"));
    }
    adapter->has_changed = false;
}

const Handler moving_handlers[] = {
    {"continue", "", move, KIT8_CONTINUE},
    {"next", "granularity:text?", move, KIT8_STEP_OVER},
    {"stepIn", "granularity:text?", move, KIT8_STEP_INTO},
    {"stepOut", "", move, KIT8_STEP_OUT},
    {"stepBack", "granularity:text?", move, BACKWARDS | KIT8_STEP_OVER},
    {"reverseContinue", "", move, BACKWARDS | KIT8_CONTINUE},
    {"pause", "", pause_machine},
    {"threads", "", list_threads, .needs_no_launch = true},
    {0},
};
