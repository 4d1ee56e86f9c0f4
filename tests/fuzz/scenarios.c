/* A scenario is read and run. One may rightly take hours, so those that could are passed over. */
#include <stdlib.h>

#include "base/text.h"
#include "fuzzing.h"

static bool may_take_long(const char *text)
{
    for (const char *at = text; *at; at++) {
        const char *unit = at + strspn(at, "0123456789.");
        const int letter = *unit | ('a' - 'A');
        const double most = letter == 's' ? 2 : (letter == 'm' ? 2e3 : 2e6);
        if (unit > at && letter && strchr("smut", letter) && strtod(at, NULL) > most) {
            return true;
        }
    }
    return false;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Input input = {data, size};
    const Kit8Host host = host_of(&input);
    Kit8Error error;
    Kit8Buffer text = {0};
    if (!text_decode(data, size, &text, NULL) || !may_take_long(kit8_buffer_text(&text))) {
        kit8_scenario_run(&host, "in.k8", NULL, 0, &error);
    }
    kit8_buffer_free(&text);
    return 0;
}
