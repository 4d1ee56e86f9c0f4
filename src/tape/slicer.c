#include "tape/slicer.h"

#include <math.h>
#include <stdlib.h>

static const double pi = 3.14159265358979323846;
static const double lowest_hz = 150; /* takes out offset and most hum */
static const double highest_hz = 6000;
static const double peak_seconds = 0.02; /* how long a peak sets the threshold */
static const double threshold_share = 0.25;
static const double faintest = 0.002;
static const double longest_pulse_seconds = 0.01; /* after this, it is silence */

struct Slicer {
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

Slicer *slicer_new(uint32_t sample_rate)
{
    const double rate = sample_rate ? sample_rate : 1;
    const Slicer slicer = {
        .tape = tape_new(),
        .sample_rate = rate,
        .offset_gain = 1 - exp(-2 * pi * lowest_hz / rate),
        .smoothing_gain = 1 - exp(-2 * pi * highest_hz / rate),
        .peak_decay = exp(-1 / (peak_seconds * rate)),
    };
    return duplicate(&slicer, sizeof slicer);
}

static bool change_level(Slicer *slicer, TapeLevel level, double time)
{
    const TapeLevel before = slicer->level;
    slicer->level = level;
    return tape_extend(slicer->tape, before,
                       (uint64_t)(time * TICKS_PER_SECOND / slicer->sample_rate));
}

/* An edge counts once the signal passes the threshold, but is timed where it crossed zero, so that
 * the level of the recording does not move it. */
static bool take_sample(Slicer *slicer, double sample)
{
    const double now = (double)slicer->samples++;
    const double before = slicer->signal;
    slicer->offset += slicer->offset_gain * (sample - slicer->offset);
    slicer->signal += slicer->smoothing_gain * (sample - slicer->offset - slicer->signal);
    const double signal = slicer->signal;
    if ((signal > 0) != (before > 0)) {
        slicer->crossed_at = fmax(0, now - signal / (signal - before));
    }
    slicer->peak = fmax(fabs(signal), fmax(faintest, slicer->peak * slicer->peak_decay));

    if (fabs(signal) > fmax(faintest, threshold_share * slicer->peak)) {
        const TapeLevel level = signal > 0 ? TAPE_HIGH : TAPE_LOW;
        const double edge = slicer->level == TAPE_SILENT ? now : slicer->crossed_at;
        slicer->strong_at = now;
        return level == slicer->level || change_level(slicer, level, edge);
    }
    const bool faded = now - slicer->strong_at > longest_pulse_seconds * slicer->sample_rate;
    return !faded || slicer->level == TAPE_SILENT ||
           change_level(slicer, TAPE_SILENT, slicer->strong_at + 1);
}

bool slicer_add(Slicer *slicer, const float *samples, size_t count)
{
    /* A tiny alternating term keeps the filters away from the slow numbers near zero. */
    bool fits = (double)(slicer->samples + count) <= KIT8_TAPE_SECONDS_LIMIT * slicer->sample_rate;
    for (size_t i = 0; i < count && fits; i++) {
        fits = take_sample(slicer, samples[i] + (slicer->samples & 1 ? 1e-20 : -1e-20));
    }
    return fits;
}

Kit8Tape *slicer_finish(Slicer *slicer)
{
    change_level(slicer, TAPE_SILENT, (double)slicer->samples);
    Kit8Tape *tape = slicer->tape;
    free(slicer);
    return tape;
}
