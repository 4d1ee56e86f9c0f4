/* The address decoder, its wires, and the computer's own modules on them: displays, keyboard,
 * beeper and port. */
#include "machines/mikro_dask/mikro_dask.h"

enum { BEEP_CYCLES = DASK_CLOCK_HZ / 10, BEEP_HZ = 3000, BEEP_EDGES = 2 * BEEP_HZ / 10 };
static const float beeper_step = 0.2F;

const UnitType dask_decoder = {
    .info = {"decoder", "Decoder", "lights a LED for each of 8000 to 800F",
             .only_with = DASK_WITHOUT_CPU},
};

void dask_connect_lines(Unit *unit)
{
    Dask *board = unit_state(unit);
    const Kit8Machine *machine = unit->machine;
    uint8_t count = 0;
    for (int line = 0; line < DASK_LINES; line++) {
        board->first_listener[line] = count;
        for (size_t i = 1; i < machine->unit_count; i++) {
            const DaskModule *module = machine->units[i]->type->wiring;
            for (int wire = 0; module && wire < module->wires && count < DASK_LISTENER_LIMIT;
                 wire++) {
                if (machine->units[i]->options[wire] == line) {
                    board->listeners[count++] = (DaskListener){(uint8_t)i, (uint8_t)wire};
                }
            }
        }
    }
    board->first_listener[DASK_LINES] = count;
}

bool dask_is_beeping(const Dask *board, Cycle now)
{
    return board->beeps > 0 && now < board->beep_start + BEEP_CYCLES;
}

bool dask_beeper_is_high(const Dask *board, Cycle now)
{
    return dask_is_beeping(board, now) &&
           (now - board->beep_start) * BEEP_EDGES / BEEP_CYCLES % 2 == 0;
}

static void sound_beeper(Unit *unit, Cycle now)
{
    Dask *board = dask_of(unit);
    for (; board->beeps > 0 && board->beep_edges < BEEP_EDGES; board->beep_edges++) {
        const Cycle edge = board->beep_start + (Cycle)board->beep_edges * BEEP_CYCLES / BEEP_EDGES;
        if (edge >= now) {
            break;
        }
        machine_sound(unit->machine, edge, board->beep_edges % 2 ? -beeper_step : beeper_step);
    }
}

NEVER_INLINE void beep(Unit *unit, Cycle now)
{
    Dask *board = dask_of(unit);
    if (!dask_is_beeping(board, now)) {
        sound_beeper(unit, now);
        board->beeps++;
        board->beep_start = now;
        board->beep_edges = 0;
    }
}

uint8_t dask_port_inputs(const Kit8Machine *machine)
{
    const Unit *switches = machine_addon(machine, &dask_switches);
    return (uint8_t)(switches ? switches->inputs[0]
                              : machine_board(machine)->inputs[DASK_INPUT_PORT_IN]);
}

NEVER_INLINE void write_port(Unit *unit, uint8_t data, Cycle now)
{
    Dask *board = dask_of(unit);
    if (data != board->port) {
        dask_catch_up_modules(unit->machine, now);
        board->port = data;
        duty_log(&board->port_lights, now, (uint16_t)((data ^ 0xFF) << 8 | data));
        dask_tell_modules(unit->machine, now);
    }
}

static void note_control_read(Dask *board, Cycle now)
{
    if (board->control_unread_since != KIT8_NEVER) {
        board->control_unread_total += now - board->control_unread_since;
        board->control_unread_since = KIT8_NEVER;
    }
}

/* Only the displays and the port see R/W. */
ALWAYS_INLINE uint8_t select_own(Dask *board, Unit *unit, int wire, bool writes, uint8_t data,
                                 Cycle now)
{
    switch (wire) {
    case DASK_WIRE_KEYBOARD:
        return board->keyboard;
    case DASK_WIRE_CONTROL:
        note_control_read(board, now);
        return board->control;
    case DASK_WIRE_CLEAR:
        note_control_read(board, now);
        board->control = 0;
        break;
    case DASK_WIRE_BEEPER:
        beep(unit, now);
        break;
    case DASK_WIRE_PORT:
        if (!writes) {
            return dask_port_inputs(unit->machine);
        }
        write_port(unit, data, now);
        break;
    default:
        board->displays[wire] = writes ? data : board->displays[wire];
    }
    return 0xFF;
}

uint8_t dask_select(Dask *board, int line, bool writes, uint8_t data, Cycle now)
{
    Unit *const *units = unit_of_state(board)->machine->units;
    uint8_t byte = 0xFF;
    dask_light(&board->leds[DASK_LED_LINES + line], now);
    for (int i = board->first_listener[line]; i < board->first_listener[line + 1]; i++) {
        Unit *unit = units[board->listeners[i].unit];
        const DaskModule *module = unit->type->wiring;
        const int wire = board->listeners[i].wire;
        /* The monitor is at its own modules all the time, so those are called directly. */
        byte &= unit->type == &dask_wiring ? select_own(board, unit, wire, writes, data, now)
                                           : module->select(unit, wire, writes, data, now);
    }
    return byte;
}

static const Kit8Option wires[] = {
    [DASK_WIRE_DISPLAY_0] = {"display0", "the right display", "8000", DASK_LINE_CHOICES},
    {"display1", "the middle display", "8001", DASK_LINE_CHOICES},
    {"display2", "the left display", "8002", DASK_LINE_CHOICES},
    [DASK_WIRE_KEYBOARD] = {"keyboard", "En.1, the keyboard's latch", "8003", DASK_LINE_CHOICES},
    [DASK_WIRE_CONTROL] = {"control", "En.2, the control latch", "8004", DASK_LINE_CHOICES},
    [DASK_WIRE_CLEAR] = {"clear", "Res, which clears the control latch", "8005", DASK_LINE_CHOICES},
    [DASK_WIRE_BEEPER] = {"beeper", "the beeper", "8006", DASK_LINE_CHOICES},
    [DASK_WIRE_PORT] = {"port", "the port", "800F", DASK_LINE_CHOICES},
    {0},
};

const UnitType dask_wiring = {
    .info = {"wiring", "Wiring", "which decoder line each module is on", wires,
             .only_with = DASK_WITH_CPU, .built_in = true},
    .wiring = &(const DaskModule){.wires = DASK_WIRES, .catch_up = sound_beeper},
};
