/* Judges how well a code fits a stretch of sound, and learns from it how to fit it better. */
#ifndef TAPE_TUNING_H
#define TAPE_TUNING_H

#include "tape/trellis.h"

typedef struct Tuner {
    Evidence evidence;
    Trellis trellis;
    float trust[SYMBOL_LIMIT]; /* for each symbol, from 0 for one that is only noise up to 1 */
    uint8_t sureness[SYMBOL_LIMIT];
    float trust_at[STEP_LIMIT];
} Tuner;

typedef struct Verdict {
    double score;   /* by how much the symbols fit better than none */
    size_t longest; /* run of trusted symbols */
    size_t ones;    /* among the trusted symbols */
    size_t changes; /* of value, well inside such runs */
    size_t misfits; /* signs that they belong to another code */
} Verdict;

Tuning tuning_start(const TapeCode *code, double speed);
/* Leaves the symbols and their trust in the tuner. */
Verdict tuning_try(Tuner *tuner, const Tuning *tuning, const float *samples, size_t count);
/* Both go by the last try. The first fills in the sureness. */
void tuning_weigh(Tuner *tuner, const Tuning *tuning);
void tuning_improve(const Tuner *tuner, Tuning *tuning);

#endif
