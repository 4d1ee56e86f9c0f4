/* The assembler's language, which is the same for every CPU. */
#include <string.h>

#include "support/assembling.h"

#define assert_makes(source, hex) assert_assembles("z80", source, hex)
#define assert_error(source, part) assert_contains(errors_for("z80", source), part)

TEST(numbers_in_every_spelling)
{
    assert_makes(" DB 0FFH,$FF,0xFF,#FF,255,255D,%11111111,11111111B,0b1111_1111,377Q,377o,&ff",
                 "FF FF FF FF FF FF FF FF FF FF FF FF");
    assert_makes(" DB 0BH,0B1H,1B,0B,0DH,0x1B,0x0D,'A','''',\"\\n\"",
                 "0B B1 01 00 0D 1B 0D 41 27 0A");
    assert_makes(" DW 'AB',-1,65535", "42 41 FF FF FF FF");
    assert_error(" DB 12G", "1:5: error: `12G` is not a number");
    assert_error(" DB 102B", "is not a number");
    assert_error(" DW 99999999999", "too large");
    assert_error(" LD A,FFH", "as 0FFH");
}

TEST(expressions)
{
    assert_makes(" DB 2+3*4,(2+3)*4,[2+3]*4,-7/2,7 MOD 4,7%4,1<<2+1,1 SHL 3,80H>>4",
                 "0E 14 14 FD 03 03 05 08 08");
    assert_makes(" DB 6&3,6|3,6^3,6 AND 3 OR 8,~1,NOT 80H,!0,!5", "02 07 05 0A FE 7F FF 00");
    assert_makes(" DB 1<2,2<=1,1=1,1==2,1<>2,1!=1,2 GT 1,1&&0,1||0,NOT (1=1)",
                 "FF 00 FF 00 FF 00 FF 00 FF 00");
    assert_makes(" ORG 1234H\n DB HIGH $,LOW $,>#,<*,HIGH(100H+$),LOW $+1", "12 34 12 34 13 35");
    assert_makes("HIGH EQU 3\n DB HIGH+1", "04");
    assert_error(" DB 1/0", "1:6: error: division by zero");
    assert_error(" DB (1", "expected `)`");
    assert_error(" DB 1 2", "1:7: error: expected an operator");
    assert_error(" DB 256", "a byte goes from -256 to 255, but this is 256");
    assert_error(" DB 1,,2", "expected a number or a name");
}

TEST(labels_and_symbols)
{
    assert_makes("start NOP\n  next: JP START\nZÄHL:: DW zähl,Next", "00 C3 00 00 04 00 01 00");
    assert_makes(" DB a1\na1 EQU a2+1\na2: .equ a3+1\n  a3 = 1", "03");
    assert_makes("n DEFL 1\n DB n\nn = n+1\n DB n\nn := 7\n DB n", "01 02 07");
    assert_makes("one: JR .out\n.out: NOP\ntwo: JR @out\n NOP\n@out DB one.out,two.out",
                 "18 00 00 18 01 00 02 06");
    assert_makes(" DS size,7\nsize EQU last-first\nfirst: DB 1,2\nlast:", "07 07 01 02");
    assert_error("x: NOP\nX: NOP", "2:1: error: `X` is already defined, at main.asm:1");
    assert_error("alarm: JP alram", "1:11: error: `alram` is not defined; did you mean `alarm`?");
    assert_error("a1 EQU a2\na2 EQU a1", "defined in terms of itself");
    assert_error(" DS 5-last\nlast:", "`last` does not settle");
}

TEST(a_lone_word_that_nothing_uses_gets_a_warning)
{
    assert_makes("RETT\nused\n JP used", "C3 00 00");
    const char *reports = memory_take_reports();
    assert_contains(reports, "1:1: warning: `RETT` is taken as a label");
    assert_null(strstr(reports, "`used`"));
}

TEST(data)
{
    assert_makes(" DEFM \"a;b\",'c,d',0 ; comment's\n DEFS 2\n DS 1,0EEH\n ALIGN 4,1\n .word 1",
                 "61 3B 62 63 2C 64 00 00 00 EE 01 01 01 00");
    assert_makes(" DB \"\\x80\\\\\\\"\\0ä\",'\\','A'+1", "80 5C 22 00 E4 5C 42");
    assert_makes(" GAPBYTE 0FFH\n DB 1\n ORG 3\n DB 2\n DB LOW SUM(0,3)", "01 FF FF 02 01");
    assert_error(" DB \"abc", "no closing");
    assert_error(" DB \"€\"", "does not fit in a byte");
    assert_error(" TEXT \"A\"", "needs a machine");
    assert_error(" ORG 0FFFFH\n DW 1", "past the last address");
}

TEST(the_machines_text_and_symbols)
{
    assert_assembles("lc80", " TEXT \"HALLO \"\n TEXT \"1.2\",0\n DB CHAR('-'),'-'",
                     "00 E7 C2 C2 6F 6B CD 31 00 08 2D");
    assert_assembles("lc80", " CALL dak1\n JP $\nDAK2 EQU 1234H\n CALL DAK2",
                     "CD 5A 08 C3 03 20 CD 34 12");
    assert_contains(errors_for("lc80", " TEXT \"a%\""), "seven segments cannot show `%`");
}

TEST(conditions)
{
    assert_makes("n EQU 2\n IF n=1\n DB 1\n ELSEIF n=2\n IF 0\n junk here\n ELSE\n DB 2\n ENDIF\n "
                 "ELSE\n DB 3\n ENDIF",
                 "02");
    assert_makes(" IFNDEF n\nn EQU 5\n ENDIF\n IFDEF n\n DB n,DEFINED(n),DEFINED(other)\n ENDIF",
                 "05 FF 00");
    assert_makes(" IF later\n DB 1\n ENDIF\nlater EQU 1", "01");
    assert_error(" NOP\n IF 1", "2:2: error: this IF has no ENDIF");
    assert_error(" ENDIF", "ENDIF without an IF");
    assert_error(" IF 1\n ELSE\n ELSE\n ENDIF", "after the ELSE");
    assert_error(" ASSERT 1=2,\"too big\"\n ASSERT 1", "assertion failed: too big");
    assert_error(" ASSERT $ > 5", "assertion failed: $ > 5");
    assert_error(" ERROR \"no\"", "error: no");
}

TEST(macros_and_repeats)
{
    assert_makes("wait MACRO count\n LD B,count\n.again: DJNZ .again\n ENDM\n wait 1\nx: WAIT 2+1",
                 "06 01 10 FE 06 03 10 FE");
    assert_makes(
        " MACRO go, to\n LOCAL here\nhere: JR to\n JR here\n ENDM\nf: go .end\n go .end\n.end:",
        "18 06 18 FC 18 02 18 FC");
    assert_makes(" MACRO pair h, l\nat_##h: DB h,l,\"h\",0Ah\n ENDM\n pair 1,(2)\n DB at_1",
                 "01 02 68 0A 00");
    assert_makes("down MACRO n\n IF n=0\n EXITM\n ENDIF\n DB n\n down (n-1)\n ENDM\n down 3",
                 "03 02 01");
    assert_makes(" REPT 2,i\n REPT 2,j\n.x: DB i*16+j\n ENDR\n ENDM", "00 01 10 11");
    assert_makes(" IRP r,BC,DE\n PUSH r\n ENDM\n REPT 0\n junk\n ENDR", "C5 D5");
    assert_error("m MACRO a\n LD A,a\n ENDM\n NOP\n m 300",
                 "main.asm:5:2: note: in the macro `m`, used here");
    assert_error("m MACRO a\n ENDM\n m 1,2", "takes at most 1 operand");
    assert_error(" REPT 2\n NOP", "this REPT has no ENDM");
    assert_error(" ENDM", "outside a macro");
}

TEST(includes)
{
    memory_put_text("lib/a.inc", " DB 1\n INCLUDE \"b.inc\"\n");
    memory_put_text("lib/b.inc", " INCBIN 'data.bin',1,2\n DB missing");
    memory_put_text("lib/data.bin", "wxyz");
    assert_makes("missing EQU 9\n INCLUDE \"lib\\a.inc\"\n INCBIN lib/data.bin",
                 "01 78 79 09 77 78 79 7A");
    assert_error(" INCLUDE \"lib/a.inc\"", "lib/b.inc:2:5: error: `missing`");
    assert_error(" INCLUDE \"none.inc\"", "1:10: error: none.inc: cannot read it");
    assert_error(" INCLUDE \"main.asm\"", "includes itself");
    assert_error(" INCBIN \"lib/data.bin\",3,2", "the length goes from 0 to 1");
}

TEST(sections)
{
    assert_makes(
        " SECTION f\nx: DB 1,1,1\n SECTION p AT 2\n DB 2\n SECTION g\n DB x\n SECTION f\n DB 1",
        "03 00 02 01 01 01 01");
    assert_makes(" SECTION a\n DB 1\n SECTION b\n ALIGN 4\n DB 2\n SECTION c\n DB 3",
                 "01 00 00 00 02 03");
    assert_makes(" VARIABLES 80H\nv: DS 2\nw: DS 1\n ORG 0\n DB v,w", "80 82");
    /* These fill their gaps of 5 and 6 only when they are not taken in order. */
    assert_makes(" REGION 0,11\n ORG 5\n DB 9\n SECTION a\n DS 4,4\n SECTION b\n DS 3,3\n SECTION "
                 "c\n DS 2,2\n SECTION d\n DS 2,1",
                 "02 02 03 03 03 09 01 01 04 04 04 04");
    assert_error(" ORG 10H\n DS 4\n ORG 12H\n NOP",
                 "3:2: error: 0012-0012 overlaps 0010-0013, which begins at main.asm:1");
    assert_error(" REGION 0,3\n SECTION big\n DS 5",
                 "no room for the 5 bytes of the section `big`; 4 bytes are free");
    assert_error(" VARIABLES 0\n NOP", "only DS takes up room");
}

TEST(all_errors_come_with_their_place_and_line)
{
    assert_string_equal(
        errors_for("z80", "start:\tLD A,(BC\n\tJR far\n\tDS 200\nfär:\tLDX A,1\nfar: RETT\n"),
        "main.asm:1:14: error: `BC` is not defined\n"
        "    start:\tLD A,(BC\n"
        "          \t      ^\n"
        "main.asm:1:16: error: expected `)` here\n"
        "    start:\tLD A,(BC\n"
        "          \t        ^\n"
        "main.asm:2:5: error: JR cannot reach `far`, 200 bytes ahead; use JP\n"
        "    \tJR far\n"
        "    \t   ^\n"
        "main.asm:4:6: error: unknown instruction `LDX`; did you mean `LD`?\n"
        "    fär:\tLDX A,1\n"
        "        \t^\n"
        "main.asm:5:6: error: unknown instruction `RETT`; did you mean `RET`?\n"
        "    far: RETT\n"
        "         ^\n");
    assert_null(strchr(errors_for("z80", " \x1B[2J"), 0x1B));
}

TEST(limits_are_refused_with_their_size)
{
    char deep[300] = " DB ";
    memset(deep + 4, '(', 200);
    assert_error(deep, "may nest at most 64 deep");
    assert_error("m MACRO\n m\n ENDM\n m", "may nest at most 64 deep");
    assert_error("m MACRO a\n m a+a+a+a\n ENDM\n m 1", "grows past the limit of 32 MB");
    assert_error(" REPT 60000\n REPT 60000\n ORG 0\n DS 60000\n ENDR\n ENDR",
                 "grows past the limit");
    assert_error(" REPT 70000\n ENDR", "goes from 0 to 65536");
}

TEST(listing_and_symbols)
{
    Kit8Assembly *assembly = assemble_for(
        "z80", " ORG 0A000H\nn EQU -2\ngo: DJNZ go\n.t: DB 1,2,3,4,5\n LD (IX+1),2\n END .t");
    Kit8Buffer text = {0};
    kit8_assembly_listing(assembly, &text);
    assert_contains(kit8_buffer_text(&text), "A000  10 FE         13/8     3  go: DJNZ go\n"
                                             "A002  01 02 03 04            4  .t: DB 1,2,3,4,5\n"
                                             "A006  05\n"
                                             "A007  DD 36 01 02     19     5   LD (IX+1),2\n");
    buffer_clear(&text);
    kit8_assembly_symbols(assembly, &text);
    memory_put("all.sym", text.data, text.size);
    assert_int_equal(kit8_program_entry(kit8_assembly_program(assembly)), 0xA002);
    assert_makes(" INCLUDE all.sym\n DW n,go,go.t", "FE FF 00 A0 02 A0");
    kit8_buffer_free(&text);
    kit8_assembly_free(assembly);
}

TEST(damaged_source_assembles_or_says_where_it_is_wrong)
{
    static const char source[] = "n EQU 3\nwait MACRO count, r\n LOCAL x\nx: LD r,count\n.a: DJNZ "
                                 ".a\n ENDM\n SECTION one\nstart: wait n*2,B\n"
                                 " IF n > 2 && DEFINED(n)\n LD (IX+n),'a'\n ELSE\n EX AF,AF'\n "
                                 "ENDIF\n REPT n,i\n DB i,\"x\\n\",HIGH (start+$)\n ENDR\n"
                                 " SECTION two AT 2100H\n ALIGN 8\n TEXT \"A.b\"\n JRNZ $-2\n IRP "
                                 "q,1,2\n BIT q,M\n ENDM\n DW SUM(0,9)\n END start\n";
    uint64_t seed = 1;
    Kit8Buffer damaged = {0};
    for (int round = 0; round < 600; round++) {
        random_damage(&seed, source, sizeof source - 1, &damaged);
        Kit8Assembly *assembly = assemble_for("lc80", kit8_buffer_text(&damaged));
        if (!assembly) {
            assert_int_equal(strncmp(memory_take_reports(), "main.asm:", 9), 0);
        }
        kit8_assembly_free(assembly);
    }
    kit8_buffer_free(&damaged);
}

RUN_TESTS(CASE(numbers_in_every_spelling), CASE(expressions), CASE(labels_and_symbols),
          CASE(a_lone_word_that_nothing_uses_gets_a_warning), CASE(data),
          CASE(the_machines_text_and_symbols), CASE(conditions), CASE(macros_and_repeats),
          CASE(includes), CASE(sections), CASE(all_errors_come_with_their_place_and_line),
          CASE(limits_are_refused_with_their_size), CASE(listing_and_symbols),
          CASE(damaged_source_assembles_or_says_where_it_is_wrong))
