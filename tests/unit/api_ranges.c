/* No index, stroke, enum value or rate that a client passes can do harm. The sanitizers watch. */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/rigs.h"

/* None of these is a key, a stroke or a value of an enum. */
static const int wrong[] = {-1,    -2,    INT_MIN, -0x100, 100,   127,     128,    255,
                            0x17F, 0x2FF, 0x300,   0x301,  0x400, 0x10001, INT_MAX};
static const size_t far[] = {100000, INT_MAX, SIZE_MAX / 2 + 1, SIZE_MAX};

static Kit8Machine *new_machine_at(size_t index)
{
    return kit8_machine_at(index) ? new_machine(kit8_machine_at(index)->board->name, NULL) : NULL;
}

static int count_keys(const Kit8Machine *machine)
{
    int count = 0;
    while (kit8_machine_setup(machine)->machine->keys[count].name) {
        count++;
    }
    return count;
}

static void pass_as_key_and_mode(Kit8Machine *machine, int value)
{
    for (int down = 1; down >= 0; down--) {
        kit8_set_key(machine, value, down);
        kit8_queue_key(machine, value, down);
        kit8_touch_key(machine, value, down);
        kit8_play_key(machine, value, down);
        kit8_part_press(machine, &(Kit8Part){.kind = KIT8_PART_KEY, .key = value}, down);
        assert_false(kit8_is_typing(machine));
    }
    kit8_deck_set_mode(machine, (Kit8DeckMode)value);
}

TEST(a_wrong_key_stroke_or_mode_changes_nothing)
{
    Kit8Machine *machine;
    for (size_t index = 0; (machine = new_machine_at(index)); index++) {
        Kit8Machine *untouched = new_machine_at(index);
        if (kit8_machine_at(index)->has_deck) {
            kit8_deck_set_mode(machine, KIT8_DECK_RECORDING);
            kit8_deck_set_mode(untouched, KIT8_DECK_RECORDING);
        }
        kit8_history_start(machine);
        for (size_t i = 0; i < COUNT_OF(wrong); i++) {
            pass_as_key_and_mode(machine, wrong[i]);
        }
        pass_as_key_and_mode(machine, count_keys(machine));
        pass_as_key_and_mode(machine, count_keys(machine) + KIT8_SHIFTED);
        run_ms(machine, 50);
        run_ms(untouched, 50);
        assert_same_state(machine, untouched);
        kit8_machine_free(untouched);
        kit8_machine_free(machine);
    }
}

TEST(setting_a_stroke_moves_its_key)
{
    Kit8Machine *by_stroke = new_machine("zx81", NULL);
    Kit8Machine *by_key = new_machine("zx81", NULL);
    kit8_set_key(by_stroke, kit8_stroke_for_character(by_stroke, 'a'), true);
    kit8_set_key(by_key, kit8_find_key(by_key, "A", NULL), true);
    assert_same_state(by_stroke, by_key);
    kit8_machine_free(by_stroke);
    kit8_machine_free(by_key);
}

/* That includes shifted strokes where there is no SHIFT, and keys that the options leave out. */
TEST(every_stroke_of_every_key_leaves_a_state_that_loads)
{
    static const int shifts[] = {0, KIT8_SHIFTED, KIT8_UNSHIFTED};
    Kit8Machine *machine;
    for (size_t index = 0; (machine = new_machine_at(index)); index++) {
        for (int i = 0; i < 3 * count_keys(machine); i++) {
            for (int down = 1; down >= 0; down--) {
                kit8_set_key(machine, i / 3 + shifts[i % 3], down);
                kit8_play_key(machine, i / 3 + shifts[i % 3], down);
            }
        }
        run_ms(machine, 500);
        Kit8Buffer saved = state_of(machine);
        kit8_machine_free(must_load(&saved));
        kit8_buffer_free(&saved);
        kit8_machine_free(machine);
    }
}

TEST(a_machine_without_a_deck_takes_no_mode)
{
    Kit8Machine *machine = new_machine("mikro-dask", NULL);
    kit8_deck_set_mode(machine, KIT8_DECK_RECORDING);
    assert_int_equal(kit8_deck_status(machine).mode, KIT8_DECK_STOPPED);
    kit8_machine_free(machine);
}

TEST(an_option_out_of_range_counts_as_its_default)
{
    Kit8Machine *usual;
    for (size_t index = 0; (usual = new_machine_at(index)); index++) {
        static const int values[] = {-1, INT_MIN, 0x10000, INT_MAX};
        for (size_t i = 0; i < COUNT_OF(values); i++) {
            Kit8Setup setup = kit8_setup(kit8_machine_at(index));
            for (size_t option = 0; option < KIT8_OPTION_LIMIT; option++) {
                setup.options[option] = values[i];
            }
            assert_ptr_equal(kit8_setup_firmware(&setup),
                             kit8_setup_firmware(kit8_machine_setup(usual)));
            Kit8Machine *machine = kit8_machine_new(&setup);
            assert_same_state(machine, usual);
            kit8_machine_free(machine);
            const Kit8Option *first = setup.machine->board->options;
            char assignment[80];
            snprintf(assignment, sizeof assignment, "%s=%s", first->name, first->initial);
            assert_true(kit8_setup_set(&setup, assignment, NULL));
        }
        kit8_machine_free(usual);
    }
}

TEST(any_part_may_be_turned_pressed_and_connected)
{
    static const int steps[] = {INT_MAX, INT_MIN, -1};
    for (const Rig *rig = rigs; rig->name; rig++) {
        Kit8Machine *machine = new_machine(rig->machine, rig->option);
        for (const char *const *addon = rig->addons; *addon; addon++) {
            assert_true(kit8_attach(machine, *addon, NULL, NULL));
        }
        const Kit8Panel panel = kit8_panel(machine);
        Kit8Part *parts = duplicate(panel.parts, panel.count * sizeof *parts);
        for (const Kit8Part *part = parts; part < parts + panel.count; part++) {
            for (size_t i = 0; i < COUNT_OF(steps); i++) {
                kit8_part_turn(machine, part, steps[i]);
            }
            if (part->kind != KIT8_PART_KEY) {
                kit8_part_press(machine, part, true);
                assert_false(kit8_is_typing(machine));
            }
            Kit8Error error;
            if (!part->option) {
                assert_false(kit8_part_connect(machine, part, part, &error));
                assert_int_equal(error.status, KIT8_BAD_USAGE);
            }
        }
        free(parts);
        kit8_machine_free(machine);
    }
}

TEST(lists_end_at_any_index)
{
    Kit8Machine *machine = new_machine("lc80", NULL);
    const Kit8Setup *setup = kit8_machine_setup(machine);
    static const char listing[] = "2000 3E 05 LD A,5\n2002 76 HALT\n";
    memory_put_text("a.asm", " NOP\n");
    Kit8Assembly *assembly = kit8_assemble(&memory_host, "a.asm", &(Kit8AsmOptions){setup}, NULL);
    Kit8Import *import = kit8_import(listing, strlen(listing), &(Kit8ImportOptions){setup}, NULL);
    Kit8Debugger *debugger = kit8_debugger_new(machine, NULL);
    Kit8Rescue *rescue = kit8_rescue_new();
    for (size_t i = 0; i < COUNT_OF(far); i++) {
        assert_null(kit8_machine_at(far[i]));
        assert_null(kit8_addon_at(setup->machine, far[i]));
        assert_null(kit8_firmware_at(setup->machine, far[i]));
        assert_null(kit8_pluggable_at(machine, far[i]));
        assert_false(kit8_assembly_line(assembly, far[i], &(Kit8SourceLine){0}));
        assert_false(
            kit8_program_next_block(kit8_assembly_program(assembly), &(Kit8Block){.size = far[i]}));
        assert_null(kit8_import_finding(import, far[i]));
        assert_null(kit8_debugger_point_at(debugger, far[i]));
        assert_false(kit8_debugger_analyse(debugger, NULL, far[i], 0, NULL, NULL, NULL));
        assert_null(kit8_rescue_find(rescue, far[i]));
        assert_null(kit8_rescue_unread(rescue, far[i]));
        assert_int_equal(kit8_rescue_outline(rescue, far[i]).count, 0);
    }
    kit8_history_seek(machine, UINT64_MAX);
    assert_int_equal(kit8_now(machine), 0);
    kit8_rescue_free(rescue);
    kit8_debugger_free(debugger);
    kit8_import_free(import);
    kit8_assembly_free(assembly);
    kit8_machine_free(machine);
}

TEST(the_debugger_passes_over_wrong_groups_kinds_and_motions)
{
    Kit8Machine *machine = new_machine("zx81", NULL);
    Kit8Debugger *debugger = kit8_debugger_new(machine, NULL);
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        const Kit8Value *values;
        Kit8Error error;
        assert_int_equal(kit8_debugger_values(debugger, (Kit8ValueGroup)wrong[i], &values), 0);
        assert_null(
            kit8_debugger_add_point(debugger, &(Kit8Point){(Kit8PointKind)wrong[i]}, &error));
        assert_int_equal(error.status, KIT8_BAD_USAGE);
        assert_false(kit8_debugger_remove_point(debugger, wrong[i]));
        kit8_debugger_go(debugger, (Kit8Motion)wrong[i], i % 2);
        assert_false(kit8_debugger_is_going(debugger));
    }
    kit8_debugger_free(debugger);
    kit8_machine_free(machine);
}

TEST(readers_refuse_wrong_parts_lines_and_addresses)
{
    static const char listing[] = "2000 3E 05 LD A,5\n2002 76 HALT\n";
    static const int addresses[] = {-2, INT_MIN, 0x10000, INT_MAX};
    const Kit8Setup setup = kit8_setup(kit8_find_machine("lc80", NULL));
    Kit8Error error;
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        const Kit8ImportOptions part = {&setup, .part = (Kit8ImportPart)wrong[i]};
        assert_null(kit8_import(listing, strlen(listing), &part, &error));
        assert_int_equal(error.status, KIT8_BAD_USAGE);
        const Kit8ImportOptions lines = {&setup, .first_line = wrong[i], .last_line = wrong[i]};
        assert_null(kit8_import(listing, strlen(listing), &lines, &error));
        assert_non_null(kit8_finding_kind_name((Kit8FindingKind)wrong[i]));
    }
    memory_put_text("a.bin", "AB");
    memory_put_text("a.asm", " NOP\n");
    for (size_t i = 0; i < 2 * COUNT_OF(addresses); i++) {
        const char *path = i % 2 ? "a.bin" : "a.asm";
        assert_null(kit8_program_read(&memory_host, path, &setup, addresses[i / 2], &error));
        assert_int_equal(error.status, KIT8_BAD_USAGE);
    }
}

TEST(a_rate_out_of_range_is_refused_or_brought_into_it)
{
    static const struct {
        uint32_t asked, given;
    } rates[] = {{0, 4000}, {1, 4000}, {INT_MAX, 192000}, {UINT32_MAX, 192000}};
    static const float silence[16];
    for (size_t i = 0; i < COUNT_OF(rates); i++) {
        Kit8Machine *machine = new_machine("lc80", NULL);
        Kit8Buffer heard = {0};
        Kit8Buffer rendered = {0};
        kit8_set_sound(machine, rates[i].asked, collect_samples, &heard);
        kit8_deck_set_mode(machine, KIT8_DECK_RECORDING);
        run_ms(machine, 200);
        kit8_tape_render(kit8_deck_status(machine).tape, rates[i].asked, collect_samples,
                         &rendered);
        assert_in_range(heard.size / sizeof(float), rates[i].given / 6, rates[i].given / 4);
        assert_in_range(rendered.size / sizeof(float), rates[i].given / 6, rates[i].given / 3);
        kit8_buffer_free(&heard);
        kit8_buffer_free(&rendered);
        kit8_machine_free(machine);

        const Kit8Sound sounds[] = {{silence, 1, 1, rates[i].asked},
                                    {silence, 1, rates[i].asked == 1 ? 9 : rates[i].asked, 44100}};
        for (size_t sound = 0; sound < COUNT_OF(sounds); sound++) {
            Kit8Rescue *rescue = kit8_rescue_new();
            Kit8TapeReader *reader = kit8_tape_reader_new(NULL);
            assert_false(kit8_rescue_listen(rescue, &sounds[sound], NULL));
            assert_false(kit8_tape_reader_listen(reader, &sounds[sound], NULL));
            kit8_rescue_end(rescue);
            kit8_rescue_free(rescue);
            kit8_tape_free(kit8_tape_reader_finish(reader));
        }
    }
}

TEST(the_library_tells_its_version)
{
    assert_string_equal(kit8_version(), KIT8_VERSION);
}

RUN_TESTS(CASE(a_wrong_key_stroke_or_mode_changes_nothing), CASE(setting_a_stroke_moves_its_key),
          CASE(every_stroke_of_every_key_leaves_a_state_that_loads),
          CASE(a_machine_without_a_deck_takes_no_mode),
          CASE(an_option_out_of_range_counts_as_its_default),
          CASE(any_part_may_be_turned_pressed_and_connected), CASE(lists_end_at_any_index),
          CASE(the_debugger_passes_over_wrong_groups_kinds_and_motions),
          CASE(readers_refuse_wrong_parts_lines_and_addresses),
          CASE(a_rate_out_of_range_is_refused_or_brought_into_it),
          CASE(the_library_tells_its_version))
