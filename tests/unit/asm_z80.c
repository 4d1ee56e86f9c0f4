/* The Z80's instructions in the assembler and the disassembler. */
#include <string.h>

#include "asm/z80_forms.h"
#include "support/assembling.h"
#include "support/flat_z80.h"

#define assert_makes(source, hex) assert_assembles("z80", source, hex)
#define assert_error(source, part) assert_contains(errors_for("z80", source), part)

static const Z80Opcode pages[] = {{0, 0, 0},    {0, 0xCB, 0},    {0, 0xED, 0},    {0xDD, 0, 0},
                                  {0xFD, 0, 0}, {0xDD, 0xED, 0}, {0xDD, 0xCB, 0}, {0xFD, 0xCB, 0}};

/* With operands after it. */
static void spell(Z80Opcode opcode, uint8_t bytes[6])
{
    size_t size = 0;
    memset(bytes, 0x85, 6);
    if (opcode.index) {
        bytes[size++] = opcode.index;
    }
    if (opcode.page) {
        bytes[size++] = opcode.page;
    }
    bytes[size + (opcode.index && opcode.page == 0xCB)] = opcode.code;
}

TEST(u880_mnemonics)
{
    assert_makes(
        " JMP 1\n JMP (HL)\n JMP M\n JPZ 1\n JPNZ 1\n JPC 1\n JPNC 1\n JPPE 1\n JPPO 1\n JPM 1\n "
        "JPP 1",
        "C3 01 00 E9 E9 CA 01 00 C2 01 00 DA 01 00 D2 01 00 EA 01 00 E2 01 00 FA 01 00 F2 01 00");
    assert_makes("x: JRZ x\n JRNZ x-#\n JRC x - #\n JRNC #\n DJNZ x-#",
                 "28 FE 20 FC 38 FA 30 FE 10 F6");
    assert_makes(" CAZ 1\n CANZ 1\n CAC 1\n CANC 1\n CAPE 1\n CAPO 1\n CAM 1\n CAP 1",
                 "CC 01 00 C4 01 00 DC 01 00 D4 01 00 EC 01 00 E4 01 00 FC 01 00 F4 01 00");
    assert_makes(" RZ\n RNZ\n RC\n RNC\n RPE\n RPO\n RM\n RP\n EXAF", "C8 C0 D8 D0 E8 E0 F8 F0 08");
    assert_makes(
        " CMP 5\n CMP M\n LD M,A\n LD B,m\n INC M\n BIT 1,M\n ADD B\n ADC 1\n SBC M\n ADD (IX+1)",
        "FE 05 BE 77 46 34 CB 4E 80 CE 01 9E DD 86 01");
    assert_makes(" IN A\n IN B\n OUT C\n INF\n OUT 0F4H\n IN 0F9H\n DA 1234H\n BER 1",
                 "ED 78 ED 40 ED 49 ED 70 D3 F4 DB F9 34 12 00");
}

TEST(habits_of_other_assemblers)
{
    assert_makes(" sub a,b\n and a,1\n ex af,af\n ex hl,de\n in (c)\n ld a,(ix)\n ld a,( iy - 1 "
                 ")\n jp (ix)\n ld(hl),a\n im2",
                 "90 E6 01 08 EB ED 70 DD 7E 00 FD 7E FF DD E9 77 ED 5E");
    assert_makes(" LD A,(1)+(2)\n LD A,(1+2)\n LD A,(')')\n EX AF,AF' ; it's so",
                 "3E 03 3A 03 00 3A 29 00 08");
    assert_makes("M EQU 5\nP: LD A,M\nE: JP P\n JP M,E\n CALL C,P",
                 "3E 05 C3 00 00 FA 02 00 DC 00 00");
}

TEST(wrong_instructions_are_explained)
{
    assert_error(" LD B,(2000H)", "1:5: error: the Z80 has no LD B,(n); it has LD B,n; LD B,B");
    assert_error(" LD IXH,IYL", "the Z80 has no LD IXH,IYL");
    assert_error(" JR PO,$", "the Z80 has no JR PO,n");
    assert_error(" LD A,(IX+128)", "1:10: error: a displacement goes from -128 to 127");
    assert_error(" RST 7", "RST takes 00H, 08H");
    assert_error(" BIT 8,A", "a bit number from 0 to 7");
    assert_error(" LD A,", "an operand is missing");
    assert_error("x: DS 127\n DJNZ x", "129 bytes back; use DEC B and JP NZ");
}

/* Each is run with all flags clear and with all set, and with counts of 1 and 2, to go both ways.
 */
TEST(the_listed_cycles_are_those_of_the_cpu)
{
    int count = 0;
    for (size_t i = 0; i < COUNT_OF(pages) * 256; i++) {
        const Z80Opcode opcode = {pages[i / 256].index, pages[i / 256].page, (uint8_t)i};
        Z80Form form;
        if (!z80_form_of(opcode, &form)) {
            continue;
        }
        Cycle least = KIT8_NEVER;
        Cycle most = 0;
        for (int way = 0; way < 2; way++) {
            FlatZ80 *flat = flat_z80_new();
            spell(opcode, flat->memory);
            flat->cpu.reg[Z80_F] = way ? 0xFF : 0;
            z80_set_pair(&flat->cpu, Z80_BC, way ? 0x0001 : 0x0102);
            least = earlier(least, flat_z80_step(flat));
            most = later(most, flat->cpu.cycle);
        }
        if (least != (Cycle)form.cycles || most != (Cycle)form.most_cycles) {
            fail_msg("%s (%02X %02X %02X) is listed as %d/%d", form.mnemonic, opcode.index,
                     opcode.page, opcode.code, form.most_cycles, form.cycles);
        }
        count++;
    }
    assert_int_equal(count, 252 + 256 + 78 + 2 * (85 + 256));
}

TEST(every_opcode_comes_back_from_the_disassembler)
{
    Kit8Buffer all = {0};
    for (size_t i = 0; i < COUNT_OF(pages) * 256; i++) {
        uint8_t bytes[6];
        spell((Z80Opcode){pages[i / 256].index, pages[i / 256].page, (uint8_t)i}, bytes);
        kit8_buffer_add(&all, bytes, sizeof bytes);
    }
    assert_round_trip("z80", all.data, all.size, 0);
    kit8_buffer_free(&all);
}

TEST(any_bytes_come_back_from_the_disassembler)
{
    static uint8_t bytes[0x10000];
    uint64_t seed = 2;
    random_fill(&seed, bytes, sizeof bytes);
    assert_round_trip("lc80", bytes, sizeof bytes, 0);
    for (int round = 0; round < 300; round++) { /* cut off anywhere, and at both ends of memory */
        const size_t size = random_below(&seed, 12);
        random_fill(&seed, bytes, size);
        bytes[random_below(&seed, 12)] = (uint8_t) "\xDD\xED\xCB\x18"[round % 4];
        assert_round_trip("z80", bytes, size, round % 3 || size == 0 ? 0 : (int)(0x10000 - size));
    }
}

TEST(the_disassembly_names_what_it_can)
{
    const Kit8Setup setup = kit8_setup(kit8_find_machine("lc80", NULL));
    memory_put("x.bin", "\xCD\x5A\x08\x18\xFB\xED\x4C", 7);
    Kit8Program *program = kit8_program_read(&memory_host, "x.bin", &setup, KIT8_OWN_ADDRESS, NULL);
    Kit8Buffer text = {0};
    assert_true(kit8_disassemble(program, &(Kit8AsmOptions){.setup = &setup}, &text, NULL));
    assert_string_equal(kit8_buffer_text(&text),
                        "DAK1    EQU  085AH\n\n"
                        "        ORG  2000H\n"
                        "L2000:  CALL DAK1                 ; 2000  CD 5A 08\n"
                        "        JR   L2000                ; 2003  18 FB\n"
                        "        DB   0EDH,4CH             ; 2005  ED 4C  acts as NEG\n");
    kit8_buffer_free(&text);
    kit8_program_free(program);
}

RUN_TESTS(CASE(u880_mnemonics), CASE(habits_of_other_assemblers),
          CASE(wrong_instructions_are_explained), CASE(the_listed_cycles_are_those_of_the_cpu),
          CASE(every_opcode_comes_back_from_the_disassembler),
          CASE(any_bytes_come_back_from_the_disassembler), CASE(the_disassembly_names_what_it_can))
