/* Writing a file whole or not at all: it has a temporary name until it is complete. */
#ifndef HOST_NEW_FILE_H
#define HOST_NEW_FILE_H

#include "kit8/kit8.h"

typedef struct NewFile {
    int descriptor;
    char *path;
    char *target;    /* `path`, with links followed */
    char *temporary; /* NULL for a device or pipe, which is written directly */
    int failure;     /* errno of the first write that failed, or 0 */
} NewFile;

/* Fails if the guard protects the file at `path`. */
bool new_file_open(NewFile *file, const char *path, Kit8Error *error);
/* Returns whether all was written. A failure also shows when the file is closed. */
bool new_file_write(NewFile *file, const void *bytes, size_t size);
/* Gives it its name, or with `keep` false removes it. Returns whether it was kept. */
bool new_file_close(NewFile *file, bool keep, Kit8Error *error);

/* All three in one. It may replace the file of an add-on's memory, and a saved state may replace
 * the state that it goes on from. */
bool file_write(const char *path, const void *bytes, size_t size, Kit8Error *error);

/* Fails now if `path` should not or could not be written later with this kind of output. */
bool file_check_output(const char *path, Kit8OutputKind kind, Kit8Error *error);

#endif
