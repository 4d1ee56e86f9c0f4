/* What the ZX81 chooses for a program or says of it, and what it must not choose or say. */
#include <stdio.h>
#include <string.h>

#include "machines/zx81/zx81.h"
#include "support/rigs.h"
#include "support/support.h"

static Kit8Machine *machine;
static Kit8Buffer said;
static Kit8Buffer shown;
static Kit8Error error;

static void finish(void)
{
    kit8_machine_free(machine);
    machine = NULL;
    kit8_buffer_free(&said);
    kit8_buffer_free(&shown);
}

/* `options` has spaces between them. */
static bool set_options(Kit8Setup *setup, const char *options)
{
    char words[128];
    bool ok = true;
    *setup = kit8_setup(&zx81_info);
    snprintf(words, sizeof words, "%s", options);
    for (const char *word = strtok(words, " "); ok && word; word = strtok(NULL, " ")) {
        ok = kit8_setup_set(setup, word, &error);
    }
    return ok;
}

static void power_on(const char *options)
{
    Kit8Setup setup;
    finish();
    assert_true(set_options(&setup, options));
    machine = kit8_machine_new(&setup);
}

static void run(double ms)
{
    run_ms(machine, ms);
    kit8_take_notice(machine, &said);
    kit8_buffer_free(&shown);
    kit8_display_text(machine, &shown);
}

static Kit8Program *read_file(const char *path)
{
    Kit8Program *program =
        kit8_program_read(&memory_host, path, &machine->setup, KIT8_OWN_ADDRESS, &error);
    if (!program) {
        fail_msg("%s%s", memory_take_reports(), error.message);
    }
    return program;
}

static bool try_start(const char *path)
{
    Kit8Program *program = read_file(path);
    const bool ok = kit8_start(machine, program, KIT8_NEVER, &error);
    kit8_program_free(program);
    return ok;
}

static bool convert(const char *from, const char *to)
{
    Kit8Program *program = read_file(from);
    const bool ok = kit8_program_write(program, &memory_host, to, &machine->setup, &error);
    kit8_program_free(program);
    return ok;
}

/* The text is BASIC if it starts with a line number or a directive, and else assembly source. */
static const char *put(const char *text)
{
    const char *path = is_digit(text[0]) || text[0] == '#' ? "a.bas" : "a.asm";
    memory_put_text(path, text);
    return path;
}

static void start(const char *options, const char *path, double ms)
{
    power_on(options);
    if (!try_start(path)) {
        fail_msg("%s", error.message);
    }
    run(ms);
}

#define assert_says(text) assert_contains(kit8_buffer_text(&said), text)
#define assert_says_nothing() assert_string_equal(kit8_buffer_text(&said), "")
#define assert_shows(text) assert_contains(kit8_buffer_text(&shown), text)
#define assert_has(option) assert_true(kit8_setup_has(&machine->setup, option))
#define assert_ramtop(top) assert_int_equal(zx_word(zx_of(machine), ZX_RAMTOP), top)

/* The option */

TEST(ramtop_is_decimal_or_hexadecimal)
{
    static const char *const forms[] = {"32512",  "7F00H", "7f00h", "$7F00",
                                        "0x7f00", "#7F00", "&7F00", "7F00"};
    static const char *const wrong[] = {"",       "H",  "$",      "0x", "65536",
                                        "10000H", "-1", "$7F00H", "7G"};
    Kit8Setup setup;
    char option[32];
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        snprintf(option, sizeof option, "ramtop=%s", forms[i]);
        assert_true(set_options(&setup, option));
        assert_int_equal(setup.options[ZX_OPTION_RAMTOP], 0x7F00);
    }
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        snprintf(option, sizeof option, "ramtop=%s", wrong[i]);
        assert_false(set_options(&setup, option));
        assert_contains(error.message, "give an address up to 65535");
    }
}

TEST(ramtop_outside_the_ram_is_refused_in_either_order)
{
    static const char *const cases[][2] = {
        {"ram=16k ramtop=32769", "with ram=16k give at most 32768, or give ram=32k"},
        {"ramtop=49153 ram=32k", "with ram=32k give at most 49152, or give ram=48k"},
        {"ramtop=30000 ram=1k", "at most 17408, or give ram=16k"},
        {"ramtop=8000", "lies below the RAM"},
        {"ramtop=16639", "leaves BASIC no room"},
    };
    Kit8Setup setup;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_false(set_options(&setup, cases[i][0]));
        assert_contains(error.message, cases[i][1]);
    }
    assert_true(set_options(&setup, "ramtop=49153") && kit8_setup_has(&setup, "ram=48k"));
    power_on("ramtop=30000");
    assert_true(kit8_attach(machine, "base-board", NULL, NULL));
    run(1000);
    assert_says("lies outside the RAM that the add-ons leave");
    assert_ramtop(23552);
    finish();
}

TEST(ramtop_holds_through_new_power_and_saved_states)
{
    static const unsigned tops[] = {ZX_LOWEST_RAMTOP, 30000, 32760, 65535};
    for (size_t i = 0; i < COUNT_OF(tops); i++) {
        const unsigned top = tops[i];
        scenario_passes("machine zx81 ramtop=%u\nwait 100ms\nsave boot.k8s\nstate boot.k8s\n"
                        "enter \"NEW\"\nenter \"PRINT PEEK 16388\"\nuntil report \"0/0\"\n"
                        "expect row 0 \"%u\"\npower\nuntil row 23 \"%%K\"\n"
                        "expect mem 4002 %02X %02X %02X %02X",
                        top, top & 0xFF, (top - 4) & 0xFF, (top - 4) >> 8, top & 0xFF, top >> 8);
    }
    power_on("ramtop=17408");
    kit8_run_to_prompt(machine, KIT8_NEVER);
    assert_in_range(zx_word(zx_of(machine), ZX_VARS), ZX_PROGRAM, ZX_PROGRAM + 30);
    finish();
}

/* Report 4 */

static const char two_arrays[] = "10 PRINT \"A\";\n20 GOSUB 50\n30 PRINT \"C\";A(4000)+B(4000)\n"
                                 "40 STOP\n50 IF 1 THEN DIM A(4000)\n55 LET A(4000)=7\n"
                                 "60 DIM B(VAL \"4000\")\n70 PRINT \"B\";\n80 RETURN\n";

TEST(a_program_that_runs_out_of_memory_gets_more_and_goes_on)
{
    start("", put(two_arrays), 5000);
    assert_shows("ABC7\n");
    assert_says("in line 50, so it gets ram=32k and ramtop=49152");
    assert_says("in line 60, so it gets ram=48k and ramtop=65535");
    start("ram=48k",
          put("10 FAST\n20 LET A$=\"X\"\n30 LET A$=A$+A$\n"
              "40 IF LEN A$<8192 THEN GOTO 30\n50 PRINT LEN A$\n"),
          2000);
    assert_shows("8192\n");
    assert_says("so it gets ramtop=65535");
    assert_true(try_start(put("10 REM\n"))); /* the next program does not inherit it */
    assert_ramtop(0x8000);
    finish();
}

TEST(report_4_stands_where_more_memory_is_forbidden_or_no_help)
{
    static const char *const cases[][3] = {
        {"ram=16k", "10 DIM A(4000)\n", "4/10"},
        {"ramtop=32768", "10 DIM A(4000)\n", "4/10"},
        {"ram=1k", "10 DIM A(400)\n", "4/10"},
        {"", "10 POKE 16389,120\n20 DIM A(4000)\n", "4/20"},
        {"ram=32k", "10 POKE 40000,1\n20 DIM A(4000)\n", "4/20"},
        {"", "5 DIM A(3000)\n10 GOSUB 10\n", "4/10"},
        {"", " RST 8\n DB 3\n", "4/2"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        start(cases[i][0], put(cases[i][1]), strstr(cases[i][1], "GOSUB") ? 4000 : 500);
        assert_shows(cases[i][2]);
        assert_says_nothing();
    }
    finish();
}

TEST(going_back_over_a_choice_is_exact)
{
    power_on("");
    kit8_history_start(machine);
    assert_true(try_start(put(two_arrays)));
    const Cycle started = machine->now;
    Kit8Buffer before = state_of(machine);
    run(5000);
    Kit8Buffer after = state_of(machine);
    const Cycle end = machine->now;
    kit8_history_seek(machine, started);
    Kit8Machine *copy = must_load(&before);
    assert_same_state(machine, copy);
    kit8_history_seek(machine, end);
    kit8_run_to(copy, end);
    assert_same_state(machine, copy);
    assert_has("ramtop=65535");
    assert_false(kit8_take_notice(machine, &said));
    kit8_machine_free(copy);
    copy = must_load(&after);
    assert_same_state(machine, copy);
    kit8_machine_free(copy);
    kit8_buffer_free(&before);
    kit8_buffer_free(&after);
    finish();
}

TEST(the_stack_makes_way_for_pokes)
{
    static const char poker[] = "5 FAST\n10 FOR I=32567 TO 32766\n20 POKE I,I-32566\n30 NEXT I\n"
                                "40 PRINT \"DONE\"\n";
    for (int has_16k = 0; has_16k <= 1; has_16k++) {
        start(has_16k ? "ram=16k" : "", put(poker), 3000);
        assert_shows("DONE");
        assert_says(has_16k ? "stack is, so it gets ramtop=31744" : "ram=32k and ramtop=49152");
        for (int i = 1; i <= 200; i++) {
            assert_int_equal(kit8_peek(machine, (uint16_t)(32566 + i)), i);
        }
    }
    start("", put("10 POKE 32000,1\n20 PRINT SIN 32767\n"), 1000);
    assert_shows("0/20");
    assert_says_nothing();
    finish();
}

/* Machine code */

#define PRINTS_K " LD A,CHAR(\"K\")\n RST 10H\n RET\n"

TEST(code_anywhere_runs_from_its_source_and_from_its_p_file)
{
    static const struct {
        const char *source;
        unsigned top;
    } cases[] = {
        {" ORG 32000\n" PRINTS_K, 32000},
        {" ORG 7FFCH\n" PRINTS_K, 0x7FFC},
        {" ORG 7AFEH\n" PRINTS_K, 0x7AFE},
        {" ORG 30000\n" PRINTS_K, 30000},
        {" ORG 4400H\n" PRINTS_K, 0x8000},
        {" ORG 5000H\n LD (4FFEH),BC\n" PRINTS_K, 0x8000}, /* it uses the REM below it */
        {" ORG 403CH\n" PRINTS_K, 0x8000},
        {" ORG 2000H\n" PRINTS_K, 0x8000},
        {" ORG 8400H\n" PRINTS_K, 0x8000},
        {" JP far\n ORG 7A00H\nfar: JP last\n ORG 7C00H\nlast:" PRINTS_K, 0x7A00},
        {" LD A,(0E000H)\n RST 10H\n RET\n ORG 0E000H\n DB CHAR(\"K\")\n", 0x8000},
        /* The file reaches into the place of its code. */
        {" ORG 3000H\n JP far\n ORG 4800H\nfar: JP last\n DS 37F0H,5\nlast:" PRINTS_K, 0x4800},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        power_on("");
        Kit8Program *code = read_file(put(cases[i / 2].source));
        assert_true(convert("a.asm", "a.p"));
        start("", i % 2 ? "a.p" : "a.asm", 700);
        assert_shows("K\n");
        assert_shows("0/2");
        assert_ramtop(cases[i / 2].top);
        for (unsigned address = 0; address < ADDRESS_SPACE; address++) {
            if (code->used[address]) {
                assert_int_equal(kit8_peek(machine, (uint16_t)address), code->bytes[address]);
            }
        }
        kit8_program_free(code);
    }
    assert_true(kit8_enter(machine, "RUN\n", NULL)); /* the loader does not load twice */
    run(1500);
    assert_shows("K\n");
    start("", put(" ORG 32000\n" PRINTS_K), 100);
    assert_says("has machine code high in the RAM, so it gets ramtop=32000");
    start("ramtop=29000", put(" ORG 30000\n" PRINTS_K), 100);
    assert_shows("K\n");
    assert_ramtop(29000);
    assert_says_nothing();
    finish();
}

TEST(code_that_can_lie_nowhere_is_refused_with_the_reason)
{
    static const char *const cases[][3] = {
        {"", " ORG 1000H\n RET\n", "1000-1000 lie in the ROM"},
        {"", " ORG 407DH\n RET\n", "the head of its first line"},
        {"", " ORG 0C000H\n RET\n", "runs no code from C000 up"},
        {"", " DS 3E00H,0\n", "leave no room for BASIC"},
        {"ramtop=32768", " ORG 7FF0H\n RET\n", "lie in the stack below ramtop=32768"},
        {"ramtop=16700", " DS 300,0\n", "give a higher ramtop"},
        {"ramtop=16640", "10 REM AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA\n",
         "do not fit below ramtop=16640"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        power_on(cases[i][0]);
        assert_false(try_start(put(cases[i][1])));
        assert_contains(error.message, cases[i][2]);
        assert_true(*cases[i][0] || !convert("a.asm", "a.p"));
    }
    finish();
}

/* RAM */

TEST(ram_at_c000_is_for_programs_that_fill_it)
{
    static const char *const fillers[] = {
        " LD HL,0BF00H\n LD DE,0BF01H\n LD BC,40FFH\n LD (HL),9\n LDIR\n" PRINTS_K,
        " LD HL,0C000H\n LD DE,0C001H\n LD BC,3FFFH\n LD (HL),9\n LDIR\n" PRINTS_K,
        " LD HL,0FFFFH\n LD DE,0FFFEH\n LD BC,3FFFH\n LD (HL),9\n LDDR\n" PRINTS_K,
    };
    for (size_t i = 0; i < COUNT_OF(fillers); i++) {
        start("", put(fillers[i]), 1000);
        assert_says("ram=48k");
        assert_shows("K\n");
        assert_shows("0/2");
        assert_int_equal(kit8_peek(machine, 0xC000) + kit8_peek(machine, 0xFFFF), 18);
    }
    start("",
          put(" LD A,CHAR(\"K\")\n LD (9000H),A\n LD HL,(D_FILE)\n SET 7,H\n INC HL\n LD (HL),A\n"
              " LD (0FC00H),A\n RET\n"),
          200);
    assert_shows("K\n");
    assert_has("ram=32k");
    start("", put(" LD A,0FFH\n LD (0C000H),A\n LD SP,0\n PUSH AF\n PUSH AF\n JR $\n"), 200);
    assert_says_nothing();
    finish();
}

#define CALLS_CODE "1 REM \\{C9}\n2 RAND USR 16514\n3 PRINT PEEK 16389\n"
#define SHORT_ROWS "#!dfile-collapsed\n"

TEST(a_program_that_counts_on_1k_gets_it_or_a_hint)
{
    static const char *const cases[][4] = {
        {"", SHORT_ROWS CALLS_CODE, "68\n", "so it gets ram=1k"},
        {"", CALLS_CODE, "128\n", "may need the option ram=1k"},
        {"ram=16k", SHORT_ROWS CALLS_CODE, "128\n", NULL},
        {"", SHORT_ROWS "3 PRINT PEEK 16389\n", "128\n", NULL},
        {"", SHORT_ROWS CALLS_CODE "4 POKE 30000,1\n", "128\n", NULL},
        /* The choice is taken back. */
        {"", SHORT_ROWS CALLS_CODE "4 DIM A(900)\n", "0/4", "line 4, so it gets ram=16k"},
        {"", SHORT_ROWS CALLS_CODE "4 POKE 2E4,1\n", "0/4", "17407, so it gets ram=16k"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        start(cases[i][0], put(cases[i][1]), 1200);
        assert_shows(cases[i][2]);
        if (cases[i][3]) {
            assert_says(cases[i][3]);
        } else {
            assert_says_nothing();
        }
    }
    assert_true(convert(put(SHORT_ROWS "#!basic-start=none\n" CALLS_CODE), "saved.p"));
    assert_true(convert(put(SHORT_ROWS CALLS_CODE), "by-a-tool.p"));
    assert_true(convert(put(" DS 50,0\n RET\n"), "for-16k.p"));
    start("", "saved.p", 500);
    assert_shows("68\n");
    start("", "by-a-tool.p", 500);
    assert_shows("128\n");
    assert_says("may need the option ram=1k");
    start("", "for-16k.p", 100);
    assert_says_nothing();
    finish();
}

/* Pictures */

/* A picture with no interrupts: VSYNC, and `lines` lines of about 207 T that show a row of eight
 * codes. `step` takes 8 T, and may change I by way of D, or the row by way of L. */
static const char *driver(int page, int code, const char *step, int lines)
{
    static char source[900];
    snprintf(
        source, sizeof source,
        " CALL FAST\n LD HL,2000H\n LD DE,2001H\n LD BC,1FFFH\n LD (HL),55H\n LDIR\n"
        "frame: IN A,(0FEH)\n LD B,12\n DJNZ $\n OUT (0FFH),A\n"
        " LD D,%d\n LD HL,rows+8000H\n LD BC,%d\n"
        "line: LD A,D\n LD I,A\n CALL show\n%s\n DS 17,0\n DEC BC\n LD A,B\n OR C\n JP NZ,line\n"
        " JP frame\nshow: JP (HL)\n ORG 4200H\nrows: REPT 16\n DS 8,%d\n DS 8,0C9H\n ENDM\n",
        page, lines, step, code);
    return put(source);
}

TEST(low_ram_is_a_bitmap_only_if_it_is_shown_as_one)
{
    static const char next_row[] = " LD A,L\n ADD A,16\n LD L,A";
    start("lowram=on", driver(0x21, 0x81, next_row, 300), 300);
    assert_has("chr128=on");
    assert_has("wrx=off");
    start("lowram=on", driver(0x20, 0, next_row, 300), 300);
    assert_says_nothing();
    start("lowram=on", driver(0x21, 0, " NOP\n NOP", 300), 300);
    assert_has("wrx=on");
    assert_has("chr128=off");
    start("lowram=on", driver(0x20, 0, " LD A,L\n XOR 16\n LD L,A\n INC D", 16), 300);
    assert_has("wrx=on");
    finish();
}

TEST(a_frame_of_359_lines_stands_still)
{
    /* VSYNC of 174 T, a mark, and 74,313 T in all. */
    start("",
          put(" CALL FAST\nframe: IN A,(0FEH)\n LD B,12\n DJNZ $\n LD B,0\n OUT (0FFH),A\n"
              " LD BC,1000\n CALL wait\n CALL mark+8000H\n LD BC,1847\n CALL wait\n JP frame\n"
              "wait: DEC BC\n LD A,B\n OR C\n JR NZ,wait\n RET\nmark: DS 40,80H\n RET\n"),
          600);
    for (int frame = 0; frame < 10; frame++) {
        kit8_run_to(machine, machine->now + 74313);
        const Kit8Screen *screen = kit8_screen(machine);
        const size_t pitch = (size_t)screen->width / 8;
        size_t first = 0;
        while (first < pitch * (size_t)screen->height && screen->dots[first] != 0xFF) {
            first++;
        }
        assert_in_range(first / pitch, 104, 108);
    }
    finish();
}

TEST(only_a_lasting_picture_of_the_roms_bytes_is_warned_of)
{
    start("", put(" LD A,0CH\n LD I,A\n JR $\n"), 1200);
    assert_says("pseudo hi-res");
    start("",
          put("again: LD A,0CH\n CALL wait\n LD A,1EH\n CALL wait\n JR again\n"
              "wait: LD I,A\n LD BC,8000\nloop: DEC BC\n LD A,B\n OR C\n JR NZ,loop\n RET\n"),
          3000);
    assert_says_nothing();
    finish();
}

TEST(music_on_the_tape_output_brings_a_hint)
{
    static const char tone[] =
        " CALL FAST\nwave: IN A,(0FEH)\n DJNZ $\n OUT (0FFH),A\n DJNZ $\n JR wave\n";
    start("", put(tone), 400);
    assert_says("attach speaker with from=MIC");
    power_on("");
    assert_true(kit8_attach(machine, "speaker,from=MIC", NULL, NULL) && try_start(put(tone)));
    run(400);
    assert_says_nothing();
    start("", put("10 SAVE \"A\"\n"), 7000);
    assert_says_nothing();
    start("", put("10 LOAD \"A\"\n"), 500);
    assert_says_nothing();
    start("", driver(0x1E, 1, " IN A,(0FEH)\n OUT (0FFH),A", 300), 500);
    assert_null(strstr(kit8_buffer_text(&said), "speaker"));
    finish();
}

RUN_TESTS(CASE(ramtop_is_decimal_or_hexadecimal),
          CASE(ramtop_outside_the_ram_is_refused_in_either_order),
          CASE(ramtop_holds_through_new_power_and_saved_states),
          CASE(a_program_that_runs_out_of_memory_gets_more_and_goes_on),
          CASE(report_4_stands_where_more_memory_is_forbidden_or_no_help),
          CASE(going_back_over_a_choice_is_exact), CASE(the_stack_makes_way_for_pokes),
          CASE(code_anywhere_runs_from_its_source_and_from_its_p_file),
          CASE(code_that_can_lie_nowhere_is_refused_with_the_reason),
          CASE(ram_at_c000_is_for_programs_that_fill_it),
          CASE(a_program_that_counts_on_1k_gets_it_or_a_hint),
          CASE(low_ram_is_a_bitmap_only_if_it_is_shown_as_one),
          CASE(a_frame_of_359_lines_stands_still),
          CASE(only_a_lasting_picture_of_the_roms_bytes_is_warned_of),
          CASE(music_on_the_tape_output_brings_a_hint))
