/* The Z80's instructions as books print them: Zilog's way, and the usual departures from it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "asm/z80_forms.h"
#include "base/text.h"
#include "core/unit.h"

/* A form that holds the first text is also printed with the second in its place. A `^` is the
 * start of the form. */
static const char *const variants[][2] = {
    {"^ADD A,", "ADD "},    {"^ADC A,", "ADC "},     {"^SBC A,", "SBC "},
    {"^SUB ", "SUB A,"},    {"^AND ", "AND A,"},     {"^XOR ", "XOR A,"},
    {"^OR ", "OR A,"},      {"^CP ", "CP A,"},       {"^CP ", "CMP "},
    {"^JP w", "JMP w"},     {"^IN A,(n)", "IN A,n"}, {"^OUT (n),A", "OUT n,A"},
    {"^IN A,(n)", "IN n"},  {"^OUT (n),A", "OUT n"}, {"AF'", "AF"},
    {"^EX AF,AF'", "EXAF"}, {"(HL)", "M"},           {"d)", ")"},
};

static void add_variants(PrintedForms *forms, PrintedForm form)
{
    for (size_t i = 0; i < COUNT_OF(variants); i++) {
        const bool at_start = variants[i][0][0] == '^';
        const char *usual = variants[i][0] + at_start;
        const char *at = strstr(form.text, usual);
        if (at && (!at_start || at == form.text)) {
            PrintedForm variant = form;
            variant.is_variant = true;
            snprintf(variant.text, sizeof variant.text, "%.*s%s%s", (int)(at - form.text),
                     form.text, variants[i][1], at + strlen(usual));
            /* With the displacement left out, the next operand comes after its zero. */
            variant.operand_at += usual[0] == 'd';
            ARRAY_ADD(*forms, variant);
        }
    }
}

static Flow flow_of(const Z80Form *form)
{
    if (choice_index("RST|HALT", form->mnemonic) >= 0) {
        return strcmp(form->mnemonic, "RST") == 0 ? FLOW_UNKNOWN : FLOW_ENDS;
    }
    const bool always_jumps =
        choice_index("JP|JR", form->mnemonic) >= 0 && form->operand_count == 1;
    const bool always_returns = strncmp(form->mnemonic, "RET", 3) == 0 && form->operand_count == 0;
    return always_jumps || always_returns ? FLOW_ENDS : FLOW_GOES_ON;
}

static void add_operand(const char *operand, PrintedForm *printed, Kit8Buffer *text)
{
    if (is_digit(*operand)) {
        printed->constant = (uint8_t)strtoul(operand, NULL, 10);
        operand = "k";
    }
    for (; *operand; operand++) {
        const bool is_word = operand[0] == 'n' && operand[1] == 'n';
        operand += is_word || *operand == '+';
        printed->size += (strchr("ned", *operand) != NULL) + is_word;
        kit8_buffer_add(text, is_word ? "w" : operand, 1);
    }
}

static PrintedForm printed_form_of(const Z80Form *form)
{
    const Z80Opcode opcode = form->opcode;
    PrintedForm printed = {.flow = flow_of(form)};
    printed.bytes[0] = opcode.index;
    printed.size = opcode.index != 0;
    printed.bytes[printed.size] = opcode.page;
    printed.size += opcode.page != 0;
    const bool opcode_is_last = opcode.index && opcode.page;
    printed.bytes[printed.size + opcode_is_last] = opcode.code;
    printed.size++;
    printed.operand_at = printed.size - opcode_is_last;

    Kit8Buffer text = {0};
    kit8_buffer_print(&text, "%s", form->mnemonic);
    for (size_t i = 0; i < form->operand_count; i++) {
        kit8_buffer_print(&text, i ? "," : " ");
        add_operand(form->operands[i], &printed, &text);
    }
    text_copy(printed.text, sizeof printed.text, kit8_buffer_text(&text));
    kit8_buffer_free(&text);
    return printed;
}

void z80_list_forms(PrintedForms *forms)
{
    static const Z80Opcode pages[] = {{0, 0, 0},    {0, 0xCB, 0},    {0, 0xED, 0},   {0xDD, 0, 0},
                                      {0xFD, 0, 0}, {0xDD, 0xCB, 0}, {0xFD, 0xCB, 0}};
    for (size_t i = 0; i < COUNT_OF(pages) * 256; i++) {
        Z80Opcode opcode = pages[i / 256];
        opcode.code = (uint8_t)i;
        Z80Form form;
        if (z80_form_of(opcode, &form) && !form.is_copy) {
            const PrintedForm printed = printed_form_of(&form);
            ARRAY_ADD(*forms, printed);
            add_variants(forms, printed);
        }
    }
}
