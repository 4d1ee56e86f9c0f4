/* The queue before the sound device, in simulated time. */
#include <math.h>

#include "host/sound_queue.h"
#include "support/support.h"

typedef struct Outcome {
    size_t breaks;
    double longest_delay;
    float largest_step;
} Outcome;

/* A minute of a 200 Hz sine, made every 4 to 10 ms and taken by a device whose clock is off. */
static Outcome play(double device_clock, double stall)
{
    static SoundQueue queue;
    queue = (SoundQueue){0};
    Outcome outcome = {0};
    uint64_t seed = 9;
    int made = 0;
    double owed = 0;
    double device_due = 0;
    float last = 0;
    for (double now = 0; now < 60;) {
        const double passed = stall > 0 && random_below(&seed, 500) == 0
                                  ? stall
                                  : 0.004 + 0.001 * random_below(&seed, 7);
        now += passed;
        while (device_due < now) {
            device_due += SOUND_DEVICE_SAMPLES / (SOUND_RATE * device_clock);
            float samples[SOUND_DEVICE_SAMPLES];
            sound_queue_take(&queue, samples, SOUND_DEVICE_SAMPLES);
            for (size_t i = 0; i < SOUND_DEVICE_SAMPLES; i++) {
                outcome.largest_step = fmaxf(outcome.largest_step, fabsf(samples[i] - last));
                last = samples[i];
            }
        }
        owed += passed * SOUND_RATE * sound_queue_pace(&queue);
        for (; made < owed; made++) {
            sound_queue_add(&queue,
                            &(float){(float)(0.5 * sin(2 * M_PI * 200 * made / SOUND_RATE))}, 1);
        }
        outcome.longest_delay =
            fmax(outcome.longest_delay, (double)(queue.count + SOUND_DEVICE_SAMPLES) / SOUND_RATE);
    }
    outcome.breaks = queue.breaks;
    return outcome;
}

TEST(it_follows_the_devices_clock_without_a_break)
{
    static const double clocks[] = {0.97, 1, 1.03};
    for (size_t i = 0; i < COUNT_OF(clocks); i++) {
        const Outcome outcome = play(clocks[i], 0);
        assert_int_equal(outcome.breaks, 0);
        assert_true(outcome.longest_delay < 0.06);
    }
}

TEST(a_stall_makes_no_click_and_no_lasting_delay)
{
    const Outcome outcome = play(1, 0.09);
    assert_true(outcome.breaks > 10);
    assert_true(outcome.largest_step < 0.025); /* the sine's own is 0.013, and a click up to 1 */
    assert_true(outcome.longest_delay < 0.06);
}

RUN_TESTS(CASE(it_follows_the_devices_clock_without_a_break),
          CASE(a_stall_makes_no_click_and_no_lasting_delay))
