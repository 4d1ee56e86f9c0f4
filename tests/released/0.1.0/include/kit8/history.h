/* A machine's past. While it has a history, all that is done to it through this API is recorded,
 * and it can be taken to any moment that the history still holds.
 *
 * Running on from a past moment repeats what happened, keys and all, until something is done to the
 * machine; that drops the old future. */
#ifndef KIT8_HISTORY_H
#define KIT8_HISTORY_H

#include "kit8/machine.h"

KIT8_BEGIN

/* It holds as much as fits in this, which is at least the last ten minutes. */
enum { KIT8_HISTORY_BYTES = 56 << 20 };

/* Both do nothing if it is so already. The history is freed with the machine. */
void kit8_history_start(Kit8Machine *machine);
void kit8_history_stop(Kit8Machine *machine);

typedef struct Kit8HistorySpan {
    Kit8Cycle first;
    Kit8Cycle last;
    size_t bytes;
} Kit8HistorySpan;

/* With no history, both ends are now. */
Kit8HistorySpan kit8_history_span(const Kit8Machine *machine);
/* Goes to the end of the first instruction that reaches `cycle`, within the span. It makes no
 * sound. */
void kit8_history_seek(Kit8Machine *machine, Kit8Cycle cycle);
/* Makes now the end, and lets up any key that was down at this moment. */
void kit8_history_take_over(Kit8Machine *machine);

/* Writes a scenario that does to a new machine what was done to this one up to now, and checks what
 * it then shows. What a scenario cannot say goes into a saved state beside it. */
bool kit8_history_write_scenario(Kit8Machine *machine, const Kit8Host *host, const char *path,
                                 Kit8Error *error);
/* Tells the history which file the last kit8_start() had its program from, for that scenario. */
void kit8_history_name_program(Kit8Machine *machine, const char *path);

KIT8_END

#endif
