/* The Kochbuch's add-ons: what goes together, their panels, the battery and the voice. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "support/rigs.h"

static Kit8Error error;

static const char *refusal(const char *option, const char *first, const char *second)
{
    Kit8Machine *machine = new_machine("zx81", option);
    assert_true(!first || kit8_attach(machine, first, NULL, NULL));
    assert_false(kit8_attach(machine, second, NULL, &error));
    kit8_machine_free(machine);
    return error.message;
}

TEST(what_is_missing_or_clashes_is_named)
{
    assert_contains(refusal(NULL, NULL, "output-ports"), "base-board; attach that first");
    assert_contains(refusal(NULL, NULL, "leds"), "it needs a port");
    assert_contains(refusal(NULL, "base-board", "dialler,from=PB"), "that port is on pio");
    assert_contains(refusal(NULL, "pio", "leds,from=MIC"), "only a speaker");
    assert_contains(refusal(NULL, "hires", "ram-at-8k"), "lies at 8192");
    assert_contains(refusal(NULL, "ram-at-8k", "hires"), "lies at 8192");
    assert_contains(refusal(NULL, "hires", "base-board"), "hires needs 16K");
    assert_contains(refusal("ram=1k", NULL, "hires"), "needs 16K");
    assert_contains(refusal("ram=32k", NULL, "ram-at-32k"), "only with ram=16k");
    assert_contains(refusal(NULL, NULL, "pio,wiring=spread,base=E0"), "base can be 07");

    Kit8Machine *machine = new_machine("zx81", NULL);
    kit8_attach(machine, "pio", NULL, NULL);
    while (kit8_attach(machine, "speaker", NULL, &error)) {
    }
    assert_contains(error.message, "at most 31 add-ons");
    assert_false(kit8_detach(machine, "pio", NULL, &error));
    assert_contains(error.message, "speaker needs pio");
    assert_true(kit8_is_attached(machine, "pio"));
    kit8_machine_free(machine);
}

TEST(each_add_on_has_a_board_and_leaves_basic_working)
{
    for (size_t index = 0;; index++) {
        Kit8Machine *machine = new_machine("zx81", NULL);
        const Kit8UnitInfo *info = kit8_pluggable_at(machine, index);
        if (!info) {
            assert_int_equal(index, 21);
            kit8_machine_free(machine);
            return;
        }
        const bool needs_port = !kit8_attach(machine, info->name, NULL, NULL);
        assert_true(!needs_port || (kit8_attach(machine, "base-board", NULL, NULL) &&
                                    kit8_attach(machine, info->name, NULL, NULL)));
        kit8_enter(machine, "POKE 16417,6*7\n", NULL);
        run_ms(machine, 4000);
        assert_int_equal(kit8_peek(machine, 16417), 42);
        const Kit8Panel panel = kit8_panel(machine);
        int boards = 0;
        for (size_t i = 0; i < panel.count; i++) {
            boards += panel.parts[i].kind == KIT8_PART_MODULE &&
                      strstr(panel.parts[i].text, info->title) == panel.parts[i].text;
        }
        assert_int_equal(boards, 1);
        kit8_machine_free(machine);
    }
}

TEST(a_running_machine_starts_anew_with_the_base_board)
{
    scenario_passes("machine zx81\nwait 2s\nattach base-board\nenter \"PRINT PEEK 16389\"\nuntil "
                    "row 0 \"92\"\n");
}

TEST(the_battery_keeps_its_ram_in_a_file)
{
    scenario_passes("machine zx81\nattach ram-at-8k size=4k file=kept.bin\nenter \"POKE "
                    "12287,77\"\nuntil report\npoke 2000 42\n");
    assert_int_equal(memory_get("kept.bin")->data[0xFFF], 77);
    scenario_passes("machine zx81\nattach ram-at-8k size=4k file=kept.bin\nwait 2s\nexpect mem "
                    "2000 42\nexpect mem 2FFF 4D FF\n");
}

enum { RATE = 10000, ORDER = 12 };

static void record(const char *codes, Kit8Buffer *samples)
{
    char source[300];
    snprintf(source, sizeof source,
             " CALL FAST\n LD HL,codes\n LD DE,0FFFFH\nnext: LD A,(HL)\n INC HL\n OR 0C0H\n LD "
             "(DE),A\n RES 6,A\n LD (DE),A\n"
             "wait: LD A,(DE)\n OR A\n JR NZ,wait\n JR next\ncodes: DB %s\n DS 100,4",
             codes);
    Kit8Machine *machine = new_machine("zx81", NULL);
    kit8_attach(machine, "speech", NULL, NULL);
    start_source(machine, source);
    kit8_set_sound(machine, RATE, collect_samples, samples);
    run_ms(machine, 1000);
    kit8_machine_free(machine);
}

/* Linear prediction, by Levinson's recursion, of a fifth of a second with its treble raised. */
static void predict(const float *samples, double filter[ORDER + 1])
{
    double lags[ORDER + 1] = {0};
    for (int lag = 0; lag <= ORDER; lag++) {
        for (int i = ORDER + 1; i < RATE / 5; i++) {
            lags[lag] += (samples[i] - 0.95 * samples[i - 1]) *
                         (samples[i - lag] - 0.95 * samples[i - lag - 1]);
        }
    }
    double residue = lags[0] * 1.001;
    filter[0] = 1;
    for (int order = 1; order <= ORDER; order++) {
        double before[ORDER + 1];
        double step = 0;
        memcpy(before, filter, sizeof before);
        for (int i = 0; i < order; i++) {
            step -= filter[i] * lags[order - i] / residue;
        }
        for (int i = 1; i <= order; i++) {
            filter[i] = before[i] + step * before[order - i];
        }
        residue *= 1 - step * step;
    }
}

static double damping(const double *filter, int hz)
{
    double real = 0;
    double imaginary = 0;
    for (int i = 0; i <= ORDER; i++) {
        real += filter[i] * cos(6.283185307 * hz * i / RATE);
        imaginary += filter[i] * sin(6.283185307 * hz * i / RATE);
    }
    return hypot(real, imaginary);
}

TEST(a_recorded_vowel_has_the_formants_of_a_mans)
{
    static const struct {
        const char *name;
        const char *codes;
        int formants[2];
    } vowels[] = {
        {"IY", "19,19,19", {270, 2290}},
        {"IH", "12,12,12,12,12,12,12,12", {390, 1990}},
        {"EH", "7,7,7,7,7,7,7,7", {530, 1840}},
        {"AE", "26,26,26,26,26", {660, 1720}},
        {"AA", "24,24,24,24,24,24,24", {730, 1090}},
        {"AO", "23,23,23,23,23,23", {570, 840}},
        {"UH", "30,30,30,30,30,30", {440, 1020}},
        {"ER1", "51,51,51,51", {490, 1350}},
    };
    for (size_t i = 0; i < COUNT_OF(vowels); i++) {
        Kit8Buffer samples = {0};
        double filter[ORDER + 1] = {0};
        record(vowels[i].codes, &samples);
        predict((const float *)(const void *)samples.data + RATE * 15 / 100, filter);
        kit8_buffer_free(&samples);
        for (int formant = 0, hz = 200; formant < 2; formant++) {
            do {
                hz += 10;
            } while (hz < 4000 && damping(filter, hz) >
                                      fmin(damping(filter, hz - 10), damping(filter, hz + 10)));
            printf("%s: F%d %d Hz\n", vowels[i].name, formant + 1, hz);
            assert_in_range(hz, vowels[i].formants[formant] * 85 / 100,
                            vowels[i].formants[formant] * 115 / 100);
        }
    }
}

TEST(the_bus_speaker_hears_a_halt_alike_however_the_run_is_cut)
{
    Kit8Machine *machines[2];
    for (size_t i = 0; i < COUNT_OF(machines); i++) {
        machines[i] = new_machine("zx81", NULL);
        assert_true(kit8_attach(machines[i], "bus-speaker", NULL, NULL));
        kit8_poke(machines[i], 0x4100, 0x76); /* HALT, with A8 high */
        kit8_set_register(machines[i], "PC", 0x4100, NULL);
        for (Kit8Cycle cycle = i ? 4 : 60; cycle <= 60; cycle += 4) {
            kit8_run_to(machines[i], cycle);
        }
    }
    assert_same_state(machines[0], machines[1]);
    kit8_machine_free(machines[0]);
    kit8_machine_free(machines[1]);
}

RUN_TESTS(CASE(the_bus_speaker_hears_a_halt_alike_however_the_run_is_cut),
          CASE(a_running_machine_starts_anew_with_the_base_board),
          CASE(what_is_missing_or_clashes_is_named),
          CASE(each_add_on_has_a_board_and_leaves_basic_working),
          CASE(the_battery_keeps_its_ram_in_a_file),
          CASE(a_recorded_vowel_has_the_formants_of_a_mans))
