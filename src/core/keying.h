/* What a trainer uses to tell how a program is keyed in. */
#ifndef CORE_KEYING_H
#define CORE_KEYING_H

#include "kit8/keying.h"

enum { KEYING_NONE = -1 };

typedef struct Keying {
    Kit8PressSink sink;
    void *context;
    int address;
    char purpose[64];
} Keying;

/* Says what the next presses are for. */
void keying_explain(Keying *keying, int address, const char *format, ...) KIT8_PRINTF(3);
void keying_chord(const Keying *keying, int modifier, int key);
void keying_press(const Keying *keying, int key);
/* On a keypad that starts with HEX_DIGIT_KEYS. */
void keying_digits(const Keying *keying, unsigned value, int count);

#endif
