/* What makes a sound of a line or a port: the speaker, the tone generator and the bus speaker. */
#include "machines/zx81/kochbuch/kochbuch.h"

enum { OPTION_BIT = 1 };

static const Kit8Signal signals[] = {ZX_SPEAKER_SIGNAL, {0}};

static bool speaker_fits(const Kit8Machine *machine, const int *options, Kit8Error *error)
{
    return options[OPTION_FROM] >= ZX_PORT_MIC || zx_device_fits(machine, options, error);
}

static void follow_bit(Unit *unit, uint8_t value, Cycle now)
{
    zx_cone_move(unit, unit_state(unit), (float)(value >> unit->options[OPTION_BIT] & 1), now);
}

static void draw_plain_speaker(Unit *unit, PanelBuilder *panel)
{
    zx_draw_board(unit, panel, 1);
    panel_print(panel, zx_row_box(0, 18, 200), KIT8_ALIGN_LEFT, "bit %d",
                unit->options[OPTION_BIT]);
    zx_draw_speaker(panel, 0);
}

static void speaker_fields(Fields *fields, Unit *unit)
{
    zx_cone_fields(fields, unit_state(unit));
}

const UnitType zx_speaker = {
    .info = {"speaker", "Speaker", "sounds one bit of a port, or the tape output",
             (const Kit8Option[]){ZX_FROM_OPTION, {"bit", "which bit", "0", NULL, 0, 7}, {0}}, NULL,
             signals},
    .state_size = sizeof(Cone),
    .repeats = true,
    .fits = speaker_fits,
    .attached = zx_device_attached,
    .signal = zx_speaker_signal,
    .draw = draw_plain_speaker,
    .fields = speaker_fields,
    .wiring = &(const ZxAddon){.port_changed = follow_bit},
};

enum { OPTION_RA = 1, OPTION_RB };

/* An NE555, whose capacitors the port switches in. */
typedef struct Generator {
    Oscillator oscillator;
    double hz;
} Generator;

static void run_generator(Unit *unit, Cycle now)
{
    Generator *generator = unit_state(unit);
    const double ra = unit->options[OPTION_RA];
    const double rb = unit->options[OPTION_RB];
    zx_oscillator_run(unit, &generator->oscillator, generator->hz, (ra + rb) / (ra + 2 * rb), now);
}

static void switch_capacitors(Unit *unit, uint8_t value, Cycle now)
{
    static const double nanofarads[] = {1, 2.2, 4.7, 10, 22, 47, 100, 220};
    Generator *generator = unit_state(unit);
    double farads = 0;
    for (int bit = 0; bit < 8; bit++) {
        farads += (value >> bit & 1) * nanofarads[bit] * 1e-9;
    }
    run_generator(unit, now);
    generator->hz =
        value ? 1.44 / ((unit->options[OPTION_RA] + 2.0 * unit->options[OPTION_RB]) * farads) : 0;
}

static void draw_generator(Unit *unit, PanelBuilder *panel)
{
    const Generator *generator = unit_state(unit);
    zx_draw_board(unit, panel, 1);
    panel_print(panel, zx_row_box(0, 18, 200), KIT8_ALIGN_LEFT,
                generator->hz > 0 ? "%.1f Hz" : "silent", generator->hz);
    zx_draw_speaker(panel, 0);
}

static void generator_fields(Fields *fields, Unit *unit)
{
    Generator *generator = unit_state(unit);
    FIELD_GROUP(fields, generator, oscillator, zx_oscillator_fields);
    FIELD_REAL(fields, generator, hz, 0, 1e9);
}

static void describe_generator(Unit *unit, Kit8Buffer *text)
{
    const Generator *generator = unit_state(unit);
    char port[32];
    option_text(unit->type->info.options, unit->options[OPTION_FROM], port);
    kit8_buffer_print(
        text, generator->hz > 0 ? "NE555 on %s\ttone\t%.1f Hz\n" : "NE555 on %s\ttone\tsilent\n",
        port, generator->hz);
}

const UnitType zx_tone_generator = {
    .info = {"tone-generator", "Tone generator", "an oscillator that a port tunes",
             (const Kit8Option[]){ZX_FROM_OPTION,
                                  {"ra", "its upper resistor, in ohms", "470", NULL, 1, 10000000},
                                  {"rb", "its lower one", "15000", NULL, 1, 10000000},
                                  {0}},
             NULL, signals},
    .state_size = sizeof(Generator),
    .repeats = true,
    .fits = zx_device_fits,
    .attached = zx_device_attached,
    .signal = zx_speaker_signal,
    .draw = draw_generator,
    .fields = generator_fields,
    .describe = describe_generator,
    .wiring = &(const ZxAddon){.port_changed = switch_capacitors, .catch_up = run_generator},
};

/* A8 changes too often for a step each, so it is averaged over spans of this many cycles. */
enum { SPAN = 65 };

typedef struct BusSpeaker {
    Cone cone;
    Cycle counted_to;
    unsigned high_cycles; /* in this span */
    bool is_high;
} BusSpeaker;

static void average(Unit *unit, Cycle now)
{
    BusSpeaker *bus = unit_state(unit);
    while (bus->counted_to < now) {
        const Cycle end = earlier(now, bus->counted_to - bus->counted_to % SPAN + SPAN);
        bus->high_cycles += bus->is_high ? (unsigned)(end - bus->counted_to) : 0;
        bus->counted_to = end;
        if (end % SPAN == 0) {
            zx_cone_move(unit, &bus->cone, (float)bus->high_cycles / SPAN, end);
            bus->high_cycles = 0;
        }
    }
}

static void follow_a8(Unit *unit, uint16_t address, Cycle now)
{
    average(unit, now);
    ((BusSpeaker *)unit_state(unit))->is_high = address & 0x100;
}

static void start_averaging(Unit *unit)
{
    ((BusSpeaker *)unit_state(unit))->counted_to = unit->machine->now;
}

static void draw_bus_speaker(Unit *unit, PanelBuilder *panel)
{
    zx_draw_board(unit, panel, 1);
    zx_draw_name(panel, 0, "address line A8");
    zx_draw_speaker(panel, 0);
}

static void bus_speaker_fields(Fields *fields, Unit *unit)
{
    BusSpeaker *bus = unit_state(unit);
    FIELD_GROUP(fields, bus, cone, zx_cone_fields);
    FIELD_NEAR(fields, bus, counted_to, 0, SPAN);
    FIELD_UP_TO(fields, bus, high_cycles, bus->counted_to % SPAN);
    FIELD(fields, bus, is_high);
}

const UnitType zx_bus_speaker = {
    .info = {"bus-speaker", "Bus speaker", "lets you hear the program, on an address line", NULL,
             NULL, signals},
    .state_size = sizeof(BusSpeaker),
    .power_on = start_averaging,
    .signal = zx_speaker_signal,
    .draw = draw_bus_speaker,
    .fields = bus_speaker_fields,
    .wiring = &(const ZxAddon){.address = follow_a8, .catch_up = average},
};

static bool drives_speaker(Unit *unit)
{
    const UnitType *type = unit->type;
    if (type == &zx_speaker) {
        return ((const Cone *)unit_state(unit))->level > 0;
    }
    if (type == &zx_tone_generator) {
        return ((const Generator *)unit_state(unit))->hz > 0;
    }
    if (type == &zx_bus_speaker) {
        return ((const BusSpeaker *)unit_state(unit))->is_high;
    }
    return (type == &zx_base_board && zx_base_board_drives(unit)) ||
           (type == &zx_key_beep && zx_key_beep_drives(unit)) ||
           (type == &zx_speech && zx_speech_drives(unit));
}

uint64_t zx_speaker_signal(Unit *unit, int signal)
{
    (void)signal;
    const Kit8Machine *machine = unit->machine;
    bool level = false;
    for (size_t i = 1; i < machine->unit_count; i++) {
        level ^= drives_speaker(machine->units[i]);
    }
    return level;
}
