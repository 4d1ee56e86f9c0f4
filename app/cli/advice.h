/* The command line's advice on the library's messages: the flag or the command that helps. */
#ifndef CLI_ADVICE_H
#define CLI_ADVICE_H

#include "kit8/message.h"

/* Adds the place, the sentence and the advice for the message's id, with no line feed. */
void advice_print(const Kit8Message *message, Kit8Buffer *text);
void advice_print_error(const Kit8Error *error, Kit8Buffer *text);
/* A Kit8MessageSink that adds what kit8_message_report() would, with the advice, to a Kit8Buffer.
 * If `text` is NULL, it prints that on standard error. */
void advice_report(void *text, const Kit8Message *message);

#endif
