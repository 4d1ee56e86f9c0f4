/* Listings of machine code: the layouts, and what is repaired and what doubted. */
#include <string.h>

#include "support/importing.h"

static const char counter[] = "1200: 06 08 3E 2A CD 12 00 10 F9 C9";

static const Imported *expect(const char *machine, const char *text, const char *bytes,
                              size_t repairs, size_t doubts)
{
    const Imported *imported = import_text(machine, text);
    if (strcmp(BYTES(imported), bytes) != 0 || imported->summary.repairs != repairs ||
        imported->summary.doubts != doubts) {
        fail_msg("%s\ngave %s\n%s", text, BYTES(imported), FINDINGS(imported));
    }
    assert_findings_are_written(machine, imported);
    assert_true(source_gives_program(machine, imported));
    return imported;
}

TEST(every_layout_gives_the_same_bytes)
{
    static const char *const layouts[] = {
        "1200 06 08     LD B,8\n1202 3E 2A  STAR: LD A,2AH ; a star\n1204 CD 12 00  CALL PRNT\n"
        "1207 10 F9     DJNZ STAR\n1209 C9        RET\n",
        "1200 LD B,008 0608\n1202 LD A,042 3E2A\n1204 CALL 00018 CD1200\n1207 DJNZ $1202 10F9\n"
        "1209 RET C9\n",
        "| 1200 | 0608 | ld b,8 | 1207 | 10f9 | djnz,-7 |\n| 1202 | 3e2a | ld a,2a | 1209 | c9 | "
        "ret |\n"
        "| 1204 | cd1200 | call 0012 | | | |\n",
        "1200\n  0608\n1202\n     LD B,8\n     LD A,42\n  3E2A\n1204\n1207\n  CD1200\n     CALL "
        "18\n"
        "  10F9\n     DJNZ 1202H\n     RET\n1209\n  C9\n",
        "1200 1202\t0608 3E2A\tLD B,8 LD A,42\n1204 1207 1209\tCD1200 10F9 C9\tCALL 18 DJNZ $-5 "
        "RET\n",
        "The program prints 8 stars. It lies at\n1200 (in free memory), and in a word:\n\n"
        "1200: 06 08 3E 2A CD 12 00 10\n1208: F9 C9\n\nPage 12\n",
        "00001200  06 08 3e 2a cd 12 00 10  f9 c9                    |..>*......|\n0000120a\n",
        "1200 06 08 3E 2A :76\n1204 CD 12 00 10 :EF\n1208 F9 C9       :C2\n",
        "1200 06 08 3E 2A 76\n1204 CD 12 00 10 EF\n1208 F9 C9 C2\n",
        "4608 6,8,62,42,205\n4613 18,0,16,249,201\n",
        "1200-1209: 06-08-3E-2A-CD-12-00-10-F9-C9\n",
        "4608|ld b,8|6\n4609| |8\n4610|ld a,42|62\n4611| |42\n4612|call 18|205\n4613| |18\n4614| "
        "|0\n"
        "4615|djnz -7|16\n4616| |249\n4617|ret|201\n",
    };
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        expect("mz80k", layouts[i], counter, 0, 0);
    }
}

TEST(a_finding_has_its_place_and_candidates)
{
    const Imported *imported = expect("lc80", "Größe:\n2000 3E01 LD A,1\n2002\t1BFC\tJR 2000H\n",
                                      "2000: 3E 01 18 FC", 1, 0);
    assert_string_equal(FINDINGS(imported),
                        "3:6+4 repair: `1BFC` is 18 FC, by `JR 2000H` [18 FC (JR 2000H)]\n");
    assert_int_equal(kit8_import_finding(imported->import, 0)->address, 0x2002);
}

TEST(letters_that_are_no_digits_are_repaired)
{
    expect("lc80", "2OOO 3ЕОl\n2002 С9\n", "2000: 3E 01 C9", 4, 0);
    assert_contains(FINDINGS(expect("lc80", "2000 3E S1 47 C9\n", "2000: 3E 51 47 C9", 0, 1)),
                    "[51]");
}

TEST(a_mnemonic_decides_only_against_a_twin_or_nonsense)
{
    expect("lc80", "2000 C0 34 12 CALL 1234H\n", "2000: CD 34 12", 1, 0);
    expect("lc80", "2000 CD 34 CALL 1234H\n2003 C9 RET\n", "2000: CD 34 12 C9", 1, 0);
    expect("mikro-dask", "0200 1B CLC\n", "0200: 18", 1, 0);
    assert_contains(FINDINGS(expect("lc80", "2000 3E 0B LD A,08H\n", "2000: 3E 0B", 0, 1)),
                    "[3E 08");
    assert_contains(FINDINGS(expect("mikro-dask", "0200 E8 DEX\n", "0200: E8", 0, 1)),
                    "[CA (DEX)]");
}

TEST(the_bytes_decide_against_a_misread_mnemonic)
{
    expect("zx81", "16514 LD BC,01B00 010807\n16517 RET C9\n", "4082: 01 08 07 C9", 1, 0);
    assert_contains(FINDINGS(expect("lc80", "2000 46 LD B,(H)\n", "2000: 46", 0, 0)), "LD B,(HL)");
}

TEST(a_name_must_have_one_value)
{
    expect("lc80", "2000 D3F9 OUT (LAMP),A\n2002 D3F9 OUT (LAMP),A\n", "2000: D3 F9 D3 F9", 0, 0);
    expect("lc80", "2000 D3F8 OUT (LAMP),A\n2002 D3FB OUT (LAMP),A\n", "2000: D3 F8 D3 FB", 0, 1);
    expect("mikro-dask", "0200 EA AGAIN: NOP\n0201 4C0007 JMP AGAIN and so on\n",
           "0200: EA 4C 00 07", 0, 1);
}

TEST(an_address_is_repaired_between_two_that_agree)
{
    expect("lc80", "2000 3C INC A\n2007 3C INC A\n2002 C9 RET\n", "2000: 3C 3C C9", 1, 0);
    expect("lc80", "2000 3C\n2002 05\n2001 04\n2003 C9\n", "2000: 3C 04 05 C9", 1, 0);
    /* At the end, three bytes may as well be lost. */
    assert_int_equal(
        import_text("lc80", "2006 3C INC A\n2007 3C INC A\n200B C9 RET\n")->summary.doubts, 1);
}

TEST(a_gap_is_a_doubt_unless_the_listing_means_it)
{
    assert_contains(FINDINGS(expect("lc80", "2000 3C INC A\n2010 04 INC B\n2011 C9 RET\n",
                                    "2000: 3C; 2010: 04 C9", 0, 1)),
                    "15 bytes are missing before this, at 2001-200F");
    assert_contains(FINDINGS(expect("lc80", "2000 C9 RET\n2010 04 INC B\n2011 C9 RET\n",
                                    "2000: C9; 2010: 04 C9", 0, 0)),
                    "note: the listing leaves out 2001-200F");
    expect("lc80", "2000 1806 JR 2008H\n2010 04 INC B\n2011 C9 RET\n", "2000: 18 06; 2010: 04 C9",
           0, 1);
    expect("lc80", "2000 00 00 00 00 00 00\n2006 00 00 00 00 00\n200C 76 00 00 00 00 00\n",
           "2000: 00 00 00 00 00 00 00 00 00 00 00; 200C: 76 00 00 00 00 00", 0, 1);
    expect("lc80", "2000 FF\n... FF\n2004 FF\n", "2000: FF FF FF FF FF", 1, 0);
}

TEST(a_row_lost_at_either_end_is_a_doubt)
{
    expect("lc80", "2000 3C INC A\n2001 04 INC B\n2002 ~~ ~~~\n", "2000: 3C 04", 0, 1);
    expect("lc80", "2000 3C INC A\n2001 04 INC B\n        RET\n", "2000: 3C 04", 0, 1);
    expect("lc80", "?!0# 3C 3C 3C 3C\n2004 04 C9\n", "2000: 3C 3C 3C 3C 04 C9", 0, 1);
    expect("lc80", "2000 3C INC A\n2001 C9 RET\n47\n", "2000: 3C C9 47", 0, 1);
}

TEST(a_checksum_repairs_one_twin)
{
    static const char rows[] = "1200 21 00 D0 36 0127\n1204 00 23 7C FE 019D\n1208 %s 01DE\n";
    Kit8Buffer text = {0};
    kit8_buffer_print(&text, rows, "D4 20 1B D2");
    expect("mz80k", kit8_buffer_text(&text), "1200: 21 00 D0 36 00 23 7C FE D4 20 18 D2", 1, 0);
    buffer_clear(&text);
    kit8_buffer_print(&text, rows, "D4 20 18 A2");
    assert_contains(FINDINGS(expect("mz80k", kit8_buffer_text(&text),
                                    "1200: 21 00 D0 36 00 23 7C FE D4 20 18 A2", 0, 1)),
                    "[D2 in column 15]");
    kit8_buffer_free(&text);
}

TEST(a_total_checks_all_bytes)
{
    static const char text[] = "2000 3E 01 C9\n";
    const Kit8ImportOptions right = {.has_sum = true, .sum = 264};
    assert_int_equal(import_text("lc80", text)->summary.unchecked_bytes, 3);
    assert_int_equal(import_with("lc80", text, right)->summary.unchecked_bytes, 0);
    assert_contains(
        FINDINGS(import_with("lc80", text, (Kit8ImportOptions){.has_sum = true, .sum = 9})),
        "doubt: the bytes add up to 264, not 9");
}

TEST(one_proven_slip_puts_its_twins_in_doubt)
{
    expect("zx81", "16514 3E 2B\n16516 3C 3C\n16518 C9\n", "4082: 3E 2B 3C 3C C9", 0, 0);
    assert_contains(FINDINGS(expect("zx81", "16514 3E 2B\n16516 3C 3C\n1651B C9\n",
                                    "4082: 3E 2B 3C 3C C9", 1, 1)),
                    "[2B] [28]");
}

TEST(bytes_with_no_mnemonic_are_followed)
{
    assert_contains(FINDINGS(expect("mikro-dask", "0200 A9 01\n0202 80 0F 80\n0205 4C 00 02\n",
                                    "0200: A9 01 80 0F 80 4C 00 02", 0, 1)),
                    "[8D for 80 (STA $800F)]");
    expect("mikro-dask", "0200 A901 LDA\n0202 D0FD BNE\n0204 60 RTS\n", "0200: A9 01 D0 FD 60", 0,
           1);
}

TEST(options_choose_lines_origin_and_bases)
{
    static const char two[] =
        "2000 3E01 LD A,1\n\nThen the same with another value in it, as is only fair:\n"
        "\n2000 3E02 LD A,2\n";
    assert_contains(FINDINGS(expect("lc80", two, "2000: 3E 01", 0, 1)), "line 1 has other bytes");
    assert_string_equal(BYTES(import_with("lc80", two, (Kit8ImportOptions){.first_line = 2})),
                        "2000: 3E 02");
    expect("lc80", "3E 01 47 C9\n", "2000: 3E 01 47 C9", 0, 1);
    const Kit8ImportOptions placed = {.has_origin = true, .origin = 0x2100, .byte_base = 10};
    const Imported *imported = import_with("lc80", "10 DATA 62,10,71,60\n", placed);
    assert_string_equal(BYTES(imported), "2100: 3E 0A 47 3C");
    assert_int_equal(imported->summary.doubts, 0);
}

TEST(what_is_no_listing_is_refused)
{
    assert_contains(import_text("lc80", "Nothing but 2000 words.\n")->error.message, "no listing");
    assert_contains(import_text("lc80", " LD A,1\n INC A\n RET\n")->error.message,
                    "mnemonics with no bytes");
    Kit8Buffer text = {0};
    for (int i = 0; i < 12; i++) {
        kit8_buffer_print(&text, "%04X 3C 3C 3C\n", 0x2000 + i);
    }
    assert_contains(import_text("lc80", kit8_buffer_text(&text))->error.message, "do not fit");
    kit8_buffer_print(&text, "%30000d", 1);
    assert_contains(import_text("lc80", kit8_buffer_text(&text))->error.message,
                    "line 13 has more than");
    kit8_buffer_free(&text);
}

TEST(a_total_is_shown_as_it_is_compared)
{
    Kit8Buffer text = {0};
    for (int row = 0; row < 40; row++) {
        kit8_buffer_print(&text, "%04X FF FF FF FF FF FF FF FF\n", 0x2000 + 8 * row);
    }
    const struct {
        uint32_t sum;
        const char *findings;
    } cases[] = {{81600, ""},
                 {16064, ""},
                 {16065, "add up to 16064, not 16065, counting in 16 bits\n"},
                 {81601, "add up to 81600, not 81601\n"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Imported *imported =
            import_with("lc80", kit8_buffer_text(&text),
                        (Kit8ImportOptions){.has_sum = true, .sum = cases[i].sum});
        assert_contains(FINDINGS(imported), cases[i].findings);
        assert_int_equal(imported->summary.doubts, cases[i].findings[0] != 0);
    }
    assert_contains(
        FINDINGS(import_with("zx81", "10 STOP\n", (Kit8ImportOptions){.has_sum = true})),
        "the sum checks nothing");
    kit8_buffer_free(&text);
}

/* Each @ and the digit after it become the address that is so far from `start`. */
static void place_layout(const char *layout, int start, Kit8Buffer *text)
{
    buffer_clear(text);
    for (; *layout; layout++) {
        if (*layout == '@') {
            kit8_buffer_print(text, "%04X", start + *++layout - '0');
        } else {
            kit8_buffer_add(text, layout, 1);
        }
    }
}

TEST(an_address_that_spells_a_word_is_an_address)
{
    /* NOLINTBEGIN(bugprone-suspicious-missing-comma): long pages take two literals. */
    static const char *const layouts[] = {
        "@0 3E 01  LD A,1\n@2 3C     INC A\n@3 06 02  LD B,2\n@5 C9     RET\n",
        "  @0: 3E01 LD A,1\n  @2: 3C INC A\n  @3: 0602 LD B,2\n  @5: C9 RET\n",
        "@0 LD A,1 3E01\n@2 INC A 3C\n@3 LD B,2 0602\n@5 RET C9\n",
        "| @0 | LD A,1 | 3E01 |\n| @2 | INC A | 3C |\n| @3 | LD B,2 | 0602 |\n| @5 | RET | C9 |\n",
        "@0\t3E01\tLD A,1\n@2\t3C\tINC A\n@3\t0602\tLD B,2\n@5\tC9\tRET\n",
        "@0 3E01 LD A,1   @3 0602 LD B,2\n@2 3C   INC A    @5 C9   RET\n",
        "@0 3E 01 3C 06 02 C9\n",
        "@0 3E013C0602C9\n",
        "@0H 3E01 LD A,1\n@2H 3C INC A\n@3H 0602 LD B,2\n@5H C9 RET\n",
        "@0 3E  @3 06\n@1 01  @4 02\n@2 3C  @5 C9\n",
        "@0 3E01 LD A,1 ONE @2 3C INC A TWO @3 0602 LD B,2 THREE @5 C9 RET\n",
        "   1 @0 3E01  LD A,1\n   2 @2 3C    INC A\n   3 @3 0602  LD B,2\n   4 @5 C9    RET\n",
        "@0 3E 01 3C\n@3 06 02 C9\n",
        "@0 3E\n@1 01\n@2 3C\n@3 06\n@4 02\n@5 C9\n",
        "@0\n    3E01\n        LD A,1\n@2\n    3C\n        INC A\n@3\n    0602\n        LD "
        "B,2\n@5\n    C9\n        RET\n",
        "@0 @2\t3E01 3C\tLD A,1 INC A\n@3 @5\t0602 C9\tLD B,2 RET\n",
        "@0 3E  DEFB 62\n@1 01  DEFB 1\n@2 3C  DEFB 60\n@3 06  DEFB 6\n@4 02  DEFB 2\n@5 C9  DEFB "
        "201\n",
    };
    /* NOLINTEND(bugprone-suspicious-missing-comma) */
    static const int starts[] = {0xDEF5, 0xDEF8, 0xDEFB, 0xADD0, 0xDEC0, 0xADDA};
    Kit8Buffer text = {0};
    Kit8Buffer bytes = {0};
    for (size_t i = 0; i < COUNT_OF(layouts) * COUNT_OF(starts); i++) {
        place_layout(layouts[i / COUNT_OF(starts)], starts[i % COUNT_OF(starts)], &text);
        place_layout("@0: 3E 01 3C 06 02 C9", starts[i % COUNT_OF(starts)], &bytes);
        const Imported *imported = import_text("mz80k", kit8_buffer_text(&text));
        if (strcmp(BYTES(imported), kit8_buffer_text(&bytes)) != 0 || imported->findings.size > 0) {
            fail_msg("%s\ngave %s\n%s", kit8_buffer_text(&text), BYTES(imported),
                     FINDINGS(imported));
        }
    }
    expect("mz80k", "DEFB C9 RET\n", "DEFB: C9", 0, 0);
    expect("mikro-dask", "DEF8 A901 LDA\nDEFA E8 INX\nDEFB 60 RTS\n", "DEF8: A9 01 E8 60", 0, 0);
    kit8_buffer_free(&text);
    kit8_buffer_free(&bytes);
}

TEST(a_word_that_spells_an_address_is_a_word)
{
    expect("mz80k",
           "DEF9\n   0C\n      DEFB 12\nDEFA\n   0D\n      DEF8 13\nDEFB\n   0E\n      DEFB 14\n",
           "DEF9: 0C 0D 0E", 0, 0);
    expect("mz80k", "1200 DEFB 62 3E\n1201 DEFB 1 01\n1202 DEFB 60 3C\n", "1200: 3E 01 3C", 0, 0);
    expect("mz80k", "1200 DEF8 SBC A,0F8H\n1202 DEFB SBC A,0FBH\n", "1200: DE F8 DE FB", 0, 0);
    assert_contains(
        source_of(expect("mz80k", "1200 3C\n      ADD0: INC A\n1201 18FD\n      ADD1: JR ADD0\n",
                         "1200: 3C 18 FD", 0, 0)),
        "ADD1:   JR   ADD0");
}

RUN_TESTS(CASE(every_layout_gives_the_same_bytes), CASE(a_finding_has_its_place_and_candidates),
          CASE(letters_that_are_no_digits_are_repaired),
          CASE(a_mnemonic_decides_only_against_a_twin_or_nonsense),
          CASE(the_bytes_decide_against_a_misread_mnemonic), CASE(a_name_must_have_one_value),
          CASE(an_address_is_repaired_between_two_that_agree),
          CASE(a_gap_is_a_doubt_unless_the_listing_means_it),
          CASE(a_row_lost_at_either_end_is_a_doubt), CASE(a_checksum_repairs_one_twin),
          CASE(a_total_checks_all_bytes), CASE(one_proven_slip_puts_its_twins_in_doubt),
          CASE(bytes_with_no_mnemonic_are_followed), CASE(options_choose_lines_origin_and_bases),
          CASE(what_is_no_listing_is_refused), CASE(a_total_is_shown_as_it_is_compared),
          CASE(an_address_that_spells_a_word_is_an_address),
          CASE(a_word_that_spells_an_address_is_a_word))
