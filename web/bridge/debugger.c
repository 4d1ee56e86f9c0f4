/* The debugger: moving, stopping and looking. */
#include <string.h>

#include "bridge.h"

CALL(go)(Kit8Motion motion, bool backwards)
{
    kit8_debugger_go(bridge.debugger, motion, backwards);
}

CALL(go_to_writer)(unsigned address)
{
    kit8_debugger_go_to_writer(bridge.debugger, (uint16_t)address);
}

CALL(run)(double cycles)
{
    const Kit8Cycle before = kit8_now(bridge.machine);
    const Kit8Stop stop = kit8_debugger_run(bridge.debugger, before + (Kit8Cycle)cycles);
    open_object(NULL);
    put_number("reason", stop.reason);
    put_text("message", stop.message);
    put_number("cycles", (double)kit8_now(bridge.machine) - (double)before);
    put_flag("isHurried", kit8_debugger_is_going_back(bridge.debugger) ||
                              kit8_is_at_chore(bridge.machine, true));
    close_object();
}

CALL(pause_machine)(void)
{
    kit8_debugger_pause(bridge.debugger);
}

CALL(seek)(double cycle)
{
    kit8_history_seek(bridge.machine, (Kit8Cycle)cycle);
    kit8_debugger_pause(bridge.debugger);
}

CALL(set_basic_level)(bool on)
{
    require(kit8_debugger_set_basic_level(bridge.debugger, on, &bridge.error));
}

CALL(add_firmware_source)(void)
{
    require(kit8_debugger_add_firmware(bridge.debugger, &page_host, &bridge.error));
}

CALL(source_text)(const char *path)
{
    put_text(NULL, kit8_debugger_source(bridge.debugger, path));
}

/* Answers with the line that it has gone to. */
CALL(break_at_line)(const char *path, int line)
{
    const Kit8Point *point = kit8_debugger_add_point(
        bridge.debugger, &(Kit8Point){KIT8_BREAK_LINE, .name = path, .line = line}, &bridge.error);
    require(point != NULL);
    put_number(NULL, point ? point->line : 0);
}

CALL(clear_line_breaks)(const char *path)
{
    const Kit8Point *point;
    for (size_t i = 0; (point = kit8_debugger_point_at(bridge.debugger, i));) {
        if (point->kind == KIT8_BREAK_LINE && strcmp(point->name, path) == 0) {
            kit8_debugger_remove_point(bridge.debugger, point->number);
        } else {
            i++;
        }
    }
}

CALL(debugger_command)(const char *line)
{
    Kit8Buffer answer = {0};
    require(kit8_debugger_command(bridge.debugger, line, &answer, &bridge.error));
    open_object(NULL);
    put_buffer("answer", &answer);
    put_flag("isGoing", kit8_debugger_is_going(bridge.debugger));
    put_flag("isAtBasicLevel", kit8_debugger_is_at_basic_level(bridge.debugger));
    close_object();
}

CALL(evaluate)(const char *expression)
{
    int64_t value = 0;
    require(kit8_debugger_evaluate(bridge.debugger, expression, &value, &bridge.error));
    put_number(NULL, (double)value);
}

CALL(set_value)(const char *name, const char *expression)
{
    require(kit8_debugger_set_value(bridge.debugger, name, expression, &bridge.error));
}

CALL(values)(Kit8ValueGroup group)
{
    const Kit8Value *list;
    const size_t count = kit8_debugger_values(bridge.debugger, group, &list);
    open_list(NULL);
    for (size_t i = 0; i < count; i++) {
        open_object(NULL);
        put_text("name", list[i].name);
        put_text("text", list[i].text);
        put_flag("hasChanged", list[i].has_changed);
        close_object();
    }
    close_list();
}

CALL(explain)(void)
{
    put_text(NULL, kit8_debugger_explain(bridge.debugger));
}

CALL(frames)(void)
{
    const Kit8Frame *list;
    const size_t count = kit8_debugger_frames(bridge.debugger, &list);
    open_list(NULL);
    for (size_t i = 0; i < count; i++) {
        open_object(NULL);
        put_number("address", list[i].address);
        put_text("name", list[i].name);
        put_text("path", list[i].place.path);
        put_number("line", list[i].place.line);
        put_flag("isFirmware", list[i].place.is_firmware);
        close_object();
    }
    close_list();
}

CALL(disassemble_around)(unsigned middle, size_t before, size_t count)
{
    uint16_t address = kit8_debugger_back_up(bridge.debugger, (uint16_t)middle, before);
    open_list(NULL);
    while (count-- > 0) {
        const Kit8Instruction instruction = kit8_debugger_disassemble(bridge.debugger, address);
        open_object(NULL);
        put_number("address", address);
        put_text("label", instruction.label);
        put_text("text", instruction.text);
        close_object();
        address += instruction.size;
    }
    close_list();
}

CALL(peek)(unsigned address, unsigned count)
{
    open_list(NULL);
    for (unsigned i = 0; i < count; i++) {
        put_number(NULL, kit8_peek(bridge.machine, (uint16_t)(address + i)));
    }
    close_list();
}

CALL(describe_chips)(void)
{
    Kit8Buffer text = {0};
    kit8_describe_chips(bridge.machine, &text);
    put_buffer(NULL, &text);
}
