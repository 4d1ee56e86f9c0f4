/* The record of a message: its whole text, and marks that say which part of that is what. */
#include "base/message.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

/* The characters that MESSAGE() puts around an id. */
enum { ID_START = '\036', ID_END = '\037' };

/* So many marks are kept free of the sentence's arguments, for what is put before it. */
enum { SPARE_MARKS = 8 };

const char *message_format(const char *format)
{
    const char *end = format[0] == ID_START ? strchr(format, ID_END) : NULL;
    return end ? end + 1 : format;
}

static uint16_t at_most(size_t value, size_t limit)
{
    return (uint16_t)(value < limit ? value : limit);
}

static void add_mark(MessageOutline *outline, MarkKind kind, size_t start, size_t size)
{
    outline->marks[outline->mark_count++] =
        (MessageMark){kind, at_most(start, MESSAGE_LIMIT), at_most(size, MESSAGE_LIMIT)};
}

/* Messages quote users' text, so they are made safe for a terminal here, once for all. */
static void add_printable_part(Kit8Buffer *text, const Kit8Buffer *raw, size_t start, size_t end)
{
    char *part = text_duplicate_part(kit8_buffer_text(raw) + start, end - start);
    kit8_buffer_add_printable(text, part);
    free(part);
}

/* The length of what the first `size` characters of `format` print. */
static size_t printed_length(const char *format, size_t size, va_list arguments)
{
    char *start = text_duplicate_part(format, size);
    va_list copy;
    va_copy(copy, arguments);
    const int length = vsnprintf(NULL, 0, start, copy);
    va_end(copy);
    free(start);
    return length < 0 ? 0 : (size_t)length;
}

/* Prints a phrase into the empty `text`, and starts `outline` with its id and its marks. */
static void print_phrase(Kit8Buffer *text, MessageOutline *outline, const char *named,
                         va_list arguments)
{
    const char *format = message_format(named);
    *outline = (MessageOutline){0};
    snprintf(outline->ids, sizeof outline->ids, "%.*s",
             format == named ? MESSAGE_IDS_LIMIT / 2 : (int)(format - named) - 2,
             format == named ? format : named + 1);
    outline->ids_size = (uint16_t)(strlen(outline->ids) + 1);
    add_mark(outline, MARK_PHRASE, 0, 0);

    Kit8Buffer raw = {0};
    va_list copy;
    va_copy(copy, arguments);
    buffer_print_list(&raw, format, copy);
    va_end(copy);

    size_t done = 0;    /* bytes of `raw` that are in `text` */
    size_t printed = 0; /* bytes of `raw` that the format up to `at` gives */
    for (const char *at = format; *at && outline->mark_count < MESSAGE_MARK_LIMIT - SPARE_MARKS;) {
        if (at[0] != '%' || at[1] == '%') {
            at += at[0] == '%' ? 2 : 1;
            printed++;
            continue;
        }
        at += 1 + strspn(at + 1, "-+ #'0123456789.*hljztL");
        if (!is_ascii_letter(*at)) {
            break; /* A client's format with numbered arguments cannot be printed in parts. */
        }
        const size_t end = printed_length(format, (size_t)(++at - format), arguments);
        if (end < printed || end > raw.size) {
            break;
        }
        add_printable_part(text, &raw, done, printed);
        const size_t start = text->size;
        add_printable_part(text, &raw, printed, end);
        add_mark(outline, MARK_ARGUMENT, start, text->size - start);
        done = printed = end;
    }
    add_printable_part(text, &raw, done, raw.size);
    outline->marks[0].size = at_most(text->size, MESSAGE_LIMIT);
    kit8_buffer_free(&raw);
}

/* The message's own place, or NULL. The mark of its file follows it. */
static const MessageMark *find_place(const MessageOutline *outline)
{
    for (size_t i = outline->mark_count; i > 1; i--) {
        if (outline->marks[i - 2].kind == MARK_PLACE) {
            return &outline->marks[i - 2];
        }
    }
    return NULL;
}

static size_t argument_count(const MessageOutline *outline)
{
    size_t count = 0;
    while (count + 1 < outline->mark_count && outline->marks[count + 1].kind == MARK_ARGUMENT) {
        count++;
    }
    return count;
}

/* Copies what `mark` covers to `fields` at `used`. Returns where the next field goes. */
static size_t add_field(Kit8Message *message, size_t used, MessageMark mark)
{
    const size_t size = at_most(mark.size, used < MESSAGE_LIMIT ? MESSAGE_LIMIT - used : 0);
    memcpy(message->fields + used, message->whole + mark.start, size);
    message->fields[used + size] = 0;
    return used + size + 1;
}

void message_finish(Kit8Message *message)
{
    MessageOutline *outline = &message->outline;
    const size_t length = strlen(message->whole);
    for (size_t i = 0; i < outline->mark_count; i++) {
        MessageMark *mark = &outline->marks[i];
        mark->start = at_most(mark->start, length);
        mark->size = at_most(mark->size, length - mark->start);
    }
    const MessageMark *place = find_place(outline);
    const MessageMark cut = place ? *place : (MessageMark){0};
    memcpy(message->text, message->whole, cut.start);
    memcpy(message->text + cut.start, message->whole + cut.start + cut.size,
           length - cut.start - cut.size + 1);

    size_t used = add_field(message, 0, place ? place[1] : cut);
    for (size_t i = 1; i <= argument_count(outline); i++) {
        used = add_field(message, used, outline->marks[i]);
    }
}

void message_set_list(Kit8Message *message, Kit8Severity severity, const char *format,
                      va_list arguments)
{
    Kit8Buffer text = {0};
    print_phrase(&text, &message->outline, format, arguments);
    message->severity = severity;
    message->detail = NULL;
    text_copy(message->whole, sizeof message->whole, kit8_buffer_text(&text));
    kit8_buffer_free(&text);
    message_finish(message);
}

void message_set(Kit8Message *message, Kit8Severity severity, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    message_set_list(message, severity, format, arguments);
    va_end(arguments);
}

Kit8Message *message_new_list(Kit8Severity severity, const char *format, va_list arguments)
{
    Kit8Message *message = allocate(sizeof *message);
    message_set_list(message, severity, format, arguments);
    return message;
}

Kit8Message *message_new(Kit8Severity severity, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Kit8Message *message = message_new_list(severity, format, arguments);
    va_end(arguments);
    return message;
}

/* Puts `text` in the place of the first `replaced` bytes of the message, and frees it. */
static void put_before(Kit8Message *message, Kit8Buffer *text, size_t replaced)
{
    for (size_t i = 0; i < message->outline.mark_count; i++) {
        MessageMark *mark = &message->outline.marks[i];
        mark->start = at_most(mark->start + text->size - replaced, MESSAGE_LIMIT);
    }
    kit8_buffer_print(text, "%s", message->whole + replaced);
    text_copy(message->whole, sizeof message->whole, kit8_buffer_text(text));
    kit8_buffer_free(text);
}

void message_prefix_list(Kit8Message *message, const char *format, va_list arguments)
{
    Kit8Buffer text = {0};
    MessageOutline added;
    print_phrase(&text, &added, format, arguments);
    kit8_buffer_print(&text, ": ");
    put_before(message, &text, 0);

    /* A phrase for which the outline has no room is still in the text. */
    MessageOutline *outline = &message->outline;
    if (outline->mark_count + added.mark_count <= MESSAGE_MARK_LIMIT &&
        outline->ids_size + added.ids_size <= MESSAGE_IDS_LIMIT) {
        memcpy(outline->marks + outline->mark_count, added.marks,
               added.mark_count * sizeof *added.marks);
        memcpy(outline->ids + outline->ids_size, added.ids, added.ids_size);
        outline->mark_count += added.mark_count;
        outline->ids_size += added.ids_size;
    }
    message_finish(message);
}

void message_prefix(Kit8Message *message, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    message_prefix_list(message, format, arguments);
    va_end(arguments);
}

/* Whether the place would add nothing. A host's own failure has no place, but by custom its text
 * starts with the file, as its first argument. */
static bool is_known(const Kit8Message *message, const char *file, int line)
{
    if (!*file) {
        return line <= 0;
    }
    const char *first = kit8_message_argument(message, 0);
    const MessageMark *first_mark = &message->outline.marks[1];
    return strcmp(kit8_message_file(message), file) == 0 ||
           (line <= 0 && first && first_mark->start == 0 && strcmp(first, file) == 0 &&
            message->whole[first_mark->size] == ':');
}

void message_place(Kit8Message *message, const char *file, int line, int column)
{
    MessageOutline *outline = &message->outline;
    Kit8Buffer text = {0};
    kit8_buffer_add_printable(&text, file ? file : "");
    const size_t file_size = text.size;
    if (is_known(message, kit8_buffer_text(&text), line)) {
        kit8_buffer_free(&text);
        return;
    }
    const MessageMark *old = find_place(outline);
    size_t replaced = 0;
    if (old && old->start == 0 && old[1].size == 0 && line <= 0) {
        line = outline->line;
        column = outline->column;
        replaced = old->size;
        outline->mark_count = (uint16_t)(old - outline->marks);
    }
    if (line > 0 || old) { /* Otherwise a line that the sentence names stays the message's. */
        outline->line = line > 0 ? line : 0;
        outline->column = line > 0 && column > 0 ? column : 0;
    }
    if (line > 0) {
        kit8_buffer_print(&text, "%s%d", file_size > 0 ? ":" : "", line);
    }
    if (line > 0 && column > 0) {
        kit8_buffer_print(&text, ":%d", column);
    }
    kit8_buffer_print(&text, ": ");
    const size_t size = text.size;
    put_before(message, &text, replaced);
    if (outline->mark_count + 2 > MESSAGE_MARK_LIMIT) {
        outline->mark_count = (uint16_t)(1 + argument_count(outline));
        outline->ids_size = (uint16_t)(strlen(outline->ids) + 1);
    }
    add_mark(outline, MARK_PLACE, 0, size);
    add_mark(outline, MARK_FILE, 0, file_size);
    message_finish(message);
}

void message_drop_place(Kit8Message *message)
{
    MessageOutline *outline = &message->outline;
    const MessageMark *place = find_place(outline);
    if (place && place->start == 0) {
        outline->mark_count = (uint16_t)(place - outline->marks);
        outline->line = outline->column = 0;
        put_before(message, &(Kit8Buffer){0}, place->size);
        message_finish(message);
    }
}

void message_set_detail(Kit8Message *message, const char *lines)
{
    Kit8Buffer safe = {0};
    kit8_buffer_add_printable(&safe, lines);
    free(message->detail);
    message->detail = (char *)safe.data;
}

const char *kit8_message_id(const Kit8Message *message)
{
    return message->outline.ids;
}

bool kit8_message_is(const Kit8Message *message, const char *id)
{
    return message && strcmp(kit8_message_id(message), id) == 0;
}

Kit8Severity kit8_message_severity(const Kit8Message *message)
{
    return message->severity;
}

const char *kit8_message_file(const Kit8Message *message)
{
    return message->fields;
}

int kit8_message_line(const Kit8Message *message)
{
    return message->outline.line;
}

int kit8_message_column(const Kit8Message *message)
{
    return message->outline.column;
}

const char *kit8_message_argument(const Kit8Message *message, size_t index)
{
    if (index >= argument_count(&message->outline)) {
        return NULL;
    }
    const char *field = message->fields;
    for (size_t i = 0; i <= index; i++) {
        field += strlen(field) + 1;
    }
    return field;
}

const char *kit8_message_text(const Kit8Message *message)
{
    return message->text;
}

const char *kit8_message_sentence(const Kit8Message *message)
{
    return message->whole + message->outline.marks[0].start;
}

const char *kit8_message_detail(const Kit8Message *message)
{
    return message->detail ? message->detail : "";
}

void kit8_message_print(const Kit8Message *message, Kit8Buffer *text)
{
    kit8_buffer_print(text, "%s", message->whole);
}

void kit8_message_report(const Kit8Message *message, Kit8Buffer *text)
{
    static const char *const severities[] = {"note", "warning", "error"};
    const MessageMark *place = find_place(&message->outline);
    if (place) {
        kit8_buffer_add(text, message->whole + place->start, place->size);
    }
    kit8_buffer_print(text, "%s: %s\n%s", severities[message->severity], message->text,
                      kit8_message_detail(message));
}

Kit8Message *kit8_message_copy(const Kit8Message *message)
{
    Kit8Message *copy = duplicate(message, sizeof *message);
    copy->detail = message->detail ? text_duplicate(message->detail) : NULL;
    return copy;
}

/* Adds `wording` with its braces filled in, and moves the marks of the arguments that it uses. */
static void fill_in(const Kit8Message *message, const char *wording, Kit8Buffer *text,
                    MessageMark *marks)
{
    const MessageMark *old = message->outline.marks;
    const size_t count = argument_count(&message->outline);
    for (const char *at = wording; *at;) {
        if (at[0] == '{' && at[1] == '}') {
            for (size_t i = 1; i <= count; i++) {
                marks[i] = old[i];
                marks[i].start = at_most(old[i].start - old->start + text->size, MESSAGE_LIMIT);
            }
            kit8_buffer_print(text, "%s", kit8_message_sentence(message));
            at += 2;
        } else if (at[0] == '{' && is_digit(at[1]) && at[2] == '}' && at[1] - '0' < (int)count) {
            const int index = 1 + at[1] - '0';
            marks[index] = old[index];
            marks[index].start = at_most(text->size, MESSAGE_LIMIT);
            kit8_buffer_add(text, message->whole + old[index].start, old[index].size);
            at += 3;
        } else {
            kit8_buffer_add(text, at++, 1);
        }
    }
}

Kit8Message *kit8_message_reword(const Kit8Message *message, const char *wording)
{
    Kit8Message *copy = kit8_message_copy(message);
    MessageMark *marks = copy->outline.marks;
    for (size_t i = 1; i <= argument_count(&copy->outline); i++) {
        marks[i].size = 0;
    }
    Kit8Buffer safe = {0};
    Kit8Buffer text = {0};
    kit8_buffer_add_printable(&safe, wording);
    kit8_buffer_add(&text, message->whole, marks->start);
    fill_in(message, kit8_buffer_text(&safe), &text, marks);
    marks->size = MESSAGE_LIMIT;
    text_copy(copy->whole, sizeof copy->whole, kit8_buffer_text(&text));
    message_finish(copy);
    /* An argument that the wording leaves out is still an argument. */
    memcpy(copy->fields, message->fields, sizeof copy->fields);
    kit8_buffer_free(&safe);
    kit8_buffer_free(&text);
    return copy;
}

void kit8_message_free(Kit8Message *message)
{
    if (message) {
        free(message->detail);
        free(message);
    }
}
