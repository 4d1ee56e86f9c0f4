#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/advice.h"
#include "cli/cli.h"
#include "cli/installed.h"
#include "draw/picture.h"
#include "host/signals.h"

static void print_overview(FILE *to)
{
    fprintf(
        to,
        "kit8 is an emulator and workbench for the machines on which people learnt computers.\n\n"
        "Usage: kit8 COMMAND [OPTIONS]\n\nCommands:\n");
    for (const Command *const *command = commands; *command; command++) {
        fprintf(to, "  %-10s %.*s\n", (*command)->name, (int)strcspn((*command)->summary, "\n"),
                (*command)->summary);
    }
    fprintf(
        to,
        "\n`kit8 COMMAND --help` tells more, `kit8 --version` the version, and `kit8 --data-dir`\n"
        "where the examples and the template for a new program are.\n\nExample:\n  "
        "kit8 run %s\n",
        kit8_machine_at(0)->board->name);
}

static bool is_help(const char *word)
{
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static const Command *find_command(const char *name, Kit8Error *error)
{
    for (const Command *const *command = commands; *command; command++) {
        if (strcmp((*command)->name, name) == 0) {
            return *command;
        }
    }
    Kit8Buffer choices = {0};
    for (const Command *const *command = commands; *command; command++) {
        kit8_buffer_print(&choices, "%s, ", (*command)->name);
    }
    kit8_fail(error, KIT8_BAD_USAGE, "unknown command `%.60s`; choose from %s--help, --version",
              name, kit8_buffer_text(&choices));
    kit8_buffer_free(&choices);
    return NULL;
}

/* Before any work is done. */
static bool check_pictures(const Arguments *arguments, Kit8Error *error)
{
    for (size_t i = 0; i < arguments->count; i++) {
        const Flag *flag = arguments->items[i].flag;
        if (flag && flag->output == KIT8_OUTPUT_PICTURE) {
            return graphics_check(flag->name, error);
        }
    }
    return true;
}

static bool dispatch(char **words, int count, Kit8Error *error)
{
    bool wants_help = is_help(words[0]) || strcmp(words[0], "help") == 0;
    if (wants_help && count == 1) {
        print_overview(stdout);
        return true;
    }
    if (strcmp(words[0], "--version") == 0) {
        printf("kit8 %s\n%s", KIT8_VERSION,
               graphics_check("", NULL) ? "" : "headless: no window, sound device or pictures\n");
        return true;
    }
    if (strcmp(words[0], "--data-dir") == 0) {
        return installed_print_folder(error);
    }
    const Command *command = find_command(words[wants_help], error);
    if (!command) {
        return false;
    }
    for (int i = 1; i < count && strcmp(words[i], "--") != 0; i++) {
        wants_help |= is_help(words[i]);
    }
    if (wants_help) {
        command_print_help(command);
        return true;
    }
    Arguments arguments;
    const bool ok = arguments_parse(command, words + 1, count - 1, &arguments, error) &&
                    check_pictures(&arguments, error) &&
                    installed_run_with_examples(&arguments, error);
    free(arguments.items);
    return ok;
}

/* A reader such as `head` that has left is no fault to report. All files are written by now. */
static void fail_output(Kit8Error *error)
{
    struct stat status;
    const int failure = errno;
    if (fstat(STDOUT_FILENO, &status) == 0 && S_ISFIFO(status.st_mode)) {
        signals_end_by_pipe();
    }
    kit8_fail(error, KIT8_BAD_FILE, "cannot write the output: %s", strerror(failure));
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        print_overview(stderr);
        return EXIT_WRONG_USAGE;
    }
    signals_set_up();
    Kit8Error error = {KIT8_BAD_INPUT, ""};
    const bool ok = dispatch(argv + 1, argc - 1, &error);
    const bool is_printed = fflush(stdout) == 0 && !ferror(stdout);
    if (ok && is_printed) {
        return EXIT_DONE;
    }
    if (ok) {
        fail_output(&error);
    }
    if (error.message[0]) {
        Kit8Buffer text = {0};
        advice_print_error(&error, &text);
        fprintf(stderr, "kit8: %s\n", kit8_buffer_text(&text));
        kit8_buffer_free(&text);
    }
    return error.status == KIT8_BAD_INPUT ? EXIT_WRONG_INPUT : EXIT_WRONG_USAGE;
}
