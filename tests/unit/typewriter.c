/* Keyboards with a SHIFT: characters, their order in time, and keys for games. */
#include <stdio.h>
#include <string.h>

#include "machines/mz80k/mz80k.h"
#include "support/support.h"

/* It is as slow as the original monitor: it wants 40 scans with no key, and then beeps. */
static const char slow_reader[] = " LD HL,2000H\n"
                                  "held: LD B,40\n"
                                  "up: CALL GETKYD\n CP 0F0H\n JR NZ,held\n DJNZ up\n"
                                  "wait: CALL GETKYD\n CP 0F0H\n JR Z,wait\n"
                                  " LD (HL),A\n INC HL\n CALL BELL\n JR held";

static Kit8Machine *running(const char *source)
{
    Kit8Machine *machine = new_machine("mz80k", NULL);
    start_source(machine, source);
    run_ms(machine, 100);
    return machine;
}

static void finish(Kit8Machine *machine)
{
    machine_finish_typing(machine, KIT8_NEVER);
    run_ms(machine, 200);
}

TEST(every_character_of_the_keyboard_is_typed)
{
    Kit8Machine *machine = new_machine("mz80k", NULL);
    int typed = 0;
    for (int code = 1; code <= 0xFF; code++) {
        Kit8Buffer text = {0};
        utf8_add(&text, mz_character_of((uint8_t)code));
        if (kit8_type(machine, kit8_buffer_text(&text), NULL)) {
            finish(machine);
            const bool is_small_letter = code > 0x80 && code <= 0x9A;
            assert_int_equal(kit8_peek(machine, (uint16_t)(0xD029 + typed++)),
                             is_small_letter ? code - 0x80 : code);
        }
        kit8_buffer_free(&text);
    }
    assert_int_equal(typed, 3 * 68);
    kit8_machine_free(machine);
}

/* The typist holds the host's Shift whenever she likes, and rolls from key to key. */
TEST(fast_typing_loses_nothing_and_shifts_nothing_wrongly)
{
    enum { STROKES = 300 };
    static const char characters[] = "AAB\"\"=:1 $\n";
    uint64_t seed = 3;
    Kit8Machine *machine = running(slow_reader);
    const int shift = kit8_find_key(machine, "SHIFT", NULL);
    uint8_t wanted[STROKES];
    int still_down = -1;
    for (int i = 0; i < STROKES; i++) {
        const uint32_t character = (uint8_t)characters[random_below(&seed, sizeof characters - 1)];
        const int stroke = kit8_stroke_for_character(machine, character);
        wanted[i] = (uint8_t)(character == '\n' ? 0xCD : mz_display_code_of(character));
        kit8_queue_key(machine, shift, random_below(&seed, 2));
        if (still_down == stroke || (still_down >= 0 && random_below(&seed, 2))) {
            kit8_touch_key(machine, still_down, false);
            still_down = -1;
        }
        kit8_touch_key(machine, stroke, true);
        run_ms(machine, random_below(&seed, 40));
        if (still_down >= 0) {
            kit8_touch_key(machine, still_down, false);
        }
        still_down = stroke;
        run_ms(machine, random_below(&seed, 40));
    }
    kit8_touch_key(machine, still_down, false);
    finish(machine);
    const Mz *board = unit_state(machine_board(machine));
    assert_memory_equal(&board->memory[0x2000], wanted, STROKES);
    assert_int_equal(board->memory[0x2000 + STROKES], 0);
    kit8_machine_free(machine);
}

/* A game that looks once a frame, and logs what changes: bit 7 a key, bit 6 SHIFT. */
static const char game[] = " LD IX,2000H\n"
                           "next: CALL SNCV\n CALL 0A50H\n LD A,B\n CP (IX)\n JR Z,next\n"
                           " INC IX\n LD (IX),A\n JR next";

TEST(shift_comes_a_scan_before_its_key_and_also_alone)
{
    Kit8Machine *machine = running(game);
    assert_true(kit8_type(machine, "\"", NULL));
    finish(machine);
    kit8_queue_key(machine, kit8_stroke_for_host_key(machine, "Right Shift"), true);
    kit8_queue_key(machine, kit8_stroke_for_host_key(machine, "Right Shift"), false);
    finish(machine);
    const Mz *board = unit_state(machine_board(machine));
    assert_bytes(&board->memory[0x2001], 7, "40 C0 40 00 40 00 00");
    kit8_machine_free(machine);
}

TEST(played_keys_go_down_together_and_stay)
{
    Kit8Machine *machine = running(game);
    const int keys[] = {kit8_key_at_place(machine, "W"), kit8_key_at_place(machine, "["),
                        kit8_find_key(machine, "SHIFT", NULL)};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        kit8_play_key(machine, keys[i], true);
    }
    for (int ms = 0; ms < 2000; ms++) {
        run_ms(machine, 1);
        for (size_t i = 0; i < COUNT_OF(keys); i++) {
            assert_true(keyboard_is_down(machine, keys[i]));
        }
    }
    kit8_machine_free(machine);
}

TEST(every_key_can_be_reached_from_the_host)
{
    const Kit8MachineInfo *info;
    for (size_t index = 0; (info = kit8_machine_at(index)); index++) {
        for (const Kit8Key *key = info->keys; key->name; key++) {
            assert_true(key->host_keys || (key->characters && key->characters[0]));
        }
    }
}

TEST(a_key_waits_for_a_machine_that_is_starting)
{
    for (int ms = 0; ms < 400; ms += 5) {
        Kit8Machine *machine = new_machine("mz80k", NULL);
        run_ms(machine, ms);
        kit8_touch_key(machine, kit8_stroke_for_character(machine, 'a'), true);
        kit8_touch_key(machine, kit8_stroke_for_character(machine, 'a'), false);
        run_ms(machine, 1000);
        assert_int_equal(kit8_screen(machine)->cells[41].character, 'A');
        kit8_machine_free(machine);
    }
}

/* It tests BREAK for so many frames, and then reads a line to 2000. */
static Kit8Machine *busy_before_line(int frames, int delay)
{
    char source[200];
    snprintf(source, sizeof source,
             " LD BC,%d\nbusy: CALL BRKEY\n CALL SNCV\n DEC BC\n LD A,B\n OR C\n JR NZ,busy\n"
             " LD A,%d\n CALL 075BH\n LD DE,2000H\n CALL GETL\n JR $",
             frames, delay);
    Kit8Machine *machine = new_machine("mz80k", NULL);
    start_source(machine, source);
    return machine;
}

static void tap(Kit8Machine *machine, const char *text)
{
    for (; *text; text++) {
        kit8_queue_key(machine, kit8_stroke_for_character(machine, (uint8_t)*text), true);
        kit8_queue_key(machine, kit8_stroke_for_character(machine, (uint8_t)*text), false);
    }
}

TEST(no_key_is_lost_to_a_program_that_only_tests_break)
{
    for (int i = 0; i < 42; i++) { /* the editor's first scan meets the queue in every phase */
        const bool is_typed = i % 2;
        Kit8Machine *machine = busy_before_line(i == 41 ? 500 : 10 + i / 3, 1 + 6 * i);
        if (is_typed) {
            assert_true(kit8_type(machine, "H1\n", NULL));
        } else {
            tap(machine, "H1\n");
        }
        finish(machine);
        assert_memory_equal(&((Mz *)machine_cpu(machine))->memory[0x2000], "H1\r", 3);
        kit8_machine_free(machine);
    }
}

static Kit8Machine *zx81_running(const char *listing)
{
    Kit8Machine *machine = new_machine("zx81", NULL);
    memory_put_text("a.bas", listing);
    Kit8Program *program =
        kit8_program_read(&memory_host, "a.bas", &machine->setup, KIT8_OWN_ADDRESS, NULL);
    assert_true(program && kit8_start(machine, program, KIT8_NEVER, NULL));
    kit8_program_free(program);
    return machine;
}

static void assert_shows(Kit8Machine *machine, const char *part)
{
    Kit8Buffer text = {0};
    kit8_display_text(machine, &text);
    assert_contains(kit8_buffer_text(&text), part);
    kit8_buffer_free(&text);
}

TEST(no_key_is_lost_to_zx81_basic_that_is_computing)
{
    static const char listing[] = "10 POKE 16436,255\n20 IF PEEK 16436>5 THEN GOTO 20\n"
                                  "30 INPUT A$\n40 PRINT \"GOT \";A$\n";
    for (int is_typed = 0; is_typed <= 1; is_typed++) {
        Kit8Machine *machine = zx81_running(listing); /* it takes 5 s to come to INPUT */
        if (is_typed) {
            assert_true(kit8_type(machine, "NO\n", NULL));
        } else {
            run_ms(machine, 4200);
            tap(machine, "NO\n");
        }
        finish(machine);
        assert_shows(machine, "GOT NO");
        kit8_machine_free(machine);
    }
}

static double seconds_of_typing(Kit8Machine *machine)
{
    const Cycle start = machine->now;
    machine_finish_typing(machine, KIT8_NEVER);
    return (double)(machine->now - start) / machine->type->info->clock_hz;
}

TEST(keys_do_not_pile_up_before_a_program_that_never_asks_for_them)
{
    Kit8Machine *machine = zx81_running("10 GOTO 10\n");
    run_ms(machine, 2500);
    tap(machine, "A ");
    assert_true(seconds_of_typing(machine) < 0.4);
    run_ms(machine, 100);
    assert_shows(machine, "D/10");
    kit8_machine_free(machine);

    machine = running(" CALL GETKY\nloop: CALL BRKEY\n CALL SNCV\n JR loop");
    run_ms(machine, 2500);
    tap(machine, "ABCDE");
    assert_true(seconds_of_typing(machine) < 1.5 + 5 * 0.2);
    kit8_machine_free(machine);

    /* A game that reads the row of SPACE itself is not one that only tests BREAK. */
    machine = running(" CALL GETKY\nloop: CALL 0A44H\n LD A,(0E001H)\n CALL SNCV\n JR loop");
    tap(machine, " ");
    assert_true(seconds_of_typing(machine) < 0.2);
    kit8_machine_free(machine);
}

RUN_TESTS(CASE(no_key_is_lost_to_a_program_that_only_tests_break),
          CASE(no_key_is_lost_to_zx81_basic_that_is_computing),
          CASE(keys_do_not_pile_up_before_a_program_that_never_asks_for_them),
          CASE(a_key_waits_for_a_machine_that_is_starting),
          CASE(every_character_of_the_keyboard_is_typed),
          CASE(fast_typing_loses_nothing_and_shifts_nothing_wrongly),
          CASE(shift_comes_a_scan_before_its_key_and_also_alone),
          CASE(played_keys_go_down_together_and_stay), CASE(every_key_can_be_reached_from_the_host))
