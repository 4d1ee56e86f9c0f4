/* What the user types: commands in the editor's console, and expressions elsewhere. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "dap/adapter.h"

static void trim(Kit8Buffer *text)
{
    while (text->size > 0 && text->data[text->size - 1] == '\n') {
        text->data[--text->size] = 0;
    }
}

/* `print` puts the name before a variable of BASIC, which the editor shows already. */
bool console_add_value(Adapter *adapter, const char *expression, Kit8Buffer *text, Kit8Error *error)
{
    Kit8Buffer answer = {0};
    const bool ok = expression[strspn(expression, " \t")]
                        ? adapter_command(adapter, &answer, error, "print %s", expression)
                        : kit8_fail(error, KIT8_BAD_USAGE, "the expression is empty");
    trim(&answer);
    const char *value = kit8_buffer_text(&answer);
    const char *sign = strstr(value, " = ");
    const bool is_named = sign && kit8_debugger_is_at_basic_level(adapter->debugger);
    kit8_buffer_print(text, "%s", is_named ? sign + strlen(" = ") : value);
    kit8_buffer_free(&answer);
    return ok;
}

/* The mouse also passes over the source's numbers and over ADD and DEC, which would all be taken
 * for hexadecimal. */
static bool is_mere_number(const char *word, int64_t value)
{
    char *end;
    return isdigit((unsigned char)*word) ||
           (strlen(word) > 2 && strtoll(word, &end, 16) == value && !*end);
}

static bool show_value(const Request *request, const char *expression, bool hovers,
                       Kit8Buffer *text)
{
    int64_t value = -1;
    if (!console_add_value(request->adapter, expression, text, request->error)) {
        return false;
    }
    if (kit8_debugger_is_at_basic_level(request->debugger) ||
        !kit8_debugger_evaluate(request->debugger, expression, &value, NULL)) {
        return true;
    }
    if (hovers && is_mere_number(expression, value)) {
        return kit8_fail(request->error, KIT8_BAD_USAGE, "`%.60s` is no name", expression);
    }
    if (value >= 0 && value < MEMORY_SIZE) {
        request_set(request, "memoryReference", memory_reference(value));
        if (strcasecmp(kit8_debugger_name_of(request->debugger, (uint16_t)value), expression) ==
            0) {
            kit8_buffer_print(text, ", which holds %02X",
                              kit8_peek(request->machine, (uint16_t)value));
        }
    }
    return true;
}

/* A command that moves only says where to go; the events follow the response. */
static bool obey(const Request *request, const char *line, Kit8Buffer *answer)
{
    Adapter *adapter = request->adapter;
    const bool ok =
        kit8_session_command(adapter->launch.front.session, line, answer, request->error);
    moving_follow_session(adapter);
    breakpoints_drop_deleted(adapter);
    adapter->has_changed = true;
    trim(answer);
    return ok;
}

static bool evaluate(Request *request)
{
    const char *expression = text_in(request->arguments, "expression");
    const char *context = text_in(request->arguments, "context");
    Kit8Buffer result = {0};
    const bool ok =
        context && strcmp(context, "repl") == 0
            ? obey(request, expression, &result)
            : show_value(request, expression, context && strcmp(context, "hover") == 0, &result);
    request_set(request, "result", wire_text(kit8_buffer_text(&result)));
    request_set(request, "variablesReference", json_integer(0));
    kit8_buffer_free(&result);
    return ok;
}

/* Columns count units of UTF-16. */
static bool complete(Request *request)
{
    const int first_column = request->adapter->first_column;
    const char *text = text_in(request->arguments, "text");
    const char *end = text;
    int column = first_column;
    int start = column;
    while (*end && column < number_in(request->arguments, "column")) {
        const bool parts_words = strchr(" \t+-*/&|^!~=<>()[],", *end);
        column += kit8_next_character(&end) > 0xFFFF ? 2 : 1;
        start = parts_words ? column : start;
    }
    Kit8Buffer line = {0};
    Kit8Buffer words = {0};
    kit8_buffer_add(&line, text, (size_t)(end - text));
    kit8_debugger_complete(request->debugger, kit8_buffer_text(&line), &words);
    json_t *targets = request_list(request, "targets");
    for (char *rest = (char *)words.data; rest && *rest;) {
        json_array_append_new(targets,
                              json_pack("{s:o, s:i, s:i}", "label", wire_text(strsep(&rest, "\n")),
                                        "start", start, "length", column - start));
    }
    kit8_buffer_free(&line);
    kit8_buffer_free(&words);
    return true;
}

const Handler console_handlers[] = {
    {"evaluate", "expression:text context:text?", evaluate},
    {"completions", "text:text column:number", complete},
    {0},
};
