/* The lines of a script that comes through a pipe, in whatever encoding it was saved.
 *
 * A program may wait for each answer before it sends the next command, so no byte is asked for
 * beyond the end of a line. */
#ifndef TERMINAL_SCRIPT_LINES_H
#define TERMINAL_SCRIPT_LINES_H

#include "kit8/kit8.h"

enum { SCRIPT_LINE_LIMIT = 1 << 16 };

/* Start from {0}, with the first two fields. */
typedef struct ScriptLines {
    int (*next_byte)(void *context); /* returns -1 at the end */
    void *context;
    size_t width; /* of a character, in bytes; 0 until the first bytes have told it */
    bool is_big_endian;
    uint8_t ahead[4]; /* the bytes that told it */
    size_t ahead_count;
    size_t ahead_taken;
    bool follows_return;
    bool has_ended;
} ScriptLines;

/* Adds the next line to `line` as UTF-8, without its end. Returns false at the end of the script,
 * with KIT8_OK in `error`, or if the line is too long or is no text. */
bool script_next_line(ScriptLines *script, Kit8Buffer *line, Kit8Error *error);

#endif
