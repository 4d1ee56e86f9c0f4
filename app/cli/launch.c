#include "cli/launch.h"

#include <stdio.h>
#include <stdlib.h>

#include "draw/picture.h"
#include "host/files.h"
#include "host/signals.h"
#include "terminal/terminal.h"

/* A headless run that waits for a condition gives up after this, unless --for says otherwise. */
static const char patience[] = "3600s";

static const char *flag(const Launch *launch, const char *name)
{
    return argument(launch->arguments, name);
}

static const char *value_of(const Launch *launch, Kit8LaunchField field)
{
    return kit8_launch_value(launch->description, field, 0);
}

static bool must_end(const Launch *launch)
{
    return launch->is_headless && !launch->debugs && !flag(launch, "--watch");
}

static bool check_flags(const Launch *launch, Kit8Error *error)
{
    const char *fault = NULL;
    if (flag(launch, "--headless") && flag(launch, "--tty")) {
        fault = "give --headless or --tty, not both";
    } else if (launch->debugs && flag(launch, "--until")) {
        fault = "the debugger takes no --until; set a breakpoint or a watchpoint";
    } else if (must_end(launch) && !flag(launch, "--until") && !flag(launch, "--for")) {
        fault = "--headless needs --for or --until, to know when to stop";
    } else if (flag(launch, "--symbols") && !launch->debugs) {
        fault = "--symbols is for `kit8 debug`";
    } else if (launch->is_headless && flag(launch, "--record") && flag(launch, "--tape")) {
        fault = "the deck holds one tape; give --tape or --record, or write a scenario";
    }
    return !fault || kit8_fail(error, KIT8_BAD_USAGE, "%s", fault);
}

/* The user's own ROMs lie in the configuration folder. */
static void set_firmware_folder(Kit8Session *session)
{
    const char *base = getenv("XDG_CONFIG_HOME");
    const bool has_base = base && *base == '/';
    const char *home = getenv("HOME");
    Kit8Buffer path = {0};
    if (has_base || home) {
        kit8_buffer_print(&path, "%s%s/kit8", has_base ? base : home, has_base ? "" : "/.config");
    }
    if (path.size > 0 && file_is_folder(kit8_buffer_text(&path))) {
        kit8_session_set_firmware_folder(session, kit8_buffer_text(&path));
    }
    kit8_buffer_free(&path);
}

static void set_up_front(Launch *launch)
{
    Front *front = &launch->front;
    const bool keeps_history = !launch->is_headless || flag(launch, "--save-scenario");
    front_open(front, (launch->debugs ? KIT8_SESSION_DEBUGS : 0) |
                          (keeps_history ? KIT8_SESSION_KEEPS_HISTORY : 0));
    front->watch.is_on = flag(launch, "--watch");
    front->watch.tells_starts = launch->is_headless;
    snprintf(front->paper_path, sizeof front->paper_path, "%s",
             flag(launch, "--paper") ? flag(launch, "--paper") : "");
    if (!flag(launch, "--built-in")) {
        set_firmware_folder(front->session);
    }
}

static bool open_sound_file(Launch *launch, Kit8Error *error)
{
    const char *path = flag(launch, "--sound");
    launch->front.sound_file = path ? sound_writer_open(path, SOUND_RATE, error) : NULL;
    front_connect_sound(&launch->front);
    return !path || launch->front.sound_file;
}

bool launch_open(Launch *launch, Kit8Error *error)
{
    Front *front = &launch->front;
    /* With nowhere to show it, a run that knows when to stop needs no panel. */
    const bool knows_end = launch->debugs || flag(launch, "--for") || flag(launch, "--until");
    launch->is_headless = launch->is_headless || (knows_end && !flag(launch, "--tty") &&
                                                  !terminal_is_possible() && !window_is_possible());
    if (launch->is_headless && !flag(launch, "--watch") && !value_of(launch, KIT8_LAUNCH_SPEED)) {
        kit8_launch_add(launch->description, KIT8_LAUNCH_SPEED, "max");
    }
    if (must_end(launch)) {
        kit8_launch_add(launch->description, KIT8_LAUNCH_PATIENCE, patience);
    }
    set_up_front(launch);
    if (!check_flags(launch, error) || !open_sound_file(launch, error)) {
        return false;
    }
    const bool ok = kit8_session_launch(front->session, launch->description, error);
    stop_catch_signals();
    front_take_events(front);
    if (front->lines.size == 0) {
        front_say(front, "%s", "");
    }
    if (!ok) {
        launch_name_fault(launch, error);
        return false;
    }
    return outputs_check(launch->arguments, error) &&
           (!flag(launch, "--watch") || (front->starts > 0 && !flag(launch, "--program")) ||
            kit8_fail(error, KIT8_BAD_USAGE, "--watch needs the FILE of one program"));
}

bool launch_from_command_line(Launch *launch, const Arguments *arguments, bool debugs,
                              Kit8Error *error)
{
    launch_describe(launch, arguments, debugs);
    launch_add_words(launch, argument_at(arguments, NULL, 0), argument_at(arguments, NULL, 1));
    const bool ok = launch_open(launch, error);
    front_print_lines(&launch->front);
    return ok;
}

bool launch_show(Launch *launch, Kit8Error *error)
{
    Front *front = &launch->front;
    if (launch->is_headless) {
        return true;
    }
    front->speaker = speaker_open();
    if (!front->sound_file) {
        front_connect_sound(front);
    }
    if (flag(launch, "--tty") || !window_is_possible()) {
        return flag(launch, "--tty") || terminal_is_possible() ||
               graphics_check("with no terminal and no --headless, showing the machine", error);
    }
    launch->window = window_open(front, error);
    return front_show_outcome(front, launch->window, error) || terminal_is_possible() ||
           launch->debugs;
}

bool launch_turn(Launch *launch)
{
    if (launch->window) {
        window_attend(launch->window);
    }
    return front_advance(&launch->front);
}

/* One that cannot be written does not keep the others from it. */
static void write_outputs(Launch *launch)
{
    Front *front = &launch->front;
    const char *state = flag(launch, "--save-state");
    const char *scenario = flag(launch, "--save-scenario");
    const char *picture = flag(launch, "--screenshot");
    Kit8Error error;
    if (state && !kit8_session_save_state(front->session, state, &error)) {
        front_note_failure(front, &error);
    }
    if (scenario && !kit8_session_save_scenario(front->session, scenario, &error)) {
        front_note_failure(front, &error);
    }
    if (picture && !picture_save(front_machine(front), picture, &error)) {
        front_note_failure(front, &error);
    }
}

bool launch_finish(Launch *launch, Kit8Buffer *printed, Kit8Error *error)
{
    Front *front = &launch->front;
    window_close(launch->window);
    launch->window = NULL;
    write_outputs(launch);
    if (flag(launch, "--print")) {
        kit8_display_text(front_machine(front), printed);
    }
    /* A user who closes the window does not care for the condition any more. */
    const bool ok = (front->has_left && !launch->is_headless) ||
                    kit8_session_check_condition(front->session, error);
    front_finish(front);
    return front->failure == KIT8_OK ? ok : kit8_fail(error, front->failure, "%s", "");
}

void launch_close(Launch *launch)
{
    window_close(launch->window);
    front_close(&launch->front);
    kit8_launch_free(launch->description);
    *launch = (Launch){0};
}

bool launch_end(Launch *launch, bool has_run, Kit8Error *error)
{
    Kit8Buffer printed = {0};
    launch->front.has_console = false;
    const bool ok = has_run && launch_finish(launch, &printed, error);
    front_print_lines(&launch->front);
    fputs(kit8_buffer_text(&printed), stdout);
    kit8_buffer_free(&printed);
    launch_close(launch);
    return ok;
}
