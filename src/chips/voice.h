/* A formant voice for the 64 allophones of the SP0256-AL2. It is not that chip's own voice.
 *
 * A buzz at a flat pitch, or breath, goes through four resonators in a row. Hiss has a fifth. */
#ifndef CHIPS_VOICE_H
#define CHIPS_VOICE_H

#include "base/fields.h"

enum { VOICE_RATE = 25000, VOICE_FORMANTS = 3, VOICE_ALLOPHONES = 64 };

typedef struct Allophone {
    const char *name;
    uint16_t ms;
    uint16_t from[VOICE_FORMANTS]; /* in Hz; 0 leaves them as they are */
    uint16_t to[VOICE_FORMANTS];   /* 0 for no glide */
    uint8_t buzz;                  /* in per cent, as are the next two and the last */
    uint8_t breath;
    uint8_t hiss;
    uint16_t hiss_hz;
    uint8_t closure; /* of a stop: the share of its time before the burst */
} Allophone;

extern const Allophone allophones[VOICE_ALLOPHONES];

typedef struct Resonator {
    float last;
    float before;
} Resonator;

/* It starts as zeros. */
typedef struct Voice {
    float formants[VOICE_FORMANTS];
    float buzz;
    float breath;
    float hiss;
    uint32_t phase;
    uint32_t noise;
    Resonator resonators[VOICE_FORMANTS + 2];
} Voice;

/* The next sample, from -1 to 1. `progress` goes from 0 to 1 through the allophone. */
float voice_sample(Voice *voice, const Allophone *allophone, float progress);

void voice_fields(Fields *fields, Voice *voice);

#endif
