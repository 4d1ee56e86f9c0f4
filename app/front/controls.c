/* What the user can do to a running machine, besides pressing its keys. */
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "draw/picture.h"
#include "front/front.h"
#include "host/files.h"

const ControlInfo front_controls[CONTROL_COUNT] = {
    [CONTROL_HELP] = {"Help", "this page", "F1"},
    [CONTROL_PAUSE] = {"Pause", "pause, or go on", "F2"},
    [CONTROL_FAST] = {"Fast", "fast forward on or off", "F3"},
    [CONTROL_RESET] = {"Reset", "press the reset key", "F4"},
    [CONTROL_POWER] = {"Power", "off and on; Ctrl+U undoes it", "F12"},
    [CONTROL_REWIND] = {"Rewind", "rewind the tape", "F5"},
    [CONTROL_PLAY] = {"Play", "play the tape", "F6"},
    [CONTROL_STOP] = {"Stop", "stop, and save a recording", "F7"},
    [CONTROL_RECORD] = {"Record", "record on a new tape", "F8"},
    [CONTROL_SCREENSHOT] = {"Picture", "save a screenshot", "F9"},
    [CONTROL_KEYS] = {"Game keys", "keys by position or character", "F10"},
    [CONTROL_BACK] = {"Back", "go back in time, while held", "Ctrl+Z"},
    [CONTROL_SAVE] = {"Save", "save the machine as it is", "Ctrl+S"},
    [CONTROL_REPLAY] = {"Replay", "save all you did as a scenario", "Ctrl+T"},
    [CONTROL_UNDO] = {"Undo", "back to the machine you left", "Ctrl+U"},
    [CONTROL_KEPT] = {"Kept", "list what is saved or left", "Ctrl+L"},
};

static Control control_for(const char *key)
{
    int control = 0;
    while (control < CONTROL_COUNT && strcasecmp(front_controls[control].key, key) != 0) {
        control++;
    }
    return (Control)control;
}

Control front_control_for_function_key(int number)
{
    char key[16];
    snprintf(key, sizeof key, "F%d", number);
    return control_for(key);
}

Control front_control_for_letter(int letter)
{
    char key[] = "Ctrl+?";
    key[strlen(key) - 1] = (char)(letter < 0x80 ? letter : '?');
    return control_for(key);
}

bool front_has_control(const Front *front, Control control)
{
    if (control >= CONTROL_REWIND && control <= CONTROL_RECORD) {
        return front_machine_info(front)->has_deck;
    }
    if (control == CONTROL_KEYS) {
        return front->has_key_places && front_machine_info(front)->has_screen;
    }
    return control < CONTROL_COUNT &&
           (control != CONTROL_RESET || kit8_session_can_reset(front->session));
}

bool front_control_is_on(const Front *front, Control control)
{
    const Kit8Session *session = front->session;
    const Kit8DeckMode mode = kit8_deck_status(front_machine(front)).mode;
    return (control == CONTROL_PAUSE && kit8_session_is_paused(session)) ||
           (control == CONTROL_FAST && kit8_session_is_fast(session)) ||
           (control == CONTROL_BACK && kit8_session_is_going_back(session)) ||
           (control == CONTROL_KEYS && kit8_session_has_keys_by_position(session)) ||
           (control == CONTROL_PLAY && mode == KIT8_DECK_PLAYING) ||
           (control == CONTROL_RECORD && mode == KIT8_DECK_RECORDING);
}

static bool save_screenshot(Front *front, Kit8Error *error)
{
    char path[64];
    file_unused_name("kit8-picture", ".png", path, sizeof path);
    if (!picture_save(front_machine(front), path, error)) {
        return false;
    }
    front_say(front, "The picture is in %s", path);
    front_save_paper(front, kit8_paper(front_machine(front)));
    return true;
}

static void change_keys(Front *front, bool by_position)
{
    kit8_session_set_keys_by_position(front->session, by_position);
    front_say(front,
              by_position
                  ? "Each key is now the machine's key in the same place, and Shift is its SHIFT."
                  : "Each key now gives the character on it.");
}

static bool use_control(Front *front, Control control, Kit8Error *error)
{
    Kit8Session *session = front->session;
    const bool is_on = front_control_is_on(front, control);
    switch (control) {
    case CONTROL_PAUSE:
        kit8_session_pause(session, !is_on);
        return true;
    case CONTROL_FAST:
        kit8_session_set_fast(session, !is_on);
        kit8_session_pause(session, false);
        return true;
    case CONTROL_RESET:
        kit8_session_reset(session);
        return true;
    case CONTROL_POWER:
        kit8_session_power_cycle(session);
        return true;
    case CONTROL_REWIND:
        return kit8_session_press_deck(session, KIT8_PRESS_REWIND, error);
    case CONTROL_PLAY:
        return kit8_session_press_deck(session, KIT8_PRESS_PLAY, error);
    case CONTROL_STOP:
        return kit8_session_press_deck(session, KIT8_PRESS_STOP, error);
    case CONTROL_RECORD:
        return kit8_session_press_deck(session, KIT8_PRESS_RECORD, error);
    case CONTROL_KEYS:
        change_keys(front, !is_on);
        return true;
    case CONTROL_SCREENSHOT:
        return save_screenshot(front, error);
    case CONTROL_BACK:
        kit8_session_hold_back(session, true);
        return true;
    case CONTROL_SAVE:
        return kit8_session_save_state(session, NULL, error);
    case CONTROL_REPLAY:
        return kit8_session_save_scenario(session, NULL, error);
    case CONTROL_UNDO:
        return kit8_session_return_to(session, 0, error);
    case CONTROL_KEPT:
        front_show_list(front, front->list == LIST_KEPT ? LIST_NONE : LIST_KEPT);
        return true;
    default:
        return true;
    }
}

void front_use_control(Front *front, Control control)
{
    Kit8Error error;
    if (front_has_control(front, control)) {
        front_show_outcome(front, use_control(front, control, &error), &error);
    }
}

void front_open_file(Front *front, const char *path)
{
    Kit8Error error;
    front->list = LIST_NONE;
    front_show_outcome(front, kit8_session_open(front->session, path, &error), &error);
}

void front_paste(Front *front, const char *text)
{
    Kit8Error error;
    front_show_outcome(front, kit8_session_paste(front->session, text, &error), &error);
}

bool front_toggle_addon(Front *front, const char *name)
{
    Kit8Error error;
    const bool may_restart = *front_message(front) && strcmp(front->restarting_addon, name) == 0;
    const bool ok = kit8_is_attached(front_machine(front), name)
                        ? kit8_session_detach(front->session, name, &error)
                        : kit8_session_attach(front->session, name, may_restart, &error);
    const bool must_ask = !ok && kit8_error_is(&error, "restart-needed");
    snprintf(front->restarting_addon, sizeof front->restarting_addon, "%s", must_ask ? name : "");
    front_show_outcome(front, ok, &error);
    return !must_ask;
}

void front_describe_keys(const Front *front, Kit8Buffer *text)
{
    const Kit8Machine *machine = front_machine(front);
    if (kit8_stroke_for_host_key(machine, "Alt+A") >= 0) {
        kit8_buffer_print(text, "Alt and a letter\tthe key that is marked so\n");
    }
    for (const Kit8Key *key = front_machine_info(front)->keys; key->name; key++) {
        if (key->help && kit8_setup_has(kit8_machine_setup(machine), key->only_with)) {
            kit8_describe_host_keys(key, text);
            kit8_buffer_print(text, "\t%s: %s\n", key->name, key->help);
        }
    }
}

void front_describe_deck(const Front *front, char *text, size_t size)
{
    static const char *const modes[] = {
        [KIT8_DECK_STOPPED] = "stopped",
        [KIT8_DECK_PLAYING] = "playing",
        [KIT8_DECK_CUED] = "ready",
        [KIT8_DECK_RECORDING] = "recording",
    };
    const Kit8DeckStatus deck = kit8_deck_status(front_machine(front));
    if (!deck.tape) {
        snprintf(text, size, "no tape");
        return;
    }
    const int position = (int)deck.position;
    const int length = (int)kit8_tape_seconds(deck.tape);
    snprintf(text, size, deck.mode == KIT8_DECK_RECORDING ? "%s %d:%02d" : "%s %d:%02d / %d:%02d",
             modes[deck.mode], position / 60, position % 60, length / 60, length % 60);
}
