/* A call's answer, as JSON. */
#include <string.h>

#include "bridge.h"

Bridge bridge;
static Kit8Buffer answer;
static bool has_failed;

IMPORT(take_answer) void page_take_answer(bool ok, const char *text, size_t size);

CALL(finish_call)(void)
{
    const char *text = has_failed ? bridge.error.message : kit8_buffer_text(&answer);
    page_take_answer(!has_failed, text, has_failed ? strlen(text) : answer.size);
    kit8_buffer_free(&answer);
    has_failed = false;
}

bool require(bool ok)
{
    has_failed |= !ok;
    return ok;
}

static void add(const char *text)
{
    kit8_buffer_add(&answer, text, strlen(text));
}

static void start_value(const char *key)
{
    if (answer.size > 0 && !strchr("[{", answer.data[answer.size - 1])) {
        add(",");
    }
    if (key) {
        add("\"");
        add(key);
        add("\":");
    }
}

void open_object(const char *key)
{
    start_value(key);
    add("{");
}

void close_object(void)
{
    add("}");
}

void open_list(const char *key)
{
    start_value(key);
    add("[");
}

void close_list(void)
{
    add("]");
}

void put_text(const char *key, const char *text)
{
    start_value(key);
    add("\"");
    for (; text && *text; text++) {
        if ((uint8_t)*text < ' ' || *text == '"' || *text == '\\') {
            kit8_buffer_print(&answer, "\\u%04X", *text);
        } else {
            kit8_buffer_add(&answer, text, 1);
        }
    }
    add("\"");
}

void put_buffer(const char *key, Kit8Buffer *text)
{
    put_text(key, kit8_buffer_text(text));
    kit8_buffer_free(text);
}

void put_number(const char *key, double number)
{
    start_value(key);
    if (number > -1e9 && number < 1e9 && number == (int)number) {
        kit8_buffer_print(&answer, "%d", (int)number);
    } else {
        kit8_buffer_print(&answer, "%.17g", number);
    }
}

void put_flag(const char *key, bool flag)
{
    start_value(key);
    add(flag ? "true" : "false");
}

void put_bytes(const char *key, const uint8_t *bytes, size_t size)
{
    open_list(key);
    for (size_t i = 0; i < size; i++) {
        put_number(NULL, bytes[i]);
    }
    close_list();
}
