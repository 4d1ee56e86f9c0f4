/* The 6502's instructions, from text to bytes and back. */
#include <stdio.h>
#include <string.h>

#include "asm/assembler.h"
#include "base/message.h"
#include "chips/m6502_opcodes.h"

typedef struct Opcode {
    char mnemonic[4]; /* in small letters */
    M6502Mode mode;
} Opcode;

#define ENTRY(code, name, mode) [code] = {#name, M6502_##mode},
static const Opcode opcodes[256] = {M6502_OPCODES(ENTRY)};

static const struct {
    const char *before;
    const char *after;
    size_t operand_size;
    int cycles; /* of a read */
} modes[M6502_MODES] = {
    [M6502_IMP] = {"", "", 0, 2},     [M6502_ACC] = {"A", "", 0, 2},
    [M6502_IMM] = {"#", "", 1, 2},    [M6502_ZPG] = {"", "", 1, 3},
    [M6502_ZPX] = {"", ",X", 1, 4},   [M6502_ZPY] = {"", ",Y", 1, 4},
    [M6502_IZX] = {"(", ",X)", 1, 6}, [M6502_IZY] = {"(", "),Y", 1, 5},
    [M6502_REL] = {"", "", 1, 2},     [M6502_ABS] = {"", "", 2, 4},
    [M6502_ABX] = {"", ",X", 2, 4},   [M6502_ABY] = {"", ",Y", 2, 4},
    [M6502_IND] = {"(", ")", 2, 5},
};

enum { OFFICIAL_NOP = 0xEA };

static const char undocumented[] =
    "SLO|RLA|SRE|RRA|SAX|LAX|DCP|ISC|ANC|ALR|ARR|ANE|AXS|LAS|SHA|SHX|SHY|TAS|JAM|NOP";

/* -1 if there is none. Of several, the documented one, or else the first. */
static int find_opcode(const char *mnemonic, M6502Mode mode)
{
    if (mode == M6502_IMP && same_name(mnemonic, "NOP")) {
        return OFFICIAL_NOP;
    }
    for (int code = 0; code <= 0xFF; code++) {
        if (opcodes[code].mode == mode && same_name(opcodes[code].mnemonic, mnemonic)) {
            return code;
        }
    }
    return -1;
}

static M6502Mode short_mode(M6502Mode mode)
{
    return mode == M6502_ABS
               ? M6502_ZPG
               : (mode == M6502_ABX ? M6502_ZPX : (mode == M6502_ABY ? M6502_ZPY : M6502_MODES));
}

static void count_cycles(const Opcode *opcode, int *least, int *most)
{
    static const struct {
        const char *mnemonics;
        int more;
    } extras[] = {{"PHA|PHP", 1}, {"PLA|PLP|JSR", 2}, {"RTS|RTI", 4}, {"BRK", 5}};
    const M6502Mode mode = opcode->mode;
    const bool may_cross = mode == M6502_ABX || mode == M6502_ABY || mode == M6502_IZY;
    const bool modifies =
        mode != M6502_ACC &&
        is_one_of(opcode->mnemonic, "ASL|LSR|ROL|ROR|INC|DEC|SLO|RLA|SRE|RRA|DCP|ISC");
    const bool writes = modifies || is_one_of(opcode->mnemonic, "STA|STX|STY|SHA|SHX|SHY|TAS");
    *least = modes[mode].cycles + 2 * modifies + (may_cross && writes) -
             (mode == M6502_ABS && same_name(opcode->mnemonic, "JMP"));
    for (size_t i = 0; i < COUNT_OF(extras); i++) {
        *least += is_one_of(opcode->mnemonic, extras[i].mnemonics) ? extras[i].more : 0;
    }
    *most = *least + ((may_cross && !writes) || mode == M6502_REL);
}

static void *open_tables(Names *mnemonics)
{
    for (size_t code = 0; code < COUNT_OF(opcodes); code++) {
        char name[sizeof opcodes[0].mnemonic];
        text_copy_capitals(name, sizeof name, opcodes[code].mnemonic);
        names_set(mnemonics, name, 0);
    }
    return NULL;
}

typedef struct Operand {
    M6502Mode mode; /* ABS, ABX and ABY also stand for what is written alike */
    const char *value;
    char size; /* A or Z after `a:` or `z:`, or 0 */
} Operand;

/* Cuts `(value)` or `(value,X)` down to its value. */
static M6502Mode read_indirect(char *text, const char **value)
{
    text[strlen(text) - 1] = 0;
    *value = skip_blanks(text + 1);
    char *comma = strrchr(text, ',');
    const char *index = comma ? skip_blanks(comma + 1) : "";
    if (comma && upper_case((uint8_t)*index) == 'X' && !*skip_blanks(index + 1)) {
        *comma = 0;
        return M6502_IZX;
    }
    return M6502_IND;
}

/* The mode is M6502_MODES if it is none at all. */
static Operand read_operand(const Statement *statement)
{
    const size_t count = statement->operands.count;
    const char *text = count > 0 ? statement->operands.items[0] : "";
    const int index = count == 2 ? choice_index("X|Y", statement->operands.items[1]) : -1;
    Operand operand = {M6502_MODES, text, 0};
    if (count == 0 ||
        (count == 1 && same_name(text, "A") && find_opcode(statement->operation, M6502_ACC) >= 0)) {
        operand.mode = find_opcode(statement->operation, M6502_ACC) >= 0 ? M6502_ACC : M6502_IMP;
    } else if (count > 1 && index < 0) {
        return operand;
    } else if (*text == '#') {
        operand = (Operand){count == 1 ? M6502_IMM : M6502_MODES, skip_blanks(text + 1), 0};
    } else if (asm_is_bracketed(text) && index != 0) {
        const M6502Mode inner = read_indirect((char *)text, &operand.value);
        operand.mode = count == 1 ? inner : (inner == M6502_IND ? M6502_IZY : M6502_MODES);
    } else {
        operand.mode = count == 1 ? M6502_ABS : (index == 0 ? M6502_ABX : M6502_ABY);
        if (*text && strchr("AaZz", *text) && text[1] == ':') {
            operand.size = (char)upper_case((uint8_t)*text);
            operand.value = text + 2;
        }
    }
    return operand;
}

/* Page zero is taken wherever the address allows it. */
static M6502Mode choose_mode(Assembler *as, const char *mnemonic, const Operand *operand)
{
    const M6502Mode shorter = short_mode(operand->mode);
    if (operand->mode == M6502_ABS && find_opcode(mnemonic, M6502_REL) >= 0) {
        return M6502_REL;
    }
    if (operand->size == 'A' || shorter == M6502_MODES) {
        return operand->mode;
    }
    if (operand->size == 'Z' || find_opcode(mnemonic, operand->mode) < 0) {
        return shorter;
    }
    const Value address = asm_evaluate(as, operand->value);
    const bool is_low = address.known && address.number >= 0 && address.number <= 0xFF;
    return is_low && find_opcode(mnemonic, shorter) >= 0 ? shorter : operand->mode;
}

static void report_no_mode(Assembler *as, const Statement *statement)
{
    Kit8Buffer list = {0};
    for (int mode = 0; mode < M6502_MODES; mode++) {
        const char *value =
            mode == M6502_REL ? "label" : (const char *[]){"", "n", "nn"}[modes[mode].operand_size];
        if (find_opcode(statement->operation, (M6502Mode)mode) >= 0) {
            kit8_buffer_print(&list, "%s%s%s%s", list.size ? "; " : "",
                              mode == M6502_IMP ? "no operand" : modes[mode].before, value,
                              modes[mode].after);
        }
    }
    asm_error(as,
              statement->operands.count ? statement->operands.items[0] : statement->operation_at,
              MESSAGE("wrong-addressing-mode", "%s cannot be written so; it takes %s"),
              statement->operation, kit8_buffer_text(&list));
    kit8_buffer_free(&list);
}

static void assemble(Assembler *as, const void *tables, const Statement *statement)
{
    (void)tables;
    const Operand operand = read_operand(statement);
    const M6502Mode mode = choose_mode(as, statement->operation, &operand);
    const int code = find_opcode(statement->operation, mode);
    if (code < 0) {
        report_no_mode(as, statement);
        return;
    }
    int least;
    int most;
    count_cycles(&opcodes[code], &least, &most);
    uint8_t bytes[3] = {(uint8_t)code};
    if (mode == M6502_REL) {
        bytes[1] = asm_distance(as, operand.value, statement->operation, "branch around a JMP");
        most +=
            ((as->line_address + 2) ^ (as->line_address + 2 + (uint32_t)(int8_t)bytes[1])) >> 8 & 1;
    } else if (mode == M6502_IMM) {
        bytes[1] = asm_byte(as, operand.value);
    } else if (modes[mode].operand_size == 1) {
        bytes[1] =
            (uint8_t)asm_evaluate_in(as, operand.value, 0, 0xFF, "an address in page zero").number;
    } else if (modes[mode].operand_size == 2) {
        put_word(&bytes[1], asm_word(as, operand.value));
    }
    asm_emit_instruction(as, bytes, 1 + modes[mode].operand_size, least, most);
}

static void write_number(char text[static 16], uint32_t value, int digits)
{
    snprintf(text, 16, "$%0*X", digits, value);
}

static bool is_documented(uint8_t code)
{
    const Opcode *opcode = &opcodes[code];
    return code == OFFICIAL_NOP || (!is_one_of(opcode->mnemonic, undocumented) &&
                                    find_opcode(opcode->mnemonic, opcode->mode) == code);
}

/* An undocumented opcode is most likely data, and is written as one byte of that. */
static Decoded decode(const uint8_t *bytes, size_t available, uint16_t address)
{
    const Opcode *opcode = &opcodes[bytes[0]];
    const size_t size = 1 + modes[opcode->mode].operand_size;
    const bool is_exact = is_documented(bytes[0]);
    if (size > available) {
        return (Decoded){.size = 1};
    }
    Decoded decoded = {.size = is_exact ? size : 1, .exact = is_exact};
    char value[16] = "";
    if (opcode->mode == M6502_REL) {
        decoded.address = (uint16_t)(address + 2 + (int8_t)bytes[1]);
        decoded.jumps = true;
        text_copy(value, sizeof value, ADDRESS_MARK);
    } else if (size == 3) {
        decoded.address = word_at(&bytes[1]);
        decoded.jumps = opcode->mode == M6502_ABS && is_one_of(opcode->mnemonic, "JMP|JSR");
        const bool looks_short =
            decoded.address <= 0xFF && find_opcode(opcode->mnemonic, short_mode(opcode->mode)) >= 0;
        text_copy(value, sizeof value, looks_short ? "a:" ADDRESS_MARK : ADDRESS_MARK);
    } else if (size == 2) {
        write_number(value, bytes[1], 2);
    }
    char name[sizeof opcode->mnemonic];
    text_copy_capitals(name, sizeof name, opcode->mnemonic);
    snprintf(decoded.text, sizeof decoded.text, "%s%s%s%s%s", name,
             opcode->mode == M6502_IMP ? "" : " ", modes[opcode->mode].before, value,
             modes[opcode->mode].after);
    return decoded;
}

static void list_forms(PrintedForms *forms)
{
    for (unsigned code = 0; code <= 0xFF; code++) {
        const Opcode *opcode = &opcodes[code];
        const size_t operand_size = modes[opcode->mode].operand_size;
        PrintedForm form = {.bytes = {(uint8_t)code}, .size = 1 + operand_size, .operand_at = 1};
        form.flow = is_one_of(opcode->mnemonic, "JMP|RTS|RTI|BRK") ? FLOW_ENDS : FLOW_GOES_ON;
        char name[sizeof opcode->mnemonic];
        text_copy_capitals(name, sizeof name, opcode->mnemonic);
        snprintf(form.text, sizeof form.text, "%s%s%s%s%s", name,
                 opcode->mode == M6502_IMP ? "" : " ", modes[opcode->mode].before,
                 opcode->mode == M6502_REL ? "e" : (const char *[]){"", "n", "w"}[operand_size],
                 modes[opcode->mode].after);
        if (is_documented((uint8_t)code)) {
            ARRAY_ADD(*forms, form);
        }
    }
}

const AsmCpu m6502_asm_cpu = {
    .is_printed_bare = true,
    .open = open_tables,
    .assemble = assemble,
    .decode = decode,
    .write_number = write_number,
    .list_forms = list_forms,
};
