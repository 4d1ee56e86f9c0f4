/* Programs as sound in memory, and damage to do to it. */
#ifndef TESTS_WEARING_H
#define TESTS_WEARING_H

#include "core/program.h"
#include "support/support.h"

enum { WEARING_RATE = 22050 };

typedef struct Recording {
    float *samples;
    size_t count;
} Recording;

/* Random bytes with some rows of zeros; for the ZX81, lines of BASIC and a screen. */
Kit8Program *random_program(const char *machine, uint64_t *seed, size_t size);
void record_tape(Recording *recording, const Kit8Tape *tape);
void record_silence(Recording *recording, double seconds);
/* As the machine saves it, but with short leaders. */
Kit8Tape *short_tape_of(const char *machine, const Kit8Program *program);
void record_program(Recording *recording, const char *machine, const Kit8Program *program);

/* From `second` on, the signal is multiplied by `gain` and gets noise up to `noise`. */
void spoil(Recording *recording, uint64_t *seed, double second, double length, float gain,
           float noise);
void cut_out(Recording *recording, double second, double length);

/* The caller frees it. */
Kit8Rescue *rescue_recording(const Recording *recording);
/* The bytes that differ. `covered` gets how many of those lie in a doubt. */
size_t count_wrong(const Kit8Find *find, const Kit8Program *program, size_t *covered);

#endif
