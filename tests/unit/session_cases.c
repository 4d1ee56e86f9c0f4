/* Runs tests/session/cases.txt, which describes its own format. The browser's tests run it too. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host/files.h"
#include "support/support.h"

static const char table_path[] = "tests/session/cases.txt";

static const char *const kind_names[] = {
    [KIT8_EVENT_MESSAGE] = "message",
    [KIT8_EVENT_MACHINE_CHANGED] = "machine-changed",
    [KIT8_EVENT_SETUP_CHANGED] = "setup-changed",
    [KIT8_EVENT_CHOICE_NEEDED] = "choice-needed",
    [KIT8_EVENT_SOUND_WANTED] = "sound-wanted",
    [KIT8_EVENT_OPENED] = "opened",
    [KIT8_EVENT_STARTED] = "started",
    [KIT8_EVENT_STOPPED] = "stopped",
    [KIT8_EVENT_ENDED] = "ended",
    [KIT8_EVENT_TAPE_INSERTED] = "tape-inserted",
    [KIT8_EVENT_TAPE_WANTED] = "tape-wanted",
    [KIT8_EVENT_SAVED] = "saved",
    [KIT8_EVENT_PAPER_TORN_OFF] = "paper-torn-off",
};

typedef struct Run {
    Kit8Session *session;
    ARRAY_OF(char *) paths; /* the files of this case; the memory host keeps those of all */
    Kit8Buffer answer;
    Kit8Buffer events;
    int failures;
} Run;

/* The host */

static bool has_file(const Run *run, const char *path)
{
    for (size_t i = 0; i < run->paths.count; i++) {
        if (strcmp(run->paths.items[i], path) == 0) {
            return true;
        }
    }
    return false;
}

static void add_file(Run *run, const char *path)
{
    if (!has_file(run, path)) {
        ARRAY_ADD(run->paths, text_duplicate(path));
    }
}

static bool read_file(void *run, const char *path, size_t limit, Kit8Buffer *content,
                      Kit8Error *error)
{
    return has_file(run, path) ? memory_host.read(NULL, path, limit, content, error)
                               : kit8_fail(error, KIT8_NO_FILE, "%s: there is no such file", path);
}

static bool write_file(void *run, const char *path, const void *bytes, size_t size,
                       Kit8Error *error)
{
    add_file(run, path);
    return memory_host.write(NULL, path, bytes, size, error);
}

static bool write_sound(void *run, const char *path, const Kit8Tape *tape, Kit8Error *error)
{
    add_file(run, path);
    return memory_host.write_sound(NULL, path, tape, error);
}

static bool list_files(void *context, const char *folder, Kit8Buffer *paths, Kit8Error *error)
{
    (void)error;
    const Run *run = context;
    for (size_t i = 0; i < run->paths.count; i++) {
        const char *path = run->paths.items[i];
        const char *rest = text_after(path, folder);
        if (strcmp(folder, ".") == 0 ? !strchr(path, '/') : rest && *rest == '/') {
            kit8_buffer_add(paths, path, strlen(path) + 1);
        }
    }
    return true;
}

static void end_case(Run *run)
{
    kit8_session_free(run->session);
    run->session = NULL;
    while (run->paths.count > 0) {
        free(run->paths.items[--run->paths.count]);
    }
}

static void begin_case(Run *run)
{
    end_case(run);
    run->session = kit8_session_new(&(Kit8Host){run, read_file, write_file, NULL, write_sound},
                                    KIT8_SESSION_DEBUGS);
    kit8_session_set_lister(run->session, list_files);
}

/* The steps */

static void let_time_pass(Kit8Session *session, double seconds)
{
    const Kit8Machine *machine = kit8_session_machine(session);
    const Kit8Cycle end = kit8_now(machine) + milliseconds(machine, 1000 * seconds);
    kit8_session_pause(session, false);
    while (kit8_now(machine) < end && !kit8_session_is_paused(session)) {
        kit8_session_advance(session, 0.02);
    }
}

static void press(Kit8Session *session, char *key)
{
    const unsigned modifiers = (strstr(key, "+shift") ? KIT8_WITH_SHIFT : 0) |
                               (strstr(key, "+ctrl") ? KIT8_WITH_CTRL : 0) |
                               (strstr(key, "+alt") ? KIT8_WITH_ALT : 0);
    key[strcspn(key, "+")] = 0;
    if (kit8_session_key_down(session, key, key, modifiers) == KIT8_USED_FOR_TEXT && !key[1]) {
        kit8_session_key_text(session, key, key);
    }
}

static bool paste(Kit8Session *session, const char *escaped, Kit8Error *error)
{
    Kit8Buffer text = {0};
    for (const char *at = escaped; *at; at++) {
        const bool is_line_feed = strncmp(at, "\\n", 2) == 0;
        kit8_buffer_add(&text, is_line_feed ? "\n" : at, 1);
        at += is_line_feed;
    }
    const bool ok = kit8_session_paste(session, kit8_buffer_text(&text), error);
    kit8_buffer_free(&text);
    return ok;
}

static bool open_several(Kit8Session *session, char *words, Kit8Error *error)
{
    const char *paths[8];
    size_t count = 0;
    while (count < COUNT_OF(paths) && (paths[count] = strtok_r(words, " ", &words))) {
        count++;
    }
    return kit8_session_open_several(session, paths, count, error);
}

static bool do_step(Run *run, const char *step, char *rest, Kit8Error *error)
{
    Kit8Session *session = run->session;
    char *second;
    const double first = strtod(rest, &second);
    if (strcmp(step, "do") == 0) {
        buffer_clear(&run->answer);
        return kit8_session_command(session, rest, &run->answer, error);
    }
    if (strcmp(step, "attach") == 0) {
        return kit8_session_attach(session, rest, false, error);
    }
    if (strcmp(step, "open") == 0) {
        return open_several(session, rest, error);
    }
    if (strcmp(step, "paste") == 0) {
        return paste(session, rest, error);
    }
    if (strcmp(step, "down") == 0) {
        press(session, rest);
    } else if (strcmp(step, "up") == 0) {
        kit8_session_key_up(session, rest);
    } else if (strcmp(step, "pad") == 0) {
        kit8_session_pad_button(session, (Kit8PadButton)first, strtod(second, NULL) != 0);
    } else if (strcmp(step, "stick") == 0) {
        kit8_session_pad_stick(session, first, strtod(second, NULL));
    } else if (strcmp(step, "wait") == 0) {
        let_time_pass(session, first);
    } else {
        assert_true(strcmp(step, "answers") == 0 || strcmp(step, "lacks") == 0);
        const char *answer = kit8_buffer_text(&run->answer);
        if ((strstr(answer, rest) != NULL) != (*step == 'a')) {
            kit8_buffer_print(&run->events, "the answer is: %s\n", answer);
        }
    }
    return true;
}

static void note_failure(Run *run, const Kit8Error *error)
{
    Kit8Message *message = kit8_error_message(error);
    kit8_buffer_print(&run->events, "fails (%s)\n", kit8_message_id(message));
    kit8_message_free(message);
}

static void take_events(Run *run)
{
    for (const Kit8Event *event; (event = kit8_session_next_event(run->session));) {
        const char *path = kit8_event_path(event);
        const char *name = kit8_event_name(event);
        const Kit8Message *message = kit8_event_message(event);
        Kit8Error error;
        kit8_buffer_print(&run->events, "%s%s%s%s%s", kind_names[kit8_event_kind(event)],
                          *path ? " " : "", path, *name ? " " : "", name);
        kit8_buffer_print(&run->events, message ? " (%s)\n" : "%s\n",
                          message ? kit8_message_id(message) : "");
        if (kit8_event_kind(event) == KIT8_EVENT_SOUND_WANTED &&
            !(memory_host.read_sound(NULL, path, kit8_session_listen, run->session, &error) &&
              kit8_session_end_sound(run->session, &error))) {
            note_failure(run, &error);
        }
    }
}

/* The table */

/* Takes the lines that start with the mark and a space off the text, and adds what follows those.
 */
static void take_marked(char **rest, char mark, int *number, Kit8Buffer *text)
{
    buffer_clear(text);
    for (; *rest && **rest == mark; ++*number) {
        kit8_buffer_print(text, "%s\n", text_next_line(rest) + 2);
    }
}

static void check_step(Run *run, const char *step, char *rest, const Kit8Buffer *wanted, int number)
{
    Kit8Error error;
    buffer_clear(&run->events);
    const bool ok = do_step(run, step, rest, &error);
    take_events(run);
    if (!ok) {
        note_failure(run, &error);
    }
    if (strcmp(kit8_buffer_text(&run->events), kit8_buffer_text(wanted)) != 0) {
        print_error("%s:%d: expected\n%sbut saw\n%s", table_path, number, kit8_buffer_text(wanted),
                    kit8_buffer_text(&run->events));
        run->failures++;
    }
}

TEST(every_case_gives_its_events)
{
    Run run = {0};
    Kit8Buffer table = {0};
    Kit8Buffer marked = {0};
    int cases = 0;
    int number = 0;
    assert_true(kit8_read_text(&disk_host, table_path, &table, NULL));
    char *rest = (char *)table.data;
    for (char *line; (line = text_next_line(&rest));) {
        const int first = ++number;
        const char *step = *line == '#' ? NULL : strtok_r(line, " ", &line);
        if (step && strcmp(step, "case") == 0) {
            begin_case(&run);
            cases++;
        } else if (step && strcmp(step, "file") == 0) {
            take_marked(&rest, '|', &number, &marked);
            write_file(&run, line, marked.data, marked.size, NULL);
        } else if (step) {
            take_marked(&rest, '=', &number, &marked);
            check_step(&run, step, line, &marked, first);
        }
    }
    end_case(&run);
    free((void *)run.paths.items);
    kit8_buffer_free(&run.answer);
    kit8_buffer_free(&run.events);
    kit8_buffer_free(&marked);
    kit8_buffer_free(&table);
    assert_true(cases > 0);
    assert_int_equal(run.failures, 0);
}

RUN_TESTS(CASE(every_case_gives_its_events))
