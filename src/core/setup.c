#include "core/setup.h"

#include "core/unit.h"

static bool is_in_range(const Kit8Option *option, int value)
{
    return option->choices ? value >= 0 && value < choice_count(option->choices)
                           : value >= option->least && value <= option->most;
}

Kit8Setup setup_in_range(const Kit8Setup *setup)
{
    const Kit8Option *list = setup->machine->board->options;
    Kit8Setup checked = kit8_setup(setup->machine);
    checked.firmware = setup->firmware;
    checked.firmware_count = setup->firmware_count;
    for (int i = 0; list && list[i].name; i++) {
        if (is_in_range(&list[i], setup->options[i])) {
            checked.options[i] = setup->options[i];
            checked.chosen |= setup->chosen & 1U << i;
        }
    }
    return checked;
}
