/* Flags are matched in full, so that a new one never changes what an old command line means. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"

/* Finds the flag in "--name", "--name=value", "-n" or "-nvalue". */
static const Flag *match_flag(const Command *command, const char *word, const char **value)
{
    for (const Flag *flag = command->flags; flag->name; flag++) {
        const size_t length = strlen(flag->name);
        if (strncmp(word, flag->name, length) == 0 && (!word[length] || word[length] == '=')) {
            *value = word[length] ? word + length + 1 : NULL;
            return flag;
        }
        if (flag->alias && strncmp(word, flag->alias, 2) == 0 && (!word[2] || flag->value)) {
            *value = word[2] ? word + 2 : NULL;
            return flag;
        }
    }
    return NULL;
}

static bool fail_flag(const Command *command, const char *word, Kit8Error *error)
{
    Kit8Buffer choices = {0};
    for (const Flag *flag = command->flags; flag->name; flag++) {
        kit8_buffer_print(&choices, "%s, ", flag->name);
    }
    kit8_fail(error, KIT8_BAD_USAGE, "%s: unknown option `%.60s`; choose from %s--help",
              command->name, word, kit8_buffer_text(&choices));
    kit8_buffer_free(&choices);
    return false;
}

static bool check_flag(const Arguments *arguments, Argument given, Kit8Error *error)
{
    const char *command = arguments->command->name;
    const Flag *flag = given.flag;
    if (flag->value && !given.value) {
        return kit8_fail(error, KIT8_BAD_USAGE, "%s: %s needs %s after it", command, flag->name,
                         flag->value);
    }
    if (!flag->value && given.value) {
        return kit8_fail(error, KIT8_BAD_USAGE, "%s: %s takes no value", command, flag->name);
    }
    return flag->repeats || !flag->value || !argument(arguments, flag->name) ||
           kit8_fail(error, KIT8_BAD_USAGE, "%s: %s is given twice", command, flag->name);
}

static bool check_words(const Arguments *arguments, Kit8Error *error)
{
    const Command *command = arguments->command;
    const char *extra = argument_at(arguments, NULL, command->most_words);
    if (extra) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         "%s: `%.200s` is one word too many; usage: kit8 %s %s", command->name,
                         extra, command->name, command->usage);
    }
    return command->least_words == 0 || argument_at(arguments, NULL, command->least_words - 1) ||
           kit8_fail(error, KIT8_BAD_USAGE, "%s: something is missing; usage: kit8 %s %s",
                     command->name, command->name, command->usage);
}

bool arguments_parse(const Command *command, char **words, int count, Arguments *arguments,
                     Kit8Error *error)
{
    *arguments = (Arguments){command, calloc((size_t)count + 1, sizeof(Argument)), 0};
    if (!arguments->items) {
        return kit8_fail(error, KIT8_BAD_USAGE, "out of memory");
    }
    bool flags_ended = false;
    for (int i = 0; i < count; i++) {
        Argument given = {NULL, words[i]};
        if (!flags_ended && strcmp(words[i], "--") == 0) {
            flags_ended = true;
            continue;
        }
        if (!flags_ended && words[i][0] == '-' && words[i][1]) {
            given.flag = match_flag(command, words[i], &given.value);
            if (!given.flag) {
                return fail_flag(command, words[i], error);
            }
            if (given.flag->value && !given.value && i + 1 < count) {
                given.value = words[++i];
            }
            if (!check_flag(arguments, given, error)) {
                return false;
            }
        }
        arguments->items[arguments->count++] = given;
    }
    return check_words(arguments, error);
}

const char *argument_at(const Arguments *arguments, const char *flag, size_t index)
{
    for (const Argument *item = arguments->items; item < arguments->items + arguments->count;
         item++) {
        const bool matches =
            flag && item->flag ? strcmp(item->flag->name, flag) == 0 : !flag && !item->flag;
        if (matches && index-- == 0) {
            return item->value ? item->value : "";
        }
    }
    return NULL;
}

const char *argument(const Arguments *arguments, const char *flag)
{
    return argument_at(arguments, flag, 0);
}

void command_print_help(const Command *command)
{
    printf("Usage: kit8 %s %s\n\n%s\n\nOptions:\n", command->name, command->usage,
           command->summary);
    for (const Flag *flag = command->flags; flag->name; flag++) {
        char names[64];
        snprintf(names, sizeof names, "%s%s%s %s", flag->alias ? flag->alias : "",
                 flag->alias ? ", " : "", flag->name, flag->value ? flag->value : "");
        printf("  %-31s %s\n", names, flag->help);
    }
    printf("  %-31s this text\n\nExamples:\n%s", "-h, --help", command->examples);
}
