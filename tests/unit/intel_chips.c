/* The 8253 and the 8255, against their data sheets' waveforms. */
#include <string.h>

#include "chips/i8253.h"
#include "chips/i8255.h"
#include "support/support.h"

static I8253 programmed(int mode, bool bcd, unsigned count)
{
    I8253 timer = {0};
    i8253_set_gate(&timer.counters[0], true);
    i8253_write(&timer, I8253_CONTROL, (uint8_t)(0x30 | mode << 1 | bcd));
    i8253_write(&timer, 0, (uint8_t)count);
    i8253_write(&timer, 0, (uint8_t)(count >> 8));
    return timer;
}

static unsigned count_in(I8253 *timer)
{
    const unsigned low = i8253_read(timer, 0);
    return low | (unsigned)i8253_read(timer, 0) << 8;
}

/* In `script` H and L are a pulse and OUT after it; / and \ move the gate; a digit is a count. */
static void check_wave(int mode, unsigned count, const char *script)
{
    I8253 timer = programmed(mode, false, count);
    char seen[64] = "";
    for (size_t i = 0; script[i]; i++) {
        seen[i] = script[i];
        if (strchr("/\\", script[i])) {
            i8253_set_gate(&timer.counters[0], script[i] == '/');
        } else if (is_digit(script[i])) {
            i8253_write(&timer, 0, (uint8_t)(script[i] - '0'));
            i8253_write(&timer, 0, 0);
        } else {
            i8253_count(&timer.counters[0], 1);
            seen[i] = timer.counters[0].out ? 'H' : 'L';
        }
    }
    assert_string_equal(seen, script);
}

TEST(each_mode_makes_its_wave)
{
    check_wave(0, 3, "LLLHHH2LLHH");
    check_wave(0, 3, "LL\\LLL/LH");
    check_wave(1, 3, "HH\\/LLLHH\\/LL\\/LLLH");
    check_wave(2, 3, "HHLHHLH4HLHHHLH");
    check_wave(2, 3, "HHL\\HH/HHLH");
    check_wave(3, 5, "HHHLLHHHLL");
    check_wave(3, 4, "H6HLLLHHHL");
    check_wave(4, 2, "HHLHHH2HHLH");
    check_wave(5, 2, "HHH\\/HHLHH");
    check_wave(6, 2, "HLHL");
}

TEST(counts_are_read_running_latched_and_in_decimal)
{
    I8253 timer = programmed(0, false, 0x1234);
    i8253_count(&timer.counters[0], 0x35);
    i8253_write(&timer, I8253_CONTROL, 0);
    i8253_count(&timer.counters[0], 0x1201);
    i8253_write(&timer, I8253_CONTROL, 0);
    assert_int_equal(count_in(&timer), 0x1200);
    assert_int_equal(count_in(&timer), 0xFFFF);

    timer = programmed(0, true, 0x0100);
    i8253_count(&timer.counters[0], 2);
    assert_int_equal(count_in(&timer), 0x0099);
    i8253_count(&timer.counters[0], 100);
    assert_int_equal(count_in(&timer), 0x9999);

    timer = programmed(3, false, 7);
    static const unsigned counts[] = {7, 6, 4, 2, 7, 4, 2, 7};
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        i8253_count(&timer.counters[0], 1);
        assert_int_equal(count_in(&timer), counts[i]);
    }
}

TEST(many_pulses_at_once_do_what_they_do_one_by_one)
{
    uint64_t seed = 1;
    I8253 slow = {0};
    I8253 fast = {0};
    for (int step = 0; step < 20000; step++) {
        const uint32_t action = random_below(&seed, 8);
        const uint8_t byte = (uint8_t)random_below(&seed, action == 0 ? 0x40 : 12);
        for (I8253 *timer = &slow; timer; timer = timer == &slow ? &fast : NULL) {
            if (action < 4) {
                i8253_write(timer, action == 0 ? I8253_CONTROL : 0, byte);
            } else if (action == 4) {
                i8253_set_gate(&timer->counters[0], byte > 2);
            }
        }
        const uint32_t pulses = random_below(&seed, 200);
        const uint64_t quiet = i8253_pulses_to_change(&fast.counters[0]) - 1;
        const I8253Edges edges = i8253_count(&fast.counters[0], pulses);
        I8253Edges counted = {0, 0};
        for (uint32_t pulse = 0; pulse < pulses; pulse++) {
            const I8253Edges one = i8253_count(&slow.counters[0], 1);
            assert_true(pulse >= quiet || one.rising + one.falling == 0);
            counted = (I8253Edges){counted.rising + one.rising, counted.falling + one.falling};
        }
        assert_memory_equal(&edges, &counted, sizeof edges);
        assert_int_equal(fast.counters[0].out, slow.counters[0].out);
        assert_int_equal(i8253_read(&fast, 0), i8253_read(&slow, 0));
    }
}

TEST(a_port_reads_its_latch_where_it_is_an_output)
{
    I8255 ppi;
    i8255_reset(&ppi);
    i8255_write(&ppi, I8255_A, 0x12);
    assert_int_equal(i8255_read(&ppi, I8255_A, 0x5A), 0x5A);
    i8255_write(&ppi, I8255_CONTROL, 0x88);
    assert_int_equal(i8255_read(&ppi, I8255_A, 0x5A), 0x00);
    i8255_write(&ppi, I8255_C, 0xF1);
    i8255_write(&ppi, I8255_CONTROL, 0x05);
    i8255_write(&ppi, I8255_CONTROL, 0x00);
    assert_int_equal(i8255_read(&ppi, I8255_C, 0x5A), 0x54);
}

RUN_TESTS(CASE(each_mode_makes_its_wave), CASE(counts_are_read_running_latched_and_in_decimal),
          CASE(many_pulses_at_once_do_what_they_do_one_by_one),
          CASE(a_port_reads_its_latch_where_it_is_an_output))
