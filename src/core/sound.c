#include "core/sound.h"

#include <math.h>
#include <string.h>

enum { TAPS = 32, PHASES = 64, CAPACITY = 4096 };

static const double pi = 3.14159265358979323846;
static const double highest_hz = 19000;
static const double lowest_hz = 15;

struct Sound {
    uint32_t clock_hz;
    uint32_t sample_rate;
    Cycle origin;
    uint64_t flushed; /* the sample that slopes[0] belongs to */
    double level;
    double leak;
    Kit8SoundSink sink;
    void *context;
    float slopes[CAPACITY + TAPS]; /* the signal's differences, which flushing adds up */
    float kernel[PHASES + 1][TAPS];
};

/* The step is the integral of a windowed sinc. For each fraction of a sample at which it may come,
 * the kernel holds how much it rises in each sample. Every row sums to 1. */
static void make_kernel(Sound *sound)
{
    enum { POINTS = (TAPS - 1) * PHASES };
    const double cutoff = fmin(0.41, highest_hz / sound->sample_rate);
    double step[PHASES + TAPS * PHASES + 1] = {0};
    for (int i = 0; i < TAPS * PHASES; i++) {
        const double x = (i + 0.5 - POINTS / 2.0) / PHASES;
        const double turn = 2 * pi * x / (TAPS - 1);
        const double blackman = i < POINTS ? 0.42 + 0.5 * cos(turn) + 0.08 * cos(2 * turn) : 0;
        step[PHASES + i + 1] = step[PHASES + i] + blackman * sin(2 * pi * cutoff * x) / x;
    }
    for (int phase = 0; phase <= PHASES; phase++) {
        for (int tap = 0; tap < TAPS; tap++) {
            const int start = PHASES + tap * PHASES - phase;
            sound->kernel[phase][tap] =
                (float)((step[start + PHASES] - step[start]) / step[COUNT_OF(step) - 1]);
        }
    }
}

Sound *sound_new(uint32_t clock_hz, uint32_t sample_rate, Cycle now, Kit8SoundSink sink,
                 void *context)
{
    Sound *sound = allocate(sizeof *sound);
    sound->clock_hz = clock_hz;
    sound->sample_rate =
        (uint32_t)later(SOUND_LOWEST_RATE, earlier(sample_rate, SOUND_HIGHEST_RATE));
    sound->origin = now;
    sound->leak = exp(-2 * pi * lowest_hz / sound->sample_rate);
    sound->sink = sink;
    sound->context = context;
    make_kernel(sound);
    return sound;
}

void sound_restart(Sound *sound, Cycle now)
{
    sound->origin = now;
    sound->flushed = 0;
    memset(sound->slopes, 0, sizeof sound->slopes);
}

/* In samples, times the clock. */
static uint64_t position_of(const Sound *sound, Cycle cycle)
{
    return (later(cycle, sound->origin) - sound->origin) * sound->sample_rate;
}

void sound_step(Sound *sound, Cycle cycle, float step)
{
    const uint64_t position = position_of(sound, cycle);
    const uint64_t sample = later(position / sound->clock_hz, sound->flushed);
    const uint64_t fraction = position % sound->clock_hz * PHASES;
    const size_t phase = (size_t)(fraction / sound->clock_hz);
    const float late = step * (float)(fraction % sound->clock_hz) / (float)sound->clock_hz;
    float *slopes = &sound->slopes[earlier(sample - sound->flushed, CAPACITY)];
    for (int tap = 0; tap < TAPS; tap++) {
        slopes[tap] +=
            (step - late) * sound->kernel[phase][tap] + late * sound->kernel[phase + 1][tap];
    }
}

static void flush_some(Sound *sound, size_t count)
{
    float samples[CAPACITY];
    for (size_t i = 0; i < count; i++) {
        sound->level = sound->level * sound->leak + sound->slopes[i];
        samples[i] = (float)sound->level;
    }
    if (fabs(sound->level) < 1e-9) { /* numbers near zero are slow */
        sound->level = 0;
    }
    const size_t kept = COUNT_OF(sound->slopes) - count;
    memmove(sound->slopes, sound->slopes + count, kept * sizeof(float));
    memset(sound->slopes + kept, 0, count * sizeof(float));
    sound->flushed += count;
    sound->sink(sound->context, samples, count);
}

void sound_flush(Sound *sound, Cycle now)
{
    const uint64_t end = position_of(sound, now) / sound->clock_hz;
    while (sound->flushed < end) {
        flush_some(sound, (size_t)earlier(end - sound->flushed, CAPACITY));
    }
}

void sound_fields(Fields *fields, Sound *sound)
{
    enum { LOUDEST = 1000 };
    FIELD_UP_TO(fields, sound, sample_rate, SOUND_HIGHEST_RATE);
    FIELD_PAST(fields, sound, origin);
    FIELD_REAL(fields, sound, level, -LOUDEST, LOUDEST);
    fields_reals(fields, "slopes",
                 FIELD_LIST(sound->slopes[0], COUNT_OF(sound->slopes), sizeof(float), UINT32_MAX),
                 -LOUDEST, LOUDEST);
    if (fields_are_loading(fields)) {
        sound->flushed = position_of(sound, fields->now) / sound->clock_hz;
    }
}

void sound_resume(Sound *sound, const Sound *saved)
{
    if (sound->sample_rate == saved->sample_rate) {
        sound->origin = saved->origin;
        sound->flushed = saved->flushed;
        sound->level = saved->level;
        memcpy(sound->slopes, saved->slopes, sizeof sound->slopes);
    }
}
