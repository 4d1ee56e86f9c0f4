/* Per-instruction test vectors: gzipped lines of JSON, which are not kept in this tree. */
#ifndef TESTS_VECTORS_H
#define TESTS_VECTORS_H

#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <zlib.h>

#include "support/support.h"

static inline const char *vector_path(const char *name)
{
    static char path[1024];
    const char *folder = getenv("KIT8_VECTORS");
    assert_non_null(folder);
    snprintf(path, sizeof path, "%s/%s", folder, name);
    return path;
}

static inline unsigned number_of(const json_t *object, const char *key)
{
    return (unsigned)json_integer_value(json_object_get(object, key));
}

static inline unsigned number_at(const json_t *array, size_t index)
{
    return (unsigned)json_integer_value(json_array_get(array, index));
}

static inline void set_ram(uint8_t *memory, const json_t *state)
{
    const json_t *cells = json_object_get(state, "ram");
    for (size_t i = 0; i < json_array_size(cells); i++) {
        memory[number_at(json_array_get(cells, i), 0)] =
            (uint8_t)number_at(json_array_get(cells, i), 1);
    }
}

static inline bool ram_is(const uint8_t *memory, const json_t *state)
{
    const json_t *cells = json_object_get(state, "ram");
    bool same = true;
    for (size_t i = 0; i < json_array_size(cells); i++) {
        same &= memory[number_at(json_array_get(cells, i), 0)] ==
                number_at(json_array_get(cells, i), 1);
    }
    return same;
}

/* `check` returns what differs, or NULL. */
static inline void check_vectors(const char *name, size_t expected_count,
                                 const char *(*check)(const json_t *))
{
    gzFile file = gzopen(vector_path(name), "r");
    assert_non_null(file);
    char line[4096];
    size_t count = 0;
    size_t failures = 0;
    for (; gzgets(file, line, sizeof line); count++) {
        json_t *vector = json_loads(line, 0, NULL);
        assert_non_null(vector);
        const char *difference = check(vector);
        if (difference && failures++ < 20) {
            print_error("%s: %s differs\n", json_string_value(json_object_get(vector, "name")),
                        difference);
        }
        json_decref(vector);
    }
    gzclose(file);
    assert_int_equal(failures, 0);
    assert_int_equal(count, expected_count);
}

#endif
