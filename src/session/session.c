/* A session's life, and what a front end sets in it. */
#include "session/session.h"

#include <stdlib.h>

#include "base/text.h"

static void take_report(void *context, const Kit8Message *message)
{
    Kit8Session *session = context;
    if (!session->first_error && kit8_message_severity(message) == KIT8_ERROR) {
        session->first_error = kit8_message_copy(message);
    }
    session_say(session, kit8_message_copy(message));
}

Kit8Session *kit8_session_new(const Kit8Host *host, unsigned flags)
{
    Kit8Session *session = allocate(sizeof *session);
    session->flags = flags;
    reads_set_up(&session->reads, host);
    session->relay = kit8_relay_new(&session->reads.host, take_report, session);
    session->host = kit8_relay_host(session->relay);
    session->pace = (Pace){.speed = 1, .drift = 1, .stop.message = ""};
    session->end.limit = KIT8_NEVER;
    return session;
}

Kit8Status kit8_session_finish(Kit8Session *session)
{
    if (session->seat.machine) {
        session_take_saved(session);
        session_tell_notices(session);
        session_end_recording(session);
        session_keep_memory(session);
        session_tear_off_paper(session, kit8_paper(session->seat.machine));
    }
    return session->pace.has_failed_to_keep ? KIT8_BAD_FILE : session->loss;
}

void kit8_session_free(Kit8Session *session)
{
    if (!session) {
        return;
    }
    kit8_session_cancel_choice(session);
    session_stop_listening(session);
    session_free_end(session);
    session_free_events(session);
    seat_free(&session->seat);
    for (size_t i = 0; i < session->left.count; i++) {
        seat_free(&session->left.items[i]);
    }
    free(session->left.items);
    entries_free(&session->saved);
    firmware_free(&session->firmware);
    kit8_message_free(session->first_error);
    kit8_buffer_free(&session->pace.stop_message);
    kit8_relay_free(session->relay);
    reads_forget(&session->reads);
    free(session->keys.held.items);
    free(session->keys.own_pad);
    free(session->record_path);
    free(session->firmware_folder);
    free(session->folder);
    free(session);
}

void session_set_text(char **place, const char *text)
{
    char *copy = text ? text_duplicate(text) : NULL;
    free(*place);
    *place = copy;
}

void kit8_session_set_lister(Kit8Session *session, Kit8Lister list)
{
    session->list = list;
}

void kit8_session_set_folder(Kit8Session *session, const char *folder)
{
    session_set_text(&session->folder, folder);
}

void kit8_session_set_firmware_folder(Kit8Session *session, const char *folder)
{
    session_set_text(&session->firmware_folder, folder);
}

void kit8_session_set_firmware_sources(Kit8Session *session, const Kit8Host *sources)
{
    session->firmware_sources = sources;
}

void kit8_session_set_sound(Kit8Session *session, uint32_t sample_rate, Kit8SoundSink sink,
                            void *context)
{
    session->sample_rate = sample_rate;
    session->sound_sink = sink;
    session->sound_context = context;
    if (session->seat.machine) {
        kit8_set_sound(session->seat.machine, sample_rate, sink, context);
    }
}

Kit8Machine *kit8_session_machine(const Kit8Session *session)
{
    return session->seat.machine;
}

Kit8Debugger *kit8_session_debugger(const Kit8Session *session)
{
    return session->seat.debugger;
}

const Kit8Setup *session_setup(const Kit8Session *session)
{
    return session->seat.machine ? &session->seat.machine->setup : NULL;
}

const Kit8MachineInfo *session_machine_info(const Kit8Session *session)
{
    return session->seat.machine ? session->seat.machine->setup.machine : NULL;
}

bool fail_machine_needed(const char *path, Kit8Error *error)
{
    Kit8Buffer choices = {0};
    const Kit8MachineInfo *machine;
    for (size_t i = 0; (machine = kit8_machine_at(i)); i++) {
        list_add(&choices, machine->board->name);
    }
    if (path) {
        kit8_fail(error, KIT8_BAD_USAGE,
                  MESSAGE("machine-needed-for-file", "its type does not tell which machine it is "
                                                     "for, so name the machine; choose from %s"),
                  kit8_buffer_text(&choices));
        fail_in(error, path, 0);
    } else {
        kit8_fail(error, KIT8_BAD_USAGE,
                  MESSAGE("machine-needed", "name the machine; choose from %s"),
                  kit8_buffer_text(&choices));
    }
    kit8_buffer_free(&choices);
    return false;
}

bool session_check_machine(const Kit8Session *session, Kit8Error *error)
{
    return session->seat.machine || fail_machine_needed(NULL, error);
}
