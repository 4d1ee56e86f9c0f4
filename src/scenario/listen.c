#include "scenario/listen.h"

#include <math.h>
#include <stdlib.h>

#include "core/machine.h"

enum { RATE = 96000, LISTEN_MS = 100, SAMPLES = RATE / 1000 * LISTEN_MS };

/* The longest period looked for is 20 Hz, half of the time listened. */
enum { LONGEST_LAG = SAMPLES / 2 };

static const double faintest = 0.0005;

typedef struct Recording {
    float samples[SAMPLES];
    size_t count;
} Recording;

static void record(void *context, const float *samples, size_t count)
{
    Recording *recording = context;
    for (size_t i = 0; i < count && recording->count < SAMPLES; i++) {
        recording->samples[recording->count++] = samples[i];
    }
}

/* Whether the level moves audibly at three or more times that lie apart. One or two steps are a
 * click, as when a program sets up a port or a tone has just been cut off. */
static bool is_audible(const Recording *recording)
{
    enum { SPAN = 4, CLICK_SAMPLES = RATE / 1000 };
    static const double fading = 0.005; /* of the level, over the span, once it is left alone */
    int clicks = 0;
    for (size_t i = SPAN; i < recording->count; i++) {
        const double before = recording->samples[i - SPAN];
        if (fabs(recording->samples[i] - before) > faintest + fading * fabs(before)) {
            clicks++;
            i += CLICK_SAMPLES;
        }
    }
    return clicks >= 3;
}

/* The mean square of the difference between the sound and itself `lag` samples later. */
static double difference(const Recording *recording, size_t lag)
{
    float sums[8] = {0};
    const size_t count = (recording->count - lag) / COUNT_OF(sums) * COUNT_OF(sums);
    for (size_t i = 0; i < count; i += COUNT_OF(sums)) {
        for (size_t lane = 0; lane < COUNT_OF(sums); lane++) {
            const float step = recording->samples[i + lane] - recording->samples[i + lane + lag];
            sums[lane] += step * step;
        }
    }
    double sum = 0;
    for (size_t lane = 0; lane < COUNT_OF(sums); lane++) {
        sum += sums[lane];
    }
    return sum / (double)count;
}

/* The bottom of the dip near `lag`, to a fraction of a sample. */
static double bottom_near(const Recording *recording, size_t lag)
{
    while (lag > 2 && difference(recording, lag - 1) < difference(recording, lag)) {
        lag--;
    }
    while (lag < LONGEST_LAG && difference(recording, lag + 1) < difference(recording, lag)) {
        lag++;
    }
    const double left = difference(recording, lag - 1);
    const double right = difference(recording, lag + 1);
    const double curve = left - 2 * difference(recording, lag) + right;
    return (double)lag + (curve > 0 ? fmax(-1, fmin(1, (left - right) / (2 * curve))) : 0);
}

/* The YIN method (de Cheveigné and Kawahara, 2002): the period is the first lag at which the
 * difference dips well below its mean so far. */
static double find_period(const Recording *recording)
{
    static const double clear_dip = 0.1;
    static const double shallowest_dip = 0.6;
    double depths[LONGEST_LAG + 1] = {1};
    double sum = 0;
    double deepest = 1;
    size_t last = 0;
    while (last < LONGEST_LAG && deepest > clear_dip) {
        const double value = difference(recording, ++last);
        sum += value;
        depths[last] = sum > 0 ? value * (double)last / sum : 1;
        deepest = fmin(deepest, depths[last]);
    }
    /* An unsteady tone has no clear dip; then it is the first that comes near the deepest. */
    const double enough = deepest <= clear_dip ? clear_dip : deepest + clear_dip;
    size_t lag = 2;
    while (lag < last && depths[lag] > enough) {
        lag++;
    }
    return deepest > shallowest_dip ? 0 : bottom_near(recording, lag);
}

Heard listen_to(Kit8Machine *machine)
{
    Recording *recording = allocate(sizeof *recording);
    kit8_set_sound(machine, RATE, record, recording);
    machine_wait(machine, machine_ms(machine, LISTEN_MS), KIT8_NEVER);
    kit8_set_sound(machine, 0, NULL, NULL);

    Heard heard = {.silent = !is_audible(recording)};
    double period = heard.silent ? 0 : find_period(recording);
    /* A short period is measured again over several, which divides the error. */
    for (int periods = 2; period > 0 && period * periods < RATE / 200.0; periods *= 2) {
        period = bottom_near(recording, (size_t)lround(period * periods)) / periods;
    }
    heard.hz = period > 0 ? RATE / period : 0;
    free(recording);
    return heard;
}
