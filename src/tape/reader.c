/* Sound to a tape for the deck. Where the machine's own code is heard, and in the tones beside it,
 * the pulses are made anew, clean and at the right speed. The rest is taken edge by edge, for
 * programs that have their own loaders. */
#include <math.h>
#include <stdlib.h>

#include "base/message.h"
#include "core/machine_type.h"
#include "tape/follower.h"
#include "tape/format.h"
#include "tape/framed.h"
#include "tape/intake.h"
#include "tape/slicer.h"

struct Kit8TapeReader {
    const TapeCode *code; /* or NULL */
    Intake *intake;
    Slicer *slicer;
    Follower *follower;
    bool is_full;
    TapeBits bits;
    ARRAY_OF(Interlude) interludes;
};

Kit8TapeReader *kit8_tape_reader_new(const Kit8MachineInfo *machine)
{
    const TapeFormat *format = machine ? machine_type_of(machine)->programming->tape : NULL;
    return duplicate(&(Kit8TapeReader){.code = format ? &format->code : NULL},
                     sizeof(Kit8TapeReader));
}

static void take_bit(void *context, size_t code, TapeBit bit)
{
    (void)code;
    ARRAY_ADD(((Kit8TapeReader *)context)->bits, bit);
}

static void take_interlude(void *context, Interlude interlude)
{
    ARRAY_ADD(((Kit8TapeReader *)context)->interludes, interlude);
}

static void take_recorded(void *context, const float *samples, size_t count)
{
    Kit8TapeReader *reader = context;
    reader->is_full = reader->is_full || !slicer_add(reader->slicer, samples, count);
}

static void take_filtered(void *context, const float *samples, size_t count)
{
    const Kit8TapeReader *reader = context;
    if (reader->follower) {
        follower_add(reader->follower, samples, count);
    }
}

bool kit8_tape_reader_listen(void *reader, const Kit8Sound *sound, Kit8Error *error)
{
    Kit8TapeReader *self = reader;
    if (!self->intake) {
        self->intake = intake_new(sound, (IntakeSinks){self, take_recorded, take_filtered}, error);
        if (!self->intake) {
            return false;
        }
        self->slicer = slicer_new(sound->rate);
        self->follower = self->code ? follower_new(&self->code, 1,
                                                   (FollowerSinks){self, take_bit, take_interlude})
                                    : NULL;
    }
    return intake_add(self->intake, sound, error) &&
           (!self->is_full ||
            kit8_fail(error, KIT8_BAD_INPUT,
                      MESSAGE("tape-too-long",
                              "a tape holds at most %d minutes and %d pulses; cut the recording"),
                      KIT8_TAPE_SECONDS_LIMIT / 60, KIT8_TAPE_PULSE_LIMIT));
}

typedef struct Restorer {
    const Kit8TapeReader *reader;
    const Kit8Tape *raw;
    size_t pulse;
    uint64_t pulse_start;
    size_t interlude;
    Kit8Tape *tape;
} Restorer;

static uint64_t ticks_of(uint32_t time)
{
    return rescale(time, LISTENING_RATE, TICKS_PER_SECOND);
}

static void copy_pulses(Restorer *restorer, uint32_t from, uint32_t to)
{
    const Kit8Tape *raw = restorer->raw;
    const uint64_t start = restorer->tape->ticks;
    for (; restorer->pulse < raw->pulses.count; restorer->pulse++) {
        const Pulse pulse = raw->pulses.items[restorer->pulse];
        const uint64_t end = restorer->pulse_start + pulse.ticks;
        tape_extend(restorer->tape, pulse.level,
                    start + later(earlier(end, ticks_of(to)), ticks_of(from)) - ticks_of(from));
        if (end > ticks_of(to)) {
            break;
        }
        restorer->pulse_start = end;
    }
}

/* The code's tone that a steady one must be; 0 if there is none. A level code's is its lead. */
static double tone_of_code(const TapeCode *code, double hz)
{
    const double tones[2] = {code_is_level(code) ? LISTENING_RATE / code_length(code, 0)
                                                 : code->mark_hz,
                             code->space_hz};
    for (int i = 0; i < 2 && (code_is_level(code) || code->space_hz > 0); i++) {
        if (fabs(hz - tones[i]) < 0.1 * tones[i]) {
            return tones[i];
        }
    }
    return 0;
}

/* Between two runs of bits, whose speeds are given. What the search has heard at the very ends is
 * mixed with them, and is taken to be what lies next to it. */
static void restore_pause(Restorer *restorer, uint32_t from, uint32_t to, const double speeds[2])
{
    const Kit8TapeReader *reader = restorer->reader;
    const Interlude *heard = reader->interludes.items;
    const size_t count = reader->interludes.count;
    size_t first = restorer->interlude;
    while (first < count && heard[first].at < from) {
        first++;
    }
    size_t end = first;
    while (end < count && heard[end].end <= to) {
        end++;
    }
    restorer->interlude = end;
    for (size_t i = first; from < to; i++) {
        const uint32_t until = i + 1 < end ? heard[i + 1].at : to;
        const double microseconds = 1e6 * (until - from) / LISTENING_RATE;
        const bool is_short = i >= end;
        double tone = 0;
        double speed = 1;
        for (int side = 1; side >= 0 && tone == 0 && !is_short; side--) {
            speed = speeds[side];
            tone = tone_of_code(reader->code, heard[i].tone_hz / speed);
        }
        if (tone > 0 && code_is_level(reader->code)) {
            tape_add_bits(restorer->tape, reader->code, 0,
                          (size_t)(microseconds * speed * tone / 1e6));
        } else if (tone > 0) {
            tape_add_tone(restorer->tape, tone, microseconds * speed);
        } else if (is_short || heard[i].is_quiet ||
                   (i + 3 >= end && speeds[1] < INFINITY && code_has_silence(reader->code))) {
            tape_add_silence(restorer->tape, microseconds, NULL);
        } else {
            copy_pulses(restorer, from, until);
        }
        from = until;
    }
}

static Kit8Tape *restore(const Kit8TapeReader *reader, const Kit8Tape *raw)
{
    const Span all = {reader->bits.items, reader->bits.count};
    Restorer restorer = {reader, raw, .tape = tape_new()};
    double speeds[2] = {INFINITY, INFINITY};
    uint32_t time = 0;
    for (size_t first = 0, end = 0; first < all.count; first = end) {
        do {
            end++;
        } while (end < all.count && !follows_gap(&all.bits[end]));
        first += framed_false_start(reader->code, span_part(all, first, end));
        speeds[1] = span_speed(span_part(all, first, end), reader->code);
        restore_pause(&restorer, time, all.bits[first].at, speeds);
        for (size_t i = first; i < end; i++) {
            tape_add_bits(restorer.tape, reader->code, all.bits[i].value, 1);
        }
        time = bit_end(&all.bits[end - 1]);
        speeds[0] = speeds[1];
    }
    speeds[1] = INFINITY;
    restore_pause(&restorer, time, (uint32_t)rescale(raw->ticks, TICKS_PER_SECOND, LISTENING_RATE),
                  speeds);
    return restorer.tape;
}

Kit8Tape *kit8_tape_reader_finish(Kit8TapeReader *reader)
{
    intake_finish(reader->intake);
    follower_finish(reader->follower);
    Kit8Tape *tape = reader->slicer ? slicer_finish(reader->slicer) : tape_new();
    if (reader->bits.count > 0) {
        Kit8Tape *restored = restore(reader, tape);
        kit8_tape_free(tape);
        tape = restored;
    }
    free(reader->bits.items);
    free(reader->interludes.items);
    free(reader);
    return tape;
}
