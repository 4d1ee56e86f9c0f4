#include "dap/wire.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char length_field[] = "Content-Length:";

static bool read_length(const char *text, size_t *length, Kit8Error *error)
{
    text += strspn(text, " \t");
    const size_t digits = strspn(text, "0123456789");
    if (digits == 0 || !strchr("\r\n", text[digits + strspn(text + digits, " \t")])) {
        return kit8_fail(error, KIT8_BAD_INPUT, "a Content-Length is no decimal number");
    }
    const unsigned long long value = strtoull(text, NULL, 10);
    *length = (size_t)value;
    return value <= WIRE_MESSAGE_LIMIT ||
           kit8_fail(error, KIT8_BAD_INPUT, "a message is larger than the limit of %d MB",
                     WIRE_MESSAGE_LIMIT >> 20);
}

/* `*start` gets where the JSON starts, or stays 0 if the header is not yet whole. */
static bool read_header(const Kit8Buffer *input, size_t *start, size_t *length, Kit8Error *error)
{
    const char *text = kit8_buffer_text(input);
    const size_t size = input->size < WIRE_HEADER_LIMIT ? input->size : WIRE_HEADER_LIMIT;
    bool has_length = false;
    for (const char *line = text, *end; (end = memchr(line, '\n', size - (size_t)(line - text)));
         line = end + 1) {
        if (line + (*line == '\r') == end) {
            *start = (size_t)(end + 1 - text);
            return has_length || kit8_fail(error, KIT8_BAD_INPUT, "a header has no Content-Length");
        }
        if (!memchr(line, ':', (size_t)(end - line)) || *line == '{') {
            return kit8_fail(error, KIT8_BAD_INPUT,
                             "expected a header such as `Content-Length: 120`; this command is "
                             "for editors, and `kit8 debug` for people");
        }
        const bool is_length = strncasecmp(line, length_field, strlen(length_field)) == 0;
        if (is_length && !read_length(line + strlen(length_field), length, error)) {
            return false;
        }
        has_length |= is_length;
    }
    return size < WIRE_HEADER_LIMIT ||
           kit8_fail(error, KIT8_BAD_INPUT, "a header is longer than the limit of %d bytes",
                     WIRE_HEADER_LIMIT);
}

WireResult wire_take(Kit8Buffer *input, json_t **message, Kit8Error *error)
{
    size_t start = 0;
    size_t length = 0;
    *message = NULL;
    if (!read_header(input, &start, &length, error)) {
        return WIRE_BROKEN;
    }
    if (start == 0 || input->size < start + length) {
        return WIRE_WAITING;
    }
    json_error_t failure;
    json_t *value = json_loadb((char *)input->data + start, length, JSON_DECODE_ANY, &failure);
    input->size -= start + length;
    memmove(input->data, input->data + start + length, input->size + 1);
    if (json_is_object(value)) {
        *message = value;
        return WIRE_MESSAGE;
    }
    kit8_fail(error, KIT8_BAD_INPUT, "byte %d of a message: %s", value ? 1 : failure.position,
              value ? "expected a JSON object" : failure.text);
    json_decref(value);
    return WIRE_BAD_MESSAGE;
}

void wire_put(const json_t *message, Kit8Buffer *output)
{
    char *text = json_dumps(message, JSON_COMPACT);
    if (!text) {
        abort();
    }
    kit8_buffer_print(output, "%s %zu\r\n\r\n", length_field, strlen(text));
    kit8_buffer_add(output, text, strlen(text));
    free(text);
}

json_t *wire_text(const char *text)
{
    Kit8Buffer safe = {0};
    Kit8Buffer piece = {0};
    while (*text) {
        const size_t length = strcspn(text, "\t\n");
        const size_t gap = strspn(text + length, "\t\n");
        piece.size = 0;
        kit8_buffer_add(&piece, text, length);
        kit8_buffer_add_printable(&safe, kit8_buffer_text(&piece));
        kit8_buffer_add(&safe, text + length, gap);
        text += length + gap;
    }
    json_t *string = json_string(kit8_buffer_text(&safe));
    kit8_buffer_free(&safe);
    kit8_buffer_free(&piece);
    return string;
}

/* NULL if the value is of the type, and else what it should be. */
static const char *wanted_for(const char *type, const json_t *value)
{
    switch (*type) {
    case 't':
        return json_is_string(value) ? NULL : "a string";
    case 'f':
        return json_is_boolean(value) ? NULL : "true or false";
    case 'n':
        return json_is_integer(value) && json_integer_value(value) > INT32_MIN &&
                       json_integer_value(value) < INT32_MAX
                   ? NULL
                   : "a whole number of 32 bits";
    case 'o':
        return json_is_object(value) ? NULL : "an object";
    default:
        return json_is_array(value) ? NULL : "an array";
    }
}

bool wire_check(const json_t *object, const char *fields, Kit8Error *error)
{
    while (*fields) {
        const size_t name_length = strcspn(fields, ":");
        const size_t length = strcspn(fields, " ");
        const json_t *value = json_object_getn(object, fields, name_length);
        const bool is_missing = !value || json_is_null(value);
        const char *wanted = wanted_for(fields + name_length + 1, value);
        if (wanted && !(is_missing && fields[length - 1] == '?')) {
            return kit8_fail(error, KIT8_BAD_USAGE, "`%.*s` %s %s", (int)name_length, fields,
                             is_missing ? "is missing; give" : "must be", wanted);
        }
        fields += length + (fields[length] == ' ');
    }
    return true;
}

const char *text_in(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

bool flag_in(const json_t *object, const char *key)
{
    return json_is_true(json_object_get(object, key));
}

int number_in(const json_t *object, const char *key)
{
    return (int)json_integer_value(json_object_get(object, key));
}
