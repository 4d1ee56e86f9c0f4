/* The assembler and the disassembler. docs/assembler.md describes the language. */
#ifndef KIT8_ASM_H
#define KIT8_ASM_H

#include "kit8/program.h"

KIT8_BEGIN

typedef struct Kit8AsmOptions {
    const Kit8Setup *setup;     /* the machine, for its CPU, symbols and characters; or NULL */
    const char *cpu;            /* where there is no machine; NULL is the Z80 */
    const char *const *defines; /* "NAME=VALUE" or "NAME", up to a NULL; may be NULL */
} Kit8AsmOptions;

typedef struct Kit8Assembly Kit8Assembly;

/* Every error and warning goes to the host's `report`. After an error the result is NULL. */
Kit8Assembly *kit8_assemble(const Kit8Host *host, const char *path, const Kit8AsmOptions *options,
                            Kit8Error *error);
void kit8_assembly_free(Kit8Assembly *assembly);

const Kit8Program *kit8_assembly_program(const Kit8Assembly *assembly);
/* Address, bytes, cycles and source of each line. */
void kit8_assembly_listing(const Kit8Assembly *assembly, Kit8Buffer *text);
/* An EQU line for each symbol, which another source can include. */
void kit8_assembly_symbols(const Kit8Assembly *assembly, Kit8Buffer *text);

/* A line of source that has made bytes. What a macro makes belongs to the line that uses it. */
typedef struct Kit8SourceLine {
    const char *path;
    int line;
    uint16_t address;
    size_t size;
    bool is_code;
    int least_cycles; /* of code; they differ where it branches or repeats */
    int most_cycles;
} Kit8SourceLine;

/* In the order of assembly, counting from 0. False after the last. */
bool kit8_assembly_line(const Kit8Assembly *assembly, size_t index, Kit8SourceLine *line);

/* Adds source that assembles to the same bytes. */
bool kit8_disassemble(const Kit8Program *program, const Kit8AsmOptions *options, Kit8Buffer *text,
                      Kit8Error *error);

KIT8_END

#endif
