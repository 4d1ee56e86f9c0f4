/* Reads the library's source, and checks the ids and the formats of its messages. */
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host/files.h"
#include "support/support.h"

/* The functions that make a message, with the number of arguments before the format. */
static const struct {
    const char *name;
    int before;
} makers[] = {{"kit8_fail", 2},      {"kit8_fail_at", 1}, {"fail_file", 3},
              {"fail_because", 2},   {"host_report", 1},  {"host_warn", 2},
              {"machine_notice", 1}, {"machine_warn", 1}, {"program_warn", 1},
              {"asm_error", 2},      {"asm_warning", 2},  {"asm_error_in", 2},
              {"asm_abort", 1},      {"message_new", 1},  {"message_set", 2},
              {"message_prefix", 1}, {"report", 4},       {"if_not_taken", 1}};

typedef struct Named {
    char *id;
    char *format;
} Named;

static ARRAY_OF(Named) named;
static Kit8Buffer faults;

static bool is_name_character(char character)
{
    return is_ascii_letter(character) || is_digit(character) || character == '_';
}

/* Steps over a literal, a comment, a name or one other character. */
static const char *after_token(const char *at)
{
    if (*at == '"' || *at == '\'') {
        const char quote = *at++;
        while (*at && *at != quote) {
            at += *at == '\\' ? 2 : 1;
        }
    } else if (at[0] == '/' && at[1] == '*') {
        return strstr(at, "*/") + 2;
    } else {
        while (is_name_character(at[0]) && is_name_character(at[1])) {
            at++;
        }
    }
    return *at ? at + 1 : at;
}

/* The comma or the bracket that ends the argument at `at`. */
static const char *end_of_argument(const char *at)
{
    for (int depth = 0; *at && (depth > 0 || !strchr(",)", *at)); at = after_token(at)) {
        depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
    }
    return at;
}

/* The literals of an argument, joined. The caller frees them. */
static char *literals_of(const char *at)
{
    Kit8Buffer text = {0};
    buffer_clear(&text);
    for (const char *end = end_of_argument(at); at < end; at = after_token(at)) {
        if (*at == '"') {
            kit8_buffer_add(&text, at + 1, (size_t)(after_token(at) - at) - 2);
        }
    }
    return (char *)text.data;
}

static const Named *find_id(const char *id)
{
    for (size_t i = 0; i < named.count; i++) {
        if (strcmp(named.items[i].id, id) == 0) {
            return &named.items[i];
        }
    }
    return NULL;
}

static bool names_flag_or_command(const char *format)
{
    const char *dashes = strstr(format, "--");
    return (dashes && is_ascii_letter(dashes[2])) || strstr(format, "`kit8 ");
}

static void check_message(const char *path, const char *arguments)
{
    const Named message = {literals_of(arguments), literals_of(end_of_argument(arguments) + 1)};
    const Named *other = find_id(message.id);
    if (!*message.id || message.id[strspn(message.id, "abcdefghijklmnopqrstuvwxyz0123456789-")]) {
        kit8_buffer_print(&faults, "%s: `%s` is no id\n", path, message.id);
    }
    if (other && strcmp(other->format, message.format) != 0) {
        kit8_buffer_print(&faults, "%s: %s has two formats\n", path, message.id);
    }
    if (names_flag_or_command(message.format)) {
        kit8_buffer_print(&faults, "%s: %s names a flag or a command\n", path, message.id);
    }
    ARRAY_ADD(named, message);
}

/* Every literal in the format must be inside a MESSAGE(). */
static void check_call(const char *path, const char *at, int before)
{
    for (; before > 0; before--) {
        at = end_of_argument(at);
        if (*at++ != ',') {
            return;
        }
    }
    for (const char *end = end_of_argument(at); at < end; at = after_token(at)) {
        if (text_after(at, "MESSAGE(")) {
            at = end_of_argument(end_of_argument(at + strlen("MESSAGE(")) + 1);
        } else if (*at == '"') {
            kit8_buffer_print(&faults, "%s: %.*s has no id\n", path, (int)(after_token(at) - at),
                              at);
            return;
        }
    }
}

static void check_source(const char *path, const char *text)
{
    for (const char *at = text, *end; *at; at = end) {
        end = after_token(at);
        const size_t length = (size_t)(end - at);
        for (size_t i = 0; *end == '(' && i < COUNT_OF(makers); i++) {
            if (strlen(makers[i].name) == length && memcmp(at, makers[i].name, length) == 0) {
                check_call(path, end + 1, makers[i].before);
            }
        }
        if (text_after(at, "MESSAGE(") && !text_after(at, "MESSAGE(id,")) {
            check_message(path, end + 1);
        }
    }
}

static void forget_all(void)
{
    for (size_t i = 0; i < named.count; i++) {
        free(named.items[i].id);
        free(named.items[i].format);
    }
    named.count = 0;
    buffer_clear(&faults);
}

static void check_library(void)
{
    const char *const patterns[] = {"src/*/*.[ch]", "src/*/*/*.[ch]", "src/*/*/*/*.[ch]"};
    forget_all();
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        glob_t found;
        assert_int_equal(glob(patterns[i], 0, NULL, &found), 0);
        for (size_t j = 0; j < found.gl_pathc; j++) {
            Kit8Buffer text = {0};
            assert_true(kit8_read_text(&disk_host, found.gl_pathv[j], &text, NULL));
            check_source(found.gl_pathv[j], kit8_buffer_text(&text));
            kit8_buffer_free(&text);
        }
        globfree(&found);
    }
}

TEST(the_check_finds_each_kind_of_fault)
{
    forget_all();
    check_source("a.c",
                 "kit8_fail(e, f(1, ','), x ? MESSAGE(\"a\", \"one\") : \"two\", \"argument\");"
                 "asm_abort(as, MESSAGE(\"a\", \"o\" \"ne\")); /* asm_abort(as, \"x\") */"
                 "MESSAGE(\"a\", \"three\"); MESSAGE(\"B\", \"give --this\");");
    assert_string_equal(kit8_buffer_text(&faults), "a.c: \"two\" has no id\n"
                                                   "a.c: a has two formats\n"
                                                   "a.c: `B` is no id\n"
                                                   "a.c: B names a flag or a command\n");
}

TEST(every_message_has_an_id_with_one_format)
{
    check_library();
    assert_true(named.count > 300);
    if (faults.size > 0) {
        fputs(kit8_buffer_text(&faults), stderr);
        fail();
    }
}

/* An id is what stands between `before` and `after` at the start of a line. */
static void check_ids_in(const char *path, const char *before, const char *after)
{
    Kit8Buffer text = {0};
    assert_true(kit8_read_text(&disk_host, path, &text, NULL));
    size_t count = 0;
    char *rest = (char *)text.data;
    for (const char *line; (line = text_next_line(&rest));) {
        const char *start = text_after(line, before);
        if (start) {
            char *id = text_duplicate_part(start, strcspn(start, after));
            if (!find_id(id)) {
                fail_msg("%s: no message has the id %s", path, id);
            }
            free(id);
            count++;
        }
    }
    assert_true(count > 0);
    kit8_buffer_free(&text);
}

TEST(advice_is_for_ids_that_exist)
{
    check_library();
    check_ids_in("app/cli/advice.c", "    {\"", "\"");
    check_ids_in("docs/messages.md", "| `", "`");
}

RUN_TESTS(CASE(the_check_finds_each_kind_of_fault), CASE(every_message_has_an_id_with_one_format),
          CASE(advice_is_for_ids_that_exist))
