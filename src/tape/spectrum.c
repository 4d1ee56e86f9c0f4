#include "tape/spectrum.h"

#include <math.h>

static const double pi = 3.14159265358979323846;
static const double bin_hz = (double)LISTENING_RATE / SPECTRUM_POINTS;
static const double tape_lowest_hz = 450;
static const double tape_highest_hz = 4900;
static const float faintest_power = 1e-10F;

void analyser_init(Analyser *analyser)
{
    for (int i = 0; i < SPECTRUM_POINTS; i++) {
        const double turn = 2 * pi * i / SPECTRUM_POINTS;
        analyser->window[i] = (float)(0.5 - 0.5 * cos(turn));
        analyser->reversed[i] = 0;
        for (int bit = 1; bit < SPECTRUM_POINTS; bit *= 2) {
            analyser->reversed[i] = (uint8_t)(analyser->reversed[i] << 1 | ((i & bit) != 0));
        }
        if (i < SPECTRUM_BINS) {
            analyser->cosines[i] = (float)cos(turn);
            analyser->sines[i] = (float)-sin(turn);
        }
    }
}

/* The fast Fourier transform, of points in bit-reversed order. */
static void transform(const Analyser *analyser, float *real, float *imaginary)
{
    for (size_t half = 1; half < SPECTRUM_POINTS; half *= 2) {
        for (size_t turn = 0; turn < half; turn++) {
            const float cosine = analyser->cosines[turn * (SPECTRUM_BINS / half)];
            const float sine = analyser->sines[turn * (SPECTRUM_BINS / half)];
            for (size_t i = turn; i < SPECTRUM_POINTS; i += 2 * half) {
                const float x = real[i + half] * cosine - imaginary[i + half] * sine;
                const float y = real[i + half] * sine + imaginary[i + half] * cosine;
                real[i + half] = real[i] - x;
                imaginary[i + half] = imaginary[i] - y;
                real[i] += x;
                imaginary[i] += y;
            }
        }
    }
}

/* One transform takes two stretches, as its real and its imaginary part. The sum of their powers
 * is that of a bin and its mirror image. */
Spectrum spectrum_of(const Analyser *analyser, const float *samples, size_t count)
{
    Spectrum spectrum = {{0}};
    for (size_t at = 0; at < count; at += (size_t)2 * SPECTRUM_POINTS) {
        float real[SPECTRUM_POINTS];
        float imaginary[SPECTRUM_POINTS];
        for (size_t i = 0; i < SPECTRUM_POINTS; i++) {
            const size_t from = analyser->reversed[i];
            real[i] = analyser->window[from] * samples[at + from];
            imaginary[i] = analyser->window[from] * samples[at + SPECTRUM_POINTS + from];
        }
        transform(analyser, real, imaginary);
        for (size_t i = 1; i < SPECTRUM_POINTS; i++) {
            spectrum.power[earlier(i, SPECTRUM_POINTS - i) % SPECTRUM_BINS] +=
                real[i] * real[i] + imaginary[i] * imaginary[i];
        }
    }
    return spectrum;
}

static int bin_of(double hz)
{
    return (int)fmin(fmax(3, round(hz / bin_hz)), SPECTRUM_BINS - 4);
}

static float median_of(const float *values, int count)
{
    float sorted[SPECTRUM_BINS] = {0};
    for (int i = 0; i < count; i++) {
        int place = i;
        for (; place > 0 && sorted[place - 1] > values[i]; place--) {
            sorted[place] = sorted[place - 1];
        }
        sorted[place] = values[i];
    }
    return sorted[count / 2];
}

static double sum_of(const Spectrum *spectrum, int first, int last)
{
    double sum = 0;
    for (int bin = first; bin <= last; bin++) {
        sum += spectrum->power[bin];
    }
    return sum;
}

double spectrum_power(const Spectrum *spectrum, double lowest_hz, double highest_hz)
{
    return sum_of(spectrum, (int)fmin(SPECTRUM_BINS, ceil(lowest_hz / bin_hz)),
                  (int)fmin(SPECTRUM_BINS, ceil(highest_hz / bin_hz)) - 1);
}

bool spectrum_is_dull(const Spectrum *spectrum)
{
    static const double middle_hz = 1500;
    return spectrum_power(spectrum, tape_lowest_hz, middle_hz) >
           spectrum_power(spectrum, middle_hz, tape_highest_hz);
}

Spectrum spectrum_brightened(const Spectrum *spectrum)
{
    const float corner = (float)bin_of(3500);
    Spectrum bright;
    for (int bin = 0; bin < SPECTRUM_BINS; bin++) {
        const float gain = (float)(bin * bin) / ((float)(bin * bin) + corner * corner);
        bright.power[bin] = spectrum->power[bin] * gain * gain * gain;
    }
    return bright;
}

Peak spectrum_peak(const Spectrum *spectrum, double lowest_hz, double highest_hz)
{
    const float *power = spectrum->power;
    const int first = bin_of(lowest_hz);
    const int last = bin_of(highest_hz);
    int top = first;
    for (int bin = first; bin <= last; bin++) {
        top = power[bin] > power[top] ? bin : top;
    }
    const double below = logf(power[top - 1] + faintest_power);
    const double above = logf(power[top + 1] + faintest_power);
    const double middle = logf(power[top] + faintest_power);
    if (middle <= below || middle <= above) { /* only the flank of something else */
        return (Peak){.hz = top * bin_hz};
    }
    return (Peak){
        .hz = (top + (above - below) / (2 * (2 * middle - above - below))) * bin_hz,
        .prominence = power[top] / (median_of(power + first, last - first + 1) + faintest_power),
        .share =
            sum_of(spectrum, top - 2, top + 2) /
            (sum_of(spectrum, bin_of(tape_lowest_hz), bin_of(tape_highest_hz)) + faintest_power),
    };
}
