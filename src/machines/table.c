/* The table of machines. Nothing else outside a machine's own folder names it. */
#include "core/machine_type.h"

/* clang-format off */
#define MACHINES(entry) \
    entry(lc80_machine) \
    entry(mikro_dask_machine) \
    entry(mz80k_machine) \
    entry(zx81_machine)
/* clang-format on */

#define DECLARE(name) extern const MachineType name;
#define LIST(name) &(name),

MACHINES(DECLARE)

const MachineType *const machine_types[] = {MACHINES(LIST) NULL};
