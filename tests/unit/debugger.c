/* The debugger's commands. */
#include <stdlib.h>
#include <string.h>

#include "support/debugging.h"

/* Sums 5 + 4 + 3 + 2 + 1, with a CTC that interrupts every 160 cycles. */
static const char z80_source[] = "start:  LD A,HIGH vector\n" /* line 1 */
                                 "        LD I,A\n"
                                 "        IM 2\n"
                                 "        XOR A\n"
                                 "        OUT (CTC0),A\n"
                                 "        LD A,85H\n"
                                 "        OUT (CTC0),A\n"
                                 "        LD A,10\n"
                                 "        OUT (CTC0),A\n"
                                 "        EI\n" /* 10 */
                                 "        LD B,5\n"
                                 "again:  CALL sum\n"
                                 "        DJNZ again\n"
                                 "        DI\n"
                                 "        HALT\n" /* 15 */
                                 "; adds B\n"
                                 "sum:    CALL fetch\n"
                                 "        ADD A,B\n"
                                 ".keep:  LD (total),A\n"
                                 "        RET\n" /* 20 */
                                 "fetch:  LD A,(total)\n"
                                 "        RET\n"
                                 "tick:   INC DE\n"
                                 "        EI\n"
                                 "        RETI\n" /* 25 */
                                 "        ORG 2100H\n"
                                 "vector: DW tick\n"
                                 "total:  DB 0\n";

static const char m6502_source[] = "start:  LDX #3\n"
                                   "again:  JSR twice\n"
                                   "        DEX\n"
                                   "        BNE again\n"
                                   "done:   JMP done\n"
                                   "twice:  ASL cell\n"
                                   "        LDA cell\n"
                                   "        STA $800F\n"
                                   "        RTS\n"
                                   "cell:   DB 1\n";

static const char basic_source[] = "10 LET A=1\n"
                                   "# a comment\n"
                                   "30 FOR I=1 TO 3\n"
                                   "40 GOSUB 100\n"
                                   "50 NEXT I\n"
                                   "60 LET N$=\"END\"\n"
                                   "70 STOP\n"
                                   "100 LET A=A*2\n"
                                   "110 RETURN\n";

static Bench z80_bench(void)
{
    return bench_open("lc80", "sum.asm", z80_source);
}

TEST(steps_over_calls_and_interrupts_both_ways)
{
    Bench bench = z80_bench();
    assert_contains(say(&bench, "until again"), "(sum.asm:12)");
    const int64_t ticks = value_of(&bench, "DE");
    for (int i = 0; i < 10; i++) {
        assert_contains(say(&bench, "next"),
                        i % 2 ? (i < 9 ? "sum.asm:12" : "sum.asm:14") : "sum.asm:13");
    }
    assert_true(value_of(&bench, "DE") > ticks + 2);
    assert_int_equal(value_of(&bench, "[total]"), 15);
    for (int i = 0; i < 10; i++) {
        assert_contains(say(&bench, "rnext"), i % 2 ? "sum.asm:12" : "sum.asm:13");
    }
    assert_int_equal(value_of(&bench, "[total]"), 0);
    assert_int_equal(value_of(&bench, "B"), 5);
    assert_contains(say(&bench, "continue"), "The CPU is halted");
    assert_contains(say(&bench, "rcontinue"), "no further");
    assert_int_equal(value_of(&bench, "PC"), 0x2000);
    bench_close(&bench);
}

TEST(steps_into_and_out_of_calls_both_ways)
{
    Bench bench = z80_bench();
    assert_contains(say(&bench, "until fetch\nstack"),
                    "at 2023 fetch (sum.asm:21)\ncalled from 201B sum (sum.asm:17)\ncalled from "
                    "2014 again (sum.asm:12)\n");
    assert_contains(say(&bench, "finish"), "sum.asm:18");
    assert_contains(say(&bench, "finish"), "sum.asm:13");
    assert_contains(say(&bench, "runtil :22\nrfinish"), "sum.asm:17");
    assert_contains(say(&bench, "rfinish"), "sum.asm:12");
    assert_contains(say(&bench, "until tick\nstack"), "\ninterrupting ");
    bench_close(&bench);
}

TEST(breakpoints_have_conditions_and_work_backwards)
{
    Bench bench = z80_bench();
    assert_string_equal(say(&bench, "break sum.asm:16 if B < 3"),
                        "Breakpoint 1 at 201B sum (sum.asm:17) if B < 3\n");
    assert_contains(say(&bench, "c"), "Breakpoint 1.");
    assert_int_equal(value_of(&bench, "B"), 2);
    say(&bench, "c\nc\nrc");
    assert_int_equal(value_of(&bench, "B"), 1);
    say(&bench, "rc");
    assert_int_equal(value_of(&bench, "B"), 2);
    assert_string_equal(say(&bench, "delete 1\npoints"), "There are none.\n");
    bench_close(&bench);
}

TEST(watches_memory_ports_and_signals_both_ways)
{
    Bench bench = z80_bench();
    assert_contains(say(&bench, "watch port 0EC if A == 85\nc"), "Port EC was written: 85.");
    assert_contains(say(&bench, "delete\nwatch total\nc\nc"), "2102 was written: 05 to 09.");
    assert_contains(say(&bench, "c\nrc"), "2102 is about to be written: 09 to 0C.\n201F sum.keep");
    assert_contains(say(&bench, "delete\nrwatch total\nrc"), "about to be read: 09.\n2023 fetch");
    assert_contains(say(&bench, "delete\nc\nwho total"), "the last to write 2102: 0E to 0F.\n201F");
    assert_contains(say(&bench, "who 2200"), "Nothing has written 2200");
    bench_close(&bench);

    bench = bench_open("mikro-dask", "twice.asm", m6502_source);
    assert_contains(say(&bench, "watch cell\nc\nc"), "was written: 02 to 04.");
    assert_contains(say(&bench, "delete\nwatch PORT\nc"), "04.\n");
    assert_contains(say(&bench, "delete\nwatch signal PORT\nc"), "PORT has changed: 4 to 8.");
    assert_contains(say(&bench, "rc"), "about to change: 4 to 8.");
    assert_contains(say(&bench, "stack"), "called from 0202 again (twice.asm:2)");
    assert_contains(say(&bench, "rfinish"), "twice.asm:2");
    bench_close(&bench);
}

TEST(shows_and_changes_registers_memory_and_code)
{
    Bench bench = z80_bench();
    assert_contains(say(&bench, "step"), "A=21*");
    assert_contains(say(&bench, "step"), "A=21 ");
    assert_contains(say(&bench, "set HL total + 1\nprint HL"), "2103");
    assert_int_equal(value_of(&bench, (say(&bench, "set CF 1"), "CF + (F & 1)")), 2);
    assert_contains(say(&bench, "poke total BC #65\nmem total 2"), "2102  BC 41  .A");
    assert_contains(say(&bench, "dis sum 3"), "sum:          CALL fetch\n");
    assert_contains(say(&bench, "asm sum+3 SUB B"), "201E  90");
    assert_contains(say(&bench, "until sum+3\nexplain"), "B7");
    assert_contains(say(&bench, "chips"), "timer, clock / 16");
    assert_contains(say(&bench, "list"), " >   18  ");
    assert_contains(refusal(&bench, "asm 0 NOP"), "0000");
    assert_contains(refusal(&bench, "asm sum LD A,nowhere"), "nowhere");
    assert_contains(refusal(&bench, "braek sum"), "did you mean `break`");
    assert_contains(refusal(&bench, "print totl"), "total");
    bench_close(&bench);
}

TEST(measures_cycles_and_writes_a_trace)
{
    Bench bench = bench_open("mikro-dask", "twice.asm", m6502_source);
    assert_contains(say(&bench, "next\nnext\ncycles"), "26 cycles"); /* 6 + 6 + 4 + 4 + 6 */
    assert_contains(say(&bench, "trace t.txt\nuntil done\ncycles again again+3"), "26");
    assert_contains(say(&bench, "profile"), "60          60        3  020B twice");
    assert_string_equal(say(&bench, "trace off"), "16 steps are in t.txt.\n");
    assert_contains(kit8_buffer_text(memory_get("t.txt")), "JSR twice");
    bench_close(&bench);
}

TEST(steps_into_the_commented_source_of_every_firmware)
{
    for (size_t i = 0; kit8_machine_at(i); i++) {
        Kit8Error error;
        Bench bench = {new_machine(kit8_machine_at(i)->board->name, NULL)};
        bench.debugger = kit8_debugger_new(bench.machine, NULL);
        assert_true(kit8_debugger_add_firmware(bench.debugger, &kit8_firmware_sources, &error));
        assert_contains(say(&bench, "step 5"), "(firmware/");
        assert_contains(say(&bench, "list"), ";");
        bench_close(&bench);
    }
}

TEST(stepping_skips_the_picture)
{
    Bench bench = bench_open("zx81", "loop.asm", "start: CALL SLOW\nloop: INC DE\n JR loop\n");
    say(&bench, "next");
    const Kit8Cycle first = kit8_now(bench.machine);
    for (int i = 0; i < 3000; i++) {
        assert_contains(say(&bench, "step"), i % 2 ? "loop.asm:2" : "loop.asm:3");
    }
    assert_true(kit8_now(bench.machine) > first + milliseconds(bench.machine, 20));
    assert_contains(say(&bench, "rstep 41"), "loop.asm:3");
    bench_close(&bench);
}

TEST(basic_goes_by_its_lines)
{
    Bench bench = bench_open("zx81", "double.bas", basic_source);
    assert_string_equal(say(&bench, "step"), " >   30 FOR I=1 TO 3\n* A = 1\n");
    assert_contains(say(&bench, "next\nnext"), " >   50 NEXT I\n* A = 2\n");
    assert_string_equal(say(&bench, "step 2\nstack"), "at line 100\ncalled from line 40\n");
    assert_contains(say(&bench, "finish\nrnext"), " >   40 GOSUB 100\n* A = 2\n");
    assert_contains(say(&bench, "break double.bas:9 if I=3\nc\nvars"), "A = 8");
    assert_contains(say(&bench, "sysvars"), "PPC = 110 (006E) at 16391");
    assert_contains(say(&bench, "c"), "The program has ended.");
    assert_string_equal(say(&bench, "print N$"), "N$ = \"END\"\n");
    assert_contains(say(&bench, "delete\nwatch A\nrc"),
                    "This line changes A.\n >  100 LET A=A*2\n* A = 4");
    assert_contains(say(&bench, "rc"), " >  100 LET A=A*2\n* A = 2");
    assert_contains(say(&bench, "c"), "A has changed.\n >  110 RETURN\n* A = 4");
    assert_contains(say(&bench, "code"), "SP=");
    bench_close(&bench);
}

TEST(reads_the_symbols_of_other_assemblers)
{
    static const char *const files[] = {
        "ONE\t\tEQU 02345H\n", "; sjasmplus\nONE: EQU 0x00002345\nmod.other: EQU 0x00000001\n",
        "ONE                             = $2345 ; addr, public, , main, code, main.asm:3\n",
        "al 002345 .ONE\n",
        "version\tmajor=2,minor=0\nsym\tid=0,name=\"ONE\",def=1,val=0x2345,seg=0,type=lab\n"};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        Bench bench = z80_bench();
        memory_put_text("other.sym", files[i]);
        assert_contains(say(&bench, "symbols other.sym\nprint one+2"), "2347 = #9031 = ONE+2");
        assert_contains(refusal(&bench, "symbols sum.asm"), "holds no symbols");
        bench_close(&bench);
    }
}

TEST(completes_commands_and_names)
{
    Bench bench = z80_bench();
    kit8_debugger_complete(bench.debugger, "rf", &bench.answer);
    kit8_debugger_complete(bench.debugger, "break fet", &bench.answer);
    kit8_debugger_complete(bench.debugger, "print 1+[TOT", &bench.answer);
    assert_string_equal(kit8_buffer_text(&bench.answer), "rfinish\nfetch\ntotal\n");
    bench_close(&bench);
}

TEST(damaged_commands_and_symbols_are_refused_or_done)
{
    static const char *const lines[] = {
        "break sum.asm:16 if (B < 3) && ![HL] || word[total+2] == #77",
        "watch port 0EC..0EF if A",
        "awatch total..total+9",
        "poke total 1 2 A+1",
        "asm sum LD (IX+3),total & 7",
        "mem total 20",
        "dis sum 4",
        "set HL = -1 >> 3 % 2",
        "until :19 if cycle > 5",
        "cycles sum fetch",
        "list sum.asm:3",
        "back 20t",
        "symbols other.sym",
        "press 1 2 ADR",
        "attach c520",
        "next 3",
        "who SP"};
    static const char symbols[] =
        "A1 EQU 2000H\nal 002345 .B1\nsym id=0,name=\"C1\",val=0x20\nD1 = $20 ; const\n";
    uint64_t seed = 77;
    size_t refused = 0;
    Bench bench = z80_bench();
    for (int i = 0; i < 1500; i++) {
        Kit8Error error = {0};
        Kit8Buffer text = {0};
        random_damage(&seed, symbols, sizeof symbols - 1, &text);
        memory_put("other.sym", text.data, text.size);
        kit8_buffer_free(&text);
        const char *line = lines[random_below(&seed, COUNT_OF(lines))];
        random_damage(&seed, line, strlen(line), &text);
        if (!kit8_debugger_command(bench.debugger, kit8_buffer_text(&text), &bench.answer,
                                   &error)) {
            assert_true(error.message[0]);
            refused++;
        }
        assert_null(strchr(kit8_buffer_text(&bench.answer), '\033'));
        kit8_debugger_run(bench.debugger, kit8_now(bench.machine) + 20);
        kit8_debugger_pause(bench.debugger);
        kit8_buffer_free(&text);
        kit8_buffer_free(&bench.answer);
    }
    assert_in_range(refused, 300, 1400);
    bench_close(&bench);
}

RUN_TESTS(CASE(steps_over_calls_and_interrupts_both_ways),
          CASE(steps_into_and_out_of_calls_both_ways),
          CASE(breakpoints_have_conditions_and_work_backwards),
          CASE(watches_memory_ports_and_signals_both_ways),
          CASE(shows_and_changes_registers_memory_and_code),
          CASE(measures_cycles_and_writes_a_trace),
          CASE(steps_into_the_commented_source_of_every_firmware), CASE(stepping_skips_the_picture),
          CASE(basic_goes_by_its_lines), CASE(reads_the_symbols_of_other_assemblers),
          CASE(completes_commands_and_names),
          CASE(damaged_commands_and_symbols_are_refused_or_done))
