/* A scenario as text: its lines cut into words, and the values that words stand for. */
#ifndef SCENARIO_SCRIPT_H
#define SCENARIO_SCRIPT_H

#include "base/text.h"
#include "kit8/scenario.h"

typedef struct Word {
    char *text; /* of a string or block: what it holds, with the escapes undone */
    bool quoted;
    bool is_block;
} Word;

typedef struct Command {
    int line;
    ARRAY_OF(Word) words;
} Command;

typedef struct Script {
    ARRAY_OF(Command) commands;
} Script;

/* Cuts up `text`, which it changes. After a failure `*line` is where. Free the script either way.
 */
bool script_parse(char *text, Script *script, int *line, Kit8Error *error);
void script_free(Script *script);

/* The words of a command that are still to be read. */
typedef struct Words {
    const Word *next;
    size_t count;
    Kit8Error *error;
} Words;

/* Each of these takes one word, and fails if it is missing or wrong. `what` names it. */
const char *words_take(Words *words, const char *what);
const char *words_take_string(Words *words, const char *what);
bool words_take_hex(Words *words, const char *what, uint64_t most, uint64_t *value);
bool words_take_duration(Words *words, const Kit8MachineInfo *machine, Cycle *cycles);
/* A decimal number, at most `most`, followed by `unit`. */
bool words_take_decimal(Words *words, const char *unit, double most, double *value);

/* Takes the next word if it is `keyword`. */
bool words_skip(Words *words, const char *keyword);
/* Fails if there are words left. */
bool words_end(Words *words);

/* The names of the commands that kit8_scenario_command() takes, and then NULL. */
const char *scenario_live_command(size_t index);

#endif
