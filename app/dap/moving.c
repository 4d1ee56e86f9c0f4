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
    session_pause(&request->adapter->launch.session, true);
    return true;
}

static bool list_threads(Request *request)
{
    json_t *threads = request_list(request, "threads");
    if (request->debugger) {
        const Kit8MachineInfo *machine = request->adapter->launch.setup.machine;
        json_array_append_new(
            threads, json_pack("{s:i, s:s}", "id", ONLY_THREAD, "name", machine->board->title));
    }
    return true;
}

static Belief truth(const Adapter *adapter)
{
    const Session *session = &adapter->launch.session;
    return (Belief){kit8_debugger_is_going(adapter->debugger) || session->back_until > 0,
                    session->stops, kit8_now(session->machine), adapter_pc(adapter),
                    kit8_debugger_is_at_basic_level(adapter->debugger)};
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

static void tell_notices(Adapter *adapter)
{
    Session *session = &adapter->launch.session;
    kit8_buffer_add(&adapter->console, session->notices.data, session->notices.size);
    kit8_buffer_free(&session->notices);
    if (session->message_is_error && session->message_until != adapter->complaint_until) {
        adapter->complaint_until = session->message_until;
        kit8_buffer_print(&adapter->console, "%s\n", session->message);
    }
}

/* With --watch, a program whose file is saved starts again. */
static void follow_reload(Adapter *adapter)
{
    const Session *session = &adapter->launch.session;
    if (session->loaded_stamp != adapter->loaded_stamp && session->stops != adapter->belief.stops &&
        !session->message_is_error && !adapter->is_at_entry) {
        breakpoints_renew(adapter);
        adapter->is_at_entry = true;
    }
    adapter->loaded_stamp = session->loaded_stamp;
}

void moving_tell_news(Adapter *adapter)
{
    tell_notices(adapter);
    follow_reload(adapter);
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
