/* What the libFuzzer targets share. Each file beside this is one target; see `make fuzz`. */
#ifndef TESTS_FUZZING_H
#define TESTS_FUZZING_H

#include <string.h>

#include "base/base.h"
#include "kit8/kit8.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The input, as the content of every file whose name starts with `in`. */
typedef struct Input {
    const uint8_t *data;
    size_t size;
} Input;

/* Takes its first byte off, to choose one of `count` things. */
static inline size_t take_choice(Input *input, size_t count)
{
    if (input->size == 0) {
        return 0;
    }
    input->size--;
    return *input->data++ % count;
}

static inline Kit8Setup take_setup(Input *input)
{
    size_t count = 1;
    while (kit8_machine_at(count)) {
        count++;
    }
    return kit8_setup(kit8_machine_at(take_choice(input, count)));
}

static inline bool read_input(void *context, const char *path, size_t limit, Kit8Buffer *content,
                              Kit8Error *error)
{
    const Input *input = context;
    if (strncmp(path, "in", 2) != 0) {
        return kit8_fail(error, KIT8_NO_FILE, "%s: there is no such file", path);
    }
    kit8_buffer_add(content, input->data, earlier(input->size, limit));
    return true;
}

static inline bool write_nowhere(void *context, const char *path, const void *bytes, size_t size,
                                 Kit8Error *error)
{
    (void)context, (void)path, (void)bytes, (void)size, (void)error;
    return true;
}

static inline Kit8Host host_of(Input *input)
{
    return (Kit8Host){input, .read = read_input, .write = write_nowhere};
}

#endif
