/* The presses that key a program in. */
#include "support/support.h"

static void press_now(void *machine, const Kit8Press *press)
{
    for (int down = 1; down >= 0; down--) {
        if (press->modifier >= 0) {
            kit8_queue_key(machine, press->modifier, down);
        }
        kit8_queue_key(machine, press->key, down);
    }
    while (kit8_is_typing(machine)) {
        run_ms(machine, 20);
    }
}

static bool key_in(Kit8Machine *machine, const char *source, Kit8Error *error)
{
    memory_put_text("keyed.asm", source);
    Kit8Program *program = kit8_program_read(&memory_host, "keyed.asm", kit8_machine_setup(machine),
                                             KIT8_OWN_ADDRESS, NULL);
    kit8_run_to_prompt(machine, KIT8_NEVER);
    const bool ok = kit8_list_presses(machine, program, press_now, machine, error);
    run_ms(machine, 100);
    kit8_program_free(program);
    return ok;
}

TEST(the_lc80_takes_two_blocks_and_runs_from_the_entry)
{
    Kit8Machine *machine = new_machine("lc80", NULL);
    assert_true(key_in(machine,
                       " ORG 2010H\nvalue: DB 0A7H\n ORG 2120H\n"
                       "go: LD A,(value)\n INC A\n LD (2200H),A\n HALT\n END go\n",
                       NULL));
    assert_int_equal(kit8_peek(machine, 0x2200), 0xA8);
    kit8_machine_free(machine);
}

TEST(mikro_dask_takes_a_block_that_crosses_a_page)
{
    Kit8Machine *machine = new_machine("mikro-dask", NULL);
    assert_true(key_in(machine, " ORG $02FD\n LDA #$5C\n STA $0400\nhere: JMP here\n", NULL));
    assert_int_equal(kit8_peek(machine, 0x400), 0x5C);
    kit8_machine_free(machine);
}

static void is_refused(Kit8Machine *machine, const char *source, const char *reason)
{
    Kit8Error error;
    assert_false(key_in(machine, source, &error));
    assert_contains(error.message, reason);
    kit8_machine_free(machine);
}

TEST(it_needs_a_monitor_and_ram)
{
    is_refused(new_machine("mz80k", NULL), " NOP\n", "no monitor");
    is_refused(new_machine("mikro-dask", "stage=switchboard"), " NOP\n", "no monitor");
    is_refused(new_machine("lc80", NULL), " ORG 100H\n NOP\n", "0100");
}

RUN_TESTS(CASE(the_lc80_takes_two_blocks_and_runs_from_the_entry),
          CASE(mikro_dask_takes_a_block_that_crosses_a_page), CASE(it_needs_a_monitor_and_ram))
