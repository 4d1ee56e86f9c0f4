/* What the 6502's vectors cannot show: when interrupts are taken, reset, and jamming. */
#include <string.h>

#include "support/flat_6502.h"
#include "support/support.h"

enum { START = 0x2F0, NMI_HANDLER = 0x5000, IRQ_HANDLER = 0x6000, NOP = 0xEA };

#define FROM(cycle)                                                                                \
    {                                                                                              \
        cycle, KIT8_NEVER                                                                          \
    }
#define ONLY_IN(cycle)                                                                             \
    {                                                                                              \
        cycle, (cycle) + 1                                                                         \
    }
#define NO_PULSE                                                                                   \
    {                                                                                              \
        0, 0                                                                                       \
    }

static Flat6502 *with_program(const char *bytes, uint8_t p)
{
    Flat6502 *flat = flat_6502_new(START);
    memset(flat->memory, NOP, sizeof flat->memory);
    memcpy(&flat->memory[START], bytes, strlen(bytes));
    flat->memory[START] = (uint8_t)(bytes[0] == '0' ? 0 : bytes[0]); /* BRK */
    put_word(&flat->memory[M6502_NMI_VECTOR], NMI_HANDLER);
    put_word(&flat->memory[M6502_IRQ_VECTOR], IRQ_HANDLER);
    memcpy(&flat->memory[0x1FE], "\x20\x00", 2); /* for PLP and RTI, which then goes to 0400 */
    flat->memory[0x100] = 0x04;
    m6502_set_p(&flat->cpu.reg, p);
    return flat;
}

/* Cycles count from 0. `pushed_pc` is 0 if no handler is entered. */
static const struct {
    const char *what;
    const char *program;
    uint8_t p;
    PinPulse irq;
    PinPulse nmi;
    uint16_t handler;
    uint16_t pushed_pc;
    uint8_t pushed_p;
} cases[] = {
    {"IRQ in the last cycle but one", "\xA5\x10", 0, ONLY_IN(1), NO_PULSE, IRQ_HANDLER, START + 2,
     0xA0},
    {"IRQ in the last cycle", "\xA5\x10", 0, FROM(2), NO_PULSE, IRQ_HANDLER, START + 3, 0xA0},
    {"IRQ is not remembered", "\xA5\x10", 0, ONLY_IN(2), NO_PULSE, 0, 0, 0},
    {"IRQ is masked", "\xEA", M6502_IF, FROM(0), NO_PULSE, 0, 0, 0},
    {"NMI is remembered", "\xA5\x10", M6502_IF, NO_PULSE, ONLY_IN(2), NMI_HANDLER, START + 3, 0xA4},
    {"NMI goes first", "\xEA", 0, FROM(0), FROM(0), NMI_HANDLER, START + 1, 0x20},
    {"one instruction after CLI", "\x58", M6502_IF, FROM(0), NO_PULSE, IRQ_HANDLER, START + 2,
     0x20},
    {"straight after SEI", "\x78", 0, FROM(0), NO_PULSE, IRQ_HANDLER, START + 1, 0x24},
    {"CLI, SEI lets one in", "\x58\x78", M6502_IF, FROM(0), NO_PULSE, IRQ_HANDLER, START + 2, 0x24},
    {"one instruction after PLP", "\x28", M6502_IF, FROM(0), NO_PULSE, IRQ_HANDLER, START + 2,
     0x20},
    {"at once after RTI", "\x40", M6502_IF, FROM(0), NO_PULSE, IRQ_HANDLER, 0x400, 0x20},
    {"cycle 1 of a near branch", "\xD0\x02", 0, ONLY_IN(0), NO_PULSE, IRQ_HANDLER, START + 4, 0x20},
    {"cycle 2 of a near branch", "\xD0\x02", 0, FROM(1), NO_PULSE, IRQ_HANDLER, START + 5, 0x20},
    {"NMI in cycle 2 of it", "\xD0\x02", 0, NO_PULSE, ONLY_IN(1), NMI_HANDLER, START + 5, 0x20},
    {"cycle 1 of a far branch", "\xD0\x20", 0, ONLY_IN(0), NO_PULSE, IRQ_HANDLER, START + 0x22,
     0x20},
    {"cycle 2 of a far branch", "\xD0\x20", 0, ONLY_IN(1), NO_PULSE, 0, 0, 0},
    {"cycle 3 of a far branch", "\xD0\x20", 0, ONLY_IN(2), NO_PULSE, IRQ_HANDLER, START + 0x22,
     0x20},
    {"NMI in cycle 4 of BRK", "0", 0, NO_PULSE, ONLY_IN(3), NMI_HANDLER, START + 2, 0x30},
    {"NMI in cycle 4 of IRQ", "\xEA", 0, FROM(0), ONLY_IN(5), NMI_HANDLER, START + 1, 0x20},
    {"NMI from cycle 5 of BRK", "0", 0, NO_PULSE, FROM(4), NMI_HANDLER, IRQ_HANDLER + 1, 0x24},
    {"NMI in cycle 7 of BRK", "0", 0, NO_PULSE, ONLY_IN(6), NMI_HANDLER, IRQ_HANDLER + 1, 0x24},
    {"NMI over before cycle 7", "0", 0, NO_PULSE, {4, 6}, IRQ_HANDLER, START + 2, 0x30},
};

TEST(interrupts_are_taken_in_the_right_cycle)
{
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        Flat6502 *flat = with_program(cases[i / 2].program, cases[i / 2].p);
        flat->irq = cases[i / 2].irq;
        flat->nmi = cases[i / 2].nmi;
        while (flat->cpu.reg.cycle < 40) { /* step by step, and in one run */
            flat_6502_run(flat, i % 2 ? 40 : flat->cpu.reg.cycle + 1);
        }
        const M6502Registers *reg = &flat->cpu.reg;
        const uint8_t *stack = &flat->memory[0x100];
        const uint16_t handler = reg->pc < NMI_HANDLER ? 0 : reg->pc & 0xFF00;
        const unsigned pushed_pc =
            handler ? stack[(reg->s + 3) & 0xFF] << 8 | stack[(reg->s + 2) & 0xFF] : 0;
        const uint8_t pushed_p = handler ? stack[(reg->s + 1) & 0xFF] : 0;
        if (handler != cases[i / 2].handler || pushed_pc != cases[i / 2].pushed_pc ||
            pushed_p != cases[i / 2].pushed_p) {
            fail_msg("%s: went to %04X from %04X with P = %02X", cases[i / 2].what, handler,
                     pushed_pc, pushed_p);
        }
    }
}

TEST(the_sequences_have_their_seven_cycles)
{
    static const uint16_t addresses[2][7] = {
        {START + 1, START + 1, 0x1FD, 0x1FC, 0x1FB, 0xFFFE, 0xFFFF},
        {START + 1, START + 1, 0x1FD, 0x1FC, 0x1FB, 0xFFFC, 0xFFFD}};
    for (int resets = 0; resets < 2; resets++) {
        Flat6502 *flat = with_program("\xF8", 0);
        flat->irq = (PinPulse)FROM(0);
        flat_6502_step(flat);
        if (resets) {
            m6502_reset(&flat->cpu);
        }
        assert_int_equal(flat_6502_step(flat), 7);
        for (size_t i = 0; i < 7; i++) {
            assert_int_equal(flat->cycles[2 + i].address, addresses[resets][i]);
            assert_int_equal(flat->cycles[2 + i].writes, !resets && i >= 2 && i <= 4);
        }
        assert_int_equal(m6502_p(&flat->cpu.reg), M6502_UF | M6502_DF | M6502_IF);
        assert_int_equal(flat->cpu.reg.s, 0xFA);
    }
}

TEST(twelve_opcodes_jam_until_reset)
{
    int jams = 0;
    for (int code = 1; code <= 0xFF; code++) {
        Flat6502 *flat = with_program("\xEA", 0);
        flat->memory[START] = (uint8_t)code;
        flat_6502_step(flat);
        if (flat->cpu.jammed) {
            jams++;
            assert_int_equal(code & 0x0F, 2);
            flat->irq = flat->nmi = (PinPulse)FROM(10);
            flat->next_pins = flat->cpu.pins_change = 0;
            flat_6502_run(flat, 1000);
            assert_int_equal(flat->cpu.reg.pc, START);
            m6502_reset(&flat->cpu);
            flat_6502_step(flat);
            assert_int_equal(flat->cpu.reg.pc, 0xEAEA);
        }
    }
    assert_int_equal(jams, 12);
}

RUN_TESTS(CASE(interrupts_are_taken_in_the_right_cycle),
          CASE(the_sequences_have_their_seven_cycles), CASE(twelve_opcodes_jam_until_reset))
