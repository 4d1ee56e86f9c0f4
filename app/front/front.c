/* The session's life, the computer's clock and the sound. */
#include "front/front.h"

#include <math.h>
#include <stdlib.h>

#include "host/clock.h"
#include "host/files.h"
#include "host/signals.h"

/* At full speed, how long it runs before the front end has its turn. */
static const double longest_burst = 0.012;
/* The sound that is queued outlasts this, so the first note after a silence is whole. */
static const double silent_tick_seconds = 0.010;
static const float faintest_sound = 0.001F;

void front_open(Front *front, unsigned flags)
{
    *front = (Front){kit8_session_new(&terminal_host, flags)};
    char *folder = realpath(".", NULL);
    kit8_session_set_folder(front->session, folder);
    kit8_session_set_lister(front->session, file_list);
    kit8_session_set_firmware_sources(front->session, &kit8_firmware_sources);
    free(folder);
}

void front_finish(Front *front)
{
    Kit8Error error;
    const Kit8Status status = kit8_session_finish(front->session);
    front->failure = status > front->failure ? status : front->failure;
    front_take_events(front);
    kit8_session_set_sound(front->session, 0, NULL, NULL);
    if (front->sound_file && !sound_writer_close(front->sound_file, true, &error)) {
        front_note_failure(front, &error);
    }
    front->sound_file = NULL;
}

void front_close(Front *front)
{
    if (front->sound_file) {
        sound_writer_close(front->sound_file, false, NULL);
    }
    speaker_close(front->speaker);
    kit8_session_free(front->session);
    kit8_message_free(front->first_error);
    kit8_buffer_free(&front->lines);
    kit8_buffer_free(&front->watch.paths);
    *front = (Front){0};
}

Kit8Machine *front_machine(const Front *front)
{
    return kit8_session_machine(front->session);
}

const Kit8MachineInfo *front_machine_info(const Front *front)
{
    return kit8_machine_setup(front_machine(front))->machine;
}

bool front_goes_on(const Front *front)
{
    return !front->has_left && kit8_session_ending(front->session) == KIT8_NOT_ENDED;
}

static void take_sound(void *context, const float *samples, size_t count)
{
    Front *front = context;
    if (front->sound_file) {
        sound_writer_add(front->sound_file, samples, count);
    }
    if (kit8_session_is_audible(front->session)) {
        speaker_play(front->speaker, samples, count);
        for (size_t i = 0; i < count; i++) {
            front->sounded_at =
                fabsf(samples[i]) > faintest_sound ? front->clock : front->sounded_at;
        }
    }
}

void front_connect_sound(Front *front)
{
    const bool wanted = front->speaker || front->sound_file;
    kit8_session_set_sound(front->session, SOUND_RATE, wanted ? take_sound : NULL, front);
}

bool front_advance(Front *front)
{
    const double now = clock_seconds();
    const double passed = front->clock > 0 ? now - front->clock : 0;
    front->clock = now;
    front->has_left |= stop_is_requested();
    front_look_at_files(front);
    kit8_session_set_drift(front->session, speaker_pace(front->speaker));
    bool has_more = !front->has_left && kit8_session_advance(front->session, passed);
    while (has_more && clock_seconds() - now < longest_burst) {
        has_more = kit8_session_advance(front->session, 0);
    }
    front_take_events(front);
    return !has_more;
}

void front_sleep(const Front *front)
{
    if (front_goes_on(front)) {
        clock_sleep(front->clock > front->sounded_at + 1 ? silent_tick_seconds
                                                         : FRONT_TICK_SECONDS);
    }
}
