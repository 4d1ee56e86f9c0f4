/* The deck's keys and tapes. A recording is saved when it stops, and is never thrown away. */
#include <stdlib.h>

#include "base/path.h"
#include "base/text.h"
#include "core/program.h"
#include "session/session.h"

bool machine_check_deck(const Kit8Machine *machine, Kit8Error *error)
{
    const Kit8MachineInfo *info = machine->setup.machine;
    return info->has_deck ||
           kit8_fail(error, KIT8_BAD_USAGE, MESSAGE("no-deck", "the %s has no cassette deck"),
                     info->board->title);
}

bool session_check_deck(const Kit8Session *session, Kit8Error *error)
{
    return session_check_machine(session, error) &&
           machine_check_deck(session->seat.machine, error);
}

static void name_tape(Kit8Session *session, const char *path)
{
    Kit8Buffer safe = {0};
    kit8_buffer_add_printable(&safe, path_name(path));
    session_set_text(&session->seat.tape_name, kit8_buffer_text(&safe));
    kit8_buffer_free(&safe);
}

const char *kit8_session_tape_name(const Kit8Session *session)
{
    return session->seat.tape_name ? session->seat.tape_name : "";
}

/* Returns the path of the file, or NULL if none could be written. If the launch's file fails, the
 * sound is kept under another name. */
static char *write_recording(Kit8Session *session, const Kit8Tape *tape, bool *has_failed)
{
    Kit8Error error;
    char *path = session->record_path;
    session->record_path = NULL;
    for (bool is_spare = !path;; is_spare = true) {
        path = is_spare ? session_unused_name(session, "kit8-tape", ".wav", false) : path;
        if (kit8_tape_write(tape, session->host, path, session_setup(session), &error)) {
            return path;
        }
        session_note_loss(session, &error);
        *has_failed = true;
        free(path);
        if (is_spare) {
            return NULL;
        }
    }
}

void session_end_recording(Kit8Session *session)
{
    Kit8Machine *machine = session->seat.machine;
    if (!session->is_recording_unsaved) {
        return;
    }
    /* The user may have gone back in time since, and must not lose the end of it. */
    kit8_history_seek(machine, kit8_history_span(machine).last);
    kit8_deck_set_mode(machine, KIT8_DECK_STOPPED);
    session->is_recording_unsaved = false;
    Kit8Tape *tape = machine->deck.tape;
    if (!tape) {
        return;
    }
    bool has_failed = false;
    char *path = write_recording(session, tape, &has_failed);
    Kit8Buffer text = {0};
    kit8_buffer_print(&text, "a recording of %.0f s%s%s", kit8_tape_seconds(tape),
                      path ? ", in " : "", path ? path : "");
    Kit8Entry entry = entry_new("", path, machine->setup.machine, &text);
    entry.tape = tape;
    tape->sharers++;
    ARRAY_ADD(session->saved, entry);
    name_tape(session, path ? path : "recording");
    Kit8Message *message = NULL;
    if (path && has_failed) {
        message = message_new(
            KIT8_WARNING, MESSAGE("recording-saved-elsewhere", "the recording is in %s instead"),
            path);
    } else if (path) {
        message =
            message_new(KIT8_NOTE, MESSAGE("recording-saved", "the recording is in %s"), path);
    }
    session_tell(session, KIT8_EVENT_SAVED, path, NULL, message);
    free(path);
}

/* The next input in the past would drop the future, and the rest of the recording with it. */
void session_follow_recording(Kit8Session *session)
{
    Kit8Machine *machine = session->seat.machine;
    const bool records = kit8_deck_status(machine).mode == KIT8_DECK_RECORDING;
    if (!history_is_replaying(machine) && records && !session->is_recording_unsaved) {
        session->is_recording_unsaved = true;
        name_tape(session, "new tape");
    } else if (session->is_recording_unsaved && history_is_replaying(machine)) {
        const Cycle now = machine->now;
        session_end_recording(session);
        kit8_history_seek(machine, now);
    } else if (session->is_recording_unsaved && !records) {
        session_end_recording(session); /* the tape has come to its end */
    }
}

void session_record(Kit8Session *session)
{
    session_end_recording(session);
    kit8_deck_set_mode(session->seat.machine, KIT8_DECK_RECORDING);
    session->is_recording_unsaved = true;
    name_tape(session, session->record_path ? session->record_path : "new tape");
}

void machine_cue_tape(Kit8Machine *machine, Kit8Tape *tape, double from)
{
    kit8_deck_insert(machine, tape);
    machine->deck.position = earlier((uint64_t)(from * TICKS_PER_SECOND), tape->ticks);
    kit8_deck_set_mode(machine, KIT8_DECK_CUED);
}

void session_put_in_tape(Kit8Session *session, Kit8Tape *tape, const char *path, double from)
{
    session_end_recording(session);
    machine_cue_tape(session->seat.machine, tape, from);
    name_tape(session, path);
    session_tell(session, KIT8_EVENT_TAPE_INSERTED, path, NULL,
                 message_new(KIT8_NOTE, MESSAGE("tape-inserted", "%s is in the deck"),
                             session->seat.tape_name));
}

bool session_insert_program(Kit8Session *session, const Kit8Program *program, const char *path,
                            const char *name, Kit8Error *error)
{
    Kit8Program *named = duplicate(program, sizeof *program);
    if (*name && !same_name(name, kit8_program_name(program))) {
        kit8_program_rename(named, name);
    }
    Kit8Tape *tape = kit8_tape_of(named, session_setup(session), error);
    free(named);
    if (tape) {
        session_put_in_tape(session, tape, path, 0);
    }
    return tape || fail_in(error, path, 0);
}

bool session_insert_file(Kit8Session *session, const char *path, const char *name, Kit8Error *error)
{
    Kit8Program *program =
        kit8_program_read(session->host, path, session_setup(session), KIT8_OWN_ADDRESS, error);
    const bool ok = program && session_insert_program(session, program, path, name, error);
    kit8_program_free(program);
    return ok;
}

bool kit8_session_insert(Kit8Session *session, const char *path, Kit8Error *error)
{
    Kit8FileType type;
    char *chosen = session_check_deck(session, error)
                       ? session_choose_file(session, path, &type, error)
                       : NULL;
    const bool ok =
        chosen && (type.kind == KIT8_FILE_SOUND ? session_wind(session, chosen, error)
                                                : session_insert_file(session, chosen, "", error));
    free(chosen);
    return ok;
}

bool kit8_session_press_deck(Kit8Session *session, Kit8DeckKey key, Kit8Error *error)
{
    if (!session_check_deck(session, error)) {
        return false;
    }
    Kit8Machine *machine = session->seat.machine;
    if (key == KIT8_PRESS_RECORD && kit8_deck_status(machine).mode != KIT8_DECK_RECORDING) {
        session_record(session);
        return true;
    }
    session_end_recording(session);
    if (key != KIT8_PRESS_REWIND && key != KIT8_PRESS_PLAY) {
        kit8_deck_set_mode(machine, KIT8_DECK_STOPPED);
        return true;
    }
    if (!machine->deck.tape) {
        return kit8_fail(error, KIT8_BAD_USAGE, MESSAGE("no-tape", "there is no tape in the deck"));
    }
    if (key == KIT8_PRESS_REWIND) {
        kit8_deck_rewind(machine);
    }
    kit8_deck_set_mode(machine, key == KIT8_PRESS_REWIND ? KIT8_DECK_CUED : KIT8_DECK_PLAYING);
    return true;
}
