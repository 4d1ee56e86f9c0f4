/* Takes a code's carrier off a stretch of sound. What is left is, for each step of time, the
 * evidence for a mark (about 1) or a space (about -1), whatever the level of the recording. */
#ifndef TAPE_EVIDENCE_H
#define TAPE_EVIDENCE_H

#include "tape/code.h"

/* The shortest mark or space lasts so many steps. */
enum { STEPS_OF_SHORTEST = 4 };
/* The limit, in steps, for a mark or space of a level code. */
enum { LONGEST_HALF = 28 };
enum { STRETCH_LIMIT = 8192, STEP_LIMIT = 2 * STRETCH_LIMIT };

static const double slowest_tape = 0.56;
static const double fastest_tape = 1.45;

/* What has been learnt of a recording. */
typedef struct Tuning {
    const TapeCode *code;
    double speed;
    double phase;       /* by which polarity and filters have turned a level code, in radians */
    int blur;           /* the steps over which a tone is measured: 1 or 3 */
    double mark_excess; /* in steps, over the code's lengths */
    double space_excess;
    bool knows_space;

    /* A level code may have been written with lengths of its own, in steps, by the bit's value. */
    bool has_own_lengths;
    double own_marks[2];
    double own_spaces[2];
} Tuning;

typedef struct Evidence {
    size_t count;
    double step; /* in samples */
    float values[STEP_LIMIT];
    float skew[STEP_LIMIT];       /* of a level code: the same, a quarter turn on */
    float power[STEP_LIMIT];      /* of a code with tones: all that sounds */
    float tone_power[STEP_LIMIT]; /* and that of its own tones */
    float lows[STEP_LIMIT];       /* of a tone and silence: what is below the tone, by its level */
    float edges[STEP_LIMIT + 1];  /* for a mark's end before this step, against a start */
    double pitch;                 /* of its marks, over the one that the tuning expects */

    float to_power; /* from the square of a strength */
    float filtered[STRETCH_LIMIT];
    float sums[2][STRETCH_LIMIT + 2];
    float parts[2][STEP_LIMIT];
    float tones[2][STEP_LIMIT];
    float levels[2][STEP_LIMIT];
} Evidence;

/* In microseconds, at the right speed. */
double code_step_us(const TapeCode *code);

/* `count` is at most STRETCH_LIMIT. */
void evidence_gather(Evidence *evidence, const Tuning *tuning, const float *samples, size_t count);
/* Of a code with tones: what its marks have about this step. */
float evidence_mark_power(const Evidence *evidence, int step);
/* For a code of a tone and silence: from `first` up to `end`, that counts more for a mark which is
 * in phase with the shortest mark at `reference`. Noise then averages out, where it had added up.
 */
void evidence_sharpen(Evidence *evidence, int first, int end, int reference);

#endif
