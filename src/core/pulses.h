/* The inside of a Kit8Tape: a run of pulses, each a level and a length. */
#ifndef CORE_PULSES_H
#define CORE_PULSES_H

#include "base/base.h"
#include "kit8/tape.h"

/* Tape time is the same for every machine. */
enum { TICKS_PER_SECOND = 10000000 };

typedef enum TapeLevel { TAPE_SILENT, TAPE_LOW, TAPE_HIGH } TapeLevel;

typedef struct Pulse {
    uint32_t ticks : 30;
    uint32_t level : 2;
} Pulse;

struct Kit8Tape {
    ARRAY_OF(Pulse) pulses;
    uint64_t ticks;
    size_t sharers; /* beside the first; each of them frees it */
};

Kit8Tape *tape_new(void);
/* Adds `level` from the tape's end up to the time `end`. Returns false if the tape is full. */
bool tape_extend(Kit8Tape *tape, TapeLevel level, uint64_t end);

/* `time` from one clock to another, rounded down, with no overflow. */
static inline uint64_t rescale(uint64_t time, uint32_t from_hz, uint32_t to_hz)
{
    return time / from_hz * to_hz + time % from_hz * to_hz / from_hz;
}

#endif
