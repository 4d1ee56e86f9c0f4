#include "chips/voice.h"

#include <math.h>

/* clang-format off */
const Allophone allophones[VOICE_ALLOPHONES] = {
    {"PA1",  10}, {"PA2", 30}, {"PA3", 50}, {"PA4", 100}, {"PA5", 200},
    {"OY",  290, {550,  850, 2450}, {360, 1950, 2550}, 100},
    {"AY",  170, {720, 1200, 2500}, {380, 1950, 2550}, 100},
    {"EH",   50, {540, 1800, 2500}, {0}, 100},
    {"KK3",  80, {350, 1400, 2300}, {0},   0, 35, 60, 1500, 35},
    {"PP",  150, {400, 1000, 2200}, {0},   0, 35, 35,  900, 60},
    {"JH",  100, {260, 1850, 2650}, {0},  45,  0, 55, 2700, 35},
    {"NN1", 170, {260, 1450, 2600}, {0},  55},
    {"IH",   50, {400, 1950, 2550}, {0}, 100},
    {"TT2", 100, {380, 1700, 2650}, {0},   0, 30, 70, 4000, 45},
    {"RR1", 130, {320, 1050, 1380}, {420, 1200, 1600}, 80},
    {"AX",   50, {620, 1220, 2500}, {0}, 100},
    {"MM",  180, {250, 1000, 2200}, {0},  55},
    {"TT1",  80, {380, 1700, 2650}, {0},   0, 10, 70, 4300, 50},
    {"DH1", 140, {280, 1350, 2550}, {0},  50,  0, 12, 4500},
    {"IY",  170, {280, 2250, 2950}, {0}, 100},
    {"EY",  200, {500, 1800, 2500}, {330, 2150, 2700}, 100},
    {"DD1",  50, {240, 1650, 2600}, {0},  50,  0, 40, 3700, 60},
    {"UW1",  60, {320, 1300, 2250}, {310, 950, 2250}, 100},
    {"AO",   70, {580,  860, 2450}, {0}, 100},
    {"AA",   60, {730, 1100, 2450}, {0}, 100},
    {"YY2", 130, {260, 2150, 3000}, {320, 2000, 2700}, 80},
    {"AE",   80, {670, 1700, 2430}, {0}, 100},
    {"HH1",  90, {480, 1800, 2550}, {0},   0, 45},
    {"BB1",  40, {220,  950, 2150}, {0},  50,  0, 20,  900, 60},
    {"TH",  130, {320, 1350, 2550}, {0},   0,  5, 14, 4600},
    {"UH",   70, {440, 1030, 2250}, {0}, 100},
    {"UW2", 170, {330, 1000, 2250}, {300, 850, 2250}, 100},
    {"AW",  250, {700, 1300, 2500}, {420, 900, 2350}, 100},
    {"DD2",  80, {240, 1650, 2600}, {0},  55,  0, 45, 3700, 65},
    {"GG3", 120, {240, 1600, 2200}, {0},  50,  0, 40, 1800, 70},
    {"VV",  130, {240, 1100, 2100}, {0},  50,  0, 12, 3500},
    {"GG1",  80, {230, 2050, 2750}, {0},  50,  0, 45, 2600, 65},
    {"SH",  120, {300, 1850, 2700}, {0},   0,  0, 70, 2700},
    {"ZH",  130, {280, 1850, 2700}, {0},  45,  0, 45, 2700},
    {"RR2",  80, {350, 1100, 1450}, {0},  85},
    {"FF",  110, {340, 1100, 2100}, {0},   0,  8, 16, 3500},
    {"KK2", 140, {330, 1700, 2300}, {0},   0, 25, 60, 1900, 55},
    {"KK1", 120, {300, 2000, 2750}, {0},   0, 35, 60, 2600, 45},
    {"ZZ",  150, {250, 1450, 2600}, {0},  45,  0, 45, 4800},
    {"NG",  200, {260, 2000, 2650}, {0},  55},
    {"LL",   80, {330, 1080, 2850}, {0},  80},
    {"WW",  140, {290,  620, 2150}, {360, 800, 2250}, 80},
    {"XR",  250, {520, 1800, 2500}, {450, 1300, 1600}, 100},
    {"WH",  150, {300,  650, 2150}, {360, 800, 2250}, 35, 35},
    {"YY1",  90, {260, 2150, 3000}, {300, 1900, 2500}, 85},
    {"CH",  150, {330, 1850, 2750}, {0},   0,  0, 75, 2800, 40},
    {"ER1", 110, {480, 1350, 1680}, {0}, 100},
    {"ER2", 210, {490, 1350, 1700}, {430, 1300, 1550}, 100},
    {"OW",  170, {540, 1050, 2350}, {420, 820, 2300}, 100},
    {"DH2", 180, {280, 1350, 2550}, {0},  55,  0, 12, 4500},
    {"SS",   60, {320, 1450, 2600}, {0},   0,  0, 60, 4800},
    {"NN2", 140, {260, 1400, 2600}, {0},  60},
    {"HH2", 130, {560, 1050, 2450}, {0},   0, 45},
    {"OR",  240, {520,  820, 2350}, {480, 1150, 1600}, 100},
    {"AR",  200, {700, 1150, 2400}, {500, 1280, 1650}, 100},
    {"YR",  250, {320, 2100, 2850}, {440, 1350, 1650}, 100},
    {"GG2",  80, {240, 1450, 2200}, {0},  50,  0, 45, 1500, 65},
    {"EL",  140, {460,  950, 2600}, {380, 850, 2800}, 85},
    {"BB2",  60, {220,  950, 2150}, {0},  55,  0, 25,  900, 60},
};
/* clang-format on */

enum { PITCH_PERIOD = VOICE_RATE / 110, OPEN_SAMPLES = PITCH_PERIOD / 3, FOURTH_FORMANT = 3400 };

static const float pi = 3.14159265F;
/* The share of the way to its target that a value goes in one sample. */
static const float formant_slew = 1 / (0.012F * VOICE_RATE);
static const float level_slew = 1 / (0.004F * VOICE_RATE);

/* Its gain at 0 Hz is 1. */
static float resonate(Resonator *resonator, float input, float hz, float bandwidth)
{
    const float radius = expf(-pi * bandwidth / VOICE_RATE);
    const float b = 2 * radius * cosf(2 * pi * hz / VOICE_RATE);
    const float c = -radius * radius;
    const float output = (1 - b - c) * input + b * resonator->last + c * resonator->before;
    resonator->before = resonator->last;
    resonator->last = fabsf(output) < 1e-12F ? 0 : output;
    return output;
}

static void approach(float *value, float target, float slew)
{
    *value = fabsf(target - *value) < 1e-5F ? target : *value + slew * (target - *value);
}

static void move_mouth(Voice *voice, const Allophone *allophone, float progress)
{
    const float glide = fminf(1, fmaxf(0, 1.6F * progress - 0.4F));
    for (int i = 0; i < VOICE_FORMANTS && allophone->from[i]; i++) {
        const float from = allophone->from[i];
        const float target =
            allophone->to[i] ? from + glide * ((float)allophone->to[i] - from) : from;
        approach(&voice->formants[i], target,
                 voice->buzz + voice->breath < 0.01F ? 1 : formant_slew);
    }
    /* A stop is shut at first, with a murmur if it is voiced; then its burst dies away. */
    const float closure = (float)allophone->closure / 100;
    const bool is_shut = progress < closure;
    const float burst = closure > 0 ? (1 - progress) / (1 - closure) : 1;
    approach(&voice->buzz, (float)allophone->buzz / (is_shut ? 300.0F : 100.0F), level_slew);
    approach(&voice->breath, is_shut ? 0 : (float)allophone->breath / 100, level_slew);
    approach(&voice->hiss, is_shut ? 0 : (float)allophone->hiss / 100 * burst * burst,
             2 * level_slew);
}

float voice_sample(Voice *voice, const Allophone *allophone, float progress)
{
    static const float bandwidths[VOICE_FORMANTS] = {80, 100, 150};
    move_mouth(voice, allophone, progress);
    voice->noise = voice->noise * 1664525 + 1013904223;
    voice->phase = (voice->phase + 1) % PITCH_PERIOD;
    const float noise = (float)(voice->noise >> 16) / 32768 - 1;
    /* The slope of the air's flow, which swells while the glottis is open and then stops short. */
    const float open = (float)voice->phase / (OPEN_SAMPLES + 0.5F);
    const float pulse = open < 1 ? open * (2 - 3 * open) : 0;
    float sound = 0.3F * voice->buzz * pulse + 0.12F * voice->breath * noise;
    for (int i = 0; i < VOICE_FORMANTS; i++) {
        sound = resonate(&voice->resonators[i], sound, voice->formants[i], bandwidths[i]);
    }
    Resonator *fourth = &voice->resonators[VOICE_FORMANTS];
    sound = resonate(fourth, sound, FOURTH_FORMANT, 300);
    sound += 7 * (fourth->last - fourth->before); /* the treble that higher formants would give */
    Resonator *hiss = &voice->resonators[VOICE_FORMANTS + 1];
    const float hiss_hz = allophone->hiss_hz ? (float)allophone->hiss_hz : FOURTH_FORMANT;
    resonate(hiss, voice->hiss * noise, hiss_hz, 700);
    return tanhf(sound + 500 / hiss_hz * (hiss->last - hiss->before));
}

static void resonator_fields(Fields *fields, Resonator *resonator)
{
    FIELD_REAL(fields, resonator, last, -1e6, 1e6);
    FIELD_REAL(fields, resonator, before, -1e6, 1e6);
}

void voice_fields(Fields *fields, Voice *voice)
{
    fields_reals(fields, "formants",
                 FIELD_LIST(voice->formants[0], VOICE_FORMANTS, sizeof(float), UINT32_MAX), 0,
                 VOICE_RATE);
    FIELD_REAL(fields, voice, buzz, 0, 2);
    FIELD_REAL(fields, voice, breath, 0, 2);
    FIELD_REAL(fields, voice, hiss, 0, 2);
    FIELD_UP_TO(fields, voice, phase, PITCH_PERIOD);
    FIELD(fields, voice, noise);
    FIELD_GROUPS(fields, voice, resonators, resonator_fields);
}
