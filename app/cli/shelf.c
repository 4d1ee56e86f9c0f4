#include "cli/shelf.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "cli/cli.h"
#include "host/archives.h"
#include "host/files.h"

static void *grown(void *items, size_t count, size_t size)
{
    void *more = realloc(items, (count + 1) * size);
    if (!more) {
        abort();
    }
    return more;
}

static void add_item(Shelf *shelf, ShelfItem item)
{
    shelf->items = grown(shelf->items, shelf->item_count, sizeof item);
    shelf->items[shelf->item_count++] = item;
}

static bool add_programs(Shelf *shelf, const ShelfFile *file, Kit8Error *error)
{
    const Kit8MachineInfo *machine = shelf->setup ? shelf->setup->machine : file->type.machine;
    const Kit8Setup own = machine && !shelf->setup ? kit8_setup(machine) : (Kit8Setup){0};
    Kit8Program *program = kit8_program_read(
        &disk_host, file->path, own.machine ? &own : shelf->setup, KIT8_OWN_ADDRESS, error);
    const bool ok = program != NULL;
    while (program) {
        add_item(shelf, (ShelfItem){(size_t)(file - shelf->files), machine, program, NULL});
        program = kit8_program_split(program);
    }
    return ok;
}

static bool describe_state(ShelfFile *file, Kit8Error *error)
{
    Kit8Buffer state = {0};
    Kit8Setup setup = {0};
    const bool ok =
        disk_host.read(disk_host.context, file->path, KIT8_STATE_LIMIT, &state, error) &&
        (kit8_state_describe(state.data, state.size, &setup, &file->details, error) ||
         kit8_fail_at(error, "%s", file->path));
    file->type.machine = setup.machine;
    kit8_buffer_free(&state);
    return ok;
}

/* Of what lies in an archive, text and source are no programs unless they are asked for by name. */
static bool read_file(Shelf *shelf, ShelfFile *file, Kit8Error *error)
{
    const Kit8FileType *type = &file->type;
    if (type->kind == KIT8_FILE_STATE && shelf->leaves_source) {
        return describe_state(file, error);
    }
    if (type->kind == KIT8_FILE_SOUND) {
        shelf->rescue = shelf->rescue ? shelf->rescue : kit8_rescue_new();
        file->recording = shelf->recordings++;
        return kit8_rescue_read(shelf->rescue, &terminal_host, file->path, error);
    }
    if (type->kind == KIT8_FILE_PROGRAM && !type->is_recognised &&
        strcmp(type->extension, ".txt") == 0 && (file->is_member || shelf->leaves_source)) {
        file->type = (Kit8FileType){.title = "text", .extension = ".txt"};
        return true;
    }
    const bool is_foreign = shelf->setup && type->machine && type->machine != shelf->setup->machine;
    const bool is_wanted = type->kind == KIT8_FILE_PROGRAM
                               ? !(file->is_member && is_foreign)
                               : !file->is_member && !shelf->leaves_source;
    return type->kind == KIT8_FILE_ARCHIVE || !is_wanted || add_programs(shelf, file, error);
}

/* A pipe can be read only once, and what comes through one is taken to be sound. */
static bool identify_file(const Shelf *shelf, ShelfFile *file, Kit8Error *error)
{
    struct stat status;
    if (stat(file->path, &status) == 0 && S_ISFIFO(status.st_mode)) {
        const Kit8FileKind kind = kit8_file_kind(file->path, shelf->setup);
        file->type =
            (Kit8FileType){kind == KIT8_FILE_UNKNOWN ? KIT8_FILE_SOUND : kind, "a pipe", ""};
        return true;
    }
    return kit8_identify(&disk_host, file->path, shelf->setup, &file->type, error);
}

static void note_failure(ShelfFile *file, const Kit8Error *error)
{
    file->failure = strdup(error->message);
    file->status = error->status;
}

static ShelfFile *add_file(Shelf *shelf, const char *path, bool is_member)
{
    Kit8Error error;
    shelf->files = grown(shelf->files, shelf->file_count, sizeof *shelf->files);
    ShelfFile *file = &shelf->files[shelf->file_count++];
    *file = (ShelfFile){.path = strdup(path), .is_member = is_member};
    if (!identify_file(shelf, file, &error) || !read_file(shelf, file, &error)) {
        note_failure(file, &error);
    }
    return file;
}

void shelf_add(Shelf *shelf, const char *path)
{
    Kit8Error error;
    Kit8Buffer paths = {0};
    ShelfFile *file = add_file(shelf, path, false);
    if (file->type.kind == KIT8_FILE_ARCHIVE && !archive_list(path, &paths, &error)) {
        note_failure(file, &error);
    }
    for (size_t at = 0; at < paths.size; at += strlen((char *)paths.data + at) + 1) {
        add_file(shelf, (char *)paths.data + at, true);
    }
    kit8_buffer_free(&paths);
}

bool shelf_add_one(Shelf *shelf, const char *path, Kit8Error *error)
{
    const ShelfFile *file = add_file(shelf, path, false);
    Kit8Buffer chosen = {0};
    size_t others = 0;
    const bool is_archive = file->type.kind == KIT8_FILE_ARCHIVE;
    const bool ok = !is_archive || archive_choose(path, shelf->setup, &chosen, &others, error);
    if (ok && is_archive) {
        file = add_file(shelf, kit8_buffer_text(&chosen), false);
    }
    if (ok && others > 0) {
        print_warning("taking %s, the first of %zu; name another as %s/FILE", file->path,
                      others + 1, path);
    }
    if (ok && file->type.is_misnamed) {
        print_warning("%s: by its content this is %s%s%s", file->path, file->type.title,
                      file->type.kind == KIT8_FILE_PROGRAM ? ", usually named " : "",
                      file->type.kind == KIT8_FILE_PROGRAM ? file->type.extension : "");
    }
    kit8_buffer_free(&chosen);
    return ok;
}

void shelf_finish(Shelf *shelf)
{
    ShelfItem *programs = shelf->items;
    const size_t count = shelf->item_count;
    size_t next_program = 0;
    size_t next_find = 0;
    shelf->items = NULL;
    shelf->item_count = 0;
    for (size_t file = 0; file < shelf->file_count; file++) {
        for (; next_program < count && programs[next_program].file == file; next_program++) {
            add_item(shelf, programs[next_program]);
        }
        for (const Kit8Find *find; shelf->files[file].type.kind == KIT8_FILE_SOUND &&
                                   (find = kit8_rescue_find(shelf->rescue, next_find)) &&
                                   find->recording == shelf->files[file].recording;
             next_find++) {
            add_item(shelf, (ShelfItem){file, find->machine, NULL, find});
        }
    }
    free(programs);
}

void shelf_free(Shelf *shelf)
{
    for (size_t i = 0; i < shelf->file_count; i++) {
        free(shelf->files[i].path);
        free(shelf->files[i].failure);
        kit8_buffer_free(&shelf->files[i].details);
    }
    for (size_t i = 0; i < shelf->item_count; i++) {
        kit8_program_free(shelf->items[i].program);
    }
    free(shelf->files);
    free(shelf->items);
    kit8_rescue_free(shelf->rescue);
    *shelf = (Shelf){0};
}

bool shelf_check_files(const Shelf *shelf, Kit8Error *error)
{
    for (const ShelfFile *file = shelf->files; file < shelf->files + shelf->file_count; file++) {
        if (file->failure && !file->is_member) {
            return kit8_fail(error, file->status, "%s", file->failure);
        }
    }
    return true;
}

const char *shelf_item_name(const ShelfItem *item)
{
    return item->find ? item->find->name : kit8_program_name(item->program);
}

Kit8Program *shelf_take(ShelfItem *item)
{
    Kit8Program *program = item->find ? kit8_find_program(item->find) : item->program;
    item->program = NULL;
    return program;
}

static bool is_whole(const ShelfItem *item)
{
    return !item->find || !item->find->is_fragment;
}

/* A name goes first, as some are numbers. */
ShelfItem *shelf_choose(const Shelf *shelf, const char *which, Kit8Error *error)
{
    const char *path = shelf->files[0].path;
    const Kit8MachineInfo *machine = shelf->setup ? shelf->setup->machine : NULL;
    ShelfItem *chosen = NULL;
    for (ShelfItem *item = shelf->items; !chosen && item < shelf->items + shelf->item_count;
         item++) {
        const bool fits = which ? strcasecmp(shelf_item_name(item), which) == 0
                                : is_whole(item) && (!machine || item->machine == machine);
        chosen = fits ? item : NULL;
    }
    char *end;
    const unsigned long number = which ? strtoul(which, &end, 10) : 0;
    if (!chosen && number >= 1 && number <= shelf->item_count && !*end) {
        chosen = &shelf->items[number - 1];
    }
    if (chosen && machine && chosen->machine != machine) {
        kit8_fail(error, KIT8_BAD_USAGE, "%s: `%s` is for the %s, not for the %s", path,
                  shelf_item_name(chosen), chosen->machine->board->title, machine->board->title);
        return NULL;
    }
    if (!chosen && which && shelf->item_count > 0) {
        kit8_fail(error, KIT8_BAD_USAGE,
                  "%s: it has no program `%.60s`; give a name, or a number from 1 to %zu, as `kit8 "
                  "info` lists them",
                  path, which, shelf->item_count);
    } else if (!chosen && (!shelf->rescue || kit8_check_found(shelf->rescue, machine, error))) {
        kit8_fail(error, KIT8_BAD_INPUT, "%s: it holds no program", path);
    } else if (!chosen) {
        kit8_fail_at(error, "%s", path);
    }
    return chosen;
}

bool shelf_follows(const ShelfItem *first, const ShelfItem *later)
{
    return later > first && later->file == first->file && later->machine == first->machine &&
           is_whole(later);
}
