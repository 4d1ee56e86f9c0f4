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

static void assert_same_program(const char *text, const char *plain)
{
    Kit8Buffer wanted = {0};
    const Kit8Buffer *image = image_of(plain);
    if (image) {
        kit8_buffer_add(&wanted, image->data, image->size);
        image = image_of(text);
    }
    if (!image || image->size != wanted.size ||
        memcmp(image->data, kit8_buffer_text(&wanted), wanted.size) != 0) {
        fail_msg("%s: %s", text, image ? "it gives other bytes" : error.message);
    }
    kit8_buffer_free(&wanted);
}

TEST(remarks_make_no_difference)
{
    static const char *const cases[][2] = {
        {"' a `b` [c]\n; d\n// e\\\n#!/bin/f \\\\\n10 PRINT \"a\"", "10 PRINT \"A\""},
        {"10 CLS ' in C:\\zx\\\n20 CLS'x\n30 CLS # y\n40 CLS // z", "CLS\nCLS\nCLS\nCLS"},
        {"10 PRINT \"\\' \\ '\\\" # //\"\t'\"a\"", "10 PRINT \"▘▝\"\" £ //\""},
        {"1 REM \\{C9}'code\n2 REM A\\:   ' b\n3 IF A THEN REM \" # 'c",
         "1 REM \\{C9}\n2 REM A▌\n3 IF A THEN REM \" £"},
        {"REM it's `in` C:\\\n10 CLS\nrem more\n15 CLS\nREM end", "10 CLS\n15 CLS"},
        {"REM a title\n1 REM A\nREM B\nCLS", "1 REM A\n11 REM B\n21 CLS"},
        {"REM A\nCLS", "10 REM A\n20 CLS"},
        {"REM \\{C9}\n20 CLS", "10 REM \\{C9}\n20 CLS"},
        {"# say #!notation=zmakebas or #!dfile:\n10 PRINT \"a\"", "10 PRINT \"A\""},
        {"10 PRINT “A”;–1 ’ b", "10 PRINT \"A\";-1"},
        {"#ASM\n# ret\n#ENDASM\n10 CLS", "10 CLS"},
        {"1 REM [hex:3E, 7][HEX:C9D7][DEC:1,200][BIN:101]", "1 REM \\{3E 07 C9 D7 01 C8 05}"},
        {"1 REM \\{62}\\{201}\\{0x10}\\{010}", "1 REM \\{3E C9 10 08}"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_same_program(cases[i][0], cases[i][1]);
    }
}

TEST(keywords_may_touch_names_where_a_line_makes_no_sense_otherwise)
{
    static const char *const cases[][2] = {
        {"IF A THENGOTO30", "IF A THEN GOTO 30"},
        {"IF SCORE>1ANDB THENPRINT TOTAL", "IF SCORE>1 AND B THEN PRINT TOTAL"},
        {"IFA=BORC=DTHENPRINTATX,INTRND", "IF A=B OR C=D THEN PRINT AT X,INT RND"},
        {"LETSCORE=1\nIFSCORETHENSTOP", "LET SCORE=1\nIF SCORE THEN STOP"},
        {"FOR I=1TONSTEP2", "FOR I=1 TO N STEP 2"},
        {"FOR I=ATOB", "FOR I=A TO B"},
        {"IF A$=INKEY$THENLETB=LENA$", "IF A$=INKEY$ THEN LET B=LEN A$"},
        {"IF A<RNDTHENREM B", "IF A<RND THEN REM B"},
        {"PRINT 1 000;2 E 3", "PRINT 1000;2E3"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_same_program(cases[i][0], cases[i][1]);
    }
    assert_lines("1 LET LEN=LEN A$+LEN", "00 01 0D 00 F1 31 2A 33 14 C6 26 0D 15 31 2A 33 76");
    assert_lines("1 INPUT TO\n2 FOR I=TO TO TO",
                 "00 01 04 00 EE 39 34 76 00 02 09 00 EB 2E 14 39 34 DF 39 34 76");
}

TEST(only_what_a_zx81_would_not_take_is_refused)
{
    static const char *const taken[] = {
        "PRINT VAL \"NO (SENSE\"",
        "PRINT 1E;.",
        "IF A THEN",
        "LET A LONG NAME=A$(1, TO 2)<\"\"",
        "LET GO TO=PI",
        "LET LN2=1\nPRINT LN2+LN 2",
        "PRINT \":\";,TAB 1",
        "REM A:B",
        "\\{}LET A=1:B",
        "PRINT 1\\{76}A",
        "#!system-vars:[0]\nPRINT (",
    };
    for (size_t i = 0; i < COUNT_OF(taken); i++) {
        if (!image_of(taken[i])) {
            fail_msg("%s: %s", taken[i], error.message);
        }
    }
    static const char *const refused[][2] = {
        {"10 PRINT \"\\::\":GOTO 10", "1: line 10 is no ZX81 BASIC: a ZX81 takes one statement"},
        {"10 IF A THEN 30", "needs GOTO"},
        {"10 IF A THEN B=1", "needs a statement"},
        {"10 INPUT \"AGE\";A", "INPUT takes no text"},
        {"10 PRINT LEFT$(A$,1)", "LEFT$"},
        {"10 PRINT SCORE(1)", "one letter"},
        {"10 PRINT \"A\"'\"B\"", "has no `'`"},
        {"10 REM DON'T", "has no `'`"},
        {"My game\n10 CLS", "1: this line has no number"},
        {"CLS\n10 CLS", "given to line 1 of the text"},
        {"1 REM\n#ASM\n ld a,1\n ld b,2\n ret\n#ENDASM\n2 CLS", "2: kit8 does not assemble #ASM"},
        {"1 REM [HEX:3E,2G]", "starts no escape"},
        {"1 REM [!block=65535][!block=65535]A", "64 KB"},
    };
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        assert_null(image_of(refused[i][0]));
        assert_contains(error.message, refused[i][1]);
    }
    Kit8Buffer text = {0};
    kit8_buffer_print(&text, "10 PRINT %*s", 512 << 10, "1");
    assert_null(image_of(kit8_buffer_text(&text)));
    assert_contains(error.message, "1: the line is too long; the limit is 512 KB");
    kit8_buffer_free(&text);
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

TEST(bytes_after_the_program_are_kept_in_files_and_go_nowhere_else)
{
    const Kit8Setup setup = kit8_setup(&zx81_info);
    uint64_t seed = 37;
    for (size_t count = 1; count <= 37; count += 9) {
        uint8_t bytes[37];
        Kit8Buffer file = {0};
        const size_t size = image_of(sample)->size;
        random_fill(&seed, bytes, count);
        kit8_buffer_add(&file, memory_get("in.p")->data, size);
        kit8_buffer_add(&file, bytes, count);
        memory_put("long.p", file.data, file.size);
        assert_kept("long.p", "x.bas");
        assert_kept("long.p", "x.81");
        assert_int_equal(convert("long.p", "x.p81")->size, strlen("LONG") + size);
        Kit8Program *program =
            kit8_program_read(&memory_host, "x.bas", &setup, KIT8_OWN_ADDRESS, NULL);
        assert_false(program->used[ZX_VERSN + size]);
        kit8_program_free(program);
        kit8_buffer_free(&file);
    }
}

/* The warning about a damaged file, after checking how many lines each saved program has. */
static const char *salvaged(const char *path, const Kit8Buffer *file, size_t size,
                            const char *lines)
{
    static char warning[MESSAGE_LIMIT];
    Kit8Buffer counts = {0};
    memory_put(path, file->data, size);
    assert_null(kit8_program_read(&memory_host, path, NULL, KIT8_OWN_ADDRESS, &error));
    Kit8Program *first = kit8_program_salvage(&memory_host, path, NULL, &error);
    assert_true(first && kit8_program_is_damaged(first));
    for (const Kit8Program *program = first; program; program = program->next) {
        Kit8Buffer text = {0};
        kit8_program_describe(program, &zx81_info, &text);
        kit8_buffer_add(&counts, kit8_buffer_text(&text) + strlen("lines: "), 1);
        kit8_buffer_free(&text);
    }
    assert_string_equal(kit8_buffer_text(&counts), lines);
    text_copy(warning, sizeof warning, warning_text(first, 0));
    kit8_program_free(first);
    kit8_buffer_free(&counts);
    return warning;
}

TEST(every_program_of_a_tape_is_written_and_what_is_whole_of_a_cut_one_is_saved)
{
    static const char *const types[][2] = {
        {"two.p81", "cut.p81"}, {"two.t81", "cut.t81"}, {"two.tzx", "cut.tzx"}};
    const Kit8Setup setup = kit8_setup(&zx81_info);
    image_of(sample);
    Kit8Program *program = kit8_program_read(&memory_host, "in.p", &setup, KIT8_OWN_ADDRESS, NULL);
    kit8_program_join(program,
                      kit8_program_read(&memory_host, "in.p", &setup, KIT8_OWN_ADDRESS, NULL));
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        assert_true(kit8_program_write(program, &memory_host, types[i][0], &setup, NULL));
        const Kit8Buffer *file = memory_get(types[i][0]);
        assert_contains(salvaged(types[i][1], file, file->size - 28, "43"), "up to line 20");
    }
    kit8_program_free(program);

    const Kit8Buffer *file = image_of("10 CLS\n#!basic-vars:\\{66 81 0 0 0 0 46 2 0 26 27}");
    salvaged("cut.p", file, file->size - 2, "1");
    program = kit8_program_salvage(&memory_host, "cut.p", NULL, NULL);
    assert_bytes(program->bytes + word_at(program->bytes + ZX_VARS), 7, "66 81 00 00 00 00 80");
    kit8_program_free(program);
}

#define ADD(buffer, bytes) kit8_buffer_add(buffer, bytes, sizeof(bytes) - 1)

static void add_number(Kit8Buffer *file, size_t number, int size)
{
    for (int i = 0; i < size; i++) {
        kit8_buffer_add(file, &(uint8_t){(uint8_t)(number >> 8 * i)}, 1);
    }
}

/* The sample as blocks of this type. A sample of sound takes 175 cycles. */
static void add_signal(Kit8Buffer *file, int id)
{
    const Kit8Buffer *named = convert("in.p", "x.p81");
    Kit8Buffer data = {0};
    for (size_t bit = 0; bit < 8 * named->size; bit++) {
        const size_t pulses = named->data[bit / 8] << bit % 8 & 0x80 ? 9 : 4;
        if (id == 0x12) {
            ADD(file, "\x12\x0D\x02");
            add_number(file, 2 * pulses - 1, 2);
            ADD(file, "\x13\x01\x51\x12");
        }
        for (size_t i = 0; i < pulses; i++) {
            kit8_buffer_add(&data, id == 0x15 ? "\xF0" : "\3", 1);
            kit8_buffer_add(&data, i + 1 < pulses ? "\3" : "\x1B", id == 0x18);
        }
        kit8_buffer_add(&data, "\0\0\0", id == 0x15 ? 3 : 0);
    }
    if (id == 0x15) {
        ADD(file, "\x15\xAF\0\0\0\x08");
        add_number(file, data.size, 3);
    } else if (id == 0x18) {
        ADD(file, "\x18");
        add_number(file, 10 + data.size, 4);
        ADD(file, "\0\0\x20\x4E\0\1");
        add_number(file, data.size, 4);
    }
    kit8_buffer_add(file, data.data, id == 0x12 ? 0 : data.size);
    kit8_buffer_free(&data);
}

static void add_blocks_without_signal(Kit8Buffer *file)
{
    ADD(file, "ZXTape!\x1A\1\x14"
              "\x20\1\0"
              "\x21\1A"
              "\x22"
              "\x23\1\0"
              "\x24\2\0"
              "\x25"
              "\x26\1\0\1\0"
              "\x27"
              "\x28\5\0\1\1\0\1A"
              "\x2A\0\0\0\0"
              "\x2B\1\0\0\0\1"
              "\x30\1A"
              "\x31\5\1A"
              "\x32\4\0\1\0\1A"
              "\x33\1\0\1\2"
              "\x34\0\0\0\0\0\0\0\0"
              "\x35"
              "Sixteen letters.\1\0\0\0A"
              "\x40\0\1\0\0A");
}

TEST(every_block_of_a_tzx_file_is_read_or_passed_over)
{
    static const int ids[] = {0x12, 0x15, 0x18};
    Kit8Buffer file = {0};
    image_of(sample);
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        buffer_clear(&file);
        add_blocks_without_signal(&file);
        add_signal(&file, ids[i]);
        add_blocks_without_signal(&file);
        ADD(&file, "\x10\0\0\1\0A"
                   "\x11"
                   "15 bytes of it.\1\0\0A"
                   "\x14"
                   "7 bytes\1\0\0A"
                   "\x4B\1\0\0\0A"
                   "\x77\1\0\0\0A"
                   "\x1A\x1A\0");
        memory_put("all.tzx", file.data, file.size);
        Kit8Program *program =
            kit8_program_read(&memory_host, "all.tzx", NULL, KIT8_OWN_ADDRESS, &error);
        assert_non_null(program);
        assert_string_equal(program->name, "IN");
        assert_memory_equal(program->bytes + ZX_VERSN, memory_get("in.p")->data,
                            memory_get("in.p")->size);
        assert_contains(warning_text(program, 0), "unknown type 77");
        assert_contains(warning_text(program, 1), "4 signals are no ZX81 program");
        kit8_program_free(program);
    }
    memory_put("other.tzx", "ZXTape!\x1A\1\x14\x10\0\0\1\0A", 16);
    assert_null(convert("other.tzx", "x.p"));
    assert_contains(error.message, "offset 10 holds another signal, so it may be for a Spectrum");
    kit8_buffer_free(&file);
}

/* The sample as a file of this name, which may be of a type that kit8 only reads. */
static void make_file(const char *path, Kit8Buffer *file)
{
    const bool is_snapshot = strstr(path, ".z81") != NULL;
    image_of(sample);
    if (strstr(path, "pulses")) {
        add_blocks_without_signal(file);
        add_signal(file, 0x18);
    } else if (is_snapshot || strstr(path, ".hex")) {
        const Kit8Buffer *bytes = convert("in.p", strstr(path, ".tzx") ? "x.tzx" : "x.p");
        kit8_buffer_print(file, "%s",
                          is_snapshot ? "[MEMORY]\r\nMEMRANGE 2000 7FFF\r\n*2009 00 " : "");
        for (size_t i = 0; i < bytes->size; i++) {
            kit8_buffer_print(file, is_snapshot ? "%02X " : (i % 32 == 31 ? "%02x\n" : "%02x"),
                              bytes->data[i]);
        }
        kit8_buffer_print(file, "%s", is_snapshot ? "*3FFF 00\r\nRAM_PACK 16K\r\n[EOF]" : "");
    } else {
        const Kit8Buffer *made = convert("in.p", path);
        kit8_buffer_add(file, made->data, made->size);
    }
}

TEST(snapshots_and_bare_digits_give_their_programs)
{
    static const char *const paths[] = {"x.z81", "x.p.hex", "x.tzx.hex"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        Kit8Buffer file = {0};
        Kit8FileType type;
        make_file(paths[i], &file);
        memory_put(paths[i], file.data, file.size);
        assert_true(kit8_identify(&memory_host, paths[i], NULL, &type, NULL) && !type.is_misnamed);
        assert_non_null(convert(paths[i], "back.p"));
        assert_int_equal(memory_get("back.p")->size, memory_get("in.p")->size);
        assert_memory_equal(memory_get("back.p")->data, memory_get("in.p")->data,
                            memory_get("in.p")->size);
        kit8_buffer_free(&file);
    }
    assert_null(convert("in.p", "out.z81"));
    assert_contains(error.message, "cannot write this type");
    memory_put_text("x.z81", "[MACHINE]\nMODEL ZX80\n[MEMORY]\nMEMRANGE 4000 43FF\n*0400 00\n");
    assert_null(convert("x.z81", "x.p"));
    assert_contains(error.message, "ZX80");
    memory_put_text("x.z81", "[MEMORY]\nMEMRANGE 4000 43FF\n00 0O 00\n");
    assert_null(convert("x.z81", "x.p"));
    assert_contains(error.message, "x.z81:3: `0O` is neither a byte");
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
    static const char *const types[] = {"x.p",   "x.p81", "x.t81",   "x.tzx",
                                        "x.bas", "x.z81", "x.p.hex", "pulses.tzx"};
    uint64_t seed = 1981;
    int refused = 0;
    for (int round = 0; round < 2000; round++) {
        const char *path = types[(size_t)round % COUNT_OF(types)];
        Kit8Buffer damaged = {0};
        Kit8Buffer file = {0};
        make_file(path, &file);
        random_damage(&seed, (const char *)file.data, file.size, &damaged);
        kit8_buffer_free(&file);
        memory_put(path, damaged.data, damaged.size);
        kit8_buffer_free(&damaged);
        if (!convert(path, "out.bas")) {
            assert_contains(error.message, path);
            Kit8Program *saved = kit8_program_salvage(&memory_host, path, NULL, NULL);
            assert_true(!saved || !kit8_program_is_damaged(saved) || warning_text(saved, 0));
            kit8_program_free(saved);
            refused++;
        }
    }
    assert_in_range(refused, 100, 1900);
}

RUN_TESTS(CASE(each_notation_gives_the_same_codes), CASE(keywords_count_only_where_basic_has_them),
          CASE(a_wrong_listing_is_refused_with_its_line), CASE(remarks_make_no_difference),
          CASE(keywords_may_touch_names_where_a_line_makes_no_sense_otherwise),
          CASE(only_what_a_zx81_would_not_take_is_refused), CASE(every_type_keeps_the_program),
          CASE(bytes_after_the_program_are_kept_in_files_and_go_nowhere_else),
          CASE(every_program_of_a_tape_is_written_and_what_is_whole_of_a_cut_one_is_saved),
          CASE(every_block_of_a_tzx_file_is_read_or_passed_over),
          CASE(snapshots_and_bare_digits_give_their_programs), CASE(text_keeps_any_bytes_at_all),
          CASE(a_damaged_file_is_read_or_explained))
