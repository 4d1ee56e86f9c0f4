/* The pace of kit8's ZX81 BASIC beside that of Sinclair's, in emulated seconds from the ENTER of
 * RUN to the report. Sinclair's times are of its third edition, on a model of the same hardware. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "host/files.h"
#include "kit8/kit8.h"

static const struct {
    const char *name;
    double fast;
    double slow;
} programs[] = {
    {"bm1-for", 4.43, 17.83},        {"bm2-goto", 6.71, 27.04},
    {"bm3-variables", 16.09, 64.83}, {"bm4-constants", 15.56, 62.66},
    {"bm5-gosub", 18.27, 73.60},     {"bm6-inner-loop", 49.17, 198.25},
    {"bm7-array", 67.98, 274.02},    {"bm8-functions", 22.62, 91.14},
    {"strings", 9.65, 38.88},        {"print", 37.78, 152.16},
    {"plot-sine", 15.31, 61.68},     {"long-program", 20.01, 80.45},
};

static void enter(Kit8Machine *machine, const char *line)
{
    kit8_enter(machine, line, NULL);
    while (kit8_is_typing(machine)) {
        kit8_run_to(machine, kit8_now(machine) + 1000);
    }
}

static double seconds_to_report(Kit8Machine *machine)
{
    const Kit8Cycle start = kit8_now(machine);
    Kit8Condition *report = kit8_condition_new(machine, "report", NULL);
    const double clock_hz = kit8_machine_setup(machine)->machine->clock_hz;
    const bool came = kit8_run_until(machine, report, start + (Kit8Cycle)(900 * clock_hz));
    kit8_condition_free(report);
    return came ? (double)(kit8_now(machine) - start) / clock_hz : NAN;
}

static double seconds_of(const char *name, const char *mode)
{
    char path[256];
    snprintf(path, sizeof path, "bench/zx81-basic/%s.bas", name);
    const Kit8Setup setup = kit8_setup(kit8_machine_for_file(path));
    Kit8Machine *machine = kit8_machine_new(&setup);
    Kit8Program *program = kit8_program_read(&disk_host, path, &setup, KIT8_OWN_ADDRESS, NULL);
    double seconds = NAN;
    if (program && kit8_load(machine, program, NULL)) { /* it runs once by itself */
        seconds_to_report(machine);
        enter(machine, mode);
        enter(machine, "RUN\n");
        seconds = seconds_to_report(machine);
    }
    kit8_program_free(program);
    kit8_machine_free(machine);
    return seconds;
}

int main(void)
{
    const size_t count = sizeof programs / sizeof programs[0];
    double logs[2] = {0, 0};
    printf("\n%-16s %8s %9s %6s %9s %9s %6s\n", "ZX81 BASIC", "FAST", "Sinclair", "ratio", "SLOW",
           "Sinclair", "ratio");
    for (size_t i = 0; i < count; i++) {
        const double fast = seconds_of(programs[i].name, "FAST\n");
        const double slow = seconds_of(programs[i].name, "SLOW\n");
        printf("%-16s %8.2f %9.2f %6.2f %9.2f %9.2f %6.2f\n", programs[i].name, fast,
               programs[i].fast, fast / programs[i].fast, slow, programs[i].slow,
               slow / programs[i].slow);
        logs[0] += log(fast / programs[i].fast);
        logs[1] += log(slow / programs[i].slow);
    }
    printf("%-16s %25.2f %26.2f\n", "geometric mean", exp(logs[0] / (double)count),
           exp(logs[1] / (double)count));
    return isnan(logs[0] + logs[1]);
}
