/* ZX81 BASIC as data: its characters, its system variables, and programs as text, files and tape.
 */
#ifndef MACHINES_ZX81_BASIC_H
#define MACHINES_ZX81_BASIC_H

#include "core/machine_type.h"
#include "core/program.h"

enum {
    ZX_ERR_NR = 0x4000,
    ZX_FLAGS = 0x4001,
    ZX_ERR_SP = 0x4002,
    ZX_RAMTOP = 0x4004,
    ZX_MODE = 0x4006,
    ZX_PPC = 0x4007,
    ZX_VERSN = 0x4009, /* the first that is saved */
    ZX_E_PPC = 0x400A,
    ZX_D_FILE = 0x400C,
    ZX_DF_CC = 0x400E,
    ZX_VARS = 0x4010,
    ZX_E_LINE = 0x4014,
    ZX_CH_ADD = 0x4016,
    ZX_STKBOT = 0x401A,
    ZX_STKEND = 0x401C,
    ZX_MEM = 0x401F,
    ZX_DF_SZ = 0x4022,
    ZX_S_TOP = 0x4023,
    ZX_LAST_K = 0x4025,
    ZX_DEBOUNCE = 0x4027,
    ZX_MARGIN = 0x4028,
    ZX_NXTLIN = 0x4029,
    ZX_FLAGX = 0x402D,
    ZX_FRAMES = 0x4034,
    ZX_PR_CC = 0x4038,
    ZX_S_POSN = 0x4039,
    ZX_CDFLAG = 0x403B,
    ZX_PRBUFF = 0x403C,
    ZX_MEMBOT = 0x405D,
    ZX_PROGRAM = 0x407D,
    ZX_FIRST_REM = 0x4082, /* the text of a first line that is a REM */
};

enum { ZX_WANTS_SLOW = 0x40, ZX_IS_SLOW = 0x80, ZX_IN_INPUT = 0x20, ZX_NUMERIC = 0x40 };
enum { ZX_COLUMNS = 32, ZX_ROWS = 24, ZX_NUMBER_SIZE = 5, ZX_NO_LINE = 0x40, ZX_NAME_LIMIT = 127 };

/* Codes. */
enum {
    ZX_QUOTE = 0x0B,
    ZX_DOLLAR = 0x0D,
    ZX_POINT = 0x1B,
    ZX_DIGIT_0 = 0x1C,
    ZX_LETTER_A = 0x26,
    ZX_LETTER_E = 0x2A,
    ZX_NO_GLYPH = 0x40, /* the bit that keywords and controls have */
    ZX_NEWLINE = 0x76,
    ZX_HIDDEN_NUMBER = 0x7E,
    ZX_CURSOR = 0x7F,
    ZX_INVERSE = 0x80,
    ZX_END_OF_VARS = 0x80,
    ZX_QUOTE_IMAGE = 0xC0,
    ZX_VAL = 0xC5,
    ZX_USR = 0xD4,
    ZX_THEN = 0xDE,
    ZX_FIRST_STATEMENT = 0xE1,
    ZX_REM = 0xEA,
    ZX_INPUT = 0xEE,
    ZX_LET = 0xF1,
    ZX_RAND = 0xF9,
};

static inline bool zx_is_letter(int code)
{
    return code >= ZX_LETTER_A && code < ZX_NO_GLYPH;
}

static inline bool zx_is_digit(int code)
{
    return code >= ZX_DIGIT_0 && code < ZX_LETTER_A;
}

/* characters.c */

/* How a code with a glyph shows; any other is `?`. */
Kit8Cell zx_cell_of(uint8_t code);
/* -1 if there is none. A small letter counts as its capital. */
int zx_code_of(uint32_t character);
/* NULL if the code is none. */
const char *zx_keyword(int code);

typedef enum ZxNotation {
    ZX_OWN_NOTATION, /* which also takes what it has in common with zxtext2p and EightyOne */
    ZX_BASTOP,
    ZX_ZMAKEBAS,
    ZX_P2TXT,
} ZxNotation;

/* The code of the block graphic whose two halves the text starts with; or -1. */
int zx_graphic_of(const char *halves);
/* 16, 10 or 2 if the text starts with HEX:, DEC: or BIN:, as a list in brackets does; else 0. */
unsigned zx_base_of_list(const char *text);
/* Takes one character or escape off the text, and adds its codes. */
bool zx_read_character(const char **text, ZxNotation notation, Kit8Buffer *codes, Kit8Error *error);
/* The same for all of it. */
bool zx_read_text(const char *text, ZxNotation notation, Kit8Buffer *codes, Kit8Error *error);
void zx_write_character(uint8_t code, Kit8Buffer *text);
bool zx_encode_text(const char *text, Kit8Buffer *bytes, Kit8Error *error);

/* tokens.c */

/* Where a keyword counts although it touches other letters. Each includes the one before. */
typedef enum ZxJoining {
    ZX_APART,           /* nowhere */
    ZX_AFTER_OPERANDS,  /* where it can hardly be part of a name, as in A=1ORB=2 and THENPRINT */
    ZX_TO_IN_NAMES,     /* as in FOR I=ATOB */
    ZX_JOINED_ANYWHERE, /* except in the known names */
} ZxJoining;

typedef struct ZxLineRules {
    ZxNotation notation;
    bool is_expression; /* with no statement before it */
    bool is_typed;      /* so numbers get no hidden bytes */
    ZxJoining joining;
    const char *names; /* of variables that hold a keyword, each before a line feed; or NULL */
} ZxLineRules;

/* The length of `word` if the text starts with it in either case; else 0. A space in the word
 * stands for any number of them. */
size_t zx_match(const char *text, const char *word);
/* Adds the name that follows a LET or INPUT to `names`, if a keyword is spelt in it. */
void zx_note_name(const char *text, Kit8Buffer *names);
/* As zx_tokenise(). If that gives a line which the ZX81 would not take, but the text can be read as
 * one that it would, it adds that one. */
bool zx_tokenise_sensibly(const char *text, ZxLineRules rules, Kit8Buffer *codes, Kit8Error *error);

/* Adds the codes of one statement. */
bool zx_tokenise(const char *text, ZxLineRules rules, Kit8Buffer *codes, Kit8Error *error);
/* Returns the length of the number that the text starts with. */
size_t zx_read_literal(const char *text, double *value);
/* The statement that the text starts with, which it takes off; or -1. */
int zx_read_statement(const char **text);
/* To the nearest. False if it is too large. */
bool zx_pack_number(double value, uint8_t bytes[ZX_NUMBER_SIZE]);

/* token_writer.c */

/* Adds a text for these codes that zx_tokenise() takes back. */
void zx_detokenise(const uint8_t *codes, size_t size, Kit8Buffer *text);

/* image.c: an image is memory from VERSN up to E_LINE, as it is saved. */

typedef struct ZxParts {
    Kit8Buffer lines;
    Kit8Buffer display;   /* empty for a blank one */
    Kit8Buffer variables; /* without their end */
    bool is_collapsed;
    bool starts;
    int first_line; /* if it does */
} ZxParts;

void zx_parts_free(ZxParts *parts);
void zx_add_line(Kit8Buffer *lines, unsigned number, const Kit8Buffer *codes);
bool zx_make_image(const ZxParts *parts, Kit8Buffer *image, Kit8Error *error);
/* Shrinks the blank screen of what zx_make_image() made, as a machine with little RAM has it. */
void zx_collapse_display(Kit8Buffer *image);
/* The size that its E_LINE gives it; 0 if that is impossible or not yet among the `size` bytes. */
size_t zx_image_size(const uint8_t *image, size_t size);
/* Fills in the program from an image, with a name of `name_size` codes before it. */
bool zx_take_image(const uint8_t *bytes, size_t size, size_t name_size, Kit8Program *program,
                   Kit8Error *error);
/* Adds a saved program's image, or one that puts machine code in its place and calls it. */
bool zx_add_image(const Kit8Program *program, Kit8Buffer *image, Kit8Error *error);
void zx_add_name(const Kit8Program *program, Kit8Buffer *bytes);

/* listing.c and listing_writer.c */

enum { ZX_LAST_LINE = 0x3FFF };

bool zx_parse_listing(const char *text, ZxParts *parts, Kit8Error *error);
void zx_list_lines(const char *text, Kit8BasicLineSink sink, void *context);
bool zx_image_of_text(const char *text, Kit8Buffer *image, Kit8Error *error);
bool zx_read_listing(const Kit8Buffer *file, Kit8Program *program, Kit8Error *error);
bool zx_write_listing(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error);

/* syntax.c */

/* Whether the editor would take these codes as a line. It fails with the reason. */
bool zx_check_as_editor(const uint8_t *codes, size_t size, Kit8Error *error);
/* Whether they are also free of what the editor overlooks, such as nonsense in the string of a VAL.
 * If not, `*wrong_at` is the first code that is wrong. */
bool zx_check_syntax(const uint8_t *codes, size_t size, size_t *wrong_at);
/* The same, and fails with the reason. */
bool zx_check_statement(const uint8_t *codes, size_t size, size_t *wrong_at, Kit8Error *error);

/* printed.c */
extern const BasicText zx_basic_text;

/* explain.c */
bool zx_explain(const char *statement, Kit8Buffer *text);

/* interpreter.c */
extern const Basic zx_basic;

/* files.c */
extern const Programming zx_programming;

/* file_images.c */

Resemblance zx_resembles_image(const uint8_t *image, size_t size);
/* The same for an image after a name. */
Resemblance zx_resembles_named(const uint8_t *bytes, size_t size);
/* Of the name that the bytes start with; 0 if they start with none. */
size_t zx_name_size(const uint8_t *bytes, size_t size);
/* As zx_take_image(), and warns of wrong pointers. Of an image that is cut short it keeps the whole
 * lines and variables as a damaged program, and fails. */
bool zx_take_file_image(const uint8_t *bytes, size_t size, size_t name_size, Kit8Program *program,
                        Kit8Error *error);
/* The same for a name and an image. `*used` gets their size. */
bool zx_take_named(const uint8_t *bytes, size_t size, Kit8Program *program, size_t *used,
                   Kit8Error *error);
bool zx_add_named(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error);
/* Warns unless D_FILE, VARS and E_LINE lie in this order above the program's start. */
void zx_check_pointers(Kit8Program *program);
/* Keeps the bytes that follow the image in a file, or warns that they are too many. */
void zx_keep_tail(const uint8_t *bytes, size_t size, Kit8Program *program);
/* `at` is the block's offset in the file. */
bool zx_fail_cut_block(size_t at, Kit8Error *error);

/* tzx.c */

Resemblance zx_resembles_tzx(const Kit8Buffer *file);
bool zx_read_tzx(const Kit8Buffer *file, Kit8Program *first, Kit8Error *error);
bool zx_write_tzx(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error);

/* snapshot.c */

Resemblance zx_resembles_snapshot(const Kit8Buffer *file);
bool zx_read_snapshot(const Kit8Buffer *file, Kit8Program *program, Kit8Error *error);

/* tape.c */

/* Bytes, as they come out of bursts of pulses. Start from {0}. */
typedef struct ZxBits {
    uint32_t pulses;
    uint32_t bits;
    uint32_t name_size; /* 0 until its end has come */
    uint8_t bytes[ZX_NAME_LIMIT + ADDRESS_SPACE - ZX_VERSN];
} ZxBits;

/* Ends a burst. Returns true once a whole program has come. */
bool zx_end_burst(ZxBits *bits);
void zx_forget_bits(ZxBits *bits);
extern const struct TapeFormat zx_tape;

/* describe.c: what can be told of bytes and text without running them */

/* How many of the usual signs the system variables show. Chance seldom gives ZX_USUAL_IMAGE. */
enum { ZX_USUAL_IMAGE = 5 };
int zx_rate_image(const uint8_t *image, size_t size);
Resemblance zx_resembles_listing(const Kit8Buffer *file);
/* Whether it has the system variables, as what SAVE writes has. */
bool zx_is_image(const Kit8Program *program);
void zx_describe(const Kit8Program *program, Kit8Buffer *text);

#endif
