#include "terminal/console.h"

#include <errno.h>
#include <histedit.h>
#include <locale.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "terminal/script_lines.h"
#include "terminal/terminal.h"

enum { HISTORY_LINES = 500, IDLE_MS = 8, LISTED_LIMIT = 120 };

struct Console {
    const char *prompt;
    ConsoleOwner owner;
    EditLine *editor; /* NULL for a script */
    History *history;
    bool is_editing;
    ScriptLines script;
    Kit8Buffer line;
};

static Console *console_of(EditLine *editor)
{
    void *console = NULL;
    el_get(editor, EL_CLIENTDATA, &console);
    return console;
}

static const char *prompt_of(EditLine *editor)
{
    return console_of(editor)->prompt;
}

/* -1 at the end of the input, or if the owner gives up. */
static int read_byte(const Console *console)
{
    struct pollfd input = {STDIN_FILENO, POLLIN, 0};
    for (int ready = poll(&input, 1, 0); ready <= 0; ready = poll(&input, 1, IDLE_MS)) {
        if ((ready < 0 && errno != EINTR) || !console->owner.idle(console->owner.context)) {
            return -1;
        }
    }
    unsigned char byte;
    return read(STDIN_FILENO, &byte, 1) == 1 ? byte : -1;
}

static int read_character(EditLine *editor, wchar_t *character)
{
    mbstate_t state = {0};
    for (int byte; (byte = read_byte(console_of(editor))) >= 0;) {
        const size_t size = mbrtowc(character, &(char){(char)byte}, 1, &state);
        if (size == (size_t)-1) {
            state = (mbstate_t){0};
        } else if (size != (size_t)-2) {
            return 1;
        }
    }
    return 0;
}

static void list_words(char *words, size_t count)
{
    enum { WIDTH = 78 };
    size_t column = WIDTH;
    size_t listed = 0;
    for (const char *word; listed < LISTED_LIMIT && (word = strtok_r(words, "\n", &words));
         listed++) {
        const bool breaks = column + 2 + strlen(word) > WIDTH;
        column = strlen(word) + (breaks ? 0 : column + 2);
        printf("%s%s", breaks ? "\n" : "  ", word);
    }
    printf(listed < count ? "  and %zu more\n" : "\n%.0zu", count - listed);
}

/* The word so far is replaced, as it may be in the other case. */
static unsigned char complete(EditLine *editor, int key)
{
    (void)key;
    const Console *console = console_of(editor);
    const LineInfo *info = el_line(editor);
    Kit8Buffer line = {0};
    Kit8Buffer words = {0};
    kit8_buffer_add(&line, info->buffer, (size_t)(info->cursor - info->buffer));
    console->owner.complete(console->owner.context, kit8_buffer_text(&line), &words);
    const char *first = kit8_buffer_text(&words);
    size_t common = strcspn(first, "\n");
    size_t count = 0;
    for (const char *word = first; *word; word = strchr(word, '\n') + 1, count++) {
        while (strncasecmp(word, first, common) != 0) {
            common--;
        }
    }
    size_t typed = common < line.size ? common : line.size;
    while (strncasecmp(kit8_buffer_text(&line) + line.size - typed, first, typed) != 0) {
        typed--;
    }
    const bool lists = count > 1 && typed == common;
    if (lists) {
        list_words((char *)words.data, count);
    } else if (count > 0) {
        kit8_buffer_free(&line);
        kit8_buffer_print(&line, "%.*s%s", (int)common, first, count == 1 ? " " : "");
        el_deletestr(editor, (int)typed);
        el_insertstr(editor, kit8_buffer_text(&line));
    }
    kit8_buffer_free(&line);
    kit8_buffer_free(&words);
    return lists ? CC_REDISPLAY : (count > 0 ? CC_REFRESH : CC_REFRESH_BEEP);
}

static void start_editor(Console *console)
{
    HistEvent event;
    setlocale(LC_CTYPE, "");
    console->history = history_init();
    history(console->history, &event, H_SETSIZE, HISTORY_LINES);
    history(console->history, &event, H_SETUNIQUE, 1);
    EditLine *editor = console->editor = el_init("kit8", stdin, stdout, stderr);
    el_set(editor, EL_CLIENTDATA, console);
    el_set(editor, EL_PROMPT, prompt_of);
    el_set(editor, EL_EDITOR, "emacs");
    el_set(editor, EL_HIST, history, console->history);
    el_wset(editor, EL_GETCFN, read_character);
    el_wset(editor, EL_ADDFN, L"complete", L"Complete a word", complete);
    el_set(editor, EL_BIND, "^I", "complete", NULL);
    el_set(editor, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_set(editor, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    el_set(editor, EL_BIND, "\\e[3~", "ed-delete-next-char", NULL);
    el_set(editor, EL_BIND, "\\e[1~", "ed-move-to-beg", NULL);
    el_set(editor, EL_BIND, "\\e[4~", "ed-move-to-end", NULL);
    el_source(editor, NULL);
}

static int read_script_byte(void *console)
{
    return read_byte(console);
}

Console *console_open(const char *prompt, ConsoleOwner owner, Kit8Error *error)
{
    Console *console = calloc(1, sizeof *console);
    if (!console) {
        kit8_fail(error, KIT8_BAD_USAGE, "out of memory");
        return NULL;
    }
    *console = (Console){prompt, owner};
    if (terminal_is_possible()) {
        start_editor(console);
    } else {
        console->script = (ScriptLines){read_script_byte, console};
    }
    return console;
}

void console_close(Console *console)
{
    if (console && console->editor) {
        el_end(console->editor);
        history_end(console->history);
    }
    if (console) {
        kit8_buffer_free(&console->line);
        free(console);
    }
}

bool console_is_interactive(const Console *console)
{
    return console->editor != NULL;
}

const char *console_read(Console *console, Kit8Error *error)
{
    *error = (Kit8Error){KIT8_OK};
    kit8_buffer_free(&console->line);
    fflush(stdout);
    if (console->editor) {
        console->is_editing = true;
        const char *line = el_gets(console->editor, &(int){0});
        console->is_editing = false;
        if (!line || !strchr(line, '\n')) {
            putchar('\n');
            return NULL;
        }
        kit8_buffer_add(&console->line, line, strcspn(line, "\n"));
        if (console->line.size > 0) {
            history(console->history, &(HistEvent){0}, H_ENTER, kit8_buffer_text(&console->line));
        }
        return kit8_buffer_text(&console->line);
    }
    return script_next_line(&console->script, &console->line, error)
               ? kit8_buffer_text(&console->line)
               : NULL;
}

/* The text may quote a source or a symbol file, whose control characters must not act. */
void console_print(Console *console, const char *text)
{
    Kit8Buffer safe = {0};
    kit8_buffer_add_printable(&safe, text);
    printf("%s%s", console->is_editing ? "\r\033[K" : "", kit8_buffer_text(&safe));
    kit8_buffer_free(&safe);
    fflush(stdout);
    if (console->is_editing) {
        el_set(console->editor, EL_REFRESH);
    }
}
