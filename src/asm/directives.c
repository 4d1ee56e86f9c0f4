/* The directives that make data, symbols and sections. Those that steer are in flow.c. */
#include <string.h>

#include "asm/assembler.h"
#include "base/message.h"

static const char *operand(const Statement *statement, size_t index)
{
    return index < statement->operands.count ? statement->operands.items[index] : NULL;
}

static Value address_operand(Assembler *as, const char *text)
{
    return asm_evaluate_in(as, text, 0, ADDRESS_SPACE - 1, "an address");
}

static void assign(Assembler *as, const Statement *statement, SymbolKind kind)
{
    if (!statement->label) {
        asm_error(as, statement->operation_at,
                  MESSAGE("directive-needs-name", "%s needs a name before it"),
                  statement->operation);
        return;
    }
    const Value value = asm_evaluate(as, operand(statement, 0));
    asm_define(as, statement->label, kind, value);
    asm_listed(as)->has_value = true;
    asm_listed(as)->address = (uint32_t)value.number;
}

static void run_constant(Assembler *as, const Statement *statement)
{
    assign(as, statement, SYMBOL_CONSTANT);
}

static void run_variable(Assembler *as, const Statement *statement)
{
    assign(as, statement, SYMBOL_VARIABLE);
}

static void emit_bytes(Assembler *as, const Statement *statement, bool own_characters)
{
    for (size_t i = 0; i < statement->operands.count; i++) {
        const char *text = operand(statement, i);
        Kit8Buffer bytes = {0};
        if (asm_is_string(text)) {
            asm_read_text(as, &text, own_characters, &bytes);
            asm_emit(as, bytes.data, bytes.size);
        } else {
            asm_fill(as, asm_byte(as, text), 1);
        }
        kit8_buffer_free(&bytes);
    }
}

static void run_bytes(Assembler *as, const Statement *statement)
{
    emit_bytes(as, statement, false);
}

static void run_text(Assembler *as, const Statement *statement)
{
    emit_bytes(as, statement, true);
}

static void run_words(Assembler *as, const Statement *statement)
{
    for (size_t i = 0; i < statement->operands.count; i++) {
        uint8_t bytes[2];
        put_word(bytes, asm_word(as, operand(statement, i)));
        asm_emit(as, bytes, sizeof bytes);
    }
}

static void pad(Assembler *as, const Statement *statement, int64_t count, uint8_t usual)
{
    if (as->sections.items[as->section].loads || operand(statement, 1)) {
        asm_fill(as, operand(statement, 1) ? asm_byte(as, operand(statement, 1)) : usual,
                 (size_t)count);
    } else {
        asm_emit(as, NULL, (size_t)count);
    }
}

static void run_space(Assembler *as, const Statement *statement)
{
    pad(as, statement,
        asm_evaluate_in(as, operand(statement, 0), 0, ADDRESS_SPACE, "a size").number, 0);
}

static void run_align(Assembler *as, const Statement *statement)
{
    const Value step = asm_evaluate_in(as, operand(statement, 0), 1, 0x8000, "an alignment");
    const uint32_t alignment = (uint32_t)step.number;
    if (alignment & (alignment - 1)) {
        asm_error(as, operand(statement, 0),
                  MESSAGE("bad-alignment", "an alignment is a power of 2"));
    } else if (step.known) {
        /* A floating section is placed so that what is aligned within it is aligned in memory. */
        Section *section = &as->sections.items[as->section];
        section->alignment = (uint32_t)later(section->alignment, alignment);
        const uint32_t position = section->floats ? section->size : asm_address(as);
        pad(as, statement, (0 - position) & (alignment - 1), as->program->fill);
    }
}

static void run_binary(Assembler *as, const Statement *statement)
{
    const SourceFile *file = asm_open_operand(as, operand(statement, 0), true);
    if (!file) {
        return;
    }
    const int64_t size = (int64_t)file->content.size;
    const int64_t skip =
        operand(statement, 1)
            ? asm_evaluate_in(as, operand(statement, 1), 0, size, "the offset").number
            : 0;
    const int64_t count =
        operand(statement, 2)
            ? asm_evaluate_in(as, operand(statement, 2), 0, size - skip, "the length").number
            : size - skip;
    asm_emit(as, (const uint8_t *)kit8_buffer_text(&file->content) + skip, (size_t)count);
}

static void begin_pinned(Assembler *as, const Statement *statement, bool loads)
{
    const Value address = address_operand(as, operand(statement, 0));
    asm_begin_section(
        as, (Section){.loads = loads,
                      .address = address.known ? (uint32_t)address.number : asm_address(as)});
    if (statement->label) {
        asm_define(as, statement->label, SYMBOL_LABEL, address);
    }
}

static void run_origin(Assembler *as, const Statement *statement)
{
    begin_pinned(as, statement, true);
}

static void run_variables(Assembler *as, const Statement *statement)
{
    begin_pinned(as, statement, false);
}

/* SECTION name, or SECTION name AT address */
static void run_section(Assembler *as, const Statement *statement)
{
    const char *text = operand(statement, 0);
    const size_t length = asm_name_length(text);
    const char *word = skip_blanks(text + length);
    const bool pinned = asm_name_length(word) == 2 && upper_case((uint8_t)word[0]) == 'A' &&
                        upper_case((uint8_t)word[1]) == 'T';
    if (length == 0 || (*word && !pinned)) {
        asm_error(as, word,
                  MESSAGE("bad-section", "expected SECTION name, or SECTION name AT address"));
        return;
    }
    char *name = asm_keep(as, text_duplicate_part(text, length));
    const int known = names_find(&as->section_names, name);
    if (known >= 0 && pinned) {
        asm_error(
            as, text,
            MESSAGE("section-begun",
                    "the section `%s` has already begun, at %s:%d; leave out AT to go on with it"),
            name, as->sections.items[known].line.file, as->sections.items[known].line.number);
    } else if (known >= 0) {
        as->section = (size_t)known;
    } else if (as->section_names.count == ASM_SECTION_LIMIT) {
        asm_abort(as, MESSAGE("too-many-sections", "there may be at most %d sections with names"),
                  ASM_SECTION_LIMIT);
    } else {
        const int placed = names_find(&as->placements, name);
        const int64_t address =
            pinned ? address_operand(as, word + 2).number : (placed < 0 ? 0 : placed);
        names_set(&as->section_names, name, (int)as->sections.count);
        asm_begin_section(
            as, (Section){name, .floats = !pinned, .loads = true, .address = (uint32_t)address});
    }
}

static void run_region(Assembler *as, const Statement *statement)
{
    const Value first = address_operand(as, operand(statement, 0));
    const Value last = asm_evaluate_in(as, operand(statement, 1), first.number, ADDRESS_SPACE - 1,
                                       "the last address");
    if (first.known && last.known && asm_spend(as, (size_t)(last.number - first.number))) {
        ARRAY_ADD(as->regions,
                  (Range){(uint32_t)first.number, (uint32_t)(last.number - first.number + 1)});
    }
}

static void run_gap_byte(Assembler *as, const Statement *statement)
{
    as->program->fill = asm_byte(as, operand(statement, 0));
}

/* The operand as a message: a string's text, or else the operand itself. */
static const char *message_of(Assembler *as, const char *text)
{
    Kit8Buffer message = {0};
    const char *rest = text;
    const bool is_string = asm_is_string(text) && asm_read_string(as, &rest, &message);
    asm_keep(as, message.data);
    return is_string ? kit8_buffer_text(&message) : text;
}

static void run_assert(Assembler *as, const Statement *statement)
{
    const Value value = asm_evaluate(as, operand(statement, 0));
    if (value.known && value.number == 0) {
        asm_error(as, operand(statement, 0), MESSAGE("assertion-failed", "assertion failed: %s"),
                  message_of(as, operand(statement, statement->operands.count - 1)));
    }
}

static void run_error(Assembler *as, const Statement *statement)
{
    asm_error(as, statement->operation_at, MESSAGE("error-directive", "%s"),
              message_of(as, operand(statement, 0)));
}

static void run_warning(Assembler *as, const Statement *statement)
{
    asm_warning(as, statement->operation_at, MESSAGE("warning-directive", "%s"),
                message_of(as, operand(statement, 0)));
}

static void run_nothing(Assembler *as, const Statement *statement)
{
    (void)as;
    (void)statement;
}

const Directive asm_directives[] = {
    {"EQU", 1, 1, true, run_constant},
    {"=|DEFL", 1, 1, true, run_variable},
    {"DB|DEFB|DEFM|DM|BYTE|BYT|ASCII", 1, SIZE_MAX, false, run_bytes},
    {"TEXT", 1, SIZE_MAX, false, run_text},
    {"DW|DEFW|DA|WORD|ADDR", 1, SIZE_MAX, false, run_words},
    {"DS|DEFS|BER|BLOCK|RES", 1, 2, false, run_space},
    {"ALIGN", 1, 2, false, run_align},
    {"INCBIN", 1, 3, false, run_binary},
    {"ORG", 1, 1, true, run_origin},
    {"VARIABLES", 1, 1, true, run_variables},
    {"SECTION", 1, 1, false, run_section},
    {"REGION", 2, 2, false, run_region},
    {"GAPBYTE", 1, 1, false, run_gap_byte},
    {"ASSERT", 1, 2, false, run_assert},
    {"ERROR", 1, 1, false, run_error},
    {"WARNING", 1, 1, false, run_warning},
    /* Old sources have these for the printer and the linker. */
    {"TITLE|TITL|PN|EJECT|EJEC|ASEG|SETCPU", 0, SIZE_MAX, false, run_nothing},
    {0},
};
