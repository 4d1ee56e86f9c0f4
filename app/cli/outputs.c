/* The one check of the files that a command line names for writing. */
#include <string.h>

#include "cli/cli.h"
#include "host/files.h"
#include "host/guard.h"
#include "host/originals.h"

/* The kind of file that the argument names for writing, if any. */
static Kit8OutputKind output_of(const Arguments *arguments, const Argument *item)
{
    if (item->flag) {
        const bool is_screen = item->flag->output != KIT8_OUTPUT_NONE &&
                               arguments->command->dash_is_screen && strcmp(item->value, "-") == 0;
        return is_screen ? KIT8_OUTPUT_NONE : item->flag->output;
    }
    return item->value == arguments_output_word(arguments) ? KIT8_OUTPUT_PROGRAM : KIT8_OUTPUT_NONE;
}

const char *arguments_output_word(const Arguments *arguments)
{
    const Command *command = arguments->command;
    const char *last = NULL;
    for (size_t i = 0; i < arguments->count; i++) {
        last = arguments->items[i].flag ? last : arguments->items[i].value;
    }
    return command->ends_with_output && command->ends_with_output(arguments) ? last : NULL;
}

static bool check_recording(const Arguments *arguments, const char *path, Kit8Error *error)
{
    const bool may_overwrite = arguments->command == &convert_command;
    return (may_overwrite && argument(arguments, "--overwrite")) || !is_original_recording(path) ||
           kit8_fail(error, KIT8_BAD_USAGE,
                     "%s is a recording with programs on it, which kit8 has not made; choose "
                     "another name%s",
                     path, may_overwrite ? ", or give --overwrite to replace it" : "");
}

static bool check_one(const Arguments *arguments, const Argument *item, Kit8Error *error)
{
    for (const Argument *other = arguments->items; other < item; other++) {
        if (output_of(arguments, other) && file_is_same(other->value, item->value)) {
            return kit8_fail(error, KIT8_BAD_USAGE,
                             "%s is named for two outputs; give each a name of its own",
                             item->value);
        }
    }
    return (!item->flag && file_is_folder(item->value)) ||
           (file_check_output(item->value, output_of(arguments, item), error) &&
            check_recording(arguments, item->value, error)) ||
           (item->flag && kit8_fail_at(error, "%s", item->flag->name));
}

bool outputs_check(const Arguments *arguments, Kit8Error *error)
{
    const Argument *const end = arguments->items + arguments->count;
    const char *output_word = arguments_output_word(arguments);
    for (const Argument *item = arguments->items; item < end; item++) {
        /* A machine's name is no input, also where a file has that name. */
        if (!item->flag && item->value != output_word && !kit8_find_machine(item->value, NULL)) {
            guard_note_input(item->value);
        }
    }
    for (const Argument *item = arguments->items; item < end; item++) {
        const bool is_output = item->flag ? output_of(arguments, item) != KIT8_OUTPUT_NONE
                                          : item->value == output_word;
        if (is_output && !check_one(arguments, item, error)) {
            return false;
        }
    }
    return true;
}
