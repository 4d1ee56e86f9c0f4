/* The source of the program and of the firmware, and which address each line has. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "asm/assembler.h"
#include "base/message.h"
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

static bool follows(const Line *line, const Line *before)
{
    return line->file == before->file && line->number == before->number + 1;
}

static bool begins_macro(const Assembler *as, const Line *line)
{
    for (size_t i = 0; i < as->macros.count; i++) {
        const Lines body = as->macros.items[i].body;
        if (body.count > 0 && body.first->file == line->file &&
            body.first->number == line->number) {
            return true;
        }
    }
    return false;
}

/* The address of the first instruction from that line of the listing to the end of its expansion,
 * or -1. */
static int first_instruction(const Assembler *as, size_t index)
{
    for (; index < as->listing.count && as->listing.items[index].expanded; index++) {
        const ListedLine *listed = &as->listing.items[index];
        if (listed->byte_count > 0 && listed->has_address) {
            return listed->cycles > 0 ? (int)listed->address : -1;
        }
    }
    return -1;
}

/* A line of a body counts if it is an instruction, or if it uses another macro. */
static void add_body_lines(Knowledge *knowledge, const Assembler *as, const char *path,
                           const SourceText *file)
{
    int body_start = 1;
    for (size_t i = 1; i < as->listing.count; i++) {
        const ListedLine *listed = &as->listing.items[i];
        if (!listed->expanded || listed->line.file != path) {
            continue;
        }
        if (!listed[-1].expanded || !follows(&listed->line, &listed[-1].line)) {
            body_start = listed->line.number > 1 ? listed->line.number - 1 : 1;
        }
        const bool uses_macro = i + 1 < as->listing.count && listed[1].expanded &&
                                !follows(&listed[1].line, &listed->line) &&
                                begins_macro(as, &listed[1].line);
        const int address = listed->byte_count > 0 || uses_macro ? first_instruction(as, i) : -1;
        if (address >= 0) {
            ARRAY_ADD(knowledge->lines, (SourceLine){file, listed->line.number, (uint16_t)address,
                                                     .is_code = true, .body_start = body_start});
        }
    }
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
        if (file) {
            add_body_lines(knowledge, as, source->path, file);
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
    debugger->macro_line = NULL;
    knowledge_index(&debugger->knowledge);
    points_resolve(debugger);
}

static void forget_program(Knowledge *knowledge)
{
    knowledge_forget(knowledge, FROM_PROGRAM);
    knowledge_forget(knowledge, FROM_BESIDE);
}

/* `path` is the program's file, or NULL. */
static void note_new_source(Kit8Debugger *debugger, const char *path)
{
    char *own = path ? text_duplicate(path) : NULL;
    free(debugger->source_path);
    debugger->source_path = own;
    debugger->has_new_source = true;
}

static bool have_same_bytes(const Kit8Program *a, const Kit8Program *b)
{
    return memcmp(a->used, b->used, sizeof a->used) == 0 &&
           memcmp(a->bytes, b->bytes, sizeof a->bytes) == 0;
}

void debugger_follow_program(Kit8Debugger *debugger, const Kit8Program *program, Cycle began)
{
    Kit8Program *last = debugger->last_program;
    const char *path = debugger->source_path;
    const bool is_restart =
        last && (have_same_bytes(last, program) ||
                 (path && debugger->last_path && strcmp(path, debugger->last_path) == 0));
    if (!debugger->has_new_source && !is_restart) {
        forget_program(&debugger->knowledge);
    }
    debugger_sort_symbol_files(debugger, last, is_restart, began);
    take_changes(debugger);
    if (path || !is_restart) {
        free(debugger->last_path);
        debugger->last_path = debugger->source_path;
        debugger->source_path = NULL;
    }
    debugger->has_new_source = false;
    debugger->last_program = duplicate(program, sizeof *program);
    debugger->last_program->next = NULL;
    kit8_program_free(last);
}

void kit8_debugger_set_assembly(Kit8Debugger *debugger, const Kit8Assembly *assembly)
{
    note_new_source(debugger, assembly ? assembly->as.files.items[0]->path : NULL);
    forget_program(&debugger->knowledge);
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
    const bool ok = debugger_check_basic(debugger, error) &&
                    text_read(&debugger->host, path, &source.basic, error);
    if (ok) {
        program_source_find_lines(&source, debugger->basic);
        note_new_source(debugger, path);
        forget_program(&debugger->knowledge);
        add_listing(&debugger->knowledge, debugger->source_path, &source);
        take_changes(debugger);
    }
    program_source_free(&source);
    return ok;
}

void debugger_list_memory(Kit8Debugger *debugger)
{
    for (size_t i = 0; i < debugger->knowledge.files.count; i++) {
        if (debugger->knowledge.files.items[i]->origin == FROM_PROGRAM) {
            return;
        }
    }
    ProgramSource source = {0};
    char name[32];
    const char *extensions = debugger->basic->text->extensions;
    snprintf(name, sizeof name, "(listing)%.*s", (int)strcspn(extensions, "|"), extensions);
    basic_list(debugger->machine, 0, INT32_MAX, &source.basic);
    program_source_find_lines(&source, debugger->basic);
    add_listing(&debugger->knowledge, name, &source);
    take_changes(debugger);
    program_source_free(&source);
}

bool kit8_debugger_read_source(Kit8Debugger *debugger, const char *path, Kit8Error *error)
{
    ProgramSource source = {0};
    const bool ok =
        program_source_read(&debugger->host, path, &debugger->machine->setup, &source, error);
    if (ok) {
        char *own = text_duplicate(path); /* it may be the last source's own */
        kit8_debugger_set_assembly(debugger, source.assembly);
        note_new_source(debugger, own);
        path = debugger->source_path;
        free(own);
    }
    if (source.basic_lines.count > 0) {
        add_listing(&debugger->knowledge, path, &source);
        take_changes(debugger);
    } else if (ok && !source.assembly) {
        debugger_read_symbols_beside(debugger, path);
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
    const bool is_in_macro = debugger->macro_line && address == debugger->macro_address;
    return place_of(is_in_macro ? debugger->macro_line : debugger->knowledge.line_at[address]);
}

const SourceText *debugger_usual_file(const Kit8Debugger *debugger)
{
    const char *path = kit8_debugger_place_of(debugger, machine_pc(debugger->machine)).path;
    const SourceText *here = path ? debugger_find_file(debugger, path, NULL) : NULL;
    for (size_t i = 0; i < debugger->knowledge.files.count; i++) {
        const SourceText *file = debugger->knowledge.files.items[i];
        if (file->origin == FROM_PROGRAM) {
            return here && here->origin == FROM_PROGRAM ? here : file;
        }
    }
    return here;
}

const SourceLine *debugger_line_with_code(const Kit8Debugger *debugger, const SourceText *file,
                                          int line)
{
    const SourceLine *best = NULL;
    for (size_t i = 0; i < debugger->knowledge.lines.count; i++) {
        const SourceLine *each = &debugger->knowledge.lines.items[i];
        if (each->file == file && each->is_code && each->line >= line &&
            (!each->body_start || each->body_start <= line) && (!best || each->line < best->line)) {
            best = each;
        }
    }
    return best;
}

int kit8_debugger_breakable_line(const Kit8Debugger *debugger, const char *path, int line)
{
    const SourceLine *found =
        debugger_line_with_code(debugger, debugger_find_file(debugger, path, NULL), line);
    return found ? found->line : 0;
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
        kit8_fail(
            error, KIT8_BAD_USAGE,
            MESSAGE("unknown-source-file", "%.200s is no file of the program or the firmware"),
            path);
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
