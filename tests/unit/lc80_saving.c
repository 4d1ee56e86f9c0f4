/* What the LC 80 saves comes out with no tape, and a load that has none asks for one. */
#include <string.h>

#include "core/program.h"
#include "support/rigs.h"

/* It is polled as a front end does. */
static Kit8Program *await_saved(Kit8Machine *machine, int seconds)
{
    Kit8Program *program = NULL;
    for (int i = 0; i < 10 * seconds && !program; i++) {
        run_ms(machine, 100);
        assert_false(kit8_is_loading(machine));
        program = kit8_take_saved(machine);
    }
    return program;
}

/* Returns how often it asked, and adds each name. */
static int count_requests(Kit8Machine *machine, int seconds, Kit8Buffer *names)
{
    int count = 0;
    for (int i = 0; i < 50 * seconds; i++) {
        run_ms(machine, 20);
        count += kit8_wants_tape(machine, names);
        assert_null(kit8_take_saved(machine));
    }
    return count;
}

static Kit8Machine *at_prompt(const char *option)
{
    Kit8Machine *machine = new_machine("lc80", option);
    assert_true(kit8_run_to_prompt(machine, KIT8_NEVER));
    return machine;
}

static const uint8_t sample[] = {0x00, 0xFF, 0x55, 0x80, 0x01};

static Kit8Machine *saving_sample(const char *option)
{
    Kit8Machine *machine = at_prompt(option);
    for (size_t i = 0; i < sizeof sample; i++) {
        kit8_poke(machine, (uint16_t)(0x2100 + i), sample[i]);
    }
    assert_true(kit8_type(machine, "SB79D+2100+2105X", NULL));
    return machine;
}

static void assert_is_sample(Kit8Program *program)
{
    Kit8Block block = {0};
    assert_non_null(program);
    assert_string_equal(kit8_program_name(program), "B79D");
    assert_true(kit8_program_next_block(program, &block));
    assert_int_equal(block.address, 0x2100);
    assert_bytes(block.bytes, block.size, "00 FF 55 80 01");
    kit8_program_free(program);
}

static void cue(Kit8Machine *machine, const char *name)
{
    Kit8Program *program = program_new();
    program_put(program, 0x2100, sample, sizeof sample, NULL);
    kit8_program_rename(program, name);
    kit8_deck_insert(machine, kit8_tape_of(program, kit8_machine_setup(machine), NULL));
    kit8_deck_set_mode(machine, KIT8_DECK_CUED);
    kit8_program_free(program);
}

TEST(a_save_comes_out_once_whether_or_not_the_deck_records)
{
    for (int records = 0; records < 2; records++) {
        Kit8Machine *machine = saving_sample(records ? "rom=2716" : NULL);
        if (records) {
            kit8_deck_set_mode(machine, KIT8_DECK_RECORDING);
        }
        assert_is_sample(await_saved(machine, 15));
        assert_null(await_saved(machine, 1));
        assert_string_equal(kit8_machine_setup(machine)->machine->saved_extension, ".hex");
        kit8_machine_free(machine);
    }
}

TEST(a_save_outlasts_states_and_going_back)
{
    Kit8Machine *machine = saving_sample(NULL);
    run_ms(machine, 6000);
    for (int i = 0; i < 5; i++) {
        run_ms(machine, 700);
        Kit8Buffer saved = state_of(machine);
        kit8_machine_free(machine);
        machine = must_load(&saved);
        kit8_buffer_free(&saved);
    }
    const Kit8Cycle half_way = kit8_now(machine) + 1000;
    kit8_history_start(machine);
    assert_is_sample(await_saved(machine, 6));
    run_ms(machine, 100);
    kit8_history_seek(machine, half_way);
    assert_null(await_saved(machine, 6)); /* a replay gives nothing twice */
    kit8_machine_free(machine);
}

TEST(a_save_that_is_broken_off_gives_nothing)
{
    Kit8Machine *machine = at_prompt(NULL);
    kit8_type(machine, "S0001+2000+2100X", NULL);
    assert_null(await_saved(machine, 11));
    kit8_type(machine, "R", NULL);
    assert_null(await_saved(machine, 4));
    kit8_machine_free(machine);
}

/* It has the exact tones of the manual, and reads the port before each edge. */
TEST(a_program_may_save_with_code_of_its_own)
{
    Kit8Machine *machine = new_machine("lc80", NULL);
    start_source(machine,
                 " ORG 2000H\n LD E,0\n CALL longs\n LD HL,file\n"
                 "byte: LD D,(HL)\n OR A\n CALL send\n LD C,8\n"
                 "next: RR D\n CALL send\n DEC C\n JR NZ,next\n SCF\n CALL send\n"
                 " INC HL\n LD A,L\n CP LOW last\n JR NZ,byte\n HALT\n"
                 "send: LD E,6\n JR C,one\n LD E,12\n CALL shorts\n LD E,3\n JR longs\n"
                 "one: CALL shorts\n LD E,6\n"
                 "longs: LD B,28\n CALL flip\n LD B,28\n CALL flip\n DEC E\n JR NZ,longs\n RET\n"
                 "shorts: LD B,11\n CALL flip\n LD B,11\n CALL flip\n DEC E\n JR NZ,shorts\n RET\n"
                 "flip: DJNZ flip\n IN A,(0F5H)\n XOR 2\n OUT (0F5H),A\n RET\n"
                 "file: DW 0B79DH,2100H,2105H\n DB 0D5H,0,0FFH,55H,80H,1\nlast:\n");
    assert_is_sample(await_saved(machine, 3));
    kit8_machine_free(machine);
}

TEST(music_is_no_save_and_polling_is_no_load)
{
    static const char *const sources[] = {
        " ORG 2000H\n CALL MONMUS\n",
        (" ORG 2000H\n LD HL,500\n CALL SOUND1K\nagain: LD HL,12\n CALL SOUND2K\n LD HL,3\n"
         " CALL SOUND1K\n JR again\n"),
        " ORG 2000H\nagain: IN A,(0F5H)\n JR again\n",
    };
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        Kit8Buffer names = {0};
        Kit8Machine *machine = new_machine("lc80", NULL);
        start_source(machine, sources[i]);
        assert_int_equal(count_requests(machine, 5, &names), 0);
        assert_false(kit8_is_loading(machine));
        kit8_machine_free(machine);
    }
}

TEST(a_load_asks_once_by_its_name_and_its_echo_is_no_save)
{
    Kit8Machine *machine = at_prompt(NULL);
    Kit8Buffer names = {0};
    kit8_type(machine, "LX", NULL);
    assert_int_equal(count_requests(machine, 2, &names), 1);
    kit8_type(machine, "RLB79DX", NULL);
    assert_int_equal(count_requests(machine, 5, &names), 1);
    assert_string_equal(kit8_buffer_text(&names), "FFFFB79D");
    assert_true(kit8_is_loading(machine));

    cue(machine, "B79D");
    assert_int_equal(count_requests(machine, 11, &names), 0);
    assert_int_equal(kit8_peek(machine, 0x2102), 0x55);
    assert_false(kit8_is_loading(machine));
    assert_false(kit8_take_notice(machine, &names));
    kit8_type(machine, "LX", NULL);
    assert_int_equal(count_requests(machine, 2, &names), 1);
    kit8_buffer_free(&names);
    kit8_machine_free(machine);
}

TEST(a_tape_without_the_name_is_asked_for_once_and_then_only_noticed)
{
    Kit8Machine *machine = at_prompt(NULL);
    Kit8Buffer text = {0};
    cue(machine, "0002");
    kit8_type(machine, "L1X", NULL);
    assert_int_equal(count_requests(machine, 9, &text), 0);
    assert_int_equal(count_requests(machine, 4, &text), 1);
    assert_string_equal(kit8_buffer_text(&text), "0001");
    cue(machine, "0002");
    assert_int_equal(count_requests(machine, 12, &text), 0);
    assert_true(kit8_take_notice(machine, &text));
    assert_contains(kit8_buffer_text(&text), "still waits for a program");
    kit8_buffer_free(&text);
    kit8_machine_free(machine);
}

RUN_TESTS(CASE(a_save_comes_out_once_whether_or_not_the_deck_records),
          CASE(a_save_outlasts_states_and_going_back),
          CASE(a_save_that_is_broken_off_gives_nothing),
          CASE(a_program_may_save_with_code_of_its_own),
          CASE(music_is_no_save_and_polling_is_no_load),
          CASE(a_load_asks_once_by_its_name_and_its_echo_is_no_save),
          CASE(a_tape_without_the_name_is_asked_for_once_and_then_only_noticed))
