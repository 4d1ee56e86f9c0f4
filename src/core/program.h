/* The inside of a Kit8Program. */
#ifndef CORE_PROGRAM_H
#define CORE_PROGRAM_H

#include "base/message.h"
#include "kit8/program.h"

enum {
    ADDRESS_SPACE = 0x10000,
    NO_ENTRY = -1,
    PROGRAM_HEADER_LIMIT = 128,
    PROGRAM_CHAIN_LIMIT = 256,
    PROGRAM_TAIL_LIMIT = 16384,
    PROGRAM_WARNING_LIMIT = 8,
};

/* Where a source has put the header that it writes itself. */
typedef struct OwnHeader {
    bool is_given;
    uint16_t address;
    int shift; /* from where the body was assembled to where the header says that it loads */
} OwnHeader;

/* It holds no pointer but `next`, so it may be copied whole. */
struct Kit8Program {
    uint8_t bytes[ADDRESS_SPACE];
    bool used[ADDRESS_SPACE];
    int entry;     /* NO_ENTRY means the lowest address */
    uint8_t fill;  /* for the gaps, in files that have none */
    char name[32]; /* UTF-8 */
    uint8_t
        header[PROGRAM_HEADER_LIMIT]; /* what came before it on tape, if the machine keeps that */
    size_t header_size;
    OwnHeader own_header;
    uint8_t tail[PROGRAM_TAIL_LIMIT]; /* what followed it in its file; it is never loaded */
    size_t tail_size;
    bool is_placed;    /* its reader has said where it goes, so it is no more than bytes */
    bool is_from_text; /* no machine has saved it, so it may be fitted to the one at hand */
    bool is_damaged;   /* a reader that fails sets this if what it has read is worth saving */
    Kit8Message warnings[PROGRAM_WARNING_LIMIT]; /* with no detail, so that they are plain data */
    size_t warning_count;
    Kit8Program *next; /* in the same file or on the same tape; freed with it */
};

Kit8Program *program_new(void);
/* The program to fill in when `count` have been read: `first`, or a new one after the last. NULL
 * past the limit. */
Kit8Program *program_in_chain(Kit8Program *first, size_t count, Kit8Error *error);
/* For a reader that has failed part of the way: drops a last program that has no bytes, and marks
 * the first as damaged if any is left. Returns false. */
bool program_keep_whole_ones(Kit8Program *first);
/* These add a warning. Past the limit, the last one says that there are more. */
void program_warn(Kit8Program *program, const char *format, ...) KIT8_PRINTF(2);
void program_add_warning(Kit8Program *program, const Kit8Message *warning);
void program_warn_of_failure(Kit8Program *program, const Kit8Error *failure);
/* Fails if the bytes would go past FFFF. */
bool program_put(Kit8Program *program, size_t address, const uint8_t *bytes, size_t size,
                 Kit8Error *error);
/* Moves the bytes, and the entry with them. Fails if they would go past FFFF. */
bool program_shift(Kit8Program *program, int distance, Kit8Error *error);
/* Adds all from the lowest address to the highest, gaps filled. Returns the lowest. */
uint16_t program_flatten(const Kit8Program *program, Kit8Buffer *bytes);

#endif
