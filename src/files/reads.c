#include "files/reads.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

static void note(Reads *reads, const char *path)
{
    bool is_new = reads->is_noting && reads->paths.count < NOTED_READ_LIMIT;
    for (size_t i = 0; is_new && i < reads->paths.count; i++) {
        is_new = strcmp(reads->paths.items[i], path) != 0;
    }
    if (is_new) {
        ARRAY_ADD(reads->paths, text_duplicate(path));
    }
}

static bool read_file(void *context, const char *path, size_t limit, Kit8Buffer *content,
                      Kit8Error *error)
{
    Reads *reads = context;
    note(reads, path);
    return reads->inner.read(reads->inner.context, path, limit, content, error);
}

static bool write_file(void *context, const char *path, const void *bytes, size_t size,
                       Kit8Error *error)
{
    const Reads *reads = context;
    return reads->inner.write(reads->inner.context, path, bytes, size, error);
}

static bool read_sound(void *context, const char *path, Kit8Listener listen, void *listener,
                       Kit8Error *error)
{
    Reads *reads = context;
    note(reads, path);
    return reads->inner.read_sound(reads->inner.context, path, listen, listener, error);
}

static bool write_sound(void *context, const char *path, const Kit8Tape *tape, Kit8Error *error)
{
    const Reads *reads = context;
    return reads->inner.write_sound(reads->inner.context, path, tape, error);
}

void reads_set_up(Reads *reads, const Kit8Host *inner)
{
    *reads = (Reads){{reads, read_file, write_file, inner->read_sound ? read_sound : NULL,
                      inner->write_sound ? write_sound : NULL},
                     *inner};
}

void reads_forget(Reads *reads)
{
    for (size_t i = 0; i < reads->paths.count; i++) {
        free(reads->paths.items[i]);
    }
    free((void *)reads->paths.items);
    memset(&reads->paths, 0, sizeof reads->paths);
}

bool reads_as_program(const Kit8Host *host, const char *path, const Kit8MachineInfo *machine)
{
    const Kit8Host quiet = {.context = host->context, .read = host->read};
    const Kit8Setup setup = kit8_setup(machine);
    Kit8Program *program =
        kit8_program_read(&quiet, path, &setup, KIT8_OWN_ADDRESS, &(Kit8Error){0});
    const bool is_read = program != NULL;
    kit8_program_free(program);
    return is_read;
}
