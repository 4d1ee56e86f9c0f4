/* The MZ-80K's tape format.
 *
 * A pulse is high and then low; a long one is a 1. A byte is a 1 and eight bits from the highest.
 * Header and body are each a leader, a mark, and two copies with their checksums. A data file has
 * one header and any number of bodies. As programs, and so in an .mzt, each of these bodies has a
 * copy of the header. */
#include <string.h>

#include "core/pulses.h"
#include "machines/mz80k/mz80k.h"
#include "tape/format.h"
#include "tape/framed.h"
#include "tape/splice.h"

enum { HEADER_LEADER = 22000, BODY_LEADER = 11000, HEADER_MARK = 40, BODY_MARK = 20, GAP = 256 };
enum { PAUSE_US = 500000, CHECKSUM_SIZE = 2, FRAME_BITS = 9 };

static unsigned count_ones(const uint8_t *bytes, size_t size)
{
    unsigned ones = 0;
    for (size_t i = 0; i < size; i++) {
        const unsigned pairs = bytes[i] - (bytes[i] >> 1 & 0x55U);
        const unsigned nibbles = (pairs & 0x33) + (pairs >> 2 & 0x33);
        ones += (nibbles + (nibbles >> 4)) & 0x0F;
    }
    return ones & 0xFFFF;
}

static void write_part(Kit8Tape *tape, size_t mark, const uint8_t *bytes, size_t size)
{
    const TapeCode *code = &mz_tape.code;
    const unsigned ones = count_ones(bytes, size);
    tape_add_bits(tape, code, 0, mark == HEADER_MARK ? HEADER_LEADER : BODY_LEADER);
    tape_add_bits(tape, code, 1, mark);
    tape_add_bits(tape, code, 0, mark);
    tape_add_bits(tape, code, 1, 1);
    for (size_t copy = 0; copy < 2; copy++) {
        tape_add_bits(tape, code, 0, copy * GAP);
        tape_add_bytes(tape, code, bytes, size);
        tape_add_bytes(tape, code, (const uint8_t[]){(uint8_t)(ones >> 8), (uint8_t)ones},
                       CHECKSUM_SIZE);
        tape_add_bits(tape, code, 1, 1);
    }
}

/* BASIC ends a data file with FF where the next record would start. */
static bool ends_data_file(const uint8_t *body, size_t size)
{
    enum { END_OF_RECORD = 0x0D, END_OF_FILE = 0xFF };
    for (size_t i = 0; i < size; i++) {
        if (body[i] == END_OF_FILE && (i == 0 || body[i - 1] == END_OF_RECORD)) {
            return true;
        }
    }
    return false;
}

/* Whether the next program is the next block of this one, whose header and body are in `file`. */
static bool is_continued(const Kit8Program *program, const Kit8Buffer *file)
{
    return program->next && file->data[MZ_TYPE_AT] == MZ_BASIC_DATA &&
           file->size > MZ_HEADER_SIZE &&
           memcmp(program->next->header, file->data, MZ_HEADER_SIZE) == 0 &&
           !ends_data_file(file->data + MZ_HEADER_SIZE, file->size - MZ_HEADER_SIZE);
}

/* Only the last block of a file gets a pause. So a tape that does not end in one has the header. */
static bool encode(const Kit8Program *program, Kit8Tape *tape, Kit8Error *error)
{
    Kit8Buffer file = {0};
    const bool ok = mz_add_file(program, &file, error);
    const bool has_header =
        tape->pulses.count > 0 && tape->pulses.items[tape->pulses.count - 1].level != TAPE_SILENT;
    const bool goes_on = ok && is_continued(program, &file);
    if (ok && !has_header) {
        write_part(tape, HEADER_MARK, file.data, MZ_HEADER_SIZE);
    }
    if (ok && file.size > MZ_HEADER_SIZE) {
        write_part(tape, BODY_MARK, file.data + MZ_HEADER_SIZE, file.size - MZ_HEADER_SIZE);
    }
    kit8_buffer_free(&file);
    return ok && (goes_on || tape_add_silence(tape, PAUSE_US, error));
}

/* No byte has more than eight zeros, so longer rows of them part the marks and the copies. */
typedef struct Section {
    size_t first;
    size_t end;
    size_t ones;
} Section;

/* The next that is more than a blip in a leader. After the last it is empty. */
static Section next_section(Span span, size_t from)
{
    enum { PARTING_ZEROS = 15, SHORTEST = 12 };
    Section section = {span.count, span.count, 0};
    size_t zeros = 0;
    for (size_t at = from; at < span.count; at++) {
        const bool has_pause = at > from && span_pause(span, at) > 5;
        if (section.ones > 0 && (zeros >= PARTING_ZEROS || has_pause)) {
            if (section.end - section.first >= SHORTEST) {
                return section;
            }
            section.ones = 0;
        }
        if (span.bits[at].value) {
            section.first = section.ones++ == 0 ? at : section.first;
            section.end = at + 1;
            zeros = 0;
        } else { /* what a slip makes of a start bit must not part a row of zero bytes */
            zeros = span.bits[at].sureness < SURE / 3 && zeros >= 7 && zeros < PARTING_ZEROS
                        ? zeros - 7
                        : zeros + 1;
        }
    }
    return section.ones > 0 ? section : (Section){span.count, span.count, 0};
}

static bool is_mark(Section section)
{
    const size_t length = section.end - section.first;
    return length > 0 && length <= HEADER_MARK + 6 && 6 * section.ones >= 5 * length;
}

static double seconds_between(Span span, Section before, Section after)
{
    return (double)(span.bits[after.first].at - bit_end(&span.bits[before.end - 1])) /
           LISTENING_RATE;
}

typedef struct Part {
    Copies copies;
    size_t mark; /* its length, or 0 if it is lost */
    size_t end;
} Part;

/* The mark's last 1 comes before the first copy. */
static Part next_part(Span span, size_t from)
{
    Section section = next_section(span, from);
    Part part = {.end = section.end};
    if (is_mark(section)) {
        const Section copy = next_section(span, section.end);
        if (copy.ones == 0 || is_mark(copy) || seconds_between(span, section, copy) > 1.5) {
            return part;
        }
        const bool is_whole =
            seconds_between(span, section, copy) < 0.05 && !follows_gap(&span.bits[copy.first]);
        part.mark = later(section.end - section.first, is_whole ? copy.first - section.end : 0);
        section = copy;
        section.first += is_whole;
    }
    while (section.ones > 0 && !is_mark(section)) {
        copies_add(&part.copies, span_part(span, section.first, section.end));
        part.end = section.end;
        const Section next = next_section(span, section.end);
        if (next.ones == 0 || seconds_between(span, section, next) >
                                  (next.first - section.end > GAP + 32 ? 0.3 : 1.5)) {
            break;
        }
        section = next;
    }
    return part;
}

static unsigned residue_of(const uint8_t *bytes, size_t size, unsigned expected)
{
    (void)expected;
    if (size < CHECKSUM_SIZE) {
        return 1;
    }
    size -= CHECKSUM_SIZE;
    return (count_ones(bytes, size) - (unsigned)(bytes[size] << 8 | bytes[size + 1])) & 0xFFFF;
}

static Block read_part(const Copies *copies, size_t size)
{
    Block block = framed_read(&mz_tape.code, copies, size ? size + CHECKSUM_SIZE : 0,
                              (Checksum){residue_of, 0});
    block.check_size = earlier(block.size, CHECKSUM_SIZE);
    return block;
}

static size_t size_in(const Block *header)
{
    return header->size > 0 && block_byte_is_sure(header, MZ_SIZE_AT) &&
                   block_byte_is_sure(header, MZ_SIZE_AT + 1)
               ? word_at(header->bytes + MZ_SIZE_AT)
               : SIZE_MAX;
}

/* Whatever follows a copy of so many bits is no part of it, such as the data for a turbo loader. A
 * few bits may have slipped in. */
static Span trimmed(Span copy, size_t bits)
{
    size_t end = earlier(copy.count, bits + 1);
    while (end < earlier(copy.count, bits + GAP / 2) && !follows_gap(&copy.bits[end])) {
        end++;
    }
    return span_part(copy, 0, end);
}

/* Quick tapes have one copy only, and what comes soon after it may be something else. */
static bool is_other_data(Span first, Span second, size_t bits)
{
    if (first.count < bits || second.count == 0 ||
        (second.count >= bits && second.count <= bits + 1)) {
        return false;
    }
    return 4 * splice_compare(&mz_tape.code, first, second).agreeing < second.count;
}

/* Makes two copies of the pieces. Noise may have parted one, and a drop-out may have taken the
 * zeros between them; then the second starts after the gap that lies nearest to the middle. */
static Copies sort_copies(const Copies *pieces, size_t size)
{
    const TapeBit *first = pieces->spans[0].bits;
    const Span last = pieces->spans[pieces->count - 1];
    const Span all = {first, (size_t)(last.bits - first) + last.count};
    const size_t bits = size == SIZE_MAX ? all.count : (size + CHECKSUM_SIZE) * FRAME_BITS;
    const double middle = (first->at + (double)bit_end(&all.bits[all.count - 1])) / 2;
    const double gap = GAP * code_length(&mz_tape.code, 0) / 2;
    size_t end = all.count;
    size_t start = all.count;
    double nearest = 1e18;
    for (size_t at = 1, piece = 1; at < all.count; at++) {
        const bool is_parted = piece < pieces->count && pieces->spans[piece].bits == all.bits + at;
        const Span before = pieces->spans[piece - 1];
        const size_t until = is_parted ? (size_t)(before.bits - first) + before.count : at;
        const double from = bit_end(&all.bits[until - 1]);
        const double off = from > middle ? from - middle : middle - all.bits[at].at;
        const double rank = is_parted && at - until > GAP / 4 ? off - 1e12 : off;
        piece += is_parted;
        if ((is_parted || all.count > bits + FRAME_BITS) &&
            all.bits[at].at - from > (is_parted ? gap / 4 : gap) && rank < nearest) {
            nearest = rank;
            end = until;
            start = at;
        }
    }
    Copies copies = {0};
    const Span second = trimmed(span_part(all, start, all.count), bits);
    copies_add(&copies, trimmed(span_part(all, 0, end), bits));
    if (!is_other_data(copies.spans[0], second, bits)) {
        copies_add(&copies, second);
    }
    return copies;
}

/* Other machines' tones, and noise, give no rows of varied bytes. */
static bool holds_bytes(const Part *part)
{
    for (size_t i = 0; i < part->copies.count; i++) {
        const Span span = part->copies.spans[i];
        size_t zeros = 0;
        for (size_t at = 0; at < span.count; at++) {
            zeros += !span.bits[at].value;
        }
        if (10 * zeros > span.count &&
            framed_longest_run(&mz_tape.code, span) >= (part->mark ? 3 : 40)) {
            return true;
        }
    }
    return false;
}

static bool is_header(const Part *part)
{
    const size_t count = part->copies.spans[0].count;
    const size_t bits = (size_t)(MZ_HEADER_SIZE + CHECKSUM_SIZE) * FRAME_BITS;
    return part->mark ? part->mark > (HEADER_MARK + BODY_MARK) / 2
                      : count > bits * 3 / 4 && count < bits + 20;
}

static bool is_data_file(const Block *header)
{
    return header->size > 0 && header->bytes[MZ_TYPE_AT] == MZ_BASIC_DATA &&
           size_in(header) != SIZE_MAX && size_in(header) > 0;
}

/* Whether a body may belong to what ended before bit `end`. The motor stands between the blocks of
 * a data file, so only a leader parts them. After a pause with room for two leaders a block may
 * have been lost, and what follows must not pass for it. */
static bool comes_in_time(Span span, size_t end, const Part *body, bool is_data)
{
    const Span copy = body->copies.spans[0];
    const double pause = (double)(copy.bits->at - span.bits[end - 1].at) / LISTENING_RATE;
    return pause <= 20 && (!is_data || pause * span_speed(copy, &mz_tape.code) <= 12.5);
}

static size_t locate(Span span, Take *take)
{
    const Part first = next_part(span, 0);
    if (first.copies.count == 0 || !holds_bytes(&first)) {
        return first.end;
    }
    if (!is_header(&first)) {
        take->parts[PART_BODY] = sort_copies(&first.copies, SIZE_MAX);
        return first.end;
    }
    take->parts[PART_HEADER] = sort_copies(&first.copies, MZ_HEADER_SIZE);
    Block header = read_part(&take->parts[PART_HEADER], MZ_HEADER_SIZE);
    const size_t size = size_in(&header);
    const bool is_data = is_data_file(&header);
    block_free(&header);
    for (Part body = first; size > 0 && body.end < span.count;) {
        body = next_part(span, body.end);
        if (body.copies.count > 0 && holds_bytes(&body)) {
            if (!comes_in_time(span, first.end, &body, is_data) ||
                (body.mark && is_header(&body))) {
                break;
            }
            take->parts[PART_BODY] = sort_copies(&body.copies, size);
            return body.end;
        }
    }
    return first.end;
}

static bool expects_body(const Block blocks[PART_COUNT])
{
    const Block *body = &blocks[PART_BODY];
    return is_data_file(&blocks[PART_HEADER]) &&
           !ends_data_file(body->bytes, body->size - body->check_size);
}

static bool locate_next_body(Span span, Take *take, size_t *end)
{
    Block header = read_part(&take->parts[PART_HEADER], MZ_HEADER_SIZE);
    const bool is_data = is_data_file(&header);
    const size_t size = size_in(&header);
    block_free(&header);
    if (!is_data || take->parts[PART_BODY].count == 0) {
        return false;
    }
    Part body = {.end = *end};
    do {
        body = next_part(span, body.end);
    } while (body.end < span.count && !holds_bytes(&body));
    if (!holds_bytes(&body) || !body.mark || is_header(&body)) {
        return false;
    }
    const Copies copies = sort_copies(&body.copies, size);
    const bool is_longer = copies.spans[0].count > (size + CHECKSUM_SIZE) * FRAME_BITS + GAP / 4;
    if (is_longer || !comes_in_time(span, *end, &body, true)) {
        return false;
    }
    take->parts[PART_BODY] = copies;
    *end = body.end;
    return true;
}

static void read_take(const Take *take, Block blocks[PART_COUNT])
{
    Block *header = &blocks[PART_HEADER];
    Block *body = &blocks[PART_BODY];
    if (take->parts[PART_HEADER].count > 0) {
        *header = read_part(&take->parts[PART_HEADER], MZ_HEADER_SIZE);
    }
    const size_t size = size_in(header);
    if (size > 0) {
        *body = read_part(&take->parts[PART_BODY], size == SIZE_MAX ? 0 : size);
    }
    if (header->size > 0) {
        body->address = word_at(header->bytes + MZ_LOAD_AT);
    } else {
        body->fault = "it has no header, and so no name or address";
    }
}

static bool make_program(const Block blocks[PART_COUNT], Kit8Program *program)
{
    const Block *body = &blocks[PART_BODY];
    const size_t size = body->size - body->check_size;
    if (blocks[PART_HEADER].size == 0) {
        return false;
    }
    mz_take_header(program, blocks[PART_HEADER].bytes);
    put_word(program->header + MZ_SIZE_AT, (unsigned)size);
    return program_put(program, (size_t)body->address, body->bytes, size, NULL);
}

const TapeFormat mz_tape = {
    .code = {.mark_us = {240, 470}, .space_us = {277, 494}, .start_bit = 1, .stop_bit = NO_BIT},
    .extension = ".mzf",
    .encode = encode,
    .locate = locate,
    .read = read_take,
    .make_program = make_program,
    .series_extension = ".mzt",
    .expects_body = expects_body,
    .locate_next_body = locate_next_body,
};
