/* The words that the shells complete, as packaging/completion/offers.sh asks for them. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "describe.h"

enum { NAME_SIZE = 128 };

static void add_quoted(Kit8Buffer *out, const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        kit8_buffer_add(out, text[i] == '\'' ? "'\\''" : &text[i], text[i] == '\'' ? 4 : 1);
    }
}

static void begin_list(Kit8Buffer *out, const char *kind, const char *owner, const char *part)
{
    kit8_buffer_print(out, "    '%s%s%s%s%s') printf %%s '", kind, owner ? " " : "",
                      owner ? owner : "", part ? " " : "", part ? part : "");
}

static void end_list(Kit8Buffer *out)
{
    kit8_buffer_print(out, "' ;;\n");
}

/* A line of the word, a tab and the first line of its help. */
static void add_word(Kit8Buffer *out, const char *word, const char *rest, const char *help)
{
    add_quoted(out, word, strlen(word));
    add_quoted(out, rest, strcspn(rest, "|"));
    kit8_buffer_print(out, "\t");
    add_quoted(out, help, strcspn(help, "\n"));
    kit8_buffer_print(out, "\n");
}

static const char *next_choice(const char *choices)
{
    const char *bar = strchr(choices, '|');
    return bar ? bar + 1 : NULL;
}

static void add_options(Kit8Buffer *out, const Kit8Option *options)
{
    for (const Kit8Option *option = options; option && option->name; option++) {
        char key[NAME_SIZE];
        snprintf(key, sizeof key, "%s=", option->name);
        const char *rest = option->choices ? option->choices : (option->is_file ? "FILE" : "");
        for (; rest; rest = next_choice(rest)) {
            add_word(out, key, rest, option->help);
        }
    }
}

static void add_inputs(Kit8Buffer *out, const Kit8UnitInfo *unit)
{
    for (const Kit8Signal *input = unit->inputs; input && input->name; input++) {
        add_word(out, input->name, "=", input->help);
    }
}

static void add_machine(Kit8Buffer *out, const Kit8MachineInfo *machine)
{
    const char *name = machine->board->name;
    const Kit8UnitInfo *addon;
    begin_list(out, "--set", name, NULL);
    add_options(out, machine->board->options);
    end_list(out);
    begin_list(out, "--input", name, NULL);
    add_inputs(out, machine->board);
    for (size_t i = 0; (addon = kit8_addon_at(machine, i)); i++) {
        add_inputs(out, addon);
    }
    end_list(out);
    begin_list(out, "--attach", name, NULL);
    for (size_t i = 0; (addon = kit8_addon_at(machine, i)); i++) {
        add_word(out, addon->name, "", addon->summary);
    }
    end_list(out);
    for (size_t i = 0; (addon = kit8_addon_at(machine, i)); i++) {
        if (addon->options) {
            begin_list(out, "--attach", name, addon->name);
            add_options(out, addon->options);
            end_list(out);
        }
    }
    begin_list(out, "--firmware", name, NULL);
    const Kit8FirmwareInfo *firmware;
    for (size_t i = 0; (firmware = kit8_firmware_at(machine, i)); i++) {
        add_word(out, firmware->name, "=FILE", firmware->help);
    }
    end_list(out);
}

/* What follows the flag: its name and placeholder, and then the small words among its choices. */
static void add_value(Kit8Buffer *out, const Command *command, const Flag *flag, const char *name)
{
    begin_list(out, "value", command->name, name);
    kit8_buffer_print(out, "%s %s", flag->name, flag->value);
    end_list(out);
    if (name == flag->name && strchr(flag->value, '|')) {
        begin_list(out, "choices", command->name, name);
        for (const char *rest = flag->value; rest; rest = next_choice(rest)) {
            if (islower((unsigned char)*rest)) {
                add_word(out, "", rest, flag->help);
            }
        }
        end_list(out);
    }
}

static void add_command(Kit8Buffer *out, const Command *command)
{
    begin_list(out, "usage", command->name, NULL);
    add_quoted(out, command->usage, strlen(command->usage));
    end_list(out);
    begin_list(out, "flags", command->name, NULL);
    for (const Flag *flag = command->flags; flag->name; flag++) {
        add_word(out, flag->name, "", flag->help);
    }
    add_word(out, "--help", "", "the options, with examples");
    end_list(out);
    for (const Flag *flag = command->flags; flag->name; flag++) {
        if (flag->value) {
            add_value(out, command, flag, flag->name);
        }
        if (flag->value && flag->alias) {
            add_value(out, command, flag, flag->alias);
        }
    }
}

void word_table(Kit8Buffer *out)
{
    const Kit8MachineInfo *machine;
    kit8_buffer_print(out, "\n");
    begin_list(out, "commands", NULL, NULL);
    for (const Command *const *command = commands; *command; command++) {
        add_word(out, (*command)->name, "", (*command)->summary);
    }
    end_list(out);
    begin_list(out, "machines", NULL, NULL);
    for (size_t i = 0; (machine = kit8_machine_at(i)); i++) {
        add_word(out, machine->board->name, "", machine->board->title);
    }
    end_list(out);
    begin_list(out, "cpus", NULL, NULL);
    for (size_t i = 0; (machine = kit8_machine_at(i)); i++) {
        add_word(out, machine->cpu, "", "");
    }
    end_list(out);
    for (const Command *const *command = commands; *command; command++) {
        add_command(out, *command);
    }
    for (size_t i = 0; (machine = kit8_machine_at(i)); i++) {
        add_machine(out, machine);
    }
}
