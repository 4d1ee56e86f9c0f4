#include "core/duty.h"

#include <math.h>

#include "core/machine.h"

/* How long the eye remembers, and how many grades of brightness are told apart. */
enum { GLOW_WINDOW_MS = 70, GLOW_GRADES = 32 };

void duty_fields(Fields *fields, DutyLog *log)
{
    FIELD_ARRAY(fields, log, changes);
    FIELD_UP_TO(fields, log, count, KIT8_NEVER);
}

/* The share of all weight that the youngest `age` of the window has, both from 0 to 1. */
typedef double (*Weighting)(double age);

static double even(double age)
{
    return age;
}

/* A window with soft edges does not beat with the scanning of a display, as an even one would. */
static double soft(double age)
{
    return age * age * age * (10 + age * (6 * age - 15));
}

static void weigh(const DutyLog *log, DutyLamps lamps, Cycle now, Cycle window, Weighting weighting,
                  double duty[8])
{
    const uint64_t oldest = log->count - earlier(log->count, DUTY_CHANGES);
    double covered = 0;
    for (int lamp = 0; lamp < 8; lamp++) {
        duty[lamp] = 0;
    }
    for (uint64_t i = log->count; i > oldest && covered < 1; i--) {
        const uint64_t change = log->changes[(i - 1) % DUTY_CHANGES];
        const Cycle age = earlier(now - earlier(change >> 16, now), window);
        const double reach = weighting((double)age / (double)window);
        if ((change & lamps.common) == lamps.common) {
            const unsigned lit = (uint16_t)change >> lamps.shift;
            for (int lamp = 0; lamp < 8; lamp++) {
                duty[lamp] += lit >> lamp & 1 ? reach - covered : 0;
            }
        }
        covered = reach;
    }
    /* Where the ring has run over, what it still holds stands for the whole window. */
    for (int lamp = 0; lamp < 8 && oldest > 0 && covered > 0; lamp++) {
        duty[lamp] /= covered;
    }
}

void duty_measure(const DutyLog *log, DutyLamps lamps, Cycle now, Cycle window, double duty[8])
{
    weigh(log, lamps, now, window, even, duty);
}

void duty_glow(const DutyLog *log, DutyLamps lamps, Cycle now, uint32_t clock_hz, uint8_t glow[8])
{
    double duty[8];
    weigh(log, lamps, now, (Cycle)clock_hz * GLOW_WINDOW_MS / 1000, soft, duty);
    for (int lamp = 0; lamp < 8; lamp++) {
        glow[lamp] = duty_lightness(duty[lamp]);
    }
}

void duty_show(const DutyLog *log, DutyLamps lamps, const Kit8Machine *machine, uint8_t glow[8])
{
    static const double duty_of_a_turn = 1.0 / 8;
    duty_glow(log, lamps, machine->now, machine->type->info->clock_hz, glow);
    if (!machine->is_stopped) {
        return;
    }
    const unsigned lines = log->count ? (uint16_t)log->changes[(log->count - 1) % DUTY_CHANGES] : 0;
    const unsigned lit = (lines & lamps.common) == lamps.common ? lines >> lamps.shift : 0;
    for (int lamp = 0; lamp < 8; lamp++) {
        const double duty = lit >> lamp & 1;
        glow[lamp] = lamps.is_multiplexed
                         ? (uint8_t)later(glow[lamp], duty_lightness(duty * duty_of_a_turn))
                         : duty_lightness(duty);
    }
}

/* Lightness goes with the cube root of the light. */
uint8_t duty_lightness(double duty)
{
    return duty < 0.002 ? 0 : (uint8_t)(lround(cbrt(duty) * GLOW_GRADES) * 255 / GLOW_GRADES);
}
