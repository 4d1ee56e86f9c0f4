/* The source of the program and of the firmware, and which address each line has. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "asm/assembler.h"
#include "debug/debugger.h"
#include "files/sources.h"

static SourceText *add_file(Knowledge *knowledge, const char *path, Origin origin, Kit8Buffer *text)
{
    SourceText *file = allocate(sizeof *file);
    *file = (SourceText){text_duplicate(path), text_duplicate(kit8_buffer_text(text)), origin};
    ARRAY_ADD(knowledge->files, file);
    kit8_buffer_free(text);
    return file;
}

static void add_assembly(Knowledge *knowledge, const Assembler *as, Origin origin)
{
    for (size_t i = 0; i < as->files.count; i++) {
        const SourceFile *source = as->files.items[i];
        Kit8Buffer text = {0};
        for (size_t line = 0; line < source->lines.count; line++) {
            kit8_buffer_print(&text, "%s\n", source->lines.items[line].text);
        }
        const SourceText *file =
            source->binary ? NULL : add_file(knowledge, source->path, origin, &text);
        for (size_t index = 0; file && index < as->lines.count; index++) {
            const Kit8SourceLine *line = &as->lines.items[index];
            if (line->path == source->path) {
                ARRAY_ADD(knowledge->lines,
                          (SourceLine){file, line->line, line->address, line->size, line->is_code});
            }
        }
    }
    for (size_t i = 0; i < as->symbols.count; i++) {
        const Symbol *symbol = &as->symbols.items[i];
        if (symbol->was_defined && !strchr(symbol->name, '?')) {
            knowledge_add_symbol(knowledge, symbol->name, (uint16_t)symbol->value.number,
                                 symbol->kind == SYMBOL_LABEL, origin);
        }
    }
}

static void take_changes(Kit8Debugger *debugger)
{
    knowledge_index(&debugger->knowledge);
    points_resolve(debugger);
}

void kit8_debugger_set_assembly(Kit8Debugger *debugger, const Kit8Assembly *assembly)
{
    knowledge_forget(&debugger->knowledge, FROM_PROGRAM);
    if (assembly) {
        add_assembly(&debugger->knowledge, &assembly->as, FROM_PROGRAM);
    }
    take_changes(debugger);
}

static void add_listing(Knowledge *knowledge, const char *path, ProgramSource *source)
{
    const SourceText *file = add_file(knowledge, path, FROM_PROGRAM, &source->basic);
    for (size_t i = 0; i < source->basic_lines.count; i++) {
        const ListingLine *line = &source->basic_lines.items[i];
        ARRAY_ADD(knowledge->lines,
                  (SourceLine){file, line->in_text, (uint16_t)line->number, 0, true, true});
    }
}

bool kit8_debugger_set_listing(Kit8Debugger *debugger, const char *path, Kit8Error *error)
{
    ProgramSource source = {0};
    const bool ok =
        (debugger->interpreter || kit8_debugger_set_basic_level(debugger, true, error)) &&
        text_read(&debugger->host, path, &source.basic, error);
    if (ok) {
        program_source_find_lines(&source, debugger->machine->type->info);
        knowledge_forget(&debugger->knowledge, FROM_PROGRAM);
        add_listing(&debugger->knowledge, path, &source);
        take_changes(debugger);
    }
    program_source_free(&source);
    return ok;
}

void debugger_list_memory(Kit8Debugger *debugger)
{
    const Interpreter *interpreter = debugger->interpreter;
    for (size_t i = 0; i < debugger->knowledge.files.count; i++) {
        if (debugger->knowledge.files.items[i]->origin == FROM_PROGRAM) {
            return;
        }
    }
    ProgramSource source = {0};
    char name[32];
    snprintf(name, sizeof name, "(listing)%s", interpreter->extension);
    interpreter->list(debugger->machine, 0, INT32_MAX, &source.basic);
    program_source_find_lines(&source, debugger->machine->type->info);
    add_listing(&debugger->knowledge, name, &source);
    take_changes(debugger);
    program_source_free(&source);
}

static void read_symbols_beside(Kit8Debugger *debugger, const char *path)
{
    static const char *const extensions[] = {".sym", ".lbl", ".map"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        Kit8Buffer name = {0};
        kit8_buffer_print(&name, "%.*s%s", (int)(strlen(path) - strlen(path_extension(path))), path,
                          extensions[i]);
        kit8_debugger_read_symbols(debugger, kit8_buffer_text(&name), NULL);
        kit8_buffer_free(&name);
    }
}

bool kit8_debugger_read_source(Kit8Debugger *debugger, const char *path, Kit8Error *error)
{
    ProgramSource source = {0};
    const bool ok =
        program_source_read(&debugger->host, path, &debugger->machine->setup, &source, error);
    if (ok) {
        kit8_debugger_set_assembly(debugger, source.assembly);
    }
    if (source.basic_lines.count > 0) {
        add_listing(&debugger->knowledge, path, &source);
        take_changes(debugger);
    } else if (ok && !source.assembly) {
        read_symbols_beside(debugger, path);
    }
    program_source_free(&source);
    return ok;
}

/* Only what lies in memory as it was assembled counts, so neither a user's ROM nor an image that is
 * not plugged in gets source. */
static bool is_in_memory(const Kit8Machine *machine, const Kit8Program *program)
{
    size_t same = 0;
    size_t all = 0;
    for (Kit8Block block = {0}; kit8_program_next_block(program, &block); all += block.size) {
        for (size_t i = 0; i < block.size; i++) {
            same += kit8_peek(machine, (uint16_t)(block.address + i)) == block.bytes[i];
        }
    }
    return same == all;
}

bool kit8_debugger_add_firmware(Kit8Debugger *debugger, const Kit8Host *sources, Kit8Error *error)
{
    const Kit8Machine *machine = debugger->machine;
    const Kit8Setup setup = kit8_setup(machine->type->info);
    bool ok = true;
    knowledge_forget(&debugger->knowledge, FROM_FIRMWARE);
    for (const FirmwareType *firmware = machine->type->firmware; ok && firmware->info.name;
         firmware++) {
        char path[128];
        snprintf(path, sizeof path, "firmware/%s", firmware->source);
        Kit8Assembly *assembly = kit8_assemble(
            sources, path,
            &(Kit8AsmOptions){.setup = &setup, .defines = (const char *[]){firmware->define, NULL}},
            error);
        ok = assembly != NULL;
        if (ok && is_in_memory(machine, kit8_assembly_program(assembly))) {
            add_assembly(&debugger->knowledge, &assembly->as, FROM_FIRMWARE);
        }
        kit8_assembly_free(assembly);
    }
    take_changes(debugger);
    return ok;
}

static Kit8Place place_of(const SourceLine *line)
{
    return line ? (Kit8Place){line->file->path, line->line, line->file->origin == FROM_FIRMWARE}
                : (Kit8Place){0};
}

Kit8Place kit8_debugger_place_of(const Kit8Debugger *debugger, uint16_t address)
{
    return place_of(debugger->knowledge.line_at[address]);
}

Kit8Place debugger_place_of_basic(const Kit8Debugger *debugger, int number)
{
    for (size_t i = 0; i < debugger->knowledge.lines.count; i++) {
        const SourceLine *line = &debugger->knowledge.lines.items[i];
        if (line->is_basic && line->address == number) {
            return place_of(line);
        }
    }
    return place_of(NULL);
}

static bool ends_in(const char *path, const char *end)
{
    const size_t before = strlen(path) - earlier(strlen(path), strlen(end));
    return strcmp(path + before, end) == 0 && (before == 0 || path[before - 1] == '/');
}

const SourceText *debugger_find_file(const Kit8Debugger *debugger, const char *path,
                                     Kit8Error *error)
{
    const SourceText *best = NULL;
    for (size_t i = 0; i < debugger->knowledge.files.count; i++) {
        const SourceText *file = debugger->knowledge.files.items[i];
        if (strcmp(file->path, path) == 0) {
            return file;
        }
        const bool fits = ends_in(file->path, path) || ends_in(path, file->path);
        best = fits && (!best || file->origin > best->origin) ? file : best;
    }
    if (!best) {
        kit8_fail(error, KIT8_BAD_USAGE, "%.200s is no file of the program or the firmware", path);
    }
    return best;
}

const char *kit8_debugger_source(const Kit8Debugger *debugger, const char *path)
{
    const SourceText *file = debugger_find_file(debugger, path, NULL);
    return file ? file->text : NULL;
}

bool source_add_line(const char *text, int line, Kit8Buffer *to)
{
    for (int i = 1; i < line && *text; i++) {
        text += strcspn(text, "\n");
        text += *text == '\n';
    }
    char *own = text_duplicate_part(text, strcspn(text, "\n"));
    kit8_buffer_add_printable(to, own);
    free(own);
    return line >= 1 && *text;
}
