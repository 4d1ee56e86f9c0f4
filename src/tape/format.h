/* What a machine with a deck says about its tapes. */
#ifndef TAPE_FORMAT_H
#define TAPE_FORMAT_H

#include "core/program.h"
#include "tape/block.h"

/* A program on tape is a header and a body. One with no header of its own has only the body. */
enum { PART_HEADER, PART_BODY, PART_COUNT };

/* No program has more bits, with all its copies. */
enum { TAKE_BIT_LIMIT = 1250000 };

/* The bits of one program. A part that was lost has no copies. */
typedef struct Take {
    Copies parts[PART_COUNT];
} Take;

typedef struct TapeFormat {
    TapeCode code;
    const char *extension; /* of the files that its programs are kept in */
    /* So many bytes after the name may differ between two savings of one program. 0 if it has a
     * checksum to tell by. */
    size_t varying_size;

    /* Adds one program to the tape. */
    bool (*encode)(const Kit8Program *program, Kit8Tape *tape, Kit8Error *error);
    /* Returns how many of the bits, at least one, belong to the first program among them, or else
     * to none. In the second case it leaves the take empty. */
    size_t (*locate)(Span bits, Take *take);
    /* The blocks start empty. */
    void (*read)(const Take *take, Block blocks[PART_COUNT]);
    /* From the blocks' bytes. False if they are too few for a program. */
    bool (*make_program)(const Block blocks[PART_COUNT], Kit8Program *program);

    /* The rest is NULL, unless a header may have several bodies. */
    const char *series_extension;
    /* Whether a further body is to be expected after these blocks. */
    bool (*expects_body)(const Block blocks[PART_COUNT]);
    /* If a further body follows from bit `*end` on, it replaces the take's body with that and moves
     * `*end` past it. */
    bool (*locate_next_body)(Span bits, Take *take, size_t *end);
} TapeFormat;

#endif
