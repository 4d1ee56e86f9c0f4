/* What the user can do to a running machine, besides pressing its keys. */
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "draw/picture.h"
#include "host/archives.h"
#include "host/files.h"
#include "session/session.h"

const ControlInfo session_controls[CONTROL_COUNT] = {
    [CONTROL_HELP] = {"Help", "this page", "F1"},
    [CONTROL_PAUSE] = {"Pause", "pause, or go on", "F2"},
    [CONTROL_FAST] = {"Fast", "fast forward on or off", "F3"},
    [CONTROL_RESET] = {"Reset", "press the reset key", "F4"},
    [CONTROL_POWER] = {"Power", "off and on; memory is lost", "F12"},
    [CONTROL_REWIND] = {"Rewind", "rewind the tape", "F5"},
    [CONTROL_PLAY] = {"Play", "play the tape", "F6"},
    [CONTROL_STOP] = {"Stop", "stop, and save a recording", "F7"},
    [CONTROL_RECORD] = {"Record", "record on a new tape", "F8"},
    [CONTROL_SCREENSHOT] = {"Picture", "save a screenshot", "F9"},
    [CONTROL_KEYS] = {"Game keys", "keys by position or character", "F10"},
    [CONTROL_BACK] = {"Back", "go back in time, while held", "Ctrl+Z"},
    [CONTROL_SAVE] = {"Save", "save the machine as it is", "Ctrl+S"},
    [CONTROL_REPLAY] = {"Replay", "save all you did as a scenario", "Ctrl+T"},
};

static Control control_for(const char *key)
{
    int control = 0;
    while (control < CONTROL_COUNT && strcasecmp(session_controls[control].key, key) != 0) {
        control++;
    }
    return (Control)control;
}

Control session_control_for_function_key(int number)
{
    char key[16];
    snprintf(key, sizeof key, "F%d", number);
    return control_for(key);
}

Control session_control_for_letter(int letter)
{
    char key[] = "Ctrl+?";
    key[strlen(key) - 1] = (char)(letter < 0x80 ? letter : '?');
    return control_for(key);
}

static const Kit8MachineInfo *info_of(const Session *session)
{
    return kit8_machine_setup(session->machine)->machine;
}

static int reset_key(const Session *session)
{
    const Kit8Key *keys = info_of(session)->keys;
    for (int key = 0; keys[key].name; key++) {
        if (keys[key].role == KIT8_KEY_RESET &&
            kit8_setup_has(kit8_machine_setup(session->machine), keys[key].only_with)) {
            return key;
        }
    }
    return -1;
}

bool session_has_control(const Session *session, Control control)
{
    if (control >= CONTROL_REWIND && control <= CONTROL_RECORD) {
        return info_of(session)->has_deck;
    }
    if (control == CONTROL_KEYS) {
        return session->has_positions && info_of(session)->has_screen;
    }
    return control < CONTROL_COUNT && (control != CONTROL_RESET || reset_key(session) >= 0);
}

bool session_control_is_on(Session *session, Control control)
{
    const Kit8DeckMode mode = kit8_deck_status(session->machine).mode;
    return (control == CONTROL_PAUSE && session->paused) ||
           (control == CONTROL_FAST && session->fast) ||
           (control == CONTROL_BACK && session->back_until > 0) ||
           (control == CONTROL_KEYS && session->by_position) ||
           (control == CONTROL_PLAY && mode == KIT8_DECK_PLAYING) ||
           (control == CONTROL_RECORD && mode == KIT8_DECK_RECORDING);
}

static bool move_tape(Session *session, Control control, Kit8Error *error)
{
    if (!session_stop_deck(session, error)) {
        return false;
    }
    if (!kit8_deck_status(session->machine).tape) {
        return kit8_fail(error, KIT8_BAD_USAGE, "There is no tape in the deck");
    }
    if (control == CONTROL_REWIND) {
        kit8_deck_rewind(session->machine);
    }
    kit8_deck_set_mode(session->machine,
                       control == CONTROL_REWIND ? KIT8_DECK_CUED : KIT8_DECK_PLAYING);
    return true;
}

static bool save_screenshot(Session *session, Kit8Error *error)
{
    char path[64];
    file_unused_name("kit8-picture", ".png", path, sizeof path);
    session_say(session, "The picture is in %s", path);
    return picture_save(session->machine, path, error) && session_save_paper(session, error);
}

static bool use_control(Session *session, Control control, Kit8Error *error)
{
    switch (control) {
    case CONTROL_PAUSE:
        session_pause(session, !session->paused);
        return true;
    case CONTROL_FAST:
        session->fast = !session->fast;
        session_pause(session, false);
        return true;
    case CONTROL_RESET:
        kit8_queue_key(session->machine, reset_key(session), true);
        kit8_queue_key(session->machine, reset_key(session), false);
        session_pause(session, false);
        return true;
    case CONTROL_POWER:
        kit8_power_cycle(session->machine);
        session_pause(session, false);
        return true;
    case CONTROL_REWIND:
    case CONTROL_PLAY:
        return move_tape(session, control, error);
    case CONTROL_STOP:
        return session_stop_deck(session, error);
    case CONTROL_RECORD:
        return session_control_is_on(session, control) ? session_stop_deck(session, error)
                                                       : session_record(session, error);
    case CONTROL_KEYS:
        session->by_position = !session->by_position;
        session_say(
            session,
            session->by_position
                ? "Each key is now the machine's key in the same place, and Shift is its SHIFT."
                : "Each key now gives the character on it.");
        return true;
    case CONTROL_SCREENSHOT:
        return save_screenshot(session, error);
    case CONTROL_BACK:
        return session_begin_going_back(session, error);
    case CONTROL_SAVE:
        return session_save_state(session, NULL, error);
    case CONTROL_REPLAY:
        return session_save_scenario(session, NULL, error);
    default:
        return true;
    }
}

void session_use_control(Session *session, Control control)
{
    Kit8Error error;
    if (session_has_control(session, control) && !use_control(session, control, &error)) {
        session_complain(session, &error);
    }
}

/* What cannot be started may still be for a program that is running, such as a BASIC, to load. */
static void open_file(Session *session, const char *path)
{
    Kit8Error error;
    Kit8FileType type = {0};
    const bool is_sound =
        kit8_identify(&disk_host, path, NULL, &type, NULL) && type.kind == KIT8_FILE_SOUND;
    if (type.kind == KIT8_FILE_STATE || kit8_is_loading(session->machine)) {
        if (!(type.kind == KIT8_FILE_STATE ? session_open_state
                                           : session_insert_tape)(session, path, &error)) {
            session_complain(session, &error);
        }
    } else if (is_sound && !session_insert_tape(session, path, &error)) {
        session_complain(session, &error);
    } else if (!session_start_file(session, path, &error)) {
        if (is_sound ||
            (info_of(session)->has_screen && session_insert_tape(session, path, NULL))) {
            kit8_fail(&error, error.status, "The tape is in the deck. %s", error.message);
        }
        session_complain(session, &error);
    }
}

void session_open_file(Session *session, const char *path)
{
    Kit8Error error;
    Kit8Buffer chosen = {0};
    if (archive_choose(path, kit8_machine_setup(session->machine), &chosen, NULL, &error)) {
        open_file(session, kit8_buffer_text(&chosen));
    } else {
        session_complain(session, &error);
    }
    kit8_buffer_free(&chosen);
}

void session_toggle_addon(Session *session, const char *name)
{
    Kit8Error error;
    const bool was_attached = kit8_is_attached(session->machine, name);
    const int printed = kit8_paper(session->machine).height;
    if (!session_save_paper(session, &error) ||
        !(was_attached ? kit8_detach : kit8_attach)(session->machine, name, &disk_host, &error)) {
        session_complain(session, &error);
    }
    if (kit8_paper(session->machine).height < printed) { /* the next paper gets a file of its own */
        session->paper_path[0] = 0;
    }
}

void session_describe_keys(const Session *session, Kit8Buffer *text)
{
    if (kit8_stroke_for_host_key(session->machine, "Alt+A") >= 0) {
        kit8_buffer_print(text, "Alt and a letter\tthe key that is marked so\n");
    }
    for (const Kit8Key *key = info_of(session)->keys; key->name; key++) {
        if (key->help && kit8_setup_has(kit8_machine_setup(session->machine), key->only_with)) {
            kit8_describe_host_keys(key, text);
            kit8_buffer_print(text, "\t%s: %s\n", key->name, key->help);
        }
    }
}
