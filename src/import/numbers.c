/* Operands as numbers. A book's own habit decides what `10` is, so each reading is kept. */
#include <string.h>

#include "import/statements.h"

bool is_name(const Page *page, Span span)
{
    const char *text = page->text + span.at;
    bool fits = span.length > 0 && !is_digit(text[0]);
    for (int i = 0; i < span.length; i++) {
        fits &= is_word_character(text[i]) || (text[i] == '.' && i == 0);
    }
    return fits;
}

static int add_number(PrintedNumber *numbers, int count, PrintedNumber number, int base,
                      const char *digits, size_t length)
{
    int64_t magnitude;
    number.base = base;
    number.digits = phrase("%.*s", (int)length, digits);
    number.cost += read_misread_digits(number.digits.text, base, &magnitude);
    if (number.cost >= COST_NEVER) {
        return count;
    }
    number.value *= magnitude;
    numbers[count] = number;
    return count + 1;
}

/* A name such as OFFH is a number whose zero was read as a letter. */
static bool starts_like_number(const char *text, size_t length)
{
    return is_digit(text[0]) ||
           (length > 2 && text[length - 1] == 'H' &&
            strspn(text, "0123456789ABCDEF") == length - 1 && strpbrk(text, "0123456789")) ||
           (text[0] == 'O' && length > 1 && (is_digit(text[1]) || text[length - 1] == 'H'));
}

/* Translation may leave a word for "dollar" in the number that had the sign. */
static Phrase without_unknown(const char *text)
{
    Phrase known = {""};
    for (size_t length = 0; *text; text++) {
        if (*text != UNKNOWN_GLYPH) {
            known.text[length++] = *text;
        }
    }
    return known;
}

int read_operand_number(const Page *page, Span operand,
                        PrintedNumber numbers[static NUMBER_READING_LIMIT])
{
    const Phrase whole = plain_text(page, operand);
    const char *text = whole.text;
    PrintedNumber number = {.value = 1};
    number.is_from_here = *text && strchr("$*", text[0]) && strchr("+-", text[1]);
    text += number.is_from_here;
    if (number.is_from_here && !*text) {
        return add_number(numbers, 0, number, 10, "0", 1);
    }
    number.has_sign = *text == '+' || *text == '-';
    number.value = *text == '-' ? -1 : 1;
    text = skip_blanks(text + number.has_sign);
    const size_t length = strlen(text);
    const size_t prefix = strncmp(text, "0X", 2) == 0 ? 2 : (*text && strchr("$#*&", *text));
    if (prefix > 0 || *text == '%') {
        const size_t mark = later(prefix, 1);
        return add_number(numbers, 0, number, prefix ? 16 : 2, text + mark, length - mark);
    }
    if (length == 0 || !starts_like_number(text, length)) {
        return 0;
    }
    if (strlen(without_unknown(text).text) + 1 < length) {
        return add_number(numbers, 0, number, 16, without_unknown(text).text, length);
    }
    if (text[length - 1] == 'H') {
        return add_number(numbers, 0, number, 16, text, length - 1);
    }
    number.is_bare = length <= 5;
    int count = text[length - 1] == 'B' ? add_number(numbers, 0, number, 2, text, length - 1) : 0;
    if (count > 0 && length > 5) {
        return count;
    }
    if (length > 3 && strcmp(text + length - 2, "11") == 0) { /* an H that has lost its bar */
        PrintedNumber with_h = number;
        with_h.cost = COST_SIMILAR;
        with_h.is_bare = false;
        count = add_number(numbers, count, with_h, 16, text, length - 2);
    }
    number.is_bare = true;
    count = add_number(numbers, count, number, 10, text, length);
    return add_number(numbers, count, number, 16, text, length);
}
