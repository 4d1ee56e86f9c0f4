/* The command line's advice on the library's messages: the flag or the command that helps. */
#ifndef CLI_ADVICE_H
#define CLI_ADVICE_H

#include "kit8/message.h"

/* Adds the place, the sentence and the advice for the message's id, with no line feed. */
void advice_print(const Kit8Message *message, Kit8Buffer *text);
void advice_print_error(const Kit8Error *error, Kit8Buffer *text);

#endif
