/* States whose checksum is right and whose values are not, for a unit test and the fuzzer. */
#ifndef TESTS_HOSTILE_H
#define TESTS_HOSTILE_H

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "core/state.h"
#include "kit8/kit8.h"

/* Of all before the line with the checksum. */
static inline size_t unsealed_size(const Kit8Buffer *saved)
{
    return saved->size - strlen("sha256 \n") - SHA256_DIGITS;
}

static inline Kit8Machine *load_unsealed(const void *bytes, size_t size, Kit8Error *error)
{
    Kit8Buffer sealed = {0};
    kit8_buffer_add(&sealed, bytes, size);
    state_seal(&sealed, 0);
    Kit8Machine *machine = kit8_state_load(sealed.data, sealed.size, NULL, 0, error);
    kit8_buffer_free(&sealed);
    return machine;
}

/* Near the old one, at the edge of a type, or any. */
static inline uint64_t hostile_number(uint64_t old, uint32_t choice)
{
    const uint64_t power = (uint64_t)1 << choice / 8 % 64;
    const uint64_t small = choice / 8 % 400;
    const uint64_t numbers[] = {0,           1,           small,     old + small,
                                old - small, old ^ power, power - 1, old ^ 1};
    return numbers[choice % COUNT_OF(numbers)];
}

/* Adds `text` with one of the first values of one line changed. */
static inline void change_a_value(const char *text, uint32_t line_choice, uint32_t choice,
                                  Kit8Buffer *changed)
{
    size_t lines = 1;
    for (const char *at = text; (at = strchr(at, '\n')); at++) {
        lines++;
    }
    const char *at = text;
    for (size_t line = line_choice % lines; line > 0; line--) {
        at = strchr(at, '\n') + 1;
    }
    at += strcspn(at, " \n");
    for (uint32_t skips = choice >> 28 & 3; skips > 0 && *at == ' '; skips--) {
        const char *next = at + 1 + strcspn(at + 1, " \n");
        at = *next == ' ' ? next : at;
    }
    at += *at == ' ';
    kit8_buffer_add(changed, text, (size_t)(at - text));
    kit8_buffer_print(changed, "%" PRIX64 "%s", hostile_number(strtoull(at, NULL, 16), choice),
                      at + strcspn(at, " *\n"));
}

static inline void drop_sound(void *context, const float *samples, size_t count)
{
    (void)context, (void)samples, (void)count;
}

/* Looks at it, types on it and runs it. */
static inline void exercise(Kit8Machine *machine)
{
    Kit8Buffer text = {0};
    kit8_set_sound(machine, 48000, drop_sound, NULL);
    for (int round = 0; round < 2; round++) {
        kit8_panel(machine);
        kit8_screen(machine);
        kit8_display_text(machine, &text);
        kit8_describe_chips(machine, &text);
        kit8_wants_tape(machine, &text);
        kit8_program_free(kit8_take_saved(machine));
        kit8_enter(machine, "1\n", NULL);
        kit8_queue_key(machine, 2, round == 0);
        machine_wait(machine, machine_ms(machine, round == 0 ? 25 : 1), KIT8_NEVER);
        kit8_deck_set_mode(machine, KIT8_DECK_PLAYING);
    }
    kit8_buffer_free(&text);
}

#endif
