/* Names for addresses, and the symbol files of other assemblers. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "debug/debugger.h"

enum { NEAR = 0x200, NAME_SIZE = 128, SYMBOL_LIMIT = 100000 };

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

void knowledge_forget(Knowledge *knowledge, Origin origin)
{
    size_t kept = 0;
    for (size_t i = 0; i < knowledge->symbols.count; i++) {
        const DebugSymbol symbol = knowledge->symbols.items[i];
        knowledge->symbols.items[kept] = symbol;
        kept += symbol.origin != origin;
        free(symbol.origin == origin ? symbol.name : NULL);
    }
    knowledge->symbols.count = kept;
    kept = 0;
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

/* Symbol files */

enum { WORD_LIMIT = 4 };

static size_t split_words(char *line, const char *words[WORD_LIMIT])
{
    size_t count = 0;
    for (line[strcspn(line, ";")] = 0; count < WORD_LIMIT;) {
        line += strspn(line, " \t:=");
        if (!*line) {
            break;
        }
        words[count++] = line;
        line += strcspn(line, " \t:=");
        if (*line) {
            *line++ = 0;
        }
    }
    return count;
}

static bool read_number(const char *text, unsigned base, uint64_t *value)
{
    char digits[24];
    text_copy(digits, sizeof digits, text);
    const size_t length = strlen(digits);
    const size_t prefix =
        *text == '$' || *text == '#' ? 1 : (text[0] == '0' && (text[1] | 0x20) == 'x' ? 2 : 0);
    const bool has_suffix = length > 1 && (digits[length - 1] | 0x20) == 'h';
    digits[length - has_suffix] = 0;
    return text_to_number(digits + prefix, prefix || has_suffix ? 16 : base, UINT32_MAX, value);
}

/* ld65's debug file has lines such as: sym id=0,name="start",addrsize=absolute,val=0x200,type=lab
 */
static bool read_debug_line(Knowledge *knowledge, const char *line)
{
    const char *name = strstr(line, "name=\"");
    const char *value = strstr(line, ",val=");
    if (!name || !value) {
        return false;
    }
    char text[NAME_SIZE];
    name += strlen("name=\"");
    text_copy(text, earlier(sizeof text, strcspn(name, "\"") + 1), name);
    knowledge_add_symbol(knowledge, text, (uint16_t)strtoul(value + strlen(",val="), NULL, 0),
                         !strstr(line, "type=equ"), FROM_FILE);
    return true;
}

/* kit8 and pasmo write `NAME EQU 0200H`, sjasmplus `NAME: EQU 0x00000200`, z88dk `NAME = $0200 ;
 * addr` or `; const`, and ld65 `al 000200 .NAME`. */
static bool read_symbol_line(Knowledge *knowledge, char *line)
{
    const char *words[WORD_LIMIT];
    uint64_t value;
    if (strncmp(line, "sym", 3) == 0 && is_blank(line[3]) && strstr(line, "id=")) {
        return read_debug_line(knowledge, line);
    }
    const bool is_constant = strstr(line, "; const") != NULL;
    const bool is_assigned = strcspn(line, "=") < strcspn(line, ";");
    const size_t count = split_words(line, words);
    const bool is_ld65 = count >= 3 && same_name(words[0], "al") && words[count - 1][0] == '.';
    const bool is_equate =
        (count == 3 && same_name(words[1], "EQU")) || (count == 2 && is_assigned);
    if ((!is_ld65 && !is_equate) ||
        !read_number(words[count - 1 - is_ld65], is_ld65 ? 16 : 10, &value)) {
        return false;
    }
    const char *name = is_ld65 ? words[count - 1] + 1 : words[0];
    if (*name && strlen(name) < NAME_SIZE) {
        knowledge_add_symbol(knowledge, name, (uint16_t)value, !is_constant && value <= 0xFFFF,
                             FROM_FILE);
    }
    return true;
}

bool kit8_debugger_read_symbols(Kit8Debugger *debugger, const char *path, Kit8Error *error)
{
    Knowledge *knowledge = &debugger->knowledge;
    Kit8Buffer text = {0};
    bool ok = text_read(&debugger->host, path, &text, error);
    size_t count = 0;
    char *rest = (char *)text.data;
    for (char *line; ok && rest && (line = text_next_line(&rest));) {
        count += read_symbol_line(knowledge, line + strspn(line, " \t"));
        ok = knowledge->symbols.count < SYMBOL_LIMIT ||
             kit8_fail(error, KIT8_BAD_INPUT, "%s: there may be at most %d symbols", path,
                       SYMBOL_LIMIT);
    }
    kit8_buffer_free(&text);
    knowledge_index(knowledge);
    return ok && (count > 0 ||
                  kit8_fail(error, KIT8_BAD_INPUT,
                            "%s: it holds no symbols; give the file of kit8 asm --symbols, pasmo, "
                            "sjasmplus --sym, z88dk's map, or ld65 -Ln or --dbgfile",
                            path));
}
