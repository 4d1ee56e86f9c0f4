/* Registers, inputs and signals by name, and the chips in words. */
#include <inttypes.h>

#include "base/message.h"
#include "base/text.h"
#include "core/machine.h"

bool check_width(const char *name, int bits, uint64_t value, Kit8Error *error)
{
    if (bits >= 64 || value >> bits == 0) {
        return true;
    }
    return kit8_fail(
        error, KIT8_BAD_USAGE,
        MESSAGE("input-out-of-range", "%s cannot be %" PRIX64 "; it goes from 0 to %" PRIX64), name,
        value, ((uint64_t)1 << bits) - 1);
}

int machine_find_register(const Kit8Machine *machine, const char *name, Kit8Error *error)
{
    return find_named(machine->type->cpu->registers, sizeof(CpuRegister), "register", name, error);
}

bool kit8_register(const Kit8Machine *machine, const char *name, uint16_t *value, Kit8Error *error)
{
    const int index = machine_find_register(machine, name, error);
    if (index >= 0) {
        *value = machine->type->cpu->get(machine_cpu(machine), index);
    }
    return index >= 0;
}

bool kit8_set_register(Kit8Machine *machine, const char *name, uint16_t value, Kit8Error *error)
{
    const CpuType *cpu = machine->type->cpu;
    const int index = machine_find_register(machine, name, error);
    if (index < 0 ||
        !check_width(cpu->registers[index].name, cpu->registers[index].bits, value, error)) {
        return false;
    }
    history_touch(machine, NULL);
    cpu->set(machine_cpu(machine), index, value);
    return true;
}

static const Kit8Signal *list_of(const UnitType *type, bool inputs)
{
    return inputs ? type->info.inputs : type->info.signals;
}

static int index_in(const UnitType *type, bool inputs, const char *name)
{
    return find_named(list_of(type, inputs), sizeof(Kit8Signal), "", name, NULL);
}

static bool fail_to_find(const Kit8Machine *machine, bool inputs, const char *name,
                         Kit8Error *error)
{
    const char *what = inputs ? "input" : "signal";
    for (const UnitType *const *addon = machine->type->addons; *addon; addon++) {
        if (index_in(*addon, inputs, name) >= 0) {
            return kit8_fail(
                error, KIT8_BAD_USAGE,
                MESSAGE("signal-needs-addon", "the %s %s is part of an add-on; attach %s first"),
                what, name, (*addon)->info.name);
        }
    }
    Kit8Buffer choices = {0};
    for (size_t i = 0; i < machine->unit_count; i++) {
        for (const Kit8Signal *s = list_of(machine->units[i]->type, inputs); s && s->name; s++) {
            list_add(&choices, s->name);
        }
    }
    return fail_unknown(error, what, name, &choices);
}

static bool find(const Kit8Machine *machine, bool inputs, const char *name, SignalPlace *place,
                 Kit8Error *error)
{
    for (size_t i = 0; i < machine->unit_count; i++) {
        Unit *unit = machine->units[i];
        const int index = index_in(unit->type, inputs, name);
        if (index >= 0) {
            *place = (SignalPlace){unit, index, &list_of(unit->type, inputs)[index]};
            return true;
        }
    }
    fail_to_find(machine, inputs, name, error);
    return false;
}

bool machine_find_input(const Kit8Machine *machine, const char *name, SignalPlace *place,
                        Kit8Error *error)
{
    return find(machine, true, name, place, error);
}

bool machine_find_signal(const Kit8Machine *machine, const char *name, SignalPlace *place,
                         Kit8Error *error)
{
    return find(machine, false, name, place, error);
}

bool kit8_signal(Kit8Machine *machine, const char *name, uint64_t *value, Kit8Error *error)
{
    SignalPlace place;
    if (!machine_find_signal(machine, name, &place, error)) {
        return false;
    }
    *value = place.unit->type->signal(place.unit, place.index);
    return true;
}

bool kit8_set_input(Kit8Machine *machine, const char *name, uint64_t value, Kit8Error *error)
{
    SignalPlace place;
    if (!machine_find_input(machine, name, &place, error) ||
        !check_width(place.info->name, place.info->bits, value, error)) {
        return false;
    }
    machine_set_input(machine, place, (uint32_t)value);
    return true;
}

void machine_set_input(Kit8Machine *machine, SignalPlace place, uint32_t value)
{
    int unit = 0;
    while (machine->units[unit] != place.unit) {
        unit++;
    }
    history_add_deed(machine, (Deed){DEED_SET_INPUT, place.index, value, unit});
    history_note_input(machine, place.info->name, value);
    place.unit->inputs[place.index] = value;
    if (place.unit->type->input_changed) {
        place.unit->type->input_changed(place.unit, place.index);
    }
    machine_outside_changed(machine);
}

void kit8_describe_chips(Kit8Machine *machine, Kit8Buffer *text)
{
    for (size_t i = 0; i < machine->unit_count; i++) {
        if (machine->units[i]->type->describe) {
            machine->units[i]->type->describe(machine->units[i], text);
        }
    }
}
