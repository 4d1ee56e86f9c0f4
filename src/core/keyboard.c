#include "core/keyboard.h"

#include <stdlib.h>

#include "base/text.h"
#include "core/machine.h"

enum {
    POLL_MS = 2,
    TYPED_PATIENCE_MS = 3000, /* how long a stroke waits for a machine that does not look */
    LIVE_PATIENCE_MS = 120,
    DELIBERATE_MS = 300, /* a key held this long is meant to be; before, it is fast typing */
};

static const Kit8Key *key_info(const Kit8Machine *machine, int key)
{
    return &machine->type->info->keys[key];
}

static uint32_t looks_at(const Kit8Machine *machine, int key)
{
    return machine->type->key_looks ? machine->type->key_looks(machine_board(machine), key) : 0;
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

int kit8_key_for_character(const Kit8Machine *machine, uint32_t character)
{
    for (int key = 0; key_info(machine, key)->name; key++) {
        for (const char *rest = key_info(machine, key)->characters; rest && *rest;) {
            if (upper_case(kit8_next_character(&rest)) == upper_case(character) &&
                has_key(machine, key)) {
                return key;
            }
        }
    }
    return -1;
}

int kit8_key_for_host_key(const Kit8Machine *machine, const char *host_key)
{
    for (int key = 0; key_info(machine, key)->name; key++) {
        const char *names = key_info(machine, key)->host_keys;
        if (names && choice_index(names, host_key) >= 0 && has_key(machine, key)) {
            return key;
        }
    }
    return -1;
}

void kit8_set_key(Kit8Machine *machine, int key, bool down)
{
    Keyboard *keyboard = &machine->keyboard;
    KeyState *state = &keyboard->keys[key];
    state->lifted = false;
    if (state->down == down) {
        return;
    }
    *state = (KeyState){.down = down, .down_at = machine->now, .looks_at = looks_at(machine, key)};

    const Kit8Key *info = key_info(machine, key);
    const KeyPace *pace = &machine->type->key_pace;
    const int gap_ms = down ? 0 : pace->gap_ms + info->recovery_ms;
    const int pause_ms = info->role == KIT8_KEY_MODIFIER ? pace->lead_ms : gap_ms;
    keyboard->free_at = later(keyboard->free_at, machine->now + machine_ms(machine, pause_ms));
    machine->type->key_changed(machine_board(machine), key);
}

void keyboard_clear(Keyboard *keyboard)
{
    free(keyboard->queue.items);
    *keyboard = (Keyboard){0};
}

void keyboard_release_all(Kit8Machine *machine)
{
    for (int key = 0; key_info(machine, key)->name; key++) {
        kit8_set_key(machine, key, false);
    }
    keyboard_clear(&machine->keyboard);
}

static void enqueue(Keyboard *keyboard, int key, bool down, KeySource source)
{
    if (keyboard->head == keyboard->queue.count) {
        keyboard->head = keyboard->queue.count = 0;
        keyboard->next_poll = 0;
    }
    ARRAY_ADD(keyboard->queue, (KeyEvent){(uint8_t)key, down, source});
}

void kit8_queue_key(Kit8Machine *machine, int key, bool down)
{
    enqueue(&machine->keyboard, key, down, KEY_HELD);
}

void kit8_touch_key(Kit8Machine *machine, int key, bool down)
{
    enqueue(&machine->keyboard, key, down, KEY_TOUCHED);
}

void keyboard_type_key(Kit8Machine *machine, int key)
{
    enqueue(&machine->keyboard, key, true, KEY_TYPED);
    enqueue(&machine->keyboard, key, false, KEY_TYPED);
}

static bool fail_character(const Kit8Machine *machine, const char *at, const char *end,
                           Kit8Error *error)
{
    Kit8Buffer choices = {0};
    for (const Kit8Key *key = key_info(machine, 0); key->name; key++) {
        if (key->characters && kit8_setup_has(&machine->setup, key->only_with)) {
            const char *rest = key->characters;
            const uint32_t first = kit8_next_character(&rest);
            kit8_buffer_print(&choices, first == '\n' ? " \\n" : " ");
            if (first != '\n') {
                utf8_add(&choices, first);
            }
            if (upper_case(first) != (uint32_t)key->name[0] || key->name[1]) {
                kit8_buffer_print(&choices, " (%s)", key->name);
            }
        }
    }
    kit8_fail(error, KIT8_BAD_USAGE, "no key types `%.*s`; choose from%s",
              *at == '\n' ? 2 : (int)(end - at), *at == '\n' ? "\\n" : at,
              kit8_buffer_text(&choices));
    kit8_buffer_free(&choices);
    return false;
}

bool kit8_type(Kit8Machine *machine, const char *text, Kit8Error *error)
{
    /* On a keypad with no space key, blanks only make the text easier to read. */
    for (const char *rest = text; *rest;) {
        const char *at = rest;
        if (kit8_key_for_character(machine, kit8_next_character(&rest)) < 0 && !is_blank(*at)) {
            return fail_character(machine, at, rest, error);
        }
    }
    while (*text) {
        const int key = kit8_key_for_character(machine, kit8_next_character(&text));
        if (key >= 0) {
            keyboard_type_key(machine, key);
        }
    }
    return true;
}

bool kit8_is_typing(const Kit8Machine *machine)
{
    return machine->keyboard.head < machine->keyboard.queue.count;
}

static bool has_passed(const Kit8Machine *machine, Cycle since, int milliseconds)
{
    return machine->now >= since + machine_ms(machine, milliseconds);
}

static bool may_go_up(const Kit8Machine *machine, int key, bool patient)
{
    const KeyState *state = &machine->keyboard.keys[key];
    const KeyPace *pace = &machine->type->key_pace;
    const bool seen = key_info(machine, key)->role != KIT8_KEY_PLAIN ||
                      looks_at(machine, key) - state->looks_at >= (uint32_t)pace->hold_looks;
    return !state->down ||
           has_passed(machine, state->down_at,
                      seen ? pace->hold_ms : (patient ? TYPED_PATIENCE_MS : LIVE_PATIENCE_MS));
}

/* Fast typists press a key before the last is up, but these machines want all keys up between
 * two. Returns true once the keys of such a roll are out of the way. */
static bool lift_rolled_keys(Kit8Machine *machine)
{
    bool clear = true;
    for (int key = 0; key_info(machine, key)->name; key++) {
        KeyState *state = &machine->keyboard.keys[key];
        if (!state->down || key_info(machine, key)->role != KIT8_KEY_PLAIN ||
            has_passed(machine, state->down_at, DELIBERATE_MS)) {
            continue;
        }
        if (may_go_up(machine, key, false)) {
            kit8_set_key(machine, key, false);
            state->lifted = true;
        } else {
            clear = false;
        }
    }
    return clear;
}

/* A lifted key that is still held beside the one after it was half of a chord, and goes down again.
 * Left alone it does not, as it would count twice. Returns true while that is open. */
static bool restore_chords(Kit8Machine *machine)
{
    KeyState *keys = machine->keyboard.keys;
    Cycle last_down = 0;
    bool any_down = false;
    bool open = false;
    for (int key = 0; key_info(machine, key)->name; key++) {
        if (keys[key].down && key_info(machine, key)->role == KIT8_KEY_PLAIN) {
            any_down = true;
            last_down = later(last_down, keys[key].down_at);
        }
    }
    for (int key = 0; key_info(machine, key)->name; key++) {
        if (keys[key].lifted && (!any_down || has_passed(machine, last_down, LIVE_PATIENCE_MS))) {
            kit8_set_key(machine, key, any_down);
        }
        open |= keys[key].lifted;
    }
    return open;
}

static bool may_go_down(Kit8Machine *machine, KeyEvent event)
{
    const Keyboard *keyboard = &machine->keyboard;
    if (key_info(machine, event.key)->role != KIT8_KEY_PLAIN) {
        return true;
    }
    const bool listens = looks_at(machine, event.key) - keyboard->head_looks >=
                         (uint32_t)machine->type->key_pace.gap_looks;
    return lift_rolled_keys(machine) && machine->now >= keyboard->free_at &&
           (event.source != KEY_TYPED || listens ||
            has_passed(machine, keyboard->head_since, TYPED_PATIENCE_MS));
}

/* A modifier that is touched alone sticks until the next key goes up, or it is touched again. */
static void move_key(Kit8Machine *machine, KeyEvent event)
{
    KeyState *keys = machine->keyboard.keys;
    KeyState *state = &keys[event.key];
    if (key_info(machine, event.key)->role == KIT8_KEY_MODIFIER) {
        if (event.down) {
            const bool was_stuck = state->stuck;
            kit8_set_key(machine, event.key, true);
            state->used = was_stuck;
            state->stuck = false;
        } else if (event.source != KEY_HELD && state->down && !state->used) {
            state->stuck = true;
        } else {
            kit8_set_key(machine, event.key, false);
        }
        return;
    }
    kit8_set_key(machine, event.key, event.down);
    for (int key = 0; key_info(machine, key)->name; key++) {
        keys[key].used |= event.down;
        if (keys[key].stuck && keys[key].used && !event.down) {
            kit8_set_key(machine, key, false);
        }
    }
}

static bool take_head(Kit8Machine *machine)
{
    Keyboard *keyboard = &machine->keyboard;
    const KeyEvent event = keyboard->queue.items[keyboard->head];
    if (!keyboard->head_seen) {
        keyboard->head_seen = true;
        keyboard->head_since = machine->now;
        keyboard->head_looks = looks_at(machine, event.key);
    }
    if (event.down ? !may_go_down(machine, event)
                   : !may_go_up(machine, event.key, event.source == KEY_TYPED)) {
        return false;
    }
    move_key(machine, event);
    keyboard->head++;
    keyboard->head_seen = false;
    return true;
}

Cycle keyboard_advance(Kit8Machine *machine)
{
    Keyboard *keyboard = &machine->keyboard;
    if (machine->now >= keyboard->next_poll) {
        while (kit8_is_typing(machine) && take_head(machine)) {
        }
        const bool busy = kit8_is_typing(machine) || restore_chords(machine);
        keyboard->next_poll = busy ? machine->now + machine_ms(machine, POLL_MS) : KIT8_NEVER;
    }
    return keyboard->next_poll;
}
