/* The LC 80's tape format, between programs and pulses.
 *
 * A bit is a run of short periods and a run of long ones. A byte is a 0, eight bits from the
 * lowest, and a 1. A file is a lead of long periods, the header, short periods, the data, short
 * periods. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "core/program.h"
#include "machines/lc80/lc80.h"

enum { LONG_HALF = 460, SHORT_HALF = 239, TONE_PERIODS = 4000 };
enum { ZERO_SHORTS = 12, ZERO_LONGS = 3, ONE_SHORTS = 6, ONE_LONGS = 6, FRAME_BITS = 10 };
enum { NAME_AT = 0, START_AT = 2, END_AT = 4, CHECKSUM_AT = 6, HEADER_SIZE = 7 };

/* The name that LD looks for after power-on. */
enum { DEFAULT_NAME = 0xFFFF };

static uint8_t sum_of(const uint8_t *bytes, size_t size)
{
    unsigned sum = 0;
    for (size_t i = 0; i < size; i++) {
        sum += bytes[i];
    }
    return (uint8_t)sum;
}

typedef struct Writer {
    Kit8Tape *tape;
    Cycle time;
    bool fits;
} Writer;

static void write_level(Writer *writer, TapeLevel level, Cycle cycles)
{
    writer->time += cycles;
    writer->fits =
        tape_extend(writer->tape, level, rescale(writer->time, LC80_CLOCK_HZ, TICKS_PER_SECOND));
}

static void write_periods(Writer *writer, Cycle half, int count)
{
    for (int i = 0; i < count; i++) {
        write_level(writer, TAPE_HIGH, half);
        write_level(writer, TAPE_LOW, half);
    }
}

static void write_bytes(Writer *writer, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        const unsigned frame = 1U << (FRAME_BITS - 1) | (unsigned)bytes[i] << 1;
        for (int bit = 0; bit < FRAME_BITS; bit++) {
            write_periods(writer, SHORT_HALF, frame >> bit & 1 ? ONE_SHORTS : ZERO_SHORTS);
            write_periods(writer, LONG_HALF, frame >> bit & 1 ? ONE_LONGS : ZERO_LONGS);
        }
    }
}

bool lc80_encode_tape(const Kit8Program *program, Kit8Tape *tape, Kit8Error *error)
{
    Kit8Buffer data = {0};
    const uint16_t start = program_flatten(program, &data);
    uint64_t name;
    if (strlen(program->name) != 4 || !text_to_number(program->name, 16, 0xFFFF, &name)) {
        name = DEFAULT_NAME;
    }
    uint8_t header[HEADER_SIZE] = {[CHECKSUM_AT] = sum_of(data.data, data.size)};
    put_word(header + NAME_AT, (unsigned)name);
    put_word(header + START_AT, start);
    put_word(header + END_AT, start + (unsigned)data.size);

    Writer writer = {.tape = tape};
    if (data.size > 0 && start + data.size < ADDRESS_SPACE) {
        write_level(&writer, TAPE_SILENT, LC80_CLOCK_HZ / 4);
        write_periods(&writer, LONG_HALF, TONE_PERIODS);
        write_bytes(&writer, header, sizeof header);
        write_periods(&writer, SHORT_HALF, TONE_PERIODS);
        write_bytes(&writer, data.data, data.size);
        write_periods(&writer, SHORT_HALF, TONE_PERIODS);
        write_level(&writer, TAPE_SILENT, LC80_CLOCK_HZ / 4);
    }
    kit8_buffer_free(&data);
    return writer.fits || kit8_fail(error, KIT8_BAD_INPUT,
                                    "a file on tape needs at least one byte, and none at FFFF");
}

typedef struct Reader {
    const Kit8Tape *tape;
    size_t pulse;
    uint64_t time;
    double long_period; /* in ticks, as the lead has it */
} Reader;

static double seconds_at(const Reader *reader)
{
    return (double)reader->time / TICKS_PER_SECOND;
}

/* Up to the start of the next high half. Returns 0 at the end of the tape. */
static double read_period(Reader *reader)
{
    const uint64_t start = reader->time;
    const Pulse *pulses = reader->tape->pulses.items;
    while (reader->pulse < reader->tape->pulses.count) {
        reader->time += pulses[reader->pulse++].ticks;
        if (reader->pulse < reader->tape->pulses.count &&
            pulses[reader->pulse].level == TAPE_HIGH) {
            break;
        }
    }
    return (double)(reader->time - start);
}

/* A lead is a steady tone that is too low to be the short periods of any tape. */
static bool find_lead(Reader *reader)
{
    enum { LEAD_PERIODS = 256 };
    const double nominal = 2.0 * LONG_HALF * TICKS_PER_SECOND / LC80_CLOCK_HZ;
    double sum = 0;
    int count = 0;
    for (double period; (period = read_period(reader)) > 0;) {
        if (count > 0 && fabs(period - sum / count) > 0.25 * sum / count) {
            sum = count = 0;
        }
        sum += period;
        if (++count == LEAD_PERIODS) {
            reader->long_period = sum / count;
            if (reader->long_period > 0.7 * nominal && reader->long_period < 2.2 * nominal) {
                return true;
            }
            sum = count = 0;
        }
    }
    return false;
}

/* A bit is told by the number of its short periods. A run counts from two periods of a kind, as
 * with the other polarity each change of tone gives one period that is half of each. Returns -1 if
 * the signal ends. */
static int read_bit(Reader *reader)
{
    int shorts = 0; /* since the run began, or 0 before */
    bool last_long = true;
    for (;;) {
        const double period = read_period(reader);
        if (period == 0 || period > 8 * reader->long_period) {
            return -1;
        }
        const bool is_long = period > 0.76 * reader->long_period;
        if (shorts == 0) {
            shorts = !is_long && !last_long ? 2 : 0;
        } else if (is_long && last_long) {
            return shorts < (ZERO_SHORTS + ONE_SHORTS) / 2;
        } else {
            shorts += !is_long;
        }
        last_long = is_long;
    }
}

/* Returns how many came whole. */
static size_t read_bytes(Reader *reader, uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        unsigned frame = 0;
        for (int bit = 0; bit < FRAME_BITS; bit++) {
            const int value = read_bit(reader);
            if (value < 0 || (bit == 0 && value) || (bit == FRAME_BITS - 1 && !value)) {
                return i;
            }
            frame |= (unsigned)value << bit;
        }
        bytes[i] = (uint8_t)(frame >> 1);
    }
    return size;
}

static bool read_data(Reader *reader, const uint8_t *header, Kit8Program *program, Kit8Error *error)
{
    const uint16_t start = word_at(header + START_AT);
    const size_t size = (size_t)(word_at(header + END_AT) - start);
    snprintf(program->name, sizeof program->name, "%04X", word_at(header + NAME_AT));
    const size_t whole = read_bytes(reader, &program->bytes[start], size);
    if (whole < size) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         "the program %s breaks off at %.1f s, after %zu of its %zu bytes",
                         program->name, seconds_at(reader), whole, size);
    }
    const uint8_t sum = sum_of(&program->bytes[start], size);
    if (sum != header[CHECKSUM_AT]) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         "the program %s, which ends at %.1f s, is damaged: its bytes add up to "
                         "%02X, but its header says %02X",
                         program->name, seconds_at(reader), sum, header[CHECKSUM_AT]);
    }
    return program_put(program, start, &program->bytes[start], size, error);
}

bool lc80_decode_tape(const Kit8Tape *tape, Kit8Program *program, Kit8Error *error)
{
    Reader reader = {.tape = tape};
    while (find_lead(&reader)) {
        uint8_t header[HEADER_SIZE];
        if (read_bytes(&reader, header, sizeof header) == sizeof header &&
            word_at(header + START_AT) < word_at(header + END_AT)) {
            return read_data(&reader, header, program, error);
        }
    }
    return kit8_fail(error, KIT8_BAD_INPUT, "there is no LC 80 program in these %.1f s of tape",
                     kit8_tape_seconds(tape));
}
