/* The EPROM burner: three latches, and a pulse that clears bits while 25 V is on. */
#include "machines/mikro_dask/bench.h"

enum { WIRE_LOW, WIRE_HIGH, WIRE_DATA, WIRE_PULSE, WIRES };
enum { INPUT_VPP };
enum { SIGNAL_ADDRESS, SIGNAL_DATA, SIGNAL_PULSE, SIGNAL_BURNS };
enum { PULSE_CYCLES = DASK_CLOCK_HZ / 20 };

typedef struct Burner {
    uint8_t latches[WIRE_PULSE];
    bool pulsing;
    bool spoilt; /* this pulse burns nothing */
    Cycle pulse_end;
    uint32_t pulses;
} Burner;

static const Kit8Option options[] = {
    [WIRE_LOW] = {"a1e", "latches address bits 0 to 7", "8007", DASK_LINE_CHOICES},
    [WIRE_HIGH] = {"a2e", "latches address bits 8 to 10", "8008", DASK_LINE_CHOICES},
    [WIRE_DATA] = {"de", "latches the data", "8009", DASK_LINE_CHOICES},
    [WIRE_PULSE] = {"be", "starts a pulse of 50 ms", "800A", DASK_LINE_CHOICES},
    {0},
};

static const Kit8Signal inputs[] = {[INPUT_VPP] = {"VPP", "1 while the 25 V is on", 1, 0}, {0}};

static const Kit8Signal signals[] = {
    [SIGNAL_ADDRESS] = {"BURN-ADDRESS", "the latched address", 11, 0},
    [SIGNAL_DATA] = {"BURN-DATA", "the latched byte", 8, 0},
    [SIGNAL_PULSE] = {"BURN-PULSE", "1 during a pulse", 1, 0},
    [SIGNAL_BURNS] = {"BURNS", "pulses since power-on", 32, 0},
    {0},
};

static Unit *sockets_of(const Unit *unit)
{
    return machine_addon(unit->machine, &dask_sockets);
}

static bool has_chip(const Unit *unit)
{
    return sockets_of(unit)->options[DASK_SOCKET_BURNER] == DASK_HOLDS_SPARE;
}

static void catch_up(Unit *unit, Cycle now)
{
    Burner *burner = unit_state(unit);
    if (burner->pulsing && now >= burner->pulse_end) {
        burner->pulsing = false;
        if (!burner->spoilt) {
            dask_spare(unit->machine)[word_at(burner->latches)] &= burner->latches[WIRE_DATA];
        }
    }
}

static void changed(Unit *unit, Cycle now)
{
    (void)now;
    ((Burner *)unit_state(unit))->spoilt |= !has_chip(unit) || !unit->inputs[INPUT_VPP];
}

static uint8_t select_wire(Unit *unit, int wire, bool writes, uint8_t data, Cycle now)
{
    Burner *burner = unit_state(unit);
    (void)writes;
    catch_up(unit, now);
    if (wire != WIRE_PULSE) {
        const uint8_t latched = wire == WIRE_HIGH ? data % (DASK_CHIP_SIZE >> 8) : data;
        burner->spoilt |= latched != burner->latches[wire];
        burner->latches[wire] = latched;
    } else if (!burner->pulsing) {
        burner->pulsing = true;
        burner->spoilt = false;
        burner->pulse_end = now + PULSE_CYCLES;
        burner->pulses++;
        changed(unit, now);
    }
    return 0xFF;
}

static void attached(Unit *unit, uint32_t named, bool is_new)
{
    (void)named;
    if (is_new) {
        dask_move_spare(sockets_of(unit), DASK_SOCKET_BURNER);
    }
}

static uint64_t signal(Unit *unit, int index)
{
    const Burner *burner = unit_state(unit);
    const uint64_t values[] = {word_at(burner->latches), burner->latches[WIRE_DATA],
                               burner->pulsing, burner->pulses};
    return values[index];
}

static void draw(Unit *unit, PanelBuilder *panel)
{
    const Burner *burner = unit_state(unit);
    bench_upper_module(panel, "EPROM-brænder (burner)", 290, 10, 32);
    bench_join_bus(panel, 256);
    bench_socket(panel, (Kit8Box){22, 50, 140, 40}, has_chip(unit) ? "2716" : NULL, "spare");
    panel_plug(panel, (Kit8Box){186, 70, 66, 20}, &dask_sockets, DASK_SOCKET_BURNER, has_chip(unit))
        ->colour = 0xECE7D8;
    panel_print(panel, (Kit8Box){22, 108, 150, 13}, KIT8_ALIGN_LEFT, "%03X: %02X",
                word_at(burner->latches), burner->latches[WIRE_DATA]);
    bench_lamp(panel, 110, 106, COLOUR_YELLOW, burner->pulsing, "pulse");
    panel_switch(panel, (Kit8Box){24, 140, 18, 36}, unit, INPUT_VPP, 0);
    bench_lamp(panel, 56, 150, COLOUR_RED, unit->inputs[INPUT_VPP], "25 V");
    panel_button(panel, (Kit8Box){170, 134, 98, 44}, 0x6A4BB5, machine_board(unit->machine),
                 DASK_INPUT_UV, "UV: erase");
    bench_plugs(panel, 20, unit, (const char *[]){"A1E", "A2E", "DE", "BE"}, WIRES);
}

static void list_fields(Fields *fields, Unit *unit)
{
    Burner *burner = unit_state(unit);
    FIELD_ARRAY(fields, burner, latches);
    fields_require(fields, "latches", word_at(burner->latches) < DASK_CHIP_SIZE);
    FIELD(fields, burner, pulsing);
    FIELD(fields, burner, spoilt);
    FIELD_NEAR(fields, burner, pulse_end, KIT8_NEVER, PULSE_CYCLES);
    FIELD(fields, burner, pulses);
}

static void describe(Unit *unit, Kit8Buffer *text)
{
    const Burner *burner = unit_state(unit);
    const char *pulse = burner->spoilt ? "a pulse that burns nothing" : "burning";
    kit8_buffer_print(text, "burner\tlatches\taddress %03X; data %02X; 25 V %s; %s\n",
                      word_at(burner->latches), burner->latches[WIRE_DATA],
                      unit->inputs[INPUT_VPP] ? "on" : "off", burner->pulsing ? pulse : "no pulse");
}

const UnitType dask_burner = {
    .info = {"burner", "EPROM burner", "comes with the spare EPROM in its socket", options, inputs,
             signals, DASK_WITH_CPU},
    .state_size = sizeof(Burner),
    .attached = attached,
    .signal = signal,
    .draw = draw,
    .fields = list_fields,
    .describe = describe,
    .wiring =
        &(const DaskModule){
            .wires = WIRES, .select = select_wire, .catch_up = catch_up, .changed = changed},
};
