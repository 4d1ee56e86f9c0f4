/* The library's files, on disk. */
#ifndef HOST_FILES_H
#define HOST_FILES_H

#include "host/new_file.h"

/* Reports go to standard error. Both read what is in zip archives too. */
extern const Kit8Host disk_host;
/* This one shows a progress bar while it reads a recording. */
extern const Kit8Host terminal_host;

/* This one only looks at regular files, and they do not count as inputs of the command. */
extern const Kit8Host probing_host;

/* Fails with errno's reason, as in "game.p: cannot read it: Permission denied". */
bool file_fail(const char *path, const char *action, Kit8Error *error);
/* The path of the file that is meant by one that does not exist: the only one whose name and
 * folders differ from it in letter case alone. NULL if there is none. The caller frees it. */
char *file_in_other_case(const char *path);
/* Whether both names lead to one file, which need not exist yet. A device is not a file. */
bool file_is_same(const char *a, const char *b);
/* Whether the file has just the bytes that writing this program would give it. Never for sound. */
bool file_holds_program(const char *path, const Kit8Program *program, const Kit8Setup *setup);
/* The first of PREFIX-1.EXTENSION, PREFIX-2.EXTENSION ... that does not exist. */
void file_unused_name(const char *prefix, const char *extension, char *name, size_t size);

/* A Kit8Lister. For a folder in an archive it lists the whole archive. */
bool file_list(void *context, const char *path, Kit8Buffer *paths, Kit8Error *error);
/* Whether it can be read only once. */
bool file_is_pipe(const char *path);
/* Whether it is a regular file, and not empty. */
bool file_has_content(const char *path);
/* Whether it is a folder, or is meant as one because it ends in a slash. */
bool file_is_folder(const char *path);
/* With those above it. */
bool file_make_folder(const char *path, Kit8Error *error);

#endif
