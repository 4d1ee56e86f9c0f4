/* The ZX81's tape format. A bit is a burst of 4 or 9 pulses and a gap; a file is its name and its
 * image, with no checksum. */
#include <stdlib.h>

#include "core/pulses.h"
#include "machines/zx81/basic.h"

enum { TICKS_PER_US = TICKS_PER_SECOND / 1000000 };
enum { HALF_PULSE_US = 150, GAP_US = 1350, PAUSE_US = 500000, ZERO_PULSES = 4, ONE_PULSES = 9 };
enum {
    CLICK_US = 50,
    BURST_ENDS_US = 600,
    FILE_ENDS_US = 20000,
    FEWEST_PULSES = 3,
    MOST_FOR_ZERO = 6
};

static bool write_level(Kit8Tape *tape, TapeLevel level, uint64_t microseconds)
{
    return tape_extend(tape, level, tape->ticks + microseconds * TICKS_PER_US);
}

bool zx_encode_tape(const Kit8Program *program, Kit8Tape *tape, Kit8Error *error)
{
    Kit8Buffer bytes = {0};
    zx_add_name(program, &bytes);
    bool ok = zx_add_image(program, false, &bytes, error);
    write_level(tape, TAPE_SILENT, PAUSE_US);
    for (size_t bit = 0; ok && bit < 8 * bytes.size; bit++) {
        for (int pulse = bytes.data[bit / 8] << bit % 8 & 0x80 ? ONE_PULSES : ZERO_PULSES;
             pulse > 0; pulse--) {
            write_level(tape, TAPE_HIGH, HALF_PULSE_US);
            write_level(tape, TAPE_LOW, HALF_PULSE_US);
        }
        write_level(tape, TAPE_SILENT, GAP_US);
    }
    ok = ok && (write_level(tape, TAPE_SILENT, PAUSE_US) ||
                kit8_fail(error, KIT8_BAD_INPUT, "the programs do not fit on a tape of %d minutes",
                          KIT8_TAPE_SECONDS_LIMIT / 60));
    kit8_buffer_free(&bytes);
    return ok;
}

void zx_forget_bits(ZxBits *bits)
{
    bits->pulses = bits->bits = bits->name_size = 0;
}

bool zx_end_burst(ZxBits *bits)
{
    const uint32_t pulses = bits->pulses;
    bits->pulses = 0;
    if (pulses < FEWEST_PULSES) {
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

typedef struct Decoder {
    ZxBits bits;
    Kit8Program *first;
    size_t count;
    Kit8Error *error;
    bool has_failed;
} Decoder;

/* After `quiet` ticks with no pulse, which end at `time`. */
static void take_quiet(Decoder *decoder, uint64_t quiet, uint64_t time)
{
    ZxBits *bits = &decoder->bits;
    if (quiet > (uint64_t)BURST_ENDS_US * TICKS_PER_US && zx_end_burst(bits)) {
        Kit8Program *program = program_in_chain(decoder->first, decoder->count++, decoder->error);
        decoder->has_failed = !program || !zx_take_image(bits->bytes, bits->bits / 8,
                                                         bits->name_size, program, decoder->error);
        zx_forget_bits(bits);
    }
    if (quiet > (uint64_t)FILE_ENDS_US * TICKS_PER_US) {
        const size_t size = bits->bits / 8 - bits->name_size;
        if (bits->name_size > 0 && size >= ZX_PROGRAM - ZX_VERSN) {
            kit8_fail(decoder->error, KIT8_BAD_INPUT,
                      "a program breaks off at %.1f s, after %zu of its %zu bytes",
                      (double)(time - quiet) / TICKS_PER_SECOND, size,
                      zx_image_size(bits->bytes + bits->name_size, size));
            decoder->has_failed = true;
        }
        zx_forget_bits(bits);
    }
}

/* It counts edges of either kind, two to a pulse, so polarity does not matter. */
bool zx_decode_tape(const Kit8Tape *tape, Kit8Program *program, Kit8Error *error)
{
    Decoder *decoder = allocate(sizeof *decoder);
    decoder->first = program;
    decoder->error = error;
    uint64_t time = 0;
    uint64_t quiet = 0;
    uint32_t halves = 0;
    for (size_t i = 0; i <= tape->pulses.count && !decoder->has_failed; i++) {
        const bool is_end = i == tape->pulses.count;
        const uint32_t ticks = is_end ? TICKS_PER_SECOND : tape->pulses.items[i].ticks;
        time += ticks;
        /* After a steady level the signal lies off centre, and the first pulses run into one. */
        const bool is_onset =
            quiet > (uint64_t)FILE_ENDS_US * TICKS_PER_US && ticks < GAP_US * TICKS_PER_US;
        if (ticks > BURST_ENDS_US * TICKS_PER_US && !is_onset) {
            quiet += ticks;
            decoder->bits.pulses = halves / 2 + (halves > 0);
            take_quiet(decoder, quiet, time);
            halves = 0;
        } else if (ticks > CLICK_US * TICKS_PER_US) {
            quiet = 0;
            halves += is_onset ? ticks / (HALF_PULSE_US * TICKS_PER_US) | 1 : 1;
        }
    }
    const bool ok =
        !decoder->has_failed &&
        (decoder->count > 0 ||
         kit8_fail(error, KIT8_BAD_INPUT, "there is no ZX81 program in these %.1f s of tape",
                   kit8_tape_seconds(tape)));
    free(decoder);
    return ok;
}
