/* A debugger's life, and its starts and stops. */
#include "debug/debugger.h"

#include <stdlib.h>

#include "base/message.h"

static bool read_nothing(void *context, const char *path, size_t limit, Kit8Buffer *content,
                         Kit8Error *error)
{
    (void)context, (void)limit, (void)content;
    return fail_file(error, KIT8_BAD_FILE, path, MESSAGE("no-files", "files cannot be used here"));
}

static bool write_nothing(void *context, const char *path, const void *bytes, size_t size,
                          Kit8Error *error)
{
    (void)bytes;
    return read_nothing(context, path, size, NULL, error);
}

/* At a breakpoint in a macro's body, that line is shown in place of the one that uses it. */
static void find_macro_line(Kit8Debugger *debugger)
{
    const uint16_t pc = machine_pc(debugger->machine);
    debugger->macro_line = NULL;
    debugger->macro_address = pc;
    for (size_t i = 0; i < debugger->points.count; i++) {
        const Point *point = debugger->points.items[i];
        if (point->line && point->line->body_start && point_is_at(point, pc)) {
            debugger->macro_line = point->line;
        }
    }
}

static Kit8Stop stop_with(Kit8Debugger *debugger, const Hit *hit)
{
    debugger->goal.is_set = false;
    debugger->machine->is_stopped = true;
    debugger->stop = *hit;
    find_macro_line(debugger);
    points_free(debugger, true);
    if (debugger->stopped_at != debugger->machine->now) {
        debugger->stopped_before = debugger->stopped_at;
        debugger->stopped_at = debugger->machine->now;
        values_remember(debugger);
    }
    return (Kit8Stop){hit->reason, hit->point, debugger->stop.message};
}

/* As if there had been no stop before this one. */
static void begin_here(Kit8Debugger *debugger)
{
    debugger->mark = debugger->stopped_at = debugger->stopped_before = debugger->machine->now;
    debugger->stop = (Hit){KIT8_STOP_PAUSE};
    debugger->machine->is_stopped = true;
    find_macro_line(debugger);
    values_remember(debugger);
    values_remember(debugger);
}

Kit8Debugger *kit8_debugger_new(Kit8Machine *machine, const Kit8Host *host)
{
    Kit8Debugger *debugger = allocate(sizeof *debugger);
    debugger->machine = machine;
    debugger->first_top = -1;
    debugger->cpu = machine->type->cpu;
    debugger->asm_cpu = asm_cpu_for(&(Kit8AsmOptions){.setup = &machine->setup}, NULL);
    debugger->basic = machine->type->programming->basic;
    debugger->host = host ? *host : (Kit8Host){.read = read_nothing, .write = write_nothing};
    MachineSymbol symbol;
    for (size_t i = 0; machine->type->programming->symbol_at(machine->setup.options, i, &symbol);
         i++) {
        knowledge_add_symbol(&debugger->knowledge, symbol.name, symbol.value, symbol.is_routine,
                             FROM_MACHINE);
    }
    knowledge_index(&debugger->knowledge);
    kit8_history_start(machine);
    begin_here(debugger);
    return debugger;
}

void debugger_resume_history(Kit8Debugger *debugger)
{
    kit8_history_start(debugger->machine);
    debugger->goal = (Goal){.motion = KIT8_STEP_INTO};
    points_free(debugger, true);
    debugger->trace_from = debugger->machine->now;
    begin_here(debugger);
}

void kit8_debugger_free(Kit8Debugger *debugger)
{
    if (debugger) {
        debugger->machine->is_stopped = false;
        points_free(debugger, false);
        free((void *)debugger->points.items);
        knowledge_free(&debugger->knowledge);
        values_free(debugger);
        kit8_buffer_free(&debugger->text);
        free(debugger->trace_path);
        free(debugger->source_path);
        free(debugger->last_path);
        kit8_program_free(debugger->last_program);
        free(debugger);
    }
}

/* Where its entry lies in a wrapper or in ROM, the first of its own lines counts. */
static bool is_in_program(const Kit8Debugger *debugger, const Kit8Program *program,
                          const Step *step)
{
    const uint16_t pc = machine_pc(debugger->machine);
    const SourceLine *line = debugger->knowledge.line_at[pc];
    if (debugger->is_at_basic_level) {
        return debugger_is_at_line(debugger, step);
    }
    return step->done.is_ready && (pc == kit8_program_entry(program) ||
                                   (line && line->file->origin == FROM_PROGRAM && line->is_code));
}

bool kit8_debugger_start(Kit8Debugger *debugger, const Kit8Program *program, Kit8Error *error)
{
    enum { PATIENCE_MS = 3000 };
    Kit8Machine *machine = debugger->machine;
    debugger->goal = (Goal){.motion = KIT8_STEP_INTO};
    machine->is_stopped = true;
    const Cycle began = machine->now;
    points_free(debugger, true);
    kit8_history_start(machine);
    if (!kit8_start(machine, program, KIT8_NEVER, error)) {
        return false;
    }
    history_end_start(machine);
    debugger_follow_program(debugger, program, began);
    bool has_code = false;
    for (size_t i = 0; i < debugger->knowledge.lines.count; i++) {
        const SourceLine *line = &debugger->knowledge.lines.items[i];
        has_code |= line->file->origin == FROM_PROGRAM && line->is_code && !line->is_basic;
    }
    debugger->is_at_basic_level =
        debugger->basic && !has_code && debugger->basic->is_its_program(program);
    const Cycle started = machine->now;
    kit8_history_seek(machine, started);
    const Excursion excursion = excursion_begin(machine, history_last_leap(machine));
    const Cycle limit = started + machine_ms(machine, PATIENCE_MS);
    Step step = {.done.is_ready = true};
    while (!is_in_program(debugger, program, &step) && machine->now < limit) {
        machine_step(machine, limit, true, &step);
    }
    excursion_end(&excursion, machine->now < limit ? machine->now : started);
    history_begin_anew(machine);
    debugger->first_top = machine_stack_top(machine);
    if (debugger->is_at_basic_level) {
        debugger_list_memory(debugger);
    }
    begin_here(debugger);
    return true;
}

void kit8_debugger_go(Kit8Debugger *debugger, Kit8Motion motion, bool backwards)
{
    if ((unsigned)motion > KIT8_STEP_INSTRUCTION) {
        return;
    }
    Kit8Machine *machine = debugger->machine;
    int lines[RETURN_LIMIT];
    machine->is_stopped = backwards; /* it stays where it is until the search has ended */
    debugger->goal =
        (Goal){.is_set = true,
               .motion = motion,
               .backwards = backwards,
               .hides_picture = machine->type->picture_work && !machine_is_in_picture(machine),
               .stops_at_end = motion != KIT8_CONTINUE,
               .deadline = KIT8_NEVER,
               .top = machine_stack_top(machine),
               .depth = basic_callers(machine, lines)};
    if (backwards && motion == KIT8_STEP_OUT && !debugger->is_at_basic_level) {
        Call calls[FRAME_LIMIT];
        const bool has_caller = debugger_find_calls(debugger, calls) > 0;
        debugger->goal.top = (uint16_t)((has_caller ? calls[0].slot : debugger->goal.top) + 2);
        debugger_aim_back(debugger, QUEST_CALL);
    } else if (backwards) {
        debugger_aim_back(debugger, motion == KIT8_CONTINUE ? QUEST_POINT : QUEST_PLACE);
    }
}

void kit8_debugger_go_to_writer(Kit8Debugger *debugger, uint16_t address)
{
    kit8_debugger_go(debugger, KIT8_CONTINUE, true);
    debugger->goal.quest = QUEST_WRITER;
    debugger->goal.address = address;
}

Kit8Stop kit8_debugger_run(Kit8Debugger *debugger, Kit8Cycle limit)
{
    const Goal goal = debugger->goal;
    Hit hit = {0};
    if (!goal.is_set) {
        return (Kit8Stop){debugger->stop.reason, debugger->stop.point, debugger->stop.message};
    }
    if (!(goal.backwards ? debugger_run_backward(debugger, &hit)
                         : debugger_run_forward(debugger, limit, &hit))) {
        return (Kit8Stop){KIT8_NOT_STOPPED, 0, ""};
    }
    if (hit.reason == KIT8_STOP_STEP && goal.repeats > 0) {
        kit8_debugger_go(debugger, goal.motion, goal.backwards);
        debugger->goal.repeats = goal.repeats - 1;
        return (Kit8Stop){KIT8_NOT_STOPPED, 0, ""};
    }
    if (hit.reason == KIT8_STOP_PAUSE) {
        kit8_debugger_pause(debugger);
        hit = debugger->stop;
    }
    return stop_with(debugger, &hit);
}

void kit8_debugger_pause(Kit8Debugger *debugger)
{
    enum { TWO_FRAMES_MS = 45 };
    Kit8Machine *machine = debugger->machine;
    const Cycle start = machine->now;
    if (start != debugger->stopped_at && machine_is_in_picture(machine)) {
        const Excursion excursion = excursion_begin(machine, start);
        const Cycle limit = start + machine_ms(machine, TWO_FRAMES_MS);
        Step step = {0};
        while ((machine_is_in_picture(machine) || !step.done.is_ready) && machine->now < limit) {
            machine_step(machine, limit, false, &step);
        }
        excursion_end(&excursion, machine->now < limit ? machine->now : start);
    }
    stop_with(debugger, &(Hit){KIT8_STOP_PAUSE});
}

bool kit8_debugger_is_going(const Kit8Debugger *debugger)
{
    return debugger->goal.is_set;
}

bool kit8_debugger_is_going_back(const Kit8Debugger *debugger)
{
    return debugger->goal.is_set && debugger->goal.backwards;
}

bool debugger_check_basic(const Kit8Debugger *debugger, Kit8Error *error)
{
    return debugger->basic ||
           kit8_fail(error, KIT8_BAD_USAGE, MESSAGE("machine-has-no-basic", "the %s has no BASIC"),
                     debugger->machine->type->info->board->title);
}

bool kit8_debugger_set_basic_level(Kit8Debugger *debugger, bool on, Kit8Error *error)
{
    debugger->is_at_basic_level = on && debugger->basic;
    return !on || debugger_check_basic(debugger, error);
}

bool kit8_debugger_is_at_basic_level(const Kit8Debugger *debugger)
{
    return debugger->is_at_basic_level;
}
