/* The scenario language, which drives a machine and checks it. See docs/scenarios.md. */
#ifndef KIT8_SCENARIO_H
#define KIT8_SCENARIO_H

#include "kit8/machine.h"

KIT8_BEGIN

/* Runs a scenario file, with `firmware` in place of built-in images. A failure has the file and
 * line, what was expected and what was seen. */
bool kit8_scenario_run(const Kit8Host *host, const char *path, const Kit8Firmware *firmware,
                       size_t firmware_count, Kit8Error *error);

/* How often each line has run, of the assembly and BASIC source that scenarios load. */
typedef struct Kit8Coverage Kit8Coverage;

typedef struct Kit8CoverageSum {
    size_t lines;
    size_t lines_run;
} Kit8CoverageSum;

Kit8Coverage *kit8_coverage_new(void);
void kit8_coverage_free(Kit8Coverage *coverage);
/* As kit8_scenario_run(), and adds to `coverage`, which may be NULL. */
bool kit8_scenario_cover(const Kit8Host *host, const char *path, const Kit8Firmware *firmware,
                         size_t firmware_count, Kit8Coverage *coverage, Kit8Error *error);
void kit8_coverage_add(Kit8Coverage *to, const Kit8Coverage *from);
/* Adds it as an lcov tracefile. */
Kit8CoverageSum kit8_coverage_write(Kit8Coverage *coverage, Kit8Buffer *text);

/* Does one command that takes no emulated time, such as `input` or `poke`, on a live machine. */
bool kit8_scenario_command(Kit8Machine *machine, const Kit8Host *host, const char *line,
                           Kit8Error *error);

/* Adds the `machine`, `attach` and `input` lines that set a new machine up like this one. */
void kit8_describe_setup(const Kit8Machine *machine, Kit8Buffer *text);

/* "250t", "10us", "0.5ms" or "2s", at most 24 hours. */
bool kit8_parse_duration(const Kit8MachineInfo *machine, const char *text, Kit8Cycle *cycles,
                         Kit8Error *error);

/* A condition as `until` takes it, for one machine with the add-ons that it has now. */
typedef struct Kit8Condition Kit8Condition;

Kit8Condition *kit8_condition_new(Kit8Machine *machine, const char *text, Kit8Error *error);
void kit8_condition_free(Kit8Condition *condition);
/* Runs until the condition holds, and returns true, or until `limit`. It can be called again. */
bool kit8_run_until(Kit8Machine *machine, Kit8Condition *condition, Kit8Cycle limit);
/* Adds what the condition sees now, such as `mem 2000 3E 05`. */
void kit8_condition_describe(Kit8Machine *machine, const Kit8Condition *condition,
                             Kit8Buffer *seen);

KIT8_END

#endif
