#ifndef CORE_SETUP_H
#define CORE_SETUP_H

#include "kit8/catalog.h"

/* A client may have written the options itself. This gives each that is out of range its default.
 */
Kit8Setup setup_in_range(const Kit8Setup *setup);

#endif
