/* Takes a line apart: [label[:]] [operation [operand, ...]] [; comment] */
#include <stdlib.h>
#include <string.h>

#include "asm/assembler.h"
#include "base/message.h"

bool asm_is_name_start(const char *text)
{
    const uint32_t character = upper_case(kit8_next_character(&text));
    const bool foreign_letter = character >= 0xC0 && character < 0x2000 && character != 0xD7;
    return (character >= 'A' && character <= 'Z') || foreign_letter ||
           (character < 0x80 && character && strchr("_.?@", (int)character));
}

size_t asm_name_length(const char *text)
{
    const char *end = text;
    while (asm_is_name_start(end) || (end > text && is_digit(*end))) {
        kit8_next_character(&end);
    }
    return (size_t)(end - text);
}

bool asm_check_name(Assembler *as, const char *operand)
{
    const size_t length = asm_name_length(operand);
    if (length == 0 || operand[length]) {
        asm_error(as, operand, MESSAGE("expected-name", "expected a name here"));
    }
    return length > 0 && !operand[length];
}

/* The closing quote, or the end of the line. A quote is doubled to stand for itself, and between
 * double quotes a backslash takes the next character with it. */
static const char *find_closing_quote(const char *opening)
{
    const char *at = opening + 1;
    while (*at && (*at != *opening || at[1] == *opening)) {
        const bool pair = *at == *opening || (*at == '\\' && *opening == '"' && at[1]);
        at += pair ? 2 : 1;
    }
    return at;
}

const char *asm_skip_string(const char *line, const char *at)
{
    const bool after_af =
        at - line >= 2 && upper_case((uint8_t)at[-2]) == 'A' && upper_case((uint8_t)at[-1]) == 'F';
    if (*at != '"' && (*at != '\'' || after_af)) {
        return at;
    }
    const char *closing = find_closing_quote(at);
    return *closing ? closing + 1 : closing;
}

bool asm_is_string(const char *operand)
{
    const char *end = asm_skip_string(operand, operand);
    return end > operand && !*end;
}

bool asm_is_bracketed(const char *text)
{
    int depth = 0;
    for (const char *at = text; *text == '(' && *at;) {
        const char *after = asm_skip_string(text, at);
        depth += (*at == '(') - (*at == ')');
        at = after > at ? after : at + 1;
        if (depth == 0) {
            return !*at;
        }
    }
    return false;
}

static bool read_escape(Assembler *as, const char **at, Kit8Buffer *text)
{
    static const char letters[] = "nrte0\\\"'";
    static const char meanings[] = "\n\r\t\x1B\0\\\"'";
    const char *escape = *at;
    const char *letter = strchr(letters, escape[1]);
    if (letter) {
        utf8_add(text, (uint32_t)meanings[letter - letters]);
        *at += 2;
    } else if (escape[1] == 'x' && hex_digit(escape[2]) >= 0 && hex_digit(escape[3]) >= 0) {
        utf8_add(text, (uint32_t)(hex_digit(escape[2]) * 16 + hex_digit(escape[3])));
        *at += 4;
    } else {
        asm_error(
            as, escape,
            MESSAGE(
                "unknown-escape",
                "unknown escape; choose from \\n \\r \\t \\e \\0 \\\\ \\\" \\xHH, or use single "
                "quotes, which have none"));
        return false;
    }
    return true;
}

bool asm_read_string(Assembler *as, const char **at, Kit8Buffer *text)
{
    const char *opening = *at;
    const char *closing = find_closing_quote(opening);
    buffer_clear(text);
    if (!*closing) {
        asm_error(as, opening, MESSAGE("open-string", "this string has no closing %c"), *opening);
        return false;
    }
    *at = closing + 1;
    for (const char *next = opening + 1; next < closing;) {
        if (*next != '\\' || *opening != '"') {
            next += *next == *opening;
            utf8_add(text, kit8_next_character(&next));
        } else if (!read_escape(as, &next, text)) {
            return false;
        }
    }
    return true;
}

static bool encode_latin_1(const Kit8Buffer *text, Kit8Buffer *bytes, Kit8Error *error)
{
    const char *end = kit8_buffer_text(text) + text->size;
    for (const char *rest = kit8_buffer_text(text); rest < end;) {
        const char *at = rest;
        const uint32_t character = kit8_next_character(&rest);
        if (character > 0xFF) {
            return kit8_fail(error, KIT8_BAD_INPUT,
                             MESSAGE("character-too-wide", "`%.*s` does not fit in a byte"),
                             (int)(rest - at), at);
        }
        kit8_buffer_add(bytes, &(uint8_t){(uint8_t)character}, 1);
    }
    return true;
}

bool asm_read_text(Assembler *as, const char **at, bool own, Kit8Buffer *bytes)
{
    const char *start = *at;
    Kit8Buffer text = {0};
    Kit8Error error;
    bool ok = asm_read_string(as, at, &text);
    if (ok && own && !as->machine) {
        asm_error(as, start,
                  MESSAGE("characters-need-machine",
                          "text in a machine's own characters needs a machine"));
        ok = false;
    } else if (ok && !(own && as->machine->encode_text
                           ? as->machine->encode_text(kit8_buffer_text(&text), bytes, &error)
                           : encode_latin_1(&text, bytes, &error))) {
        asm_error_of(as, start, &error);
        ok = false;
    }
    kit8_buffer_free(&text);
    return ok;
}

static char *past_blanks(char *text)
{
    return text + (skip_blanks(text) - text);
}

static void trim_end(const char *start, char *end)
{
    while (end > start && is_blank(end[-1])) {
        end--;
    }
    *end = 0;
}

static void cut_comment(char *line)
{
    const char *at = line;
    while (*at && *at != ';') {
        const char *after = asm_skip_string(line, at);
        at = after > at ? after : at + 1;
    }
    trim_end(line, line + (at - line));
}

/* Commas part operands, except in strings and brackets. */
static void split_operands(char *text, Statement *statement)
{
    for (bool more = *text != 0; more;) {
        char *operand = past_blanks(text);
        int depth = 0;
        for (text = operand; *text && (*text != ',' || depth > 0);) {
            const char *after = asm_skip_string(operand, text);
            depth += (*text == '(') - (*text == ')');
            text += after > text ? after - text : 1;
        }
        more = *text != 0;
        trim_end(operand, text++);
        ARRAY_ADD(statement->operands, operand);
    }
}

/* The name at `text`, as far as it fits. */
static void copy_word(char word[static ASM_NAME_LIMIT + 2], const char *text)
{
    const size_t length = earlier(asm_name_length(text), ASM_NAME_LIMIT + 1);
    memcpy(word, text, length);
    word[length] = 0;
}

static bool is_operation(const Assembler *as, const char *text)
{
    char word[ASM_NAME_LIMIT + 2];
    copy_word(word, text);
    return names_find(&as->mnemonics, word) >= 0 || names_find(&as->macro_names, word) >= 0 ||
           names_find(&as->directives, word + (word[0] == '.')) >= 0;
}

/* Whether a first word with no colon is a label. */
static bool is_bare_label(const Assembler *as, const char *line, const char *word, const char *next)
{
    char second[ASM_NAME_LIMIT + 2];
    copy_word(second, next + (*next == '.'));
    if (*next == '=' || choice_index("EQU|DEFL|MACRO", second) >= 0) {
        return true;
    }
    if (is_operation(as, word)) {
        return false;
    }
    /* In `LDX A,5` the first word is the mistake, and in `LOOP LDX A,5` the second. */
    const char after = *skip_blanks(next + asm_name_length(next));
    return is_operation(as, next) ||
           (word == line && (!*next || (asm_is_name_start(next) && after && after != ',')));
}

/* The operation is followed by an operand that may start at once, as in `LD(HL),A`, so it is moved
 * into memory of its own behind the line. */
void asm_parse(const Assembler *as, const char *text, Statement *statement)
{
    const size_t length = strlen(text);
    char *line = memcpy(allocate(2 * length + 4), text, length);
    *statement = (Statement){.copy = line};
    cut_comment(line);

    char *word = past_blanks(line);
    char *end = word + asm_name_length(word);
    char *next = past_blanks(end);
    const bool has_colon = *next == ':' && next[1] != '=';
    if (end > word && (has_colon || *next == ':' || is_bare_label(as, line, word, next))) {
        statement->label = word;
        statement->bare_label = !has_colon;
        next += strspn(next, ":");
        word = past_blanks(next);
    }
    char *label_end = statement->label ? end : NULL;

    if (*word) {
        size_t size = asm_name_length(word);
        if (size == 0) { /* `=`, `*=`, or something that is no operation at all */
            const char *after = word;
            kit8_next_character(&after);
            size = *word == '*' && *skip_blanks(after) == '='
                       ? (size_t)(skip_blanks(after) + 1 - word)
                       : (size_t)(after - word);
        }
        statement->operation_at = word;
        statement->operation =
            *word == '*' && size > 1 ? "ORG" : memcpy(line + length + 1, word, size);
        split_operands(past_blanks(word + size), statement);
    }
    if (label_end) {
        *label_end = 0;
    }
}

void asm_free_statement(Statement *statement)
{
    free((void *)statement->operands.items);
    free(statement->copy);
}
