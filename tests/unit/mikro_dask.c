/* MIKRO-DASK where its cases do not look: the panel, the kept EPROM, and the corners of the bus. */
#include <string.h>

#include "support/support.h"

#define IDLE "machine mikro-dask\npoke 07F0 4C F0 07\nset PC 07F0\n"

static const Kit8Part *find_part(Kit8Machine *machine, Kit8PartKind kind, const char *text)
{
    const Kit8Panel panel = kit8_panel(machine);
    for (const Kit8Part *part = panel.parts; part < panel.parts + panel.count; part++) {
        if (part->kind == kind && strncmp(part->text, text, strlen(text)) == 0) {
            return part;
        }
    }
    return NULL;
}

static size_t count_wires(Kit8Machine *machine)
{
    const Kit8Panel panel = kit8_panel(machine);
    size_t count = 0;
    for (size_t i = 0; i < panel.count; i++) {
        count += panel.parts[i].kind == KIT8_PART_WIRE;
    }
    return count;
}

static uint64_t signal_of(Kit8Machine *machine, const char *name)
{
    uint64_t value = 0;
    assert_true(kit8_signal(machine, name, &value, NULL));
    return value;
}

TEST(the_pauses_are_exact_for_every_count)
{
    for (unsigned n = 0; n <= 0xFF; n++) {
        scenario_passes(IDLE "poke A1 %X\ncall FA00\nexpect elapsed %ut\npoke A1 2 0 %X\ncall "
                             "FA20\nexpect elapsed %ut\n"
                             "poke A1 1 0 2 0 %X\ncall FA40\nexpect elapsed %ut",
                        n, 34 + 16 * n, n, 34 + n * (56 + 32), n, 34 + n * (56 + 2 * (56 + 16)));
    }
}

TEST(dummy_accesses_reach_the_decoder)
{
    /* An indexed store first reads; a read that crosses a page first tries the page before. */
    scenario_passes(IDLE "set X 16\npoke 0200 BD F0 80 60\ncall 0200\nexpect signal BEEPS 1");
    scenario_passes(
        IDLE
        "attach stepper trig=bit0 set=low\ninput PORT-IN 01\npoke 0200 EE 0F 80 60\ncall 0200\n"
        "expect signal PORT 02\nexpect signal MOTOR 1");
    scenario_passes(
        IDLE
        "attach music\npoke 0200 A9 00 8D 0C 80 AD 0E 80 60\ncall 0200\nexpect signal AY-0 FF");
}

TEST(two_drivers_give_the_and)
{
    scenario_passes(IDLE "input DIP 30\npoke 8003 F5\npress 3 C\npoke 0200 AD 03 80 60\ncall "
                         "0200\nexpect reg A 34\nexpect mem 8003 F5");
    scenario_passes(
        IDLE "poke 0800 0F\ninput DIP 3F\nexpect mem FFFB 00\npoke FFFA 9F\nexpect mem FFFA 90");
    scenario_passes(IDLE "attach wiring port=8003\ninput PORT-IN 0F\npress 5 A\npoke 0200 AD 03 80 "
                         "60\ncall 0200\nexpect reg A 0A");
}

TEST(a_led_is_lit_by_40_selects_in_40000_cycles)
{
    scenario_passes(IDLE "poke 0200 8D 0B 80 CA D0 FA 60\nset X 27\ncall 0200\nexpect signal "
                         "DECODER-LEDS 0\nset X 1\ncall 0200\n"
                         "expect signal DECODER-LEDS 0800\nwait 39ms\nexpect signal DECODER-LEDS "
                         "0800\nwait 1ms\nexpect signal DECODER-LEDS 0");
    scenario_passes("machine mikro-dask\nwait 50ms\nexpect signal DECODER-LEDS 0017\nexpect signal "
                    "MEMORY-LEDS 3");
}

TEST(a_second_key_is_ignored_and_stages_keep_their_own_parts)
{
    scenario_passes(IDLE "hold 1 2\nrelease 1\nwait 1ms\nexpect signal KEYBOARD 01");
    assert_contains(scenario_failure("machine mikro-dask\npress OP"),
                    "there only with stage=switchboard");
    assert_contains(scenario_failure("machine mikro-dask stage=switchboard\nattach music"),
                    "only with stage=computer");
    assert_contains(scenario_failure("machine mikro-dask\nattach wiring port=8010"),
                    "choose from 8000, 8001");
    assert_contains(scenario_failure("machine mikro-dask\ntape x.wav"), "has no cassette deck");
}

TEST(the_panel_says_when_the_cpu_has_jammed)
{
    Kit8Machine *machine = new_machine("mikro-dask", NULL);
    start_source(machine, " NOP\n JAM");
    run_ms(machine, 1);
    assert_non_null(find_part(machine, KIT8_PART_LABEL, "Jammed by 02 at 0201"));
    assert_true(kit8_type(machine, "r", NULL));
    run_ms(machine, 100);
    assert_non_null(find_part(machine, KIT8_PART_LABEL, "Running"));
    kit8_machine_free(machine);
}

TEST(wires_are_moved_on_the_panel)
{
    Kit8Machine *machine = new_machine("mikro-dask", NULL);
    start_source(machine, "x: STA $8009\n JMP x");
    assert_int_equal(count_wires(machine), 8);
    const Kit8Part plug = *find_part(machine, KIT8_PART_PLUG, "8006");
    assert_false(
        kit8_part_connect(machine, &plug, find_part(machine, KIT8_PART_PIN, "bit0"), NULL));
    assert_true(kit8_part_connect(machine, &plug, find_part(machine, KIT8_PART_PIN, "8009"), NULL));
    run_ms(machine, 1);
    assert_int_equal(signal_of(machine, "BEEP"), 1);
    assert_true(kit8_part_connect(machine, &plug, NULL, NULL));
    run_ms(machine, 101);
    assert_int_equal(signal_of(machine, "BEEP"), 0);
    assert_int_equal(count_wires(machine), 7);

    assert_true(kit8_attach(machine, "music", NULL, NULL) &&
                kit8_attach(machine, "stepper,set=low", NULL, NULL));
    assert_int_equal(count_wires(machine), 10);
    run_ms(machine, 1201);
    assert_int_equal(find_part(machine, KIT8_PART_ROTOR, "")->value, 90);
    assert_true(kit8_detach(machine, "music", NULL, NULL));
    assert_false(kit8_detach(machine, "wiring", NULL, NULL));
    assert_int_equal(count_wires(machine), 7);
    kit8_machine_free(machine);
}

static void touch(Kit8Machine *machine, const char *mark)
{
    const Kit8Part key = *find_part(machine, KIT8_PART_KEY, mark);
    kit8_part_press(machine, &key, true);
    kit8_part_press(machine, &key, false);
    run_ms(machine, 100);
}

TEST(a_click_on_kontrol_holds_it_for_one_key)
{
    Kit8Machine *machine = new_machine("mikro-dask", NULL);
    start_source(machine, " JMP *\n ORG NMI_ROUTINE\n INC PORT\n RTI");
    touch(machine, "Kontrol");
    touch(machine, "5");
    touch(machine, "6");
    touch(machine, "Kontrol");
    touch(machine, "Kontrol");
    touch(machine, "7");
    assert_int_equal(signal_of(machine, "CONTROL"), 5);
    assert_int_equal(signal_of(machine, "KEYBOARD"), 0x67);
    assert_true(kit8_set_input(machine, "PORT-IN", 0x41, NULL));
    touch(machine, "NMI");
    assert_int_equal(signal_of(machine, "PORT"), 0x42);
    kit8_machine_free(machine);
}

TEST(the_spare_is_kept_in_its_file)
{
#define BURN                                                                                       \
    "attach burner\ninput VPP 1\npoke 0200 8E 07 80 8D 09 80 8D 0A 80 60\nset X 1\nset A "         \
    "42\ncall 0200\nwait 51ms\n"
    scenario_passes(IDLE "attach sockets file=chip.bin\n" BURN);
    assert_int_equal(memory_get("chip.bin")->size, 0x800);
    assert_bytes(memory_get("chip.bin")->data, 3, "FF 42 FF");
    scenario_passes(IDLE "attach sockets memory3=spare file=chip.bin\nexpect mem 0800 FF 42 FF");

    memory_put_text("short.bin", "AB");
    scenario_passes(IDLE "attach sockets file=short.bin memory3=spare\nexpect mem 0800 41 42 FF");
    assert_int_equal(memory_get("short.bin")->size, 2);
    memory_put("long.bin", (uint8_t[0x801]){0}, 0x801);
    assert_contains(scenario_failure(IDLE "attach sockets file=long.bin"),
                    "long.bin: it has 2049 bytes, but the chip holds 2048");

    Kit8Machine *machine = new_machine("mikro-dask", NULL);
    assert_true(kit8_attach(machine, "sockets,file=chip.bin,memory3=spare", &memory_host, NULL));
    kit8_power_cycle(machine);
    assert_int_equal(kit8_peek(machine, 0x801), 0x42);
    kit8_machine_free(machine);
}

RUN_TESTS(CASE(the_pauses_are_exact_for_every_count), CASE(dummy_accesses_reach_the_decoder),
          CASE(two_drivers_give_the_and), CASE(a_led_is_lit_by_40_selects_in_40000_cycles),
          CASE(a_second_key_is_ignored_and_stages_keep_their_own_parts),
          CASE(the_panel_says_when_the_cpu_has_jammed), CASE(wires_are_moved_on_the_panel),
          CASE(a_click_on_kontrol_holds_it_for_one_key), CASE(the_spare_is_kept_in_its_file))
