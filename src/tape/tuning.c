#include "tape/tuning.h"

#include <math.h>
#include <string.h>

#include "tape/clicks.h"

enum { FEWEST_TO_LEARN_FROM = 4, FROM_THE_ENDS = 16 };

/* These come from simulation: what symbols reach that are fitted to pure noise, and how often a
 * given margin is wrong. A level code has short symbols, which fit noise better. */
typedef struct Standard {
    size_t neighbours;   /* over so many symbols in a row, the mean fit */
    float fit_of_noise;  /* is seldom above this in noise, */
    float fit_of_signal; /* and from this on it is fully trusted */
    double odds;         /* times the margin, over the fit's variance, gives the sureness, */
    double most_odds;    /* but at most this times the margin */
} Standard;

static const Standard level_standard = {24, 0.68F, 0.78F, 0.045, 5};
static const Standard tone_standard = {6, 0.40F, 0.50F, 0.055, 8};

static const Standard *standard_of(const Tuning *tuning)
{
    return code_is_level(tuning->code) ? &level_standard : &tone_standard;
}

Tuning tuning_start(const TapeCode *code, double speed)
{
    return (Tuning){.code = code, .speed = speed, .blur = 3, .knows_space = true};
}

static double within(double value, double least, double most)
{
    return value < least ? least : (value > most ? most : value);
}

/* One past the last symbol of the run that starts at `first`. A step or two of rest is no break,
 * but a symbol that does not fit at all is, and is a run by itself. */
static size_t end_of_run(const Trellis *trellis, size_t first)
{
    static const float no_fit = 0.1F;
    const Symbol *symbols = trellis->symbols;
    size_t end = first + 1;
    while (end < trellis->count && symbols[end - 1].fit > no_fit && symbols[end].fit > no_fit &&
           symbols[end].start - symbols[end - 1].end < STEPS_OF_SHORTEST) {
        end++;
    }
    return end;
}

/* A symbol is trusted as far as the best group that it is part of, so that trust reaches right up
 * to a drop-out. A short run is filled up with what noise would give. */
static void trust_run(const Standard *standard, const Symbol *symbols, size_t count, float *trust)
{
    const size_t reach = earlier(count, standard->neighbours);
    const float scale =
        1 / ((standard->fit_of_signal - standard->fit_of_noise) * (float)standard->neighbours);
    float sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += symbols[i].fit - (i >= reach ? symbols[i - reach].fit : standard->fit_of_noise);
        trust[i] = 0;
        const float share = i + 1 >= reach && 2 * reach > standard->neighbours
                                ? (float)within(sum * scale, 0, 1)
                                : 0;
        for (size_t back = 0; back < reach && back <= i && trust[i - back] < share; back++) {
            trust[i - back] = share;
        }
    }
}

/* Of each group of trusted symbols, the ends go if they fit badly, and all of it goes unless some
 * of it is well above what noise can do. */
static void trim_trust(const Symbol *symbols, size_t count, float *trust)
{
    for (size_t first = 0, end; first < count; first = end + 1) {
        float most = 0;
        for (end = first; end < count && trust[end] > 0; end++) {
            most = trust[end] > most ? trust[end] : most;
        }
        for (size_t i = first; i < end && (most < 0.8F || symbols[i].fit < rest_fit); i++) {
            trust[i] = 0;
        }
        for (size_t i = end; i > first && symbols[i - 1].fit < rest_fit; i--) {
            trust[i - 1] = 0;
        }
    }
}

/* A symbol that does not fit, but lies just where one belongs between two that do, is kept. */
static void bridge_trust(Tuner *tuner)
{
    const Symbol *symbols = tuner->trellis.symbols;
    float *trust = tuner->trust;
    for (size_t i = 1; i + 1 < tuner->trellis.count; i++) {
        if (trust[i] == 0 && symbols[i].fit > -0.15F && symbols[i].start == symbols[i - 1].end &&
            symbols[i].end == symbols[i + 1].start) {
            trust[i] = trust[i - 1] < trust[i + 1] ? trust[i - 1] : trust[i + 1];
        }
    }
}

/* Where a level code has a start bit, a run of zeros is shorter than a byte, or else a lead. Runs
 * in between are what a code of two tones looks like. */
static size_t count_odd_runs(const Tuner *tuner, size_t first, size_t end)
{
    enum { FROM = 10, UP_TO = 14 };
    size_t odd = 0;
    size_t zeros = SYMBOL_LIMIT;
    for (size_t i = first; i < end; i++) {
        const bool is_one = tuner->trellis.symbols[i].value;
        odd += is_one && zeros >= FROM && zeros <= UP_TO;
        zeros = tuner->trust[i] < 0.5F ? SYMBOL_LIMIT : (is_one ? 0 : zeros + 1);
    }
    return odd;
}

/* In a code of a tone and silence, no other tone may sound in the spaces. */
static bool has_loud_spaces(const Tuner *tuner)
{
    double marks = 0;
    double spaces = 0;
    for (size_t i = 0; i < tuner->trellis.count; i++) {
        const Symbol *symbol = &tuner->trellis.symbols[i];
        marks += tuner->trust[i] * tuner->evidence.power[(symbol->start + symbol->middle) / 2];
        spaces += tuner->trust[i] * tuner->evidence.power[(symbol->middle + symbol->end) / 2];
    }
    return spaces > 0.6 * marks;
}

Verdict tuning_try(Tuner *tuner, const Tuning *tuning, const float *samples, size_t count)
{
    const Trellis *trellis = &tuner->trellis;
    const bool is_level = code_is_level(tuning->code);
    Verdict verdict = {0};
    evidence_gather(&tuner->evidence, tuning, samples, count);
    trellis_decode(&tuner->trellis, &tuner->evidence, tuning);
    for (size_t first = 0, end; first < trellis->count; first = end) {
        end = end_of_run(trellis, first);
        trust_run(standard_of(tuning), trellis->symbols + first, end - first, tuner->trust + first);
        trim_trust(trellis->symbols + first, end - first, tuner->trust + first);
        verdict.misfits += is_level ? count_odd_runs(tuner, first, end) : 0;
        for (size_t i = first, run = 0; i < end; i++) {
            const Symbol *symbol = &trellis->symbols[i];
            run = tuner->trust[i] > 0.25F ? run + 1 : 0;
            verdict.longest = later(verdict.longest, run);
            verdict.ones += run > 0 && symbol->value;
            verdict.changes += run > (size_t)2 * FROM_THE_ENDS &&
                               symbol[-FROM_THE_ENDS].value != symbol[-FROM_THE_ENDS - 1].value;
            verdict.score += (symbol->fit - rest_fit) * (float)(symbol->end - symbol->start);
        }
    }
    bridge_trust(tuner);
    verdict.score /= (double)tuner->evidence.count;
    if (code_has_silence(tuning->code) && has_loud_spaces(tuner)) {
        verdict.misfits = trellis->count;
    }
    return verdict;
}

typedef struct Spread {
    double mean;
    double deviation;
} Spread;

/* Of the fits of the trusted symbols with this value, or with NO_BIT of all. */
static Spread spread_above(const Tuner *tuner, int value, double least)
{
    static const double least_deviation = 0.08;
    double sums[3] = {1e-9, 0, 0};
    for (size_t i = 0; i < tuner->trellis.count; i++) {
        const double fit = tuner->trellis.symbols[i].fit;
        const bool counts = value == NO_BIT || tuner->trellis.symbols[i].value == value;
        const double weight = counts && fit > least ? tuner->trust[i] : 0;
        sums[0] += weight;
        sums[1] += weight * fit;
        sums[2] += weight * fit * fit;
    }
    const double mean = sums[1] / sums[0];
    return (Spread){mean, fmax(least_deviation, sqrt(fmax(0, sums[2] / sums[0] - mean * mean)))};
}

/* The same without the worst, which are damage and not noise. */
static Spread usual_spread(const Tuner *tuner, int value)
{
    const Spread all = spread_above(tuner, value, 0);
    return spread_above(tuner, value, all.mean - 3 * all.deviation);
}

/* The mean power of all that is not the code's own tones. */
static double din_in(const Evidence *evidence, const Symbol *symbol)
{
    float sum = 0;
    for (int step = symbol->start; step < symbol->end; step++) {
        sum += evidence->power[step] - evidence->tone_power[step];
    }
    return sum / (float)(symbol->end - symbol->start);
}

/* A burst of noise looks like a mark, but has much more din than the tape has elsewhere. */
static void weigh_din(Tuner *tuner)
{
    const Evidence *evidence = &tuner->evidence;
    const Symbol *symbols = tuner->trellis.symbols;
    double usual = INFINITY;
    for (int round = 0; round < 2; round++) {
        double sums[2] = {1e-9, 0};
        for (size_t i = 0; i < tuner->trellis.count; i++) {
            sums[0] += tuner->trust[i];
            sums[1] += tuner->trust[i] * fmin(2 * usual, din_in(evidence, &symbols[i]));
        }
        usual = fmax(0, sums[1] / sums[0]);
    }
    for (size_t i = 0; i < tuner->trellis.count; i++) {
        const double own =
            evidence_mark_power(evidence, (symbols[i].start + symbols[i].middle) / 2);
        const double excess = (din_in(evidence, &symbols[i]) - 2 * usual) / own;
        tuner->sureness[i] = (uint8_t)(tuner->sureness[i] * within((0.6 - excess) / 0.4, 0, 1));
    }
}

/* A second look, now that the bursts' phases and clicks are known. A burst that went on longer
 * would keep its phase, and one that came earlier would have that of the next. Trust stays with the
 * place. */
static void look_again(Tuner *tuner, const Tuning *tuning)
{
    Trellis *trellis = &tuner->trellis;
    const int shortest = (int)(tuned_mark(tuning, 0) + tuned_space(tuning, 0)) - 1;
    float *trust_at = tuner->trust_at;
    int first = trellis->symbols[0].start;
    memset(trust_at, 0, tuner->evidence.count * sizeof *trust_at);
    for (size_t i = 0; i < trellis->count; i++) {
        const Symbol *symbol = &trellis->symbols[i];
        const bool has_next = i + 1 < trellis->count && symbol[1].start == symbol->end;
        const int turn = (int)later((Cycle)symbol->middle, (Cycle)symbol->start + (Cycle)shortest);
        if (tuner->trust[i] > 0) {
            evidence_sharpen(&tuner->evidence, first, has_next ? turn : symbol->end, symbol->start);
        }
        first = has_next ? turn : (i + 1 < trellis->count ? symbol[1].start : 0);
        for (int step = symbol->start; step < symbol->end; step++) {
            trust_at[step] = tuner->trust[i];
        }
    }
    clicks_find_edges(&tuner->evidence, trellis, tuner->trust);
    trellis_decode(trellis, &tuner->evidence, tuning);
    for (size_t i = 0; i < trellis->count; i++) {
        tuner->trust[i] = trust_at[(trellis->symbols[i].start + trellis->symbols[i].middle) / 2];
    }
}

/* Where silence stands for a space, a drop-out does too. So a hole in a mark may be the place of
 * the space, and the margin may rest on nothing but which of two silences is the deeper. */
static void discount_holes(Tuner *tuner)
{
    for (Symbol *symbol = tuner->trellis.symbols;
         symbol < tuner->trellis.symbols + tuner->trellis.count; symbol++) {
        for (int step = symbol->start + 1; step + 1 < symbol->middle; step++) {
            symbol->margin += 3 * fminf(0, tuner->evidence.values[step] + 0.4F);
        }
    }
}

/* A lossy codec can smear one burst into the next, and the margin between 01 and 10 is then worth
 * less than noise would make it. */
static void discount_smears(Tuner *tuner, Spread fits)
{
    Symbol *symbols = tuner->trellis.symbols;
    for (size_t i = 1; i < tuner->trellis.count; i++) {
        if (symbols[i - 1].value != symbols[i].value &&
            fminf(symbols[i - 1].fit, symbols[i].fit) < fits.mean - 2.5 * fits.deviation) {
            symbols[i - 1].margin -= 1;
            symbols[i].margin -= 1;
        }
    }
}

/* Noise spreads the fits, which tells what a margin is worth. It is worth less where a symbol fits
 * worse than that explains, and nothing if it is also out of time, as the rest of a longer one is.
 */
void tuning_weigh(Tuner *tuner, const Tuning *tuning)
{
    const Standard *standard = standard_of(tuning);
    const Symbol *symbols = tuner->trellis.symbols;
    if (code_has_silence(tuning->code) && tuning->blur > 1) {
        look_again(tuner, tuning);
    }
    trellis_find_margins(&tuner->trellis, &tuner->evidence, tuning);
    if (code_has_silence(tuning->code)) {
        discount_holes(tuner);
    }
    /* With lengths of their own, the two values need not fit equally well. */
    Spread spreads[2] = {usual_spread(tuner, tuning->has_own_lengths ? 0 : NO_BIT)};
    spreads[1] = tuning->has_own_lengths ? usual_spread(tuner, 1) : spreads[0];
    if (code_has_silence(tuning->code)) {
        discount_smears(tuner, spreads[0]);
    }
    const double deviation = fmax(spreads[0].deviation, spreads[1].deviation);
    const double odds = fmin(standard->most_odds, standard->odds / (deviation * deviation));
    for (size_t i = 0; i < tuner->trellis.count; i++) {
        const Spread fits = spreads[symbols[i].value];
        const double excess = fabs(fits.mean - symbols[i].fit) / fits.deviation;
        const double usualness =
            within((5.5 - excess) / 2,
                   symbols[i].fit > fits.mean ? 0 : within(0.6 - symbols[i].cost / 6, 0, 0.5), 1);
        tuner->sureness[i] =
            (uint8_t)within(odds * symbols[i].margin * tuner->trust[i] * usualness, 0, SUREST);
    }
    if (!code_is_level(tuning->code)) {
        weigh_din(tuner);
    }
}

/* The turn of phase that would have fitted the symbols best. */
static double find_turn(const Tuner *tuner)
{
    double along = 0;
    double across = 0;
    for (size_t i = 0; i < tuner->trellis.count; i++) {
        const Symbol *symbol = &tuner->trellis.symbols[i];
        float sums[2] = {0};
        for (int step = symbol->start; step < symbol->end; step++) {
            const float sign = step < symbol->middle ? 1 : -1;
            sums[0] += sign * tuner->evidence.values[step];
            sums[1] += sign * tuner->evidence.skew[step];
        }
        along += tuner->trust[i] * sums[0];
        across += tuner->trust[i] * sums[1];
    }
    return atan2(across, along);
}

/* The usual length of a space that was free to be any. Pauses must not count, so it is the mean
 * about the commonest. */
static double find_usual_space(const Tuner *tuner)
{
    enum { LONGEST = 32 };
    double counts[LONGEST + 2] = {0};
    size_t commonest = 1;
    for (size_t i = 0; i < tuner->trellis.count; i++) {
        const Symbol *symbol = &tuner->trellis.symbols[i];
        const size_t length = earlier((size_t)(symbol->end - symbol->middle), LONGEST);
        counts[length] += tuner->trust[i];
        commonest = counts[length] > counts[commonest] ? length : commonest;
    }
    const double *about = counts + commonest;
    return (double)commonest + (about[1] - about[-1]) / (about[-1] + about[0] + about[1] + 1e-9);
}

void tuning_improve(const Tuner *tuner, Tuning *tuning)
{
    double weight = 0;
    double wanted = 0;
    double mark_excess = 0;
    double space_excess = 0;
    const double marks[2] = {tuned_mark(tuning, 0), tuned_mark(tuning, 1)};
    const double spaces[2] = {tuned_space(tuning, 0), tuned_space(tuning, 1)};
    for (size_t i = 0; i < tuner->trellis.count; i++) {
        const Symbol *symbol = &tuner->trellis.symbols[i];
        const double trust = tuner->trust[i];
        weight += trust;
        wanted += trust * (marks[symbol->value] + spaces[symbol->value]);
        mark_excess += trust * (symbol->middle - symbol->start - marks[symbol->value]);
        space_excess += trust * (symbol->end - symbol->middle - spaces[symbol->value]);
    }
    if (weight < FEWEST_TO_LEARN_FROM) {
        return;
    }
    if (code_is_level(tuning->code)) {
        tuning->speed *= wanted / (wanted + mark_excess + space_excess);
        /* Measured lengths hold only at the phase at which they were measured. */
        tuning->phase += tuning->has_own_lengths ? 0 : find_turn(tuner);
        tuning->mark_excess =
            within(tuning->mark_excess + (mark_excess - space_excess) / 2 / weight, -1, 1);
        tuning->space_excess = -tuning->mark_excess;
    } else {
        const double most = tuning->code->space_varies ? 16 : 1;
        tuning->speed *= within(tuner->evidence.pitch, 0.9, 1.1);
        tuning->mark_excess = within(tuning->mark_excess + mark_excess / weight, -1, 1);
        tuning->space_excess +=
            tuning->knows_space ? space_excess / weight : find_usual_space(tuner) - spaces[0];
        tuning->space_excess = within(tuning->space_excess, -fmin(most, 3), most);
        tuning->knows_space = true;
    }
    tuning->speed = within(tuning->speed, slowest_tape, fastest_tape);
}
