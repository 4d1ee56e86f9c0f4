/* A log of the lines that drive lamps, from which their duty cycle is worked out when someone
 * looks. Logging a change is all that it costs the running machine. */
#ifndef CORE_DUTY_H
#define CORE_DUTY_H

#include "base/fields.h"
#include "kit8/machine.h"

enum { DUTY_CHANGES = 4096 };

typedef struct DutyLog {
    uint64_t changes[DUTY_CHANGES]; /* a ring of cycle << 16 | lines */
    uint64_t count;
} DutyLog;

static inline void duty_log(DutyLog *log, Cycle now, uint16_t lines)
{
    if (log->count == 0 || (uint16_t)log->changes[(log->count - 1) % DUTY_CHANGES] != lines) {
        log->changes[log->count++ % DUTY_CHANGES] = now << 16 | lines;
    }
}

void duty_fields(Fields *fields, DutyLog *log);

/* Which lamps to measure: one for each of the low 8 lines of `lines >> shift`, lit only while all
 * the lines in `common` are set too. */
typedef struct DutyLamps {
    int shift;
    uint16_t common;
    bool is_multiplexed; /* they take turns with others */
} DutyLamps;

/* For how much of the last `window` cycles each lamp was lit, from 0 to 1. */
void duty_measure(const DutyLog *log, DutyLamps lamps, Cycle now, Cycle window, double duty[8]);

/* How bright each lamp looks, from 0 to 255. It does not flicker with multiplexing. */
void duty_glow(const DutyLog *log, DutyLamps lamps, Cycle now, uint32_t clock_hz, uint8_t glow[8]);

/* The same for the machine's panel. While the debugger is stopped, lamps show their lines as they
 * are now; multiplexed ones show that on top of the picture that they last made. */
void duty_show(const DutyLog *log, DutyLamps lamps, const Kit8Machine *machine, uint8_t glow[8]);

/* How bright a lamp with a duty from 0 to 1 looks. */
uint8_t duty_lightness(double duty);

#endif
