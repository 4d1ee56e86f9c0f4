/* soak SECONDS SEED [MACHINE]: runs each machine wild for so many emulated seconds, in rounds with
 * other options and add-ons. Round N of a seed is the first round of the seed N - 1 higher. */
#include <inttypes.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

#include "core/machine.h"
#include "support/rigs.h"
#include "support/whims.h"

/* A round is a quarter of a short run. A step is at most a fifth of a second, so one that takes
 * HANG_SECONDS of the processor hangs. */
enum { ROUND_SECONDS = 30, HANG_SECONDS = 30, SAMPLE_RATE = 48000 };

typedef struct Tally {
    unsigned rounds;
    unsigned long steps;
    unsigned long samples;
    uint64_t addons; /* a bit for each that has been attached */
} Tally;

static char place[128];

/* The sanitizers are to end in tell_place() as well. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
const char *__asan_default_options(void);
const char *__ubsan_default_options(void);

const char *__asan_default_options(void)
{
    return "abort_on_error=1";
}

const char *__ubsan_default_options(void)
{
    return "abort_on_error=1:print_stacktrace=1";
}
/* NOLINTEND(bugprone-reserved-identifier) */

static void tell_place(int number)
{
    const char *what = number == SIGVTALRM ? "it hangs: " : "it failed: ";
    const bool is_told = write(2, what, strlen(what)) > 0 && write(2, place, strlen(place)) > 0;
    _exit(is_told ? 1 : 2);
}

static void require(bool holds, const char *what)
{
    if (!holds) {
        fprintf(stderr, "%s\n", what);
        abort();
    }
}

static void hear(void *context, const float *samples, size_t count)
{
    ((Tally *)context)->samples += count;
    for (size_t i = 0; i < count; i++) {
        require(isfinite(samples[i]), "a sample is no number");
    }
}

/* As a front end does for each frame. */
static void look(Kit8Machine *machine)
{
    Kit8Buffer seen = {0};
    look_at_everything(machine, &seen);
    kit8_take_notice(machine, &seen);
    kit8_wants_tape(machine, &seen);
    kit8_is_at_chore(machine, true);
    kit8_program_free(kit8_take_saved(machine));
    kit8_buffer_free(&seen);
}

/* Whatever a program has done, the machine's state must load again, and be the same. */
static void check_state(Kit8Machine *machine)
{
    Kit8Error error;
    Kit8Buffer saved = state_of(machine);
    Kit8Machine *loaded = kit8_state_load(saved.data, saved.size, NULL, 0, &error);
    require(loaded, error.message);
    assert_same_state(machine, loaded);
    kit8_machine_free(loaded);
    kit8_buffer_free(&saved);
}

static void step(Kit8Machine *machine, uint64_t *seed)
{
    const uint32_t clock_hz = kit8_machine_setup(machine)->machine->clock_hz;
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value.tv_sec = HANG_SECONDS}, NULL);
    whim(machine, seed);
    const Kit8Cycle end =
        kit8_now(machine) + (random_below(seed, clock_hz / 7) >> random_below(seed, 8));
    kit8_run_to(machine, end);
    require(kit8_now(machine) >= end, "the run ended early");
    if (random_below(seed, 8) == 0) {
        look(machine);
    }
    if (random_below(seed, 200) == 0) {
        check_state(machine);
    }
}

/* Going back and forth must lead to where it was. It makes no sound, so the states are compared
 * only if there was none. */
static void check_history(Kit8Machine *machine, uint64_t *seed)
{
    kit8_run_to(machine, kit8_now(machine) + 1);
    const Kit8HistorySpan span = kit8_history_span(machine);
    Kit8Buffer saved = state_of(machine);
    Kit8Machine *before = must_load(&saved);
    kit8_history_seek(machine, span.first + random_below(seed, (uint32_t)(span.last - span.first)));
    look(machine);
    kit8_history_seek(machine, span.last);
    if (!machine->sound) {
        assert_same_state(before, machine);
    }
    kit8_machine_free(before);
    kit8_buffer_free(&saved);
}

static void run_round(const Kit8MachineInfo *info, uint64_t seed, double seconds, Tally *tally)
{
    snprintf(place, sizeof place, "soak %d %" PRIu64 " %s\n", 4 * (int)ceil(seconds), seed,
             info->board->name);
    seed = seed * 0x9E3779B97F4A7C15U + 1;
    Kit8Machine *machine = whim_machine(info, &seed);
    const bool has_history = random_below(&seed, 3) == 0;
    if (random_below(&seed, has_history ? 2 : 4)) {
        kit8_set_sound(machine, SAMPLE_RATE, hear, tally);
    }
    if (random_below(&seed, 2)) { /* so that the firmware has set up the chips */
        kit8_run_to_prompt(machine, info->clock_hz);
    }
    if (has_history) {
        kit8_history_start(machine);
    }
    whim_memory(machine, &seed);
    for (; (double)kit8_now(machine) < seconds * info->clock_hz; tally->steps++) {
        step(machine, &seed);
    }
    for (size_t i = 0; i < 64 && kit8_addon_at(info, i); i++) {
        tally->addons |= (uint64_t)kit8_is_attached(machine, kit8_addon_at(info, i)->name) << i;
    }
    check_state(machine);
    if (has_history) {
        check_history(machine, &seed);
    }
    kit8_machine_free(machine);
    tally->rounds++;
}

static void soak(const Kit8MachineInfo *info, unsigned long seconds, uint64_t seed)
{
    const double round = fmin(ROUND_SECONDS, ceil((double)seconds / 4));
    Tally tally = {0};
    while (tally.rounds * round < (double)seconds) {
        run_round(info, seed + tally.rounds, round, &tally);
    }
    int addons = 0;
    while (kit8_addon_at(info, (size_t)addons)) {
        addons++;
    }
    printf("%s: %.0f s in %u rounds, %lu deeds, %lu samples, %d of %d add-ons\n", info->board->name,
           tally.rounds * round, tally.rounds, tally.steps, tally.samples,
           __builtin_popcountll(tally.addons), addons);
    fflush(stdout);
}

int main(int argc, char **argv)
{
    Kit8Error error = {KIT8_BAD_USAGE, "usage: soak SECONDS SEED [MACHINE]"};
    const unsigned long seconds = argc == 3 || argc == 4 ? strtoul(argv[1], NULL, 10) : 0;
    const Kit8MachineInfo *only = argc == 4 ? kit8_find_machine(argv[3], &error) : NULL;
    if (seconds == 0 || (argc == 4 && !only)) {
        fprintf(stderr, "%s\n", error.message);
        return 2;
    }
    setenv("CMOCKA_TEST_ABORT", "1", 1); /* so that the helpers' checks tell the place, too */
    const struct sigaction action = {.sa_handler = tell_place};
    sigaction(SIGVTALRM, &action, NULL);
    sigaction(SIGABRT, &action, NULL);
    for (size_t i = 0; kit8_machine_at(i); i++) {
        if (!only || only == kit8_machine_at(i)) {
            soak(kit8_machine_at(i), seconds, strtoull(argv[2], NULL, 10));
        }
    }
    return 0;
}
