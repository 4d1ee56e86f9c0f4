/* Showing the session's events: under the panel, and as lines for standard error or a console. */
#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "cli/advice.h"
#include "draw/picture.h"
#include "front/front.h"
#include "host/clock.h"
#include "host/files.h"

static const double message_seconds = 6;
static const double error_seconds = 20;

/* The messages that only answer what the user has just done, each with the advice that the line
 * under a panel adds. The wordings are those of kit8_message_reword(). */
static const struct {
    const char *id;
    const char *wording;
} answers[] = {
    {"choose-damaged", "{}"},
    {"choose-file", "{}"},
    {"choose-find", "{}"},
    {"machine-changed-for-file", "{}; Ctrl+U goes back"},
    {"machine-kept", "{}; Ctrl+U goes back"},
    {"recording-saved", "{}"},
    {"restart-needed", "{}. Choose it again to do that; Ctrl+U then goes back."},
    {"restarted", "{}; Ctrl+U goes back"},
    {"returned", "{}; Ctrl+U changes back"},
    {"scenario-saved", "{}; `kit8 test {0}` does it again."},
    {"state-opened", "{}; Ctrl+U goes back"},
    {"state-saved", "{}; `kit8 run {0}` goes on from there."},
    {"tape-inserted", "{}"},
};

/* NULL unless it is one of those. */
static const char *answer_wording(const Kit8Message *message)
{
    for (size_t i = 0; i < sizeof answers / sizeof *answers; i++) {
        if (kit8_message_is(message, answers[i].id)) {
            return answers[i].wording;
        }
    }
    return NULL;
}

void front_say(Front *front, const char *format, ...)
{
    char text[sizeof front->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    Kit8Buffer safe = {0};
    kit8_buffer_add_printable(&safe, text);
    snprintf(front->message, sizeof front->message, "%s", kit8_buffer_text(&safe));
    kit8_buffer_free(&safe);
    front->message_is_error = false;
    front->message_until = clock_seconds() + message_seconds;
}

const char *front_message(const Front *front)
{
    return clock_seconds() < front->message_until ? front->message : "";
}

static void show(Front *front, const Kit8Message *message)
{
    const char *wording = answer_wording(message);
    const Kit8Severity severity = kit8_message_severity(message);
    Kit8Message *worded = kit8_message_reword(message, wording ? wording : "{}");
    Kit8Buffer text = {0};
    advice_print(worded, &text);
    front_say(front, "%s", kit8_buffer_text(&text));
    if (severity != KIT8_ERROR && !*kit8_message_file(message) &&
        !kit8_message_is(message, "tape-inserted")) {
        front->message[0] = (char)toupper((unsigned char)front->message[0]);
    }
    front->message_is_error = severity == KIT8_ERROR;
    front->message_until += wording ? 0 : error_seconds - message_seconds;
    kit8_buffer_free(&text);
    kit8_message_free(worded);
}

static void add_line(Front *front, const Kit8Message *message)
{
    if (*kit8_message_detail(message)) {
        advice_report(&front->lines, message);
        return;
    }
    kit8_buffer_print(&front->lines, "%s%s", front->has_console ? "" : "kit8: ",
                      kit8_message_severity(message) == KIT8_WARNING ? "warning: " : "");
    advice_print(message, &front->lines);
    kit8_buffer_add(&front->lines, "\n", 1);
}

static void take_message(Front *front, const Kit8Message *message)
{
    const bool is_progress =
        kit8_message_is(message, "gone-back") || kit8_message_is(message, "gone-back-to-start");
    const bool is_about_source = *kit8_message_detail(message);
    if (!is_about_source) {
        show(front, message);
    }
    if (is_progress) {
        front->message_until = clock_seconds() + message_seconds;
    } else if (front->has_console || !answer_wording(message)) {
        add_line(front, message);
    }
    if (is_about_source && !front->first_error && kit8_message_severity(message) == KIT8_ERROR) {
        front->first_error = kit8_message_copy(message);
    }
}

void front_note_failure(Front *front, const Kit8Error *error)
{
    Kit8Message *message = kit8_error_message(error);
    take_message(front, message);
    kit8_message_free(message);
    front->failure = error->status > front->failure ? error->status : front->failure;
}

void front_print_lines(Front *front)
{
    fputs(kit8_buffer_text(&front->lines), stderr);
    kit8_buffer_free(&front->lines);
}

void front_save_paper(Front *front, Kit8Screen paper)
{
    Kit8Error error;
    if (paper.height == 0) {
        return;
    }
    if (!front->paper_path[0]) {
        file_unused_name("kit8-paper", ".png", front->paper_path, sizeof front->paper_path);
    }
    const bool can_draw = graphics_check("saving the printer's paper", &error);
    if (can_draw && !picture_save_dots(&paper, front->paper_path, &error)) {
        front_note_failure(front, &error);
        return;
    }
    front_say(front, "%s%s", can_draw ? "the printer's paper is in " : error.message,
              can_draw ? front->paper_path : "");
    kit8_buffer_print(&front->lines, "%s%s\n", front->has_console ? "" : "kit8: ", front->message);
    front->message[0] = (char)toupper((unsigned char)front->message[0]);
}

static void offer_choice(Front *front)
{
    if (front->has_console) {
        kit8_session_command(front->session, "choose", &front->lines, NULL);
        kit8_buffer_print(&front->lines, "`choose N` starts one.\n");
    }
    front_show_list(front, LIST_CHOICE);
}

/* A start is said only if nothing more important has come with it. */
static void take_event(Front *front, const Kit8Event *event, bool *has_spoken)
{
    const Kit8Message *message = kit8_event_message(event);
    if (message) {
        take_message(front, message);
        *has_spoken |= !*kit8_message_detail(message);
    }
    switch (kit8_event_kind(event)) {
    case KIT8_EVENT_MACHINE_CHANGED:
        front->machines++;
        front->program_path[0] = 0;
        kit8_buffer_free(&front->watch.paths);
        break;
    case KIT8_EVENT_STARTED:
        front->starts++;
        snprintf(front->program_path, sizeof front->program_path, "%s", kit8_event_path(event));
        front_watch_files(front);
        if (!*has_spoken) {
            front_say(front, "Started %s", front->program_path);
        }
        break;
    case KIT8_EVENT_STOPPED:
        front->stops++;
        break;
    case KIT8_EVENT_CHOICE_NEEDED:
        offer_choice(front);
        break;
    case KIT8_EVENT_PAPER_TORN_OFF:
        front_save_paper(front, kit8_event_paper(event));
        front->paper_path[0] = 0; /* the next paper gets a file of its own */
        break;
    default:
        break;
    }
}

void front_take_events(Front *front)
{
    bool has_spoken = false;
    for (const Kit8Event *event; (event = kit8_session_next_event(front->session));) {
        take_event(front, event, &has_spoken);
    }
    if (front->list == LIST_CHOICE && !kit8_session_choice(front->session, 0)) {
        front->list = LIST_NONE;
    }
}

bool front_show_outcome(Front *front, bool ok, const Kit8Error *error)
{
    front_take_events(front);
    if (!ok) {
        Kit8Message *message = kit8_error_message(error);
        show(front, message);
        kit8_message_free(message);
    }
    return ok;
}
