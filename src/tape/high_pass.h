/* A high-pass filter of two poles, at LISTENING_RATE. */
#ifndef TAPE_HIGH_PASS_H
#define TAPE_HIGH_PASS_H

#include <math.h>

#include "tape/code.h"

typedef struct HighPass {
    float gain;
    float feedback[2];
    float in[2];
    float out[2];
} HighPass;

/* One pair of the poles of a Butterworth filter that has `pair_count` pairs. */
static inline HighPass high_pass_make(double hz, int pair, int pair_count)
{
    const double half_turn = 3.14159265358979323846;
    const double turn = 2 * half_turn * hz / LISTENING_RATE;
    const double damping = sin(turn) * cos(half_turn * (2 * pair + 1) / (4 * pair_count));
    return (HighPass){.gain = (float)((1 + cos(turn)) / 2 / (1 + damping)),
                      .feedback = {(float)(2 * cos(turn) / (1 + damping)),
                                   (float)((damping - 1) / (1 + damping))}};
}

/* The tiny term keeps the filter away from the slow numbers near zero. */
static inline float high_pass_run(HighPass *filter, float sample)
{
    const float out = filter->gain * (sample - 2 * filter->in[0] + filter->in[1]) + 1e-12F +
                      filter->feedback[1] * filter->out[1] + filter->feedback[0] * filter->out[0];
    filter->in[1] = filter->in[0];
    filter->in[0] = sample;
    filter->out[1] = filter->out[0];
    filter->out[0] = out;
    return out;
}

#endif
