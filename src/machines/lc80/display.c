/* What the six digits show. They have no latch, so it all comes from the log of their lines. */
#include "machines/lc80/lc80.h"

/* For scenarios, a segment is lit if it was on for 2 % of the last 40 ms. */
enum { WINDOW = LC80_CLOCK_HZ / 25 };
static const double least_duty = 0.02;

/* The port bit of segments a to g and the point. */
static const uint8_t port_bits[8] = {2, 0, 5, 7, 6, 1, 3, 4};

uint8_t lc80_display_byte(uint8_t segments)
{
    unsigned byte = 0;
    for (int segment = 0; segment < 8; segment++) {
        byte |= (segments >> segment & 1U) << port_bits[segment];
    }
    return (uint8_t)byte;
}

static DutyLamps digit_lamps(int from_left)
{
    return (DutyLamps){.common =
                           (uint16_t)(1U << (LC80_LIGHT_DIGITS + DISPLAY_DIGITS - 1 - from_left)),
                       .is_multiplexed = true};
}

void lc80_digits(Unit *unit, uint8_t segments[DISPLAY_DIGITS])
{
    const Lc80 *board = unit_state(unit);
    for (int digit = 0; digit < DISPLAY_DIGITS; digit++) {
        double duty[8];
        duty_measure(&board->lights, digit_lamps(digit), board->cpu.cycle, WINDOW, duty);
        segments[digit] = 0;
        for (int segment = 0; segment < 8; segment++) {
            segments[digit] |= (uint8_t)((duty[port_bits[segment]] >= least_duty) << segment);
        }
    }
}

void lc80_digit_glow(const Lc80 *board, int from_left, uint8_t glow[8])
{
    uint8_t by_port[8];
    duty_show(&board->lights, digit_lamps(from_left), unit_of_state((void *)board)->machine,
              by_port);
    for (int segment = 0; segment < 8; segment++) {
        glow[segment] = by_port[port_bits[segment]];
    }
}
