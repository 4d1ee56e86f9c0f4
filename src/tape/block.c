#include "tape/block.h"

#include <stdlib.h>
#include <string.h>

Block block_new(size_t size)
{
    const Block block = {size, allocate(size + 1), allocate((size + 1) * sizeof(ByteRecord)),
                         .address = NO_ADDRESS};
    for (size_t i = 0; i < size; i++) {
        block.records[i].is_lost = true;
    }
    return block;
}

void block_free(Block *block)
{
    free(block->bytes);
    free(block->records);
    *block = (Block){0};
}

static unsigned sure_bits(const ByteRecord *record)
{
    unsigned mask = 0;
    for (int bit = 0; bit < 8; bit++) {
        mask |= (unsigned)(record->sureness[bit] >= SURE) << bit;
    }
    return mask;
}

bool block_byte_is_sure(const Block *block, size_t index)
{
    const ByteRecord *record = &block->records[index];
    return sure_bits(record) == 0xFF && !record->is_shifted && !record->is_misfit;
}

size_t block_count_doubts(const Block *block)
{
    size_t count = block->fault ? block->size + 1 : 0;
    for (size_t i = block->name_size; i < block->size; i++) {
        count += !block_byte_is_sure(block, i);
    }
    return count;
}

void block_mend_byte(Block *block, size_t index, uint8_t value)
{
    if (index >= block->size || block_byte_is_sure(block, index)) {
        return;
    }
    ByteRecord *record = &block->records[index];
    if (!record->is_shifted && ((block->bytes[index] ^ value) & sure_bits(record)) == 0) {
        block->bytes[index] = value;
        memset(record->sureness, SUREST, sizeof record->sureness);
        record->is_lost = false;
        block->mends |= BY_STRUCTURE;
    }
}
