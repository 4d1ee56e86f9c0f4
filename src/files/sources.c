#include "files/sources.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "kit8/basic.h"

static void add_line(void *context, const Kit8BasicLine *line)
{
    if (line->size > 0) {
        ARRAY_ADD(((ProgramSource *)context)->basic_lines, (ListingLine){line->line, line->number});
    }
}

void program_source_find_lines(ProgramSource *source, const Basic *basic)
{
    basic->text->list_lines(kit8_buffer_text(&source->basic), add_line, source);
}

bool program_source_read(const Kit8Host *host, const char *path, const Kit8Setup *setup,
                         ProgramSource *source, Kit8Error *error)
{
    const Basic *basic = machine_type_of(setup->machine)->programming->basic;
    Kit8Host quiet = *host;
    Kit8FileType type;
    quiet.report = NULL;
    if (!kit8_identify(&quiet, path, setup, &type, error)) {
        return false;
    }
    if (type.kind == KIT8_FILE_SOURCE) {
        source->assembly = kit8_assemble(&quiet, path, &(Kit8AsmOptions){.setup = setup}, error);
        return source->assembly != NULL;
    }
    if (type.kind != KIT8_FILE_PROGRAM || !basic_has_extension(basic, type.extension)) {
        return true;
    }
    const bool ok = text_read(&quiet, path, &source->basic, error);
    if (ok) {
        program_source_find_lines(source, basic);
    }
    return ok;
}

void program_source_free(ProgramSource *source)
{
    kit8_assembly_free(source->assembly);
    kit8_buffer_free(&source->basic);
    free(source->basic_lines.items);
}
