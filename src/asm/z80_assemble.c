/* One Z80 instruction, from Zilog or U880 text to bytes.
 *
 * The operands are reduced to their shapes, as in "LD (IX+d),#", and that is looked up among the
 * shapes of all the opcodes. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "asm/assembler.h"
#include "asm/z80_forms.h"
#include "base/message.h"

typedef struct Tables {
    ARRAY_OF(Z80Form) forms;
    ARRAY_OF(int) same_shape; /* for each form, the next one that differs only in a fixed number */
    Names shapes;
} Tables;

/* Other names for an instruction, and the operands that they stand for. */
static const struct {
    const char *name;
    const char *mnemonic;
    const char *operands[2];
} aliases[] = {
    {"JMP", "JP", {0}},
    {"JPZ", "JP", {"Z"}},
    {"JPNZ", "JP", {"NZ"}},
    {"JPC", "JP", {"C"}},
    {"JPNC", "JP", {"NC"}},
    {"JPPE", "JP", {"PE"}},
    {"JPPO", "JP", {"PO"}},
    {"JPM", "JP", {"M"}},
    {"JPP", "JP", {"P"}},
    {"JRZ", "JR", {"Z"}},
    {"JRNZ", "JR", {"NZ"}},
    {"JRC", "JR", {"C"}},
    {"JRNC", "JR", {"NC"}},
    {"CAZ", "CALL", {"Z"}},
    {"CANZ", "CALL", {"NZ"}},
    {"CAC", "CALL", {"C"}},
    {"CANC", "CALL", {"NC"}},
    {"CAPE", "CALL", {"PE"}},
    {"CAPO", "CALL", {"PO"}},
    {"CAM", "CALL", {"M"}},
    {"CAP", "CALL", {"P"}},
    {"RZ", "RET", {"Z"}},
    {"RNZ", "RET", {"NZ"}},
    {"RC", "RET", {"C"}},
    {"RNC", "RET", {"NC"}},
    {"RPE", "RET", {"PE"}},
    {"RPO", "RET", {"PO"}},
    {"RM", "RET", {"M"}},
    {"RP", "RET", {"P"}},
    {"CMP", "CP", {0}},
    {"EXAF", "EX", {"AF", "AF'"}},
    {"INF", "IN", {"F", "(C)"}},
    {"SLI", "SLL", {0}},
    {"SL1", "SLL", {0}},
    {"IM0", "IM", {"0"}},
    {"IM1", "IM", {"1"}},
    {"IM2", "IM", {"2"}},
    {NULL, NULL, {0}},
};

static const char registers[] = "A|B|C|D|E|H|L|I|R|BC|DE|HL|SP|AF|AF'|IX|IY|IXH|IXL|IYH|IYL";
static const char conditions[] = "NZ|Z|NC|C|PO|PE|P|M";

typedef struct Operand {
    char shape[8];
    const char *value; /* its expression, if it has one */
} Operand;

typedef struct Instruction {
    const char *mnemonic;
    Operand operands[Z80_OPERAND_LIMIT + 2];
    size_t count;
} Instruction;

static void shape_of(const char *mnemonic, const char *const *operands, size_t count,
                     char shape[static 48])
{
    size_t length = (size_t)snprintf(shape, 48, "%.7s", mnemonic);
    for (size_t i = 0; i < count; i++) {
        length += (size_t)snprintf(shape + length, 48 - length, "%c%s", i ? ',' : ' ', operands[i]);
    }
}

static void add_form(Tables *tables, const Z80Form *form, Names *mnemonics)
{
    const char *operands[Z80_OPERAND_LIMIT] = {0};
    for (size_t i = 0; i < form->operand_count; i++) {
        const char *operand = form->operands[i];
        const bool is_value = operand[0] == 'n' || operand[0] == 'e' || is_digit(operand[0]);
        operands[i] = is_value ? "#" : (operand[1] == 'n' ? "(#)" : operand);
    }
    char shape[48];
    shape_of(form->mnemonic, operands, form->operand_count, shape);
    ARRAY_ADD(tables->same_shape, names_find(&tables->shapes, shape));
    names_set(&tables->shapes, shape, (int)tables->forms.count);
    ARRAY_ADD(tables->forms, *form);
    names_set(mnemonics, form->mnemonic, 0);
}

static void *open_tables(Names *mnemonics)
{
    static const Z80Opcode pages[] = {{0, 0, 0},    {0, 0xCB, 0},    {0, 0xED, 0},   {0xDD, 0, 0},
                                      {0xFD, 0, 0}, {0xDD, 0xCB, 0}, {0xFD, 0xCB, 0}};
    Tables *tables = allocate(sizeof *tables);
    for (size_t page = 0; page < COUNT_OF(pages); page++) {
        for (unsigned code = 0; code <= 0xFF; code++) {
            Z80Form form;
            if (z80_form_of((Z80Opcode){pages[page].index, pages[page].page, (uint8_t)code},
                            &form) &&
                !form.is_copy) {
                add_form(tables, &form, mnemonics);
            }
        }
    }
    for (size_t i = 0; aliases[i].name; i++) {
        names_set(mnemonics, aliases[i].name, 0);
    }
    return tables;
}

static void close_tables(void *opened)
{
    Tables *tables = opened;
    free(tables->forms.items);
    free(tables->same_shape.items);
    names_free(&tables->shapes);
    free(tables);
}

static Operand shaped(const char *shape, const char *value)
{
    Operand operand = {.value = value};
    text_copy_capitals(operand.shape, sizeof operand.shape, shape);
    return operand;
}

/* The statement's copy is the assembler's to cut up, so that each value keeps its column. */
static Operand read_memory_operand(const char *mnemonic, char *text)
{
    text[strlen(text) - 1] = 0;
    const char *inner = skip_blanks(text + 1);
    const char *rest = skip_blanks(inner + asm_name_length(inner));
    char name[4] = "";
    char shape[16];
    if (asm_name_length(inner) < sizeof name) {
        memcpy(name, inner, asm_name_length(inner));
    }
    if (is_one_of(name, "IX|IY") && (*rest || !same_name(mnemonic, "JP"))) {
        snprintf(shape, sizeof shape, "(%s+d)", name);
        return shaped(shape, *rest ? rest : "0");
    }
    if (is_one_of(name, registers) && !*rest) {
        snprintf(shape, sizeof shape, "(%s)", name);
        return shaped(shape, "");
    }
    return shaped("(#)", inner);
}

static Operand read_operand(Assembler *as, const Instruction *instruction, const char *text,
                            bool is_last)
{
    const char *mnemonic = instruction->mnemonic;
    const bool jumps = is_one_of(mnemonic, "JP|JR|CALL|DJNZ");
    if (asm_is_bracketed(text)) {
        return read_memory_operand(mnemonic, (char *)text);
    }
    if (jumps ? !is_last : same_name(mnemonic, "RET")) {
        return is_one_of(text, conditions) ? shaped(text, "") : shaped("#", text);
    }
    if (same_name(text, "M") && !asm_has_symbol(as, "M")) {
        return shaped("(HL)", "");
    }
    /* A jump goes to a label, even if a register has its name. */
    const bool is_register =
        is_one_of(text, registers) || (same_name(text, "F") && same_name(mnemonic, "IN"));
    return is_register && !(jumps && asm_has_symbol(as, text)) ? shaped(text, "")
                                                               : shaped("#", text);
}

static bool has_shape(const Instruction *instruction, size_t index, const char *shape)
{
    return strcmp(instruction->operands[index].shape, shape) == 0;
}

static void set_operands(Instruction *instruction, Operand first, Operand second)
{
    instruction->operands[0] = first;
    instruction->operands[1] = second;
    instruction->count = 2;
}

/* Fills in what the U880's way of writing, and common habit, leave out or add. */
static void normalise(Instruction *instruction)
{
    const char *mnemonic = instruction->mnemonic;
    const Operand first = instruction->operands[0];
    const Operand a = shaped("A", "");
    if (instruction->count == 1 && is_one_of(mnemonic, "ADD|ADC|SBC")) {
        set_operands(instruction, a, first);
    } else if (instruction->count == 1 && is_one_of(mnemonic, "IN|OUT")) {
        const bool is_port = strchr(first.shape, '#') != NULL;
        const Operand port = is_port ? shaped("(#)", first.value) : shaped("(C)", "");
        const Operand data =
            is_port ? a : (has_shape(instruction, 0, "(C)") ? shaped("F", "") : first);
        const bool reads = same_name(mnemonic, "IN");
        set_operands(instruction, reads ? data : port, reads ? port : data);
    } else if (instruction->count != 2) {
        return;
    } else if (is_one_of(mnemonic, "SUB|AND|OR|XOR|CP") && has_shape(instruction, 0, "A")) {
        instruction->operands[0] = instruction->operands[1];
        instruction->count = 1;
    } else if (same_name(mnemonic, "EX") && has_shape(instruction, 1, "DE")) {
        set_operands(instruction, instruction->operands[1], first);
    } else if (same_name(mnemonic, "EX") && has_shape(instruction, 1, "AF")) {
        set_operands(instruction, first, shaped("AF'", ""));
    }
}

static bool read_instruction(Assembler *as, const Statement *statement, Instruction *instruction)
{
    *instruction = (Instruction){.mnemonic = statement->operation};
    for (size_t i = 0; i < COUNT_OF(instruction->operands); i++) {
        instruction->operands[i] = shaped("", "");
    }
    const int alias = find_named(aliases, sizeof *aliases, "", statement->operation, NULL);
    for (size_t i = 0; alias >= 0 && i < 2 && aliases[alias].operands[i]; i++) {
        const char *implied = aliases[alias].operands[i];
        instruction->operands[instruction->count++] =
            is_digit(*implied) ? shaped("#", implied) : shaped(implied, "");
    }
    if (alias >= 0) {
        instruction->mnemonic = aliases[alias].mnemonic;
    }
    for (size_t i = 0; i < statement->operands.count; i++) {
        const char *text = statement->operands.items[i];
        if (i == Z80_OPERAND_LIMIT || !*text) {
            asm_error(as, text,
                      *text ? MESSAGE("too-many-operands", "too many operands")
                            : MESSAGE("operand-missing", "an operand is missing here"));
            return false;
        }
        instruction->operands[instruction->count] =
            read_operand(as, instruction, text, i + 1 == statement->operands.count);
        instruction->count++;
    }
    normalise(instruction);
    return true;
}

static void add_form_text(Kit8Buffer *list, const Z80Form *form)
{
    char text[48];
    const char *operands[] = {form->operands[0], form->operands[1], form->operands[2]};
    shape_of(form->mnemonic, operands, earlier(form->operand_count, COUNT_OF(operands)), text);
    kit8_buffer_print(list, "%s%s", list->size ? "; " : "", text);
}

/* Names some forms that differ only in the last operand, or else some of the mnemonic. */
static void report_no_form(Assembler *as, const Tables *tables, const Statement *statement,
                           const Instruction *instruction, const char *shape)
{
    enum { SHOWN_LENGTH = 160 };
    Kit8Buffer list = {0};
    for (int strict = instruction->count > 1; as->reporting && strict >= 0 && !list.size;
         strict--) {
        for (size_t i = 0; i < tables->forms.count && list.size < SHOWN_LENGTH; i++) {
            const Z80Form *form = &tables->forms.items[i];
            if (same_name(form->mnemonic, instruction->mnemonic) &&
                (!strict || same_name(form->operands[0], instruction->operands[0].shape))) {
                add_form_text(&list, form);
            }
        }
    }
    char written[48];
    text_copy(written, sizeof written, shape);
    for (char *at = written; *at; at++) {
        *at = (char)(*at == '#'
                         ? 'n'
                         : (at > written && at[-1] == '+' ? 'd' : (char)upper_case((uint8_t)*at)));
    }
    asm_error(as,
              statement->operands.count ? statement->operands.items[0] : statement->operation_at,
              MESSAGE("no-such-form", "the Z80 has no %s; it has %s%s"), written,
              kit8_buffer_text(&list), list.size >= SHOWN_LENGTH ? "; and more" : "");
    kit8_buffer_free(&list);
}

static const char *fixed_numbers_of(const char *mnemonic)
{
    if (same_name(mnemonic, "RST")) {
        return "00H, 08H, 10H, 18H, 20H, 28H, 30H or 38H";
    }
    if (same_name(mnemonic, "IM")) {
        return "0, 1 or 2";
    }
    return same_name(mnemonic, "OUT") ? "a register or 0" : "a bit number from 0 to 7";
}

/* Among forms of one shape, the one with the fixed number that is asked for. */
static const Z80Form *choose_form(Assembler *as, const Tables *tables, int first,
                                  const Instruction *instruction)
{
    const Z80Form *forms = tables->forms.items;
    for (size_t i = 0; i < instruction->count; i++) {
        if (!is_digit(forms[first].operands[i][0])) {
            continue;
        }
        const Value value = asm_evaluate(as, instruction->operands[i].value);
        for (int next = first; next >= 0; next = tables->same_shape.items[next]) {
            if (strtol(forms[next].operands[i], NULL, 10) == value.number) {
                return &forms[next];
            }
        }
        asm_error(as, instruction->operands[i].value, MESSAGE("fixed-operand", "%s takes %s here"),
                  forms[first].mnemonic, fixed_numbers_of(forms[first].mnemonic));
    }
    return &forms[first];
}

/* Some U880 assemblers want the distance, and so have `LABEL-#` for a jump to LABEL. */
static uint8_t read_distance(Assembler *as, const Z80Form *form, char *target)
{
    size_t length = strlen(target);
    if (length > 2 && target[length - 1] == '#') {
        for (length--; length > 1 && is_blank(target[length - 1]); length--) {
        }
        if (target[length - 1] == '-') {
            target[length - 1] = 0;
        }
    }
    return asm_distance(as, target, form->mnemonic,
                        form->opcode.code == 0x10 ? "use DEC B and JP NZ" : "use JP");
}

static uint8_t read_displacement(Assembler *as, const char *text)
{
    if (*text != '+' && *text != '-' && strcmp(text, "0") != 0) {
        asm_error(as, text,
                  MESSAGE("expected-index-sign", "expected + or - after the index register"));
        return 0;
    }
    return (uint8_t)asm_evaluate_in(as, text, INT8_MIN, INT8_MAX, "a displacement").number;
}

static void emit(Assembler *as, const Z80Form *form, const Instruction *instruction)
{
    const Z80Opcode opcode = form->opcode;
    const bool opcode_is_last = opcode.index && opcode.page;
    uint8_t bytes[6];
    size_t size = 0;
    if (opcode.index) {
        bytes[size++] = opcode.index;
    }
    if (opcode.page) {
        bytes[size++] = opcode.page;
    }
    if (!opcode_is_last) {
        bytes[size++] = opcode.code;
    }
    for (size_t i = 0; i < form->operand_count; i++) {
        const char *kind = form->operands[i] + (form->operands[i][0] == '(');
        const char *value = instruction->operands[i].value;
        if (strstr(kind, "+d")) {
            bytes[size++] = read_displacement(as, value);
        } else if (kind[0] == 'n' && kind[1] == 'n') {
            put_word(&bytes[size], asm_word(as, value));
            size += 2;
        } else if (kind[0] == 'n') {
            bytes[size++] = asm_byte(as, value);
        } else if (kind[0] == 'e') {
            bytes[size++] = read_distance(as, form, (char *)value);
        }
    }
    if (opcode_is_last) {
        bytes[size++] = opcode.code;
    }
    asm_emit_instruction(as, bytes, size, form->cycles, form->most_cycles);
}

static void assemble(Assembler *as, const void *opened, const Statement *statement)
{
    const Tables *tables = opened;
    Instruction instruction;
    if (!read_instruction(as, statement, &instruction)) {
        return;
    }
    const char *operands[COUNT_OF(instruction.operands)];
    for (size_t i = 0; i < COUNT_OF(operands); i++) {
        operands[i] = instruction.operands[i].shape;
    }
    char shape[48];
    shape_of(instruction.mnemonic, operands, instruction.count, shape);
    const int first = names_find(&tables->shapes, shape);
    if (first < 0) {
        report_no_form(as, tables, statement, &instruction, shape);
    } else {
        emit(as, choose_form(as, tables, first, &instruction), &instruction);
    }
}

const AsmCpu z80_asm_cpu = {

    .hash_is_number = true,
    .open = open_tables,
    .close = close_tables,
    .assemble = assemble,
    .decode = z80_decode,
    .write_number = z80_write_number,
    .list_forms = z80_list_forms,
};
