/* A call's answer. It is a struct from shapes.def, which is written as JSON.
 *
 * For each shape, and for Text, Number and Flag, there are three functions:
 *   add_Key(&keys, key)     adds to a KeyList, which starts from {0}
 *   give_Key(key)           answers the call
 *   give_KeyList(keys)      the same with a list
 * A field that is not filled in is written as "", 0, false or [], so an answer always has its
 * shape. */
#ifndef BRIDGE_ANSWER_H
#define BRIDGE_ANSWER_H

#include "kit8/kit8.h"

typedef const char *Text; /* NULL is "" */
typedef double Number;
typedef bool Flag;

/* An empty buffer that lasts until the call has ended. */
Kit8Buffer *scratch(void);

/* These are for the macros below. */
void write_Text(Kit8Buffer *json, Text text);
void write_Number(Kit8Buffer *json, Number number);
void write_Flag(Kit8Buffer *json, Flag flag);
void write_list(Kit8Buffer *json, const Kit8Buffer *items);
Kit8Buffer *begin_field(Kit8Buffer *json, const char *name);
Kit8Buffer *begin_item(Kit8Buffer **items);
Kit8Buffer *begin_answer(void);

#define FUNCTIONS_FOR(type)                                                                        \
    typedef struct type##List {                                                                    \
        Kit8Buffer *items;                                                                         \
    } type##List;                                                                                  \
    __attribute__((unused)) static void write_##type##List(Kit8Buffer *json, type##List list)      \
    {                                                                                              \
        write_list(json, list.items);                                                              \
    }                                                                                              \
    __attribute__((unused)) static void add_##type(type##List *list, type value)                   \
    {                                                                                              \
        write_##type(begin_item(&list->items), value);                                             \
    }                                                                                              \
    __attribute__((unused)) static void give_##type(type value)                                    \
    {                                                                                              \
        write_##type(begin_answer(), value);                                                       \
    }                                                                                              \
    __attribute__((unused)) static void give_##type##List(type##List list)                         \
    {                                                                                              \
        write_list(begin_answer(), list.items);                                                    \
    }

FUNCTIONS_FOR(Text)
FUNCTIONS_FOR(Number)
FUNCTIONS_FOR(Flag)

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and names */
#define FIELD(type, name) type name;
#define OPTIONAL(type, name) const type *name;
#define ENUM(type, name) type name;
#define SHAPE(type, fields)                                                                        \
    typedef struct type {                                                                          \
        fields                                                                                     \
    } type;                                                                                        \
    void write_##type(Kit8Buffer *json, type value);                                               \
    FUNCTIONS_FOR(type)
/* NOLINTEND(bugprone-macro-parentheses) */
#include "shapes.def"
#undef FIELD
#undef OPTIONAL
#undef ENUM
#undef SHAPE

NumberList list_bytes(const uint8_t *bytes, size_t size);

#endif
