#include "terminal/prompt.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "host/files.h"

enum { ESCAPE = 0x1B, DELETE = 0x7F, LINE_LIMIT = 1000 };

const char prompt_help[] = ":run FILE\tload and start\n"
                           ":tape FILE\tput it in the deck\n"
                           ":save FILE\ta .k8s or a .k8\n"
                           ":attach NAME\tplug in; or :detach\n"
                           ":input PA 3C\tset switches\n";

/* What follows `word` and a space at the start of the line, or NULL. */
static const char *after_word(const char *line, const char *word)
{
    const size_t length = strlen(word);
    return strncasecmp(line, word, length) == 0 && line[length] == ' '
               ? line + length + strspn(line + length, " ")
               : NULL;
}

static bool save(Session *session, const char *path, Kit8Error *error)
{
    const bool is_scenario = kit8_file_kind(path, NULL) == KIT8_FILE_SCENARIO;
    return file_check_output(path, is_scenario ? KIT8_OUTPUT_SCENARIO : KIT8_OUTPUT_STATE, error) &&
           (is_scenario ? session_save_scenario : session_save_state)(session, path, error);
}

static void run_line(Session *session, const char *line)
{
    Kit8Error error;
    Kit8Host host = disk_host;
    host.report = NULL;
    session_say(session, "%s", "");
    if (after_word(line, "run")) {
        session_open_file(session, after_word(line, "run"));
    } else if (after_word(line, "save")) {
        if (!save(session, after_word(line, "save"), &error)) {
            session_complain(session, &error);
        }
    } else if (strcasecmp(line, "q") == 0 || strcasecmp(line, "quit") == 0) {
        session->end = SESSION_LEFT;
    } else if (after_word(line, "tape")
                   ? !session_insert_tape(session, after_word(line, "tape"), &error)
                   : !kit8_scenario_command(session->machine, &host, line, &error)) {
        session_complain(session, &error);
    }
}

static void rub_out(Kit8Buffer *line)
{
    while (line->size > 0) {
        const bool was_first_byte = (line->data[--line->size] & 0xC0) != 0x80;
        line->data[line->size] = 0;
        if (was_first_byte) {
            break;
        }
    }
}

void prompt_take(Prompt *prompt, Session *session, wchar_t character)
{
    char bytes[MB_LEN_MAX];
    if (character == '\n' || character == ESCAPE) {
        if (character == '\n') {
            run_line(session, kit8_buffer_text(&prompt->line));
        }
        kit8_buffer_free(&prompt->line);
        prompt->open = false;
    } else if (character == DELETE || character == '\b') {
        rub_out(&prompt->line);
    } else if (character >= ' ' && prompt->line.size < LINE_LIMIT) {
        const size_t size = wcrtomb(bytes, character, &(mbstate_t){0});
        kit8_buffer_add(&prompt->line, bytes, size <= sizeof bytes ? size : 0);
    }
}
