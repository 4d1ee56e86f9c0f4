/* Making messages. docs/messages.md says how they work. */
#ifndef BASE_MESSAGE_H
#define BASE_MESSAGE_H

#include <stdarg.h>

#include "base/base.h"
#include "kit8/message.h"

/* A printf format with an id, as one string literal. Every printf-like function of the library
 * takes it; those of the C library do not. Each conversion is one argument of the record. */
#define MESSAGE(id, format) "\036" id "\037" format

enum { MESSAGE_LIMIT = 1024, MESSAGE_MARK_LIMIT = 32, MESSAGE_IDS_LIMIT = 256 };

typedef enum MarkKind { MARK_PHRASE, MARK_ARGUMENT, MARK_PLACE, MARK_FILE } MarkKind;

/* A stretch of a message's whole text. */
typedef struct MessageMark {
    uint16_t kind;
    uint16_t start;
    uint16_t size;
} MessageMark;

/* What makes a text a record. The marks begin with the sentence and its arguments. Then follows
 * whatever was put before it: a phrase with its arguments, or a place with its file. The last place
 * is the message's own. */
typedef struct MessageOutline {
    int32_t line, column;
    uint16_t mark_count, ids_size;
    MessageMark marks[MESSAGE_MARK_LIMIT];
    char ids[MESSAGE_IDS_LIMIT]; /* one for each phrase, each ended by a zero */
} MessageOutline;

/* A message without detail is plain data, and may be copied by assignment. */
struct Kit8Message {
    Kit8Severity severity;
    MessageOutline outline;
    char whole[MESSAGE_LIMIT];
    /* These two are made from the above by message_finish(). */
    char text[MESSAGE_LIMIT];
    char fields[MESSAGE_LIMIT + MESSAGE_MARK_LIMIT]; /* the file, then the arguments */
    char *detail;
};

/* The format of a MESSAGE() without its id. Any other format is returned as it is. */
const char *message_format(const char *format);

Kit8Message *message_new(Kit8Severity severity, const char *format, ...) KIT8_PRINTF(2);
Kit8Message *message_new_list(Kit8Severity severity, const char *format, va_list arguments);
/* The same, in the caller's memory. */
void message_set(Kit8Message *message, Kit8Severity severity, const char *format, ...)
    KIT8_PRINTF(3);
void message_set_list(Kit8Message *message, Kit8Severity severity, const char *format,
                      va_list arguments);
/* Puts "PHRASE: " before the message, which keeps its id and its arguments. */
void message_prefix(Kit8Message *message, const char *format, ...) KIT8_PRINTF(2);
void message_prefix_list(Kit8Message *message, const char *format, va_list arguments);
/* Gives the message a place. `file` may be NULL, and `line` and `column` 0. If it has a line but no
 * file, that line is taken to be in `file`. If it has this file already, nothing changes. */
void message_place(Kit8Message *message, const char *file, int line, int column);
/* For a place that would tell the user nothing. It must be the last thing that was added. */
void message_drop_place(Kit8Message *message);
void message_set_detail(Kit8Message *message, const char *lines);
/* Call this after changing `whole` or `outline`. It cuts marks to the text. */
void message_finish(Kit8Message *message);

/* These return false, and `error` may be NULL. The first is kit8_fail_in(). */
bool fail_in(Kit8Error *error, const char *file, int line);
/* For a reader that does not know its file's name. fail_in() adds that later. */
bool fail_on_line(Kit8Error *error, int line, int column);
/* For a sentence that names its line itself: the record gets the line, and the text stays. */
bool fail_about_line(Kit8Error *error, int line);
/* kit8_fail(), then fail_in(). */
bool fail_file(Kit8Error *error, Kit8Status status, const char *file, const char *format, ...)
    KIT8_PRINTF(4);
/* For a MESSAGE() that has no arguments and is not a literal in the call. */
bool fail_because(Kit8Error *error, Kit8Status status, const char *message);
bool fail_with(Kit8Error *error, Kit8Status status, const Kit8Message *message);
/* Copies `failure` with its record. */
bool fail_as(Kit8Error *error, const Kit8Error *failure);
/* The record of a failure, in the caller's memory. */
void message_of_error(Kit8Message *message, Kit8Severity severity, const Kit8Error *error);

/* For keeping many messages: the whole text as a string, with the outline behind its zero. The
 * caller frees it. */
char *message_pack(const Kit8Message *message);
void message_unpack(Kit8Message *message, Kit8Severity severity, const char *packed);

/* Gives a relay the record, and any other host the text of kit8_message_report(). */
void host_tell(const Kit8Host *host, const Kit8Message *message);
/* Tells the host a warning about `file`, which may be NULL. */
void host_warn(const Kit8Host *host, const char *file, const char *format, ...) KIT8_PRINTF(3);

#endif
