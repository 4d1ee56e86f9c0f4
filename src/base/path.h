/* File names as text. Nothing here touches a file. */
#ifndef BASE_PATH_H
#define BASE_PATH_H

#include "base/base.h"

/* What follows the last slash. */
const char *path_name(const char *path);
/* With its dot, or "". */
const char *path_extension(const char *path);
/* The name with no extension. */
void path_stem(const char *path, char *stem, size_t size);
/* `relative` as seen from the folder that holds `file`. A backslash in it counts as a slash, unless
 * `file` is "" because no file has named it. The caller frees it. */
char *path_beside(const char *file, const char *relative);
/* With no `.` and no `FOLDER/..` in it. The caller frees it. */
char *path_plain(const char *path);

#endif
