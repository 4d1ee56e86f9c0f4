#include "core/unit.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"

Unit *unit_new(const UnitType *type, Kit8Machine *machine, const int *options)
{
    Unit *unit = allocate(sizeof(Unit) + type->state_size);
    unit->type = type;
    unit->machine = machine;
    memcpy(unit->options, options, sizeof unit->options);
    for (int i = 0; type->info.inputs && type->info.inputs[i].name; i++) {
        unit->inputs[i] = type->info.inputs[i].initial;
    }
    memset(unit_state(unit), type->blank, type->kept_size);
    return unit;
}

void unit_free(Unit *unit)
{
    free(unit->file);
    free(unit->in_file);
    free(unit);
}

void unit_power_on(Unit *unit)
{
    const size_t kept = unit->type->kept_size;
    memset((uint8_t *)unit_state(unit) + kept, 0, unit->type->state_size - kept);
    if (unit->type->power_on) {
        unit->type->power_on(unit);
    }
}

/* Takes the next word off "a|b|c". */
static bool next_choice(const char **rest, char word[static 32])
{
    const size_t length = strcspn(*rest, "|");
    text_copy(word, earlier(length + 1, 32), *rest);
    *rest += length + ((*rest)[length] == '|');
    return length > 0;
}

int choice_index(const char *choices, const char *word)
{
    char choice[32];
    for (int index = 0; next_choice(&choices, choice); index++) {
        if (same_name(choice, word)) {
            return index;
        }
    }
    return -1;
}

int choice_count(const char *choices)
{
    char choice[32];
    int count = 0;
    while (next_choice(&choices, choice)) {
        count++;
    }
    return count;
}

void option_text(const Kit8Option *option, int value, char text[static 32])
{
    snprintf(text, 32, "%d", value);
    const char *rest = option->choices;
    for (int index = 0; rest && index <= value; index++) {
        next_choice(&rest, text);
    }
}

/* Digits alone are decimal. 7F00H, $7F00, #7F00, &7F00, 0x7F00 and 7F00 are hexadecimal. */
static bool parse_address(const char *text, uint64_t *address)
{
    if (text_to_number(text, 10, UINT32_MAX, address)) {
        return *address <= OPTION_LAST_ADDRESS;
    }
    const bool has_0x = text[0] == '0' && upper_case((uint8_t)text[1]) == 'X';
    const size_t prefix = has_0x ? 2 : text[0] && strchr("$#&", text[0]);
    const size_t length = strlen(text + prefix);
    const bool has_h = !prefix && length > 0 && upper_case((uint8_t)text[length - 1]) == 'H';
    char *digits = text_duplicate_part(text + prefix, length - has_h);
    const bool ok = text_to_number(digits, 16, OPTION_LAST_ADDRESS, address);
    free(digits);
    return ok;
}

static bool parse_value(const Kit8Option *option, const char *text, int *value, Kit8Error *error)
{
    if (option->is_file) {
        return (text && *text) ||
               kit8_fail(error, KIT8_BAD_USAGE,
                         MESSAGE("option-needs-file", "%s needs the name of a file"), option->name);
    }
    if (!option->choices && option->most == OPTION_LAST_ADDRESS) {
        uint64_t address;
        if (!parse_address(text, &address)) {
            return kit8_fail(
                error, KIT8_BAD_USAGE,
                MESSAGE("option-not-address",
                        "%s cannot be `%.60s`; give an address up to 65535, in decimal or as "
                        "in 7F00H"),
                option->name, text);
        }
        *value = (int)address;
        return true;
    }
    if (!option->choices) {
        uint64_t number;
        if (!text_to_number(text, 10, (uint64_t)option->most, &number) ||
            (int)number < option->least) {
            return kit8_fail(error, KIT8_BAD_USAGE,
                             MESSAGE("option-not-number",
                                     "%s cannot be `%.60s`; give a decimal number from %d to %d"),
                             option->name, text, option->least, option->most);
        }
        *value = (int)number;
        return true;
    }
    const int index = choice_index(option->choices, text);
    if (index >= 0) {
        *value = index;
        return true;
    }
    Kit8Buffer choices = {0};
    char choice[32];
    for (const char *rest = option->choices; next_choice(&rest, choice);) {
        list_add(&choices, choice);
    }
    kit8_fail(error, KIT8_BAD_USAGE,
              MESSAGE("option-not-choice", "%s cannot be `%.60s`; choose from %s"), option->name,
              text, kit8_buffer_text(&choices));
    kit8_buffer_free(&choices);
    return false;
}

void options_set_defaults(const Kit8Option *list, int *values)
{
    for (int i = 0; list && list[i].name; i++) {
        parse_value(&list[i], list[i].initial, &values[i], NULL);
    }
}

int options_assign(const Kit8Option *list, int *values, const char *assignment, Kit8Error *error)
{
    const size_t length = strcspn(assignment, "=");
    char *name = text_duplicate_part(assignment, length);
    const int index = find_named(list, sizeof *list, "option", name, error);
    free(name);
    const char *value = assignment + length + (assignment[length] == '=');
    return index >= 0 && parse_value(&list[index], value, &values[index], error) ? index : -1;
}
