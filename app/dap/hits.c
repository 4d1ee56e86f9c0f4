/* Hit counts and log messages. Both are for running forwards: going back, a breakpoint with a count
 * stops at every hit, and one with a message at none. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "dap/adapter.h"

bool hits_prepare(Breakpoint *breakpoint, Kit8Error *error)
{
    const char *given = text_in(breakpoint->wanted, "hitCondition");
    const char *sign = given ? given + strspn(given, " ") : "";
    const size_t length = strspn(sign, "<=>%");
    const char *digits = sign + length + strspn(sign + length, " ");
    const size_t size = strspn(digits, "0123456789");
    const unsigned long count = strtoul(digits, NULL, 10);
    const struct {
        const char *sign;
        Hits hits;
    } forms[] = {{"", {count, count, 1}},          {"=", {count, count, 1}},
                 {"==", {count, count, 1}},        {">=", {count, ULONG_MAX, 1}},
                 {">", {count + 1, ULONG_MAX, 1}}, {"<=", {1, count, 1}},
                 {"<", {1, count - 1, 1}},         {"%", {1, ULONG_MAX, count}}};
    const bool is_count =
        count > 0 && size > 0 && size <= 9 && !digits[size + strspn(digits + size, " ")];
    breakpoint->hits = (Hits){1, ULONG_MAX, 1};
    for (size_t i = 0; is_count && i < sizeof forms / sizeof *forms; i++) {
        if (strlen(forms[i].sign) == length && strncmp(forms[i].sign, sign, length) == 0) {
            breakpoint->hits = forms[i].hits;
            return true;
        }
    }
    return !*sign || kit8_fail(error, KIT8_BAD_USAGE,
                               "`%.40s` is no hit count; give one such as 5, >=5, <5 or %%5", sign);
}

/* Of all the ways in which `print` shows a number of machine code, the first will do. */
static void add_value(Adapter *adapter, const char *expression, bool is_in_basic)
{
    Kit8Buffer value = {0};
    Kit8Error error;
    if (console_add_value(adapter, expression, &value, &error)) {
        const char *text = kit8_buffer_text(&value);
        kit8_buffer_add(&adapter->console, text, is_in_basic ? value.size : strcspn(text, " "));
    } else {
        kit8_buffer_print(&adapter->console, "{%s}", error.message);
    }
    kit8_buffer_free(&value);
}

static void add_message(Adapter *adapter, const char *message, bool is_in_basic)
{
    const bool level = kit8_debugger_is_at_basic_level(adapter->debugger);
    kit8_debugger_set_basic_level(adapter->debugger, is_in_basic, NULL);
    for (const char *open, *close; (open = strchr(message, '{')) && (close = strchr(open, '}'));
         message = close + 1) {
        Kit8Buffer expression = {0};
        kit8_buffer_add(&expression, open + 1, (size_t)(close - open - 1));
        kit8_buffer_add(&adapter->console, message, (size_t)(open - message));
        add_value(adapter, kit8_buffer_text(&expression), is_in_basic);
        kit8_buffer_free(&expression);
    }
    kit8_buffer_print(&adapter->console, "%s\n", message);
    kit8_debugger_set_basic_level(adapter->debugger, level, NULL);
}

bool hits_filter(void *context, int point)
{
    Adapter *adapter = context;
    Breakpoint *breakpoint = breakpoint_for(adapter, point);
    const char *message = breakpoint ? text_in(breakpoint->wanted, "logMessage") : NULL;
    const bool logs = message && *message;
    if (!breakpoint || kit8_debugger_is_going_back(adapter->debugger)) {
        return !logs;
    }
    Hits *hits = &breakpoint->hits;
    hits->count++;
    const bool counts =
        hits->count >= hits->first && hits->count <= hits->last && hits->count % hits->step == 0;
    if (counts && logs) {
        add_message(adapter, message, breakpoint->is_in_basic);
    }
    return counts && !logs && !flag_in(adapter->configuration, "noDebug");
}
