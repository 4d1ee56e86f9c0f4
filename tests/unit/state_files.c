/* The format of saved states: its samples, its firmware, and what it refuses. */
#include <stdio.h>

#include "host/files.h"
#include "support/hostile.h"
#include "support/rigs.h"

static void assert_refused(const void *bytes, size_t size, const char *reason)
{
    Kit8Error error;
    assert_null(kit8_state_load(bytes, size, NULL, 0, &error));
    assert_int_equal(error.status, KIT8_BAD_INPUT);
    assert_contains(error.message, reason);
}

/* The machine's state, with the line that starts as `field` replaced, and sealed again. */
static Kit8Buffer edited(Kit8Machine *machine, const char *field, const char *line)
{
    Kit8Buffer saved = state_of(machine);
    Kit8Buffer result = {0};
    char start[FIELD_PATH_LIMIT];
    snprintf(start, sizeof start, "\n%s ", field);
    const char *text = kit8_buffer_text(&saved);
    const char *at = strstr(text, start);
    assert_non_null(at);
    const char *rest = at + strcspn(at + 1, "\n") + 1;
    kit8_buffer_print(&result, "%.*s%s%s%.*s", (int)(at - text), text, *line ? "\n" : "", line,
                      (int)(text + unsealed_size(&saved) - rest), rest);
    state_seal(&result, 0);
    kit8_buffer_free(&saved);
    return result;
}

TEST(sha256_gives_the_published_digests)
{
    static const char two_blocks[] = "abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq";
    assert_string_equal(sha256_of("abc", 3).text,
                        "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    assert_string_equal(sha256_of(two_blocks, strlen(two_blocks)).text,
                        "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1");
}

static Kit8Machine *with_rom(const char *option, const Kit8Firmware *rom)
{
    Kit8Setup setup = kit8_setup(kit8_find_machine("lc80", NULL));
    assert_true(kit8_setup_set(&setup, option, NULL));
    setup.firmware = rom;
    setup.firmware_count = 1;
    return kit8_machine_new(&setup);
}

/* INC A; LD (2000H),A; JR back to the start. */
static Kit8Firmware counting_rom(void)
{
    static const uint8_t image[0x1000] = {0x3C, 0x32, 0x00, 0x20, 0x18, 0xFA};
    Kit8Firmware rom = {kit8_find_firmware("lc80-u505", NULL)};
    kit8_buffer_add(&rom.image, image, sizeof image);
    return rom;
}

TEST(a_users_rom_is_named_by_its_hash_and_left_out)
{
    Kit8Firmware rom = counting_rom();
    const Sha256 hash = sha256_of(rom.image.data, rom.image.size);
    Kit8Machine *machine = with_rom("rom=u505", &rom);
    run_ms(machine, 1);
    Kit8Buffer saved = state_of(machine);
    assert_contains(kit8_buffer_text(&saved), hash.text);
    assert_null(strstr(kit8_buffer_text(&saved), "3C 32 0 20 18 FA"));
    assert_refused(saved.data, saved.size, hash.text);
    assert_refused(saved.data, saved.size, "the lc80-u505 whose SHA-256");
    assert_true(kit8_state_describe(saved.data, saved.size, NULL, NULL, NULL));

    Kit8Machine *loaded = kit8_state_load(saved.data, saved.size, &rom, 1, NULL);
    assert_non_null(loaded);
    assert_int_equal(kit8_peek(loaded, 0x400), 0x3C); /* its mirror */
    run_ms(machine, 1);
    run_ms(loaded, 1);
    assert_same_state(machine, loaded);
    rom.image.data[99] ^= 1;
    assert_null(kit8_state_load(saved.data, saved.size, &rom, 1, NULL));

    Kit8Machine *without = with_rom("rom=2716", &rom); /* it has no use for that ROM */
    Kit8Buffer plain = state_of(without);
    kit8_machine_free(must_load(&plain));
    kit8_machine_free(without);
    kit8_machine_free(loaded);
    kit8_machine_free(machine);
    kit8_buffer_free(&plain);
    kit8_buffer_free(&saved);
    kit8_buffer_free(&rom.image);
}

TEST(a_state_keeps_the_built_in_firmware_of_its_own_release)
{
    Kit8Machine *machine = new_machine("lc80", NULL);
    Kit8Buffer older =
        edited(machine, "firmware.lc80-u505.image", "firmware.lc80-u505.image 3C 32 0 20 18 FA");
    Kit8Machine *loaded = must_load(&older);
    Kit8Buffer again = state_of(loaded);
    assert_string_equal(kit8_buffer_text(&again), kit8_buffer_text(&older));
    kit8_power_cycle(loaded);
    kit8_run_to(loaded, (Kit8Cycle)10 * (4 + 13 + 12));
    assert_int_equal(kit8_peek(loaded, 0x2000), 9); /* A starts as FF */
    kit8_buffer_free(&again);
    kit8_buffer_free(&older);
    kit8_machine_free(loaded);
    kit8_machine_free(machine);
}

TEST(no_state_has_the_firmware_of_an_addon_that_was_taken_out)
{
    Kit8Machine *machine = new_machine("zx81", NULL);
    Kit8Machine *plain = new_machine("zx81", NULL);
    assert_true(kit8_attach(machine, "hires", NULL, NULL) &&
                kit8_detach(machine, "hires", NULL, NULL));
    assert_same_state(machine, plain);
    assert_memory_equal(machine_cpu(machine), machine_cpu(plain), machine->type->board->state_size);
    kit8_machine_free(plain);
    kit8_machine_free(machine);
}

TEST(kept_memory_is_saved_but_not_the_name_of_its_file)
{
    Kit8Machine *machine = new_machine("zx81", NULL);
    memory_put_text("battery.bin", "K");
    assert_true(kit8_attach(machine, "ram-at-8k,file=battery.bin", &memory_host, NULL));
    Kit8Buffer saved = state_of(machine);
    assert_null(strstr(kit8_buffer_text(&saved), "battery"));
    Kit8Machine *loaded = must_load(&saved);
    assert_int_equal(kit8_peek(loaded, 0x2000), 'K');
    kit8_poke(loaded, 0x2000, 'L');
    assert_true(kit8_save_kept(loaded, &memory_host, NULL));
    assert_string_equal(kit8_buffer_text(memory_get("battery.bin")), "K");
    Kit8Buffer naming =
        edited(machine, "addons[0].options.size", "addons[0].options.file battery.bin");
    assert_refused(naming.data, naming.size,
                   "`addons[0].options.file` is there twice, or is no field");
    kit8_buffer_free(&naming);
    kit8_buffer_free(&saved);
    kit8_machine_free(loaded);
    kit8_machine_free(machine);
}

TEST(a_wrong_field_is_refused_by_its_name)
{
    static const char *const cases[][3] = {
        {"machine", "machine zx82", "unknown machine `zx82`"},
        {"now", "now 1000000000000", "`now` has a value that no machine can have"},
        {"now", "now 10000000", "`board.ula.next_sync` has a value"},
        {"now", "now", "line 3 is not a name and a value"},
        {"now", "now 0\nnow 0", "`now` is there twice"},
        {"now", "now 0 0", "`now` has too many values"},
        {"now", "now -1", "`now` is not a list of numbers"},
        {"options.ram", "options.ram 3k", "ram cannot be `3k`"},
        {"options.ram", "options.ram 1k", "hires: it needs 16K"},
        {"board.cpu.pc", "", "`board.cpu.pc` is missing"},
        {"board.cpu.pc", "board.cpu.pc 10000", "`board.cpu.pc` has a value"},
        {"board.cpu.prefix", "board.cpu.prefix 40", "`board.cpu.prefix` has a value"},
        {"board.ram", "board.ram 1*FFFFFFFFFFFFFFFF", "`board.ram` has too many values"},
        {"board.tv.line", "board.tv.line 190", "`board.tv.line` has a value"},
        {"addons[0].type", "addons[0].type modem", "unknown add-on `modem`"},
        {"addons[0].mode", "addons[1].type hires", "`addons[1].type` has a value"},
        {"addons[0].mode", "addons[1].type leds", "leds: it needs a port"},
        {"deck.mode", "deck.mode 1", "`deck.mode` has a value"},
        {"keyboard.queue.key", "keyboard.queue.key 28", "`keyboard.queue.key` has a value"},
        {"keyboard.next_poll", "keyboard.next_poll 4000000000000000", "`keyboard.next_poll` has"},
    };
    Kit8Machine *machine = new_machine("zx81", NULL);
    assert_true(kit8_attach(machine, "hires", NULL, NULL) && kit8_type(machine, "A", NULL));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Kit8Buffer wrong = edited(machine, cases[i][0], cases[i][1]);
        assert_refused(wrong.data, wrong.size, cases[i][2]);
        kit8_buffer_free(&wrong);
    }
    Kit8Buffer older = edited(machine, "options.tv", ""); /* as if the option were new */
    Kit8Machine *loaded = must_load(&older);
    assert_same_state(machine, loaded);
    kit8_buffer_free(&older);
    kit8_machine_free(loaded);
    kit8_machine_free(machine);
}

TEST(a_damaged_cut_or_newer_file_is_refused_with_the_reason)
{
    uint64_t seed = 3;
    Kit8Machine *machine = new_machine("lc80", NULL);
    Kit8Buffer saved = state_of(machine);
    assert_refused(NULL, 0, "it is empty");
    assert_refused("hello", 5, "this is no saved state");
    assert_refused("kit8 state 1\r\n", 14, "cut short");
    assert_refused("kit8 state 0\n", 13, "no version");
    assert_refused("kit8 state 27\nanything", 22,
                   "format 27, and kit8 " KIT8_VERSION " reads up to");
    for (size_t i = 1; i < 200; i++) {
        const size_t size = i < 100 ? i : saved.size - (i - 99);
        void *cut = duplicate(saved.data, size);
        assert_refused(cut, size, "cut short");
        free(cut);
    }
    for (int i = 0; i < 50; i++) {
        uint8_t *byte = &saved.data[13 + random_below(&seed, (uint32_t)unsealed_size(&saved) - 14)];
        const uint8_t bit = (uint8_t)(1 << random_below(&seed, 8));
        *byte ^= bit;
        assert_refused(saved.data, saved.size, "its checksum is wrong");
        *byte ^= bit;
    }
    kit8_buffer_free(&saved);
    kit8_machine_free(machine);
}

TEST(a_machine_that_is_past_a_limit_leaves_the_old_file)
{
    Kit8Machine *machine = new_machine("mikro-dask", "stage=switchboard");
    Kit8Error error;
    memory_put_text("old.k8s", "old");
    machine->now = (Kit8Cycle)1 << 48;
    assert_false(kit8_state_write(machine, &memory_host, "old.k8s", &error));
    assert_contains(error.message, "old.k8s: not written");
    assert_string_equal(kit8_buffer_text(memory_get("old.k8s")), "old");
    kit8_machine_free(machine);
}

TEST(hostile_values_are_refused_or_harmless)
{
    uint64_t seed = 4;
    int counts[2] = {0};
    for (const Rig *rig = rigs; rig->name; rig++) {
        Kit8Machine *machine = rig_start(rig);
        kit8_set_sound(machine, 48000, drop_sound, NULL);
        run_ms(machine, 5);
        Kit8Buffer saved = state_of(machine);
        kit8_machine_free(machine);
        saved.data[saved.size = unsealed_size(&saved)] = 0;
        for (int i = 0; i < 12; i++) {
            Kit8Buffer changed = {0};
            Kit8Error error = {0};
            const uint32_t line = random_below(&seed, UINT32_MAX);
            if (i % 4 == 0) {
                random_damage(&seed, kit8_buffer_text(&saved), saved.size, &changed);
            } else {
                change_a_value(kit8_buffer_text(&saved), line, random_below(&seed, UINT32_MAX),
                               &changed);
            }
            machine = load_unsealed(changed.data, changed.size, &error);
            counts[machine != NULL]++;
            assert_true(machine || (error.status == KIT8_BAD_INPUT && error.message[0]));
            if (machine) {
                exercise(machine);
            }
            kit8_machine_free(machine);
            kit8_buffer_free(&changed);
        }
        kit8_buffer_free(&saved);
    }
    assert_true(counts[false] > 10 && counts[true] > 10);
}

/* What tests/states/ has for a new format is made by running this with KIT8_NEW_SAMPLES set to a
 * folder. */
TEST(the_samples_of_this_format_are_saved_again_as_they_are)
{
    for (const Rig *rig = rigs; rig->name; rig++) {
        char path[256];
        Kit8Buffer sample = {0};
        Kit8Error error;
        if (getenv("KIT8_NEW_SAMPLES")) {
            Kit8Machine *machine = rig_start(rig);
            kit8_set_sound(machine, 48000, drop_sound, NULL);
            run_ms(machine, 30);
            snprintf(path, sizeof path, "%s/%s.k8s", getenv("KIT8_NEW_SAMPLES"), rig->name);
            assert_true(kit8_state_write(machine, &disk_host, path, NULL));
            kit8_machine_free(machine);
        }
        snprintf(path, sizeof path, "tests/states/format-%d/%s.k8s", STATE_VERSION, rig->name);
        if (!disk_host.read(NULL, path, KIT8_STATE_LIMIT, &sample, &error)) {
            fail_msg("%s", error.message);
        }
        Kit8Machine *machine = must_load(&sample);
        Kit8Buffer again = state_of(machine);
        if (strcmp(kit8_buffer_text(&again), kit8_buffer_text(&sample)) != 0) {
            fail_msg("%s: the format has changed, so raise STATE_VERSION", path);
        }
        kit8_buffer_free(&again);
        kit8_buffer_free(&sample);
        kit8_machine_free(machine);
    }
}

RUN_TESTS(CASE(sha256_gives_the_published_digests),
          CASE(a_users_rom_is_named_by_its_hash_and_left_out),
          CASE(a_state_keeps_the_built_in_firmware_of_its_own_release),
          CASE(no_state_has_the_firmware_of_an_addon_that_was_taken_out),
          CASE(kept_memory_is_saved_but_not_the_name_of_its_file),
          CASE(a_wrong_field_is_refused_by_its_name),
          CASE(a_damaged_cut_or_newer_file_is_refused_with_the_reason),
          CASE(a_machine_that_is_past_a_limit_leaves_the_old_file),
          CASE(hostile_values_are_refused_or_harmless),
          CASE(the_samples_of_this_format_are_saved_again_as_they_are))
