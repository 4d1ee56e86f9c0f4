/* What the add-ons are made of: their place on a port, memory, sound, and their boards' looks. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/message.h"
#include "machines/zx81/kochbuch/kochbuch.h"

enum { BOARD_WIDTH = 330, BOARD_COLOUR = 0x6B4A26, HEADING = 36, ROW_PITCH = 36, ROW_HEIGHT = 18 };

static const UnitType *owner_of(int port)
{
    if (port < ZX_PORT_LATCH) {
        return port == ZX_PORT_OUT ? &zx_base_board : &zx_output_ports;
    }
    return port == ZX_PORT_LATCH ? &zx_economy_port : &zx_pio;
}

static int first_port(const Kit8Machine *machine)
{
    int port = 0;
    while (port < ZX_PORT_MIC && !machine_addon(machine, owner_of(port))) {
        port++;
    }
    return port;
}

bool zx_device_fits(const Kit8Machine *machine, const int *options, Kit8Error *error)
{
    const int port = options[OPTION_FROM];
    if (port == ZX_PORT_MIC) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         MESSAGE("only-speaker-on-mic", "only a speaker can hang on MIC"));
    }
    if (port == FROM_FIRST) {
        return first_port(machine) != ZX_PORT_MIC ||
               kit8_fail(error, KIT8_BAD_USAGE,
                         MESSAGE("addon-needs-port", "it needs a port; attach %s, %s or %s first"),
                         zx_base_board.info.name, zx_economy_port.info.name, zx_pio.info.name);
    }
    return machine_addon(machine, owner_of(port)) ||
           kit8_fail(error, KIT8_BAD_USAGE,
                     MESSAGE("port-needs-addon", "that port is on %s; attach it first"),
                     owner_of(port)->info.name);
}

void zx_device_attached(Unit *unit, uint32_t named, bool is_new)
{
    (void)named;
    (void)is_new;
    if (unit->options[OPTION_FROM] == FROM_FIRST) {
        unit->options[OPTION_FROM] = first_port(unit->machine);
    }
}

void zx_map_range(Zx *board, unsigned first, unsigned last, uint32_t place, unsigned period)
{
    for (unsigned address = first; address <= last; address += ZX_PAGE_SIZE) {
        const bool is_blank = place == ZX_BLANK;
        board->read_at[address / ZX_PAGE_SIZE] =
            is_blank ? place : place + (address - first) % period;
        board->write_at[address / ZX_PAGE_SIZE] =
            is_blank ? ZX_NOWHERE : board->read_at[address / ZX_PAGE_SIZE];
    }
    board->wiring.has_own_map = true;
}

void zx_cone_move(Unit *unit, Cone *cone, float level, Cycle now)
{
    static const float volume = 0.3F;
    if (level != cone->level) {
        machine_sound(unit->machine, now, volume * (level - cone->level));
        cone->level = level;
    }
}

void zx_oscillator_run(Unit *unit, Oscillator *oscillator, double hz, double duty, Cycle now)
{
    if (hz < 20 || hz > 20000 || !unit->machine->sound) {
        oscillator->next_edge = (double)now;
        return;
    }
    while (oscillator->next_edge < (double)now) {
        const bool rises = oscillator->cone.level == 0;
        zx_cone_move(unit, &oscillator->cone, rises, (Cycle)llround(oscillator->next_edge));
        oscillator->next_edge += (rises ? duty : 1 - duty) * ZX_CLOCK_HZ / hz;
    }
}

void zx_cone_fields(Fields *fields, Cone *cone)
{
    FIELD_REAL(fields, cone, level, -2, 2);
}

void zx_oscillator_fields(Fields *fields, Oscillator *oscillator)
{
    const double now = (double)fields->now;
    FIELD_GROUP(fields, oscillator, cone, zx_cone_fields);
    FIELD_REAL(fields, oscillator, next_edge, now, now + ZX_CLOCK_HZ);
}

void zx_log_fields(Fields *fields, Unit *unit)
{
    for (size_t i = 0; i < unit->type->state_size / sizeof(DutyLog); i++) {
        fields_enter(fields, "logs", (int)i);
        duty_fields(fields, (DutyLog *)unit_state(unit) + i);
        fields_leave(fields);
    }
}

void zx_draw_board(Unit *unit, PanelBuilder *panel, int rows)
{
    const ZxAddon *addon = unit->type->wiring;
    char port[32] = "";
    char title[80];
    if (addon->port_changed) {
        option_text(unit->type->info.options, unit->options[OPTION_FROM], port);
    }
    snprintf(title, sizeof title, "%s%s%s", unit->type->info.title, port[0] ? " on " : "", port);
    panel_module(
        panel, title,
        (ModuleShape){BOARD_WIDTH, HEADING + rows * ROW_PITCH + 12, 10, ROW_PITCH, BOARD_COLOUR});
}

Kit8Box zx_row_box(int row, int x, int width)
{
    return (Kit8Box){x, HEADING + row * ROW_PITCH + 12, width, 12};
}

static Kit8Box grown(Kit8Box box, int height)
{
    return (Kit8Box){box.x, box.y - (height - box.height) / 2, box.width, height};
}

void zx_draw_name(PanelBuilder *panel, int row, const char *name)
{
    panel_label(panel, zx_row_box(row, 18, 10 * (int)strlen(name)), KIT8_ALIGN_LEFT, name);
}

void zx_draw_leds(Unit *unit, PanelBuilder *panel, int row, const char *name, const DutyLog *log)
{
    uint8_t glow[8];
    duty_show(log, (DutyLamps){0}, unit->machine, glow);
    zx_draw_name(panel, row, name);
    for (int bit = 0; bit < 8; bit++) {
        panel_lamp(panel, grown(zx_row_box(row, BIT_0_X - BIT_PITCH * bit, ROW_HEIGHT), ROW_HEIGHT),
                   COLOUR_RED, glow[bit]);
    }
}

void zx_draw_switches(Unit *unit, PanelBuilder *panel, int row, int input)
{
    const Kit8Signal *info = &unit->type->info.inputs[input];
    zx_draw_name(panel, row, info->name);
    for (int bit = 0; bit < info->bits; bit++) {
        panel_switch(panel, grown(zx_row_box(row, BIT_0_X - BIT_PITCH * bit, ROW_HEIGHT), 32), unit,
                     input, bit);
    }
}

void zx_draw_speaker(PanelBuilder *panel, int row)
{
    panel_add(panel, KIT8_PART_SPEAKER, grown(zx_row_box(row, BIT_0_X - 12, 34), 34), 0x2A2B30);
}

void zx_draw_one_switch(Unit *unit, PanelBuilder *panel)
{
    zx_draw_board(unit, panel, 1);
    zx_draw_switches(unit, panel, 0, 0);
}

void zx_draw_one_button(Unit *unit, PanelBuilder *panel)
{
    zx_draw_board(unit, panel, 1);
    panel_button(panel, grown(zx_row_box(0, 100, 130), 30), 0xB5342C, unit, 0,
                 unit->type->info.inputs->name);
}
