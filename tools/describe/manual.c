/* The commands and the machines, for the man page. */
#include <stdio.h>
#include <string.h>

#include "describe.h"

static void add_text(Kit8Buffer *out, const char *text)
{
    bool is_quoted = false;
    while (*text) {
        const bool starts_line = out->size == 0 || out->data[out->size - 1] == '\n';
        const uint32_t character = kit8_next_character(&text);
        if (character == '`') {
            is_quoted = !is_quoted;
            kit8_buffer_print(out, "\\f%c", is_quoted ? 'B' : 'R');
        } else if (character == '\\' || character == '-') {
            kit8_buffer_print(out, "\\%c", character == '-' ? '-' : 'e');
        } else if (character == '|') { /* a long list of choices may be broken there */
            kit8_buffer_print(out, "|\\:");
        } else if (character == '\'' || character == '~' || character == '^') {
            kit8_buffer_print(out, "\\(%s",
                              character == '\'' ? "aq" : (character == '~' ? "ti" : "ha"));
        } else if (character > 0x7E) {
            kit8_buffer_print(out, "\\[u%04X]", (unsigned)character);
        } else {
            kit8_buffer_print(out, "%s%c", starts_line && character == '.' ? "\\&" : "",
                              (int)character);
        }
    }
}

/* Frees the line. */
static void add_line(Kit8Buffer *out, const char *request, Kit8Buffer *line)
{
    kit8_buffer_print(out, "%s", request);
    add_text(out, kit8_buffer_text(line));
    kit8_buffer_print(out, "\n");
    kit8_buffer_free(line);
}

/* Roff, and then a line of text made as by printf(). */
#define ADD(out, request, ...)                                                                     \
    do {                                                                                           \
        Kit8Buffer line = {0};                                                                     \
        kit8_buffer_print(&line, __VA_ARGS__);                                                     \
        add_line(out, request, &line);                                                             \
    } while (0)

static void add_flags(Kit8Buffer *out, const Command *const *command)
{
    for (const Command *const *earlier = commands; earlier < command; earlier++) {
        if ((*earlier)->flags == (*command)->flags && (*command)->flags->name) {
            ADD(out, ".PP\n", "It takes the options of `%s`.", (*earlier)->name);
            return;
        }
    }
    for (const Flag *flag = (*command)->flags; flag->name; flag++) {
        ADD(out, ".TP\n", "`%s%s%s`%s%s", flag->alias ? flag->alias : "", flag->alias ? ", " : "",
            flag->name, flag->value ? " " : "", flag->value ? flag->value : "");
        ADD(out, "", "%s%s", flag->help, flag->repeats ? " (may be repeated)" : "");
    }
}

void manual_commands(Kit8Buffer *out)
{
    for (const Command *const *command = commands; *command; command++) {
        ADD(out, ".SS ", "kit8 %s %s", (*command)->name, (*command)->usage);
        ADD(out, "", "%s", (*command)->summary);
        add_flags(out, command);
        kit8_buffer_print(out, ".PP\nExamples:\n");
        for (const char *at = (*command)->examples; *at;) {
            at += strspn(at, " ");
            const int length = (int)strcspn(at, "\n");
            ADD(out, ".RS 2\n", "`%.*s`", length, at);
            kit8_buffer_print(out, ".RE\n");
            at += length + (at[length] == '\n');
        }
    }
}

static void add_options(Kit8Buffer *out, const char *before, const Kit8Option *options)
{
    for (const Kit8Option *option = options; option && option->name; option++) {
        char range[32];
        snprintf(range, sizeof range, "%d..%d", option->least, option->most);
        ADD(out, ".TP\n", "`%s%s`=%s", before, option->name,
            option->is_file ? "FILE" : (option->choices ? option->choices : range));
        ADD(out, "", "%s%s%s", option->help, option->initial ? "; by default " : "",
            option->initial ? option->initial : "");
    }
}

void manual_machines(Kit8Buffer *out)
{
    const Kit8MachineInfo *machine;
    for (size_t i = 0; (machine = kit8_machine_at(i)); i++) {
        ADD(out, ".SS ", "%s", machine->board->name);
        ADD(out, "", "The %s, %s.", machine->board->title, machine->board->summary);
        add_options(out, "--set ", machine->board->options);
        const Kit8UnitInfo *addon;
        for (size_t j = 0; (addon = kit8_addon_at(machine, j)); j++) {
            ADD(out, ".TP\n", "`--attach %s`", addon->name);
            ADD(out, "", "%s%s%s", addon->summary, addon->only_with ? "; with " : "",
                addon->only_with ? addon->only_with : "");
            if (addon->options && addon->options->name) {
                kit8_buffer_print(out, ".RS\n");
                add_options(out, ",", addon->options);
                kit8_buffer_print(out, ".RE\n");
            }
        }
        const Kit8FirmwareInfo *firmware;
        for (size_t j = 0; (firmware = kit8_firmware_at(machine, j)); j++) {
            ADD(out, ".TP\n", "`--firmware %s`=FILE", firmware->name);
            ADD(out, "", "%zu bytes: %s", firmware->size, firmware->help);
        }
    }
}
