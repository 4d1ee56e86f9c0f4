/* Intel HEX. */
#ifndef FILES_INTEL_HEX_H
#define FILES_INTEL_HEX_H

#include "core/machine_type.h"
#include "core/program.h"

/* An error starts with its line and column: "3:12: ". */
Resemblance intel_hex_resembles(const Kit8Buffer *file);
bool intel_hex_read(const Kit8Buffer *file, Kit8Program *program, Kit8Error *error);
bool intel_hex_write(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error);

#endif
