#include "host/signals.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>
#include <unistd.h>

/* `kit8 test` runs at most 256 jobs, and each writes one file at a time. */
enum { TEMPORARY_LIMIT = 300 };

static const int ending_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};

static _Atomic(const char *) temporaries[TEMPORARY_LIMIT];
static volatile sig_atomic_t stop_requested;
static volatile sig_atomic_t interrupted;

static bool is_ignored(int number)
{
    struct sigaction old;
    return sigaction(number, NULL, &old) == 0 && old.sa_handler == SIG_IGN;
}

static void handle(int number, void (*handler)(int))
{
    sigaction(number, &(struct sigaction){.sa_handler = handler}, NULL);
}

static void end_by_signal(int number)
{
    for (size_t i = 0; i < TEMPORARY_LIMIT; i++) {
        const char *path = atomic_load(&temporaries[i]);
        if (path) {
            unlink(path);
        }
    }
    handle(number, SIG_DFL);
    raise(number);
}

void signals_set_up(void)
{
    for (size_t i = 0; i < sizeof ending_signals / sizeof *ending_signals; i++) {
        if (!is_ignored(ending_signals[i])) {
            handle(ending_signals[i], end_by_signal);
        }
    }
    handle(SIGXCPU, end_by_signal);
    handle(SIGPIPE, SIG_IGN);
    handle(SIGXFSZ, SIG_IGN);
}

void signals_end_by_pipe(void)
{
    end_by_signal(SIGPIPE);
}

static void exchange_temporary(const char *old, const char *new)
{
    for (size_t i = 0; i < TEMPORARY_LIMIT; i++) {
        const char *expected = old;
        if (atomic_compare_exchange_strong(&temporaries[i], &expected, new)) {
            return;
        }
    }
}

void signals_add_temporary(const char *path)
{
    exchange_temporary(NULL, path);
}

void signals_remove_temporary(const char *path)
{
    exchange_temporary(path, NULL);
}

static void request_stop(int number)
{
    (void)number;
    stop_requested = 1;
}

/* A shell starts a background job with SIGINT and SIGQUIT ignored, but `kill -INT` should still end
 * it. So only SIGHUP stays ignored. */
void stop_catch_signals(void)
{
    for (size_t i = 0; i < sizeof ending_signals / sizeof *ending_signals; i++) {
        if (ending_signals[i] != SIGHUP || !is_ignored(SIGHUP)) {
            handle(ending_signals[i], request_stop);
        }
    }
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
    handle(SIGINT, note_interrupt);
}

bool stop_take_interrupt(void)
{
    const bool was = interrupted;
    interrupted = 0;
    return was;
}
