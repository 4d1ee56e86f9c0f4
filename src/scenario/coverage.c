#include "scenario/coverage.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "core/machine.h"
#include "files/sources.h"

typedef struct Tally {
    size_t file;
    int line;
    uint64_t runs;
} Tally;

/* A line may have many tallies, which are summed when they are written. */
struct Kit8Coverage {
    ARRAY_OF(char *) files;
    ARRAY_OF(Tally) tallies;
};

Kit8Coverage *kit8_coverage_new(void)
{
    return allocate(sizeof(Kit8Coverage));
}

void kit8_coverage_free(Kit8Coverage *coverage)
{
    if (coverage) {
        for (size_t i = 0; i < coverage->files.count; i++) {
            free(coverage->files.items[i]);
        }
        free((void *)coverage->files.items);
        free(coverage->tallies.items);
        free(coverage);
    }
}

static size_t add_tally(Kit8Coverage *coverage, const char *path, int line, uint64_t runs)
{
    size_t file = coverage->files.count;
    while (file > 0 && strcmp(coverage->files.items[file - 1], path) != 0) {
        file--;
    }
    if (file == 0) {
        ARRAY_ADD(coverage->files, text_duplicate(path));
        file = coverage->files.count;
    }
    ARRAY_ADD(coverage->tallies, (Tally){file - 1, line, runs});
    return coverage->tallies.count - 1;
}

void kit8_coverage_add(Kit8Coverage *to, const Kit8Coverage *from)
{
    for (size_t i = 0; i < from->tallies.count; i++) {
        const Tally *tally = &from->tallies.items[i];
        add_tally(to, from->files.items[tally->file], tally->line, tally->runs);
    }
}

static int by_place(const void *first, const void *second)
{
    const Tally *a = first;
    const Tally *b = second;
    return a->file != b->file ? (a->file > b->file) - (a->file < b->file) : a->line - b->line;
}

Kit8CoverageSum kit8_coverage_write(Kit8Coverage *coverage, Kit8Buffer *text)
{
    Kit8CoverageSum all = {0};
    Tally *tallies = coverage->tallies.items;
    const size_t count = coverage->tallies.count;
    if (count > 0) {
        qsort(tallies, count, sizeof *tallies, by_place);
    }
    for (size_t i = 0; i < count;) {
        const size_t file = tallies[i].file;
        const Kit8CoverageSum before = all;
        kit8_buffer_print(text, "TN:\nSF:");
        kit8_buffer_add_printable(text, coverage->files.items[file]);
        while (i < count && tallies[i].file == file) {
            Tally sum = {file, tallies[i].line, 0};
            for (; i < count && by_place(&sum, &tallies[i]) == 0; i++) {
                sum.runs += tallies[i].runs;
            }
            kit8_buffer_print(text, "\nDA:%d,%" PRIu64, sum.line, sum.runs);
            all.lines++;
            all.lines_run += sum.runs > 0;
        }
        kit8_buffer_print(text, "\nLF:%zu\nLH:%zu\nend_of_record\n", all.lines - before.lines,
                          all.lines_run - before.lines_run);
    }
    return all;
}

static void collect(Covering *covering)
{
    Coverage *counts = covering->counts;
    for (size_t i = 0; i < covering->lines.count; i++) {
        const LoadedLine *line = &covering->lines.items[i];
        covering->result->tallies.items[line->tally].runs +=
            (line->is_basic ? counts->lines : counts->instructions)[line->address];
    }
    memset(counts, 0, sizeof *counts);
    counts->last_line = NO_LINE;
}

void covering_follow(Covering *covering, Kit8Machine *machine)
{
    if (!covering->result) {
        return;
    }
    covering->counts = covering->counts ? covering->counts : allocate(sizeof(Coverage));
    collect(covering);
    covering->lines.count = 0;
    if (machine) {
        machine->coverage = covering->counts;
    } else {
        free(covering->counts);
        free(covering->lines.items);
        *covering = (Covering){0};
    }
}

/* Where there is a BASIC, any program takes the place of the lines of the last. */
static bool is_replaced(const LoadedLine *line, const Kit8Program *program)
{
    for (Kit8Block block = {0}; program && kit8_program_next_block(program, &block);) {
        if (line->address >= block.address &&
            (size_t)(line->address - block.address) < block.size) {
            return true;
        }
    }
    return line->is_basic && !(program && program->is_placed);
}

static void add_line(Covering *covering, const char *path, int line, uint16_t address,
                     bool is_basic)
{
    char *plain = path_plain(path);
    ARRAY_ADD(covering->lines,
              (LoadedLine){add_tally(covering->result, plain, line, 0), address, is_basic});
    free(plain);
}

void covering_load(Covering *covering, Kit8Machine *machine, const Kit8Host *host, const char *path,
                   const Kit8Program *program)
{
    if (!covering->result) {
        return;
    }
    collect(covering);
    size_t kept = 0;
    for (size_t i = 0; i < covering->lines.count; i++) {
        covering->lines.items[kept] = covering->lines.items[i];
        kept += !is_replaced(&covering->lines.items[i], program);
    }
    covering->lines.count = kept;
    ProgramSource source = {0};
    if (path && program_source_read(host, path, &machine->setup, &source, NULL)) {
        Kit8Block first = {0};
        Kit8Block own = {0};
        Kit8SourceLine line;
        if (source.assembly) { /* it may have been loaded somewhere else */
            kit8_program_next_block(program, &first);
            kit8_program_next_block(kit8_assembly_program(source.assembly), &own);
        }
        for (size_t i = 0; source.assembly && kit8_assembly_line(source.assembly, i, &line); i++) {
            if (line.is_code) {
                add_line(covering, line.path, line.line,
                         (uint16_t)(line.address + first.address - own.address), false);
            }
        }
        for (size_t i = 0; i < source.basic_lines.count; i++) {
            const ListingLine *basic = &source.basic_lines.items[i];
            add_line(covering, path, basic->in_text, (uint16_t)basic->number, true);
        }
    }
    program_source_free(&source);
}
