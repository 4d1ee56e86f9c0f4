#include "core/pulses.h"

#include <stdlib.h>

enum { LONGEST_PULSE = (1 << 30) - 1 };

Kit8Tape *tape_new(void)
{
    return allocate(sizeof(Kit8Tape));
}

void kit8_tape_free(Kit8Tape *tape)
{
    if (tape && tape->sharers-- == 0) {
        free(tape->pulses.items);
        free(tape);
    }
}

double kit8_tape_seconds(const Kit8Tape *tape)
{
    return (double)tape->ticks / TICKS_PER_SECOND;
}

bool tape_extend(Kit8Tape *tape, TapeLevel level, uint64_t end)
{
    const uint64_t longest = (uint64_t)KIT8_TAPE_SECONDS_LIMIT * TICKS_PER_SECOND;
    while (tape->ticks < earlier(end, longest)) {
        Pulse *last = tape->pulses.count ? &tape->pulses.items[tape->pulses.count - 1] : NULL;
        if (!last || last->level != level || last->ticks == LONGEST_PULSE) {
            if (tape->pulses.count == KIT8_TAPE_PULSE_LIMIT) {
                return false;
            }
            ARRAY_ADD(tape->pulses, (Pulse){.level = level});
            last = &tape->pulses.items[tape->pulses.count - 1];
        }
        const uint32_t more = (uint32_t)earlier(earlier(end, longest) - tape->ticks,
                                                (uint32_t)LONGEST_PULSE - last->ticks);
        last->ticks += more;
        tape->ticks += more;
    }
    return end <= longest;
}
