/* Every machine with a speaker has the signal SPEAKER, whether or not anyone listens. */
#include <string.h>

#include "support/support.h"

static bool speaker(Kit8Machine *machine)
{
    uint64_t value = 2;
    Kit8Error error;
    if (!kit8_signal(machine, "SPEAKER", &value, &error)) {
        fail_msg("%s", error.message);
    }
    assert_in_range(value, 0, 1);
    return value;
}

/* In the next twentieth of a second. */
static int count_rises(Kit8Machine *machine)
{
    const Kit8Cycle end = kit8_now(machine) + milliseconds(machine, 50);
    int rises = 0;
    for (bool was_high = speaker(machine); kit8_now(machine) < end;) {
        kit8_run_to(machine, kit8_now(machine) + 40);
        rises += speaker(machine) && !was_high;
        was_high = speaker(machine);
    }
    return rises;
}

static void assert_tone(const char *name, const char *source, int hz)
{
    Kit8Machine *machine = new_machine(name, NULL);
    start_source(machine, source);
    run_ms(machine, 200);
    assert_in_range(count_rises(machine), hz / 20 - 1, hz / 20 + 1);
    kit8_machine_free(machine);
}

static bool shows_speaker(Kit8Machine *machine)
{
    const Kit8Panel panel = kit8_panel(machine);
    size_t count = 0;
    for (size_t i = 0; i < panel.count; i++) {
        count += panel.parts[i].kind == KIT8_PART_SPEAKER;
    }
    return count > (strcmp(kit8_machine_setup(machine)->machine->board->name, "zx81") == 0);
}

/* The ZX81's own panel has the TV's speaker, which is not the machine's. */
TEST(whatever_shows_a_speaker_has_the_signal)
{
    for (size_t i = 0; kit8_machine_at(i); i++) {
        const Kit8MachineInfo *info = kit8_machine_at(i);
        for (size_t addon = 0; addon == 0 || kit8_addon_at(info, addon - 1); addon++) {
            Kit8Machine *machine = new_machine(info->board->name, NULL);
            uint64_t value;
            kit8_attach(machine, "economy-port", NULL, NULL);
            if (addon > 0) {
                kit8_attach(machine, kit8_addon_at(info, addon - 1)->name, NULL, NULL);
            }
            assert_int_equal(kit8_signal(machine, "SPEAKER", &value, NULL), shows_speaker(machine));
            kit8_machine_free(machine);
        }
    }
}

TEST(it_has_the_pitch_of_the_tone)
{
    assert_tone("lc80", " ORG 2000H\n LD HL,1000\n CALL SOUND1K\n", 978);
    assert_tone("mz80k", " ORG 1200H\n LD HL,1000\n LD (11A1H),HL\n CALL 0044H\n JR $\n", 1000);
    assert_tone("mikro-dask", " ORG $0200\nagain: STA $8006\n JMP again\n", 3000);
}

TEST(on_the_zx81_each_of_several_speakers_moves_it)
{
    Kit8Machine *machine = new_machine("zx81", NULL);
    assert_true(kit8_attach(machine, "base-board", NULL, NULL));
    assert_true(kit8_attach(machine, "speaker,bit=1", NULL, NULL));
    assert_true(kit8_attach(machine, "key-beep", NULL, NULL));
    kit8_run_to_prompt(machine, KIT8_NEVER);
    static const struct {
        const char *line;
        bool level;
    } steps[] = {{"POKE 23557,0\n", false},
                 {"POKE 23558,2\n", true},
                 {"POKE 23556,0\n", false},
                 {"POKE 23558,0\n", true}};
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        kit8_enter(machine, steps[i].line, NULL);
        while (kit8_is_typing(machine)) {
            run_ms(machine, 100);
        }
        run_ms(machine, 1000);
        assert_int_equal(speaker(machine), steps[i].level);
    }
    kit8_set_key(machine, kit8_find_key(machine, "A", NULL), true);
    assert_false(speaker(machine));
    kit8_machine_free(machine);
}

RUN_TESTS(CASE(whatever_shows_a_speaker_has_the_signal), CASE(it_has_the_pitch_of_the_tone),
          CASE(on_the_zx81_each_of_several_speakers_moves_it))
