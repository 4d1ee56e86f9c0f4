/* E000 to E008: the 8255, the 8253, and what hangs on them. */
#include "machines/mz80k/mz80k.h"

enum { TIMER = MZ_PORTS + 4, SOUND_GATE = MZ_PORTS + 8 };
enum { TONE, PRESCALER, SECONDS };
enum { PRESCALER_CYCLES = 64, CURSOR_RUNS = 0x80, KEY_ROW = 0x0F };

/* Both are RC timers, whose rates are assumed. */
enum { TEMPO_HALF_PERIOD = MZ_CLOCK_HZ / 64, CURSOR_HALF_PERIOD = MZ_CLOCK_HZ / 3 };

/* A tone of a shorter count is far above hearing, and is not worth its edges. */
enum { SHORTEST_HEARD_COUNT = 20 };
static const float speaker_step = 0.4F;

static void toggle_speaker(Mz *board, uint64_t times, Cycle now)
{
    if (times % 2) {
        board->speaker_high = !board->speaker_high;
    }
    const I8253Counter *tone = &board->timer.counters[TONE];
    if (times % 2 && tone->loaded >= SHORTEST_HEARD_COUNT) {
        machine_sound(mz_machine(board), now, board->speaker_high ? speaker_step : -speaker_step);
    }
}

static void catch_up_tone(Mz *board, Cycle now)
{
    I8253Counter *tone = &board->timer.counters[TONE];
    for (Cycle at = board->timer_at; at < now;) {
        const bool is_heard =
            mz_machine(board)->sound && later(tone->loaded, tone->start) >= SHORTEST_HEARD_COUNT;
        const Cycle step = earlier(now - at, is_heard ? i8253_pulses_to_change(tone) : KIT8_NEVER);
        at += step;
        toggle_speaker(board, i8253_count(tone, step).rising, at);
    }
}

Cycle mz_catch_up_timer(Mz *board, Cycle now)
{
    I8253Counter *counters = board->timer.counters;
    const uint64_t pulses_before = (board->timer_at - board->powered_at) / PRESCALER_CYCLES;
    now = later(now, board->timer_at);
    const uint64_t pulses = (now - board->powered_at) / PRESCALER_CYCLES;
    catch_up_tone(board, now);
    i8253_count(&counters[SECONDS],
                i8253_count(&counters[PRESCALER], pulses - pulses_before).falling);
    board->timer_at = now;

    const uint64_t wait = i8253_pulses_to_change(&counters[PRESCALER]);
    return wait == KIT8_NEVER ? KIT8_NEVER : board->powered_at + (pulses + wait) * PRESCALER_CYCLES;
}

/* A write may move a counter's output at once, and that edge counts as any other. */
static void write_timer(Mz *board, uint16_t address, uint8_t byte, Cycle now)
{
    I8253Counter *counters = board->timer.counters;
    mz_catch_up_timer(board, now);
    const bool tone_was_high = counters[TONE].out;
    const bool prescaler_was_high = counters[PRESCALER].out;
    if (address == SOUND_GATE) {
        i8253_set_gate(&counters[TONE], byte & 1);
    } else {
        i8253_write(&board->timer, address - TIMER, byte);
    }
    toggle_speaker(board, counters[TONE].out && !tone_was_high, now);
    i8253_count(&counters[SECONDS], prescaler_was_high && !counters[PRESCALER].out);
    z80_recheck_pins(&board->cpu);
}

static uint8_t port_a(const Mz *board)
{
    return i8255_read(&board->ppi, I8255_A, 0xFF);
}

/* The prompt does little but scan. One row of each scan and BREAK's are enough for the watch,
 * unless a tape routine may be at work. */
static uint8_t inputs_of_port_b(Mz *board, Cycle now)
{
    const unsigned row = port_a(board) & KEY_ROW;
    if (row == 0 || row == MZ_BREAK_ROW || board->watch.routine_at != 0) {
        mz_watch_keys(unit_of_state(board), row, now);
    }
    return mz_read_keys(board, row, now);
}

static uint8_t inputs_of_port_c(Mz *board, Cycle now)
{
    Deck *deck = &mz_machine(board)->deck;
    const Cycle line = (now - board->powered_at) / MZ_LINE_CYCLES % MZ_FRAME_LINES;
    const bool phase =
        (port_a(board) & CURSOR_RUNS) && (now - board->cursor_released_at) / CURSOR_HALF_PERIOD % 2;
    unsigned pins =
        0x0F | (phase ? MZ_CURSOR_PHASE : 0) | (line < MZ_PICTURE_LINES ? MZ_IN_PICTURE : 0);
    if (deck_is_moving(deck, now)) {
        pins |= MZ_MOTOR_RUNS | (deck_input(deck, now) == TAPE_HIGH ? MZ_TAPE_IN : 0);
    }
    mz_watch_input(unit_of_state(board), now);
    return (uint8_t)(pins | (board->watch.idle_motor == MZ_IDLE_RUNS ? MZ_MOTOR_RUNS : 0));
}

uint8_t mz_read_port(Mz *board, uint16_t address, Cycle now)
{
    switch (address - MZ_PORTS) {
    case I8255_A:
        return port_a(board);
    case I8255_B:
        return i8255_read(&board->ppi, I8255_B, inputs_of_port_b(board, now));
    case I8255_C:
        return i8255_read(&board->ppi, I8255_C, inputs_of_port_c(board, now));
    case I8255_CONTROL:
        return 0xFF;
    case SOUND_GATE - MZ_PORTS:
        return (uint8_t)(0xFE | (now - board->powered_at) / TEMPO_HALF_PERIOD);
    default:
        mz_catch_up_timer(board, now);
        z80_recheck_pins(&board->cpu);
        return i8253_read(&board->timer, address - TIMER);
    }
}

/* A cued tape waits for a program that wants it, and so lets the monitor's start go by. */
static void toggle_motor(Mz *board, Cycle now)
{
    Deck *deck = &mz_machine(board)->deck;
    if (!mz_watch_toggle(unit_of_state(board), now)) {
        return;
    }
    if (deck->mode != KIT8_DECK_CUED || board->has_reset_toggle) {
        deck_set_motor(deck, now, !deck_is_moving(deck, now));
    }
    board->wants_motor = board->has_reset_toggle && deck->mode == KIT8_DECK_STOPPED;
    board->has_reset_toggle = true;
}

static void write_ppi(Mz *board, unsigned port, uint8_t byte, Cycle now)
{
    const uint8_t a_before = port_a(board);
    const uint8_t c_before = mz_port_c(board);
    if (port >= I8255_C) {
        mz_catch_up_video(board, now);
    }
    i8255_write(&board->ppi, port, byte);
    if (port == I8255_CONTROL && (byte & I8255_MODE_WORD)) {
        board->has_reset_toggle = board->wants_motor = false;
        board->watch.idle_motor = MZ_NOT_IDLING;
    }
    if (port_a(board) & ~a_before & CURSOR_RUNS) {
        board->cursor_released_at = now;
    }
    const uint8_t c = mz_port_c(board);
    if ((c ^ c_before) & MZ_TAPE_OUT) {
        deck_output(&mz_machine(board)->deck, now, c & MZ_TAPE_OUT);
        mz_saving_edge(&board->watch.saving, c & MZ_TAPE_OUT, now);
    }
    if (c & ~c_before & MZ_MOTOR_TOGGLE) {
        toggle_motor(board, now);
    }
}

void mz_write_port(Mz *board, uint16_t address, uint8_t byte, Cycle now)
{
    if (address < TIMER) {
        write_ppi(board, address - MZ_PORTS, byte, now);
    } else {
        write_timer(board, address, byte, now);
    }
}

void mz_outside_changed(Unit *unit)
{
    Mz *board = unit_state(unit);
    Deck *deck = &unit->machine->deck;
    deck_output(deck, unit->machine->now, mz_port_c(board) & MZ_TAPE_OUT);
    if (deck->mode == KIT8_DECK_CUED && board->wants_motor) {
        deck_set_motor(deck, unit->machine->now, true);
    }
    board->wants_motor &= deck->mode == KIT8_DECK_STOPPED;
    if (deck->mode != KIT8_DECK_STOPPED) {
        board->watch.idle_motor = MZ_NOT_IDLING;
    }
}

uint64_t mz_signal(Unit *unit, int signal)
{
    const Mz *board = unit_state(unit);
    switch (signal) {
    case MZ_SIGNAL_MOTOR:
        return deck_is_moving(&unit->machine->deck, unit->machine->now);
    case MZ_SIGNAL_SPEAKER:
        return board->speaker_high;
    default:
        return mz_port_c(board) >> signal & 1;
    }
}
