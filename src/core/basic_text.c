/* BASIC as text, as the API gives it. */
#include "core/machine_type.h"
#include "kit8/basic.h"

static const Basic *basic_of(const Kit8MachineInfo *machine)
{
    return machine_type_of(machine)->programming->basic;
}

bool kit8_has_basic(const Kit8MachineInfo *machine)
{
    return basic_of(machine) != NULL;
}

bool kit8_file_is_basic_text(const Kit8FileType *type)
{
    return type->kind == KIT8_FILE_PROGRAM && type->machine &&
           basic_has_extension(basic_of(type->machine), type->extension);
}

int kit8_last_basic_line(const Kit8MachineInfo *machine)
{
    return basic_of(machine) ? basic_of(machine)->text->last_line : 0;
}

bool kit8_is_basic_keyword(const Kit8MachineInfo *machine, const char *word)
{
    return basic_of(machine) && basic_of(machine)->text->is_keyword(word);
}

void kit8_list_basic_lines(const Kit8MachineInfo *machine, const char *text, Kit8BasicLineSink sink,
                           void *context)
{
    if (basic_of(machine)) {
        basic_of(machine)->text->list_lines(text, sink, context);
    }
}
