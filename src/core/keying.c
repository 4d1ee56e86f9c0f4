#include "core/keying.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/message.h"
#include "core/machine.h"

void keying_explain(Keying *keying, int address, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(keying->purpose, sizeof keying->purpose, format, arguments);
    va_end(arguments);
    keying->address = address;
}

void keying_chord(const Keying *keying, int modifier, int key)
{
    keying->sink(keying->context, &(Kit8Press){key, modifier, keying->address, keying->purpose});
}

void keying_press(const Keying *keying, int key)
{
    keying_chord(keying, KEYING_NONE, key);
}

void keying_digits(const Keying *keying, unsigned value, int count)
{
    while (count-- > 0) {
        keying_press(keying, (int)(value >> 4 * count & 0x0F));
    }
}

bool kit8_can_key_in(const Kit8Setup *setup)
{
    const Programming *programming = machine_type_of(setup->machine)->programming;
    return programming->key_in && kit8_setup_has(setup, programming->keys_in_only_with);
}

bool kit8_list_presses(const Kit8Machine *machine, const Kit8Program *program, Kit8PressSink sink,
                       void *context, Kit8Error *error)
{
    if (!kit8_can_key_in(&machine->setup)) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         MESSAGE("no-monitor", "this machine has no monitor for keying bytes in"));
    }
    if (!kit8_program_next_block(program, &(Kit8Block){0})) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         MESSAGE("empty-program", "the program has no bytes"));
    }
    if (!machine_check_fit(machine, program, error)) {
        return false;
    }
    machine->type->programming->key_in(program, &(Keying){sink, context});
    return true;
}
