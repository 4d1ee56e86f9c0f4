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

/* Takes one character or escape off the text, and adds its codes. */
bool zx_read_character(const char **text, ZxNotation notation, Kit8Buffer *codes, Kit8Error *error);
/* The same for all of it. */
bool zx_read_text(const char *text, ZxNotation notation, Kit8Buffer *codes, Kit8Error *error);
void zx_write_character(uint8_t code, Kit8Buffer *text);
bool zx_encode_text(const char *text, Kit8Buffer *bytes, Kit8Error *error);

/* tokens.c */

typedef struct ZxLineRules {
    ZxNotation notation;
    bool is_expression; /* with no statement before it */
    bool is_typed;      /* so numbers get no hidden bytes */
} ZxLineRules;

/* Adds the codes of one statement. */
bool zx_tokenise(const char *text, ZxLineRules rules, Kit8Buffer *codes, Kit8Error *error);
/* Adds a text for these codes that zx_tokenise() takes back. */
void zx_detokenise(const uint8_t *codes, size_t size, Kit8Buffer *text);
/* The statement that the text starts with, which it takes off; or -1. */
int zx_read_statement(const char **text);
/* To the nearest. False if it is too large. */
bool zx_pack_number(double value, uint8_t bytes[ZX_NUMBER_SIZE]);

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
/* Adds a saved program's image, or one that holds machine code in a REM and calls it. With
 * `any_place`, code that no REM can hold is left out, and is no failure. */
bool zx_add_image(const Kit8Program *program, bool any_place, Kit8Buffer *image, Kit8Error *error);
void zx_add_name(const Kit8Program *program, Kit8Buffer *bytes);

/* listing.c and listing_writer.c */

enum { ZX_LAST_LINE = 0x3FFF };

bool zx_parse_listing(const char *text, ZxParts *parts, Kit8Error *error);
void zx_list_lines(const char *text, Kit8BasicLineSink sink, void *context);
bool zx_image_of_text(const char *text, Kit8Buffer *image, Kit8Error *error);
bool zx_read_listing(const Kit8Buffer *file, Kit8Program *program, Kit8Error *error);
bool zx_write_listing(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error);

/* syntax.c */

/* Whether the editor would take these codes as a line. If not, `*wrong_at` is the first that it
 * would stop at. */
bool zx_check_syntax(const uint8_t *codes, size_t size, size_t *wrong_at);
/* The same, and fails with the reason. */
bool zx_check_statement(const uint8_t *codes, size_t size, size_t *wrong_at, Kit8Error *error);

/* printed.c */
extern const PrintedBasic zx_printed_basic;

/* files.c */
extern const Programming zx_programming;
/* A name and an image. `*used` gets their size. */
bool zx_take_named(const uint8_t *bytes, size_t size, Kit8Program *program, size_t *used,
                   Kit8Error *error);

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
void zx_describe(const Kit8Program *program, Kit8Buffer *text);

#endif
