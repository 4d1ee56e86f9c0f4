/* The source of the built-in firmware. It is a file of its own, so that only a program that asks
 * for it carries it. */
#include <string.h>

#include "base/message.h"
#include "core/machine_type.h"
#include "kit8/debug.h"

static bool read_source(void *context, const char *path, size_t limit, Kit8Buffer *content,
                        Kit8Error *error)
{
    (void)context, (void)limit;
    for (const BuiltImage *file = built_sources; file->name; file++) {
        if (strcmp(file->name, path) == 0) {
            kit8_buffer_add(content, file->bytes, file->size);
            return true;
        }
    }
    return fail_file(error, KIT8_BAD_FILE, path,
                     MESSAGE("no-firmware-file", "the firmware has no such file"));
}

const Kit8Host kit8_firmware_sources = {.read = read_source};
