/* What the host's keys and a game pad do to the machine.
 *
 * A modifier may turn out to belong to a shortcut such as Shift+F10. If it had reached the machine,
 * it would have been typed, and in the machine's past it would have dropped the recorded future. So
 * it is held back until a key for the machine follows, or until it is plain that it is meant alone.
 */
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "session/session.h"

/* A modifier that is held this long with no other key is for the machine. */
static const double lone_modifier_seconds = 0.4;
/* How far a stick must lean. */
static const double stick_reach = 0.5;

/* A terminal's held key repeats faster than the machine takes taps. Beyond this many in a row,
 * those that would have to wait are dropped. */
enum { REPEAT_LIMIT = 6, HELD_LIMIT = 64 };

static const char *const pad_places[PAD_BUTTONS] = {"pad up", "pad down", "pad left", "pad right",
                                                    "pad fire"};

bool pad_find_keys(const Kit8Machine *machine, const char *names, int keys[PAD_BUTTONS],
                   Kit8Error *error)
{
    for (int i = 0; i < PAD_BUTTONS; i++) {
        char name[32];
        const size_t length = strcspn(names, ",");
        snprintf(name, sizeof name, "%.*s", (int)earlier(length, sizeof name), names);
        if ((names[length] == ',') == (i + 1 == PAD_BUTTONS)) {
            return kit8_fail(error, KIT8_BAD_USAGE,
                             MESSAGE("bad-pad", "give five keys: UP,DOWN,LEFT,RIGHT,FIRE"));
        }
        keys[i] = kit8_find_key(machine, name, error);
        if (keys[i] < 0) {
            return false;
        }
        names += length + 1;
    }
    return true;
}

void session_set_up_keys(Kit8Session *session)
{
    Keys *keys = &session->keys;
    const Kit8MachineInfo *info = session_machine_info(session);
    const char *names =
        keys->own_pad && keys->own_pad_machine == info ? keys->own_pad : info->pad_keys;
    keys->held.count = 0;
    keys->last_tap = -1;
    keys->has_pad = names && pad_find_keys(session->seat.machine, names, keys->pad_keys, NULL);
}

void kit8_session_set_keys_by_position(Kit8Session *session, bool by_position)
{
    session->keys.is_by_position = by_position;
}

bool kit8_session_has_keys_by_position(const Kit8Session *session)
{
    return session->keys.is_by_position;
}

static bool is_by_position(const Kit8Session *session)
{
    return session->keys.is_by_position && session_machine_info(session)->has_screen;
}

/* Whether a key can go down or up now without dropping a recorded future or waking a pause. */
static bool is_live(const Kit8Session *session)
{
    return !kit8_session_is_paused(session) && !session->pace.is_going_back &&
           !history_is_replaying(session->seat.machine);
}

/* Held keys */

static void move(const Kit8Session *session, const HeldKey *key, bool down)
{
    keyboard_queue(session->seat.machine, key->stroke, down, key->source);
}

static void forget(Keys *keys, size_t index)
{
    HeldKey *key = &keys->held.items[index];
    memmove(key, key + 1, (--keys->held.count - index) * sizeof *key);
}

static void let_go(Kit8Session *session, size_t index)
{
    HeldKey *key = &session->keys.held.items[index];
    if (key->state != HELD_BACK && history_is_replaying(session->seat.machine)) {
        key->state = HELD_TO_RELEASE;
        key->place[0] = 0;
        return;
    }
    if (key->state != HELD_BACK) {
        move(session, key, false);
    }
    forget(&session->keys, index);
}

static void press_held_back(Kit8Session *session, double held_since)
{
    for (size_t i = 0; i < session->keys.held.count; i++) {
        HeldKey *key = &session->keys.held.items[i];
        if (key->state == HELD_BACK && key->since <= held_since) {
            key->state = HELD_DOWN;
            move(session, key, true);
        }
    }
}

static void release_owed(Kit8Session *session)
{
    for (size_t i = session->keys.held.count; i-- > 0;) {
        if (session->keys.held.items[i].state == HELD_TO_RELEASE) {
            move(session, &session->keys.held.items[i], false);
            forget(&session->keys, i);
        }
    }
}

void session_attend_keys(Kit8Session *session)
{
    if (session->keys.held.count > 0 && is_live(session)) {
        release_owed(session);
        press_held_back(session, session->pace.clock - lone_modifier_seconds);
    }
}

static bool is_modifier(const Kit8Session *session, int stroke)
{
    const Kit8KeyRole role =
        session_machine_info(session)->keys[stroke & ~(KIT8_SHIFTED | KIT8_UNSHIFTED)].role;
    return role == KIT8_KEY_MODIFIER || role == KIT8_KEY_SHIFT;
}

/* The stroke lasts until the host's key goes up. Returns false if it is none. */
static bool hold(Kit8Session *session, const char *place, int stroke, KeySource source,
                 bool may_wait)
{
    if (stroke < 0) {
        return false;
    }
    kit8_session_key_up(session, place);
    if (session->keys.held.count == HELD_LIMIT) {
        return true;
    }
    const bool is_game = is_by_position(session) || source == KEY_PLAYED;
    const bool waits = may_wait && is_modifier(session, stroke) && !(is_game && is_live(session));
    HeldKey key = {"", stroke, is_game ? KEY_PLAYED : source, waits ? HELD_BACK : HELD_DOWN,
                   session->pace.clock};
    text_copy(key.place, sizeof key.place, place);
    if (!waits) {
        release_owed(session);
        press_held_back(session, session->pace.clock);
        move(session, &key, true);
    }
    ARRAY_ADD(session->keys.held, key);
    return true;
}

void kit8_session_key_up(Kit8Session *session, const char *place)
{
    for (size_t i = session->keys.held.count; *place && i-- > 0;) {
        HeldKey *key = &session->keys.held.items[i];
        if (strncmp(key->place, place, sizeof key->place - 1) != 0) {
            continue;
        }
        if (key->state == HELD_BACK && is_live(session)) { /* it has been tapped alone */
            key->state = HELD_DOWN;
            move(session, key, true);
        }
        let_go(session, i);
    }
}

void kit8_session_release_keys(Kit8Session *session)
{
    Keys *keys = &session->keys;
    for (size_t i = keys->held.count; i-- > 0;) {
        let_go(session, i);
    }
    memset(keys->pad_buttons, 0, sizeof keys->pad_buttons);
    memset(keys->pad_stick, 0, sizeof keys->pad_stick);
}

/* The keyboard */

static Kit8KeyUse leave_to_front_end(Kit8Session *session)
{
    for (size_t i = session->keys.held.count; i-- > 0;) {
        if (is_modifier(session, session->keys.held.items[i].stroke)) {
            let_go(session, i);
        }
    }
    return KIT8_USED_AS_SHORTCUT;
}

static bool is_function_key(const char *name)
{
    return name[0] == 'F' && is_digit(name[1]);
}

static bool is_control_key(const char *name)
{
    return same_name(name, "Left Ctrl") || same_name(name, "Right Ctrl");
}

/* The stroke for text of one character, or -1. */
static int stroke_for_text(const Kit8Machine *machine, const char *text)
{
    const uint32_t character = *text ? kit8_next_character(&text) : 0;
    return character && !*text ? kit8_stroke_for_character(machine, character) : -1;
}

/* Where Ctrl is a key of the machine, what is pressed with it alone goes there too. The host makes
 * no text then, so the key's name stands for it. */
static bool take_with_control(Kit8Session *session, const char *place, const char *name,
                              unsigned modifiers)
{
    const Kit8Machine *machine = session->seat.machine;
    const char *digit = text_after(name, "Keypad ");
    return modifiers == KIT8_WITH_CTRL && kit8_stroke_for_host_key(machine, "Left Ctrl") >= 0 &&
           hold(session, place, stroke_for_text(machine, digit ? digit : name), KEY_HELD, false);
}

/* With Alt, a letter names a key that the host's keyboard lacks. Shift counts whenever it came. */
static int stroke_with_alt(const Kit8Machine *machine, const char *name, unsigned modifiers)
{
    char with_alt[64];
    snprintf(with_alt, sizeof with_alt, "Alt+%s", name);
    const int stroke = modifiers & KIT8_WITH_ALT ? kit8_stroke_for_host_key(machine, with_alt) : -1;
    return stroke >= 0 && modifiers & KIT8_WITH_SHIFT ? stroke | KIT8_SHIFTED : stroke;
}

static int stroke_for_key(const Kit8Session *session, const char *place, const char *name,
                          unsigned modifiers)
{
    const Kit8Machine *machine = session->seat.machine;
    int stroke = stroke_with_alt(machine, name, modifiers);
    if (stroke < 0 && is_by_position(session)) {
        stroke = kit8_key_at_place(machine, place);
    }
    if (stroke < 0 && (same_name(name, "Return") || same_name(name, "Keypad Enter"))) {
        stroke = kit8_stroke_for_character(machine, '\n');
    }
    return stroke < 0 ? kit8_stroke_for_host_key(machine, name) : stroke;
}

Kit8KeyUse kit8_session_key_down(Kit8Session *session, const char *place, const char *name,
                                 unsigned modifiers)
{
    if (!session->seat.machine) {
        return KIT8_USED_AS_SHORTCUT;
    }
    const bool with_control = is_control_key(name) ? modifiers & KIT8_WITH_SHIFT
                                                   : modifiers & (KIT8_WITH_CTRL | KIT8_WITH_META);
    if (with_control && take_with_control(session, place, name, modifiers)) {
        return KIT8_USED_BY_MACHINE;
    }
    if (with_control || is_function_key(name)) {
        return leave_to_front_end(session);
    }
    return hold(session, place, stroke_for_key(session, place, name, modifiers), KEY_HELD, true)
               ? KIT8_USED_BY_MACHINE
               : KIT8_USED_FOR_TEXT;
}

/* A character that has no key of its own may still be typed in several strokes. */
static bool spell(Kit8Session *session, const char *text)
{
    Kit8Error error;
    if (!session_machine_info(session)->has_screen || (unsigned char)*text <= ' ') {
        return false;
    }
    if (!kit8_session_paste(session, text, &error)) {
        session_tell_error(session, &error);
    }
    return true;
}

bool kit8_session_key_text(Kit8Session *session, const char *place, const char *text)
{
    const Kit8Machine *machine = session->seat.machine;
    return machine && (hold(session, place, stroke_for_text(machine, text), KEY_TOUCHED, false) ||
                       spell(session, text));
}

bool kit8_session_tap(Kit8Session *session, const char *name, const char *text, unsigned modifiers)
{
    Kit8Machine *machine = session->seat.machine;
    Keys *keys = &session->keys;
    int stroke = -1;
    if (machine && name) {
        stroke = modifiers & KIT8_WITH_ALT ? stroke_with_alt(machine, name, modifiers)
                                           : kit8_stroke_for_host_key(machine, name);
        stroke = stroke >= 0 && modifiers & KIT8_WITH_SHIFT ? stroke | KIT8_SHIFTED : stroke;
    }
    if (machine && text && stroke < 0) {
        stroke = stroke_for_text(machine, text);
    }
    if (stroke < 0) {
        return machine && text && spell(session, text);
    }
    keys->repeats = stroke == keys->last_tap ? keys->repeats + 1 : 0;
    keys->last_tap = stroke;
    if (keys->repeats < REPEAT_LIMIT || !kit8_is_typing(machine)) {
        kit8_touch_key(machine, stroke, true);
        kit8_touch_key(machine, stroke, false);
    }
    return true;
}

bool kit8_session_paste(Kit8Session *session, const char *text, Kit8Error *error)
{
    if (!session_check_machine(session, error)) {
        return false;
    }
    leave_to_front_end(session);
    return kit8_enter(session->seat.machine, text, error);
}

/* The game pad */

static void set_pad(Kit8Session *session, bool *part, Kit8PadButton button, bool down)
{
    Keys *keys = &session->keys;
    const bool was_down = keys->pad_buttons[button] || keys->pad_stick[button];
    part[button] = down;
    const bool is_down = keys->pad_buttons[button] || keys->pad_stick[button];
    if (is_down && !was_down && keys->has_pad) {
        hold(session, pad_places[button], keys->pad_keys[button], KEY_PLAYED, false);
    } else if (was_down && !is_down) {
        kit8_session_key_up(session, pad_places[button]);
    }
}

bool kit8_session_has_pad(const Kit8Session *session)
{
    return session->keys.has_pad;
}

void kit8_session_pad_button(Kit8Session *session, Kit8PadButton button, bool down)
{
    if ((unsigned)button < PAD_BUTTONS) {
        set_pad(session, session->keys.pad_buttons, button, down);
    }
}

void kit8_session_pad_stick(Kit8Session *session, double across, double down)
{
    bool *stick = session->keys.pad_stick;
    set_pad(session, stick, KIT8_PAD_LEFT, across < -stick_reach);
    set_pad(session, stick, KIT8_PAD_RIGHT, across > stick_reach);
    set_pad(session, stick, KIT8_PAD_UP, down < -stick_reach);
    set_pad(session, stick, KIT8_PAD_DOWN, down > stick_reach);
}

/* Reset and power */

static int reset_key(const Kit8Session *session)
{
    const Kit8Key *keys = session->seat.machine ? session_machine_info(session)->keys : NULL;
    for (int key = 0; keys && keys[key].name; key++) {
        if (keys[key].role == KIT8_KEY_RESET &&
            kit8_setup_has(session_setup(session), keys[key].only_with)) {
            return key;
        }
    }
    return -1;
}

bool kit8_session_can_reset(const Kit8Session *session)
{
    return reset_key(session) >= 0;
}

void kit8_session_reset(Kit8Session *session)
{
    if (kit8_session_can_reset(session)) {
        kit8_queue_key(session->seat.machine, reset_key(session), true);
        kit8_queue_key(session->seat.machine, reset_key(session), false);
        kit8_session_pause(session, false);
    }
}

void kit8_session_power_cycle(Kit8Session *session)
{
    if (session->seat.machine) {
        Seat copy = session_copy_seat(session);
        session_keep_and_tell(session, &copy);
        kit8_power_cycle(session->seat.machine);
        session->keys.held.count = 0;
        kit8_session_pause(session, false);
    }
}
