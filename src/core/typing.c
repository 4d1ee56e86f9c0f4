/* From names, characters and text to keys. */
#include "base/text.h"
#include "core/machine.h"

static const Kit8Key *key_info(const Kit8Machine *machine, int key)
{
    return &machine->type->info->keys[key];
}

static bool has_key(const Kit8Machine *machine, int key)
{
    return kit8_setup_has(&machine->setup, key_info(machine, key)->only_with);
}

int kit8_find_key(const Kit8Machine *machine, const char *name, Kit8Error *error)
{
    const int key = find_named(key_info(machine, 0), sizeof(Kit8Key), "key", name, error);
    if (key >= 0 && !has_key(machine, key)) {
        kit8_fail(error, KIT8_BAD_USAGE, "the key %s is there only with %s", name,
                  key_info(machine, key)->only_with);
        return -1;
    }
    return key;
}

static bool is_listed(const char *names, const char *name)
{
    return names && choice_index(names, name) >= 0;
}

int kit8_key_at_place(const Kit8Machine *machine, const char *place)
{
    for (int key = 0; key_info(machine, key)->name; key++) {
        if (is_listed(key_info(machine, key)->place, place) && has_key(machine, key)) {
            return key;
        }
    }
    return -1;
}

static bool has_character(const char *characters, uint32_t character)
{
    while (characters && *characters) {
        if (upper_case(kit8_next_character(&characters)) == upper_case(character)) {
            return true;
        }
    }
    return false;
}

int kit8_stroke_for_character(const Kit8Machine *machine, uint32_t character)
{
    for (int key = 0; key_info(machine, key)->name; key++) {
        const Kit8Key *info = key_info(machine, key);
        if (has_character(info->characters, character) && has_key(machine, key)) {
            return key + (machine->type->info->has_screen ? KIT8_UNSHIFTED : 0);
        }
        if (has_character(info->shifted_characters, character) && has_key(machine, key)) {
            return key + KIT8_SHIFTED;
        }
    }
    return -1;
}

int kit8_stroke_for_host_key(const Kit8Machine *machine, const char *host_key)
{
    for (int key = 0; key_info(machine, key)->name; key++) {
        const Kit8Key *info = key_info(machine, key);
        const bool shifted = is_listed(info->shifted_host_keys, host_key);
        if ((shifted || is_listed(info->host_keys, host_key)) && has_key(machine, key)) {
            return key + (shifted ? KIT8_SHIFTED : 0);
        }
    }
    return -1;
}

static void list_keypad(const Kit8Machine *machine, Kit8Buffer *choices)
{
    for (const Kit8Key *key = key_info(machine, 0); key->name; key++) {
        if (key->characters && kit8_setup_has(&machine->setup, key->only_with)) {
            const char *rest = key->characters;
            const uint32_t first = kit8_next_character(&rest);
            kit8_buffer_print(choices, first == '\n' ? " \\n" : " ");
            if (first != '\n') {
                utf8_add(choices, first);
            }
            if (upper_case(first) != (uint32_t)key->name[0] || key->name[1]) {
                kit8_buffer_print(choices, " (%s)", key->name);
            }
        }
    }
}

static void list_signs(const Kit8Machine *machine, Kit8Buffer *choices)
{
    kit8_buffer_print(choices, " letters, digits, the machine's graphics and");
    for (int sign = '!'; sign <= '~'; sign++) {
        if (!is_digit(sign) && upper_case((uint32_t)sign) - 'A' >= 26 &&
            kit8_stroke_for_character(machine, (uint32_t)sign) >= 0) {
            kit8_buffer_print(choices, " %c", sign);
        }
    }
}

bool keyboard_fail_character(const Kit8Machine *machine, const char *at, Kit8Error *error)
{
    const char *end = at;
    kit8_next_character(&end);
    Kit8Buffer choices = {0};
    (machine->type->info->has_screen ? list_signs : list_keypad)(machine, &choices);
    kit8_fail(error, KIT8_BAD_USAGE, "no key types `%.*s`; choose from%s",
              *at == '\n' ? 2 : (int)(end - at), *at == '\n' ? "\\n" : at,
              kit8_buffer_text(&choices));
    kit8_buffer_free(&choices);
    return false;
}

static bool type_character(Kit8Machine *machine, uint32_t character)
{
    const int stroke = kit8_stroke_for_character(machine, character);
    if (stroke >= 0) {
        keyboard_type_key(machine, stroke);
        return true;
    }
    /* On a keypad with no space key, blanks only make the text easier to read. */
    return character == ' ' || (machine->type->spell && machine->type->spell(machine, character));
}

/* Text from other programs may have these for a line's end and a space. */
static uint32_t next_plain_character(const char **text)
{
    enum { NO_BREAK_SPACE = 0xA0, BYTE_ORDER_MARK = 0xFEFF };
    uint32_t character = kit8_next_character(text);
    if (character == BYTE_ORDER_MARK && **text) {
        character = kit8_next_character(text);
    }
    if (character == '\r') {
        *text += **text == '\n';
        return '\n';
    }
    return character == '\t' || character == NO_BREAK_SPACE ? ' ' : character;
}

bool kit8_type(Kit8Machine *machine, const char *text, Kit8Error *error)
{
    Keyboard *keyboard = &machine->keyboard;
    const size_t waiting = keyboard->queue.count - keyboard->head;
    while (*text) {
        const char *at = text;
        if (!type_character(machine, next_plain_character(&text))) {
            keyboard->queue.count = keyboard->head + waiting;
            return keyboard_fail_character(machine, at, error);
        }
    }
    return true;
}
