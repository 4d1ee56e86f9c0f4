/* Going back in time, and keeping a moment or the way to it in a file. */
#include <math.h>
#include <stdlib.h>

#include "host/clock.h"
#include "host/files.h"
#include "session/session.h"

static const double back_speed = 2;
/* A terminal tells of no key going up, so a tap lasts until a held key would repeat. */
static const double tap_seconds = 0.5;
static const double step_seconds = 1.0 / 30;

bool session_begin_going_back(Session *session, Kit8Error *error)
{
    if (session->back_until == 0) {
        session->back_clock = clock_seconds();
    }
    session->back_until = clock_seconds() + tap_seconds;
    return !session->recording_unsaved || session_stop_deck(session, error);
}

static void end_going_back(Session *session)
{
    session->back_until = 0;
    if (session->debugger) {
        session_pause(session, true);
    } else {
        kit8_history_take_over(session->machine);
        session->recording_unsaved = kit8_deck_status(session->machine).mode == KIT8_DECK_RECORDING;
    }
}

void session_go_back(Session *session)
{
    Kit8Machine *machine = session->machine;
    const double passed = session->clock - session->back_clock;
    if (passed >= step_seconds) {
        const double clock_hz = kit8_machine_setup(machine)->machine->clock_hz;
        const Kit8HistorySpan span = kit8_history_span(machine);
        const double to =
            fmax((double)kit8_now(machine) - passed * back_speed * clock_hz, (double)span.first);
        session->back_clock = session->clock;
        kit8_history_seek(machine, (Kit8Cycle)to);
        session_say(session, "Back by %.1f s%s", ((double)span.last - to) / clock_hz,
                    to > (double)span.first ? "" : ", which is as far as it goes");
    }
    if (!session->holds_back && session->clock >= session->back_until) {
        end_going_back(session);
    }
}

bool session_save_state(Session *session, const char *path, Kit8Error *error)
{
    char unused[64];
    file_unused_name("kit8-state", ".k8s", unused, sizeof unused);
    path = path ? path : unused;
    session_say(session, "The machine is saved in %s; `kit8 run %s` goes on from there.", path,
                path);
    return kit8_state_write(session->machine, &disk_host, path, error);
}

bool session_save_scenario(Session *session, const char *path, Kit8Error *error)
{
    char unused[64];
    file_unused_name("kit8-replay", ".k8", unused, sizeof unused);
    path = path ? path : unused;
    session_say(session, "All that was done is in %s; `kit8 test %s` does it again.", path, path);
    /* The program is known by its whole path, and goes by a shorter one if it lies in this folder.
     */
    Kit8Buffer whole = {0};
    char *folder = *path == '/' ? NULL : realpath(".", NULL);
    kit8_buffer_print(&whole, "%s%s%s", folder ? folder : "", folder ? "/" : "", path);
    const bool ok =
        kit8_history_write_scenario(session->machine, &disk_host, kit8_buffer_text(&whole), error);
    kit8_buffer_free(&whole);
    free(folder);
    return ok;
}

bool session_open_state(Session *session, const char *path, Kit8Error *error)
{
    Kit8Machine *machine =
        kit8_state_read(&disk_host, path, session->firmware, session->firmware_count, error);
    const bool ok =
        machine &&
        ((kit8_machine_setup(machine)->machine == kit8_machine_setup(session->machine)->machine &&
          !session->debugger && !session->until) ||
         kit8_fail(error, KIT8_BAD_USAGE,
                   "%s: this state cannot take the place of this run; give it to `kit8 run` or "
                   "`kit8 debug`",
                   path)) &&
        session_stop_deck(session, error) && session_save_paper(session, error) &&
        kit8_save_kept(session->machine, &disk_host, error);
    kit8_machine_free(ok ? session->machine : machine);
    if (ok) {
        session->machine = machine;
        session->paused = false;
        session->tape_name[0] = session->paper_path[0] = 0;
        session->recording_unsaved = kit8_deck_status(machine).mode == KIT8_DECK_RECORDING;
        session_connect_sound(session);
        kit8_history_start(machine);
        session_say(session, "Going on from %s", path);
    }
    return ok;
}
