/* The AY-3-8910 sound chip: three tones, noise and an envelope.
 *
 * It is not clocked but caught up. Call ay8910_catch_up() before anything else at a new time. */
#ifndef CHIPS_AY8910_H
#define CHIPS_AY8910_H

#include "base/fields.h"

enum { AY_CHANNELS = 3, AY_REGISTERS = 16 };

/* The five dividers: the tones first. */
enum { AY_NOISE = AY_CHANNELS, AY_ENVELOPE, AY_DIVIDERS };

typedef struct Ay8910 {
    uint8_t registers[AY_REGISTERS];
    uint8_t selected;
    uint64_t tick;                   /* of eight clock cycles: how far it has run */
    uint64_t restarted[AY_DIVIDERS]; /* the tick at which each divider last did */
    bool tone_high[AY_CHANNELS];
    uint32_t noise;            /* the shift register */
    uint32_t noise_shifts_due; /* put off until someone listens */
    uint8_t envelope_steps;    /* since its start, from 0 to 47 */
    float output;              /* each channel adds 0 to 1 */
} Ay8910;

/* Takes each change of the output. */
typedef struct AySink {
    void (*step)(void *context, Cycle cycle, float step); /* NULL while nobody listens */
    void *context;
} AySink;

void ay8910_reset(Ay8910 *chip, Cycle now);
/* `now` is in cycles of the chip's clock. A write is heard from the next call on. */
void ay8910_catch_up(Ay8910 *chip, Cycle now, AySink sink);

void ay8910_select(Ay8910 *chip, uint8_t number);
void ay8910_write(Ay8910 *chip, uint8_t byte);
uint8_t ay8910_read(const Ay8910 *chip);
/* From 0 to 15, fixed or from the envelope. */
uint8_t ay8910_level(const Ay8910 *chip, int channel);

/* It must have been caught up, or reset, to now. */
void ay8910_fields(Fields *fields, Ay8910 *chip);
/* As kit8_describe_chips() has it. */
void ay8910_describe(const Ay8910 *chip, const char *name, uint32_t clock_hz, Kit8Buffer *text);

#endif
