#include "base/base.h"

#include <stdlib.h>
#include <string.h>

static void *checked(void *memory)
{
    if (!memory) {
        abort();
    }
    return memory;
}

void *allocate(size_t size)
{
    return checked(calloc(1, size ? size : 1));
}

void *duplicate(const void *bytes, size_t size)
{
    return memcpy(allocate(size), bytes, size);
}

void *make_room(void *items, size_t *capacity, size_t needed, size_t item_size)
{
    if (items && needed <= *capacity) {
        return items;
    }
    *capacity = needed + needed / 2 + 8;
    return checked(realloc(items, *capacity * item_size));
}
