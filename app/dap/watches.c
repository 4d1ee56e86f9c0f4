/* What a data breakpoint watches. Its `dataId` is as for watch_read(). */
#include <stdlib.h>
#include <string.h>

#include "dap/adapter.h"

static const char *after(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0 ? text + strlen(start) : NULL;
}

/* The editor's list of watches has [ADDR] and word[ADDR], which stand for those bytes. */
static bool read_range(Adapter *adapter, const char *what, Kit8Point *point, Kit8Error *error)
{
    const char *word = after(what, "word[");
    const char *inside = word ? word : after(what, "[");
    const bool is_bracketed = inside && *inside && inside[strlen(inside) - 1] == ']';
    const char *dots = is_bracketed ? NULL : strstr(what, "..");
    Kit8Buffer first = {0};
    kit8_buffer_add(&first, is_bracketed ? inside : what,
                    is_bracketed ? strlen(inside) - 1
                                 : (dots ? (size_t)(dots - what) : strlen(what)));
    const bool ok = adapter_address(adapter, kit8_buffer_text(&first), &point->first, error);
    kit8_buffer_free(&first);
    point->last = (uint16_t)(point->first + (is_bracketed && word));
    return ok && (!dots || adapter_address(adapter, dots + 2, &point->last, error)) &&
           (point->last >= point->first ||
            kit8_fail(error, KIT8_BAD_USAGE, "the range ends before it starts"));
}

bool watch_read(Adapter *adapter, const char *what, Kit8Point *point, Kit8Error *error)
{
    const char *signal = after(what, "signal ") ? after(what, "signal ") : after(what, "signal.");
    const char *port = after(what, "port ");
    const char *variable = after(what, "variable ");
    if (variable) {
        *point = (Kit8Point){KIT8_WATCH_VARIABLE, .name = variable};
        return true;
    }
    if (signal) {
        *point = (Kit8Point){KIT8_WATCH_SIGNAL, .name = signal};
        return kit8_signal(front_machine(&adapter->launch.front), signal, &(uint64_t){0}, error);
    }
    *point = (Kit8Point){port ? KIT8_WATCH_PORT : KIT8_WATCH_MEMORY};
    return read_range(adapter, port ? port : what, point, error);
}

static json_t *name_of(const Kit8Point *point)
{
    if (point->name) {
        return json_sprintf("%s %s", point->kind == KIT8_WATCH_SIGNAL ? "signal" : "variable",
                            point->name);
    }
    const char *kind = point->kind == KIT8_WATCH_PORT ? "port " : "";
    const int digits = *kind ? 2 : 4;
    return point->last > point->first
               ? json_sprintf("%s0x%0*X..0x%0*X", kind, digits, point->first, digits, point->last)
               : json_sprintf("%s0x%0*X", kind, digits, point->first);
}

static bool find_data(const Request *request, Kit8Buffer *what, Kit8Point *point)
{
    const int bytes = number_in(request->arguments, "bytes");
    if (number_in(request->arguments, "variablesReference") == 0) {
        kit8_buffer_print(what, "%s", text_in(request->arguments, "name"));
    } else if (!variable_locate(request, what)) {
        return false;
    }
    if (!watch_read(request->adapter, kit8_buffer_text(what), point, request->error)) {
        return false;
    }
    if (bytes > MEMORY_SIZE - point->first) {
        return kit8_fail(request->error, KIT8_BAD_USAGE, "the range ends after FFFF");
    }
    point->last = bytes > 0 ? (uint16_t)(point->first + bytes - 1) : point->last;
    return true;
}

/* That something cannot be watched is an answer, and no failure. */
static bool describe_data(Request *request)
{
    Kit8Buffer what = {0};
    Kit8Point point;
    if (find_data(request, &what, &point)) {
        request_set(request, "dataId", name_of(&point));
        request_set(request, "description", name_of(&point));
        request_set(request, "accessTypes",
                    point.name ? json_pack("[s]", "write")
                               : json_pack("[s, s, s]", "write", "read", "readWrite"));
        request_set(request, "canPersist", json_boolean(point.kind != KIT8_WATCH_MEMORY));
    } else {
        request_set(request, "dataId", json_null());
        request_set(request, "description", wire_text(request->error->message));
    }
    kit8_buffer_free(&what);
    return true;
}

const Handler watch_handlers[] = {
    {"dataBreakpointInfo", "name:text variablesReference:number? bytes:number?", describe_data},
    {0},
};
