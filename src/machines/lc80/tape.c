/* The LC 80's tape format.
 *
 * A bit is a run of short periods and a run of long ones. A byte is a 0, eight bits from the
 * lowest, and a 1. A file is a lead of long periods, the header, short periods, the data, short
 * periods. */
#include <stdio.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "machines/lc80/lc80.h"
#include "tape/format.h"
#include "tape/framed.h"

#define LONG_US (2e6 * 460 / LC80_CLOCK_HZ)
#define SHORT_US (2e6 * 239 / LC80_CLOCK_HZ)

enum { TONE_PERIODS = 4000, PAUSE_US = 250000, FRAME_BITS = 10 };
enum { NAME_AT = 0, START_AT = 2, END_AT = 4, CHECKSUM_AT = 6, HEADER_SIZE = 7 };

/* The name that LD looks for after power-on. */
enum { DEFAULT_NAME = 0xFFFF };

static unsigned residue_of(const uint8_t *bytes, size_t size, unsigned expected)
{
    for (size_t i = 0; i < size; i++) {
        expected -= bytes[i];
    }
    return expected & 0xFF;
}

static bool encode(const Kit8Program *program, Kit8Tape *tape, Kit8Error *error)
{
    Kit8Buffer data = {0};
    const uint16_t start = program_flatten(program, &data);
    uint64_t name;
    if (strlen(program->name) != 4 || !text_to_number(program->name, 16, 0xFFFF, &name)) {
        name = DEFAULT_NAME;
    }
    uint8_t header[HEADER_SIZE] = {[CHECKSUM_AT] = (uint8_t)-residue_of(data.data, data.size, 0)};
    put_word(header + NAME_AT, (unsigned)name);
    put_word(header + START_AT, start);
    put_word(header + END_AT, start + (unsigned)data.size);

    const bool ok =
        ((data.size > 0 && start + data.size < ADDRESS_SPACE) ||
         kit8_fail(error, KIT8_BAD_INPUT,
                   MESSAGE("lc80-tape-range",
                           "a file on tape needs at least one byte, and none at FFFF"))) &&
        tape_add_silence(tape, PAUSE_US, error);
    if (ok) {
        tape_add_tone(tape, 1e6 / LONG_US, TONE_PERIODS * LONG_US);
        tape_add_bytes(tape, &lc80_tape.code, header, sizeof header);
        tape_add_tone(tape, 1e6 / SHORT_US, TONE_PERIODS * SHORT_US);
        tape_add_bytes(tape, &lc80_tape.code, data.data, data.size);
        tape_add_tone(tape, 1e6 / SHORT_US, TONE_PERIODS * SHORT_US);
    }
    kit8_buffer_free(&data);
    return ok && tape_add_silence(tape, PAUSE_US, error);
}

/* 0 if the header does not tell. */
static size_t size_in(const Block *header)
{
    bool is_sure = header->size == HEADER_SIZE;
    for (size_t i = START_AT; is_sure && i < CHECKSUM_AT; i++) {
        is_sure = block_byte_is_sure(header, i);
    }
    return is_sure && word_at(header->bytes + START_AT) < word_at(header->bytes + END_AT)
               ? (size_t)(word_at(header->bytes + END_AT) - word_at(header->bytes + START_AT))
               : 0;
}

/* The end of the bits that no tone interrupts. */
static size_t section_end(Span span, size_t first)
{
    size_t end = first + 1;
    while (end < span.count && span_pause(span, end) < 0.45) {
        end++;
    }
    return end;
}

static bool is_about_a_header(size_t bits)
{
    return bits >= (size_t)(HEADER_SIZE - 1) * FRAME_BITS &&
           bits < (size_t)(HEADER_SIZE + 1) * FRAME_BITS;
}

/* After a long drop-out the data goes on, if it is not yet over by the clock, and what comes is no
 * header after a lead. */
static size_t body_end(Span span, size_t first, size_t size)
{
    size_t end = section_end(span, first);
    const double length = (double)size * FRAME_BITS * code_length(&lc80_tape.code, 0) *
                          span_slowness(span_part(span, first, end), &lc80_tape.code);
    while (
        end < span.count &&
        (size ? span.bits[end].at < span.bits[first].at + length : span_pause(span, end) < 1.5) &&
        !(span_pause(span, end) > 0.9 && is_about_a_header(section_end(span, end) - end))) {
        end = section_end(span, end);
    }
    return end;
}

static size_t locate(Span span, Take *take)
{
    static const double longest_middle_tone = 4.2;
    const TapeCode *code = &lc80_tape.code;
    size_t first = section_end(span, 0);
    size_t size = 0;
    if (framed_longest_run(code, span_part(span, 0, first)) < 3 && !is_about_a_header(first)) {
        return first;
    }
    if (first < (size_t)(HEADER_SIZE + 1) * FRAME_BITS) {
        copies_add(&take->parts[PART_HEADER], span_part(span, 0, first));
        Block header = framed_read(code, &take->parts[PART_HEADER], HEADER_SIZE, (Checksum){0});
        size = size_in(&header);
        block_free(&header);
        if (first == span.count || span_pause(span, first) > longest_middle_tone) {
            return first;
        }
    } else {
        first = 0;
    }
    const size_t end = body_end(span, first, size);
    copies_add(&take->parts[PART_BODY], span_part(span, first, end));
    return end;
}

static void read_take(const Take *take, Block blocks[PART_COUNT])
{
    const TapeCode *code = &lc80_tape.code;
    Block *header = &blocks[PART_HEADER];
    Block *body = &blocks[PART_BODY];
    Checksum checksum = {0};
    if (take->parts[PART_HEADER].count > 0) {
        *header = framed_read(code, &take->parts[PART_HEADER], HEADER_SIZE, checksum);
        checksum = (Checksum){block_byte_is_sure(header, CHECKSUM_AT) ? residue_of : NULL,
                              header->bytes[CHECKSUM_AT]};
    }
    *body = framed_read(code, &take->parts[PART_BODY], size_in(header), checksum);
    if (header->size == 0) {
        body->fault = "its header is lost, and with it its name, address and checksum";
        return;
    }
    body->address = word_at(header->bytes + START_AT);
    if (block_count_doubts(body) == 0 && body->size > 0 && checksum.residue) {
        /* Its length gives either address from the other. */
        const bool knows_start =
            block_byte_is_sure(header, START_AT) && block_byte_is_sure(header, START_AT + 1);
        const bool knows_end =
            block_byte_is_sure(header, END_AT) && block_byte_is_sure(header, END_AT + 1);
        const size_t other = knows_start ? (size_t)body->address + body->size
                                         : word_at(header->bytes + END_AT) - body->size;
        for (size_t i = 0; i < 2 && knows_start != knows_end; i++) {
            block_mend_byte(header, (knows_start ? END_AT : START_AT) + i,
                            (uint8_t)(other >> 8 * i));
        }
        body->address = word_at(header->bytes + START_AT);
    }
    if (size_in(header) == 0 && block_count_doubts(header) == 0) {
        header->fault = "its end does not lie after its start";
    }
}

static bool make_program(const Block blocks[PART_COUNT], Kit8Program *program)
{
    const Block *body = &blocks[PART_BODY];
    if (blocks[PART_HEADER].size == 0) {
        return false;
    }
    snprintf(program->name, sizeof program->name, "%04X",
             word_at(blocks[PART_HEADER].bytes + NAME_AT));
    return program_put(program, (size_t)body->address, body->bytes, body->size, NULL);
}

const TapeFormat lc80_tape = {
    .code = {.mark_hz = 1e6 / SHORT_US,
             .space_hz = 1e6 / LONG_US,
             .mark_us = {12 * SHORT_US, 6 * SHORT_US},
             .space_us = {3 * LONG_US, 6 * LONG_US},
             .start_bit = 0,
             .stop_bit = 1,
             .is_lowest_first = true},
    .extension = ".hex",
    .encode = encode,
    .locate = locate,
    .read = read_take,
    .make_program = make_program,
};
