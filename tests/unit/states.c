/* A saved state goes on exactly as the machine would have. */
#include <stdlib.h>
#include <string.h>

#include "core/state.h"
#include "support/rigs.h"

enum { RATE = 48000, BREAKS = 7, WILD_ROUNDS = 4 };

static void assert_same_bytes(const Kit8Buffer *a, const Kit8Buffer *b, const char *what,
                              const Rig *rig)
{
    if (a->size != b->size || (a->size > 0 && memcmp(a->data, b->data, a->size) != 0)) {
        fail_msg("%s: the %s differs", rig->name, what);
    }
}

/* By what the API shows, so that a field which no state has would be noticed too. */
static void assert_look_alike(Kit8Machine *a, Kit8Machine *b, const Rig *rig)
{
    Kit8Machine *machines[] = {a, b};
    Kit8Buffer seen[2] = {{0}};
    for (int i = 0; i < 2; i++) {
        static uint8_t memory[0x10000];
        for (size_t address = 0; address < sizeof memory; address++) {
            memory[address] = kit8_peek(machines[i], (uint16_t)address);
        }
        kit8_buffer_add(&seen[i], memory, sizeof memory);
        look_at_everything(machines[i], &seen[i]);
    }
    assert_same_bytes(&seen[0], &seen[1], "look", rig);
    kit8_buffer_free(&seen[0]);
    kit8_buffer_free(&seen[1]);
}

static Kit8Machine *through_a_state(Kit8Machine *machine)
{
    Kit8Buffer saved = state_of(machine);
    kit8_machine_free(machine);
    machine = must_load(&saved);
    kit8_buffer_free(&saved);
    return machine;
}

static float loudest(const Kit8Buffer *sound)
{
    float most = 0;
    for (size_t at = 0; at < sound->size; at += sizeof(float)) {
        float sample;
        memcpy(&sample, sound->data + at, sizeof sample);
        most = sample > most ? sample : most;
    }
    return most;
}

TEST(a_run_that_is_broken_by_states_is_the_unbroken_one)
{
    uint64_t seed = 1;
    for (const Rig *rig = rigs; rig->name; rig++) {
        Kit8Machine *unbroken = rig_start(rig);
        Kit8Machine *broken = rig_start(rig);
        Kit8Buffer sounds[2] = {{0}};
        kit8_set_sound(unbroken, RATE, collect_samples, &sounds[0]);
        for (int i = 0; i < BREAKS; i++) {
            const uint32_t longest = (uint32_t)milliseconds(unbroken, rig->source ? 90 : 400);
            const Kit8Cycle end =
                kit8_now(unbroken) + 1 + random_below(&seed, i == 2 ? 30 : longest);
            broken = through_a_state(broken);
            kit8_set_sound(broken, RATE, collect_samples, &sounds[1]);
            kit8_run_to(unbroken, end);
            kit8_run_to(broken, end);
        }
        assert_same_state(unbroken, broken);
        assert_look_alike(unbroken, broken, rig);
        assert_same_bytes(&sounds[0], &sounds[1], "sound", rig);
        assert_true(!rig->source || loudest(&sounds[0]) > 0.05F);
        assert_true(rig->deck != KIT8_DECK_RECORDING ||
                    kit8_deck_status(broken).tape->pulses.count > 8);
        kit8_buffer_free(&sounds[0]);
        kit8_buffer_free(&sounds[1]);
        kit8_machine_free(unbroken);
        kit8_machine_free(broken);
    }
}

TEST(neither_cuts_nor_looks_nor_saving_change_the_bytes)
{
    uint64_t seed = 2;
    for (const Rig *rig = rigs; rig->name; rig++) {
        Kit8Machine *whole = rig_start(rig);
        Kit8Buffer saved = state_of(whole);
        Kit8Machine *cut = must_load(&saved);
        assert_same_state(whole, cut);
        assert_look_alike(whole, cut, rig);
        const Kit8Cycle end = kit8_now(whole) + milliseconds(whole, 150);
        kit8_run_to(whole, end);
        for (int i = 0; kit8_now(cut) < end; i++) {
            kit8_run_to(cut, earlier(end, kit8_now(cut) + random_below(&seed, 900)));
            if (i % 200 == 50) {
                kit8_state_save(cut, &saved);
            } else if (i % 100 == 0) {
                look_at_everything(cut, &saved);
            }
        }
        assert_same_state(whole, cut);
        kit8_buffer_free(&saved);
        kit8_machine_free(whole);
        kit8_machine_free(cut);
    }
}

/* Reads and writes of random bytes at the chips' places, in a loop. */
static void run_wild(Kit8Machine *machine, uint64_t *seed)
{
    static const uint16_t places[] = {0xE000, 0xE004, 0xE005, 0x5C04, 0xFFFC};
    const uint16_t start = machine->type->programming->origin;
    const bool is_z80 = same_name(machine->type->info->cpu, "z80");
    uint16_t at = start;
    for (int i = 0; i < 100; i++) {
        uint8_t any[3];
        random_fill(seed, any, sizeof any);
        const unsigned place = places[any[1] % COUNT_OF(places)] + any[2] % 4;
        const uint8_t steps[][5] = {
            {0x3E, any[0], 0xD3, any[1] | 0xE0, 0},                       /* LD A,n; OUT */
            {0x3E, any[0], 0xDB, any[1] | 0xE0, 0},                       /* LD A,n; IN */
            {0x3E, any[0], 0x32, (uint8_t)place, (uint8_t)(place >> 8)},  /* LD A,n; LD (nn),A */
            {0x06, any[0] % 16 + 1, 0x10, 0xFE, any[1] < 8 ? any[2] : 0}, /* a delay */
            {0xA9, any[0], 0x8D, any[1] % 16, 0x80},                      /* LDA #n; STA 800n */
        };
        const uint8_t *step = steps[is_z80 ? random_below(seed, 4) : 4];
        for (size_t byte = 0; byte < sizeof steps[0]; byte++) {
            kit8_poke(machine, at++, step[byte]);
        }
    }
    kit8_poke(machine, at, is_z80 ? 0xC3 : 0x4C);
    kit8_poke(machine, at + 1, (uint8_t)start);
    kit8_poke(machine, at + 2, (uint8_t)(start >> 8));
    kit8_set_register(machine, "PC", start, NULL);
}

TEST(a_wild_program_gets_no_chip_into_a_state_that_is_lost_or_refused)
{
    for (const Rig *rig = rigs; rig->name; rig++) {
        Kit8Machine *machines[] = {rig_start(rig), rig_start(rig)};
        uint64_t seeds[] = {5, 5, 6};
        for (int round = 0; round < WILD_ROUNDS; round++) {
            run_wild(machines[0], &seeds[0]);
            run_wild(machines[1], &seeds[1]);
            for (int i = 0; i < 2; i++) {
                kit8_run_to(machines[1], kit8_now(machines[1]) + random_below(&seeds[2], 9000));
                machines[1] = through_a_state(machines[1]);
            }
            const Kit8Cycle end = kit8_now(machines[1]) + 500;
            kit8_run_to(machines[0], end);
            kit8_run_to(machines[1], end);
            assert_same_state(machines[0], machines[1]);
        }
        kit8_machine_free(machines[0]);
        kit8_machine_free(machines[1]);
    }
}

static Kit8Machine *wired_as(const Rig *rig)
{
    Kit8Machine *machine = new_machine(rig->machine, rig->option);
    for (const char *const *addon = rig->addons; *addon; addon++) {
        assert_true(kit8_attach(machine, *addon, NULL, NULL));
    }
    return machine;
}

static void assert_in_a_rig(const UnitType *type)
{
    bool is_found = false;
    for (const Rig *rig = rigs; rig->name && !is_found; rig++) {
        Kit8Machine *machine = wired_as(rig);
        is_found = machine->type->board == type || machine_addon(machine, type);
        kit8_machine_free(machine);
    }
    if (!is_found) {
        fail_msg("add %s to a rig in tests/support/rigs.c", type->info.name);
    }
}

TEST(every_machine_and_addon_is_in_a_rig)
{
    for (const MachineType *const *type = machine_types; *type; type++) {
        assert_in_a_rig((*type)->board);
        for (const UnitType *const *addon = (*type)->addons; *addon; addon++) {
            assert_in_a_rig(*addon);
        }
    }
}

static Fields begin_audit(const Kit8Machine *machine, const void *bytes, size_t size,
                          Kit8Buffer *output)
{
    return (Fields){.version = STATE_VERSION,
                    .now = machine->now,
                    .output = output,
                    .audited = bytes,
                    .audited_size = size,
                    .unlisted = memset(allocate(size), true, size)};
}

/* Padding ends at a multiple of more than its length. A small member can hide in such a gap, so
 * each is also spoilt, for the run to show if it mattered. */
static void end_audit(Fields *fields, const char *name)
{
    uint8_t *bytes = (uint8_t *)fields->audited;
    size_t gap = 0;
    for (size_t at = 0; at <= fields->audited_size; at++) {
        if (at < fields->audited_size && fields->unlisted[at]) {
            bytes[at] ^= 0x55;
            gap++;
        } else if (gap > 0 && gap >= earlier(at & -at, sizeof(Cycle))) {
            fail_msg("%s: the member at offset %zu is neither saved nor derived", name, at - gap);
        } else {
            gap = 0;
        }
    }
    free(fields->unlisted);
}

static void audit(Kit8Machine *machine)
{
    Kit8Buffer output = {0};
    for (size_t i = 0; i < machine->unit_count; i++) {
        Unit *unit = machine->units[i];
        Fields fields = begin_audit(machine, unit_state(unit), unit->type->state_size, &output);
        if (unit->type->fields) {
            unit->type->fields(&fields, unit);
        }
        end_audit(&fields, unit->type->info.name);
    }
    Fields fields = begin_audit(machine, &machine->keyboard, sizeof(Keyboard), &output);
    keyboard_fields(&fields, machine);
    end_audit(&fields, "the keyboard");
    fields = begin_audit(machine, &machine->deck, sizeof(Deck), &output);
    deck_fields(&fields, &machine->deck);
    end_audit(&fields, "the deck");
    kit8_buffer_free(&output);
}

TEST(the_lists_of_fields_leave_out_nothing_but_padding)
{
    for (const Rig *rig = rigs; rig->name; rig++) {
        Kit8Machine *machine = rig_start(rig);
        Kit8Buffer saved = state_of(machine);
        Kit8Machine *spoilt = must_load(&saved);
        audit(spoilt);
        run_ms(machine, 60);
        run_ms(spoilt, 60);
        assert_same_state(machine, spoilt);
        assert_look_alike(machine, spoilt, rig);
        kit8_buffer_free(&saved);
        kit8_machine_free(machine);
        kit8_machine_free(spoilt);
    }
}

TEST(a_program_that_is_half_saved_comes_out_whole)
{
    Kit8Machine *machine = new_machine("zx81", "ram=1k");
    kit8_run_to_prompt(machine, KIT8_NEVER);
    kit8_enter(machine, "SAVE \"HALF\"\n", NULL);
    Kit8Program *program = NULL;
    int breaks_in_save = 0;
    for (int i = 0; i < 40 && !program; i++) {
        run_ms(machine, 700);
        breaks_in_save += !kit8_is_typing(machine) && kit8_is_at_chore(machine, true);
        machine = through_a_state(machine);
        program = kit8_take_saved(machine);
    }
    assert_true(breaks_in_save > 1);
    assert_non_null(program);
    assert_string_equal(kit8_program_name(program), "HALF");
    kit8_program_free(program);
    kit8_machine_free(machine);
}

RUN_TESTS(CASE(a_run_that_is_broken_by_states_is_the_unbroken_one),
          CASE(neither_cuts_nor_looks_nor_saving_change_the_bytes),
          CASE(a_wild_program_gets_no_chip_into_a_state_that_is_lost_or_refused),
          CASE(every_machine_and_addon_is_in_a_rig),
          CASE(the_lists_of_fields_leave_out_nothing_but_padding),
          CASE(a_program_that_is_half_saved_comes_out_whole))
