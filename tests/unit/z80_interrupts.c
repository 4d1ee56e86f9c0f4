/* What the per-instruction vectors cannot show: reset, interrupts, prefixes and wait states. */
#include <string.h>

#include "support/flat_z80.h"
#include "support/support.h"

#define PROGRAM(...)                                                                               \
    with_program((const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

/* At 0100, with interrupts on in IM 1. NOPs follow it. */
static FlatZ80 *with_program(const uint8_t *bytes, size_t size)
{
    FlatZ80 *flat = flat_z80_new();
    memcpy(&flat->memory[0x100], bytes, size);
    flat->cpu.pc = 0x100;
    flat->cpu.sp = 0x8000;
    flat->cpu.iff1 = flat->cpu.iff2 = true;
    flat->cpu.im = 1;
    return flat;
}

static void assert_access(const FlatZ80 *flat, size_t index, BusKind kind, Cycle offset,
                          uint16_t address)
{
    assert_int_equal(flat->accesses[index].kind, kind);
    assert_int_equal(flat->accesses[index].cycle - flat->accesses[0].cycle, offset);
    assert_int_equal(flat->accesses[index].address, address);
}

/* Where the program was when the first interrupt was taken. */
static uint16_t interrupted_at(FlatZ80 *flat)
{
    for (int step = 0; step < 20 && flat->cpu.pc != 0x38 && flat->cpu.pc != 0x66; step++) {
        flat_z80_step(flat);
    }
    return flat->cpu.pc < 0x100 ? word_at(&flat->memory[flat->cpu.sp]) : 0;
}

TEST(reset_keeps_the_other_registers)
{
    FlatZ80 *flat = PROGRAM(0x76);
    assert_int_equal(z80_pair(&flat->cpu, Z80_IX), 0xFFFF);
    flat->cpu.i = 5;
    flat_z80_step(flat);
    z80_reset(&flat->cpu);
    assert_int_equal(flat->cpu.pc | flat->cpu.i | z80_r(&flat->cpu) | flat->cpu.im, 0);
    assert_false(flat->cpu.iff1 || flat->cpu.iff2 || flat->cpu.halted);
    assert_int_equal(flat->cpu.sp, 0x8000);
}

TEST(nmi_takes_11_t_and_keeps_iff2)
{
    FlatZ80 *flat = PROGRAM(0x37);
    flat->nmi_at = flat->int_from = 0;
    flat_z80_step(flat);
    assert_int_equal(flat_z80_step(flat), 11);
    assert_access(flat, 0, FETCH, 0, 0x101);
    assert_access(flat, 1, WRITE, 5, 0x7FFF);
    assert_access(flat, 2, WRITE, 8, 0x7FFE);
    assert_true(flat->cpu.pc == 0x66 && flat->cpu.wz == 0x66 && flat->cpu.q == 0 &&
                z80_r(&flat->cpu) == 2);
    assert_true(!flat->cpu.iff1 && flat->cpu.iff2);
}

TEST(one_instruction_runs_between_two_nmis)
{
    FlatZ80 *flat = PROGRAM(0x00);
    flat->nmi_at = 0;
    flat_z80_step(flat);
    flat_z80_step(flat);
    flat->nmi_at = 6;
    assert_int_equal(flat_z80_step(flat), 4);
    assert_int_equal(flat_z80_step(flat), 11);
    assert_int_equal(word_at(&flat->memory[flat->cpu.sp]), 0x67);
}

TEST(im_2_pushes_before_it_reads_an_odd_vector)
{
    FlatZ80 *flat = PROGRAM(0xED, 0x5E);
    flat->cpu.i = 0x7F;
    flat->vector = 0xFD;
    flat->memory[0x7FFD] = 0x34;
    flat->int_from = 0;
    flat_z80_step(flat);
    assert_int_equal(flat_z80_step(flat), 19);
    assert_access(flat, 0, ACKNOWLEDGE, 0, 0x102);
    assert_access(flat, 1, WRITE, 7, 0x7FFF);
    assert_access(flat, 3, READ, 13, 0x7FFD);
    assert_access(flat, 4, READ, 16, 0x7FFE);
    assert_int_equal(flat->cpu.pc, 0x0234);
    assert_false(flat->cpu.iff1 || flat->cpu.iff2);
}

TEST(im_0_runs_the_byte_on_the_bus_and_leaves_pc)
{
    static const struct {
        uint8_t vector;
        unsigned cycles;
        uint16_t pc;
    } cases[] = {
        {0xFF, 13, 0x38}, {0xCF, 13, 0x08}, {0xCD, 19, 0x2121}, {0x3C, 6, 0x102}, {0x3E, 9, 0x102}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        FlatZ80 *flat = PROGRAM(0xED, 0x46, 0x21);
        flat->vector = cases[i].vector;
        flat->int_from = 0;
        flat_z80_step(flat);
        assert_int_equal(flat_z80_step(flat), cases[i].cycles);
        assert_int_equal(flat->cpu.pc, cases[i].pc);
        assert_true(flat->cpu.sp == 0x8000 || word_at(&flat->memory[0x7FFE]) == 0x102);
    }
}

TEST(int_is_looked_at_in_the_last_t)
{
    static const struct {
        Cycle from, until;
        uint16_t at;
    } cases[] = {
        {3, KIT8_NEVER, 0x101}, {4, KIT8_NEVER, 0x102}, {3, 4, 0x101}, {0, 3, 0}, {4, 7, 0},
        {7, 8, 0x102}};
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        FlatZ80 *flat = PROGRAM(0x00);
        flat->int_from = cases[i / 2].from;
        flat->int_until = cases[i / 2].until;
        if (i % 2) { /* in one run as well as step by step */
            flat_z80_run(flat, 40);
        }
        assert_int_equal(i % 2 ? word_at(&flat->memory[0x7FFE]) : interrupted_at(flat),
                         cases[i / 2].at);
    }
}

TEST(ei_di_and_prefixes_hold_interrupts_off)
{
    FlatZ80 *flat = PROGRAM(0xFB, 0xFB, 0xFB, 0x00);
    flat->int_from = 0;
    assert_int_equal(interrupted_at(flat), 0x104);
    flat = PROGRAM(0xFB, 0xFB);
    flat->nmi_at = 0;
    assert_int_equal(interrupted_at(flat), 0x101);
    flat = PROGRAM(0xF3);
    flat->int_from = 0;
    assert_int_equal(interrupted_at(flat), 0);

    flat = PROGRAM(0xDD, 0xFD, 0xDD, 0xFD, 0x21, 0x34, 0x12);
    flat->nmi_at = 0;
    assert_int_equal(interrupted_at(flat), 0x107);
    assert_int_equal(z80_pair(&flat->cpu, Z80_IY), 0x1234);
    assert_int_equal(z80_pair(&flat->cpu, Z80_IX), 0xFFFF);
    assert_int_equal(flat->cpu.cycle, 3 * 4 + 14 + 11);
}

TEST(endless_prefixes_do_not_hang)
{
    FlatZ80 *flat = flat_z80_new();
    memset(flat->memory, 0xDD, sizeof flat->memory);
    flat_z80_run(flat, 1000000);
    assert_int_equal(flat->cpu.cycle, 1000000);
}

TEST(retn_holds_int_off_only_if_it_changes_iff1)
{
    for (int was_enabled = 0; was_enabled < 2; was_enabled++) {
        FlatZ80 *flat = PROGRAM(0xED, 0x4D);
        flat->memory[0x8001] = 0x02;
        flat->cpu.iff1 = was_enabled;
        flat->int_from = 0;
        assert_int_equal(interrupted_at(flat), was_enabled ? 0x200 : 0x201);
        assert_int_equal(flat->retis, 1);
    }
    FlatZ80 *flat = PROGRAM(0xED, 0x5D);
    flat_z80_step(flat);
    assert_int_equal(flat->retis, 0);
}

TEST(halt_counts_r_and_wakes_on_a_fetch_boundary)
{
    FlatZ80 *flat = PROGRAM(0x76);
    flat->int_from = 1001;
    flat_z80_run(flat, 1005);
    assert_int_equal(flat->cpu.cycle, 1004 + 13);
    assert_int_equal(z80_r(&flat->cpu), (1004 / 4 + 1) & 0x7F);
    assert_int_equal(word_at(&flat->memory[0x7FFE]), 0x101);
    assert_false(flat->cpu.halted);
}

TEST(ld_a_i_loses_its_flag_to_int_but_not_to_nmi)
{
    for (int is_nmi = 0; is_nmi < 2; is_nmi++) {
        FlatZ80 *flat = PROGRAM(0xED, 0x57);
        *(is_nmi ? &flat->nmi_at : &flat->int_from) = 0;
        assert_int_equal(interrupted_at(flat), 0x102);
        assert_int_equal(flat->cpu.reg[Z80_F] & Z80_PF, is_nmi ? Z80_PF : 0);
    }
}

TEST(a_block_instruction_is_interrupted_between_passes)
{
    FlatZ80 *flat = PROGRAM(0xED, 0xB0);
    z80_set_pair(&flat->cpu, Z80_BC, 10);
    flat->int_from = 30;
    assert_int_equal(interrupted_at(flat), 0x100);
    assert_int_equal(z80_pair(&flat->cpu, Z80_BC), 8);
}

TEST(wait_states_move_the_later_accesses)
{
    FlatZ80 *flat = PROGRAM(0x34);
    flat->waits = 2;
    assert_int_equal(flat_z80_step(flat), 11 + 3 * 2);
    assert_access(flat, 1, READ, 6, 0xFFFF);
    assert_access(flat, 2, WRITE, 12, 0xFFFF);
}

RUN_TESTS(CASE(reset_keeps_the_other_registers), CASE(nmi_takes_11_t_and_keeps_iff2),
          CASE(one_instruction_runs_between_two_nmis),
          CASE(im_2_pushes_before_it_reads_an_odd_vector),
          CASE(im_0_runs_the_byte_on_the_bus_and_leaves_pc), CASE(int_is_looked_at_in_the_last_t),
          CASE(ei_di_and_prefixes_hold_interrupts_off), CASE(endless_prefixes_do_not_hang),
          CASE(retn_holds_int_off_only_if_it_changes_iff1),
          CASE(halt_counts_r_and_wakes_on_a_fetch_boundary),
          CASE(ld_a_i_loses_its_flag_to_int_but_not_to_nmi),
          CASE(a_block_instruction_is_interrupted_between_passes),
          CASE(wait_states_move_the_later_accesses))
