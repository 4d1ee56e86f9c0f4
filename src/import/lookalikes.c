/* What scanning confuses, and how readily. */
#include <string.h>

#include "import/page.h"

char latin_twin(uint32_t character)
{
    static const struct {
        const char *foreign;
        const char *latin;
    } alphabets[] = {
        {"АВЕЅІЈКМНОРСТУХЗаветѕіјкмнорсухзбЬь", "ABESIJKMHOPCTYX3ABETSIJKMHOPCYX36BB"},
        {"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοβ", "ABEZHIKMNOPTYXOB"},
        {"ÀÁÈÉÊĒĖÌÍİÒÓØ", "AAEEEEEIIIOO0"},
        {"“”„‟″‘’′‐‑–—−×∗│┃¦…•·", "\"\"\"\"\"'''-----**|||..."},
    };
    if (character > 0xFF00 && character < 0xFF5F) { /* the wide forms of Japanese print */
        return (char)upper_case(character - 0xFF00 + ' ');
    }
    for (size_t i = 0; i < COUNT_OF(alphabets); i++) {
        const char *foreign = alphabets[i].foreign;
        for (const char *latin = alphabets[i].latin; *latin; latin++) {
            if (kit8_next_character(&foreign) == character) {
                return *latin;
            }
        }
    }
    return 0;
}

char as_digit(char character)
{
    if (character == 'I' || character == 'L') {
        return '1';
    }
    return character == 'O' ? '0' : character;
}

static bool is_among(char character, const char *characters)
{
    while (*characters && *characters != character) {
        characters++;
    }
    return *characters != 0;
}

bool may_be_letter(char printed, char meant)
{
    static const char letters[][3] = {"O", "IL", "Z", "", "", "S", "", "", "B", ""};
    return printed == meant || (is_digit(printed) && is_among(meant, letters[printed - '0']));
}

/* For each character, those that a scan readily confuses with it. */
static const char twins[0x80][4] = {
    ['0'] = "DQ", ['2'] = "Z",  ['5'] = "S",  ['6'] = "G", ['7'] = "T",
    ['8'] = "B",  ['B'] = "8R", ['D'] = "0O", ['G'] = "6", ['O'] = "D",
    ['Q'] = "0",  ['R'] = "B",  ['S'] = "5",  ['T'] = "7", ['Z'] = "2",
};

/* For each hexadecimal digit, those that it confuses with it now and then. */
static const char similar_digits[0x80][6] = {
    ['0'] = "689C", ['1'] = "7",  ['3'] = "589B", ['4'] = "A",   ['5'] = "36",
    ['6'] = "058B", ['7'] = "1",  ['8'] = "0369", ['9'] = "038", ['A'] = "4",
    ['B'] = "36DE", ['C'] = "0E", ['D'] = "B",    ['E'] = "BCF", ['F'] = "E",
};

int character_cost(char printed, char meant)
{
    const char digit = as_digit(printed);
    if (printed == meant || meant == '?' || digit == meant) {
        return 0;
    }
    if (is_among(meant, twins[printed & 0x7F])) {
        return COST_TWIN;
    }
    const bool is_unreadable = hex_digit(digit) < 0 && hex_digit(meant) >= 0;
    return is_unreadable || is_among(meant, similar_digits[digit & 0x7F]) ? COST_SIMILAR
                                                                          : COST_OTHER;
}

static int least(int a, int b)
{
    return a < b ? a : b;
}

int misreading_cost(const char *printed, const char *meant)
{
    enum { LONGEST = 24 };
    if (strcmp(printed, meant) == 0) {
        return 0;
    }
    const int length = (int)earlier(strlen(meant), LONGEST);
    int costs[LONGEST + 1];
    for (int i = 0; i <= length; i++) {
        costs[i] = i * COST_OTHER;
    }
    for (int done = 0; printed[done] && done < LONGEST; done++) {
        int diagonal = costs[0];
        costs[0] += COST_OTHER;
        for (int i = 1; i <= length; i++) {
            const int replaced = diagonal + character_cost(printed[done], meant[i - 1]);
            diagonal = costs[i];
            costs[i] = least(replaced, least(costs[i], costs[i - 1]) + COST_OTHER);
        }
    }
    return costs[length];
}

int read_misread_digits(const char *digits, int base, int64_t *value)
{
    int cost = *digits && strlen(digits) <= 8 ? 0 : COST_NEVER;
    for (*value = 0; *digits && cost < COST_NEVER; digits++) {
        int digit = hex_digit(as_digit(*digits));
        if (base == 10 && (*digits == 'B' || *digits == 'D')) {
            digit = *digits == 'B' ? 8 : 0;
            cost += COST_TWIN;
        }
        cost = digit < 0 || digit >= base ? COST_NEVER : cost;
        *value = *value * base + later(digit + 1, 1) - 1;
    }
    return cost;
}

bool read_digits(const char *digits, int base, int64_t *value)
{
    return read_misread_digits(digits, base, value) == 0;
}

void learn_from_repair(Page *page, Span span, const char *printed, const char *meant)
{
    for (; *printed && *meant && page->b_for_8.length == 0; printed++, meant++) {
        if (*printed == 'B' && *meant == '8') {
            page->b_for_8 = span;
        }
    }
}
