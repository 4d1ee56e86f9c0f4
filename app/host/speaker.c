#include "host/speaker.h"

#include <SDL.h>
#include <fcntl.h>
#include <unistd.h>

struct Speaker {
    SDL_AudioDeviceID device;
    SoundQueue queue;
};

static void fill(void *context, Uint8 *stream, int size)
{
    Speaker *speaker = context;
    sound_queue_take(&speaker->queue, (float *)(void *)stream, (size_t)size / sizeof(float));
}

static SDL_AudioDeviceID open_device(Speaker *speaker)
{
    const SDL_AudioSpec wanted = {.freq = SOUND_RATE,
                                  .format = AUDIO_F32SYS,
                                  .channels = 1,
                                  .samples = SOUND_DEVICE_SAMPLES,
                                  .callback = fill,
                                  .userdata = speaker};
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    return SDL_InitSubSystem(SDL_INIT_AUDIO) == 0 ? SDL_OpenAudioDevice(NULL, 0, &wanted, NULL, 0)
                                                  : 0;
}

/* ALSA complains at length on standard error where there is no sound card, which is no fault. */
static SDL_AudioDeviceID open_device_quietly(Speaker *speaker)
{
    const int kept = dup(STDERR_FILENO);
    const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    const bool hushed = kept >= 0 && nowhere >= 0 && dup2(nowhere, STDERR_FILENO) >= 0;
    const SDL_AudioDeviceID device = open_device(speaker);
    if (hushed) {
        dup2(kept, STDERR_FILENO);
    }
    close(nowhere);
    close(kept);
    return device;
}

Speaker *speaker_open(void)
{
    Speaker *speaker = SDL_calloc(1, sizeof *speaker);
    if (speaker) {
        speaker->device = open_device_quietly(speaker);
    }
    if (!speaker || !speaker->device) {
        speaker_close(speaker);
        return NULL;
    }
    SDL_PauseAudioDevice(speaker->device, 0);
    return speaker;
}

void speaker_close(Speaker *speaker)
{
    if (speaker) {
        if (speaker->device) {
            SDL_CloseAudioDevice(speaker->device);
        }
        SDL_QuitSubSystem(SDL_INIT_AUDIO);
        SDL_free(speaker);
    }
}

void speaker_play(Speaker *speaker, const float *samples, size_t count)
{
    if (speaker) {
        SDL_LockAudioDevice(speaker->device);
        sound_queue_add(&speaker->queue, samples, count);
        SDL_UnlockAudioDevice(speaker->device);
    }
}

double speaker_pace(Speaker *speaker)
{
    if (!speaker) {
        return 1;
    }
    SDL_LockAudioDevice(speaker->device);
    const double pace = sound_queue_pace(&speaker->queue);
    SDL_UnlockAudioDevice(speaker->device);
    return pace;
}
