/* The first stage for any recording: the loudest channel, at LISTENING_RATE, without hum. */
#ifndef TAPE_INTAKE_H
#define TAPE_INTAKE_H

#include "tape/code.h"

typedef struct Intake Intake;

typedef struct IntakeSinks {
    void *context;
    Kit8SoundSink as_recorded; /* the chosen channel at its own rate; may be NULL */
    Kit8SoundSink filtered;
} IntakeSinks;

/* Fails for a rate or a number of channels that no tape has. */
Intake *intake_new(const Kit8Sound *first, IntakeSinks sinks, Kit8Error *error);
/* Fails past the longest recording, or if the sound changes its rate or channels. */
bool intake_add(Intake *intake, const Kit8Sound *sound, Kit8Error *error);
/* Passes on what is left, and frees it. */
void intake_finish(Intake *intake);

/* The filter against hum delays low tones more than high ones, and so moves the edges of pulses.
 * This moves them back, by running the same filter from the end to the start. */
void intake_undo_phase(const float *filtered, size_t count, float *out);

#endif
