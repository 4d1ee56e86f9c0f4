/* The library as the page calls it. src/library/calls.ts has the same calls, with their answers.
 *
 * One instance of the module holds one machine. A call takes numbers and strings, and leaves either
 * an answer in JSON or a failure. Bytes go in and out as files, through the page's host. */
#ifndef BRIDGE_BRIDGE_H
#define BRIDGE_BRIDGE_H

#include "kit8/kit8.h"

/* The native build compiles these files too, so that the linter sees them. */
#ifdef __wasm__
#define CALL(name) __attribute__((export_name(#name))) void call_##name
#define IMPORT(name) __attribute__((import_module("page"), import_name(#name)))
#else
#define CALL(name) __attribute__((used)) static void call_##name
#define IMPORT(name)
#endif

enum { OWN_FIRMWARE_LIMIT = 16 };

typedef struct Bridge {
    Kit8Machine *machine;
    Kit8Debugger *debugger;
    Kit8Firmware firmware[OWN_FIRMWARE_LIMIT]; /* the user's own */
    size_t firmware_count;
    uint32_t sample_rate; /* 0 while nobody listens */
    Kit8Error error;
} Bridge;

extern Bridge bridge;
extern const Kit8Host page_host;

static inline const Kit8Setup *current_setup(void)
{
    return kit8_machine_setup(bridge.machine);
}

/* machine.c: frees the one before. */
void adopt_machine(Kit8Machine *machine);

/* panel.c */
void forget_panel(void);

/* answer.c. `key` is NULL for the whole answer, and for an item of a list. */

/* Unless `ok`, the call fails with `bridge.error`. Returns `ok`. */
bool require(bool ok);
void open_object(const char *key);
void close_object(void);
void open_list(const char *key);
void close_list(void);
/* NULL is "". */
void put_text(const char *key, const char *text);
/* Frees it. */
void put_buffer(const char *key, Kit8Buffer *text);
void put_number(const char *key, double number);
void put_flag(const char *key, bool flag);
void put_bytes(const char *key, const uint8_t *bytes, size_t size);

#endif
