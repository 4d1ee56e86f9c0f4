#include "debug/show.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/path.h"

static void end_line(Kit8Buffer *text)
{
    while (text->size > 0 && text->data[text->size - 1] == ' ') {
        text->size--;
    }
    kit8_buffer_print(text, "\n");
}

void show_duration(const Kit8Debugger *debugger, Cycle cycles, Kit8Buffer *text)
{
    const double seconds = (double)cycles / debugger->machine->type->info->clock_hz;
    kit8_buffer_print(text, "%" PRIu64 " cycle%s, %.6g %s", cycles, cycles == 1 ? "" : "s",
                      seconds < 1 ? 1000 * seconds : seconds, seconds < 1 ? "ms" : "s");
}

/* Halves are left out where there are pairs, but for A; a flag is a capital if it is set; a star
 * marks what has changed. */
void show_registers(Kit8Debugger *debugger, Kit8Buffer *text)
{
    const CpuType *cpu = debugger->cpu;
    const Kit8Value *values;
    const size_t count = kit8_debugger_values(debugger, KIT8_REGISTERS, &values);
    const bool has_pairs = machine_find_register(debugger->machine, "AF", NULL) >= 0;
    for (int row = 0; row < 2; row++) {
        const size_t start = text->size;
        for (int i = 0; i < (int)count; i++) {
            const bool is_rare = strchr(values[i].name, '\'') || i >= cpu->pc_register;
            const bool is_half = has_pairs && i > 0 && i < cpu->sp_register &&
                                 (cpu->registers[i].bits == 8 || strcmp(values[i].name, "AF") == 0);
            if (is_rare == row && !is_half && i != cpu->flags_register) {
                kit8_buffer_print(text, "%s=%s%c ", values[i].name, values[i].text,
                                  values[i].has_changed && i < cpu->pc_register ? '*' : ' ');
            }
        }
        const Kit8Value *flags;
        for (size_t i = 0, all = row ? 0 : kit8_debugger_values(debugger, KIT8_FLAGS, &flags);
             i < all; i++) {
            const char letter = flags[i].name[0];
            kit8_buffer_print(text, "%c%c", flags[i].text[0] == '1' ? letter : letter - 'A' + 'a',
                              flags[i].has_changed ? '*' : ' ');
        }
        if (text->size > start) {
            end_line(text);
        }
    }
}

void show_values(Kit8Debugger *debugger, Kit8ValueGroup group, bool changed_only, Kit8Buffer *text)
{
    const Kit8Value *values;
    const size_t count = kit8_debugger_values(debugger, group, &values);
    for (size_t i = 0; i < count; i++) {
        if (values[i].has_changed || !changed_only) {
            kit8_buffer_print(text, "%c %s = %s\n", values[i].has_changed ? '*' : ' ',
                              values[i].name, values[i].text);
        }
    }
}

void show_memory(const Kit8Debugger *debugger, uint16_t address, size_t count, Kit8Buffer *text)
{
    enum { ROW = 16 };
    for (size_t row = 0; row < count; row += ROW) {
        char letters[ROW + 1] = "";
        kit8_buffer_print(text, "%04X ", (uint16_t)(address + row));
        for (size_t i = 0; i < ROW && row + i < count; i++) {
            const uint8_t byte = kit8_peek(debugger->machine, (uint16_t)(address + row + i));
            kit8_buffer_print(text, "%s %02X", i == ROW / 2 ? " " : "", byte);
            letters[i] = (char)(byte >= ' ' && byte <= '~' ? byte : '.');
        }
        const int missing = ROW - (int)strlen(letters);
        kit8_buffer_print(text, "%*s  %s\n", count > ROW ? 3 * missing + (missing >= ROW / 2) : 0,
                          "", letters);
    }
}

static void add_margin(bool is_here, bool is_marked, Kit8Buffer *text)
{
    kit8_buffer_print(text, "%c%c ", is_marked ? 'o' : ' ', is_here ? '>' : ' ');
}

uint16_t show_code(Kit8Debugger *debugger, uint16_t address, size_t count, Kit8Buffer *text)
{
    for (size_t i = 0; i < count; i++) {
        const Kit8Instruction instruction = kit8_debugger_disassemble(debugger, address);
        add_margin(address == machine_pc(debugger->machine), debugger->marks[address], text);
        kit8_buffer_print(text, "%04X ", address);
        for (size_t byte = 0; byte < FORM_SIZE_LIMIT; byte++) {
            kit8_buffer_print(text, byte < instruction.size ? " %02X" : "   %.0X",
                              byte < instruction.size
                                  ? kit8_peek(debugger->machine, (uint16_t)(address + byte))
                                  : 0);
        }
        const int length = (int)strlen(instruction.label);
        kit8_buffer_print(text, "  %s%-*s %s\n", instruction.label, length < 12 ? 13 - length : 1,
                          length ? ":" : "", instruction.text);
        address = (uint16_t)(address + instruction.size);
    }
    return address;
}

void show_source(Kit8Debugger *debugger, Kit8Place place, Kit8Buffer *text)
{
    enum { AROUND = 6 };
    const SourceText *file = debugger_find_file(debugger, place.path, NULL);
    const Kit8Place here = kit8_debugger_place_of(debugger, machine_pc(debugger->machine));
    for (int line = place.line > AROUND ? place.line - AROUND : 1; line <= place.line + AROUND;
         line++) {
        Kit8Buffer own = {0};
        bool is_marked = false;
        for (size_t i = 0; i < debugger->knowledge.lines.count; i++) {
            const SourceLine *each = &debugger->knowledge.lines.items[i];
            is_marked |= each->file == file && each->line == line && !each->is_basic &&
                         debugger->marks[each->address];
        }
        if (source_add_line(file->text, line, &own)) {
            add_margin(here.path == file->path && here.line == line, is_marked, text);
            kit8_buffer_print(text, "%4d  %s", line, kit8_buffer_text(&own));
            end_line(text);
        }
        kit8_buffer_free(&own);
    }
}

void show_listing(const Kit8Debugger *debugger, int first, int last, Kit8Buffer *text)
{
    Kit8Buffer lines = {0};
    basic_list(debugger->machine, first, last, &lines);
    char *rest = (char *)lines.data;
    for (const char *line; rest && (line = text_next_line(&rest)) && *line;) {
        const long number = strtol(line, NULL, 10);
        bool is_marked = false;
        for (size_t i = 0; i < debugger->points.count; i++) {
            is_marked |= debugger->points.items[i]->basic_line == number;
        }
        add_margin(number == basic_line(debugger->machine), is_marked, text);
        kit8_buffer_print(text, "%s\n", line);
    }
    kit8_buffer_free(&lines);
}

static void add_place(Kit8Place place, Kit8Buffer *text)
{
    if (place.path) {
        kit8_buffer_print(text, " (");
        kit8_buffer_add_printable(text, place.is_firmware ? place.path : path_name(place.path));
        kit8_buffer_print(text, ":%d)", place.line);
    }
}

static void add_address(Kit8Debugger *debugger, uint16_t address, Kit8Buffer *text)
{
    const char *name = kit8_debugger_name_of(debugger, address);
    kit8_buffer_print(text, "%04X%s%s", address, *name ? " " : "", name);
    add_place(kit8_debugger_place_of(debugger, address), text);
}

void show_frames(Kit8Debugger *debugger, Kit8Buffer *text)
{
    const Kit8Frame *frames;
    const size_t count = kit8_debugger_frames(debugger, &frames);
    for (size_t i = 0; i < count; i++) {
        kit8_buffer_print(text, "%s",
                          i == 0 ? "at "
                                 : (frames[i].is_interrupted ? "interrupting " : "called from "));
        if (debugger->is_at_basic_level) {
            kit8_buffer_print(text, "%s", frames[i].name);
        } else {
            add_address(debugger, frames[i].address, text);
        }
        kit8_buffer_print(text, "\n");
    }
}

void show_point(Kit8Debugger *debugger, const Kit8Point *point, Kit8Buffer *text)
{
    const int digits = point->kind == KIT8_WATCH_PORT && point->last <= 0xFF ? 2 : 4;
    const Point *own = debugger_find_point(debugger, point->number);
    kit8_buffer_print(text, "%spoint %d ", point->kind >= KIT8_WATCH_MEMORY ? "Watch" : "Break",
                      point->number);
    if (point->kind >= KIT8_WATCH_SIGNAL) {
        kit8_buffer_print(text, "on %s%s", point->kind == KIT8_WATCH_SIGNAL ? "the signal " : "",
                          point->name);
    } else if (own->basic_line != NO_LINE) {
        kit8_buffer_print(text, "at line %d", own->basic_line);
    } else if (point->kind == KIT8_BREAK_LINE && !own->line) {
        kit8_buffer_print(text, "at %s:%d, which is no part of this program",
                          path_name(point->name), point->line);
    } else if (own->line && own->line->body_start) {
        kit8_buffer_print(text, "in %zu expansion%s", own->addresses.count,
                          own->addresses.count == 1 ? "" : "s");
        add_place((Kit8Place){own->line->file->path, own->line->line,
                              own->line->file->origin == FROM_FIRMWARE},
                  text);
    } else if (point->kind < KIT8_WATCH_MEMORY) {
        kit8_buffer_print(text, "at ");
        add_address(debugger, point->first, text);
    } else {
        kit8_buffer_print(text, "on %s %s%0*X",
                          point->on_read ? (point->on_write ? "any use of" : "reads of")
                                         : "writes to",
                          point->kind == KIT8_WATCH_PORT ? "port " : "", digits, point->first);
        kit8_buffer_print(text, point->last > point->first ? "..%0*X" : "%.0d%.0X",
                          point->last > point->first ? digits : 0,
                          point->last > point->first ? point->last : 0);
    }
    kit8_buffer_print(text, "%s%s\n", point->condition ? " if " : "",
                      point->condition ? point->condition : "");
}

void show_chips(const Kit8Debugger *debugger, Kit8Buffer *text)
{
    Kit8Buffer lines = {0};
    kit8_describe_chips(debugger->machine, &lines);
    const char *chip = "";
    char *rest = (char *)lines.data;
    for (char *line, *what, *value; rest && (line = text_next_line(&rest)) &&
                                    (what = strchr(line, '\t')) &&
                                    (value = strchr(what + 1, '\t'));) {
        *what++ = *value++ = 0;
        if (strcmp(chip, line) != 0) {
            kit8_buffer_print(text, "%s\n", chip = line);
        }
        kit8_buffer_print(text, "  %-14s %s\n", what, value);
    }
    kit8_buffer_free(&lines);
}

static void describe_instruction(Kit8Debugger *debugger, Kit8Buffer *text)
{
    const uint16_t pc = machine_pc(debugger->machine);
    const Kit8Place place = kit8_debugger_place_of(debugger, pc);
    add_address(debugger, pc, text);
    const SourceLine *user = debugger->knowledge.line_at[pc];
    if (debugger->macro_line && debugger->macro_address == pc && user) {
        kit8_buffer_print(text, ", expanded at ");
        kit8_buffer_add_printable(text, path_name(user->file->path));
        kit8_buffer_print(text, ":%d", user->line);
    }
    kit8_buffer_print(text, "\n");
    if (place.path) {
        kit8_buffer_print(text, " > %4d  ", place.line);
        source_add_line(kit8_debugger_source(debugger, place.path), place.line, text);
        end_line(text);
    } else {
        show_code(debugger, pc, 1, text);
    }
    Kit8Buffer registers = {0};
    show_registers(debugger, &registers);
    kit8_buffer_add(text, registers.data, strcspn(kit8_buffer_text(&registers), "\n") + 1);
    kit8_buffer_free(&registers);
}

void kit8_debugger_describe_stop(Kit8Debugger *debugger, Kit8Buffer *text)
{
    const Hit *stop = &debugger->stop;
    const int line = debugger->is_at_basic_level ? basic_line(debugger->machine) : NO_LINE;
    if (stop->point) {
        kit8_buffer_print(text, "%spoint %d%s",
                          stop->reason == KIT8_STOP_WATCHPOINT ? "Watch" : "Break", stop->point,
                          stop->message[0] ? ": " : ".\n");
    }
    kit8_buffer_print(text, "%s%s", stop->message, stop->message[0] ? "\n" : "");
    if (!debugger->is_at_basic_level || debugger->goal.motion == KIT8_STEP_INSTRUCTION) {
        describe_instruction(debugger, text);
    } else if (line == NO_LINE) {
        kit8_buffer_print(text, "No line is running.\n");
    } else {
        show_listing(debugger, line, line, text);
        show_values(debugger, KIT8_BASIC_VARIABLES, true, text);
    }
}
