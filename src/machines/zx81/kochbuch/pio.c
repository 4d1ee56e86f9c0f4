/* A Z80 PIO, in the book's three ways of decoding it. */
#include "base/message.h"
#include "chips/z80_pio.h"
#include "machines/zx81/kochbuch/kochbuch.h"

enum { WIRING, BASE };
enum { ORIGINAL, DECODED, SPREAD };
/* In the choices of `base`. */
enum { USUAL_BASE, FIRST_DECODED, LAST_DECODED = 7, FIRST_SPREAD };
enum { CONTROL = 2, STROBES = 2 };

typedef struct PioBoard {
    Z80Pio chip;
    DutyLog pins[2];
} PioBoard;

static const Kit8Option options[] = {
    [WIRING] = {"wiring", "how its ports are decoded", "original", "original|decoded|spread"},
    [BASE] = {"base", "its first port; usually F8, E0 or C7 by the wiring", "usual",
              "usual|E0|E4|E8|EC|F0|F4|F8|07|27|47|67|87|A7|C7"},
    {0},
};

static const Kit8Signal inputs[] = {
    {"PA", "the levels outside port A", 8, 0xFF},
    {"PB", "those outside port B", 8, 0xFF},
    {"ASTB", "port A's strobe", 1, 0},
    {"BSTB", "port B's", 1, 0},
    {0},
};

static const Kit8Signal signals[] = {
    {"PA", "port A's pins", 8, 0},
    {"PB", "port B's", 8, 0},
    {"ARDY", "port A is ready", 1, 0},
    {"BRDY", "port B is", 1, 0},
    {0},
};

static bool fits(const Kit8Machine *machine, const int *chosen, Kit8Error *error)
{
    static const char *const bases[] = {"F8", "E0, E4 and so on to F8", "07, 27 and so on to C7"};
    const int base = chosen[BASE];
    (void)machine;
    return base == USUAL_BASE ||
           (chosen[WIRING] == ORIGINAL ? base == LAST_DECODED
                                       : (chosen[WIRING] == SPREAD) == (base >= FIRST_SPREAD)) ||
           kit8_fail(error, KIT8_BAD_USAGE, MESSAGE("pio-base", "with this wiring, base can be %s"),
                     bases[chosen[WIRING]]);
}

/* A data, B data, A control, B control; or -1. */
static int register_at(const Unit *unit, uint16_t port)
{
    const int base = unit->options[BASE];
    if (unit->options[WIRING] == SPREAD) {
        const int first = base == USUAL_BASE ? 0xC7 : 7 + 0x20 * (base - FIRST_SPREAD);
        return (port & 0xE7) == first ? port >> 3 & 3 : -1;
    }
    const int first = base == USUAL_BASE ? 0xE0 : 0xE0 + 4 * (base - FIRST_DECODED);
    return (port & 0xFC) == (unit->options[WIRING] == ORIGINAL ? 0xF8 : first) ? port & 3 : -1;
}

static void drive(Unit *unit, Cycle now)
{
    PioBoard *pio = unit_state(unit);
    for (int port = PIO_A; port <= PIO_B; port++) {
        const uint8_t pins = z80_pio_pins(&pio->chip, port);
        duty_log(&pio->pins[port], now, pins);
        zx_set_port(zx_of(unit->machine), ZX_PORT_PA + port,
                    pins & z80_pio_driven(&pio->chip, port), now);
    }
}

static uint8_t read_port(Unit *unit, uint16_t port, Cycle now)
{
    PioBoard *pio = unit_state(unit);
    const int index = register_at(unit, port);
    (void)now;
    return index == PIO_A || index == PIO_B ? z80_pio_read_data(&pio->chip, index) : 0xFF;
}

static void write_port(Unit *unit, uint16_t port, uint8_t byte, Cycle now)
{
    PioBoard *pio = unit_state(unit);
    const int index = register_at(unit, port);
    if (index >= 0) {
        (index & CONTROL ? z80_pio_write_control : z80_pio_write_data)(&pio->chip, index & 1, byte);
        drive(unit, now);
    }
}

static void rewire(Unit *unit, Zx *board)
{
    PioBoard *pio = unit_state(unit);
    board->wiring.decodes_ports = unit->options[WIRING] == DECODED;
    for (int port = PIO_A; port <= PIO_B; port++) {
        z80_pio_set_outside(&pio->chip, port, (uint8_t)unit->inputs[port]);
        z80_pio_set_strobe(&pio->chip, port, unit->inputs[STROBES + port]);
    }
    drive(unit, unit->machine->now);
}

static void power_on(Unit *unit)
{
    z80_pio_power_on(&((PioBoard *)unit_state(unit))->chip);
}

static uint64_t signal(Unit *unit, int index)
{
    const Z80Pio *chip = &((PioBoard *)unit_state(unit))->chip;
    return index <= PIO_B ? z80_pio_pins(chip, index) : chip->ports[index & 1].ready;
}

static void draw(Unit *unit, PanelBuilder *panel)
{
    const PioBoard *pio = unit_state(unit);
    zx_draw_board(unit, panel, 8);
    for (int port = PIO_A; port <= PIO_B; port++) {
        const int row = 4 * port;
        const PioPort *own = &pio->chip.ports[port];
        zx_draw_switches(unit, panel, row, STROBES + port);
        panel_print(panel, zx_row_box(row, 80, 170), KIT8_ALIGN_LEFT, "mode %d   RDY %d", own->mode,
                    own->ready);
        for (int bit = 0; bit < 8; bit++) {
            panel_label(panel, zx_row_box(row + 1, BIT_0_X - BIT_PITCH * bit, 18),
                        KIT8_ALIGN_CENTRE, z80_pio_driven(&pio->chip, port) >> bit & 1 ? "O" : "I");
        }
        zx_draw_leds(unit, panel, row + 2, "pins", &pio->pins[port]);
        zx_draw_switches(unit, panel, row + 3, port);
    }
}

static void list_fields(Fields *fields, Unit *unit)
{
    PioBoard *pio = unit_state(unit);
    FIELD_GROUP(fields, pio, chip, z80_pio_fields);
    FIELD_GROUPS(fields, pio, pins, duty_fields);
}

static void describe(Unit *unit, Kit8Buffer *text)
{
    z80_pio_describe(&((PioBoard *)unit_state(unit))->chip, "PIO", text);
}

const UnitType zx_pio = {
    .info = {"pio", "PIO", "a Z80 PIO: two ports with handshake lines", options, inputs, signals},
    .state_size = sizeof(PioBoard),
    .fits = fits,
    .power_on = power_on,
    .signal = signal,
    .draw = draw,
    .fields = list_fields,
    .describe = describe,
    .wiring = &(const ZxAddon){.in = read_port, .out = write_port, .rewire = rewire},
};
