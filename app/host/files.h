/* The library's files, on disk. A file is written whole or not at all. */
#ifndef HOST_FILES_H
#define HOST_FILES_H

#include "kit8/kit8.h"

/* Reports go to standard error. Both read what is in zip archives too. */
extern const Kit8Host disk_host;
/* This one shows a progress bar while it reads a recording. */
extern const Kit8Host terminal_host;

bool file_write(const char *path, const void *bytes, size_t size, Kit8Error *error);
/* Whether both names lead to one file. */
bool file_is_same(const char *a, const char *b);
/* The first of PREFIX-1.EXTENSION, PREFIX-2.EXTENSION ... that does not exist. */
void file_unused_name(const char *prefix, const char *extension, char *name, size_t size);

enum { FILE_STEM_SIZE = 40 };

/* Only letters and digits stay, so a name from a tape cannot lead to another folder. It may be "".
 */
void file_stem_for(const char *name, char stem[static FILE_STEM_SIZE]);
/* With those above it. */
bool file_make_folder(const char *path, Kit8Error *error);

/* A file being written under a temporary name. */
typedef struct NewFile {
    int descriptor;
    char *path;
    char *target;    /* `path`, with links followed */
    char *temporary; /* NULL for a device or pipe, which is written directly */
} NewFile;

bool new_file_open(NewFile *file, const char *path, Kit8Error *error);
/* Gives it its name, or with `keep` false removes it. Returns whether it was kept. */
bool new_file_close(NewFile *file, bool keep, Kit8Error *error);

/* Fails now if `path` could not be written later. */
bool file_check_writable(const char *path, Kit8Error *error);

#endif
