/* Text: UTF-8, names in either case, lists of choices, and files as people save them. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include <stdarg.h>

#include "base/base.h"

/* What kit8_next_character() gives for a byte that starts none. */
enum { UTF8_BROKEN = 0x110000 };

/* The largest text file that any reader takes. */
enum { TEXT_FILE_LIMIT = 8 << 20 };

void utf8_add(Kit8Buffer *buffer, uint32_t character);
/* The number of characters in the first `size` bytes. */
size_t utf8_count(const char *text, size_t size);

/* Capitals for ASCII and Latin-1 letters; anything else stays. */
uint32_t upper_case(uint32_t character);
/* 0 to 15, or -1. */
int hex_digit(int character);

static inline bool is_blank(int character)
{
    return character == ' ' || character == '\t';
}

static inline bool is_digit(int character)
{
    return character >= '0' && character <= '9';
}

static inline bool is_ascii_letter(int character)
{
    return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
}

/* What a word processor makes of a double quote. */
static inline bool is_typographic_quote(uint32_t character)
{
    return character >= 0x201C && character <= 0x201F;
}

static inline const char *skip_blanks(const char *text)
{
    while (is_blank(*text)) {
        text++;
    }
    return text;
}

/* The rest of `text` if it begins with `start`; else NULL. */
const char *text_after(const char *text, const char *start);
/* Compares in either case. */
bool same_name(const char *a, const char *b);
/* Copies as many whole characters as fit. */
void text_copy(char *to, size_t size, const char *from);
/* The same, with ASCII letters as capitals. */
void text_copy_capitals(char *to, size_t size, const char *from);
char *text_duplicate(const char *text);
char *text_duplicate_part(const char *text, size_t length);
/* The whole of `text` as a number of at most `max`, in base 10 or 16, with no sign or prefix. */
bool text_to_number(const char *text, unsigned base, uint64_t max, uint64_t *value);

/* Cuts the next line off `*rest`, in place. Returns NULL after the last. */
char *text_next_line(char **rest);

/* Turns a text file into UTF-8 with line feeds. It may be UTF-8, UTF-16 or UTF-32, with or without
 * a byte-order mark, or else Windows-1252; lines may end in CR, LF or both. */
bool text_decode(const uint8_t *bytes, size_t size, Kit8Buffer *text, Kit8Error *error);
/* Reads and decodes a file. The error names it. */
bool text_read(const Kit8Host *host, const char *path, Kit8Buffer *text, Kit8Error *error);

/* Adds `name` to a list that commas part. */
void list_add(Kit8Buffer *list, const char *name);
/* Adds the numbers of the bits that are set, as in "lines 0-3, 7". */
void text_add_lines(Kit8Buffer *text, uint8_t bits);
/* Fails with "unknown WHAT `NAME`; choose from CHOICES", and frees `choices`. */
bool fail_unknown(Kit8Error *error, const char *what, const char *name, Kit8Buffer *choices);
/* Looks `name` up in an array of structs that start with their name and end with a NULL one.
 * Returns its index, or fails as fail_unknown() does and returns -1. */
int find_named(const void *items, size_t item_size, const char *what, const char *name,
               Kit8Error *error);

void buffer_print_list(Kit8Buffer *buffer, const char *format, va_list arguments);
void buffer_clear(Kit8Buffer *buffer);
bool host_read_sound(const Kit8Host *host, const char *path, Kit8Listener listen, void *listener,
                     Kit8Error *error);
void host_report(const Kit8Host *host, const char *format, ...) KIT8_PRINTF(2);

#endif
