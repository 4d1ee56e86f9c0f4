/* The library as the page calls it.
 *
 * One instance of the module holds one session. A call takes numbers and strings, and leaves either
 * an answer or a failure. Bytes go in and out as files, through the page's host.
 *
 * web/tools/bridge-types.ts makes the TypeScript signature of each CALL from its parameters and
 * from the give_ function in its body. A call that may succeed with no answer is an OPTIONAL_CALL.
 */
#ifndef BRIDGE_BRIDGE_H
#define BRIDGE_BRIDGE_H

#include "answer.h"

/* The native build compiles these files too, so that the linter sees them. */
#ifdef __wasm__
#define EXPORT(name) __attribute__((export_name(#name))) void call_##name
#define IMPORT(name) __attribute__((import_module("page"), import_name(#name)))
#else
#define EXPORT(name) __attribute__((used)) static void call_##name
#define IMPORT(name)
#endif
#define CALL(name) EXPORT(name)
#define OPTIONAL_CALL(name) EXPORT(name)

/* answer.c */

extern Kit8Error error;
/* Unless `ok`, the call fails with `error`. Returns `ok`. */
bool require(bool ok);

/* session.c. The machine, its debugger and its set-up are there after the first launch. */

Kit8Session *session(void);
Kit8Machine *machine(void);
Kit8Debugger *debugger(void);
const Kit8Setup *current_setup(void);

/* host.c */

/* It cannot read sound, so the session asks the page for that. */
extern const Kit8Host page_host;
bool list_page_files(void *context, const char *path, Kit8Buffer *paths, Kit8Error *failure);
/* Gives `listen` one piece of a sound that the page has decoded. Returns the number of its frames,
 * which is 0 at the end; or -1 after a failure. */
int pass_sound(const char *path, size_t frame, Kit8Listener listen, void *listener,
               Kit8Error *failure);

/* messages.c. A record has the page's advice in it, and lasts until the call has ended. */

MessageRecord record_of(const Kit8Message *message);
MessageRecord record_of_error(void);
/* A Kit8MessageSink whose context is a MessageRecordList. */
void collect_message(void *records, const Kit8Message *message);

/* panel.c */

Dots dots_of(const Kit8Screen *screen);

#endif
