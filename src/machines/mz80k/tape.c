/* The MZ-80K's tape format, between programs and pulses.
 *
 * A pulse is high and then low; a long one is a 1. A byte is a 1 and eight bits from the highest.
 * Header and body are each a leader, a mark, and two copies with their checksums. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/program.h"
#include "machines/mz80k/mz80k.h"

enum { TICKS_PER_US = TICKS_PER_SECOND / 1000000 };
enum { SHORT_HIGH = 240, SHORT_LOW = 277, LONG_HIGH = 470, LONG_LOW = 494 };
enum { HEADER_LEADER = 22000, BODY_LEADER = 11000, HEADER_MARK = 40, BODY_MARK = 20, GAP = 256 };

static unsigned count_ones(const uint8_t *bytes, size_t size)
{
    unsigned ones = 0;
    for (size_t bit = 0; bit < 8 * size; bit++) {
        ones += bytes[bit / 8] >> bit % 8 & 1;
    }
    return ones & 0xFFFF;
}

static bool write_level(Kit8Tape *tape, TapeLevel level, uint64_t microseconds)
{
    return tape_extend(tape, level, tape->ticks + microseconds * TICKS_PER_US);
}

static void write_pulses(Kit8Tape *tape, bool is_long, int count)
{
    for (int i = 0; i < count; i++) {
        write_level(tape, TAPE_HIGH, is_long ? LONG_HIGH : SHORT_HIGH);
        write_level(tape, TAPE_LOW, is_long ? LONG_LOW : SHORT_LOW);
    }
}

static void write_bytes(Kit8Tape *tape, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        for (int bit = 8; bit >= 0; bit--) {
            write_pulses(tape, (0x100 | bytes[i]) >> bit & 1, 1);
        }
    }
}

static void write_part(Kit8Tape *tape, int mark, const uint8_t *bytes, size_t size)
{
    const unsigned ones = count_ones(bytes, size);
    write_pulses(tape, false, mark == HEADER_MARK ? HEADER_LEADER : BODY_LEADER);
    write_pulses(tape, true, mark);
    write_pulses(tape, false, mark);
    write_pulses(tape, true, 1);
    for (int copy = 0; copy < 2; copy++) {
        write_pulses(tape, false, copy * GAP);
        write_bytes(tape, bytes, size);
        write_bytes(tape, (const uint8_t[]){(uint8_t)(ones >> 8), (uint8_t)ones}, 2);
        write_pulses(tape, true, 1);
    }
}

bool mz_encode_tape(const Kit8Program *program, Kit8Tape *tape, Kit8Error *error)
{
    enum { PAUSE_US = 500000 };
    Kit8Buffer file = {0};
    bool ok = mz_add_file(program, &file, error);
    if (ok) {
        write_part(tape, HEADER_MARK, file.data, MZ_HEADER_SIZE);
        if (file.size > MZ_HEADER_SIZE) {
            write_part(tape, BODY_MARK, file.data + MZ_HEADER_SIZE, file.size - MZ_HEADER_SIZE);
        }
        ok = write_level(tape, TAPE_SILENT, PAUSE_US) ||
             kit8_fail(error, KIT8_BAD_INPUT, "the programs do not fit on a tape of %d minutes",
                       KIT8_TAPE_SECONDS_LIMIT / 60);
    }
    kit8_buffer_free(&file);
    return ok;
}

typedef struct Reader {
    const Kit8Tape *tape;
    TapeLevel high; /* the other level, if the recording is inverted */
    size_t pulse;
    uint64_t time;
    double short_length; /* of the high half, in ticks, as the leader has it */
} Reader;

static double seconds_at(const Reader *reader)
{
    return (double)reader->time / TICKS_PER_SECOND;
}

/* Returns the length of the next high half, or 0 at the end of the tape. */
static double read_high(Reader *reader)
{
    while (reader->pulse < reader->tape->pulses.count) {
        const Pulse pulse = reader->tape->pulses.items[reader->pulse++];
        reader->time += pulse.ticks;
        if (pulse.level == reader->high && pulse.ticks > 0) {
            return pulse.ticks;
        }
    }
    return 0;
}

static bool is_long(const Reader *reader, double length)
{
    return length > 1.47 * reader->short_length;
}

/* -1 at the end of the tape. */
static int read_bit(Reader *reader)
{
    const double length = read_high(reader);
    return length > 0 ? is_long(reader, length) : -1;
}

static bool is_about(int count, int wanted)
{
    return count >= wanted - 4 && count <= wanted + 4;
}

/* Reads past the next mark, and learns the tape's speed from the leader before it. Returns
 * HEADER_MARK, BODY_MARK, or 0 at the end of the tape. */
static int find_mark(Reader *reader)
{
    enum { STEADY_PULSES = 64 };
    double sum = 0;
    int steady = 0;
    int longs = 0;
    int shorts = 0;
    for (double length; (length = read_high(reader)) > 0;) {
        if (steady > 0 && fabs(length - sum / steady) > 0.3 * sum / steady) {
            sum = steady = 0;
        }
        sum += length;
        if (++steady >= STEADY_PULSES) {
            reader->short_length = sum / steady;
        }
        if (!is_long(reader, length)) {
            shorts++;
            continue;
        }
        for (int mark = BODY_MARK; mark <= HEADER_MARK; mark += HEADER_MARK - BODY_MARK) {
            if (is_about(longs, mark) && is_about(shorts, mark)) {
                return mark;
            }
        }
        longs = shorts > 0 ? 1 : longs + 1;
        shorts = 0;
    }
    return 0;
}

/* Returns how many came whole. The first one's start bit has been read; each reads the next's. */
static size_t read_bytes(Reader *reader, uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        unsigned frame = 0;
        for (int bit = 0; bit < 9; bit++) {
            frame = frame << 1 | (read_bit(reader) == 1);
        }
        bytes[i] = (uint8_t)(frame >> 1);
        if (!(frame & 1)) {
            return i;
        }
    }
    return size;
}

/* Up to the second copy's first start bit. It gives up in a leader, which is longer than a gap. */
static bool skip_gap(Reader *reader)
{
    for (int shorts = 0, bit; shorts < 2 * GAP && (bit = read_bit(reader)) >= 0;) {
        if (bit && shorts >= GAP / 8) {
            return true;
        }
        shorts = bit ? 0 : shorts + 1;
    }
    return false;
}

/* After the mark. `error` gets what is wrong with the first copy, if the second is no better. */
static bool read_part(Reader *reader, uint8_t *bytes, size_t size, Kit8Error *error)
{
    read_bit(reader);
    for (int copy = 0; copy < 2 && (copy == 0 || skip_gap(reader)); copy++) {
        uint8_t sum[2];
        const size_t whole = read_bytes(reader, bytes, size);
        if (whole < size || read_bytes(reader, sum, sizeof sum) < sizeof sum) {
            kit8_fail(copy ? NULL : error, KIT8_BAD_INPUT,
                      "it breaks off at %.1f s, after %zu of its %zu bytes", seconds_at(reader),
                      whole, size);
        } else if (count_ones(bytes, size) != (unsigned)(sum[0] << 8 | sum[1])) {
            kit8_fail(copy ? NULL : error, KIT8_BAD_INPUT, "its checksum at %.1f s is wrong",
                      seconds_at(reader));
        } else {
            return true;
        }
    }
    return error &&
           kit8_fail(error, KIT8_BAD_INPUT, "%s, and its second copy is no better", error->message);
}

static bool read_body(Reader *reader, Kit8Program *program, Kit8Error *error)
{
    const size_t size = word_at(program->header + MZ_SIZE_AT);
    const uint16_t address = word_at(program->header + MZ_LOAD_AT);
    if (size == 0) {
        return true;
    }
    uint8_t *bytes = allocate(size);
    const bool ok = (find_mark(reader) == BODY_MARK ||
                     kit8_fail(error, KIT8_BAD_INPUT, "no body follows its header")) &&
                    read_part(reader, bytes, size, error) &&
                    program_put(program, address, bytes, size, error);
    free(bytes);
    return ok || kit8_fail_at(error, "the program `%s` is damaged", program->name);
}

/* `count` gets the number of headers that were read. */
static bool read_programs(Reader *reader, Kit8Program *first, size_t *count, Kit8Error *error)
{
    for (int mark; (mark = find_mark(reader)) != 0;) {
        uint8_t header[MZ_HEADER_SIZE];
        if (mark != HEADER_MARK) {
            continue;
        }
        if (!read_part(reader, header, sizeof header, error)) {
            return kit8_fail_at(error, "a program's header is damaged");
        }
        Kit8Program *program = program_in_chain(first, (*count)++, error);
        if (!program) {
            return false;
        }
        mz_take_header(program, header);
        if (!read_body(reader, program, error)) {
            return false;
        }
    }
    return *count > 0 ||
           kit8_fail(error, KIT8_BAD_INPUT, "there is no MZ-80K program in these %.1f s of tape",
                     kit8_tape_seconds(reader->tape));
}

/* With the wrong polarity the low halves are measured. They tell the same, but less surely. */
bool mz_decode_tape(const Kit8Tape *tape, Kit8Program *program, Kit8Error *error)
{
    static const TapeLevel levels[] = {TAPE_HIGH, TAPE_LOW};
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        Reader reader = {tape, levels[i], .short_length = SHORT_HIGH * TICKS_PER_US};
        size_t count = 0;
        kit8_program_free(program->next);
        program->next = NULL;
        memset(program->used, 0, sizeof program->used);
        if (read_programs(&reader, program, &count, i == 0 ? error : NULL)) {
            return true;
        }
    }
    return false;
}
