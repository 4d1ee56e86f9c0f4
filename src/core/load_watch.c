#include "core/load_watch.h"

#include "base/message.h"
#include "core/machine.h"

/* Each of these is so many to a second. A loader leaves its input alone for less than a digit of a
 * display is lit, and keeps at it for longer than a program waits for the end of a picture. */
enum { LONGEST_GAP = 1000, SHORTEST_ROW = 5, AFTERGLOW = 10 };

bool load_watch_read(LoadWatch *watch, const Kit8Machine *machine, Cycle now)
{
    const uint32_t second = machine->deck.clock_hz;
    if (watch->read_at == 0 || now - watch->read_at > second / LONGEST_GAP) {
        watch->row_began = now;
    }
    watch->read_at = now;
    if (now - watch->row_began < second / SHORTEST_ROW) {
        return false;
    }
    watch->listening_at = now;
    watch->has_played |= watch->has_asked && machine->deck.mode == KIT8_DECK_PLAYING;
    return true;
}

bool load_watch_is_listening(const LoadWatch *watch, const Kit8Machine *machine, Cycle now)
{
    return watch->listening_at > 0 &&
           now <= watch->listening_at + machine->deck.clock_hz / AFTERGLOW;
}

bool load_watch_asks(LoadWatch *watch, Kit8Machine *machine)
{
    const Cycle now = machine->now;
    if (machine->deck.mode != KIT8_DECK_STOPPED || watch->listening_at == 0 ||
        now > watch->listening_at + machine->deck.clock_hz / LONGEST_GAP) {
        return false;
    }
    if (watch->has_played) {
        watch->has_played = false;
        history_touch(machine, "");
        machine_notice(machine,
                       MESSAGE("tape-ran-out",
                               "the tape has stopped, and the machine still waits for a program"));
    }
    const bool asks = !watch->has_asked;
    watch->has_asked = true;
    return asks;
}

void load_watch_fields(Fields *fields, LoadWatch *watch)
{
    FIELD_PAST(fields, watch, read_at);
    FIELD_PAST(fields, watch, row_began);
    FIELD_PAST(fields, watch, listening_at);
    FIELD(fields, watch, has_asked);
    FIELD(fields, watch, has_played);
}
