/* The scenario language: above all that what must fail does, and says why. */
#include <stdio.h>
#include <string.h>

#include "support/support.h"

#define READY "machine lc80\nuntil display \" LC-80\"\nwait 100ms\n"

TEST(failures_name_the_line_and_what_was_seen)
{
    static const char *const cases[][2] = {
        {"expect halt", "test.k8:4: expected halt, saw no halt, at pc "},
        {"expect mem 2000 FF .. 00", "expected mem 2000 FF .. 00, saw mem 2000 FF FF FF"},
        {"expect not mem 2000 FF", "expected not mem 2000 FF, saw mem 2000 FF"},
        {"set B 12\nexpect reg B 13", "test.k8:5: expected reg B 13, saw reg B 12"},
        {"set F 1\nexpect flag C 0", "saw flag C 1"},
        {"expect pc 1234", "saw pc "},
        {"expect display \" LC-81\"", "saw display \" LC-80\", segments 00 38 39 40 7F 3F"},
        {"expect display \" LC-80.\"", "saw display"},
        {"expect display \"?????.?\"", "saw display"},
        {"expect segments .. 38 39 40 7F 3E", "saw display"},
        {"expect signal PA 0", "saw signal PA FF"},
        {"expect tone 440Hz", "saw silence"},
        {"call 08CA\nexpect elapsed 99t", "saw elapsed 98t"},
        {"until halt within 5ms", "expected halt within 5ms, saw no halt"},
        {"until mem 2000 00", "expected mem 2000 00 within 60s, saw mem 2000 FF"},
        {"poke 2000 18 FE\ncall 2000 within 1ms",
         "expected the call of 2000 to return within 0.001s, saw pc 2000"},
        {"set BC 4B\nset HL 0\nset PC 376\nexpect silence", "saw tone 441.6Hz"},
        {"set BC 4B\nset HL 0\nset PC 376\nexpect tone 220.8Hz 5%", "saw tone 441.6Hz"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[256];
        snprintf(text, sizeof text, READY "%s\n", cases[i][0]);
        assert_contains(scenario_failure(text), cases[i][1]);
    }
}

TEST(wrong_lines_name_the_choices)
{
    static const char *const cases[][2] = {
        {"pres 1", "test.k8:2: unknown command `pres`; choose from machine, attach,"},
        {"press G", "unknown key `G`; choose from 0, 1, 2,"},
        {"press", "a key is missing"},
        {"machine lc81", "unknown machine `lc81`; choose from lc80"},
        {"machine lc80 ram=5k", "ram cannot be `5k`; choose from 1k, 2k, 3k, 4k"},
        {"machine lc80 size=1", "unknown option `size`; choose from rom, ram"},
        {"attach c521", "unknown add-on `c521`; choose from c520"},
        {"input C520 1", "attach c520 first"},
        {"input PB 10", "from 0 to F"},
        {"expect signal X 1", "unknown signal `X`; choose from HALT, OUT,"},
        {"expect reg Q 1", "unknown register `Q`; choose from A, F,"},
        {"set A 100", "A cannot be 100; it goes from 0 to FF"},
        {"expect flag X 1", "choose from S, Z, H, P, N, C"},
        {"expect hlat", "unknown condition `hlat`; choose from halt, pc,"},
        {"expect halt now", "`now` is one word too many"},
        {"expect display \"12345\"", "has 6 digits, but this gives 5"},
        {"expect display 123456", "must be in double quotes"},
        {"expect text \"A\"", "the LC 80 has none"},
        {"expect elapsed 1s", "no `call` or `until` before it"},
        {"until tone 440Hz", "use it with `expect`"},
        {"wait 5", "write a number and t, us, ms or s"},
        {"wait 99999999s", "the limit is 24 hours"},
        {"poke 0x2000 1", "in hexadecimal with no prefix"},
        {"poke 2000 100", "`100` is not a byte"},
        {"type \"12", "no closing"},
        {"type \"1g\"", "no key types `g`; choose from 0 1 2"},
        {"enter <<END\n1", "test.k8:2: the block has no line `END`"},
        {"load none.hex", "none.hex: cannot read it"},
        {"rewind", "the deck is empty"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[256];
        snprintf(text, sizeof text, "machine lc80\n%s\n", cases[i][0]);
        assert_contains(scenario_failure(text), cases[i][1]);
    }
    assert_contains(scenario_failure("wait 1s"), "test.k8:1: there is no machine yet");
    assert_contains(scenario_failure("# nothing"), "has no commands");
    memory_put_text("big_23ff.bin", "AB");
    assert_contains(scenario_failure("machine lc80\nload big_23ff.bin"),
                    "big_23ff.bin: there is no RAM at 2400");
}

TEST(syntax)
{
    scenario_passes(
        "\xEF\xBB\xBF# a comment\r\n\tMACHINE LC80 RAM=2K # more\r\nExpect MEM 27ff 0\r\n"
        "until not not pc 0 within 0t\r\nexpect elapsed 0t\r\n"
        "until Display \" lc-80\" WITHIN 2S\r\nwait 0.1s\r\npress adr 1+2\r\nexpect display "
        "\"0.0.0.1.??\"");
    scenario_passes(READY "poke 2000 0 0 0 76\nset PC 2000\nuntil not pc 2000\nexpect elapsed "
                          "4t\nuntil halt\nexpect elapsed 12t\n"
                          "call 08CA\nexpect not halt\nexpect pc 2004\nexpect elapsed 108.89us");
}

TEST(typing_loses_nothing)
{
    scenario_passes(READY "type \"@2100 =00+11+1\"\npress 2\nexpect mem 2100 00 11 12\n"
                          "enter <<END\n@2000=c9\n@2001=c9\nEND\nexpect mem 2000 C9 C9");
    /* This program is deaf for a third of a second after each key. */
    memory_put_text(
        "slow.asm",
        " LD IY,2100H\nx: CALL DAK1\n LD (IY),A\n INC IY\n LD HL,300\n CALL SOUND1K\n JR x");
    scenario_passes(READY
                    "load slow.asm\nenter \"@\"\ntype \"1123\"\nexpect mem 2100 01 01 02 03 FF");
}

TEST(recordings_go_to_their_files)
{
    scenario_passes(
        READY
        "poke 2100 12 34\nrecord out.hex\nenter \"s1+2100+2102\"\nuntil display \"2102F.F.\"\n"
        "rewind\npoke 2100 0 0\nenter \"l\"\nuntil mem 2100 12 34\nstop\n"
        "wait 1s\npress RES\nwait 500ms\nrecord out.wav\nenter \"s\"\nuntil display \"2102F.F.\"");
    assert_string_equal(kit8_buffer_text(memory_get("out.hex")), ":02210000123497\n:00000001FF\n");
    scenario_passes(READY "enter \"l1\"\ntape out.wav\nuntil mem 2100 12 34\n" READY
                          "enter \"l\"\ntape out.hex\nuntil mem 2100 12 34");
    assert_contains(scenario_failure(READY "record none.hex\nwait 1s"),
                    "none.hex: there is no LC 80 program");
}

TEST(damaged_scenarios_pass_or_name_their_line)
{
    static const char text[] =
        "machine lc80 ram=2k\nattach c520\npoke 2000 3E 05 C9\nset SP 2100\ncall 2000 within "
        "9t\nhold 1+2\n"
        "input PA 3C\nuntil not mem 2000 .. 06 within 1t\nexpect elapsed 0t 5%\n"
        "expect display \" ? ?  \"\nrecord\nrewind\nenter <<END\nEND\nexpect signal PB F\n";
    uint64_t seed = 6;
    Kit8Buffer damaged = {0};
    for (int round = 0; round < 1500; round++) {
        Kit8Error error;
        random_damage(&seed, text, sizeof text - 1, &damaged);
        memory_put("d.k8", damaged.data, damaged.size);
        if (!kit8_scenario_run(&memory_host, "d.k8", NULL, 0, &error)) {
            assert_int_equal(strncmp(error.message, "d.k8:", 5), 0);
            assert_null(strchr(error.message, 0x1B));
        }
    }
    kit8_buffer_free(&damaged);
}

TEST(a_setup_is_described_as_lines_that_a_scenario_takes)
{
    Kit8Buffer text = {0};
    Kit8Machine *machine = new_machine("mikro-dask", "stage=computer");
    assert_true(kit8_attach(machine, "amv,to=nmi", NULL, NULL));
    assert_true(kit8_attach(machine, "switches", NULL, NULL));
    assert_true(kit8_set_input(machine, "SWITCHES", 0xA5, NULL));
    kit8_describe_setup(machine, &text);
    assert_string_equal(kit8_buffer_text(&text),
                        "machine mikro-dask stage=computer\n"
                        "attach amv to=nmi\nattach switches\ninput SWITCHES A5\n");
    scenario_passes("%spress F E CTRL+1 9 0 CTRL+1 CTRL+3\nexpect display \"A5A5A5\"\n",
                    kit8_buffer_text(&text));
    kit8_buffer_free(&text);
    kit8_machine_free(machine);
}

RUN_TESTS(CASE(a_setup_is_described_as_lines_that_a_scenario_takes),
          CASE(failures_name_the_line_and_what_was_seen), CASE(wrong_lines_name_the_choices),
          CASE(syntax), CASE(typing_loses_nothing), CASE(recordings_go_to_their_files),
          CASE(damaged_scenarios_pass_or_name_their_line))
