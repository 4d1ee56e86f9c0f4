#include "tape/evidence.h"

#include <math.h>
#include <string.h>

#include "tape/high_pass.h"
#include "tape/intake.h"

static const double pi = 3.14159265358979323846;
static const float faintest = 1e-7F;

static inline float larger(float a, float b)
{
    return a > b ? a : b;
}

static inline float smaller(float a, float b)
{
    return a < b ? a : b;
}

double code_step_us(const TapeCode *code)
{
    return fmin(fmin(code->mark_us[0], code->mark_us[1]),
                fmin(code->space_us[0], code->space_us[1])) /
           STEPS_OF_SHORTEST;
}

/* From running sums of samples to the mean in each step. */
static void cut_into_steps(const Evidence *evidence, const float *sums, float *means)
{
    const uint64_t step = (uint64_t)(evidence->step * 0x1p32);
    const float scale = (float)(1 / evidence->step);
    uint64_t position = step;
    float before = 0;
    for (size_t i = 0; i < evidence->count; i++, position += step) {
        const float *sum = sums + (position >> 32);
        const float fraction = (float)(int32_t)(position >> 8 & 0xFFFFFF) * 0x1p-24F;
        const float upto = sum[0] + fraction * (sum[1] - sum[0]);
        means[i] = (upto - before) * scale;
        before = upto;
    }
}

/* Scales the values, a block at a time, so that their mean square nearby is 1. */
static void level_out(Evidence *evidence)
{
    enum { BLOCK = 16, REACH = 2 };
    const size_t blocks = evidence->count / BLOCK;
    float *squares = evidence->levels[0];
    evidence->count = blocks * BLOCK;
    for (size_t block = 0; block < blocks; block++) {
        const float *values = evidence->values + block * BLOCK;
        float sums[4] = {0};
        for (size_t i = 0; i < BLOCK; i++) {
            sums[i % 4] += values[i] * values[i];
        }
        squares[block] = sums[0] + sums[1] + sums[2] + sums[3];
    }
    for (size_t block = 0; block < blocks; block++) {
        const size_t first = later(block, REACH) - REACH;
        const size_t end = earlier(block + REACH + 1, blocks);
        float sum = 0;
        for (size_t i = first; i < end; i++) {
            sum += squares[i];
        }
        const float scale = 1 / (sqrtf(sum / (float)((end - first) * BLOCK)) + faintest);
        for (size_t i = 0; i < BLOCK; i++) {
            evidence->values[block * BLOCK + i] *= scale;
            evidence->skew[block * BLOCK + i] *= scale;
        }
    }
}

/* A shift in time and a turn in phase together undo what any filter does to the code's two
 * frequencies. The difference of the neighbours on both sides is a quarter turn for both. */
static void gather_level(Evidence *evidence, const Tuning *tuning, const float *samples,
                         size_t count)
{
    enum { EDGE = 3 };
    if (tuning->has_own_lengths) {
        intake_undo_phase(samples, count, evidence->filtered);
        samples = evidence->filtered;
    }
    float *sums = evidence->sums[0];
    float sum = 0;
    for (size_t i = 0; i <= count + 1; i++) {
        sums[i] = sum;
        sum += i < count ? samples[i] : 0;
    }
    const float *level = evidence->parts[0];
    cut_into_steps(evidence, sums, evidence->parts[0]);
    const float cosine = (float)cos(tuning->phase);
    const float sine = (float)sin(tuning->phase);
    for (size_t i = 0; i < EDGE; i++) {
        evidence->values[i] = evidence->skew[i] = 0;
        evidence->values[evidence->count - 1 - i] = evidence->skew[evidence->count - 1 - i] = 0;
    }
    for (size_t i = EDGE; i + EDGE < evidence->count; i++) {
        const float *at = level + i;
        const float straight = 0.6F * at[0] + 0.2F * (at[-1] + at[1]);
        const float turned = 0.26F * (at[-3] + at[-2] - at[2] - at[3]);
        evidence->values[i] = cosine * straight + sine * turned;
        evidence->skew[i] = cosine * turned - sine * straight;
    }
    level_out(evidence);
}

/* Leaves the tone's two components in `parts`, and gives its strength in each step. */
static void measure_tone(Evidence *evidence, double hz, int blur, const float *samples,
                         size_t count, float *strengths)
{
    const float turn_x = (float)cos(2 * pi * hz / LISTENING_RATE);
    const float turn_y = (float)-sin(2 * pi * hz / LISTENING_RATE);
    float x = 1;
    float y = 0;
    float sum_x = 0;
    float sum_y = 0;
    for (size_t i = 0; i <= count + 1; i++) {
        const float sample = i < count ? samples[i] : 0;
        const float next_x = x * turn_x - y * turn_y;
        evidence->sums[0][i] = sum_x;
        evidence->sums[1][i] = sum_y;
        sum_x += x * sample;
        sum_y += y * sample;
        y = x * turn_y + y * turn_x;
        x = next_x;
    }
    float *xs = evidence->parts[0];
    float *ys = evidence->parts[1];
    cut_into_steps(evidence, evidence->sums[0], xs);
    cut_into_steps(evidence, evidence->sums[1], ys);
    const float beside = blur > 1 ? 1 : 0;
    strengths[0] = strengths[evidence->count - 1] = 0;
    for (size_t i = 1; i + 1 < evidence->count; i++) {
        x = xs[i] + beside * (xs[i - 1] + xs[i + 1]);
        y = ys[i] + beside * (ys[i - 1] + ys[i + 1]);
        strengths[i] = sqrtf(x * x + y * y);
    }
}

/* The strength that the tone has nearby when it is on. It is the lower of its peaks before and
 * after, so that neither a click nor a sudden change of level carries over to the bits beside it.
 */
static void find_levels(const Evidence *evidence, const float *strengths, size_t reach,
                        float *levels)
{
    enum { BLOCK = 4 };
    float peaks[STEP_LIMIT / BLOCK];
    const size_t blocks = (evidence->count + BLOCK - 1) / BLOCK;
    reach = (reach + BLOCK - 1) / BLOCK;
    for (size_t i = 0; i < evidence->count; i++) {
        peaks[i / BLOCK] = i % BLOCK ? larger(peaks[i / BLOCK], strengths[i]) : strengths[i];
    }
    for (size_t block = 0; block < blocks; block++) {
        float before = faintest;
        float after = faintest;
        for (size_t distance = 0; distance <= reach; distance++) {
            before = larger(before, peaks[later(block, distance) - distance]);
            after = larger(after, peaks[earlier(block + distance, blocks - 1)]);
        }
        const float level = larger(smaller(before, after), 0.6F * larger(before, after));
        for (size_t i = block * BLOCK; i < earlier((block + 1) * BLOCK, evidence->count); i++) {
            levels[i] = level;
        }
    }
}

/* By how far the tone that was measured last turns from step to step while it is on. */
static double find_pitch(const Evidence *evidence, double hz)
{
    const float *xs = evidence->parts[0];
    const float *ys = evidence->parts[1];
    double along = 0;
    double across = 0;
    for (size_t i = 1; i < evidence->count; i++) {
        if (evidence->values[i - 1] > 0.5F && evidence->values[i] > 0.5F) {
            along += xs[i] * xs[i - 1] + ys[i] * ys[i - 1];
            across += ys[i] * xs[i - 1] - xs[i] * ys[i - 1];
        }
    }
    return 1 + atan2(across, along) / (2 * pi * hz * evidence->step / LISTENING_RATE);
}

static void measure_power(Evidence *evidence, const float *samples, size_t count)
{
    float sum = 0;
    for (size_t i = 0; i <= count + 1; i++) {
        evidence->sums[0][i] = sum;
        sum += i < count ? samples[i] * samples[i] : 0;
    }
    cut_into_steps(evidence, evidence->sums[0], evidence->power);
}

/* A step of such a code is a whole turn of its tone, so two means over a step take that out. */
static void measure_lows(Evidence *evidence, const float *samples, size_t count)
{
    const size_t width = (size_t)lround(evidence->step);
    float sum = 0;
    float recent = 0;
    for (size_t i = 0; i <= count + 1; i++) {
        evidence->sums[0][i] = sum;
        recent += (i < count ? samples[i] : 0) - (i >= width ? samples[i - width] : 0);
        sum += recent;
    }
    cut_into_steps(evidence, evidence->sums[0], evidence->lows);
    for (size_t i = 0; i < evidence->count; i++) {
        evidence->lows[i] /= evidence->levels[1][i];
    }
}

/* Pulses that go to one side only leave a recorder on a slow sawtooth, which may be far louder than
 * they are. This takes it off, so that the spaces are silent again. Sound with little bass stays as
 * it is, as the filter would only blur its edges. */
static const float *without_sawtooth(Evidence *evidence, double tone_hz, const float *samples,
                                     size_t count)
{
    static const double corner = 0.45;   /* of the tone */
    static const float most_kept = 0.8F; /* of the power, if there is a sawtooth */
    HighPass filter = high_pass_make(corner * tone_hz, 0, 1);
    float power = 0;
    float kept = 0;
    for (size_t i = 0; i < count; i++) {
        const float sample = high_pass_run(&filter, samples[i]);
        evidence->filtered[i] = sample;
        power += samples[i] * samples[i];
        kept += sample * sample;
    }
    return kept < most_kept * power ? evidence->filtered : samples;
}

static void gather_tones(Evidence *evidence, const Tuning *tuning, const float *recorded,
                         size_t count)
{
    static const float greatest_tilt = 0.3F;
    const TapeCode *code = tuning->code;
    const double hz[2] = {code->space_hz * tuning->speed, code->mark_hz * tuning->speed};
    const float *samples =
        code_has_silence(code) ? without_sawtooth(evidence, hz[1], recorded, count) : recorded;
    const float to_power = evidence->to_power = 2 / (float)(tuning->blur * tuning->blur);
    const size_t reach = (size_t)(16 + fmax(0, tuning->knows_space ? tuning->space_excess : 8));
    for (int tone = hz[0] == 0; tone < 2; tone++) {
        measure_tone(evidence, hz[tone], tuning->blur, samples, count, evidence->tones[tone]);
        find_levels(evidence, evidence->tones[tone], reach, evidence->levels[tone]);
    }
    for (size_t i = 0; i < evidence->count; i++) {
        const float mark_level = evidence->levels[1][i];
        const float space_level = evidence->levels[0][i];
        const float space = hz[0] == 0 ? 0 : evidence->tones[0][i];
        evidence->tone_power[i] =
            to_power * (evidence->tones[1][i] * evidence->tones[1][i] + space * space);
        evidence->values[i] =
            hz[0] == 0
                ? smaller(1, 2.4F * evidence->tones[1][i] / mark_level - 1.2F)
                : 1.2F * (evidence->tones[1][i] / larger(mark_level, greatest_tilt * space_level) -
                          evidence->tones[0][i] / larger(space_level, greatest_tilt * mark_level));
    }
    evidence->pitch = find_pitch(evidence, hz[1]);
    measure_power(evidence, samples, count);
    if (code_has_silence(code)) {
        measure_lows(evidence, recorded, count);
    }
}

void evidence_gather(Evidence *evidence, const Tuning *tuning, const float *samples, size_t count)
{
    evidence->step = code_step_us(tuning->code) * LISTENING_RATE / 1e6 / tuning->speed;
    evidence->count = earlier((size_t)((double)count / evidence->step), STEP_LIMIT);
    memset(evidence->edges, 0, (evidence->count + 1) * sizeof *evidence->edges);
    if (code_is_level(tuning->code)) {
        gather_level(evidence, tuning, samples, count);
    } else {
        gather_tones(evidence, tuning, samples, count);
    }
}

float evidence_mark_power(const Evidence *evidence, int step)
{
    return evidence->to_power * evidence->levels[1][step] * evidence->levels[1][step];
}

/* By how far the tone turns in a step, from its marks nearby. Wow and flutter keep changing that.
 */
static float find_turn_near(const Evidence *evidence, int step)
{
    enum { REACH = 48, LAG = 2 };
    const float *xs = evidence->parts[0];
    const float *ys = evidence->parts[1];
    float along = 0;
    float across = 0;
    for (int i = step > REACH + LAG ? step - REACH : LAG;
         i < step + REACH && i < (int)evidence->count; i++) {
        along += xs[i] * xs[i - LAG] + ys[i] * ys[i - LAG];
        across += ys[i] * xs[i - LAG] - xs[i] * ys[i - LAG];
    }
    return atan2f(across, along) / LAG;
}

void evidence_sharpen(Evidence *evidence, int first, int end, int reference)
{
    static const float share = 0.5F; /* as the phase is itself only a guess */
    const float *xs = evidence->parts[0];
    const float *ys = evidence->parts[1];
    float x = 0;
    float y = 0;
    for (int i = reference; i < reference + STEPS_OF_SHORTEST && i < (int)evidence->count; i++) {
        x += xs[i];
        y += ys[i];
    }
    const float phase = atan2f(y, x);
    const float turn = find_turn_near(evidence, reference);
    for (int i = first > 1 ? first : 1; i < end && i + 1 < (int)evidence->count; i++) {
        const float angle =
            phase + turn * ((float)(i - reference) - (STEPS_OF_SHORTEST - 1) / 2.0F);
        const float along = cosf(angle) * (xs[i - 1] + xs[i] + xs[i + 1]) +
                            sinf(angle) * (ys[i - 1] + ys[i] + ys[i + 1]);
        const float sharp = larger(-1.4F, smaller(1.2F, 2.4F * along / evidence->levels[1][i] - 1));
        evidence->values[i] += share * (sharp - evidence->values[i]);
    }
}
