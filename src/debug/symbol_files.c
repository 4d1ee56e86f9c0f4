/* The symbol files of kit8 and of other assemblers, and how long their symbols are kept. */
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/path.h"
#include "debug/debugger.h"

enum { NAME_SIZE = 128, SYMBOL_LIMIT = 100000, WORD_LIMIT = 4 };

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
static bool read_debug_line(Knowledge *knowledge, const char *line, Origin origin)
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
                         !strstr(line, "type=equ"), origin);
    return true;
}

/* kit8 and pasmo write `NAME EQU 0200H`, sjasmplus `NAME: EQU 0x00000200`, z88dk `NAME = $0200 ;
 * addr` or `; const`, and ld65 `al 000200 .NAME`. */
static bool read_symbol_line(Knowledge *knowledge, char *line, Origin origin)
{
    const char *words[WORD_LIMIT];
    uint64_t value;
    if (strncmp(line, "sym", 3) == 0 && is_blank(line[3]) && strstr(line, "id=")) {
        return read_debug_line(knowledge, line, origin);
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
                             origin);
    }
    return true;
}

static bool read_file(Kit8Debugger *debugger, const char *path, Origin origin, Kit8Error *error)
{
    Knowledge *knowledge = &debugger->knowledge;
    Kit8Buffer text = {0};
    bool ok = text_read(&debugger->host, path, &text, error);
    size_t count = 0;
    char *rest = (char *)text.data;
    for (char *line; ok && rest && (line = text_next_line(&rest));) {
        count += read_symbol_line(knowledge, line + strspn(line, " \t"), origin);
        ok =
            knowledge->symbols.count < SYMBOL_LIMIT ||
            fail_file(error, KIT8_BAD_INPUT, path,
                      MESSAGE("too-many-symbols", "there may be at most %d symbols"), SYMBOL_LIMIT);
    }
    kit8_buffer_free(&text);
    return ok && (count > 0 || fail_file(error, KIT8_BAD_INPUT, path,
                                         MESSAGE("no-symbols", "it holds no symbols")));
}

void debugger_read_symbols_beside(Kit8Debugger *debugger, const char *path)
{
    static const char *const extensions[] = {".sym", ".lbl", ".map"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        Kit8Buffer name = {0};
        kit8_buffer_print(&name, "%.*s%s", (int)(path_extension(path) - path), path, extensions[i]);
        read_file(debugger, kit8_buffer_text(&name), FROM_BESIDE, NULL);
        kit8_buffer_free(&name);
    }
    knowledge_index(&debugger->knowledge);
}

/* A file that is read again takes the place of what it held before. */
bool kit8_debugger_read_symbols(Kit8Debugger *debugger, const char *path, Kit8Error *error)
{
    Knowledge *knowledge = &debugger->knowledge;
    const size_t first = knowledge->symbols.count;
    const bool ok = read_file(debugger, path, FROM_FILE, error);
    if (ok) {
        const SymbolFile file = {++knowledge->last_symbol_file, text_duplicate(path),
                                 debugger->machine->now};
        for (size_t i = first; i < knowledge->symbols.count; i++) {
            knowledge->symbols.items[i].file = file.number;
        }
        for (size_t i = knowledge->symbol_files.count; i-- > 0;) {
            if (strcmp(knowledge->symbol_files.items[i].path, file.path) == 0) {
                knowledge_forget_symbol_file(knowledge, i);
            }
        }
        ARRAY_ADD(knowledge->symbol_files, file);
    }
    while (!ok && knowledge->symbols.count > first) {
        free(knowledge->symbols.items[--knowledge->symbols.count].name);
    }
    knowledge_index(knowledge);
    return ok;
}

static bool points_into(const Knowledge *knowledge, int file, const Kit8Program *program)
{
    for (size_t i = 0; i < knowledge->symbols.count; i++) {
        const DebugSymbol *symbol = &knowledge->symbols.items[i];
        if (symbol->file == file && program->used[symbol->value]) {
            return true;
        }
    }
    return false;
}

/* A file is the last program's if it names an address in that, unless it was given just now, for
 * the new one. Any other, such as a ROM's, stays. A program that is started again has most often
 * been built again, so the files are read anew. */
void debugger_sort_symbol_files(Kit8Debugger *debugger, const Kit8Program *last, bool is_restart,
                                Cycle began)
{
    Knowledge *knowledge = &debugger->knowledge;
    const int newest = knowledge->last_symbol_file;
    const SymbolFile *files = knowledge->symbol_files.items;
    for (size_t i = 0; i < knowledge->symbol_files.count && files[i].number <= newest;) {
        if (is_restart && kit8_debugger_read_symbols(debugger, files[i].path, NULL)) {
            files = knowledge->symbol_files.items; /* it has moved to the end */
        } else if (last && !is_restart && files[i].given_at != began &&
                   points_into(knowledge, files[i].number, last)) {
            knowledge_forget_symbol_file(knowledge, i);
        } else {
            i++;
        }
    }
    for (size_t i = 0; i < knowledge->symbol_files.count; i++) {
        knowledge->symbol_files.items[i].given_at = KIT8_NEVER;
    }
}
