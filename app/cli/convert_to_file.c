/* `kit8 convert` into one file. Every input arrives in it, or nothing is written. */
#include <string.h>
#include <strings.h>

#include "cli/conversion.h"
#include "host/files.h"

static bool has_same_bytes(const Kit8Find *a, const Kit8Find *b)
{
    Kit8Program *first = kit8_find_program(a);
    Kit8Program *second = kit8_find_program(b);
    Kit8Block one = {0};
    Kit8Block other = {0};
    bool is_same = true;
    while (is_same && kit8_program_next_block(first, &one)) {
        is_same = kit8_program_next_block(second, &other) && one.address == other.address &&
                  one.size == other.size && memcmp(one.bytes, other.bytes, one.size) == 0;
    }
    kit8_program_free(first);
    kit8_program_free(second);
    return is_same;
}

/* A second recording of a program is there to mend the first, and is no further program. */
static bool repeats(const Kit8Item *before, const Kit8Item *item)
{
    const Kit8Find *a = kit8_item_find(before);
    const Kit8Find *b = kit8_item_find(item);
    return a && b && a->size == b->size && a->machine == b->machine &&
           strcmp(a->name, b->name) == 0 &&
           (kit8_find_is_mended_by_another(a) || kit8_find_is_mended_by_another(b) ||
            (kit8_item_file(before) != kit8_item_file(item) &&
             (a->doubt_count > 0 || b->doubt_count > 0 || has_same_bytes(a, b))));
}

typedef struct Gathering {
    Conversion *conversion;
    const char *path;
    const Kit8Setup *setup;
    const Kit8Item *first;
    Kit8Program *program;
    Kit8Program *last; /* of those that are joined */
    size_t count;
    bool holds_several;
} Gathering;

static bool is_repeat(const Gathering *gathering, const Kit8Item *item)
{
    const size_t first = kit8_item_index(gathering->first);
    const size_t end = gathering->holds_several ? kit8_item_index(item) : first + 1;
    for (size_t before = first; kit8_item_find(item) && before < end; before++) {
        if (repeats(kit8_contents_item(gathering->conversion->inputs.contents, before), item)) {
            return true;
        }
    }
    return false;
}

static const char *path_of(const Kit8Item *item)
{
    return kit8_file_path(kit8_item_file(item));
}

static bool fits(const Gathering *gathering, const Kit8Item *item)
{
    const Kit8MachineInfo *machine = gathering->setup->machine;
    return kit8_item_is_whole(item) &&
           (!kit8_item_machine(item) || !machine || kit8_item_machine(item) == machine);
}

static bool join(Gathering *gathering, const Kit8Item *item, Kit8Error *error)
{
    if (++gathering->count > KIT8_PROGRAMS_IN_FILE_LIMIT) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         "%s can hold at most %d programs; give a folder as OUT/", gathering->path,
                         KIT8_PROGRAMS_IN_FILE_LIMIT);
    }
    Kit8Program *next = conversion_take(gathering->conversion, item, error);
    if (next) {
        kit8_program_join(gathering->last, next);
        gathering->last = next;
    }
    return next != NULL;
}

static bool merge(Gathering *gathering, const Kit8Item *item, Kit8Error *error)
{
    Kit8Program *next = conversion_take(gathering->conversion, item, error);
    const bool ok = next && (kit8_program_merge(gathering->program, next, error) ||
                             kit8_fail_at(error, "%s cannot go into %s with what comes before it",
                                          path_of(item), gathering->path));
    kit8_program_free(next);
    return ok;
}

static bool fail_left_out(const Gathering *gathering, const Kit8Item *item, Kit8Error *error)
{
    const Kit8MachineInfo *machine = gathering->setup->machine;
    if (machine && !fits(gathering, item)) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         "%s is for the %s and cannot go into one file with a program for the %s; "
                         "give a folder as OUT/",
                         path_of(item), kit8_item_machine(item)->board->title,
                         machine->board->title);
    }
    return kit8_fail(
        error, KIT8_BAD_USAGE,
        "%s can hold only one program, so %s would be left out; as the last word, give "
        "a folder such as out/, or a type that holds several, such as .wav",
        gathering->path, path_of(item));
}

/* Of an input that holds several programs, some may be left out with a warning. */
static bool add_input(Gathering *gathering, const Kit8File *file, Kit8Error *error)
{
    const Kit8Item *missing = NULL;
    const Kit8Item *item;
    size_t arrived = kit8_item_file(gathering->first) == file;
    size_t left_out = 0;
    bool ok = true;
    for (size_t i = 0; ok && (item = kit8_file_item(file, i)); i++) {
        if (item == gathering->first) {
            continue;
        }
        if (is_repeat(gathering, item)) {
            arrived++;
        } else if (fits(gathering, item) && gathering->holds_several) {
            ok = join(gathering, item, error);
            arrived++;
        } else if (fits(gathering, item) && arrived == 0 && !kit8_file_item(file, 1) &&
                   kit8_file_holds_memory(gathering->path)) {
            ok = merge(gathering, item, error);
            arrived++;
        } else {
            missing = missing || !kit8_item_is_whole(item) ? missing : item;
            left_out++;
        }
    }
    if (ok && arrived == 0 && missing) {
        return fail_left_out(gathering, missing, error);
    }
    if (ok && left_out > 0 && (arrived > 0 || missing)) {
        print_warning(
            "%s holds %zu more than %s got; choose with --program, or give a folder as OUT/",
            kit8_file_path(file), left_out,
            gathering->conversion->output ? gathering->path : "the tape");
    }
    return ok;
}

/* Where a damaged recording is followed by a good one of the same program, that is taken. */
static const Kit8Item *best_copy(const Kit8Contents *contents, const Kit8Item *first)
{
    const Kit8Item *item;
    for (size_t i = kit8_item_index(first) + 1;
         kit8_item_is_damaged(first) && (item = kit8_contents_item(contents, i)); i++) {
        if (repeats(first, item) && !kit8_item_is_damaged(item)) {
            return item;
        }
    }
    return first;
}

static const Kit8MachineInfo *machine_of(const Kit8Contents *contents, const Kit8Item *first)
{
    const Kit8MachineInfo *machine = kit8_item_machine(first);
    const Kit8Item *item;
    for (size_t i = 0; !machine && (item = kit8_contents_item(contents, i)); i++) {
        machine = kit8_item_machine(item);
    }
    return machine;
}

Kit8Program *conversion_gather(Conversion *conversion, const char *path, Kit8Setup *setup,
                               Kit8Error *error)
{
    const Kit8Contents *contents = conversion->inputs.contents;
    const char *which = conversion_flag(conversion, "--program");
    const Kit8Item *first = kit8_contents_choose(contents, which, error);
    Kit8Program *program =
        first ? conversion_take(conversion, which ? first : best_copy(contents, first), error)
              : NULL;
    if (!program) {
        return NULL;
    }
    const Kit8MachineInfo *machine = which ? kit8_item_machine(first) : machine_of(contents, first);
    *setup =
        conversion->setup ? *conversion->setup : (machine ? kit8_setup(machine) : (Kit8Setup){0});
    if (conversion_flag(conversion, "--name")) {
        kit8_program_rename(program, conversion_flag(conversion, "--name"));
    }
    Gathering gathering = {conversion, path, setup, first, program, program, 1};
    gathering.holds_several = kit8_file_holds_several(program, path, setup->machine ? setup : NULL);
    bool ok = true;
    const Kit8File *file;
    for (size_t i = 0; ok && !which && (file = kit8_contents_file(contents, i)); i++) {
        ok = add_input(&gathering, file, error);
    }
    if (!ok) {
        kit8_program_free(program);
    }
    return ok ? program : NULL;
}

static const char *extension_of(const char *path)
{
    const char *point = strrchr(path, '.');
    return point && !strchr(point, '/') ? point : "";
}

/* In `kit8 convert *.hex` the last word is one more input, and OUT is missing. */
static bool may_be_input(const Conversion *conversion)
{
    const char *output = conversion->output;
    const char *last = argument_at(conversion->arguments, NULL, conversion->input_count - 1);
    return conversion->input_count > 1 && !conversion_flag(conversion, "--overwrite") &&
           strcasecmp(extension_of(last), extension_of(output)) == 0 && file_has_content(output);
}

bool convert_to_file(Conversion *conversion, Kit8Error *error)
{
    const char *output = conversion->output;
    Kit8Setup own;
    Kit8Program *program = conversion_gather(conversion, output, &own, error);
    const Kit8Setup *setup = program && own.machine ? &own : NULL;
    const bool ok =
        program &&
        (!may_be_input(conversion) || file_holds_program(output, program, setup) ||
         kit8_fail(error, KIT8_BAD_USAGE,
                   "%s exists and looks like one more input, so OUT may be missing; name OUT last, "
                   "or give --overwrite to replace it",
                   output)) &&
        kit8_program_write(program, &disk_host, output, setup, error);
    kit8_program_free(program);
    return ok;
}
