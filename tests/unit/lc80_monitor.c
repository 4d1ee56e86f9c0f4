/* Our LC 80 monitor against the figures of its interface, more closely than the cases look. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/machine.h"
#include "host/files.h"
#include "support/support.h"

#define PROMPT "until display \" LC-80\" within 2s\nwait 100ms\n"
#define IDLE PROMPT "poke 2000 18 FE\npress ADR EX\n"

static const char *const layouts[] = {"u505", "2716"};

static unsigned upper(size_t layout, unsigned offset)
{
    return (layout ? 0x400 : 0x800) + offset;
}

TEST(entry_points_take_their_exact_time)
{
    static const struct {
        unsigned offset;
        const char *cycles;
    } routines[] = {{0x83, "9448"}, {0xCA, "98"},  {0xD9, "303"},
                    {0xB7, "668"},  {0xC3, "340"}, {0x52, "53"}};
    for (size_t layout = 0; layout < 2; layout++) {
        for (size_t i = 0; i < COUNT_OF(routines); i++) {
            scenario_passes(
                "machine lc80 rom=%s\n" IDLE
                "set HL 2100\npoke 23DA 5A 5A\ncall %X\nexpect elapsed %st\nexpect mem 23DA 5A 5A",
                layouts[layout], upper(layout, routines[i].offset), routines[i].cycles);
        }
        scenario_passes(
            "machine lc80 rom=%s\n" IDLE
            "set HL 3\ncall 370\nexpect elapsed 2812t\nset HL 3\ncall 374\nexpect elapsed 1474t\n"
            "set HL 2\nset C 0\ncall 376\nexpect elapsed 13521t\ncall %X\nexpect elapsed 6.8s 1%%",
            layouts[layout], upper(layout, 0xEA));
    }
}

TEST(every_note_has_its_pitch_and_length)
{
    static const double notes[32][2] = {
        {232.7, 51.6},  {245.6, 52.9},  {260.1, 51.9},  {276.4, 52.5},  {291.6, 51.5},
        {308.6, 51.9},  {327.7, 51.9},  {344.8, 52.2},  {368.9, 51.5},  {390.6, 52.5},
        {408.7, 52.6},  {435.6, 52.8},  {458.2, 53.5},  {483.4, 52.8},  {511.4, 53.8},
        {542.8, 53.4},  {578.4, 52.7},  {604.8, 53.8},  {649.4, 53.1},  {682.9, 53.5},
        {720.0, 53.5},  {761.4, 53.9},  {807.9, 53.9},  {860.4, 53.5},  {920.2, 53.3},
        {953.4, 54.0},  {1027.4, 53.5}, {1068.9, 54.3}, {1113.9, 55.2}, {1216.2, 53.5},
        {1274.8, 54.1}, {1339.3, 54.5},
    };
    for (unsigned pitch = 0; pitch < 32; pitch++) {
        scenario_passes("machine lc80\n" IDLE
                        "set IY 2100\npoke 2100 %X 0 80\ncall 8EE\nexpect elapsed %gms 0.2%%\n"
                        "poke 2100 %X 10 40\nset PC 8EE\nwait 5ms\nexpect tone %gHz 0.1%%",
                        pitch + 0x20, 256 * notes[pitch][1], pitch, notes[pitch][0]);
    }
}

TEST(the_ready_made_symbols_are_where_the_source_has_them)
{
    for (size_t layout = 0; layout < 2; layout++) {
        Kit8Setup setup = kit8_setup(kit8_find_machine("lc80", NULL));
        setup.options[0] = (int)layout;
        const MachineType *type = machine_type_of(setup.machine);
        const Kit8AsmOptions options = {
            .setup = &setup, .defines = (const char *[]){type->firmware[layout].define, NULL}};
        Kit8Assembly *assembly =
            kit8_assemble(&disk_host, "firmware/lc80/monitor.asm", &options, NULL);
        assert_non_null(assembly);
        Kit8Buffer text = {0};
        kit8_assembly_symbols(assembly, &text);
        MachineSymbol symbol;
        for (size_t i = 0; type->programming->symbol_at(setup.options, i, &symbol); i++) {
            if (symbol.value > 0xFF || symbol.is_routine) {
                Kit8Buffer line = {0};
                kit8_buffer_print(&line, "\n%-23s EQU %04XH\n", symbol.name, symbol.value);
                assert_contains(kit8_buffer_text(&text), kit8_buffer_text(&line));
                kit8_buffer_free(&line);
            }
        }
        kit8_buffer_free(&text);
        kit8_assembly_free(assembly);
    }
}

TEST(a_program_starts_in_the_promised_state)
{
    scenario_passes("machine lc80\n" PROMPT
                    "poke 2000 ED 57 76\npress ADR\nhold EX\nuntil pc 2000\nexpect reg SP 23E8\n"
                    "expect reg IX 23F2\nexpect flag Z 0\nexpect signal OUT 0\nuntil halt\nexpect "
                    "flag P 0\nwait 50ms\n"
                    "expect display \"      \"\nexpect mem 23F2 E9 CE F7 F7 F7 DD");
    scenario_passes("machine lc80\n" PROMPT
                    "poke 2000 DD 21 83 09 C9\npress ADR EX\nexpect segments 76 77 38 38 3F 00\n"
                    "press 1\nexpect display \"0.0.0.1.??\"");
}

TEST(ten_milliseconds_of_a_key_are_enough)
{
    for (int phase = 0; phase < 9500; phase += 97) {
        scenario_passes(
            "machine lc80\n" PROMPT
            "wait %dt\nhold ADR\nwait 10ms\nrelease ADR\nwait 75ms\nhold 7\nwait 10ms\nrelease 7\n"
            "wait 60ms\nexpect display \"0.0.0.7.??\"",
            phase);
    }
}

TEST(res_prompts_in_a_fifth_of_a_second_and_never_changes_ram)
{
    scenario_passes(
        "machine lc80\n" PROMPT
        "hold RES\nwait 100ms\nrelease RES\nuntil display \" LC-80\"\nexpect elapsed 200ms 15%%");
    Kit8Machine *machine = new_machine("lc80", NULL);
    assert_true(kit8_run_to_prompt(machine, KIT8_NEVER));
    const int res = kit8_find_key(machine, "RES", NULL);
    kit8_poke(machine, 0x2000, 0x42);
    for (int cycles = 60000; cycles < 80000; cycles += 37) {
        kit8_set_key(machine, res, true);
        kit8_set_key(machine, res, false);
        kit8_run_to(machine, kit8_now(machine) + (Kit8Cycle)cycles);
    }
    for (uint16_t address = 0x2000; address < 0x2338; address++) {
        assert_int_equal(kit8_peek(machine, address), address == 0x2000 ? 0x42 : 0xFF);
    }
    kit8_machine_free(machine);
}

TEST(a_faulty_rom_halts)
{
    Kit8Setup setup = kit8_setup(kit8_find_machine("lc80", NULL));
    Kit8Firmware firmware = {.info = kit8_setup_firmware(&setup)};
    kit8_buffer_add(&firmware.image, kit8_firmware_image(firmware.info), firmware.info->size);
    firmware.image.data[0x984] ^= 1;
    memory_put_text("bad.k8", "machine lc80\nuntil halt within 1s");
    assert_true(kit8_scenario_run(&memory_host, "bad.k8", &firmware, 1, NULL));
    kit8_buffer_free(&firmware.image);
}

TEST(interrupt_routines)
{
    scenario_passes(
        "machine lc80\n" PROMPT
        "poke 2000 FB 76 ED 57 76\npress ADR EX\nhold NMI\nuntil pc 2002\nexpect elapsed 0.4s 2%%\n"
        "until halt\nexpect flag P 1");
    /* A second NMI in the register display is passed over, and SP is the program's own. */
    scenario_passes("machine lc80\n" IDLE "poke 2340 C3 90 0A\nset HL 1234\npress NMI MINUS MINUS "
                    "NMI ST LD\nexpect display \"23E8??\"\n"
                    "press ADR\nexpect pc 2000\nexpect reg HL 1234\nexpect reg SP 23E8");
    /* Stepping passes a HALT, takes EI with the next instruction, and ends at DI. */
    scenario_passes("machine lc80\n" PROMPT "poke 2340 C3 90 0B\npoke 2000 76 FB 00 00 F3 00 "
                    "76\npress ADR NMI\nexpect display \"2001??\"\n"
                    "press ADR\nexpect display \"2003??\"\npress ADR ADR\nexpect halt\nexpect pc "
                    "2007\nexpect reg I 23");
}

/* A timer of 16 x 4 t spares an instruction that ends 63 t after the write, but not one at 67 t. */
TEST(the_board_times_the_ctc_as_the_original_step_needs)
{
    memory_put_text("t.asm", " IM 1\n LD A,85H\n OUT (CTC0),A\n LD A,4\n OUT (CTC0),A\n EI\n LD "
                             "B,0\n REPT 13\n NOP\n ENDR\n"
                             " ASSERT $ = 201AH\n NOP\n NOP\n");
    scenario_passes("machine lc80\n" PROMPT
                    "load t.asm\npoke 2338 E1 76\npress ADR EX\nexpect reg HL 201B");
}

typedef struct TapeStyle {
    double long_half; /* in seconds */
    double short_half;
    bool inverted;
    uint32_t sample_rate;
    int lead;
    int middle;
    int tail;
} TapeStyle;

typedef struct Synthesiser {
    TapeStyle style;
    Kit8TapeReader *reader;
    double time;
    double samples;
} Synthesiser;

static void add_periods(Synthesiser *out, double half, int count)
{
    for (int i = 0; i < 2 * count; i++) {
        const float level = i % 2 == out->style.inverted ? 0.5F : -0.5F;
        for (out->time += half; out->samples < out->time * out->style.sample_rate; out->samples++) {
            kit8_tape_reader_listen(out->reader, &(Kit8Sound){&level, 1, 1, out->style.sample_rate},
                                    NULL);
        }
    }
}

static void add_bytes(Synthesiser *out, const char *bytes, size_t count)
{
    for (size_t bit = 0; bit < 10 * count; bit++) {
        const bool one = (0x200U | (uint8_t)bytes[bit / 10] << 1) >> bit % 10 & 1;
        add_periods(out, out->style.short_half, one ? 6 : 12);
        add_periods(out, out->style.long_half, one ? 6 : 3);
    }
}

/* Another file comes first, to be passed over. */
static Kit8Tape *make_tape(TapeStyle style)
{
    Synthesiser out = {style, kit8_tape_reader_new(NULL), 0, 0};
    for (int file = 0; file < 2; file++) {
        add_periods(&out, style.long_half, style.lead);
        add_bytes(&out, file ? "\xFF\xFF\x00\x21\x03\x21\x59" : "\x01\x00\x00\x22\x03\x22\x59", 7);
        add_periods(&out, style.short_half, style.middle);
        add_bytes(&out, "\x00\xFF\x5A", 3);
        add_periods(&out, style.short_half, file ? style.tail : style.middle);
    }
    return kit8_tape_reader_finish(out.reader);
}

TEST(loading_is_at_least_as_tolerant_as_the_original)
{
    static const double speeds[] = {0.6, 0.75, 0.9, 1, 1.05, 1.2};
    for (size_t i = 0; i < 8 * COUNT_OF(speeds); i++) {
        const double speed = speeds[i / 8];
        const bool is_short = i & 4;
        const TapeStyle style = {
            0.0005 / speed,       0.00025 / speed,        i & 1,
            i & 2 ? 8000 : 44100, is_short ? 1000 : 4000, is_short ? (int)(1600 * speed) : 4000,
            is_short ? 1 : 4000};
        Kit8Machine *machine = new_machine("lc80", NULL);
        assert_true(kit8_run_to_prompt(machine, KIT8_NEVER) && kit8_type(machine, "l\n", NULL));
        kit8_deck_insert(machine, make_tape(style));
        kit8_deck_set_mode(machine, KIT8_DECK_CUED);
        run_ms(machine, 40000);
        Kit8Buffer text = {0};
        kit8_display_text(machine, &text);
        if (strcmp(kit8_buffer_text(&text), "2103F.F.\n") != 0 ||
            kit8_peek(machine, 0x2102) != 0x5A || kit8_peek(machine, 0x2200) != 0xFF) {
            fail_msg("style %zu at speed %g ends with %s", i % 8, speed, kit8_buffer_text(&text));
        }
        kit8_buffer_free(&text);
        kit8_machine_free(machine);
    }
}

/* So the original's loader takes what ours saves. */
TEST(saving_stretches_no_pulse_more_than_the_original)
{
    Kit8Machine *machine = new_machine("lc80", NULL);
    assert_true(kit8_run_to_prompt(machine, KIT8_NEVER) && kit8_type(machine, "s+0+40\n", NULL));
    kit8_deck_set_mode(machine, KIT8_DECK_RECORDING);
    run_ms(machine, 20000);
    const Kit8Tape *tape = kit8_deck_status(machine).tape;
    double total = 0;
    for (size_t i = 2; i + 3 < tape->pulses.count; i += 2) {
        const long high = lround(tape->pulses.items[i].ticks * 0.09);
        const long low = lround(tape->pulses.items[i + 1].ticks * 0.09);
        assert_true(tape->pulses.items[i].level == TAPE_HIGH && (high == 460 || high == 239));
        assert_in_range(low, high, high == 460 ? 644 : 508);
        total += (double)(high + low) / 900000;
    }
    assert_true(fabs(total - (9.0 + 0.096 * 0x40)) < 0.15);
    kit8_machine_free(machine);
}

RUN_TESTS(CASE(entry_points_take_their_exact_time), CASE(every_note_has_its_pitch_and_length),
          CASE(the_ready_made_symbols_are_where_the_source_has_them),
          CASE(a_program_starts_in_the_promised_state), CASE(ten_milliseconds_of_a_key_are_enough),
          CASE(res_prompts_in_a_fifth_of_a_second_and_never_changes_ram), CASE(a_faulty_rom_halts),
          CASE(interrupt_routines), CASE(the_board_times_the_ctc_as_the_original_step_needs),
          CASE(loading_is_at_least_as_tolerant_as_the_original),
          CASE(saving_stretches_no_pulse_more_than_the_original))
