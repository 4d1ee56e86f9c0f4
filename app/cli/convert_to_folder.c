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
    char stem[FILE_STEM_SIZE + 16];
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

static Name name_for(const Conversion *conversion, const ShelfItem *item)
{
    const Kit8Find *find = item->find;
    const bool is_fragment = !shelf_is_whole(item);
    const char *type = is_fragment ? NULL : conversion_flag(conversion, "--type");
    Name name = {0};
    char plain[FILE_STEM_SIZE];
    type = type ? type : (find ? find->extension : kit8_usual_extension(item->machine));
    file_stem_for(type, plain);
    snprintf(name.extension, sizeof name.extension, ".%.8s", plain);
    file_stem_for(shelf_item_name(item), plain);
    snprintf(name.stem, sizeof name.stem, "%s%s",
             is_fragment ? "fragment" : (plain[0] ? plain : "program"),
             shelf_is_damaged(&conversion->shelf, item) && !is_fragment ? "-damaged" : "");
    return name;
}

bool conversion_write_item(Conversion *conversion, ShelfItem *item, const char *folder,
                           Kit8Error *error)
{
    const Kit8Setup setup = item->machine ? kit8_setup(item->machine) : (Kit8Setup){0};
    const Name name = name_for(conversion, item);
    if (!shelf_load(&conversion->shelf, item, error)) {
        return false;
    }
    Kit8Buffer row = {0};
    Kit8Buffer path = {0};
    explain_item(&conversion->shelf, item, &row);
    Kit8Program *program = conversion_take(conversion, item, error);
    const bool ok = program && write_new(program, item->machine ? &setup : NULL, folder,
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

/* One that cannot be written does not hold up the others. */
bool convert_to_folder(Conversion *conversion, Kit8Error *error)
{
    const Shelf *shelf = &conversion->shelf;
    const char *which = conversion_flag(conversion, "--program");
    const ShelfItem *chosen = which || shelf->item_count == 0 || shelf->setup
                                  ? shelf_choose(shelf, which, error)
                                  : shelf->items;
    Kit8Status status = KIT8_OK;
    if (!chosen || !file_make_folder(conversion->output, error)) {
        return false;
    }
    for (const ShelfFile *file = shelf->files; file < shelf->files + shelf->file_count; file++) {
        if (file->failure && file->is_unrelated) {
            print_warning("passed over: %s", file->failure);
        } else if (file->failure && file->is_member) {
            fprintf(stderr, "kit8: %s\n", file->failure);
            status = KIT8_BAD_INPUT;
        }
    }
    for (ShelfItem *item = shelf->items; item < shelf->items + shelf->item_count; item++) {
        const ShelfFile *file = &shelf->files[item->file];
        const bool is_wanted =
            which ? item == chosen : !shelf->setup || item->machine == shelf->setup->machine;
        if (!is_wanted || conversion_write_item(conversion, item, conversion->output, error)) {
            continue;
        }
        /* Such as a ROM image, when the folder is to get BASIC as text. */
        if (file->is_unrelated && error->status != KIT8_BAD_FILE) {
            print_warning("passed over: %s: %s", file->path, error->message);
        } else {
            fprintf(stderr, "kit8: %s\n", error->message);
            status = error->status;
        }
    }
    return status == KIT8_OK || kit8_fail(error, status, "not all could be converted");
}
