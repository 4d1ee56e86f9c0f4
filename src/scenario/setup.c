/* The first lines of a scenario, for a machine as it is now. */
#include "core/machine.h"
#include "kit8/scenario.h"

static void add_options(const Unit *unit, uint32_t wanted, Kit8Buffer *text)
{
    const Kit8Option *options = unit->type->info.options;
    for (int i = 0; options && options[i].name; i++) {
        char value[32];
        if (wanted >> i & 1 && !options[i].is_file) {
            option_text(&options[i], unit->options[i], value);
            kit8_buffer_print(text, " %s=%s", options[i].name, value);
        }
    }
    kit8_buffer_print(text, "\n");
}

static uint32_t changed_options(const Unit *unit)
{
    int usual[KIT8_OPTION_LIMIT] = {0};
    uint32_t changed = 0;
    options_set_defaults(unit->type->info.options, usual);
    for (int i = 0; i < KIT8_OPTION_LIMIT; i++) {
        changed |= (uint32_t)(unit->options[i] != usual[i]) << i;
    }
    return changed;
}

static void add_inputs(const Unit *unit, Kit8Buffer *text)
{
    const Kit8Signal *inputs = unit->type->info.inputs;
    for (int i = 0; inputs && inputs[i].name; i++) {
        if (unit->inputs[i] != inputs[i].initial) {
            kit8_buffer_print(text, "input %s %X\n", inputs[i].name, (unsigned)unit->inputs[i]);
        }
    }
}

/* An add-on that is plugged in names every option, as it may choose those that are left out. */
void kit8_describe_setup(const Kit8Machine *machine, Kit8Buffer *text)
{
    kit8_buffer_print(text, "machine %s", machine->type->info->board->name);
    add_options(machine_board(machine), machine->setup.chosen, text);
    for (size_t i = 1; i < machine->unit_count; i++) {
        const Unit *unit = machine->units[i];
        const Kit8UnitInfo *info = &unit->type->info;
        if (!info->built_in || changed_options(unit)) {
            kit8_buffer_print(text, "attach %s", info->name);
            add_options(unit, info->built_in ? changed_options(unit) : UINT32_MAX, text);
        }
    }
    for (size_t i = 0; i < machine->unit_count; i++) {
        add_inputs(machine->units[i], text);
    }
}
