/* Mnemonics with their operands, as they stand in a listing. */
#ifndef IMPORT_STATEMENTS_H
#define IMPORT_STATEMENTS_H

#include "asm/asm_cpu.h"
#include "import/page.h"

/* One instruction that a statement may be. */
typedef struct Reading {
    const PrintedForm *form;
    Span operands[FORM_OPERAND_LIMIT]; /* empty where the listing does not give them */
} Reading;

typedef enum StatementKind {
    STATEMENT_CODE, /* an instruction, or one byte or word of data */
    STATEMENT_TEXT, /* data that cannot be worked out */
    STATEMENT_ORG,
    STATEMENT_SECTION, /* which becomes an ORG with no value */
    STATEMENT_SPACE,
    STATEMENT_EQU,
    STATEMENT_END,
} StatementKind;

typedef struct PrintedStatement {
    StatementKind kind;
    Span span;
    Span label;
    Span value; /* of a directive */
    int first_reading;
    int reading_count;
    /* The forms of its mnemonic, if it may have no operands but a comment in their place. */
    int first_bare;
    int bare_count;
    uint8_t opcode;  /* of its first reading */
    int list_offset; /* where it is in a list of data, in bytes; or -1 */
    bool is_garbled; /* it has operands, but they fit no instruction */

    int row;
    int first_byte; /* of the printed bytes that it stands for */
    int byte_count;
    bool has_slot; /* though it has no bytes */
} PrintedStatement;

typedef struct InstructionSet {
    const AsmCpu *cpu;
    PrintedForms forms;      /* in the order of their texts */
    int *next_start;         /* for each, the next whose first two letters differ */
    ARRAY_OF(int) by_opcode; /* those that are no variants, in the order of their bytes */
    int opcode_starts[0x101];
    Names registers;
    Names mnemonics;
    ARRAY_OF(Reading) readings;
} InstructionSet;

/* forms.c */

void instruction_set_open(InstructionSet *set, const AsmCpu *cpu);
void instruction_set_close(InstructionSet *set);
/* The instruction that the bytes start with, which may be longer than `size`; or NULL. */
const PrintedForm *form_of_bytes(const InstructionSet *set, const uint8_t *bytes, size_t size);
/* The letter of an operand, counting from 0; or 0 after the last. */
char operand_kind(const PrintedForm *form, int index);
int operand_size(char kind);
/* The first of its bytes. */
int operand_place(const PrintedForm *form, int index);
bool is_operand_byte(const PrintedForm *form, int place);

/* statements.c */

/* Reads the statement that starts at `at`, if there is one. */
bool read_statement(InstructionSet *set, const Page *page, int at, PrintedStatement *statement);
/* Reads the next value of a list of data, if there is one after `*statement`. */
bool read_next_datum(InstructionSet *set, const Page *page, PrintedStatement *statement);
/* Counts from 0 through its readings, and then its bare forms. False after the last. */
bool reading_at(const InstructionSet *set, const PrintedStatement *statement, int index,
                Reading *reading);

/* numbers.c */

typedef struct PrintedNumber {
    int64_t value;
    int base;
    int cost;      /* of what had to be taken as misread */
    bool is_bare;  /* nothing but the listing's habit tells its base */
    bool has_sign; /* so it may be a distance */
    bool is_from_here;
    Phrase digits;
} PrintedNumber;

enum { NUMBER_READING_LIMIT = 3 };

/* Fills in each number that an operand may be, and returns how many there are. */
int read_operand_number(const Page *page, Span operand,
                        PrintedNumber numbers[static NUMBER_READING_LIMIT]);
/* Whether it is a single name, and no number or expression. */
bool is_name(const Page *page, Span span);

#endif
