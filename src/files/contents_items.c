/* Looking at the contents' files and items, and taking programs from them. */
#include <string.h>

#include "base/message.h"
#include "base/path.h"
#include "base/text.h"
#include "core/program.h"
#include "core/unit.h"
#include "files/contents.h"
#include "files/likeliest.h"

bool kit8_contents_check(const Kit8Contents *contents, Kit8Error *error)
{
    for (size_t i = 0; i < contents->files.count; i++) {
        const Kit8File *file = contents->files.items[i];
        if (file->failure && !file->is_member) {
            if (error) {
                *error = *file->failure;
            }
            return false;
        }
    }
    return true;
}

const Kit8Rescue *kit8_contents_rescue(const Kit8Contents *contents)
{
    return contents->rescue;
}

const Kit8File *kit8_contents_file(const Kit8Contents *contents, size_t index)
{
    return index < contents->files.count ? contents->files.items[index] : NULL;
}

const Kit8Item *kit8_contents_item(const Kit8Contents *contents, size_t index)
{
    return index < contents->items.count ? contents->items.items[index] : NULL;
}

/* A name goes first, as some names are numbers. */
static const Kit8Item *find_item(const Kit8Contents *contents, const char *which)
{
    const Kit8MachineInfo *machine = contents->setup ? contents->setup->machine : NULL;
    for (size_t i = 0; i < contents->items.count; i++) {
        const Kit8Item *item = contents->items.items[i];
        if (which ? same_name(item->name, which)
                  : kit8_item_is_whole(item) && (!machine || item->machine == machine)) {
            return item;
        }
    }
    uint64_t number = 0;
    return which && text_to_number(which, 10, contents->items.count, &number) && number > 0
               ? contents->items.items[number - 1]
               : NULL;
}

const Kit8Item *kit8_contents_choose(const Kit8Contents *contents, const char *which,
                                     Kit8Error *error)
{
    const char *path = contents->files.count > 0 ? contents->files.items[0]->path : "";
    const Kit8MachineInfo *machine = contents->setup ? contents->setup->machine : NULL;
    const Kit8Item *item = find_item(contents, which);
    if (item && (!machine || item->machine == machine)) {
        return item;
    }
    if (item) {
        kit8_fail(error, KIT8_BAD_USAGE,
                  MESSAGE("program-for-other-machine", "`%s` is for the %s, not for the %s"),
                  item->name, item->machine->board->title, machine->board->title);
    } else if (which && contents->items.count > 0) {
        kit8_fail(error, KIT8_BAD_USAGE,
                  MESSAGE("no-such-program",
                          "it has no program `%.60s`; give a name, or a number from 1 to %zu"),
                  which, contents->items.count);
    } else if (!contents->rescue || kit8_check_found(contents->rescue, machine, error)) {
        fail_no_program(path, NULL, error);
    }
    fail_in(error, path, 0);
    return NULL;
}

/* Gives the file's items these programs in place of those that they have. */
static void replace_programs(Kit8File *file, Kit8Program *programs)
{
    for (size_t i = 0; i < file->items.count; i++) {
        kit8_program_free(file->items.items[i].program);
        file->items.items[i].program = programs;
        programs = programs ? kit8_program_split(programs) : NULL;
    }
    kit8_program_free(programs);
}

static bool read_again(Kit8Contents *contents, const Kit8Item *item, Kit8Error *error)
{
    if (contents->loaded) {
        replace_programs(contents->loaded, NULL);
    }
    Kit8Host quiet = contents->host; /* what it has to report, it has reported the first time */
    quiet.report = NULL;
    Kit8Program *programs = contents_read_programs(contents, item->file, &quiet, error);
    contents->loaded = (Kit8File *)item->file;
    replace_programs(contents->loaded, programs);
    if (programs && !item->program) {
        kit8_fail(error, KIT8_BAD_FILE,
                  MESSAGE("file-changed", "it has changed while it was read"));
        fail_in(error, item->file->path, 0);
    }
    return item->program != NULL;
}

Kit8Program *kit8_contents_program(Kit8Contents *contents, const Kit8Item *item, Kit8Error *error)
{
    if (item->find) {
        return kit8_find_program(item->find);
    }
    return item->program || read_again(contents, item, error)
               ? duplicate(item->program, sizeof *item->program)
               : NULL;
}

Kit8Program *contents_program_and_rest(Kit8Contents *contents, const Kit8Item *item,
                                       Kit8Error *error)
{
    Kit8Program *program = kit8_contents_program(contents, item, error);
    const Kit8Item *end = item->file->items.items + item->file->items.count;
    size_t count = 1;
    for (const Kit8Item *next = item + 1; program && next < end && count < PROGRAM_CHAIN_LIMIT;
         next++) {
        if (next->machine == item->machine && kit8_item_is_whole(next) &&
            !kit8_item_is_damaged(next)) {
            kit8_program_join(program, kit8_contents_program(contents, next, error));
            count++;
        }
    }
    return program;
}

/* Files */

const Kit8Item *kit8_file_item(const Kit8File *file, size_t index)
{
    return index < file->items.count ? &file->items.items[index] : NULL;
}

const char *kit8_file_path(const Kit8File *file)
{
    return file->path;
}

const Kit8FileType *kit8_file_type(const Kit8File *file)
{
    return &file->type;
}

bool kit8_file_is_member(const Kit8File *file)
{
    return file->is_member;
}

/* An archive also holds manuals, pictures, music and programs for other computers. Some of those
 * have a type that kit8 reads, so a failure to read them does not mean that they are damaged. */
bool kit8_file_may_be_unrelated(const Kit8File *file)
{
    static const char shared_types[] = ".bin|.rom|.txt|.bas|.tzx|.o|.80|.z81";
    static const char shared_names[] = ".z80|.hex";
    const Kit8FileType *type = &file->type;
    const char *extension = *type->extension ? type->extension : path_extension(file->path);
    const bool is_ours = type->kind == KIT8_FILE_PROGRAM || file->items.count > 0 ||
                         (type->kind == KIT8_FILE_UNKNOWN && kit8_machine_for_file(file->path));
    return file->is_member &&
           (!is_ours || choice_index(shared_types, extension) >= 0 ||
            (!type->is_recognised && choice_index(shared_names, extension) >= 0));
}

const Kit8Error *kit8_file_failure(const Kit8File *file)
{
    return file->failure;
}

const Kit8Message *kit8_file_warning(const Kit8File *file, size_t index)
{
    return index < file->warnings.count ? file->warnings.items[index] : NULL;
}

const char *kit8_file_details(const Kit8File *file)
{
    return kit8_buffer_text(&file->details);
}

size_t kit8_file_recording(const Kit8File *file)
{
    return file->recording;
}

/* Items */

size_t kit8_item_index(const Kit8Item *item)
{
    return item->index;
}

const Kit8File *kit8_item_file(const Kit8Item *item)
{
    return item->file;
}

const Kit8MachineInfo *kit8_item_machine(const Kit8Item *item)
{
    return item->machine;
}

const Kit8Find *kit8_item_find(const Kit8Item *item)
{
    return item->find;
}

const char *kit8_item_name(const Kit8Item *item)
{
    return item->name;
}

size_t kit8_item_size(const Kit8Item *item)
{
    return item->size;
}

bool kit8_item_is_whole(const Kit8Item *item)
{
    return !item->find || !item->find->is_fragment;
}

bool kit8_item_is_damaged(const Kit8Item *item)
{
    return item->find ? item->find->doubt_count > 0 : item->file->is_damaged;
}
