/* The queue of what the session has to tell its front end. */
#include <stdlib.h>

#include "base/text.h"
#include "session/session.h"

static void free_event(Kit8Event *event)
{
    kit8_message_free(event->message);
    free(event->path);
    free(event->name);
    free((void *)event->paper.dots);
    *event = (Kit8Event){0};
}

void session_tell(Kit8Session *session, Kit8EventKind kind, const char *path, const char *name,
                  Kit8Message *message)
{
    if (kind == KIT8_EVENT_MESSAGE &&
        session->events.count - session->next_event >= KIT8_EVENT_LIMIT) {
        kit8_message_free(message);
        return;
    }
    ARRAY_ADD(session->events, (Kit8Event){kind, message, text_duplicate(path ? path : ""),
                                           text_duplicate(name ? name : "")});
}

void session_say(Kit8Session *session, Kit8Message *message)
{
    session_tell(session, KIT8_EVENT_MESSAGE, NULL, NULL, message);
}

void session_say_of(Kit8Session *session, const char *path, Kit8Message *message)
{
    message_place(message, path, kit8_message_line(message), kit8_message_column(message));
    session_say(session, message);
}

void session_tell_error(Kit8Session *session, const Kit8Error *error)
{
    session_say(session, kit8_error_message(error));
}

void session_tell_notices(Kit8Session *session)
{
    for (Kit8Message *message; (message = kit8_take_message(session->seat.machine));) {
        session_say(session, message);
    }
}

void session_tear_off_paper(Kit8Session *session, Kit8Screen paper)
{
    if (paper.height > 0) {
        session_tell(session, KIT8_EVENT_PAPER_TORN_OFF, NULL, NULL, NULL);
        paper.dots = duplicate(paper.dots, (size_t)paper.height * (size_t)((paper.width + 7) / 8));
        session->events.items[session->events.count - 1].paper = paper;
    }
}

void session_free_events(Kit8Session *session)
{
    while (kit8_session_next_event(session)) {
    }
    free(session->events.items);
}

const Kit8Event *kit8_session_next_event(Kit8Session *session)
{
    free_event(&session->taken);
    if (session->next_event == session->events.count) {
        session->next_event = session->events.count = 0;
        return NULL;
    }
    session->taken = session->events.items[session->next_event++];
    return &session->taken;
}

Kit8EventKind kit8_event_kind(const Kit8Event *event)
{
    return event->kind;
}

const Kit8Message *kit8_event_message(const Kit8Event *event)
{
    return event->message;
}

const char *kit8_event_path(const Kit8Event *event)
{
    return event->path;
}

const char *kit8_event_name(const Kit8Event *event)
{
    return event->name;
}

Kit8Screen kit8_event_paper(const Kit8Event *event)
{
    return event->paper;
}
