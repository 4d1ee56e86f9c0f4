/* A set-up as text: the `machine`, `attach` and `input` lines of a scenario. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "session/session.h"

static bool fail_lines(Kit8Error *error)
{
    return kit8_fail(
        error, KIT8_BAD_USAGE,
        MESSAGE("setup-lines",
                "a set-up is one `machine` line, and then `attach` and `input` lines"));
}

/* Cuts the next line that is not empty or a comment off the text. */
static char *next_line(char **rest)
{
    for (char *line; (line = text_next_line(rest));) {
        line[strcspn(line, "\r")] = 0;
        line += strspn(line, " \t");
        if (*line && *line != '#') {
            return line;
        }
    }
    return NULL;
}

char *line_take_word(char **rest)
{
    char *word = *rest + strspn(*rest, " \t");
    char *end = word + strcspn(word, " \t");
    *rest = end + strspn(end, " \t");
    *end = 0;
    return word;
}

bool setup_read_machine(const char *lines, Kit8Setup *setup, Kit8Error *error)
{
    char *copy = text_duplicate(lines);
    char *rest = copy;
    char *line = next_line(&rest);
    const Kit8MachineInfo *info = NULL;
    if (line && same_name(line_take_word(&line), "machine")) {
        info = kit8_find_machine(line_take_word(&line), error);
    } else {
        fail_lines(error);
    }
    bool ok = info != NULL;
    if (ok) {
        *setup = kit8_setup(info);
    }
    while (ok && *line && *line != '#') {
        ok = kit8_setup_set(setup, line_take_word(&line), error);
    }
    free(copy);
    return ok;
}

bool session_do_setup_lines(Kit8Session *session, Kit8Machine *machine, const char *lines,
                            bool warns, Kit8Error *error)
{
    char *copy = text_duplicate(lines);
    char *rest = copy;
    bool ok = true;
    next_line(&rest);
    for (char *line; ok && (line = next_line(&rest));) {
        char *whole = text_duplicate(line);
        const char *command = line_take_word(&line);
        const bool attaches = same_name(command, "attach");
        ok = (attaches || same_name(command, "input") || fail_lines(error)) &&
             kit8_scenario_command(machine, session->host, whole, error);
        if (!ok && warns && attaches) {
            session_say(session, message_new(KIT8_WARNING,
                                             MESSAGE("addon-taken-off",
                                                     "%s is taken off, as it no longer fits"),
                                             line_take_word(&line)));
        }
        ok |= warns;
        free(whole);
    }
    free(copy);
    return ok;
}
