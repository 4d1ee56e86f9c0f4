/* Finds where a recording sounds like data, in any format, so that what was not read can be named.
 *
 * Data is a wave of steady height whose periods keep changing. Hiss, speech and music have no
 * steady height, a leader has only one period, and hum is too low. */
#ifndef TAPE_ACTIVITY_H
#define TAPE_ACTIVITY_H

#include "tape/spectrum.h"

/* It looks at the first ACTIVITY_WINDOW samples of each hop. */
enum { ACTIVITY_WINDOW = 1024, ACTIVITY_HOP = 3072 };

typedef struct Activity {
    ARRAY_OF(uint32_t) hops; /* the starts of those that sound like data */
    uint32_t time;
    float window[ACTIVITY_WINDOW];
    Analyser analyser;
} Activity;

/* For a new recording. The activity must be all zeros, or have been used before. */
void activity_start(Activity *activity);
/* Takes filtered sound. */
void activity_add(Activity *activity, const float *samples, size_t count);

#endif
