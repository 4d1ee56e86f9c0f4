/* The AY-3-8910, which is caught up in leaps, against a model that counts every tick. */
#include <math.h>

#include "chips/ay8910.h"
#include "support/support.h"

typedef struct Model {
    uint8_t registers[AY_REGISTERS];
    unsigned counters[AY_DIVIDERS];
    bool tones[AY_CHANNELS];
    uint32_t noise;
    unsigned envelope_steps;
} Model;

static bool count(unsigned *counter, unsigned period)
{
    *counter = *counter + 1 >= period ? 0 : *counter + 1;
    return *counter == 0;
}

static void tick(Model *model)
{
    for (size_t channel = 0; channel < AY_CHANNELS; channel++) {
        model->tones[channel] ^=
            count(&model->counters[channel], word_at(&model->registers[2 * channel]));
    }
    if (count(&model->counters[AY_NOISE], model->registers[6] ? 2U * model->registers[6] : 2)) {
        model->noise = model->noise >> 1 | ((model->noise & 1) ^ (model->noise >> 3 & 1)) << 16;
    }
    model->envelope_steps +=
        count(&model->counters[AY_ENVELOPE], 2U * word_at(&model->registers[11]));
}

static unsigned level_of(const Model *model, int channel)
{
    /* The first ramp, and the two that then take turns: down, up, or staying at 0 or F. */
    static const char *const shapes[16] = {"d00", "d00", "d00", "d00", "u00", "u00", "u00", "u00",
                                           "ddd", "d00", "dud", "dFF", "uuu", "uFF", "udu", "u00"};
    const unsigned ramp = model->envelope_steps / 16;
    const unsigned step = model->envelope_steps % 16;
    const char way = shapes[model->registers[13]][ramp == 0 ? 0 : 2 - ramp % 2];
    const unsigned envelope = way == 'd' ? 15 - step : (way == 'u' ? step : (way == 'F' ? 15 : 0));
    return model->registers[8 + channel] & 0x10 ? envelope : model->registers[8 + channel];
}

static double output_of(const Model *model)
{
    static const double amplitudes[16] = {0,    .011, .016, .024, .035, .050, .072, .112,
                                          .134, .215, .303, .384, .508, .652, .814, 1};
    double sum = 0;
    for (int channel = 0; channel < AY_CHANNELS; channel++) {
        const unsigned off = model->registers[7] >> channel;
        const double tone =
            word_at(&model->registers[2 * (size_t)channel]) <= 3 ? 0.5 : model->tones[channel];
        sum += amplitudes[level_of(model, channel)] * (off & 1 ? 1 : tone) *
               (off & 8 ? 1 : model->noise & 1);
    }
    return sum;
}

static void add_step(void *level, Cycle cycle, float step)
{
    (void)cycle;
    *(double *)level += step;
}

TEST(it_agrees_with_counting_every_tick)
{
    uint64_t seed = 11;
    Ay8910 chip = {0};
    Model model = {.noise = 1};
    double level = 0;
    ay8910_reset(&chip, 0);
    for (Cycle now = 0; now < 30000000;) {
        const uint8_t number = (uint8_t)random_below(&seed, 14);
        const bool is_coarse = number == 1 || number == 3 || number == 5 || number == 12;
        ay8910_select(&chip, number);
        ay8910_write(&chip,
                     (uint8_t)(random_below(&seed, 256) >>
                               (is_coarse ? 8 - random_below(&seed, 2) : random_below(&seed, 8))));
        model.registers[number] = ay8910_read(&chip);
        if (number == 13) {
            model.envelope_steps = model.counters[AY_ENVELOPE] = 0;
        }
        /* Nobody listens for a while, now and then, which must change nothing. */
        const uint32_t ticks = random_below(&seed, 1000);
        for (uint32_t i = 0; i < ticks; i++) {
            tick(&model);
        }
        now += 8 * (Cycle)ticks;
        ay8910_catch_up(&chip, now, (AySink){random_below(&seed, 2) ? add_step : NULL, &level});
        assert_int_equal(ay8910_level(&chip, 1), level_of(&model, 1));
        now += 8;
        ay8910_catch_up(&chip, now, (AySink){add_step, &level});
        assert_true(fabs(level - output_of(&model)) < 0.002);
        tick(&model);
    }
}

TEST(what_is_not_there_reads_ff)
{
    Ay8910 chip = {0};
    ay8910_reset(&chip, 0);
    ay8910_select(&chip, 0x17);
    ay8910_write(&chip, 0x55);
    assert_int_equal(ay8910_read(&chip), 0xFF);
    assert_int_equal(chip.registers[7], 0);
    ay8910_select(&chip, 7);
    ay8910_write(&chip, 0x40);
    for (uint8_t port = 14; port <= 15; port++) {
        ay8910_select(&chip, port);
        ay8910_write(&chip, 0x12);
        assert_int_equal(ay8910_read(&chip), port == 14 ? 0x12 : 0xFF);
    }
}

RUN_TESTS(CASE(it_agrees_with_counting_every_tick), CASE(what_is_not_there_reads_ff))
