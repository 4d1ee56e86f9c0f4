/* What it means to open a file. */
#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "base/text.h"
#include "core/program.h"
#include "files/likeliest.h"
#include "kit8/basic.h"
#include "kit8/state.h"
#include "session/session.h"

static bool change_machine(Kit8Session *session, const Kit8MachineInfo *info, Kit8Error *error)
{
    const Kit8MachineInfo *before = session_machine_info(session);
    const Kit8Setup setup = kit8_setup(info);
    Kit8Machine *machine = session_build_machine(session, &session->firmware, &setup, error);
    if (machine) {
        session_replace_machine(
            session, machine,
            before ? message_new(KIT8_NOTE,
                                 MESSAGE("machine-changed-for-file",
                                         "the file is for the %s, which takes the place of the %s"),
                                 info->board->title, before->board->title)
                   : NULL);
    }
    return machine != NULL;
}

/* What cannot be started may still be for a program that runs, such as a BASIC, to load. */
static bool start_or_insert(Kit8Session *session, Kit8Program *program, const char *path,
                            bool is_all_of_file, Kit8Error *error)
{
    const Kit8MachineInfo *info = session_machine_info(session);
    Kit8Tape *tape = info->has_screen && info->has_deck && program->header_size > 0
                         ? kit8_tape_of(program, session_setup(session), NULL)
                         : NULL;
    const bool ok = session_start_program(session, program, path, is_all_of_file, error);
    if (!ok && tape) {
        session_put_in_tape(session, tape, path, 0);
    } else {
        kit8_tape_free(tape);
    }
    return ok;
}

bool session_open_program(Kit8Session *session, Kit8Program *program, const char *path,
                          const Kit8MachineInfo *machine, bool is_all_of_file, Kit8Error *error)
{
    if (machine != session_machine_info(session) && !change_machine(session, machine, error)) {
        kit8_program_free(program);
        return false;
    }
    /* A machine that has never run holds nothing of the user's. */
    const Cycle before = session->seat.machine->now;
    Seat copy = before > 0 ? session_copy_seat(session) : (Seat){0};
    const bool ok = start_or_insert(session, program, path, is_all_of_file, error);
    if (copy.machine && (ok || session->seat.machine->now != before)) {
        session_keep_copy(session, &copy);
    }
    seat_free(&copy);
    return ok;
}

/* Source does not name its machine, but it may be plain that it is for another processor. */
static void tell_other_processor(Kit8Session *session, const char *path)
{
    const char *tried = session_machine_info(session)->cpu;
    const Kit8MachineInfo *other;
    for (size_t i = 0; (other = kit8_machine_at(i)); i++) {
        if (strcmp(other->cpu, tried) != 0 &&
            reads_as_program(&session->reads.inner, path, other)) {
            session_say_of(session, path,
                           message_new(KIT8_WARNING,
                                       MESSAGE("source-for-other-cpu",
                                               "this is source for the %s; change to a machine "
                                               "with that processor, such as the %s"),
                                       other->cpu, other->board->title));
            return;
        }
    }
}

/* The machine changes before a text is read, so that an editor can show it with its errors. */
static bool open_program_file(Kit8Session *session, const char *path, const Kit8FileType *type,
                              Kit8Error *error)
{
    const Kit8MachineInfo *machine = type->machine ? type->machine : session_machine_info(session);
    const bool is_text = type->kind == KIT8_FILE_SOURCE || kit8_file_is_basic_text(type);
    if (!machine) {
        return fail_machine_needed(path, error);
    }
    if (is_text && machine != session_machine_info(session) &&
        !change_machine(session, machine, error)) {
        return false;
    }
    if (is_text) {
        session_tell(session, KIT8_EVENT_OPENED, path, NULL, NULL);
    }
    const Kit8Setup setup =
        machine == session_machine_info(session) ? *session_setup(session) : kit8_setup(machine);
    Kit8Program *program = session_read_program(session, path, &setup, error);
    if (!program && type->kind == KIT8_FILE_SOURCE) {
        tell_other_processor(session, path);
    }
    return program && session_open_program(session, program, path, machine, true, error);
}

static bool open_state(Kit8Session *session, const char *path, Kit8Error *error)
{
    const Kit8Host *host = session->host;
    Kit8Buffer state = {0};
    Kit8Machine *machine =
        host->read(host->context, path, KIT8_STATE_LIMIT, &state, error)
            ? session_load_machine(session, &session->firmware, path, &state, error)
            : NULL;
    kit8_buffer_free(&state);
    if (machine) {
        session_replace_machine(
            session, machine,
            message_new(KIT8_NOTE, MESSAGE("state-opened", "going on from %s"), path));
        session_set_text(&session->seat.program_path, path);
        session_set_text(&session->seat.tape_name, machine->deck.tape ? "the state's tape" : NULL);
    }
    return machine != NULL;
}

static bool is_program(const Kit8FileType *type)
{
    const bool is_plain_text =
        !type->is_recognised && !type->machine && strcmp(type->extension, ".txt") == 0;
    return (type->kind == KIT8_FILE_PROGRAM && !is_plain_text) || type->kind == KIT8_FILE_SOURCE;
}

bool fail_unusable(const char *path, const Kit8FileType *type, Kit8Error *error)
{
    if (type->kind == KIT8_FILE_UNKNOWN && type->is_recognised) {
        return fail_file(error, KIT8_BAD_INPUT, path, MESSAGE("cannot-open-type", "this is %s"),
                         type->title);
    }
    return fail_file(
        error, KIT8_BAD_USAGE, path,
        MESSAGE("not-a-program", "this is no program, source, recording, archive or saved state"));
}

static bool open_file(Kit8Session *session, const char *path, const Kit8FileType *type,
                      Kit8Error *error)
{
    if (type->kind == KIT8_FILE_STATE) {
        return open_state(session, path, error);
    }
    if (type->kind != KIT8_FILE_SOUND && !is_program(type)) {
        return fail_unusable(path, type, error);
    }
    const bool is_awaited = session->seat.machine && kit8_is_loading(session->seat.machine) &&
                            (!type->machine || type->machine == session_machine_info(session));
    if (is_awaited) {
        return kit8_session_insert(session, path, error);
    }
    return type->kind == KIT8_FILE_SOUND ? session_open_recording(session, path, error)
                                         : open_program_file(session, path, type, error);
}

static bool identify_and_open(Kit8Session *session, const char *path, Kit8Error *error)
{
    Kit8FileType type;
    return kit8_identify(session->host, path, session_setup(session), &type, error) &&
           open_file(session, path, &type, error);
}

static void offer_files(Kit8Session *session, const char *whole, const Paths *paths)
{
    for (size_t i = 0; i < paths->count; i++) {
        const char *path = paths->items[i];
        Kit8FileType type;
        Kit8Buffer text = {0};
        char name[32];
        kit8_identify(session->host, path, session_setup(session), &type, NULL);
        path_stem(path, name, sizeof name);
        const char *inner = *whole ? text_after(path, whole) : NULL;
        kit8_buffer_print(&text, "%s: %s", inner && *inner == '/' ? inner + 1 : path, type.title);
        ARRAY_ADD(session->choice.entries, entry_new(name, path, type.machine, &text));
    }
    session_tell(session, KIT8_EVENT_CHOICE_NEEDED, whole, NULL,
                 message_new(KIT8_NOTE,
                             MESSAGE("choose-file", "there are %zu programs to choose from"),
                             paths->count));
}

/* A saved state among other files may be what the user wants, whatever else there is. */
static bool open_likeliest(Kit8Session *session, const char *whole, Paths *paths, Kit8Error *error)
{
    Paths states = {0};
    for (size_t i = 0; i < paths->count; i++) {
        if (kit8_file_kind(paths->items[i], NULL) == KIT8_FILE_STATE) {
            ARRAY_ADD(states, paths->items[i]);
        }
    }
    const char *first = paths->count > 0 ? paths->items[0] : "";
    paths_keep_likeliest(paths, session->host, NULL);
    for (size_t i = 0; i < states.count; i++) {
        ARRAY_ADD(*paths, states.items[i]);
    }
    free((void *)states.items);
    if (paths->count == 0) {
        return fail_no_program(*whole ? whole : first, NULL, error);
    }
    if (paths->count == 1) {
        return identify_and_open(session, paths->items[0], error);
    }
    offer_files(session, whole, paths);
    return true;
}

/* Adds the path, or those in it if it is an archive, each ended by a zero byte. */
static bool add_paths(Kit8Session *session, const char *path, Kit8Buffer *listed, bool *is_archive,
                      Kit8Error *error)
{
    Kit8FileType type;
    *is_archive =
        kit8_identify(session->host, path, NULL, &type, NULL) && type.kind == KIT8_FILE_ARCHIVE;
    if (*is_archive) {
        return list_archive(session->list, session->reads.inner.context, path, listed, error);
    }
    kit8_buffer_add(listed, path, strlen(path) + 1);
    return true;
}

bool kit8_session_open_several(Kit8Session *session, const char *const *paths, size_t count,
                               Kit8Error *error)
{
    Kit8Buffer listed = {0};
    Paths all = {0};
    bool is_archive = false;
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        ok = add_paths(session, paths[i], &listed, &is_archive, error);
    }
    char *whole = text_duplicate(count == 1 ? paths[0] : "");
    paths_split(&listed, &all);
    kit8_session_cancel_choice(session);
    session_stop_listening(session);
    ok = ok && (count == 1 && !is_archive ? identify_and_open(session, whole, error)
                                          : open_likeliest(session, whole, &all, error));
    free(whole);
    free((void *)all.items);
    kit8_buffer_free(&listed);
    return ok;
}

bool kit8_session_open(Kit8Session *session, const char *path, Kit8Error *error)
{
    return kit8_session_open_several(session, &path, 1, error);
}

char *session_choose_file(Kit8Session *session, const char *path, Kit8FileType *type,
                          Kit8Error *error)
{
    const Kit8Setup *setup = session_setup(session);
    if (!kit8_identify(session->host, path, setup, type, error)) {
        return NULL;
    }
    if (type->kind != KIT8_FILE_ARCHIVE) {
        return text_duplicate(path);
    }
    Kit8Buffer listed = {0};
    Paths paths = {0};
    char *chosen = NULL;
    if (list_archive(session->list, session->reads.inner.context, path, &listed, error)) {
        paths_split(&listed, &paths);
        paths_keep_likeliest(&paths, session->host, setup);
        if (paths.count == 0) {
            fail_no_program(path, setup, error);
        } else if (kit8_identify(session->host, paths.items[0], setup, type, error)) {
            chosen = text_duplicate(paths.items[0]);
        }
    }
    free((void *)paths.items);
    kit8_buffer_free(&listed);
    return chosen;
}

/* The choice */

const Kit8Entry *kit8_session_choice(const Kit8Session *session, size_t index)
{
    const Entries *entries = &session->choice.entries;
    return index < entries->count ? &entries->items[index] : NULL;
}

static void free_choice(Choice *choice)
{
    entries_free(&choice->entries);
    kit8_contents_free(choice->recording);
    choice->recording = NULL;
}

void kit8_session_cancel_choice(Kit8Session *session)
{
    free_choice(&session->choice);
}

/* The file that is chosen may be a recording, which opens a choice of its own. */
bool kit8_session_choose(Kit8Session *session, size_t index, Kit8Error *error)
{
    const Kit8Entry *entry = kit8_session_choice(session, index);
    if (!entry) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         MESSAGE("no-such-choice", "there is no such program to choose"));
    }
    Choice choice = session->choice;
    session->choice = (Choice){0};
    const bool ok = entry->item ? session_open_find(session, choice.recording, entry->item, error)
                                : identify_and_open(session, entry->path, error);
    free_choice(&choice);
    return ok;
}
