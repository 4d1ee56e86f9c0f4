#include "host/speaker.h"

#include "host/sound_device.h"

struct Speaker {
    SDL_AudioDeviceID device;
    SoundQueue queue;
};

static void fill(void *context, Uint8 *stream, int size)
{
    Speaker *speaker = context;
    sound_queue_take(&speaker->queue, (float *)(void *)stream, (size_t)size / sizeof(float));
}

Speaker *speaker_open(void)
{
    Speaker *speaker = SDL_calloc(1, sizeof *speaker);
    const SDL_AudioSpec wanted = {.freq = SOUND_RATE,
                                  .format = AUDIO_F32SYS,
                                  .channels = 1,
                                  .samples = SOUND_DEVICE_SAMPLES,
                                  .callback = fill,
                                  .userdata = speaker};
    if (!speaker || !(speaker->device = sound_device_open(NULL, false, &wanted, NULL))) {
        SDL_free(speaker);
        return NULL;
    }
    SDL_PauseAudioDevice(speaker->device, 0);
    return speaker;
}

void speaker_close(Speaker *speaker)
{
    if (speaker) {
        sound_device_close(speaker->device);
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
