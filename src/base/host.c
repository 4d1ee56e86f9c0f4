/* Telling the host, and the relay: a host that takes messages as records. */
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"

struct Kit8Relay {
    Kit8Host host;
    Kit8Host files;
    Kit8MessageSink sink;
    void *context;
};

static bool relay_read(void *context, const char *path, size_t limit, Kit8Buffer *content,
                       Kit8Error *error)
{
    const Kit8Host *files = &((const Kit8Relay *)context)->files;
    return files->read(files->context, path, limit, content, error);
}

static bool relay_write(void *context, const char *path, const void *bytes, size_t size,
                        Kit8Error *error)
{
    const Kit8Host *files = &((const Kit8Relay *)context)->files;
    return files->write(files->context, path, bytes, size, error);
}

static bool relay_read_sound(void *context, const char *path, Kit8Listener listen, void *listener,
                             Kit8Error *error)
{
    const Kit8Host *files = &((const Kit8Relay *)context)->files;
    return files->read_sound(files->context, path, listen, listener, error);
}

static bool relay_write_sound(void *context, const char *path, const Kit8Tape *tape,
                              Kit8Error *error)
{
    const Kit8Host *files = &((const Kit8Relay *)context)->files;
    return files->write_sound(files->context, path, tape, error);
}

/* The library never calls this, but knows a relay by it. Text that a client reports is a note. */
static void relay_report(void *context, const char *text)
{
    const Kit8Relay *relay = context;
    const size_t length = strlen(text);
    const int shown = (int)(length > 0 && text[length - 1] == '\n' ? length - 1 : length);
    Kit8Message *message = message_new(KIT8_NOTE, MESSAGE("reported-text", "%.*s"), shown, text);
    host_tell(&relay->host, message);
    kit8_message_free(message);
}

Kit8Relay *kit8_relay_new(const Kit8Host *files, Kit8MessageSink sink, void *context)
{
    Kit8Relay *relay = allocate(sizeof *relay);
    *relay = (Kit8Relay){.host = {.context = relay,
                                  .read = files->read ? relay_read : NULL,
                                  .write = files->write ? relay_write : NULL,
                                  .read_sound = files->read_sound ? relay_read_sound : NULL,
                                  .write_sound = files->write_sound ? relay_write_sound : NULL,
                                  .report = relay_report},
                         .files = *files,
                         .sink = sink,
                         .context = context};
    return relay;
}

void kit8_relay_free(Kit8Relay *relay)
{
    free(relay);
}

const Kit8Host *kit8_relay_host(const Kit8Relay *relay)
{
    return &relay->host;
}

void host_tell(const Kit8Host *host, const Kit8Message *message)
{
    if (host->report == relay_report) {
        const Kit8Relay *relay = host->context;
        if (relay->sink) {
            relay->sink(relay->context, message);
        }
    } else if (host->report) {
        Kit8Buffer text = {0};
        kit8_message_report(message, &text);
        host->report(host->context, kit8_buffer_text(&text));
        kit8_buffer_free(&text);
    }
}

void host_warn(const Kit8Host *host, const char *file, const char *format, ...)
{
    Kit8Message message;
    va_list arguments;
    va_start(arguments, format);
    message_set_list(&message, KIT8_WARNING, format, arguments);
    va_end(arguments);
    message_place(&message, file, 0, 0);
    host_tell(host, &message);
}

void host_report(const Kit8Host *host, const char *format, ...)
{
    if (!host->report) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    if (host->report == relay_report) {
        Kit8Message message;
        message_set_list(&message, KIT8_WARNING, format, arguments);
        const size_t length = strlen(message.whole);
        if (length > 0 && message.whole[length - 1] == '\n') {
            message.whole[length - 1] = 0;
            message_finish(&message);
        }
        host_tell(host, &message);
    } else {
        Kit8Buffer raw = {0};
        Kit8Buffer safe = {0};
        buffer_print_list(&raw, format, arguments);
        kit8_buffer_add_printable(&safe, kit8_buffer_text(&raw));
        host->report(host->context, kit8_buffer_text(&safe));
        kit8_buffer_free(&safe);
        kit8_buffer_free(&raw);
    }
    va_end(arguments);
}

bool host_read_sound(const Kit8Host *host, const char *path, Kit8Listener listen, void *listener,
                     Kit8Error *error)
{
    return host->read_sound
               ? host->read_sound(host->context, path, listen, listener, error)
               : fail_file(error, KIT8_BAD_FILE, path,
                           MESSAGE("no-sound-files", "sound files cannot be used here"));
}
