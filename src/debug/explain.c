/* One sentence on the next instruction: what its kind does, and what it will do this time. */
#include <stdlib.h>
#include <string.h>

#include "debug/debugger.h"

typedef struct Meaning {
    const char *mnemonics;
    const char *sentence; /* 1 and 2 are its operands; with only one, that is 2, and 1 is A */
} Meaning;

static const Meaning z80_meanings[] = {
    {"LD", "Copies 2 to 1"},
    {"ADD", "Adds 2 to 1"},
    {"ADC", "Adds 2 and the carry to 1"},
    {"SUB", "Subtracts 2 from 1"},
    {"SBC", "Subtracts 2 and the carry from 1"},
    {"AND", "Keeps only those bits of 1 that are set in 2"},
    {"OR", "Sets those bits of 1 that are set in 2"},
    {"XOR", "Inverts those bits of 1 that are set in 2"},
    {"CP", "Compares 1 with 2"},
    {"INC", "Counts 2 up by one"},
    {"DEC", "Counts 2 down by one"},
    {"CPL", "Inverts every bit of A"},
    {"NEG", "Changes the sign of A"},
    {"DAA", "Corrects A after a decimal sum"},
    {"SCF", "Sets the carry"},
    {"CCF", "Inverts the carry"},
    {"RLC|RLCA", "Rotates 2 to the left"},
    {"RRC|RRCA", "Rotates 2 to the right"},
    {"RL|RLA", "Rotates 2 to the left, through the carry"},
    {"RR|RRA", "Rotates 2 to the right, through the carry"},
    {"SLA|SLL", "Shifts 2 to the left"},
    {"SRL", "Shifts 2 to the right"},
    {"SRA", "Shifts 2 to the right, keeping its sign"},
    {"RLD|RRD", "Rotates half bytes between A and the byte at HL"},
    {"BIT", "Tests bit 1 of 2"},
    {"SET", "Sets bit 1 of 2"},
    {"RES", "Clears bit 1 of 2"},
    {"PUSH", "Puts 2 on the stack"},
    {"POP", "Takes 2 off the stack"},
    {"EX", "Swaps 1 and 2"},
    {"EXX", "Swaps BC, DE and HL with their second set"},
    {"JP|JR", "Jumps to 2"},
    {"DJNZ", "Counts B down, and jumps to 2 unless that leaves zero"},
    {"CALL|RST", "Calls the routine at 2"},
    {"RET", "Returns to the caller"},
    {"RETI|RETN", "Returns from an interrupt"},
    {"IN", "Reads port 2 into 1"},
    {"OUT", "Sends 2 to port 1"},
    {"LDI|LDD", "Copies the byte at HL to DE, and moves both on"},
    {"LDIR|LDDR", "Copies the byte at HL to DE, and goes on until BC is zero"},
    {"CPI|CPD", "Compares A with the byte at HL, and moves on"},
    {"CPIR|CPDR", "Looks for A at HL, and goes on until it is found or BC is zero"},
    {"INI|IND|INIR|INDR", "Reads port C into the byte at HL, and counts B down"},
    {"OUTI|OUTD|OTIR|OTDR", "Sends the byte at HL to port C, and counts B down"},
    {"DI", "Forbids interrupts"},
    {"EI", "Allows interrupts, after the next instruction"},
    {"IM", "Chooses interrupt mode 2"},
    {"HALT", "Waits for an interrupt"},
    {"NOP", "Does nothing"},
    {0},
};

static const Meaning m6502_meanings[] = {
    {"LDA|LDX|LDY", "Loads 3 with 2"},
    {"STA|STX|STY", "Stores 3 in 2"},
    {"TAX|TAY", "Copies A to 3"},
    {"TXA", "Copies X to A"},
    {"TYA", "Copies Y to A"},
    {"TSX", "Copies the stack pointer to X"},
    {"TXS", "Copies X to the stack pointer"},
    {"ADC", "Adds 2 and the carry to A"},
    {"SBC", "Subtracts 2 from A, and one more if the carry is clear"},
    {"AND", "Keeps only those bits of A that are set in 2"},
    {"ORA", "Sets those bits of A that are set in 2"},
    {"EOR", "Inverts those bits of A that are set in 2"},
    {"BIT", "Tests those bits of 2 that are set in A"},
    {"CMP", "Compares A with 2"},
    {"CPX|CPY", "Compares 3 with 2"},
    {"INC", "Counts 2 up by one"},
    {"DEC", "Counts 2 down by one"},
    {"INX|INY", "Counts 3 up by one"},
    {"DEX|DEY", "Counts 3 down by one"},
    {"ASL", "Shifts 2 to the left"},
    {"LSR", "Shifts 2 to the right"},
    {"ROL", "Rotates 2 to the left, through the carry"},
    {"ROR", "Rotates 2 to the right, through the carry"},
    {"PHA", "Puts A on the stack"},
    {"PLA", "Takes A off the stack"},
    {"PHP", "Puts the flags on the stack"},
    {"PLP", "Takes the flags off the stack"},
    {"JMP", "Jumps to 2"},
    {"JSR", "Calls the routine at 2"},
    {"RTS", "Returns to the caller"},
    {"RTI", "Returns from an interrupt"},
    {"BRK", "Calls the interrupt routine"},
    {"BEQ", "Jumps to 2 if Z is set"},
    {"BNE", "Jumps to 2 if Z is clear"},
    {"BCS", "Jumps to 2 if C is set"},
    {"BCC", "Jumps to 2 if C is clear"},
    {"BMI", "Jumps to 2 if N is set"},
    {"BPL", "Jumps to 2 if N is clear"},
    {"BVS", "Jumps to 2 if V is set"},
    {"BVC", "Jumps to 2 if V is clear"},
    {"SEC|SED|SEI", "Sets the flag 3"},
    {"CLC|CLD|CLI|CLV", "Clears the flag 3"},
    {"NOP", "Does nothing"},
    {0},
};

static const char *const z80_conditions[][2] = {
    {"NZ", "Z is clear"}, {"Z", "Z is set"},  {"NC", "C is clear"}, {"C", "C is set"},
    {"PO", "P is clear"}, {"PE", "P is set"}, {"P", "S is clear"},  {"M", "S is set"}};

typedef struct Spelt {
    char mnemonic[8];
    char operands[2][80];
    const char *condition; /* or NULL */
    bool is_6502;
    Transfer transfer;
} Spelt;

static void take_apart(const char *text, Spelt *spelt)
{
    const size_t length = strcspn(text, " ");
    const char *first = skip_blanks(text + length);
    const char *comma = spelt->is_6502 ? NULL : strchr(first, ',');
    text_copy(spelt->mnemonic, earlier(sizeof spelt->mnemonic, length + 1), text);
    text_copy(spelt->operands[0],
              comma ? earlier(sizeof spelt->operands[0], (size_t)(comma - first) + 1) : 2,
              comma ? first : "A");
    text_copy(spelt->operands[1], sizeof spelt->operands[1],
              comma ? comma + 1 : (*first ? first : "A"));
    for (size_t i = 0;
         i < COUNT_OF(z80_conditions) && !spelt->is_6502 && spelt->transfer != TRANSFER_NONE; i++) {
        if (strcmp(spelt->operands[spelt->transfer == TRANSFER_RETURN], z80_conditions[i][0]) ==
            0) {
            spelt->condition = z80_conditions[i][1];
        }
    }
}

static void add_operand(const Spelt *spelt, const char *operand, bool is_port, Kit8Buffer *text)
{
    const int length = (int)strlen(operand);
    const bool is_target = spelt->transfer != TRANSFER_NONE;
    if (spelt->is_6502) {
        const bool is_memory = !is_target && *operand != '#' && strcmp(operand, "A") != 0;
        kit8_buffer_print(text, "%s%s", is_memory ? "the byte at " : "",
                          operand + (*operand == '#'));
    } else if (*operand == '(') {
        kit8_buffer_print(text, "%s%.*s", is_target || is_port ? "" : "the memory at ", length - 2,
                          operand + 1);
    } else {
        kit8_buffer_print(text, "%s", operand);
    }
}

static void add_meaning(const Spelt *spelt, Kit8Buffer *text)
{
    const Meaning *meaning = spelt->is_6502 ? m6502_meanings : z80_meanings;
    while (meaning->mnemonics && choice_index(meaning->mnemonics, spelt->mnemonic) < 0) {
        meaning++;
    }
    const char *sentence =
        meaning->mnemonics ? meaning->sentence : "Does what its maker never documented";
    for (const char *at = sentence; *at; at++) {
        if (*at == '1' || *at == '2') {
            add_operand(spelt, spelt->operands[*at - '1'], strstr(sentence, "port") != NULL, text);
        } else {
            kit8_buffer_add(text, *at == '3' ? &spelt->mnemonic[2] : at, 1);
        }
    }
    kit8_buffer_print(text, "%s%s", spelt->condition ? " if " : "",
                      spelt->condition ? spelt->condition : "");
}

static void begin_effect(Kit8Buffer *text, size_t start)
{
    kit8_buffer_print(text, "%s", text->size == start ? ": " : ", ");
}

/* A pair is named if the instruction names it, and else its halves. */
static bool is_told(const CpuType *cpu, const Spelt *spelt, const uint16_t *before,
                    const uint16_t *after, int index)
{
    const char *name = cpu->registers[index].name;
    const bool is_block = !spelt->is_6502 && strlen(spelt->mnemonic) >= 3 &&
                          strchr("DIR", spelt->mnemonic[2]) && strchr("LCIO", spelt->mnemonic[0]);
    bool names_pair = is_block;
    for (int i = 0; i < 2 && !spelt->is_6502; i++) {
        names_pair |= spelt->operands[i][0] != '(' && strlen(spelt->operands[i]) == 2 &&
                      !is_digit(spelt->operands[i][0]);
    }
    const bool is_pair = cpu->registers[index].bits == 16;
    return before[index] != after[index] && index != cpu->flags_register && !strchr(name, '\'') &&
           (index < cpu->sp_register
                ? is_pair == names_pair
                : index == cpu->sp_register && strcmp(spelt->operands[0], "SP") == 0);
}

static void add_effects(Kit8Debugger *debugger, const Spelt *spelt, size_t size, Kit8Buffer *text)
{
    const CpuType *cpu = debugger->cpu;
    const size_t start = text->size;
    uint16_t before[CPU_REGISTER_LIMIT] = {0};
    uint16_t after[CPU_REGISTER_LIMIT] = {0};
    Outlook outlook = {.registers = after};
    machine_look_ahead(debugger->machine, &outlook);
    for (size_t i = 0; i < outlook.count; i++) {
        const Access *access = &outlook.accesses[i];
        const bool is_rewritten = i + 1 < outlook.count && access[1].address == access->address;
        /* What a port or a device will give is not known. */
        if (access->kind == ACCESS_IN ||
            (access->kind == ACCESS_READ && spelt->is_6502 && access->address >= 0x200 &&
             !debugger->knowledge.line_at[access->address] &&
             !debugger->machine->type->check_ram(machine_board(debugger->machine), access->address,
                                                 NULL))) {
            return;
        }
        if (access->kind != ACCESS_READ && !is_rewritten && spelt->transfer != TRANSFER_CALL) {
            begin_effect(text, start);
            kit8_buffer_print(
                text, access->kind == ACCESS_OUT ? "port %02X gets %02X" : "%04X gets %02X",
                access->address & (access->kind == ACCESS_OUT ? 0xFF : 0xFFFF), access->byte);
        }
    }
    for (int i = 0; cpu->registers[i].name; i++) {
        before[i] = cpu->get(machine_cpu(debugger->machine), i);
        if (is_told(cpu, spelt, before, after, i)) {
            begin_effect(text, start);
            kit8_buffer_print(text, "%s becomes %0*X", cpu->registers[i].name,
                              cpu->registers[i].bits / 4, after[i]);
        }
    }
    for (const CpuFlag *flag = cpu->flags; flag->name; flag++) {
        if ((before[cpu->flags_register] ^ after[cpu->flags_register]) & flag->mask &&
            strchr("ZC", flag->name[0])) {
            begin_effect(text, start);
            kit8_buffer_print(text, "the flag %s is %s", flag->name,
                              after[cpu->flags_register] & flag->mask ? "set" : "cleared");
        }
    }
    const bool moves = after[cpu->pc_register] != (uint16_t)(before[cpu->pc_register] + size);
    if (spelt->transfer == TRANSFER_RETURN || spelt->condition ||
        (spelt->transfer == TRANSFER_JUMP && spelt->mnemonic[0] != 'J')) {
        begin_effect(text, start);
        kit8_buffer_print(text, moves ? "it goes on at %04X" : "this time it does not%.0X",
                          moves ? after[cpu->pc_register] : 0);
    }
}

const char *kit8_debugger_explain(Kit8Debugger *debugger)
{
    const Kit8Machine *machine = debugger->machine;
    const uint16_t pc = machine_pc(machine);
    if (debugger->is_at_basic_level) {
        buffer_clear(&debugger->text);
        debugger_explain_line(debugger, &debugger->text);
        return kit8_buffer_text(&debugger->text);
    }
    if (debugger->cpu->is_halted(machine_cpu(machine))) {
        return debugger->cpu->awaits_interrupt ? "The CPU is halted, and waits for an interrupt."
                                               : "The CPU is jammed, until it is reset.";
    }
    if (machine->type->picture_work &&
        machine->type->picture_work(machine_board(machine)) == PICTURE_DATA) {
        return "The CPU fetches a character of the picture, and does nothing with it.";
    }
    Spelt spelt = {.is_6502 = debugger->asm_cpu == &m6502_asm_cpu,
                   .transfer = debugger->cpu->transfer_of(kit8_peek(machine, pc),
                                                          kit8_peek(machine, (uint16_t)(pc + 1)))};
    const Kit8Instruction instruction = kit8_debugger_disassemble(debugger, pc);
    take_apart(instruction.text, &spelt);
    Kit8Buffer *text = &debugger->text;
    buffer_clear(text);
    add_meaning(&spelt, text);
    add_effects(debugger, &spelt, instruction.size, text);
    kit8_buffer_print(text, ".");
    return kit8_buffer_text(text);
}
