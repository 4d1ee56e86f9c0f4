/* The look of the board, and of a box of lamps and switches on its user bus. */
#include <stdio.h>

#include "machines/lc80/lc80.h"

enum { BOARD_COLOUR = 0x1F5A44, DIGIT_COLOUR = 0x5CFF5C };
enum { DIGIT_KEY = 0xECE7D8, FUNCTION_KEY = 0x56606E, RUN_KEY = 0xE59A2B, WIRED_KEY = 0xB8392E };

/* A key is eight terminal cells wide and two high. */
enum { KEYS_X = 396, KEYS_Y = 203, KEY_PITCH_X = 72, KEY_PITCH_Y = 66 };

static void draw_chips(const Unit *unit, PanelBuilder *panel)
{
    panel_tracks(panel, (Kit8Box){40, 96, 44, 420}, 8);
    panel_tracks(panel, (Kit8Box){290, 96, 44, 420}, 8);
    for (int row = 0; row < 5; row++) {
        panel_tracks(panel, (Kit8Box){40, 119 + 84 * row, 344, 22}, 4);
    }

    panel_chip(panel, (Kit8Box){62, 104, 250, 52}, 40, "UD880D", "CPU");
    panel_chip(panel, (Kit8Box){62, 188, 250, 52}, 40, "UD855D", "system PIO · F4–F7");
    panel_chip(panel, (Kit8Box){62, 272, 250, 52}, 40, "UD855D", "user PIO · F8–FB");
    panel_chip(panel, (Kit8Box){28, 356, 176, 52}, 28, "UD857D", "CTC · EC–EF");
    char ram[24];
    snprintf(ram, sizeof ram, "RAM · %d KB", unit->options[LC80_OPTION_RAM] + 1);
    panel_chip(panel, (Kit8Box){228, 361, 120, 42}, 18, "U214D", ram);
    if (unit->options[LC80_OPTION_ROM] == LC80_ROM_U505) {
        panel_chip(panel, (Kit8Box){28, 440, 152, 52}, 24, "U505D", "ROM · 0000");
        panel_chip(panel, (Kit8Box){196, 440, 152, 52}, 24, "U505D", "ROM · 0800");
    } else {
        panel_chip(panel, (Kit8Box){111, 440, 152, 52}, 24, "2716", "EPROM · 0000");
    }
    panel_add(panel, KIT8_PART_CONNECTOR, (Kit8Box){40, 516, 294, 22}, 0x2A2B30);
    panel_add(panel, KIT8_PART_SPEAKER, (Kit8Box){278, 16, 66, 66}, 0x2A2B30);
}

static void draw_display(const Lc80 *board, PanelBuilder *panel)
{
    panel_add(panel, KIT8_PART_PLATE, (Kit8Box){384, 24, 378, 112}, 0x08110C);
    for (int digit = 0; digit < DISPLAY_DIGITS; digit++) {
        uint8_t glow[8];
        lc80_digit_glow(board, digit, glow);
        const int x = 403 + 54 * digit + (digit >= 4 ? 18 : 0);
        panel_digit(panel, (Kit8Box){x, 41, 52, 78}, DIGIT_COLOUR, glow);
    }

    uint8_t lamps[8];
    duty_show(&board->lights, (DutyLamps){.shift = LC80_LIGHT_HALT}, panel->machine, lamps);
    panel_lamp(panel, (Kit8Box){402, 154, 18, 18}, COLOUR_RED, lamps[0]);
    panel_label(panel, (Kit8Box){428, 156, 50, 14}, KIT8_ALIGN_LEFT, "HALT");
    panel_lamp(panel, (Kit8Box){492, 154, 18, 18}, COLOUR_GREEN,
               lamps[LC80_LIGHT_OUT - LC80_LIGHT_HALT]);
    panel_label(panel, (Kit8Box){518, 156, 50, 14}, KIT8_ALIGN_LEFT, "OUT");
}

static uint32_t key_colour(int key)
{
    if (key < LC80_KEY_ADR) {
        return DIGIT_KEY;
    }
    if (key >= LC80_KEY_RES) {
        return WIRED_KEY;
    }
    return key == LC80_KEY_EX ? RUN_KEY : FUNCTION_KEY;
}

static void draw_keys(PanelBuilder *panel)
{
    static const uint8_t layout[5][5] = {
        {LC80_KEY_RES, LC80_KEY_NMI, LC80_KEY_ST, LC80_KEY_LD, LC80_KEY_EX},
        {0xC, 0xD, 0xE, 0xF, LC80_KEY_ADR},
        {0x8, 0x9, 0xA, 0xB, LC80_KEY_DAT},
        {0x4, 0x5, 0x6, 0x7, LC80_KEY_PLUS},
        {0x0, 0x1, 0x2, 0x3, LC80_KEY_MINUS},
    };
    panel_add(panel, KIT8_PART_PLATE, (Kit8Box){384, 190, 378, 348}, 0x1B1D22);
    for (int row = 0; row < 5; row++) {
        for (int column = 0; column < 5; column++) {
            const int key = layout[row][column];
            const char *mark = lc80_info.keys[key].name;
            if (key == LC80_KEY_PLUS || key == LC80_KEY_MINUS) {
                mark = key == LC80_KEY_PLUS ? "+" : "-";
            }
            const Kit8Box box = {KEYS_X + KEY_PITCH_X * column + 1, KEYS_Y + KEY_PITCH_Y * row, 64,
                                 58};
            panel_key(panel, box, key_colour(key), key, mark);
        }
    }
}

/* The user bus has eight places across, and a name to their left. */
enum { PLACES_X = 63, PLACE_PITCH = 27 };

static Kit8Box place(int index, int y, int width, int height)
{
    return (Kit8Box){PLACES_X + PLACE_PITCH * index + (PLACE_PITCH - width) / 2, y, width, height};
}

static void name_row(PanelBuilder *panel, int first_place, int y, const char *name)
{
    const Kit8Box box = {PLACES_X + PLACE_PITCH * first_place - 48, y, 44, 13};
    panel_label(panel, box, KIT8_ALIGN_RIGHT, name);
}

static void name_place(PanelBuilder *panel, int index, int y, char name)
{
    panel_label(panel, place(index, y, 20, 11), KIT8_ALIGN_CENTRE, (char[]){name, 0});
}

/* Lamps show a port's pins, and switches drive those that the PIO leaves alone. */
static void draw_port(Unit *unit, PanelBuilder *panel, int y, int input, const uint8_t glow[8])
{
    const Kit8Signal *port = &unit->type->info.inputs[input];
    name_row(panel, 8 - port->bits, y + 26, port->name);
    for (int bit = 0; bit < port->bits; bit++) {
        name_place(panel, 7 - bit, y + 6, (char)('0' + bit));
        panel_lamp(panel, place(7 - bit, y + 24, 16, 16), COLOUR_RED, glow[bit]);
        panel_switch(panel, place(7 - bit, y + 48, 18, 36), unit, input, bit);
    }
}

static void draw_user_bus(Unit *unit, PanelBuilder *panel)
{
    const Lc80 *board = unit_state(unit);
    const Cycle now = board->cpu.cycle;
    uint8_t a[8];
    uint8_t b[8];
    duty_show(&board->bus_lights, (DutyLamps){0}, panel->machine, a);
    duty_show(&board->bus_lights, (DutyLamps){.shift = LC80_LIGHT_PB}, panel->machine, b);

    const bool has_addon = unit->machine->unit_count > 1;
    panel_module(panel, "User bus", (ModuleShape){300, has_addon ? 400 : 560, 9, 28, BOARD_COLOUR});
    if (!has_addon) {

        panel_add(panel, KIT8_PART_CONNECTOR, (Kit8Box){83, 516, 134, 22}, 0x2A2B30);
        panel_label(panel, (Kit8Box){20, 490, 260, 12}, KIT8_ALIGN_CENTRE, "Add-ons plug in here")
            ->ornament = true;
    }
    draw_port(unit, panel, 56, LC80_INPUT_PA, a);
    draw_port(unit, panel, 168, LC80_INPUT_PB, b);

    name_row(panel, 0, 194, "RDY");
    name_row(panel, 0, 228, "STB");
    for (int port = PIO_A; port <= PIO_B; port++) {
        name_place(panel, port, 174, (char)('A' + port));
        panel_lamp(panel, place(port, 192, 16, 16), COLOUR_YELLOW,
                   b[LC80_LIGHT_ARDY - LC80_LIGHT_PB + port]);
        panel_switch(panel, place(port, 216, 18, 36), unit, LC80_INPUT_ASTB + port, 0);
    }

    name_row(panel, 4, 306, "ZC");
    name_row(panel, 4, 340, "CLK");
    for (int i = 0; i < CTC_CHANNELS; i++) {
        const CtcChannel *channel = &board->ctc.channels[i];
        const bool pulsed = channel->zeros && now - channel->last_zero < LC80_CLOCK_HZ / 25;
        name_place(panel, 7 - i, 286, (char)('0' + i));
        if (i < CTC_CHANNELS - 1) { /* the last channel has no such pin */
            panel_lamp(panel, place(7 - i, 304, 16, 16), COLOUR_YELLOW, pulsed ? 255 : 0);
        }
        panel_switch(panel, place(7 - i, 328, 18, 36), unit, LC80_INPUT_CLK0 + i, 0);
    }
}

void lc80_draw(Unit *unit, PanelBuilder *panel)
{
    lc80_catch_up(unit_state(unit));
    panel_module(panel, "LC 80", (ModuleShape){786, 560, 9, 33, BOARD_COLOUR});
    panel_label(panel, (Kit8Box){36, 62, 220, 13}, KIT8_ALIGN_LEFT, "LERNCOMPUTER")->ornament =
        true;
    draw_chips(unit, panel);
    draw_display(unit_state(unit), panel);
    draw_keys(panel);
    draw_user_bus(unit, panel);
}
