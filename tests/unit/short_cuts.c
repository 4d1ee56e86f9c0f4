/* No short cut changes a result. */
#include "core/machine.h"
#include "support/rigs.h"

/* The first runs in one piece, the second an instruction at a time. */
static void assert_run_alike(Kit8Machine *fast, Kit8Machine *plain, double ms)
{
    plain->takes_no_short_cuts = true;
    run_ms(fast, ms);
    run_ms(plain, ms);
    assert_same_state(fast, plain);
}

TEST(with_every_add_on)
{
    for (const Rig *rig = rigs; rig->name; rig++) {
        Kit8Machine *fast = rig_start(rig);
        Kit8Machine *plain = rig_start(rig);
        for (int round = 0; round < 3; round++) {
            assert_run_alike(fast, plain, 83);
        }
        kit8_machine_free(fast);
        kit8_machine_free(plain);
    }
}

TEST(from_power_on_to_typing_at_the_prompt)
{
    for (size_t i = 0; kit8_machine_at(i); i++) {
        Kit8Machine *machines[2];
        for (int each = 0; each < 2; each++) {
            machines[each] = new_machine(kit8_machine_at(i)->board->name, NULL);
            assert_true(kit8_type(machines[each], "1234", NULL));
        }
        assert_run_alike(machines[0], machines[1], 1200);
        kit8_machine_free(machines[0]);
        kit8_machine_free(machines[1]);
    }
}

/* Its memory is mostly characters, so that the ZX81 shows rows of any length at any time. */
TEST(on_random_programs)
{
    uint64_t seed = 10;
    for (int round = 0; round < 40; round++) {
        const char *name =
            kit8_machine_at((size_t)round % 8 < 4 ? (size_t)round % 4 : 3)->board->name;
        Kit8Machine *machines[] = {new_machine(name, NULL), new_machine(name, NULL)};
        const uint16_t start =
            machines[0]->type->programming->origin | (round % 8 >= 4 ? 0x8000 : 0);
        for (uint32_t address = 0; address < 0xD000; address++) {
            const uint8_t byte =
                (uint8_t)(random_below(&seed, 0x100) &
                          (round % 8 >= 4 && random_below(&seed, 20) ? 0xBF : 0xFF));
            kit8_poke(machines[0], (uint16_t)address, byte);
            kit8_poke(machines[1], (uint16_t)address, byte);
        }
        for (int each = 0; each < 2; each++) {
            kit8_set_register(machines[each], "I", 0x1E, NULL);
            kit8_set_register(machines[each], "PC", start, NULL);
        }
        assert_run_alike(machines[0], machines[1], 10);
        kit8_machine_free(machines[0]);
        kit8_machine_free(machines[1]);
    }
}

RUN_TESTS(CASE(with_every_add_on), CASE(from_power_on_to_typing_at_the_prompt),
          CASE(on_random_programs))
