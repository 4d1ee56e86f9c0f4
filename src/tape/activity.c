#include "tape/activity.h"

/* The kurtosis of a square wave is 1, that of a sine 1.5, and that of hiss 3. */
static const double greatest_kurtosis = 2.35;
static const double faintest_power = 1e-9;
/* Hiss that was clipped has a low kurtosis too, but no peak in its spectrum. */
static const double least_prominence = 5;
/* A leader is more alike than this to itself some periods later, even in hiss. */
static const float greatest_likeness = 0.6F;
static const double lowest_hz = 500;
static const double highest_hz = 7000;

static bool has_steady_height(const float *samples)
{
    double squares = 0;
    double fourths = 0;
    for (size_t i = 0; i < ACTIVITY_WINDOW; i++) {
        const double square = (double)samples[i] * samples[i];
        squares += square;
        fourths += square * square;
    }
    return squares > faintest_power * ACTIVITY_WINDOW &&
           fourths * ACTIVITY_WINDOW < greatest_kurtosis * squares * squares;
}

static float product_of(const float *a, const float *b)
{
    enum { LANES = 8 };
    float sums[LANES] = {0};
    for (size_t i = 0; i < ACTIVITY_WINDOW / 2; i += LANES) {
        for (size_t lane = 0; lane < LANES; lane++) {
            sums[lane] += a[i + lane] * b[i + lane];
        }
    }
    return sums[0] + sums[1] + sums[2] + sums[3] + sums[4] + sums[5] + sums[6] + sums[7];
}

/* For any tone above 400 Hz, one of the lags is about a whole number of periods. */
static bool repeats_itself(const float *samples)
{
    enum { FIRST_LAG = 48, LAGS = LISTENING_RATE / 400 };
    const float limit = greatest_likeness * product_of(samples, samples);
    for (size_t lag = FIRST_LAG; lag < FIRST_LAG + LAGS; lag++) {
        if (product_of(samples, samples + lag) > limit) {
            return true;
        }
    }
    return false;
}

bool sounds_like_data(const float *samples, const Spectrum *spectrum)
{
    return has_steady_height(samples) && !repeats_itself(samples) &&
           spectrum_peak(spectrum, lowest_hz, highest_hz).prominence > least_prominence &&
           spectrum_power(spectrum, lowest_hz, LISTENING_RATE) >
               0.75 * spectrum_power(spectrum, 0, LISTENING_RATE);
}
