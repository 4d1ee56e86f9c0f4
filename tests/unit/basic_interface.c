/* The tools know a BASIC only through its Basic. A made-up one shows that: it is loaded into RAM,
 * has two statements to a line and numbers up to 65535, and marks a line by where its code is. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/coverage.h"
#include "debug/debugger.h"
#include "support/debugging.h"

enum { SIGN = 0x3000, LINE = 0x3002, COUNT = 0x3004, AT_LINE = 0x3100, FIRST = 50000 };

/* It runs the one program that `list` gives. */
static const char interpreter_source[] = " ORG 3010H\n"
                                         "start: LD A,42H\n LD (3000H),A\n"
                                         "again: LD HL,50000\n CALL begin\n"
                                         " LD HL,3004H\n INC (HL)\n INC (HL)\n"
                                         " LD HL,50010\n CALL begin\n JR again\n"
                                         " ORG 30FDH\n"
                                         "begin: LD (3002H),HL\n NOP\n RET\n";

static bool is_present(const Kit8Machine *machine)
{
    return kit8_peek(machine, SIGN) == 0x42;
}

static bool is_its_program(const Kit8Program *program)
{
    return program->used[AT_LINE];
}

static bool put_program(Kit8Machine *machine, const char *text, Kit8Error *error)
{
    (void)machine, (void)text;
    return kit8_fail(error, KIT8_BAD_INPUT, "the program is fixed");
}

static bool has_ended(const Kit8Machine *machine)
{
    assert_true(is_present(machine));
    return false;
}

static int line_of(const Kit8Machine *machine)
{
    assert_true(is_present(machine));
    const int line = kit8_peek(machine, LINE) | kit8_peek(machine, LINE + 1) << 8;
    return line < FIRST ? NO_LINE : line;
}

static bool begins_line(const Kit8Machine *machine, uint16_t pc, const Outlook *accesses)
{
    (void)accesses;
    assert_true(is_present(machine));
    return pc == AT_LINE;
}

static size_t find_callers(const Kit8Machine *machine, int *lines)
{
    assert_true(is_present(machine));
    lines[0] = NO_LINE;
    return 0;
}

static void list(const Kit8Machine *machine, int first, int last, Kit8Buffer *text)
{
    assert_true(is_present(machine));
    for (int number = FIRST; number <= FIRST + 10; number += 10) {
        if (number >= first && number <= last) {
            kit8_buffer_print(text, "%d %s\n", number, number == FIRST ? "N=N+1:N=N+1" : "AGAIN");
        }
    }
}

static void list_variables(const Kit8Machine *machine, VariableSink sink, void *context)
{
    char text[8];
    assert_true(is_present(machine));
    snprintf(text, sizeof text, "%d", kit8_peek(machine, COUNT));
    sink(context, "N", text, kit8_peek(machine, COUNT));
}

static void list_lines(const char *text, Kit8BasicLineSink sink, void *context)
{
    for (int line = 1; *text; line++, text += strcspn(text, "\n") + 1) {
        sink(context, &(Kit8BasicLine){line, .size = 1, .number = (int)strtol(text, NULL, 10)});
    }
}

static const Basic toy_basic = {
    .text = &(const BasicText){".toy", .last_line = 65535, .list_lines = list_lines},
    .highest_line = 65535,
    .shortest_line = 20,
    .is_present = is_present,
    .is_its_program = is_its_program,
    .put_program = put_program,
    .has_ended = has_ended,
    .line = line_of,
    .begins_line = begins_line,
    .callers = find_callers,
    .list = list,
    .variables = list_variables,
};

typedef struct Toy {
    Programming programming;
    MachineType type;
    Bench bench;
    Kit8Program *interpreter;
} Toy;

static void toy_open(Toy *toy)
{
    Kit8Machine *machine = new_machine("mz80k", NULL);
    toy->type = *machine->type;
    toy->programming = *toy->type.programming;
    toy->programming.basic = &toy_basic;
    toy->type.programming = &toy->programming;
    machine->type = &toy->type;
    for (unsigned address = SIGN; address <= COUNT; address++) {
        kit8_poke(machine, (uint16_t)address, 0);
    }
    toy->bench = (Bench){machine, kit8_debugger_new(machine, &memory_host)};
    memory_put_text("toy.asm", interpreter_source);
    toy->interpreter =
        kit8_program_read(&memory_host, "toy.asm", &machine->setup, KIT8_OWN_ADDRESS, NULL);
}

static void toy_close(Toy *toy)
{
    kit8_program_free(toy->interpreter);
    bench_close(&toy->bench);
}

TEST(the_debugger_follows_a_basic_that_comes_and_goes)
{
    Toy toy;
    toy_open(&toy);
    Bench *bench = &toy.bench;
    assert_contains(refusal(bench, "vars"), "not in memory");
    assert_string_equal(say(bench, "basic\nexplain"), "BASIC is not in memory now.\n");
    assert_string_equal(say(bench, "break 50010 if N=6"), "Breakpoint 1 at line 50010 if N=6\n");
    assert_contains(say(bench, "continue 20ms"), "No line is running");

    assert_true(kit8_debugger_start(bench->debugger, toy.interpreter, NULL));
    assert_string_equal(say(bench, "explain"),
                        "Line 50000 does N=N+1:N=N+1: N becomes 2, it goes on at line 50010.\n");
    assert_string_equal(say(bench, "step"), "o> 50010 AGAIN\n* N = 2\n");
    assert_contains(say(bench, "continue"), "* N = 6");
    assert_contains(say(bench, "rstep"), "50000 N=N+1:N=N+1\n* N = 4");
    assert_contains(say(bench, "delete\nbreak :2"), "at line 50010");
    assert_contains(say(bench, "delete\nwatch N\ncontinue"), "N has changed");
    assert_string_equal(say(bench, "sysvars"), "There are none.\n");

    assert_contains(say(bench, "poke $3000 0\ncontinue 1ms"), "No line is running");
    assert_string_equal(say(bench, "list"), "");
    toy_close(&toy);
}

TEST(coverage_counts_its_lines)
{
    Toy toy;
    toy_open(&toy);
    Kit8Machine *machine = toy.bench.machine;
    Coverage *coverage = allocate(sizeof *coverage);
    kit8_history_stop(machine);
    machine->coverage = coverage;
    assert_true(kit8_start(machine, toy.interpreter, KIT8_NEVER, NULL));
    while (kit8_peek(machine, COUNT) < 20 || basic_line(machine) != FIRST + 10) {
        kit8_run_to(machine, kit8_now(machine) + 10);
    }
    assert_int_equal(coverage->lines[FIRST], 10);
    assert_int_equal(coverage->lines[FIRST + 10], 10);
    free(coverage);
    toy_close(&toy);
}

static const char zx81_source[] = "# counts\n"
                                  "10 LET A=1\n"
                                  "20 IF A=1 THEN GOSUB 100\n"
                                  "30 STOP\n"
                                  "100 PRINT \"A=\";A\n"
                                  "110 RETURN\n";

TEST(explain_speaks_of_the_line)
{
    Bench bench = bench_open("zx81", "told.bas", zx81_source);
    assert_string_equal(say(&bench, "explain"),
                        "Line 10 sets A to 1: A becomes 1, it goes on at line 20.\n");
    assert_string_equal(
        say(&bench, "step\nexplain"),
        "Line 20 tests whether A=1, and if so does GOSUB 100: it goes on at line 100.\n");
    assert_contains(say(&bench, "step\nexplain"), "Line 100 shows \"A=\";A on the screen");
    assert_string_equal(say(&bench, "until 30\nexplain"),
                        "Line 30 stops the program: the program ends.\n");
    assert_string_equal(say(&bench, "continue\nexplain"), "No line of BASIC is running.\n");
    assert_null(strstr(say(&bench, "code\nexplain"), "BASIC"));
    bench_close(&bench);
}

static Kit8FileType type_of(const char *path, const char *text)
{
    Kit8FileType type;
    memory_put_text(path, text);
    assert_true(kit8_identify(&memory_host, path, NULL, &type, NULL));
    return type;
}

TEST(a_breakpoint_works_in_every_type_of_basic_text)
{
    static const char *const paths[] = {"a.bas", "a.b81", "a.txt", "A.B81", "misnamed.p"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        const Kit8FileType type = type_of(paths[i], zx81_source);
        assert_true(kit8_file_is_basic_text(&type));
        Bench bench = bench_open("zx81", paths[i], zx81_source);
        assert_true(kit8_debugger_add_firmware(bench.debugger, &kit8_firmware_sources, NULL));
        assert_int_equal(kit8_debugger_breakable_line(bench.debugger, paths[i], 1), 2);
        assert_contains(say(&bench, "break :5\ncontinue"), "o>  100 PRINT");
        bench_close(&bench);
    }
    const Kit8FileType type = type_of("a.hex", ":00000001FF\n");
    assert_false(kit8_file_is_basic_text(&type));
}

TEST(a_text_that_is_no_basic_is_for_no_machine)
{
    static const char *const texts[] = {"Shopping list\n2 eggs\nmilk\n", "Load it and see.\n", ""};
    const Kit8Setup other = kit8_setup(kit8_find_machine("lc80", NULL));
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Kit8Error error;
        const Kit8FileType type = type_of("notes.txt", texts[i]);
        assert_null(type.machine);
        assert_null(strstr(type.title, "ZX81"));
        assert_false(kit8_file_is_basic_text(&type));
        assert_null(kit8_program_read(&memory_host, "notes.txt", &other, KIT8_OWN_ADDRESS, &error));
        assert_string_equal(error.message, "notes.txt: this is a text, and no program");
    }

    /* This one does not look like BASIC, as its one line is spread over several. */
    const Kit8FileType type = type_of("odd.txt", "10 PRINT 1;\\\n2;\\\n3;\\\n4\n");
    assert_false(type.is_recognised);
    assert_true(kit8_file_is_basic_text(&type));
    Kit8Program *program = kit8_program_read(&memory_host, "odd.txt", NULL, KIT8_OWN_ADDRESS, NULL);
    assert_non_null(program);
    kit8_program_free(program);
}

TEST(a_system_variable_has_an_address_and_a_size)
{
    Kit8Machine *zx81 = new_machine("zx81", NULL);
    uint16_t address;
    kit8_run_to_prompt(zx81, KIT8_NEVER);
    assert_int_equal(kit8_find_system_variable(zx81, "FRAMES", &address), 2);
    assert_int_equal(address, 16436);
    assert_int_equal(kit8_find_system_variable(zx81, "cdflag", &address), 1);
    assert_int_equal(address, 16443);
    assert_int_equal(kit8_find_system_variable(zx81, "-", &address), 0);
    kit8_machine_free(zx81);
}

RUN_TESTS(CASE(a_system_variable_has_an_address_and_a_size),
          CASE(the_debugger_follows_a_basic_that_comes_and_goes), CASE(coverage_counts_its_lines),
          CASE(explain_speaks_of_the_line), CASE(a_breakpoint_works_in_every_type_of_basic_text),
          CASE(a_text_that_is_no_basic_is_for_no_machine))
