/* Messages as records: in failures, and on their way to a host. */
#include <stdio.h>
#include <string.h>

#include "base/message.h"
#include "support/support.h"

static Kit8Message *held;

/* The failure's record, which lasts until the next call. */
static const Kit8Message *record(const Kit8Error *error)
{
    kit8_message_free(held);
    return held = kit8_error_message(error);
}

static void assert_place(const Kit8Message *message, const char *file, int line, int column)
{
    assert_string_equal(kit8_message_file(message), file);
    assert_int_equal(kit8_message_line(message), line);
    assert_int_equal(kit8_message_column(message), column);
}

TEST(a_failure_has_an_id_and_arguments)
{
    Kit8Error error;
    kit8_fail(&error, KIT8_BAD_INPUT, MESSAGE("odd", "`%.*s` at %04X is 100%% %s%zu"), 3,
              "a\033bcd", 0x1F, "", (size_t)7);
    assert_string_equal(error.message, "`a?b` at 001F is 100% 7");
    const Kit8Error copy = error;
    assert_true(kit8_error_is(&copy, "odd"));
    assert_false(kit8_error_is(&copy, "od"));
    const char *const arguments[] = {"a?b", "001F", "", "7"};
    for (size_t i = 0; i < COUNT_OF(arguments); i++) {
        assert_string_equal(kit8_message_argument(record(&copy), i), arguments[i]);
    }
    assert_null(kit8_message_argument(held, COUNT_OF(arguments)));
    assert_int_equal(kit8_message_severity(held), KIT8_ERROR);
    assert_place(held, "", 0, 0);
}

TEST(places_and_phrases_keep_the_record)
{
    Kit8Error error;
    kit8_fail(&error, KIT8_BAD_INPUT, MESSAGE("odd", "%d is odd"), 5);
    fail_on_line(&error, 12, 3);
    assert_string_equal(error.message, "12:3: 5 is odd");
    fail_in(&error, "a.hex", 0);
    fail_in(&error, "a.hex", 0);
    kit8_fail_at(&error, "--load %s", "x");
    assert_string_equal(error.message, "--load x: a.hex:12:3: 5 is odd");
    assert_place(record(&error), "a.hex", 12, 3);
    assert_string_equal(kit8_message_text(held), "--load x: 5 is odd");

    fail_in(&error, "b.scn", 4);
    assert_string_equal(error.message, "b.scn:4: --load x: a.hex:12:3: 5 is odd");
    assert_place(record(&error), "b.scn", 4, 0);
    assert_string_equal(kit8_message_text(held), "--load x: a.hex:12:3: 5 is odd");
    assert_string_equal(kit8_message_id(held), "odd");
    assert_string_equal(kit8_message_argument(held, 0), "5");
    assert_null(kit8_message_argument(held, 1));
}

TEST(a_client_may_write_the_text_itself)
{
    Kit8Error error;
    kit8_fail(&error, KIT8_BAD_INPUT, MESSAGE("odd", "five"));
    snprintf(error.message, sizeof error.message, "nine");
    assert_string_equal(kit8_message_id(record(&error)), "plain-text");
    assert_string_equal(kit8_message_argument(held, 0), "nine");

    memset(error.message, 'x', sizeof error.message);
    assert_int_equal(strlen(kit8_message_text(record(&error))), sizeof error.message - 1);

    kit8_fail(&error, KIT8_NO_FILE, "%s: no such file", "a.p");
    kit8_fail_in(&error, "a.p", 0);
    assert_string_equal(error.message, "a.p: no such file");
    assert_string_equal(kit8_message_id(record(&error)), "%s: no such file");
}

TEST(long_texts_and_many_places_keep_the_id)
{
    uint64_t seed = 1;
    for (int round = 0; round < 300; round++) {
        Kit8Error error;
        kit8_fail(&error, KIT8_BAD_INPUT, MESSAGE("odd", "%*s and %s"),
                  (int)random_below(&seed, 1200), "ä", "more");
        for (uint32_t i = random_below(&seed, 40); i > 0; i--) {
            char name[600];
            snprintf(name, sizeof name, "%*u", (int)random_below(&seed, round % 2 ? 9 : 590), i);
            if (random_below(&seed, 2)) {
                fail_in(&error, name, (int)random_below(&seed, 3));
            } else {
                kit8_fail_at(&error, MESSAGE("a-phrase-with-a-long-name", "in %s"), name);
            }
        }
        assert_string_equal(kit8_message_id(record(&error)), "odd");
        assert_contains(error.message, kit8_message_argument(held, 1));
        assert_contains(error.message, kit8_message_file(held));
    }
}

TEST(a_sentence_may_name_its_line_itself)
{
    Kit8Error error;
    kit8_fail(&error, KIT8_BAD_INPUT, MESSAGE("odd", "line %d is odd"), 5);
    fail_about_line(&error, 5);
    fail_in(&error, "a.txt", 0);
    assert_string_equal(error.message, "a.txt: line 5 is odd");
    assert_place(record(&error), "a.txt", 5, 0);
}

TEST(a_front_end_may_reword_the_sentence)
{
    Kit8Error error;
    fail_file(&error, KIT8_BAD_INPUT, "a.p", MESSAGE("odd", "%d and %s are odd"), 5, "seven");
    kit8_fail_at(&error, "here");
    const char *const cases[][2] = {{"{}; try {0}", "here: a.p: 5 and seven are odd; try 5"},
                                    {"{1} {2} {x} {", "here: a.p: seven {2} {x} {"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Kit8Message *other = kit8_message_reword(record(&error), cases[i][0]);
        Kit8Buffer text = {0};
        kit8_message_print(other, &text);
        assert_string_equal(kit8_buffer_text(&text), cases[i][1]);
        assert_string_equal(kit8_message_sentence(other), cases[i][1] + strlen("here: a.p: "));
        assert_string_equal(kit8_message_argument(other, 0), "5");
        assert_place(other, "a.p", 0, 0);
        kit8_buffer_free(&text);
        kit8_message_free(other);
    }
}

static void keep_first(__attribute__((unused)) void *context, const Kit8Message *message)
{
    held = held ? held : kit8_message_copy(message);
}

static Kit8Relay *new_relay(void)
{
    kit8_message_free(held);
    held = NULL;
    return kit8_relay_new(&memory_host, keep_first, NULL);
}

TEST(a_relay_gets_records_and_a_plain_host_gets_lines)
{
    host_warn(&memory_host, "a.wav", MESSAGE("odd", "%d is odd"), 5);
    assert_string_equal(memory_take_reports(), "a.wav: warning: 5 is odd\n");

    Kit8Relay *relay = new_relay();
    host_warn(kit8_relay_host(relay), "a.wav", MESSAGE("odd", "%d is odd"), 5);
    assert_string_equal(memory_take_reports(), "");
    assert_int_equal(kit8_message_severity(held), KIT8_WARNING);
    assert_string_equal(kit8_message_text(held), "5 is odd");
    assert_place(held, "a.wav", 0, 0);
    kit8_relay_free(relay);
}

RUN_TESTS(CASE(a_failure_has_an_id_and_arguments), CASE(places_and_phrases_keep_the_record),
          CASE(a_client_may_write_the_text_itself), CASE(long_texts_and_many_places_keep_the_id),
          CASE(a_sentence_may_name_its_line_itself), CASE(a_front_end_may_reword_the_sentence),
          CASE(a_relay_gets_records_and_a_plain_host_gets_lines))
