/* Symbols, and the scopes of local labels.
 *
 * `.name` or `@name` belongs to the label before it, and is `label.name` from elsewhere. In a macro
 * or a repeat it belongs to that one expansion. */
#include <stdio.h>
#include <string.h>

#include "asm/assembler.h"
#include "base/message.h"

typedef struct FullName {
    char text[2 * ASM_NAME_LIMIT + 24];
} FullName;

static bool is_local(const char *name)
{
    return name[0] == '.' || name[0] == '@';
}

/* The name as the table has it. A scope of 0 is that of the last label. */
static FullName qualify(const Assembler *as, const char *name, int scope)
{
    FullName full;
    if (!is_local(name)) {
        text_copy(full.text, sizeof full.text, name);
    } else if (scope) {
        snprintf(full.text, sizeof full.text, "?%d.%s", scope, name + 1);
    } else {
        snprintf(full.text, sizeof full.text, "%s.%s", as->routine, name + 1);
    }
    return full;
}

static Symbol *find_in_scope(Assembler *as, const char *name, int scope)
{
    const int index = names_find(&as->symbol_names, qualify(as, name, scope).text);
    Symbol *symbol = index < 0 ? NULL : &as->symbols.items[index];
    return symbol && (symbol->pass == as->pass || symbol->was_defined) ? symbol : NULL;
}

static Symbol *find(Assembler *as, const char *name)
{
    for (const Frame *frame = as->frame; frame && is_local(name); frame = frame->outer) {
        Symbol *symbol = frame->scope ? find_in_scope(as, name, frame->scope) : NULL;
        if (symbol) {
            return symbol;
        }
    }
    return find_in_scope(as, name, 0);
}

void asm_define(Assembler *as, const char *name, SymbolKind kind, Value value)
{
    if (strlen(name) > ASM_NAME_LIMIT) {
        asm_error(as, name, MESSAGE("name-too-long", "a name may be at most %d bytes long"),
                  ASM_NAME_LIMIT);
        return;
    }
    const FullName full = qualify(as, name, as->frame ? as->frame->scope : 0);
    int index = names_find(&as->symbol_names, full.text);
    if (index < 0) {
        index = (int)as->symbols.count;
        names_set(&as->symbol_names, full.text, index);
        ARRAY_ADD(as->symbols, (Symbol){.name = text_duplicate(full.text)});
    }
    Symbol *symbol = &as->symbols.items[index];
    if (kind == SYMBOL_LABEL && !is_local(name) && !strchr(name, '?')) {
        as->routine = symbol->name;
    }
    const bool varies = kind == SYMBOL_VARIABLE && symbol->kind == SYMBOL_VARIABLE;
    const bool repeats = kind == SYMBOL_CONSTANT && symbol->kind == SYMBOL_CONSTANT &&
                         symbol->value.number == value.number;
    if (symbol->pass == as->pass && !varies && !repeats) {
        if (symbol->file) {
            asm_error(as, name,
                      MESSAGE("symbol-defined-twice", "`%s` is already defined, at %s:%d"), name,
                      symbol->file, symbol->line);
        } else {
            asm_error(as, name,
                      MESSAGE("symbol-defined-outside",
                              "`%s` is already defined from outside; guard this with IFNDEF"),
                      name);
        }
        return;
    }
    symbol->kind = kind;
    symbol->value = value;
    symbol->pass = as->pass;
    symbol->file = as->frame ? as->frame->line->file : NULL;
    symbol->line = as->frame ? as->frame->line->number : 0;
}

static bool looks_hexadecimal(const char *name)
{
    const size_t digits = strspn(name, "0123456789ABCDEFabcdef");
    return digits > 0 && same_name(name + digits, "H");
}

Value asm_symbol(Assembler *as, const char *at, const char *name)
{
    Symbol *symbol = find(as, name);
    if (symbol) {
        symbol->used = true;
        const Value value = symbol->pass == as->pass ? symbol->value : symbol->earlier;
        if (!value.known && symbol->pass != as->pass) {
            asm_error(as, at,
                      MESSAGE("symbol-has-no-value",
                              "`%s` has no value; is it defined in terms of itself?"),
                      name);
        }
        return value;
    }
    const int ready_made = names_find(&as->ready_made, name);
    if (ready_made >= 0) {
        return (Value){ready_made, true};
    }
    if (looks_hexadecimal(name)) {
        asm_error(as, at,
                  MESSAGE("undefined-like-number",
                          "`%s` is not defined; a number starts with a digit, as 0%s"),
                  name, name);
    } else {
        asm_error(
            as, at, MESSAGE("undefined-symbol", "`%s` is not defined%s"), name,
            asm_suggestion(as, qualify(as, name, 0).text, &as->symbol_names, &as->ready_made));
    }
    return (Value){0};
}

bool asm_has_symbol(Assembler *as, const char *name)
{
    return find(as, name) != NULL;
}

bool asm_is_defined(Assembler *as, const char *name)
{
    const Symbol *symbol = find(as, name);
    return (symbol && symbol->pass == as->pass) || names_find(&as->ready_made, name) >= 0;
}

bool asm_is_used(Assembler *as, const char *name)
{
    const Symbol *symbol = find(as, name);
    return symbol && symbol->used;
}

void asm_settle_symbols(Assembler *as)
{
    for (size_t i = 0; i < as->symbols.count; i++) {
        Symbol *symbol = &as->symbols.items[i];
        const bool defined = symbol->pass == as->pass;
        if (defined != symbol->was_defined || symbol->value.known != symbol->earlier.known ||
            symbol->value.number != symbol->earlier.number) {
            as->unsettled = true;
            as->unsettled_symbol = as->unsettled_symbol < 0 ? (int)i : as->unsettled_symbol;
        }
        symbol->was_defined = defined;
        symbol->earlier = symbol->value;
    }
}
