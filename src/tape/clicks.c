#include "tape/clicks.h"

#include <math.h>

/* The filters delay a click, so that it lies in the steps after its edge. */
enum { CLICK_STEPS = 4, FEWEST_EDGES = 32 };

/* These come from worn MP3s. A click is worth this much evidence, times its power over that of its
 * scatter, up to a limit. A louder one than usual counts little more, as it may be a crackle. */
static const float worth_of_clarity = 0.2F;
static const float greatest_worth = 1.3F;
static const float loudest = 1.2F;
static const float tiny = 1e-12F;

/* How a mark's end sounds. Its start is the same, upside down. */
typedef struct Click {
    float shape[CLICK_STEPS];
} Click;

static bool has_room(const Evidence *evidence, int step)
{
    return step + CLICK_STEPS <= (int)evidence->count;
}

static float likeness(const Evidence *evidence, const Click *click, int step)
{
    float sum = 0;
    for (int i = 0; i < CLICK_STEPS; i++) {
        sum += click->shape[i] * evidence->lows[step + i];
    }
    return sum;
}

static Click learn_click(const Evidence *evidence, const Symbol *symbols, size_t count,
                         const float *trust)
{
    Click click = {{0}};
    for (size_t i = 0; i < count; i++) {
        for (int k = 0; k < CLICK_STEPS; k++) {
            click.shape[k] += trust[i] * (evidence->lows[symbols[i].middle + k] -
                                          evidence->lows[symbols[i].start + k]);
        }
    }
    return click;
}

void clicks_find_edges(Evidence *evidence, const Trellis *trellis, const float *trust)
{
    const Symbol *symbols = trellis->symbols;
    size_t count = trellis->count;
    while (count > 0 && !has_room(evidence, symbols[count - 1].middle)) {
        count--;
    }
    const Click click = learn_click(evidence, symbols, count, trust);
    float edges = 0;
    float sum = 0;
    float squares = 0;
    for (size_t i = 0; i < count; i++) {
        const float start = -likeness(evidence, &click, symbols[i].start);
        const float end = likeness(evidence, &click, symbols[i].middle);
        edges += 2 * trust[i];
        sum += trust[i] * (start + end);
        squares += trust[i] * (start * start + end * end);
    }
    if (edges < FEWEST_EDGES) {
        return;
    }
    const float mean = fmaxf(tiny, sum / edges);
    const float clarity = mean * mean / fmaxf(tiny, squares / edges - mean * mean);
    const float worth = fminf(greatest_worth, worth_of_clarity * clarity);
    /* Only where there are bits: hiss has no clicks, whatever it sounds like. */
    for (size_t i = 0; i < count; i++) {
        for (int step = symbols[i].start;
             trust[i] > 0 && step <= symbols[i].end && has_room(evidence, step); step++) {
            const float loudness = likeness(evidence, &click, step) / mean;
            evidence->edges[step] = worth * fmaxf(-loudest, fminf(loudest, loudness));
        }
    }
}
