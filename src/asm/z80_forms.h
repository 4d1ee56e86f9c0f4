/* The Z80's instructions as they are written. The assembler and the disassembler both read this. */
#ifndef ASM_Z80_FORMS_H
#define ASM_Z80_FORMS_H

#include "asm/asm_cpu.h"

enum { Z80_OPERAND_LIMIT = 3 };

/* An opcode after its prefixes. With both, the displacement comes before the opcode. */
typedef struct Z80Opcode {
    uint8_t index; /* DD, FD or 0 */
    uint8_t page;  /* CB, ED or 0 */
    uint8_t code;
} Z80Opcode;

/* An operand is a name in capitals, a fixed number in decimal, or one of these:
 * n, nn, (n), (nn), e for a relative jump's target, (IX+d) and (IY+d). */
typedef struct Z80Form {
    Z80Opcode opcode;
    char mnemonic[8];
    char operands[Z80_OPERAND_LIMIT][8];
    size_t operand_count;
    int cycles;
    int most_cycles;
    bool is_copy; /* of an instruction that has another opcode */
} Z80Form;

/* False if the opcode does nothing, or is a prefix, or its index prefix has no effect. */
bool z80_form_of(Z80Opcode opcode, Z80Form *form);

Decoded z80_decode(const uint8_t *bytes, size_t available, uint16_t address);
void z80_write_number(char text[static 16], uint32_t value, int digits);

#endif
