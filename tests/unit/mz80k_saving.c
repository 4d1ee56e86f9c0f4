/* What the MZ-80K saves comes out with no tape, and a load that has none asks for one. */
#include <string.h>

#include "core/program.h"
#include "support/rigs.h"

/* What a front end is told. */
typedef struct News {
    int allowed;
    int requests;
    int saves;
    Kit8Program *saved; /* the last */
    Kit8Buffer text;    /* names and notices */
} News;

static void free_news(News *news)
{
    kit8_program_free(news->saved);
    kit8_buffer_free(&news->text);
}

static void run_polled(Kit8Machine *machine, double seconds, bool allows, News *news)
{
    for (int i = 0; i < (int)(50 * seconds); i++) {
        run_ms(machine, 20);
        news->allowed += allows && kit8_allow_save(machine);
        news->requests += kit8_wants_tape(machine, &news->text);
        kit8_take_notice(machine, &news->text);
        Kit8Program *saved = kit8_take_saved(machine);
        if (saved) {
            kit8_program_free(news->saved);
            news->saved = saved;
            news->saves++;
        }
    }
}

/* `code` runs with a header of that type and size, for the bytes at 2000. Then comes the prompt. */
static Kit8Machine *running(int type, int size, const char *code)
{
    Kit8Machine *machine = new_machine("mz80k", NULL);
    Kit8Buffer source = {0};
    kit8_buffer_print(&source,
                      " ORG 1200H\n LD HL,mine\n LD DE,10F0H\n LD BC,24\n LDIR\n%s JP 0082H\n"
                      "mine: DB %d,\"KEPT\",13\n DS 12\n DW %d,2000H,0082H\n"
                      " ORG 2000H\n DB 0,0FFH,55H,80H,1\n",
                      code, type, size);
    start_source(machine, kit8_buffer_text(&source));
    kit8_buffer_free(&source);
    return machine;
}

static const char save[] = " CALL WOPEN\n CALL WRITE\n";

static void assert_body(const Kit8Program *program, const char *bytes)
{
    Kit8Block block = {0};
    assert_non_null(program);
    assert_string_equal(kit8_program_name(program), "KEPT");
    assert_true(kit8_program_next_block(program, &block));
    assert_int_equal(block.address, 0x2000);
    assert_bytes(block.bytes, block.size, bytes);
}

static void cue(Kit8Machine *machine, const Kit8Program *program)
{
    kit8_deck_insert(machine, kit8_tape_of(program, kit8_machine_setup(machine), NULL));
    kit8_deck_set_mode(machine, KIT8_DECK_CUED);
}

TEST(a_save_waits_with_a_notice_until_the_deck_records)
{
    Kit8Machine *machine = running(1, 5, save);
    News news = {0};
    run_polled(machine, 4, false, &news);
    assert_string_equal(kit8_buffer_text(&news.text),
                        "the machine waits to save, but no tape is recording");
    assert_false(kit8_is_loading(machine));
    kit8_deck_set_mode(machine, KIT8_DECK_RECORDING);
    run_polled(machine, 21, true, &news);
    assert_true(news.allowed == 0 && news.requests == 0 && news.saves == 1);
    assert_body(news.saved, "00 FF 55 80 01");
    assert_int_equal(kit8_program_entry(news.saved), 0x82);
    free_news(&news);
    kit8_machine_free(machine);
}

TEST(a_save_that_is_allowed_outlasts_states_and_loads_again)
{
    Kit8Machine *machine = running(1, 5, save);
    News news = {0};
    for (int i = 0; i < 14; i++) {
        run_polled(machine, 1.5, true, &news);
        Kit8Buffer saved = state_of(machine);
        kit8_machine_free(machine);
        machine = must_load(&saved);
        kit8_buffer_free(&saved);
    }
    assert_true(news.allowed == 1 && news.requests == 0 && news.saves == 1);
    assert_body(news.saved, "00 FF 55 80 01");
    assert_null(kit8_deck_status(machine).tape);

    kit8_poke(machine, 0x2002, 0);
    kit8_type(machine, "LOAD\n", NULL);
    run_polled(machine, 3, true, &news);
    assert_true(news.allowed == 1 && news.requests == 1 && kit8_is_loading(machine));
    cue(machine, news.saved);
    run_polled(machine, 20, true, &news);
    assert_int_equal(kit8_peek(machine, 0x2002), 0x55);
    assert_true(news.requests == 1 && news.saves == 1 && !kit8_is_loading(machine));
    assert_string_equal(kit8_buffer_text(&news.text), "");
    free_news(&news);
    kit8_machine_free(machine);
}

TEST(going_back_repeats_an_allowed_save_and_leaves_the_tape_alone)
{
    Kit8Machine *machine = running(1, 0, save);
    News news = {0};
    Kit8Program *other = program_new();
    program_put(other, 0x3000, (const uint8_t[]){1}, 1, NULL);
    cue(machine, other);
    kit8_deck_rewind(machine);
    const Kit8Tape *tape = kit8_deck_status(machine).tape;
    const Kit8Cycle start = kit8_now(machine);
    kit8_history_start(machine);
    run_polled(machine, 14, true, &news);
    assert_int_equal(news.saves, 1); /* a header alone */
    assert_false(kit8_program_next_block(news.saved, &(Kit8Block){0}));
    assert_true(kit8_deck_status(machine).tape == tape && kit8_deck_status(machine).position == 0);

    run_ms(machine, 20);
    const Kit8Cycle end = kit8_now(machine);
    Kit8Buffer first = state_of(machine);
    kit8_history_seek(machine, start);
    kit8_run_to(machine, end);
    Kit8Buffer again = state_of(machine);
    assert_string_equal(kit8_buffer_text(&again), kit8_buffer_text(&first));
    kit8_buffer_free(&first);
    kit8_buffer_free(&again);
    kit8_program_free(other);
    free_news(&news);
    kit8_machine_free(machine);
}

TEST(a_data_file_comes_out_as_one_whether_or_not_it_is_closed)
{
    for (int is_closed = 0; is_closed < 2; is_closed++) {
        Kit8Machine *machine =
            running(3, 1,
                    is_closed ? " CALL WOPEN\n CALL WRITE\n LD A,0FFH\n LD (2000H),A\n CALL WRITE\n"
                              : " CALL WOPEN\n CALL WRITE\n LD A,7\n LD (2000H),A\n CALL WRITE\n");
        News news = {0};
        run_polled(machine, 27, true, &news);
        assert_true(news.allowed == 1 && news.saves == 1);
        assert_body(news.saved, "00");
        assert_body(news.saved->next, is_closed ? "FF" : "07");
        kit8_type(machine, "LOAD\n", NULL);
        run_polled(machine, 3, true, &news);
        assert_true(news.requests == 1 && news.saves == 1);
        free_news(&news);
        kit8_machine_free(machine);
    }
}

TEST(a_save_that_is_broken_off_is_said_to_be_lost)
{
    Kit8Machine *machine = running(1, 5, " CALL WOPEN\n");
    News news = {0};
    run_polled(machine, 1, true, &news);
    kit8_set_key(machine, kit8_find_key(machine, "BREAK", NULL), true);
    run_polled(machine, 1, true, &news);
    assert_true(news.allowed == 1 && news.saves == 0);
    assert_contains(kit8_buffer_text(&news.text), "not kept");
    free_news(&news);
    kit8_machine_free(machine);
}

TEST(each_load_asks_once_and_a_tape_that_runs_out_is_noticed)
{
    Kit8Machine *machine = new_machine("mz80k", NULL);
    News news = {0};
    const int key = kit8_find_key(machine, "BREAK", NULL);
    kit8_type(machine, "LOAD\n", NULL);
    run_polled(machine, 4, true, &news);
    kit8_set_key(machine, key, true);
    run_polled(machine, 0.2, true, &news);
    kit8_set_key(machine, key, false);
    assert_true(news.requests == 1 && !kit8_is_loading(machine));

    Kit8Program *other = program_new();
    program_put(other, 0x3000, (const uint8_t[]){1}, 1, NULL);
    cue(machine, other);
    kit8_deck_set_mode(machine, KIT8_DECK_PLAYING);
    kit8_type(machine, "LOAD MISSING\n", NULL);
    run_polled(machine, 18, true, &news);
    assert_true(news.requests == 1 && kit8_is_loading(machine));
    run_polled(machine, 4, true, &news);
    assert_int_equal(news.requests, 2);
    assert_string_equal(kit8_buffer_text(&news.text), " MISSING");
    cue(machine, other);
    run_polled(machine, 22, true, &news);
    assert_int_equal(news.requests, 2);
    assert_contains(kit8_buffer_text(&news.text), "still waits for a program");
    kit8_program_free(other);
    free_news(&news);
    kit8_machine_free(machine);
}

TEST(polling_the_port_is_no_load)
{
    static const char *const codes[] = {
        "",
        "again: LD A,(0E002H)\n JR again\n",
        "again: LD A,(0E002H)\n CALL BRKTST\n JR again\n",
    };
    for (size_t i = 0; i < COUNT_OF(codes); i++) {
        Kit8Machine *machine = running(1, 5, codes[i]);
        News news = {0};
        run_polled(machine, 2, true, &news);
        assert_true(news.allowed + news.requests + news.saves == 0 && news.text.size == 0);
        assert_false(kit8_is_loading(machine));
        kit8_machine_free(machine);
    }
}

RUN_TESTS(CASE(a_save_waits_with_a_notice_until_the_deck_records),
          CASE(a_save_that_is_allowed_outlasts_states_and_loads_again),
          CASE(going_back_repeats_an_allowed_save_and_leaves_the_tape_alone),
          CASE(a_data_file_comes_out_as_one_whether_or_not_it_is_closed),
          CASE(a_save_that_is_broken_off_is_said_to_be_lost),
          CASE(each_load_asks_once_and_a_tape_that_runs_out_is_noticed),
          CASE(polling_the_port_is_no_load))
