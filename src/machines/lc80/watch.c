#include "machines/lc80/watch.h"

#include <stdio.h>
#include <string.h>

#include "core/segments.h"
#include "machines/lc80/lc80.h"

enum { MS = LC80_CLOCK_HZ / 1000 };
enum { NAME_AT = 0, START_AT = 2, END_AT = 4, FRAME_BITS = 10 };

/* The high half of a short period takes 239 cycles, and that of a long one 460. */
enum { SHORTEST_HALF = 150, LONGEST_SHORT_HALF = 350, LONGEST_HALF = 700 };

/* A 1 is 6 short periods and 6 long ones, and a 0 is 12 and 3. The lead is all long ones. */
enum { FEWEST_SHORTS = 4, MOST_SHORTS_OF_A_ONE = 8, MOST_LONGS = 9, SHORTEST_LEAD = 200 };

/* A file ends with a tone of 2.1 s. */
enum { SILENCE = 20 * MS, LAST_TONE = 3000 * MS };

static Lc80Watch *watch_of(const Unit *unit)
{
    return &((Lc80 *)unit_state(unit))->watch;
}

/* Loading */

/* Only the monitor's reads count, as a program may poll the same line for any purpose. */
void lc80_watch_input(Unit *unit, Cycle now)
{
    Lc80 *board = unit_state(unit);
    if (!(board->cpu.pc & LC80_RAM)) {
        load_watch_read(&board->watch.load, unit->machine, now);
    }
}

/* -1 unless it is a hexadecimal digit with its point lit. */
static int digit_in_field(uint8_t segments)
{
    for (int digit = 0; digit < 16 && (segments & SEGMENT_POINT); digit++) {
        if (segments_show(segments, (uint32_t) "0123456789ABCDEF"[digit])) {
            return digit;
        }
    }
    return -1;
}

/* The display shows a name as x.x.x.x.-F. */
static void note_name(Unit *unit)
{
    enum { NAME_DIGITS = 4 };
    uint8_t segments[DISPLAY_DIGITS];
    lc80_digits(unit, segments);
    bool is_name =
        segments_show(segments[NAME_DIGITS], '-') && segments_show(segments[NAME_DIGITS + 1], 'F');
    unsigned name = 0;
    for (int i = 0; is_name && i < NAME_DIGITS; i++) {
        const int digit = digit_in_field(segments[i]);
        is_name = digit >= 0;
        name = name << 4 | (unsigned)digit;
    }
    if (is_name) {
        watch_of(unit)->name = (uint16_t)name;
        watch_of(unit)->has_name = true;
    }
}

/* A load starts with a key, and only RES breaks it off. */
void lc80_watch_key(Unit *unit, int key)
{
    Lc80Watch *watch = watch_of(unit);
    if (key == LC80_KEY_RES || !lc80_is_loading(unit)) {
        load_watch_end(&watch->load);
    }
    watch->has_name &= key != LC80_KEY_RES;
    if (key == LC80_KEY_EX) {
        note_name(unit);
    }
}

bool lc80_is_loading(const Unit *unit)
{
    return load_watch_is_listening(&watch_of(unit)->load, unit->machine, unit->machine->now);
}

bool lc80_wants_tape(Unit *unit, Kit8Buffer *name)
{
    Lc80Watch *watch = watch_of(unit);
    if (!load_watch_asks(&watch->load, unit->machine)) {
        return false;
    }
    if (watch->has_name) {
        kit8_buffer_print(name, "%04X", watch->name);
    }
    return true;
}

/* Saving */

static void forget_file(Lc80Saving *saving)
{
    memset(saving->bytes, 0, saving->count);
    saving->count = 0;
    saving->completed_at = 0;
}

static size_t size_of_data(const Lc80Saving *saving)
{
    return (uint16_t)(word_at(saving->bytes + END_AT) - word_at(saving->bytes + START_AT));
}

/* The checksum is not tested. It is wrong whenever the monitor saves its own stack, and the bytes
 * are worth keeping all the same. */
static void add_byte(Lc80Saving *saving, uint8_t byte, Cycle now)
{
    saving->bytes[saving->count++] = byte;
    if (saving->count >= LC80_HEADER_SIZE + size_of_data(saving)) {
        saving->is_in_file = false;
        saving->completed_at = size_of_data(saving) > 0 ? now : 0;
    }
}

static void add_bit(Lc80Saving *saving, bool bit, Cycle now)
{
    saving->frame = (uint16_t)(saving->frame >> 1 | bit << (FRAME_BITS - 1));
    if (++saving->frame_bits < FRAME_BITS) {
        return;
    }
    saving->frame_bits = 0;
    saving->is_in_file = bit && !(saving->frame & 1);
    if (saving->is_in_file) {
        add_byte(saving, (uint8_t)(saving->frame >> 1), now);
    }
}

/* The tone between the header and the data runs on into a start bit, and so counts as that 0. */
static void add_period(Lc80Saving *saving, bool is_long, Cycle now)
{
    if (is_long) {
        saving->is_in_file &= saving->longs > 0 || saving->shorts >= FEWEST_SHORTS;
        if (saving->is_in_file && saving->longs == 0) {
            add_bit(saving, saving->shorts <= MOST_SHORTS_OF_A_ONE, now);
        }
        saving->longs += saving->longs < UINT16_MAX;
        return;
    }
    if (saving->longs >= SHORTEST_LEAD) {
        forget_file(saving);
        saving->frame_bits = 0;
        saving->is_in_file = true;
    } else if (saving->longs > MOST_LONGS) {
        saving->is_in_file = false;
    }
    saving->shorts = saving->longs > 0 ? 1 : saving->shorts + (saving->shorts < UINT16_MAX);
    saving->longs = 0;
}

/* While it loads, the monitor echoes the tape on this line, and that is no save. */
void lc80_watch_output(Unit *unit, Cycle now)
{
    Lc80 *board = unit_state(unit);
    Lc80Saving *saving = &board->watch.saving;
    LoadWatch *load = &board->watch.load;
    const Cycle half = now - saving->rose_at;
    if (!deck_is_playing(&unit->machine->deck,
                         now)) { /* a tone, even if the monitor reads the port to make it */
        load->read_at = 0;
    }
    if (!board->speaker_low) {
        saving->rose_at = now;
    } else if (half < SHORTEST_HALF || half > LONGEST_HALF || load->read_at > saving->rose_at) {
        saving->is_in_file = false;
        saving->shorts = saving->longs = 0;
    } else {
        add_period(saving, half > LONGEST_SHORT_HALF, now);
    }
}

Kit8Program *lc80_take_saved(Unit *unit)
{
    Lc80Saving *saving = &watch_of(unit)->saving;
    const Cycle now = unit->machine->now;
    if (saving->completed_at == 0 ||
        (now < saving->rose_at + SILENCE && now < saving->completed_at + LAST_TONE)) {
        return NULL;
    }
    const size_t start = word_at(saving->bytes + START_AT);
    Kit8Program *program = program_new();
    snprintf(program->name, sizeof program->name, "%04X", word_at(saving->bytes + NAME_AT));
    program_put(program, start, saving->bytes + LC80_HEADER_SIZE,
                earlier(size_of_data(saving), ADDRESS_SPACE - start), NULL);
    forget_file(saving);
    return program;
}

static void saving_fields(Fields *fields, Lc80Saving *saving)
{
    FIELD_PAST(fields, saving, rose_at);
    FIELD_PAST(fields, saving, completed_at);
    FIELD_UP_TO(fields, saving, count, sizeof saving->bytes - 1);
    FIELD(fields, saving, shorts);
    FIELD(fields, saving, longs);
    FIELD(fields, saving, frame);
    FIELD_UP_TO(fields, saving, frame_bits, FRAME_BITS - 1);
    FIELD(fields, saving, is_in_file);
    FIELD_BYTES(fields, saving, bytes);
}

void lc80_watch_fields(Fields *fields, Lc80Watch *watch)
{
    FIELD_GROUP(fields, watch, load, load_watch_fields);
    FIELD(fields, watch, name);
    FIELD(fields, watch, has_name);
    FIELD_GROUP(fields, watch, saving, saving_fields);
}
