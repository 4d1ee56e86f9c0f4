/* BASIC text line by line, as an editor shows it. */
#include <string.h>

#include "support/support.h"

static void add_line(void *text, const Kit8BasicLine *line)
{
    kit8_buffer_print(text, "%d: %04X+%zu %s\n", line->line, line->address, line->size,
                      line->fault ? line->fault : "ok");
}

TEST(each_line_has_its_place_and_a_fault_does_not_end_the_list)
{
    Kit8Buffer text = {0};
    kit8_list_basic_lines(kit8_find_machine("zx81", NULL),
                          "# a remark\n10 CLS\n\n5 STOP\n20 PRINT (A\n30 GOTO @end\n@end: STOP\n",
                          add_line, &text);
    assert_string_equal(kit8_buffer_text(&text),
                        "2: 407D+6 ok\n"
                        "4: 4083+0 line 5 does not come after line 10\n"
                        "5: 4083+8 it is cut short, or mixes strings and numbers\n"
                        "6: 408B+14 ok\n"
                        "7: 4099+6 ok\n");
    kit8_buffer_free(&text);
}

static void check_line(void *count, const Kit8BasicLine *line)
{
    assert_true(line->size > 0 ? line->bytes[line->size - 1] == 0x76 : line->fault != NULL);
    ++*(size_t *)count;
}

TEST(damaged_text_gives_whole_lines_or_faults)
{
    static const char listing[] = "10 LET A$=\"X\\{80}\"\n@a: FOR I=1 TO 3\\\n STEP 2\n"
                                  "#!bytes: \\{00 50 02 00 E3 76}\n90 IF I THEN GOTO @a\n";
    uint64_t seed = 1;
    size_t count = 0;
    for (int round = 0; round < 2000; round++) {
        Kit8Buffer text = {0};
        random_damage(&seed, listing, strlen(listing), &text);
        kit8_list_basic_lines(kit8_find_machine("zx81", NULL), kit8_buffer_text(&text), check_line,
                              &count);
        kit8_buffer_free(&text);
    }
    assert_true(count > 2000);
}

TEST(only_a_machine_with_basic_has_keywords)
{
    assert_true(kit8_is_basic_keyword(kit8_find_machine("zx81", NULL), "INKEY$"));
    assert_false(kit8_is_basic_keyword(kit8_find_machine("zx81", NULL), "WHILE"));
    assert_false(kit8_is_basic_keyword(kit8_find_machine("lc80", NULL), "PRINT"));
}

RUN_TESTS(CASE(each_line_has_its_place_and_a_fault_does_not_end_the_list),
          CASE(damaged_text_gives_whole_lines_or_faults),
          CASE(only_a_machine_with_basic_has_keywords))
