#include "host/clock.h"

#include <signal.h>
#include <time.h>

static volatile sig_atomic_t stop_requested;
static volatile sig_atomic_t interrupted;

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void clock_sleep(double seconds)
{
    const time_t whole = (time_t)seconds;
    nanosleep(&(struct timespec){whole, (long)((seconds - (double)whole) * 1e9)}, NULL);
}

static void request_stop(int number)
{
    (void)number;
    stop_requested = 1;
}

void stop_catch_signals(void)
{
    const struct sigaction action = {.sa_handler = request_stop};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGHUP, &action, NULL);
}

bool stop_is_requested(void)
{
    return stop_requested;
}

static void note_interrupt(int number)
{
    (void)number;
    interrupted = 1;
}

void stop_keep_interrupts(void)
{
    sigaction(SIGINT, &(struct sigaction){.sa_handler = note_interrupt}, NULL);
}

bool stop_take_interrupt(void)
{
    const bool was = interrupted;
    interrupted = 0;
    return was;
}
