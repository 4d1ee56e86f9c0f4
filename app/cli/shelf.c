#include "cli/shelf.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "cli/cli.h"
#include "host/archives.h"
#include "host/files.h"

enum { KEPT_PROGRAMS = 32 };

/* Makes room for one more. The room doubles whenever the count reaches a power of two. */
static void *grown(void *items, size_t count, size_t size)
{
    void *more = count & (count - 1) ? items : realloc(items, (count ? 2 * count : 1) * size);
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

static const Kit8MachineInfo *machine_of(const Shelf *shelf, const ShelfFile *file)
{
    return shelf->setup ? shelf->setup->machine : file->type.machine;
}

static Kit8Program *read_programs(const Shelf *shelf, const ShelfFile *file, const Kit8Host *host,
                                  Kit8Error *error)
{
    const Kit8MachineInfo *machine = machine_of(shelf, file);
    const Kit8Setup own = machine && !shelf->setup ? kit8_setup(machine) : (Kit8Setup){0};
    const Kit8Setup *setup = own.machine ? &own : shelf->setup;
    return shelf->salvages ? kit8_program_salvage(host, file->path, setup, error)
                           : kit8_program_read(host, file->path, setup, KIT8_OWN_ADDRESS, error);
}

static bool is_pipe(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISFIFO(status.st_mode);
}

static bool add_programs(Shelf *shelf, ShelfFile *file, Kit8Error *error)
{
    Kit8Program *program = read_programs(shelf, file, &disk_host, error);
    if (!program) {
        return false;
    }
    const char *warning;
    for (size_t i = 0; (warning = kit8_program_warning(program, i)); i++) {
        kit8_buffer_print(&file->warnings, "%s\n", warning);
    }
    file->is_damaged = kit8_program_is_damaged(program);
    const bool keeps = shelf->item_count < KEPT_PROGRAMS || is_pipe(file->path);
    while (program) {
        ShelfItem item = {(size_t)(file - shelf->files), machine_of(shelf, file),
                          keeps ? program : NULL};
        snprintf(item.name, sizeof item.name, "%s", kit8_program_name(program));
        add_item(shelf, item);
        Kit8Program *next = kit8_program_split(program);
        kit8_program_free(keeps ? NULL : program);
        program = next;
    }
    return true;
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
    if (is_pipe(file->path)) {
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

static bool has_extension(const char *extension, const char *const *list)
{
    for (; *list; list++) {
        if (strcasecmp(extension, *list) == 0) {
            return true;
        }
    }
    return false;
}

/* An archive also holds manuals, pictures, music and programs for other computers. Some of those
 * have a type that kit8 reads, so failing to read them does not mean that they are damaged. */
static bool may_be_unrelated(const ShelfFile *file)
{
    static const char *const shared_types[] = {".bin", ".rom", ".txt", ".bas", ".tzx",
                                               ".o",   ".80",  ".z81", NULL};
    static const char *const shared_names[] = {".z80", ".hex", NULL};
    const char *point = strrchr(file->path, '.');
    const char *extension = *file->type.extension ? file->type.extension : (point ? point : "");
    const bool is_program =
        file->type.kind == KIT8_FILE_PROGRAM ||
        (file->type.kind == KIT8_FILE_UNKNOWN && kit8_machine_for_file(file->path));
    return !is_program || has_extension(extension, shared_types) ||
           (!file->type.is_recognised && has_extension(extension, shared_names));
}

static ShelfFile *new_file(Shelf *shelf, const char *path)
{
    shelf->files = grown(shelf->files, shelf->file_count, sizeof *shelf->files);
    ShelfFile *file = &shelf->files[shelf->file_count++];
    *file = (ShelfFile){.path = strdup(path)};
    return file;
}

static ShelfFile *add_file(Shelf *shelf, const char *path, bool is_member)
{
    Kit8Error error;
    ShelfFile *file = new_file(shelf, path);
    file->is_member = is_member;
    if (!identify_file(shelf, file, &error) || !read_file(shelf, file, &error)) {
        note_failure(file, &error);
    }
    file->is_unrelated = is_member && may_be_unrelated(file);
    return file;
}

void shelf_add_live_recording(Shelf *shelf, const char *name)
{
    ShelfFile *file = new_file(shelf, name);
    shelf->rescue = shelf->rescue ? shelf->rescue : kit8_rescue_new();
    file->type = (Kit8FileType){KIT8_FILE_SOUND, "a recording", ""};
    file->recording = shelf->recordings++;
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
    for (size_t index = 0; index < shelf->file_count; index++) {
        ShelfFile *file = &shelf->files[index];
        file->first_item = shelf->item_count;
        for (; next_program < count && programs[next_program].file == index; next_program++) {
            if (!programs[next_program].find) {
                add_item(shelf, programs[next_program]);
            }
        }
        for (const Kit8Find *find; file->type.kind == KIT8_FILE_SOUND &&
                                   (find = kit8_rescue_find(shelf->rescue, next_find)) &&
                                   find->recording == file->recording;
             next_find++) {
            add_item(shelf, (ShelfItem){index, find->machine, NULL, find});
            file->is_unrelated = false;
        }
        file->item_count = shelf->item_count - file->first_item;
    }
    free(programs);
}

void shelf_free(Shelf *shelf)
{
    for (size_t i = 0; i < shelf->file_count; i++) {
        free(shelf->files[i].path);
        free(shelf->files[i].failure);
        kit8_buffer_free(&shelf->files[i].details);
        kit8_buffer_free(&shelf->files[i].warnings);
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
    return item->find ? item->find->name : item->name;
}

bool shelf_is_whole(const ShelfItem *item)
{
    return !item->find || !item->find->is_fragment;
}

bool shelf_is_damaged(const Shelf *shelf, const ShelfItem *item)
{
    return item->find ? item->find->doubt_count > 0 : shelf->files[item->file].is_damaged;
}

void shelf_print_warnings(ShelfFile *file)
{
    char *rest = (char *)file->warnings.data;
    for (const char *line; rest && (line = strtok_r(rest, "\n", &rest));) {
        print_warning("%s: %s", file->path, line);
    }
    kit8_buffer_free(&file->warnings);
}

/* Gives the file's items these programs in place of those that they have. */
static void replace_programs(Shelf *shelf, const ShelfFile *file, Kit8Program *programs)
{
    for (size_t i = 0; i < file->item_count; i++) {
        ShelfItem *item = &shelf->items[file->first_item + i];
        kit8_program_free(item->program);
        item->program = programs;
        programs = programs ? kit8_program_split(programs) : NULL;
    }
    kit8_program_free(programs);
}

bool shelf_load(Shelf *shelf, ShelfItem *item, Kit8Error *error)
{
    if (item->find || item->program) {
        return true;
    }
    if (shelf->loaded > 0) {
        replace_programs(shelf, &shelf->files[shelf->loaded - 1], NULL);
    }
    const ShelfFile *file = &shelf->files[item->file];
    Kit8Host quiet = disk_host; /* what it has to report, it has reported the first time */
    quiet.report = NULL;
    Kit8Program *programs = read_programs(shelf, file, &quiet, error);
    replace_programs(shelf, file, programs);
    shelf->loaded = item->file + 1;
    return item->program ||
           (programs &&
            kit8_fail(error, KIT8_BAD_FILE, "%s: it has changed while it was read", file->path));
}

Kit8Program *shelf_take(Shelf *shelf, ShelfItem *item, Kit8Error *error)
{
    if (!shelf_load(shelf, item, error)) {
        return NULL;
    }
    Kit8Program *program = item->find ? kit8_find_program(item->find) : item->program;
    item->program = NULL;
    return program;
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
                                : shelf_is_whole(item) && (!machine || item->machine == machine);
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
           shelf_is_whole(later);
}
