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

static bool is_pair_in(const char *pairs, char a, char b)
{
    for (; *pairs; pairs += pairs[2] ? 3 : 2) {
        if ((pairs[0] == a && pairs[1] == b) || (pairs[0] == b && pairs[1] == a)) {
            return true;
        }
    }
    return false;
}

bool may_be_letter(char printed, char meant)
{
    return printed == meant ||
           (is_digit(printed) && is_pair_in("0O 1I 1L 2Z 5S 8B", printed, meant));
}

int character_cost(char printed, char meant)
{
    if (printed == meant || meant == '?' || as_digit(printed) == meant) {
        return 0;
    }
    if (is_pair_in("B8 D0 DO S5 Z2 G6 RB Q0 T7", printed, meant)) {
        return COST_TWIN;
    }
    const bool is_unreadable = hex_digit(as_digit(printed)) < 0 && hex_digit(meant) >= 0;
    return is_unreadable || is_pair_in("EF BE BD B3 B6 C0 CE 08 09 06 38 35 39 56 68 89 17 4A",
                                       as_digit(printed), meant)
               ? COST_SIMILAR
               : COST_OTHER;
}

static int least(int a, int b)
{
    return a < b ? a : b;
}

int misreading_cost(const char *printed, const char *meant)
{
    enum { LONGEST = 24 };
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
