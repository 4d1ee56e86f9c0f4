#include "core/deck.h"

#include "core/machine.h"

/* A loader polls its input this often in a fiftieth of a second; nothing else does. */
enum { LISTENS_TO_START = 100, LISTENING_PERIODS_A_SECOND = 50 };

static bool moves(const Deck *deck)
{
    return (deck->mode == KIT8_DECK_PLAYING || deck->mode == KIT8_DECK_RECORDING) &&
           !deck->motor_off;
}

static uint64_t position_at(const Deck *deck, Cycle now)
{
    if (!moves(deck)) {
        return deck->position;
    }
    const Cycle moved = later(now, deck->since) - deck->since;
    return deck->position + rescale(moved, deck->clock_hz, TICKS_PER_SECOND);
}

/* Moves the head over the tape up to `now`, reading or writing. */
static void catch_up(Deck *deck, Cycle now)
{
    const uint64_t position = position_at(deck, now);
    bool at_end = false;
    if (deck->mode == KIT8_DECK_RECORDING) {
        at_end = !tape_extend(deck->tape, deck->output_low ? TAPE_LOW : TAPE_HIGH, position);
        deck->pulse = deck->tape->pulses.count;
        deck->pulse_start = deck->tape->ticks;
    } else if (deck->mode == KIT8_DECK_PLAYING) {
        const Pulse *pulses = deck->tape->pulses.items;
        const size_t count = deck->tape->pulses.count;
        while (deck->pulse < count && deck->pulse_start + pulses[deck->pulse].ticks <= position) {
            deck->pulse_start += pulses[deck->pulse++].ticks;
        }
        at_end = deck->pulse == count;
    }
    if (at_end) {
        deck->mode = KIT8_DECK_STOPPED;
        deck->position = deck->tape->ticks;
    }
}

static void change_mode(Deck *deck, Kit8DeckMode mode, Cycle now)
{
    catch_up(deck, now);
    deck->position = position_at(deck, now);
    deck->since = now;
    deck->mode = deck->tape ? mode : KIT8_DECK_STOPPED;
    deck->motor_off = false;
}

bool deck_is_moving(Deck *deck, Cycle now)
{
    if (deck->mode == KIT8_DECK_PLAYING) {
        catch_up(deck, now);
    }
    return moves(deck);
}

bool deck_is_playing(Deck *deck, Cycle now)
{
    return deck_is_moving(deck, now) && deck->mode == KIT8_DECK_PLAYING;
}

void deck_set_motor(Deck *deck, Cycle now, bool on)
{
    catch_up(deck, now);
    change_mode(deck, deck->mode == KIT8_DECK_CUED && on ? KIT8_DECK_PLAYING : deck->mode, now);
    deck->motor_off = !on;
}

TapeLevel deck_input(Deck *deck, Cycle now)
{
    return deck_is_playing(deck, now) ? deck->tape->pulses.items[deck->pulse].level : TAPE_SILENT;
}

bool deck_is_in_peak(Deck *deck, Cycle now)
{
    enum { US = TICKS_PER_SECOND / 1000000, CLICK = 50 * US, LEVEL = 700 * US, DECAY = 150 * US };
    if (deck_input(deck, now) != TAPE_HIGH) {
        return false;
    }
    const uint32_t ticks = deck->tape->pulses.items[deck->pulse].ticks;
    return ticks > CLICK && (ticks < LEVEL || position_at(deck, now) - deck->pulse_start < DECAY);
}

enum { TONE_PULSES = 20 };

static bool is_tone(const Pulse *pulses)
{
    enum { SHORTEST = TICKS_PER_SECOND / 4000, LONGEST = TICKS_PER_SECOND / 150 };
    uint64_t least = LONGEST;
    uint64_t most = SHORTEST;
    for (int i = 0; i < TONE_PULSES; i += 2) {
        const uint64_t period = (uint64_t)pulses[i].ticks + pulses[i + 1].ticks;
        least = earlier(least, period);
        most = later(most, period);
    }
    return most <= least + least / 4;
}

bool deck_has_tone(Deck *deck, Cycle now)
{
    if (deck_input(deck, now) == TAPE_SILENT) {
        return false;
    }
    const Pulse *pulse = &deck->tape->pulses.items[deck->pulse];
    return (deck->pulse >= TONE_PULSES && is_tone(pulse + 1 - TONE_PULSES)) ||
           (deck->pulse + TONE_PULSES <= deck->tape->pulses.count && is_tone(pulse));
}

Cycle deck_next_change(Deck *deck, Cycle now)
{
    if (!deck_is_playing(deck, now)) {
        return KIT8_NEVER;
    }
    const uint64_t end = deck->pulse_start + deck->tape->pulses.items[deck->pulse].ticks;
    return later(now + 1,
                 deck->since + rescale(end - deck->position, TICKS_PER_SECOND, deck->clock_hz));
}

void deck_listen(Deck *deck, Cycle now)
{
    if (deck->mode != KIT8_DECK_CUED) {
        return;
    }
    if (now - deck->listening_since > deck->clock_hz / LISTENING_PERIODS_A_SECOND) {
        deck->listening_since = now;
        deck->listens = 0;
    }
    if (++deck->listens >= LISTENS_TO_START) {
        change_mode(deck, KIT8_DECK_PLAYING, now);
    }
}

void deck_output(Deck *deck, Cycle now, bool high)
{
    if (deck->mode == KIT8_DECK_RECORDING) {
        catch_up(deck, now);
    }
    deck->output_low = !high;
}

void kit8_deck_rewind(Kit8Machine *machine)
{
    Deck *deck = &machine->deck;
    kit8_deck_set_mode(machine, KIT8_DECK_STOPPED);
    deck->position = 0;
    deck->pulse = 0;
    deck->pulse_start = 0;
}

void kit8_deck_insert(Kit8Machine *machine, Kit8Tape *tape)
{
    kit8_deck_rewind(machine);
    kit8_tape_free(machine->deck.tape);
    machine->deck.tape = tape;
}

void kit8_deck_set_mode(Kit8Machine *machine, Kit8DeckMode mode)
{
    if ((unsigned)mode >
        (machine->type->info->has_deck ? KIT8_DECK_RECORDING : KIT8_DECK_STOPPED)) {
        return;
    }
    history_touch(machine, NULL);
    if (mode == KIT8_DECK_RECORDING) {
        kit8_deck_insert(machine, tape_new());
    }
    change_mode(&machine->deck, mode, machine->now);
    machine_outside_changed(machine);
}

Kit8DeckStatus kit8_deck_status(Kit8Machine *machine)
{
    Deck *deck = &machine->deck;
    /* The CPU has seen its pins up to the cycle before, and looking must not run ahead of it. */
    const Cycle seen = later(machine->now, 1) - 1;
    catch_up(deck, seen);
    return (Kit8DeckStatus){deck->mode, deck->tape,
                            (double)position_at(deck, seen) / TICKS_PER_SECOND};
}
