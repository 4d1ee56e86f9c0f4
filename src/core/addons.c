/* Plugging add-ons in and out. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "core/machine.h"

static const UnitType *find_type(const Kit8Machine *machine, const char *name, Kit8Error *error)
{
    Kit8Buffer choices = {0};
    for (const UnitType *const *addon = machine->type->addons; *addon; addon++) {
        if (same_name((*addon)->info.name, name)) {
            kit8_buffer_free(&choices);
            return *addon;
        }
        list_add(&choices, (*addon)->info.name);
    }
    fail_unknown(error, "add-on", name, &choices);
    return NULL;
}

/* Its place among the units, or 0, which is the board's. */
static size_t place_of(const Kit8Machine *machine, const UnitType *type)
{
    for (size_t i = 1; i < machine->unit_count; i++) {
        if (machine->units[i]->type == type) {
            return i;
        }
    }
    return 0;
}

/* Cuts the next word off `*rest` at a comma. Returns NULL after the last. */
static char *next_word(char **rest)
{
    char *word = *rest;
    if (word) {
        *rest = strchr(word, ',');
        if (*rest) {
            *(*rest)++ = 0;
        }
    }
    return word;
}

static bool attach(Kit8Machine *machine, char *words, Kit8Error *error)
{
    const UnitType *type = find_type(machine, next_word(&words), error);
    if (!type) {
        return false;
    }
    const size_t place = place_of(machine, type);
    int options[KIT8_OPTION_LIMIT] = {0};
    if (place) {
        memcpy(options, machine->units[place]->options, sizeof options);
    } else {
        options_set_defaults(type->info.options, options);
    }
    for (const char *word; (word = next_word(&words));) {
        if (!options_assign(type->info.options, options, word, error)) {
            return kit8_fail_at(error, "%s", type->info.name);
        }
    }
    if (place) {
        memcpy(machine->units[place]->options, options, sizeof options);
    } else {
        Unit *unit = unit_new(type, machine, options);
        machine->units[machine->unit_count++] = unit;
        unit_power_on(unit);
    }
    machine->type->outside_changed(machine_board(machine));
    return true;
}

bool kit8_attach(Kit8Machine *machine, const char *description, Kit8Error *error)
{
    char *words = text_duplicate(description);
    const bool ok = attach(machine, words, error);
    free(words);
    return ok;
}

bool kit8_detach(Kit8Machine *machine, const char *name, Kit8Error *error)
{
    const UnitType *type = find_type(machine, name, error);
    if (!type) {
        return false;
    }
    const size_t place = place_of(machine, type);
    if (!place) {
        return kit8_fail(error, KIT8_BAD_USAGE, "%s is not attached", type->info.name);
    }
    free(machine->units[place]);
    machine->unit_count--;
    for (size_t i = place; i < machine->unit_count; i++) {
        machine->units[i] = machine->units[i + 1];
    }
    machine->type->outside_changed(machine_board(machine));
    return true;
}

bool kit8_is_attached(const Kit8Machine *machine, const char *name)
{
    return place_of(machine, find_type(machine, name, NULL)) != 0;
}
