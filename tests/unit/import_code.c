/* Listings of machine code: the layouts, and what is repaired and what doubted. */
#include <string.h>

#include "support/importing.h"

#define BYTES(imported) kit8_buffer_text(&(imported)->bytes)
#define FINDINGS(imported) kit8_buffer_text(&(imported)->findings)

static const char counter[] = "1200: 06 08 3E 2A CD 12 00 10 F9 C9";

static const Imported *expect(const char *machine, const char *text, const char *bytes,
                              size_t repairs, size_t doubts)
{
    const Imported *imported = import_text(machine, text);
    if (strcmp(BYTES(imported), bytes) != 0 || imported->summary.repairs != repairs ||
        imported->summary.doubts != doubts) {
        fail_msg("%s\ngave %s\n%s", text, BYTES(imported), FINDINGS(imported));
    }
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
    assert_contains(import_text("lc80", " LD A,1\n INC A\n RET\n")->error.message, "`kit8 asm`");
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

TEST(source_keeps_comments_labels_data_and_findings)
{
    Kit8Buffer source = {0};
    kit8_import_source(
        import_text("lc80", "2000 1BFE WAIT: JR WAIT ; for \033ever\n2002 3E DEFB 62\n")->import,
        &source);
    assert_contains(kit8_buffer_text(&source),
                    "; repair, line 1: `1BFE` is 18 FE, by `JR WAIT`\nL2000:  JR ");
    assert_contains(kit8_buffer_text(&source), "WAIT: for  ever\n        DB   3EH");
    kit8_buffer_free(&source);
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
          CASE(what_is_no_listing_is_refused), CASE(source_keeps_comments_labels_data_and_findings))
