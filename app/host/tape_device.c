#include "host/tape_device.h"

#include <math.h>

#include "host/sound_device.h"

enum { PIECE = 1024, FRAME_SIZE = TAPE_DEVICE_CHANNELS * sizeof(int16_t) };

struct TapeDevice {
    SDL_AudioDeviceID id;
};

TapeDevice *tape_device_open(const char *name, bool records, Kit8Error *error)
{
    const SDL_AudioSpec wanted = {.freq = TAPE_DEVICE_RATE,
                                  .format = AUDIO_S16SYS,
                                  .channels = TAPE_DEVICE_CHANNELS,
                                  .samples = 4096};
    TapeDevice *device = SDL_calloc(1, sizeof *device);
    if (!device) {
        kit8_fail(error, KIT8_BAD_USAGE, "out of memory");
        return NULL;
    }
    device->id = sound_device_open(name, records, &wanted, error);
    if (!device->id) {
        SDL_free(device);
        return NULL;
    }
    SDL_PauseAudioDevice(device->id, 0);
    return device;
}

void tape_device_close(TapeDevice *device)
{
    if (device) {
        sound_device_close(device->id);
        SDL_free(device);
    }
}

static bool check_present(const TapeDevice *device, Kit8Error *error)
{
    return SDL_GetAudioDeviceStatus(device->id) != SDL_AUDIO_STOPPED ||
           kit8_fail(error, KIT8_BAD_FILE, "the sound device has gone away");
}

bool tape_device_play(TapeDevice *device, const float *samples, size_t count, Kit8Error *error)
{
    int16_t frames[PIECE][TAPE_DEVICE_CHANNELS];
    for (size_t done = 0; done < count; done += PIECE) {
        const size_t size = count - done < PIECE ? count - done : PIECE;
        for (size_t i = 0; i < size; i++) {
            const float sample = fminf(1, fmaxf(-1, samples[done + i]));
            frames[i][0] = frames[i][1] = (int16_t)lrintf(sample * INT16_MAX);
        }
        if (SDL_QueueAudio(device->id, frames, (Uint32)(size * FRAME_SIZE)) != 0) {
            return kit8_fail(error, KIT8_BAD_FILE, "cannot play: %s", SDL_GetError());
        }
    }
    return check_present(device, error);
}

double tape_device_queued(TapeDevice *device)
{
    return (double)SDL_GetQueuedAudioSize(device->id) / FRAME_SIZE / TAPE_DEVICE_RATE;
}

bool tape_device_record(TapeDevice *device, float *samples, size_t *frames, Kit8Error *error)
{
    int16_t recorded[PIECE * TAPE_DEVICE_CHANNELS];
    const size_t wanted = *frames < PIECE ? *frames : PIECE;
    *frames = SDL_DequeueAudio(device->id, recorded, (Uint32)(wanted * FRAME_SIZE)) / FRAME_SIZE;
    for (size_t i = 0; i < *frames * TAPE_DEVICE_CHANNELS; i++) {
        samples[i] = (float)recorded[i] / -(float)INT16_MIN;
    }
    return *frames > 0 || check_present(device, error);
}
