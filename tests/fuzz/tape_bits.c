/* What follows the signal stage: bits, with their gaps and sureness, are cut into programs, read,
 * and mended by each other. A byte of the input is eight bits, unless it is one of the escapes. */
#include <stdlib.h>

#include "core/machine_type.h"
#include "fuzzing.h"
#include "tape/series.h"

enum { GAP = 0xF1, WEAK, ROW, SLIP, FRAMED, FIND_LIMIT = 8 };

static void add_bits(TapeBits *bits, const TapeCode *code, uint32_t *time, int value, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const TapeBit bit = {*time, (uint16_t)code_length(code, value), (uint8_t)value, SUREST};
        ARRAY_ADD(*bits, bit);
        *time += bit.length;
    }
}

static TapeBits bits_of(Input input, const TapeCode *code)
{
    TapeBits bits = {0};
    uint32_t time = 1;
    while (input.size > 0) {
        const size_t byte = take_choice(&input, 256);
        const size_t amount = byte >= GAP && byte <= FRAMED ? take_choice(&input, 256) : 0;
        time += byte == GAP ? (uint32_t)(2 * amount * amount) : 0;
        if (byte == WEAK && bits.count > 0) {
            bits.items[bits.count - 1].sureness = (uint8_t)(amount % SUREST);
        }
        add_bits(&bits, code, &time, (int)(amount & 1), byte == ROW ? amount : byte == SLIP);
        for (size_t i = 0; i < code_frame_size(code) && (byte < GAP || byte >= FRAMED); i++) {
            add_bits(&bits, code, &time,
                     code_frame_bit(code, (uint8_t)(byte == FRAMED ? amount : byte), i), 1);
        }
    }
    return bits;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Input input = {data, size};
    const Kit8MachineInfo *machine = take_setup(&input).machine;
    const TapeFormat *format = machine_type_of(machine)->programming->tape;
    const TapeBits bits = format ? bits_of(input, &format->code) : (TapeBits){0};
    Find *finds[FIND_LIMIT];
    size_t count = 0;
    for (size_t used = 0; used < bits.count && count < FIND_LIMIT;) {
        Take take = {0};
        const Span rest = {bits.items + used, bits.count - used};
        size_t taken = later(1, format->locate(rest, &take));
        if (take.parts[PART_HEADER].count + take.parts[PART_BODY].count > 0) {
            finds[count++] = series_read(machine, format, rest, take, &taken);
        }
        used += taken;
    }
    for (size_t i = 0; i < count; i++) {
        if (find_count_bits(finds[i]) > 0) {
            series_mend(finds[i], finds, count);
        }
        kit8_check_find(&finds[i]->shown, NULL);
        kit8_program_free(kit8_find_program(&finds[i]->shown));
    }
    for (size_t i = 0; i < count; i++) {
        find_free(finds[i]);
    }
    free(bits.items);
    return 0;
}
