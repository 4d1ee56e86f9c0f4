#include "scenario/script.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"

enum { LONGEST_DURATION_HOURS = 24 };

/* The length of the plain or typographic double quote that the text starts with; or 0. */
static size_t quote_length(const char *text)
{
    const char *end = text;
    const uint32_t character = kit8_next_character(&end);
    return character == '"' || is_typographic_quote(character) ? (size_t)(end - text) : 0;
}

/* Returns where the string ends: at a plain quote, or with `any_quote` at a typographic one too. */
static const char *read_to_quote(const char *next, bool any_quote, Kit8Buffer *text)
{
    buffer_clear(text);
    for (; *next && *next != '"' && !(any_quote && quote_length(next) > 0); next++) {
        const bool escapes = *next == '\\' && next[1] && strchr("n\"\\", next[1]);
        next += escapes;
        kit8_buffer_add(text, escapes && *next == 'n' ? "\n" : next, 1);
    }
    return next;
}

/* Between plain quotes, typographic ones are part of the string. */
static bool read_string(const char **at, Kit8Buffer *text, Kit8Error *error)
{
    const char *start = *at + quote_length(*at);
    const char *end = read_to_quote(start, **at != '"', text);
    end = *end ? end : read_to_quote(start, true, text);
    if (!*end) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         MESSAGE("scenario-open-string", "the string has no closing \""));
    }
    *at = end + quote_length(end);
    return true;
}

static bool read_words(const char *at, Command *command, Kit8Error *error)
{
    for (bool after_space = true; *at && !(*at == '#' && after_space);) {
        after_space = is_blank(*at);
        if (after_space) {
            at++;
        } else if (quote_length(at) > 0) {
            Kit8Buffer text = {0};
            const bool ok = read_string(&at, &text, error);
            ARRAY_ADD(command->words, (Word){(char *)text.data, .quoted = true});
            if (!ok) {
                return false;
            }
        } else {
            const size_t length = strcspn(at, " \t");
            ARRAY_ADD(command->words, (Word){.text = text_duplicate_part(at, length)});
            at += length;
        }
    }
    return true;
}

static bool ends_block(const char *line, const char *mark)
{
    line = skip_blanks(line);
    char *word = text_duplicate_part(line, strcspn(line, " \t"));
    const bool ends = same_name(word, mark) && !*skip_blanks(line + strlen(word));
    free(word);
    return ends;
}

/* Turns a last word such as <<END into the lines that follow. */
static bool read_block(Word *word, char **rest, int *number, Kit8Error *error)
{
    Kit8Buffer block = {0};
    buffer_clear(&block);
    for (const char *line; (line = text_next_line(rest));) {
        ++*number;
        if (ends_block(line, word->text + 2)) {
            free(word->text);
            *word = (Word){(char *)block.data, .quoted = true, .is_block = true};
            return true;
        }
        kit8_buffer_print(&block, "%s\n", line);
    }
    kit8_buffer_free(&block);
    return kit8_fail(error, KIT8_BAD_INPUT,
                     MESSAGE("open-block", "the block has no line `%.60s` to end it"),
                     word->text + 2);
}

bool script_parse(char *text, Script *script, int *line, Kit8Error *error)
{
    int number = 0;
    for (const char *at; (at = text_next_line(&text));) {
        Command command = {.line = *line = ++number};
        bool ok = read_words(at, &command, error);
        if (command.words.count == 0) {
            continue;
        }
        Word *last = &command.words.items[command.words.count - 1];
        if (ok && !last->quoted && strncmp(last->text, "<<", 2) == 0 && last->text[2]) {
            ok = read_block(last, &text, &number, error);
        }
        ARRAY_ADD(script->commands, command);
        if (!ok) {
            return false;
        }
    }
    return true;
}

void script_free(Script *script)
{
    for (size_t i = 0; i < script->commands.count; i++) {
        const Command *command = &script->commands.items[i];
        for (size_t word = 0; word < command->words.count; word++) {
            free(command->words.items[word].text);
        }
        free(command->words.items);
    }
    free(script->commands.items);
}

const char *words_take(Words *words, const char *what)
{
    if (words->count == 0) {
        kit8_fail(words->error, KIT8_BAD_USAGE, MESSAGE("word-missing", "%s is missing"), what);
        return NULL;
    }
    words->count--;
    return words->next++->text;
}

const char *words_take_string(Words *words, const char *what)
{
    if (words->count > 0 && !words->next->quoted) {
        kit8_fail(words->error, KIT8_BAD_USAGE,
                  MESSAGE("needs-quotes", "%s must be in double quotes"), what);
        return NULL;
    }
    return words_take(words, what);
}

bool words_take_hex(Words *words, const char *what, uint64_t most, uint64_t *value)
{
    const char *text = words_take(words, what);
    return text &&
           (text_to_number(text, 16, most, value) ||
            kit8_fail(
                words->error, KIT8_BAD_USAGE,
                MESSAGE("bad-hex-number",
                        "`%.60s` is not %s; write it in hexadecimal with no prefix, from 0 to "
                        "%" PRIX64),
                text, what, most));
}

/* Returns what follows the number, or NULL. It does not use strtod(), which goes by the locale. */
static const char *read_decimal(const char *text, double *value)
{
    double scale = 1;
    bool after_point = false;
    bool any = false;
    for (*value = 0; is_digit(*text) || (*text == '.' && !after_point); text++) {
        if (*text == '.') {
            after_point = true;
        } else if (!after_point || scale < 1e12) {
            *value = *value * 10 + (*text - '0');
            scale *= after_point ? 10 : 1;
            any = true;
        }
    }
    *value /= scale;
    return any ? text : NULL;
}

bool kit8_parse_duration(const Kit8MachineInfo *machine, const char *text, Kit8Cycle *cycles,
                         Kit8Error *error)
{
    const double clock = machine->clock_hz;
    const struct {
        const char *name;
        double cycles;
    } units[] = {
        {"t", 1}, {"us", clock / 1e6}, {"µs", clock / 1e6}, {"ms", clock / 1e3}, {"s", clock}};
    double value;
    const char *unit = read_decimal(text, &value);
    for (size_t i = 0; unit && i < COUNT_OF(units); i++) {
        if (!same_name(unit, units[i].name)) {
            continue;
        }
        if (value * units[i].cycles > LONGEST_DURATION_HOURS * 3600 * clock) {
            return kit8_fail(
                error, KIT8_BAD_USAGE,
                MESSAGE("duration-too-long", "`%.60s` is too long; the limit is %d hours"), text,
                LONGEST_DURATION_HOURS);
        }
        *cycles = (Cycle)llround(value * units[i].cycles);
        return true;
    }
    return kit8_fail(
        error, KIT8_BAD_USAGE,
        MESSAGE("bad-duration",
                "`%.60s` is not a duration; write a number and t, us, ms or s, as in 250t or 0.5s"),
        text);
}

bool words_take_duration(Words *words, const Kit8MachineInfo *machine, Cycle *cycles)
{
    const char *text = words_take(words, "a duration, such as 100ms,");
    return text && kit8_parse_duration(machine, text, cycles, words->error);
}

bool words_take_decimal(Words *words, const char *unit, double most, double *value)
{
    const char *text = words_take(words, *unit == '%' ? "a percentage" : "a frequency");
    if (!text) {
        return false;
    }
    const char *rest = read_decimal(text, value);
    if (rest && (same_name(rest, unit) || !*rest) && *value <= most) {
        words_skip(words, *rest ? "" : unit);
        return true;
    }
    return kit8_fail(
        words->error, KIT8_BAD_USAGE,
        MESSAGE("bad-quantity", "expected a decimal number up to %g and `%s`, but found `%.60s`"),
        most, unit, text);
}

bool words_skip(Words *words, const char *keyword)
{
    return words->count > 0 && !words->next->quoted && same_name(words->next->text, keyword) &&
           words_take(words, keyword);
}

bool words_end(Words *words)
{
    return words->count == 0 ||
           kit8_fail(words->error, KIT8_BAD_USAGE,
                     MESSAGE("word-left-over", "`%.60s` is one word too many"), words->next->text);
}
