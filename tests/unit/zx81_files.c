/* The ZX81's files, and BASIC as text in each notation. */
#include <string.h>

#include "machines/zx81/zx81.h"
#include "support/support.h"

static Kit8Error error;

/* The file `to` that comes of the file `from`, or NULL. */
static const Kit8Buffer *convert(const char *from, const char *to)
{
    const Kit8Setup setup = kit8_setup(&zx81_info);
    Kit8Program *program = kit8_program_read(&memory_host, from, &setup, KIT8_OWN_ADDRESS, &error);
    const bool ok = program && kit8_program_write(program, &memory_host, to, &setup, &error);
    kit8_program_free(program);
    return ok ? memory_get(to) : NULL;
}

static const Kit8Buffer *image_of(const char *text)
{
    memory_put_text("in.bas", text);
    return convert("in.bas", "in.p");
}

static void assert_lines(const char *text, const char *hex)
{
    const Kit8Buffer *image = image_of(text);
    if (!image) {
        fail_msg("%s: %s", text, error.message);
        return;
    }
    assert_bytes(image->data + (ZX_PROGRAM - ZX_VERSN),
                 word_at(image->data + (ZX_D_FILE - ZX_VERSN)) - (size_t)ZX_PROGRAM, hex);
}

static void assert_kept(const char *path, const char *through)
{
    if (!convert(path, through) || !convert(through, "back.p")) {
        fail_msg("%s: %s", through, error.message);
    }
    assert_int_equal(memory_get("back.p")->size, memory_get(path)->size);
    assert_memory_equal(memory_get("back.p")->data, memory_get(path)->data, memory_get(path)->size);
}

TEST(each_notation_gives_the_same_codes)
{
    static const char *const spellings[] = {
        "10 print \"%a▒£\"\"▌\\{1F}\"",
        "10 PRINT \"%A\\###\\\"\\: \\1F\"",
        "#!basic-start=10\n10 PRINT \"%A\\###\\\"\\: [31]\"",
        "10 PRINT \"a\\!:\\\\`\\: \\{31}\"",
        "  10 PRINT \"[A]▒£\"\"▌3\"",
        "\xEF\xBB\xBF# a comment\r\n\r\n10\tPRINT \\\r\n\"%A▒£\"\"▌3\"\r\n",
    };
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        assert_lines(spellings[i], "00 0A 0A 00 F5 0B A6 08 0C C0 05 1F 0B 76");
    }
}

TEST(keywords_count_only_where_basic_has_them)
{
    assert_lines("1 LET TOTAL=PI", "00 01 09 00 F1 39 34 39 26 31 14 42 76");
    assert_lines("1 REM TO PI", "00 01 07 00 EA 39 34 00 35 2E 76");
    assert_lines("1 PRINT VAL \"PI\";\"PI\"", "00 01 0B 00 F5 C5 0B 42 0B 19 0B 35 2E 0B 76");
    assert_lines("@top:\n5 GO TO @top", "00 05 09 00 EC 21 7E 83 20 00 00 00 76");
}

TEST(a_wrong_listing_is_refused_with_its_line)
{
    static const char *const cases[][2] = {
        {"10 CLS\n20 PRINT \"ß\"", "the ZX81 has no `ß`"},
        {"10 CLS\n\033[1m20 CLS", "colour codes"},
        {"10 CLS\n20 GOTO @nowhere", "no label @nowhere"},
        {"10 CLS\n20 PRINT \"\\q\"", "starts no escape"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_null(image_of(cases[i][0]));
        assert_contains(error.message, cases[i][1]);
        assert_contains(error.message, "2: ");
    }
}

static const char sample[] =
    "1 REM \\{3E 76 7E C9}\n10 FOR I=1 TO 2.5 STEP .5\n20 IF I<>2 THEN PRINT AT "
    "I,0;\"%A\"\"▞\";VAL \"SIN I\"\n30 NEXT I\n#!dfile-collapsed\n";

TEST(every_type_keeps_the_program)
{
    assert_non_null(image_of(sample));
    static const char *const types[] = {"x.81", "x.p81", "x.t81", "x.tzx", "x.wav", "x.bas"};
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        assert_kept("in.p", types[i]);
    }
}

TEST(text_keeps_any_bytes_at_all)
{
    uint64_t seed = 81;
    for (int round = 0; round < 600; round++) {
        const Kit8Buffer *image = image_of(sample);
        for (uint32_t changes = 1 + random_below(&seed, 12); changes > 0; changes--) {
            const uint32_t at = random_below(&seed, (uint32_t)image->size);
            if (at / 2 != (ZX_E_LINE - ZX_VERSN) / 2 && at != ZX_E_LINE + 1 - ZX_VERSN) {
                image->data[at] = (uint8_t)random_below(&seed, 256);
            }
        }
        assert_kept("in.p", "x.bas");
    }
}

TEST(a_damaged_file_is_read_or_explained)
{
    static const char *const types[] = {"x.p", "x.p81", "x.t81", "x.tzx", "x.bas"};
    uint64_t seed = 1981;
    int refused = 0;
    for (int round = 0; round < 2000; round++) {
        const char *path = types[(size_t)round % COUNT_OF(types)];
        Kit8Buffer damaged = {0};
        image_of(sample);
        const Kit8Buffer *file = convert("in.p", path);
        random_damage(&seed, (const char *)file->data, file->size, &damaged);
        memory_put(path, damaged.data, damaged.size);
        kit8_buffer_free(&damaged);
        if (!convert(path, "out.bas")) {
            assert_contains(error.message, path);
            refused++;
        }
    }
    assert_in_range(refused, 100, 1900);
}

RUN_TESTS(CASE(each_notation_gives_the_same_codes), CASE(keywords_count_only_where_basic_has_them),
          CASE(a_wrong_listing_is_refused_with_its_line), CASE(every_type_keeps_the_program),
          CASE(text_keeps_any_bytes_at_all), CASE(a_damaged_file_is_read_or_explained))
