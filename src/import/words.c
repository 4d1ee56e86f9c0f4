#include "import/words.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_NUMBER = 128 };

/* As in 3E-01-D3. */
static bool is_dash_between_bytes(const char *text, int start, int at)
{
    return text[at] == '-' && at == start + 2 && is_word_character(text[at + 1]) &&
           is_word_character(text[at + 2]) && !is_word_character(text[at + 3]);
}

static int end_of_word(const char *text, int start)
{
    int at = start;
    if (text[at] == ';' || text[at] == '=') {
        return at + 1;
    }
    while (!strchr(" \t\n|;,=", text[at]) && !is_dash_between_bytes(text, start, at)) {
        if (text[at++] == ':') {
            break;
        }
    }
    return at;
}

static void strip_marks(const Page *page, Word *word)
{
    const char *text = page->text + word->span.at;
    int length = word->span.length;
    word->has_colon = length > 1 && text[length - 1] == ':';
    length -= word->has_colon;
    word->is_range = (length == 9 || length == 11) && text[length / 2] == '-';
    length = word->is_range ? length / 2 : length;
    const int prefix = strncmp(text, "0X", 2) == 0 && length > 2 ? 2 : strchr("$&#", *text) != NULL;
    word->has_suffix = length > 2 && text[length - 1] == 'H';
    length -= word->has_suffix + prefix;
    /* The zero that an assembler wants before a letter. */
    const int zero = word->has_suffix && length % 2 == 1 && *text == '0' && is_capital(text[1]);
    word->digits = (Span){word->span.at + prefix + zero, length - zero};
}

/* Words such as DIE or Da are prose, though they look like numbers. */
static void judge_number(const Page *page, Word *word)
{
    int twins = 0;
    int others = 0;
    int small = 0;
    int capitals = 0;
    const int length = word->digits.length;
    for (int at = word->digits.at; at < span_end(word->digits); at++) {
        const char character = page->text[at];
        word->has_digit |= is_digit(character);
        twins += as_digit(character) != character;
        others += hex_digit(as_digit(character)) < 0;
        small += page->glyphs[at].is_small && character != 'L';
        capitals += is_capital(character) && !page->glyphs[at].is_small;
    }
    word->is_like_name = length % 2 == 1 && length > 1 && strchr("ILO", page->text[word->span.at]);
    const bool is_wordy = !word->has_digit && (length % 2 == 1 || (small > 0 && capitals > 0) ||
                                               (twins > 1 && length > 2 && twins * 2 >= length));
    if (length <= 0 || length > LONGEST_NUMBER || is_wordy) {
        word->legibility = NO_NUMBER;
    } else if (others == 0) {
        word->legibility = CLEAN_NUMBER;
    } else if (others == 1 && length > 1 && length <= 9 && (word->has_digit || small == 0)) {
        const bool has_punctuation =
            strpbrk(plain_text(page, word->digits).text, ".()/-+=%\"") != NULL;
        word->legibility = has_punctuation ? NO_NUMBER : DAMAGED_NUMBER;
    }
}

Word word_from(const Page *page, int at)
{
    const char *text = page->text;
    Word word = {0};
    const bool follows_byte = at >= 2 && is_dash_between_bytes(text, at - 2, at);
    for (; (text[at] && strchr(" \t|,", text[at])) || (follows_byte && word.gap == 0); at++) {
        const bool is_bar = text[at] == '\t' || text[at] == '|';
        word.gap = is_bar ? CELL_GAP : (int)earlier((Cycle)word.gap + 1, CELL_GAP);
    }
    word.span = span_between(at, end_of_word(text, at));
    if (word.span.length > 0) {
        strip_marks(page, &word);
        judge_number(page, &word);
    }
    return word;
}

bool is_decimal(const Page *page, Span span)
{
    return span.length > 0 && (int)strspn(page->text + span.at, "0123456789") >= span.length;
}

int rough_address(const Page *page, Span digits)
{
    int64_t value;
    const int base = digits.length == 5 ? 10 : 16;
    const int cost = read_misread_digits(plain_text(page, digits).text, base, &value);
    return cost < COST_NEVER && value < ADDRESS_SPACE ? (int)value : NONE;
}

bool spells_directive(const Page *page, Word word)
{
    return span_is(page, word.span, "DEFB") || span_is(page, word.span, "DEF8");
}

bool has_address_shape(const Page *page, Word word)
{
    const int length = word.digits.length;
    if (word.legibility == NO_NUMBER || length < 4 || length > 8 ||
        (!word.has_digit && (int)strspn(page->text + word.digits.at, "ABCDEF") < length)) {
        return false;
    }
    if (length == 5) {
        int digits = 0;
        for (int at = word.digits.at; at < span_end(word.digits); at++) {
            digits += is_digit(as_digit(page->text[at]));
        }
        return rough_address(page, word.digits) != NONE ||
               (digits == 4 && word_after(page, word).legibility == CLEAN_NUMBER);
    }
    return length == 4 || (rough_address(page, word.digits) != NONE &&
                           (length == 8 || word_after(page, word).legibility == CLEAN_NUMBER));
}

enum { COLUMN_LIMIT = 64 };

/* A line number stands before an address, or well after one and before the source. */
static bool may_be_line_number(const Page *page, Word first, Word word, int index)
{
    const Word next = word_after(page, word);
    if (index == 0) {
        return next.digits.length == 4 && next.legibility == CLEAN_NUMBER &&
               !spells_directive(page, next) && word_after(page, next).span.length > 0;
    }
    return has_address_shape(page, first) && word.gap >= (index > 1 ? 2 : 8) &&
           word.gap < CELL_GAP && next.span.length > 0 && index <= 6 &&
           (next.gap > 1 || next.legibility != CLEAN_NUMBER) && page->text[word.span.at] != '0';
}

static bool is_heading_of_numbers(const Page *page, Word first, Word word)
{
    return span_is_one_of(page, word.span, "LINE|STMT|ZEILE") &&
           span_is_one_of(page, first.span, "ADDR|ADR|LOC") && word.gap > 1 && word.gap < CELL_GAP;
}

int find_line_number_column(const Page *page)
{
    int64_t last_value[COLUMN_LIMIT] = {0};
    int last_line[COLUMN_LIMIT] = {0};
    int votes[COLUMN_LIMIT] = {0};
    int against[COLUMN_LIMIT] = {0};
    for (int line = 0; line < (int)page->lines.count; line++) {
        const int start = page->lines.items[line].at;
        const Word first = word_from(page, start);
        int index = 0;
        for (Word word = first; word.span.length > 0 && span_end(word.span) - start < COLUMN_LIMIT;
             word = word_after(page, word), index++) {
            const int column = span_end(word.span) - start;
            int64_t value;
            if (!read_digits(plain_text(page, word.span).text, 10, &value)) {
                against[column] += word.legibility == CLEAN_NUMBER;
                votes[column] +=
                    is_heading_of_numbers(page, first, word) ? (int)page->lines.count : 0;
                continue;
            }
            const bool counts_on = value == last_value[column] + 1 && last_line[column] + 8 > line;
            const bool fits = may_be_line_number(page, first, word, index);
            votes[column] += counts_on && fits;
            against[column] += !counts_on && value > 1;
            last_value[column] = value;
            last_line[column] = line;
        }
    }
    int best = NONE;
    for (int column = 0; column < COLUMN_LIMIT; column++) {
        if (votes[column] >= 2 && 2 * votes[column] > against[column] &&
            (best == NONE || votes[column] > votes[best])) {
            best = column;
        }
    }
    return best;
}

bool is_run_on_table(const Page *page, Span line)
{
    int last = NONE;
    int steps = 0;
    int words = 0;
    int lowercase = 0;
    for (Word word = word_from(page, line.at); word.span.length > 0;
         word = word_after(page, word)) {
        const bool is_plain =
            word.span.length == 4 && word.digits.length == 4 && word.legibility == CLEAN_NUMBER;
        const int address = is_plain ? rough_address(page, word.digits) : NONE;
        if (word.gap == CELL_GAP || (word.gap > 3 && word.span.at > line.at + word.gap)) {
            return false;
        }
        steps += last != NONE && address > last && address - last <= FORM_SIZE_LIMIT;
        last = address != NONE && (steps == 0 || abs(address - last) < 0x100) ? address : last;
        words += word.legibility == NO_NUMBER;
        lowercase += word.legibility == NO_NUMBER && has_small_letter(page, word.span);
    }
    return steps >= 2 && words >= 6 && lowercase * 2 < words;
}
