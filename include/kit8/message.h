/* Messages as records.
 *
 * Every error, warning and notice of the library is a record: an id, a severity, a place and
 * arguments. Its words are made from it, so that a front end can add advice in its own terms or
 * translate it. Never search or cut the text of a message; look at its id and its arguments.
 * Text that these functions return is safe to show, and lasts as long as the message does. */
#ifndef KIT8_MESSAGE_H
#define KIT8_MESSAGE_H

#include "kit8/base.h"

KIT8_BEGIN

typedef struct Kit8Message Kit8Message;

typedef enum Kit8Severity { KIT8_NOTE, KIT8_WARNING, KIT8_ERROR } Kit8Severity;

/* A short name such as "machine-needed". If a client made the failure with kit8_fail(), the id is
 * the format that it gave. */
const char *kit8_message_id(const Kit8Message *message);
bool kit8_message_is(const Kit8Message *message, const char *id);
Kit8Severity kit8_message_severity(const Kit8Message *message);
/* The file that it is about, or "". The line and the column count from 1, and are 0 if not known.
 */
const char *kit8_message_file(const Kit8Message *message);
int kit8_message_line(const Kit8Message *message);
int kit8_message_column(const Kit8Message *message);
/* The arguments as text, counting from 0. NULL after the last. */
const char *kit8_message_argument(const Kit8Message *message, size_t index);

/* The English sentence, without its place and without any front end's advice. It starts with what
 * kit8_fail_at() has put before it. */
const char *kit8_message_text(const Kit8Message *message);
/* The same without anything before it. */
const char *kit8_message_sentence(const Kit8Message *message);
/* Whole lines to show below the sentence in a fixed-width font, or "". The assembler gives the
 * source line with a caret, and the macro calls that led there. */
const char *kit8_message_detail(const Kit8Message *message);
/* Adds the place and the sentence, as in "maze.p: the file is cut short". */
void kit8_message_print(const Kit8Message *message, Kit8Buffer *text);
/* Adds whole lines as a compiler prints them: "a.asm:3:9: warning: SENTENCE", and the detail. */
void kit8_message_report(const Kit8Message *message, Kit8Buffer *text);

Kit8Message *kit8_message_copy(const Kit8Message *message);
/* A copy with `wording` as its sentence, for a front end's advice. In `wording`, {0} to {9} stand
 * for the arguments and {} for the sentence as it was. The caller frees it. */
Kit8Message *kit8_message_reword(const Kit8Message *message, const char *wording);
/* `message` may be NULL. */
void kit8_message_free(Kit8Message *message);

/* The record of a failure. The caller frees it. A Kit8Error keeps its record when it is copied as
 * a whole. One whose text a client has written itself has the id "plain-text". */
Kit8Message *kit8_error_message(const Kit8Error *error);
/* Whether the failure has this id. `error` may be NULL. */
bool kit8_error_is(const Kit8Error *error, const char *id);
/* Gives a failure its file, and its line unless that is 0. Does nothing if it has that file
 * already. Another file that it had becomes part of the sentence. Returns false. */
bool kit8_fail_in(Kit8Error *error, const char *file, int line);

/* A host that passes files on to another, and gives `sink` as records what the library would give
 * to `report` as text. A message lasts until `sink` returns. */
typedef struct Kit8Relay Kit8Relay;
typedef void (*Kit8MessageSink)(void *context, const Kit8Message *message);

/* It keeps a copy of `*files`. */
Kit8Relay *kit8_relay_new(const Kit8Host *files, Kit8MessageSink sink, void *context);
void kit8_relay_free(Kit8Relay *relay);
const Kit8Host *kit8_relay_host(const Kit8Relay *relay);

KIT8_END

#endif
