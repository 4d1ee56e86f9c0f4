/* `kit8 convert FILE --play`: a tape through the sound device, for a real machine to load. */
#include <stdio.h>

#include "cli/conversion.h"
#include "cli/explain.h"
#include "host/clock.h"
#include "host/progress.h"
#include "host/tape_device.h"

/* With this much queued, a busy computer does not tear a hole in the tape. */
static const double ahead_seconds = 2;
static const double look_seconds = 0.02;
/* Silence after the tape, which pushes its end through the system's own buffers. */
enum { TAIL_SAMPLES = TAPE_DEVICE_RATE / 2 };

typedef struct Player {
    TapeDevice *device;
    Progress progress;
    double sent; /* in seconds */
    double length;
    bool ok;
    Kit8Error *error;
} Player;

static void wait_until_queued(Player *player, double seconds)
{
    for (double queued; player->ok && (queued = tape_device_queued(player->device)) > seconds;) {
        progress_show(&player->progress, player->sent - queued, player->length);
        clock_sleep(look_seconds);
        player->ok = tape_device_play(player->device, NULL, 0, player->error);
    }
}

static void play_samples(void *context, const float *samples, size_t count)
{
    Player *player = context;
    player->ok = player->ok && tape_device_play(player->device, samples, count, player->error);
    player->sent += (double)count / TAPE_DEVICE_RATE;
    wait_until_queued(player, ahead_seconds);
}

static bool play_tape(const Kit8Tape *tape, const char *name, const char *device, Kit8Error *error)
{
    static const float silence[TAIL_SAMPLES / 100];
    Player player = {tape_device_open(device, false, error), .length = kit8_tape_seconds(tape),
                     .ok = true, .error = error};
    if (!player.device) {
        return false;
    }
    Kit8Buffer time = {0};
    explain_time(player.length, &time);
    fprintf(stderr, "Playing %s of tape. Let the machine load now; Ctrl+C stops.\n",
            kit8_buffer_text(&time));
    kit8_buffer_free(&time);
    player.progress = progress_start(name);
    kit8_tape_render(tape, TAPE_DEVICE_RATE, play_samples, &player);
    for (size_t done = 0; done < TAIL_SAMPLES; done += sizeof silence / sizeof *silence) {
        play_samples(&player, silence, sizeof silence / sizeof *silence);
    }
    wait_until_queued(&player, 0);
    progress_end(&player.progress);
    tape_device_close(player.device);
    return player.ok;
}

bool convert_play(Conversion *conversion, Kit8Error *error)
{
    const char *first = argument(conversion->arguments, NULL);
    Kit8Setup setup;
    Kit8Program *program = conversion_gather(conversion, "tape.wav", &setup, error);
    if (program && !setup.machine) {
        kit8_fail(error, KIT8_BAD_USAGE,
                  "%s: its type does not tell which machine the tape is for; give --machine",
                  first);
    }
    Kit8Tape *tape = program && setup.machine ? kit8_tape_of(program, &setup, error) : NULL;
    const bool ok = tape && play_tape(tape, first, conversion_flag(conversion, "--device"), error);
    kit8_tape_free(tape);
    kit8_program_free(program);
    return ok;
}
