/* The graphics module's commands, against a model of the page. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/machine.h"
#include "support/support.h"

enum { WIDTH = 248, HEIGHT = 192, PAGE = 26000 };

static Kit8Machine *machine;
static bool model[HEIGHT][WIDTH];

static uint16_t place_of(int x, int y)
{
    return (uint16_t)(PAGE + 33 * (191 - y) + 2 + x / 8);
}

static bool dot(int x, int y)
{
    return kit8_peek(machine, place_of(x, y)) << x % 8 & 0x80;
}

/* Runs the statements, parted by `|`, and gives the screen's first row and its report. */
static const char *run(const char *statements)
{
    static char shown[80];
    Kit8Buffer text = {0};
    kit8_buffer_print(&text, "1 FAST\n2 LET V=%d\n", PAGE);
    for (int line = 3; *statements; line++) {
        const size_t length = strcspn(statements, "|");
        kit8_buffer_print(&text, "%d %.*s\n", line, (int)length, statements);
        statements += length + (statements[length] != 0);
    }
    assert_true(basic_now(machine)->put_program(machine, kit8_buffer_text(&text), NULL));
    kit8_buffer_free(&text);
    kit8_enter(machine, "RUN\n", NULL);
    machine_finish_typing(machine, KIT8_NEVER);
    kit8_run_to_prompt(machine, KIT8_NEVER);
    const Kit8Cell *cells = kit8_screen(machine)->cells;
    size_t length = 0;
    for (int i = 0; i < 32 * 24 && length + 1 < sizeof shown; i++) {
        shown[length] = (char)(i == 32 ? '|' : cells[i].character);
        length += shown[length] != ' ';
    }
    shown[length] = 0;
    return shown;
}

static const char *command(const char *name, const char *format, ...) KIT8_PRINTF(2);
static const char *command(const char *name, const char *format, ...)
{
    char lets[200];
    char all[300];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(lets, sizeof lets, format, arguments);
    va_end(arguments);
    snprintf(all, sizeof all, "%s|LET Z$=\"%s\"|PRINT USR 8192", lets, name);
    return run(all);
}

static void begin(void)
{
    if (machine) {
        kit8_machine_free(machine);
    }
    machine = new_machine("zx81", NULL);
    assert_true(kit8_attach(machine, "hires", NULL, NULL));
    command("STARCH", "REM");
    memset(model, 0, sizeof model);
}

static void scatter(uint64_t *seed)
{
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x += 8) {
            kit8_poke(machine, place_of(x, y), (uint8_t)random_below(seed, 256));
        }
        for (int x = 0; x < WIDTH; x++) {
            model[y][x] = dot(x, y);
        }
    }
}

static void assert_as_model(const char *after)
{
    for (int y = 0; y < HEIGHT; y++) {
        assert_int_equal(kit8_peek(machine, place_of(0, y) - 2), 0x76);
        assert_int_equal(kit8_peek(machine, place_of(0, y) - 1), 0);
        for (int x = 0; x < WIDTH; x++) {
            if (dot(x, y) != model[y][x]) {
                fail_msg("after %s, the dot at %d, %d is wrong", after, x, y);
            }
        }
    }
}

TEST(the_picture_is_the_page_or_its_inverse)
{
    uint64_t seed = 42;
    begin();
    scatter(&seed);
    for (int inverted = 0; inverted < 2; inverted++) {
        command(inverted ? "HRGINV" : "HRG", "SLOW");
        run_ms(machine, 100);
        const Kit8Screen *screen = kit8_screen(machine);
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            const int at =
                (screen->text_y + 191 - i / WIDTH) * screen->width + screen->text_x + 8 + i % WIDTH;
            assert_int_equal(screen->dots[at / 8] >> (7 - at % 8) & 1,
                             model[i / WIDTH][i % WIDTH] ^ inverted);
        }
    }
    uint64_t mode;
    kit8_set_input(machine, "HIRESRESET", 1, NULL);
    kit8_signal(machine, "HIRES", &mode, NULL);
    assert_int_equal(mode, 0);
}

typedef struct Move {
    const char *name;
    int right;
    int up;
    bool rolls;
} Move;

static void move_model(Move move, int west, int east, int south, int north)
{
    static bool before[HEIGHT][WIDTH];
    memcpy(before, model, sizeof before);
    const int height = north - south + 1;
    for (int y = south; y <= north; y++) {
        const int from_y =
            move.rolls ? south + (y - move.up - south + height) % height : y - move.up;
        for (int x = west; x <= east; x++) {
            const int from_x = x - move.right;
            model[y][x] = from_x >= west && from_x <= east && from_y >= south && from_y <= north &&
                          before[from_y][from_x];
        }
    }
}

TEST(blocks_scroll_and_roll)
{
    static const Move moves[] = {{"SU", 0, 1, false}, {"SD", 0, -1, false}, {"SL", -1, 0, false},
                                 {"SR", 1, 0, false}, {"RU", 0, 1, true},   {"RD", 0, -1, true}};
    uint64_t seed = 6;
    begin();
    scatter(&seed);
    for (size_t round = 0; round < 60; round++) {
        const Move move = moves[round % COUNT_OF(moves)];
        const bool is_whole = round >= 54;
        const int west = is_whole ? 0 : (int)random_below(&seed, WIDTH - 8);
        const int east =
            is_whole ? WIDTH - 1
                     : west + (int)random_below(&seed, round < 18 ? 8 : (uint32_t)(WIDTH - west));
        const int south = is_whole ? 0 : (int)random_below(&seed, HEIGHT);
        const int north =
            is_whole ? HEIGHT - 1 : south + (int)random_below(&seed, (uint32_t)(HEIGHT - south));
        command(move.name, "LET W=%d|LET E=%d|LET S=%d|LET N=%d", west, east, south, north);
        move_model(move, west, east, south, north);
        assert_as_model(move.name);
    }
}

TEST(a_line_has_both_ends_and_keeps_near_its_course)
{
    uint64_t seed = 7;
    begin();
    for (int round = 0; round < 30; round++) {
        const int x = (int)random_below(&seed, WIDTH);
        const int y = (int)random_below(&seed, HEIGHT);
        const int across = round == 0 ? 0 : (int)random_below(&seed, WIDTH) - x;
        const int up = round == 0 ? 0 : (int)random_below(&seed, HEIGHT) - y;
        const int longer = abs(across) > abs(up) ? abs(across) : abs(up);
        command("LINE", "LET X=%d|LET Y=%d|LET P=%d|LET Q=%d", x, y, x + across, y + up);
        int count = 0;
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            if (dot(i % WIDTH, i / WIDTH)) {
                assert_true(2 * abs((i % WIDTH - x) * up - (i / WIDTH - y) * across) <= longer);
                count++;
            }
        }
        assert_true(count == longer + 1 && dot(x, y) && dot(x + across, y + up));
        command("UNLINE", "LET X=%d|LET Y=%d|LET P=%d|LET Q=%d", x, y, x + across, y + up);
        assert_as_model("UNLINE");
    }
}

TEST(columns_shapes_and_strings)
{
    begin();
    command("SKETCH", "LET X=10|LET Y=20|LET C$=\"1*1N01E1:111\"");
    model[20][10] = model[20][12] = model[21][11] = true;
    assert_as_model("SKETCH");
    assert_string_equal(command("LAUNCH", "LET X=11|LET Y=3"), "21|0/6");
    assert_string_equal(command("LAUNCH", "LET X=13|LET Y=3"), "0|0/6");
    assert_string_equal(command("BLINE", "LET X=12|LET Y=18"), "20|0/6");
    model[18][12] = model[19][12] = true;
    assert_as_model("BLINE");
    run("DIM S$(6337)|LET Z$=\"STRING\"|RAND USR 8192|LET Z$=\"CLEAR\"|RAND USR 8192|LET "
        "Z$=\"UNSTRING\"|RAND USR 8192");
    assert_as_model("UNSTRING");
    assert_string_equal(command("WLINE", "LET X=12|LET Y=18"), "21|0/6");
    command("INVSKETCH", "LET X=10|LET Y=20|LET C$=\"10\"");
    command("UNSKETCH", "LET X=11|LET Y=21|LET C$=\"1\"");
    memset(model, 0, sizeof model);
    model[20][11] = true;
    assert_as_model("UNSKETCH");
    command("SINCH", "LET X=243|LET Y=187|LET C$=\"██\"");
    for (int y = 187; y < HEIGHT; y++) {
        memset(&model[y][243], true, 5);
    }
    assert_as_model("SINCH");
}

TEST(faults_have_their_reports)
{
    begin();
    assert_string_equal(command("PLOT", "LET X=1"), "|L/5");
    assert_string_equal(command("PLOTS", "REM"), "|M/5");
    assert_string_equal(command("PLOT", "LET X=1|LET Y=192"), "|N/6");
    assert_string_equal(command("PLOT", "LET X=-1|LET Y=1"), "|O/6");
    assert_string_equal(command("SKETCH", "LET X=1|LET Y=1|LET C$=\"Q\""), "|P/7");
}

TEST(the_printer_gets_the_page)
{
    uint64_t seed = 8;
    begin();
    scatter(&seed);
    assert_true(kit8_attach(machine, "printer", NULL, NULL));
    command("PRINT1", "REM");
    command("PRINT", "REM");
    run_ms(machine, 10000);
    const Kit8Screen paper = kit8_paper(machine);
    assert_int_equal(paper.height, 1 + HEIGHT);
    for (int i = 0; i < 32 * HEIGHT; i++) {
        assert_int_equal(paper.dots[32 + i],
                         kit8_peek(machine, (uint16_t)(PAGE + i / 32 * 33 + 1 + i % 32)));
    }
}

RUN_TESTS(CASE(the_picture_is_the_page_or_its_inverse), CASE(blocks_scroll_and_roll),
          CASE(a_line_has_both_ends_and_keeps_near_its_course), CASE(columns_shapes_and_strings),
          CASE(faults_have_their_reports), CASE(the_printer_gets_the_page))
