/* kit8 convert */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/cli.h"
#include "cli/explain.h"

#include "host/files.h"

typedef struct Conversion {
    const Arguments *arguments;
    const char *output;
    size_t input_count;
    Kit8Setup setup;
    Shelf shelf;
    size_t damaged;
    Kit8Buffer written; /* into the folder: each path between two line feeds */
} Conversion;

static const char *flag(const Conversion *conversion, const char *name)
{
    return argument(conversion->arguments, name);
}

static bool is_for_folder(const Conversion *conversion)
{
    struct stat status;
    const char *output = conversion->output;
    const char *slash = strrchr(output, '/');
    return (slash && !slash[1]) || (stat(output, &status) == 0 && S_ISDIR(status.st_mode));
}

static void tell_of(Conversion *conversion, const ShelfItem *item)
{
    if (item->find && (item->find->doubt_count > 0 || item->find->mended_by[0])) {
        Kit8Buffer text = {0};
        kit8_buffer_print(&text, "%s: ", conversion->shelf.files[item->file].path);
        kit8_describe_find(item->find, &text);
        kit8_buffer_print(&text, " is ");
        explain_state(item->find, &text);
        explain_doubts(item->find, "  ", &text);
        print_lines(stderr, kit8_buffer_text(&text));
        kit8_buffer_free(&text);
        conversion->damaged += item->find->doubt_count > 0;
    }
}

/* To one file */

static bool capture(void *buffer, const char *path, const void *bytes, size_t size,
                    Kit8Error *error)
{
    (void)path;
    (void)error;
    kit8_buffer_add(buffer, bytes, size);
    return true;
}

/* The bytes that a file of this name would get. It fails for sound. */
static bool preview(const Kit8Program *program, const char *path, const Kit8Setup *setup,
                    Kit8Buffer *bytes)
{
    return kit8_program_write(program, &(Kit8Host){bytes, .write = capture}, path, setup, NULL);
}

static bool holds_several(const ShelfItem *first, ShelfItem *second, const char *path,
                          const Kit8Setup *setup)
{
    if (kit8_file_kind(path, setup) == KIT8_FILE_SOUND) {
        return true;
    }
    Kit8Buffer one = {0};
    Kit8Buffer two = {0};
    Kit8Program *program = first->find ? kit8_find_program(first->find) : first->program;
    Kit8Program *next = second->find ? kit8_find_program(second->find) : second->program;
    preview(program, path, setup, &one);
    kit8_program_join(program, next);
    preview(program, path, setup, &two);
    kit8_program_split(program);
    kit8_program_free(first->find ? program : NULL);
    kit8_program_free(second->find ? next : NULL);
    const bool grows = two.size > one.size;
    kit8_buffer_free(&one);
    kit8_buffer_free(&two);
    return grows;
}

/* A recording that was only there to help is no further program. */
static bool is_repeat(const ShelfItem *first, const ShelfItem *item)
{
    for (const ShelfItem *before = first; item->find && before < item; before++) {
        if (before->find && before->find->size == item->find->size &&
            before->machine == item->machine && strcmp(before->find->name, item->find->name) == 0 &&
            (strstr(before->find->mended_by, "recording") ||
             strstr(item->find->mended_by, "recording"))) {
            return true;
        }
    }
    return false;
}

static bool write_file(Conversion *conversion, Kit8Error *error)
{
    const Shelf *shelf = &conversion->shelf;
    const char *which = flag(conversion, "--program");
    ShelfItem *first = shelf_choose(shelf, which, error);
    if (!first) {
        return false;
    }
    const Kit8Setup own = first->machine ? kit8_setup(first->machine) : (Kit8Setup){0};
    const Kit8Setup *setup = shelf->setup ? shelf->setup : (first->machine ? &own : NULL);
    ShelfItem *const end = shelf->items + shelf->item_count;
    ShelfItem *second = which ? end : first;
    while (second < end && !shelf_follows(first, second)) {
        second++;
    }
    const bool takes_all = second < end && holds_several(first, second, conversion->output, setup);
    size_t left_out = 0;
    tell_of(conversion, first);
    Kit8Program *program = shelf_take(first);
    if (flag(conversion, "--name")) {
        kit8_program_rename(program, flag(conversion, "--name"));
    }
    for (ShelfItem *item = shelf->items; item < end && !which; item++) {
        if (item == first || is_repeat(first, item)) {
            continue;
        }
        if (takes_all && shelf_follows(first, item)) {
            tell_of(conversion, item);
            kit8_program_join(program, shelf_take(item));
        } else {
            left_out += item->file == first->file;
        }
    }
    const bool ok = kit8_program_write(program, &disk_host, conversion->output, setup, error);
    if (ok && left_out > 0) {
        print_warning(
            "%s holds %zu more than %s got; choose with --program, or give a folder as OUT/",
            shelf->files[first->file].path, left_out, conversion->output);
    }
    kit8_program_free(program);
    return ok;
}

/* To a folder */

static bool has_content(const char *path, const Kit8Buffer *wanted)
{
    struct stat status;
    Kit8Buffer content = {0};
    const bool is_same =
        lstat(path, &status) == 0 && S_ISREG(status.st_mode) &&
        (size_t)status.st_size == wanted->size &&
        disk_host.read(NULL, path, wanted->size, &content, NULL) &&
        memcmp(kit8_buffer_text(&content), kit8_buffer_text(wanted), wanted->size) == 0;
    kit8_buffer_free(&content);
    return is_same;
}

/* No file is overwritten, and no link followed. One that an earlier run has left, with the same
 * content, is taken as written. */
static bool write_new(Conversion *conversion, const Kit8Program *program, const Kit8Setup *setup,
                      const char *stem, const char *extension, Kit8Buffer *path, Kit8Error *error)
{
    const char *folder = conversion->output;
    Kit8Buffer content = {0};
    Kit8Buffer line = {0};
    struct stat status;
    bool is_there = false;
    for (unsigned number = 1;
         number == 1 || (!is_there && lstat(kit8_buffer_text(path), &status) == 0); number++) {
        path->size = line.size = content.size = 0;
        kit8_buffer_print(path, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/",
                          stem);
        kit8_buffer_print(path, number > 1 ? "-%u" : "%.0u", number > 1 ? number : 0);
        kit8_buffer_print(path, "%s", extension);
        kit8_buffer_print(&line, "\n%s\n", kit8_buffer_text(path));
        is_there = lstat(kit8_buffer_text(path), &status) == 0 &&
                   !strstr(kit8_buffer_text(&conversion->written), kit8_buffer_text(&line)) &&
                   preview(program, kit8_buffer_text(path), setup, &content) &&
                   has_content(kit8_buffer_text(path), &content);
    }
    kit8_buffer_add(&conversion->written, line.data, line.size);
    kit8_buffer_free(&content);
    kit8_buffer_free(&line);
    return is_there ||
           kit8_program_write(program, &disk_host, kit8_buffer_text(path), setup, error);
}

static bool write_item(Conversion *conversion, ShelfItem *item, Kit8Error *error)
{
    const Kit8Find *find = item->find;
    const char *type = find && find->is_fragment ? NULL : flag(conversion, "--type");
    const Kit8Setup setup = item->machine ? kit8_setup(item->machine) : (Kit8Setup){0};
    char extension[16];
    char plain[FILE_STEM_SIZE];
    char stem[FILE_STEM_SIZE + 16];
    type = type ? type : (find ? find->extension : kit8_usual_extension(item->machine));
    file_stem_for(type, plain);
    snprintf(extension, sizeof extension, ".%.8s", plain);
    file_stem_for(shelf_item_name(item), plain);
    snprintf(stem, sizeof stem, "%s%s",
             find && find->is_fragment ? "fragment" : (plain[0] ? plain : "program"),
             find && find->doubt_count > 0 && !find->is_fragment ? "-damaged" : "");

    Kit8Buffer row = {0};
    Kit8Buffer path = {0};
    explain_item(&conversion->shelf, item, &row);
    Kit8Program *program = shelf_take(item);
    const bool ok = write_new(conversion, program, item->machine ? &setup : NULL, stem, extension,
                              &path, error);
    if (ok) {
        kit8_buffer_print(&row, "  %s\n", kit8_buffer_text(&path));
        print_lines(stdout, kit8_buffer_text(&row));
        fflush(stdout);
        tell_of(conversion, item);
    }
    kit8_program_free(program);
    kit8_buffer_free(&row);
    kit8_buffer_free(&path);
    return ok;
}

/* One that cannot be written does not hold up the others. */
static bool write_folder(Conversion *conversion, Kit8Error *error)
{
    const Shelf *shelf = &conversion->shelf;
    const char *which = flag(conversion, "--program");
    const ShelfItem *chosen = which || shelf->item_count == 0 || shelf->setup
                                  ? shelf_choose(shelf, which, error)
                                  : shelf->items;
    Kit8Status status = KIT8_OK;
    if (!chosen || !file_make_folder(conversion->output, error)) {
        return false;
    }
    for (const ShelfFile *file = shelf->files; file < shelf->files + shelf->file_count; file++) {
        if (file->failure && file->is_member) {
            fprintf(stderr, "kit8: %s\n", file->failure);
            status = KIT8_BAD_INPUT;
        }
    }
    for (ShelfItem *item = shelf->items; item < shelf->items + shelf->item_count; item++) {
        const bool is_wanted =
            which ? item == chosen : !shelf->setup || item->machine == shelf->setup->machine;
        if (is_wanted && !write_item(conversion, item, error)) {
            fprintf(stderr, "kit8: %s\n", error->message);
            status = error->status;
        }
    }
    return status == KIT8_OK || kit8_fail(error, status, "not all could be converted");
}

static bool check_names(const Conversion *conversion, Kit8Error *error)
{
    const char *plot = flag(conversion, "--plot");
    const char *outputs[] = {conversion->output, plot ? plot : conversion->output};
    for (size_t i = 0; i < 2 * conversion->input_count; i++) {
        if (file_is_same(argument_at(conversion->arguments, NULL, i / 2), outputs[i % 2])) {
            return kit8_fail(error, KIT8_BAD_USAGE, "%s is named twice, and would be overwritten",
                             outputs[i % 2]);
        }
    }
    if (is_for_folder(conversion)) {
        return !flag(conversion, "--name") ||
               kit8_fail(error, KIT8_BAD_USAGE, "--name is for one file, not for a folder");
    }
    if (flag(conversion, "--type")) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         "--type is for a folder, OUT/; a file's extension tells its type");
    }
    const Kit8FileKind kind = kit8_file_kind(conversion->output, conversion->shelf.setup);
    return (kind == KIT8_FILE_SOURCE || (kind == KIT8_FILE_SOUND && !conversion->shelf.setup) ||
            kit8_check_output_type(conversion->output, conversion->shelf.setup, error)) &&
           file_check_writable(conversion->output, error);
}

/* Where OUT tells no machine, IN may; that gives the better list of types to choose from. */
static bool choose_machine(Conversion *conversion, Kit8Error *error)
{
    const char *name = flag(conversion, "--machine");
    const char *output = conversion->output;
    const Kit8MachineInfo *machine =
        name ? kit8_find_machine(name, error) : kit8_machine_for_file(output);
    if (!machine && !name && !is_for_folder(conversion) &&
        kit8_file_kind(output, NULL) == KIT8_FILE_UNKNOWN) {
        machine = kit8_machine_for_file(argument(conversion->arguments, NULL));
    }
    conversion->shelf.setup = machine ? &conversion->setup : NULL;
    return machine ? options_setup(conversion->arguments, machine, &conversion->setup, error)
                   : !name;
}

/* A recording that breaks off still gives what came before. */
static bool read_inputs(Conversion *conversion, Kit8Error *error)
{
    bool ok = true;
    for (size_t i = 0; ok && i < conversion->input_count; i++) {
        const char *path = argument_at(conversion->arguments, NULL, i);
        if (is_for_folder(conversion) || flag(conversion, "--program")) {
            shelf_add(&conversion->shelf, path);
        } else {
            ok = shelf_add_one(&conversion->shelf, path, error);
        }
    }
    shelf_finish(&conversion->shelf);
    return ok && (shelf_check_files(&conversion->shelf, error) ||
                  (error->status == KIT8_BAD_INPUT && conversion->shelf.item_count > 0));
}

static bool convert(const Arguments *arguments, Kit8Error *error)
{
    Conversion conversion = {.arguments = arguments};
    while (argument_at(arguments, NULL, conversion.input_count + 1)) {
        conversion.input_count++;
    }
    conversion.output = argument_at(arguments, NULL, conversion.input_count);
    const char *plot = argument(arguments, "--plot");
    bool ok = choose_machine(&conversion, error) && check_names(&conversion, error) &&
              read_inputs(&conversion, error) &&
              (!plot || explain_by_plot(&conversion.shelf, plot, error)) &&
              (is_for_folder(&conversion) ? write_folder : write_file)(&conversion, error) &&
              shelf_check_files(&conversion.shelf, error);
    if (ok && conversion.damaged > 0) {
        ok = kit8_fail(error, KIT8_BAD_INPUT,
                       "what was saved is written, but %zu program%s in doubt", conversion.damaged,
                       conversion.damaged == 1 ? " is" : "s are");
    }
    shelf_free(&conversion.shelf);
    kit8_buffer_free(&conversion.written);
    return ok;
}

static const Flag flags[] = {
    {"--machine", "-m", "MACHINE", "where neither file tells it", false},
    {"--program", "-p", "N|NAME", "only this one, as `kit8 info` lists them", false},
    {"--type", NULL, "EXTENSION", "of the files in a folder, such as bas", false},
    {"--name", NULL, "NAME", "the name that it is to have on tape", false},
    {"--plot", NULL, "FILE.png", "draw the recordings, with their blocks and bad spots", false},
    {0},
};

const Command convert_command = {
    "convert",
    "IN... OUT [OPTIONS]",
    "Converts between program files, BASIC text and tape sound.\n"
    "IN may be a worn recording, or a zip archive. OUT's extension tells its type. If\n"
    "OUT ends in /, it is a folder, and gets every program. Several recordings of one\n"
    "program make up for each other's damage.",
    "  kit8 convert game.p game.bas\n"
    "  kit8 convert game.mzf game.wav\n"
    "  kit8 convert side-a.wav programs/ --plot side-a.png\n"
    "  kit8 convert first-try.flac second-try.flac game.p\n",
    flags,
    2,
    SIZE_MAX,
    convert,
};
