/* A saved state is given a right checksum, loaded, and then run, drawn and typed on. */
#include "../support/hostile.h"
#include "fuzzing.h"

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t most);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed);

/* Most of a state's bytes are memory, so most changes go by field instead. */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed)
{
    if (seed % 8 == 0) {
        return LLVMFuzzerMutate(data, size, most);
    }
    const uint64_t mixed = seed * UINT64_C(0x9E3779B97F4A7C15);
    Kit8Buffer text = {0};
    Kit8Buffer changed = {0};
    kit8_buffer_add(&text, data, size);
    change_a_value(kit8_buffer_text(&text), seed / 8, (uint32_t)(mixed >> 32), &changed);
    size = earlier(changed.size, most);
    memcpy(data, kit8_buffer_text(&changed), size);
    kit8_buffer_free(&text);
    kit8_buffer_free(&changed);
    return size;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Kit8Error error;
    kit8_machine_free(kit8_state_load(data, size, NULL, 0, &error));
    Kit8Machine *machine = load_unsealed(data, size, &error);
    if (machine) {
        Kit8Buffer saved = {0};
        exercise(machine);
        kit8_state_save(machine, &saved);
        kit8_buffer_free(&saved);
    }
    kit8_machine_free(machine);
    return 0;
}
