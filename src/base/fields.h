/* The fields of a saved state. A struct has one function that lists its members with these macros,
 * and that one list saves them, loads them and checks them.
 *
 * A member's name is its name in the file. What is loaded is untrusted: give each index, count and
 * time the range that keeps the code safe. docs/states.md says how to add a field. */
#ifndef BASE_FIELDS_H
#define BASE_FIELDS_H

#include "base/base.h"

enum { FIELD_PATH_LIMIT = 128, FIELD_LINE_LIMIT = 8192, FIELD_WORD_SIZE = 72 };

typedef struct FieldLine {
    const char *name; /* a space ends it, and a line feed the values after that */
    size_t name_size;
    bool is_taken;
} FieldLine;

typedef struct Fields {
    unsigned version; /* of the format */
    Cycle now;
    char path[FIELD_PATH_LIMIT]; /* of the group that is open, with its last dot */
    Kit8Buffer *output;          /* NULL while loading */
    ARRAY_OF(FieldLine) lines;
    size_t next_line;
    bool has_failed; /* after that, nothing more is loaded */
    Kit8Error *error;

    /* For a test. Of the bytes at `audited`, each that is listed is cleared in `unlisted`. */
    const void *audited;
    size_t audited_size;
    uint8_t *unlisted;
} Fields;

/* Starts to load whole lines, which must outlast `fields`. */
void fields_open(Fields *fields, const char *text, size_t size);
/* Returns whether all was well. A line that nothing has asked for is not. */
bool fields_close(Fields *fields);

static inline bool fields_are_saving(const Fields *fields)
{
    return fields->output != NULL;
}

static inline bool fields_are_loading(const Fields *fields)
{
    return !fields->output && !fields->has_failed;
}

/* Opens a group, with its number unless that is -1. */
void fields_enter(Fields *fields, const char *name, int number);
void fields_leave(Fields *fields);
/* Whether a state that is being loaded has the field. */
bool fields_have(Fields *fields, const char *name);
/* Refuses a state that is being loaded, for that field's value, unless it `holds`. */
void fields_require(Fields *fields, const char *name, bool holds);

/* Unsigned numbers of 1, 2, 4 or 8 bytes. */
typedef struct FieldList {
    void *first;
    size_t size;
    size_t count;
    size_t stride;
    uint64_t most;
} FieldList;

void fields_list(Fields *fields, const char *name, FieldList list);
void fields_bytes(Fields *fields, const char *name, void *bytes, size_t count);
/* Floats or doubles, exactly. */
void fields_reals(Fields *fields, const char *name, FieldList list, double least, double most);
void fields_time(Fields *fields, const char *name, Cycle *time, Cycle before, Cycle after);
/* Printable ASCII with no space. */
void fields_word(Fields *fields, const char *name, char word[static FIELD_WORD_SIZE]);
void fields_derived(Fields *fields, const void *bytes, size_t size);

/* NOLINTBEGIN(bugprone-macro-parentheses, bugprone-sizeof-expression) */
#define FIELD_MOST(value) _Generic((value), bool : 1, default : UINT64_MAX)
#define FIELD_LIST(first, count, stride, most)                                                     \
    (FieldList)                                                                                    \
    {                                                                                              \
        &(first), sizeof(first), count, stride, most                                               \
    }

/* A number or a bool, and an array of them. */
#define FIELD(fields, owner, member) FIELD_UP_TO(fields, owner, member, FIELD_MOST((owner)->member))
#define FIELD_UP_TO(fields, owner, member, most)                                                   \
    fields_list(fields, #member, FIELD_LIST((owner)->member, 1, 0, most))
#define FIELD_ARRAY(fields, owner, member)                                                         \
    fields_list(fields, #member,                                                                   \
                FIELD_LIST((owner)->member[0], COUNT_OF((owner)->member),                          \
                           sizeof((owner)->member[0]), FIELD_MOST((owner)->member[0])))
/* The same member of `count` structs in a row. */
#define FIELD_COLUMN(fields, rows, count, member, most)                                            \
    fields_list(fields, #member, FIELD_LIST((rows)->member, count, sizeof *(rows), most))
/* An array of bytes, of any shape. */
#define FIELD_BYTES(fields, owner, member)                                                         \
    fields_bytes(fields, #member, (owner)->member, sizeof((owner)->member))
#define FIELD_REAL(fields, owner, member, least, most)                                             \
    fields_reals(fields, #member, FIELD_LIST((owner)->member, 1, 0, UINT64_MAX), least, most)

/* A cycle: any up to KIT8_NEVER; one that has come; one from which a loop catches up with now. */
#define FIELD_TIME(fields, owner, member) FIELD_UP_TO(fields, owner, member, KIT8_NEVER)
#define FIELD_PAST(fields, owner, member) FIELD_NEAR(fields, owner, member, KIT8_NEVER, 0)
#define FIELD_NEAR(fields, owner, member, before, after)                                           \
    fields_time(fields, #member, &(owner)->member, before, after)

/* A struct, and an array of them, with the function that lists it. */
#define FIELD_GROUP(fields, owner, member, list)                                                   \
    (fields_enter(fields, #member, -1), list(fields, &(owner)->member), fields_leave(fields))
#define FIELD_GROUPS(fields, owner, member, list)                                                  \
    for (int group = 0; group < (int)COUNT_OF((owner)->member); group++)                           \
    (fields_enter(fields, #member, group), list(fields, &(owner)->member[group]),                  \
     fields_leave(fields))

/* Not saved as it stands: power-on, the wiring or the list itself works it out again. */
#define FIELD_DERIVED(fields, owner, member)                                                       \
    fields_derived(fields, &(owner)->member, sizeof((owner)->member))
/* NOLINTEND(bugprone-macro-parentheses, bugprone-sizeof-expression) */

#endif
