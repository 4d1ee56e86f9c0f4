/* The source behind a program file, for the tools that show or count its lines. */
#ifndef FILES_SOURCES_H
#define FILES_SOURCES_H

#include "base/path.h"
#include "core/machine_type.h"
#include "kit8/asm.h"

typedef struct ListingLine {
    int in_text; /* from 1 */
    int number;
} ListingLine;

/* All empty for a file that is no text. */
typedef struct ProgramSource {
    Kit8Assembly *assembly; /* either this */
    Kit8Buffer basic;       /* or these */
    ARRAY_OF(ListingLine) basic_lines;
} ProgramSource;

/* It reports nothing, as the program has been read before. Free it either way. */
bool program_source_read(const Kit8Host *host, const char *path, const Kit8Setup *setup,
                         ProgramSource *source, Kit8Error *error);
/* Fills in `basic_lines` from `basic`. */
void program_source_find_lines(ProgramSource *source, const Basic *basic);
void program_source_free(ProgramSource *source);

#endif
