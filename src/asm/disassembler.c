/* Bytes to source, straight through from the first. What would not assemble to the same bytes is
 * written as data, with its meaning in the comment. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "asm/asm_cpu.h"
#include "core/machine_type.h"
#include "core/program.h"

typedef struct Disassembler {
    const AsmCpu *cpu;
    bool starts[ADDRESS_SPACE];         /* an instruction starts here */
    bool wanted[ADDRESS_SPACE];         /* an instruction jumps here */
    MachineSymbol known[ADDRESS_SPACE]; /* the machine's routines */
} Disassembler;

static Decoded decode_at(const Disassembler *dis, const Kit8Block *block, size_t offset)
{
    return dis->cpu->decode(block->bytes + offset, block->size - offset,
                            (uint16_t)(block->address + offset));
}

static void survey(Disassembler *dis, const Kit8Program *program)
{
    for (Kit8Block block = {0}; kit8_program_next_block(program, &block);) {
        for (size_t offset = 0; offset < block.size;) {
            const Decoded decoded = decode_at(dis, &block, offset);
            dis->starts[block.address + offset] = true;
            dis->wanted[decoded.address] |= decoded.jumps && decoded.exact;
            offset += decoded.size;
        }
    }
}

static bool has_label(const Disassembler *dis, uint16_t address)
{
    return dis->starts[address] && (dis->wanted[address] || dis->known[address].name);
}

static void name_address(const Disassembler *dis, uint16_t address, bool jumps,
                         char name[static 32])
{
    if (jumps && dis->known[address].name) {
        snprintf(name, 32, "%s", dis->known[address].name);
    } else if (jumps && has_label(dis, address)) {
        snprintf(name, 32, "L%04X", address);
    } else {
        dis->cpu->write_number(name, address, 4);
    }
}

static void spell(const Disassembler *dis, const Decoded *decoded, Kit8Buffer *text)
{
    const size_t before = strcspn(decoded->text, ADDRESS_MARK);
    kit8_buffer_add(text, decoded->text, before);
    if (decoded->text[before]) {
        char name[32];
        name_address(dis, decoded->address, decoded->jumps && decoded->exact, name);
        kit8_buffer_print(text, "%s%s", name, decoded->text + before + 1);
    }
}

static void add_instruction(const Disassembler *dis, const Decoded *decoded, uint16_t address,
                            const uint8_t *bytes, Kit8Buffer *text)
{
    char label[32] = "";
    if (has_label(dis, address)) {
        name_address(dis, address, true, label);
    }
    Kit8Buffer code = {0};
    if (decoded->exact) {
        spell(dis, decoded, &code);
    }
    for (size_t i = 0; i < decoded->size && !decoded->exact; i++) {
        char number[16];
        dis->cpu->write_number(number, bytes[i], 2);
        kit8_buffer_print(&code, "%s%s", i ? "," : "DB ", number);
    }
    const char *mnemonic = kit8_buffer_text(&code);
    const int length = (int)strcspn(mnemonic, " ");
    kit8_buffer_print(text, "%s%-*s%-5.*s%-20s ; %04X ", label,
                      label[0] && strlen(label) > 6 ? 2 : 8 - (int)strlen(label),
                      label[0] ? ":" : "", length, mnemonic,
                      mnemonic + length + (mnemonic[length] == ' '), address);
    for (size_t i = 0; i < decoded->size; i++) {
        kit8_buffer_print(text, " %02X", bytes[i]);
    }
    if (!decoded->exact && decoded->text[0]) {
        kit8_buffer_print(text, "  acts as ");
        spell(dis, decoded, text);
    }
    kit8_buffer_print(text, "\n");
    kit8_buffer_free(&code);
}

/* The source defines the routines that it calls, so that it needs no --machine. */
static void add_routines(const Disassembler *dis, Kit8Buffer *text)
{
    for (size_t address = 0; address < ADDRESS_SPACE; address++) {
        if (dis->known[address].name && dis->wanted[address] && !dis->starts[address]) {
            char number[16];
            dis->cpu->write_number(number, (uint32_t)address, 4);
            kit8_buffer_print(text, "%-7s EQU  %s\n", dis->known[address].name, number);
        }
    }
}

static void add_directive(const Disassembler *dis, const char *directive, uint16_t address,
                          Kit8Buffer *text)
{
    char number[16];
    dis->cpu->write_number(number, address, 4);
    kit8_buffer_print(text, "%s        %-4s %s\n", text->size ? "\n" : "", directive, number);
}

bool kit8_disassemble(const Kit8Program *program, const Kit8AsmOptions *options, Kit8Buffer *text,
                      Kit8Error *error)
{
    const AsmCpu *cpu = asm_cpu_for(options, error);
    if (!cpu) {
        return false;
    }
    Disassembler *dis = allocate(sizeof *dis);
    dis->cpu = cpu;
    if (options->setup) {
        const Programming *machine = machine_type_of(options->setup->machine)->programming;
        MachineSymbol symbol;
        for (size_t i = 0; machine->symbol_at(options->setup->options, i, &symbol); i++) {
            if (symbol.is_routine) {
                dis->known[symbol.value] = symbol;
            }
        }
    }
    survey(dis, program);
    add_routines(dis, text);
    Kit8Block first = {0};
    kit8_program_next_block(program, &first);
    for (Kit8Block block = {0}; kit8_program_next_block(program, &block);) {
        add_directive(dis, "ORG", block.address, text);
        for (size_t offset = 0; offset < block.size;) {
            const Decoded decoded = decode_at(dis, &block, offset);
            add_instruction(dis, &decoded, (uint16_t)(block.address + offset), block.bytes + offset,
                            text);
            offset += decoded.size;
        }
    }
    if (kit8_program_entry(program) != first.address) {
        add_directive(dis, "END", kit8_program_entry(program), text);
    }
    free(dis);
    return true;
}
