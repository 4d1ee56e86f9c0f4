/* A call's answer or failure, as JSON. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "bridge.h"

typedef struct Scratch {
    Kit8Buffer buffer;
    struct Scratch *next;
} Scratch;

Kit8Error error;
static Kit8Buffer answer;
static Scratch *scratches;
static bool has_failed;

IMPORT(take_answer) void page_take_answer(bool ok, const char *json, size_t size);

Kit8Buffer *scratch(void)
{
    Scratch *added = malloc(sizeof *added);
    if (!added) {
        abort();
    }
    *added = (Scratch){.next = scratches};
    scratches = added;
    return &added->buffer;
}

bool require(bool ok)
{
    has_failed |= !ok;
    return ok;
}

/* The page calls this after each CALL. */
EXPORT(finish_call)(void)
{
    if (has_failed) {
        write_MessageRecord(begin_answer(), record_of_error());
    }
    page_take_answer(!has_failed, kit8_buffer_text(&answer), answer.size);
    kit8_buffer_free(&answer);
    has_failed = false;
    while (scratches) {
        Scratch *next = scratches->next;
        kit8_buffer_free(&scratches->buffer);
        free(scratches);
        scratches = next;
    }
}

static void add(Kit8Buffer *json, const char *text)
{
    kit8_buffer_add(json, text, strlen(text));
}

Kit8Buffer *begin_answer(void)
{
    kit8_buffer_free(&answer);
    return &answer;
}

Kit8Buffer *begin_item(Kit8Buffer **items)
{
    if (*items) {
        add(*items, ",");
    } else {
        *items = scratch();
    }
    return *items;
}

/* The name is written in camel case. */
Kit8Buffer *begin_field(Kit8Buffer *json, const char *name)
{
    add(json, json->data[json->size - 1] == '{' ? "\"" : ",\"");
    for (; *name; name++) {
        const uint8_t letter = (uint8_t)(*name == '_' ? toupper(*++name) : *name);
        kit8_buffer_add(json, &letter, 1);
    }
    add(json, "\":");
    return json;
}

void write_list(Kit8Buffer *json, const Kit8Buffer *items)
{
    add(json, "[");
    add(json, items ? kit8_buffer_text(items) : "");
    add(json, "]");
}

void write_Text(Kit8Buffer *json, Text text)
{
    add(json, "\"");
    for (; text && *text; text++) {
        if ((uint8_t)*text < ' ' || *text == '"' || *text == '\\') {
            kit8_buffer_print(json, "\\u%04X", *text);
        } else {
            kit8_buffer_add(json, text, 1);
        }
    }
    add(json, "\"");
}

void write_Number(Kit8Buffer *json, Number number)
{
    if (number > -1e9 && number < 1e9 && number == (int)number) {
        kit8_buffer_print(json, "%d", (int)number);
    } else {
        kit8_buffer_print(json, "%.17g", number);
    }
}

void write_Flag(Kit8Buffer *json, Flag flag)
{
    add(json, flag ? "true" : "false");
}

#define FIELD(type, name) write_##type(begin_field(json, #name), value.name);
#define ENUM(type, name) FIELD(Number, name)
#define OPTIONAL(type, name)                                                                       \
    if (value.name) {                                                                              \
        write_##type(begin_field(json, #name), *value.name);                                       \
    }
#define SHAPE(type, fields)                                                                        \
    void write_##type(Kit8Buffer *json, type value)                                                \
    {                                                                                              \
        add(json, "{");                                                                            \
        fields add(json, "}");                                                                     \
    }
#include "shapes.def"

NumberList list_bytes(const uint8_t *bytes, size_t size)
{
    NumberList list = {0};
    for (size_t i = 0; i < size; i++) {
        add_Number(&list, bytes[i]);
    }
    return list;
}
