/* The computer's time. */
#ifndef HOST_CLOCK_H
#define HOST_CLOCK_H

/* From some fixed moment. It never goes back. */
double clock_seconds(void);
void clock_sleep(double seconds);

#endif
