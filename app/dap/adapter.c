/* The loop, and the way of a request to its handler and back. */
#include "dap/adapter.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "host/clock.h"
#include "host/signals.h"

/* With no window to draw and nothing running, only watched files need looking at. */
static const double idle_seconds = 0.05;

static const Handler *const tables[] = {launching_handlers, moving_handlers,  breakpoint_handlers,
                                        watch_handlers,     source_handlers,  variable_handlers,
                                        memory_handlers,    console_handlers, NULL};

static void send_message(Adapter *adapter, json_t *message)
{
    Kit8Buffer bytes = {0};
    json_object_set_new(message, "seq", json_integer(++adapter->last_sequence));
    wire_put(message, &bytes);
    adapter->is_over |= !streams_write(&adapter->streams, &bytes);
    kit8_buffer_free(&bytes);
    json_decref(message);
}

static json_t *event(const char *name, json_t *body)
{
    return json_pack("{s:s, s:s, s:o*}", "type", "event", "event", name, "body", body);
}

static void flush_console(Adapter *adapter)
{
    if (adapter->console.size > 0) {
        send_message(adapter,
                     event("output", json_pack("{s:s, s:o}", "category", "console", "output",
                                               wire_text(kit8_buffer_text(&adapter->console)))));
    }
    kit8_buffer_free(&adapter->console);
}

void adapter_send_event(Adapter *adapter, const char *name, json_t *body)
{
    flush_console(adapter);
    send_message(adapter, event(name, body));
}

void request_set(const Request *request, const char *key, json_t *value)
{
    json_object_set_new(request->body, key, value);
}

json_t *request_list(const Request *request, const char *key)
{
    json_t *list = json_array();
    request_set(request, key, list);
    return list;
}

/* A line that is cut here is still too long for the debugger, which says so. */
bool adapter_command(Adapter *adapter, Kit8Buffer *answer, Kit8Error *error, const char *format,
                     ...)
{
    char line[8192];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    Kit8Buffer unwanted = {0};
    const bool ok =
        kit8_debugger_command(adapter->debugger, line, answer ? answer : &unwanted, error);
    kit8_buffer_free(&unwanted);
    return ok;
}

bool adapter_address(Adapter *adapter, const char *expression, uint16_t *address, Kit8Error *error)
{
    const bool level = kit8_debugger_is_at_basic_level(adapter->debugger);
    int64_t value = 0;
    kit8_debugger_set_basic_level(adapter->debugger, false, NULL);
    const bool ok = kit8_debugger_evaluate(adapter->debugger, expression, &value, error);
    kit8_debugger_set_basic_level(adapter->debugger, level, NULL);
    *address = (uint16_t)value;
    return ok && (value == *address ||
                  kit8_fail(error, KIT8_BAD_USAGE,
                            "`%.60s` is no address, which goes from 0 to FFFF", expression));
}

uint16_t adapter_pc(const Adapter *adapter)
{
    uint16_t pc = 0;
    kit8_register(kit8_session_machine(adapter->launch.front.session), "PC", &pc, NULL);
    return pc;
}

static bool handle(Request *request, const char *command)
{
    for (const Handler *const *table = tables; *table; table++) {
        for (const Handler *handler = *table; handler->command; handler++) {
            if (strcmp(handler->command, command) != 0) {
                continue;
            }
            if (!request->debugger && !handler->needs_no_launch) {
                return kit8_fail(request->error, KIT8_BAD_USAGE, "%s: nothing is launched",
                                 command);
            }
            request->variant = handler->variant;
            return wire_check(request->arguments, handler->fields, request->error)
                       ? handler->answer(request)
                       : kit8_fail_at(request->error, "%s", command);
        }
    }
    return kit8_fail(request->error, KIT8_BAD_USAGE, "kit8 does not know the request `%.60s`",
                     command);
}

/* With no message, `error` tells why it could not be read. */
static void respond(Adapter *adapter, const json_t *message, Kit8Error *error)
{
    const char *command = text_in(message, "command");
    Request request = {.adapter = adapter,
                       .debugger = adapter->debugger,
                       .machine = adapter->debugger ? front_machine(&adapter->launch.front) : NULL,
                       .arguments = json_object_get(message, "arguments"),
                       .body = json_object(),
                       .error = error};
    const bool ok = message &&
                    wire_check(message, "seq:number command:text arguments:object?", error) &&
                    handle(&request, command);
    if (!ok) {
        json_object_clear(request.body);
    }
    Kit8Buffer failure = {0};
    if (!ok) {
        launching_describe_error(error, &failure);
    }
    flush_console(adapter);
    send_message(adapter,
                 json_pack("{s:s, s:i, s:s, s:b, s:o*, s:o}", "type", "response", "request_seq",
                           number_in(message, "seq"), "command", command ? command : "", "success",
                           ok, "message", ok ? NULL : wire_text(kit8_buffer_text(&failure)), "body",
                           request.body));
    kit8_buffer_free(&failure);
}

/* Returns how long the editor may be waited for. */
static double take_turn(Adapter *adapter)
{
    Launch *launch = &adapter->launch;
    if (!adapter->debugger) {
        return idle_seconds;
    }
    moving_tell_news(adapter);
    const bool has_time = launch_turn(launch);
    moving_tell_news(adapter);
    flush_console(adapter);
    const bool is_idle = !launch->window && !kit8_debugger_is_going(adapter->debugger);
    if (!front_goes_on(&launch->front)) {
        launching_end(adapter);
    }
    return is_idle ? idle_seconds : (has_time ? FRONT_TICK_SECONDS : 0);
}

static bool converse(Adapter *adapter, Kit8Buffer *input, Kit8Error *error)
{
    while (!adapter->is_over && !stop_is_requested()) {
        json_t *message;
        const WireResult result = wire_take(input, &message, error);
        if (result == WIRE_BROKEN) {
            return kit8_fail_at(error, "standard input");
        }
        if (result != WIRE_WAITING) {
            respond(adapter, message, error);
            json_decref(message);
        }
        const double seconds = take_turn(adapter);
        if (result == WIRE_WAITING && !streams_read(&adapter->streams, seconds, input)) {
            return input->size == 0 ||
                   kit8_fail(error, KIT8_BAD_INPUT, "standard input ends within a message");
        }
    }
    return true;
}

bool adapter_serve(Kit8Error *error)
{
    Adapter adapter = {.first_line = 1, .first_column = 1, .references = json_array()};
    Kit8Buffer input = {0};
    const bool ok = streams_open(&adapter.streams, error) && converse(&adapter, &input, error);
    launching_end(&adapter);
    streams_close(&adapter.streams);
    breakpoints_free(&adapter);
    json_decref(adapter.references);
    json_decref(adapter.configuration);
    kit8_buffer_free(&adapter.console);
    kit8_buffer_free(&input);
    return ok;
}
