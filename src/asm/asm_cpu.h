/* What a CPU gives the assembler and the disassembler. Everything else is the same for all. */
#ifndef ASM_ASM_CPU_H
#define ASM_ASM_CPU_H

#include "asm/names.h"
#include "asm/printed_forms.h"
#include "kit8/asm.h"

typedef struct Assembler Assembler;
typedef struct Statement Statement;

/* In a decoded text, this stands for the address, which may become a label. */
#define ADDRESS_MARK "\x01"

typedef struct Decoded {
    size_t size;
    char text[40]; /* the mnemonic, a space and the operands; or nothing */
    bool exact;    /* assembling the text gives these very bytes */
    uint16_t address;
    bool jumps; /* to the address */
} Decoded;

typedef struct AsmCpu {
    bool hash_is_number;  /* #FF is hexadecimal, and # alone the current address */
    bool is_printed_bare; /* some books give its mnemonics without their operands */

    /* Adds the mnemonics to the table, and returns what assemble() needs. */
    void *(*open)(Names *mnemonics);
    void (*close)(void *tables); /* may be NULL */
    void (*assemble)(Assembler *as, const void *tables, const Statement *statement);

    /* There is at least one byte. */
    Decoded (*decode)(const uint8_t *bytes, size_t available, uint16_t address);
    /* In hexadecimal, as this CPU's sources write it. */
    void (*write_number)(char text[static 16], uint32_t value, int digits);
    /* Adds every documented instruction. */
    void (*list_forms)(PrintedForms *forms);
} AsmCpu;

extern const AsmCpu z80_asm_cpu;
extern const AsmCpu m6502_asm_cpu;

const AsmCpu *asm_cpu_for(const Kit8AsmOptions *options, Kit8Error *error);

#endif
