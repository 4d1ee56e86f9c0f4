/* Two relays in a telephone's line, and an exchange that counts their pulses. */
#include "machines/zx81/kochbuch/kochbuch.h"

enum { OPENS_LINE = 1, MUTES = 2, DIGIT_PAUSE = 300 * ZX_MS, MOST_PULSES = 15, DIGITS = 8 };
enum { SIGNAL_LINE, SIGNAL_MUTE, SIGNAL_DIALLED };

typedef struct Dialler {
    uint8_t relays;
    Cone click;
    Cycle moved_at; /* the line's relay */
    Cycle open_for;
    Cycle closed_for; /* between two pulses of a digit */
    unsigned pulses;
    uint32_t dialled;
} Dialler;

static void end_digit(Unit *unit, Cycle now)
{
    Dialler *dialler = unit_state(unit);
    if (dialler->pulses > 0 && !(dialler->relays & OPENS_LINE) &&
        now - dialler->moved_at >= DIGIT_PAUSE) {
        dialler->dialled = dialler->dialled << 4 | dialler->pulses;
        dialler->pulses = 0;
    }
}

static void port_changed(Unit *unit, uint8_t value, Cycle now)
{
    Dialler *dialler = unit_state(unit);
    const unsigned moved = value ^ dialler->relays;
    end_digit(unit, now);
    if (moved & value & MUTES) {
        dialler->dialled = dialler->pulses = 0;
    }
    if (moved & OPENS_LINE) {
        if (!(value & OPENS_LINE)) {
            dialler->open_for = now - dialler->moved_at;
            dialler->pulses += (value & ~moved & MUTES) && dialler->pulses < MOST_PULSES;
        } else if (dialler->pulses > 0) {
            dialler->closed_for = now - dialler->moved_at;
        }
        dialler->moved_at = now;
    }
    dialler->relays = value & (OPENS_LINE | MUTES);
    zx_cone_move(unit, &dialler->click, 0.4F * (float)dialler->relays, now);
}

static uint64_t signal(Unit *unit, int index)
{
    const Dialler *dialler = unit_state(unit);
    if (index == SIGNAL_DIALLED) {
        return dialler->dialled;
    }
    return index == SIGNAL_LINE ? !(dialler->relays & OPENS_LINE) : dialler->relays >> 1;
}

static void draw(Unit *unit, PanelBuilder *panel)
{
    const Dialler *dialler = unit_state(unit);
    char number[DIGITS + 1] = "";
    for (int place = DIGITS - 1, length = 0; place >= 0; place--) {
        const unsigned digit = dialler->dialled >> 4 * place & 15;
        number[length] = "\0"
                         "1234567890?????"[digit];
        length += digit > 0;
    }
    zx_draw_board(unit, panel, 3);
    for (int relay = 0; relay < 2; relay++) {
        const Kit8Box name = zx_row_box(0, 50 + 150 * relay, 110);
        panel_lamp(panel, (Kit8Box){name.x - 30, name.y - 3, 18, 18}, COLOUR_YELLOW,
                   dialler->relays >> relay & 1 ? 255 : 0);
        panel_label(panel, name, KIT8_ALIGN_LEFT, relay ? "muted" : "line open");
    }
    panel_print(panel, zx_row_box(1, 18, 290), KIT8_ALIGN_LEFT, "Number: %s", number);
    panel_print(panel, zx_row_box(2, 18, 290), KIT8_ALIGN_LEFT, "%u ms open, %u ms closed",
                (unsigned)(dialler->open_for / ZX_MS), (unsigned)(dialler->closed_for / ZX_MS));
}

static void list_fields(Fields *fields, Unit *unit)
{
    Dialler *dialler = unit_state(unit);
    FIELD_UP_TO(fields, dialler, relays, OPENS_LINE | MUTES);
    FIELD_GROUP(fields, dialler, click, zx_cone_fields);
    FIELD_PAST(fields, dialler, moved_at);
    FIELD_TIME(fields, dialler, open_for);
    FIELD_TIME(fields, dialler, closed_for);
    FIELD_UP_TO(fields, dialler, pulses, MOST_PULSES);
    FIELD(fields, dialler, dialled);
}

static void describe(Unit *unit, Kit8Buffer *text)
{
    const Dialler *dialler = unit_state(unit);
    kit8_buffer_print(text, "dialler\trelays\tline %s; telephone %s; %u pulses of this digit\n",
                      dialler->relays & OPENS_LINE ? "open" : "closed",
                      dialler->relays & MUTES ? "muted" : "live", dialler->pulses);
}

const UnitType zx_dialler = {
    .info = {"dialler", "Dialler", "two relays that dial a telephone number",
             (const Kit8Option[]){ZX_FROM_OPTION, {0}}, NULL,
             (const Kit8Signal[]){{"LINE", "1 while it is closed", 1, 0},
                                  {"MUTE", "1 while the telephone is shorted", 1, 0},
                                  {"DIALLED", "the last eight digits, with A for 0", 32, 0},
                                  {0}}},
    .state_size = sizeof(Dialler),
    .fits = zx_device_fits,
    .attached = zx_device_attached,
    .signal = signal,
    .draw = draw,
    .fields = list_fields,
    .describe = describe,
    .wiring = &(const ZxAddon){.port_changed = port_changed, .catch_up = end_digit},
};
