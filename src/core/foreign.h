/* Files that people bring and that kit8 can only name. */
#ifndef CORE_FOREIGN_H
#define CORE_FOREIGN_H

#include "base/base.h"

extern const char zx80_title[];

/* Whether the bytes are memory from 4000 on, as a ZX80 saves it. */
bool resembles_zx80_program(const uint8_t *bytes, size_t size);
/* What the file is and what to do with it, to follow "this is"; or NULL if it is none of these. */
const char *foreign_title(const char *path, const Kit8Buffer *file);

#endif
