/* The inside of the assembler.
 *
 * It runs through the source again and again, each pass using the symbols and section addresses
 * that the pass before has left, until nothing changes. Errors count only in that settled state, so
 * a forward reference may stand anywhere. */
#ifndef ASM_ASSEMBLER_H
#define ASM_ASSEMBLER_H

#include "asm/asm_cpu.h"
#include "base/text.h"
#include "core/machine_type.h"
#include "core/program.h"

enum {
    ASM_NAME_LIMIT = 120, /* bytes in a name */
    ASM_NESTING_LIMIT =
        64, /* of includes, macros and repeats together; of conditions; of brackets */
    ASM_SECTION_LIMIT = 1024, /* with names */
    ASM_FILE_LIMIT = 1024,
    ASM_PASS_LIMIT = 100,
    ASM_MESSAGE_LIMIT = 10000,
    ASM_WORK_LIMIT = 32 << 20, /* characters read and bytes made in one pass */
    ASM_LINE_WORK = 16,        /* what a line counts beside its characters */
};

typedef struct Line {
    const char *file;
    int number;
    const char *text;
} Line;

typedef struct Lines {
    const Line *first;
    size_t count;
} Lines;

/* A line taken apart. The strings are cut out of a copy of it, so that each tells its column. */
struct Statement {
    const char *label; /* NULL if there is none, as the next */
    const char *operation;
    const char *operation_at; /* its place in the copy, where it has no end of its own */
    bool bare_label;          /* it has no colon */
    ARRAY_OF(const char *) operands;
    char *copy;
};

/* A file, a macro's expansion or one round of a repeat, while it is being read. */
typedef struct Frame {
    struct Frame *outer;
    Lines lines;
    size_t next;
    const Line *line;
    const Statement *statement;
    const char *macro; /* its name */
    int scope;         /* for local labels; 0 in a file */
    int depth;
    bool is_file;
    bool done; /* by END or EXITM */
} Frame;

typedef struct Value {
    int64_t number;
    bool known; /* if not, the reason has been reported, and the number is 0 */
} Value;

typedef enum SymbolKind { SYMBOL_LABEL, SYMBOL_CONSTANT, SYMBOL_VARIABLE } SymbolKind;

typedef struct Symbol {
    char *name;
    SymbolKind kind;
    Value value;
    Value earlier; /* at the end of the pass before */
    int pass;      /* in which it was last defined */
    bool was_defined;
    bool used;
    const char *file;
    int line;
} Symbol;

typedef struct Section {
    char *name; /* NULL for what follows an ORG */
    bool floats;
    bool loads; /* false for variables, which only take up addresses */
    uint32_t address;
    uint32_t size;
    uint32_t alignment;
    Line line;
} Section;

typedef struct Range {
    uint32_t first;
    uint32_t size;
} Range;

typedef struct Macro {
    const char *name;
    const char **parameters;
    size_t parameter_count;
    Lines body;
} Macro;

typedef struct SourceFile {
    char *path;
    bool binary;
    Kit8Error failure; /* why it could not be read */
    Kit8Buffer content;
    ARRAY_OF(Line) lines;
} SourceFile;

typedef struct ListedLine {
    Line line;
    bool expanded;
    bool has_address;
    bool has_value;
    uint32_t address; /* or the value */
    size_t first_byte;
    size_t byte_count;
    uint8_t cycles;
    uint8_t most_cycles; /* when a branch is taken or a page crossed */
} ListedLine;

struct Assembler {
    const Kit8Host *host;
    Kit8AsmOptions options;
    const Programming *machine; /* or NULL */
    uint16_t origin;            /* of what comes before any ORG */
    const AsmCpu *cpu;
    void *cpu_tables;
    Names mnemonics;
    Names directives;

    /* These last from pass to pass. */
    ARRAY_OF(SourceFile *) files;
    ARRAY_OF(Symbol) symbols;
    Names symbol_names;
    Names ready_made; /* the machine's symbols */
    Names placements; /* the addresses of floating sections */
    Kit8Program *earlier_program;
    int pass;
    bool reporting;

    /* These start afresh in each. */
    Kit8Program *program;
    ARRAY_OF(void *) pool;
    ARRAY_OF(Macro) macros;
    Names macro_names;
    ARRAY_OF(Section) sections;
    Names section_names;
    size_t section;
    ARRAY_OF(Range) regions;
    ARRAY_OF(ListedLine) listing;
    Kit8Buffer listed_bytes;
    Frame *frame;
    const char *routine; /* the last label that was not local */
    int scopes;
    uint32_t line_address; /* what `$` gives */
    bool left_block;       /* the last frame was done before its end */
    bool sums_bytes;
    bool unsettled;
    int unsettled_symbol; /* the first that has changed, or -1 */
    size_t work;
    bool aborted;
    size_t errors;
    size_t warnings;
    Names reported;

    ARRAY_OF(Kit8SourceLine) lines; /* once it has succeeded */
};

struct Kit8Assembly {
    Assembler as;
};

/* messages.c. `at` points into the current statement's copy; anything else means its start. */
void asm_error(Assembler *as, const char *at, const char *format, ...) KIT8_PRINTF(3);
/* Reports what another part of the library has failed with. */
void asm_error_of(Assembler *as, const char *at, const Kit8Error *failure);
void asm_warning(Assembler *as, const char *at, const char *format, ...) KIT8_PRINTF(3);
void asm_error_in(Assembler *as, const Line *line, const char *format, ...) KIT8_PRINTF(3);
/* An error after which going on is no use. */
void asm_abort(Assembler *as, const char *format, ...) KIT8_PRINTF(2);
/* Counts work towards the limit. Returns false once the pass is aborted. */
bool asm_spend(Assembler *as, size_t work);
/* "; did you mean `X`?" or "". Good until the pass ends. */
const char *asm_suggestion(Assembler *as, const char *name, const Names *first,
                           const Names *second);

/* assembler.c. Frees `memory` when the next pass starts. */
void *asm_keep(Assembler *as, void *memory);
/* The file that an operand names, as text or as bytes, read once. NULL after an error. */
const SourceFile *asm_open_operand(Assembler *as, const char *operand, bool binary);

/* listing.c */
void asm_gather_lines(Assembler *as);

/* statement.c */
bool asm_is_name_start(const char *text);
/* The length of the name at `text`, or 0. */
size_t asm_name_length(const char *text);
/* An error unless the operand is one name. */
bool asm_check_name(Assembler *as, const char *operand);
/* If a string starts at `at` within `line`, returns its end; otherwise `at`. */
const char *asm_skip_string(const char *line, const char *at);
/* Whether the operand is one string and nothing else. */
bool asm_is_string(const char *operand);
/* Whether it starts with a bracket that closes at its very end. */
bool asm_is_bracketed(const char *text);
/* Adds the characters of the string at `*at` as UTF-8, and moves past it. */
bool asm_read_string(Assembler *as, const char **at, Kit8Buffer *text);
/* The same as bytes: in Latin-1, or with `own` in the machine's character set. */
bool asm_read_text(Assembler *as, const char **at, bool own, Kit8Buffer *bytes);
void asm_parse(const Assembler *as, const char *text, Statement *statement);
void asm_free_statement(Statement *statement);

/* symbols.c */
void asm_define(Assembler *as, const char *name, SymbolKind kind, Value value);
Value asm_symbol(Assembler *as, const char *at, const char *name);
/* Whether the source defines it anywhere, or only: before this line. */
bool asm_has_symbol(Assembler *as, const char *name);
bool asm_is_defined(Assembler *as, const char *name);
bool asm_is_used(Assembler *as, const char *name);
void asm_settle_symbols(Assembler *as);

/* expression.c. The whole of `text` is the expression. */
Value asm_evaluate(Assembler *as, const char *text);
/* Also an error unless it is from `least` to `most`. `what` names it in that message. */
Value asm_evaluate_in(Assembler *as, const char *text, int64_t least, int64_t most,
                      const char *what);
uint8_t asm_byte(Assembler *as, const char *text);
uint16_t asm_word(Assembler *as, const char *text);
/* The byte that a relative jump to `target` needs, counted from the end of its two bytes. */
uint8_t asm_distance(Assembler *as, const char *target, const char *mnemonic, const char *way_out);

/* flow.c */
void asm_run_file(Assembler *as, const SourceFile *file);
void asm_add_directives(Names *directives);

/* macros.c */
void asm_define_macro(Assembler *as, const Statement *statement, Lines body);
/* The body with `arguments` in the place of the parameters. Good until the pass ends. */
Lines asm_expand(Assembler *as, const Macro *macro, const char *const *arguments, size_t count);

/* directives.c */
typedef struct Directive {
    const char *names; /* "DB|DEFB" */
    size_t least_operands;
    size_t most_operands;
    bool names_label; /* the label is its own, and not the address */
    void (*run)(Assembler *as, const Statement *statement);
} Directive;

extern const Directive asm_directives[]; /* up to a NULL name */

/* sections.c */
uint32_t asm_address(const Assembler *as);
void asm_emit(Assembler *as, const uint8_t *bytes, size_t count);
void asm_emit_instruction(Assembler *as, const uint8_t *bytes, size_t count, int cycles,
                          int most_cycles);
void asm_fill(Assembler *as, uint8_t byte, size_t count);
void asm_begin_section(Assembler *as, Section section);
/* Checks the pinned sections, and finds the floating ones their places for the next pass. */
void asm_lay_out(Assembler *as);

/* `words` is "a|b|c". */
static inline bool is_one_of(const char *word, const char *words)
{
    return choice_index(words, word) >= 0;
}

static inline ListedLine *asm_listed(Assembler *as)
{
    return &as->listing.items[as->listing.count - 1];
}

/* own_header.c */

/* If the program starts with the header of the machine's usual type of file, this makes that its
 * header, and puts the rest where the header says. `machine` may be NULL. */
bool asm_take_own_header(const Programming *machine, Kit8Program *program, bool *has_wrong_size);

#endif
