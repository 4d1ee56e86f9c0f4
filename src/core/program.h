/* The inside of a Kit8Program. */
#ifndef CORE_PROGRAM_H
#define CORE_PROGRAM_H

#include "base/base.h"
#include "kit8/program.h"

enum { ADDRESS_SPACE = 0x10000, NO_ENTRY = -1 };

struct Kit8Program {
    uint8_t bytes[ADDRESS_SPACE];
    bool used[ADDRESS_SPACE];
    int entry;     /* NO_ENTRY means the lowest address */
    uint8_t fill;  /* for the gaps, in files that have none */
    char name[32]; /* UTF-8 */
};

Kit8Program *program_new(void);
/* Fails if the bytes would go past FFFF. */
bool program_put(Kit8Program *program, size_t address, const uint8_t *bytes, size_t size,
                 Kit8Error *error);
/* Adds all from the lowest address to the highest, gaps filled. Returns the lowest. */
uint16_t program_flatten(const Kit8Program *program, Kit8Buffer *bytes);

#endif
