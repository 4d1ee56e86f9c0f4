#include <stdarg.h>

#include "base/text.h"

/* Messages quote users' text, so they are made safe for a terminal here, once for all. */
static void set_message(Kit8Error *error, Kit8Buffer *raw)
{
    Kit8Buffer safe = {0};
    kit8_buffer_add_printable(&safe, kit8_buffer_text(raw));
    text_copy(error->message, sizeof error->message, kit8_buffer_text(&safe));
    kit8_buffer_free(&safe);
    kit8_buffer_free(raw);
}

bool kit8_fail(Kit8Error *error, Kit8Status status, const char *format, ...)
{
    if (error) {
        Kit8Buffer raw = {0};
        va_list arguments;
        va_start(arguments, format);
        buffer_print_list(&raw, format, arguments);
        va_end(arguments);
        error->status = status;
        set_message(error, &raw);
    }
    return false;
}

bool kit8_fail_at(Kit8Error *error, const char *format, ...)
{
    if (error) {
        Kit8Buffer raw = {0};
        va_list arguments;
        va_start(arguments, format);
        buffer_print_list(&raw, format, arguments);
        va_end(arguments);
        kit8_buffer_print(&raw, ": %s", error->message);
        set_message(error, &raw);
    }
    return false;
}

bool host_read_sound(const Kit8Host *host, const char *path, Kit8Listener listen, void *listener,
                     Kit8Error *error)
{
    return host->read_sound
               ? host->read_sound(host->context, path, listen, listener, error)
               : kit8_fail(error, KIT8_BAD_FILE, "%s: sound files cannot be used here", path);
}

void host_report(const Kit8Host *host, const char *format, ...)
{
    if (!host->report) {
        return;
    }
    Kit8Buffer raw = {0};
    Kit8Buffer safe = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_print_list(&raw, format, arguments);
    va_end(arguments);
    kit8_buffer_add_printable(&safe, kit8_buffer_text(&raw));
    host->report(host->context, kit8_buffer_text(&safe));
    kit8_buffer_free(&safe);
    kit8_buffer_free(&raw);
}
