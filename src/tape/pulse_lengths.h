/* Measures the pulses of a level code whose writer did not keep to the usual lengths.
 *
 * A machine that reads such a code only looks at the level a fixed time after each rising edge. So
 * it loads any tape whose 0 has a short mark and whose 1 has a long one, whatever the spaces are,
 * and programs that write quick tapes make use of that. */
#ifndef TAPE_PULSE_LENGTHS_H
#define TAPE_PULSE_LENGTHS_H

#include "tape/evidence.h"

/* Returns false unless the sound holds pulses of two clear kinds. Otherwise it gives the tuning
 * their speed, phase and lengths. It uses `evidence` as room to work in. */
bool pulse_lengths_measure(Evidence *evidence, const float *samples, size_t count, Tuning *tuning);
/* Whether measured lengths are further from the code's than a recorder would make them. */
bool pulse_lengths_are_unusual(const Tuning *measured);

#endif
