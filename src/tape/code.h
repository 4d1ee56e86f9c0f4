/* How a machine puts bits on tape, and bits as they come off it.
 *
 * Every code is a mark and then a space for each bit, whose lengths tell its value. The codes
 * differ in what carries them: two tones, a tone and silence, or the level itself. */
#ifndef TAPE_CODE_H
#define TAPE_CODE_H

#include "base/base.h"

/* Any sound is brought to this rate, and times on a recording count its samples. */
enum { LISTENING_RATE = 16000 };

typedef struct TapeCode {
    double mark_hz;  /* 0 if a mark is the high level, and a space the low one */
    double space_hz; /* 0 for silence */
    double mark_us[2];
    double space_us[2];
    bool space_varies; /* from one writer to the next */

    /* A byte is this start bit, eight bits, and this stop bit. */
    int start_bit; /* or NO_BIT */
    int stop_bit;
    bool is_lowest_first;
} TapeCode;

enum { NO_BIT = -1 };

static inline bool code_is_level(const TapeCode *code)
{
    return code->mark_hz == 0;
}

static inline bool code_has_silence(const TapeCode *code)
{
    return code->mark_hz > 0 && code->space_hz == 0;
}

static inline size_t code_frame_size(const TapeCode *code)
{
    return 8U + (code->start_bit != NO_BIT) + (code->stop_bit != NO_BIT);
}

/* In samples, at the right speed. */
static inline double code_length(const TapeCode *code, int value)
{
    return (code->mark_us[value] + code->space_us[value]) * LISTENING_RATE / 1e6;
}

/* Sureness is about the natural logarithm of the odds. A bit below SURE is in doubt. */
enum { SURE = 9, SUREST = 100 };

typedef struct TapeBit {
    uint32_t at;
    uint16_t length;
    uint8_t value;
    uint8_t sureness;
} TapeBit;

static inline uint32_t bit_end(const TapeBit *bit)
{
    return bit->at + bit->length;
}

/* Whether some of the signal was lost between this bit and the one before it. */
static inline bool follows_gap(const TapeBit *bit)
{
    return bit->at > bit_end(bit - 1);
}

typedef ARRAY_OF(TapeBit) TapeBits;

/* Bits that belong to someone else. */
typedef struct Span {
    const TapeBit *bits;
    size_t count;
} Span;

static inline Span span_part(Span span, size_t first, size_t end)
{
    return (Span){span.bits + first, end - first};
}

/* From the end of the bit before this one to its start; `index` is at least 1. */
static inline double span_pause(Span span, size_t index)
{
    return (double)(span.bits[index].at - bit_end(&span.bits[index - 1])) / LISTENING_RATE;
}

/* How long its bits are, over how long they should be. */
double span_slowness(Span span, const TapeCode *code);
/* Of the tape, over the right speed. A level code's is that of its zeros, which its lead has too.
 */
double span_speed(Span span, const TapeCode *code);
/* Bit `index` of the frame for a byte. */
int code_frame_bit(const TapeCode *code, uint8_t byte, size_t index);

/* Writing. What does not fit on the tape is left out, and tape_add_silence() then fails. */

void tape_add_tone(Kit8Tape *tape, double hz, double microseconds);
void tape_add_bits(Kit8Tape *tape, const TapeCode *code, int value, size_t count);
void tape_add_bytes(Kit8Tape *tape, const TapeCode *code, const uint8_t *bytes, size_t size);
bool tape_add_silence(Kit8Tape *tape, double microseconds, Kit8Error *error);

#endif
