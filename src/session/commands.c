/* The lines that a user types at a prompt. The debugger and the scenario language have the others.
 */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "scenario/script.h"
#include "session/session.h"

enum { LINE_LIMIT = 4096, WORD_LIMIT = 32 };

typedef struct Line {
    Kit8Session *session;
    char *rest; /* after the command's name */
    Kit8Buffer *answer;
    Kit8Error *error;
} Line;

typedef struct SessionCommand {
    const char *name;
    const char *usage; /* in brackets if it may be left out */
    const char *help;  /* NULL if the debugger has it in its own help */
    bool (*run)(Line *line);
} SessionCommand;

/* A file's name is the rest of the line, and may stand in quotes. */
static const char *path_of(Line *line)
{
    const size_t length = strlen(line->rest);
    if (length >= 2 && line->rest[0] == '"' && line->rest[length - 1] == '"') {
        line->rest[length - 1] = 0;
        line->rest++;
    }
    return line->rest;
}

/* Users count from 1. What is no number gives an index that no list has. */
static size_t index_of(const char *text)
{
    uint64_t number = 0;
    return text_to_number(text, 10, UINT32_MAX, &number) ? (size_t)number - 1 : SIZE_MAX;
}

static void list(Line *line, const Kit8Entry *(*entry_at)(const Kit8Session *, size_t))
{
    const Kit8Entry *entry;
    for (size_t i = 0; (entry = entry_at(line->session, i)); i++) {
        kit8_buffer_print(line->answer, "%3zu  ", i + 1);
        kit8_entry_describe(entry, line->answer);
        kit8_buffer_add(line->answer, "\n", 1);
    }
    if (!entry_at(line->session, 0)) {
        kit8_buffer_print(line->answer, "There is none.\n");
    }
}

static bool open_file(Line *line)
{
    return kit8_session_open(line->session, path_of(line), line->error);
}

static bool start(Line *line)
{
    Kit8Session *session = line->session;
    const char *path = path_of(line);
    Kit8FileType type;
    const bool is_for_this_machine =
        session->seat.machine &&
        kit8_identify(session->host, path, session_setup(session), &type, NULL) &&
        (type.kind == KIT8_FILE_PROGRAM || type.kind == KIT8_FILE_SOURCE) &&
        (!type.machine || type.machine == session_machine_info(session));
    if (is_for_this_machine) {
        return kit8_session_start(session, path, line->error);
    }
    /* A script cannot be asked, so it gets a recording's first program for this machine. */
    const Kit8MachineInfo *machine = session_machine_info(session);
    const bool ok = kit8_session_open(session, path, line->error);
    const Kit8Entry *entry;
    for (size_t i = 0; ok && (entry = kit8_session_choice(session, i)); i++) {
        if (entry->item && entry->machine == machine && !entry->is_damaged) {
            return kit8_session_choose(session, i, line->error);
        }
    }
    return ok;
}

static bool choose(Line *line)
{
    if (!*line->rest) {
        list(line, kit8_session_choice);
        return true;
    }
    return kit8_session_choose(line->session, index_of(line->rest), line->error);
}

static bool change_machine(Line *line)
{
    Kit8Session *session = line->session;
    Kit8Buffer text = {0};
    Kit8Setup setup;
    kit8_buffer_print(&text, "machine %s", line->rest);
    Kit8Machine *machine =
        setup_read_machine(kit8_buffer_text(&text), &setup, line->error)
            ? session_build_machine(session, &session->firmware, &setup, line->error)
            : NULL;
    kit8_buffer_free(&text);
    if (machine) {
        session_replace_machine(session, machine, NULL);
    }
    return machine != NULL;
}

static bool change_option(Line *line)
{
    return kit8_session_change_option(line->session, line->rest, true, line->error);
}

static bool attach(Line *line)
{
    Kit8Session *session = line->session;
    Kit8Buffer text = {0};
    Script script = {0};
    int number;
    kit8_buffer_print(&text, "attach %s", line->rest);
    bool ok = script_parse((char *)text.data, &script, &number, line->error);
    if (ok) { /* the line has one command, as it starts with `attach` */
        const Command *command = &script.commands.items[0];
        const char *words[WORD_LIMIT];
        const size_t count = earlier(command->words.count - 1, WORD_LIMIT);
        for (size_t i = 0; i < count; i++) {
            words[i] = command->words.items[i + 1].text;
        }
        ok = session_attach_words(session, words, count, true, line->error);
    }
    script_free(&script);
    kit8_buffer_free(&text);
    return ok;
}

static bool detach(Line *line)
{
    return kit8_session_detach(line->session, line->rest, line->error);
}

static bool change_addon(Line *line)
{
    const char *name = line_take_word(&line->rest);
    const size_t number = is_digit(*line->rest) ? index_of(line_take_word(&line->rest)) : 0;
    return kit8_session_change_addon(line->session, name, number, line->rest, line->error);
}

static bool undo(Line *line)
{
    return kit8_session_return_to(line->session, *line->rest ? index_of(line->rest) : 0,
                                  line->error);
}

static bool list_left(Line *line)
{
    list(line, kit8_session_left_machine);
    return true;
}

static bool list_saved(Line *line)
{
    list(line, kit8_session_saved);
    return true;
}

static bool insert_tape(Line *line)
{
    Kit8Session *session = line->session;
    const size_t index = index_of(line->rest);
    return index == SIZE_MAX || session_has_file(session, line->rest)
               ? kit8_session_insert(session, path_of(line), line->error)
               : kit8_session_insert_saved(session, index, line->error);
}

static bool press_deck(Line *line)
{
    static const struct {
        const char *name;
    } keys[] = {[KIT8_PRESS_REWIND] = {"rewind"},
                [KIT8_PRESS_PLAY] = {"play"},
                [KIT8_PRESS_STOP] = {"stop"},
                [KIT8_PRESS_RECORD] = {"record"},
                {NULL}};
    const int key = find_named(keys, sizeof *keys, "key", line->rest, line->error);
    return key >= 0 && kit8_session_press_deck(line->session, (Kit8DeckKey)key, line->error);
}

static bool save_scenario(Line *line)
{
    return kit8_session_save_scenario(line->session, path_of(line), line->error);
}

static bool save(Line *line)
{
    const char *path = path_of(line);
    return kit8_file_kind(path, NULL) == KIT8_FILE_SCENARIO
               ? kit8_session_save_scenario(line->session, path, line->error)
               : kit8_session_save_state(line->session, path, line->error);
}

static const SessionCommand commands[] = {
    {"open", "FILE", "opens any file, and changes the machine if it must", open_file},
    {"run", "FILE", "the same", open_file},
    {"choose", "[N]", "picks one of a file's programs, or lists them", choose},
    {"machine", "NAME [OPTION=SETTING...]", "changes to another machine", change_machine},
    {"option", "OPTION=SETTING", "sets an option, and switches the machine off and on",
     change_option},
    {"change", "DEVICE [N] OPTION=SETTING", "sets an option of an add-on", change_addon},
    {"undo", "[N]", "goes back to a machine that was left", undo},
    {"left", "", "lists those", list_left},
    {"tape", "FILE | N", "puts a file, or what was saved, in the deck", insert_tape},
    {"deck", "rewind|play|stop|record", "presses a key of the deck", press_deck},
    {"saved", "", "lists the programs and recordings that were saved", list_saved},
    {"start", "FILE", NULL, start},
    {"attach", "DEVICE [OPTION=SETTING...]", NULL, attach},
    {"detach", "DEVICE", NULL, detach},
    {"save", "FILE", NULL, save},
    {"scenario", "FILE", NULL, save_scenario},
    {0},
};

static void add_help(const SessionCommand *command, Kit8Buffer *answer)
{
    Kit8Buffer head = {0};
    kit8_buffer_print(&head, "%s %s", command->name, command->usage);
    kit8_buffer_print(answer, "  %-29s %s\n", kit8_buffer_text(&head), command->help);
    kit8_buffer_free(&head);
}

static bool run_own(const SessionCommand *command, Line *line)
{
    const char *usage = command->usage;
    if (*line->rest ? !*usage : *usage && *usage != '[') {
        return kit8_fail(line->error, KIT8_BAD_USAGE, MESSAGE("session-usage", "usage: %s%s%s"),
                         command->name, *usage ? " " : "", usage);
    }
    return command->run(line);
}

/* With no debugger, `help` and an unknown command list the names of all that there are. */
static bool pass_to_scenario(const char *name, const char *whole, Line *line)
{
    Kit8Buffer names = {0};
    for (const SessionCommand *command = commands; command->name; command++) {
        list_add(&names, command->name);
    }
    bool is_known = !is_ascii_letter(*name);
    const char *other;
    for (size_t i = 0; (other = scenario_live_command(i)); i++) {
        is_known |= same_name(other, name);
        if (find_named(commands, sizeof *commands, "", other, NULL) < 0) {
            list_add(&names, other);
        }
    }
    const bool is_help = same_name(name, "help");
    if (!is_known && !is_help) {
        return fail_unknown(line->error, "command", name, &names);
    }
    if (is_help) {
        kit8_buffer_print(line->answer, "%s\n", kit8_buffer_text(&names));
    }
    kit8_buffer_free(&names);
    return is_help || kit8_scenario_command(line->session->seat.machine, line->session->host, whole,
                                            line->error);
}

/* The debugger's help gets the session's commands too. */
static bool pass_on(const char *name, const char *whole, Line *line)
{
    Kit8Session *session = line->session;
    if (!session_check_machine(session, line->error)) {
        return false;
    }
    if (!session->seat.debugger) {
        return pass_to_scenario(name, whole, line);
    }
    const bool is_help = same_name(name, "help") || same_name(name, "h");
    const int own = is_help ? find_named(commands, sizeof *commands, "", line->rest, NULL) : -1;
    if (own >= 0 && commands[own].help) {
        add_help(&commands[own], line->answer);
        return true;
    }
    const bool ok = kit8_debugger_command(session->seat.debugger, whole, line->answer, line->error);
    session_follow_recording(session);
    if (ok && is_help && !*line->rest) {
        kit8_buffer_print(line->answer, "Files and machines\n");
        for (const SessionCommand *command = commands; command->help; command++) {
            add_help(command, line->answer);
        }
    }
    return ok;
}

bool kit8_session_command(Kit8Session *session, const char *line, Kit8Buffer *answer,
                          Kit8Error *error)
{
    size_t length = strlen(line);
    if (length > LINE_LIMIT) {
        return kit8_fail(
            error, KIT8_BAD_USAGE,
            MESSAGE("session-line-too-long", "a command may have at most %d characters"),
            LINE_LIMIT);
    }
    while (length > 0 && strchr(" \t\r\n", line[length - 1])) {
        length--;
    }
    char *copy = text_duplicate_part(line, length);
    Kit8Buffer unwanted = {0};
    Line own = {session, copy, answer ? answer : &unwanted, error};
    const char *name = line_take_word(&own.rest);
    const int index = find_named(commands, sizeof *commands, "", name, NULL);
    const bool ok = index >= 0 ? run_own(&commands[index], &own) : pass_on(name, line, &own);
    kit8_buffer_free(&unwanted);
    free(copy);
    return ok;
}
