/* Reads blocks whose bytes have start bits, from all their copies, with the help of a checksum. */
#ifndef TAPE_FRAMED_H
#define TAPE_FRAMED_H

#include "tape/block.h"

typedef struct Checksum {
    /* 0 if the bytes are right. Its low byte must change by the same amount whenever a given bit
     * does. NULL if there is no checksum. */
    unsigned (*residue)(const uint8_t *bytes, size_t size, unsigned expected);
    unsigned expected;
} Checksum;

/* A `size` of 0 is as many bytes as there are, up to 64 KB and a checksum. */
Block framed_read(const TapeCode *code, const Copies *copies, size_t size, Checksum checksum);
/* The most good frames that follow each other. */
size_t framed_longest_run(const TapeCode *code, Span span);

/* The end of a tone, with a pause after it, can pass for a start bit. Returns 1 if the frames say
 * that the first bit is that, or else 0. */
size_t framed_false_start(const TapeCode *code, Span span);

#endif
