/* The types of files, for their readers and writers. `setup` may always be NULL. */
#ifndef FILES_TYPES_H
#define FILES_TYPES_H

#include "core/machine_type.h"

enum { PROGRAM_FILE_LIMIT = 8 << 20 };

extern const FileFormat *const raw_format;

const Programming *programming_of(const Kit8Setup *setup);
bool has_deck(const Kit8Setup *setup);
/* By the extension. NULL unless it is a type of program file for that machine. */
const FileFormat *find_format(const char *path, const Kit8Setup *setup);
/* With the types to choose from. */
bool fail_type(const char *path, const Kit8Setup *setup, bool reading, Kit8Error *error);

/* All of the file, or the start of a recording, an archive or a state. */
bool read_to_identify(const Kit8Host *host, const char *path, Kit8Buffer *file, Kit8Error *error);
/* Returns its format, if it is a program file. */
const FileFormat *identify(const char *path, const Kit8Buffer *file, const Kit8Setup *setup,
                           Kit8FileType *type);

#endif
