/* A printed listing for any machine is read, and written as source. */
#include "fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Input input = {data, size};
    const Kit8Setup setup = take_setup(&input);
    Kit8Error error;
    Kit8Buffer text = {0};
    Kit8Import *import =
        kit8_import(input.data, input.size, &(Kit8ImportOptions){.setup = &setup}, &error);
    if (import) {
        kit8_import_source(import, &text);
    }
    kit8_import_free(import);
    kit8_buffer_free(&text);
    return 0;
}
