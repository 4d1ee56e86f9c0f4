/* The PIO, the CTC and the daisy chain. */
#include "chips/z80_ctc.h"
#include "chips/z80_pio.h"
#include "support/support.h"

static void control(Z80Pio *pio, int port, const char *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        z80_pio_write_control(pio, port, (uint8_t)bytes[i]);
    }
}

#define CONTROL(pio, port, bytes) control(pio, port, bytes, sizeof(bytes) - 1)

static void strobe(Z80Pio *pio, int port)
{
    z80_pio_set_strobe(pio, port, false);
    z80_pio_set_strobe(pio, port, true);
}

/* The vector that the PIO gives now, or FF. It is then served to its end. */
static uint8_t serve(Z80Pio *pio)
{
    const Z80Chain chain = {{&pio->ports[PIO_A].interrupt, &pio->ports[PIO_B].interrupt}};
    const uint8_t vector = z80_chain_acknowledge(&chain);
    z80_chain_reti(&chain);
    return vector;
}

TEST(pio_mode_0_shakes_hands)
{
    Z80Pio pio;
    z80_pio_power_on(&pio);
    z80_pio_write_data(&pio, PIO_B, 0x5A);
    assert_int_equal(z80_pio_pins(&pio, PIO_B), 0xFF);
    CONTROL(&pio, PIO_B, "\x10\x0F");
    assert_int_equal(z80_pio_pins(&pio, PIO_B), 0x5A);
    assert_false(pio.ports[PIO_B].ready);
    z80_pio_write_data(&pio, PIO_B, 0x33);
    assert_true(pio.ports[PIO_B].ready);
    assert_int_equal(z80_pio_read_data(&pio, PIO_B), 0x33);
    strobe(&pio, PIO_B);
    assert_false(pio.ports[PIO_B].ready);
    assert_int_equal(serve(&pio), 0xFF); /* a vector does not turn interrupts on */
    CONTROL(&pio, PIO_B, "\x83");
    assert_int_equal(serve(&pio), 0x10);
    assert_int_equal(serve(&pio), 0xFF);
}

TEST(pio_mode_1_latches_while_the_strobe_is_low)
{
    Z80Pio pio;
    z80_pio_power_on(&pio);
    CONTROL(&pio, PIO_A, "\x20\x4F\x83");
    z80_pio_set_strobe(&pio, PIO_A, false);
    z80_pio_set_outside(&pio, PIO_A, 0x12);
    assert_int_equal(z80_pio_read_data(&pio, PIO_A), 0x12);
    assert_true(pio.ports[PIO_A].ready);
    z80_pio_set_strobe(&pio, PIO_A, true);
    z80_pio_set_outside(&pio, PIO_A, 0x34);
    assert_false(pio.ports[PIO_A].ready);
    assert_int_equal(z80_pio_read_data(&pio, PIO_A), 0x12);
    CONTROL(&pio, PIO_A, "\x97\xFF"); /* "mask follows" clears the request in any mode */
    assert_int_equal(serve(&pio), 0xFF);
}

TEST(pio_mode_2_goes_out_by_a_and_in_by_b)
{
    Z80Pio pio;
    z80_pio_power_on(&pio);
    CONTROL(&pio, PIO_A, "\x20\x8F\x83");
    CONTROL(&pio, PIO_B, "\x22\xCF\xFF\x83");
    z80_pio_write_data(&pio, PIO_A, 0x5A);
    assert_true(pio.ports[PIO_A].ready);
    assert_int_equal(z80_pio_driven(&pio, PIO_A), 0);
    z80_pio_set_strobe(&pio, PIO_A, false);
    assert_int_equal(z80_pio_pins(&pio, PIO_A), 0x5A);
    z80_pio_set_strobe(&pio, PIO_A, true);
    assert_false(pio.ports[PIO_A].ready);
    assert_int_equal(serve(&pio), 0x20);

    z80_pio_set_outside(&pio, PIO_A, 0xC3);
    strobe(&pio, PIO_B);
    z80_pio_set_outside(&pio, PIO_A, 0);
    assert_int_equal(serve(&pio), 0x22);
    assert_false(pio.ports[PIO_B].ready);
    assert_int_equal(z80_pio_read_data(&pio, PIO_A), 0xC3);
    assert_true(pio.ports[PIO_B].ready);
}

TEST(pio_mode_3_interrupts_when_its_condition_turns_true)
{
    static const struct {
        char word;
        const char *requests; /* as the two watched pins go 00, 01, 11, 10, 00 */
    } cases[] = {{'\x97', "x..x."}, {'\xB7', ".x..."}, {'\xD7', "x...x"}, {'\xF7', "..x.."}};
    static const uint8_t pins[] = {0, 1, 3, 2, 0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Z80Pio pio;
        z80_pio_power_on(&pio);
        z80_pio_set_outside(&pio, PIO_A, 0);
        control(&pio, PIO_A, (char[]){0x40, '\xCF', '\xFF', cases[i].word, '\xFC'}, 5);
        for (size_t step = 0; step < COUNT_OF(pins); step++) {
            z80_pio_set_outside(&pio, PIO_A, pins[step]);
            strobe(&pio, PIO_A);
            assert_int_equal(serve(&pio), cases[i].requests[step] == 'x' ? 0x40 : 0xFF);
        }
    }
}

TEST(pio_mode_3_mixes_directions_and_watches_outputs)
{
    Z80Pio pio;
    z80_pio_power_on(&pio);
    CONTROL(&pio, PIO_A, "\x40\xCF\xF0\xB7\xFE");
    z80_pio_set_outside(&pio, PIO_A, 0x9F);
    assert_int_equal(serve(&pio), 0xFF);
    z80_pio_write_data(&pio, PIO_A, 0x65);
    assert_int_equal(z80_pio_read_data(&pio, PIO_A), 0x95);
    assert_false(pio.ports[PIO_A].ready);
    CONTROL(&pio, PIO_A, "\xCF"); /* no request while the directions are due */
    assert_int_equal(serve(&pio), 0xFF);
    CONTROL(&pio, PIO_A, "\xF0");
    assert_int_equal(serve(&pio), 0x40);

    z80_pio_reset(&pio);
    assert_int_equal(z80_pio_driven(&pio, PIO_A), 0);
    assert_int_equal(pio.ports[PIO_A].interrupt.vector, 0x40);
}

static Z80Ctc started(int channel, uint8_t word, uint8_t constant)
{
    Z80Ctc ctc;
    z80_ctc_power_on(&ctc);
    z80_ctc_write(&ctc, 0, 0x56, 80);
    z80_ctc_write(&ctc, channel, word, 90);
    z80_ctc_write(&ctc, channel, constant, 98); /* so the timer starts at 100 */
    return ctc;
}

TEST(ctc_times_to_the_cycle)
{
    Z80Ctc ctc = started(2, 0x85, 4);
    assert_int_equal(z80_ctc_read(&ctc, 2, 99), 4);
    assert_int_equal(z80_ctc_read(&ctc, 2, 115), 4);
    assert_int_equal(z80_ctc_read(&ctc, 2, 116), 3);
    assert_int_equal(z80_ctc_read(&ctc, 2, 163), 1);
    assert_int_equal(z80_ctc_catch_up(&ctc, 163), 164);
    assert_false(ctc.channels[2].interrupt.pending);
    assert_int_equal(z80_ctc_read(&ctc, 2, 164), 4);
    assert_true(ctc.channels[2].interrupt.pending);
    assert_int_equal(ctc.channels[2].interrupt.vector, 0x54);
    z80_ctc_catch_up(&ctc, 100 + 64 * 1000);
    assert_int_equal(ctc.channels[2].zeros, 1000);

    ctc = started(0, 0xA5, 0);
    assert_int_equal(z80_ctc_read(&ctc, 0, 100), 0);
    assert_int_equal(z80_ctc_catch_up(&ctc, 100), 100 + 256 * 256);
}

TEST(ctc_takes_a_new_constant_at_the_next_zero_unless_stopped)
{
    Z80Ctc ctc = started(0, 0x85, 4);
    z80_ctc_write(&ctc, 0, 0x85, 110);
    z80_ctc_write(&ctc, 0, 10, 120);
    assert_int_equal(z80_ctc_read(&ctc, 0, 120), 3);
    assert_int_equal(z80_ctc_catch_up(&ctc, 120), 164);
    assert_int_equal(z80_ctc_catch_up(&ctc, 164), 164 + 160);

    z80_ctc_write(&ctc, 0, 0x07, 200);
    assert_false(ctc.channels[0].interrupt.pending);
    assert_int_equal(z80_ctc_read(&ctc, 0, 5000), 8);
    z80_ctc_write(&ctc, 0, 2, 5000);
    assert_int_equal(z80_ctc_read(&ctc, 0, 5018), 1);
    z80_ctc_reset(&ctc, 5020);
    assert_int_equal(z80_ctc_read(&ctc, 0, 9000), 1);
}

TEST(ctc_counts_edges_and_waits_for_a_trigger)
{
    Z80Ctc ctc = started(1, 0xC5, 2);
    z80_ctc_set_trigger(&ctc, 1, false, 200);
    z80_ctc_set_trigger(&ctc, 1, true, 210);
    assert_int_equal(z80_ctc_read(&ctc, 1, 9000), 1);
    z80_ctc_write(&ctc, 1, 0xD1, 9010); /* changing the edge is an edge */
    assert_true(ctc.channels[1].interrupt.pending);
    assert_int_equal(z80_ctc_read(&ctc, 1, 9020), 2);

    ctc = started(3, 0x9D, 2);
    z80_ctc_set_trigger(&ctc, 3, false, 500);
    assert_true(z80_ctc_catch_up(&ctc, 900) == KIT8_NEVER);
    z80_ctc_set_trigger(&ctc, 3, true, 1000);
    assert_int_equal(z80_ctc_catch_up(&ctc, 1000), 1000 + 2 + 32);
}

TEST(chain_nests_by_priority)
{
    Z80Source sources[3] = {
        {0x10, true, false, false}, {0x20, true, true, false}, {0x30, true, true, false}};
    const Z80Chain chain = {{&sources[0], &sources[1], &sources[2]}};
    assert_int_equal(z80_chain_acknowledge(&chain), 0x20);
    sources[1].pending = true;
    assert_false(z80_chain_requests(&chain));
    sources[0].pending = true;
    assert_int_equal(z80_chain_acknowledge(&chain), 0x10);
    z80_chain_reti(&chain);
    assert_false(z80_chain_requests(&chain));
    sources[0].pending = true; /* which does not take the RETI from the one in service */
    z80_chain_reti(&chain);
    for (uint8_t vector = 0x10; vector <= 0x30; vector += 0x10) {
        assert_int_equal(z80_chain_acknowledge(&chain), vector);
        z80_chain_reti(&chain);
    }
    assert_false(z80_chain_requests(&chain));
}

RUN_TESTS(CASE(pio_mode_0_shakes_hands), CASE(pio_mode_1_latches_while_the_strobe_is_low),
          CASE(pio_mode_2_goes_out_by_a_and_in_by_b),
          CASE(pio_mode_3_interrupts_when_its_condition_turns_true),
          CASE(pio_mode_3_mixes_directions_and_watches_outputs), CASE(ctc_times_to_the_cycle),
          CASE(ctc_takes_a_new_constant_at_the_next_zero_unless_stopped),
          CASE(ctc_counts_edges_and_waits_for_a_trigger), CASE(chain_nests_by_priority))
