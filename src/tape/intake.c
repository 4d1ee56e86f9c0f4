#include "tape/intake.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "kit8/rescue.h"
#include "tape/high_pass.h"

enum { LOWEST_RATE = 4000, HIGHEST_RATE = 384000, CHANNEL_LIMIT = 8 };
enum { BLOCK = 4096, PHASES = 64, LANES = 8, MOST_TAPS = 144, POLE_PAIRS = 2 };
enum { MOST_OUT = BLOCK * (LISTENING_RATE / LOWEST_RATE) + 1 };

static const double pi = 3.14159265358979323846;
static const double lowest_hz = 250;
static const double highest_hz = 6500;
static const double kernel_seconds = 0.00036;

struct Intake {
    IntakeSinks sinks;
    uint32_t rate;
    size_t channels;
    uint64_t frames;

    float block[CHANNEL_LIMIT * BLOCK];
    size_t filled; /* in frames */
    double loudness[CHANNEL_LIMIT];
    size_t channel;

    size_t taps;
    float kernel[PHASES][MOST_TAPS];
    float history[MOST_TAPS + BLOCK];
    uint64_t position; /* of the next sample in `history`, with 32 bits of fraction */
    HighPass high_pass[POLE_PAIRS];
    float out[MOST_OUT];
};

/* A windowed sinc for each fraction of a sample. */
static void make_kernel(Intake *intake)
{
    const double cutoff = fmin(0.5, highest_hz / intake->rate);
    const double half = (double)intake->taps / 2;
    for (int phase = 0; phase < PHASES; phase++) {
        for (size_t tap = 0; tap < intake->taps; tap++) {
            const double x = (double)tap + 1 - half - (phase + 0.5) / PHASES;
            const double window = 0.54 + 0.46 * cos(pi * x / half);
            intake->kernel[phase][tap] = (float)(window * sin(2 * pi * cutoff * x) / (pi * x));
        }
    }
}

Intake *intake_new(const Kit8Sound *first, IntakeSinks sinks, Kit8Error *error)
{
    if (first->channels < 1 || first->channels > CHANNEL_LIMIT || first->rate < LOWEST_RATE ||
        first->rate > HIGHEST_RATE) {
        kit8_fail(error, KIT8_BAD_INPUT,
                  MESSAGE("unsupported-sound",
                          "it has %u channels at %u Hz; a tape may have up to %d, at %d to %d Hz"),
                  first->channels, first->rate, CHANNEL_LIMIT, LOWEST_RATE, HIGHEST_RATE);
        return NULL;
    }
    Intake *intake = allocate(sizeof *intake);
    intake->sinks = sinks;
    intake->rate = first->rate;
    intake->channels = first->channels;
    intake->taps = LANES * (size_t)fmax(2, ceil(kernel_seconds * first->rate / LANES));
    intake->position = (uint64_t)(intake->taps / 2 + 1) << 32;
    make_kernel(intake);
    for (int pair = 0; pair < POLE_PAIRS; pair++) {
        intake->high_pass[pair] = high_pass_make(lowest_hz, pair, POLE_PAIRS);
    }
    return intake;
}

/* A file of floats can hold anything. */
static float tamed(float sample)
{
    return fabsf(sample) < 1e6F ? sample : 0;
}

/* Mixing would cancel two channels in opposite phase. Loudness is taken from differences, which
 * hold no hum or offset, and another channel takes over only if it is twice as loud. */
static void choose_channel(Intake *intake)
{
    enum { STRIDE = 7 };
    const size_t channels = intake->channels;
    const size_t lag = 1 + intake->rate / 8000;
    const double kept = exp(-2.0 * BLOCK / intake->rate);
    size_t loudest = 0;
    for (size_t channel = 0; channel < channels; channel++) {
        const float *samples = intake->block + channel;
        double sum = 0;
        for (size_t i = lag; i < intake->filled; i += STRIDE) {
            const double step = tamed(samples[i * channels]) - tamed(samples[(i - lag) * channels]);
            sum += step * step;
        }
        intake->loudness[channel] = kept * intake->loudness[channel] + sum;
        loudest = intake->loudness[channel] > intake->loudness[loudest] ? channel : loudest;
    }
    if (intake->loudness[loudest] > 4 * intake->loudness[intake->channel]) {
        intake->channel = loudest;
    }
}

static float weigh(const float *samples, const float *kernel, size_t taps)
{
    float sums[LANES] = {0};
    for (size_t tap = 0; tap < taps; tap += LANES) {
        for (size_t lane = 0; lane < LANES; lane++) {
            sums[lane] += samples[tap + lane] * kernel[tap + lane];
        }
    }
    return ((sums[0] + sums[4]) + (sums[1] + sums[5])) +
           ((sums[2] + sums[6]) + (sums[3] + sums[7]));
}

static void pass_block(Intake *intake)
{
    float *fresh = intake->history + intake->taps;
    if (intake->channels > 1) {
        choose_channel(intake);
    }
    for (size_t i = 0; i < intake->filled; i++) {
        fresh[i] = tamed(intake->block[i * intake->channels + intake->channel]);
    }
    if (intake->sinks.as_recorded) {
        intake->sinks.as_recorded(intake->sinks.context, fresh, intake->filled);
    }
    const uint64_t step = ((uint64_t)intake->rate << 32) / LISTENING_RATE;
    const uint64_t end = (uint64_t)intake->filled << 32;
    HighPass first = intake->high_pass[0];
    HighPass second = intake->high_pass[1];
    size_t count = 0;
    uint64_t position = intake->position;
    for (; position < end; position += step) {
        const float *kernel = intake->kernel[(position & UINT32_MAX) * PHASES >> 32];
        const float sample = weigh(intake->history + (position >> 32), kernel, intake->taps);
        intake->out[count++] = high_pass_run(&second, high_pass_run(&first, sample));
    }
    intake->high_pass[0] = first;
    intake->high_pass[1] = second;
    intake->position = position - end;
    memmove(intake->history, intake->history + intake->filled, intake->taps * sizeof(float));
    intake->filled = 0;
    intake->sinks.filtered(intake->sinks.context, intake->out, count);
}

bool intake_add(Intake *intake, const Kit8Sound *sound, Kit8Error *error)
{
    if (sound->rate != intake->rate || sound->channels != intake->channels) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("sound-format-changes", "its rate or its channels change on the way"));
    }
    intake->frames += sound->frames;
    if (intake->frames > (uint64_t)KIT8_RECORDING_HOURS_LIMIT * 3600 * intake->rate) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("recording-too-long", "a recording may last at most %d hours; cut it"),
            KIT8_RECORDING_HOURS_LIMIT);
    }
    for (size_t done = 0; done < sound->frames;) {
        const size_t count = earlier(sound->frames - done, BLOCK - intake->filled);
        memcpy(intake->block + intake->filled * intake->channels,
               sound->samples + done * intake->channels, count * intake->channels * sizeof(float));
        done += count;
        intake->filled += count;
        if (intake->filled == BLOCK) {
            pass_block(intake);
        }
    }
    return true;
}

void intake_finish(Intake *intake)
{
    if (intake) {
        pass_block(intake);
        free(intake);
    }
}

void intake_undo_phase(const float *filtered, size_t count, float *out)
{
    HighPass first = high_pass_make(lowest_hz, 0, POLE_PAIRS);
    HighPass second = high_pass_make(lowest_hz, 1, POLE_PAIRS);
    for (size_t i = count; i-- > 0;) {
        out[i] = high_pass_run(&second, high_pass_run(&first, filtered[i]));
    }
}
