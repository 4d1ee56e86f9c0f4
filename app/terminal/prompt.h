/* The terminal's command line, for what a window does with the mouse: files, add-ons and inputs. */
#ifndef TERMINAL_PROMPT_H
#define TERMINAL_PROMPT_H

#include <wchar.h>

#include "front/front.h"

typedef struct Prompt {
    bool open;
    Kit8Buffer line;
} Prompt;

/* Lines of two columns, parted by a tab. */
extern const char prompt_help[];

/* Takes a character; Enter runs the line, and Escape closes the prompt. */
void prompt_take(Prompt *prompt, Front *front, wchar_t character);

#endif
