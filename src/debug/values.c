/* Registers, flags, signals and variables, with what has changed since the stop before. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "debug/debugger.h"

static void clear(ValueList *list)
{
    for (size_t i = 0; i < list->values.count; i++) {
        free((void *)list->values.items[i].name);
        free((void *)list->values.items[i].text);
    }
    free(list->values.items);
    *list = (ValueList){0};
}

static void add_value(void *context, const char *name, const char *text, double number)
{
    ValueList *list = context;
    (void)number;
    ARRAY_ADD(list->values, (Kit8Value){text_duplicate(name), text_duplicate(text), false});
}

static void add_hex(ValueList *list, const char *name, int bits, uint64_t value)
{
    char text[24];
    snprintf(text, sizeof text, "%0*" PRIX64, (bits + 3) / 4, value);
    add_value(list, name, text, 0);
}

static void gather(const Kit8Debugger *debugger, Kit8ValueGroup group, ValueList *list)
{
    const Kit8Machine *machine = debugger->machine;
    const CpuType *cpu = debugger->cpu;
    clear(list);
    for (int i = 0; group == KIT8_REGISTERS && cpu->registers[i].name; i++) {
        add_hex(list, cpu->registers[i].name, cpu->registers[i].bits,
                cpu->get(machine_cpu(machine), i));
    }
    for (const CpuFlag *flag = cpu->flags; group == KIT8_FLAGS && flag->name; flag++) {
        add_hex(list, flag->name, 1,
                (cpu->get(machine_cpu(machine), cpu->flags_register) & flag->mask) != 0);
    }
    for (size_t i = 0; group == KIT8_SIGNALS && i < machine->unit_count; i++) {
        Unit *unit = machine->units[i];
        const Kit8Signal *signals = unit->type->info.signals;
        for (int signal = 0; signals && signals[signal].name; signal++) {
            add_hex(list, signals[signal].name, signals[signal].bits,
                    unit->type->signal(unit, signal));
        }
    }
    if (group == KIT8_BASIC_VARIABLES) {
        basic_variables(machine, add_value, list);
    } else if (group == KIT8_SYSTEM_VARIABLES) {
        basic_system_variables(machine, add_value, list);
    }
}

void values_remember(Kit8Debugger *debugger)
{
    for (int group = 0; group < GROUP_COUNT; group++) {
        clear(&debugger->at_last_stop[group]);
        debugger->at_last_stop[group] = debugger->at_stop[group];
        debugger->at_stop[group] = (ValueList){0};
        gather(debugger, (Kit8ValueGroup)group, &debugger->at_stop[group]);
    }
}

void values_free(Kit8Debugger *debugger)
{
    for (int group = 0; group < GROUP_COUNT; group++) {
        clear(&debugger->values[group]);
        clear(&debugger->at_stop[group]);
        clear(&debugger->at_last_stop[group]);
    }
}

/* It is most often in the same place. */
static bool is_among(const ValueList *list, const Kit8Value *value, size_t index)
{
    for (size_t i = 0; i < list->values.count; i++) {
        const Kit8Value *old = &list->values.items[(index + i) % list->values.count];
        if (strcmp(old->name, value->name) == 0) {
            return strcmp(old->text, value->text) == 0;
        }
    }
    return false;
}

size_t kit8_debugger_values(Kit8Debugger *debugger, Kit8ValueGroup group, const Kit8Value **values)
{
    *values = NULL;
    if ((unsigned)group >= GROUP_COUNT) {
        return 0;
    }
    ValueList *list = &debugger->values[group];
    gather(debugger, group, list);
    for (size_t i = 0; i < list->values.count; i++) {
        list->values.items[i].has_changed =
            !is_among(&debugger->at_last_stop[group], &list->values.items[i], i);
    }
    *values = list->values.items;
    return list->values.count;
}

/* A flag goes by its letter and F, or by its letter alone if that is no register's. */
bool kit8_debugger_set_value(Kit8Debugger *debugger, const char *name, const char *expression,
                             Kit8Error *error)
{
    Kit8Machine *machine = debugger->machine;
    const CpuType *cpu = debugger->cpu;
    const char letter[2] = {name[0], 0};
    const int index = machine_find_register(machine, name, error);
    const bool may_be_flag = index < 0 && name[0] && (!name[1] || same_name(name + 1, "F"));
    const int flag = may_be_flag ? find_named(cpu->flags, sizeof(CpuFlag), "", letter, NULL) : -1;
    int64_t value;
    if ((index < 0 && flag < 0) || !kit8_debugger_evaluate(debugger, expression, &value, error) ||
        !check_width(name, flag < 0 ? cpu->registers[index].bits : 1, (uint64_t)value, error)) {
        return false;
    }
    if (flag >= 0) {
        const unsigned mask = cpu->flags[flag].mask;
        value = (cpu->get(machine_cpu(machine), cpu->flags_register) & ~mask) | (value ? mask : 0);
    }
    return kit8_set_register(machine, cpu->registers[flag < 0 ? index : cpu->flags_register].name,
                             (uint16_t)value, error);
}
