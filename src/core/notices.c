/* What a machine has to say, kept until a front end takes it. */
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "core/history.h"
#include "core/machine.h"

/* For a machine whose notices nobody takes. */
enum { NOTICE_LIMIT = 16 };

static void add_notice(Kit8Machine *machine, Kit8Severity severity, const char *format,
                       va_list arguments)
{
    if (machine->notices.count < NOTICE_LIMIT && !history_is_replaying(machine)) {
        ARRAY_ADD(machine->notices, message_new_list(severity, format, arguments));
    }
}

void machine_notice(Kit8Machine *machine, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_notice(machine, KIT8_NOTE, format, arguments);
    va_end(arguments);
}

void machine_warn(Kit8Machine *machine, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_notice(machine, KIT8_WARNING, format, arguments);
    va_end(arguments);
}

void machine_drop_notices(Kit8Machine *machine)
{
    while (machine->notices.count > 0) {
        kit8_message_free(kit8_take_message(machine));
    }
    free((void *)machine->notices.items);
    machine->notices.items = NULL;
    machine->notices.capacity = 0;
}

Kit8Message *kit8_take_message(Kit8Machine *machine)
{
    Kit8Message **notices = machine->notices.items;
    if (machine->notices.count == 0) {
        return NULL;
    }
    Kit8Message *first = notices[0];
    memmove((void *)notices, (void *)(notices + 1),
            --machine->notices.count * sizeof(Kit8Message *));
    return first;
}

bool kit8_take_notice(Kit8Machine *machine, Kit8Buffer *text)
{
    size_t count = 0;
    for (Kit8Message *notice; (notice = kit8_take_message(machine)); count++) {
        kit8_buffer_print(text, "%s%s", count > 0 ? "; " : "",
                          kit8_message_severity(notice) == KIT8_WARNING ? "warning: " : "");
        kit8_message_print(notice, text);
        kit8_message_free(notice);
    }
    return count > 0;
}
