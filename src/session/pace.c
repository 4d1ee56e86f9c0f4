/* Time: running at the pace of the clock, pausing, going back, and the end of a run. */
#include <math.h>
#include <stdlib.h>

#include "base/text.h"
#include "session/session.h"

/* After a longer stall the machine goes on from where it was, and does not hurry to catch up. */
static const double longest_stall = 0.1;
enum { SLICES_A_SECOND = 50 };
/* How often memory that is kept in a file is written, if it has changed. */
static const double keeping_seconds = 0.5;

static const double back_speed = 2;
/* A terminal tells of no key going up, so a tap lasts until a held key would repeat. */
static const double least_back_seconds = 0.5;
static const double back_step_seconds = 1.0 / 30;

/* Stopping */

bool kit8_session_is_paused(const Kit8Session *session)
{
    const Kit8Debugger *debugger = session->seat.debugger;
    return debugger ? !kit8_debugger_is_going(debugger) : session->pace.is_paused;
}

static void take_stop(Kit8Session *session, Kit8Stop stop)
{
    Pace *pace = &session->pace;
    if (stop.reason == KIT8_NOT_STOPPED) {
        return;
    }
    buffer_clear(&pace->stop_message);
    kit8_buffer_print(&pace->stop_message, "%s", stop.message);
    pace->stop = (Kit8Stop){stop.reason, stop.point, kit8_buffer_text(&pace->stop_message)};
    pace->owed = 0;
    session_follow_recording(session);
    session_tell(session, KIT8_EVENT_STOPPED, NULL, NULL, NULL);
}

Kit8Stop kit8_session_last_stop(const Kit8Session *session)
{
    return session->pace.stop;
}

void kit8_session_pause(Kit8Session *session, bool paused)
{
    Kit8Debugger *debugger = session->seat.debugger;
    session->pace.is_paused = paused;
    if (debugger && paused) {
        kit8_debugger_pause(debugger);
    } else if (debugger && !kit8_debugger_is_going(debugger)) {
        kit8_debugger_go(debugger, KIT8_CONTINUE, false);
    }
    if (paused && session->seat.machine) {
        take_stop(session, (Kit8Stop){KIT8_STOP_PAUSE, 0, ""});
    }
}

void kit8_session_seek(Kit8Session *session, Kit8Cycle cycle)
{
    if (session->seat.machine) {
        kit8_history_seek(session->seat.machine, cycle);
        kit8_session_pause(session, true);
    }
}

/* The end of a run */

void session_free_end(Kit8Session *session)
{
    RunEnd *end = &session->end;
    kit8_condition_free(end->condition);
    free(end->condition_text);
    free(end->limit_text);
    *end = (RunEnd){KIT8_NEVER};
}

void session_renew_condition(Kit8Session *session)
{
    RunEnd *end = &session->end;
    const bool had_one = end->condition != NULL;
    kit8_condition_free(end->condition);
    end->condition = end->condition_text
                         ? kit8_condition_new(session->seat.machine, end->condition_text, NULL)
                         : NULL;
    if (had_one && !end->condition) {
        session_say(session, message_new(KIT8_WARNING,
                                         MESSAGE("condition-unfit",
                                                 "`%s` cannot hold on the machine as it is now"),
                                         end->condition_text));
    }
}

Kit8Ending kit8_session_ending(const Kit8Session *session)
{
    return session->end.ending;
}

bool kit8_session_check_condition(Kit8Session *session, Kit8Error *error)
{
    const RunEnd *end = &session->end;
    if (!end->condition_text || end->ending == KIT8_ENDED_BY_CONDITION) {
        return true;
    }
    Kit8Buffer seen = {0};
    if (end->condition) {
        kit8_condition_describe(session->seat.machine, end->condition, &seen);
    } else {
        kit8_buffer_print(&seen, "another set-up");
    }
    if (end->ending == KIT8_ENDED_BY_TIME) {
        kit8_fail(error, KIT8_BAD_INPUT,
                  MESSAGE("condition-not-in-time", "expected %s by %s, saw %s"),
                  end->condition_text, end->limit_text, kit8_buffer_text(&seen));
    } else {
        kit8_fail(error, KIT8_BAD_INPUT,
                  MESSAGE("condition-interrupted", "expected %s before the interrupt, saw %s"),
                  end->condition_text, kit8_buffer_text(&seen));
    }
    kit8_buffer_free(&seen);
    return false;
}

/* Going back */

void kit8_session_hold_back(Kit8Session *session, bool held)
{
    Pace *pace = &session->pace;
    pace->is_back_held = held && session->seat.machine;
    if (pace->is_back_held) {
        session_end_recording(session);
        pace->back_owed = pace->is_going_back ? pace->back_owed : 0;
        pace->back_until = pace->clock + least_back_seconds;
        pace->is_going_back = true;
    }
}

bool kit8_session_is_going_back(const Kit8Session *session)
{
    return session->pace.is_going_back;
}

static void step_back(Kit8Session *session, double seconds)
{
    Kit8Machine *machine = session->seat.machine;
    const double clock_hz = machine->setup.machine->clock_hz;
    const Kit8HistorySpan span = kit8_history_span(machine);
    const double to = fmax((double)machine->now - seconds * clock_hz, (double)span.first);
    const double back = ((double)span.last - to) / clock_hz;
    kit8_history_seek(machine, (Kit8Cycle)to);
    session_say(session, to > (double)span.first
                             ? message_new(KIT8_NOTE, MESSAGE("gone-back", "back by %.1f s"), back)
                             : message_new(KIT8_NOTE,
                                           MESSAGE("gone-back-to-start",
                                                   "back by %.1f s, which is as far as it goes"),
                                           back));
}

static void go_back(Kit8Session *session, double passed)
{
    Pace *pace = &session->pace;
    Kit8Machine *machine = session->seat.machine;
    pace->back_owed += passed;
    if (pace->back_owed >= back_step_seconds) {
        step_back(session, pace->back_owed * back_speed);
        pace->back_owed = 0;
    }
    if (pace->is_back_held || pace->clock < pace->back_until) {
        return;
    }
    pace->is_going_back = false;
    if (session->seat.debugger) {
        kit8_session_pause(session, true);
    } else {
        kit8_history_take_over(machine);
        session_follow_recording(session);
    }
}

/* Running */

void kit8_session_set_drift(Kit8Session *session, double factor)
{
    session->pace.drift = factor >= 0.5 && factor <= 2 ? factor : 1;
}

void kit8_session_set_fast(Kit8Session *session, bool fast)
{
    session->pace.is_fast = fast;
}

bool kit8_session_is_fast(const Kit8Session *session)
{
    return session->pace.is_fast;
}

bool kit8_session_is_audible(const Kit8Session *session)
{
    return session->pace.is_audible;
}

/* It hurries through what only keeps a person waiting: pasted text, and a tape. */
static bool is_unbounded(const Kit8Session *session)
{
    const Pace *pace = &session->pace;
    return pace->is_fast || pace->speed == 0 ||
           kit8_is_at_chore(session->seat.machine, !pace->takes_real_tape_time);
}

static void run_for(Kit8Session *session, Cycle cycles)
{
    Kit8Machine *machine = session->seat.machine;
    RunEnd *end = &session->end;
    const Cycle limit = earlier(machine->now + cycles, end->limit);
    if (session->seat.debugger) {
        take_stop(session, kit8_debugger_run(session->seat.debugger, limit));
    } else if (!end->condition) {
        kit8_run_to(machine, limit);
    } else if (kit8_run_until(machine, end->condition, limit)) {
        end->ending = KIT8_ENDED_BY_CONDITION;
    }
    if (end->ending == KIT8_NOT_ENDED && machine->now >= end->limit) {
        end->ending = KIT8_ENDED_BY_TIME;
    }
}

static void look_after_files(Kit8Session *session)
{
    Pace *pace = &session->pace;
    session_serve_tape(session);
    session_follow_recording(session);
    session_tell_notices(session);
    if (pace->clock >= pace->next_keeping) {
        pace->next_keeping = pace->clock + keeping_seconds;
        session_keep_memory(session);
    }
}

/* At any other speed than 1 the sound would not fit the time, so it is not heard. */
static bool run_slice(Kit8Session *session, double passed)
{
    Pace *pace = &session->pace;
    const Kit8Machine *machine = session->seat.machine;
    const double clock_hz = machine->setup.machine->clock_hz;
    const bool hurries = is_unbounded(session);
    const bool is_real_time = !hurries && pace->speed == 1;
    if (passed > 0) {
        pace->owed =
            fmin(pace->owed, 1) + passed * clock_hz * (is_real_time ? pace->drift : pace->speed);
    }
    const double cycles = fmin(hurries ? INFINITY : pace->owed, clock_hz / SLICES_A_SECOND);
    if (cycles < 1) {
        return false;
    }
    const Cycle before = machine->now;
    pace->is_audible = is_real_time;
    run_for(session, (Cycle)cycles);
    pace->is_audible = false;
    const bool is_paused = kit8_session_is_paused(session);
    pace->owed = hurries || is_paused ? 0 : pace->owed - ((double)machine->now - (double)before);
    look_after_files(session);
    if (session->end.ending != KIT8_NOT_ENDED) {
        session_tell(session, KIT8_EVENT_ENDED, NULL, NULL, NULL);
        return false;
    }
    return !is_paused && (pace->owed >= 1 || is_unbounded(session));
}

bool kit8_session_advance(Kit8Session *session, double seconds)
{
    Kit8Debugger *debugger = session->seat.debugger;
    const double passed = seconds > 0 ? fmin(seconds, longest_stall) : 0;
    if (!session->seat.machine || session->end.ending != KIT8_NOT_ENDED) {
        return false;
    }
    session->pace.clock += passed;
    if (session->pace.is_going_back) {
        go_back(session, passed);
        return false;
    }
    if (kit8_session_is_paused(session)) {
        return false;
    }
    if (debugger && kit8_debugger_is_going_back(debugger)) {
        take_stop(session, kit8_debugger_run(debugger, 0));
        return !kit8_session_is_paused(session);
    }
    session_attend_keys(session);
    return run_slice(session, passed);
}
