#include "asm/z80_forms.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"

/* In a pattern, these stand for what bits 3 to 5 or bits 0 to 2 of the opcode choose. */
static const struct {
    char mark;
    int shift;
    const char *words[8];
} fields[] = {
    {'r', 3, {"B", "C", "D", "E", "H", "L", "(HL)", "A"}},
    {'s', 0, {"B", "C", "D", "E", "H", "L", "(HL)", "A"}},
    {'p', 3, {"BC", "BC", "DE", "DE", "HL", "HL", "SP", "SP"}},
    {'q', 3, {"BC", "BC", "DE", "DE", "HL", "HL", "AF", "AF"}},
    {'c', 3, {"NZ", "Z", "NC", "C", "PO", "PE", "P", "M"}},
    {'j', 3, {"", "", "", "", "NZ", "Z", "NC", "C"}},
    {'b', 3, {"0", "1", "2", "3", "4", "5", "6", "7"}},
    {'t', 3, {"0", "8", "16", "24", "32", "40", "48", "56"}},
    {'m', 3, {"0", "0", "1", "2", "0", "0", "1", "2"}},
    {'a', 3, {"ADD A,", "ADC A,", "SUB ", "SBC A,", "AND ", "XOR ", "OR ", "CP "}},
    {'h', 3, {"RLC", "RRC", "RL", "RR", "SLA", "SRA", "SLL", "SRL"}},
    {'x', 3, {"RLCA", "RRCA", "RLA", "RRA", "DAA", "CPL", "SCF", "CCF"}},
};

typedef struct Pattern {
    uint8_t page;
    uint8_t mask; /* the bits of the opcode that must be as in `code` */
    uint8_t code;
    const char *text; /* a leading `~` marks a copy */
    uint8_t cycles;
    uint8_t other_cycles; /* with (HL); or if it jumps or repeats */
} Pattern;

/* The first that fits counts. */
/* clang-format off */
static const Pattern patterns[] = {
    {0, 0xFF, 0x00, "NOP", 4, 0},          {0, 0xFF, 0x08, "EX AF,AF'", 4, 0},
    {0, 0xFF, 0x10, "DJNZ e", 8, 13},      {0, 0xFF, 0x18, "JR e", 12, 0},
    {0, 0xE7, 0x20, "JR j,e", 7, 12},      {0, 0xCF, 0x01, "LD p,nn", 10, 0},
    {0, 0xCF, 0x09, "ADD HL,p", 11, 0},    {0, 0xEF, 0x02, "LD (p),A", 7, 0},
    {0, 0xEF, 0x0A, "LD A,(p)", 7, 0},     {0, 0xFF, 0x22, "LD (nn),HL", 16, 0},
    {0, 0xFF, 0x2A, "LD HL,(nn)", 16, 0},  {0, 0xFF, 0x32, "LD (nn),A", 13, 0},
    {0, 0xFF, 0x3A, "LD A,(nn)", 13, 0},   {0, 0xCF, 0x03, "INC p", 6, 0},
    {0, 0xCF, 0x0B, "DEC p", 6, 0},        {0, 0xC7, 0x04, "INC r", 4, 11},
    {0, 0xC7, 0x05, "DEC r", 4, 11},       {0, 0xC7, 0x06, "LD r,n", 7, 10},
    {0, 0xC7, 0x07, "x", 4, 0},            {0, 0xFF, 0x76, "HALT", 4, 0},
    {0, 0xC0, 0x40, "LD r,s", 4, 7},       {0, 0xC0, 0x80, "as", 4, 7},
    {0, 0xC7, 0xC0, "RET c", 5, 11},       {0, 0xCF, 0xC1, "POP q", 10, 0},
    {0, 0xFF, 0xC9, "RET", 10, 0},         {0, 0xFF, 0xD9, "EXX", 4, 0},
    {0, 0xFF, 0xE9, "JP (HL)", 4, 4},      {0, 0xFF, 0xF9, "LD SP,HL", 6, 0},
    {0, 0xC7, 0xC2, "JP c,nn", 10, 0},     {0, 0xFF, 0xC3, "JP nn", 10, 0},
    {0, 0xFF, 0xD3, "OUT (n),A", 11, 0},   {0, 0xFF, 0xDB, "IN A,(n)", 11, 0},
    {0, 0xFF, 0xE3, "EX (SP),HL", 19, 0},  {0, 0xFF, 0xEB, "EX DE,HL", 4, 0},
    {0, 0xFF, 0xF3, "DI", 4, 0},           {0, 0xFF, 0xFB, "EI", 4, 0},
    {0, 0xC7, 0xC4, "CALL c,nn", 10, 17},  {0, 0xCF, 0xC5, "PUSH q", 11, 0},
    {0, 0xFF, 0xCD, "CALL nn", 17, 0},     {0, 0xC7, 0xC6, "an", 7, 0},
    {0, 0xC7, 0xC7, "RST t", 11, 0},

    {0xCB, 0xC0, 0x00, "h s", 8, 15},      {0xCB, 0xC0, 0x40, "BIT b,s", 8, 12},
    {0xCB, 0xC0, 0x80, "RES b,s", 8, 15},  {0xCB, 0xC0, 0xC0, "SET b,s", 8, 15},

    {0xED, 0xFF, 0x70, "IN F,(C)", 12, 0},    {0xED, 0xC7, 0x40, "IN r,(C)", 12, 0},
    {0xED, 0xFF, 0x71, "OUT (C),0", 12, 0},   {0xED, 0xC7, 0x41, "OUT (C),r", 12, 0},
    {0xED, 0xCF, 0x42, "SBC HL,p", 15, 0},    {0xED, 0xCF, 0x4A, "ADC HL,p", 15, 0},
    {0xED, 0xFF, 0x63, "~LD (nn),HL", 20, 0}, {0xED, 0xFF, 0x6B, "~LD HL,(nn)", 20, 0},
    {0xED, 0xCF, 0x43, "LD (nn),p", 20, 0},   {0xED, 0xCF, 0x4B, "LD p,(nn)", 20, 0},
    {0xED, 0xFF, 0x44, "NEG", 8, 0},          {0xED, 0xC7, 0x44, "~NEG", 8, 0},
    {0xED, 0xFF, 0x45, "RETN", 14, 0},        {0xED, 0xFF, 0x4D, "RETI", 14, 0},
    {0xED, 0xC7, 0x45, "~RETN", 14, 0},       {0xED, 0xFF, 0x4E, "~IM m", 8, 0},
    {0xED, 0xE7, 0x46, "IM m", 8, 0},         {0xED, 0xE7, 0x66, "~IM m", 8, 0},
    {0xED, 0xFF, 0x47, "LD I,A", 9, 0},       {0xED, 0xFF, 0x4F, "LD R,A", 9, 0},
    {0xED, 0xFF, 0x57, "LD A,I", 9, 0},       {0xED, 0xFF, 0x5F, "LD A,R", 9, 0},
    {0xED, 0xFF, 0x67, "RRD", 18, 0},         {0xED, 0xFF, 0x6F, "RLD", 18, 0},
    {0xED, 0xFF, 0xA0, "LDI", 16, 0},         {0xED, 0xFF, 0xB0, "LDIR", 16, 21},
    {0xED, 0xFF, 0xA1, "CPI", 16, 0},         {0xED, 0xFF, 0xB1, "CPIR", 16, 21},
    {0xED, 0xFF, 0xA2, "INI", 16, 0},         {0xED, 0xFF, 0xB2, "INIR", 16, 21},
    {0xED, 0xFF, 0xA3, "OUTI", 16, 0},        {0xED, 0xFF, 0xB3, "OTIR", 16, 21},
    {0xED, 0xFF, 0xA8, "LDD", 16, 0},         {0xED, 0xFF, 0xB8, "LDDR", 16, 21},
    {0xED, 0xFF, 0xA9, "CPD", 16, 0},         {0xED, 0xFF, 0xB9, "CPDR", 16, 21},
    {0xED, 0xFF, 0xAA, "IND", 16, 0},         {0xED, 0xFF, 0xBA, "INDR", 16, 21},
    {0xED, 0xFF, 0xAB, "OUTD", 16, 0},        {0xED, 0xFF, 0xBB, "OTDR", 16, 21},
};
/* clang-format on */

enum { JP_HL = 0xE9, EX_DE_HL = 0xEB, LD_MEMORY_N = 0x36, MEMORY_FIELD = 6 };

static void add_text(Z80Form *form, const char *text)
{
    for (; *text; text++) {
        char *word = form->operand_count ? form->operands[form->operand_count - 1] : form->mnemonic;
        if (*text == ' ' || *text == ',') {
            form->operand_count++;
        } else {
            word[strlen(word)] = *text;
        }
    }
}

static void spell_out(const Pattern *pattern, uint8_t code, Z80Form *form)
{
    form->is_copy = pattern->text[0] == '~';
    for (const char *at = pattern->text + form->is_copy; *at; at++) {
        const char *text = (char[]){*at, 0};
        for (size_t i = 0; i < COUNT_OF(fields); i++) {
            if (fields[i].mark == *at) {
                text = fields[i].words[code >> fields[i].shift & 7];
            }
        }
        add_text(form, text);
    }
}

static char *memory_operand(Z80Form *form)
{
    for (size_t i = 0; i < form->operand_count; i++) {
        if (strcmp(form->operands[i], "(HL)") == 0) {
            return form->operands[i];
        }
    }
    return NULL;
}

/* Returns whether the prefix changes anything. */
static bool apply_index(Z80Form *form, Z80Opcode opcode)
{
    const char *index = opcode.index == 0xDD ? "IX" : "IY";
    char *memory = memory_operand(form);
    int extra_cycles = 4;
    bool changed = memory != NULL;
    if (memory && !opcode.page && opcode.code == JP_HL) {
        snprintf(memory, sizeof form->operands[0], "(%s)", index);
    } else if (memory) {
        snprintf(memory, sizeof form->operands[0], "(%s+d)", index);
        extra_cycles = opcode.page ? 8 : (opcode.code == LD_MEMORY_N ? 9 : 12);
    }
    for (size_t i = 0; i < form->operand_count && !memory && opcode.code != EX_DE_HL; i++) {
        char *operand = form->operands[i];
        if (strcmp(operand, "HL") == 0 || strcmp(operand, "H") == 0 || strcmp(operand, "L") == 0) {
            const char half[2] = {(char)(operand[1] ? 0 : operand[0]), 0};
            snprintf(operand, sizeof form->operands[0], "%s%s", index, half);
            changed = true;
        }
    }
    form->cycles += extra_cycles;
    form->most_cycles += extra_cycles;
    return changed;
}

bool z80_form_of(Z80Opcode opcode, Z80Form *form)
{
    /* With an index, every opcode after CB works on memory, and also names a register for a copy.
     */
    const bool copies = opcode.index && opcode.page == 0xCB && (opcode.code & 7) != MEMORY_FIELD;
    const uint8_t code = copies ? (opcode.code & ~7) | MEMORY_FIELD : opcode.code;
    const Pattern *pattern = patterns;
    while (pattern->page != opcode.page || (code & pattern->mask) != pattern->code) {
        if (++pattern == patterns + COUNT_OF(patterns)) {
            return false;
        }
    }
    *form = (Z80Form){.opcode = opcode};
    spell_out(pattern, code, form);
    const bool chooses_memory = strpbrk(pattern->text, "rs") != NULL;
    form->cycles = memory_operand(form) ? pattern->other_cycles : pattern->cycles;
    form->most_cycles =
        chooses_memory || !pattern->other_cycles ? form->cycles : pattern->other_cycles;
    if (opcode.index && (opcode.page == 0xED || !apply_index(form, opcode))) {
        return false;
    }
    if (copies && strcmp(form->mnemonic, "BIT") == 0) {
        form->is_copy = true;
    } else if (copies) {
        text_copy(form->operands[form->operand_count++], sizeof form->operands[0],
                  fields[0].words[opcode.code & 7]);
    }
    return true;
}
