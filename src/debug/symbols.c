/* Names for addresses. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "debug/debugger.h"

enum { NEAR = 0x200, NAME_SIZE = 128 };

void knowledge_add_symbol(Knowledge *knowledge, const char *name, uint16_t value, bool is_label,
                          Origin origin)
{
    /* Names are shown in a terminal, so none may hold a control character. */
    Kit8Buffer safe = {0};
    kit8_buffer_add_printable(&safe, name);
    ARRAY_ADD(knowledge->symbols,
              (DebugSymbol){text_duplicate(kit8_buffer_text(&safe)), value, is_label, origin});
    kit8_buffer_free(&safe);
}

static void forget_symbols(Knowledge *knowledge, Origin origin, int file)
{
    size_t kept = 0;
    for (size_t i = 0; i < knowledge->symbols.count; i++) {
        const DebugSymbol symbol = knowledge->symbols.items[i];
        if (symbol.origin == origin && symbol.file == file) {
            free(symbol.name);
        } else {
            knowledge->symbols.items[kept++] = symbol;
        }
    }
    knowledge->symbols.count = kept;
}

void knowledge_forget_symbol_file(Knowledge *knowledge, size_t index)
{
    SymbolFile *files = knowledge->symbol_files.items;
    forget_symbols(knowledge, FROM_FILE, files[index].number);
    free(files[index].path);
    memmove(files + index, files + index + 1,
            (--knowledge->symbol_files.count - index) * sizeof *files);
}

void knowledge_forget(Knowledge *knowledge, Origin origin)
{
    while (origin == FROM_FILE && knowledge->symbol_files.count > 0) {
        knowledge_forget_symbol_file(knowledge, 0);
    }
    forget_symbols(knowledge, origin, 0);
    size_t kept = 0;
    for (size_t i = 0; i < knowledge->lines.count; i++) {
        knowledge->lines.items[kept] = knowledge->lines.items[i];
        kept += knowledge->lines.items[i].file->origin != origin;
    }
    knowledge->lines.count = kept;
    kept = 0;
    for (size_t i = 0; i < knowledge->files.count; i++) {
        SourceText *file = knowledge->files.items[i];
        if (file->origin == origin) {
            free(file->path);
            free(file->text);
            free(file);
        } else {
            knowledge->files.items[kept++] = file;
        }
    }
    knowledge->files.count = kept;
}

static bool is_local(const DebugSymbol *symbol)
{
    return strchr(symbol->name, '.') != NULL;
}

/* A constant may be any number, so it names an address only if it is large, and no label does. The
 * firmware's own are left out altogether. */
static int rank_of(const DebugSymbol *symbol)
{
    if (!symbol ||
        (!symbol->is_label && (symbol->value < 0x100 || symbol->origin == FROM_FIRMWARE))) {
        return 0;
    }
    return 1 + !is_local(symbol) + 2 * (int)symbol->origin + 2 * ORIGIN_COUNT * symbol->is_label;
}

void knowledge_index(Knowledge *knowledge)
{
    names_free(&knowledge->names);
    memset((void *)knowledge->symbol_at, 0, sizeof knowledge->symbol_at);
    memset((void *)knowledge->line_at, 0, sizeof knowledge->line_at);
    for (Origin origin = 0; origin < ORIGIN_COUNT; origin++) {
        for (size_t i = 0; i < knowledge->symbols.count; i++) {
            const DebugSymbol *symbol = &knowledge->symbols.items[i];
            if (symbol->origin == origin) {
                names_set(&knowledge->names, symbol->name, (int)i);
            }
            if (rank_of(symbol) > rank_of(knowledge->symbol_at[symbol->value])) {
                knowledge->symbol_at[symbol->value] = symbol;
            }
        }
        for (const SourceLine *line = knowledge->lines.items;
             line && line < knowledge->lines.items + knowledge->lines.count; line++) {
            for (size_t i = 0; i < line->size && line->file->origin == origin; i++) {
                knowledge->line_at[(line->address + i) % ADDRESS_SPACE] = line;
            }
        }
    }
}

void knowledge_free(Knowledge *knowledge)
{
    for (Origin origin = 0; origin < ORIGIN_COUNT; origin++) {
        knowledge_forget(knowledge, origin);
    }
    names_free(&knowledge->names);
    free(knowledge->symbols.items);
    free(knowledge->symbol_files.items);
    free(knowledge->lines.items);
    free((void *)knowledge->files.items);
}

/* Of a routine that is known by its entry alone, nobody knows where it ends. */
const DebugSymbol *debugger_label_before(const Kit8Debugger *debugger, uint16_t address, bool whole)
{
    const Knowledge *knowledge = &debugger->knowledge;
    for (int at = address; at >= 0 && address - at < NEAR; at--) {
        const DebugSymbol *symbol = knowledge->symbol_at[at];
        if (symbol && symbol->is_label && !(whole && is_local(symbol))) {
            const bool is_whole_known = symbol->origin == FROM_FILE ||
                                        symbol->origin == FROM_BESIDE ||
                                        !knowledge->line_at[at] == !knowledge->line_at[address];
            return at == address || (symbol->origin != FROM_MACHINE && is_whole_known) ? symbol
                                                                                       : NULL;
        }
    }
    return NULL;
}

const char *kit8_debugger_name_of(Kit8Debugger *debugger, uint16_t address)
{
    const DebugSymbol *label = debugger_label_before(debugger, address, false);
    snprintf(debugger->name, sizeof debugger->name,
             label && label->value != address ? "%.140s+%X" : "%.140s%.0X",
             label ? label->name : "", label ? address - label->value : 0);
    return debugger->name;
}

const DebugSymbol *debugger_find_symbol(const Kit8Debugger *debugger, const char *name)
{
    char full[2 * NAME_SIZE];
    const DebugSymbol *routine =
        *name == '.' ? debugger_label_before(debugger, machine_pc(debugger->machine), true) : NULL;
    snprintf(full, sizeof full, "%s%s", routine ? routine->name : "", name);
    const int index = names_find(&debugger->knowledge.names, full);
    return index < 0 ? NULL : &debugger->knowledge.symbols.items[index];
}
