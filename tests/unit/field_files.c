/* The cases in tests/field/: BASIC as text, and program files as other people hold them. */
#include <stdio.h>
#include <string.h>

#include "host/files.h"
#include "machines/zx81/zx81.h"
#include "support/support.h"

static Kit8Error error;

static const char *path_of(const char *name)
{
    static char path[128];
    snprintf(path, sizeof path, "tests/field/%s", name);
    return path;
}

static Kit8Program *read_case(const char *name, const char *machine)
{
    const Kit8Setup setup = kit8_setup(kit8_find_machine(machine, NULL));
    return kit8_program_read(&disk_host, path_of(name), &setup, KIT8_OWN_ADDRESS, &error);
}

/* The text of the .want file beside the case, on one line. */
static const char *wanted(const char *name)
{
    static char line[1024];
    char want[64];
    Kit8Buffer text = {0};
    snprintf(want, sizeof want, "%.*s.want", (int)strcspn(name, "."), name);
    assert_true(text_read(&disk_host, path_of(want), &text, NULL));
    text_copy(line, earlier(sizeof line, text.size), kit8_buffer_text(&text));
    for (char *end = line; (end = strchr(end, '\n'));) {
        *end = ' ';
    }
    kit8_buffer_free(&text);
    return line;
}

/* Each of these frees the program. */
static const Kit8Buffer *written(Kit8Program *program, const char *path, const char *machine)
{
    const Kit8Setup setup = kit8_setup(kit8_find_machine(machine, NULL));
    if (!program || !kit8_program_write(program, &memory_host, path, &setup, &error)) {
        fail_msg("%s", error.message);
    }
    kit8_program_free(program);
    return memory_get(path);
}

static void assert_lines(Kit8Program *program, const char *hex)
{
    const uint8_t *image = written(program, "x.p", "zx81")->data;
    assert_bytes(image + (ZX_PROGRAM - ZX_VERSN),
                 word_at(image + (ZX_D_FILE - ZX_VERSN)) - (size_t)ZX_PROGRAM, hex);
}

static void assert_written(const char *name, const char *machine, const char *path, const char *hex)
{
    const Kit8Buffer *file = written(read_case(name, machine), path, machine);
    assert_bytes(file->data, file->size, hex);
}

TEST(basic_as_text)
{
    static const char *const names[] = {"basic/hex-list.bas", "basic/decimal-codes.bas",
                                        "basic/remarks.bas", "basic/heading.bas",
                                        "basic/run-together.bas"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_lines(read_case(names[i], "zx81"), wanted(names[i]));
    }
    assert_null(read_case("basic/other-basic.bas", "zx81"));
    assert_contains(error.message, "other-basic.bas:1: line 10 is no ZX81 BASIC");
    assert_contains(kit8_buffer_text(written(read_case("ordinary/comment-backtick.bas", "zx81"),
                                             "x.bas", "zx81")),
                    "20 IF K$=\"Y\" THEN PRINT \"HELLO\"\n");
    assert_lines(read_case("ordinary/comment-backslash.bas", "zx81"),
                 "00 0A 07 00 F5 0B 34 33 2A 0B 76 00 14 07 00 F5 0B 39 3C 34 0B 76");
}

TEST(typographic_quotes_in_a_scenario)
{
    Kit8Buffer text = {0};
    assert_true(text_read(&disk_host, path_of("ordinary/smart-quotes.k8"), &text, NULL));
    scenario_passes("%s", kit8_buffer_text(&text));
    kit8_buffer_free(&text);
}

TEST(intel_hex)
{
    static const char *const cases[][2] = {
        {"ordinary/joined.hex", ":022000000102DB\n:022100000304D6\n:00000001FF\n"},
        {"ordinary/seg.hex", ":022000000102DB\n:00000001FF\n"},
        {"ordinary/seg3.hex", ":022000000102DB\n:00200101DE\n"},
        {"ordinary/nulpad.hex", ":022000000102DB\n:00000001FF\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(
            kit8_buffer_text(written(read_case(cases[i][0], "lc80"), "x.hex", "lc80")),
            cases[i][1]);
    }
}

TEST(tzx)
{
    enum { NAMED_SIZE = 0x1F48 / 8 }; /* as their blocks give it, in bits */
    assert_int_equal(written(read_case("ordinary/msg.tzx", "zx81"), "x.p81", "zx81")->size,
                     NAMED_SIZE);
    assert_int_equal(written(read_case("ordinary/level.tzx", "zx81"), "x.p81", "zx81")->size,
                     NAMED_SIZE);
    Kit8Program *glued = read_case("ordinary/glued.tzx", "zx81");
    assert_true(glued && glued->next && !glued->next->next && !kit8_program_warning(glued, 0));
    kit8_program_free(glued);
}

TEST(mz_files)
{
    assert_written("files/own-header.asm", "mz80k", "x.mzf", wanted("files/own-header"));
    assert_written("files/size-too-big.mzf", "mz80k", "x.bin", wanted("files/size-too-big"));
    Kit8Program *program = read_case("files/size-too-big.mzf", "mz80k");
    assert_contains(warning_text(program, 0), "2048 bytes, but the file holds only 7");
    kit8_program_free(program);
}

TEST(zx81_files)
{
    assert_written("files/plain-hex.p.hex", "zx81", "x.p", wanted("files/plain-hex"));
    assert_written("files/snapshot.z81", "zx81", "x.p", wanted("files/snapshot"));
    assert_null(read_case("files/zx80.o", "zx81"));
    assert_contains(error.message, wanted("files/zx80"));

    assert_null(read_case("files/cut-short.p", "zx81"));
    Kit8Program *program =
        kit8_program_salvage(&disk_host, path_of("files/cut-short.p"), NULL, &error);
    assert_true(kit8_program_is_damaged(program));
    written(program, "x.bas", "zx81");
    assert_lines(kit8_program_read(&memory_host, "x.bas", NULL, KIT8_OWN_ADDRESS, &error),
                 wanted("files/cut-short"));

    program = read_case("files/bad-pointer.p", "zx81");
    assert_contains(warning_text(program, 0), wanted("files/bad-pointer"));
    kit8_program_free(program);

    Kit8Buffer text = {0};
    program = read_case("files/display-outside.p", "zx81");
    kit8_program_describe(program, &zx81_info, &text);
    assert_contains(kit8_buffer_text(&text), "lines: 1,");
    kit8_program_free(program);
    kit8_buffer_free(&text);
}

RUN_TESTS(CASE(basic_as_text), CASE(typographic_quotes_in_a_scenario), CASE(intel_hex), CASE(tzx),
          CASE(mz_files), CASE(zx81_files))
