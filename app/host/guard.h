/* The guard that keeps a command from replacing a file that it reads.
 *
 * The disk host notes each file that it opens, and asks the guard before it writes one. The guard
 * also locks the files in which add-ons keep their memory. All of it may be called from any thread.
 */
#ifndef HOST_GUARD_H
#define HOST_GUARD_H

#include "kit8/kit8.h"

/* Notes a file that the command reads. For a file in an archive, that is the archive. */
void guard_note_input(const char *path);
/* Notes a file that the command has written. It may replace that again, also after reading it. */
void guard_note_output(const char *path);

/* Whether the command has read this file, and did not write it itself. */
bool guard_is_input(const char *path);
/* Fails if it is an input, or the file of an add-on's memory. */
bool guard_check(const char *path, Kit8Error *error);

/* Starts a part of the command that is guarded by itself, in this thread. One scenario may then
 * write what another reads, while the command's own inputs stay guarded against all of them. */
void guard_begin_part(void);
void guard_end_part(void);

/* Takes a file for an add-on's memory, which need not exist yet, until guard_forget(). Fails if
 * another kit8 has it, or if the command reads it for something else. */
bool guard_keep(const char *path, Kit8Error *error);
bool guard_is_kept(const char *path);
/* Renames `temporary`, which is open as `descriptor`, to the kept file at `path`, whose lock moves
 * to the new file. */
bool guard_replace_kept(const char *path, const char *temporary, int descriptor, Kit8Error *error);

/* Forgets all files, and gives up the locks. */
void guard_forget(void);

/* The whole path of a file that need not exist, with links followed. The caller frees it. */
char *guard_whole_path(const char *path);

#endif
