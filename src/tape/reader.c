/* Sound to pulses: the input amplifier of any of the machines, with its level set by itself. */
#include <math.h>
#include <stdlib.h>

#include "core/pulses.h"

static const double pi = 3.14159265358979323846;
static const double lowest_hz = 150; /* takes out offset and most hum */
static const double highest_hz = 6000;
static const double peak_seconds = 0.02; /* how long a peak sets the threshold */
static const double threshold_share = 0.25;
static const double faintest = 0.002;
static const double longest_pulse_seconds = 0.01; /* after this, it is silence */

struct Kit8TapeReader {
    Kit8Tape *tape;
    double sample_rate;
    double offset_gain; /* of the one-pole filters, a sample */
    double smoothing_gain;
    double peak_decay;

    double offset;
    double signal;
    double peak;
    uint64_t samples;
    TapeLevel level;
    double crossed_at; /* times are in samples */
    double strong_at;  /* when the signal last stood beyond the threshold */
};

Kit8TapeReader *kit8_tape_reader_new(uint32_t sample_rate)
{
    const double rate = sample_rate ? sample_rate : 1;
    const Kit8TapeReader reader = {
        .tape = tape_new(),
        .sample_rate = rate,
        .offset_gain = 1 - exp(-2 * pi * lowest_hz / rate),
        .smoothing_gain = 1 - exp(-2 * pi * highest_hz / rate),
        .peak_decay = exp(-1 / (peak_seconds * rate)),
    };
    return duplicate(&reader, sizeof reader);
}

static bool change_level(Kit8TapeReader *reader, TapeLevel level, double time)
{
    const TapeLevel before = reader->level;
    reader->level = level;
    return tape_extend(reader->tape, before,
                       (uint64_t)(time * TICKS_PER_SECOND / reader->sample_rate));
}

/* An edge counts once the signal passes the threshold, but is timed where it crossed zero, so that
 * the level of the recording does not move it. */
static bool take_sample(Kit8TapeReader *reader, double sample)
{
    const double now = (double)reader->samples++;
    const double before = reader->signal;
    reader->offset += reader->offset_gain * (sample - reader->offset);
    reader->signal += reader->smoothing_gain * (sample - reader->offset - reader->signal);
    const double signal = reader->signal;
    if ((signal > 0) != (before > 0)) {
        reader->crossed_at = fmax(0, now - signal / (signal - before));
    }
    reader->peak = fmax(fabs(signal), fmax(faintest, reader->peak * reader->peak_decay));

    if (fabs(signal) > fmax(faintest, threshold_share * reader->peak)) {
        const TapeLevel level = signal > 0 ? TAPE_HIGH : TAPE_LOW;
        const double edge = reader->level == TAPE_SILENT ? now : reader->crossed_at;
        reader->strong_at = now;
        return level == reader->level || change_level(reader, level, edge);
    }
    const bool faded = now - reader->strong_at > longest_pulse_seconds * reader->sample_rate;
    return !faded || reader->level == TAPE_SILENT ||
           change_level(reader, TAPE_SILENT, reader->strong_at + 1);
}

bool kit8_tape_reader_add(Kit8TapeReader *reader, const float *samples, size_t count,
                          Kit8Error *error)
{
    /* A tiny alternating term keeps the filters away from the slow numbers near zero. */
    bool fits = (double)(reader->samples + count) <= KIT8_TAPE_SECONDS_LIMIT * reader->sample_rate;
    for (size_t i = 0; i < count && fits; i++) {
        const double sample = isfinite(samples[i]) ? samples[i] : 0;
        fits = take_sample(reader, sample + (reader->samples & 1 ? 1e-20 : -1e-20));
    }
    return fits || kit8_fail(error, KIT8_BAD_INPUT,
                             "a tape holds at most %d minutes and %d pulses; cut the recording",
                             KIT8_TAPE_SECONDS_LIMIT / 60, KIT8_TAPE_PULSE_LIMIT);
}

Kit8Tape *kit8_tape_reader_finish(Kit8TapeReader *reader)
{
    change_level(reader, TAPE_SILENT, (double)reader->samples);
    Kit8Tape *tape = reader->tape;
    free(reader);
    return tape;
}
