/* A debugger on a program in memory, driven by its commands. */
#ifndef TESTS_DEBUGGING_H
#define TESTS_DEBUGGING_H

#include "support/support.h"

typedef struct Bench {
    Kit8Machine *machine;
    Kit8Debugger *debugger;
    Kit8Buffer answer;
} Bench;

/* Paused at the start of the program, which is put in the file `name`. */
Bench bench_open(const char *machine, const char *name, const char *source);
void bench_close(Bench *bench);
/* Runs until it stops, which it must within a minute of the machine's time. */
Kit8Stop run_to_stop(Kit8Debugger *debugger, const Kit8Machine *machine);
/* Does lines that must succeed. Returns the last one's answer, with where it stopped. */
const char *say(Bench *bench, const char *lines);
/* The message with which it must fail. */
const char *refusal(Bench *bench, const char *line);
int64_t value_of(Bench *bench, const char *expression);

#endif
