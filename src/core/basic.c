#include "core/basic.h"

#include "core/machine.h"
#include "kit8/basic.h"

bool basic_has_extension(const Basic *basic, const char *extension)
{
    return basic && *extension && choice_index(basic->text->extensions, extension) >= 0;
}

const Basic *basic_now(const Kit8Machine *machine)
{
    const Basic *basic = machine->type->programming->basic;
    return basic && basic->is_present(machine) ? basic : NULL;
}

bool basic_has_ended(const Kit8Machine *machine)
{
    const Basic *basic = basic_now(machine);
    return basic && basic->has_ended(machine);
}

int basic_line(const Kit8Machine *machine)
{
    const Basic *basic = basic_now(machine);
    return basic ? basic->line(machine) : NO_LINE;
}

bool basic_begins_line(const Kit8Machine *machine, uint16_t pc, const Outlook *accesses)
{
    const Basic *basic = basic_now(machine);
    return basic && basic->begins_line(machine, pc, accesses);
}

size_t basic_callers(const Kit8Machine *machine, int *lines)
{
    const Basic *basic = basic_now(machine);
    return basic ? basic->callers(machine, lines) : 0;
}

void basic_list(const Kit8Machine *machine, int first, int last, Kit8Buffer *text)
{
    const Basic *basic = basic_now(machine);
    if (basic) {
        basic->list(machine, first, last, text);
    }
}

void basic_variables(const Kit8Machine *machine, VariableSink sink, void *context)
{
    const Basic *basic = basic_now(machine);
    if (basic) {
        basic->variables(machine, sink, context);
    }
}

void basic_system_variables(const Kit8Machine *machine, VariableSink sink, void *context)
{
    const Basic *basic = basic_now(machine);
    if (basic && basic->system_variables) {
        basic->system_variables(machine, sink, context);
    }
}

size_t kit8_find_system_variable(const Kit8Machine *machine, const char *name, uint16_t *address)
{
    const Basic *basic = basic_now(machine);
    return basic && basic->find_system_variable ? basic->find_system_variable(name, address) : 0;
}
