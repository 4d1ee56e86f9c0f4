/* describe OUT TEMPLATE...: fills in the templates, one after the other. */
#include <stdio.h>
#include <string.h>

#include "describe.h"
#include "host/files.h"

static void version(Kit8Buffer *out)
{
    kit8_buffer_print(out, "%s", KIT8_VERSION);
}

static void first_machine(Kit8Buffer *out)
{
    kit8_buffer_print(out, "%s", kit8_machine_at(0)->board->name);
}

typedef struct Blank {
    const char *mark;
    void (*fill)(Kit8Buffer *out);
} Blank;

static const Blank blanks[] = {
    {"@VERSION@", version},
    {"@FIRST_MACHINE@", first_machine},
    {"@MANUAL_COMMANDS@\n", manual_commands},
    {"@MANUAL_MACHINES@\n", manual_machines},
    {"# @WORD_TABLE@\n", word_table},
    {"@DESKTOP_ACTIONS@\n", desktop_actions},
    {"@MIME_NAMES@", mime_names},
    {"@MIME_TYPES@\n", mime_types},
    {0},
};

static void fill_in(const char *text, Kit8Buffer *out)
{
    while (*text) {
        const Blank *blank = blanks;
        while (blank->mark && strncmp(text, blank->mark, strlen(blank->mark)) != 0) {
            blank++;
        }
        if (blank->mark) {
            blank->fill(out);
            text += strlen(blank->mark);
        } else {
            kit8_buffer_add(out, text++, 1);
        }
    }
}

int main(int argc, char **argv)
{
    Kit8Buffer out = {0};
    Kit8Error error = {KIT8_BAD_USAGE, "usage: describe OUT TEMPLATE..."};
    bool ok = argc > 2;
    for (int i = 2; ok && i < argc; i++) {
        Kit8Buffer template = {0};
        ok = kit8_read_text(&disk_host, argv[i], &template, &error);
        fill_in(kit8_buffer_text(&template), &out);
        kit8_buffer_free(&template);
    }
    ok = ok && file_write(argv[1], out.data, out.size, &error);
    if (!ok) {
        fprintf(stderr, "%s\n", error.message);
    }
    kit8_buffer_free(&out);
    return !ok;
}
