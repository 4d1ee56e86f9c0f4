#include "chips/ay8910.h"

enum { NOISE_PERIOD = 6, MIXER = 7, LEVELS = 8, ENVELOPE_PERIOD = 11, SHAPE = 13, PORTS = 14 };
enum { USES_ENVELOPE = 0x10, HOLD = 1, ALTERNATE = 2, ATTACK = 4, CONTINUE = 8 };
enum { TICK_CYCLES = 8, RAMP = 16, NOISE_LENGTH = (1 << 17) - 1 };

/* At the usual clocks a tone with a period up to this is ultrasound, and only its mean is heard. */
enum { ULTRASOUND_PERIOD = 3 };

static const uint8_t used_bits[AY_REGISTERS] = {0xFF, 0x0F, 0xFF, 0x0F, 0xFF, 0x0F, 0x1F, 0xFF,
                                                0x1F, 0x1F, 0x1F, 0xFF, 0xFF, 0x0F, 0xFF, 0xFF};

/* As measured on a chip that drives 1 kilohm. */
static const float amplitudes[RAMP] = {0,      0.011F, 0.016F, 0.024F, 0.035F, 0.050F,
                                       0.072F, 0.112F, 0.134F, 0.215F, 0.303F, 0.384F,
                                       0.508F, 0.652F, 0.814F, 1};

void ay8910_reset(Ay8910 *chip, Cycle now)
{
    *chip = (Ay8910){.tick = now / TICK_CYCLES, .noise = 1, .output = chip->output};
    for (int divider = 0; divider < AY_DIVIDERS; divider++) {
        chip->restarted[divider] = chip->tick;
    }
}

/* In ticks. */
static uint64_t period_of(const Ay8910 *chip, int divider)
{
    if (divider == AY_NOISE) {
        return 2 * later(chip->registers[NOISE_PERIOD], 1);
    }
    return divider == AY_ENVELOPE
               ? later(2 * (uint64_t)word_at(&chip->registers[ENVELOPE_PERIOD]), 1)
               : later(word_at(&chip->registers[2 * (size_t)divider]), 1);
}

/* A counter that is already past a new period restarts at the next tick. */
static uint64_t next_restart(const Ay8910 *chip, int divider)
{
    return later(chip->restarted[divider] + period_of(chip, divider), chip->tick + 1);
}

static void advance(Ay8910 *chip, uint64_t tick)
{
    for (int divider = 0; divider < AY_DIVIDERS; divider++) {
        const uint64_t first = next_restart(chip, divider);
        if (first > tick) {
            continue;
        }
        const uint64_t more = first == tick ? 0 : (tick - first) / period_of(chip, divider);
        chip->restarted[divider] = first + more * period_of(chip, divider);
        if (divider == AY_NOISE) {
            chip->noise_shifts_due = (uint32_t)((chip->noise_shifts_due + 1 + more) % NOISE_LENGTH);
        } else if (divider == AY_ENVELOPE) { /* after the first ramp, all repeats every two */
            const uint64_t steps = chip->envelope_steps + 1 + more;
            chip->envelope_steps =
                (uint8_t)(steps < RAMP ? steps : RAMP + (steps - RAMP) % (2 * (uint64_t)RAMP));
        } else {
            chip->tone_high[divider] ^= more % 2 == 0;
        }
    }
    chip->tick = tick;
}

static bool envelope_rests(const Ay8910 *chip)
{
    return chip->envelope_steps >= RAMP && (chip->registers[SHAPE] & (CONTINUE | HOLD)) != CONTINUE;
}

static uint8_t envelope_level(const Ay8910 *chip)
{
    const uint8_t shape = chip->registers[SHAPE];
    const bool attacks = shape & ATTACK;
    const bool alternates = shape & ALTERNATE;
    if (envelope_rests(chip)) {
        return (shape & CONTINUE) && attacks != alternates ? RAMP - 1 : 0;
    }
    const bool rises = attacks != (alternates && chip->envelope_steps / RAMP == 1);
    return (uint8_t)(rises ? chip->envelope_steps % RAMP : RAMP - 1 - chip->envelope_steps % RAMP);
}

uint8_t ay8910_level(const Ay8910 *chip, int channel)
{
    const uint8_t level = chip->registers[LEVELS + channel];
    return level & USES_ENVELOPE ? envelope_level(chip) : level;
}

static bool noise_is_high(Ay8910 *chip)
{
    for (; chip->noise_shifts_due > 0; chip->noise_shifts_due--) {
        chip->noise = chip->noise >> 1 | ((chip->noise ^ chip->noise >> 3) & 1) << 16;
    }
    return chip->noise & 1;
}

/* Also lowers `*next_change` to the tick at which the output may change. */
static float channel_output(Ay8910 *chip, int channel, uint64_t *next_change)
{
    const unsigned off = chip->registers[MIXER] >> channel;
    float output = amplitudes[ay8910_level(chip, channel)];
    if ((chip->registers[LEVELS + channel] & USES_ENVELOPE) && !envelope_rests(chip)) {
        *next_change = earlier(*next_change, next_restart(chip, AY_ENVELOPE));
    }
    if (output > 0 && !(off & 1)) {
        if (period_of(chip, channel) <= ULTRASOUND_PERIOD) {
            output /= 2;
        } else {
            output = chip->tone_high[channel] ? output : 0;
            *next_change = earlier(*next_change, next_restart(chip, channel));
        }
    }
    if (output > 0 && !(off & 8)) {
        output = noise_is_high(chip) ? output : 0;
        *next_change = earlier(*next_change, next_restart(chip, AY_NOISE));
    }
    return output;
}

void ay8910_catch_up(Ay8910 *chip, Cycle now, AySink sink)
{
    const uint64_t end = now / TICK_CYCLES;
    while (sink.step && chip->tick < end) {
        uint64_t next_change = end;
        float output = 0;
        for (int channel = 0; channel < AY_CHANNELS; channel++) {
            output += channel_output(chip, channel, &next_change);
        }
        if (output != chip->output) {
            sink.step(sink.context, (chip->tick + 1) * TICK_CYCLES, output - chip->output);
            chip->output = output;
        }
        advance(chip, next_change);
    }
    if (chip->tick < end) {
        advance(chip, end);
    }
}

void ay8910_select(Ay8910 *chip, uint8_t number)
{
    chip->selected = number;
}

void ay8910_write(Ay8910 *chip, uint8_t byte)
{
    if (chip->selected < AY_REGISTERS) {
        chip->registers[chip->selected] = byte & used_bits[chip->selected];
    }
    if (chip->selected == SHAPE) {
        chip->envelope_steps = 0;
        chip->restarted[AY_ENVELOPE] = chip->tick;
    }
}

uint8_t ay8910_read(const Ay8910 *chip)
{
    const uint8_t number = chip->selected;
    /* The mixer's top bits make the ports outputs. As inputs, nothing drives them. */
    const bool floats = number >= AY_REGISTERS ||
                        (number >= PORTS && !(chip->registers[MIXER] & 0x40 << (number - PORTS)));
    return floats ? 0xFF : chip->registers[number];
}

void ay8910_fields(Fields *fields, Ay8910 *chip)
{
    noise_is_high(chip); /* makes the shifts that are due */
    FIELD_ARRAY(fields, chip, registers);
    for (int i = 0; i < AY_REGISTERS; i++) {
        fields_require(fields, "registers", !(chip->registers[i] & ~used_bits[i]));
    }
    FIELD(fields, chip, selected);
    fields_list(fields, "restarted",
                FIELD_LIST(chip->restarted[0], AY_DIVIDERS, sizeof(uint64_t), chip->tick));
    FIELD_ARRAY(fields, chip, tone_high);
    FIELD_UP_TO(fields, chip, noise, NOISE_LENGTH);
    FIELD_UP_TO(fields, chip, envelope_steps, 3 * RAMP - 1);
    FIELD_REAL(fields, chip, output, 0, AY_CHANNELS);
    FIELD_DERIVED(fields, chip, tick);
    FIELD_DERIVED(fields, chip, noise_shifts_due);
}

static double hz_of(const Ay8910 *chip, int divider, uint32_t clock_hz)
{
    return (double)clock_hz / TICK_CYCLES / (double)period_of(chip, divider);
}

static void describe_envelope(const Ay8910 *chip, uint32_t clock_hz, Kit8Buffer *text)
{
    const uint8_t shape = chip->registers[SHAPE];
    const char *then = shape & ALTERNATE ? "and back, again and again" : "again and again";
    if ((shape & (CONTINUE | HOLD)) != CONTINUE) {
        const bool ends_high = (shape & CONTINUE) && !(shape & ATTACK) != !(shape & ALTERNATE);
        then = ends_high ? "once, then stays at 15" : "once, then stays at 0";
    }
    kit8_buffer_print(text, "%s %s; %.1f ms a ramp; level %d\n", shape & ATTACK ? "rises" : "falls",
                      then, 1000 * RAMP / hz_of(chip, AY_ENVELOPE, clock_hz), envelope_level(chip));
}

void ay8910_describe(const Ay8910 *chip, const char *name, uint32_t clock_hz, Kit8Buffer *text)
{
    for (int channel = 0; channel < AY_CHANNELS; channel++) {
        const unsigned off = chip->registers[MIXER] >> channel;
        kit8_buffer_print(text, "%s\tchannel %c\t", name, 'A' + channel);
        kit8_buffer_print(text, off & 1 ? "no tone" : "tone %.1f Hz",
                          hz_of(chip, channel, clock_hz) / 2);
        kit8_buffer_print(
            text, "; %s; level %d%s\n", off & 8 ? "no noise" : "noise", ay8910_level(chip, channel),
            chip->registers[LEVELS + channel] & USES_ENVELOPE ? ", from the envelope" : "");
    }
    kit8_buffer_print(text, "%s\tnoise\t%.0f Hz\n%s\tenvelope\t", name,
                      hz_of(chip, AY_NOISE, clock_hz), name);
    describe_envelope(chip, clock_hz, text);
    kit8_buffer_print(text, "%s\tregisters\t", name);
    for (int i = 0; i < AY_REGISTERS; i++) {
        kit8_buffer_print(text, i ? " %02X" : "%02X", chip->registers[i]);
    }
    kit8_buffer_print(text, "; %X is selected\n", chip->selected);
}
