/* Which of several files, such as those in an archive, the user wants to start. */
#ifndef FILES_LIKELIEST_H
#define FILES_LIKELIEST_H

#include "base/base.h"
#include "kit8/contents.h"

typedef ARRAY_OF(const char *) Paths;

/* Adds each path of a lister's answer. They point into it. */
void paths_split(const Kit8Buffer *listed, Paths *paths);

/* Lists the archive, or fails if there is no lister. */
bool list_archive(Kit8Lister list, void *context, const char *path, Kit8Buffer *listed,
                  Kit8Error *error);

/* Keeps only the likeliest, all of equal rank and in their order, which may be none. A file that
 * one of the sources includes is no program. `setup` may be NULL. */
void paths_keep_likeliest(Paths *paths, const Kit8Host *host, const Kit8Setup *setup);

/* Fails with the message that there is none in `path`. */
bool fail_no_program(const char *path, const Kit8Setup *setup, Kit8Error *error);

#endif
