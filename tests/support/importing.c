#include "support/importing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "asm/asm_cpu.h"
#include "core/program.h"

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

const char *source_of(const Imported *imported)
{
    static Kit8Buffer text;
    assert_non_null(imported->import);
    buffer_clear(&text);
    kit8_import_source(imported->import, &text);
    return kit8_buffer_text(&text);
}

/* The text after the last `part`, or NULL. */
static const char *after_last(const char *text, const char *part)
{
    const char *last = NULL;
    for (const char *at = strstr(text, part); at; at = strstr(at + 1, part)) {
        last = at + strlen(part);
    }
    return last;
}

/* Whether the program has the numbers that the text starts with. One alone may be decimal. */
static bool has_numbers(const Kit8Program *program, int address, const char *text)
{
    if (strspn(text, "0123456789") == strcspn(text, ",") && address >= 0 &&
        program->used[address] && program->bytes[address] == strtol(text, NULL, 10)) {
        return true;
    }
    int count = 0;
    for (; strspn(text, "0123456789ABCDEF") == 2;
         text += 2 + (text[2] == ' '), address++, count++) {
        if (address < 0 || address >= ADDRESS_SPACE || !program->used[address] ||
            program->bytes[address] != strtol(text, NULL, 16)) {
            return false;
        }
    }
    return count > 0;
}

/* Whether the text starts with the instruction or the datum at the address. */
static bool has_meaning(const AsmCpu *cpu, const Kit8Program *program, int address,
                        const char *text)
{
    if (address < 0 || !program->used[address]) {
        return false;
    }
    const uint8_t *bytes = program->bytes + address;
    const size_t left = (size_t)(ADDRESS_SPACE - address);
    const Decoded decoded = cpu->decode(bytes, left, (uint16_t)address);
    const int before = (int)strcspn(decoded.text, ADDRESS_MARK);
    char number[16] = "";
    char meanings[3][64];
    if (decoded.text[before]) {
        cpu->write_number(number, decoded.address, 4);
    }
    snprintf(meanings[0], sizeof meanings[0], "%.*s%s%s", before, decoded.text, number,
             decoded.text + before + (number[0] != 0));
    cpu->write_number(meanings[1], bytes[0], 2);
    cpu->write_number(meanings[2], left > 1 ? word_at(bytes) : 0, 4);
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(meanings); i++) {
        const size_t length = strlen(meanings[i]);
        found |= strncmp(text, meanings[i], length) == 0 && strncmp(text + length, ", as", 4) == 0;
    }
    return found;
}

typedef enum Verdict { NAMES_NO_BYTES, WRITTEN, NOT_WRITTEN } Verdict;

static Verdict verdict_of(bool is_written)
{
    return is_written ? WRITTEN : NOT_WRITTEN;
}

static Verdict check_repair(const AsmCpu *cpu, const Kit8Program *program,
                            const Kit8Finding *repair)
{
    const char *message = repair->message;
    const char *meant = after_last(message, "` is ");
    if (strstr(message, "makes line") || strstr(message, "line number") ||
        strstr(message, "out of order") || strstr(message, "by the row's bytes") ||
        (meant && meant[1] == ',' && repair->address < 0)) {
        return NAMES_NO_BYTES;
    }
    if (meant && strncmp(message, "address", 7) == 0) {
        return verdict_of(repair->address < 0 || repair->address == strtol(meant, NULL, 16) ||
                          repair->address == strtol(meant, NULL, 10));
    }
    if (meant && strstr(message, "as the bytes say")) {
        return verdict_of(has_meaning(cpu, program, repair->address, meant));
    }
    meant = meant ? meant : after_last(message, "they are ");
    meant = meant ? meant : after_last(message, "their value, ");
    return verdict_of(meant && has_numbers(program, repair->address, meant));
}

static Verdict check_doubt(const Kit8Program *program, const Kit8Finding *doubt)
{
    const char *taken = after_last(doubt->message, "; ");
    return taken && strstr(taken, " is taken") && strspn(taken, "0123456789ABCDEF") == 2
               ? verdict_of(has_numbers(program, doubt->address, taken))
               : NAMES_NO_BYTES;
}

int assert_findings_are_written(const char *machine, const Imported *imported)
{
    const Kit8Setup setup = kit8_setup(kit8_find_machine(machine, NULL));
    const AsmCpu *cpu = asm_cpu_for(&(Kit8AsmOptions){.setup = &setup}, NULL);
    const Kit8Program *program = kit8_import_program(imported->import);
    const Kit8Finding *finding;
    int checked = 0;
    for (size_t i = 0; (finding = kit8_import_finding(imported->import, i)); i++) {
        const Verdict verdict = finding->kind == KIT8_FINDING_REPAIR
                                    ? check_repair(cpu, program, finding)
                                    : check_doubt(program, finding);
        if (verdict == NOT_WRITTEN) {
            fail_msg("line %d: \"%s\" is not at %04X of %.200s", finding->line, finding->message,
                     finding->address, BYTES(imported));
        }
        checked += verdict == WRITTEN;
    }
    return checked;
}

void misread_one(uint64_t *seed, Kit8Buffer *text)
{
    static const char twins[] = "8BB80O0DD01lEF5S38";
    for (int tries = 0; tries < 10000 && text->size > 0; tries++) {
        const char *twin = twins + 2 * (size_t)random_below(seed, sizeof twins / 2);
        uint8_t *character = &text->data[random_below(seed, (uint32_t)text->size)];
        if (*character == (uint8_t)twin[0]) {
            *character = (uint8_t)twin[1];
            return;
        }
    }
}
