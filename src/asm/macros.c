/* Defining and expanding macros. */
#include <stdlib.h>
#include <string.h>

#include "asm/assembler.h"
#include "base/message.h"

static char *keep_text(Assembler *as, const char *text, size_t length)
{
    return asm_keep(as, text_duplicate_part(text, length));
}

/* `name MACRO a, b`, `MACRO name, a, b` or `MACRO name a, b` */
void asm_define_macro(Assembler *as, const Statement *statement, Lines body)
{
    const size_t count = statement->operands.count;
    const char *name =
        statement->label ? statement->label : (count ? statement->operands.items[0] : "");
    const size_t length = asm_name_length(name);
    if (length == 0 || length > ASM_NAME_LIMIT) {
        asm_error(as, statement->operation_at,
                  MESSAGE("bad-macro-name", "a macro needs a name of at most %d bytes"),
                  ASM_NAME_LIMIT);
        return;
    }
    Macro macro = {
        .name = keep_text(as, name, length),
        .parameters = asm_keep(as, allocate(count * sizeof(char *))),
        .body = body,
    };
    for (size_t i = 0; i < count; i++) {
        const char *parameter = statement->operands.items[i];
        if (parameter == name) {
            parameter = skip_blanks(name + length);
        }
        if ((*parameter || statement->operands.items[i] != name) && asm_check_name(as, parameter)) {
            macro.parameters[macro.parameter_count++] = keep_text(as, parameter, strlen(parameter));
        }
    }
    if (names_find(&as->macro_names, macro.name) >= 0) {
        asm_error(as, name, MESSAGE("macro-defined-twice", "the macro `%s` is already defined"),
                  macro.name);
        return;
    }
    names_set(&as->macro_names, macro.name, (int)as->macros.count);
    ARRAY_ADD(as->macros, macro);
}

/* What each name in a body turns into. */
typedef struct Substitutions {
    Names names;
    ARRAY_OF(const char *) texts;
} Substitutions;

static void substitute(Substitutions *substitutions, const char *name, const char *text)
{
    names_set(&substitutions->names, name, (int)substitutions->texts.count);
    ARRAY_ADD(substitutions->texts, text);
}

/* `LOCAL a, b` gives its names an ending that no other expansion has. */
static void take_locals(Assembler *as, const char *line, Substitutions *substitutions)
{
    const char *word = skip_blanks(line);
    word += *word == '.';
    if (upper_case((uint8_t)*word) != 'L' || asm_name_length(word) != strlen("LOCAL")) {
        return;
    }
    Statement statement;
    asm_parse(as, word, &statement);
    const bool declares = statement.operation && same_name(statement.operation, "LOCAL");
    for (size_t i = 0; declares && i < statement.operands.count; i++) {
        Kit8Buffer unique = {0};
        kit8_buffer_print(&unique, "%s?%d", statement.operands.items[i], as->scopes + 1);
        substitute(substitutions, statement.operands.items[i], asm_keep(as, unique.data));
    }
    asm_free_statement(&statement);
}

static const char *replacement_of(const Substitutions *substitutions, const char *name,
                                  size_t length)
{
    char word[ASM_NAME_LIMIT + 1] = {0};
    if (length == 0 || length > ASM_NAME_LIMIT) {
        return NULL;
    }
    const int index = names_find(&substitutions->names, memcpy(word, name, length));
    return index < 0 ? NULL : substitutions->texts.items[index];
}

/* Replaces whole names outside strings and comments. `##` joins what stands beside it. */
static const char *expand_line(Assembler *as, const char *line, const Substitutions *substitutions)
{
    Kit8Buffer text = {0};
    const char *at = line;
    while (*at && *at != ';' && !as->aborted) {
        if (at[0] == '#' && at[1] == '#') {
            at += 2;
            continue;
        }
        const size_t name = asm_name_length(at);
        const char *replacement = replacement_of(substitutions, at, name);
        const char *end = name ? at + name : asm_skip_string(line, at);
        if (end == at) { /* the letters of a number are no name */
            const bool starts_number = is_digit(*at) || *at == '$';
            end = at + 1 + (starts_number ? asm_name_length(at + 1) : 0);
        }
        const size_t size = replacement ? strlen(replacement) : (size_t)(end - at);
        kit8_buffer_add(&text, replacement ? replacement : at, size);
        asm_spend(as, size);
        at = end;
    }
    kit8_buffer_add(&text, at, strlen(at));
    return asm_keep(as, text.data);
}

Lines asm_expand(Assembler *as, const Macro *macro, const char *const *arguments, size_t count)
{
    Substitutions substitutions = {0};
    for (size_t i = 0; i < macro->parameter_count; i++) {
        substitute(&substitutions, macro->parameters[i], i < count ? arguments[i] : "");
    }
    for (size_t i = 0; i < macro->body.count; i++) {
        take_locals(as, macro->body.first[i].text, &substitutions);
    }
    Lines lines = macro->body;
    if (asm_spend(as, ASM_LINE_WORK * (lines.count + substitutions.texts.count)) &&
        substitutions.texts.count > 0) {
        Line *expanded = asm_keep(as, allocate(lines.count * sizeof(Line)));
        for (size_t i = 0; i < lines.count; i++) {
            expanded[i] = lines.first[i];
            expanded[i].text = expand_line(as, expanded[i].text, &substitutions);
        }
        lines.first = expanded;
    }
    names_free(&substitutions.names);
    free((void *)substitutions.texts.items);
    return lines;
}
