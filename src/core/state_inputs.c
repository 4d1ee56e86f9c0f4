/* The keyboard and the deck in a saved state. */
#include <stdlib.h>
#include <string.h>

#include "core/state.h"

enum { QUEUE_LIMIT = 1 << 22, LINES_LIMIT = 1 << 20 };

static size_t count_keys(const Kit8Machine *machine)
{
    size_t count = 0;
    while (machine->type->info->keys[count].name) {
        count++;
    }
    return count;
}

static bool is_shift(unsigned shift)
{
    return shift == 0 || shift == KIT8_SHIFTED || shift == KIT8_UNSHIFTED;
}

static size_t count_field(Fields *fields, size_t count, size_t most)
{
    fields_list(fields, "count", FIELD_LIST(count, 1, 0, most));
    return count;
}

static void key_fields(Fields *fields, KeyState *keys, size_t count)
{
    fields_enter(fields, "keys", -1);
    FIELD_COLUMN(fields, keys, count, down, 1);
    FIELD_COLUMN(fields, keys, count, lifted, 1);
    FIELD_COLUMN(fields, keys, count, stuck, 1);
    FIELD_COLUMN(fields, keys, count, used, 1);
    FIELD_COLUMN(fields, keys, count, down_at, fields->now);
    FIELD_COLUMN(fields, keys, count, looks_at, UINT32_MAX);
    fields_derived(fields, keys + count, (KEYBOARD_KEY_LIMIT - count) * sizeof *keys);
    fields_leave(fields);
}

/* Of the queue and the lines, only what is still to come is saved. */
static void queue_fields(Fields *fields, Keyboard *keyboard, size_t keys)
{
    fields_enter(fields, "queue", -1);
    const size_t count = count_field(fields, keyboard->queue.count - keyboard->head, QUEUE_LIMIT);
    if (fields_are_loading(fields) && count > 0) {
        keyboard->queue.items = allocate(count * sizeof(KeyEvent));
        keyboard->queue.count = keyboard->queue.capacity = count;
    }
    if (count > 0 && keyboard->queue.items) {
        KeyEvent *events = keyboard->queue.items + keyboard->head;
        FIELD_COLUMN(fields, events, count, key, keys - 1);
        FIELD_COLUMN(fields, events, count, shift, KIT8_UNSHIFTED);
        FIELD_COLUMN(fields, events, count, down, 1);
        FIELD_COLUMN(fields, events, count, source, KEY_ENTERED);
        FIELD_COLUMN(fields, events, count, is_checked, 1);
        for (size_t i = 0; i < count; i++) {
            fields_require(fields, "shift", is_shift(events[i].shift));
        }
    }
    FIELD_DERIVED(fields, keyboard, queue);
    FIELD_DERIVED(fields, keyboard, head);
    fields_leave(fields);
}

static void line_fields(Fields *fields, Keyboard *keyboard, const Basic *basic)
{
    fields_enter(fields, "lines", -1);
    const size_t count = count_field(fields, keyboard->lines.size - keyboard->next_line,
                                     basic && basic->editor ? LINES_LIMIT : 0);
    if (fields_are_loading(fields) && count > 0) {
        keyboard->lines = (Kit8Buffer){allocate(count + 1), count, count + 1};
    }
    if (count > 0 && keyboard->lines.data) {
        uint8_t *text = keyboard->lines.data + keyboard->next_line;
        fields_bytes(fields, "text", text, count);
        fields_require(fields, "text", !memchr(text, 0, count));
    }
    FIELD_DERIVED(fields, keyboard, lines);
    FIELD_DERIVED(fields, keyboard, next_line);
    fields_leave(fields);
}

void keyboard_fields(Fields *fields, Kit8Machine *machine)
{
    Keyboard *keyboard = &machine->keyboard;
    const Cycle longest_wait = machine_ms(machine, 2000);
    key_fields(fields, keyboard->keys, count_keys(machine));
    queue_fields(fields, keyboard, count_keys(machine));
    line_fields(fields, keyboard, machine->type->programming->basic);
    FIELD(fields, keyboard, head_seen);
    FIELD_PAST(fields, keyboard, head_since);
    FIELD(fields, keyboard, head_looks);
    if (fields->version >= 2) {
        FIELD_PAST(fields, keyboard, overlooked_at);
        FIELD(fields, keyboard, has_given_up);
    }
    FIELD_NEAR(fields, keyboard, free_at, KIT8_NEVER, longest_wait);
    FIELD_TIME(fields, keyboard, next_poll);
    fields_require(fields, "next_poll",
                   keyboard->next_poll <= fields->now + longest_wait ||
                       (keyboard->next_poll == KIT8_NEVER && !kit8_is_typing(machine)));
    FIELD_PAST(fields, keyboard, line_since);
    FIELD(fields, keyboard, progress);
    FIELD(fields, keyboard, needs_editor);
    FIELD(fields, keyboard, is_correcting);
    FIELD(fields, keyboard, forced);
    fields_require(fields, "forced", is_shift(keyboard->forced));
    FIELD(fields, keyboard, forced_by);
    FIELD_TIME(fields, keyboard, forced_until);
    FIELD_NEAR(fields, keyboard, shift_settles_at, KIT8_NEVER, longest_wait);
}

static const uint64_t longest_tape = (uint64_t)KIT8_TAPE_SECONDS_LIMIT * TICKS_PER_SECOND;

/* In the file a pulse is four times its ticks, and its level. */
static void tape_fields(Fields *fields, Kit8Tape *tape)
{
    fields_enter(fields, "tape", -1);
    const size_t count = count_field(fields, tape->pulses.count, KIT8_TAPE_PULSE_LIMIT);
    uint32_t *pulses = allocate(count * sizeof *pulses);
    for (size_t i = 0; i < count && fields_are_saving(fields); i++) {
        pulses[i] = (uint32_t)tape->pulses.items[i].ticks << 2 | tape->pulses.items[i].level;
    }
    fields_list(fields, "pulses", FIELD_LIST(*pulses, count, sizeof *pulses, UINT32_MAX));
    for (size_t i = 0; i < count && fields_are_loading(fields); i++) {
        const Pulse pulse = {.ticks = pulses[i] >> 2, .level = pulses[i] & 3};
        ARRAY_ADD(tape->pulses, pulse);
        tape->ticks += pulse.ticks;
        fields_require(fields, "pulses",
                       pulse.ticks > 0 && pulse.level <= TAPE_HIGH && tape->ticks <= longest_tape);
    }
    free(pulses);
    fields_leave(fields);
}

void deck_fields(Fields *fields, Deck *deck)
{
    bool has_tape = deck->tape != NULL;
    fields_list(fields, "has_tape", FIELD_LIST(has_tape, 1, 0, 1));
    FIELD_UP_TO(fields, deck, mode, has_tape ? KIT8_DECK_RECORDING : KIT8_DECK_STOPPED);
    FIELD(fields, deck, motor_off);
    FIELD_PAST(fields, deck, since);
    FIELD_UP_TO(fields, deck, position, 2 * longest_tape);
    FIELD(fields, deck, output_low);
    FIELD_PAST(fields, deck, listening_since);
    FIELD(fields, deck, listens);
    if (has_tape) {
        deck->tape = deck->tape ? deck->tape : tape_new();
        tape_fields(fields, deck->tape);
    }
    FIELD_DERIVED(fields, deck, tape);
    FIELD_DERIVED(fields, deck, clock_hz);
    FIELD_DERIVED(fields, deck, pulse); /* the next look finds both, from the tape's start */
    FIELD_DERIVED(fields, deck, pulse_start);
}
