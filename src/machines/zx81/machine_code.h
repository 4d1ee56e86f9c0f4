/* Where machine code goes in a ZX81: in a first REM line, or apart from BASIC. */
#ifndef MACHINES_ZX81_MACHINE_CODE_H
#define MACHINES_ZX81_MACHINE_CODE_H

#include "machines/zx81/basic.h"

typedef struct ZxCodeLayout {
    unsigned rem_end; /* the first REM holds the code from ZX_FIRST_REM up to here */
    unsigned top;     /* the lowest byte above it, where RAMTOP belongs; or ADDRESS_SPACE */
} ZxCodeLayout;

/* Fails if machine code starts where none can run. */
bool zx_check_entry(const Kit8Program *program, Kit8Error *error);
/* No code from `ramtop` up goes into the REM; 0 sets no such limit. Fails if BASIC has no room. */
bool zx_lay_out_code(const Kit8Program *program, unsigned ramtop, ZxCodeLayout *layout,
                     Kit8Error *error);
/* Adds an image that has the REM and calls the entry. The caller puts the other code in place. */
bool zx_add_caller(const Kit8Program *program, ZxCodeLayout layout, Kit8Buffer *image,
                   Kit8Error *error);

#endif
