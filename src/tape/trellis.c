#include "tape/trellis.h"

#include <math.h>

enum { USUAL_CHOICES = 4, MOST_CHOICES = 24 };

static const float impossible = -1e9F;

static const float steady_share =
    0.55F;                        /* of its evidence goes to a step of silence or of one tone */
static const float rest_cost = 7; /* for breaking off */

/* Times the square of the steps by which a half is off. Were both halves as free, edges could
 * wander far at no cost; so it is the space that makes up the bit's fraction of a step. */
static const double mark_cost = 6;
static const double space_cost = 1.4;

/* The lengths that a mark or a space may have. */
typedef struct Lengths {
    int least;
    int count;
    float costs[MOST_CHOICES];
} Lengths;

typedef struct Shape {
    Lengths marks[2];
    Lengths spaces[2];
} Shape;

double tuned_mark(const Tuning *tuning, int value)
{
    if (tuning->has_own_lengths) {
        return tuning->own_marks[value];
    }
    return tuning->code->mark_us[value] / code_step_us(tuning->code) + tuning->mark_excess;
}

double tuned_space(const Tuning *tuning, int value)
{
    if (tuning->has_own_lengths) {
        return tuning->own_spaces[value];
    }
    return tuning->code->space_us[value] / code_step_us(tuning->code) + tuning->space_excess;
}

static Lengths lengths_about(double usual, double cost)
{
    Lengths lengths = {(int)fmax(1, floor(usual) - 1), USUAL_CHOICES, {0}};
    for (int i = 0; i < USUAL_CHOICES; i++) {
        lengths.costs[i] = (float)(cost * fmax(0, pow(lengths.least + i - usual, 2) - 0.25));
    }
    return lengths;
}

static Shape shape_of(const Tuning *tuning)
{
    Shape shape;
    for (int value = 0; value < 2; value++) {
        const double mark = round(tuned_mark(tuning, value));
        const double space = tuned_mark(tuning, value) + tuned_space(tuning, value) - mark;
        shape.marks[value] = lengths_about(mark, mark_cost);
        shape.spaces[value] = tuning->knows_space ? lengths_about(space, space_cost)
                                                  : (Lengths){1, MOST_CHOICES, {0}};
    }
    return shape;
}

static inline float larger(float a, float b)
{
    return a > b ? a : b;
}

/* The best of the scores that lie one of the lengths away, in `direction`. */
ALWAYS_INLINE float best_from(const float *scores, const Lengths *lengths, ptrdiff_t direction)
{
    scores += direction * lengths->least;
    const float *costs = lengths->costs;
    float best = larger(larger(scores[0] - costs[0], scores[direction] - costs[1]),
                        larger(scores[2 * direction] - costs[2], scores[3 * direction] - costs[3]));
    for (int i = USUAL_CHOICES; i < lengths->count; i++) {
        best = larger(best, scores[i * direction] - costs[i]);
    }
    return best;
}

/* A half scores the sum of its evidence, which is the difference of two running sums. Each score is
 * stored with the sum at its own step taken off, so that choosing a length needs no more than the
 * costs. Backwards a bit starts with its space, and the sums change their sign, which comes to the
 * same. The evidence for edges is in the sums too, where it counts for an end and against a start.
 */
ALWAYS_INLINE void run_pass(const Trellis *trellis, Pass *pass, const Lengths *first,
                            const Lengths *second, ptrdiff_t count, ptrdiff_t direction)
{
    const ptrdiff_t start = TRELLIS_EDGE + (direction > 0 ? 0 : count);
    for (ptrdiff_t i = 1; i <= TRELLIS_EDGE; i++) {
        const ptrdiff_t at = start - direction * i;
        pass->at_edge[at] = pass->at_middle[0][at] = pass->at_middle[1][at] = impossible;
    }
    float rest = 0;
    for (ptrdiff_t i = 0, at = start; i <= count; i++, at += direction) {
        const float sum = trellis->sums[at];
        const float ended = larger(best_from(pass->at_middle[0] + at, &second[0], -direction),
                                   best_from(pass->at_middle[1] + at, &second[1], -direction)) -
                            sum;
        rest = larger(rest + trellis->rest_gains[at - (direction > 0)], ended - rest_cost);
        pass->at_rest[at] = rest;
        pass->at_edge[at] = larger(ended, rest) - sum;
        pass->at_middle[0][at] = best_from(pass->at_edge + at, &first[0], -direction) + 2 * sum;
        pass->at_middle[1][at] = best_from(pass->at_edge + at, &first[1], -direction) + 2 * sum;
    }
}

/* Which length gave best_from() its result, going forward. */
static int chosen_length(const float *scores, const Lengths *lengths)
{
    const float best = best_from(scores, lengths, -1);
    int i = 0;
    while (i + 1 < lengths->count && scores[-lengths->least - i] - lengths->costs[i] < best) {
        i++;
    }
    return lengths->least + i;
}

static Symbol symbol_ending_at(const Trellis *trellis, const Evidence *evidence, const Shape *shape,
                               int end)
{
    const Pass *pass = &trellis->forward;
    const float *sums = trellis->sums + TRELLIS_EDGE;
    const float *middles[2] = {pass->at_middle[0] + TRELLIS_EDGE + end,
                               pass->at_middle[1] + TRELLIS_EDGE + end};
    const int value =
        best_from(middles[1], &shape->spaces[1], -1) > best_from(middles[0], &shape->spaces[0], -1);
    const Lengths *marks = &shape->marks[value];
    const Lengths *spaces = &shape->spaces[value];
    const int space = chosen_length(middles[value], spaces);
    const int middle = end - space;
    const int mark = chosen_length(pass->at_edge + TRELLIS_EDGE + middle, marks);
    const int start = middle - mark;
    const float cost = marks->costs[mark - marks->least] + spaces->costs[space - spaces->least];
    const float *edges = evidence->edges;
    const float at_middle = sums[middle] - edges[middle];
    const float contrast = (at_middle - sums[start] + edges[start]) / (float)mark -
                           (sums[end] - edges[end] - at_middle) / (float)space;
    return (Symbol){start, middle, end, value, contrast / 2 - cost / (float)(end - start), cost, 0};
}

static void trace_back(Trellis *trellis, const Evidence *evidence, const Shape *shape)
{
    const Pass *pass = &trellis->forward;
    const float *rests = pass->at_rest + TRELLIS_EDGE;
    size_t first = SYMBOL_LIMIT;
    bool is_resting = true;
    for (int at = (int)evidence->count; at > 0 && first > 0;) {
        const int index = TRELLIS_EDGE + at;
        const float ended = larger(best_from(pass->at_middle[0] + index, &shape->spaces[0], -1),
                                   best_from(pass->at_middle[1] + index, &shape->spaces[1], -1)) -
                            trellis->sums[index];
        is_resting = is_resting
                         ? rests[at - 1] + trellis->rest_gains[index - 1] >= ended - rest_cost
                         : rests[at] > ended;
        if (is_resting) {
            at--;
        } else {
            trellis->symbols[--first] = symbol_ending_at(trellis, evidence, shape, at);
            at = trellis->symbols[first].start;
        }
    }
    trellis->count = SYMBOL_LIMIT - first;
    for (size_t i = 0; i < trellis->count; i++) {
        trellis->symbols[i] = trellis->symbols[first + i];
    }
}

void trellis_decode(Trellis *trellis, const Evidence *evidence, const Tuning *tuning)
{
    const Shape shape = shape_of(tuning);
    float sum = 0;
    for (size_t i = 0; i <= evidence->count; i++) {
        trellis->sums[TRELLIS_EDGE + i] = sum + evidence->edges[i];
        const float value = i < evidence->count ? evidence->values[i] : 0;
        trellis->rest_gains[TRELLIS_EDGE + i] = larger(rest_fit, steady_share * fabsf(value));
        sum += value;
    }
    run_pass(trellis, &trellis->forward, shape.marks, shape.spaces, (ptrdiff_t)evidence->count, 1);
    trace_back(trellis, evidence, &shape);
}

/* The score of the best run in which a bit of this value has its middle at `step`. */
static float score_through(const Trellis *trellis, int value, int step)
{
    const int at = TRELLIS_EDGE + step;
    return trellis->forward.at_middle[value][at] + trellis->backward.at_middle[value][at] -
           2 * trellis->sums[at];
}

void trellis_find_margins(Trellis *trellis, const Evidence *evidence, const Tuning *tuning)
{
    const Shape shape = shape_of(tuning);
    const int count = (int)evidence->count;
    run_pass(trellis, &trellis->backward, shape.spaces, shape.marks, count, -1);
    for (Symbol *symbol = trellis->symbols; symbol < trellis->symbols + trellis->count; symbol++) {
        const int other = !symbol->value;
        const int reach = symbol->start + shape.marks[other].least + USUAL_CHOICES;
        const int end = (int)earlier((Cycle)count, later((Cycle)symbol->end, (Cycle)reach));
        float rival = impossible;
        for (int step = symbol->start + 1; step < end; step++) {
            rival = larger(rival, score_through(trellis, other, step));
        }
        symbol->margin = larger(0, score_through(trellis, symbol->value, symbol->middle) - rival);
    }
}
