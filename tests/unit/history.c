/* Going back and on again gives the very same machine. */
#include <stdlib.h>
#include <string.h>

#include "debug/debugger.h"
#include "support/debugging.h"
#include "support/rigs.h"

static void assert_state_is(Kit8Machine *machine, const Kit8Buffer *wanted, const Rig *rig)
{
    Kit8Buffer now = state_of(machine);
    const char *a = kit8_buffer_text(&now);
    const char *b = kit8_buffer_text(wanted);
    for (size_t length; *a; a += length, b += length) {
        length = strcspn(a, "\n") + 1;
        if (strncmp(a, b, length) != 0) {
            fail_msg("%s: the states differ:\n%.100s\n--\n%.100s", rig->name, a, b);
        }
    }
    kit8_buffer_free(&now);
}

static void drive_an_input(Kit8Machine *machine, uint64_t *seed)
{
    const Kit8Signal *inputs = kit8_machine_setup(machine)->machine->board->inputs;
    uint32_t count = 0;
    while (inputs && inputs[count].name) {
        count++;
    }
    const Kit8Signal *input = count ? &inputs[random_below(seed, count)] : NULL;
    if (input) {
        kit8_set_input(machine, input->name, random_below(seed, 1U << earlier(input->bits, 16)),
                       NULL);
    }
}

/* With `leaps`, also what a scenario has no words for. */
static void do_something(Kit8Machine *machine, uint64_t *seed, bool leaps)
{
    const Kit8Key *keys = kit8_machine_setup(machine)->machine->keys;
    const int key = (int)random_below(seed, 16);
    const uint32_t choice =
        keys[key].role == KIT8_KEY_RESET ? 3 : random_below(seed, leaps ? 6 : 4);
    if (choice == 0) {
        kit8_set_key(machine, key, random_below(seed, 3) == 0);
    } else if (choice <= 2) {
        kit8_queue_key(machine, key, true);
        kit8_queue_key(machine, key, false);
    } else if (choice == 3) {
        drive_an_input(machine, seed);
    } else if (choice == 4) {
        kit8_poke(machine, (uint16_t)(0x80 + (random_below(seed, 0x100) << 8)), (uint8_t)key);
    } else if (kit8_deck_status(machine).mode == KIT8_DECK_PLAYING) {
        kit8_deck_rewind(machine);
        kit8_deck_set_mode(machine, KIT8_DECK_PLAYING);
    }
}

TEST(any_past_moment_comes_back_as_it_was)
{
    enum { MOMENTS = 24 };
    uint64_t seed = 8;
    for (const Rig *rig = rigs; rig->name; rig++) {
        Kit8Machine *machine = rig_start(rig);
        Kit8Buffer states[MOMENTS];
        Kit8Cycle cycles[MOMENTS];
        kit8_history_start(machine);
        for (int i = 0; i < MOMENTS; i++) {
            run_ms(machine, 1 + random_below(&seed, 150));
            do_something(machine, &seed, true);
            cycles[i] = kit8_now(machine);
            states[i] = state_of(machine);
        }
        for (int i = 0; i < MOMENTS; i++) {
            const uint32_t moment = random_below(&seed, MOMENTS);
            kit8_history_seek(machine, cycles[moment]);
            assert_state_is(machine, &states[moment], rig);
        }
        kit8_history_seek(machine, 0);
        kit8_run_to(machine, cycles[MOMENTS - 1]);
        assert_state_is(machine, &states[MOMENTS - 1], rig);
        for (int i = 0; i < MOMENTS; i++) {
            kit8_buffer_free(&states[i]);
        }
        kit8_machine_free(machine);
    }
}

TEST(a_history_changes_nothing)
{
    for (const Rig *rig = rigs; rig->name; rig++) {
        Kit8Machine *machines[] = {rig_start(rig), rig_start(rig)};
        kit8_history_start(machines[0]);
        for (int each = 0; each < 2; each++) {
            uint64_t seed = 5;
            for (int i = 0; i < 10; i++) {
                run_ms(machines[each], 120);
                do_something(machines[each], &seed, true);
            }
        }
        assert_same_state(machines[0], machines[1]);
        kit8_machine_free(machines[0]);
        kit8_machine_free(machines[1]);
    }
}

static Kit8Cycle step(Kit8Debugger *debugger, Kit8Machine *machine, bool backwards)
{
    kit8_debugger_go(debugger, KIT8_STEP_INSTRUCTION, backwards);
    assert_int_equal(run_to_stop(debugger, machine).reason, KIT8_STOP_STEP);
    return kit8_now(machine);
}

/* The rigs take interrupts, and play or record a tape, all the time. */
TEST(n_steps_back_and_n_forward_give_the_same_state)
{
    enum { MOST_STEPS = 60 };
    uint64_t seed = 21;
    for (const Rig *rig = rigs; rig->name; rig++) {
        Kit8Machine *machine = rig_start(rig);
        Kit8Debugger *debugger = kit8_debugger_new(machine, NULL);
        for (int round = 0; round < 4 && strcmp(rig->name, "switchboard") != 0; round++) {
            Kit8Cycle cycles[MOST_STEPS];
            const uint32_t count = 1 + random_below(&seed, MOST_STEPS);
            run_ms(machine, 30 + random_below(&seed, 40));
            do_something(machine, &seed, true);
            kit8_run_to(machine, kit8_now(machine) + random_below(&seed, 200));
            kit8_debugger_pause(debugger);
            step(debugger, machine, false);
            Kit8Buffer before = state_of(machine);
            for (uint32_t i = 0; i < count; i++) {
                cycles[i] = kit8_now(machine);
                assert_true(step(debugger, machine, true) < cycles[i]);
            }
            for (uint32_t i = count; i-- > 0;) {
                assert_int_equal(step(debugger, machine, false), cycles[i]);
            }
            assert_state_is(machine, &before, rig);
            kit8_buffer_free(&before);
        }
        kit8_debugger_free(debugger);
        kit8_machine_free(machine);
    }
}

TEST(a_deed_in_the_past_drops_the_future)
{
    Kit8Machine *machine = rig_start(&rigs[0]);
    kit8_history_start(machine);
    const Kit8Cycle first = kit8_now(machine);
    run_ms(machine, 2500);
    const Kit8Cycle last = kit8_now(machine);
    kit8_history_seek(machine, first + 1000);
    run_ms(machine, 100);
    assert_int_equal(kit8_history_span(machine).last, last);
    kit8_set_key(machine, 0, true);
    assert_int_equal(kit8_history_span(machine).first, first);
    assert_int_equal(kit8_history_span(machine).last, kit8_now(machine));
    kit8_machine_free(machine);
}

/* The scenario is made to save its own end, to be compared. A state's keyboard has the queue's
 * times too, which a scenario does not use; so it is the memory and the time that count. */
static void assert_replays(Kit8Machine *machine, const char *holds)
{
    Kit8Error error;
    assert_true(kit8_history_write_scenario(machine, &memory_host, "replay.k8", &error));
    char *text = text_duplicate(kit8_buffer_text(memory_get("replay.k8")));
    assert_contains(text, holds);
    scenario_passes("%ssave end.k8s\n", text);
    Kit8Machine *replayed = must_load(memory_get("end.k8s"));
    assert_int_equal(kit8_now(replayed), kit8_now(machine));
    for (uint32_t address = 0; address < 0x10000; address++) {
        assert_int_equal(kit8_peek(replayed, (uint16_t)address),
                         kit8_peek(machine, (uint16_t)address));
    }
    kit8_machine_free(replayed);
    free(text);
}

TEST(what_was_done_from_power_on_is_replayed_by_a_scenario)
{
    uint64_t seed = 3;
    for (size_t i = 0; kit8_machine_at(i); i++) {
        Kit8Machine *machine = new_machine(kit8_machine_at(i)->board->name, NULL);
        kit8_history_start(machine);
        for (int deed = 0; deed < 30; deed++) {
            run_ms(machine, 1 + random_below(&seed, 150));
            do_something(machine, &seed, false);
            if (deed == 3) {
                kit8_power_cycle(machine);
            } else if (deed == 20) {
                kit8_history_seek(machine, kit8_now(machine) - milliseconds(machine, 300));
                kit8_history_take_over(machine);
            }
        }
        run_ms(machine, 50);
        assert_replays(machine, "\npower\n");
        kit8_machine_free(machine);
    }
}

TEST(what_a_scenario_cannot_say_is_replayed_from_a_state)
{
    uint64_t seed = 4;
    for (const Rig *rig = rigs; rig->name; rig++) {
        Kit8Machine *machine = rig_start(rig);
        kit8_history_start(machine);
        for (int deed = 0; deed < 12; deed++) {
            run_ms(machine, 1 + random_below(&seed, 100));
            do_something(machine, &seed, deed < 6);
        }
        run_ms(machine, 50);
        assert_replays(machine, "state \"replay");
        kit8_machine_free(machine);
    }
}

TEST(a_program_is_replayed_from_its_file)
{
    Kit8Machine *machine = new_machine("zx81", NULL);
    kit8_history_start(machine);
    memory_put_text("echo.bas", "10 INPUT A$\n20 PRINT \"<\";A$;\">\"\"\"\n");
    Kit8Program *program = kit8_program_read(&memory_host, "echo.bas", kit8_machine_setup(machine),
                                             KIT8_OWN_ADDRESS, NULL);
    assert_true(kit8_start(machine, program, KIT8_NEVER, NULL));
    kit8_history_name_program(machine, "echo.bas");
    assert_true(kit8_enter(machine, "HI\n", NULL));
    run_ms(machine, 2000);
    assert_replays(machine, "start \"echo.bas\"");
    assert_contains(kit8_buffer_text(memory_get("replay.k8")), "expect row 0 \"<HI>\\\"\"");
    kit8_program_free(program);
    kit8_machine_free(machine);
}

static void start_file(Kit8Machine *machine, Kit8Debugger *debugger, const char *path)
{
    Kit8Program *program =
        kit8_program_read(&memory_host, path, kit8_machine_setup(machine), KIT8_OWN_ADDRESS, NULL);
    if (debugger) {
        assert_true(kit8_debugger_read_source(debugger, path, NULL));
        assert_true(kit8_debugger_start(debugger, program, NULL));
    } else {
        assert_true(kit8_start(machine, program, KIT8_NEVER, NULL));
        history_begin_anew(machine);
    }
    kit8_history_name_program(machine, path);
    kit8_program_free(program);
    assert_int_equal(kit8_history_span(machine).first, kit8_now(machine));
}

/* The debugger stops after the start's end in the first, and before it in the second. */
TEST(a_start_begins_a_new_history_that_a_scenario_still_replays)
{
    static const char *const files[][2] = {
        {"count.asm", "loop: INC DE\n JR loop\n"},
        {"typed.bas", "#!basic-start=none\n10 PRINT RND\n20 RUN\n"}};
    for (size_t i = 0; i < 2 * COUNT_OF(files); i++) {
        const char *path = files[i / 2][0];
        Kit8Machine *machine = new_machine("zx81", NULL);
        Kit8Debugger *debugger = i % 2 ? kit8_debugger_new(machine, &memory_host) : NULL;
        kit8_history_start(machine);
        memory_put_text(path, files[i / 2][1]);
        for (int round = 0; round < 2; round++) {
            start_file(machine, debugger, path);
            const Kit8Cycle start = kit8_now(machine);
            assert_replays(machine, "expect reg PC");
            run_ms(machine, 300);
            assert_replays(machine, path);
            kit8_history_seek(machine, 0);
            assert_int_equal(kit8_now(machine), start);
            run_ms(machine, 400);
        }
        kit8_poke(machine, 0x7000, 1);
        run_ms(machine, 10);
        start_file(machine, debugger, path);
        run_ms(machine, 300);
        assert_replays(machine, "state ");
        kit8_debugger_free(debugger);
        kit8_machine_free(machine);
    }
}

TEST(a_debugger_goes_on_with_a_history_that_was_stopped)
{
    Bench bench = bench_open("lc80", "count.asm", "loop: INC DE\n JR loop\n");
    say(&bench, "continue 10ms");
    kit8_history_stop(bench.machine);
    debugger_resume_history(bench.debugger);
    const Kit8Cycle resumed = kit8_now(bench.machine);
    assert_contains(say(&bench, "step 2\ncycles"), "18 cycles, 0.02 ms after the mark");
    assert_contains(say(&bench, "rcontinue"), "no further");
    assert_int_equal(kit8_now(bench.machine), resumed);
    bench_close(&bench);
}

RUN_TESTS(CASE(any_past_moment_comes_back_as_it_was), CASE(a_history_changes_nothing),
          CASE(n_steps_back_and_n_forward_give_the_same_state),
          CASE(a_deed_in_the_past_drops_the_future),
          CASE(what_was_done_from_power_on_is_replayed_by_a_scenario),
          CASE(what_a_scenario_cannot_say_is_replayed_from_a_state),
          CASE(a_program_is_replayed_from_its_file),
          CASE(a_start_begins_a_new_history_that_a_scenario_still_replays),
          CASE(a_debugger_goes_on_with_a_history_that_was_stopped))
