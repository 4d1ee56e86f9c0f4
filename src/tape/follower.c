#include "tape/follower.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tape/activity.h"
#include "tape/pulse_lengths.h"
#include "tape/spectrum.h"
#include "tape/tuning.h"

/* The search looks at two hops of sound, and moves on by one. Once it has found a code, reading
 * starts LOOK_BACK earlier, where the search may have missed its first bits. */
enum { HOP = 2048, WINDOW = 2 * HOP, LOOK_BACK = 2 * HOP, LONGEST_GUARD = 1536 };
enum { LOOK_AHEAD = LOOK_BACK + HOP };
enum { KEPT = LOOK_BACK + LONGEST_GUARD, CAPACITY = KEPT + 4 * STRETCH_LIMIT };
enum {
    BITS_TO_LOCK = 10,
    BITS_TO_RESUME = 4,
    FEWEST_CHANGES = 6,
    REMEMBERED = 20 * LISTENING_RATE
};

static const double pi = 3.14159265358979323846;
static const double least_prominence = 3;
static const double share_of_tone = 0.5;
static const double share_of_noisy_lead = 0.8;
static const double share_of_pure_tone = 0.96;

typedef struct Track {
    Tuning tuning; /* as it was last followed */
    int64_t end;   /* of its last bit */
    bool has_bits;
} Track;

struct Follower {
    FollowerSinks sinks;
    Track tracks[CODE_LIMIT];
    size_t count;
    Track *followed;   /* NULL while searching */
    size_t stretches;  /* since it was found */
    int64_t at;        /* all before this has been read */
    int64_t searched;  /* where the search goes on at the earliest */
    double last_tone;  /* just before `at`, in Hz; or 0 */
    Spectrum spectrum; /* of the hop at `spectrum_at` */
    int64_t spectrum_at;

    float samples[CAPACITY];
    int64_t first; /* the time of samples[0] */
    int64_t end;
    Analyser analyser;
    Tuner tuner;
};

Follower *follower_new(const TapeCode *const *codes, size_t count, FollowerSinks sinks)
{
    Follower *follower = allocate(sizeof *follower);
    follower->sinks = sinks;
    follower->count = earlier(count, CODE_LIMIT);
    follower->first = -KEPT;
    follower->spectrum_at = -1;
    for (size_t i = 0; i < follower->count; i++) {
        follower->tracks[i].tuning = tuning_start(codes[i], 1);
    }
    analyser_init(&follower->analyser);
    return follower;
}

static const float *samples_at(const Follower *follower, int64_t time)
{
    return follower->samples + (time - follower->first);
}

static int64_t greater(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

/* Searching */

typedef struct Attempt {
    Tuning tuning;
    Verdict verdict;
} Attempt;

static Attempt attempt(Follower *follower, Tuning tuning)
{
    return (Attempt){
        tuning, tuning_try(&follower->tuner, &tuning, samples_at(follower, follower->at), WINDOW)};
}

/* A steady tone fits a level code too, so that needs bits of both values, or to have just been
 * there. */
static bool holds(const Attempt *tried, bool was_there)
{
    const Verdict *verdict = &tried->verdict;
    if (!code_is_level(tried->tuning.code)) {
        return verdict->longest >= BITS_TO_LOCK && verdict->misfits == 0;
    }
    return verdict->longest >= (size_t)3 * BITS_TO_LOCK && verdict->misfits < 2 &&
           (was_there ? verdict->ones : verdict->changes) >= FEWEST_CHANGES;
}

/* `tried` must be the last attempt. */
static Attempt improved(Follower *follower, Attempt tried)
{
    enum { ROUNDS = 3 };
    for (int round = 0; round < ROUNDS && tried.verdict.longest >= BITS_TO_LOCK / 2; round++) {
        tuning_improve(&follower->tuner, &tried.tuning);
        tried = attempt(follower, tried.tuning);
    }
    return tried;
}

/* Keeps in `best` what holds, and fits better by more than chance. */
static void consider(Attempt *best, Attempt tried, bool was_there)
{
    if (holds(&tried, was_there) && tried.tuning.knows_space &&
        tried.verdict.score > best->verdict.score * 1.005) {
        *best = tried;
    }
}

/* The phase is tried in quarter turns, which include the other polarity. */
static void try_level_code(Follower *follower, Tuning tuning, Attempt *best)
{
    Attempt turned = attempt(follower, tuning);
    if (turned.verdict.ones == 0) {
        return;
    }
    tuning_improve(&follower->tuner, &tuning);
    for (int quarter = 0; quarter < 4; quarter++) {
        tuning.phase += pi / 2;
        const Attempt tried = attempt(follower, tuning);
        turned = tried.verdict.score > turned.verdict.score ? tried : turned;
    }
    if (holds(&turned, false)) {
        consider(best, improved(follower, attempt(follower, turned.tuning)), false);
    }
}

/* Measured lengths are freer than the usual ones, so where they are alike they must fit better. */
static double handicap_of(const Tuning *tuning)
{
    return tuning->has_own_lengths && !pulse_lengths_are_unusual(tuning) ? 0.02 : 0;
}

static void try_own_lengths(Follower *follower, const TapeCode *code, Attempt *best)
{
    Tuning tuning = tuning_start(code, 1);
    if (pulse_lengths_measure(&follower->tuner.evidence, samples_at(follower, follower->at), WINDOW,
                              &tuning)) {
        Attempt tried = improved(follower, attempt(follower, tuning));
        tried.verdict.score -= handicap_of(&tuning);
        consider(best, tried, false);
    }
}

/* Blurred, a very short space would vanish. The freer a fit is, the better it must be. */
static void try_other_spaces(Follower *follower, Tuning tuning, Attempt *best)
{
    static const double handicaps[] = {0.02, 0.15};
    static const double least_score = 0.22;
    tuning.knows_space = false;
    for (size_t i = 0; i < COUNT_OF(handicaps); i++, tuning.blur = 1) {
        Attempt tried = improved(follower, attempt(follower, tuning));
        tried.verdict.score -= handicaps[i];
        if (tried.verdict.score > least_score) {
            consider(best, tried, false);
        }
    }
}

static void try_speed(Follower *follower, const TapeCode *code, double speed, Attempt *best)
{
    Tuning tuning = tuning_start(code, speed);
    if (speed < slowest_tape || speed > fastest_tape ||
        (best->tuning.code && fabs(speed / best->tuning.speed - 1) < 0.02 &&
         !code_is_level(code))) {
        return;
    }
    if (code_is_level(code)) {
        try_level_code(follower, tuning, best);
        return;
    }
    consider(best, improved(follower, attempt(follower, tuning)), false);
    if (code->space_varies) {
        try_other_spaces(follower, tuning, best);
    }
}

/* Its speed is guessed from the last time it was there, from the tone before, and from the tones
 * that sound now. `best` has no code if it does not fit. Returns whether any such tone stands out.
 */
static bool try_code(Follower *follower, const Track *track, const Spectrum *spectrum,
                     Attempt *best)
{
    const TapeCode *code = track->tuning.code;
    const bool is_level = code_is_level(code);
    const double tones[2] = {is_level ? LISTENING_RATE / code_length(code, 0) : code->mark_hz,
                             is_level ? LISTENING_RATE / code_length(code, 1) : code->space_hz};
    bool stands_out = false;
    double share = 0;
    if (track->has_bits && follower->at - track->end < REMEMBERED) {
        const bool was_there = follower->at - track->end < LISTENING_RATE / 2;
        const Attempt again = attempt(follower, track->tuning);
        /* After its own steady tone, a code of two tones may go on for a single byte. */
        if (!is_level && code->space_hz > 0 && again.verdict.longest >= BITS_TO_RESUME &&
            fabs(follower->last_tone / (tones[0] * track->tuning.speed) - 1) < 0.06) {
            *best = again;
        }
        consider(best, again, was_there);
        if (best->tuning.code && was_there) {
            return true;
        }
    }
    if (is_level) {
        try_speed(follower, code, follower->last_tone / tones[0], best);
    }
    /* In a dull recording, the overtones of the sawtooth under the bursts can hide their tone. */
    const Spectrum heard = code_has_silence(code) && spectrum_is_dull(spectrum)
                               ? spectrum_brightened(spectrum)
                               : *spectrum;
    for (int i = 0; i < 2 && tones[i] > 0; i++) {
        const Peak peak = spectrum_peak(&heard, tones[i] * slowest_tape, tones[i] * fastest_tape);
        const bool is_new = !is_level || fabs(peak.hz / follower->last_tone - 1) > 0.02;
        if (peak.prominence >= least_prominence && peak.share > 0.03) {
            stands_out = true;
            share = fmax(share, peak.share);
            try_speed(follower, code, is_new ? peak.hz / tones[i] : 0, best);
        }
    }
    if (is_level && stands_out && !best->tuning.code && share < share_of_noisy_lead) {
        try_own_lengths(follower, code, best);
    }
    return stands_out;
}

/* Two tones look like a level code too, so codes with tones go first. Returns whether anything
 * stands out from the noise. */
static bool try_codes(Follower *follower, const Spectrum *spectrum)
{
    bool stands_out = false;
    const size_t count = follower->count;
    for (size_t i = 0; i < 2 * count && !follower->followed; i++) {
        Track *track = &follower->tracks[i < count ? i : i - count];
        Attempt best = {0};
        if (code_is_level(track->tuning.code) == (i >= count)) {
            stands_out |= try_code(follower, track, spectrum, &best);
        }
        if (best.tuning.code) {
            track->tuning = best.tuning;
            follower->followed = track;
            follower->stretches = 0;
        }
    }
    return stands_out;
}

static Spectrum spectrum_at(Follower *follower, int64_t time)
{
    if (follower->spectrum_at != time) {
        follower->spectrum = spectrum_of(&follower->analyser, samples_at(follower, time), HOP);
        follower->spectrum_at = time;
    }
    return follower->spectrum;
}

static bool has_just_ended(const Follower *follower)
{
    bool found = false;
    for (const Track *track = follower->tracks; track < follower->tracks + follower->count;
         track++) {
        found |= track->has_bits && follower->at - track->end < LISTENING_RATE / 2;
    }
    return found;
}

static void search(Follower *follower)
{
    const Spectrum first = spectrum_at(follower, follower->at);
    Spectrum both = spectrum_at(follower, follower->at + HOP);
    for (size_t i = 0; i < SPECTRUM_BINS; i++) {
        both.power[i] += first.power[i];
    }
    const Peak tone = spectrum_peak(&first, 500, 4800);
    const bool is_pure = spectrum_peak(&both, 500, 4800).share > share_of_pure_tone;
    const bool stands_out = (is_pure && !has_just_ended(follower)) || try_codes(follower, &both);
    follower->last_tone = tone.share > share_of_tone ? tone.hz : 0;
    follower->searched = follower->at + HOP;
    if (follower->sinks.interlude) {
        follower->sinks.interlude(follower->sinks.context,
                                  (Interlude){(uint32_t)follower->at, (uint32_t)follower->searched,
                                              follower->last_tone, !stands_out});
    }
    if (follower->sinks.data && sounds_like_data(samples_at(follower, follower->at), &first)) {
        follower->sinks.data(follower->sinks.context, (uint32_t)follower->at);
    }
    follower->at = follower->followed ? greater(follower->at - LOOK_BACK, follower->followed->end)
                                      : follower->searched;
}

/* Following */

/* Stretches overlap, and a bit is taken from the first that has it well inside. */
static void pass_on(Follower *follower, size_t index, int64_t from, int64_t limit)
{
    Track *track = follower->followed;
    const Tuner *tuner = &follower->tuner;
    const Symbol *symbol = &tuner->trellis.symbols[index];
    const double step = tuner->evidence.step;
    const int64_t slack = (int64_t)(step * (STEPS_OF_SHORTEST - 0.5));
    const int64_t end = from + (int64_t)(step * symbol->end);
    int64_t start = from + (int64_t)(step * symbol->start);
    if (tuner->trust[index] <= 0 || start < follower->at - slack || end > limit ||
        end <= track->end) {
        return;
    }
    start = track->has_bits && start <= track->end + slack ? track->end : greater(start, 0);

    track->end = end;
    track->has_bits = true;
    follower->sinks.bit(follower->sinks.context, (size_t)(track - follower->tracks),
                        (TapeBit){(uint32_t)start, (uint16_t)(end - start), (uint8_t)symbol->value,
                                  tuner->sureness[index]});
}

/* Bits that all fit are data. Where only some do, it may as well be hiss, so the sound decides. */
static void report_data(Follower *follower, const Verdict *verdict, int64_t end)
{
    const size_t count = follower->tuner.trellis.count;
    const bool is_clear =
        verdict->longest > count - count / 8 && verdict->changes >= FEWEST_CHANGES;
    for (int64_t at = follower->at; follower->sinks.data && at < end; at += HOP / 2) {
        const float *samples = samples_at(follower, at);
        const Spectrum spectrum =
            is_clear ? (Spectrum){0} : spectrum_of(&follower->analyser, samples, ACTIVITY_WINDOW);
        if (is_clear || sounds_like_data(samples, &spectrum)) {
            follower->sinks.data(follower->sinks.context, (uint32_t)at);
        }
    }
}

/* The search may have settled on a code's lengths from its first few bits, or on lengths that only
 * nearly fit. So they are measured again a little further on, before any bit is passed on. */
static void check_lengths(Follower *follower, Track *track)
{
    Tuner *tuner = &follower->tuner;
    const float *samples = samples_at(follower, follower->at + LOOK_AHEAD);
    Tuning measured = tuning_start(track->tuning.code, 1);
    if (!pulse_lengths_measure(&tuner->evidence, samples, STRETCH_LIMIT, &measured)) {
        return;
    }
    Tuning rivals[2] = {track->tuning, measured};
    double scores[2];
    for (int i = 0; i < 2; i++) {
        tuning_try(tuner, &rivals[i], samples, STRETCH_LIMIT);
        tuning_improve(tuner, &rivals[i]);
        scores[i] =
            tuning_try(tuner, &rivals[i], samples, STRETCH_LIMIT).score - handicap_of(&rivals[i]);
    }
    if (scores[1] > scores[0]) {
        track->tuning = rivals[1];
    }
}

static void follow(Follower *follower)
{
    enum { CHECKED_STRETCHES = 2 };
    Track *track = follower->followed;
    if (code_is_level(track->tuning.code) && follower->stretches++ < CHECKED_STRETCHES) {
        check_lengths(follower, track);
    }
    Tuner *tuner = &follower->tuner;
    const Tuning *tuning = &track->tuning;
    const double longest = fmax(code_length(tuning->code, 0), code_length(tuning->code, 1));
    const int64_t guard = (int64_t)fmin(LONGEST_GUARD, fmax(256, 6 * longest / tuning->speed));
    const int64_t from = follower->at - guard;
    const int64_t limit = from + STRETCH_LIMIT - guard;
    const Verdict verdict = tuning_try(tuner, tuning, samples_at(follower, from), STRETCH_LIMIT);
    const bool is_lead = code_is_level(tuning->code) && verdict.ones == 0;
    if (!is_lead && verdict.misfits < 2 + verdict.ones / 100) {
        tuning_weigh(tuner, tuning);
        for (size_t i = 0; i < tuner->trellis.count; i++) {
            pass_on(follower, i, from, limit);
        }
        tuning_improve(tuner, &track->tuning);
    }
    report_data(follower, &verdict, track->end);
    if (track->end > limit - guard) {
        follower->at = track->end;
    } else {
        follower->at = greater(follower->searched, track->end);
        follower->followed = NULL;
        follower->last_tone = 0;
    }
}

static void read_on(Follower *follower)
{
    while (follower->at + LOOK_AHEAD + STRETCH_LIMIT <= follower->end) {
        (follower->followed ? follow : search)(follower);
    }
    const int64_t first = greater(follower->first, follower->at - KEPT);
    memmove(follower->samples, samples_at(follower, first),
            (size_t)(follower->end - first) * sizeof(float));
    follower->first = first;
}

void follower_add(void *follower, const float *samples, size_t count)
{
    Follower *self = follower;
    while (count > 0) {
        const size_t filled = (size_t)(self->end - self->first);
        const size_t taken = earlier(count, CAPACITY - filled);
        memcpy(self->samples + filled, samples, taken * sizeof(float));
        self->end += (int64_t)taken;
        samples += taken;
        count -= taken;
        if (filled + taken == CAPACITY) {
            read_on(self);
        }
    }
}

uint32_t follower_catch_up(Follower *follower)
{
    read_on(follower);
    return (uint32_t)greater(0, follower->at - LOOK_BACK);
}

void follower_finish(Follower *follower)
{
    static const float silence[LOOK_AHEAD + STRETCH_LIMIT + LOOK_BACK] = {0};
    if (follower) {
        follower_add(follower, silence, COUNT_OF(silence));
        read_on(follower);
        free(follower);
    }
}
