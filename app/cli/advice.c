#include "cli/advice.h"

void advice_print(const Kit8Message *message, Kit8Buffer *text)
{
    kit8_message_print(message, text);
}

void advice_print_error(const Kit8Error *error, Kit8Buffer *text)
{
    Kit8Message *message = kit8_error_message(error);
    advice_print(message, text);
    kit8_message_free(message);
}
