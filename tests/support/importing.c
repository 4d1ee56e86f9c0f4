#include "support/importing.h"

#include <string.h>

void spell_program(const Kit8Program *program, Kit8Buffer *text)
{
    buffer_clear(text);
    for (Kit8Block block = {0}; kit8_program_next_block(program, &block);) {
        kit8_buffer_print(text, "%s%04X:", text->size ? "; " : "", block.address);
        for (size_t i = 0; i < block.size; i++) {
            kit8_buffer_print(text, " %02X", block.bytes[i]);
        }
    }
}

static void spell_findings(const Kit8Import *import, Kit8Buffer *text)
{
    const Kit8Finding *finding;
    for (size_t i = 0; (finding = kit8_import_finding(import, i)); i++) {
        kit8_buffer_print(text, "%d:%d+%d %s: %s", finding->line, finding->column, finding->length,
                          kit8_finding_kind_name(finding->kind), finding->message);
        for (size_t j = 0; j < finding->candidate_count; j++) {
            kit8_buffer_print(text, " [%s]", finding->candidates[j]);
        }
        kit8_buffer_print(text, "\n");
    }
}

const Imported *import_with(const char *machine, const char *text, Kit8ImportOptions options)
{
    static Imported last;
    const Kit8Setup setup = kit8_setup(kit8_find_machine(machine, NULL));
    options.setup = &setup;
    kit8_import_free(last.import);
    buffer_clear(&last.bytes);
    buffer_clear(&last.findings);
    last.summary = (Kit8ImportSummary){0};
    last.import = kit8_import(text, strlen(text), &options, &last.error);
    if (last.import) {
        last.summary = *kit8_import_summary(last.import);
        spell_program(kit8_import_program(last.import), &last.bytes);
        spell_findings(last.import, &last.findings);
    }
    return &last;
}

const Imported *import_text(const char *machine, const char *text)
{
    return import_with(machine, text, (Kit8ImportOptions){0});
}

bool source_gives_program(const char *machine, const Imported *imported)
{
    const Kit8Setup setup = kit8_setup(kit8_find_machine(machine, NULL));
    Kit8Buffer text = {0};
    kit8_import_source(imported->import, &text);
    memory_put_text("imported.asm", kit8_buffer_text(&text));
    Kit8Program *program =
        kit8_program_read(&memory_host, "imported.asm", &setup, KIT8_OWN_ADDRESS, NULL);
    if (program) {
        spell_program(program, &text);
    }
    const bool is_same =
        program && strcmp(kit8_buffer_text(&text), kit8_buffer_text(&imported->bytes)) == 0;
    kit8_program_free(program);
    kit8_buffer_free(&text);
    return is_same;
}
