/* What can be learnt by running a stretch of the past again: traces, profiles, times and waveforms.
 */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "debug/debugger.h"

enum { TRACE_LINE_LIMIT = 500000, CHANNEL_LIMIT = 16, ROUTINES_SHOWN = 20 };

/* Traces */

/* Those that are halves of others are left out, and those that change at every step. */
static bool is_traced(const CpuType *cpu, int index)
{
    const char *name = cpu->registers[index].name;
    for (const CpuRegister *pair = cpu->registers; pair->name && !name[1]; pair++) {
        if (pair->bits == 16 && index < cpu->sp_register &&
            pair - cpu->registers < cpu->sp_register && strchr(pair->name, name[0]) &&
            cpu->registers[index].bits == 8) {
            return false;
        }
    }
    return index < cpu->pc_register;
}

static void add_effects(const Kit8Debugger *debugger, const Step *step, uint16_t *registers,
                        Kit8Buffer *text)
{
    const CpuType *cpu = debugger->cpu;
    for (int i = 0; cpu->registers[i].name; i++) {
        const uint16_t value = cpu->get(machine_cpu(debugger->machine), i);
        if (value != registers[i] && is_traced(cpu, i)) {
            kit8_buffer_print(text, " %s=%0*X", cpu->registers[i].name, cpu->registers[i].bits / 4,
                              value);
        }
    }
    for (const Access *access = step->outlook.accesses;
         access < step->outlook.accesses + step->outlook.count; access++) {
        if (access->kind == ACCESS_WRITE) {
            kit8_buffer_print(text, " [%04X]=%02X", access->address, access->byte);
        } else if (access->kind == ACCESS_OUT) {
            kit8_buffer_print(text, " port %02X=%02X", access->address & 0xFF, access->byte);
        }
    }
}

size_t debugger_trace(Kit8Debugger *debugger, Cycle from, Kit8Buffer *text)
{
    Kit8Machine *machine = debugger->machine;
    const Excursion excursion = excursion_begin(machine, from);
    size_t count = 0;
    while (machine->now < excursion.origin && count < TRACE_LINE_LIMIT) {
        uint16_t registers[CPU_REGISTER_LIMIT] = {0};
        for (int i = 0; debugger->cpu->registers[i].name; i++) {
            registers[i] = debugger->cpu->get(machine_cpu(machine), i);
        }
        const char *instruction =
            machine_is_in_picture(machine)
                ? ""
                : kit8_debugger_disassemble(debugger, machine_pc(machine)).text;
        Step step;
        excursion_step(&excursion, true, &step);
        if (step.has_happened && !step.is_picture) {
            kit8_buffer_print(text, "%10" PRIu64 "  %04X  %-20s %-20s", step.start, step.pc,
                              kit8_debugger_name_of(debugger, step.pc),
                              step.done.is_interrupt ? "(interrupt)" : instruction);
            add_effects(debugger, &step, registers, text);
            while (text->data[text->size - 1] == ' ') {
                text->size--;
            }
            kit8_buffer_print(text, "\n");
            count++;
        }
    }
    if (machine->now < excursion.origin) {
        kit8_buffer_print(text, "A trace ends after %d lines.\n", TRACE_LINE_LIMIT);
    }
    excursion_end(&excursion, excursion.origin);
    return count;
}

/* Profiles */

enum { PICTURE = ADDRESS_SPACE, HALTED, NAMELESS, ROUTINE_COUNT };

typedef struct Routine {
    Cycle own;
    Cycle all; /* with those that it calls */
    uint32_t calls;
    uint32_t address;
    uint32_t nesting;
    Cycle entered;
} Routine;

typedef struct Profiler {
    Routine routines[ROUTINE_COUNT];
    struct {
        uint16_t slot;
        uint16_t entry;
    } open[FRAME_LIMIT];
    size_t depth;
} Profiler;

static void leave_calls(Profiler *profiler, uint16_t top, bool all, Cycle now)
{
    while (profiler->depth > 0 &&
           (all || (int16_t)(top - profiler->open[profiler->depth - 1].slot) > 0)) {
        Routine *routine = &profiler->routines[profiler->open[--profiler->depth].entry];
        routine->all += --routine->nesting == 0 ? now - routine->entered : 0;
    }
}

/* Code that no call in this stretch has led to goes by the label before it. */
static void count_step(Kit8Debugger *debugger, Profiler *profiler, const Step *step,
                       bool was_halted)
{
    const Kit8Machine *machine = debugger->machine;
    size_t owner = step->is_picture ? PICTURE : HALTED;
    if (!step->is_picture && !was_halted) {
        const DebugSymbol *label =
            profiler->depth > 0 ? NULL : debugger_label_before(debugger, step->pc, true);
        owner = profiler->depth > 0 ? profiler->open[profiler->depth - 1].entry
                                    : (label ? label->value : NAMELESS);
    }
    profiler->routines[owner].own += machine->now - step->start;
    if (step->is_picture) {
        return;
    }
    leave_calls(profiler, machine_stack_top(machine), false, machine->now);
    if (step->transfer == TRANSFER_CALL && profiler->depth < FRAME_LIMIT) {
        Routine *routine = &profiler->routines[machine_pc(machine)];
        profiler->open[profiler->depth].slot = (uint16_t)(step->top - 2);
        profiler->open[profiler->depth++].entry = machine_pc(machine);
        routine->entered = routine->nesting++ == 0 ? machine->now : routine->entered;
        routine->calls++;
    }
}

static int busier(const void *a, const void *b)
{
    const Routine *first = a;
    const Routine *second = b;
    return first->own != second->own ? (first->own < second->own ? 1 : -1)
                                     : (int)first->address - (int)second->address;
}

void debugger_profile(Kit8Debugger *debugger, Cycle from, Kit8Buffer *text)
{
    static const char *const others[] = {"(the picture)", "(halted)", "(code with no name)"};
    Kit8Machine *machine = debugger->machine;
    Profiler *profiler = allocate(sizeof *profiler);
    const Excursion excursion = excursion_begin(machine, from);
    const Cycle total = excursion.origin - machine->now;
    bool was_halted = debugger->cpu->is_halted(machine_cpu(machine));
    for (Step step; excursion_step(&excursion, false, &step);
         was_halted = debugger->cpu->is_halted(machine_cpu(machine))) {
        count_step(debugger, profiler, &step, was_halted);
    }
    excursion_end(&excursion, excursion.origin);
    leave_calls(profiler, 0, true, machine->now);
    for (uint32_t i = 0; i < ROUTINE_COUNT; i++) {
        profiler->routines[i].address = i;
    }
    qsort(profiler->routines, ROUTINE_COUNT, sizeof(Routine), busier);
    kit8_buffer_print(text, "In %" PRIu64 " cycles:\n%7s %11s %11s %8s  routine\n", total, "share",
                      "own", "with calls", "calls");
    for (const Routine *routine = profiler->routines;
         routine < profiler->routines + ROUTINES_SHOWN && routine->own > 0; routine++) {
        kit8_buffer_print(text, "%5.1f %% %11" PRIu64 " %11" PRIu64 " %8u  ",
                          100.0 * (double)routine->own / (double)total, routine->own,
                          later(routine->all, routine->own), routine->calls);
        if (routine->address >= PICTURE) {
            kit8_buffer_print(text, "%s\n", others[routine->address - PICTURE]);
        } else {
            kit8_buffer_print(text, "%04X %s\n", routine->address,
                              kit8_debugger_name_of(debugger, (uint16_t)routine->address));
        }
    }
    free(profiler);
}

/* Times */

void debugger_time_between(Kit8Debugger *debugger, Cycle from, uint16_t first, uint16_t second,
                           Kit8Buffer *text)
{
    Kit8Machine *machine = debugger->machine;
    bool *marks = allocate(ADDRESS_SPACE);
    marks[first] = marks[second] = true;
    const Excursion excursion = excursion_begin(machine, from);
    Cycle began = machine_pc(machine) == first ? machine->now : KIT8_NEVER;
    Cycle least = KIT8_NEVER;
    Cycle most = 0;
    Cycle last = 0;
    size_t count = 0;
    while (machine_run(machine, excursion.origin, (CpuStops){.marks = marks})) {
        if (machine_pc(machine) == second && began != KIT8_NEVER) {
            last = machine->now - began;
            least = earlier(least, last);
            most = later(most, last);
            began = KIT8_NEVER;
            count++;
        }
        began = machine_pc(machine) == first && began == KIT8_NEVER ? machine->now : began;
    }
    excursion_end(&excursion, excursion.origin);
    free(marks);
    if (count == 0) {
        kit8_buffer_print(text, "It has not gone from %04X to %04X lately.\n", first, second);
        return;
    }
    kit8_buffer_print(text, "From %04X to %04X it last took %" PRIu64 " cycles, %.6g ms", first,
                      second, last, 1000.0 * (double)last / machine->type->info->clock_hz);
    if (count > 1) {
        kit8_buffer_print(text, "; over %zu times, from %" PRIu64 " to %" PRIu64, count, least,
                          most);
    }
    kit8_buffer_print(text, ".\n");
}

/* Waveforms */

bool kit8_debugger_analyse(Kit8Debugger *debugger, const char *const *expressions, size_t count,
                           Kit8Cycle from,
                           void (*changed)(void *context, size_t index, Kit8Cycle cycle,
                                           int64_t value),
                           void *context, Kit8Error *error)
{
    enum { HALTED_CYCLES = 16 };
    Kit8Machine *machine = debugger->machine;
    Expression *channels[CHANNEL_LIMIT] = {0};
    double values[CHANNEL_LIMIT] = {0};
    const bool level = debugger->is_at_basic_level;
    bool ok =
        count <= CHANNEL_LIMIT ||
        kit8_fail(error, KIT8_BAD_USAGE,
                  MESSAGE("too-many-channels", "there may be at most %d channels"), CHANNEL_LIMIT);
    for (size_t i = 0; ok && i < count; i++) {
        SignalPlace place;
        debugger->is_at_basic_level =
            level && !machine_find_signal(machine, expressions[i], &place, NULL);
        ok = (channels[i] = expression_new(debugger, expressions[i], error)) != NULL;
    }
    debugger->is_at_basic_level = level;
    const Excursion excursion =
        excursion_begin(machine, ok ? earlier(from, machine->now) : machine->now);
    for (bool is_first = true; ok; is_first = false) {
        for (size_t i = 0; i < count; i++) {
            const double value =
                fmax(-0x1p62, fmin(0x1p62, expression_value(channels[i], machine)));
            if (is_first || value != values[i]) {
                changed(context, i, machine->now, value == 0x1p62 ? 0 : (int64_t)value);
            }
            values[i] = value;
        }
        if (machine->now >= excursion.origin) {
            break;
        }
        machine_run(machine, earlier(excursion.origin, machine->now + HALTED_CYCLES),
                    (CpuStops){.stepped = &(CpuStepped){0}});
    }
    excursion_end(&excursion, excursion.origin);
    for (size_t i = 0; i < CHANNEL_LIMIT; i++) {
        expression_free(channels[i]);
    }
    return ok;
}
