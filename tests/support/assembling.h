/* Assembling from a string. */
#ifndef TESTS_ASSEMBLING_H
#define TESTS_ASSEMBLING_H

#include "support/support.h"

/* `target` is a machine or a CPU. The source is the file main.asm. NULL after errors. */
Kit8Assembly *assemble_for(const char *target, const char *source);
/* All the bytes from the lowest address to the highest. Good until the next call. */
const Kit8Buffer *bytes_for(const char *target, const char *source);
/* The messages of a source that must fail. */
const char *errors_for(const char *target, const char *source);
/* Disassembles the bytes, assembles that, and compares. */
void assert_round_trip(const char *target, const uint8_t *bytes, size_t size, int origin);

#define assert_assembles(target, source, hex)                                                      \
    do {                                                                                           \
        const Kit8Buffer *made = bytes_for(target, source);                                        \
        assert_bytes(made->data, made->size, hex);                                                 \
    } while (0)

#endif
