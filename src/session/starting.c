/* Reading a program and starting it on the machine that is there. */
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/path.h"
#include "core/basic.h"
#include "core/program.h"
#include "session/session.h"

void session_begin_reading(Kit8Session *session)
{
    reads_forget(&session->reads);
    session->reads.is_noting = true;
    kit8_message_free(session->first_error);
    session->first_error = NULL;
}

void session_end_reading(Kit8Session *session)
{
    session->reads.is_noting = false;
}

Kit8Contents *session_new_contents(Kit8Session *session, const Kit8Setup *setup, unsigned flags)
{
    Kit8Contents *contents = kit8_contents_new(session->host, session->list, setup, flags);
    contents->list_context = session->reads.inner.context;
    return contents;
}

Kit8Program *session_read_program(Kit8Session *session, const char *path, const Kit8Setup *setup,
                                  Kit8Error *error)
{
    session_begin_reading(session);
    Kit8Program *program = kit8_program_read(session->host, path, setup, KIT8_OWN_ADDRESS, error);
    session_end_reading(session);
    if (!program && session->first_error) {
        fail_with(error, KIT8_BAD_INPUT, session->first_error);
    }
    const Kit8Message *warning;
    for (size_t i = 0; program && (warning = kit8_program_warning(program, i)); i++) {
        session_say_of(session, path, kit8_message_copy(warning));
    }
    return program;
}

char *session_whole_path(const Kit8Session *session, const char *path)
{
    const bool is_whole = *path == '/' || !session->folder;
    Kit8Buffer text = {0};
    kit8_buffer_print(&text, "%s%s%s", is_whole ? "" : session->folder, is_whole ? "" : "/", path);
    char *plain = path_plain(kit8_buffer_text(&text));
    kit8_buffer_free(&text);
    return plain;
}

static bool start(Kit8Session *session, const Kit8Program *program, const char *path,
                  bool is_all_of_file, Kit8Error *error)
{
    Kit8Machine *machine = session->seat.machine;
    Kit8Debugger *debugger = session->seat.debugger;
    if (!debugger) {
        const bool ok = kit8_start(machine, program, session->end.limit, error);
        if (ok) {
            history_begin_anew(machine);
        }
        return ok;
    }
    /* A pipe cannot be read again, and a program from a recording has no source. */
    if (!is_all_of_file && kit8_file_kind(path, &machine->setup) == KIT8_FILE_UNKNOWN) {
        kit8_debugger_set_assembly(debugger, NULL);
    } else if (!kit8_debugger_read_source(debugger, path, error)) {
        return false;
    }
    return kit8_debugger_start(debugger, program, error);
}

/* The caller frees it. It is NULL if there are none. */
static char *lines_in_memory(const Kit8Machine *machine)
{
    Kit8Buffer lines = {0};
    basic_list(machine, 0, UINT16_MAX, &lines);
    if (lines.size == 0) {
        kit8_buffer_free(&lines);
    }
    return (char *)lines.data;
}

static bool has_changed_lines(const Seat *seat)
{
    char *lines = lines_in_memory(seat->machine);
    const bool has_changed =
        lines && (!seat->started_lines || strcmp(lines, seat->started_lines) != 0);
    free(lines);
    return has_changed;
}

bool session_start_program(Kit8Session *session, Kit8Program *program, const char *path,
                           bool is_all_of_file, Kit8Error *error)
{
    Seat *seat = &session->seat;
    const bool had_tape = kit8_deck_status(seat->machine).tape != NULL;
    session_take_saved(session);
    /* The rest of the program before must not keep this one's rest out of the deck. */
    if (had_tape && !seat->tape_name && seat->program && seat->program->next) {
        kit8_deck_insert(seat->machine, NULL);
    }
    if (!start(session, program, path, is_all_of_file, error)) {
        kit8_program_free(program);
        return fail_in(error, path, 0);
    }
    if (is_all_of_file) {
        char *whole = session_whole_path(session, path);
        kit8_history_name_program(seat->machine, whole);
        free(whole);
    }
    kit8_program_free(seat->program);
    seat->program = program;
    free(seat->started_lines);
    seat->started_lines = lines_in_memory(seat->machine);
    session_set_text(&seat->program_path, path);
    session_set_up_keys(session);
    session->pace.is_paused = session->pace.is_going_back = false;
    session->pace.owed = 0;
    session_tell(session, KIT8_EVENT_STARTED, seat->program_path, kit8_program_name(program), NULL);
    session_tell_notices(session);
    return true;
}

bool kit8_session_start(Kit8Session *session, const char *path, Kit8Error *error)
{
    if (!session_check_machine(session, error)) {
        return false;
    }
    /* The path may be one that the session has given out, and is about to free. */
    char *own_path = NULL;
    session_set_text(&own_path, path);
    Kit8Program *program = session_read_program(session, own_path, session_setup(session), error);
    Seat copy =
        program && has_changed_lines(&session->seat) ? session_copy_seat(session) : (Seat){0};
    const bool ok = program && session_start_program(session, program, own_path, true, error);
    if (copy.machine) {
        session_keep_and_tell(session, &copy);
    }
    free(own_path);
    return ok;
}

const Kit8Program *kit8_session_program(const Kit8Session *session)
{
    return session->seat.program;
}

const char *kit8_session_file_read(const Kit8Session *session, size_t index)
{
    return index < session->reads.paths.count ? session->reads.paths.items[index] : NULL;
}
