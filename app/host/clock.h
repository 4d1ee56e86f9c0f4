/* The computer's time, and the user's wish to stop. */
#ifndef HOST_CLOCK_H
#define HOST_CLOCK_H

#include <stdbool.h>

/* From some fixed moment. It never goes back. */
double clock_seconds(void);
void clock_sleep(double seconds);

/* From now on Ctrl+C, a kill or a closed terminal only make stop_is_requested() true, so that the
 * files of the run are still written. */
void stop_catch_signals(void);
bool stop_is_requested(void);
/* From now on Ctrl+C only makes stop_take_interrupt() true, once. */
void stop_keep_interrupts(void);
bool stop_take_interrupt(void);

#endif
