/* Samples at any rate and with any channels go through the signal stage, to programs and to the
 * deck. */
#include <stdlib.h>

#include "fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const uint32_t rates[] = {8000, 4000, 11025, 16000, 44100, 384000, 0};
    Input input = {data, size};
    const Kit8Setup setup = take_setup(&input);
    const uint32_t rate = rates[take_choice(&input, COUNT_OF(rates))];
    const uint32_t channels = 1 + (uint32_t)take_choice(&input, 3);
    const bool has_floats = take_choice(&input, 8) == 7;
    float *samples = allocate(input.size * sizeof(float));
    for (size_t i = 0; i < input.size; i++) {
        samples[i] = (float)input.data[i] / 128 - 1;
    }
    memcpy(samples, input.data, has_floats ? input.size : 0);
    const Kit8Sound sound = {samples, input.size / channels, channels, rate};

    Kit8Rescue *rescue = kit8_rescue_new();
    kit8_rescue_listen(rescue, &sound, NULL);
    kit8_rescue_settle(rescue);
    kit8_rescue_free(rescue);
    Kit8TapeReader *reader = kit8_tape_reader_new(setup.machine);
    kit8_tape_reader_listen(reader, &sound, NULL);
    kit8_tape_free(kit8_tape_reader_finish(reader));
    free(samples);
    return 0;
}
