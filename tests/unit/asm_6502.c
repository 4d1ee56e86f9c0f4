/* The 6502's instructions in the assembler and the disassembler. */
#include <stdio.h>
#include <string.h>

#include "asm/assembler.h"
#include "support/assembling.h"
#include "support/flat_6502.h"

#define assert_makes(source, hex) assert_assembles("6502", source, hex)
#define assert_error(source, part) assert_contains(errors_for("6502", source), part)

TEST(ways_of_writing)
{
    assert_makes(
        "*=$200\nx lda #<x\n LDA # >x\n asl\n ASL a\n lda ( $12 , x )\n lda ($12) , y\n bne *",
        "A9 00 A9 02 0A 0A A1 12 B1 12 D0 FE");
    assert_makes(" LDA (1+2)*2\n LDA (1+2),X\n LDA #','\n LDA #-1\n .res 1\n .byte %101",
                 "A5 06 B5 03 A9 2C A9 FF 00 05");
    assert_makes(" LAX $12\n NOP\n NOP #1\n JAM\n SLO ($12),Y", "A7 12 EA 80 01 02 13 12");
    assert_assembles("mikro-dask", " STA PORT\n STA SHORT_COUNT\n JMP *\n TEXT \"C0fe\"",
                     "8D 0F 80 85 A1 4C 05 02 C0 FE");
}

TEST(page_zero_is_taken_where_it_can_be)
{
    assert_makes(" LDA later\n LDA a:later\n LDA later,Y\n LDX later,Y\n STX z:later,Y\n JMP "
                 "later\nlater = 5",
                 "A5 05 AD 05 00 B9 05 00 B6 05 96 05 4C 05 00");
    assert_makes(" ORG $FD\n LDA next\nnext:", "AD 00 01");
}

TEST(wrong_instructions_are_explained)
{
    assert_error(
        " STA #1",
        "1:6: error: STA cannot be written so; it takes n; n,X; (n,X); (n),Y; nn; nn,X; nn,Y");
    assert_error(" INX 1", "it takes no operand");
    assert_error(" LDA 1,Z", "cannot be written so");
    assert_error(" LDA ($12)", "cannot be written so");
    assert_error(" LDA", "cannot be written so");
    assert_error(" STX $1234,Y", "an address in page zero goes from 0 to 255");
    assert_error(" BNE *+200", "BNE cannot reach `*+200`, 198 bytes ahead; branch around a JMP");
    assert_error(" LD A,1", "unknown instruction `LD`");
}

/* Each is run with small and large indexes, and with all flags clear and set. */
TEST(the_listed_cycles_are_those_of_the_cpu)
{
    for (int code = 0; code <= 0xFF; code++) {
        const uint8_t bytes[3] = {(uint8_t)code, 0x70, 0x40};
        Cycle least = KIT8_NEVER;
        Cycle most = 0;
        for (int way = 0; way < 2; way++) {
            Flat6502 *flat = flat_6502_new(0x2F0);
            memcpy(&flat->memory[0x2F0], bytes, sizeof bytes);
            flat->memory[0x70] = 0x70;
            flat->cpu.reg.x = flat->cpu.reg.y = way ? 0xFF : 0;
            m6502_set_p(&flat->cpu.reg, way ? 0xFF : 0);
            least = earlier(least, flat_6502_step(flat));
            most = later(most, flat->cpu.reg.cycle);
        }
        const Decoded decoded = m6502_asm_cpu.decode(bytes, sizeof bytes, 0x2F0);
        const int before = (int)strcspn(decoded.text, ADDRESS_MARK);
        char source[80];
        snprintf(source, sizeof source,
                 decoded.text[before] ? " ORG $2F0\n %.*s$%X%s" : " ORG $2F0\n %.*s", before,
                 decoded.text, decoded.address, decoded.text + before + 1);
        Kit8Assembly *assembly = assemble_for("6502", source);
        assert_non_null(assembly);
        const ListedLine *line = asm_listed(&assembly->as);
        if (line->cycles != least || line->most_cycles != most) {
            fail_msg("%s is listed as %d/%d", source, line->most_cycles, line->cycles);
        }
        kit8_assembly_free(assembly);
    }
}

TEST(any_bytes_come_back_from_the_disassembler)
{
    static uint8_t bytes[0x10000];
    uint64_t seed = 10;
    random_fill(&seed, bytes, sizeof bytes);
    assert_round_trip("mikro-dask", bytes, sizeof bytes, 0);
    for (size_t code = 0; code <= 0xFF;
         code++) { /* with addresses in page zero, whole and cut off */
        for (size_t size = 1; size <= 3; size++) {
            assert_round_trip("6502", (uint8_t[]){(uint8_t)code, (uint8_t)(size * 0x40), 0}, size,
                              code % 2 ? 0 : (int)(0x10000 - size));
        }
    }
}

RUN_TESTS(CASE(ways_of_writing), CASE(page_zero_is_taken_where_it_can_be),
          CASE(wrong_instructions_are_explained), CASE(the_listed_cycles_are_those_of_the_cpu),
          CASE(any_bytes_come_back_from_the_disassembler))
