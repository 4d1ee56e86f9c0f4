/* Each part of the library gives its messages as records, and the command line adds its advice. */
#include <string.h>

#include "cli/advice.h"
#include "support/support.h"

enum { KEPT = 4 };

static Kit8Message *kept[KEPT];
static size_t count;

static void keep(__attribute__((unused)) void *context, const Kit8Message *message)
{
    assert_true(count < KEPT);
    kept[count++] = kit8_message_copy(message);
}

static void forget(void)
{
    while (count > 0) {
        kit8_message_free(kept[--count]);
    }
}

static const Kit8Message *record(const Kit8Error *error)
{
    forget();
    return kept[count++] = kit8_error_message(error);
}

static void assert_record(const Kit8Message *message, const char *id, const char *file, int line,
                          int column)
{
    assert_non_null(message);
    assert_string_equal(kit8_message_id(message), id);
    assert_string_equal(kit8_message_file(message), file);
    assert_int_equal(kit8_message_line(message), line);
    assert_int_equal(kit8_message_column(message), column);
}

static void assert_advice(const Kit8Message *message, const char *part)
{
    Kit8Buffer text = {0};
    advice_print(message, &text);
    assert_contains(kit8_buffer_text(&text), part);
    assert_null(strstr(kit8_message_text(message), part));
    kit8_buffer_free(&text);
}

static Kit8Setup setup_of(const char *name)
{
    Kit8Machine *machine = new_machine(name, NULL);
    const Kit8Setup setup = *kit8_machine_setup(machine);
    kit8_machine_free(machine);
    return setup;
}

static const Kit8Message *failure_to_read(const char *path, const char *text)
{
    Kit8Error error;
    const Kit8Setup setup = setup_of("zx81");
    memory_put_text(path, text);
    assert_null(kit8_program_read(&memory_host, path, &setup, KIT8_OWN_ADDRESS, &error));
    return record(&error);
}

TEST(the_assembler_gives_a_relay_its_places)
{
    memory_put_text("a.asm", "far MACRO\n JP nowhere\n ENDM\n far\n TEXT \"A\"\n");
    Kit8Error error;
    forget();
    Kit8Relay *relay = kit8_relay_new(&memory_host, keep, NULL);
    assert_null(kit8_assemble(kit8_relay_host(relay), "a.asm", &(Kit8AsmOptions){0}, &error));
    kit8_relay_free(relay);
    assert_int_equal(count, 2);
    assert_record(kept[0], "undefined-symbol", "a.asm", 2, 5);
    assert_int_equal(kit8_message_severity(kept[0]), KIT8_ERROR);
    assert_string_equal(kit8_message_argument(kept[0], 0), "nowhere");
    assert_string_equal(kit8_message_detail(kept[0]),
                        "     JP nowhere\n        ^\n"
                        "a.asm:4:2: note: in the macro `far`, used here\n");
    assert_advice(kept[1], "needs --machine");
    assert_record(record(&error), "assembly-failed", "a.asm", 0, 0);
}

TEST(readers_give_the_file_and_the_line)
{
    assert_record(failure_to_read("a.hex", ":0100000000FF\n:01000100X0FE\n"), "hex-bad-digit",
                  "a.hex", 2, 10);
    assert_record(failure_to_read("a.bas", "10 CLS\n\n20 IF A THEN 10\n"), "basic-then-number",
                  "a.bas", 3, 0);
    assert_contains(kit8_message_text(kept[0]), "line 20 is no ZX81 BASIC: ");
    assert_advice(failure_to_read("a.k8s", "kit8 state 1\n"), "`kit8 run`");
}

TEST(a_programs_warning_has_its_place)
{
    memory_put_text("b.hex", ":0100000000FF\n;0100010000FE\n:00000001FF\n");
    Kit8Program *program = kit8_program_read(&memory_host, "b.hex", NULL, KIT8_OWN_ADDRESS, NULL);
    assert_record(kit8_program_warning(program, 0), "hex-semicolon", "b.hex", 2, 0);
    assert_int_equal(kit8_message_severity(kit8_program_warning(program, 0)), KIT8_WARNING);
    assert_true(kit8_program_starts_at_entry(program, kit8_find_machine("zx81", NULL)));
    kit8_program_free(program);
}

TEST(a_scenario_is_the_place_of_its_failure)
{
    Kit8Error error;
    memory_put_text("bad.hex", ":01000100X0FE\n");
    memory_put_text("a.k8", "machine lc80\n# hint: none\nload bad.hex\n");
    assert_false(kit8_scenario_run(&memory_host, "a.k8", NULL, 0, &error));
    assert_record(record(&error), "hex-bad-digit", "a.k8", 3, 0);
    assert_contains(kit8_message_text(kept[0]), "bad.hex:1:10: ");
}

TEST(choices_and_addons_are_arguments)
{
    Kit8Error error;
    assert_null(kit8_find_machine("zx99", &error));
    assert_record(record(&error), "unknown-name", "", 0, 0);
    assert_string_equal(kit8_message_argument(kept[0], 1), "zx99");
    assert_contains(kit8_message_argument(kept[0], 2), "lc80, ");

    Kit8Machine *machine = new_machine("zx81", NULL);
    assert_false(kit8_attach(machine, "leds", NULL, &error));
    assert_record(record(&error), "addon-needs-port", "", 0, 0);
    assert_string_equal(kit8_message_argument(kept[0], 1), "economy-port");
    kit8_machine_free(machine);
}

TEST(a_notice_has_a_severity)
{
    Kit8Machine *machine = new_machine("mz80k", NULL);
    assert_null(kit8_take_message(machine));
    start_source(machine, " ORG 1200H\n OUT (0E0H),A\n JR $\n");
    run_ms(machine, 10);
    Kit8Message *notice = kit8_take_message(machine);
    assert_record(notice, "may-need-mz700", "", 0, 0);
    assert_int_equal(kit8_message_severity(notice), KIT8_WARNING);
    assert_null(strstr(kit8_message_text(notice), "warning"));
    assert_null(kit8_take_message(machine));
    kit8_message_free(notice);
    kit8_machine_free(machine);
}

TEST(a_finding_is_a_record_too)
{
    static const char text[] = "2000 3E 01 LD A,1\n2002 06 02 LD C,7\n2004 C9 RET\n";
    const Kit8Setup setup = setup_of("lc80");
    Kit8Import *import = kit8_import(text, strlen(text), &(Kit8ImportOptions){&setup}, NULL);
    Kit8Message *repair = kit8_import_message(import, 0);
    assert_record(repair, "mended-by-bytes", "", 2, kit8_import_finding(import, 0)->column);
    assert_int_equal(kit8_message_severity(repair), KIT8_NOTE);
    assert_string_equal(kit8_message_text(repair), kit8_import_finding(import, 0)->message);
    assert_null(kit8_import_message(import, 1));
    kit8_message_free(repair);
    kit8_import_free(import);
}

RUN_TESTS(CASE(the_assembler_gives_a_relay_its_places), CASE(readers_give_the_file_and_the_line),
          CASE(a_programs_warning_has_its_place), CASE(a_scenario_is_the_place_of_its_failure),
          CASE(choices_and_addons_are_arguments), CASE(a_notice_has_a_severity),
          CASE(a_finding_is_a_record_too))
