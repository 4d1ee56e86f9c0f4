/* Listings of ZX81 BASIC. */
#include <string.h>

#include "support/importing.h"

/* The printed text must give the very program that the clean text gives. */
static const Imported *expect(const char *printed, const char *clean, size_t repairs, size_t doubts)
{
    const Kit8Setup setup = kit8_setup(kit8_find_machine("zx81", NULL));
    Kit8Buffer listing = {0}; /* as kit8 writes one, so that a faulty line is not refused */
    kit8_buffer_print(&listing, "#!notation=kit8\n#!basic-start=0\n%s", clean);
    memory_put_text("clean.bas", kit8_buffer_text(&listing));
    kit8_buffer_free(&listing);
    Kit8Program *program =
        kit8_program_read(&memory_host, "clean.bas", &setup, KIT8_OWN_ADDRESS, NULL);
    assert_non_null(program);
    Kit8Buffer wanted = {0};
    spell_program(program, &wanted);
    const Imported *imported = import_text("zx81", printed);
    const bool is_same = strcmp(kit8_buffer_text(&wanted), kit8_buffer_text(&imported->bytes)) == 0;
    kit8_program_free(program);
    kit8_buffer_free(&wanted);
    if (!is_same || imported->summary.repairs != repairs || imported->summary.doubts != doubts) {
        fail_msg("%s\ngave %s program and\n%s", printed, is_same ? "the" : "another",
                 FINDINGS(imported));
    }
    return imported;
}

TEST(lines_wrapped_at_any_column_are_joined)
{
    static const char statement[] =
        "IF N>12345 THEN PRINT TAB 10;\"ONE,TWO\";CHR$ PEEK 16396;VAL \"N+100\"";
    for (int padding = 1; padding < 32; padding++) {
        Kit8Buffer clean = {0};
        Kit8Buffer printed = {0};
        kit8_buffer_print(&clean, "  10 INPUT N\n  20 IF N<>%0*d THEN %s\n", padding, 7, statement);
        const char *line = strchr(kit8_buffer_text(&clean), '\n') + 1;
        kit8_buffer_print(&printed, "  10 INPUT N\n");
        for (size_t at = 0; at + 1 < strlen(line); at += 32) {
            kit8_buffer_print(&printed, "%.32s\n", line + at);
        }
        kit8_buffer_print(&clean, "  30 STOP\n");
        kit8_buffer_print(&printed, "  30 STOP\n");
        expect(kit8_buffer_text(&printed), kit8_buffer_text(&clean), 0, 0);
        kit8_buffer_free(&clean);
        kit8_buffer_free(&printed);
    }
}

TEST(prose_is_passed_over)
{
    expect("Type this in. It has\n2 new lines, and runs for ever.\n\n10 REM A REMARK THAT\n   GOES "
           "ON\n"
           "Then, after some thought:\n20 GOTO 10\nFigure 3\n",
           "10 REM A REMARK THAT GOES ON\n20 GOTO 10\n", 0, 0);
}

TEST(the_grammar_decides_between_twins)
{
    const Imported *imported =
        expect("1O LET AS=\"X\"\n20 PR1NT AT 1O,2:A$\n30 IF А$=\"\" THEN G0TO 2O\n",
               "10 LET A$=\"X\"\n20 PRINT AT 10,2;A$\n30 IF A$=\"\" THEN GOTO 20\n", 8, 0);
    assert_contains(FINDINGS(imported), "2:13+2 repair: `1O` is 10");
}

TEST(what_it_does_not_decide_is_a_doubt)
{
    expect("10 LET B=1\n20 PRINT 2B\n", "10 LET B=1\n20 PRINT 2B\n", 0, 1);
    expect("10 PRINT (1+2\n", "10 PRINT (1+2\n", 0, 1);
    expect("10 LET A$=1\n", "10 LET A$=1\n", 0, 1);
    expect("10 CLS\n20 PRXNT 1\n30 STOP\n", "10 CLS\n20 REM PRXNT 1\n30 STOP\n", 0, 1);
    expect("10 PRINT \"SÜSS\"\n", "10 PRINT \"S?SS\"\n", 0, 1);
    expect("10 CLS\n80 FAST\n30 SLOW\n", "10 CLS\n30 SLOW\n80 FAST\n", 0, 1);
    assert_contains(FINDINGS(expect("10 PAUSE I00\n", "10 PAUSE I00\n", 0, 1)), "[100]");
}

TEST(every_statement_passes)
{
    static const char text[] =
        "1 DIM A$(2,3)\n2 LET A$(1,2 TO )=STR$ -PI**2+INKEY$\n3 FOR I=1 TO LEN A$(1) STEP .5E-1\n"
        "4 IF NOT I OR A$(1)<=\"A\" THEN LPRINT ,\"\"\"\"(1) AND I;\n5 NEXT I\n6 PLOT RND,USR 1\n"
        "7 RAND\n8 SAVE \"A\"\n9 POKE CODE \"A\",VAL A$(2)\n10 LIST 1\n11 INPUT A$(1)\n12 RETURN\n";
    expect(text, text, 0, 0);
}

TEST(machine_code_goes_into_the_remark)
{
    static const char text[] = "1 REM XY\n2 PRINT USR 16514\n\n16514 01 2A 00 C9\n";
    expect(text, "1 REM \\{01 2A 00 C9}\n2 PRINT USR 16514\n", 0, 0);
    const Imported *code = import_with("zx81", text, (Kit8ImportOptions){.part = KIT8_IMPORT_CODE});
    assert_string_equal(kit8_buffer_text(&code->bytes), "4082: 01 2A 00 C9");
    const Imported *after_error =
        import_with("zx81", "1 PRINT (\n16514 C9\n", (Kit8ImportOptions){.part = KIT8_IMPORT_CODE});
    assert_string_equal(kit8_buffer_text(&after_error->bytes), "4082: C9");
    expect("2 PRINT USR 16514\n\n16514 01 2A 00 C9\n", "2 PRINT USR 16514\n", 0, 1);
}

RUN_TESTS(CASE(lines_wrapped_at_any_column_are_joined), CASE(prose_is_passed_over),
          CASE(the_grammar_decides_between_twins), CASE(what_it_does_not_decide_is_a_doubt),
          CASE(every_statement_passes), CASE(machine_code_goes_into_the_remark))
