/* Tells whether sound is data, in any format, so that what was not read can be named.
 *
 * Data is a wave of steady height whose periods keep changing. Hiss, speech and music have no
 * steady height, a leader has only one period, and hum is too low. */
#ifndef TAPE_ACTIVITY_H
#define TAPE_ACTIVITY_H

#include "tape/spectrum.h"

enum { ACTIVITY_WINDOW = 1024 };

/* Of so many samples of filtered sound, and of a spectrum that covers them. */
bool sounds_like_data(const float *samples, const Spectrum *spectrum);

#endif
