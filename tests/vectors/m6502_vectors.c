/* The 6502 against the SingleStepTests vectors, cycle by cycle. */
#include "support/flat_6502.h"
#include "vectors/vectors.h"

/* In the order of the CPU's own list. */
static const char *const keys[] = {"a", "x", "y", "p", "s", "pc"};

static const char *check(const json_t *vector)
{
    Flat6502 *flat = flat_6502_new(0);
    const json_t *initial = json_object_get(vector, "initial");
    const json_t *final = json_object_get(vector, "final");
    const json_t *cycles = json_object_get(vector, "cycles");
    for (int i = 0; i < (int)COUNT_OF(keys); i++) {
        m6502_type.set(&flat->cpu, i, (uint16_t)number_of(initial, keys[i]));
    }
    set_ram(flat->memory, initial);
    if (flat_6502_step(flat) != json_array_size(cycles)) {
        return "the number of cycles";
    }
    for (size_t i = 0; i < json_array_size(cycles); i++) {
        const json_t *cycle = json_array_get(cycles, i);
        if (flat->cycles[i].address != number_at(cycle, 0) ||
            flat->cycles[i].byte != number_at(cycle, 1) ||
            flat->cycles[i].writes != (json_string_value(json_array_get(cycle, 2))[0] == 'w')) {
            return "the bus";
        }
    }
    for (int i = 0; i < (int)COUNT_OF(keys); i++) {
        if (m6502_type.get(&flat->cpu, i) != number_of(final, keys[i])) {
            return keys[i];
        }
    }
    return ram_is(flat->memory, final) ? NULL : "memory";
}

TEST(every_vector_passes)
{
    check_vectors("6502.jsonl.gz", 34000, check);
}

RUN_TESTS(CASE(every_vector_passes))
