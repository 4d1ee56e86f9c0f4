/* Tapes that are beyond the signal stage: what redundancy mends, and that the rest is owned up to.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "machines/zx81/basic.h"
#include "support/wearing.h"
#include "tape/format.h"

static const char *const machines[] = {"lc80", "mz80k", "zx81"};

typedef struct Trial {
    uint64_t seed;
    Kit8Program *program;
    Recording recording;
    Kit8Spot bodies[4]; /* as they lie on the tape */
    size_t body_count;
    Kit8Rescue *rescue;
} Trial;

static Trial start_trial(const char *machine, int savings, uint64_t seed)
{
    Trial trial = {seed};
    trial.program = random_program(machine, &trial.seed, strcmp(machine, "lc80") == 0 ? 40 : 200);
    for (int i = 0; i < savings; i++) {
        record_program(&trial.recording, machine, trial.program);
    }
    Kit8Rescue *rescue = rescue_recording(&trial.recording);
    const Kit8Find *find;
    for (size_t i = 0; (find = kit8_rescue_find(rescue, i)); i++) {
        for (const Kit8Spot *spot = find->spots; spot < find->spots + find->spot_count; spot++) {
            assert_int_not_equal(spot->kind, KIT8_SPOT_FLAW);
            if (spot->kind == KIT8_SPOT_BODY) {
                trial.bodies[trial.body_count++] = *spot;
            }
        }
    }
    kit8_rescue_free(rescue);
    return trial;
}

/* `share` of the way through a body. Returns the second. */
static double drop_out(Trial *trial, size_t body, double share, double length)
{
    const double second =
        trial->bodies[body].from + share * (trial->bodies[body].to - trial->bodies[body].from);
    spoil(&trial->recording, &trial->seed, second, length, 0, 0.002F);
    return second;
}

static const Kit8Find *finish_trial(Trial *trial)
{
    trial->rescue = rescue_recording(&trial->recording);
    assert_non_null(kit8_rescue_find(trial->rescue, 0));
    return kit8_rescue_find(trial->rescue, 0);
}

static void free_trial(Trial *trial)
{
    kit8_rescue_free(trial->rescue);
    kit8_program_free(trial->program);
    free(trial->recording.samples);
}

static void assert_mended(Trial *trial, const char *by)
{
    size_t covered;
    const Kit8Find *find = finish_trial(trial);
    assert_int_equal(find->doubt_count, 0);
    assert_int_equal(count_wrong(find, trial->program, &covered), 0);
    assert_contains(find->mended_by, by);
    free_trial(trial);
}

TEST(a_checksum_gives_back_one_lost_byte)
{
    Trial trial = start_trial("lc80", 1, 1);
    drop_out(&trial, 0, 0.5 + 0.3 / 40, 0.04);
    assert_mended(&trial, "checksum");
}

TEST(two_torn_copies_make_a_whole_one)
{
    Trial trial = start_trial("mz80k", 1, 2);
    drop_out(&trial, 0, 0.1, 0.05);
    drop_out(&trial, 0, 0.6, 0.2);
    drop_out(&trial, 1, 0.35, 0.1);
    drop_out(&trial, 1, 0.9, 0.01);
    assert_mended(&trial, "second copy");
}

TEST(two_recordings_mend_each_other_even_at_their_start)
{
    for (size_t i = 0; i < COUNT_OF(machines); i++) {
        Trial trial = start_trial(machines[i], 2, 3);
        for (size_t body = 0; body < trial.body_count; body++) {
            const bool is_first = 2 * body < trial.body_count;
            drop_out(&trial, body, is_first ? 0 : 0.3, 0.25);
            drop_out(&trial, body, is_first ? 0.55 : 0.8, 0.25);
        }
        assert_mended(&trial, "another recording");
    }
}

TEST(another_version_of_a_program_mends_nothing)
{
    Trial trial = start_trial("zx81", 1, 4);
    trial.program->bytes[ZX_PROGRAM + 1] ^= 1;
    record_program(&trial.recording, "zx81", trial.program);
    drop_out(&trial, 0, 0.3, 0.1);
    assert_int_not_equal(finish_trial(&trial)->doubt_count, 0);
    assert_int_equal(kit8_rescue_find(trial.rescue, 1)->doubt_count, 0);
    free_trial(&trial);
}

TEST(a_later_saving_of_the_same_program_does)
{
    Trial trial = start_trial("zx81", 1, 4);
    trial.program->bytes[ZX_FRAMES] ^= 0x5A;
    record_program(&trial.recording, "zx81", trial.program);
    trial.program->bytes[ZX_FRAMES] ^= 0x5A;
    drop_out(&trial, 0, 0.3, 0.1);
    assert_mended(&trial, "another recording");
}

/* The ZX81 has no frames to count by, so it is the lines that put the rest back in its place. */
TEST(doubts_name_the_bytes_and_the_second)
{
    for (size_t i = 0; i < COUNT_OF(machines); i += 2) {
        Trial trial = start_trial(machines[i], 1, 5);
        const double seconds[] = {drop_out(&trial, 0, 0.15, 0.2), drop_out(&trial, 0, 0.3, 0.15),
                                  drop_out(&trial, 0, 0.8, 0.2)};
        const Kit8Find *find = finish_trial(&trial);
        size_t covered;
        size_t doubted = 0;
        const size_t wrong = count_wrong(find, trial.program, &covered);
        for (const Kit8Doubt *doubt = find->doubts; doubt < find->doubts + find->doubt_count;
             doubt++) {
            const double off =
                fmin(fmin(fabs(doubt->from - seconds[0]), fabs(doubt->from - seconds[1])),
                     fabs(doubt->from - seconds[2]));
            assert_true(off < 0.3);
            doubted += doubt->size;
        }
        assert_true(wrong > 0 && covered == wrong && doubted < 32);
        free_trial(&trial);
    }
}

TEST(a_program_that_has_lost_its_system_variables_keeps_its_lines)
{
    Trial trial = start_trial("zx81", 1, 6);
    drop_out(&trial, 0, 0, 1);
    const Kit8Find *find = finish_trial(&trial);
    Kit8Program *found = kit8_find_program(find);
    assert_true(find->doubt_count > 0 && !find->is_fragment);
    assert_memory_equal(found->bytes + ZX_D_FILE, trial.program->bytes + ZX_D_FILE, 2);
    assert_memory_equal(found->bytes + ZX_PROGRAM, trial.program->bytes + ZX_PROGRAM, 0x1000);
    kit8_program_free(found);
    free_trial(&trial);
}

TEST(a_wrong_length_in_a_clear_signal_is_found_by_the_lines)
{
    uint64_t seed = 7;
    Recording recording = {0};
    Kit8Program *program = random_program("zx81", &seed, 200);
    program->bytes[ZX_PROGRAM + 2] ^= 0x40;
    record_program(&recording, "zx81", program);
    Kit8Rescue *rescue = rescue_recording(&recording);
    assert_int_equal(kit8_rescue_find(rescue, 0)->doubt_count, 1);
    assert_int_equal(kit8_rescue_find(rescue, 0)->doubts[0].address, ZX_PROGRAM + 2);
    kit8_rescue_free(rescue);
    kit8_program_free(program);
    free(recording.samples);
}

TEST(whatever_hits_a_tape_nothing_wrong_passes_for_good)
{
    size_t good = 0;
    size_t doubted = 0;
    for (uint64_t round = 0; round < 24; round++) {
        Trial trial = start_trial(machines[round % 3], 1, 100 + round);
        for (uint64_t hit = 0; hit <= round % 4; hit++) {
            const Kit8Spot *body =
                &trial.bodies[random_below(&trial.seed, (uint32_t)trial.body_count)];
            const double second =
                body->from + (body->to - body->from) * random_below(&trial.seed, 1000) / 1000;
            const double length = 0.003 * (1 << random_below(&trial.seed, 7));
            const uint32_t kind = random_below(&trial.seed, 3);
            if (kind == 2) {
                cut_out(&trial.recording, second, length);
            } else {
                spoil(&trial.recording, &trial.seed, second, length, 0.03F, (float)kind);
            }
        }
        spoil(&trial.recording, &trial.seed, 0, 1000, 1, 0.1F);
        size_t covered;
        const Kit8Find *find = finish_trial(&trial);
        assert_true(find->doubt_count > 0 || count_wrong(find, trial.program, &covered) == 0);
        good += find->doubt_count == 0;
        doubted += find->doubt_count > 0;
        free_trial(&trial);
    }
    assert_true(good >= 6 && doubted >= 6);
}

TEST(pieces_of_any_size_give_the_same_and_noise_gives_nothing)
{
    Trial trial = start_trial("mz80k", 1, 8);
    spoil(&trial.recording, &trial.seed, 0, 1000, 1, 0.3F);
    const Kit8Find *whole = finish_trial(&trial);
    Kit8Rescue *rescue = kit8_rescue_new();
    for (size_t at = 0, size; at < trial.recording.count; at += size) {
        size = earlier(random_below(&trial.seed, 9000), trial.recording.count - at);
        assert_true(kit8_rescue_listen(
            rescue, &(Kit8Sound){trial.recording.samples + at, size, 1, WEARING_RATE}, NULL));
    }
    kit8_rescue_end(rescue);
    assert_true(kit8_rescue_find(rescue, 0)->from == whole->from &&
                kit8_rescue_find(rescue, 0)->to == whole->to);

    spoil(&trial.recording, &trial.seed, 0, 1000, 0, 0.3F);
    trial.recording.samples[99] = NAN;
    trial.recording.samples[999] = INFINITY;
    assert_true(kit8_rescue_listen(
        rescue, &(Kit8Sound){trial.recording.samples, trial.recording.count, 1, WEARING_RATE},
        NULL));
    Kit8Error error;
    assert_false(kit8_rescue_listen(
        rescue, &(Kit8Sound){trial.recording.samples, 1, 2, WEARING_RATE}, &error));
    assert_contains(error.message, "channels change");
    kit8_rescue_end(rescue);
    assert_null(kit8_rescue_find(rescue, 1));
    kit8_rescue_free(rescue);
    free_trial(&trial);
}

/* The original loads these, so other tools may write them. */
TEST(a_zx81_tape_may_have_any_gap_and_speed_that_the_machine_takes)
{
    static const double styles[][2] = {{1, 550},  {1, 900},    {1, 2500},
                                       {1, 5000}, {0.8, 1100}, {1.5, 2000}};
    uint64_t seed = 9;
    Kit8Program *program = random_program("zx81", &seed, 100);
    Kit8Buffer bytes = {0};
    zx_add_name(program, &bytes);
    zx_add_image(program, &bytes, NULL);
    for (size_t i = 0; i < COUNT_OF(styles); i++) {
        const double slowness = styles[i][0];
        const TapeCode code = {zx_tape.code.mark_hz / slowness,
                               0,
                               {1200 * slowness, 2700 * slowness},
                               {styles[i][1], styles[i][1]},
                               true,
                               NO_BIT,
                               NO_BIT};
        Kit8Tape *tape = kit8_tape_reader_finish(kit8_tape_reader_new(NULL));
        Kit8Buffer samples = {0};
        size_t covered;
        tape_add_silence(tape, 1000, NULL);
        tape_add_bytes(tape, &code, bytes.data, bytes.size);
        kit8_tape_render(tape, WEARING_RATE, collect_samples, &samples);
        Kit8Rescue *rescue = rescue_recording(
            &(Recording){(float *)(void *)samples.data, samples.size / sizeof(float)});
        const Kit8Find *find = kit8_rescue_find(rescue, 0);
        if (!find || find->doubt_count > 0 || count_wrong(find, program, &covered) > 0) {
            fail_msg("times of %g and gaps of %g us are not read", slowness, styles[i][1]);
        }
        kit8_rescue_free(rescue);
        kit8_buffer_free(&samples);
        kit8_tape_free(tape);
    }
    kit8_buffer_free(&bytes);
    kit8_program_free(program);
}

RUN_TESTS(CASE(a_checksum_gives_back_one_lost_byte), CASE(two_torn_copies_make_a_whole_one),
          CASE(two_recordings_mend_each_other_even_at_their_start),
          CASE(another_version_of_a_program_mends_nothing),
          CASE(a_later_saving_of_the_same_program_does), CASE(doubts_name_the_bytes_and_the_second),
          CASE(a_program_that_has_lost_its_system_variables_keeps_its_lines),
          CASE(a_wrong_length_in_a_clear_signal_is_found_by_the_lines),
          CASE(whatever_hits_a_tape_nothing_wrong_passes_for_good),
          CASE(pieces_of_any_size_give_the_same_and_noise_gives_nothing),
          CASE(a_zx81_tape_may_have_any_gap_and_speed_that_the_machine_takes))
