/* The call stack. The calls of the last tenth of a second are known from running it again. Older
 * ones are told from the stack itself, where a word that leads back to just after a call is taken
 * for one. */
#include <stdio.h>
#include <string.h>

#include "debug/debugger.h"

enum { RECENT_MS = 100, LONGEST_GAP = 48, LONGEST_CALL = 3 };

static uint16_t word_in(const Kit8Machine *machine, uint16_t address)
{
    return (uint16_t)(kit8_peek(machine, address) | kit8_peek(machine, (uint16_t)(address + 1))
                                                        << 8);
}

/* Outermost first. `*older` gets the place from which on the stack has not been touched. */
static size_t find_recent_calls(Kit8Debugger *debugger, Call calls[FRAME_LIMIT], uint16_t *older)
{
    Kit8Machine *machine = debugger->machine;
    const Cycle recent = machine_ms(machine, RECENT_MS);
    const Excursion excursion = excursion_begin(machine, later(machine->now, recent) - recent);
    size_t count = 0;
    *older = machine_stack_top(machine);
    for (Step step; excursion_step(&excursion, false, &step);) {
        const uint16_t top = machine_stack_top(machine);
        while (count > 0 && (int16_t)(top - calls[count - 1].slot) > 0) {
            count--;
        }
        *older = (int16_t)(top - *older) > 0 || (uint16_t)(step.top - top + 4) > 8 ? top : *older;
        if (step.transfer == TRANSFER_CALL) {
            memmove(calls, calls + (count == FRAME_LIMIT),
                    (count - (count == FRAME_LIMIT)) * sizeof *calls);
            count -= count == FRAME_LIMIT;
            calls[count++] = (Call){(uint16_t)(step.top - 2), step.pc, step.done.is_interrupt};
        }
    }
    excursion_end(&excursion, excursion.origin);
    return count;
}

/* Empty memory reads as a call of one byte, and is none. */
static bool find_call_before(Kit8Debugger *debugger, uint16_t back, uint16_t *from)
{
    for (size_t size = LONGEST_CALL; size > 0; size--) {
        *from = (uint16_t)(back - size);
        const uint8_t opcode = kit8_peek(debugger->machine, *from);
        const SourceLine *line = debugger->knowledge.line_at[*from];
        if (opcode != 0xFF && opcode != 0 &&
            debugger->cpu->transfer_of(opcode, 0) == TRANSFER_CALL &&
            kit8_debugger_disassemble(debugger, *from).size == size &&
            (!line || (line->is_code && line->address + line->size >= *from + size))) {
            return true;
        }
    }
    return false;
}

size_t debugger_find_calls(Kit8Debugger *debugger, Call calls[FRAME_LIMIT])
{
    const Kit8Machine *machine = debugger->machine;
    const CpuType *cpu = debugger->cpu;
    Call recent[FRAME_LIMIT];
    uint16_t slot;
    size_t count = find_recent_calls(debugger, recent, &slot);
    const size_t recent_count = count;
    for (count = 0; count < recent_count; count++) {
        calls[count] = recent[recent_count - 1 - count];
        if (calls[count].slot == debugger->first_top) {
            return count;
        }
    }
    const unsigned stride = cpu->stack_end ? 1 : 2;
    for (unsigned gap = 0; count < FRAME_LIMIT && gap < LONGEST_GAP &&
                           slot != debugger->first_top &&
                           (!cpu->stack_end || slot + 2 <= cpu->stack_end) &&
                           machine->type->check_ram(machine_board(machine), slot, NULL);) {
        uint16_t from;
        const bool is_call = find_call_before(
            debugger, (uint16_t)(word_in(machine, slot) + cpu->return_offset), &from);
        if (is_call) {
            calls[count++] = (Call){slot, from, false};
        }
        gap = is_call ? 0 : gap + stride;
        slot = (uint16_t)(slot + (is_call ? 2 : stride));
    }
    return count;
}

static void set_frame(Kit8Debugger *debugger, size_t index, uint16_t address, bool is_interrupted)
{
    const DebugSymbol *label = debugger_label_before(debugger, address, true);
    char *name = debugger->frame_names[index];
    snprintf(name, sizeof debugger->frame_names[0], "%04X", address);
    if (label) {
        text_copy(name, sizeof debugger->frame_names[0], label->name);
    }
    debugger->frames[index] =
        (Kit8Frame){address, name, kit8_debugger_place_of(debugger, address), is_interrupted};
}

static size_t find_basic_frames(Kit8Debugger *debugger)
{
    int lines[RETURN_LIMIT + 1] = {basic_line(debugger->machine)};
    const size_t count = 1 + earlier(basic_callers(debugger->machine, lines + 1),
                                     earlier(RETURN_LIMIT, FRAME_LIMIT));
    for (size_t i = 0; i < count; i++) {
        char *name = debugger->frame_names[i];
        snprintf(name, sizeof debugger->frame_names[0],
                 lines[i] == NO_LINE ? "a command%.0d" : "line %d",
                 lines[i] == NO_LINE ? 0 : lines[i]);
        debugger->frames[i] = (Kit8Frame){(uint16_t)lines[i], name,
                                          debugger_place_of_basic(debugger, lines[i]), false};
    }
    return count;
}

size_t kit8_debugger_frames(Kit8Debugger *debugger, const Kit8Frame **frames)
{
    *frames = debugger->frames;
    if (debugger->is_at_basic_level) {
        return find_basic_frames(debugger);
    }
    Call calls[FRAME_LIMIT];
    const size_t count = debugger_find_calls(debugger, calls);
    set_frame(debugger, 0, machine_pc(debugger->machine), false);
    for (size_t i = 0; i < count; i++) {
        set_frame(debugger, i + 1, calls[i].from, calls[i].is_interrupt);
    }
    return count + 1;
}
