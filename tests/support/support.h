/* What the unit tests share: cmocka, seeded random numbers, and files in memory. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/text.h"
#include "kit8/kit8.h"

#define TEST(name) static void name(__attribute__((unused)) void **state)
#define RUN_TESTS(...)                                                                             \
    int main(void)                                                                                 \
    {                                                                                              \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests(tests, NULL, NULL);                                          \
    }
#define CASE cmocka_unit_test

#define assert_contains(text, part) assert_contains_at(text, part, __FILE__, __LINE__)
void assert_contains_at(const char *text, const char *part, const char *file, int line);
/* `hex` is bytes with spaces between them. */
#define assert_bytes(bytes, size, hex) assert_bytes_at(bytes, size, hex, __FILE__, __LINE__)
void assert_bytes_at(const uint8_t *bytes, size_t size, const char *hex, const char *file,
                     int line);

/* From 0 to `limit` - 1. The same seed gives the same numbers everywhere. */
uint32_t random_below(uint64_t *seed, uint32_t limit);
void random_fill(uint64_t *seed, uint8_t *bytes, size_t size);
/* Changes, doubles or drops a few pieces of `text`. */
void random_damage(uint64_t *seed, const char *text, size_t size, Kit8Buffer *damaged);

/* A host whose files are in memory. Sound files are raw floats at 44100 Hz. */
extern const Kit8Host memory_host;
void memory_put(const char *path, const void *bytes, size_t size);
void memory_put_text(const char *path, const char *text);
/* NULL if there is no such file. */
const Kit8Buffer *memory_get(const char *path);
/* What has been reported since the last call. */
const char *memory_take_reports(void);

/* A program's warning with its place, or "". It lasts until the next call. */
const char *warning_text(const Kit8Program *program, size_t index);

/* A Kit8SoundSink that adds to a Kit8Buffer. */
void collect_samples(void *buffer, const float *samples, size_t count);

/* Runs a scenario, which must pass; or returns the message with which it must fail. */
void scenario_passes(const char *format, ...) KIT8_PRINTF(1);
const char *scenario_failure(const char *text);

/* With one option, or NULL. */
Kit8Machine *new_machine(const char *name, const char *option);
Kit8Cycle milliseconds(const Kit8Machine *machine, double count);
void run_ms(Kit8Machine *machine, double count);
/* Assembles the source for the machine, and starts it. */
void start_source(Kit8Machine *machine, const char *source);

#endif
