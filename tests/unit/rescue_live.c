/* Programs are handed over while a recording goes on. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/wearing.h"

enum { MOST_FINDS = 8 };

static double seconds_of(const Recording *recording)
{
    return (double)recording->count / WEARING_RATE;
}

/* Listens and settles a second at a time. `settled_at` gets the second for each find. */
static Kit8Rescue *listen_live(const Recording *recording, double settled_at[MOST_FINDS])
{
    Kit8Rescue *rescue = kit8_rescue_new();
    size_t settled = kit8_rescue_settle(rescue);
    assert_int_equal(settled, 0);
    for (size_t at = 0; at + WEARING_RATE <= recording->count; at += WEARING_RATE) {
        assert_true(kit8_rescue_listen(
            rescue, &(Kit8Sound){recording->samples + at, WEARING_RATE, 1, WEARING_RATE}, NULL));
        const size_t count = kit8_rescue_settle(rescue);
        assert_in_range(count, settled, MOST_FINDS);
        assert_null(kit8_rescue_find(rescue, count));
        while (settled < count) {
            settled_at[settled++] = (double)at / WEARING_RATE + 1;
        }
    }
    return rescue;
}

TEST(each_program_arrives_a_few_seconds_after_its_end)
{
    static const char *const machines[] = {"zx81", "mz80k", "lc80", "zx81"};
    uint64_t seed = 1;
    Kit8Program *programs[COUNT_OF(machines)];
    Recording recording = {0};
    for (size_t i = 0; i < COUNT_OF(machines); i++) {
        programs[i] = random_program(machines[i], &seed, 30);
        record_program(&recording, machines[i], programs[i]);
        record_silence(&recording, 5);
    }
    spoil(&recording, &seed, 0, 1000, 1, 0.05F);
    double settled_at[MOST_FINDS] = {0};
    Kit8Rescue *live = listen_live(&recording, settled_at);
    Kit8Rescue *whole = rescue_recording(&recording);
    for (size_t i = 0; i < COUNT_OF(machines); i++) {
        const Kit8Find *find = kit8_rescue_find(live, i);
        size_t covered;
        assert_non_null(find);
        assert_int_equal(find->doubt_count + count_wrong(find, programs[i], &covered), 0);
        assert_true(find->from == kit8_rescue_find(whole, i)->from);
        assert_true(settled_at[i] > find->to && settled_at[i] < find->to + 4.5);
        kit8_program_free(programs[i]);
    }
    kit8_rescue_end(live);
    assert_int_equal(kit8_rescue_settle(live), COUNT_OF(machines));
    kit8_rescue_free(live);
    kit8_rescue_free(whole);
    free(recording.samples);
}

TEST(a_header_waits_for_its_body)
{
    uint64_t seed = 2;
    Kit8Program *program = random_program("mz80k", &seed, 30);
    const Kit8Setup setup = kit8_setup(kit8_find_machine("mz80k", NULL));
    Kit8Tape *tape = kit8_tape_of(program, &setup, NULL);
    Recording recording = {0};
    record_tape(&recording, tape);
    record_silence(&recording, 5);
    double settled_at[MOST_FINDS] = {0};
    Kit8Rescue *live = listen_live(&recording, settled_at);
    assert_int_equal(kit8_rescue_settle(live), 1);
    assert_int_equal(kit8_rescue_find(live, 0)->doubt_count, 0);
    kit8_rescue_free(live);
    kit8_tape_free(tape);
    kit8_program_free(program);
    free(recording.samples);
}

TEST(a_program_that_breaks_off_waits_longer_and_is_mended_at_the_end)
{
    uint64_t seed = 3;
    Kit8Program *program = random_program("zx81", &seed, 100);
    Recording recording = {0};
    record_program(&recording, "zx81", program);
    recording.count -= (size_t)2 * WEARING_RATE;
    const double broken_at = seconds_of(&recording);
    record_silence(&recording, 24);
    record_program(&recording, "zx81", program);
    record_silence(&recording, 5);
    double settled_at[MOST_FINDS] = {0};
    Kit8Rescue *live = listen_live(&recording, settled_at);
    assert_int_equal(kit8_rescue_settle(live), 2);
    assert_true(fabs(settled_at[0] - broken_at - 21.5) < 1.5);
    assert_int_not_equal(kit8_rescue_find(live, 0)->doubt_count, 0);
    kit8_rescue_end(live);
    assert_int_equal(kit8_rescue_find(live, 0)->doubt_count, 0);
    kit8_rescue_free(live);
    kit8_program_free(program);
    free(recording.samples);
}

RUN_TESTS(CASE(each_program_arrives_a_few_seconds_after_its_end), CASE(a_header_waits_for_its_body),
          CASE(a_program_that_breaks_off_waits_longer_and_is_mended_at_the_end))
