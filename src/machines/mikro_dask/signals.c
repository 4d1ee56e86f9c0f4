/* What can be seen of the machine: digits, LEDs and latches. */
#include <math.h>

#include "machines/mikro_dask/mikro_dask.h"

/* A LED counts as lit if it was selected in this many of the last cycles. */
enum { LIT_SELECTS = 40, LIT_WINDOW = 40000 };

/* As the 9368 decodes them: 9 has no tail. */
static const uint8_t shapes[16] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07,
                                   0x7F, 0x67, 0x77, 0x7C, 0x39, 0x5E, 0x79, 0x71};

void dask_byte_segments(uint8_t byte, uint8_t segments[2])
{
    segments[0] = shapes[byte >> 4];
    segments[1] = shapes[byte & 0x0F];
}

void dask_digits(Unit *unit, uint8_t segments[DISPLAY_DIGITS])
{
    const Dask *board = unit_state(unit);
    const uint8_t on_bus = unit->machine->keyboard.keys[DASK_KEY_DATA].down
                               ? board->keyboard
                               : dask_peek(unit, board->counter);
    const uint8_t switchboard[3] = {on_bus, (uint8_t)board->counter,
                                    (uint8_t)(board->counter >> 8)};
    const uint8_t *bytes = dask_has_cpu(unit->machine) ? board->displays : switchboard;
    for (size_t display = 0; display < 3; display++) {
        dask_byte_segments(bytes[display], &segments[4 - 2 * display]);
    }
}

static bool is_lit(const Unit *unit, int index)
{
    const Dask *board = unit_state(unit);
    const DaskLed *led = &board->leds[index];
    if (dask_has_cpu(unit->machine)) {
        const Cycle fortieth = led->times[(led->selects - LIT_SELECTS) % DASK_LED_TIMES];
        return (led->selects >= LIT_SELECTS || fortieth > 0) &&
               unit->machine->now - fortieth <= LIT_WINDOW;
    }
    return index < DASK_LED_LINES
               ? board->pages[board->counter / DASK_CHIP_SIZE].sockets >> index & 1
               : dask_has(unit->machine, &dask_decoder) &&
                     board->counter == DASK_DECODER + index - DASK_LED_LINES;
}

/* The eye sees a LED that flickers this fast at far less than a digit's duty, so one that is lit at
 * all starts at a quarter of the scale. */
uint8_t dask_led_glow(const Unit *unit, int index)
{
    enum { DIMMEST = 64 };
    const Dask *board = unit_state(unit);
    if (!is_lit(unit, index) || !dask_has_cpu(unit->machine)) {
        return is_lit(unit, index) ? 255 : 0;
    }
    const DaskLed *led = &board->leds[index];
    const Cycle oldest = board->next_led_count / DASK_LED_COUNT_CYCLES;
    const Cycle span =
        unit->machine->now + (Cycle)DASK_LED_COUNTS * DASK_LED_COUNT_CYCLES - board->next_led_count;
    const double duty =
        (double)(led->selects - led->counts[oldest % DASK_LED_COUNTS]) / (double)span;
    return (uint8_t)(DIMMEST + duty_lightness(fmin(duty, 1)) * (255 - DIMMEST) / 255);
}

static uint64_t lit_leds(const Unit *unit, int first, int count)
{
    uint64_t bits = 0;
    for (int i = 0; i < count; i++) {
        bits |= (uint64_t)is_lit(unit, first + i) << i;
    }
    return bits;
}

uint64_t dask_signal(Unit *unit, int signal)
{
    const Dask *board = unit_state(unit);
    switch (signal) {
    case DASK_SIGNAL_KEYBOARD:
        return board->keyboard;
    case DASK_SIGNAL_CONTROL:
        return board->control;
    case DASK_SIGNAL_PORT:
        return board->port;
    case DASK_SIGNAL_DECODER_LEDS:
        return lit_leds(unit, DASK_LED_LINES, DASK_LINES);
    case DASK_SIGNAL_MEMORY_LEDS:
        return lit_leds(unit, 0, DASK_SOCKETS);
    case DASK_SIGNAL_BEEP:
        return dask_is_beeping(board, unit->machine->now);
    case DASK_SIGNAL_SPEAKER:
        return dask_beeper_is_high(board, unit->machine->now);
    case DASK_SIGNAL_BEEPS:
        return board->beeps;
    default:
        return !dask_amv_is_low(board, unit->machine->now);
    }
}
