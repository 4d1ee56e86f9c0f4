/* Going back to a goal: ever earlier stretches of the past are run again, and the last place in the
 * first that has one is where it stops. */
#include <stdio.h>

#include "debug/debugger.h"

enum { FIRST_SPAN = 512, GROWTH = 24 };

void debugger_aim_back(Kit8Debugger *debugger, Quest quest)
{
    Goal *goal = &debugger->goal;
    goal->quest = quest;
    goal->origin = goal->searched = debugger->machine->now;
    goal->span = FIRST_SPAN;
}

typedef struct Find {
    Cycle cycle; /* the end of the step; 0 for none */
    Hit hit;
    bool is_return; /* to be stepped over, with no place to stop at before its call */
    bool is_interrupt;
} Find;

static bool is_writer(Kit8Debugger *debugger, const Step *step, uint8_t *byte, Hit *hit)
{
    const uint16_t address = debugger->goal.address;
    const uint8_t before = *byte;
    *byte = kit8_peek(debugger->machine, address);
    const bool has_written =
        step_writes(step, address) || (*byte != before && step->outlook.count > 0);
    if (has_written || *byte != before) {
        *hit = (Hit){KIT8_STOP_WATCHPOINT, .is_before = has_written};
        snprintf(hit->message, sizeof hit->message,
                 has_written
                     ? (step->done.is_interrupt
                            ? "An interrupt here was the last to write %04X: %02X to %02X."
                            : "This instruction was the last to write %04X: %02X to %02X.")
                     : "No instruction wrote %04X; it changed here, from outside: %02X to %02X.",
                 address, before, *byte);
    }
    return has_written || *byte != before;
}

static void look_at_step(Kit8Debugger *debugger, const Step *step, Find *find)
{
    const Goal *goal = &debugger->goal;
    const Cycle now = debugger->machine->now;
    const bool is_hidden = goal->hides_picture && step->is_picture;
    const bool by_lines = debugger->is_at_basic_level && goal->motion != KIT8_STEP_INSTRUCTION;
    if (goal->quest == QUEST_CALL) {
        if (step->transfer == TRANSFER_CALL && !is_hidden &&
            (int16_t)(step->top - goal->top) >= 0) {
            *find = (Find){
                now, {KIT8_STOP_STEP, .is_before = true}, .is_interrupt = step->done.is_interrupt};
        }
    } else if (goal->quest == QUEST_BOUNDARY) {
        *find = step->has_happened && now < goal->origin ? (Find){now, goal->found} : *find;
    } else if (goal->quest == QUEST_LINE) {
        *find = now < goal->origin && step_begins_line(debugger->machine, step)
                    ? (Find){now, goal->found}
                    : *find;
    } else if (goal->quest == QUEST_PLACE && by_lines) {
        *find = now < goal->origin && debugger_is_at_line(debugger, step)
                    ? (Find){now, {KIT8_STOP_STEP}}
                    : *find;
    } else if (goal->quest == QUEST_PLACE) {
        if (now < goal->origin && debugger_may_rest(debugger, step)) {
            *find = (Find){now, {KIT8_STOP_STEP}};
        } else if (goal->motion == KIT8_STEP_OVER && step->transfer == TRANSFER_RETURN &&
                   !is_hidden) {
            *find = (Find){now, .is_return = true};
        }
    }
}

/* Runs the stretch that ends where the search has come to. */
static Find search_stretch(Kit8Debugger *debugger)
{
    Kit8Machine *machine = debugger->machine;
    Goal *goal = &debugger->goal;
    const Cycle end = goal->stretch_end = goal->searched;
    const Cycle snapshot = history_snapshot_before(machine, end);
    kit8_history_seek(machine, later(snapshot + goal->span, end) - goal->span);
    if (machine->now >= end) {
        kit8_history_seek(machine, snapshot);
    }
    goal->searched = machine->now;
    goal->span = earlier(GROWTH * goal->span, KIT8_NEVER / GROWTH);
    const bool heeds_points =
        goal->quest != QUEST_BOUNDARY && goal->quest != QUEST_LINE && goal->quest != QUEST_WRITER;
    const bool by_steps = points_prepare(debugger) || goal->quest != QUEST_POINT;
    uint8_t byte = kit8_peek(machine, goal->address);
    Find find = {0};
    while (machine->now < end) {
        Step step;
        Hit hit;
        debugger_advance(debugger, end, by_steps, &step);
        const bool is_hit =
            heeds_points ? points_check(debugger, &step, &hit)
                         : goal->quest == QUEST_WRITER && is_writer(debugger, &step, &byte, &hit);
        if (is_hit && (hit.is_before || machine->now < goal->origin)) {
            find = (Find){machine->now, hit};
        }
        if (!is_hit || hit.reason != KIT8_STOP_WATCHPOINT) {
            look_at_step(debugger, &step, &find);
        }
    }
    return find;
}

/* What has been found may only say what to look for next. Returns true if it is the end. */
static bool go_to_find(Kit8Debugger *debugger, const Find *find, Hit *hit)
{
    Goal *goal = &debugger->goal;
    kit8_history_seek(debugger->machine, find->cycle);
    if (find->is_return) {
        goal->top = machine_stack_top(debugger->machine);
        debugger_aim_back(debugger, QUEST_CALL);
    } else if (find->hit.is_before) {
        goal->found = find->hit;
        goal->found.is_before = false;
        goal->was_interrupt = find->is_interrupt && goal->motion == KIT8_STEP_OVER;
        debugger_aim_back(debugger, find->hit.is_by_lines ? QUEST_LINE : QUEST_BOUNDARY);
    } else if (goal->quest == QUEST_BOUNDARY && goal->was_interrupt) {
        goal->was_interrupt = false;
        debugger_aim_back(debugger, QUEST_PLACE);
    } else {
        *hit = find->hit;
        return true;
    }
    return false;
}

/* The oldest moment is the end of no step, but is a place like any other. */
static void stop_at_first(Kit8Debugger *debugger, Cycle first, Hit *hit)
{
    const Goal *goal = &debugger->goal;
    kit8_history_seek(debugger->machine, first);
    *hit = (Hit){KIT8_STOP_HISTORY, .message = "The history goes back no further."};
    if (goal->origin > first && (goal->quest == QUEST_BOUNDARY || goal->quest == QUEST_LINE)) {
        *hit = goal->found;
    } else if (goal->origin > first && goal->quest == QUEST_PLACE && !debugger->is_at_basic_level) {
        *hit = (Hit){KIT8_STOP_STEP};
    } else if (goal->origin > first && goal->quest == QUEST_POINT) {
        points_check(debugger, &(Step){.has_happened = true, .done.is_ready = true}, hit);
    } else if (goal->quest == QUEST_WRITER) {
        snprintf(hit->message, sizeof hit->message,
                 "Nothing has written %04X as far back as the history goes.", goal->address);
    }
}

bool debugger_run_backward(Kit8Debugger *debugger, Hit *hit)
{
    enum { WORK_MS = 500 };
    Kit8Machine *machine = debugger->machine;
    Goal *goal = &debugger->goal;
    const Excursion excursion = excursion_begin(machine, machine->now);
    const Cycle first = kit8_history_span(machine).first;
    bool has_stopped = false;
    for (Cycle work = 0; !has_stopped && work < machine_ms(machine, WORK_MS);) {
        const Cycle end = goal->searched;
        if (end <= first) {
            points_prepare(debugger);
            stop_at_first(debugger, first, hit);
            has_stopped = true;
            break;
        }
        const Find find = search_stretch(debugger);
        work += end - goal->searched;
        has_stopped = find.cycle > 0 && go_to_find(debugger, &find, hit);
    }
    /* A search for a writer that finds none leaves the machine where it was. */
    const bool stays =
        !has_stopped || (hit->reason == KIT8_STOP_HISTORY && goal->quest == QUEST_WRITER);
    excursion_end(&excursion, stays ? excursion.origin : machine->now);
    return has_stopped;
}
