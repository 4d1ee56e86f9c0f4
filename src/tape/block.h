/* Bytes as they have come off a tape, with what is known of each. */
#ifndef TAPE_BLOCK_H
#define TAPE_BLOCK_H

#include "tape/code.h"

typedef struct ByteRecord {
    uint32_t at;
    uint8_t sureness[8]; /* by the bit's number */
    bool is_lost;        /* some of its bits never came */
    bool is_shifted;     /* it lies between losses of unknown length */
    bool is_misfit;      /* it came clearly, but cannot be right */
} ByteRecord;

/* What has made up for damage. */
enum { BY_COPY = 1, BY_CHECKSUM = 2, BY_STRUCTURE = 4, BY_RECORDING = 8 };

enum { NO_ADDRESS = -1 };

typedef struct Block {
    size_t size;
    uint8_t *bytes;
    ByteRecord *records;
    size_t name_size;  /* bytes at its start that are only a name */
    size_t check_size; /* bytes at its end that are its checksum */
    int address;       /* of the first byte after the name */
    unsigned mends;
    size_t guessed;    /* bytes that were in doubt until the checksum spoke for them */
    const char *fault; /* what is wrong with it as a whole, or NULL */
} Block;

/* With every byte lost. */
Block block_new(size_t size);
void block_free(Block *block);
bool block_byte_is_sure(const Block *block, size_t index);
/* The bytes in doubt, but for its name; all of them if it has a fault. */
size_t block_count_doubts(const Block *block);
/* Sets a byte that is in doubt to what it must be, unless a sure bit says otherwise. */
void block_mend_byte(Block *block, size_t index, uint8_t value);

enum { COPY_LIMIT = 8 };

/* Bits that should all be the same. */
typedef struct Copies {
    Span spans[COPY_LIMIT];
    size_t count;
} Copies;

static inline void copies_add(Copies *copies, Span span)
{
    if (span.count > 0 && copies->count < COPY_LIMIT) {
        copies->spans[copies->count++] = span;
    }
}

#endif
