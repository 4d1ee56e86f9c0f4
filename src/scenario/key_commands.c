/* The commands for keys. */
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "scenario/runner.h"

enum { PRESS_MS = 100, CHORD_STEP_MS = 20, CHORD_LIMIT = 8 };

typedef struct Chord {
    int keys[CHORD_LIMIT];
    int count;
} Chord;

static bool take_chord(const Runner *runner, Words *words, Chord *chord)
{
    const char *rest = words_take(words, "a key");
    for (chord->count = 0; rest; chord->count++) {
        if (chord->count == CHORD_LIMIT) {
            return kit8_fail(words->error, KIT8_BAD_USAGE,
                             MESSAGE("chord-too-large", "a chord has at most %d keys"),
                             CHORD_LIMIT);
        }
        const char *plus = *rest ? strchr(rest + 1, '+') : NULL;
        char *name = text_duplicate_part(rest, plus ? (size_t)(plus - rest) : strlen(rest));
        chord->keys[chord->count] = kit8_find_key(runner->machine, name, words->error);
        free(name);
        if (chord->keys[chord->count] < 0) {
            return false;
        }
        rest = plus ? plus + 1 : NULL;
    }
    return chord->count > 0;
}

static void move_chord(Kit8Machine *machine, const Chord *chord, bool down, int step_ms)
{
    for (int i = 0; i < chord->count; i++) {
        machine_wait(machine, i ? machine_ms(machine, step_ms) : 0, KIT8_NEVER);
        kit8_set_key(machine, chord->keys[i], down);
    }
}

bool run_press(Runner *runner, Words *words)
{
    Kit8Machine *machine = runner->machine;
    do {
        Chord chord;
        if (!take_chord(runner, words, &chord)) {
            return false;
        }
        move_chord(machine, &chord, true, CHORD_STEP_MS);
        machine_wait(machine, machine_ms(machine, PRESS_MS), KIT8_NEVER);
        move_chord(machine, &chord, false, 0);
        machine_wait(machine, machine_ms(machine, PRESS_MS), KIT8_NEVER);
    } while (words->count > 0);
    return true;
}

static bool move_keys(Runner *runner, Words *words, bool down)
{
    do {
        Chord chord;
        if (!take_chord(runner, words, &chord)) {
            return false;
        }
        move_chord(runner->machine, &chord, down, 0);
    } while (words->count > 0);
    return true;
}

bool run_hold(Runner *runner, Words *words)
{
    return move_keys(runner, words, true);
}

bool run_release(Runner *runner, Words *words)
{
    return move_keys(runner, words, false);
}

static bool type_text(Runner *runner, Words *words, bool as_lines)
{
    const bool is_block = words->count > 0 && words->next->is_block;
    const char *text = words_take_string(words, "the text");
    Kit8Machine *machine = runner->machine;
    if (!text || !words_end(words) ||
        !(as_lines ? kit8_enter : kit8_type)(machine, text, words->error) ||
        (as_lines && !is_block && !kit8_enter(machine, "\n", words->error))) {
        return false;
    }
    machine->keyboard.needs_editor = true;
    machine_finish_typing(machine, KIT8_NEVER);
    if (!as_lines) { /* so that a `press` may follow */
        machine_await_next_key(machine);
    }
    return true;
}

bool run_type(Runner *runner, Words *words)
{
    return type_text(runner, words, false);
}

bool run_enter(Runner *runner, Words *words)
{
    return type_text(runner, words, true);
}
