/* The source that an import writes: the page's labels and comments, and the same bytes. */
#include <stdio.h>
#include <string.h>

#include "support/importing.h"

/* The source without its columns of addresses and bytes, and with single spaces. */
static const char *plain_source(const char *machine, const char *page, Kit8ImportOptions options)
{
    static Kit8Buffer plain;
    const Imported *imported = import_with(machine, page, options);
    const char *source = source_of(imported);
    if (!source_gives_program(machine, imported)) {
        fail_msg("%s\ndoes not assemble to %s", source, BYTES(imported));
    }
    buffer_clear(&plain);
    for (const char *at = source; *at; at++) {
        if (strncmp(at, " ; ", 3) == 0 && strspn(at + 3, "0123456789ABCDEF") == 4) {
            at += strlen(" ; 2000 ");
            while (at[0] == ' ' && strspn(at + 1, "0123456789ABCDEF") == 2) {
                at += 3;
            }
            plain.size -= plain.data[plain.size - 1] == ' ';
            kit8_buffer_print(&plain, "%s", *at == '\n' ? "" : " ;");
        }
        if (*at != ' ' || at[1] != ' ') {
            kit8_buffer_add(&plain, at, 1);
        }
    }
    return kit8_buffer_text(&plain);
}

static const char *plain(const char *machine, const char *page)
{
    return plain_source(machine, page, (Kit8ImportOptions){0});
}

TEST(labels_constants_and_comments_are_the_pages)
{
    assert_string_equal(plain("lc80", "               LAMP    EQU 0F9H ; the port\n"
                                      "; Shows a pattern.\n"
                                      "2000 210C20    Start:  LD HL,TAB+1\n"
                                      "2003 7E        NÄCHST: LD A,(HL)  ; fetch it\n"
                                      "                                  ; from the table\n"
                                      "2004 D3F9              OUT (LAMP),A\n"
                                      "2006 CD8308            CALL DAK2\n"
                                      "2009 18F8              JR NÄCHST\n"
                                      "200B 3E        TAB:    DEFB 62\n"
                                      "200C 0020              DEFW START\n"),
                        "LAMP EQU 0F9H ; the port\nDAK2 EQU 0883H\n\n ORG 2000H\n"
                        "; Shows a pattern.\nStart: LD HL,TAB+1\n"
                        "NÄCHST: LD A,(HL) ; fetch it from the table\n OUT (LAMP),A\n CALL DAK2\n"
                        " JR NÄCHST\nTAB: DB 3EH\n DW Start\n");
}

TEST(the_6502_keeps_its_names_and_lengths)
{
    assert_string_equal(
        plain("mikro-dask", "          COUNT EQU $10\n"
                            "00FA AD0001 AGAIN: LDA VALUE\n"
                            "00FD 8510          STA COUNT ; keep it\n"
                            "00FF 60            RTS\n"
                            "0100 07     VALUE: .BYTE 7\n"
                            "0101 D0F7          BNE AGAIN\n"),
        "COUNT EQU $10\n\n ORG $00FA\nAGAIN: LDA a:VALUE\n STA COUNT ; keep it\n RTS\n"
        "VALUE: DB $07\n BNE AGAIN\n");
}

TEST(rows_that_were_scanned_as_one_have_their_comment_once)
{
    assert_string_equal(
        plain("lc80",
              "2000 2002 2003\t0604 3C 10FD\tMORE:\tLD B,4 INC A DJNZ MORE\t;\tADDS FOUR\n"),
        " ORG 2000H\n LD B,04H ; ADDS FOUR\nMORE: INC A\n DJNZ MORE\n");
}

TEST(a_comment_on_lines_of_its_own_goes_to_its_row)
{
    assert_string_equal(plain("lc80",
                              "2000\n    3C\n         INC A\n                 : ONE MORE\n"
                              "                   THAN BEFORE\n2001\n    C9\n"
                              "                   THEN BACK\n         RET\n\nThat is all.\n"),
                        " ORG 2000H\n INC A ; ONE MORE THAN BEFORE\n RET ; THEN BACK\n");
}

TEST(findings_stand_before_their_lines_and_no_control_character_gets_in)
{
    assert_string_equal(plain("lc80", "2000 1BFE WAIT: JR WAIT ; for \033ever\n"),
                        " ORG 2000H\n; repair, line 1: `1BFE` is 18 FE, by `JR WAIT`\n"
                        "WAIT: JR WAIT ; for ever\n");
}

TEST(a_name_is_used_only_where_it_gives_the_bytes)
{
    assert_contains(plain("lc80", "2000 00 TOP: NOP\n2001 C30030 JP TOP\n"), " JP 3000H\n");
    const Kit8ImportOptions moved = {.has_origin = true, .origin = 0x2100};
    assert_string_equal(
        plain_source("lc80", "2000 10FE TOP: DJNZ TOP\n2002 C30020 JP TOP\n", moved),
        " ORG 2100H\nTOP: DJNZ TOP\n JP 2000H\n");
    assert_contains(plain("lc80", "2000 10FE LOOP: DJNZ LOOP\n2002 10FE LOOP: DJNZ LOOP\n"),
                    "LOOP: DJNZ LOOP\nLOOP_2: DJNZ LOOP_2\n");
}

TEST(an_assemblers_listing_keeps_its_constants_labels_and_text)
{
    assert_string_equal(plain("lc80", "ADDR  BYTES         LINE  SOURCE\n"
                                      "      = 000A           1  TEN     EQU 10 ; unused\n"
                                      "2000                   2  again:\n"
                                      "                       3          PAUSE 1\n"
                                      "2000  00               9+         NOP\n"
                                      "2001  18 FD            4          JR again\n"
                                      "2003  41 42 43 44      5  text:   DB \"ABCDEF\"\n"
                                      "2007  45 46\n"),
                        "TEN EQU 0AH ; unused\n\n ORG 2000H\nagain: NOP\n JR again\n"
                        "text: DB 41H,42H,43H,44H\n DB 45H,46H\n");
}

TEST(any_label_assembles)
{
    static const char *const names[] = {
        "A",    "X",     "C",       "M",   "F",   "PE",  "HL",   "IXH",   "LOW", "NOT",  "MOD",
        "SUM",  "CHAR",  "DEFINED", "END", "EQU", "IF",  "ENDM", "MACRO", "SUB", "TEXT", "INCLUDE",
        "DAK2", "L2003", ".X1",     "@1",  "?",   "0UT", "A€B",  "BACH",  "Z"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char page[200];
        snprintf(page, sizeof page,
                 "2000 210020 %s: LD HL,%s\n2003 18FE JR $\n2005 18F9 JR 2000H\n", names[i],
                 names[i]);
        plain("lc80", page);
        snprintf(page, sizeof page, "2000 AD0020 %s: LDA %s\n2003 4C0020 JMP $2000\n", names[i],
                 names[i]);
        plain("mikro-dask", page);
        snprintf(page, sizeof page, "2000 3A0030 LD A,(%s)\n2003 C30130 JP %s+1\n", names[i],
                 names[i]);
        plain("lc80", page);
    }
}

RUN_TESTS(CASE(labels_constants_and_comments_are_the_pages),
          CASE(the_6502_keeps_its_names_and_lengths),
          CASE(rows_that_were_scanned_as_one_have_their_comment_once),
          CASE(a_comment_on_lines_of_its_own_goes_to_its_row),
          CASE(findings_stand_before_their_lines_and_no_control_character_gets_in),
          CASE(a_name_is_used_only_where_it_gives_the_bytes),
          CASE(an_assemblers_listing_keeps_its_constants_labels_and_text),
          CASE(any_label_assembles))
