/* The stepper motor, with its SAA1042 driver and its own oscillator. */
#include "machines/mikro_dask/bench.h"

/* The options. A pin is on one of the port's eight bits, or one of the three after them. */
enum { TRIG, SET, FART, RETN, RATE };
enum { PIN_LOW = 8, PIN_HIGH, PIN_OSCILLATOR };
#define PIN_CHOICES "bit0|bit1|bit2|bit3|bit4|bit5|bit6|bit7|low|high"

enum { HALF_STEPS_A_TURN = 96 };

typedef struct Stepper {
    int64_t position; /* in half steps, clockwise */
    bool trig_was_high;
    Cycle oscillator_start;
    uint64_t rises; /* of the oscillator since then */
} Stepper;

static const Kit8Option options[] = {
    [TRIG] = {"trig", "steps at each rise; amv is the module's oscillator", "amv",
              PIN_CHOICES "|amv"},
    [SET] = {"set", "low runs, high stands still", "high", PIN_CHOICES},
    [FART] = {"fart", "speed: low is full steps, high half steps", "high", PIN_CHOICES},
    [RETN] = {"retn", "direction: low is anticlockwise, high clockwise", "high", PIN_CHOICES},
    [RATE] = {"rate", "the oscillator's steps a second", "20", NULL, 1, 10000},
    {0},
};

static const Kit8Signal signals[] = {{"MOTOR", "the position in half steps, clockwise", 16, 0},
                                     {0}};

static bool is_high(const Unit *unit, int pin)
{
    const int source = unit->options[pin];
    return source < PIN_LOW ? dask_of(unit)->port >> source & 1 : source != PIN_LOW;
}

static void step(Unit *unit, uint64_t count)
{
    Stepper *motor = unit_state(unit);
    if (!is_high(unit, SET)) {
        motor->position +=
            (int64_t)count * (is_high(unit, FART) ? 1 : 2) * (is_high(unit, RETN) ? 1 : -1);
    }
}

static uint64_t rises_at(const Unit *unit, Cycle now)
{
    const Stepper *motor = unit_state(unit);
    return rescale(now - motor->oscillator_start, DASK_CLOCK_HZ, (uint32_t)unit->options[RATE]);
}

static void catch_up(Unit *unit, Cycle now)
{
    Stepper *motor = unit_state(unit);
    const uint64_t rises = rises_at(unit, now);
    step(unit, unit->options[TRIG] == PIN_OSCILLATOR ? rises - motor->rises : 0);
    motor->rises = rises;
}

static void changed(Unit *unit, Cycle now)
{
    Stepper *motor = unit_state(unit);
    const bool high = is_high(unit, TRIG);
    (void)now;
    step(unit, high && !motor->trig_was_high && unit->options[TRIG] != PIN_OSCILLATOR);
    motor->trig_was_high = high;
}

static void restart_oscillator(Unit *unit)
{
    Stepper *motor = unit_state(unit);
    motor->oscillator_start = unit->machine->now;
    motor->rises = 0;
}

static void power_on(Unit *unit)
{
    ((Stepper *)unit_state(unit))->trig_was_high = is_high(unit, TRIG);
    restart_oscillator(unit);
}

static void attached(Unit *unit, uint32_t named, bool is_new)
{
    if (is_new || (named >> RATE & 1)) {
        restart_oscillator(unit);
    }
}

static uint64_t signal(Unit *unit, int index)
{
    (void)index;
    return (uint16_t)((Stepper *)unit_state(unit))->position;
}

static void draw(Unit *unit, PanelBuilder *panel)
{
    const Stepper *motor = unit_state(unit);
    const int within_turn =
        (int)((motor->position % HALF_STEPS_A_TURN + HALF_STEPS_A_TURN) % HALF_STEPS_A_TURN);
    bench_lower_module(panel, "Stepmotor (stepper)",
                       (ModuleShape){280, BENCH_LOWER_HEIGHT, 10, 30, 0});
    bench_plugs(panel, 24, unit, (const char *[]){"Trig", "Set", "Fart", "Retn"}, RATE);
    static const char *const english[] = {"step", "stop", "speed", "way"};
    for (int pin = TRIG; pin < RATE; pin++) {
        panel_label(panel, (Kit8Box){24 + 60 * pin, 56, 52, 10}, KIT8_ALIGN_CENTRE, english[pin]);
    }
    panel_add(panel, KIT8_PART_ROTOR, (Kit8Box){55, 80, 170, 170}, 0xC3C8CC)->value =
        within_turn * 360 / HALF_STEPS_A_TURN;
    panel_plug(panel, (Kit8Box){24, 262, 52, 20}, unit->type, RATE, unit->options[RATE])->colour =
        0xECE7D8;
    panel_label(panel, (Kit8Box){84, 266, 30, 12}, KIT8_ALIGN_LEFT, "Hz");
    panel_print(panel, (Kit8Box){120, 266, 140, 12}, KIT8_ALIGN_RIGHT, "%lld half steps",
                (long long)motor->position);
}

static void list_fields(Fields *fields, Unit *unit)
{
    Stepper *motor = unit_state(unit);
    const int64_t farthest = (int64_t)1 << 60;
    FIELD(fields, motor, position);
    fields_require(fields, "position", motor->position > -farthest && motor->position < farthest);
    FIELD(fields, motor, trig_was_high);
    FIELD_PAST(fields, motor, oscillator_start);
    FIELD(fields, motor, rises);
    fields_require(fields, "rises", motor->rises == rises_at(unit, fields->now));
}

static void describe(Unit *unit, Kit8Buffer *text)
{
    const Stepper *motor = unit_state(unit);
    kit8_buffer_print(
        text, "SAA1042\tmotor\t%s; %s steps, %s; at %lld half steps\n",
        is_high(unit, SET) ? "held" : "free to step", is_high(unit, FART) ? "half" : "full",
        is_high(unit, RETN) ? "clockwise" : "anticlockwise", (long long)motor->position);
}

const UnitType dask_stepper = {
    .info = {"stepper", "Stepper motor", "with four pins to wire to the port", options, NULL,
             signals, DASK_WITH_CPU},
    .state_size = sizeof(Stepper),
    .power_on = power_on,
    .attached = attached,
    .signal = signal,
    .draw = draw,
    .fields = list_fields,
    .describe = describe,
    .wiring = &(const DaskModule){.catch_up = catch_up, .changed = changed},
};
