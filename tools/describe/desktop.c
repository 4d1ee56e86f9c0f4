/* The machines in the desktop's menu, and their types of file. */
#include <string.h>

#include "core/machine_type.h"
#include "describe.h"

void desktop_actions(Kit8Buffer *out)
{
    const Kit8MachineInfo *machine;
    kit8_buffer_print(out, "Actions=");
    for (size_t i = 0; (machine = kit8_machine_at(i)); i++) {
        kit8_buffer_print(out, "%s;", machine->board->name);
    }
    kit8_buffer_print(out, "\n");
    for (size_t i = 0; (machine = kit8_machine_at(i)); i++) {
        kit8_buffer_print(out, "\n[Desktop Action %s]\nName=%s\nExec=kit8 run %s\n",
                          machine->board->name, machine->board->title, machine->board->name);
    }
}

/* BASIC as text is left to the editors. */
static bool is_program_file(const MachineType *type, const FileFormat *format)
{
    return !basic_has_extension(type->programming->basic, format->extension);
}

void mime_names(Kit8Buffer *out)
{
    for (const MachineType *const *type = machine_types; *type; type++) {
        if ((*type)->programming->formats) {
            kit8_buffer_print(out, "application/x-%s-program;", (*type)->info->board->name);
        }
    }
}

void mime_types(Kit8Buffer *out)
{
    for (const MachineType *const *type = machine_types; *type; type++) {
        const FileFormat *format = (*type)->programming->formats;
        if (!format) {
            continue;
        }
        kit8_buffer_print(out,
                          "  <mime-type type=\"application/x-%s-program\">\n"
                          "    <comment><![CDATA[%s program]]></comment>\n"
                          "    <icon name=\"kit8\"/>\n",
                          (*type)->info->board->name, (*type)->info->board->title);
        for (; format->extension; format++) {
            if (is_program_file(*type, format)) {
                kit8_buffer_print(out, "    <glob pattern=\"*%s\"/>\n", format->extension);
            }
        }
        kit8_buffer_print(out, "  </mime-type>\n");
    }
}
