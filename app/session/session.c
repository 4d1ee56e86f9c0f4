#include "session/session.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "host/clock.h"
#include "host/files.h"
#include "host/signals.h"

/* After a longer stall the machine goes on from where it was, and does not hurry to catch up. */
static const double longest_stall = 0.1;
/* At full speed, how long it runs before the front end has its turn. */
static const double longest_burst = 0.012;
enum { SLICES_A_SECOND = 20 };
/* The sound that is queued outlasts this, so the first note after a silence is whole. */
static const double silent_tick_seconds = 0.010;
static const float faintest_sound = 0.001F;

/* How often memory that is kept in a file is written, if it has changed. */
static const double save_seconds = 0.5;
static const double message_seconds = 6;
static const double error_seconds = 20;

void session_init(Session *session, Kit8Machine *machine)
{
    *session = (Session){.machine = machine, .speed = 1, .limit = KIT8_NEVER};
    const char *pad_keys = kit8_machine_setup(machine)->machine->pad_keys;
    if (pad_keys) {
        session_set_pad(session, pad_keys, NULL);
    }
}

bool session_set_pad(Session *session, const char *names, Kit8Error *error)
{
    for (int i = 0; i < SESSION_PAD_KEYS; i++) {
        char name[32];
        const size_t length = strcspn(names, ",");
        snprintf(name, sizeof name, "%.*s", (int)length, names);
        if ((names[length] == ',') == (i + 1 == SESSION_PAD_KEYS)) {
            return kit8_fail(error, KIT8_BAD_USAGE, "give five keys: UP,DOWN,LEFT,RIGHT,FIRE");
        }
        session->pad_keys[i] = kit8_find_key(session->machine, name, error);
        if (session->pad_keys[i] < 0) {
            return false;
        }
        names += length + 1;
    }
    session->has_pad_keys = true;
    return true;
}

void session_set_folder(Session *session, const char *program_path)
{
    const char *slash = strrchr(program_path, '/');
    snprintf(session->folder, sizeof session->folder, "%.*s",
             slash ? (int)(slash - program_path) : 0, program_path);
}

bool session_close(Session *session, Kit8Error *error)
{
    bool ok = session_stop_deck(session, error);
    ok &= kit8_save_kept(session->machine, &disk_host, error);
    if (session->sound_file) {
        ok &= sound_writer_close(session->sound_file, true, error);
    }
    speaker_close(session->speaker);
    kit8_condition_free(session->until);
    kit8_buffer_free(&session->notices);
    kit8_buffer_free(&session->watched);
    kit8_debugger_free(session->debugger);
    kit8_machine_free(session->machine);
    return ok;
}

void session_discard_outputs(Session *session)
{
    if (session->sound_file) {
        sound_writer_close(session->sound_file, false, NULL);
    }
    session->sound_file = NULL;
    session->recording_unsaved = false;
}

static void take_sound(void *context, const float *samples, size_t count)
{
    Session *session = context;
    if (session->sound_file) {
        sound_writer_add(session->sound_file, samples, count);
    }
    if (session->audible) {
        speaker_play(session->speaker, samples, count);
        for (size_t i = 0; i < count; i++) {
            session->sounded_at =
                fabsf(samples[i]) > faintest_sound ? session->clock : session->sounded_at;
        }
    }
}

void session_connect_sound(Session *session)
{
    const bool wanted = session->speaker || session->sound_file;
    kit8_set_sound(session->machine, SOUND_RATE, wanted ? take_sound : NULL, session);
}

static void take_stop(Session *session, Kit8Stop stop)
{
    if (stop.reason != KIT8_NOT_STOPPED) {
        session->stop = stop;
        session->stops++;
        session->paused = true;
        session->owed = 0;
        session->end = session->ends_at_stop ? SESSION_STOPPED : session->end;
    }
}

void session_pause(Session *session, bool paused)
{
    Kit8Debugger *debugger = session->debugger;
    session->paused = paused;
    if (debugger && paused) {
        kit8_debugger_pause(debugger);
        take_stop(session, kit8_debugger_run(debugger, 0));
    } else if (debugger && !kit8_debugger_is_going(debugger)) {
        kit8_debugger_go(debugger, KIT8_CONTINUE, false);
    }
}

static void run_for(Session *session, Kit8Cycle cycles)
{
    Kit8Machine *machine = session->machine;
    const Kit8Cycle end =
        kit8_now(machine) + cycles < session->limit ? kit8_now(machine) + cycles : session->limit;
    if (session->debugger) {
        take_stop(session, kit8_debugger_run(session->debugger, end));
    } else if (!session->until) {
        kit8_run_to(machine, end);
    } else if (kit8_run_until(machine, session->until, end)) {
        session->end = SESSION_CONDITION_MET;
        return;
    }
    if (kit8_now(machine) >= session->limit) {
        session->end = SESSION_TIME_UP;
    }
}

static void look_after_files(Session *session)
{
    Kit8Error error;
    const bool tape_is_full =
        session->recording_unsaved &&
        kit8_now(session->machine) == kit8_history_span(session->machine).last &&
        kit8_deck_status(session->machine).mode != KIT8_DECK_RECORDING;
    if (tape_is_full && !session_stop_deck(session, &error)) {
        session_complain(session, &error);
    }
    if (session->clock >= session->next_save) {
        session->next_save = session->clock + save_seconds;
        if (!kit8_save_kept(session->machine, &disk_host, &error)) {
            session_complain(session, &error);
        }
    }
}

bool session_advance(Session *session)
{
    const double clock_hz = kit8_machine_setup(session->machine)->machine->clock_hz;
    const double now = clock_seconds();
    const double passed = session->clock > 0 ? fmin(now - session->clock, longest_stall) : 0;
    session->clock = now;
    if (stop_is_requested()) {
        session->end = SESSION_LEFT;
    }
    session_look_at_files(session);
    if (session->back_until > 0) {
        session_go_back(session);
        return true;
    }
    if (session->debugger) {
        session->paused = !kit8_debugger_is_going(session->debugger);
    }
    if (session->paused) {
        return true;
    }
    if (session->debugger && kit8_debugger_is_going_back(session->debugger)) {
        take_stop(session, kit8_debugger_run(session->debugger, 0));
        return false;
    }

    /* At any other speed the sound would not fit the time, so it is left out. */
    const bool hurries = !session->fast && session->speed != SESSION_FULL_SPEED &&
                         kit8_is_at_chore(session->machine, !session->loads_slowly);
    const bool unbounded = session->fast || session->speed == SESSION_FULL_SPEED || hurries;
    session->audible = !unbounded && session->speed == 1;
    const double pace = session->audible ? speaker_pace(session->speaker) : session->speed;
    session->owed = unbounded ? INFINITY : session->owed + passed * pace * clock_hz;
    bool in_time = true;
    while (session->owed >= 1 && session->end == SESSION_GOES_ON && !session->paused && in_time) {
        const Kit8Cycle before = kit8_now(session->machine);
        run_for(session, (Kit8Cycle)fmin(session->owed, clock_hz / SLICES_A_SECOND));
        session->owed -= session->paused ? 0 : (double)(kit8_now(session->machine) - before);
        session_take_saved(session);
        session_find_tape(session);
        if (hurries && !kit8_is_at_chore(session->machine, !session->loads_slowly)) {
            session->owed = 0;
        }
        in_time = clock_seconds() - now < longest_burst;
    }
    session->owed = fmin(session->owed, 1); /* what it could not do in time is forgiven */
    session->audible = false;

    look_after_files(session);
    session_take_notice(session);
    return in_time && !unbounded;
}

void session_sleep(const Session *session)
{
    clock_sleep(session->clock > session->sounded_at + 1 ? silent_tick_seconds
                                                         : SESSION_TICK_SECONDS);
}

void session_say(Session *session, const char *format, ...)
{
    char text[sizeof session->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    Kit8Buffer safe = {0};
    kit8_buffer_add_printable(&safe, text);
    snprintf(session->message, sizeof session->message, "%s", kit8_buffer_text(&safe));
    kit8_buffer_free(&safe);
    session->message_is_error = false;
    session->message_until = clock_seconds() + message_seconds;
}

void session_complain(Session *session, const Kit8Error *error)
{
    session_say(session, "%s", error->message);
    session->message_is_error = true;
    session->message_until = clock_seconds() + error_seconds;
}

void session_note(Session *session, const char *format, ...)
{
    char text[sizeof session->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    kit8_buffer_print(&session->notices, "%s\n", text);
    session_say(session, "%c%s", toupper((unsigned char)text[0]), text + 1);
    session->message_until = clock_seconds() + error_seconds;
}

void session_note_failure(Session *session, const Kit8Error *error)
{
    kit8_buffer_print(&session->notices, "%s\n", error->message);
    session_complain(session, error);
    session->has_failed = true;
}

void session_take_notice(Session *session)
{
    Kit8Buffer text = {0};
    if (kit8_take_notice(session->machine, &text)) {
        session_note(session, "%s", kit8_buffer_text(&text));
    }
    kit8_buffer_free(&text);
}

void session_type(Session *session, const char *text)
{
    Kit8Error error;
    if (!kit8_enter(session->machine, text, &error)) {
        session_complain(session, &error);
    }
}

const char *session_message(const Session *session)
{
    return clock_seconds() < session->message_until ? session->message : "";
}
