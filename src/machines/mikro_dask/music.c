/* The music module: an AY-3-8910 on the CPU's clock, with its three channels on one speaker. */
#include "chips/ay8910.h"
#include "machines/mikro_dask/bench.h"

enum { WIRE_REGISTER, WIRE_READ, WIRE_WRITE, WIRES };

static const float channel_volume = 0.28F;

static const Kit8Option options[] = {
    [WIRE_REGISTER] = {"register", "latches a register's number", "800C", DASK_LINE_CHOICES},
    [WIRE_READ] = {"read", "reads that register", "800D", DASK_LINE_CHOICES},
    [WIRE_WRITE] = {"write", "writes it", "800E", DASK_LINE_CHOICES},
    {0},
};

static const Kit8Signal signals[] = {
    {"AY-0", "tone A, fine", 8, 0},
    {"AY-1", "tone A, coarse", 8, 0},
    {"AY-2", "tone B, fine", 8, 0},
    {"AY-3", "tone B, coarse", 8, 0},
    {"AY-4", "tone C, fine", 8, 0},
    {"AY-5", "tone C, coarse", 8, 0},
    {"AY-6", "the noise's period", 8, 0},
    {"AY-7", "the mixer", 8, 0},
    {"AY-8", "level A", 8, 0},
    {"AY-9", "level B", 8, 0},
    {"AY-A", "level C", 8, 0},
    {"AY-B", "the envelope's period, fine", 8, 0},
    {"AY-C", "the envelope's period, coarse", 8, 0},
    {"AY-D", "its shape", 8, 0},
    {"AY-E", "port A", 8, 0},
    {"AY-F", "port B", 8, 0},
    {"LEVEL-A", "channel A's level now", 4, 0},
    {"LEVEL-B", "channel B's", 4, 0},
    {"LEVEL-C", "channel C's", 4, 0},
    {0},
};

static void to_speaker(void *machine, Cycle cycle, float step)
{
    machine_sound(machine, cycle, channel_volume * step);
}

static void catch_up(Unit *unit, Cycle now)
{
    ay8910_catch_up(unit_state(unit), now,
                    (AySink){unit->machine->sound ? to_speaker : NULL, unit->machine});
}

static uint8_t select_wire(Unit *unit, int wire, bool writes, uint8_t data, Cycle now)
{
    Ay8910 *chip = unit_state(unit);
    (void)writes;
    if (wire == WIRE_REGISTER) {
        ay8910_select(chip, data);
    } else if (wire == WIRE_WRITE) {
        catch_up(unit, now);
        ay8910_write(chip, data);
    }
    return wire == WIRE_READ ? ay8910_read(chip) : 0xFF;
}

static void reset(Unit *unit, Cycle now)
{
    ay8910_reset(unit_state(unit), now);
}

static void power_on(Unit *unit)
{
    reset(unit, unit->machine->now);
}

static uint64_t signal(Unit *unit, int index)
{
    const Ay8910 *chip = unit_state(unit);
    return index < AY_REGISTERS ? chip->registers[index] : ay8910_level(chip, index - AY_REGISTERS);
}

static void draw(Unit *unit, PanelBuilder *panel)
{
    const Ay8910 *chip = unit_state(unit);
    bench_upper_module(panel, "Musik (music)", 270, 10, 24);
    bench_join_bus(panel, 226);
    panel_chip(panel, (Kit8Box){20, 50, 230, 46}, 40, "AY-3-8910A", "three voices");
    panel_add(panel, KIT8_PART_SPEAKER, (Kit8Box){172, 114, 78, 78}, 0x2A2B30);
    for (int channel = 0; channel < AY_CHANNELS; channel++) {
        const int period = word_at(&chip->registers[2 * (size_t)channel]);
        const bool has_tone = period > 0 && !(chip->registers[7] >> channel & 1);
        panel_lamp(panel, (Kit8Box){22, 124 + 24 * channel, 16, 16}, COLOUR_GREEN,
                   (uint8_t)(17 * ay8910_level(chip, channel)));
        panel_print(panel, (Kit8Box){50, 126 + 24 * channel, 116, 12}, KIT8_ALIGN_LEFT,
                    has_tone ? "%c  %d Hz" : "%c", 'A' + channel,
                    has_tone ? (DASK_CLOCK_HZ / 16 + period / 2) / period : 0);
    }
    bench_plugs(panel, 24, unit, (const char *[]){"Reg.", "Read", "Write"}, WIRES);
}

static void list_fields(Fields *fields, Unit *unit)
{
    Ay8910 *chip = unit_state(unit);
    ay8910_fields(fields, chip);
}

static void describe(Unit *unit, Kit8Buffer *text)
{
    ay8910_describe(unit_state(unit), "AY-3-8910", DASK_CLOCK_HZ, text);
}

const UnitType dask_music = {
    .info = {"music", "Music", "an AY-3-8910: three tones, noise and envelopes", options, NULL,
             signals, DASK_WITH_CPU},
    .state_size = sizeof(Ay8910),
    .power_on = power_on,
    .signal = signal,
    .draw = draw,
    .fields = list_fields,
    .describe = describe,
    .wiring =
        &(const DaskModule){
            .wires = WIRES, .select = select_wire, .catch_up = catch_up, .reset = reset},
};
