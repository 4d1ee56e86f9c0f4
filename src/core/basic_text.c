#include "base/text.h"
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

static const FileFormat *format_of(const MachineType *machine, const char *extension)
{
    const FileFormat *formats = machine->programming->formats;
    const int index = find_named(formats, sizeof *formats, "", extension, NULL);
    return index < 0 ? NULL : &formats[index];
}

bool kit8_file_is_basic_text(const Kit8FileType *type)
{
    const MachineType *machine = type->machine ? machine_type_of(type->machine) : NULL;
    const FileFormat *format = machine && machine->interpreter && type->kind == KIT8_FILE_PROGRAM
                                   ? format_of(machine, type->extension)
                                   : NULL;
    return format && format->read == format_of(machine, machine->interpreter->extension)->read;
}

int kit8_last_basic_line(const Kit8MachineInfo *machine)
{
    return basic_of(machine) ? basic_of(machine)->last_line : 0;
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
