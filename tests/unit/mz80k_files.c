/* The MZ-80K's files and tapes, and starting what is on them. */
#include <string.h>

#include "core/program.h"
#include "files/recordings.h"
#include "machines/mz80k/mz80k.h"
#include "support/support.h"
#include "tape/format.h"

static void add_file(Kit8Buffer *file, int type, unsigned load, unsigned start, const char *body,
                     size_t size)
{
    uint8_t header[MZ_HEADER_SIZE] = {(uint8_t)type, 'T', 'E', 'S', 'T', 0x0D, 0xEE};
    put_word(header + MZ_SIZE_AT, (unsigned)size);
    put_word(header + MZ_LOAD_AT, load);
    put_word(header + MZ_START_AT, start);
    memcpy(header + MZ_COMMENT_AT, "\x3E\x99\x76", 4); /* LD A,99H and HALT */
    kit8_buffer_add(file, header, sizeof header);
    kit8_buffer_add(file, body, size);
}

static Kit8Setup setup(void)
{
    return kit8_setup(&mz80k_info);
}

/* Starts the file, frees it, and gives the error, or the notices and the register A. */
static const char *outcome(Kit8Buffer *file)
{
    static Kit8Error error;
    const Kit8Setup own = setup();
    Kit8Machine *machine = kit8_machine_new(&own);
    memory_put("x.mzf", file->data, file->size);
    Kit8Program *program = kit8_program_read(&memory_host, "x.mzf", &own, KIT8_OWN_ADDRESS, &error);
    kit8_buffer_free(file);
    if (program && kit8_start(machine, program, KIT8_NEVER, &error)) {
        uint16_t a;
        machine_run(machine, milliseconds(machine, 30000), (CpuStops){.at_halt = true});
        kit8_take_notice(machine, file);
        kit8_register(machine, "A", &a, NULL);
        kit8_fail(&error, KIT8_OK, "[%s] A=%02X", kit8_buffer_text(file), a);
        kit8_buffer_free(file);
    }
    kit8_program_free(program);
    kit8_machine_free(machine);
    return error.message;
}

static const char *outcome_of(int type, unsigned load, unsigned start, const char *body,
                              size_t size)
{
    Kit8Buffer file = {0};
    add_file(&file, type, load, start, body, size);
    return outcome(&file);
}

TEST(the_quirks_of_real_files_are_taken)
{
    assert_string_equal(outcome_of(1, 0x11FD, 0x11FD, "\x3E\x42\x76", 3), "[] A=42");
    assert_string_equal(outcome_of(1, 0x1200, 0x1108, "", 0), "[] A=99");
    assert_string_equal(outcome_of(0x4D, 0xCFFC, 0xCFFC, "\x3A\x00\xD0\x76\x42", 5), "[] A=42");
    assert_contains(outcome_of(1, 0x2000, 0, "\x76", 1), "loaded at 2000, but its header gives no");
    static const uint8_t paddings[] = {0x00, 0x1A, 0xFF, 0xE5};
    for (size_t i = 0; i < COUNT_OF(paddings); i++) {
        Kit8Buffer file = {0};
        add_file(&file, 1, 0x1200, 0x1200, "\x3E\x42\x76", 3);
        while (file.size < 400) {
            kit8_buffer_add(&file, &paddings[i], 1);
        }
        assert_string_equal(outcome(&file), "[] A=42");
    }
}

TEST(a_program_loads_its_next_part_from_the_same_file)
{
    Kit8Buffer file = {0};
    add_file(&file, 1, 0x1200, 0x1200, "\xCD\x27\x00\xCD\x2A\x00\xC3\x00\x30", 9);
    add_file(&file, 1, 0x3000, 0, "\x3E\x77\x76", 3);
    assert_string_equal(outcome(&file), "[] A=77");
}

TEST(what_cannot_run_here_is_explained)
{
    assert_contains(outcome_of(2, 0x4806, 0, "\0\0", 2), "BASIC is itself a tape");
    assert_contains(outcome_of(1, 0x0000, 0, "\x76", 1), "needs an MZ-700");
    assert_contains(outcome_of(1, 0x1200, 0x1200, "\xD3\xE0\x76", 3), "port 00E0, so it seems");
    assert_contains(outcome_of(1, 0x1200, 0x1200, "\x32\x05\xD8\x76", 4), "colours to D805");
    assert_contains(outcome_of(1, 0x1200, 0x1200, "\x76\xC3\xAD\x00", 4), "routine at 00AD");
    assert_contains(outcome_of(1, 0xFFFF, 0, "\0\0", 2), "header of `TEST` is wrong");

    Kit8Buffer file = {0};
    add_file(&file, 1, 0x1200, 0x1200, "12345", 5);
    file.size -= 5;
    assert_contains(outcome(&file), "x.mzf: the file ends 5 bytes before");
    add_file(&file, 1, 0x1200, 0x1200, "1", 1);
    add_file(&file, 1, 0x1200, 0x1200, "12345", 5);
    file.size -= 5;
    assert_contains(outcome(&file), "ends 5 bytes before");
    kit8_buffer_add(&file, "MZ", 2);
    assert_contains(outcome(&file), "has 2 bytes, but its header alone takes 128");
    for (int i = 0; i <= PROGRAM_CHAIN_LIMIT; i++) {
        add_file(&file, 1, 0x1200, 0x1200, "", 0);
    }
    assert_contains(outcome(&file), "at most 256 programs");
}

#define HEADER(size, load) " db 1,\"KAY\",13\n ds 13,13\n dw " size "," load "," load "\n ds 104\n"
#define BODY "first: ld a,42h\n halt\nlast:\n"

static const Kit8Buffer *assembled(const char *source, const char *path)
{
    const Kit8Setup own = setup();
    Kit8Error error;
    memory_put_text("x.asm", source);
    Kit8Program *program = kit8_program_read(&memory_host, "x.asm", &own, KIT8_OWN_ADDRESS, &error);
    if (!program || !kit8_program_write(program, &memory_host, path, &own, &error)) {
        fail_msg("%s: %s", source, error.message);
    }
    kit8_program_free(program);
    return memory_get(path);
}

TEST(a_source_may_write_its_own_header)
{
    static const char *const sources[] = {
        " org 1200h-128\n" HEADER("last-first", "first") BODY,
        HEADER("last-first", "1200h") BODY,
        HEADER("last-first", "first") " org 1200h\n" BODY,
        " org 10F0h\n" HEADER("last-first", "first") " org 1200h\n" BODY,
    };
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        const Kit8Buffer *file = assembled(sources[i], "own.mzf");
        assert_bytes(file->data + MZ_SIZE_AT, 6, "03 00 00 12 00 12");
        assert_bytes(file->data + MZ_HEADER_SIZE, file->size - MZ_HEADER_SIZE, "3E 42 76");
    }
    assert_int_equal(assembled(sources[0], "own.bin")->size, MZ_HEADER_SIZE + 3);
    assert_string_equal(memory_take_reports(), "");

    /* Labels count from 0, as with other assemblers. */
    const Kit8Buffer *file = assembled(HEADER("3", "1200h") "first: jp first+1180h\n", "own.mzf");
    assert_bytes(file->data + MZ_HEADER_SIZE, 3, "C3 00 12");

    Kit8Buffer guessed = {0};
    file = assembled(" org 1180h\n" HEADER("800h", "first") BODY, "own.mzf");
    assert_contains(memory_take_reports(), "the size in its header");
    assert_bytes(file->data + MZ_SIZE_AT, 2, "00 08");
    kit8_buffer_add(&guessed, file->data, file->size);
    assert_string_equal(outcome(&guessed), "[] A=42");

    /* This code only starts as a header does. */
    assert_int_equal(assembled(" ld bc,13\n ds 200,1\n", "own.mzf")->size, MZ_HEADER_SIZE + 203);
}

TEST(damaged_files_are_refused_or_come_back_whole_from_tape)
{
    uint64_t seed = 5;
    Kit8Buffer good = {0};
    add_file(&good, 1, 0x1200, 0x1200, "\xFF\xFF\xFF\xFF\xFF\0\0\0\0\0 some bytes", 21);
    add_file(&good, 2, 0x4806, 0, "", 0);
    add_file(&good, 3, 0x5000, 0, "more", 4);
    int taken = 0;
    for (int round = 0; round < 24; round++) {
        Kit8Buffer file = {0};
        Kit8Buffer back = {0};
        Kit8Error error;
        Kit8Program *program = program_new();
        Kit8Program *decoded = program_new();
        Kit8Tape *tape = tape_new();
        random_damage(&seed, (const char *)good.data, good.size, &file);
        if (mz_read_files(round ? &file : &good, program, &error)) {
            size_t warnings = 0;
            for (const Kit8Program *each = program; each; each = each->next) {
                warnings += each->warning_count;
                assert_true(mz_tape.encode(each, tape, &error));
            }
            assert_true(
                decode_tape(tape, &memory_host, "t", &(Kit8Setup){&mz80k_info}, decoded, &error));
            assert_true(mz_write_files(decoded, &back, &error));
            if (warnings > 0) {
                buffer_clear(&file); /* a size that was too large has been put right */
                assert_true(mz_write_files(program, &file, &error));
            }
            assert_memory_equal(back.data, round ? file.data : good.data,
                                round ? back.size : good.size);
            taken += warnings == 0;
        }
        kit8_tape_free(tape);
        kit8_program_free(program);
        kit8_program_free(decoded);
        kit8_buffer_free(&file);
        kit8_buffer_free(&back);
    }
    assert_in_range(taken, 4, 23);
    kit8_buffer_free(&good);
}

/* `percent` of its length, perhaps inverted, and with a hole in the first copy of the body. */
static Kit8Tape *worn(const Kit8Tape *tape, unsigned percent, bool inverted)
{
    const size_t hole = tape->pulses.count - (size_t)2 * (256 + 9 * 64 + 200);
    Kit8Tape *copy = tape_new();
    for (size_t i = 0; i < tape->pulses.count; i++) {
        const Pulse pulse = tape->pulses.items[i];
        const bool high = (pulse.level == TAPE_HIGH) != inverted && (i < hole || i > hole + 40);
        tape_extend(copy, high ? TAPE_HIGH : TAPE_LOW,
                    copy->ticks + (uint64_t)pulse.ticks * percent / 100);
    }
    return copy;
}

TEST(the_monitor_and_the_decoder_read_fast_slow_inverted_and_torn_tapes)
{
    static const unsigned lengths[] = {85, 100, 135};
    uint64_t seed = 9;
    uint8_t bytes[64];
    random_fill(&seed, bytes, sizeof bytes);
    Kit8Program *program = program_new();
    Kit8Tape *tape = tape_new();
    program_put(program, 0x3000, bytes, sizeof bytes, NULL);
    program->entry = 0;
    assert_true(mz_tape.encode(program, tape, NULL));
    for (size_t i = 0; i <= COUNT_OF(lengths); i++) {
        Kit8Machine *machine = new_machine("mz80k", NULL);
        const Mz *board = unit_state(machine_board(machine));
        kit8_deck_insert(machine, i < COUNT_OF(lengths) ? worn(tape, lengths[i], false)
                                                        : worn(tape, 100, true));
        kit8_deck_set_mode(machine, KIT8_DECK_CUED);
        run_ms(machine, 5000);
        assert_true(kit8_deck_status(machine).position == 0);
        assert_true(kit8_type(machine, "LOAD\n", NULL));
        run_ms(machine, 30000);
        assert_memory_equal(&board->memory[0x3000], bytes, sizeof bytes);
        memset(program->bytes, 0, sizeof program->bytes);
        assert_true(
            decode_tape(machine->deck.tape, &memory_host, "t", &machine->setup, program, NULL));
        assert_memory_equal(&program->bytes[0x3000], bytes, sizeof bytes);
        kit8_machine_free(machine);
    }
    kit8_tape_free(tape);
    kit8_program_free(program);
}

RUN_TESTS(CASE(the_quirks_of_real_files_are_taken),
          CASE(a_program_loads_its_next_part_from_the_same_file),
          CASE(what_cannot_run_here_is_explained), CASE(a_source_may_write_its_own_header),
          CASE(damaged_files_are_refused_or_come_back_whole_from_tape),
          CASE(the_monitor_and_the_decoder_read_fast_slow_inverted_and_torn_tapes))
