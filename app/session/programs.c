/* Starting a program from its file, and again whenever that is saved. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "host/files.h"
#include "session/session.h"

static const double look_seconds = 0.1;

typedef struct Reading {
    Kit8Buffer paths; /* each ended by a zero byte */
    Kit8Buffer first_error;
} Reading;

static bool read_and_note(void *context, const char *path, size_t limit, Kit8Buffer *content,
                          Kit8Error *error)
{
    Reading *reading = context;
    char *other = file_in_other_case(path);
    kit8_buffer_add(&reading->paths, other ? other : path, strlen(path) + 1);
    free(other);
    return disk_host.read(disk_host.context, path, limit, content, error);
}

/* There is room for one line, so of the assembler's messages the first error is kept. */
static void keep_first_error(void *context, const char *text)
{
    Reading *reading = context;
    if (reading->first_error.size == 0 && strstr(text, ": error: ")) {
        kit8_buffer_add(&reading->first_error, text, strcspn(text, "\n"));
    }
}

/* It changes whenever one of the files does. An editor may put a new file in the old one's place.
 */
static uint64_t stamp_of(const Kit8Buffer *paths)
{
    uint64_t stamp = 0;
    for (size_t at = 0; at < paths->size; at += strlen((char *)paths->data + at) + 1) {
        struct stat status = {0};
        stat((char *)paths->data + at, &status);
        const uint64_t facts[] = {status.st_ino, (uint64_t)status.st_size,
                                  (uint64_t)status.st_mtime, (uint64_t)status.st_mtim.tv_nsec};
        for (size_t i = 0; i < sizeof facts / sizeof *facts; i++) {
            stamp = stamp * 1000003 + facts[i];
        }
    }
    return stamp;
}

/* With `watches`, the files that it has read are watched from now on, even if it fails. */
static Kit8Program *read_program(Session *session, const char *path, bool watches, Kit8Error *error)
{
    Reading reading = {0};
    Kit8Host host = disk_host;
    host.context = &reading;
    host.read = read_and_note;
    host.report = keep_first_error;
    Kit8Program *program = kit8_program_read(&host, path, kit8_machine_setup(session->machine),
                                             KIT8_OWN_ADDRESS, error);
    if (reading.first_error.size > 0) {
        kit8_fail(error, error->status, "%s", kit8_buffer_text(&reading.first_error));
    }
    if (watches) {
        kit8_buffer_free(&session->watched);
        kit8_buffer_add(&session->watched, reading.paths.data, reading.paths.size);
        session->loaded_stamp = session->seen_stamp = stamp_of(&session->watched);
    }
    kit8_buffer_free(&reading.paths);
    kit8_buffer_free(&reading.first_error);
    return program;
}

bool session_start(Session *session, const Kit8Program *program, const char *path,
                   bool is_all_of_file, Kit8Error *error)
{
    Kit8Debugger *debugger = session->debugger;
    const bool ok = debugger ? kit8_debugger_read_source(debugger, path, error) &&
                                   kit8_debugger_start(debugger, program, error)
                             : kit8_start(session->machine, program, session->limit, error);
    if (!ok) {
        return kit8_fail_at(error, "%s", path);
    }
    char *whole = is_all_of_file ? realpath(path, NULL) : NULL;
    if (whole) {
        kit8_history_name_program(session->machine, whole);
    }
    free(whole);
    session->stops += debugger != NULL;
    session->paused = debugger != NULL;
    session_set_folder(session, path);
    return true;
}

/* There is room for one line, so of the reader's warnings the first is shown. */
static void say_started(Session *session, const Kit8Program *program, const char *path,
                        const char *again)
{
    const char *warning = kit8_program_warning(program, 0);
    session_say(session, "Started %s%s%s%s", path, again, warning ? "; " : "",
                warning ? warning : "");
}

bool session_start_file(Session *session, const char *path, Kit8Error *error)
{
    Kit8Program *program = read_program(session, path, false, error);
    const bool ok = program && session_start(session, program, path, true, error);
    if (ok) {
        say_started(session, program, path, "");
    }
    if (ok && session->watched.size > 0) {
        session_watch(session, path);
    }
    kit8_program_free(program);
    return ok;
}

void session_watch(Session *session, const char *path)
{
    kit8_program_free(read_program(session, path, true, &(Kit8Error){0}));
}

/* A file counts as saved once it has stayed the same from one look to the next. */
void session_look_at_files(Session *session)
{
    if (session->watched.size == 0 || session->clock < session->next_look) {
        return;
    }
    const uint64_t before = session->seen_stamp;
    session->next_look = session->clock + look_seconds;
    session->seen_stamp = stamp_of(&session->watched);
    if (session->seen_stamp != before || before == session->loaded_stamp) {
        return;
    }
    Kit8Error error;
    char *path = strdup(kit8_buffer_text(&session->watched));
    Kit8Program *program = path ? read_program(session, path, true, &error) : NULL;
    if (program && session_start(session, program, path, true, &error)) {
        say_started(session, program, path, " again");
    } else if (path) {
        session_complain(session, &error);
    }
    if (session->tells_reloads) {
        fprintf(stderr, "kit8: %s\n", session->message);
    }
    kit8_program_free(program);
    free(path);
}
