/* The protocol's messages as bytes: a header with the length, an empty line, and JSON. */
#ifndef DAP_WIRE_H
#define DAP_WIRE_H

#include <jansson.h>

#include "kit8/base.h"

enum { WIRE_HEADER_LIMIT = 1024, WIRE_MESSAGE_LIMIT = 1 << 20 };

typedef enum WireResult {
    WIRE_WAITING, /* no whole message has come yet */
    WIRE_MESSAGE,
    WIRE_BAD_MESSAGE, /* it is passed over */
    WIRE_BROKEN,      /* there is no telling where the next one starts */
} WireResult;

/* Takes the first message off `input`. The caller owns `*message`, which is an object or NULL. */
WireResult wire_take(Kit8Buffer *input, json_t **message, Kit8Error *error);
void wire_put(const json_t *message, Kit8Buffer *output);

/* A JSON string that is safe to show: broken UTF-8 and control characters become `?`, but for tabs
 * and line feeds. */
json_t *wire_text(const char *text);

/* Checks an object against a list such as "line:number condition:text?", in which `?` marks what
 * may be missing or null. The types are text, flag, number (whole, of 32 bits), object and list. */
bool wire_check(const json_t *object, const char *fields, Kit8Error *error);

/* These give NULL, false and 0 for a field that is not there. */
const char *text_in(const json_t *object, const char *key);
bool flag_in(const json_t *object, const char *key);
int number_in(const json_t *object, const char *key);

#endif
