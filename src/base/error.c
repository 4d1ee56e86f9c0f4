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

static size_t tail_size(const MessageOutline *outline)
{
    return sizeof(uint32_t) + size_to_last_mark(outline) + outline->ids_size;
}

/* A text that is too long for `room` is cut, because code acts on the id. */
static void pack(char *packed, size_t room, const Kit8Message *message)
{
    const MessageOutline *outline = &message->outline;
    const size_t marked = size_to_last_mark(outline);
    text_copy(packed, room - tail_size(outline), message->whole);
    const uint32_t check = check_value(packed, outline);
    char *tail = packed + strlen(packed) + 1;
    memcpy(tail, &check, sizeof check);
    memcpy(tail + sizeof check, outline, marked);
    memcpy(tail + sizeof check + marked, outline->ids, outline->ids_size);
}

static void store(Kit8Error *error, const Kit8Message *message)
{
    pack(error->message, sizeof error->message, message);
}

char *message_pack(const Kit8Message *message)
{
    const size_t room = strlen(message->whole) + 1 + tail_size(&message->outline);
    char *packed = allocate(room);
    pack(packed, room, message);
    return packed;
}

/* Reads at most `room` bytes. Returns false if no outline follows the text. */
static bool unpack(Kit8Message *message, const char *packed, size_t room)
{
    MessageOutline *outline = &message->outline;
    uint32_t check;
    snprintf(message->whole, sizeof message->whole, "%.*s", MESSAGE_LIMIT - 1, packed);
    const size_t start = strlen(message->whole) + 1 + sizeof check;
    if (start + OUTLINE_HEAD > room) {
        return false;
    }
    *outline = (MessageOutline){0};
    memcpy(&check, packed + start - sizeof check, sizeof check);
    memcpy(outline, packed + start, OUTLINE_HEAD);
    const size_t marked = size_to_last_mark(outline);
    if (outline->mark_count > MESSAGE_MARK_LIMIT || outline->ids_size > MESSAGE_IDS_LIMIT ||
        start + marked + outline->ids_size > room) {
        return false;
    }
    memcpy(outline, packed + start, marked);
    memcpy(outline->ids, packed + start + marked, outline->ids_size);
    if (check != check_value(message->whole, outline)) {
        return false;
    }
    message->detail = NULL;
    message_finish(message);
    return true;
}

void message_unpack(Kit8Message *message, Kit8Severity severity, const char *packed)
{
    unpack(message, packed, SIZE_MAX);
    message->severity = severity;
}

void message_of_error(Kit8Message *message, Kit8Severity severity, const Kit8Error *error)
{
    if (!unpack(message, error->message, sizeof error->message)) {
        message_set(message, severity, MESSAGE("plain-text", "%.1023s"), error->message);
    }
    message->severity = severity;
}

Kit8Message *kit8_error_message(const Kit8Error *error)
{
    Kit8Message *message = allocate(sizeof *message);
    message_of_error(message, KIT8_ERROR, error);
    return message;
}

bool kit8_error_is(const Kit8Error *error, const char *id)
{
    if (!error) {
        return false;
    }
    Kit8Message message;
    message_of_error(&message, KIT8_ERROR, error);
    return kit8_message_is(&message, id);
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

bool fail_about_line(Kit8Error *error, int line)
{
    if (error) {
        Kit8Message message;
        message_of_error(&message, KIT8_ERROR, error);
        message.outline.line = line;
        store(error, &message);
    }
    return false;
}

bool fail_file(Kit8Error *error, Kit8Status status, const char *file, const char *format, ...)
{
    if (error) {
        Kit8Message message;
        va_list arguments;
        va_start(arguments, format);
        message_set_list(&message, KIT8_ERROR, format, arguments);
        va_end(arguments);
        message_place(&message, file, 0, 0);
        fail_with(error, status, &message);
    }
    return false;
}

bool fail_because(Kit8Error *error, Kit8Status status, const char *message)
{
    /* The compiler wants an argument after a format that is no literal. */
    return kit8_fail(error, status, message, "");
}
