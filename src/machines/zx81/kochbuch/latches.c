/* Ports in the memory map: the base board, its six further ports, and the economy port. */
#include "machines/zx81/kochbuch/kochbuch.h"

#include "base/message.h"

enum {
    SELECTS = 0x5C00,
    SET = 0x5C04,
    CLEAR = 0x5C05,
    PORT = 0x5C06,
    MIRROR = 0x8000,
    FURTHER = 6
};

static void latch(Unit *unit, int port, DutyLog *log, uint8_t byte, Cycle now)
{
    duty_log(log, now, byte);
    zx_set_port(zx_of(unit->machine), port, byte, now);
}

typedef struct BaseBoard {
    DutyLog leds;
    Cone flip_flop;
} BaseBoard;

static void map_base(Unit *unit, Zx *board)
{
    (void)unit;
    for (unsigned half = 0; half <= MIRROR; half += MIRROR) {
        zx_map_range(board, half + ZX_RAM, half + SELECTS - 1, ZX_RAM, SELECTS - ZX_RAM);
        zx_map_range(board, half + SELECTS, half + ZX_UPPER - 1, ZX_BLANK, 1);
    }
}

static bool read_base(Unit *unit, uint16_t address, uint8_t *byte, Cycle now)
{
    (void)now;
    *byte = (uint8_t)unit->inputs[0];
    return address == PORT;
}

static bool write_base(Unit *unit, uint16_t address, uint8_t byte, Cycle now)
{
    BaseBoard *base = unit_state(unit);
    if (address == PORT) {
        latch(unit, ZX_PORT_OUT, &base->leds, byte, now);
    } else if (address == SET || address == CLEAR) {
        zx_cone_move(unit, &base->flip_flop, address == SET, now);
    }
    return false;
}

bool zx_base_board_drives(Unit *unit)
{
    return ((const BaseBoard *)unit_state(unit))->flip_flop.level > 0;
}

static uint64_t base_signal(Unit *unit, int signal)
{
    enum { OUT, FLIPFLOP };
    if (signal == OUT) {
        return zx_of(unit->machine)->ports[ZX_PORT_OUT];
    }
    return signal == FLIPFLOP ? zx_base_board_drives(unit) : zx_speaker_signal(unit, signal);
}

static bool base_fits(const Kit8Machine *machine, const int *options, Kit8Error *error)
{
    (void)options;
    const UnitType *other = machine_addon(machine, &zx_hires) ? &zx_hires : &zx_ram_at_32k;
    return !machine_addon(machine, other) ||
           kit8_fail(error, KIT8_BAD_USAGE,
                     MESSAGE("addon-leaves-7k", "it leaves 7K of RAM, and %s needs 16K"),
                     other->info.name);
}

/* A running BASIC would lose its stack with the RAM. */
static void restart(Unit *unit, uint32_t named, bool is_new)
{
    (void)named;
    if (is_new && unit->machine->now > zx_of(unit->machine)->powered_at) {
        kit8_power_cycle(unit->machine);
        machine_notice(
            unit->machine,
            MESSAGE("restart-for-ram", "the base board changes the RAM, so the ZX81 starts anew"));
    }
}

static void draw_base(Unit *unit, PanelBuilder *panel)
{
    zx_draw_board(unit, panel, 3);
    zx_draw_leds(unit, panel, 0, "OUT", &((BaseBoard *)unit_state(unit))->leds);
    zx_draw_switches(unit, panel, 1, 0);
    panel_print(panel, zx_row_box(2, 18, 200), KIT8_ALIGN_LEFT, "7K of RAM; flip-flop");
    zx_draw_speaker(panel, 2);
}

static void base_fields(Fields *fields, Unit *unit)
{
    BaseBoard *base = unit_state(unit);
    FIELD_GROUP(fields, base, leds, duty_fields);
    FIELD_GROUP(fields, base, flip_flop, zx_cone_fields);
}

static void describe_base(Unit *unit, Kit8Buffer *text)
{
    kit8_buffer_print(text,
                      "base board\tport\toutput %02X; input %02X\nbase board\tflip-flop\t%s\n",
                      (unsigned)base_signal(unit, 0), (unsigned)unit->inputs[0],
                      base_signal(unit, 1) ? "set" : "clear");
}

const UnitType zx_base_board = {
    .info = {"base-board", "Base board", "7K of RAM, a port at 23558 and a speaker", NULL,
             (const Kit8Signal[]){{"IN", "the input port", 8, 0xFF}, {0}},
             (const Kit8Signal[]){{"OUT", "the output port", 8, 0},
                                  {"FLIPFLOP", "set at 23556, cleared at 23557", 1, 0},
                                  ZX_SPEAKER_SIGNAL,
                                  {0}}},
    .state_size = sizeof(BaseBoard),
    .fits = base_fits,
    .restarts = true,
    .attached = restart,
    .signal = base_signal,
    .draw = draw_base,
    .fields = base_fields,
    .describe = describe_base,
    .wiring = &(const ZxAddon){.rewire = map_base, .read = read_base, .write = write_base},
};

#define FREE_SELECTS "5C00|5C01|5C02|5C03|5C07|5C08|5C09|5C0A|5C0B|5C0C|5C0D|5C0E|5C0F"

static const Kit8Option further_options[] = {
    {"out1", "its address", "5C07", FREE_SELECTS},
    {"out2", "its address", "5C08", FREE_SELECTS},
    {"out3", "its address", "5C09", FREE_SELECTS},
    {"out4", "its address", "5C0A", FREE_SELECTS},
    {"out5", "its address", "5C0B", FREE_SELECTS},
    {"out6", "its address", "5C0C", FREE_SELECTS},
    {0},
};

static const Kit8Signal further_signals[] = {
    {"OUT1", "a port", 8, 0},
    {"OUT2", "a port", 8, 0},
    {"OUT3", "a port", 8, 0},
    {"OUT4", "a port", 8, 0},
    {"OUT5", "a port", 8, 0},
    {"OUT6", "a port", 8, 0},
    {0},
};

static bool write_further(Unit *unit, uint16_t address, uint8_t byte, Cycle now)
{
    DutyLog *logs = unit_state(unit);
    for (int i = 0; i < FURTHER; i++) {
        const int select = SELECTS + unit->options[i];
        if (address == (select < SET ? select : select + PORT + 1 - SET)) {
            latch(unit, ZX_PORT_OUT1 + i, &logs[i], byte, now);
        }
    }
    return false;
}

static uint64_t further_signal(Unit *unit, int signal)
{
    return zx_of(unit->machine)->ports[ZX_PORT_OUT1 + signal];
}

static bool further_fits(const Kit8Machine *machine, const int *options, Kit8Error *error)
{
    (void)options;
    return machine_addon(machine, &zx_base_board) ||
           kit8_fail(error, KIT8_BAD_USAGE,
                     MESSAGE("addon-needs-select-lines",
                             "it needs the select lines of %s; attach that first"),
                     zx_base_board.info.name);
}

static void draw_further(Unit *unit, PanelBuilder *panel)
{
    zx_draw_board(unit, panel, FURTHER);
    for (int i = 0; i < FURTHER; i++) {
        zx_draw_leds(unit, panel, i, further_signals[i].name, (DutyLog *)unit_state(unit) + i);
    }
}

static void describe_further(Unit *unit, Kit8Buffer *text)
{
    for (int i = 0; i < FURTHER; i++) {
        kit8_buffer_print(text, "output ports\t%s\toutput %02X\n", further_signals[i].name,
                          (unsigned)further_signal(unit, i));
    }
}

const UnitType zx_output_ports = {
    .info = {"output-ports", "Six output ports", "six more ports for the base board",
             further_options, NULL, further_signals},
    .state_size = FURTHER * sizeof(DutyLog),
    .fits = further_fits,
    .signal = further_signal,
    .draw = draw_further,
    .fields = zx_log_fields,
    .describe = describe_further,
    .wiring = &(const ZxAddon){.write = write_further},
};

static bool write_economy(Unit *unit, uint16_t address, uint8_t byte, Cycle now)
{
    if (address >= ZX_UPPER) {
        latch(unit, ZX_PORT_LATCH, unit_state(unit), byte, now);
    }
    return false;
}

static void claim_upper_half(Unit *unit, Zx *board)
{
    (void)unit;
    board->wiring.has_own_map = true;
}

static uint64_t economy_signal(Unit *unit, int signal)
{
    (void)signal;
    return zx_of(unit->machine)->ports[ZX_PORT_LATCH];
}

static void draw_economy(Unit *unit, PanelBuilder *panel)
{
    zx_draw_board(unit, panel, 1);
    zx_draw_leds(unit, panel, 0, "LATCH", unit_state(unit));
}

static void describe_economy(Unit *unit, Kit8Buffer *text)
{
    kit8_buffer_print(text, "economy port\tlatch\toutput %02X\n",
                      (unsigned)economy_signal(unit, 0));
}

const UnitType zx_economy_port = {
    .info = {"economy-port", "Economy port", "latches every write above 32767", NULL, NULL,
             (const Kit8Signal[]){{"LATCH", "the last byte written there", 8, 0}, {0}}},
    .state_size = sizeof(DutyLog),
    .signal = economy_signal,
    .draw = draw_economy,
    .fields = zx_log_fields,
    .describe = describe_economy,
    .wiring = &(const ZxAddon){.rewire = claim_upper_half, .write = write_economy},
};
