/* Circuits on the keyboard's lines. */
#include "machines/zx81/kochbuch/kochbuch.h"

static bool any_is_closed(const Unit *unit, Cycle now)
{
    return zx_closed_lines(zx_of(unit->machine), 0, now) != 0;
}

enum { OPTION_DELAY, OPTION_RATE };

typedef struct Repeater {
    bool is_held;
    Cycle since;
} Repeater;

static void watch_keys(Unit *unit)
{
    Repeater *repeater = unit_state(unit);
    repeater->since = repeater->is_held ? repeater->since : unit->machine->now;
    repeater->is_held = any_is_closed(unit, unit->machine->now);
}

static bool cuts_keys(Unit *unit, Cycle now)
{
    const Repeater *repeater = unit_state(unit);
    const Cycle start = repeater->since + (Cycle)unit->options[OPTION_DELAY] * ZX_MS;
    return unit->inputs[0] && repeater->is_held && now >= start &&
           (now - start) * 2 * (Cycle)unit->options[OPTION_RATE] / ZX_CLOCK_HZ % 2 == 0;
}

static void repeater_fields(Fields *fields, Unit *unit)
{
    Repeater *repeater = unit_state(unit);
    FIELD(fields, repeater, is_held);
    FIELD_PAST(fields, repeater, since);
}

static void describe_repeater(Unit *unit, Kit8Buffer *text)
{
    const Repeater *repeater = unit_state(unit);
    kit8_buffer_print(text, "auto-repeat\ttimer\t%s; %s; the keys are %s\n",
                      unit->inputs[0] ? "on" : "off",
                      repeater->is_held ? "a key is held" : "no key is held",
                      cuts_keys(unit, unit->machine->now) ? "cut off" : "connected");
}

const UnitType zx_auto_repeat = {
    .info = {"auto-repeat", "Auto-repeat", "repeats a key that is held",
             (const Kit8Option[]){{"delay", "until it starts, in ms", "1000", NULL, 0, 60000},
                                  {"rate", "in Hz", "5", NULL, 1, 1000},
                                  {0}},
             (const Kit8Signal[]){{"REPEAT", "0 turns it off", 1, 1}, {0}}},
    .state_size = sizeof(Repeater),
    .draw = zx_draw_one_switch,
    .fields = repeater_fields,
    .describe = describe_repeater,
    .wiring = &(const ZxAddon){.cuts_keys = cuts_keys, .keys_changed = watch_keys},
};

static bool beeps_at(Unit *unit, Cycle at)
{
    return any_is_closed(unit, at) && !zx_lines_are_cut(zx_of(unit->machine), at);
}

bool zx_key_beep_drives(Unit *unit)
{
    return beeps_at(unit, unit->machine->now);
}

/* The lines are looked at once a millisecond. */
static void beep(Unit *unit, Cycle now)
{
    Oscillator *oscillator = unit_state(unit);
    for (Cycle at = unit->machine->sound ? (Cycle)oscillator->next_edge : now; at < now;
         at += ZX_MS) {
        zx_oscillator_run(unit, oscillator, beeps_at(unit, at) ? unit->options[0] : 0, 0.5,
                          earlier(now, at + ZX_MS));
    }
    oscillator->next_edge = unit->machine->sound ? oscillator->next_edge : (double)now;
}

static void start_beeper(Unit *unit)
{
    ((Oscillator *)unit_state(unit))->next_edge = (double)unit->machine->now;
}

static void draw_beeper(Unit *unit, PanelBuilder *panel)
{
    zx_draw_board(unit, panel, 1);
    panel_print(panel, zx_row_box(0, 18, 200), KIT8_ALIGN_LEFT, "%d Hz", unit->options[0]);
    zx_draw_speaker(panel, 0);
}

static void beeper_fields(Fields *fields, Unit *unit)
{
    Oscillator *oscillator = unit_state(unit);
    zx_oscillator_fields(fields, oscillator);
}

const UnitType zx_key_beep = {
    .info = {"key-beep", "Key beep", "sounds while a key is down",
             (const Kit8Option[]){{"hz", "its pitch", "2000", NULL, 20, 20000}, {0}}, NULL,
             (const Kit8Signal[]){ZX_SPEAKER_SIGNAL, {0}}},
    .state_size = sizeof(Oscillator),
    .power_on = start_beeper,
    .signal = zx_speaker_signal,
    .draw = draw_beeper,
    .fields = beeper_fields,
    .wiring = &(const ZxAddon){.catch_up = beep},
};

static void close_shift(Unit *unit, uint8_t rows[8], Cycle now)
{
    (void)now;
    rows[0] |= (uint8_t)unit->inputs[0];
}

const UnitType zx_shift_lock = {
    .info = {"shift-lock", "SHIFT lock", "a switch across SHIFT", NULL,
             (const Kit8Signal[]){{"SHIFTLOCK", "1 holds SHIFT", 1, 0}, {0}}},
    .draw = zx_draw_one_switch,
    .wiring = &(const ZxAddon){.close_keys = close_shift},
};

enum { OPTION_KEY, OPTION_HZ, OPTION_DUTY, OPTION_SOURCE };
enum { INPUT_KEYIN, INPUT_DIAL, DIAL_DIGITS = 6 };

static const Kit8Option input_options[] = {
    [OPTION_KEY] = {"key", "the key that it closes", "V",
                    "SHIFT|Z|X|C|V|A|S|D|F|G|Q|W|E|R|T|1|2|3|4|5|0|9|8|7|6|P|O|I|U|Y|ENTER|L|K|J|H|"
                    "SPACE|DOT|M|N|B"},
    [OPTION_HZ] = {"hz", "a square wave on it while KEYIN is 1", "0", NULL, 0, 999999},
    [OPTION_DUTY] = {"duty", "for how many per cent that closes it", "50", NULL, 0, 100},
    [OPTION_SOURCE] = {"source", "with `tape`, a tone from the deck closes it too", "keyin",
                       "keyin|tape"},
    {0},
};

static Cycle dialled_hz(const Unit *unit)
{
    Cycle hz = 0;
    for (int place = DIAL_DIGITS - 1; place >= 0; place--) {
        hz = 10 * hz + (unit->inputs[INPUT_DIAL] >> 4 * place & 15);
    }
    return hz;
}

static void set_dial(Unit *unit, uint32_t named, bool is_new)
{
    if (is_new || named >> OPTION_HZ & 1) {
        unit->inputs[INPUT_DIAL] = 0;
        for (int shift = 0, rest = unit->options[OPTION_HZ]; rest > 0; shift += 4, rest /= 10) {
            unit->inputs[INPUT_DIAL] |= (uint32_t)(rest % 10) << shift;
        }
    }
}

static bool is_closed(Unit *unit, Cycle now)
{
    const Cycle hz = dialled_hz(unit);
    const Cycle phase = now % ZX_CLOCK_HZ * hz % ZX_CLOCK_HZ;
    return (unit->inputs[INPUT_KEYIN] &&
            (hz == 0 || phase < ZX_CLOCK_HZ / 100 * (Cycle)unit->options[OPTION_DUTY])) ||
           (unit->options[OPTION_SOURCE] &&
            deck_has_tone(&unit->machine->deck, later(now, unit->machine->now)));
}

static void close_key(Unit *unit, uint8_t rows[8], Cycle now)
{
    const int key = unit->options[OPTION_KEY];
    rows[key / 5] |= (uint8_t)(is_closed(unit, now) << key % 5);
}

/* A waiting tape starts when a program, and not the picture's code, reads the keys. */
static uint8_t start_tape(Unit *unit, uint16_t port, Cycle now)
{
    const Zx *board = zx_of(unit->machine);
    Deck *deck = &unit->machine->deck;
    if (unit->options[OPTION_SOURCE] && deck->mode == KIT8_DECK_CUED && !(port & 1) &&
        !(port >> (8 + unit->options[OPTION_KEY] / 5) & 1) &&
        (zx_nmi_is_on(board) || board->cpu.pc >= ZX_ROM_SIZE)) {
        deck_set_motor(deck, now, true);
    }
    return 0xFF;
}

static void draw_input(Unit *unit, PanelBuilder *panel)
{
    char key[32];
    option_text(&input_options[OPTION_KEY], unit->options[OPTION_KEY], key);
    zx_draw_board(unit, panel, 4);
    zx_draw_switches(unit, panel, 0, INPUT_KEYIN);
    panel_print(panel, zx_row_box(0, 90, 150), KIT8_ALIGN_LEFT, "across %s", key);
    panel_button(panel, (Kit8Box){100, 76, 130, 30}, 0x2A2B30, unit, INPUT_KEYIN, "Morse key");
    panel_lamp(panel, (Kit8Box){BIT_0_X, 82, 18, 18}, COLOUR_GREEN,
               is_closed(unit, unit->machine->now) ? 255 : 0);
    for (int place = 0; place < DIAL_DIGITS; place++) {
        panel_wheel(panel, (Kit8Box){230 - 40 * place, 118, 32, 60}, unit, INPUT_DIAL, 4 * place,
                    10);
    }
    panel_label(panel, (Kit8Box){276, 142, 30, 12}, KIT8_ALIGN_LEFT, "Hz");
}

const UnitType zx_key_input = {
    .info = {"key-input", "Key input", "a transistor across a key, for Morse and frequencies",
             input_options,
             (const Kit8Signal[]){
                 {"KEYIN", "1 closes the key", 1, 0},
                 {"DIAL", "the frequency's decimal digits, as `hz` sets them", 4 * DIAL_DIGITS, 0},
                 {0}}},
    .attached = set_dial,
    .draw = draw_input,
    .wiring = &(const ZxAddon){.in = start_tape, .close_keys = close_key},
};
