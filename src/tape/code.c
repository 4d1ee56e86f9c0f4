#include "tape/code.h"

#include <math.h>

#include "base/message.h"
#include "core/pulses.h"

double span_slowness(Span span, const TapeCode *code)
{
    const double lengths[2] = {code_length(code, 0), code_length(code, 1)};
    double taken = 1e-9;
    double wanted = 1e-9;
    for (size_t i = 0; i < span.count; i++) {
        taken += span.bits[i].length;
        wanted += lengths[span.bits[i].value];
    }
    return taken / wanted;
}

double span_speed(Span span, const TapeCode *code)
{
    double taken = 0;
    double zeros = 0;
    for (size_t i = 0; i < span.count && code_is_level(code); i++) {
        taken += span.bits[i].value ? 0 : span.bits[i].length;
        zeros += !span.bits[i].value;
    }
    return taken > 0 ? zeros * code_length(code, 0) / taken : 1 / span_slowness(span, code);
}

int code_frame_bit(const TapeCode *code, uint8_t byte, size_t index)
{
    if (code->start_bit != NO_BIT && index-- == 0) {
        return code->start_bit;
    }
    return index == 8 ? code->stop_bit : byte >> (code->is_lowest_first ? index : 7 - index) & 1;
}

static bool add_level(Kit8Tape *tape, TapeLevel level, double microseconds)
{
    return tape_extend(tape, level,
                       tape->ticks + (uint64_t)(microseconds * TICKS_PER_SECOND / 1e6 + 0.5));
}

void tape_add_tone(Kit8Tape *tape, double hz, double microseconds)
{
    for (long periods = lround(hz * microseconds / 1e6); periods > 0; periods--) {
        add_level(tape, TAPE_HIGH, 0.5e6 / hz);
        add_level(tape, TAPE_LOW, 0.5e6 / hz);
    }
}

void tape_add_bits(Kit8Tape *tape, const TapeCode *code, int value, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (code_is_level(code)) {
            add_level(tape, TAPE_HIGH, code->mark_us[value]);
        } else {
            tape_add_tone(tape, code->mark_hz, code->mark_us[value]);
        }
        if (code->space_hz == 0) {
            add_level(tape, code_is_level(code) ? TAPE_LOW : TAPE_SILENT, code->space_us[value]);
        } else {
            tape_add_tone(tape, code->space_hz, code->space_us[value]);
        }
    }
}

void tape_add_bytes(Kit8Tape *tape, const TapeCode *code, const uint8_t *bytes, size_t size)
{
    const size_t frame = code_frame_size(code);
    for (size_t bit = 0; bit < frame * size; bit++) {
        tape_add_bits(tape, code, code_frame_bit(code, bytes[bit / frame], bit % frame), 1);
    }
}

bool tape_add_silence(Kit8Tape *tape, double microseconds, Kit8Error *error)
{
    return add_level(tape, TAPE_SILENT, microseconds) ||
           kit8_fail(error, KIT8_BAD_INPUT,
                     MESSAGE("tape-is-full", "that does not fit on a tape of %d minutes"),
                     KIT8_TAPE_SECONDS_LIMIT / 60);
}
