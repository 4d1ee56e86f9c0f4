#include "terminal/prompt.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { ESCAPE = 0x1B, DELETE = 0x7F, LINE_LIMIT = 1000 };

const char prompt_help[] = ":open FILE\topen any file\n"
                           ":machine NAME\tanother machine\n"
                           ":tape FILE\tput it in the deck\n"
                           ":save FILE\ta .k8s or a .k8\n"
                           ":attach NAME\tplug in; or :detach\n"
                           ":input PA 3C\tset switches\n";

/* The line under the panel has no room for a list. */
static void show_answer(Front *front, const char *line, Kit8Buffer *answer)
{
    if (strcasecmp(line, "left") == 0 || strcasecmp(line, "saved") == 0) {
        front_show_list(front, LIST_KEPT);
        return;
    }
    for (char *end; (end = strchr((char *)answer->data, '\n'));) {
        *end = ' ';
    }
    front_say(front, "%s", kit8_buffer_text(answer));
}

static void run_line(Front *front, const char *line)
{
    Kit8Error error;
    Kit8Buffer answer = {0};
    front_say(front, "%s", "");
    if (strcasecmp(line, "q") == 0 || strcasecmp(line, "quit") == 0) {
        front->has_left = true;
    } else if (front_show_outcome(
                   front, kit8_session_command(front->session, line, &answer, &error), &error) &&
               answer.size > 0) {
        show_answer(front, line, &answer);
    }
    kit8_buffer_free(&answer);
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

void prompt_take(Prompt *prompt, Front *front, wchar_t character)
{
    char bytes[MB_LEN_MAX];
    if (character == '\n' || character == ESCAPE) {
        if (character == '\n') {
            run_line(front, kit8_buffer_text(&prompt->line));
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
