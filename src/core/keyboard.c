#include "core/keyboard.h"

#include <stdlib.h>
#include <string.h>

#include "core/machine.h"

enum {
    POLL_MS = 2,
    TYPED_PATIENCE_MS = 3000, /* how long a stroke waits for a machine that does not look */
    ENTERED_PATIENCE_MS = 60000,
    OVERLOOKED_PATIENCE_MS = 30000, /* how long text waits for a program that tests only BREAK */
    LIVE_PATIENCE_MS = 120,
    BUSY_PATIENCE_MS = 1500, /* how long a person's key waits for an editor that is busy */
    DELIBERATE_MS = 300,     /* a key held this long is meant to be; before, it is fast typing */
};

static void tell_board(Kit8Machine *machine, int key)
{
    if (machine->type->key_changed) {
        machine->type->key_changed(machine_board(machine), key);
    }
}

static const Kit8Key *key_info(const Kit8Machine *machine, int key)
{
    return &machine->type->info->keys[key];
}

static uint32_t looks_at(const Kit8Machine *machine, int key)
{
    return machine->type->key_looks ? machine->type->key_looks(machine_board(machine), key) : 0;
}

static bool is_modifier(const Kit8Machine *machine, int key)
{
    const Kit8KeyRole role = key_info(machine, key)->role;
    return role == KIT8_KEY_MODIFIER || role == KIT8_KEY_SHIFT;
}

static int first_shift_key(const Kit8Machine *machine)
{
    int key = 0;
    while (key_info(machine, key)->name && key_info(machine, key)->role != KIT8_KEY_SHIFT) {
        key++;
    }
    return key;
}

bool keyboard_is_down(const Kit8Machine *machine, int key)
{
    const Keyboard *keyboard = &machine->keyboard;
    if (keyboard->forced && key_info(machine, key)->role == KIT8_KEY_SHIFT) {
        return keyboard->forced == KIT8_SHIFTED && key == first_shift_key(machine);
    }
    return keyboard->keys[key].down;
}

static bool is_shifted(const Kit8Machine *machine)
{
    bool shifted = false;
    for (int key = 0; key_info(machine, key)->name; key++) {
        shifted |= key_info(machine, key)->role == KIT8_KEY_SHIFT && keyboard_is_down(machine, key);
    }
    return shifted;
}

static void force_shift(Kit8Machine *machine, uint16_t forced)
{
    const bool was_shifted = is_shifted(machine);
    machine->keyboard.forced = forced;
    if (is_shifted(machine) != was_shifted) {
        machine->keyboard.shift_settles_at =
            machine->now + machine_ms(machine, machine->type->key_pace.lead_ms);
    }
    for (int key = 0; key_info(machine, key)->name; key++) {
        if (key_info(machine, key)->role == KIT8_KEY_SHIFT) {
            tell_board(machine, key);
            history_note_key(machine, key);
        }
    }
}

/* -1 unless it is one of the machine's keys, with at most one wish for SHIFT. */
static int key_of_stroke(const Kit8Machine *machine, int stroke)
{
    const int key = stroke & ~(stroke & KIT8_SHIFTED ? KIT8_SHIFTED : KIT8_UNSHIFTED);
    for (int index = 0; key_info(machine, index)->name; index++) {
        if (index == key) {
            return key;
        }
    }
    return -1;
}

void kit8_set_key(Kit8Machine *machine, int key, bool down)
{
    key = key_of_stroke(machine, key);
    if (key < 0) {
        return;
    }
    history_add_deed(machine, (Deed){DEED_SET_KEY, key, down});
    Keyboard *keyboard = &machine->keyboard;
    KeyState *state = &keyboard->keys[key];
    state->lifted = false;
    if (state->down == down) {
        return;
    }
    *state = (KeyState){.down = down, .down_at = machine->now, .looks_at = looks_at(machine, key)};

    const Kit8Key *info = key_info(machine, key);
    const KeyPace *pace = &machine->type->key_pace;
    const Cycle lead = machine->now + machine_ms(machine, pace->lead_ms);
    if (is_modifier(machine, key)) {
        keyboard->shift_settles_at = lead;
    } else if (!down) {
        keyboard->free_at =
            later(keyboard->free_at,
                  machine->now + machine_ms(machine, pace->gap_ms + info->recovery_ms));
        keyboard->forced_until = key == keyboard->forced_by ? lead : keyboard->forced_until;
    }
    tell_board(machine, key);
    history_note_key(machine, key);
}

void keyboard_clear(Keyboard *keyboard)
{
    free(keyboard->queue.items);
    kit8_buffer_free(&keyboard->lines);
    *keyboard = (Keyboard){0};
}

void keyboard_copy(Keyboard *to, const Keyboard *from)
{
    keyboard_clear(to);
    *to = *from;
    to->queue.capacity = from->queue.count;
    to->queue.items = from->queue.count
                          ? duplicate(from->queue.items, from->queue.count * sizeof(KeyEvent))
                          : NULL;
    to->lines = (Kit8Buffer){0};
    if (from->lines.size > 0) {
        kit8_buffer_add(&to->lines, from->lines.data, from->lines.size);
    }
}

void keyboard_release_all(Kit8Machine *machine)
{
    history_touch(machine, "");
    for (int key = 0; key_info(machine, key)->name; key++) {
        kit8_set_key(machine, key, false);
    }
    force_shift(machine, 0);
    keyboard_clear(&machine->keyboard);
}

static void enqueue(Keyboard *keyboard, int stroke, bool down, KeySource source)
{
    const int shift = stroke & (KIT8_SHIFTED | KIT8_UNSHIFTED);
    if (keyboard->head == keyboard->queue.count) {
        keyboard->head = keyboard->queue.count = 0;
        keyboard->next_poll = 0;
    }
    if (down && source < KEY_TYPED) {
        keyboard->next_line = keyboard->lines.size;
    }
    ARRAY_ADD(keyboard->queue,
              (KeyEvent){(uint8_t)(stroke - shift), (uint16_t)shift, down, source});
}

void keyboard_queue(Kit8Machine *machine, int stroke, bool down, KeySource source)
{
    if (key_of_stroke(machine, stroke) < 0) {
        return;
    }
    history_add_deed(machine, (Deed){DEED_QUEUE_KEY, stroke, down, source});
    enqueue(&machine->keyboard, stroke, down, source);
}

void kit8_queue_key(Kit8Machine *machine, int stroke, bool down)
{
    keyboard_queue(machine, stroke, down, KEY_HELD);
}

void kit8_touch_key(Kit8Machine *machine, int stroke, bool down)
{
    keyboard_queue(machine, stroke, down, KEY_TOUCHED);
}

void kit8_play_key(Kit8Machine *machine, int stroke, bool down)
{
    keyboard_queue(machine, stroke, down, KEY_PLAYED);
}

void keyboard_type_key(Kit8Machine *machine, int stroke)
{
    keyboard_queue(machine, stroke, true, KEY_TYPED);
    keyboard_queue(machine, stroke, false, KEY_TYPED);
}

void keyboard_queue_strokes(Kit8Machine *machine, Strokes *strokes, KeySource source, bool next)
{
    Keyboard *keyboard = &machine->keyboard;
    if (strokes->count > 0) {
        history_touch(machine, "");
    }
    const size_t waiting = keyboard->queue.count - keyboard->head;
    const size_t added = 2 * strokes->count;
    for (size_t i = 0; i < added; i++) {
        enqueue(keyboard, strokes->items[i / 2], i % 2 == 0, source);
    }
    if (next && added > 0) {
        KeyEvent *head = &keyboard->queue.items[keyboard->head];
        KeyEvent *events = duplicate(head + waiting, added * sizeof *head);
        memmove(head + added, head, waiting * sizeof *head);
        memcpy(head, events, added * sizeof *head);
        free(events);
    }
    free(strokes->items);
}

static bool has_events(const Keyboard *keyboard)
{
    return keyboard->head < keyboard->queue.count;
}

bool kit8_is_typing(const Kit8Machine *machine)
{
    return has_events(&machine->keyboard) ||
           machine->keyboard.next_line < machine->keyboard.lines.size;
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

/* A modifier stays until the keys that it is for have been seen. */
static bool may_release(const Kit8Machine *machine, KeyEvent event)
{
    bool may = may_go_up(machine, event.key, event.source >= KEY_TYPED);
    for (int key = 0; is_modifier(machine, event.key) && key_info(machine, key)->name; key++) {
        may &= may_go_up(machine, key, false);
    }
    return may;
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

/* Sets SHIFT as the stroke wants it. Returns true once the machine has had time to see that. */
static bool prepare_shift(Kit8Machine *machine, KeyEvent event)
{
    Keyboard *keyboard = &machine->keyboard;
    if (keyboard->forced != event.shift) {
        force_shift(machine, event.shift);
    }
    keyboard->forced_by = event.key;
    keyboard->forced_until = KIT8_NEVER;
    return machine->now >= keyboard->shift_settles_at;
}

static bool is_overlooked(const Kit8Machine *machine, int key)
{
    return machine->type->overlooks_key &&
           machine->type->overlooks_key(machine_board(machine), key);
}

/* A person's BREAK must not wait behind keys that nothing takes. */
static bool is_break_queued(const Kit8Machine *machine)
{
    const Keyboard *keyboard = &machine->keyboard;
    for (size_t i = keyboard->head; i < keyboard->queue.count; i++) {
        const KeyEvent event = keyboard->queue.items[i];
        if (event.down && event.source < KEY_TYPED && !is_modifier(machine, event.key) &&
            !is_overlooked(machine, event.key)) {
            return true;
        }
    }
    return false;
}

/* A program that is starting or computing looks only for BREAK, and will ask for keys later. It may
 * never do so, and so only the first key waits for it. */
static bool waits_for_program(Kit8Machine *machine, KeyEvent event)
{
    Keyboard *keyboard = &machine->keyboard;
    if (event.source == KEY_PLAYED || event.source == KEY_ENTERED ||
        !is_overlooked(machine, event.key)) {
        keyboard->has_given_up = false;
        return false;
    }
    keyboard->has_given_up =
        keyboard->has_given_up ||
        (event.source == KEY_TYPED
             ? has_passed(machine, keyboard->head_since, OVERLOOKED_PATIENCE_MS)
             : has_passed(machine, keyboard->head_since, BUSY_PATIENCE_MS) ||
                   is_break_queued(machine));
    keyboard->overlooked_at = keyboard->has_given_up ? 0 : machine->now;
    return !keyboard->has_given_up;
}

static bool is_ready_for(Kit8Machine *machine, KeyEvent event)
{
    const Keyboard *keyboard = &machine->keyboard;
    if (waits_for_program(machine, event)) {
        return false;
    }
    const Cycle since = later(keyboard->head_since, keyboard->overlooked_at);
    const bool busy =
        machine->type->is_busy && machine->type->is_busy(machine_board(machine), event.source);
    if (event.source < KEY_TYPED) {
        return !busy ||
               has_passed(machine, since,
                          event.source == KEY_PLAYED ? LIVE_PATIENCE_MS : BUSY_PATIENCE_MS);
    }
    const bool listens = looks_at(machine, event.key) - keyboard->head_looks >=
                         (uint32_t)machine->type->key_pace.gap_looks;
    return (listens && !busy) ||
           has_passed(machine, since,
                      event.source == KEY_ENTERED ? ENTERED_PATIENCE_MS : TYPED_PATIENCE_MS);
}

static bool any_plain_key_down(const Kit8Machine *machine)
{
    bool any = false;
    for (int key = 0; key_info(machine, key)->name; key++) {
        any |= machine->keyboard.keys[key].down && key_info(machine, key)->role == KIT8_KEY_PLAIN;
    }
    return any;
}

static bool may_go_down(Kit8Machine *machine, KeyEvent event)
{
    if (key_info(machine, event.key)->role != KIT8_KEY_PLAIN) {
        return true;
    }
    if (event.source == KEY_PLAYED) {
        return prepare_shift(machine, event) &&
               (any_plain_key_down(machine) || is_ready_for(machine, event));
    }
    return lift_rolled_keys(machine) && prepare_shift(machine, event) &&
           machine->now >= machine->keyboard.free_at && is_ready_for(machine, event);
}

/* A modifier that is touched alone sticks until the next key goes up, or it is touched again. */
static void move_key(Kit8Machine *machine, KeyEvent event)
{
    KeyState *keys = machine->keyboard.keys;
    KeyState *state = &keys[event.key];
    if (is_modifier(machine, event.key)) {
        if (event.down) {
            const bool was_stuck = state->stuck;
            kit8_set_key(machine, event.key, true);
            state->used = was_stuck;
            state->stuck = false;
        } else if ((event.source == KEY_TOUCHED || event.source >= KEY_TYPED) && state->down &&
                   !state->used) {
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
    if (event.down ? !may_go_down(machine, event) : !may_release(machine, event)) {
        return false;
    }
    if (event.down && event.shift && event.source < KEY_PLAYED && !event.is_checked) {
        const size_t count = keyboard->queue.count;
        keyboard->queue.items[keyboard->head].is_checked = true;
        const bool is_replaced = keyboard_correct(machine, event.key + event.shift);
        const size_t added = keyboard->queue.count - count;
        keyboard->queue.items[keyboard->head + added].down = !is_replaced;
        keyboard->is_correcting |= added > 0;
        keyboard->head_seen = added == 0;
        return true;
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
        if (!has_events(keyboard) && kit8_is_typing(machine)) {
            keyboard_feed_line(machine);
        }
        while (has_events(keyboard) && take_head(machine)) {
            keyboard->line_since = machine->now;
        }
        keyboard->is_correcting &= has_events(keyboard);
        if (keyboard->forced && machine->now >= keyboard->forced_until) {
            force_shift(machine, 0);
        }
        const bool busy = kit8_is_typing(machine) || restore_chords(machine) ||
                          (keyboard->forced && keyboard->forced_until != KIT8_NEVER);
        keyboard->next_poll = busy ? machine->now + machine_ms(machine, POLL_MS) : KIT8_NEVER;
    }
    return keyboard->next_poll;
}
