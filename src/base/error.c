/* Failures. Kit8Error is frozen, so the outline of its record is kept behind the zero that ends its
 * text: a check value, the outline up to its last mark, and the ids. The check value covers the
 * text too, so a text that a client wrote itself is not taken for a record. */
#include <stdio.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"

enum { OUTLINE_HEAD = offsetof(MessageOutline, marks) };

static size_t size_to_last_mark(const MessageOutline *outline)
{
    return OUTLINE_HEAD + outline->mark_count * sizeof *outline->marks;
}

/* FNV-1a. */
static uint32_t add_to_check(uint32_t check, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        check = (check ^ ((const uint8_t *)bytes)[i]) * 16777619U;
    }
    return check;
}

static uint32_t check_value(const char *text, const MessageOutline *outline)
{
    uint32_t check = add_to_check(2166136261U, text, strlen(text));
    check = add_to_check(check, outline, size_to_last_mark(outline));
    return add_to_check(check, outline->ids, outline->ids_size);
}

/* A text that is too long for both is cut, because code acts on the id. */
static void store(Kit8Error *error, const Kit8Message *message)
{
    const MessageOutline *outline = &message->outline;
    const size_t marked = size_to_last_mark(outline);
    text_copy(error->message, sizeof error->message - sizeof(uint32_t) - marked - outline->ids_size,
              message->whole);
    const uint32_t check = check_value(error->message, outline);
    char *tail = error->message + strlen(error->message) + 1;
    memcpy(tail, &check, sizeof check);
    memcpy(tail + sizeof check, outline, marked);
    memcpy(tail + sizeof check + marked, outline->ids, outline->ids_size);
}

/* `length` is that of the error's text. Returns false if no outline follows it. */
static bool load_outline(const Kit8Error *error, size_t length, MessageOutline *outline)
{
    uint32_t check;
    const size_t start = length + 1 + sizeof check;
    if (start + OUTLINE_HEAD > sizeof error->message) {
        return false;
    }
    *outline = (MessageOutline){0};
    memcpy(&check, error->message + length + 1, sizeof check);
    memcpy(outline, error->message + start, OUTLINE_HEAD);
    const size_t marked = size_to_last_mark(outline);
    if (outline->mark_count > MESSAGE_MARK_LIMIT || outline->ids_size > MESSAGE_IDS_LIMIT ||
        start + marked + outline->ids_size > sizeof error->message) {
        return false;
    }
    memcpy(outline, error->message + start, marked);
    memcpy(outline->ids, error->message + start + marked, outline->ids_size);
    return check == check_value(error->message, outline);
}

static void set_error_record(Kit8Message *message, const char *format, ...) KIT8_PRINTF(2);

static void set_error_record(Kit8Message *message, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    message_set_list(message, KIT8_ERROR, format, arguments);
    va_end(arguments);
}

void message_of_error(Kit8Message *message, Kit8Severity severity, const Kit8Error *error)
{
    char text[sizeof error->message];
    snprintf(text, sizeof text, "%.*s", (int)sizeof text - 1, error->message);
    if (load_outline(error, strlen(text), &message->outline)) {
        text_copy(message->whole, sizeof message->whole, text);
        message->detail = NULL;
        message_finish(message);
    } else {
        set_error_record(message, "%s", text);
    }
    message->severity = severity;
}

Kit8Message *kit8_error_message(const Kit8Error *error)
{
    Kit8Message *message = allocate(sizeof *message);
    message_of_error(message, KIT8_ERROR, error);
    return message;
}

bool error_is(const Kit8Error *error, const char *id)
{
    if (!error) {
        return false;
    }
    Kit8Message message;
    message_of_error(&message, KIT8_ERROR, error);
    return kit8_message_is(&message, id);
}

bool kit8_error_is(const Kit8Error *error, const char *id)
{
    return error_is(error, id);
}

bool fail_with(Kit8Error *error, Kit8Status status, const Kit8Message *message)
{
    if (error) {
        error->status = status;
        store(error, message);
    }
    return false;
}

bool fail_as(Kit8Error *error, const Kit8Error *failure)
{
    if (error) {
        *error = *failure;
    }
    return false;
}

bool kit8_fail(Kit8Error *error, Kit8Status status, const char *format, ...)
{
    if (error) {
        Kit8Message message;
        va_list arguments;
        va_start(arguments, format);
        message_set_list(&message, KIT8_ERROR, format, arguments);
        va_end(arguments);
        fail_with(error, status, &message);
    }
    return false;
}

bool kit8_fail_at(Kit8Error *error, const char *format, ...)
{
    if (error) {
        Kit8Message message;
        message_of_error(&message, KIT8_ERROR, error);
        va_list arguments;
        va_start(arguments, format);
        message_prefix_list(&message, format, arguments);
        va_end(arguments);
        store(error, &message);
    }
    return false;
}

static bool fail_at_place(Kit8Error *error, const char *file, int line, int column)
{
    if (error) {
        Kit8Message message;
        message_of_error(&message, KIT8_ERROR, error);
        message_place(&message, file, line, column);
        store(error, &message);
    }
    return false;
}

bool fail_in(Kit8Error *error, const char *file, int line)
{
    return fail_at_place(error, file, line, 0);
}

bool kit8_fail_in(Kit8Error *error, const char *file, int line)
{
    return fail_in(error, file, line);
}

bool fail_on_line(Kit8Error *error, int line, int column)
{
    return fail_at_place(error, NULL, line, column);
}
