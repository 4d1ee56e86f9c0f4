/* Which tones a stretch of a recording holds. */
#ifndef TAPE_SPECTRUM_H
#define TAPE_SPECTRUM_H

#include "tape/code.h"

enum { SPECTRUM_POINTS = 256, SPECTRUM_BINS = SPECTRUM_POINTS / 2 };

typedef struct Spectrum {
    float power[SPECTRUM_BINS];
} Spectrum;

/* The tables of the transform. */
typedef struct Analyser {
    float window[SPECTRUM_POINTS];
    float cosines[SPECTRUM_BINS];
    float sines[SPECTRUM_BINS];
    uint8_t reversed[SPECTRUM_POINTS];
} Analyser;

void analyser_init(Analyser *analyser);
/* `count` is a multiple of twice SPECTRUM_POINTS. */
Spectrum spectrum_of(const Analyser *analyser, const float *samples, size_t count);

double spectrum_power(const Spectrum *spectrum, double lowest_hz, double highest_hz);
/* Whether the bass of a tape's range is louder than all the rest of it. */
bool spectrum_is_dull(const Spectrum *spectrum);
/* With the treble that a dull recorder has lost. */
Spectrum spectrum_brightened(const Spectrum *spectrum);

typedef struct Peak {
    double hz;
    double prominence; /* over the median of the range that was searched */
    double share;      /* of all the power that a tape can carry */
} Peak;

Peak spectrum_peak(const Spectrum *spectrum, double lowest_hz, double highest_hz);

#endif
