/* While the debugger is stopped, the dots and the lamps show what memory and the ports hold. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/machine.h"
#include "support/debugging.h"
#include "support/rigs.h"

static size_t size_of(const Kit8Screen *screen)
{
    return (size_t)screen->width / 8 * (size_t)screen->height;
}

/* The 8 rows of dots in a cell of the text. */
static uint64_t dots_at(Kit8Machine *machine, int row, int column)
{
    const Kit8Screen *screen = kit8_screen(machine);
    uint64_t dots = 0;
    for (int line = 0; line < 8; line++) {
        dots = dots << 8 | screen->dots[(screen->text_y + 8 * row + line) * (screen->width / 8) +
                                        screen->text_x / 8 + column];
    }
    return dots;
}

static uint64_t glyph_in(const uint8_t *font, size_t code)
{
    uint64_t dots = 0;
    for (size_t line = 0; line < 8; line++) {
        dots = dots << 8 | font[8 * code + line];
    }
    return dots;
}

/* The row starts with these capitals, and a blank follows them. */
static void assert_zx81_draws(Kit8Machine *machine, int row, const char *text)
{
    for (size_t i = 0; i <= strlen(text); i++) {
        const size_t code = text[i] ? (size_t)(text[i] - 'A' + 0x26) : 0;
        assert_int_equal(dots_at(machine, row, (int)i),
                         glyph_in(machine->firmware[0] + 0x1E00, code));
    }
}

/* For a program that no longer changes its picture: all dots are those that it shows as it runs. */
static void assert_as_when_running(Bench *bench)
{
    Kit8Buffer before = state_of(bench->machine);
    const Kit8HistorySpan span = kit8_history_span(bench->machine);
    const Kit8Screen *screen = kit8_screen(bench->machine);
    uint8_t *stopped = duplicate(screen->dots, size_of(screen));
    Kit8Buffer after = state_of(bench->machine);
    assert_string_equal(kit8_buffer_text(&after), kit8_buffer_text(&before));
    assert_int_equal(kit8_history_span(bench->machine).last, span.last);

    const Kit8Cycle now = kit8_now(bench->machine);
    kit8_debugger_go(bench->debugger, KIT8_CONTINUE, false);
    kit8_debugger_run(bench->debugger, now + milliseconds(bench->machine, 300));
    assert_true(kit8_debugger_is_going(bench->debugger));
    assert_memory_equal(stopped, kit8_screen(bench->machine)->dots, size_of(screen));
    kit8_history_seek(bench->machine, now);
    kit8_debugger_pause(bench->debugger);
    free(stopped);
    kit8_buffer_free(&before);
    kit8_buffer_free(&after);
}

TEST(a_zx81_shows_what_was_just_printed)
{
    static const char *const modes[] = {"SLOW", "FAST"};
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        char source[128];
        snprintf(source, sizeof source,
                 "10 %s\n20 PRINT \"DONE\"\n30 PRINT \"MORE\"\n40 SLOW\n50 GOTO 50\n", modes[i]);
        Bench bench = bench_open("zx81", "done.bas", source);
        say(&bench, "step");
        const Kit8Cycle blank = kit8_now(bench.machine);
        assert_zx81_draws(bench.machine, 0, "");
        say(&bench, "step");
        assert_zx81_draws(bench.machine, 0, "DONE");
        assert_zx81_draws(bench.machine, 1, "");
        say(&bench, "step");
        assert_zx81_draws(bench.machine, 1, "MORE");
        assert_as_when_running(&bench);
        say(&bench, "rstep");
        assert_zx81_draws(bench.machine, 1, "");
        say(&bench, "poke D_FILE+1 57");
        assert_zx81_draws(bench.machine, 0, "TONE");
        kit8_history_seek(bench.machine, blank);
        assert_zx81_draws(bench.machine, 0, "");
        bench_close(&bench);
    }
}

TEST(a_zx81_shows_its_own_characters)
{
    Bench bench = bench_open("zx81", "font.asm",
                             "start: LD HL,FONT\n LD DE,2000H\n LD BC,512\n LDIR\n"
                             " LD A,55H\n LD (2000H+8*26H),A\n LD A,20H\n LD I,A\n"
                             " LD HL,(D_FILE)\n INC HL\n LD (HL),26H\ndone: JR done\n");
    say(&bench, "until done");
    assert_int_equal(dots_at(bench.machine, 0, 0) >> 56, 0x55);
    assert_as_when_running(&bench);
    bench_close(&bench);
}

static const char bitmap_source[] =
    "start: CALL SLOW\n LD IX,picture\n"
    " LD B,0\npause: EX (SP),HL\n EX (SP),HL\n DEC BC\n BIT 2,B\n JR NZ,pause\n"
    " LD A,0A5H\n LD (6000H),A\ndone: JR done\n DS 3\n"
    "picture: LD B,7\n DJNZ $\n LD HL,6000H\n LD DE,32\n LD B,192\n LD A,0\n OR A\n"
    "row: LD A,H\n LD I,A\n LD A,L\n CALL nops+8000H\n ADD HL,DE\n DEC B\n JP NZ,row\n"
    " CALL 0292H\n CALL 0220H\n LD IX,picture\n JP 02A4H\n"
    "nops: LD R,A\n DS 32\n RET NC\n";

static size_t count_dots(Kit8Machine *machine)
{
    const Kit8Screen *screen = kit8_screen(machine);
    size_t count = 0;
    for (size_t dot = 0; dot < 8 * size_of(screen); dot++) {
        count += screen->dots[dot / 8] >> dot % 8 & 1;
    }
    return count;
}

TEST(a_zx81_shows_a_bitmap_by_the_programs_own_picture_code)
{
    Bench bench = bench_open("zx81", "bitmap.asm", bitmap_source);
    say(&bench, "until done");
    assert_int_equal(count_dots(bench.machine), 4);
    assert_as_when_running(&bench);
    say(&bench, "rstep");
    assert_int_equal(count_dots(bench.machine), 0);
    say(&bench, "continue 100ms\nuntil row if B==#100\npoke 6000 FF");
    assert_int_equal(count_dots(bench.machine), 8);
    for (int i = 0; i < 100; i++) { /* at any moment of a frame */
        kit8_run_to(bench.machine, kit8_now(bench.machine) + 661);
        assert_int_equal(count_dots(bench.machine), 8);
    }

    /* In FAST; and there IX may also be no picture code at all. */
    say(&bench, "until done\nasm done CALL FAST\nasm done+3 JR done+3\nstep\nfinish\nstepi 3");
    assert_int_equal(value_of(&bench, "signal.NMI"), 0);
    assert_int_equal(count_dots(bench.machine), 8);
    say(&bench, "set IX 7000\nset I 1E\npoke word[D_FILE]+1 80");
    assert_int_equal(count_dots(bench.machine), 64);
    bench_close(&bench);
}

TEST(a_zx81_shows_the_page_of_the_graphics_module)
{
    Bench bench = bench_open("zx81", "page.asm",
                             "start: NOP\n LD HL,5000H\n LD (407BH),HL\n LD A,2\n IN A,(5FH)\n"
                             " LD A,0F0H\n LD (5002H),A\ndone: JR done\n");
    say(&bench, "attach hires\nuntil done");
    assert_int_equal(dots_at(bench.machine, 0, 1) >> 56, 0xF0);
    assert_as_when_running(&bench);
    bench_close(&bench);
}

TEST(an_mz80k_shows_its_video_ram)
{
    Bench bench =
        bench_open("mz80k", "corner.asm", "start: LD A,4\n LD (0D3E7H),A\ndone: JR done\n");
    const uint8_t *font = bench.machine->firmware[1];
    say(&bench, "until done");
    assert_int_equal(dots_at(bench.machine, 24, 39), glyph_in(font, 4));
    assert_as_when_running(&bench);
    say(&bench, "rstep");
    assert_int_equal(dots_at(bench.machine, 24, 39), 0);
    say(&bench, "poke 0D3E7 05");
    assert_int_equal(dots_at(bench.machine, 24, 39), glyph_in(font, 5));
    bench_close(&bench);
}

/* Of lamps, or of the segments of digits. */
static int count_lit(Kit8Machine *machine, Kit8PartKind kind)
{
    const Kit8Panel panel = kit8_panel(machine);
    int count = 0;
    for (const Kit8Part *part = panel.parts; part < panel.parts + panel.count; part++) {
        for (int i = 0; part->kind == kind && i < (kind == KIT8_PART_DIGIT ? 8 : 1); i++) {
            count += part->glow[i] > 0;
        }
    }
    return count;
}

TEST(lamps_show_their_port_after_one_step)
{
    Bench bench = bench_open("mikro-dask", "lamps.asm",
                             "start: LDA #0\n STA $800F\n LDA #7\n STA $800F\ndone: JMP done\n");
    say(&bench, "step 3");
    const int lit = count_lit(bench.machine, KIT8_PART_LAMP);
    say(&bench, "step");
    assert_int_equal(count_lit(bench.machine, KIT8_PART_LAMP), lit + 3);
    bench_close(&bench);
}

TEST(multiplexed_digits_show_what_is_driven_and_what_was_last_scanned)
{
    Bench bench = bench_open("lc80", "digit.asm",
                             "start: LD A,0FFH\n OUT (0F4H),A\n OUT (0F5H),A\n"
                             "dark: DEC BC\n BIT 5,B\n JR NZ,dark\n"
                             "show: LD A,0FBH\n OUT (0F5H),A\n LD A,0F8H\n OUT (0F4H),A\n"
                             "done: JR done\n");
    say(&bench, "step 2");
    assert_true(count_lit(bench.machine, KIT8_PART_DIGIT) > 8);
    say(&bench, "set BC 0\nuntil show\nstep 3");
    assert_int_equal(count_lit(bench.machine, KIT8_PART_DIGIT), 0);
    say(&bench, "step");
    assert_int_equal(count_lit(bench.machine, KIT8_PART_DIGIT), 3);
    bench_close(&bench);
}

RUN_TESTS(CASE(a_zx81_shows_what_was_just_printed), CASE(a_zx81_shows_its_own_characters),
          CASE(a_zx81_shows_a_bitmap_by_the_programs_own_picture_code),
          CASE(a_zx81_shows_the_page_of_the_graphics_module), CASE(an_mz80k_shows_its_video_ram),
          CASE(lamps_show_their_port_after_one_step),
          CASE(multiplexed_digits_show_what_is_driven_and_what_was_last_scanned))
