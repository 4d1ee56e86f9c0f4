/* Sound to pulses, edge by edge: the input amplifier of any of the machines, with its level set by
 * itself. It knows no format, and so takes any. */
#ifndef TAPE_SLICER_H
#define TAPE_SLICER_H

#include "core/pulses.h"

typedef struct Slicer Slicer;

Slicer *slicer_new(uint32_t sample_rate);
/* Returns false when the tape is full. */
bool slicer_add(Slicer *slicer, const float *samples, size_t count);
/* Frees the slicer. */
Kit8Tape *slicer_finish(Slicer *slicer);

#endif
