/* The PIOs and the CTC, and all that is wired to their pins. */
#include "machines/lc80/lc80.h"

/* Each chip is selected by one low address bit. */
enum { USER_PIO_SELECT = 0x04, SYSTEM_PIO_SELECT = 0x08, CTC_SELECT = 0x10, PIO_CONTROL = 0x02 };

/* The system PIO's port B. All are active low. */
enum { TAPE_IN = 0x01, SPEAKER = 0x02, FIRST_COLUMN = 2 };

/* Reads of a column that come closer together than this are one look at its keys. */
enum { LOOK_CYCLES = LC80_CLOCK_HZ / 250 };

static const float speaker_step = 0.4F;

static const struct {
    uint8_t column; /* from the right */
    uint8_t row;    /* its bit in the user PIO's port B */
} matrix[LC80_KEY_RES] = {
    [LC80_KEY_EX] = {0, 0x80},
    [0x0] = {1, 0x80},
    [0x4] = {2, 0x80},
    [0x8] = {3, 0x80},
    [0xC] = {4, 0x80},
    [LC80_KEY_ADR] = {5, 0x80},
    [LC80_KEY_ST] = {0, 0x40},
    [0x1] = {1, 0x40},
    [0x5] = {2, 0x40},
    [0x9] = {3, 0x40},
    [0xD] = {4, 0x40},
    [LC80_KEY_DAT] = {5, 0x40},
    [LC80_KEY_LD] = {0, 0x20},
    [0x2] = {1, 0x20},
    [LC80_KEY_PLUS] = {2, 0x20},
    [0xE] = {3, 0x20},
    [0xA] = {4, 0x20},
    [0x6] = {5, 0x20},
    [0x3] = {1, 0x10},
    [0x7] = {2, 0x10},
    [0xB] = {3, 0x10},
    [0xF] = {4, 0x10},
    [LC80_KEY_MINUS] = {5, 0x10},
};

static Kit8Machine *machine_of(Lc80 *board)
{
    return unit_of_state(board)->machine;
}

/* A 1 for each column whose line is low, from the right. */
static unsigned selected_columns(const Lc80 *board)
{
    return (uint8_t)~z80_pio_pins(&board->system_pio, PIO_B) >> FIRST_COLUMN;
}

static void log_lights(Lc80 *board, Cycle now)
{
    const unsigned columns = selected_columns(board);
    const unsigned segments = columns ? (uint8_t)~z80_pio_pins(&board->system_pio, PIO_A) : 0;
    duty_log(&board->lights, now,
             (uint16_t)(segments | (segments ? columns : 0) << LC80_LIGHT_DIGITS |
                        (unsigned)board->speaker_low << LC80_LIGHT_OUT |
                        (unsigned)board->cpu.halted << LC80_LIGHT_HALT));
}

static void log_bus_lights(Lc80 *board, Cycle now)
{
    const Z80Pio *pio = &board->user_pio;
    duty_log(&board->bus_lights, now,
             (uint16_t)(z80_pio_pins(pio, PIO_A) |
                        (z80_pio_pins(pio, PIO_B) & 0x0F) << LC80_LIGHT_PB |
                        pio->ports[PIO_A].ready << LC80_LIGHT_ARDY |
                        pio->ports[PIO_B].ready << LC80_LIGHT_BRDY));
}

/* Follows the system PIO's pins to the display, the speaker, the deck and the key rows. */
static void follow_system_pio(Lc80 *board, Cycle now)
{
    const bool speaker_low = !(z80_pio_pins(&board->system_pio, PIO_B) & SPEAKER);
    if (speaker_low != board->speaker_low) {
        board->speaker_low = speaker_low;
        board->speaker_edges++;
        machine_sound(machine_of(board), now, speaker_low ? -speaker_step : speaker_step);
        deck_output(&machine_of(board)->deck, now, !speaker_low);
        lc80_watch_output(unit_of_state(board), now);
    }
    log_lights(board, now);

    const unsigned columns = selected_columns(board);
    unsigned rows = 0xF0;
    for (int column = 0; column < DISPLAY_DIGITS; column++) {
        if (columns >> column & 1) {
            rows &= ~(unsigned)board->keys_down[column];
        }
    }
    z80_pio_set_outside(&board->user_pio, PIO_B,
                        (uint8_t)(rows | unit_of_state(board)->inputs[LC80_INPUT_PB]));
}

/* Port A carries the AND of the switches and of what the add-ons drive. */
static void follow_devices(Lc80 *board, Cycle now)
{
    const Kit8Machine *machine = machine_of(board);
    uint8_t levels = (uint8_t)unit_of_state(board)->inputs[LC80_INPUT_PA];
    board->devices_change = KIT8_NEVER;
    for (size_t i = 1; i < machine->unit_count; i++) {
        const Lc80Device *device = machine->units[i]->type->wiring;
        levels &= device->port_a(machine->units[i], now, &board->devices_change);
    }
    z80_pio_set_outside(&board->user_pio, PIO_A, levels);
    log_bus_lights(board, now);
}

static void catch_up_devices(Lc80 *board, Cycle now)
{
    while (board->devices_change <= now) {
        follow_devices(board, board->devices_change);
    }
}

static void follow_tape(Lc80 *board, Cycle now)
{
    const bool low = deck_input(&machine_of(board)->deck, now) == TAPE_LOW;
    z80_pio_set_outside(&board->system_pio, PIO_B, low ? (uint8_t)~TAPE_IN : 0xFF);
}

/* Only then must the PIO see every edge of the tape; otherwise a look at each read is enough. */
static bool watches_tape(const Lc80 *board)
{
    return !(board->system_pio.ports[PIO_B].mask & TAPE_IN);
}

Cycle lc80_catch_up(Lc80 *board)
{
    const Cycle now = later(board->cpu.cycle, 1) - 1;
    catch_up_devices(board, now);
    log_lights(board, board->cpu.cycle);
    Cycle next = earlier(z80_ctc_catch_up(&board->ctc, now), board->devices_change);
    if (watches_tape(board)) {
        follow_tape(board, now);
        next = earlier(next, deck_next_change(&machine_of(board)->deck, now));
    }
    return next;
}

Z80Chain lc80_chain(Lc80 *board)
{
    CtcChannel *ctc = board->ctc.channels;
    PioPort *user = board->user_pio.ports;
    PioPort *system = board->system_pio.ports;
    return (Z80Chain){{&ctc[0].interrupt, &ctc[1].interrupt, &ctc[2].interrupt, &ctc[3].interrupt,
                       &user[PIO_A].interrupt, &user[PIO_B].interrupt, &system[PIO_A].interrupt,
                       &system[PIO_B].interrupt}};
}

static void note_looks(Lc80 *board, Cycle now)
{
    const unsigned columns = selected_columns(board);
    for (int column = 0; column < DISPLAY_DIGITS; column++) {
        if ((columns >> column & 1) && now - board->column_looked_at[column] >= LOOK_CYCLES) {
            board->column_looked_at[column] = now;
            board->column_looks[column]++;
        }
    }
}

uint8_t lc80_in(Lc80 *board, uint8_t port, Cycle now)
{
    const int side = port & 1;
    uint8_t byte = 0xFF;
    if (!(port & CTC_SELECT)) {
        byte &= z80_ctc_read(&board->ctc, port & 3, now);
    }
    if (!(port & (SYSTEM_PIO_SELECT | PIO_CONTROL))) {
        if (side == PIO_B) {
            deck_listen(&machine_of(board)->deck, now);
            follow_tape(board, now);
            lc80_watch_input(unit_of_state(board), now);
        }
        byte &= z80_pio_read_data(&board->system_pio, side);
        if (watches_tape(board)) {
            z80_recheck_pins(&board->cpu);
        }
    }
    if (!(port & (USER_PIO_SELECT | PIO_CONTROL))) {
        if (side == PIO_B) {
            note_looks(board, now);
        }
        catch_up_devices(board, now);
        byte &= z80_pio_read_data(&board->user_pio, side);
        log_bus_lights(board, now);
    }
    return byte;
}

static void write_pio(Z80Pio *pio, uint8_t port, uint8_t byte)
{
    if (port & PIO_CONTROL) {
        z80_pio_write_control(pio, port & 1, byte);
    } else {
        z80_pio_write_data(pio, port & 1, byte);
    }
}

static bool pio_may_interrupt(const Z80Pio *pio)
{
    return pio->ports[PIO_A].enabled || pio->ports[PIO_B].enabled;
}

void lc80_out(Lc80 *board, uint8_t port, uint8_t byte, Cycle now)
{
    if (!(port & CTC_SELECT)) {
        z80_ctc_write(&board->ctc, port & 3, byte, now);
    }
    if (!(port & USER_PIO_SELECT)) {
        catch_up_devices(board, now);
        write_pio(&board->user_pio, port, byte);
        log_bus_lights(board, now);
    }
    if (!(port & SYSTEM_PIO_SELECT)) {
        if (port & PIO_CONTROL) { /* it may be about to watch the tape */
            follow_tape(board, now);
        }
        write_pio(&board->system_pio, port, byte);
        follow_system_pio(board, now);
    }
    if (!(port & CTC_SELECT) || (port & PIO_CONTROL) || pio_may_interrupt(&board->user_pio) ||
        pio_may_interrupt(&board->system_pio)) {
        z80_recheck_pins(&board->cpu);
    }
}

void lc80_outside_changed(Unit *unit)
{
    Lc80 *board = unit_state(unit);
    const Cycle now = board->cpu.cycle;
    catch_up_devices(board, now);
    follow_devices(board, now);
    follow_system_pio(board, now);
    z80_pio_set_strobe(&board->user_pio, PIO_A, unit->inputs[LC80_INPUT_ASTB]);
    z80_pio_set_strobe(&board->user_pio, PIO_B, unit->inputs[LC80_INPUT_BSTB]);
    for (int channel = 0; channel < CTC_CHANNELS; channel++) {
        z80_ctc_set_trigger(&board->ctc, channel, unit->inputs[LC80_INPUT_CLK0 + channel], now);
    }
    log_bus_lights(board, now);
    z80_recheck_pins(&board->cpu);
}

void lc80_key_changed(Unit *unit, int key)
{
    Lc80 *board = unit_state(unit);
    const bool down = unit->machine->keyboard.keys[key].down;
    if (down) {
        lc80_watch_key(unit, key);
    }
    if (key == LC80_KEY_RES) { /* at both edges, so that nothing that came in between is kept */
        board->in_reset = down;
        z80_reset(&board->cpu);
        z80_ctc_reset(&board->ctc, board->cpu.cycle);
        z80_pio_reset(&board->user_pio);
        z80_pio_reset(&board->system_pio);
    } else if (key == LC80_KEY_NMI) {
        board->cpu.nmi_pending |= down;
    } else if (down) {
        board->keys_down[matrix[key].column] |= matrix[key].row;
    } else {
        board->keys_down[matrix[key].column] &= (uint8_t)~matrix[key].row;
    }
    lc80_outside_changed(unit);
}

uint32_t lc80_key_looks(const Unit *unit, int key)
{
    const Lc80 *board = unit_state(unit);
    return key < LC80_KEY_RES ? board->column_looks[matrix[key].column] : 0;
}

uint64_t lc80_signal(Unit *unit, int signal)
{
    Lc80 *board = unit_state(unit);
    lc80_catch_up(board);
    switch (signal) {
    case LC80_SIGNAL_HALT:
        return board->cpu.halted;
    case LC80_SIGNAL_OUT:
        return board->speaker_low;
    case LC80_SIGNAL_SPEAKER:
        return !board->speaker_low;
    case LC80_SIGNAL_PA:
        return z80_pio_pins(&board->user_pio, PIO_A);
    case LC80_SIGNAL_PB:
        return z80_pio_pins(&board->user_pio, PIO_B) & 0x0F;
    case LC80_SIGNAL_ARDY:
        return board->user_pio.ports[PIO_A].ready;
    case LC80_SIGNAL_BRDY:
        return board->user_pio.ports[PIO_B].ready;
    default:
        return (uint8_t)board->ctc.channels[signal - LC80_SIGNAL_ZC0].zeros;
    }
}
