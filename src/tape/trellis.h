/* Finds the run of bits that fits a stretch of evidence best, among all the places where their
 * edges could lie (the Viterbi algorithm). So no single edge is trusted, and no clock can slip. */
#ifndef TAPE_TRELLIS_H
#define TAPE_TRELLIS_H

#include "tape/evidence.h"

/* A bit, with its edges in steps. */
typedef struct Symbol {
    int start;
    int middle;
    int end;
    int value;
    float fit;    /* the mean evidence for each half, less what their lengths cost */
    float cost;   /* of its lengths */
    float margin; /* by how much the best run with another value here is worse */
} Symbol;

/* The least that a step scores where there are no bits. Bits must fit better than this. */
static const float rest_fit = 0.25F;

enum { TRELLIS_EDGE = 48, SYMBOL_LIMIT = STEP_LIMIT / 4 };

typedef float Scores[STEP_LIMIT + 1 + 2 * TRELLIS_EDGE];

/* The best score of any run from one end of the stretch up to each step. */
typedef struct Pass {
    Scores at_edge;      /* between two bits */
    Scores at_middle[2]; /* between the halves of a bit of each value */
    Scores at_rest;      /* where there are no bits */
} Pass;

typedef struct Trellis {
    Symbol symbols[SYMBOL_LIMIT];
    size_t count;

    Scores sums;
    Scores rest_gains;
    Pass forward;
    Pass backward;
} Trellis;

/* In steps, as the tuning has them. */
double tuned_mark(const Tuning *tuning, int value);
double tuned_space(const Tuning *tuning, int value);

/* Fills in the symbols, but for their margins. */
void trellis_decode(Trellis *trellis, const Evidence *evidence, const Tuning *tuning);
void trellis_find_margins(Trellis *trellis, const Evidence *evidence, const Tuning *tuning);

#endif
