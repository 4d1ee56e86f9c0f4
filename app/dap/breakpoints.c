/* The editor's breakpoints, and the debugger's points that stand for them. */
#include <stdlib.h>
#include <string.h>

#include "dap/adapter.h"

enum { ON_LINES, ON_FUNCTIONS, ON_INSTRUCTIONS, ON_DATA };

static const char common_fields[] = "condition:text? hitCondition:text? logMessage:text?";

/* A function is a label or an address, and at the BASIC level a line's number too. */
static bool read_function(Adapter *adapter, const json_t *wanted, Kit8Point *point,
                          Kit8Error *error)
{
    const char *name = text_in(wanted, "name");
    const size_t digits = strspn(name, "0123456789");
    const long number = digits > 0 && !name[digits] ? strtol(name, NULL, 10) : -1;
    if (kit8_debugger_is_at_basic_level(adapter->debugger) && number >= 0 &&
        number <= kit8_last_basic_line(
                      kit8_machine_setup(front_machine(&adapter->launch.front))->machine)) {
        *point = (Kit8Point){KIT8_BREAK_BASIC_LINE, .line = (int)number};
        return true;
    }
    return adapter_address(adapter, name, &point->first, error);
}

static bool read_instruction(Adapter *adapter, const json_t *wanted, Kit8Point *point,
                             Kit8Error *error)
{
    int64_t address = 0;
    (void)adapter;
    const bool ok = memory_read_reference(text_in(wanted, "instructionReference"),
                                          number_in(wanted, "offset"), &address, error);
    point->first = (uint16_t)address;
    return ok && (point->first == address ||
                  kit8_fail(error, KIT8_BAD_USAGE, "an address goes from 0 to FFFF"));
}

static bool read_data(Adapter *adapter, const json_t *wanted, Kit8Point *point, Kit8Error *error)
{
    const char *access = text_in(wanted, "accessType");
    const bool ok = watch_read(adapter, text_in(wanted, "dataId"), point, error);
    point->on_read = access && strcmp(access, "write") != 0;
    point->on_write = !access || strcmp(access, "read") != 0;
    return ok;
}

static const struct {
    const char *reason;
    const char *fields;
    bool (*read)(Adapter *adapter, const json_t *wanted, Kit8Point *point, Kit8Error *error);
} kinds[] = {
    [ON_LINES] = {"breakpoint", "line:number"},
    [ON_FUNCTIONS] = {"function breakpoint", "name:text", read_function},
    [ON_INSTRUCTIONS] = {"instruction breakpoint", "instructionReference:text offset:number?",
                         read_instruction},
    [ON_DATA] = {"data breakpoint", "dataId:text accessType:text?", read_data},
};

static bool read_point(Adapter *adapter, const Breakpoint *breakpoint, Kit8Point *point,
                       Kit8Error *error)
{
    if (!breakpoint->path) {
        return kinds[breakpoint->kind].read(adapter, breakpoint->wanted, point, error);
    }
    *point = (Kit8Point){KIT8_BREAK_LINE, .name = source_find(adapter, breakpoint->path),
                         .line = number_in(breakpoint->wanted, "line") + 1 - adapter->first_line};
    return true;
}

/* The condition at an address is in the terms of machine code, whatever the level is. */
static const Kit8Point *add_point(Adapter *adapter, Breakpoint *breakpoint, Kit8Error *error)
{
    const bool level = kit8_debugger_is_at_basic_level(adapter->debugger);
    Kit8Point wanted = {0};
    if (!hits_prepare(breakpoint, error) || !read_point(adapter, breakpoint, &wanted, error)) {
        return NULL;
    }
    wanted.condition = text_in(breakpoint->wanted, "condition");
    kit8_debugger_set_basic_level(adapter->debugger, level && wanted.kind != KIT8_BREAK_ADDRESS,
                                  NULL);
    const Kit8Point *point = kit8_debugger_add_point(adapter->debugger, &wanted, error);
    kit8_debugger_set_basic_level(adapter->debugger, level, NULL);
    if (point) {
        breakpoint->is_in_basic =
            kit8_debugger_point_is_in_basic(adapter->debugger, point->number) ||
            (level && point->kind >= KIT8_WATCH_MEMORY);
    }
    return point;
}

/* Gives it its point, and returns what the editor is to know of it. */
static json_t *place(Adapter *adapter, Breakpoint *breakpoint)
{
    Kit8Error error;
    const Kit8Point *point = add_point(adapter, breakpoint, &error);
    json_t *told = json_pack("{s:i, s:b, s:o*}", "id", breakpoint->id, "verified", point != NULL,
                             "message", point ? NULL : wire_text(error.message));
    breakpoint->point = point ? point->number : 0;
    if (!point || point->kind > KIT8_BREAK_LINE) {
        return told;
    }
    const Kit8Place code = kit8_debugger_place_of(adapter->debugger, point->first);
    if (breakpoint->path || code.path) {
        const int line = breakpoint->path ? point->line : code.line;
        json_object_set_new(told, "line", json_integer(line - 1 + adapter->first_line));
    }
    if (!breakpoint->path && code.path) {
        json_object_set_new(told, "source", source_describe(adapter, code));
    }
    if (!breakpoint->is_in_basic) {
        json_object_set_new(told, "instructionReference", memory_reference(point->first));
    }
    return told;
}

static void remove_at(Adapter *adapter, size_t index)
{
    Breakpoint *breakpoint = &adapter->breakpoints[index];
    if (adapter->debugger) {
        kit8_debugger_remove_point(adapter->debugger, breakpoint->point);
    }
    free(breakpoint->path);
    json_decref(breakpoint->wanted);
    memmove(breakpoint, breakpoint + 1, (--adapter->breakpoint_count - index) * sizeof *breakpoint);
}

/* They take the place of all of their kind, or of all in their file. */
static bool set_breakpoints(Request *request)
{
    Adapter *adapter = request->adapter;
    const int kind = request->variant;
    const json_t *list = json_object_get(request->arguments, "breakpoints");
    const char *path =
        kind == ON_LINES
            ? source_path(adapter, json_object_get(request->arguments, "source"), request->error)
            : "";
    bool ok = path != NULL;
    for (size_t i = 0; ok && i < json_array_size(list); i++) {
        ok = (wire_check(json_array_get(list, i), kinds[kind].fields, request->error) &&
              wire_check(json_array_get(list, i), common_fields, request->error)) ||
             kit8_fail_at(request->error, "breakpoint %zu", i + 1);
    }
    for (size_t i = adapter->breakpoint_count; ok && i-- > 0;) {
        const Breakpoint *old = &adapter->breakpoints[i];
        if (old->kind == kind && (!old->path || strcmp(old->path, path) == 0)) {
            remove_at(adapter, i);
        }
    }
    json_t *told = request_list(request, "breakpoints");
    for (size_t i = 0; ok && i < json_array_size(list); i++) {
        if (adapter->breakpoint_count == KIT8_POINT_LIMIT) {
            json_array_append_new(
                told,
                json_pack("{s:b, s:o}", "verified", false, "message",
                          json_sprintf("there may be at most %d breakpoints", KIT8_POINT_LIMIT)));
            continue;
        }
        Breakpoint *breakpoint = &adapter->breakpoints[adapter->breakpoint_count++];
        *breakpoint = (Breakpoint){++adapter->last_id, kind, kind == ON_LINES ? strdup(path) : NULL,
                                   json_incref(json_array_get(list, i))};
        json_array_append_new(told, place(adapter, breakpoint));
    }
    return ok;
}

static void tell_change(Adapter *adapter, const char *reason, json_t *breakpoint)
{
    adapter_send_event(adapter, "breakpoint",
                       json_pack("{s:s, s:o}", "reason", reason, "breakpoint", breakpoint));
}

void breakpoints_renew(Adapter *adapter)
{
    for (size_t i = 0; i < adapter->breakpoint_count; i++) {
        kit8_debugger_remove_point(adapter->debugger, adapter->breakpoints[i].point);
    }
    for (size_t i = 0; i < adapter->breakpoint_count; i++) {
        tell_change(adapter, "changed", place(adapter, &adapter->breakpoints[i]));
    }
}

static const Kit8Point *point_of(const Adapter *adapter, const Breakpoint *breakpoint)
{
    const Kit8Point *point;
    for (size_t i = 0; (point = kit8_debugger_point_at(adapter->debugger, i)); i++) {
        if (point->number == breakpoint->point) {
            break;
        }
    }
    return point;
}

void breakpoints_drop_deleted(Adapter *adapter)
{
    for (size_t i = adapter->breakpoint_count; i-- > 0;) {
        const Breakpoint *breakpoint = &adapter->breakpoints[i];
        if (breakpoint->point && !point_of(adapter, breakpoint)) {
            tell_change(adapter, "removed",
                        json_pack("{s:i, s:b}", "id", breakpoint->id, "verified", false));
            remove_at(adapter, i);
        }
    }
}

Breakpoint *breakpoint_for(Adapter *adapter, int point)
{
    for (size_t i = 0; point && i < adapter->breakpoint_count; i++) {
        if (adapter->breakpoints[i].point == point) {
            return &adapter->breakpoints[i];
        }
    }
    return NULL;
}

const char *breakpoint_reason(const Breakpoint *breakpoint)
{
    return kinds[breakpoint ? breakpoint->kind : ON_LINES].reason;
}

/* The point of a line of BASIC has its number for an address, and so has its frame. */
Breakpoint *breakpoint_here(Adapter *adapter)
{
    Kit8Debugger *debugger = adapter->debugger;
    const Kit8Frame *frames;
    kit8_debugger_frames(debugger, &frames);
    Breakpoint *found = NULL;
    for (size_t i = 0; i < adapter->breakpoint_count; i++) {
        Breakpoint *breakpoint = &adapter->breakpoints[i];
        const Kit8Point *point = point_of(adapter, breakpoint);
        int64_t holds = 1;
        const bool is_here =
            point && point->kind < KIT8_WATCH_MEMORY &&
            breakpoint->is_in_basic == kit8_debugger_is_at_basic_level(debugger) &&
            kit8_debugger_point_is_at(debugger, point->number, frames->address) &&
            (!point->condition || kit8_debugger_evaluate(debugger, point->condition, &holds, NULL));
        found = is_here && holds && hits_filter(adapter, point->number) ? breakpoint : found;
    }
    return found;
}

void breakpoints_free(Adapter *adapter)
{
    while (adapter->breakpoint_count > 0) {
        remove_at(adapter, adapter->breakpoint_count - 1);
    }
}

/* There are no exceptions, but editors send this all the same. */
static bool set_none(Request *request)
{
    request_list(request, "breakpoints");
    return true;
}

const Handler breakpoint_handlers[] = {
    {"setBreakpoints", "source:object breakpoints:list?", set_breakpoints, ON_LINES},
    {"setFunctionBreakpoints", "breakpoints:list", set_breakpoints, ON_FUNCTIONS},
    {"setInstructionBreakpoints", "breakpoints:list", set_breakpoints, ON_INSTRUCTIONS},
    {"setDataBreakpoints", "breakpoints:list", set_breakpoints, ON_DATA},
    {"setExceptionBreakpoints", "", set_none, .needs_no_launch = true},
    {0},
};
