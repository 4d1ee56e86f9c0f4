/* A listing of machine code on its way from text to bytes.
 *
 * Scanning keeps each column in order, but not the rows. So the text is sorted into three
 * sequences, of addresses, bytes and statements, which are then laid side by side and held against
 * each other. The functions below are the steps, in their order. */
#ifndef IMPORT_LISTING_H
#define IMPORT_LISTING_H

#include "core/machine_type.h"
#include "core/program.h"
#include "import/statements.h"

enum { NONE = -1 };

typedef enum Role {
    ROLE_ADDRESS,
    ROLE_BYTES,
    ROLE_EITHER, /* four digits, which their place in the line does not explain */
    ROLE_EXTRA,  /* a number after the bytes, such as a checksum */
    ROLE_STATEMENT,
    ROLE_DROPPED,
} Role;

typedef struct Field {
    Role role;
    Span span;      /* a number's digits */
    int gap;        /* the spaces before it; a tab or a bar counts as CELL_GAP */
    bool is_marked; /* as an opcode, by a star */
    PrintedStatement statement;
} Field;

enum { CELL_GAP = 1000 };

/* A line, or one of the columns that stand side by side in it. */
typedef struct Row {
    int line;
    int indent;
    int first_field;
    int field_count;
    Span comment;
    Span garbled_address;
    bool runs_into_prose; /* words follow its numbers with nothing between */
    bool is_dotted;       /* it stands for "and so on" */
    bool is_loader;       /* a DATA line of a BASIC program */
    bool follows_prose;
    int block; /* rows with no prose between them share it */
    int order;
    int address_base;
    int byte_base;
    int first_byte;
    int byte_count;
} Row;

/* Two hexadecimal digits or a decimal number, or a garbled word in their place. */
typedef struct PrintedByte {
    Span span;
    int row;
    bool starts_word;
    bool is_marked;
    int statement;   /* that stands for it, or NONE */
    int value;       /* NONE while it is unreadable */
    int size;        /* what it takes in memory: 1, unless it is garbled */
    bool is_checked; /* by a checksum */
    int mend;        /* the finding that says how a checksum has repaired it, or NONE */
} PrintedByte;

typedef struct PrintedAddress {
    Span span;
    int row;
    int slot; /* that it stands beside, or NONE */
} PrintedAddress;

/* What may have an address: a printed byte, or a statement that has none. */
typedef struct Slot {
    int byte;      /* or NONE */
    int statement; /* that starts here, or NONE */
    int row;
    int size;
    int position; /* the sizes of all slots before it */
    int address;
    int printed_address; /* or NONE */
    int anchors;         /* how many addresses of its run stand as printed */
    int run;             /* counts the slots up to it that start a run */
    bool is_left_out;    /* of the output, such as for another program at its address */
    bool overwrites;     /* what a row that was too long has put there */
    bool starts_run;     /* it does not follow from the slot before */
} Slot;

/* A finding that says where a slot goes. It is withdrawn if the slot is left out. */
typedef struct Move {
    int slot;
    size_t finding;
} Move;

/* How well the page supports a byte, from the worst to the best. */
typedef enum Evidence {
    EVIDENCE_GUESS,    /* it cannot be read */
    EVIDENCE_DISPUTED, /* its mnemonic says otherwise, or it is no opcode where one should be */
    EVIDENCE_ONCE,     /* it is given once, as digits or as a mnemonic */
    EVIDENCE_REPAIRED, /* a mnemonic or a checksum has decided it against the digits */
    EVIDENCE_TWICE,    /* a mnemonic or a checksum agrees with the digits */
} Evidence;

/* One place on the page says that an address holds a byte. */
typedef struct Claim {
    int slot;
    int address;
    uint8_t value;
    Evidence evidence;
    bool is_checked;
    bool is_doubted;
    bool is_set_aside; /* for a reason that has been reported */
    size_t finding;    /* the doubt about a byte that cannot be read and has no mnemonic */
    uint8_t stated;    /* what the mnemonic says in place of a disputed byte */
    bool has_stated;
} Claim;

typedef struct Label {
    Span name;
    int value;
    bool is_defined; /* by the listing; or else the value is what its first use gave */
    int slot;        /* that it stands at; NONE for a constant */
    int row;
    int next; /* of the same name, or NONE */
} Label;

/* What the listing says about one address. */
typedef struct Cell {
    int slot; /* or NONE */
    bool is_checked;
    bool is_doubted;
    bool is_inside; /* an instruction that the listing prints, and not its first byte */
    bool is_target;
    bool is_code; /* and then these are of its instruction */
    bool jumps;
    Flow flow;
} Cell;

typedef struct Listing {
    Page *page;
    const Kit8ImportOptions *options;
    const Programming *machine;
    InstructionSet set;
    ARRAY_OF(Field) fields;
    ARRAY_OF(Row) rows;
    ARRAY_OF(PrintedAddress) addresses;
    ARRAY_OF(Span) unread; /* addresses beside the listing, in rows that were taken as prose */
    ARRAY_OF(PrintedByte) bytes;
    ARRAY_OF(PrintedStatement) statements;
    ARRAY_OF(Slot) slots;
    ARRAY_OF(Move) moves;
    ARRAY_OF(Claim) claims;
    ARRAY_OF(Label) labels;
    Names label_names;
    bool is_from_assembler; /* so it has source lines that make no bytes */
    bool is_left_out;       /* the output has none of its bytes */
    Kit8Program *program;
    Cell cells[ADDRESS_SPACE];
} Listing;

static inline bool is_in_memory(int address)
{
    return address >= 0 && address < ADDRESS_SPACE;
}

static inline Field *fields_of(const Listing *listing, const Row *row)
{
    return listing->fields.items + row->first_field;
}

/* The statement that starts at the slot, or NULL. */
const PrintedStatement *statement_of(const Listing *listing, const Slot *slot);
/* The one that the slot is part of, or NULL. */
const PrintedStatement *owner_of(const Listing *listing, const Slot *slot);

/* fields.c: finds the rows in the lines that `is_taken` leaves. */
bool find_rows(Listing *listing, const bool *is_taken, Kit8Error *error);
int count_fields(const Listing *listing, const Row *row, Role role);
/* The first of a row, or NULL. */
Field *field_in(const Listing *listing, const Row *row, Role role);

/* layout.c: settles each field's role and each row's bases, and puts the rows in order. */
void lay_out(Listing *listing);
/* The address that a row starts with, or NONE. */
int row_address(const Listing *listing, const Row *row);
/* The row after the last of the block that starts at `first`. */
size_t end_of_block(const Listing *listing, size_t first);

/* sequences.c: makes the three sequences. */
void make_sequences(Listing *listing);
/* A byte as hexadecimal digits, whatever its base. */
Phrase digits_of(const Listing *listing, const PrintedByte *byte);

/* checksums.c */
void find_checksum_columns(Listing *listing);
void check_row_sums(Listing *listing);
/* Ties each repair by a checksum to its byte, once that has an address. */
void tie_mended_bytes(Listing *listing);
void check_total(Listing *listing);

/* pairing.c: gives each statement its bytes, and makes the slots. */
void pair_statements(Listing *listing);
/* The digits of all of a statement's bytes. */
Phrase statement_digits(const Listing *listing, int first_byte, int byte_count);

/* addresses.c: gives each slot its address. */
void place_slots(Listing *listing);
int address_base_of(const Listing *listing, const PrintedAddress *address);
/* As it is printed, or NONE if that is no number. */
int literal_address(const Listing *listing, const PrintedAddress *address);
/* A value in the base and width of a printed address. */
Phrase spell_address(const Listing *listing, const PrintedAddress *address, int value);
int cost_of_address(const Listing *listing, const PrintedAddress *address, int value);
/* NONE unless the slot is an ORG with a number. Of several readings, `wanted` goes first. */
int value_of_org(const Listing *listing, const Slot *slot, int wanted);
/* Whether it reserves memory, of a size that is not known. */
bool leaves_room(const Listing *listing, const Slot *slot);

/* Whether a dump follows a listing with mnemonics here, or the other way round, and goes back by
 * `jump` to print the same addresses again. */
bool is_reprint(const Listing *listing, const Slot *last, const Slot *next, int jump);

/* runs.c. Fails if the addresses contradict the bytes throughout. */
bool check_addresses(Listing *listing, Kit8Error *error);
/* Whether its address stands as printed. */
bool is_anchor(const Listing *listing, const Slot *slot);
void check_leftovers(Listing *listing);
/* Where a slot stands in the text. */
Span span_of_slot(const Listing *listing, const Slot *slot);

/* gaps.c, after reconcile() */
void check_gaps(Listing *listing);

/* labels.c */
void define_labels(Listing *listing);
/* The first label of this name, or NULL. */
Label *find_label(const Listing *listing, Span name);
void add_label(Listing *listing, Label label);
/* The name in a form in which the characters that look alike are the same. */
Phrase label_key(const Page *page, Span name);
/* A routine of the firmware, or NONE. */
int firmware_address(const Listing *listing, Span name);

/* candidates.c */

typedef struct Candidate {
    uint8_t bytes[FORM_SIZE_LIMIT];
    int size;
    int cost;
    bool changes_text; /* the statement must have been misread */
    bool is_guess;     /* a byte is given neither by the statement nor readably in print */
    bool is_confirmed[FORM_SIZE_LIMIT];
    Reading reading;
} Candidate;

enum { CANDIDATE_LIST_LIMIT = 12 };

typedef struct Candidates {
    Candidate items[CANDIDATE_LIST_LIMIT]; /* the cheapest first */
    int count;
    bool print_is_possible; /* the printed bytes are an instruction that could stand here */
    Candidate print;
} Candidates;

/* `address` is NONE while it is not known; `usual_base` is that of bare numbers, or 0. */
void find_candidates(const Listing *listing, const PrintedStatement *statement, const char *digits,
                     int address, int usual_base, Candidates *candidates);

/* reconcile.c: reads every slot, and makes its claims. */
void reconcile(Listing *listing);
Phrase spell_instruction(const Listing *listing, const uint8_t *bytes, int size, int address);

/* claims.c: fills in the program from the claims. */
void settle_claims(Listing *listing);

/* unchecked.c: what can be said of bytes that are printed only once. */
void read_lone_byte(Listing *listing, int slot);
/* Once the scan is known to read 8 as B, no B in them can be trusted. */
void doubt_twins(Listing *listing);

/* flow.c */
void follow_code(Listing *listing);

/* source.c */
void write_source(const Listing *listing, const Kit8Program *program, int shift, Kit8Buffer *text);

#endif
