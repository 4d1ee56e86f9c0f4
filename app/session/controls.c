/* What the user can do to a running machine, besides pressing its keys. */
#include <stdio.h>
#include <string.h>

#include "draw/picture.h"
#include "host/archives.h"
#include "host/files.h"
#include "session/session.h"

const ControlInfo session_controls[CONTROL_COUNT] = {
    [CONTROL_HELP] = {"Help", "this page", 1},
    [CONTROL_PAUSE] = {"Pause", "pause, or go on", 2},
    [CONTROL_FAST] = {"Fast", "fast forward on or off", 3},
    [CONTROL_RESET] = {"Reset", "press the reset key", 4},
    [CONTROL_POWER] = {"Power", "off and on; memory is lost", 12},
    [CONTROL_REWIND] = {"Rewind", "rewind the tape", 5},
    [CONTROL_PLAY] = {"Play", "play the tape", 6},
    [CONTROL_STOP] = {"Stop", "stop, and save a recording", 7},
    [CONTROL_RECORD] = {"Record", "record on a new tape", 8},
    [CONTROL_SCREENSHOT] = {"Picture", "save a screenshot", 9},
    [CONTROL_KEYS] = {"Game keys", "keys by position or character", 10},
};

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
    return control != CONTROL_RESET || reset_key(session) >= 0;
}

bool session_control_is_on(Session *session, Control control)
{
    const Kit8DeckMode mode = kit8_deck_status(session->machine).mode;
    return (control == CONTROL_PAUSE && session->paused) ||
           (control == CONTROL_FAST && session->fast) ||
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
        session->paused = !session->paused;
        return true;
    case CONTROL_FAST:
        session->fast = !session->fast;
        session->paused = false;
        return true;
    case CONTROL_RESET:
        kit8_queue_key(session->machine, reset_key(session), true);
        kit8_queue_key(session->machine, reset_key(session), false);
        session->paused = false;
        return true;
    case CONTROL_POWER:
        kit8_power_cycle(session->machine);
        session->paused = false;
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

/* There is room for one line, so of the assembler's messages the first error is kept. */
static void keep_first_error(void *context, const char *text)
{
    Kit8Buffer *first = context;
    if (first->size == 0 && strstr(text, ": error: ")) {
        kit8_buffer_add(first, text, strcspn(text, "\n"));
    }
}

static bool start_file(Session *session, const char *path, Kit8Error *error)
{
    Kit8Buffer first_error = {0};
    Kit8Host host = disk_host;
    host.context = &first_error;
    host.report = keep_first_error;
    Kit8Program *program = kit8_program_read(&host, path, kit8_machine_setup(session->machine),
                                             KIT8_OWN_ADDRESS, error);
    if (first_error.size > 0) {
        kit8_fail(error, error->status, "%s", kit8_buffer_text(&first_error));
    }
    const bool ok = program && (kit8_start(session->machine, program, session->limit, error) ||
                                kit8_fail_at(error, "%s", path));
    if (ok) {
        session->paused = false;
        session_set_folder(session, path);
        session_say(session, "Started %s", path);
    }
    kit8_program_free(program);
    kit8_buffer_free(&first_error);
    return ok;
}

/* What cannot be started may still be for a program that is running, such as a BASIC, to load. */
static void open_file(Session *session, const char *path)
{
    Kit8Error error;
    Kit8FileType type;
    const bool is_sound =
        kit8_identify(&disk_host, path, NULL, &type, NULL) && type.kind == KIT8_FILE_SOUND;
    if (kit8_is_loading(session->machine)) {
        if (!session_insert_tape(session, path, &error)) {
            session_complain(session, &error);
        }
    } else if (is_sound && !session_insert_tape(session, path, &error)) {
        session_complain(session, &error);
    } else if (!start_file(session, path, &error)) {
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
