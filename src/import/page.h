/* The text of a listing, made plain, and what is found in it. */
#ifndef IMPORT_PAGE_H
#define IMPORT_PAGE_H

#include "base/text.h"
#include "kit8/import.h"

/* Characters of the plain text. */
typedef struct Span {
    int at;
    int length;
} Span;

/* Where a character of the plain text comes from. */
typedef struct Glyph {
    int offset; /* in the original */
    int line;
    int column;
    bool is_small;
    bool is_foreign; /* it only looks like the character that it has become */
} Glyph;

enum { CANDIDATE_LIMIT = 8, TIED_SIZE_LIMIT = 4, UNKNOWN_GLYPH = '\x7F', NO_ADDRESS = -1 };

typedef struct Finding {
    Kit8Finding shown;
    size_t order;
    bool is_withdrawn;
    /* The bytes that it says are written, from `address` on. `size` is 0 if it names none. */
    int address;
    int size;
    uint8_t bytes[TIED_SIZE_LIMIT];
    char *if_not_taken; /* its message if they are not written after all; or NULL */
} Finding;

typedef struct Page {
    Kit8Buffer original; /* UTF-8 */
    /* ASCII in capitals, with no markup, and with UNKNOWN_GLYPH for what is like no character. */
    char *text;
    Glyph *glyphs;
    ARRAY_OF(Span) lines;
    ARRAY_OF(Finding) findings;
    bool bar_is_operator; /* and no border of a table */
    Span b_for_8;         /* a place where the scan is known to have a B for an 8; may be empty */
} Page;

static inline int span_end(Span span)
{
    return span.at + span.length;
}

static inline Span span_between(int at, int end)
{
    return (Span){at, end - at};
}

static inline bool is_capital(int character)
{
    return character >= 'A' && character <= 'Z';
}

static inline bool is_word_character(int character)
{
    return is_capital(character) || is_digit(character) || character == '_' ||
           character == UNKNOWN_GLYPH;
}

/* page.c */

/* Keeps the lines from `first_line` to `last_line`, where 0 is no limit. */
bool page_open(Page *page, const void *bytes, size_t size, int first_line, int last_line,
               Kit8Error *error);
void page_close(Page *page);
int line_of(const Page *page, Span span);
bool span_is(const Page *page, Span span, const char *text);
/* Whether it is one of the words that `|` parts. */
bool span_is_one_of(const Page *page, Span span, const char *words);
bool has_small_letter(const Page *page, Span span);
bool has_foreign_letter(const Page *page, Span span);
/* Adds the span as the user wrote it. */
void add_original(const Page *page, Span span, Kit8Buffer *text);

/* A short piece of text, passed by value. */
typedef struct Phrase {
    char text[64];
} Phrase;

/* These cut what is too long. */
Phrase plain_text(const Page *page, Span span);
Phrase original_text(const Page *page, Span span);
Phrase phrase(const char *format, ...) KIT8_PRINTF(1);

/* findings.c */

void report(Page *page, Kit8FindingKind kind, Span span, int address, const char *format, ...)
    KIT8_PRINTF(5);
/* For a last finding that says which bytes are taken: its message if they are not after all. */
void if_not_taken(Page *page, const char *format, ...) KIT8_PRINTF(2);
/* Adds a candidate to the last finding. */
void suggest(Page *page, const char *candidate);
/* Ties the findings from number `first` on to the bytes that they say are written. */
void tie_findings(Page *page, size_t first, int address, const uint8_t *bytes, int size);
/* The finding will not be shown. Until finish_findings(), all findings keep their numbers. */
void withdraw_finding(Page *page, size_t index);
/* Withdraws the repairs among the findings from `first` to before `end`. */
void withdraw_repairs(Page *page, size_t first, size_t end);
/* Holds each finding against the program that is written, whose addresses are `shift` above the
 * listing's. Where its bytes are not there, a repair or a note is withdrawn, and a doubt no longer
 * says what is taken. The findings that remain are put in the order of the text. */
void finish_findings(Page *page, const Kit8Program *program, int shift);
void free_findings(Page *page);

/* lookalikes.c */

/* How unlikely it is that one character was read as another. */
enum { COST_TWIN = 1, COST_SIMILAR = 2, COST_OTHER = 4, COST_NEVER = 1000 };

/* The ASCII character that a foreign one looks like, or 0. */
char latin_twin(uint32_t character);
/* The digit that a letter such as O can only be in a number; any other character stays. */
char as_digit(char character);
/* Whether a letter in a name may have been read as this character. */
bool may_be_letter(char printed, char meant);
int character_cost(char printed, char meant);
/* The cheapest way from one text to the other. A `?` in `meant` stands for any character. */
int misreading_cost(const char *printed, const char *meant);
/* Reads digits, with as_digit(). False if there is another character, or none, or over eight. */
bool read_digits(const char *digits, int base, int64_t *value);
/* The same, but in a decimal number a B is an 8 and a D a 0. Returns the cost, or COST_NEVER. */
int read_misread_digits(const char *digits, int base, int64_t *value);
/* Remembers it if a B in `printed` has turned out to be an 8. */
void learn_from_repair(Page *page, Span span, const char *printed, const char *meant);

#endif
