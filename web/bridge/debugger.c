/* The debugger: moving, stopping and looking. */
#include <string.h>

#include "bridge.h"

CALL(go)(Kit8Motion motion, bool backwards)
{
    kit8_debugger_go(debugger(), motion, backwards);
}

CALL(go_to_writer)(unsigned address)
{
    kit8_debugger_go_to_writer(debugger(), (uint16_t)address);
}

CALL(set_basic_level)(bool on)
{
    require(kit8_debugger_set_basic_level(debugger(), on, &error));
}

CALL(add_firmware_source)(void)
{
    require(kit8_debugger_add_firmware(debugger(), &page_host, &error));
}

CALL(source_text)(const char *path)
{
    give_Text(kit8_debugger_source(debugger(), path));
}

/* Answers with the line that it has gone to. */
CALL(break_at_line)(const char *path, int line)
{
    const Kit8Point *point = kit8_debugger_add_point(
        debugger(), &(Kit8Point){KIT8_BREAK_LINE, .name = path, .line = line}, &error);
    require(point != NULL);
    give_Number(point ? point->line : 0);
}

CALL(clear_line_breaks)(const char *path)
{
    const Kit8Point *point;
    for (size_t i = 0; (point = kit8_debugger_point_at(debugger(), i));) {
        if (point->kind == KIT8_BREAK_LINE && strcmp(point->name, path) == 0) {
            kit8_debugger_remove_point(debugger(), point->number);
        } else {
            i++;
        }
    }
}

CALL(evaluate)(const char *expression)
{
    int64_t value = 0;
    require(kit8_debugger_evaluate(debugger(), expression, &value, &error));
    give_Number((double)value);
}

CALL(set_value)(const char *name, const char *expression)
{
    require(kit8_debugger_set_value(debugger(), name, expression, &error));
}

CALL(values)(Kit8ValueGroup group)
{
    ValueList list = {0};
    const Kit8Value *values;
    const size_t count = kit8_debugger_values(debugger(), group, &values);
    for (size_t i = 0; i < count; i++) {
        add_Value(&list, (Value){
                             .name = values[i].name,
                             .text = values[i].text,
                             .has_changed = values[i].has_changed,
                         });
    }
    give_ValueList(list);
}

CALL(explain)(void)
{
    give_Text(kit8_debugger_explain(debugger()));
}

CALL(frames)(void)
{
    FrameList list = {0};
    const Kit8Frame *frames;
    const size_t count = kit8_debugger_frames(debugger(), &frames);
    for (size_t i = 0; i < count; i++) {
        add_Frame(&list, (Frame){
                             .address = frames[i].address,
                             .name = frames[i].name,
                             .path = frames[i].place.path,
                             .line = frames[i].place.line,
                             .is_firmware = frames[i].place.is_firmware,
                         });
    }
    give_FrameList(list);
}

CALL(disassemble_around)(unsigned middle, size_t before, size_t count)
{
    InstructionList list = {0};
    uint16_t address = kit8_debugger_back_up(debugger(), (uint16_t)middle, before);
    while (count-- > 0) {
        const Kit8Instruction instruction = kit8_debugger_disassemble(debugger(), address);
        add_Instruction(&list, (Instruction){
                                   .address = address,
                                   .label = instruction.label,
                                   .text = instruction.text,
                               });
        address += instruction.size;
    }
    give_InstructionList(list);
}

CALL(peek)(unsigned address, unsigned count)
{
    NumberList bytes = {0};
    for (unsigned i = 0; i < count; i++) {
        add_Number(&bytes, kit8_peek(machine(), (uint16_t)(address + i)));
    }
    give_NumberList(bytes);
}

CALL(describe_chips)(void)
{
    Kit8Buffer *text = scratch();
    kit8_describe_chips(machine(), text);
    give_Text(kit8_buffer_text(text));
}
