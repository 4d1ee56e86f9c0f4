/* The inside of a Kit8Contents. */
#ifndef FILES_CONTENTS_H
#define FILES_CONTENTS_H

#include "base/base.h"
#include "kit8/contents.h"

struct Kit8Item {
    const Kit8File *file;
    size_t index;
    const Kit8MachineInfo *machine;
    const Kit8Find *find; /* or NULL */
    Kit8Program *program; /* NULL for a find, or while it is not in memory */
    char name[32];
    size_t size;
};

struct Kit8File {
    char *path;
    Kit8FileType type;
    bool is_member;
    bool is_stream;
    bool is_damaged; /* only a part of its program could be saved */
    bool keeps_programs;
    size_t recording;
    Kit8Buffer details;
    Kit8Error *failure;
    ARRAY_OF(Kit8Message *) warnings;
    ARRAY_OF(Kit8Item) items;
};

struct Kit8Contents {
    Kit8Host host;
    Kit8Lister list;
    void *list_context;
    Kit8Setup own_setup;
    const Kit8Setup *setup; /* that, or NULL */
    unsigned flags;
    ARRAY_OF(Kit8File *) files;
    ARRAY_OF(Kit8Item *) items; /* once it is finished */
    Kit8Rescue *rescue;
    size_t recordings;
    size_t programs_kept;
    Kit8File *loaded; /* the one whose programs have been read again last, or NULL */
};

/* The programs of a file, read for the first time or again. */
Kit8Program *contents_read_programs(const Kit8Contents *contents, const Kit8File *file,
                                    const Kit8Host *host, Kit8Error *error);

/* The item's program, with the good ones for the same machine that follow it in its file. */
Kit8Program *contents_program_and_rest(Kit8Contents *contents, const Kit8Item *item,
                                       Kit8Error *error);

#endif
