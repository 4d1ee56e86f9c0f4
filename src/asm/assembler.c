/* The passes, and the files that they read. */
#include "asm/assembler.h"

#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/path.h"

/* However many passes are left, a source that is this much work in all does not settle. */
enum { TOTAL_WORK_LIMIT = 4 * ASM_WORK_LIMIT };

void *asm_keep(Assembler *as, void *memory)
{
    ARRAY_ADD(as->pool, memory);
    return memory;
}

static const SourceFile *open_file(Assembler *as, const char *path, bool binary)
{
    for (size_t i = 0; i < as->files.count; i++) {
        if (as->files.items[i]->binary == binary && strcmp(as->files.items[i]->path, path) == 0) {
            return as->files.items[i];
        }
    }
    SourceFile *file = allocate(sizeof *file);
    file->path = text_duplicate(path);
    file->binary = binary;
    ARRAY_ADD(as->files, file);
    if (binary) {
        as->host->read(as->host->context, path, TEXT_FILE_LIMIT, &file->content, &file->failure);
    } else if (text_read(as->host, path, &file->content, &file->failure)) {
        char *rest = (char *)file->content.data;
        for (const char *text; (text = text_next_line(&rest));) {
            ARRAY_ADD(file->lines, (Line){file->path, (int)file->lines.count + 1, text});
        }
    }
    as->work += file->content.size;
    return file;
}

const SourceFile *asm_open_operand(Assembler *as, const char *operand, bool binary)
{
    if (as->files.count > ASM_FILE_LIMIT) {
        asm_abort(as, MESSAGE("too-many-source-files", "a source may use at most %d files"),
                  ASM_FILE_LIMIT);
        return NULL;
    }
    /* The name is taken as it stands, so that a path from Windows needs no doubled backslashes. */
    const size_t length = strlen(operand);
    const bool quoted =
        length >= 2 && strchr("\"'", operand[0]) && operand[length - 1] == operand[0];
    char *name = quoted ? text_duplicate_part(operand + 1, length - 2) : text_duplicate(operand);
    char *path = path_beside(as->frame->line->file, name);
    const SourceFile *file = open_file(as, path, binary);
    free(path);
    free(name);
    if (file->failure.status != KIT8_OK) {
        asm_error_of(as, operand, &file->failure);
        return NULL;
    }
    return file;
}

static void clear_pass(Assembler *as)
{
    for (size_t i = 0; i < as->pool.count; i++) {
        free(as->pool.items[i]);
    }
    as->pool.count = as->macros.count = as->sections.count = 0;
    as->regions.count = as->listing.count = 0;
    names_free(&as->macro_names);
    names_free(&as->section_names);
    names_free(&as->reported);
    buffer_clear(&as->listed_bytes);
    kit8_program_free(as->earlier_program);
    as->earlier_program = as->program;
    as->program = NULL;
}

static void define_from_outside(Assembler *as, const char *definition)
{
    const size_t length = asm_name_length(definition);
    const char *rest = definition + length;
    if (length == 0 || (*rest && *rest != '=')) {
        asm_error(as, NULL,
                  MESSAGE("bad-define", "cannot define `%.60s`; write NAME or NAME=VALUE"),
                  definition);
        return;
    }
    asm_define(as, asm_keep(as, text_duplicate_part(definition, length)), SYMBOL_CONSTANT,
               *rest ? asm_evaluate(as, rest + 1) : (Value){1, true});
}

static void run_pass(Assembler *as, const SourceFile *source)
{
    clear_pass(as);
    as->program = program_new();
    as->pass++;
    as->routine = "";
    as->scopes = 0;
    as->unsettled_symbol = -1;
    as->work = as->errors = as->warnings = 0;
    as->sums_bytes = as->unsettled = as->aborted = false;
    asm_begin_section(as, (Section){.loads = true, .address = as->origin});
    for (const char *const *definition = as->options.defines; definition && *definition;
         definition++) {
        define_from_outside(as, *definition);
    }
    asm_run_file(as, source);
    if (!as->aborted) {
        asm_lay_out(as);
    }
    asm_settle_symbols(as);
    if (as->sums_bytes) {
        const Kit8Program *before = as->earlier_program;
        as->unsettled |= before->fill != as->program->fill ||
                         memcmp(before->bytes, as->program->bytes, ADDRESS_SPACE) != 0 ||
                         memcmp(before->used, as->program->used, ADDRESS_SPACE) != 0;
    }
}

static void report_unsettled(Assembler *as, const SourceFile *source)
{
    const Symbol *symbol =
        as->unsettled_symbol < 0 ? NULL : &as->symbols.items[as->unsettled_symbol];
    const Line *line = source->lines.items;
    for (size_t i = 0; symbol && i < as->listing.count; i++) {
        const Line *listed = &as->listing.items[i].line;
        if (listed->file == symbol->file && listed->number == symbol->line) {
            line = listed;
        }
    }
    asm_error_in(
        as, line,
        MESSAGE("symbol-unsettled", "`%s` does not settle in %d passes; it depends on itself"),
        symbol ? symbol->name : "SUM", as->pass);
}

static void settle(Assembler *as, const SourceFile *source)
{
    size_t total_work = 0;
    /* An abort in the first pass may come of a symbol that is not known yet. */
    do {
        run_pass(as, source);
        total_work += as->work;
    } while (as->unsettled && (!as->aborted || as->pass < 2) && as->pass < ASM_PASS_LIMIT &&
             total_work < TOTAL_WORK_LIMIT);
}

static void report(Assembler *as, const SourceFile *source)
{
    if (as->errors || as->warnings || as->unsettled) {
        as->reporting = true;
        run_pass(as, source);
        if (as->unsettled) {
            report_unsettled(as, source);
        }
    }
}

/* Runs the passes that report nothing. A source with no ORG starts at the machine's origin, or 0.
 */
static Kit8Assembly *assemble_quietly(const Kit8Host *host, const char *path,
                                      const Kit8AsmOptions *options, const AsmCpu *cpu,
                                      bool starts_at_0)
{
    Kit8Assembly *assembly = allocate(sizeof *assembly);
    Assembler *as = &assembly->as;
    *as = (Assembler){.host = host, .options = *options, .cpu = cpu, .program = program_new()};
    as->cpu_tables = cpu->open(&as->mnemonics);
    asm_add_directives(&as->directives);
    if (options->setup) {
        as->machine = machine_type_of(options->setup->machine)->programming;
        as->origin = starts_at_0 ? 0 : as->machine->origin;
        MachineSymbol symbol;
        for (size_t i = 0; as->machine->symbol_at(options->setup->options, i, &symbol); i++) {
            names_set(&as->ready_made, symbol.name, symbol.value);
        }
    }
    const SourceFile *source = open_file(as, path, false);
    if (source->failure.status == KIT8_OK) {
        settle(as, source);
    }
    return assembly;
}

/* Whether the source writes a header, and if so how far its body has to move. */
static bool find_own_header(const Assembler *as, int *shift)
{
    Kit8Program *trial = duplicate(as->program, sizeof *trial);
    bool has_wrong_size;
    const bool found = as->errors == 0 && asm_take_own_header(as->machine, trial, &has_wrong_size);
    *shift = trial->own_header.shift;
    kit8_program_free(trial);
    return found;
}

/* A source that writes a header before any ORG counts on starting at 0, as it does with other
 * assemblers. At the machine's origin the header would overlap the body, or its labels be wrong. */
static bool may_need_origin_0(const Assembler *as)
{
    const size_t before_org =
        as->origin > 0 && as->sections.count > 0 ? as->sections.items[0].size : 0;
    int shift;
    return as->errors > 0
               ? before_org == PROGRAM_HEADER_LIMIT
               : before_org >= PROGRAM_HEADER_LIMIT && find_own_header(as, &shift) && shift != 0;
}

Kit8Assembly *kit8_assemble(const Kit8Host *host, const char *path, const Kit8AsmOptions *options,
                            Kit8Error *error)
{
    const AsmCpu *cpu = asm_cpu_for(options, error);
    if (!cpu) {
        return NULL;
    }
    Kit8Assembly *assembly = assemble_quietly(host, path, options, cpu, false);
    if (may_need_origin_0(&assembly->as)) {
        Kit8Assembly *other = assemble_quietly(host, path, options, cpu, true);
        int shift;
        const bool is_better = find_own_header(&other->as, &shift);
        kit8_assembly_free(is_better ? assembly : other);
        assembly = is_better ? other : assembly;
    }
    Assembler *as = &assembly->as;
    const SourceFile *source = as->files.items[0];
    if (source->failure.status != KIT8_OK) {
        fail_as(error, &source->failure);
    } else {
        report(as, source);
        if (as->errors == 0) {
            bool has_wrong_size = false;
            path_stem(path, as->program->name, sizeof as->program->name);
            asm_gather_lines(as);
            if (asm_take_own_header(as->machine, as->program, &has_wrong_size) && has_wrong_size) {
                host_warn(
                    host, path,
                    MESSAGE("header-size-wrong", "the size in its header is not that of its code"));
            }
            return assembly;
        }
        fail_file(error, KIT8_BAD_INPUT, path, MESSAGE("assembly-failed", "%zu error%s"),
                  as->errors, as->errors == 1 ? "" : "s");
    }
    kit8_assembly_free(assembly);
    return NULL;
}

void kit8_assembly_free(Kit8Assembly *assembly)
{
    if (!assembly) {
        return;
    }
    Assembler *as = &assembly->as;
    clear_pass(as);
    for (size_t i = 0; i < as->files.count; i++) {
        SourceFile *file = as->files.items[i];
        free(file->path);
        free(file->lines.items);
        kit8_buffer_free(&file->content);
        free(file);
    }
    for (size_t i = 0; i < as->symbols.count; i++) {
        free(as->symbols.items[i].name);
    }
    Names *tables[] = {&as->mnemonics, &as->directives, &as->symbol_names, &as->ready_made,
                       &as->placements};
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        names_free(tables[i]);
    }
    void *arrays[] = {(void *)as->files.items, as->symbols.items,  (void *)as->pool.items,
                      as->macros.items,        as->sections.items, as->regions.items,
                      as->listing.items,       as->lines.items};
    for (size_t i = 0; i < COUNT_OF(arrays); i++) {
        free(arrays[i]);
    }
    if (as->cpu->close) {
        as->cpu->close(as->cpu_tables);
    }
    kit8_buffer_free(&as->listed_bytes);
    kit8_program_free(as->earlier_program);
    free(assembly);
}

const Kit8Program *kit8_assembly_program(const Kit8Assembly *assembly)
{
    return assembly->as.program;
}
