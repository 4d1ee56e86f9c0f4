/* Scopes and their variables. They are the machine's as it is now, and the same in every frame. */
#include <stdlib.h>
#include <string.h>

#include "dap/adapter.h"

/* The numbers by which the editor asks for variables. */
enum {
    REGISTERS = 1 + KIT8_REGISTERS,
    FLAGS = 1 + KIT8_FLAGS,
    SIGNALS = 1 + KIT8_SIGNALS,
    BASIC_VARIABLES = 1 + KIT8_BASIC_VARIABLES,
    SYSTEM_VARIABLES = 1 + KIT8_SYSTEM_VARIABLES,
    CHIPS = 100,
    DISPLAY,
    FIRST_CHIP,
};

static size_t values_of(const Request *request, int scope, const Kit8Value **values)
{
    return kit8_debugger_values(request->debugger, (Kit8ValueGroup)(scope - 1), values);
}

static void add_scope(json_t *scopes, const char *name, int scope)
{
    json_array_append_new(scopes,
                          json_pack("{s:s, s:i, s:b, s:s*}", "name", name, "variablesReference",
                                    scope, "expensive", false, "presentationHint",
                                    scope == REGISTERS ? "registers" : NULL));
}

/* Editors open the first scope, so that goes by the level. */
static bool list_scopes(Request *request)
{
    json_t *scopes = request_list(request, "scopes");
    const Kit8Value *values;
    const bool has_basic = values_of(request, SYSTEM_VARIABLES, &values) > 0;
    const bool is_at_basic = kit8_debugger_is_at_basic_level(request->debugger);
    if (is_at_basic) {
        add_scope(scopes, "BASIC variables", BASIC_VARIABLES);
    }
    add_scope(scopes, "Registers", REGISTERS);
    add_scope(scopes, "Flags", FLAGS);
    if (has_basic && !is_at_basic) {
        add_scope(scopes, "BASIC variables", BASIC_VARIABLES);
    }
    if (has_basic) {
        add_scope(scopes, "System variables", SYSTEM_VARIABLES);
    }
    add_scope(scopes, "Signals", SIGNALS);
    add_scope(scopes, "Chips", CHIPS);
    add_scope(scopes, "Display", DISPLAY);
    return true;
}

static json_t *variable(json_t *name, json_t *value, int children, bool is_read_only)
{
    return json_pack("{s:o, s:o, s:i, s:o*}", "name", name, "value", value, "variablesReference",
                     children, "presentationHint",
                     is_read_only ? json_pack("{s:[s]}", "attributes", "readOnly") : NULL);
}

/* The bytes that a value stands for: those of a system variable, or the one that a register of 16
 * bits points to. Returns how many, or 0. */
static int find_bytes(const Kit8Machine *machine, int scope, const Kit8Value *value,
                      uint16_t *address)
{
    if (scope == SYSTEM_VARIABLES) {
        return (int)kit8_find_system_variable(machine, value->name, address);
    }
    *address = (uint16_t)strtol(value->text, NULL, 16);
    return scope == REGISTERS && strlen(value->text) == 4;
}

/* With 0x, a value that the user edits is neither decimal nor a register such as DE. */
static json_t *describe_value(const Kit8Machine *machine, int scope, const Kit8Value *value)
{
    const bool is_hex = scope <= SIGNALS && strlen(value->text) > 1;
    json_t *told = variable(wire_text(value->name),
                            is_hex ? json_sprintf("0x%s", value->text) : wire_text(value->text), 0,
                            scope == BASIC_VARIABLES || scope == SIGNALS);
    uint16_t address;
    if (find_bytes(machine, scope, value, &address) > 0) {
        json_object_set_new(told, "memoryReference", memory_reference(address));
    }
    return told;
}

/* For CHIPS the chips, and else what is said of the one. */
static void add_chips(const Request *request, int scope, json_t *variables)
{
    Kit8Buffer lines = {0};
    kit8_describe_chips(request->machine, &lines);
    const char *chip = "";
    int number = FIRST_CHIP - 1;
    char *rest = (char *)lines.data;
    for (char *line; (line = strsep(&rest, "\n"));) {
        const char *name = strsep(&line, "\t");
        const char *what = strsep(&line, "\t");
        const bool is_new = line && strcmp(name, chip) != 0;
        number += is_new;
        chip = name;
        if (scope == CHIPS && is_new) {
            json_array_append_new(variables,
                                  variable(wire_text(name), wire_text(""), number, true));
        } else if (scope == number && line) {
            json_array_append_new(variables, variable(wire_text(what), wire_text(line), 0, true));
        }
    }
    kit8_buffer_free(&lines);
}

static void add_display(const Request *request, json_t *variables)
{
    Kit8Buffer lines = {0};
    kit8_display_text(request->machine, &lines);
    char *rest = (char *)lines.data;
    for (int row = 0; rest && *rest; row++) {
        json_array_append_new(variables, variable(json_sprintf("row %02d", row),
                                                  wire_text(strsep(&rest, "\n")), 0, true));
    }
    kit8_buffer_free(&lines);
}

static bool list_variables(Request *request)
{
    const int scope = number_in(request->arguments, "variablesReference");
    json_t *variables = request_list(request, "variables");
    const Kit8Value *values;
    if (scope == DISPLAY) {
        add_display(request, variables);
    } else if (scope >= CHIPS) {
        add_chips(request, scope, variables);
    }
    for (size_t i = 0, count = values_of(request, scope, &values); i < count; i++) {
        json_array_append_new(variables, describe_value(request->machine, scope, &values[i]));
    }
    return true;
}

/* The one that the request names, or NULL. */
static const Kit8Value *find_value(const Request *request, int scope)
{
    const Kit8Value *values;
    for (size_t i = 0, count = values_of(request, scope, &values); i < count; i++) {
        if (strcmp(values[i].name, text_in(request->arguments, "name")) == 0) {
            return &values[i];
        }
    }
    return NULL;
}

bool variable_locate(const Request *request, Kit8Buffer *what)
{
    const int scope = number_in(request->arguments, "variablesReference");
    const Kit8Value *value = find_value(request, scope);
    uint16_t address = 0;
    const int size = value ? find_bytes(request->machine, scope, value, &address) : 0;
    if (value && scope == SIGNALS) {
        kit8_buffer_print(what, "signal %s", value->name);
    } else if (value && scope == BASIC_VARIABLES && !strpbrk(value->name, "$(")) {
        kit8_buffer_print(what, "variable %s", value->name);
    } else if (size > 0) {
        kit8_buffer_print(what, "0x%X..0x%X", address, address + size - 1);
    }
    return what->size > 0 || kit8_fail(request->error, KIT8_BAD_USAGE,
                                       "`%.60s` cannot be watched; give a breakpoint a condition",
                                       text_in(request->arguments, "name"));
}

static bool set_system_variable(const Request *request, const Kit8Value *old, const char *text)
{
    uint16_t address;
    const int size = find_bytes(request->machine, SYSTEM_VARIABLES, old, &address);
    int64_t value;
    if (!kit8_debugger_evaluate(request->debugger, text, &value, request->error)) {
        return false;
    }
    if (value < 0 || value >> 8 * size != 0) {
        return kit8_fail(request->error, KIT8_BAD_USAGE, "`%.60s` does not fit in %d bits", text,
                         8 * size);
    }
    for (int i = 0; i < size; i++) {
        kit8_poke(request->machine, (uint16_t)(address + i), (uint8_t)(value >> 8 * i));
    }
    return true;
}

static bool set_variable(Request *request)
{
    const int scope = number_in(request->arguments, "variablesReference");
    const char *text = text_in(request->arguments, "value");
    const Kit8Value *value = find_value(request, scope);
    if (!value || scope == SIGNALS || scope == BASIC_VARIABLES) {
        return kit8_fail(request->error, KIT8_BAD_USAGE,
                         "only registers, flags and system variables can be set here; the "
                         "command `input` drives an input");
    }
    char name[32];
    snprintf(name, sizeof name, "%s%s", value->name, scope == FLAGS ? "F" : "");
    if (!(scope == SYSTEM_VARIABLES
              ? set_system_variable(request, value, text)
              : kit8_debugger_set_value(request->debugger, name, text, request->error))) {
        return false;
    }
    json_t *told = describe_value(request->machine, scope, find_value(request, scope));
    json_object_del(told, "name");
    json_object_update_new(request->body, told);
    request->adapter->has_changed = true;
    return true;
}

const Handler variable_handlers[] = {
    {"scopes", "", list_scopes},
    {"variables", "variablesReference:number", list_variables},
    {"setVariable", "variablesReference:number name:text value:text", set_variable},
    {0},
};
