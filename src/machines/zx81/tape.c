/* The ZX81's tape format. A bit is a burst of 4 or 9 pulses and a gap; a file is its name and its
 * image, with no checksum. */
#include <stdlib.h>

#include "machines/zx81/basic.h"
#include "machines/zx81/tape_image.h"
#include "tape/splice.h"

enum { PULSE_US = 300, GAP_US = 1350, PAUSE_US = 500000, ZERO_PULSES = 4, ONE_PULSES = 9 };
enum { FEWEST_PULSES = 3, MOST_FOR_ZERO = 6 };
enum { SYSTEM_SIZE = ZX_PROGRAM - ZX_VERSN, FEWEST_BITS = 256 };

static bool encode(const Kit8Program *program, Kit8Tape *tape, Kit8Error *error)
{
    Kit8Buffer bytes = {0};
    zx_add_name(program, &bytes);
    const bool ok = zx_add_image(program, &bytes, error) && tape_add_silence(tape, PAUSE_US, error);
    tape_add_bytes(tape, &zx_tape.code, bytes.data, ok ? bytes.size : 0);
    kit8_buffer_free(&bytes);
    return ok && tape_add_silence(tape, PAUSE_US, error);
}

/* From the machine's own output */

void zx_forget_bits(ZxBits *bits)
{
    bits->pulses = bits->bits = bits->name_size = 0;
}

bool zx_end_burst(ZxBits *bits)
{
    const uint32_t pulses = bits->pulses;
    bits->pulses = 0;
    if (pulses < FEWEST_PULSES || bits->bits / 8 == sizeof bits->bytes) {
        return false;
    }
    uint8_t *byte = &bits->bytes[bits->bits / 8];
    *byte = (uint8_t)(*byte << 1 | (pulses > MOST_FOR_ZERO));
    const uint32_t size = ++bits->bits / 8;
    if (bits->bits % 8 != 0) {
        return false;
    }
    if (bits->name_size == 0 && (*byte & ZX_INVERSE)) {
        bits->name_size = size;
    }
    const size_t image = zx_image_size(bits->bytes + bits->name_size, size - bits->name_size);
    if (bits->name_size == 0 ? size >= ZX_NAME_LIMIT : image == 0 && size > bits->name_size + 16) {
        zx_forget_bits(bits);
    }
    return bits->name_size > 0 && size == bits->name_size + image && image > 0;
}

/* From a recording */

/* Where the image starts among a file's bits. */
typedef struct Start {
    size_t at;
    size_t size;   /* 0 if none is found */
    bool is_usual; /* its system variables leave no doubt */
    bool has_name; /* all that comes before it is one, but for a click or two */
} Start;

static bool ends_name(Span span, size_t end)
{
    bool is_name = end >= 8 && end % 8 <= 3 && span.bits[end - 8].value;
    for (size_t at = end % 8; is_name && at + 8 < end; at += 8) {
        is_name = zx_byte_at(span, at) < ZX_NO_GLYPH;
    }
    return is_name;
}

/* A program whose system variables are strange, or partly lost, is still told by its name and by
 * what is left of them, or by its length, which is that of the signal. */
static Start find_start(Span span)
{
    Start best = {0};
    int best_rating = 0;
    for (size_t at = 0; at <= (size_t)8 * (ZX_NAME_LIMIT + 3) && at < span.count; at++) {
        uint8_t image[SYSTEM_SIZE];
        size_t size = 0;
        for (;
             size < SYSTEM_SIZE && zx_is_unbroken(span, at + 8 * size - (size > 0), 8 + (size > 0));
             size++) {
            image[size] = zx_byte_at(span, at + 8 * size);
        }
        const int signs = zx_rate_image(image, size);
        const Start start = {at, zx_image_size(image, size), signs >= ZX_USUAL_IMAGE,
                             ends_name(span, at)};
        const bool has_length = span.count - at - 8 * start.size <= 16;
        const int rating = signs + 2 * start.has_name + 3 * has_length;
        if (start.size > 0 && rating > best_rating &&
            (start.is_usual || (start.has_name && rating >= 5))) {
            best = start;
            best_rating = rating;
        }
    }
    return best;
}

static size_t next_pause(Span span, size_t from)
{
    size_t end = from + 1;
    while (end < span.count && span_pause(span, end) < 0.01) {
        end++;
    }
    return end;
}

static Start find_start_after(Span span, size_t pause)
{
    return find_start(span_part(span, pause, next_pause(span, pause)));
}

/* After a pause the program goes on, unless another starts, or it has had time for all its bits. */
static size_t locate(Span span, Take *take)
{
    const double longest = code_length(&zx_tape.code, 1);
    size_t end = next_pause(span, 0);
    const Start start = find_start_after(span, 0);
    double missing = start.size ? (double)(start.at + 8 * start.size) : TAKE_BIT_LIMIT;
    for (size_t last = 0; end < span.count; last = end, end = next_pause(span, end)) {
        const double pause = span_pause(span, end);
        const Start next = find_start_after(span, end);
        missing -= (double)(end - last) + pause * LISTENING_RATE / longest / 1.5;
        if (missing <= 0 || pause > (start.size ? 20 : 4) || next.is_usual ||
            (next.size > 0 && pause > 0.4 && !start.size)) {
            break;
        }
    }
    if (start.size > 0 || end >= FEWEST_BITS) {
        copies_add(&take->parts[PART_BODY], span_part(span, 0, end));
    }
    return end;
}

/* Its first bits may be clicks. */
static void read_name(Span span, size_t end, Block *block)
{
    for (size_t i = 0; i < block->name_size; i++) {
        const size_t at = end - 8 * (block->name_size - i);
        block->bytes[i] = zx_byte_at(span, at) & ~ZX_INVERSE;
        block->records[i] = (ByteRecord){.at = span.bits[at].at};
        for (size_t bit = 0; bit < 8; bit++) {
            block->records[i].sureness[7 - bit] = span.bits[at + bit].sureness;
        }
    }
    if (block->name_size > 0) {
        block->bytes[block->name_size - 1] |= ZX_INVERSE;
    }
}

static Block read_named(Span span, Start start)
{
    enum { UNCHECKED = ZX_D_FILE - ZX_VERSN };
    const size_t name_size = earlier(start.at / 8, ZX_NAME_LIMIT);
    Block block = block_new(name_size + start.size);
    block.name_size = name_size;
    read_name(span, start.at, &block);
    zx_read_image(span_part(span, start.at, span.count), &block);
    /* With no name just before them, nothing shows that the first bytes are not the name's. */
    const bool is_parted =
        start.at < 8 || !span.bits[start.at - 8].value || follows_gap(&span.bits[start.at]);
    for (size_t i = 0; i < UNCHECKED && is_parted; i++) {
        block.records[name_size + i].is_shifted = true;
    }
    return block;
}

static void read_take(const Take *take, Block blocks[PART_COUNT])
{
    const TapeBits all = splice_all(&zx_tape.code, &take->parts[PART_BODY], true);
    const Span span = {all.items, all.count};
    const Start start = find_start(span);
    Block *block = &blocks[PART_BODY];
    *block = start.size > 0 ? read_named(span, start) : zx_read_headless(span);
    if (block->size > 0) {
        block->address = ZX_VERSN;
    } else {
        Layout layout = layout_new(&zx_tape.code, span);
        *block = block_new(earlier(span.count / 8, ADDRESS_SPACE));
        layout_fill(&layout, block, 0);
        layout_free(&layout);
        block->fault = "its start is lost, so not even where its bytes begin is known";
    }
    free(all.items);
}

static bool make_program(const Block blocks[PART_COUNT], Kit8Program *program)
{
    const Block *block = &blocks[PART_BODY];
    return block->address != NO_ADDRESS &&
           zx_take_image(block->bytes, block->size, block->name_size, program, NULL);
}

const TapeFormat zx_tape = {
    .code = {.mark_hz = 1e6 / PULSE_US,
             .mark_us = {ZERO_PULSES * PULSE_US, ONE_PULSES *PULSE_US},
             .space_us = {GAP_US, GAP_US},
             .space_varies = true,
             .start_bit = NO_BIT,
             .stop_bit = NO_BIT},
    .extension = ".p",
    .varying_size = SYSTEM_SIZE,
    .encode = encode,
    .locate = locate,
    .read = read_take,
    .make_program = make_program,
};
