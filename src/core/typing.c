/* From names, characters and text to keys. */
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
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
        kit8_fail(error, KIT8_BAD_USAGE,
                  MESSAGE("key-only-with", "the key %s is there only with %s"), name,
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
    kit8_fail(error, KIT8_BAD_USAGE,
              MESSAGE("no-key-for-character", "no key types `%.*s`; choose from%s"),
              *at == '\n' ? 2 : (int)(end - at), *at == '\n' ? "\\n" : at,
              kit8_buffer_text(&choices));
    kit8_buffer_free(&choices);
    return false;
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

static bool add_character(const Kit8Machine *machine, const char **text, Strokes *strokes,
                          Kit8Error *error)
{
    const char *at = *text;
    const uint32_t character = next_plain_character(text);
    const int stroke = kit8_stroke_for_character(machine, character);
    if (stroke >= 0) {
        ARRAY_ADD(*strokes, stroke);
    } else if (character != ' ') { /* on a keypad with no space key, that only eases reading */
        *text = at;
        return machine->type->spell ? machine->type->spell(machine, text, strokes, error)
                                    : keyboard_fail_character(machine, at, error);
    }
    return true;
}

bool kit8_type(Kit8Machine *machine, const char *text, Kit8Error *error)
{
    Strokes strokes = {0};
    bool ok = true;
    while (ok && *text) {
        ok = add_character(machine, &text, &strokes, error);
    }
    strokes.count = ok ? strokes.count : 0;
    keyboard_queue_strokes(machine, &strokes, KEY_TYPED, false);
    return ok;
}

/* NULL if lines are typed as they are written. */
static const BasicEditor *editor_now(const Kit8Machine *machine)
{
    const Basic *basic = basic_now(machine);
    return basic ? basic->editor : NULL;
}

/* Takes a line and its end off the text. The BASIC may have gone since the line was given. */
static bool add_line(const Kit8Machine *machine, const char **text, Strokes *strokes,
                     Kit8Error *error)
{
    const BasicEditor *editor = editor_now(machine);
    char *line = text_duplicate_part(*text, strcspn(*text, "\n"));
    bool ok = !editor || editor->enter(machine, line, strokes, error);
    for (const char *rest = line; !editor && ok && *rest;) {
        ok = add_character(machine, &rest, strokes, error);
    }
    *text += strlen(line);
    free(line);
    return ok && (!**text || add_character(machine, text, strokes, error));
}

bool kit8_enter(Kit8Machine *machine, const char *text, Kit8Error *error)
{
    Keyboard *keyboard = &machine->keyboard;
    if (!editor_now(machine)) {
        return kit8_type(machine, text, error);
    }
    Kit8Buffer plain = {0};
    for (bool in_comment = false; *text;) {
        const bool starts_line = plain.size == 0 || plain.data[plain.size - 1] == '\n';
        const uint32_t character = next_plain_character(&text);
        in_comment |= starts_line && character == '#';
        if (!in_comment) {
            utf8_add(&plain, character < UTF8_BROKEN ? character : '?');
        }
        in_comment &= character != '\n';
    }
    Strokes trial = {0};
    bool ok = true;
    for (const char *rest = kit8_buffer_text(&plain); ok && *rest; trial.count = 0) {
        ok = add_line(machine, &rest, &trial, error);
    }
    if (ok && plain.size > 0) {
        history_touch(machine, "");
        if (keyboard->next_line == keyboard->lines.size) {
            keyboard->next_line = keyboard->lines.size = 0;
        }
        kit8_buffer_add(&keyboard->lines, plain.data, plain.size);
        keyboard->line_since = machine->now;
        keyboard->needs_editor = false;
        keyboard->next_poll = 0;
    }
    free(trial.items);
    kit8_buffer_free(&plain);
    return ok;
}

void keyboard_feed_line(Kit8Machine *machine)
{
    enum { GAME_PATIENCE_MS = 1000, OTHER_PATIENCE_MS = 20000, EDITOR_PATIENCE_MS = 900000 };
    Keyboard *keyboard = &machine->keyboard;
    const Unit *board = machine_board(machine);
    const bool has_editor = !machine->type->is_busy(board, KEY_ENTERED);
    const bool is_game = !machine->type->is_busy(board, KEY_TYPED);
    const int patience = is_game ? GAME_PATIENCE_MS : OTHER_PATIENCE_MS;
    const BasicEditor *editor = editor_now(machine);
    const unsigned progress = editor ? editor->progress(machine) : 0;
    if (!is_game && !keyboard->needs_editor && progress != keyboard->progress) {
        keyboard->line_since = machine->now;
    }
    keyboard->progress = progress;
    if (has_editor ||
        machine->now >=
            keyboard->line_since +
                machine_ms(machine, keyboard->needs_editor ? EDITOR_PATIENCE_MS : patience)) {
        Strokes strokes = {0};
        const char *text = kit8_buffer_text(&keyboard->lines) + keyboard->next_line;
        add_line(machine, &text, &strokes, NULL);
        keyboard->next_line = (size_t)(text - kit8_buffer_text(&keyboard->lines));
        keyboard_queue_strokes(machine, &strokes, has_editor ? KEY_ENTERED : KEY_TYPED, false);
    }
}

bool keyboard_correct(Kit8Machine *machine, int stroke)
{
    const BasicEditor *editor = editor_now(machine);
    const Kit8Key *key = key_info(machine, stroke & ~(KIT8_SHIFTED | KIT8_UNSHIFTED));
    const char *characters = stroke & KIT8_SHIFTED ? key->shifted_characters : key->characters;
    if (!editor || !editor->correct || !characters) {
        return false;
    }
    Strokes strokes = {0};
    const bool is_replaced = editor->correct(machine, kit8_next_character(&characters), &strokes);
    keyboard_queue_strokes(machine, &strokes, KEY_ENTERED, true);
    return is_replaced;
}

bool kit8_is_at_chore(const Kit8Machine *machine, bool counting_tape)
{
    const Keyboard *keyboard = &machine->keyboard;
    const bool is_entering = keyboard->head < keyboard->queue.count &&
                             keyboard->queue.items[keyboard->head].source == KEY_ENTERED;
    return is_entering || keyboard->is_correcting ||
           (counting_tape && machine->type->is_at_tape &&
            machine->type->is_at_tape(machine_board(machine)));
}
