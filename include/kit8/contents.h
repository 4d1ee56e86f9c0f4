/* What is in files, archives and recordings: all their programs, in one numbered row.
 *
 *     Kit8Contents *contents = kit8_contents_new(host, lister, NULL, 0);
 *     kit8_contents_add(contents, "games.zip");
 *     kit8_contents_finish(contents);
 *     for (size_t i = 0; (item = kit8_contents_item(contents, i)); i++) ...
 *
 * Files and items belong to the contents, and last until something is added or it is freed. */
#ifndef KIT8_CONTENTS_H
#define KIT8_CONTENTS_H

#include "kit8/message.h"
#include "kit8/rescue.h"

KIT8_BEGIN

/* Adds the path of each file in a folder or an archive, each ended by a zero byte, in the order of
 * their names. A folder may lie in an archive. The host must be able to read those paths. */
typedef bool (*Kit8Lister)(void *context, const char *path, Kit8Buffer *paths, Kit8Error *error);

typedef struct Kit8Contents Kit8Contents;
typedef struct Kit8File Kit8File;
typedef struct Kit8Item Kit8Item;

/* Add these up for kit8_contents_new(). */
typedef enum Kit8ContentsFlag {
    KIT8_CONTENTS_SKIP_SOURCE = 1, /* source is not assembled, and a saved state is described */
    KIT8_CONTENTS_SALVAGE = 2,     /* a damaged program file gives what can be saved of it */
} Kit8ContentsFlag;

/* `setup` is the machine that the programs are to be for, or NULL. It is copied, and so is `host`.
 * `list` gets the host's context, and may be NULL. The caller frees the result. */
Kit8Contents *kit8_contents_new(const Kit8Host *host, Kit8Lister list, const Kit8Setup *setup,
                                unsigned flags);
void kit8_contents_free(Kit8Contents *contents);

/* Adds a file. An archive adds itself and then all that is in it. A failure is left with its file.
 */
void kit8_contents_add(Kit8Contents *contents, const char *path);
/* The same, but of an archive it adds only the likeliest file, and warns if others are as likely.
 * It fails if there is none. */
bool kit8_contents_add_likeliest(Kit8Contents *contents, const char *path, Kit8Error *error);
/* Adds a file that can be read only once, such as a pipe. It is sound unless its name tells
 * otherwise. */
void kit8_contents_add_stream(Kit8Contents *contents, const char *path);
/* Adds a recording whose sound the caller gives to the rescue that this returns. */
Kit8Rescue *kit8_contents_add_live(Kit8Contents *contents, const char *name);
/* Call it after the last file. Recordings may mend each other, so their programs come only now. It
 * may be called again when a live recording has more. */
void kit8_contents_finish(Kit8Contents *contents);

/* Fails with the first failure of a file that was named itself. */
bool kit8_contents_check(const Kit8Contents *contents, Kit8Error *error);
/* The rescue that has read the recordings, or NULL if there are none. */
const Kit8Rescue *kit8_contents_rescue(const Kit8Contents *contents);

/* These count from 0, and return NULL after the last. */
const Kit8File *kit8_contents_file(const Kit8Contents *contents, size_t index);
const Kit8Item *kit8_contents_item(const Kit8Contents *contents, size_t index);
const Kit8Item *kit8_file_item(const Kit8File *file, size_t index);

/* By its name, or its number from 1; with NULL, the first whole program for the machine. */
const Kit8Item *kit8_contents_choose(const Kit8Contents *contents, const char *which,
                                     Kit8Error *error);
/* A copy of the item's program, with none after it. The caller frees it. Large contents keep only
 * their first few programs in memory, so this may read the file again, and fail. */
Kit8Program *kit8_contents_program(Kit8Contents *contents, const Kit8Item *item, Kit8Error *error);

const char *kit8_file_path(const Kit8File *file);
const Kit8FileType *kit8_file_type(const Kit8File *file);
/* Whether it lies in an archive that was added as a whole. */
bool kit8_file_is_member(const Kit8File *file);
/* Whether it lies in an archive and may be for something else than kit8, so that its failure is no
 * fault of the archive. */
bool kit8_file_may_be_unrelated(const Kit8File *file);
/* Why it could not be read, or not to its end; or NULL. */
const Kit8Error *kit8_file_failure(const Kit8File *file);
/* The warnings about it, counting from 0. NULL after the last. */
const Kit8Message *kit8_file_warning(const Kit8File *file, size_t index);
/* Lines of `what: value` about a saved state; else "". */
const char *kit8_file_details(const Kit8File *file);
/* Which of the rescue's recordings it is, if it is sound. */
size_t kit8_file_recording(const Kit8File *file);

/* Its place in the row, from 0. */
size_t kit8_item_index(const Kit8Item *item);
const Kit8File *kit8_item_file(const Kit8Item *item);
/* NULL if it suits any machine. */
const Kit8MachineInfo *kit8_item_machine(const Kit8Item *item);
/* NULL unless it is from a recording. */
const Kit8Find *kit8_item_find(const Kit8Item *item);
const char *kit8_item_name(const Kit8Item *item);
/* The number of its bytes. */
size_t kit8_item_size(const Kit8Item *item);
/* False for a fragment of a recording, which has no name or address. */
bool kit8_item_is_whole(const Kit8Item *item);
bool kit8_item_is_damaged(const Kit8Item *item);

KIT8_END

#endif
