/* tape.c describes the format. There is no noise here, so the first copy of each part is enough. */
#include "machines/mz80k/saving.h"

#include <stdlib.h>
#include <string.h>

#include "machines/mz80k/mz80k.h"
#include "tape/format.h"

/* A short pulse is high for 480 cycles, and a long one for 940. */
enum { SHORTEST_HIGH = 200, LONGEST_SHORT_HIGH = 710, LONGEST_HIGH = 1500 };
enum { QUIET = MZ_CLOCK_HZ / 50 };
enum { HEADER_MARK = 40, BODY_MARK = 20, MARK_SLACK = 4, FRAME_BITS = 9, CHECKSUM_SIZE = 2 };

static size_t body_size(const MzSaving *saving)
{
    return word_at(saving->header + MZ_SIZE_AT);
}

static bool has_room_for_body(const MzSaving *saving)
{
    return saving->bodies < PROGRAM_CHAIN_LIMIT &&
           (saving->bodies + 1U) * body_size(saving) <= sizeof saving->bytes;
}

static void forget_bodies(MzSaving *saving)
{
    memset(saving->bytes, 0, sizeof saving->bytes);
    saving->bodies = saving->bodies_given = 0;
    saving->is_due = saving->is_overdue = false;
}

/* A data file that is too long to be held goes on as a new one with the same header. */
static void begin_body(MzSaving *saving)
{
    if (saving->is_new_file || !has_room_for_body(saving)) {
        forget_bodies(saving);
        memcpy(saving->header, saving->next_header, MZ_HEADER_SIZE);
        saving->is_new_file = false;
    }
}

/* The tape format knows which files have several bodies, and how the last one ends. */
static void end_body(MzSaving *saving)
{
    const size_t size = body_size(saving);
    Block blocks[PART_COUNT] = {
        [PART_HEADER] = block_new(MZ_HEADER_SIZE),
        [PART_BODY] = {.size = size, .bytes = saving->bytes + saving->bodies++ * size},
    };
    for (size_t i = 0; i < MZ_HEADER_SIZE; i++) {
        block_mend_byte(&blocks[PART_HEADER], i, saving->header[i]);
    }
    saving->expects_body = mz_tape.expects_body(blocks);
    block_free(&blocks[PART_HEADER]);
    saving->is_due = !saving->expects_body || !has_room_for_body(saving);
}

/* A body of size 0 is not written. */
static void end_header(MzSaving *saving)
{
    saving->expects_body = saving->is_new_file = true;
    if (word_at(saving->next_header + MZ_SIZE_AT) == 0) {
        begin_body(saving);
        end_body(saving);
    }
}

static void add_to_part(MzSaving *saving, bool bit)
{
    const bool is_header = saving->part == MZ_HEADER_PART;
    const size_t size = is_header ? MZ_HEADER_SIZE : body_size(saving);
    const size_t index = saving->bits / FRAME_BITS;
    const size_t place = saving->bits++ % FRAME_BITS;
    if (place == 0) { /* the start bit */
        saving->part = bit ? saving->part : MZ_NO_PART;
        return;
    }
    saving->last_bytes = (uint16_t)(saving->last_bytes << 1 | bit);
    if (index < size) {
        uint8_t *bytes = is_header ? saving->next_header : saving->bytes + saving->bodies * size;
        bytes[index] = (uint8_t)saving->last_bytes;
        saving->sum += bit;
    } else if (saving->bits >= (size + CHECKSUM_SIZE) * FRAME_BITS) {
        saving->part = MZ_NO_PART;
        if (saving->last_bytes == saving->sum) {
            saving->has_made_part = true;
            (is_header ? end_header : end_body)(saving);
        }
    }
}

static bool has_mark(const MzSaving *saving, int length)
{
    return abs(saving->ones - length) <= MARK_SLACK && abs(saving->zeros - length) <= MARK_SLACK;
}

static void look_for_mark(MzSaving *saving, bool bit)
{
    if (!bit) {
        saving->zeros += saving->zeros < UINT16_MAX;
        return;
    }
    if (has_mark(saving, HEADER_MARK)) {
        saving->part = MZ_HEADER_PART;
        saving->expects_body = false;
        saving->is_overdue = saving->bodies > saving->bodies_given;
    } else if (has_mark(saving, BODY_MARK) && saving->expects_body) {
        begin_body(saving);
        saving->part = MZ_BODY_PART;
    }
    saving->bits = saving->sum = 0;
    saving->ones = saving->zeros > 0 ? 1 : saving->ones + (saving->ones < UINT16_MAX);
    saving->zeros = 0;
}

void mz_saving_edge(MzSaving *saving, bool is_high, Cycle now)
{
    const Cycle since_rise = now - saving->rose_at;
    if (is_high ? since_rise > QUIET : since_rise < SHORTEST_HIGH || since_rise > LONGEST_HIGH) {
        saving->part = MZ_NO_PART;
        saving->ones = saving->zeros = 0;
    } else if (!is_high) {
        (saving->part == MZ_NO_PART ? look_for_mark : add_to_part)(saving,
                                                                   since_rise > LONGEST_SHORT_HIGH);
    }
    saving->rose_at = is_high ? now : saving->rose_at;
}

Kit8Program *mz_saving_take(MzSaving *saving, Cycle now)
{
    if (saving->bodies == 0 ||
        !(saving->is_overdue || (saving->is_due && now > saving->rose_at + QUIET))) {
        return NULL;
    }
    const size_t size = body_size(saving);
    const size_t address = word_at(saving->header + MZ_LOAD_AT);
    const size_t fitting = earlier(size, ADDRESS_SPACE - address);
    Kit8Program *first = program_new();
    for (size_t i = 0; i < saving->bodies; i++) {
        Kit8Program *program = program_in_chain(first, i, NULL);
        mz_take_header(program, saving->header);
        put_word(program->header + MZ_SIZE_AT, (unsigned)fitting);
        program_put(program, address, saving->bytes + i * size, fitting, NULL);
    }
    saving->bodies_given = saving->bodies;
    saving->is_due = saving->is_overdue = false;
    if (!saving->expects_body) {
        forget_bodies(saving);
    }
    return first;
}

void mz_saving_fields(Fields *fields, MzSaving *saving)
{
    FIELD_PAST(fields, saving, rose_at);
    FIELD(fields, saving, ones);
    FIELD(fields, saving, zeros);
    FIELD(fields, saving, bits);
    FIELD(fields, saving, sum);
    FIELD(fields, saving, last_bytes);
    FIELD_UP_TO(fields, saving, part, MZ_BODY_PART);
    FIELD(fields, saving, has_made_part);
    FIELD(fields, saving, expects_body);
    FIELD(fields, saving, is_new_file);
    FIELD(fields, saving, is_due);
    FIELD(fields, saving, is_overdue);
    FIELD_UP_TO(fields, saving, bodies, PROGRAM_CHAIN_LIMIT);
    FIELD_UP_TO(fields, saving, bodies_given, saving->bodies);
    FIELD_BYTES(fields, saving, next_header);
    FIELD_BYTES(fields, saving, header);
    FIELD_BYTES(fields, saving, bytes);
    fields_require(fields, "bodies",
                   saving->part == MZ_BODY_PART
                       ? has_room_for_body(saving)
                       : saving->bodies * body_size(saving) <= sizeof saving->bytes);
}
