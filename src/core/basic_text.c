#include "core/machine_type.h"
#include "kit8/basic.h"

static const PrintedBasic *basic_of(const Kit8MachineInfo *machine)
{
    return machine_type_of(machine)->programming->basic;
}

bool kit8_has_basic(const Kit8MachineInfo *machine)
{
    return basic_of(machine) != NULL;
}

bool kit8_is_basic_keyword(const Kit8MachineInfo *machine, const char *word)
{
    return basic_of(machine) && basic_of(machine)->is_keyword(word);
}

void kit8_list_basic_lines(const Kit8MachineInfo *machine, const char *text, Kit8BasicLineSink sink,
                           void *context)
{
    if (basic_of(machine)) {
        basic_of(machine)->list_lines(text, sink, context);
    }
}
