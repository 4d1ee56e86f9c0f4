/* kit8 debug */
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "cli/advice.h"
#include "cli/launch.h"
#include "host/clock.h"
#include "host/guard.h"
#include "host/signals.h"
#include "terminal/console.h"
#include "terminal/terminal.h"

static const char prompt[] = "(kit8) ";
static const char own_help[] =
    "  panel                         in the terminal: shows the panel, until Ctrl+C\n"
    "  quit, q                       leaves; so does Ctrl+D\n"
    "Ctrl+C stops a run. An empty line does the last step again.\n";

/* With no window, the panel comes up in the terminal once a run has lasted this long. */
static const double panel_seconds = 0.4;
/* A script cannot press Ctrl+C, so there a run that nothing stops ends after this, in the machine's
 * time. */
enum { SCRIPT_SECONDS = 600 };

typedef struct Debugging {
    Launch launch;
    Console *console;
    unsigned long stops_told; /* with the starts and the changes of machine */

    bool was_interrupted;
    Kit8Buffer last_step;
} Debugging;

static Kit8Debugger *debugger_of(const Debugging *debugging)
{
    return kit8_session_debugger(debugging->launch.front.session);
}

static void tell_news(Debugging *debugging)
{
    Front *front = &debugging->launch.front;
    front_take_events(front);
    const unsigned long stops = front->stops + front->starts + front->machines;
    if (debugging->stops_told != stops && kit8_session_is_paused(front->session)) {
        kit8_debugger_describe_stop(debugger_of(debugging), &front->lines);
    }
    debugging->stops_told = stops;
    if (front->lines.size > 0) {
        console_print(debugging->console, kit8_buffer_text(&front->lines));
    }
    kit8_buffer_free(&front->lines);
}

static void pause_machine(const Debugging *debugging)
{
    Kit8Session *session = debugging->launch.front.session;
    if (!kit8_session_is_paused(session)) {
        kit8_session_pause(session, true);
    }
}

/* The window lives on while the prompt waits, and the machine may be run from there. */
static bool idle(void *context)
{
    Debugging *debugging = context;
    debugging->was_interrupted = stop_take_interrupt();
    if (debugging->was_interrupted) {
        pause_machine(debugging);
    }
    launch_turn(&debugging->launch);
    tell_news(debugging);
    return !debugging->was_interrupted && front_goes_on(&debugging->launch.front);
}

static void complete(void *context, const char *line, Kit8Buffer *words)
{
    kit8_debugger_complete(debugger_of(context), line, words);
}

static bool has_terminal_panel(const Debugging *debugging)
{
    return !debugging->launch.is_headless && !debugging->launch.window &&
           console_is_interactive(debugging->console);
}

/* Until the debugger stops, or the user leaves it. */
static bool show_panel(Debugging *debugging, Kit8Error *error)
{
    Front *front = &debugging->launch.front;
    if (!has_terminal_panel(debugging)) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         "`panel` is for a terminal with no window; `display` shows the text");
    }
    front_say(front, "Ctrl+C goes back to the debugger.");
    const bool ok = terminal_run(front, true, error);
    pause_machine(debugging);
    front->has_left = false;
    return ok;
}

static bool run_to_stop(Debugging *debugging, Kit8Error *error)
{
    Front *front = &debugging->launch.front;
    const double begun = clock_seconds();
    const Kit8Cycle limit = kit8_now(front_machine(front)) +
                            (Kit8Cycle)SCRIPT_SECONDS * front_machine_info(front)->clock_hz;
    front->clock = begun - FRONT_TICK_SECONDS;
    while (!kit8_session_is_paused(front->session) && front_goes_on(front)) {
        if (stop_take_interrupt()) {
            pause_machine(debugging);
            console_print(debugging->console, "\n");
        } else if (!console_is_interactive(debugging->console) &&
                   kit8_now(front_machine(front)) > limit) {
            pause_machine(debugging);
            return kit8_fail(error, KIT8_BAD_INPUT,
                             "nothing has stopped it in %d s, which is the most in a script",
                             SCRIPT_SECONDS);
        } else if (has_terminal_panel(debugging) && clock_seconds() > begun + panel_seconds &&
                   !kit8_debugger_is_going_back(debugger_of(debugging))) {
            return show_panel(debugging, error);
        } else if (launch_turn(&debugging->launch) && !kit8_session_is_paused(front->session)) {
            front_sleep(front);
        }
    }
    return true;
}

static bool obey(Debugging *debugging, const char *line, Kit8Error *error)
{
    Front *front = &debugging->launch.front;
    if (strcasecmp(line, "quit") == 0 || strcasecmp(line, "q") == 0) {
        front->has_left = true;
        return true;
    }
    if (strcasecmp(line, "panel") == 0) {
        return show_panel(debugging, error);
    }
    pause_machine(debugging); /* it may have been started from the window */
    tell_news(debugging);
    Kit8Buffer answer = {0};
    const bool ok = kit8_session_command(front->session, line, &answer, error);
    kit8_buffer_print(&answer, "%s",
                      strcasecmp(line, "help") == 0 || strcasecmp(line, "h") == 0 ? own_help : "");
    console_print(debugging->console, kit8_buffer_text(&answer));
    kit8_buffer_free(&answer);
    kit8_buffer_print(&answer, "%s", kit8_session_is_paused(front->session) ? "" : line);
    kit8_buffer_free(&debugging->last_step);
    debugging->last_step = answer;
    return ok && run_to_stop(debugging, error);
}

/* A script is echoed, so that its output reads as a transcript, and it ends at its first error. */
static bool take_line(Debugging *debugging, const char *typed, size_t number, Kit8Error *error)
{
    const bool is_script = !console_is_interactive(debugging->console);
    Kit8Buffer line = {0};
    typed += strspn(typed, " \t");
    kit8_buffer_print(&line, "%s",
                      *typed || is_script ? typed : kit8_buffer_text(&debugging->last_step));
    while (line.size > 0 && strchr(" \t", line.data[line.size - 1])) {
        line.data[--line.size] = 0;
    }
    if (is_script && line.size > 0) {
        Kit8Buffer safe = {0};
        kit8_buffer_add_printable(&safe, kit8_buffer_text(&line));
        printf("%s%s\n", prompt, kit8_buffer_text(&safe));
        kit8_buffer_free(&safe);
    }
    const bool ok = obey(debugging, kit8_buffer_text(&line), error);
    kit8_buffer_free(&line);
    tell_news(debugging);
    if (!ok && !is_script) {
        Kit8Buffer text = {0};
        advice_print_error(error, &text);
        puts(kit8_buffer_text(&text));
        kit8_buffer_free(&text);
    }
    return ok || !is_script || kit8_fail_at(error, "line %zu of the commands", number);
}

static bool converse(Debugging *debugging, Kit8Error *error)
{
    Front *front = &debugging->launch.front;
    bool ok = true;
    front->has_console = true;
    if (console_is_interactive(debugging->console)) {
        stop_keep_interrupts();
        printf("`help` lists the commands.\n");
    }
    tell_news(debugging);
    for (size_t number = 1; ok && front_goes_on(front) && !ferror(stdout); number++) {
        debugging->was_interrupted = false;
        const char *line = console_read(debugging->console, error);
        if (!line && !debugging->was_interrupted) {
            ok =
                error->status == KIT8_OK || kit8_fail_at(error, "line %zu of the commands", number);
            break;
        }
        ok = !line || take_line(debugging, line, number, error);
    }
    Kit8Buffer answer = {0};
    ok &= kit8_debugger_end_commands(debugger_of(debugging), &answer, error);
    fputs(kit8_buffer_text(&answer), stdout);
    kit8_buffer_free(&answer);
    return ok;
}

static bool debug(const Arguments *arguments, Kit8Error *error)
{
    Debugging debugging = {0};
    guard_note_input("/dev/stdin"); /* which may be a file of commands */
    const bool has_begun = launch_from_command_line(&debugging.launch, arguments, true, error) &&
                           (debugging.console = console_open(
                                prompt, (ConsoleOwner){&debugging, idle, complete}, error)) &&
                           launch_show(&debugging.launch, error);
    const bool ok = has_begun && converse(&debugging, error);
    console_close(debugging.console);
    kit8_buffer_free(&debugging.last_step);
    return launch_end(&debugging.launch, has_begun, error) && ok;
}

const Command debug_command = {
    "debug",
    "[MACHINE] [FILE] [OPTIONS]",
    "As `run`, stopped at the program's start, with a debugger that also goes backwards.\n"
    "At its prompt, `help` lists the commands. They may also come from a file or a pipe.",
    "  kit8 debug lc80 examples/lc80/clock.asm\n"
    "  kit8 debug game.bas\n"
    "  kit8 debug lc80 sum.hex --symbols sum.sym --headless < commands.txt\n",
    launch_flags,
    0,
    2,
    debug,
};
