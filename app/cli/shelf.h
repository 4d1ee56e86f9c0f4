/* All the programs in some files, archives and recordings, in one numbered row. */
#ifndef CLI_SHELF_H
#define CLI_SHELF_H

#include "kit8/kit8.h"

typedef struct ShelfFile {
    char *path;
    Kit8FileType type;
    bool is_member;     /* of an archive */
    size_t recording;   /* if it is one */
    Kit8Buffer details; /* of a saved state, as lines of `what: value` */
    char *failure;      /* why it cannot be read, or not to its end; or NULL */
    Kit8Status status;
    bool is_unrelated;   /* it lies in an archive, and may be for something else than kit8 */
    bool is_damaged;     /* only a part of its program could be saved */
    Kit8Buffer warnings; /* lines, until they are printed */
    size_t first_item;
    size_t item_count;
} ShelfFile;

typedef struct ShelfItem {
    size_t file;
    const Kit8MachineInfo *machine; /* or NULL */
    Kit8Program *program;           /* of a program file; NULL until shelf_load() */
    const Kit8Find *find;           /* of a recording */
    char name[32];
} ShelfItem;

/* Start from {0}, with the fields that are given. */
typedef struct Shelf {
    const Kit8Setup *setup; /* given: the machine that programs are to be for, or NULL */
    bool leaves_source;     /* given: source is not assembled */
    bool salvages;          /* given: a damaged program file gives what can be saved of it */
    ShelfFile *files;
    size_t file_count;
    ShelfItem *items;
    size_t item_count;
    Kit8Rescue *rescue;
    size_t recordings;
    size_t loaded; /* 1 more than the file that shelf_load() has read last, or 0 */
} Shelf;

/* An archive adds itself and then all that is in it. A failure is left with its file. */
void shelf_add(Shelf *shelf, const char *path);
/* Adds only the likeliest file of an archive, and says so if there are others. */
bool shelf_add_one(Shelf *shelf, const char *path, Kit8Error *error);
/* A recording that the caller gives to `rescue` as it is made. */
void shelf_add_live_recording(Shelf *shelf, const char *name);
/* After the last file; recordings may mend each other, so their programs come only now. It may be
 * called again when a live recording has more. */
void shelf_finish(Shelf *shelf);
void shelf_free(Shelf *shelf);
/* Fails with the first failure of a file that was named itself. */
bool shelf_check_files(const Shelf *shelf, Kit8Error *error);

const char *shelf_item_name(const ShelfItem *item);
bool shelf_is_whole(const ShelfItem *item);
bool shelf_is_damaged(const Shelf *shelf, const ShelfItem *item);
/* Prints the reader's warnings about a file, once. */
void shelf_print_warnings(ShelfFile *file);
/* A program takes 128 KB, so a large shelf keeps only the first few, and reads the others again.
 * This fills in `program`, unless the item is a find. It lasts until another file is loaded. */
bool shelf_load(Shelf *shelf, ShelfItem *item, Kit8Error *error);
/* The caller frees it. An item that is no find has it only once. */
Kit8Program *shelf_take(Shelf *shelf, ShelfItem *item, Kit8Error *error);
/* By its number or name, or with NULL the first whole one for the shelf's machine. */
ShelfItem *shelf_choose(const Shelf *shelf, const char *which, Kit8Error *error);
/* Whether `later` comes after `first` from the same file, and is a whole one for the same machine.
 */
bool shelf_follows(const ShelfItem *first, const ShelfItem *later);

#endif
