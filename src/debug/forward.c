/* Running on to a goal. */
#include <stdio.h>

#include "debug/debugger.h"

/* A signal may change while the CPU is halted, so it is looked at this often. */
enum { SIGNAL_CYCLES = 4 };

void debugger_advance(Kit8Debugger *debugger, Cycle limit, bool by_steps, Step *step)
{
    Kit8Machine *machine = debugger->machine;
    if (by_steps) {
        const bool waits =
            debugger->cpu->is_halted(machine_cpu(machine)) && points_watch_signals(debugger);
        const bool needs_accesses = debugger->is_at_basic_level || debugger->points.count > 0 ||
                                    debugger->goal.quest == QUEST_WRITER;
        machine_step(machine, waits ? earlier(limit, machine->now + SIGNAL_CYCLES) : limit,
                     needs_accesses, step);
        return;
    }
    const CpuStops stops = {.at_halt = debugger->goal.stops_at_end && !machine->type->picture_work,
                            .marks = debugger->points.count > 0 ? debugger->marks : NULL};
    *step = (Step){.start = machine->now};
    step->has_happened =
        machine_run(machine, limit, stops) && !debugger->cpu->is_halted(machine_cpu(machine));
    step->done.is_ready = step->has_happened;
}

bool debugger_may_rest(const Kit8Debugger *debugger, const Step *step)
{
    const uint16_t pc = machine_pc(debugger->machine);
    const SourceLine *line = debugger->knowledge.line_at[pc];
    const Kit8Motion motion = debugger->goal.motion;
    if (!step->has_happened ||
        (debugger->goal.hides_picture &&
         (!step->done.is_ready || machine_is_in_picture(debugger->machine)))) {
        return false;
    }
    return motion == KIT8_STEP_INSTRUCTION || motion == KIT8_STEP_OUT ||
           ((!line || !line->is_code || line->address == pc) &&
            (motion != KIT8_STEP_OVER || step->transfer != TRANSFER_REPEAT));
}

bool debugger_is_at_line(const Kit8Debugger *debugger, const Step *step)
{
    if (!step_begins_line(debugger->machine, step) || basic_line(debugger->machine) == NO_LINE) {
        return false;
    }
    int lines[RETURN_LIMIT];
    const Goal *goal = &debugger->goal;
    return (goal->motion != KIT8_STEP_OVER && goal->motion != KIT8_STEP_OUT) ||
           basic_callers(debugger->machine, lines) + (goal->motion == KIT8_STEP_OUT) <= goal->depth;
}

/* Some routines take data from after their call, and come back by a jump. */
static void follow_calls(Goal *goal, const Step *step, uint16_t top)
{
    if (goal->is_inside) {
        const bool leaves = step->transfer == TRANSFER_RETURN || step->transfer == TRANSFER_JUMP;
        goal->is_inside = !leaves || (int16_t)(top - goal->floor) < 0;
        goal->is_done |= !goal->is_inside && !goal->was_interrupt && goal->motion == KIT8_STEP_OVER;
    } else if (step->transfer == TRANSFER_CALL && goal->motion != KIT8_STEP_INTO &&
               goal->motion != KIT8_STEP_INSTRUCTION) {
        goal->is_inside = true;
        goal->was_interrupt = step->done.is_interrupt;
        goal->floor = step->top;
    } else {
        goal->is_done |= goal->motion != KIT8_STEP_OUT ||
                         (step->transfer == TRANSFER_RETURN && (int16_t)(top - goal->top) > 0);
    }
}

static bool has_arrived(Kit8Debugger *debugger, const Step *step)
{
    Goal *goal = &debugger->goal;
    if (goal->motion == KIT8_CONTINUE) {
        return false;
    }
    if (debugger->is_at_basic_level && goal->motion != KIT8_STEP_INSTRUCTION) {
        return debugger_is_at_line(debugger, step);
    }
    if (step->has_happened && !(goal->hides_picture && step->is_picture)) {
        follow_calls(goal, step, machine_stack_top(debugger->machine));
    }
    return goal->is_done && !goal->is_inside && debugger_may_rest(debugger, step);
}

/* Keys that are still to come may yet wake it. */
static bool has_ended(const Kit8Debugger *debugger, Hit *hit)
{
    const Kit8Machine *machine = debugger->machine;
    const CpuType *cpu = debugger->cpu;
    if (history_is_replaying(machine) || kit8_is_typing(machine)) {
        return false;
    }
    if (cpu->is_halted(machine_cpu(machine)) &&
        !(cpu->awaits_interrupt && cpu->awaits_interrupt(machine_cpu(machine)))) {
        *hit = (Hit){KIT8_STOP_END,
                     .message = "The CPU is halted, and no ordinary interrupt can wake it."};
    } else if (debugger->is_at_basic_level && basic_has_ended(machine)) {
        *hit = (Hit){KIT8_STOP_END, .message = "The program has ended."};
    }
    return hit->reason == KIT8_STOP_END;
}

bool debugger_run_forward(Kit8Debugger *debugger, Cycle limit, Hit *hit)
{
    Kit8Machine *machine = debugger->machine;
    Goal *goal = &debugger->goal;
    const bool by_steps = points_prepare(debugger) || goal->motion != KIT8_CONTINUE;
    const bool was_over = goal->motion == KIT8_CONTINUE && has_ended(debugger, &(Hit){0});
    limit = earlier(limit, goal->deadline);
    while (machine->now < limit) {
        Step step;
        const bool is_halted = debugger->cpu->is_halted(machine_cpu(machine));
        if (is_halted && goal->stops_at_end && !was_over && has_ended(debugger, hit)) {
            return true;
        }
        debugger_advance(debugger, limit, by_steps, &step);
        const bool is_hit = points_check(debugger, &step, hit);
        if (has_arrived(debugger, &step) && hit->reason != KIT8_STOP_WATCHPOINT) {
            *hit = (Hit){KIT8_STOP_STEP};
            return true;
        }
        if (is_hit) {
            return true;
        }
    }
    if (machine->now >= goal->deadline) {
        *hit = (Hit){KIT8_STOP_PAUSE};
        return true;
    }
    return goal->stops_at_end && !was_over && has_ended(debugger, hit);
}
