/* A machine's whole state at one moment, in memory. Snapshots share the pages that are the same. */
#ifndef CORE_SNAPSHOT_H
#define CORE_SNAPSHOT_H

#include "base/base.h"
#include "kit8/machine.h"

typedef struct Snapshot Snapshot;

/* `before` is one to share with, or NULL. Both functions keep count of the memory in `*bytes`. */
Snapshot *snapshot_take(const Kit8Machine *machine, const Snapshot *before, size_t *bytes);
void snapshot_free(Snapshot *snapshot, size_t *bytes);
void snapshot_restore(Kit8Machine *machine, const Snapshot *snapshot);

#endif
