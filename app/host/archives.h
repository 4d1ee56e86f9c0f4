/* Zip archives, as folders that can only be read: games.zip/maze.p is a file in games.zip. */
#ifndef HOST_ARCHIVES_H
#define HOST_ARCHIVES_H

#include "kit8/kit8.h"

enum { ARCHIVE_MEMBER_LIMIT = 10000 };

/* Adds the path of each file in it, each ended by a zero byte, in the order of their names. */
bool archive_list(const char *path, Kit8Buffer *paths, Kit8Error *error);

/* The length of the part of `path` that names a file, if more follows; else 0. */
size_t archive_in_path(const char *path);

/* A file in an archive, unpacked as it is read. */
typedef struct Member Member;

Member *member_open(const char *path, Kit8Error *error);
int64_t member_size(const Member *member);
/* Going back is slow, and is refused if it is done too often. */
bool member_seek(Member *member, int64_t position);
/* Returns how many it has read. */
size_t member_read(Member *member, void *bytes, size_t size);
/* Fails if any reading has. */
bool member_close(Member *member, Kit8Error *error);

#endif
