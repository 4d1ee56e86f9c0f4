/* MZ-80K tapes beyond the monitor's own: other pulse lengths, data files, and turbo loaders. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/pulses.h"
#include "machines/mz80k/mz80k.h"
#include "support/wearing.h"
#include "tape/format.h"

enum { BLOCK_SIZE = 128, BUFFER = 0x45AE };

static Kit8Tape *tape_of(const Kit8Program *program)
{
    const Kit8Setup setup = kit8_setup(kit8_find_machine("mz80k", NULL));
    return kit8_tape_of(program, &setup, NULL);
}

static void assert_holds_only(const Recording *recording, const Kit8Program *program)
{
    size_t covered;
    Kit8Rescue *rescue = rescue_recording(recording);
    const Kit8Find *find = kit8_rescue_find(rescue, 0);
    assert_non_null(find);
    assert_int_equal(find->doubt_count + count_wrong(find, program, &covered), 0);
    assert_null(kit8_rescue_find(rescue, 1));
    assert_null(kit8_rescue_unread(rescue, 0));
    kit8_rescue_free(rescue);
}

/* Pulse lengths */

/* `lengths` are the high and low parts of a short pulse, and then of a long one, in microseconds.
 */
static Kit8Tape *retimed(const Kit8Tape *usual, const uint32_t lengths[4])
{
    Kit8Tape *tape = tape_new();
    for (size_t i = 0; i < usual->pulses.count; i++) {
        const Pulse pulse = usual->pulses.items[i];
        const uint32_t length = lengths[2 * (pulse.ticks > 4000) + (pulse.level == TAPE_LOW)];
        tape_extend(tape, pulse.level,
                    tape->ticks + (pulse.level == TAPE_SILENT ? pulse.ticks : 10 * length));
    }
    return tape;
}

TEST(any_pulses_that_the_monitor_takes_are_read_and_restored)
{
    static const uint32_t styles[][4] = {{271, 248, 474, 248}, {240, 480, 480, 240},
                                         {160, 300, 700, 650}, {320, 400, 450, 400},
                                         {250, 200, 480, 700}, {220, 560, 450, 560}};
    uint64_t seed = 1;
    Kit8Program *program = random_program("mz80k", &seed, 100);
    Kit8Tape *usual = short_tape_of("mz80k", program);
    for (size_t i = 0; i < COUNT_OF(styles); i++) {
        Kit8Tape *tape = retimed(usual, styles[i]);
        Recording recording = {0};
        record_tape(&recording, tape);
        spoil(&recording, &seed, 0, 1000, i % 2 ? 1 : -1, 0.05F);
        assert_holds_only(&recording, program);

        Kit8TapeReader *reader = kit8_tape_reader_new(kit8_find_machine("mz80k", NULL));
        kit8_tape_reader_listen(
            reader, &(Kit8Sound){recording.samples, recording.count, 1, WEARING_RATE}, NULL);
        Kit8Tape *restored = kit8_tape_reader_finish(reader);
        size_t long_pulses[2] = {0};
        for (size_t k = 0; k < later(usual->pulses.count, restored->pulses.count); k++) {
            long_pulses[0] += k < usual->pulses.count && usual->pulses.items[k].ticks == 4700;
            long_pulses[1] += k < restored->pulses.count && restored->pulses.items[k].ticks == 4700;
        }
        assert_in_range(long_pulses[1], long_pulses[0] - 2, long_pulses[0] + 2);
        kit8_tape_free(restored);
        kit8_tape_free(tape);
        free(recording.samples);
    }
    kit8_tape_free(usual);
    kit8_program_free(program);
}

/* Data files */

/* Its blocks differ in one byte only, and the last ends the file. */
static Kit8Program *data_file(size_t count)
{
    uint8_t header[MZ_HEADER_SIZE] = {MZ_BASIC_DATA, 'D', 0x0D};
    put_word(header + MZ_SIZE_AT, BLOCK_SIZE);
    put_word(header + MZ_LOAD_AT, BUFFER);
    Kit8Program *first = program_new();
    for (size_t i = 0; i < count; i++) {
        uint8_t body[BLOCK_SIZE];
        for (size_t k = 0; k < BLOCK_SIZE; k++) {
            body[k] = k % 8 == 6 ? 0x0D : (uint8_t)('A' + k * k % 23);
        }
        body[BLOCK_SIZE / 2] = (uint8_t)(1 << i);
        body[BLOCK_SIZE - 1] = i + 1 == count ? 0xFF : 'Z';
        Kit8Program *block = program_in_chain(first, i, NULL);
        mz_take_header(block, header);
        program_put(block, BUFFER, body, BLOCK_SIZE, NULL);
    }
    return first;
}

static size_t count_spots(const Kit8Find *find, Kit8SpotKind kind)
{
    size_t count = 0;
    for (size_t i = 0; i < find->spot_count; i++) {
        count += find->spots[i].kind == kind;
    }
    return count;
}

static void assert_is_data_file(const Kit8Find *find, size_t count)
{
    assert_non_null(find);
    assert_int_equal(find->doubt_count, 0);
    assert_int_equal(find->size, count * BLOCK_SIZE);
    Kit8Program *programs[2] = {kit8_find_program(find), data_file(count)};
    Kit8Buffer files[2] = {{0}};
    for (int i = 0; i < 2; i++) {
        assert_true(mz_write_files(programs[i], &files[i], NULL));
        kit8_program_free(programs[i]);
    }
    assert_int_equal(files[0].size, files[1].size);
    assert_memory_equal(files[0].data, files[1].data, files[1].size);
    kit8_buffer_free(&files[0]);
    kit8_buffer_free(&files[1]);
}

TEST(a_data_file_has_one_header_on_tape_and_is_one_find)
{
    Kit8Program *files = data_file(3);
    kit8_program_join(files, data_file(2));
    Recording recording = {0};
    record_program(&recording, "mz80k", files);
    Kit8Rescue *rescue = rescue_recording(&recording);
    for (size_t i = 0; i < 2; i++) {
        const Kit8Find *find = kit8_rescue_find(rescue, i);
        assert_is_data_file(find, 3 - i);
        assert_int_equal(count_spots(find, KIT8_SPOT_HEADER), 2);
        assert_int_equal(count_spots(find, KIT8_SPOT_BODY), 2 * (3 - i));
        assert_string_equal(find->extension, ".mzt");
    }
    assert_null(kit8_rescue_find(rescue, 2));
    kit8_rescue_free(rescue);
    kit8_program_free(files);
    free(recording.samples);
}

TEST(a_block_is_mended_by_another_recording_but_not_by_its_neighbours)
{
    uint64_t seed = 2;
    Kit8Program *file = data_file(3);
    Recording recording = {0};
    record_program(&recording, "mz80k", file);
    Kit8Rescue *rescue = rescue_recording(&recording);
    for (size_t copy = 0; copy < 2; copy++) {
        const Kit8Spot spot = kit8_rescue_find(rescue, 0)->spots[4 + copy];
        spoil(&recording, &seed, (spot.from + spot.to) / 2 - 0.05, 0.1, 0, 0.002F);
    }
    kit8_rescue_free(rescue);

    rescue = rescue_recording(&recording);
    const Kit8Find *find = kit8_rescue_find(rescue, 0);
    assert_int_equal(find->size, 3 * BLOCK_SIZE);
    assert_int_not_equal(find->doubt_count, 0);
    assert_in_range(find->doubts[0].offset, BLOCK_SIZE + 48, BLOCK_SIZE + 64);
    kit8_rescue_free(rescue);

    record_program(&recording, "mz80k", file);
    rescue = rescue_recording(&recording);
    assert_is_data_file(kit8_rescue_find(rescue, 0), 3);
    assert_contains(kit8_rescue_find(rescue, 0)->mended_by, "another recording");
    kit8_rescue_free(rescue);
    kit8_program_free(file);
    free(recording.samples);
}

TEST(a_data_file_waits_for_its_blocks_and_a_lost_one_is_noticed)
{
    uint64_t seed = 3;
    Kit8Program *file = data_file(3);
    Kit8Tape *tape = tape_of(file);
    Recording recording = {0};
    record_tape(&recording, tape);
    record_silence(&recording, 5);
    Kit8Rescue *rescue = kit8_rescue_new();
    for (size_t at = 0; at + WEARING_RATE <= recording.count; at += WEARING_RATE) {
        kit8_rescue_listen(
            rescue, &(Kit8Sound){recording.samples + at, WEARING_RATE, 1, WEARING_RATE}, NULL);
        kit8_rescue_settle(rescue);
    }
    assert_is_data_file(kit8_rescue_find(rescue, 0), 3);
    spoil(&recording, &seed, kit8_rescue_find(rescue, 0)->spots[4].from - 0.5, 3, 0, 0.002F);
    kit8_rescue_free(rescue);

    rescue = rescue_recording(&recording);
    assert_int_equal(kit8_rescue_find(rescue, 0)->size, BLOCK_SIZE);
    assert_true(kit8_rescue_find(rescue, 1)->is_fragment);
    kit8_rescue_free(rescue);
    kit8_tape_free(tape);
    kit8_program_free(file);
    free(recording.samples);
}

/* Signals that are not read */

static double record_turbo(Recording *recording, uint64_t *seed, double short_us)
{
    const double start = (double)recording->count / WEARING_RATE;
    Kit8Tape *tape = tape_new();
    while (kit8_tape_seconds(tape) < 2) {
        const double period = short_us * (1 + random_below(seed, 2));
        tape_add_tone(tape, 1e6 / period, period);
    }
    record_tape(recording, tape);
    kit8_tape_free(tape);
    return start;
}

TEST(turbo_data_before_between_and_after_programs_is_named)
{
    uint64_t seed = 4;
    Kit8Program *program = random_program("mz80k", &seed, 20);
    Recording recording = {0};
    double starts[3];
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        if (i > 0) {
            record_program(&recording, "mz80k", program);
        }
        starts[i] = record_turbo(&recording, &seed, 170 + 70.0 * (double)i);
    }
    spoil(&recording, &seed, 0, 1000, 1, 0.05F);
    Kit8Rescue *rescue = rescue_recording(&recording);
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        const Kit8Unread *unread = kit8_rescue_unread(rescue, i);
        assert_non_null(unread);
        assert_true(fabs(unread->from - starts[i]) < 0.4 && fabs(unread->to - starts[i] - 2) < 0.4);
    }
    assert_null(kit8_rescue_unread(rescue, COUNT_OF(starts)));
    assert_int_equal(kit8_rescue_find(rescue, 1)->doubt_count, 0);
    assert_null(kit8_rescue_find(rescue, 2));
    kit8_rescue_free(rescue);
    kit8_program_free(program);
    free(recording.samples);
}

TEST(hiss_hum_and_leaders_are_no_signal)
{
    static const double tones[] = {50, 100, 440, 978, 1934, 3500, 6000};
    uint64_t seed = 5;
    Kit8Program *program = random_program("mz80k", &seed, 20);
    Recording recording = {0};
    record_program(&recording, "mz80k", program);
    const size_t tone_count = COUNT_OF(tones);
    const double end = (double)recording.count / WEARING_RATE;
    for (size_t i = 0; i < 2 * tone_count; i++) {
        Kit8Tape *tape = tape_new();
        tape_add_tone(tape, tones[i % tone_count], 1.5e6);
        record_tape(&recording, tape);
        kit8_tape_free(tape);
    }
    record_silence(&recording, 2);
    spoil(&recording, &seed, end + 1.5 * (double)tone_count, 1000, 1, 0.4F);
    assert_holds_only(&recording, program);
    kit8_program_free(program);
    free(recording.samples);
}

RUN_TESTS(CASE(any_pulses_that_the_monitor_takes_are_read_and_restored),
          CASE(a_data_file_has_one_header_on_tape_and_is_one_find),
          CASE(a_block_is_mended_by_another_recording_but_not_by_its_neighbours),
          CASE(a_data_file_waits_for_its_blocks_and_a_lost_one_is_noticed),
          CASE(turbo_data_before_between_and_after_programs_is_named),
          CASE(hiss_hum_and_leaders_are_no_signal))
