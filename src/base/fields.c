/* A field is a line: its name, and hexadecimal numbers with a space before each. `N*COUNT` repeats
 * a number, and the zeros at the end of a list are left out. */
#include "base/fields.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"

enum { MOST_DIGITS = 16, SHORTEST_RUN = 3 };

static FieldLine *find_line(Fields *fields, const char *name);

/* The state's first line is its version, and no field. */
static int number_of(const Fields *fields, const FieldLine *line)
{
    return line ? (int)(line - fields->lines.items) + 2 : 0;
}

/* `message` takes the field's group and its name. */
static void refuse(Fields *fields, const char *name, const char *message)
{
    if (fields_are_loading(fields)) {
        const int line = number_of(fields, find_line(fields, name));
        fields->has_failed = true;
        kit8_fail(fields->error, KIT8_BAD_INPUT, message, fields->path, name);
        fail_about_line(fields->error, line);
    }
}

void fields_require(Fields *fields, const char *name, bool holds)
{
    if (!holds) {
        refuse(fields, name,
               MESSAGE("state-wrong-value",
                       "the state is damaged: `%s%s` has a value that no machine can have"));
    }
}

void fields_open(Fields *fields, const char *text, size_t size)
{
    for (const char *line = text; line < text + size && !fields->has_failed;) {
        const char *end = memchr(line, '\n', (size_t)(text + size - line));
        const char *space = end ? memchr(line, ' ', (size_t)(end - line)) : NULL;
        if (fields->lines.count == FIELD_LINE_LIMIT) {
            fields->has_failed = true;
            kit8_fail(fields->error, KIT8_BAD_INPUT,
                      MESSAGE("state-too-many-fields",
                              "the state is damaged: it has more than %d fields"),
                      FIELD_LINE_LIMIT);
        } else if (!space) {
            fields->has_failed = true;
            kit8_fail(fields->error, KIT8_BAD_INPUT,
                      MESSAGE("state-bad-line",
                              "the state is damaged: line %zu is not a name and a value"),
                      fields->lines.count + 2);
            fail_about_line(fields->error, (int)fields->lines.count + 2);
        } else {
            ARRAY_ADD(fields->lines, (FieldLine){line, (size_t)(space - line), false});
            line = end + 1;
        }
    }
}

bool fields_close(Fields *fields)
{
    for (size_t i = 0; i < fields->lines.count; i++) {
        const FieldLine *line = &fields->lines.items[i];
        if (!line->is_taken) {
            char name[FIELD_PATH_LIMIT] = "";
            memcpy(name, line->name, earlier(line->name_size, sizeof name - 1));
            refuse(
                fields, name,
                MESSAGE(
                    "state-unknown-field",
                    "the state is damaged: `%s%s` is there twice, or is no field of this machine"));
        }
    }
    free(fields->lines.items);
    return !fields->has_failed;
}

void fields_enter(Fields *fields, const char *name, int number)
{
    const size_t length = strlen(fields->path);
    snprintf(fields->path + length, sizeof fields->path - length, number < 0 ? "%s." : "%s[%d].",
             name, number);
}

void fields_leave(Fields *fields)
{
    size_t length = strlen(fields->path) - 1;
    while (length > 0 && fields->path[length - 1] != '.') {
        length--;
    }
    fields->path[length] = 0;
}

/* Any order will do, but the search starts where the last one ended. */
static FieldLine *find_line(Fields *fields, const char *name)
{
    const size_t path_size = strlen(fields->path);
    const size_t name_size = strlen(name);
    for (size_t i = 0; i < fields->lines.count && !fields->has_failed; i++) {
        const size_t index = (fields->next_line + i) % fields->lines.count;
        FieldLine *line = &fields->lines.items[index];
        if (line->name_size == path_size + name_size &&
            memcmp(line->name, fields->path, path_size) == 0 &&
            memcmp(line->name + path_size, name, name_size) == 0) {
            fields->next_line = index;
            return line;
        }
    }
    return NULL;
}

bool fields_have(Fields *fields, const char *name)
{
    return find_line(fields, name) != NULL;
}

/* Returns the space before the first value, or NULL. */
static const char *take_line(Fields *fields, const char *name)
{
    FieldLine *line = find_line(fields, name);
    if (!line) {
        refuse(fields, name,
               MESSAGE("state-missing-field", "the state is damaged: `%s%s` is missing"));
        return NULL;
    }
    line->is_taken = true;
    return line->name + line->name_size;
}

static void *place_of(const FieldList *list, size_t index)
{
    return (char *)list->first + index * list->stride;
}

/* By memcpy(), as the member may be a float, an enum or a bool. */
static uint64_t number_at(const FieldList *list, size_t index)
{
    const void *place = place_of(list, index);
    if (list->size == sizeof(uint8_t)) {
        return *(const uint8_t *)place;
    }
    union {
        uint16_t two;
        uint32_t four;
        uint64_t eight;
    } number = {.eight = 0};
    memcpy(&number, place, list->size);
    return list->size == 2 ? number.two : (list->size == 4 ? number.four : number.eight);
}

static void set_numbers(const FieldList *list, size_t index, size_t count, uint64_t value)
{
    const uint8_t one = (uint8_t)value;
    const uint16_t two = (uint16_t)value;
    const uint32_t four = (uint32_t)value;
    const void *const by_size[] = {[1] = &one, [2] = &two, [4] = &four, [8] = &value};
    if (list->stride == 1) {
        memset(place_of(list, index), one, count);
        return;
    }
    for (size_t i = index; i < index + count; i++) {
        memcpy(place_of(list, i), by_size[list->size], list->size);
    }
}

static void write_number(Kit8Buffer *output, char before, uint64_t number)
{
    char text[1 + MOST_DIGITS];
    size_t start = sizeof text;
    do {
        text[--start] = "0123456789ABCDEF"[number % 16];
        number /= 16;
    } while (number > 0);
    text[--start] = before;
    kit8_buffer_add(output, text + start, sizeof text - start);
}

static void write_list(Kit8Buffer *output, const FieldList *list)
{
    size_t index = 0;
    do {
        const uint64_t value = list->count > 0 ? number_at(list, index) : 0;
        size_t run = 1;
        while (index + run < list->count && number_at(list, index + run) == value) {
            run++;
        }
        const bool is_rest = value == 0 && index + run >= list->count;
        if (!is_rest || index == 0) {
            write_number(output, ' ', value);
        }
        if (!is_rest && run >= SHORTEST_RUN) {
            write_number(output, '*', run);
        }
        index += is_rest || run >= SHORTEST_RUN ? run : 1;
    } while (index < list->count);
}

/* Takes `before` and a number off the line. */
static bool read_number(const char **at, char before, uint64_t *number)
{
    if (**at != before) {
        return false;
    }
    const char *start = ++*at;
    *number = 0;
    for (int digit; *at - start < MOST_DIGITS && (digit = hex_digit(**at)) >= 0; ++*at) {
        *number = *number << 4 | (unsigned)digit;
    }
    return *at > start;
}

static void read_list(Fields *fields, const char *name, const char *at, const FieldList *list)
{
    const uint64_t most = earlier(list->most, UINT64_MAX >> (64 - 8 * list->size));
    size_t index = 0;
    while (*at != '\n' && !fields->has_failed) {
        uint64_t value;
        uint64_t run = 1;
        if (!read_number(&at, ' ', &value) || (*at == '*' && !read_number(&at, '*', &run))) {
            refuse(fields, name,
                   MESSAGE("state-not-numbers",
                           "the state is damaged: `%s%s` is not a list of numbers"));
        } else if (value > most) {
            fields_require(fields, name, false);
        } else if (run <= list->count - index) {
            set_numbers(list, index, (size_t)run, value);
            index += (size_t)run;
        } else if (list->count > 0 || value > 0) { /* an empty list is written as one zero */
            refuse(fields, name,
                   MESSAGE("state-too-many-values",
                           "the state is damaged: `%s%s` has too many values"));
        }
    }
    set_numbers(list, index, list->count - index, 0);
}

void fields_list(Fields *fields, const char *name, FieldList list)
{
    for (size_t i = 0; fields->unlisted && i < list.count; i++) {
        fields_derived(fields, place_of(&list, i), list.size);
    }
    if (fields_are_saving(fields)) {
        kit8_buffer_print(fields->output, "%s%s", fields->path, name);
        write_list(fields->output, &list);
        kit8_buffer_add(fields->output, "\n", 1);
        return;
    }
    const char *values = take_line(fields, name);
    if (values) {
        read_list(fields, name, values, &list);
    }
}

void fields_bytes(Fields *fields, const char *name, void *bytes, size_t count)
{
    fields_list(fields, name, (FieldList){bytes, 1, count, 1, UINT8_MAX});
}

void fields_reals(Fields *fields, const char *name, FieldList list, double least, double most)
{
    fields_list(fields, name, list);
    for (size_t i = 0; i < list.count; i++) {
        const void *place = place_of(&list, i);
        const double value =
            list.size == sizeof(float) ? *(const float *)place : *(const double *)place;
        fields_require(fields, name, value >= least && value <= most);
    }
}

void fields_time(Fields *fields, const char *name, Cycle *time, Cycle before, Cycle after)
{
    fields_list(fields, name, FIELD_LIST(*time, 1, 0, fields->now + after));
    fields_require(fields, name, *time + before >= fields->now);
}

void fields_word(Fields *fields, const char *name, char word[static FIELD_WORD_SIZE])
{
    if (fields_are_saving(fields)) {
        kit8_buffer_print(fields->output, "%s%s %s\n", fields->path, name, word);
        return;
    }
    const char *at = take_line(fields, name);
    size_t length = 0;
    while (at && length + 1 < FIELD_WORD_SIZE && at[length + 1] > ' ' && at[length + 1] <= '~') {
        word[length] = at[length + 1];
        length++;
    }
    word[length] = 0;
    if (at && at[length + 1] != '\n') {
        refuse(fields, name,
               MESSAGE("state-not-word", "the state is damaged: `%s%s` is not one word"));
    }
}

void fields_derived(Fields *fields, const void *bytes, size_t size)
{
    const uintptr_t offset = (uintptr_t)bytes - (uintptr_t)fields->audited;
    if (offset < fields->audited_size) {
        memset(fields->unlisted + offset, 0, size);
    }
}
