#include "cli/explain.h"

#include <stdlib.h>
#include <string.h>

#include "draw/plot.h"

enum { DOUBTS_SHOWN = 40, UNREAD_SHOWN = 10, NAME_COLUMNS = 16 };

void print_lines(FILE *to, const char *text)
{
    Kit8Buffer safe = {0};
    for (size_t length; *text; text += length + (text[length] == '\n')) {
        length = strcspn(text, "\n");
        char *line = strndup(text, length);
        kit8_buffer_add_printable(&safe, line ? line : "");
        kit8_buffer_add(&safe, "\n", 1);
        free(line);
    }
    fputs(kit8_buffer_text(&safe), to);
    kit8_buffer_free(&safe);
}

void explain_time(double seconds, Kit8Buffer *text)
{
    const long tenths = (long)(10 * seconds);
    kit8_buffer_print(text, "%ld:%02ld.%ld", tenths / 600, tenths / 10 % 60, tenths % 10);
}

void explain_item(const Kit8Item *item, Kit8Buffer *text)
{
    const Kit8Find *find = kit8_item_find(item);
    kit8_buffer_print(text, "%3zu  ", kit8_item_index(item) + 1);
    if (find) {
        Kit8Buffer times = {0};
        explain_time(find->from, &times);
        kit8_buffer_add(&times, "-", 1);
        explain_time(find->to, &times);
        kit8_buffer_print(text, "%-15s  ", kit8_buffer_text(&times));
        kit8_buffer_free(&times);
    }
    if (kit8_item_machine(item)) {
        kit8_buffer_print(text, "%-6s  ", kit8_item_machine(item)->board->name);
    }
    const char *name = find && find->is_fragment ? "(a fragment)" : kit8_item_name(item);
    int padding = NAME_COLUMNS;
    for (const char *rest = name; *rest && padding > 0; padding--) {
        kit8_next_character(&rest);
    }
    kit8_buffer_add_printable(text, name);
    kit8_buffer_print(text, "%*s %6zu bytes", padding, "", kit8_item_size(item));
}

void explain_state(const Kit8Find *find, Kit8Buffer *text)
{
    if (find->doubt_count > 0) {
        kit8_buffer_print(text, "damaged in %zu place%s\n", find->doubt_count,
                          find->doubt_count == 1 ? "" : "s");
    } else {
        kit8_buffer_print(text, "good%s%s\n", find->mended_by[0] ? ", mended by " : "",
                          find->mended_by);
    }
}

void explain_doubts(const Kit8Find *find, const char *indent, Kit8Buffer *text)
{
    for (size_t i = 0; i < find->doubt_count && i < DOUBTS_SHOWN; i++) {
        kit8_buffer_print(text, "%s", indent);
        kit8_describe_doubt(&find->doubts[i], text);
        kit8_buffer_add(text, "\n", 1);
    }
    if (find->doubt_count > DOUBTS_SHOWN) {
        kit8_buffer_print(text, "%sand %zu more, which `kit8 info --json` lists\n", indent,
                          find->doubt_count - DOUBTS_SHOWN);
    }
}

static bool follows_a_find(const Kit8Rescue *rescue, const Kit8Unread *unread)
{
    const Kit8Find *find;
    for (size_t i = 0; (find = kit8_rescue_find(rescue, i)); i++) {
        if (find->recording == unread->recording) {
            return find->from < unread->from;
        }
    }
    return false;
}

void explain_unread(const Kit8Rescue *rescue, size_t recording, const char *prefix,
                    Kit8Buffer *text)
{
    size_t count = 0;
    const Kit8Unread *unread;
    for (size_t i = 0; (unread = kit8_rescue_unread(rescue, i)); i++) {
        if (unread->recording == recording && count++ < UNREAD_SHOWN) {
            kit8_buffer_print(text, "%s%s at ", prefix,
                              follows_a_find(rescue, unread) ? "a signal follows"
                                                             : "there is a signal");
            explain_time(unread->from, text);
            kit8_buffer_add(text, "-", 1);
            explain_time(unread->to, text);
            kit8_buffer_print(text, " that could not be read%s\n",
                              count == 1 ? "; it may be for a turbo loader, or for another machine"
                                         : "");
        }
    }
    if (count > UNREAD_SHOWN) {
        kit8_buffer_print(text, "%sand %zu more, which `kit8 info --json` lists\n", prefix,
                          count - UNREAD_SHOWN);
    }
}

bool explain_by_plot(const Kit8Contents *contents, const char *path, Kit8Error *error)
{
    const char *names[PLOT_RECORDING_LIMIT];
    size_t count = 0;
    const Kit8File *file;
    for (size_t i = 0; (file = kit8_contents_file(contents, i)); i++) {
        if (kit8_file_type(file)->kind == KIT8_FILE_SOUND && count++ < PLOT_RECORDING_LIMIT) {
            names[count - 1] = kit8_file_path(file);
        }
    }
    if (count == 0 || count > PLOT_RECORDING_LIMIT) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         "--plot draws from 1 to %d recordings, and there are %zu",
                         PLOT_RECORDING_LIMIT, count);
    }
    return plot_save(kit8_contents_rescue(contents), names, count, path, error);
}
