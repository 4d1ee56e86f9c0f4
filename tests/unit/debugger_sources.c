/* Whose lines and symbols the debugger has, and the names and places that it takes. */
#include <stdio.h>
#include <string.h>

#include "debug/debugger.h"
#include "support/debugging.h"
#include "support/rigs.h"

static const char first_hex[] = ":032000001318FDB5\n:00000001FF\n";
static const char second_hex[] = ":032000002318FDA5\n:00000001FF\n";

TEST(a_start_leaves_nothing_of_the_last_program)
{
    Bench bench = bench_open("lc80", "a.asm", "old: INC DE\n JR old\n");
    memory_put_text("b.asm", "\nfresh: INC HL\n JR fresh\n");
    say(&bench, "break :2\ncontinue 1s\ndelete\ncontinue 2s\nbreak :1\nstart b.asm");
    const Kit8Cycle start = kit8_now(bench.machine);
    assert_int_equal(kit8_history_span(bench.machine).first, start);
    assert_contains(say(&bench, "continue 10ms\nback 5s"), "2000 fresh (b.asm:2)");
    assert_int_equal(kit8_now(bench.machine), start);
    assert_contains(refusal(&bench, "print old"), "no register");
    assert_contains(say(&bench, "points"), "a.asm:1, which is no part of this program");

    /* A caller that gives no source keeps the last only for the same program. */
    memory_put_text("a.hex", first_hex);
    for (int i = 0; i < 2; i++) {
        Kit8Program *program = kit8_program_read(&memory_host, i ? "a.hex" : "b.asm",
                                                 &bench.machine->setup, KIT8_OWN_ADDRESS, NULL);
        assert_true(kit8_debugger_start(bench.debugger, program, NULL));
        assert_int_equal(kit8_debugger_place_of(bench.debugger, 0x2000).line, i ? 0 : 2);
        kit8_program_free(program);
    }
    bench_close(&bench);
}

TEST(files_of_symbols_last_as_long_as_their_program)
{
    Bench bench = {new_machine("lc80", NULL)};
    bench.debugger = kit8_debugger_new(bench.machine, &memory_host);
    memory_put_text("one.hex", first_hex);
    memory_put_text("two.hex", second_hex);
    memory_put_text("one.sym", "beside EQU 2000H\n");
    memory_put_text("given.sym", "given EQU 2001H\n");
    memory_put_text("rom.sym", "in_rom EQU 0123H\n");
    memory_put_text("next.sym", "coming EQU 2001H\n");
    say(&bench, "symbols given.sym\nsymbols rom.sym\ncontinue 1ms\nstart one.hex");
    assert_int_equal(value_of(&bench, "given - beside"), 1);

    memory_put_text("one.hex", ":04200000000018FCC8\n:00000001FF\n");
    memory_put_text("given.sym", "given EQU 2002H\n");
    say(&bench, "step\nstart one.hex");
    assert_int_equal(value_of(&bench, "given - beside"), 2);

    say(&bench, "step\nsymbols next.sym\nstart two.hex");
    assert_contains(refusal(&bench, "print beside"), "no register");
    assert_contains(refusal(&bench, "print given"), "no register");
    assert_int_equal(value_of(&bench, "coming + in_rom"), 0x2124);
    say(&bench, "start one.hex");
    assert_contains(refusal(&bench, "print coming"), "no register");
    bench_close(&bench);
}

static const char with_macros[] = "; counts\n"
                                  "bump    MACRO pair\n"
                                  "        NOP\n"
                                  "        ; a remark\n"
                                  "        INC pair\n" /* 5 */
                                  "        ENDM\n"
                                  "both    MACRO\n"
                                  "        bump DE\n"
                                  "        bump HL\n"
                                  "        ENDM\n" /* 10 */
                                  "start:  DI\n"
                                  "        bump BC\n"
                                  "        both\n"
                                  "        REPT 2\n"
                                  "        INC A\n" /* 15 */
                                  "        ENDM\n"
                                  "        HALT\n";

TEST(a_breakpoint_in_a_macro_stops_in_every_expansion)
{
    static const int lands_on[] = {11, 3, 3, 5, 5, 11, 8, 8, 9, 11, 11, 12, 13};
    Bench bench = bench_open("lc80", "m.asm", with_macros);
    for (int i = 0; i < (int)COUNT_OF(lands_on); i++) {
        assert_int_equal(kit8_debugger_breakable_line(bench.debugger, "m.asm", i + 1), lands_on[i]);
    }
    assert_int_equal(kit8_debugger_breakable_line(bench.debugger, "m.asm", 18), 0);
    assert_string_equal(say(&bench, "break :4"), "Breakpoint 1 in 3 expansions (m.asm:5)\n");
    assert_contains(say(&bench, "c"), "2002 start+2 (m.asm:5), expanded at m.asm:12\n >    5 ");
    assert_contains(say(&bench, "c"), "2004 start+4 (m.asm:5), expanded at m.asm:13");
    assert_contains(say(&bench, "c\nstack"), "at 2006 start+6 (m.asm:5)");
    assert_contains(say(&bench, "c"), "halted");
    assert_contains(say(&bench, "rc\nrc"), "2004 start+4 (m.asm:5)");
    assert_contains(say(&bench, "delete\nuntil :9"), "2005 start+5 (m.asm:9)");
    assert_contains(say(&bench, "break :15\nc\nc"), "2008 start+8 (m.asm:15)");
    assert_contains(say(&bench, "step"), "(m.asm:17)\n");
    bench_close(&bench);
}

TEST(a_line_with_no_file_is_one_of_the_program)
{
    Bench bench = bench_open("lc80", "shows.asm", "start: CALL DAK2\n INC DE\n JR start\n");
    assert_true(kit8_debugger_add_firmware(bench.debugger, &kit8_firmware_sources, NULL));
    assert_contains(say(&bench, "step 3"), "(firmware/");
    assert_contains(say(&bench, "break :2"), "(shows.asm:2)");
    assert_contains(say(&bench, "c"), "2003 start+3 (shows.asm:2)");
    bench_close(&bench);
}

static void count_change(void *context, size_t index, Kit8Cycle cycle, int64_t value)
{
    (void)index, (void)cycle, (void)value;
    ++*(int *)context;
}

static void name_signal(Bench *bench, const char *name)
{
    char text[3][160];
    uint64_t value;
    int changes = 0;
    assert_true(kit8_signal(bench->machine, name, &value, NULL));
    snprintf(text[0], sizeof text[0], "signal.%s", name);
    assert_int_equal(value_of(bench, text[0]), value);
    /* A register, a symbol or BASIC's `line` goes first. */
    if (!same_name(name, "line") && !debugger_find_symbol(bench->debugger, name) &&
        machine_find_register(bench->machine, name, NULL) < 0) {
        snprintf(text[1], sizeof text[1], "1+%s-1", name);
        if (value_of(bench, text[1]) != (int64_t)value) {
            fail_msg("%s is not taken for the signal", name);
        }
    }
    snprintf(text[2], sizeof text[2], "watch signal %s\nbreak 0 if signal.%s==1\ndelete", name,
             name);
    say(bench, text[2]);
    assert_true(kit8_debugger_analyse(bench->debugger, (const char *[]){text[0]}, 1,
                                      kit8_now(bench->machine) - 100, count_change, &changes,
                                      NULL));
    assert_true(changes > 0);
}

/* The rigs hold every machine and every add-on. */
TEST(every_signal_can_be_named)
{
    int hyphenated = 0;
    for (const Rig *rig = rigs; rig->name; rig++) {
        Bench bench = {rig_start(rig)};
        bench.debugger = kit8_debugger_new(bench.machine, NULL);
        say(&bench, "continue 1ms");
        for (int level = 0; level < 2; level++) {
            kit8_debugger_set_basic_level(bench.debugger, level, NULL);
            for (size_t i = 0; i < bench.machine->unit_count; i++) {
                for (const Kit8Signal *signal = bench.machine->units[i]->type->info.signals;
                     signal && signal->name; signal++) {
                    name_signal(&bench, signal->name);
                    hyphenated += strchr(signal->name, '-') != NULL;
                }
            }
        }
        bench_close(&bench);
    }
    assert_true(hyphenated > 16);
}

TEST(a_hyphen_between_two_values_is_a_minus)
{
    Bench bench = bench_open("mikro-dask", "minus.asm", "LEVEL EQU 9\nstart: LDA #4\n JMP start\n");
    say(&bench, "step");
    assert_contains(refusal(&bench, "print AY-0"), "attach ");
    assert_int_equal(value_of(&bench, "A-1"), 3);
    assert_int_equal(value_of(&bench, "LEVEL-A"), 5);
    assert_int_equal(value_of(&bench, "signal.PORT-A"), value_of(&bench, "signal.PORT") - 4);
    bench_close(&bench);
}

RUN_TESTS(CASE(a_start_leaves_nothing_of_the_last_program),
          CASE(files_of_symbols_last_as_long_as_their_program),
          CASE(a_breakpoint_in_a_macro_stops_in_every_expansion),
          CASE(a_line_with_no_file_is_one_of_the_program), CASE(every_signal_can_be_named),
          CASE(a_hyphen_between_two_values_is_a_minus))
