/* `kit8 convert` into a folder, which gets each program as a file. No file is overwritten. */
#include <search.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/conversion.h"
#include "cli/explain.h"
#include "host/files.h"

typedef struct Name {
    char stem[64];
    char extension[16];
    unsigned number; /* the last that a file of this name has got; 1 stands for none */
} Name;

static int compare_names(const void *a, const void *b)
{
    const Name *first = a;
    const Name *second = b;
    const int order = strcmp(first->stem, second->stem);
    return order ? order : strcmp(first->extension, second->extension);
}

/* The entry for a name, so that many programs of one name do not each count up from 1. */
static Name *remember(Conversion *conversion, const Name *name)
{
    Name *copy = malloc(sizeof *copy);
    if (copy) {
        *copy = *name;
    }
    Name **found = copy ? tsearch(copy, &conversion->last_names, compare_names) : NULL;
    if (!found) {
        abort();
    }
    if (*found != copy) {
        free(copy);
    }
    return *found;
}

void conversion_forget_names(Conversion *conversion)
{
    while (conversion->last_names) {
        Name *name = *(Name **)conversion->last_names;
        tdelete(name, &conversion->last_names, compare_names);
        free(name);
    }
}

/* No link is followed. A file that an earlier run has left, with the same content, is taken as
 * written. */
static bool write_new(const Kit8Program *program, const Kit8Setup *setup, const char *folder,
                      Name *name, Kit8Buffer *path, Kit8Error *error)
{
    for (;;) {
        struct stat status;
        const unsigned number = ++name->number;
        path->size = 0;
        kit8_buffer_print(path, "%s%s%s%s%.0u%s", folder,
                          !*folder || folder[strlen(folder) - 1] == '/' ? "" : "/", name->stem,
                          number > 1 ? "-" : "", number > 1 ? number : 0, name->extension);
        if (lstat(kit8_buffer_text(path), &status) != 0) {
            return kit8_program_write(program, &disk_host, kit8_buffer_text(path), setup, error);
        }
        if (S_ISREG(status.st_mode) && file_holds_program(kit8_buffer_text(path), program, setup)) {
            return true;
        }
    }
}

static Name name_for(const Conversion *conversion, const Kit8Item *item)
{
    const Kit8Find *find = kit8_item_find(item);
    const bool is_fragment = !kit8_item_is_whole(item);
    const char *type = is_fragment ? NULL : conversion_flag(conversion, "--type");
    Name name = {0};
    Kit8Buffer plain = {0};
    type = type ? type : (find ? find->extension : kit8_usual_extension(kit8_item_machine(item)));
    kit8_file_stem_for(type, &plain);
    snprintf(name.extension, sizeof name.extension, ".%.8s", kit8_buffer_text(&plain));
    kit8_buffer_free(&plain);
    kit8_file_stem_for(is_fragment ? "fragment" : kit8_item_name(item), &plain);
    snprintf(name.stem, sizeof name.stem, "%s%s",
             plain.size > 0 ? kit8_buffer_text(&plain) : "program",
             kit8_item_is_damaged(item) && !is_fragment ? "-damaged" : "");
    kit8_buffer_free(&plain);
    return name;
}

bool conversion_write_item(Conversion *conversion, const Kit8Item *item, const char *folder,
                           Kit8Error *error)
{
    const Kit8Setup setup =
        kit8_item_machine(item) ? kit8_setup(kit8_item_machine(item)) : (Kit8Setup){0};
    const Name name = name_for(conversion, item);
    Kit8Buffer row = {0};
    Kit8Buffer path = {0};
    explain_item(item, &row);
    Kit8Program *program = conversion_take(conversion, item, error);
    const bool ok = program && write_new(program, kit8_item_machine(item) ? &setup : NULL, folder,
                                         remember(conversion, &name), &path, error);
    if (ok) {
        kit8_buffer_print(&row, "  %s\n", kit8_buffer_text(&path));
        print_lines(stdout, kit8_buffer_text(&row));
        fflush(stdout);
    }
    kit8_program_free(program);
    kit8_buffer_free(&row);
    kit8_buffer_free(&path);
    return ok;
}

static Kit8Status tell_of_members(const Kit8Contents *contents)
{
    Kit8Status status = KIT8_OK;
    const Kit8File *file;
    for (size_t i = 0; (file = kit8_contents_file(contents, i)); i++) {
        const bool is_excused = kit8_file_may_be_unrelated(file);
        if (kit8_file_failure(file) && kit8_file_is_member(file)) {
            inputs_print_failure(is_excused ? "warning: passed over " : "",
                                 kit8_file_failure(file));
            status = is_excused ? status : KIT8_BAD_INPUT;
        }
    }
    return status;
}

/* One that cannot be written does not hold up the others. */
bool convert_to_folder(Conversion *conversion, Kit8Error *error)
{
    const Kit8Contents *contents = conversion->inputs.contents;
    const Kit8Setup *setup = conversion->setup;
    const char *which = conversion_flag(conversion, "--program");
    const Kit8Item *chosen = kit8_contents_item(contents, 0);
    chosen = which || !chosen || setup ? kit8_contents_choose(contents, which, error) : chosen;
    if (!chosen || !file_make_folder(conversion->output, error)) {
        return false;
    }
    Kit8Status status = tell_of_members(contents);
    const Kit8Item *item;
    for (size_t i = 0; (item = kit8_contents_item(contents, i)); i++) {
        const bool is_wanted =
            which ? item == chosen : !setup || kit8_item_machine(item) == setup->machine;
        if (!is_wanted || conversion_write_item(conversion, item, conversion->output, error)) {
            continue;
        }
        /* Such as a ROM image, when the folder is to get BASIC as text. */
        const bool is_excused =
            kit8_file_may_be_unrelated(kit8_item_file(item)) && error->status != KIT8_BAD_FILE;
        inputs_print_failure(is_excused ? "warning: passed over " : "", error);
        status = is_excused ? status : error->status;
    }
    return status == KIT8_OK || kit8_fail(error, status, "not all could be converted");
}
