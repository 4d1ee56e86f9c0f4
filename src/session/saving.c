/* Where SAVE and LOAD go, and saving the machine as a state or a scenario. */
#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "base/text.h"
#include "files/likeliest.h"
#include "kit8/output.h"
#include "kit8/state.h"
#include "session/session.h"

static Kit8Status look_for(Kit8Session *session, const char *path)
{
    const Kit8Host *host = &session->reads.inner;
    Kit8Buffer content = {0};
    Kit8Error error = {KIT8_OK};
    host->read(host->context, path, 0, &content, &error);
    kit8_buffer_free(&content);
    return error.status;
}

bool session_has_file(Kit8Session *session, const char *path)
{
    const Kit8Status status = look_for(session, path);
    return status == KIT8_OK || status == KIT8_BAD_INPUT; /* which is to say that it is not empty */
}

/* In a folder that cannot be read every name seems taken. Writing then fails, and says why. */
char *session_unused_name(Kit8Session *session, const char *prefix, const char *extension,
                          bool may_be_plain)
{
    enum { UNREADABLE_LIMIT = 1000 };
    Kit8Buffer name = {0};
    for (unsigned number = !may_be_plain, unreadable = 0;; number++) {
        buffer_clear(&name);
        kit8_buffer_print(&name, "%s%s%.0u%s", prefix, number ? "-" : "", number, extension);
        const Kit8Status status = look_for(session, kit8_buffer_text(&name));
        unreadable += status == KIT8_BAD_FILE;
        if (status == KIT8_NO_FILE || unreadable > UNREADABLE_LIMIT) {
            return (char *)name.data;
        }
    }
}

void session_note_loss(Kit8Session *session, const Kit8Error *error)
{
    session_tell_error(session, error);
    session->loss = error->status > session->loss ? error->status : session->loss;
}

/* SAVE */

/* No file is overwritten: a second SAVE of a name gets a number. Returns the path, or NULL. */
static char *write_saved(Kit8Session *session, const Kit8Program *program)
{
    const Kit8Setup *setup = session_setup(session);
    Kit8Buffer stem = {0};
    Kit8Error error;
    kit8_file_stem_for(kit8_program_name(program), &stem);
    char *path = session_unused_name(session, stem.size > 0 ? kit8_buffer_text(&stem) : "program",
                                     setup->machine->saved_extension, true);
    kit8_buffer_free(&stem);
    if (kit8_program_write(program, session->host, path, setup, &error)) {
        return path;
    }
    session_note_loss(session, &error);
    free(path);
    return NULL;
}

/* What the deck has recorded needs no file of its own, but LOAD can still have it. */
static void keep_saved(Kit8Session *session, Kit8Program *program)
{
    const char *name = kit8_program_name(program);
    const bool is_recorded = session->is_recording_unsaved;
    char *path = is_recorded ? NULL : write_saved(session, program);
    Kit8Buffer text = {0};
    kit8_buffer_print(&text, "`%s`%s%s", name, path ? ", in " : "", path ? path : "");
    Kit8Entry entry = entry_new(name, path, session_machine_info(session), &text);
    entry.program = path ? NULL : program;
    ARRAY_ADD(session->saved, entry);
    Kit8Message *message = NULL;
    if (path) {
        message =
            message_new(KIT8_NOTE, MESSAGE("program-saved", "the program is saved in %s"), path);
    } else if (!is_recorded) {
        message = message_new(KIT8_ERROR, MESSAGE("program-not-saved", "the program is NOT saved"));
    }
    session_tell(session, KIT8_EVENT_SAVED, path, name, message);
    kit8_program_free(path ? program : NULL);
    free(path);
}

const Kit8Entry *kit8_session_saved(const Kit8Session *session, size_t index)
{
    return index < session->saved.count ? &session->saved.items[index] : NULL;
}

/* LOAD */

/* The entry is a copy, as putting a tape in may end a recording and so move the list. */
static bool insert_entry(Kit8Session *session, Kit8Entry entry, const char *name, Kit8Error *error)
{
    if (entry.tape) {
        entry.tape->sharers++;
        session_put_in_tape(session, entry.tape, *entry.path ? entry.path : "recording", 0);
        return true;
    }
    return entry.program
               ? session_insert_program(session, entry.program, entry.name, name, error)
               : session_insert_file(session, entry.path, *name ? name : entry.name, error);
}

bool kit8_session_insert_saved(Kit8Session *session, size_t index, Kit8Error *error)
{
    const Kit8Entry *entry = kit8_session_saved(session, index);
    if (!entry) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         MESSAGE("no-such-saved", "nothing has been saved under that number"));
    }
    if (entry->machine != session_machine_info(session)) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         MESSAGE("saved-on-other-machine", "that was saved on the %s"),
                         entry->machine->board->title);
    }
    return insert_entry(session, *entry, "", error);
}

static bool has_stem(const char *name, const Kit8Buffer *stem)
{
    Kit8Buffer own = {0};
    kit8_file_stem_for(name, &own);
    const bool is_same = strcmp(kit8_buffer_text(&own), kit8_buffer_text(stem)) == 0;
    kit8_buffer_free(&own);
    return is_same;
}

/* The latest of that name, or with no name the latest of all. */
static const Kit8Entry *find_saved(const Kit8Session *session, const char *name)
{
    for (size_t i = session->saved.count; i-- > 0;) {
        const Kit8Entry *entry = &session->saved.items[i];
        if (entry->machine == session_machine_info(session) && !entry->tape &&
            (!*name || same_name(entry->name, name))) {
            return entry;
        }
    }
    return NULL;
}

/* Of several types with that name, it takes the one that SAVE writes. The caller frees the path. */
static char *find_in_folder(const Kit8Session *session, const char *folder, const Kit8Buffer *stem)
{
    const Kit8MachineInfo *machine = session_machine_info(session);
    const char *best = NULL;
    Kit8Buffer listed = {0};
    Paths paths = {0};
    list_archive(session->list, session->reads.inner.context, folder, &listed, NULL);
    paths_split(&listed, &paths);
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        char name[256];
        path_stem(path, name, sizeof name);
        const bool is_saved_type = same_name(path_extension(path), machine->saved_extension);
        if (has_stem(name, stem) &&
            (is_saved_type || (!best && kit8_machine_for_file(path) == machine))) {
            best = path;
        }
    }
    char *found = best ? text_duplicate(best) : NULL;
    free((void *)paths.items);
    kit8_buffer_free(&listed);
    return found;
}

static char *find_file(const Kit8Session *session, const Kit8Buffer *stem)
{
    const char *program = session->seat.program_path;
    char *path = NULL;
    if (program && path_name(program) > program) {
        char *folder =
            text_duplicate_part(program, later(1, (size_t)(path_name(program) - program - 1)));
        path = find_in_folder(session, folder, stem);
        free(folder);
    }
    return path ? path : find_in_folder(session, ".", stem);
}

static void tell_tape_wanted(Kit8Session *session, const char *name, const Kit8Buffer *stem)
{
    Kit8Message *message;
    if (stem->size > 0) {
        message = message_new(
            KIT8_WARNING, MESSAGE("program-wanted", "LOAD waits, and there is no %s%s here"),
            kit8_buffer_text(stem), session_machine_info(session)->saved_extension);
    } else if (session->seat.machine->deck.tape) {
        message = message_new(KIT8_WARNING,
                              MESSAGE("tape-stopped", "LOAD waits, and the tape is stopped"));
    } else {
        message = message_new(KIT8_WARNING,
                              MESSAGE("tape-wanted", "LOAD waits, and there is no tape here"));
    }
    session_tell(session, KIT8_EVENT_TAPE_WANTED, NULL, name, message);
}

static void answer_load(Kit8Session *session, const char *name)
{
    Kit8Error error;
    Kit8Buffer stem = {0};
    kit8_file_stem_for(name, &stem);
    const Kit8Entry *saved = find_saved(session, name);
    char *path = !saved && stem.size > 0 ? find_file(session, &stem) : NULL;
    if (!saved && !path) {
        tell_tape_wanted(session, name, &stem);
    } else if (saved ? !insert_entry(session, *saved, name, &error)
                     : !session_insert_file(session, path, name, &error)) {
        session_tell(session, KIT8_EVENT_TAPE_WANTED, NULL, name, kit8_error_message(&error));
    }
    free(path);
    kit8_buffer_free(&stem);
}

void session_take_saved(Kit8Session *session)
{
    for (Kit8Program *program; (program = kit8_take_saved(session->seat.machine));) {
        keep_saved(session, program);
    }
}

void session_serve_tape(Kit8Session *session)
{
    Kit8Buffer name = {0};
    kit8_allow_save(session->seat.machine);
    session_take_saved(session);
    if (kit8_wants_tape(session->seat.machine, &name)) {
        answer_load(session, kit8_buffer_text(&name));
    }
    kit8_buffer_free(&name);
}

/* States and scenarios */

bool kit8_session_save_state(Kit8Session *session, const char *path, Kit8Error *error)
{
    if (!session_check_machine(session, error)) {
        return false;
    }
    char *name =
        path ? text_duplicate(path) : session_unused_name(session, "kit8-state", ".k8s", false);
    const bool ok = kit8_check_output(NULL, name, KIT8_OUTPUT_STATE, error) &&
                    kit8_state_write(session->seat.machine, session->host, name, error);
    if (ok) {
        session_say(
            session,
            message_new(KIT8_NOTE, MESSAGE("state-saved", "the machine is saved in %s"), name));
    }
    free(name);
    return ok;
}

bool kit8_session_save_scenario(Kit8Session *session, const char *path, Kit8Error *error)
{
    if (!session_check_machine(session, error)) {
        return false;
    }
    char *name =
        path ? text_duplicate(path) : session_unused_name(session, "kit8-replay", ".k8", false);
    char *whole = session_whole_path(session, name);
    const bool ok = kit8_check_output(NULL, name, KIT8_OUTPUT_SCENARIO, error) &&
                    kit8_history_write_scenario(session->seat.machine, session->host, whole, error);
    if (ok) {
        session_say(
            session,
            message_new(KIT8_NOTE, MESSAGE("scenario-saved", "all that was done is in %s"), name));
    }
    free(whole);
    free(name);
    return ok;
}
