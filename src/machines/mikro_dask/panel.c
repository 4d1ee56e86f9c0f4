/* The modules of the computer and of the switchboard. */
#include <stdio.h>

#include "machines/mikro_dask/bench.h"

enum {
    DIGIT_COLOUR = 0xFF4530,
    WINDOW_COLOUR = 0x160807,
    LIGHT_KEY = 0xECE7D8,
    CONTROL_KEY = 0xE59A2B
};

/* The digits are lit all the time, but are no brighter for that than others at their best. */
enum { DIGIT_GLOW = 140 };

static void draw_pair(PanelBuilder *panel, Kit8Box first, int pitch, const uint8_t segments[2])
{
    for (int digit = 0; digit < 2; digit++, first.x += pitch) {
        uint8_t glow[8];
        for (int segment = 0; segment < 8; segment++) {
            glow[segment] = segments[digit] >> segment & 1 ? DIGIT_GLOW : 0;
        }
        panel_digit(panel, first, DIGIT_COLOUR, glow);
    }
}

static void wire_plug(PanelBuilder *panel, int x, const char *name, int wire)
{
    const Unit *wiring = machine_addon(panel->machine, &dask_wiring);
    if (wiring) {
        bench_plug(panel, x, name, &dask_wiring, wire, wiring->options[wire]);
    }
}

static void draw_keyboard(Unit *unit, PanelBuilder *panel)
{
    const Dask *board = unit_state(unit);
    bench_lower_module(panel, "Tastatur (keyboard)",
                       (ModuleShape){420, BENCH_LOWER_HEIGHT, 10, 30, 0});
    bench_join_bus(panel, 24);
    wire_plug(panel, 214, "En.1", DASK_WIRE_KEYBOARD);
    wire_plug(panel, 274, "En.2", DASK_WIRE_CONTROL);
    wire_plug(panel, 334, "Res", DASK_WIRE_CLEAR);
    for (int key = 0; key < DASK_KEY_CTRL; key++) {
        const Kit8Box box = {22 + 50 * (key % 4), 61 + 60 * (3 - key / 4), 46, 54};
        panel_key(panel, box, LIGHT_KEY, key, dask_info.keys[key].name);
    }

    uint8_t segments[2];
    dask_byte_segments(board->keyboard, segments);
    panel_add(panel, KIT8_PART_PLATE, (Kit8Box){262, 61, 120, 80}, WINDOW_COLOUR);
    draw_pair(panel, (Kit8Box){277, 71, 40, 60}, 50, segments);
    for (int bit = 0; bit < 8; bit++) {
        panel_lamp(panel, (Kit8Box){385 - 20 * bit, 154, 13, 13}, COLOUR_RED,
                   board->keyboard >> bit & 1 ? 255 : 0);
    }
    panel_key(panel, (Kit8Box){240, 181, 86, 54}, CONTROL_KEY, DASK_KEY_CTRL, "Kontrol");
    panel_label(panel, (Kit8Box){335, 200, 76, 12}, KIT8_ALIGN_LEFT, "control");
    panel_switch(panel, (Kit8Box){244, 250, 18, 36}, unit, DASK_INPUT_CTRL_LOCK, 0);
    panel_label(panel, (Kit8Box){274, 262, 130, 12}, KIT8_ALIGN_LEFT, "control lock");
}

static void draw_displays(Unit *unit, PanelBuilder *panel)
{
    uint8_t segments[DISPLAY_DIGITS];
    dask_digits(unit, segments);
    bench_lower_module(panel, "Display", (ModuleShape){420, 170, 11, 30, 0});
    bench_join_bus(panel, 24);
    for (int display = 0; display < 3; display++) {
        const int x = 18 + 132 * display;
        wire_plug(panel, x + 34, "", DASK_WIRE_DISPLAY_0 + 2 - display);
        panel_add(panel, KIT8_PART_PLATE, (Kit8Box){x, 38, 120, 94}, WINDOW_COLOUR);
        draw_pair(panel, (Kit8Box){x + 9, 49, 48, 72}, 55, &segments[2 * (size_t)display]);
    }
}

static void draw_port(Unit *unit, PanelBuilder *panel)
{
    const Dask *board = unit_state(unit);
    uint8_t glow[8];
    duty_show(&board->port_lights, (DutyLamps){0}, unit->machine, glow);
    bench_lower_module(panel, "Port", (ModuleShape){BENCH_PORT_WIDTH, 170, 9, 30, 0});
    bench_join_bus(panel, 68);
    wire_plug(panel, 24, "", DASK_WIRE_PORT);
    panel_label(panel, (Kit8Box){14, 64, 68, 12}, KIT8_ALIGN_RIGHT, "Ud (out)");
    panel_label(panel, (Kit8Box){14, 104, 68, 12}, KIT8_ALIGN_RIGHT, "Ind (in)");
    for (int bit = 0; bit < 8; bit++) {
        const int x = 284 - 27 * bit;
        char name[8];
        snprintf(name, sizeof name, "bit%d", bit);
        panel_pin(panel, (Kit8Box){x + 3, 13, 10, 10}, name);
        panel_print(panel, (Kit8Box){x, 36, 16, 11}, KIT8_ALIGN_CENTRE, "%d", bit);
        panel_lamp(panel, (Kit8Box){x, 62, 16, 16}, COLOUR_RED, glow[bit]);
        if (machine_addon(unit->machine, &dask_switches)) {
            panel_print(panel, (Kit8Box){x, 103, 16, 14}, KIT8_ALIGN_CENTRE, "%d",
                        dask_port_inputs(unit->machine) >> bit & 1);
        } else {
            panel_switch(panel, (Kit8Box){x - 1, 92, 18, 36}, unit, DASK_INPUT_PORT_IN, bit);
        }
    }
}

static void draw_cpu(Unit *unit, PanelBuilder *panel)
{
    const Dask *board = unit_state(unit);
    bench_upper_module(panel, "CPU", 220, 7, 50);
    bench_join_bus(panel, 24);
    panel_chip(panel, (Kit8Box){18, 48, 184, 42}, 40, "6502", "1 MHz");
    const Kit8Box status = {16, 112, 196, 12};
    if (board->cpu.jammed) {
        panel_print(panel, status, KIT8_ALIGN_LEFT, "Jammed by %02X at %04X: Reset!",
                    dask_peek(unit, board->cpu.reg.pc), board->cpu.reg.pc)
            ->colour = COLOUR_YELLOW;
    } else {
        panel_label(panel, status, KIT8_ALIGN_LEFT, board->in_reset ? "Held in reset" : "Running");
    }
    panel_key(panel, (Kit8Box){16, 148, 68, 54}, BENCH_RED_KEY, DASK_KEY_RESET, "Reset");
    panel_button(panel, (Kit8Box){96, 154, 50, 44}, BENCH_DARK_KEY, unit, DASK_INPUT_NMI, "NMI");
    panel_button(panel, (Kit8Box){152, 154, 50, 44}, BENCH_DARK_KEY, unit, DASK_INPUT_IRQ, "IRQ");
    panel_pin(panel, (Kit8Box){116, 227, 10, 10}, "nmi");
    panel_pin(panel, (Kit8Box){172, 227, 10, 10}, "irq");
}

static void draw_memory(Unit *unit, PanelBuilder *panel)
{
    static const char *const chips[DASK_CHIPS][2] = {
        {"2716", "system"}, {"6116", "RAM"}, {"6116", "RAM"}, {"2716", "spare"}, {NULL, NULL}};
    const Dask *board = unit_state(unit);
    const int *holds = machine_addon(unit->machine, &dask_sockets)->options;
    const unsigned starts[DASK_SOCKETS] = {
        0xF800, 0, unit->inputs[DASK_INPUT_DIP] % DASK_PAGES * DASK_CHIP_SIZE};
    bench_upper_module(panel, "Hukommelse (memory)", 320, 10, 44);
    bench_join_bus(panel, 280);
    for (int socket = 0; socket < DASK_SOCKETS; socket++) {
        const int y = 48 + 44 * socket;
        const uint8_t chip = board->socket_chips[socket];
        panel_lamp(panel, (Kit8Box){18, y + 7, 16, 16}, COLOUR_GREEN, dask_led_glow(unit, socket));
        panel_print(panel, (Kit8Box){44, y + 9, 64, 12}, KIT8_ALIGN_LEFT, "%d: %04X", socket + 1,
                    starts[socket]);
        bench_socket(panel, (Kit8Box){112, y, 116, 30}, chips[chip][0], chips[chip][1]);
        if (socket != 1) {
            const int option = socket == 0 ? DASK_SOCKET_1 : DASK_SOCKET_3;
            panel_plug(panel, (Kit8Box){240, y + 5, 66, 20}, &dask_sockets, option, holds[option])
                ->colour = LIGHT_KEY;
        }
    }
    for (int bit = 0; bit < 6; bit++) {
        panel_print(panel, (Kit8Box){44 + 20 * bit, 186, 18, 11}, KIT8_ALIGN_CENTRE, "%d", bit + 1);
        panel_switch(panel, (Kit8Box){44 + 20 * bit, 203, 18, 36}, unit, DASK_INPUT_DIP, bit);
    }
    panel_label(panel, (Kit8Box){188, 186, 50, 11}, KIT8_ALIGN_CENTRE, "+5 V");
    panel_switch(panel, (Kit8Box){204, 203, 18, 36}, unit, DASK_INPUT_MEMORY_POWER, 0);
}

static void draw_decoder(Unit *unit, PanelBuilder *panel)
{
    enum { LINES_X = 160, LINE_PITCH = 28 };
    const Dask *board = unit_state(unit);
    const Cycle now = unit->machine->now;
    bench_upper_module(panel, "Adressedekoder (address decoder)", 620, 14, 22);
    bench_join_bus(panel, 76);
    panel_chip(panel, (Kit8Box){290, 62, 170, 50}, 24, "4 to 16", "lines 8000–800F");
    for (int line = 0; line < DASK_LINES; line++) {
        const int x = LINES_X + LINE_PITCH * line;
        char name[8];
        snprintf(name, sizeof name, "%04X", DASK_DECODER + line);
        panel_lamp(panel, (Kit8Box){x, 176, 16, 16}, COLOUR_RED,
                   dask_led_glow(unit, DASK_LED_LINES + line));
        panel_label(panel, (Kit8Box){x, 202, 16, 12}, KIT8_ALIGN_CENTRE, name + 3);
        panel_pin(panel, (Kit8Box){x + 3, 227, 10, 10}, name);
    }

    panel_add(panel, KIT8_PART_SPEAKER, (Kit8Box){90, 92, 64, 64}, 0x2A2B30);
    panel_lamp(panel, (Kit8Box){44, 176, 16, 16}, COLOUR_YELLOW,
               dask_amv_is_low(board, now) ? 255 : 0);
    panel_lamp(panel, (Kit8Box){114, 176, 16, 16}, COLOUR_YELLOW,
               dask_is_beeping(board, now) ? 255 : 0);
    if (dask_has_cpu(unit->machine)) {
        const Unit *amv = machine_addon(unit->machine, &dask_amv);
        bench_plug(panel, 26, "AMV", &dask_amv, 0,
                   amv ? amv->options[0] : choice_index(dask_amv.info.options[0].choices, "none"));
        wire_plug(panel, 96, "Beep", DASK_WIRE_BEEPER);
    } else {
        panel_label(panel, (Kit8Box){27, 202, 50, 12}, KIT8_ALIGN_CENTRE, "AMV");
        panel_label(panel, (Kit8Box){97, 202, 50, 12}, KIT8_ALIGN_CENTRE, "Beep");
    }
}

/* The module under the displays. */
static void begin_shelf(PanelBuilder *panel, const char *title)
{
    const Kit8Box above = panel->module;
    panel_module_at(panel, title,
                    (ModuleShape){above.width, BENCH_SHELF_HEIGHT, 11, 34, BENCH_COLOUR}, above.x,
                    above.y + BENCH_SHELF_Y - BENCH_LOWER_Y);
}

static void draw_switchboard(PanelBuilder *panel)
{
    static const struct {
        int key;
        const char *mark;
        const char *english;
    } keys[] = {{DASK_KEY_ADR_2, "Adr.2", "high"},
                {DASK_KEY_ADR_1, "Adr.1", "low"},
                {DASK_KEY_OP, "Op", "up"},
                {DASK_KEY_NED, "Ned", "down"},
                {DASK_KEY_DATA, "Data", "write"}};
    begin_shelf(panel, "Mellemled (switchboard)");
    panel_add(panel, KIT8_PART_RIBBON, (Kit8Box){360, -MODULE_GAP, 24, MODULE_GAP}, 0x59616C)
        ->value = 1;
    panel_add(panel, KIT8_PART_RIBBON, (Kit8Box){-MODULE_GAP, 66, MODULE_GAP, 24}, 0x59616C);
    for (int i = 0; i < 5; i++) {
        panel_label(panel, (Kit8Box){22 + 77 * i, 52, 68, 12}, KIT8_ALIGN_CENTRE, keys[i].english);
        panel_key(panel, (Kit8Box){22 + 77 * i, 72, 68, 58}, BENCH_DARK_KEY, keys[i].key,
                  keys[i].mark);
    }
}

/* A card with the monitor's keys. */
static void draw_card(PanelBuilder *panel)
{
    static const char *const lines[] = {"1   shift into the address",
                                        "2   store",
                                        "3   run",
                                        "4 5   store, then next / back",
                                        "6 7   next / back",
                                        "8 9   next / this page",
                                        "A B   16 on / back",
                                        "C D   delete / insert a byte"};
    begin_shelf(panel, "Kontrol +");
    panel->parts.items[panel->parts.count - 1].colour = 0x2B3038;
    for (int i = 0; i < 8; i++) {
        panel_label(panel, (Kit8Box){i < 4 ? 28 : 236, 50 + 23 * (i % 4), i < 4 ? 200 : 176, 12},
                    KIT8_ALIGN_LEFT, lines[i])
            ->ornament = true;
    }
}

/* What is looked at most comes first, as a terminal has room for only so much. */
void dask_draw(Unit *unit, PanelBuilder *panel)
{
    const Kit8Machine *machine = unit->machine;
    draw_keyboard(unit, panel);
    draw_displays(unit, panel);
    if (dask_has_cpu(machine)) {
        draw_card(panel);
        draw_port(unit, panel);
        draw_cpu(unit, panel);
    } else {
        draw_switchboard(panel);
    }
    if (dask_has(machine, &dask_memory)) {
        draw_memory(unit, panel);
    }
    if (dask_has(machine, &dask_decoder)) {
        draw_decoder(unit, panel);
    }
}
