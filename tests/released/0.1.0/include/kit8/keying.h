/* Keying a program in by hand, as the trainers' books have pupils do. */
#ifndef KIT8_KEYING_H
#define KIT8_KEYING_H

#include "kit8/program.h"

KIT8_BEGIN

typedef struct Kit8Press {
    int key;
    int modifier;        /* a key that is held for it, or -1 */
    int address;         /* of the byte that it is for, or -1 */
    const char *purpose; /* such as "the byte 3E, for 2000" */
} Kit8Press;

typedef void (*Kit8PressSink)(void *context, const Kit8Press *press);

bool kit8_can_key_in(const Kit8Setup *setup);
/* Gives `sink` each press that resets the machine, enters the program and starts it. It presses
 * none: that is for kit8_queue_key(), once the machine has come to its prompt. Fails, having given
 * none, unless the machine is a trainer with RAM for all of the program. */
bool kit8_list_presses(const Kit8Machine *machine, const Kit8Program *program, Kit8PressSink sink,
                       void *context, Kit8Error *error);

KIT8_END

#endif
