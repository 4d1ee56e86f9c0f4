/* Turns steps of a level, each at its cycle, into samples.
 *
 * Every step is band-limited, so square waves stay in tune and free of aliasing, and ultrasound is
 * silent. A steady level fades to zero, as it does in a speaker. */
#ifndef CORE_SOUND_H
#define CORE_SOUND_H

#include "base/fields.h"

/* Flush at least this often. Steps in between may come in any order. */
enum { SOUND_SLICE_MS = 20 };
enum { SOUND_LOWEST_RATE = 4000, SOUND_HIGHEST_RATE = 192000 };

typedef struct Sound Sound;

/* Free it with free(). The rate is kept within the limits above. */
Sound *sound_new(uint32_t clock_hz, uint32_t sample_rate, Cycle now, Kit8SoundSink sink,
                 void *context);
/* Goes on from another time, with nothing sounding. */
void sound_restart(Sound *sound, Cycle now);
void sound_step(Sound *sound, Cycle cycle, float step);
/* Gives the sink all samples before `now`. */
void sound_flush(Sound *sound, Cycle now);

/* What is still to come out of a flushed sound. One that is loaded serves only to be resumed. */
void sound_fields(Fields *fields, Sound *sound);
/* Has a new sound go on where `saved` was, if their rates are the same. */
void sound_resume(Sound *sound, const Sound *saved);

#endif
