/* The deck's tapes as files. A recording is written when it stops, and never thrown away. */
#include <stdio.h>
#include <string.h>

#include "host/archives.h"
#include "host/files.h"
#include "session/session.h"

static void name_tape(Session *session, const char *path)
{
    const char *slash = strrchr(path, '/');
    char name[sizeof session->tape_name];
    snprintf(name, sizeof name, "%s", slash ? slash + 1 : path);
    Kit8Buffer safe = {0};
    kit8_buffer_add_printable(&safe, name);
    snprintf(session->tape_name, sizeof session->tape_name, "%s", kit8_buffer_text(&safe));
    kit8_buffer_free(&safe);
}

static bool save(Session *session, const char *path, Kit8Error *error)
{
    if (!kit8_tape_write(kit8_deck_status(session->machine).tape, &disk_host, path,
                         kit8_machine_setup(session->machine), error)) {
        return false;
    }
    name_tape(session, path);
    session_say(session, "The recording is in %s", path);
    return true;
}

bool session_stop_deck(Session *session, Kit8Error *error)
{
    kit8_deck_set_mode(session->machine, KIT8_DECK_STOPPED);
    if (!session->recording_unsaved || !kit8_deck_status(session->machine).tape) {
        return true;
    }
    const char *path = session->record_path;
    session->record_path = NULL;
    session->recording_unsaved = false;
    if (path && save(session, path, error)) {
        return true;
    }
    char spare[64];
    file_unused_name("kit8-tape", ".wav", spare, sizeof spare);
    if (!path) {
        return save(session, spare, error);
    }
    return save(session, spare, NULL) && error &&
           kit8_fail(error, error->status, "%s; the recording is in %s", error->message, spare);
}

static bool cue(Session *session, Kit8Tape *tape, const char *path)
{
    if (tape) {
        kit8_deck_insert(session->machine, tape);
        kit8_deck_set_mode(session->machine, KIT8_DECK_CUED);
        name_tape(session, path);
    }
    return tape != NULL;
}

bool session_insert_tape(Session *session, const char *path, Kit8Error *error)
{
    const Kit8Setup *setup = kit8_machine_setup(session->machine);
    Kit8Buffer chosen = {0};
    const bool ok = session_stop_deck(session, error) &&
                    archive_choose(path, setup, &chosen, NULL, error) &&
                    cue(session,
                        (session->keeps_tape_raw ? kit8_tape_read_raw : kit8_tape_read)(
                            &disk_host, kit8_buffer_text(&chosen), setup, error),
                        kit8_buffer_text(&chosen));
    kit8_buffer_free(&chosen);
    return ok;
}

bool session_insert_named(Session *session, const char *path, const char *name, Kit8Error *error)
{
    const Kit8Setup *setup = kit8_machine_setup(session->machine);
    Kit8Program *program = kit8_program_read(&disk_host, path, setup, KIT8_OWN_ADDRESS, error);
    if (program && *name) {
        kit8_program_rename(program, name);
    }
    const bool ok = program && cue(session, kit8_tape_of(program, setup, error), path);
    kit8_program_free(program);
    return ok;
}

bool session_record(Session *session, Kit8Error *error)
{
    if (!session_stop_deck(session, error)) {
        return false;
    }
    kit8_deck_set_mode(session->machine, KIT8_DECK_RECORDING);
    session->recording_unsaved = true;
    name_tape(session, session->record_path ? session->record_path : "new tape");
    return true;
}

void session_describe_deck(Session *session, char *text, size_t size)
{
    static const char *const modes[] = {
        [KIT8_DECK_STOPPED] = "stopped",
        [KIT8_DECK_PLAYING] = "playing",
        [KIT8_DECK_CUED] = "ready",
        [KIT8_DECK_RECORDING] = "recording",
    };
    const Kit8DeckStatus deck = kit8_deck_status(session->machine);
    if (!deck.tape) {
        snprintf(text, size, "no tape");
        return;
    }
    const int position = (int)deck.position;
    const int length = (int)kit8_tape_seconds(deck.tape);
    snprintf(text, size, deck.mode == KIT8_DECK_RECORDING ? "%s %d:%02d" : "%s %d:%02d / %d:%02d",
             modes[deck.mode], position / 60, position % 60, length / 60, length % 60);
}
