/* What the core promises for any machine: determinism, keys that are not lost, glow and sound. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/machine.h"
#include "support/support.h"

/* Random code in all RAM, and a random input every 10 ms. With `restless` the time is cut into
 * random pieces, with a look at everything after each. */
static Kit8Machine *run_wildly(const Kit8MachineInfo *info, uint64_t seed, bool restless)
{
    Kit8Machine *machine = new_machine(info->board->name, NULL);
    uint64_t cuts = 7;
    for (size_t i = 0; kit8_addon_at(info, i); i++) {
        kit8_attach(machine, kit8_addon_at(info, i)->name, NULL, NULL);
    }
    assert_true(kit8_run_to_prompt(machine, KIT8_NEVER));
    uint32_t key_count = 0;
    while (info->keys[key_count].name) {
        key_count++;
    }
    for (uint32_t address = 0; address <= 0xFFFF; address++) {
        kit8_poke(machine, (uint16_t)address, (uint8_t)random_below(&seed, 256));
    }
    const Cycle start = kit8_now(machine);
    for (int step = 1; step <= 100; step++) {

        kit8_set_register(machine, "PC", (uint16_t)random_below(&seed, 0x10000), NULL);
        kit8_queue_key(machine, (int)random_below(&seed, key_count), random_below(&seed, 4) == 0);
        if (info->board->inputs) {
            const Kit8Signal *input = &info->board->inputs[random_below(&seed, 2)];
            kit8_set_input(machine, input->name, random_below(&seed, 1U << input->bits), NULL);
        }
        const Cycle end = start + milliseconds(machine, 10 * step);
        while (restless && kit8_now(machine) < end) {
            uint64_t value;
            kit8_run_to(machine, earlier(end, kit8_now(machine) + 1 + random_below(&cuts, 500)));
            uint32_t signals = 0;
            while (info->board->signals[signals].name) {
                signals++;
            }
            kit8_signal(machine, info->board->signals[random_below(&cuts, signals)].name, &value,
                        NULL);
            if (random_below(&cuts, 20) == 0) {
                kit8_panel(machine);
            }
        }
        kit8_run_to(machine, end);
    }
    return machine;
}

TEST(how_a_run_is_cut_up_and_watched_changes_nothing)
{
    const Kit8MachineInfo *info;
    for (size_t index = 0; (info = kit8_machine_at(index)); index++) {
        for (uint64_t seed = 0; seed < 20; seed++) {
            Kit8Machine *calm = run_wildly(info, seed, false);
            Kit8Machine *restless = run_wildly(info, seed, true);
            const CpuType *cpu = calm->type->cpu;
            assert_int_equal(kit8_now(calm), kit8_now(restless));
            for (int i = 0; cpu->registers[i].name; i++) {
                assert_int_equal(cpu->get(machine_cpu(calm), i),
                                 cpu->get(machine_cpu(restless), i));
            }
            for (uint32_t address = 0; address <= 0xFFFF; address++) {
                assert_int_equal(kit8_peek(calm, (uint16_t)address),
                                 kit8_peek(restless, (uint16_t)address));
            }
            const Kit8Screen *screen = kit8_screen(calm);
            if (screen) {
                assert_memory_equal(screen->dots, kit8_screen(restless)->dots,
                                    (size_t)(screen->width / 8 * screen->height));
            }
            kit8_machine_free(calm);
            kit8_machine_free(restless);
        }
    }
}

static Kit8Machine *key_logger(void)
{
    Kit8Machine *machine = new_machine("lc80", NULL);
    start_source(machine, " LD DE,2100H\nx: CALL DAK1\n LD (DE),A\n INC DE\n JR x");
    run_ms(machine, 100);
    return machine;
}

TEST(no_tap_is_too_short_and_no_roll_too_fast)
{
    enum { STROKES = 200 };
    Kit8Machine *machine = key_logger();
    uint64_t seed = 8;
    int keys[STROKES];
    int still_down = -1;
    for (int i = 0; i < STROKES; i++) {
        keys[i] = (int)random_below(&seed, 4);
        const bool rolls = still_down >= 0 && still_down != keys[i] && random_below(&seed, 2);
        if (still_down >= 0 && !rolls) {
            kit8_queue_key(machine, still_down, false);
        }
        run_ms(machine, rolls ? 0 : random_below(&seed, 120));
        kit8_queue_key(machine, keys[i], true);
        run_ms(machine, random_below(&seed, 2) * random_below(&seed, 60));
        if (rolls) {
            kit8_queue_key(machine, still_down, false);
        }
        still_down = keys[i];
    }
    run_ms(machine, 30000);
    for (int i = 0; i <= STROKES; i++) {
        assert_int_equal(kit8_peek(machine, (uint16_t)(0x2100 + i)), i < STROKES ? keys[i] : 0xFF);
    }
    kit8_machine_free(machine);
}

TEST(two_keys_can_be_held_together)
{
    Kit8Machine *machine = key_logger();
    kit8_queue_key(machine, 1, true);
    kit8_queue_key(machine, 2, true);
    run_ms(machine, 400);
    assert_true(machine->keyboard.keys[1].down && machine->keyboard.keys[2].down);
    assert_int_equal(kit8_peek(machine, 0x2101), 2);
    assert_int_equal(kit8_peek(machine, 0x2102), 0xFF);
    kit8_machine_free(machine);
}

static uint8_t first_digit_glow(Kit8Machine *machine)
{
    const Kit8Panel panel = kit8_panel(machine);
    const Kit8Part *part = panel.parts;
    while (part->kind != KIT8_PART_DIGIT) {
        part++;
    }
    return part->glow[6];
}

TEST(digits_glow_by_their_duty_and_do_not_flicker)
{
    static const char *const sources[] = {
        " XOR A\n OUT 0F4H\nx: LD A,7FH\n OUT 0F5H\n LD A,-1\n OUT 0F5H\n LD B,50\n DJNZ $\n JR x",
        " LD IX,eights\nx: CALL DAK2\n JR x\neights: TEXT \"888888\"",
        " XOR A\n OUT (SEGMENTS),A\n OUT (DIGITS),A\n HALT",
    };
    static const double duties[] = {18.0 / 700, 1328.0 / 9477, 1};
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        Kit8Machine *machine = new_machine("lc80", NULL);
        start_source(machine, sources[i]);
        run_ms(machine, 100);
        const uint8_t glow = first_digit_glow(machine);
        assert_true(fabs(glow - 255 * cbrt(duties[i])) < 5);
        for (int frame = 0; frame < 100; frame++) {
            run_ms(machine, 16.7);
            assert_int_equal(first_digit_glow(machine), glow);
        }
        kit8_machine_free(machine);
    }
}

/* The amplitude at one frequency in the last half second of a square wave. */
static double square_wave_amplitude(Cycle half_period, double hz)
{
    enum { CLOCK = 1000000, RATE = 48000 };
    Kit8Buffer buffer = {0};
    Sound *sound = sound_new(CLOCK, RATE, 0, collect_samples, &buffer);
    for (Cycle time = 0; time < CLOCK; time += half_period) {
        sound_flush(sound, time / 10000 * 10000);
        sound_step(sound, time, time / half_period % 2 ? -1.0F : 1.0F);
    }
    sound_flush(sound, CLOCK);
    assert_int_equal(buffer.size, RATE * sizeof(float));
    const float *samples = (const float *)(void *)buffer.data;
    double parts[2] = {0, 0};
    for (int i = RATE / 2; i < RATE; i++) {
        parts[0] += samples[i] * cos(2 * M_PI * hz * i / RATE);
        parts[1] += samples[i] * sin(2 * M_PI * hz * i / RATE);
    }
    free(sound);
    kit8_buffer_free(&buffer);
    return hypot(parts[0], parts[1]) * 4 / RATE;
}

TEST(square_waves_have_their_overtones_and_no_aliases)
{
    assert_true(fabs(square_wave_amplitude(100, 5000) - 2 / M_PI) < 0.005);
    assert_true(fabs(square_wave_amplitude(100, 15000) - 2 / M_PI / 3) < 0.005);
    assert_true(square_wave_amplitude(100, 48000 - 35000) < 0.0001);
    assert_true(square_wave_amplitude(100, 48000 - 45000) < 0.0001);
    assert_true(square_wave_amplitude(8, 62500 - 48000) < 0.0001);
}

RUN_TESTS(CASE(how_a_run_is_cut_up_and_watched_changes_nothing),
          CASE(no_tap_is_too_short_and_no_roll_too_fast), CASE(two_keys_can_be_held_together),
          CASE(digits_glow_by_their_duty_and_do_not_flicker),
          CASE(square_waves_have_their_overtones_and_no_aliases))
