#include "tape/pulse_lengths.h"

#include <math.h>

enum { PULSE_LIMIT = 1024, FEWEST_OF_A_KIND = 16, PHASES = 16 };

static const double pi = 3.14159265358979323846;

/* These are in steps at the right speed. */
static const float least_mark_difference = 1.5F;
static const float longest_mark_of_zero = 7.5F;
static const float shortest_pulse = 5.5F;

/* The marks of the two kinds must differ by this many times the scatter within a kind. */
static const double least_clarity = 2.5;

/* A mark and its space, in steps. */
typedef struct Halves {
    float mark;
    float space;
} Halves;

typedef struct Pulses {
    Halves items[PULSE_LIMIT];
    size_t count;
} Pulses;

typedef struct Kinds {
    Halves means[2]; /* by the bit's value */
    double clarity;  /* 0 if there are not two kinds */
} Kinds;

/* An edge counts once the level has passed a threshold, and is timed where it crossed zero. */
static void cut_pulses(const Evidence *evidence, double phase, Pulses *pulses)
{
    static const float threshold = 0.25F;
    const float cosine = (float)cos(phase);
    const float sine = (float)sin(phase);
    float before = 0;
    float crossed = 0;
    float rose = -LONGEST_HALF;
    float fell = 0;
    bool is_high = false;
    pulses->count = 0;
    for (size_t i = 0; i < evidence->count && pulses->count < PULSE_LIMIT; i++) {
        const float level = cosine * evidence->values[i] + sine * evidence->skew[i];
        if ((level > 0) != (before > 0)) {
            crossed = (float)i - level / (level - before);
        }
        before = level;
        if (is_high && level < -threshold) {
            is_high = false;
            fell = crossed;
        } else if (!is_high && level > threshold) {
            if (fell - rose < LONGEST_HALF && crossed - fell < LONGEST_HALF) {
                pulses->items[pulses->count++] = (Halves){fell - rose, crossed - fell};
            }
            is_high = true;
            rose = crossed;
        }
    }
}

/* The border between the kinds moves to the middle between their marks, until it rests there. */
static Kinds sort_pulses(const Pulses *pulses)
{
    enum { ROUNDS = 5 };
    Kinds kinds = {0};
    float border = 0;
    for (size_t i = 0; i < pulses->count; i++) {
        border += pulses->items[i].mark / (float)pulses->count;
    }
    for (int round = 0; round < ROUNDS; round++) {
        Halves sums[2] = {{0}};
        float counts[2] = {0};
        for (const Halves *pulse = pulses->items; pulse < pulses->items + pulses->count; pulse++) {
            const bool value = pulse->mark > border;
            sums[value].mark += pulse->mark;
            sums[value].space += pulse->space;
            counts[value]++;
        }
        for (int value = 0; value < 2; value++) {
            if (counts[value] < FEWEST_OF_A_KIND) {
                return kinds;
            }
            kinds.means[value] =
                (Halves){sums[value].mark / counts[value], sums[value].space / counts[value]};
        }
        border = (kinds.means[0].mark + kinds.means[1].mark) / 2;
    }
    double scatter = 1e-9;
    for (const Halves *pulse = pulses->items; pulse < pulses->items + pulses->count; pulse++) {
        const Halves *mean = &kinds.means[pulse->mark > border];
        scatter += fabsf(pulse->mark - mean->mark) + fabsf(pulse->space - mean->space);
    }
    const Halves *zero = &kinds.means[0];
    const float difference = kinds.means[1].mark - zero->mark;
    if (difference > least_mark_difference && zero->mark < longest_mark_of_zero &&
        zero->mark + zero->space > shortest_pulse) {
        kinds.clarity = difference * (double)pulses->count / scatter;
    }
    return kinds;
}

bool pulse_lengths_measure(Evidence *evidence, const float *samples, size_t count, Tuning *tuning)
{
    Pulses pulses;
    Kinds best = {0};
    *tuning =
        (Tuning){.code = tuning->code, .speed = 1, .knows_space = true, .has_own_lengths = true};
    evidence_gather(evidence, tuning, samples, count);
    for (int turn = 0; turn < PHASES; turn++) {
        const double phase = 2 * pi * turn / PHASES;
        cut_pulses(evidence, phase, &pulses);
        const Kinds kinds = sort_pulses(&pulses);
        if (kinds.clarity > best.clarity) {
            best = kinds;
            tuning->phase = phase;
        }
    }
    if (best.clarity < least_clarity) {
        return false;
    }
    for (int value = 0; value < 2; value++) {
        tuning->own_marks[value] = best.means[value].mark;
        tuning->own_spaces[value] = best.means[value].space;
    }
    return true;
}

bool pulse_lengths_are_unusual(const Tuning *measured)
{
    static const double tolerance = 48; /* in microseconds at the right speed */
    const TapeCode *code = measured->code;
    const double step =
        (code->mark_us[0] + code->space_us[0]) / (measured->own_marks[0] + measured->own_spaces[0]);
    const double marks = ((measured->own_marks[1] - measured->own_marks[0]) * step -
                          (code->mark_us[1] - code->mark_us[0]));
    const double spaces = ((measured->own_spaces[1] - measured->own_spaces[0]) * step -
                           (code->space_us[1] - code->space_us[0]));
    return fabs(marks) + fabs(spaces) > 2 * tolerance || fabs(marks + spaces) > tolerance;
}
