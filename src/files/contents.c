/* Adding files to the contents. */
#include "files/contents.h"

#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "files/likeliest.h"
#include "kit8/state.h"

/* A program takes over 128 KB, so after this many they are read again when they are needed. */
enum { KEPT_PROGRAMS = 32 };

Kit8Contents *kit8_contents_new(const Kit8Host *host, Kit8Lister list, const Kit8Setup *setup,
                                unsigned flags)
{
    Kit8Contents *contents = allocate(sizeof *contents);
    *contents = (Kit8Contents){*host,
                               list,
                               host->context,
                               setup ? *setup : (Kit8Setup){0},
                               setup ? &contents->own_setup : NULL,
                               flags};
    return contents;
}

static void free_file(Kit8File *file)
{
    for (size_t i = 0; i < file->warnings.count; i++) {
        kit8_message_free(file->warnings.items[i]);
    }
    for (size_t i = 0; i < file->items.count; i++) {
        kit8_program_free(file->items.items[i].program);
    }
    free((void *)file->warnings.items);
    free(file->items.items);
    free(file->failure);
    free(file->path);
    kit8_buffer_free(&file->details);
    free(file);
}

void kit8_contents_free(Kit8Contents *contents)
{
    if (!contents) {
        return;
    }
    for (size_t i = 0; i < contents->files.count; i++) {
        free_file(contents->files.items[i]);
    }
    free((void *)contents->files.items);
    free((void *)contents->items.items);
    kit8_rescue_free(contents->rescue);
    free(contents);
}

static void warn(Kit8File *file, Kit8Message *message)
{
    message_place(message, file->path, kit8_message_line(message), kit8_message_column(message));
    ARRAY_ADD(file->warnings, message);
}

static const Kit8MachineInfo *machine_of(const Kit8Contents *contents, const Kit8File *file)
{
    return contents->setup ? contents->setup->machine : file->type.machine;
}

Kit8Program *contents_read_programs(const Kit8Contents *contents, const Kit8File *file,
                                    const Kit8Host *host, Kit8Error *error)
{
    const Kit8MachineInfo *machine = machine_of(contents, file);
    const Kit8Setup usual = machine ? kit8_setup(machine) : (Kit8Setup){0};
    const Kit8Setup *setup = contents->setup || !machine ? contents->setup : &usual;
    return contents->flags & KIT8_CONTENTS_SALVAGE
               ? kit8_program_salvage(host, file->path, setup, error)
               : kit8_program_read(host, file->path, setup, KIT8_OWN_ADDRESS, error);
}

static bool add_programs(Kit8Contents *contents, Kit8File *file, Kit8Error *error)
{
    Kit8Program *program = contents_read_programs(contents, file, &contents->host, error);
    if (!program) {
        return false;
    }
    const Kit8Message *warning;
    for (size_t i = 0; (warning = kit8_program_warning(program, i)); i++) {
        warn(file, kit8_message_copy(warning));
    }
    file->is_damaged = kit8_program_is_damaged(program);
    file->keeps_programs = file->is_stream || contents->programs_kept < KEPT_PROGRAMS;
    while (program) {
        Kit8Item item = {file, .machine = machine_of(contents, file),
                         .program = file->keeps_programs ? program : NULL};
        text_copy(item.name, sizeof item.name, kit8_program_name(program));
        for (Kit8Block block = {0}; kit8_program_next_block(program, &block);) {
            item.size += block.size;
        }
        ARRAY_ADD(file->items, item);
        contents->programs_kept += file->keeps_programs;
        Kit8Program *next = kit8_program_split(program);
        kit8_program_free(file->keeps_programs ? NULL : program);
        program = next;
    }
    return true;
}

static bool describe_state(const Kit8Contents *contents, Kit8File *file, Kit8Error *error)
{
    const Kit8Host *host = &contents->host;
    Kit8Buffer state = {0};
    Kit8Setup setup = {0};
    const bool ok = host->read(host->context, file->path, KIT8_STATE_LIMIT, &state, error) &&
                    (kit8_state_describe(state.data, state.size, &setup, &file->details, error) ||
                     fail_in(error, file->path, 0));
    file->type.machine = setup.machine;
    kit8_buffer_free(&state);
    return ok;
}

static void begin_recording(Kit8Contents *contents, Kit8File *file)
{
    contents->rescue = contents->rescue ? contents->rescue : kit8_rescue_new();
    file->recording = contents->recordings++;
}

/* Of what lies in an archive, text and source are no programs unless they are asked for by name. */
static bool read_file(Kit8Contents *contents, Kit8File *file, Kit8Error *error)
{
    const Kit8FileType *type = &file->type;
    const bool skips_source = contents->flags & KIT8_CONTENTS_SKIP_SOURCE;
    if (type->kind == KIT8_FILE_STATE && skips_source) {
        return describe_state(contents, file, error);
    }
    if (type->kind == KIT8_FILE_SOUND) {
        begin_recording(contents, file);
        return kit8_rescue_read(contents->rescue, &contents->host, file->path, error);
    }
    if (type->kind == KIT8_FILE_PROGRAM && !type->is_recognised &&
        strcmp(type->extension, ".txt") == 0 && (file->is_member || skips_source)) {
        file->type = (Kit8FileType){.title = "text", .extension = ".txt"};
        return true;
    }
    const bool is_foreign =
        contents->setup && type->machine && type->machine != contents->setup->machine;
    const bool is_wanted = type->kind == KIT8_FILE_PROGRAM ? !(file->is_member && is_foreign)
                                                           : !file->is_member && !skips_source;
    return type->kind == KIT8_FILE_ARCHIVE || !is_wanted || add_programs(contents, file, error);
}

static Kit8File *new_file(Kit8Contents *contents, const char *path)
{
    Kit8File *file = allocate(sizeof *file);
    file->path = text_duplicate(path);
    ARRAY_ADD(contents->files, file);
    return file;
}

static Kit8File *add_file(Kit8Contents *contents, const char *path, bool is_member)
{
    Kit8Error error;
    Kit8File *file = new_file(contents, path);
    file->is_member = is_member;
    if (!kit8_identify(&contents->host, path, contents->setup, &file->type, &error) ||
        !read_file(contents, file, &error)) {
        file->failure = duplicate(&error, sizeof error);
    }
    return file;
}

void kit8_contents_add(Kit8Contents *contents, const char *path)
{
    Kit8Error error;
    Kit8Buffer listed = {0};
    Paths paths = {0};
    Kit8File *file = add_file(contents, path, false);
    if (file->type.kind == KIT8_FILE_ARCHIVE &&
        !list_archive(contents->list, contents->list_context, path, &listed, &error)) {
        file->failure = duplicate(&error, sizeof error);
    }
    paths_split(&listed, &paths);
    for (size_t i = 0; i < paths.count; i++) {
        add_file(contents, paths.items[i], true);
    }
    free((void *)paths.items);
    kit8_buffer_free(&listed);
}

static Kit8File *add_from_archive(Kit8Contents *contents, const char *path, Kit8Error *error)
{
    Kit8Buffer listed = {0};
    Paths paths = {0};
    const bool is_listed =
        list_archive(contents->list, contents->list_context, path, &listed, error);
    paths_split(&listed, &paths);
    paths_keep_likeliest(&paths, &contents->host, contents->setup);
    Kit8File *file = paths.count > 0 ? add_file(contents, paths.items[0], false) : NULL;
    if (file && paths.count > 1) {
        warn(file, message_new(KIT8_WARNING,
                               MESSAGE("first-of-archive",
                                       "taking this, the first of %zu; name another as %s/FILE"),
                               paths.count, path));
    }
    if (is_listed && !file) {
        fail_no_program(path, contents->setup, error);
    }
    free((void *)paths.items);
    kit8_buffer_free(&listed);
    return file;
}

bool kit8_contents_add_likeliest(Kit8Contents *contents, const char *path, Kit8Error *error)
{
    Kit8File *file = add_file(contents, path, false);
    if (file->type.kind == KIT8_FILE_ARCHIVE) {
        file = add_from_archive(contents, path, error);
    }
    if (file && file->type.is_misnamed && file->type.kind == KIT8_FILE_PROGRAM) {
        warn(file,
             message_new(KIT8_WARNING,
                         MESSAGE("misnamed-program", "by its content this is %s, usually named %s"),
                         file->type.title, file->type.extension));
    } else if (file && file->type.is_misnamed) {
        warn(file, message_new(KIT8_WARNING, MESSAGE("misnamed-file", "by its content this is %s"),
                               file->type.title));
    }
    return file != NULL;
}

void kit8_contents_add_stream(Kit8Contents *contents, const char *path)
{
    Kit8Error error;
    Kit8File *file = new_file(contents, path);
    const Kit8FileKind kind = kit8_file_kind(path, contents->setup);
    file->type = (Kit8FileType){kind == KIT8_FILE_UNKNOWN ? KIT8_FILE_SOUND : kind, "a pipe", ""};
    file->is_stream = true;
    if (!read_file(contents, file, &error)) {
        file->failure = duplicate(&error, sizeof error);
    }
}

Kit8Rescue *kit8_contents_add_live(Kit8Contents *contents, const char *name)
{
    Kit8File *file = new_file(contents, name);
    file->type = (Kit8FileType){KIT8_FILE_SOUND, "a recording", ""};
    begin_recording(contents, file);
    return contents->rescue;
}

/* Returns the index of the next recording's first find. */
static size_t take_finds(const Kit8Rescue *rescue, Kit8File *file, size_t next)
{
    file->items.count = 0;
    for (const Kit8Find *find;
         (find = kit8_rescue_find(rescue, next)) && find->recording == file->recording; next++) {
        Kit8Item item = {file, .machine = find->machine, .find = find, .size = find->size};
        text_copy(item.name, sizeof item.name, find->name);
        ARRAY_ADD(file->items, item);
    }
    return next;
}

void kit8_contents_finish(Kit8Contents *contents)
{
    size_t next_find = 0;
    contents->items.count = 0;
    for (size_t i = 0; i < contents->files.count; i++) {
        Kit8File *file = contents->files.items[i];
        if (file->type.kind == KIT8_FILE_SOUND && contents->rescue) {
            next_find = take_finds(contents->rescue, file, next_find);
        }
        for (size_t item = 0; item < file->items.count; item++) {
            file->items.items[item].index = contents->items.count;
            ARRAY_ADD(contents->items, &file->items.items[item]);
        }
    }
}
