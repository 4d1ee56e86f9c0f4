#include "cli/installed.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char examples[] = "examples";

/* The path of `name` in `folder`, if that is there. The caller frees it. */
static char *existing(const char *folder, const char *name)
{
    Kit8Buffer path = {0};
    kit8_buffer_print(&path, "%s/%s", folder, name);
    char *found = realpath(kit8_buffer_text(&path), NULL);
    kit8_buffer_free(&path);
    return found;
}

/* It looks from the program itself; and where the system does not tell where that is, from the
 * usual places. */
char *installed_folder(const char *from_bin, const char *from_build, const char *mark)
{
    char *program = realpath("/proc/self/exe", NULL);
    if (program) {
        *strrchr(program, '/') = 0;
    }
    const char *const places[][2] = {{program, from_bin},
                                     {program, from_build},
                                     {"/usr/local/bin", from_bin},
                                     {"/usr/bin", from_bin}};
    char *folder = NULL;
    for (size_t i = program ? 0 : 2; !folder && i < sizeof places / sizeof places[0]; i++) {
        char *place = existing(places[i][0], places[i][1]);
        char *found = place ? existing(place, mark) : NULL;
        folder = found ? place : NULL;
        free(found ? found : place);
    }
    free(program);
    return folder;
}

static char *find_folder(void)
{
    return installed_folder(KIT8_BIN_TO_DATA, "..", "template/ci.sh");
}

bool installed_print_folder(Kit8Error *error)
{
    char *folder = find_folder();
    if (!folder) {
        return kit8_fail(error, KIT8_NO_FILE,
                         "the examples are not in %s from the program; `make install` puts them "
                         "there",
                         KIT8_BIN_TO_DATA);
    }
    printf("%s\n", folder);
    free(folder);
    return true;
}

/* NULL unless `word` stands for an installed example. */
static char *find_example(const char *word)
{
    const size_t length = strlen(examples);
    if (strncmp(word, examples, length) != 0 || (word[length] && word[length] != '/') ||
        access(word, F_OK) == 0) {
        return NULL;
    }
    char *folder = find_folder();
    char *path = folder ? existing(folder, word) : NULL;
    free(folder);
    return path;
}

bool installed_run_with_examples(Arguments *arguments, Kit8Error *error)
{
    Kit8Buffer paths = {0}; /* of char * */
    const char *output = arguments_output_word(arguments);
    for (Argument *item = arguments->items; item < arguments->items + arguments->count; item++) {
        char *path = item->flag || item->value == output ? NULL : find_example(item->value);
        if (path) {
            item->value = path;
            kit8_buffer_add(&paths, (const void *)&path, sizeof path);
        }
    }
    const bool ok = outputs_check(arguments, error) && arguments->command->run(arguments, error);
    for (size_t i = 0; i < paths.size / sizeof(char *); i++) {
        free(((char **)(void *)paths.data)[i]);
    }
    kit8_buffer_free(&paths);
    return ok;
}
