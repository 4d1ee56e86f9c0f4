/* Whole machines, at their prompts and busy, beside MAME with the same firmware. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "bench.h"
#include "host/files.h"

/* MAME's speed is that between a short run and a long one, so its start does not count. */
enum {
    OWN_SECONDS = 200,
    MAME_SHORT = 12,
    MAME_LONG = 72,
    FRAMES_A_SECOND = 50,
    SOUND_RATE = 48000
};

static bool keep_file(void *context, const char *path, const void *bytes, size_t size,
                      Kit8Error *error)
{
    (void)path, (void)error;
    kit8_buffer_add(context, bytes, size);
    return true;
}

Kit8Machine *new_busy_machine(const Kit8MachineInfo *info)
{
    Kit8Error error;
    Kit8Buffer state = {0};
    char path[64];
    snprintf(path, sizeof path, "bench/busy/%s.k8", info->board->name);
    const Kit8Host host = {&state, disk_host.read, keep_file};
    check(kit8_scenario_run(&host, path, NULL, 0, &error), error.message);
    Kit8Machine *machine = kit8_state_load(state.data, state.size, NULL, 0, &error);
    check(machine, error.message);
    kit8_buffer_free(&state);
    return machine;
}

double run_by_frames(Kit8Machine *machine, int seconds)
{
    const Cycle clock_hz = kit8_machine_setup(machine)->machine->clock_hz;
    const Cycle first = kit8_now(machine);
    const double start = user_seconds();
    for (int frame = 1; frame <= seconds * FRAMES_A_SECOND; frame++) {
        kit8_run_to(machine, first + (Cycle)frame * clock_hz / FRAMES_A_SECOND);
        kit8_screen(machine);
    }
    return user_seconds() - start;
}

static void hear(void *loudest, const float *samples, size_t count)
{
    *(float *)loudest = fmaxf(*(float *)loudest, count ? samples[count / 2] : 0);
}

/* A busy machine is listened to. */
static double own_speed(const Kit8MachineInfo *info, bool is_busy, bool *has_sounded)
{
    const Kit8Setup setup = kit8_setup(info);
    Kit8Machine *machine = is_busy ? new_busy_machine(info) : kit8_machine_new(&setup);
    float loudest = 0;
    kit8_set_sound(machine, SOUND_RATE, is_busy ? hear : NULL, &loudest);
    const double seconds = run_by_frames(machine, OWN_SECONDS);
    kit8_machine_free(machine);
    *has_sounded = loudest > 0.1F;
    return OWN_SECONDS / seconds;
}

/* INFINITY if there is no MAME, or it has no such machine. */
static double mame_seconds(const Kit8MachineInfo *info, int seconds, bool is_busy)
{
    char text[128];
    snprintf(text, sizeof text, "sh bench/mame.sh %s %d %s", info->board->name, seconds,
             is_busy ? "busy" : "prompt");
    FILE *output = popen(text, "r"); /* NOLINT(cert-env33-c) */
    const double used = output && fgets(text, sizeof text, output) ? strtod(text, NULL) : INFINITY;
    check(output && pclose(output) == 0, "MAME has not done what it should");
    return used;
}

static void measure(const Kit8MachineInfo *info, bool is_busy, bool with_mame)
{
    double best = 0;
    double mame[2] = {INFINITY, INFINITY};
    bool has_sounded = false;
    for (int run = 0; run < RUNS; run++) {
        best = fmax(best, own_speed(info, is_busy, &has_sounded));
        for (int i = 0; i < 2 && with_mame; i++) {
            mame[i] = fmin(mame[i], mame_seconds(info, i ? MAME_LONG : MAME_SHORT, is_busy));
        }
    }
    char name[64];
    snprintf(name, sizeof name, "%s %s", info->board->title,
             is_busy ? (has_sounded ? "sounding" : "busy") : "at its prompt");
    printf("%-28s %8.0f times real time", name, best);
    const double mame_speed = (MAME_LONG - MAME_SHORT) / (mame[1] - mame[0]);
    if (isfinite(mame[0])) {
        printf(", %.1f times MAME's %.0f", best / mame_speed, mame_speed);
    }
    printf("\n");
}

static void measure_all(bool with_mame)
{
    for (size_t i = 0; kit8_machine_at(i); i++) {
        measure(kit8_machine_at(i), false, with_mame);
        measure(kit8_machine_at(i), true, with_mame);
    }
}

void measure_machines(void)
{
    measure_all(false);
}

void measure_against_mame(void)
{
    measure_all(true);
}
