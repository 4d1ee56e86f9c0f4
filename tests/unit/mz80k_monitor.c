/* The MZ-80K's firmware and picture, beyond what the conformance scenarios sample. */
#include <string.h>

#include "machines/mz80k/mz80k.h"
#include "support/support.h"

#define AT_REST "machine mz80k\nwait 300ms\npoke 1200 18 FE\nset PC 1200\nset SP 10F0\n"

typedef struct Entry {
    uint16_t address;
    const char *changes;
} Entry;

static const Entry entries[] = {
    {0x0003, ""},     {0x0006, "AF"},  {0x0009, "AF"},   {0x000C, "AF"},   {0x000F, "AF"},
    {0x0012, "AF"},   {0x0015, ""},    {0x0018, ""},     {0x001B, "AF"},   {0x001E, "AF"},
    {0x0030, "AF"},   {0x0033, "AF"},  {0x003B, "AFDE"}, {0x003E, "AF"},   {0x0041, ""},
    {0x0044, "AFHL"}, {0x0047, "AF"},  {0x0180, "AF"},   {0x02AE, "AFHL"}, {0x03BA, "AF"},
    {0x03C3, "AF"},   {0x03DA, "AF"},  {0x03F9, "AF"},   {0x0410, "AFHL"}, {0x041F, "AFDE"},
    {0x0700, ""},     {0x075B, "AF"},  {0x08CA, "AF"},   {0x0946, "AFC"},  {0x0947, "AFC"},
    {0x0970, "AF"},   {0x09B3, "AF"},  {0x09FF, ""},     {0x0A44, "AF"},   {0x0A50, "AFBCDEHL"},
    {0x0BB9, "AF"},   {0x0BCE, "AF"},  {0x0DA6, ""},     {0x0DB5, ""},     {0x0DDC, ""},
    {0x0FB1, "FHL"},  {0x0FB4, "FHL"}, {0x0FC9, "AFHL"}, {0x0021, "AF"},   {0x0024, "AF"},
    {0x0027, "AF"},   {0x002A, "AF"},  {0x002D, "AF"},
};

/* At the screen's last cell, where printing scrolls, and with keys for those that wait for some. */
static void check_entry(Kit8Machine *machine, Entry entry, uint64_t *seed)
{
    enum { TOP = 0x3040, TEXT = 0x2000, BACK = 0x1200 };
    static const uint8_t text[] = {'C', '0', 0x7F, 0x11, 0x13, 'A', 0x0D};
    Mz *board = unit_state(machine_board(machine));
    const bool is_tape = entry.address >= 0x0021 && entry.address <= 0x002D;
    memset(&board->memory[TOP - 0x40], 0xA5, 0x40);
    memcpy(&board->memory[TEXT], text, sizeof text);
    put_word(&board->memory[0x1102], 1);
    put_word(&board->memory[0x1171], 0x1827);
    put_word(&board->memory[TOP - 2], BACK);
    board->memory[0x119D] = 0;
    board->memory[0x1194] = 1;
    random_fill(seed, board->cpu.reg, sizeof board->cpu.reg);
    random_fill(seed, board->cpu.second, sizeof board->cpu.second);
    if (random_below(seed, 2)) {
        board->cpu.reg[Z80_A] = (uint8_t)(0xC0 + random_below(seed, 14));
    }
    z80_set_pair(&board->cpu, Z80_DE, TEXT);
    board->cpu.sp = TOP - 2;
    board->cpu.pc = entry.address;
    const Z80 before = board->cpu;
    if (entry.address == 0x0003 || entry.address == 0x09B3) {
        assert_true(kit8_type(machine, "AB\n", NULL));
    }
    const CpuStops back = {.at_address = true, .address = BACK};
    if (!machine_run(machine, kit8_now(machine) + MZ_CLOCK_HZ, back)) {
        kit8_set_key(machine, kit8_find_key(machine, "BREAK", NULL), true);
        assert_true(machine_run(machine, kit8_now(machine) + MZ_CLOCK_HZ, back));
    }
    keyboard_release_all(machine);

    for (int i = 0; i < Z80_BYTE_REGISTERS; i++) {
        if (board->cpu.reg[i] != before.reg[i] && !strchr(entry.changes, "BCDEHLFAxxyy"[i])) {
            fail_msg("%04X changes register %d", entry.address, i);
        }
    }
    assert_memory_equal(board->cpu.second, before.second, sizeof before.second);
    assert_int_equal(board->cpu.sp, TOP);
    for (int below = (is_tape ? 42 : 30) + 1; below <= 0x40; below++) {
        if (board->memory[TOP - below] != 0xA5) {
            fail_msg("%04X takes %d bytes of stack", entry.address, below);
        }
    }
}

TEST(every_entry_point_keeps_its_registers_and_spares_the_stack)
{
    uint64_t seed = 1;
    for (size_t i = 0; i < COUNT_OF(entries); i++) {
        Kit8Machine *machine = new_machine("mz80k", NULL);
        assert_true(kit8_run_to_prompt(machine, KIT8_NEVER));
        for (int round = 0; round < (entries[i].address > 0x0900 ? 40 : 3); round++) {
            check_entry(machine, entries[i], &seed);
        }
        for (uint16_t address = 0x11F4; address <= 0x11FF; address++) {
            assert_int_equal(kit8_peek(machine, address), 0);
        }
        kit8_machine_free(machine);
    }
}

TEST(printing_and_scanning_take_the_time_that_games_expect)
{
    scenario_passes(AT_REST "set C 41\ncall 0946\nexpect elapsed 0.3ms 25%%\n"
                            "call 0DB5\nexpect elapsed 0.3ms 25%%\n"
                            "call 001B\nexpect elapsed 0.58ms 2%%\n"
                            "call 0A50\nexpect elapsed 0.5ms 5%%\n"
                            "hold G\ncall 001B\nexpect elapsed 0.7ms 15%%\n"
                            "set A C0\ncall 0DDC\nexpect elapsed 25ms 34%%");
}

TEST(the_clock_loses_no_second_at_noon_even_if_its_interrupt_is_late)
{
    scenario_passes(AT_REST "set A 00\nset DE A8BF\ncall 0033\nwait 1.5s\ncall 003B\n"
                            "expect reg A 01\nexpect reg DE 0000\nwait 10s\ncall 003B\n"
                            "expect reg DE 000A");
    scenario_passes(AT_REST "set A 01\nset DE A8BF\ncall 0033\npoke 1210 F3 C9\ncall 1210\n"
                            "wait 5.5s\ncall 003B\nexpect reg A 00\nexpect reg DE 0004\n"
                            "wait 10s\ncall 003B\nexpect reg DE 000E");
}

TEST(a_call_of_a_later_monitor_is_explained)
{
    scenario_passes(AT_REST "set PC 09D4\nuntil text \"NEEDS AN MZ-700\" within 1s");
}

TEST(a_frame_shows_each_line_as_the_beam_found_it)
{
    /* The cell changes between its rows 3 and 4, and the picture goes dark in the next frame. */
    scenario_passes("machine mz80k\npoke 1200 3E 8A 32 03 E0 3E 01 32 03 E0 18 FE\nset PC 1200\n"
                    "wait 33280t\npoke D001 43\nwait 450t\npoke D001 3B\n"
                    "expect dots 8 0 \"........\"\nwait 26000t\n"
                    "expect dots 7 3 \".########.\"\nexpect dots 7 4 \".....####.\"\n"
                    "poke 1206 00\nset PC 1205\nwait 40ms\nexpect dots 8 4 \"........\"");
}

TEST(wrong_screen_conditions_are_explained)
{
    static const char *const cases[][2] = {
        {"row 25 \"\"", "from 0 to 24"},     {"row A \"\"", "a decimal number"},
        {"dots 319 0 \"##\"", "X = 319"},    {"dots 0 0 \"#o\"", "`.` for paper"},
        {"display \"123456\"", "no digits"}, {"report", "no reports"},
        {"text \"HELLO\"", "row 0 \"KIT8"},  {"screen <<END\nNO\nEND", "where it has \"NO\""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Kit8Buffer text = {0};
        kit8_buffer_print(&text, "machine mz80k\nwait 1s\nexpect %s", cases[i][0]);
        assert_contains(scenario_failure(kit8_buffer_text(&text)), cases[i][1]);
        kit8_buffer_free(&text);
    }
}

static const uint8_t *glyph(uint32_t character)
{
    return kit8_firmware_image(kit8_find_firmware("mz80k-font", NULL)) +
           (ptrdiff_t)8 * mz_display_code_of(character);
}

static bool dot(uint32_t character, int x, int y)
{
    return glyph(character)[y] & 0x80 >> x;
}

TEST(glyphs_differ_and_lines_meet_at_the_edges)
{
    for (int code = 1; code <= 0xFF; code++) {
        for (int other = 0; other < code && code != 0x40 && code != 0x80 && code != 0xF0; other++) {
            assert_memory_not_equal(glyph(mz_character_of((uint8_t)code)),
                                    glyph(mz_character_of((uint8_t)other)), 8);
        }
    }
    static const char *const pieces[] = {"─┘┐┤┴┬┼╮╯", "─└┌├┴┬┼╭╰", "│└┘├┤┴┼╰╯", "│┌┐├┤┬┼╭╮"};
    static const int ends[][2] = {{0, 4}, {7, 4}, {4, 0}, {4, 7}};
    const char *rest;
    for (size_t side = 0; side < COUNT_OF(pieces); side++) {
        for (rest = pieces[side], kit8_next_character(&rest); *rest;) {
            assert_true(dot(kit8_next_character(&rest), ends[side][0], ends[side][1]));
        }
    }
    assert_true(dot(U'◜', 7, 0) && dot(U'◝', 0, 0) && dot(U'◜', 0, 7) && dot(U'◟', 0, 0));
    for (rest = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"; *rest; rest++) {
        assert_int_equal(glyph((uint32_t)*rest)[7], 0);
        for (int y = 0; y < 8; y++) {
            assert_false(dot((uint32_t)*rest, 0, y));
        }
    }
}

RUN_TESTS(CASE(every_entry_point_keeps_its_registers_and_spares_the_stack),
          CASE(printing_and_scanning_take_the_time_that_games_expect),
          CASE(the_clock_loses_no_second_at_noon_even_if_its_interrupt_is_late),
          CASE(a_call_of_a_later_monitor_is_explained),
          CASE(a_frame_shows_each_line_as_the_beam_found_it),
          CASE(wrong_screen_conditions_are_explained),
          CASE(glyphs_differ_and_lines_meet_at_the_edges))
