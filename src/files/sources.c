#include "files/sources.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

bool program_source_read(const Kit8Host *host, const char *path, const Kit8Setup *setup,
                         ProgramSource *source, Kit8Error *error)
{
    const Interpreter *interpreter = machine_type_of(setup->machine)->interpreter;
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
    if (!interpreter || strcmp(type.extension, interpreter->extension) != 0) {
        return true;
    }
    const bool ok = text_read(&quiet, path, &source->basic, error);
    if (ok) {
        interpreter->find_lines(kit8_buffer_text(&source->basic), &source->basic_lines);
    }
    return ok;
}

void program_source_free(ProgramSource *source)
{
    kit8_assembly_free(source->assembly);
    kit8_buffer_free(&source->basic);
    free(source->basic_lines.items);
}
