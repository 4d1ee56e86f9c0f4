/* Pulses to sound. */
#include <stdlib.h>

#include "core/pulses.h"
#include "core/sound.h"

/* A step from a steady level swings twice this far, and must not clip. */
static const float amplitude = 0.4F;

static float height_of(TapeLevel level)
{
    return level == TAPE_SILENT ? 0 : (level == TAPE_HIGH ? amplitude : -amplitude);
}

void kit8_tape_render(const Kit8Tape *tape, uint32_t sample_rate, Kit8SoundSink sink, void *context)
{
    const uint64_t slice = (uint64_t)TICKS_PER_SECOND / 1000 * SOUND_SLICE_MS;
    Sound *sound = sound_new(TICKS_PER_SECOND, sample_rate, 0, sink, context);
    uint64_t time = 0;
    uint64_t flushed = 0;
    for (size_t i = 1; i < tape->pulses.count; i++) {
        const Pulse *pulse = &tape->pulses.items[i];
        time += pulse[-1].ticks;
        if (time - flushed > slice) {
            sound_flush(sound, time);
            flushed = time;
        }
        sound_step(sound, time, height_of(pulse->level) - height_of(pulse[-1].level));
    }
    sound_flush(sound, tape->ticks + slice);
    free(sound);
}
