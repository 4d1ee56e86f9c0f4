#include "cli/inputs.h"

#include <stdio.h>

#include "cli/advice.h"
#include "host/files.h"

Inputs inputs_open(const Kit8Setup *setup, unsigned flags)
{
    Kit8Relay *relay = kit8_relay_new(&terminal_host, advice_report, NULL);
    return (Inputs){relay, kit8_contents_new(kit8_relay_host(relay), file_list, setup, flags)};
}

void inputs_close(Inputs *inputs)
{
    kit8_contents_free(inputs->contents);
    if (inputs->relay) {
        kit8_relay_free(inputs->relay);
    }
    *inputs = (Inputs){0};
}

bool inputs_add(Inputs *inputs, const char *path, bool takes_all, Kit8Error *error)
{
    if (file_is_pipe(path)) {
        kit8_contents_add_stream(inputs->contents, path);
    } else if (takes_all) {
        kit8_contents_add(inputs->contents, path);
    } else {
        return kit8_contents_add_likeliest(inputs->contents, path, error);
    }
    return true;
}

void inputs_print_warnings(const Kit8File *file)
{
    const Kit8Message *warning;
    for (size_t i = 0; (warning = kit8_file_warning(file, i)); i++) {
        Kit8Buffer text = {0};
        advice_print(warning, &text);
        fflush(stdout);
        fprintf(stderr, "kit8: warning: %s\n", kit8_buffer_text(&text));
        kit8_buffer_free(&text);
    }
}

void inputs_print_failure(const char *lead, const Kit8Error *failure)
{
    Kit8Buffer text = {0};
    advice_print_error(failure, &text);
    fflush(stdout);
    fprintf(stderr, "kit8: %s%s\n", lead, kit8_buffer_text(&text));
    kit8_buffer_free(&text);
}
