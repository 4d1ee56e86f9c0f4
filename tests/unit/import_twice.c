/* Pages that give an address more than one byte, and findings about what is not written. */
#include <stdio.h>
#include <string.h>

#include "support/importing.h"

static const char prose[] = "\nThe same addresses come again below, after this line of prose:\n\n";

static const Imported *expect(const char *first, const char *between, const char *second,
                              const char *bytes, size_t repairs, size_t doubts)
{
    char page[512];
    snprintf(page, sizeof page, "%s%s%s", first, between, second);
    const Imported *imported = import_text("lc80", page);
    if (strcmp(BYTES(imported), bytes) != 0 || imported->summary.repairs != repairs ||
        imported->summary.doubts != doubts) {
        fail_msg("%s\ngave %s\n%s", page, BYTES(imported), FINDINGS(imported));
    }
    assert_findings_are_written("lc80", imported);
    assert_true(source_gives_program("lc80", imported));
    return imported;
}

static const Imported *expect_in_any_order(const char *one, const char *other, const char *bytes,
                                           size_t repairs, size_t doubts)
{
    expect(other, "\n", one, bytes, repairs, doubts);
    expect(one, "\n", other, bytes, repairs, doubts);
    expect(other, prose, one, bytes, repairs, doubts);
    return expect(one, prose, other, bytes, repairs, doubts);
}

static const char listing[] =
    "2000 3E07 GO: LD A,7\n2002 3D DEC A\n2003 CB RET Z\n2004 18FA JR GO\n";
static const char true_bytes[] = "2000: 3E 07 3D C8 18 FA";

TEST(a_listing_repairs_the_look_alikes_in_its_dump)
{
    const Imported *imported =
        expect_in_any_order("2000 3E 07 3D CB 1B FA\n", listing, true_bytes, 3, 0);
    assert_contains(FINDINGS(imported), "1:18+2 repair: `1B` is 18, by line 8");
    assert_int_equal(imported->summary.unchecked_bytes, 0);
    assert_contains(source_of(imported), "JR   GO");
    expect_in_any_order("2000 3E 07 3X C8 18 FA\n", listing, true_bytes, 2, 0);
}

TEST(any_other_difference_is_a_doubt_and_the_checked_byte_is_taken)
{
    assert_contains(
        FINDINGS(expect_in_any_order("2000 3E 42 3D C8 18 FA\n", listing, true_bytes, 1, 1)),
        "line 5 has other bytes for 2001, 07 in place of this 42; 07 is taken [07] [42]");
    expect_in_any_order("2000 11 22 44 55 66 77\n", listing, true_bytes, 1, 1);
}

TEST(a_checksum_outweighs_what_a_mnemonic_leaves_open)
{
    static const char dump[] = "2000 3E 07 D3 F8 :0210\n2004 3C 3C 3C C9 :017D\n";
    expect_in_any_order(dump, "2000 3E07 LD A,7\n2002 D3FB OUT (LAMP),A\n",
                        "2000: 3E 07 D3 F8 3C 3C 3C C9", 1, 0);
}

TEST(a_dump_decides_between_digits_and_mnemonic)
{
    expect_in_any_order(
        "2000 3C 3C 3C CB 3C\n",
        "2000 3C INC A\n2001 3C INC A\n2002 3C INC A\n2003 C9 RET Z\n2004 3C INC A\n",
        "2000: 3C 3C 3C C8 3C", 0, 2);
}

TEST(each_difference_between_equals_is_reported_and_the_first_is_kept)
{
    expect("2000 3E 07 3D 47 3C C9\n", prose, "2000 3E 01 3D 41 3C C9\n", "2000: 3E 07 3D 47 3C C9",
           0, 2);
}

TEST(another_program_is_not_mixed_in_and_its_repairs_are_not_reported)
{
    static const char first[] = "2000 D3F9 OUT (LAMP),A\n2002 04 INC B\n2003 C9 RET\n";
    static const char second[] = "2000 O6F8 LD B,0F8H\n2007 0C INC C\n2003 CB RET Z\n";
    const Imported *imported = expect(first, prose, second, "2000: D3 F9 04 C9", 0, 1);
    assert_contains(FINDINGS(imported), "line 1 has other bytes for 2000, and they are kept");
}

TEST(what_is_left_out_has_no_repairs)
{
    expect("FFFF 3C INC A\n", "", "     CB RET Z\n", "FFFF: 3C", 0, 1);
    const Imported *imported =
        import_text("zx81", "10 PRINT 1\n\n30000 3C INC A\n30001 CB RET Z\n");
    assert_contains(FINDINGS(imported), "which is left out");
    assert_int_equal(imported->summary.repairs, 0);
    assert_true(source_gives_program("zx81", imported));
    imported = import_text("zx81", "10 PRINT 1\n10 PRINT 1O\n20 PRINT 2O\n");
    assert_int_equal(imported->summary.repairs, 1);
    assert_contains(FINDINGS(imported), "`2O` is 20");
}

RUN_TESTS(CASE(a_listing_repairs_the_look_alikes_in_its_dump),
          CASE(any_other_difference_is_a_doubt_and_the_checked_byte_is_taken),
          CASE(a_checksum_outweighs_what_a_mnemonic_leaves_open),
          CASE(a_dump_decides_between_digits_and_mnemonic),
          CASE(each_difference_between_equals_is_reported_and_the_first_is_kept),
          CASE(another_program_is_not_mixed_in_and_its_repairs_are_not_reported),
          CASE(what_is_left_out_has_no_repairs))
