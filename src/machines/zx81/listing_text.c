#include "machines/zx81/listing_text.h"

#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"

/* Where the search for a remark is. It carries on from a line to the one that continues it. */
typedef enum Place { BEFORE_STATEMENT, IN_STATEMENT, IN_STRING, IN_REM, IN_DIRECTIVE } Place;

typedef struct Cutter {
    ZxListing *listing;
    Place place;
    bool is_own;      /* in kit8's notation by its own word, so that `#` and `//` are characters */
    bool is_verbatim; /* the same holds for this line, as it starts with a backslash */
} Cutter;

const char *zx_text_of(const ZxListing *listing, const ZxTextLine *line)
{
    return kit8_buffer_text(&listing->texts) + line->at;
}

void zx_listing_free(ZxListing *listing)
{
    kit8_buffer_free(&listing->texts);
    kit8_buffer_free(&listing->names);
    free(listing->lines.items);
}

bool zx_has_directive(const ZxListing *listing, const char *start)
{
    for (size_t i = 0; i < listing->lines.count; i++) {
        if (text_after(zx_text_of(listing, &listing->lines.items[i]), start)) {
            return true;
        }
    }
    return false;
}

size_t zx_label_length(const char *text)
{
    size_t length = 0;
    while (is_digit(text[length]) || is_ascii_letter(text[length]) || text[length] == '_') {
        length++;
    }
    return length;
}

bool zx_starts_with_codes(const char *text)
{
    if (*text == '\\') {
        return text[1] == '{' || (hex_digit(text[1]) >= 0 && hex_digit(text[2]) >= 0);
    }
    return *text == '[' && (is_digit(text[1]) || text[1] == '!' || zx_base_of_list(text + 1) > 0);
}

static bool is_directive(const char *line)
{
    static const char *const starts[] = {
        "#!notation=", "#!basic-", "#!dfile", "#!display:", "#!system", "#!bytes:", "#!tail:"};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        if (text_after(line, starts[i])) {
            return true;
        }
    }
    return false;
}

bool zx_is_remark_line(const char *line)
{
    return *line == '\'' || *line == ';' || text_after(line, "//") ||
           (*line == '#' && !is_directive(line));
}

static bool is_word_alone(const char *text, const char *word)
{
    const size_t length = zx_match(text, word);
    return length > 0 && !*skip_blanks(text + length);
}

bool zx_opens_assembly(const char *line)
{
    const char *mark = strrchr(line, '#');
    return mark && (mark == line || is_digit(*line)) && is_word_alone(mark, "#ASM");
}

bool zx_closes_assembly(const char *line)
{
    return is_word_alone(line, "#ENDASM");
}

/* Of a character, or of an escape that may hold a quote, an apostrophe or a space. */
static size_t unit_length(const char *text, bool *has_bracket)
{
    if (*text == '\\' || *text == '%') {
        return *text == '\\' && zx_graphic_of(text + 1) >= 0 ? 3 : 1 + (text[1] != 0);
    }
    if (*text == '[' && text[1] && *has_bracket) {
        const char *end = strchr(text + 2, ']');
        *has_bracket = end != NULL;
        return end ? (size_t)(end - text) + 1 : 1;
    }
    return 1;
}

/* `blanks` stand before it. */
static bool starts_remark(const Cutter *cutter, const char *line, const char *at, size_t blanks)
{
    if (cutter->place == IN_STRING || cutter->place == IN_DIRECTIVE) {
        return false;
    }
    if (cutter->place == IN_REM) { /* not in a word such as DON'T */
        return *at == '\'' && (blanks > 0 || at == line || at[-1] == '}' || at[-1] == ']');
    }
    if (*at == '\'') { /* the Spectrum's PRINT '"X" is none */
        const bool is_first = at == line || at[-1] != '\'';
        return blanks > 1 || (blanks == 1 && at[-1] == '\t') ||
               (is_first && at[strspn(at, "'")] != '"');
    }
    return !cutter->is_own && !cutter->is_verbatim &&
           ((*at == '#' && blanks > 0) || text_after(at, "//"));
}

/* Takes a label, a line's number or the statement's keyword off the text. */
static const char *pass_head(Cutter *cutter, const char *at)
{
    const size_t label = *at == '@' ? zx_label_length(at + 1) : 0;
    if (label > 0 && at[label + 1] == ':') {
        return at + label + 2;
    }
    if (is_digit(*at)) {
        return at + 1;
    }
    cutter->is_verbatim |= *at == '\\';
    const int statement = zx_read_statement(&at);
    cutter->place = statement == ZX_REM ? IN_REM : IN_STATEMENT;
    if (statement == ZX_LET || statement == ZX_INPUT) {
        zx_note_name(at, &cutter->listing->names);
    }
    return at;
}

/* Cuts a remark off the line, with the blanks before it. Returns whether there was one. */
static bool cut_remark(Cutter *cutter, char *line)
{
    bool has_bracket = true;
    for (const char *end = line, *at; *(at = skip_blanks(end));) {
        if (starts_remark(cutter, line, at, (size_t)(at - end))) {
            line[end - line] = 0;
            return true;
        }
        if (cutter->place == BEFORE_STATEMENT) {
            end = pass_head(cutter, at);
        } else if (cutter->place == IN_STATEMENT && zx_match(at, "THEN")) {
            const char *statement = skip_blanks(end = at + 4);
            cutter->place = zx_read_statement(&statement) >= 0 ? BEFORE_STATEMENT : IN_STATEMENT;
        } else {
            end = at + unit_length(at, &has_bracket);
            if (*at == '"' && (cutter->place == IN_STATEMENT || cutter->place == IN_STRING)) {
                cutter->place = cutter->place == IN_STRING ? IN_STATEMENT : IN_STRING;
            }
        }
    }
    return false;
}

/* A word processor's quotes and dashes become plain ones. */
static void copy_plainly(const char *text, size_t length, Kit8Buffer *line)
{
    buffer_clear(line);
    kit8_buffer_add(line, text, length);
    char *to = (char *)line->data;
    for (const char *from = to; *from;) {
        const char *start = from;
        const uint32_t character = kit8_next_character(&from);
        if (is_typographic_quote(character)) {
            *to++ = '"';
        } else if (character == U'‘' || character == U'’') {
            *to++ = '\'';
        } else if (character == U'–' || character == U'−') {
            *to++ = '-';
        } else {
            while (start < from) {
                *to++ = *start++;
            }
        }
    }
    *to = 0;
}

/* A REM with no number and no label, which holds no machine code. */
static bool may_be_heading(const char *line)
{
    return zx_read_statement(&line) == ZX_REM && !zx_starts_with_codes(skip_blanks(line));
}

static bool is_numbered_statement(const char *line)
{
    line = skip_blanks(line);
    const char *statement = skip_blanks(line + strspn(line, "0123456789"));
    return statement > line && zx_read_statement(&statement) >= 0;
}

/* Takes a line off the text, with the lines that a backslash at its end joins to it. */
static void cut_line(Cutter *cutter, const char **text, int *count, Kit8Buffer *piece)
{
    Kit8Buffer *texts = &cutter->listing->texts;
    ZxTextLine line = {*count, texts->size, NULL};
    size_t total = 0;
    cutter->is_verbatim = false;
    for (bool goes_on = true, is_first = true; goes_on && **text; is_first = false) {
        const size_t length = strcspn(*text, "\n");
        copy_plainly(*text, earlier(length, ZX_TEXT_LINE_LIMIT), piece);
        *text += length + ((*text)[length] == '\n');
        ++*count;
        char *start = (char *)piece->data + (is_first ? strspn((char *)piece->data, " \t") : 0);
        if (is_first && zx_is_remark_line(start)) {
            return;
        }
        if ((total += length) > ZX_TEXT_LINE_LIMIT) {
            line.fault =
                MESSAGE("basic-line-too-long", "the line is too long; the limit is 512 KB of text");
            break;
        }
        if (is_first) {
            cutter->place = *start == '#' ? IN_DIRECTIVE : BEFORE_STATEMENT;
            cutter->is_own |= text_after(start, "#!notation=kit8") != NULL;
        }
        const size_t size = strlen(start);
        goes_on = size > 0 && start[size - 1] == '\\' && (size == 1 || start[size - 2] != '\\') &&
                  !(is_first && may_be_heading(start) && is_numbered_statement(*text));
        start[size - goes_on] = 0;
        goes_on &= !cut_remark(cutter, start);
        kit8_buffer_add(texts, start, strlen(start));
    }
    if (texts->size > line.at || line.fault) {
        kit8_buffer_add(texts, "", 1);
        ARRAY_ADD(cutter->listing->lines, line);
    }
}

/* Some lines with no number that start with REM are remarks about the listing: all of them if the
 * other lines have numbers, and else those that would not fit before a first line's number. */
static void drop_headings(ZxListing *listing)
{
    size_t numbered = 0;
    size_t unnumbered = 0;
    size_t leading = 0;
    size_t end_of_title = 0;
    for (size_t i = 0; i < listing->lines.count; i++) {
        const char *text = zx_text_of(listing, &listing->lines.items[i]);
        const size_t label = *text == '@' ? zx_label_length(text + 1) + 1 : 0;
        const char *rest = label > 0 && text[label] == ':' ? skip_blanks(text + label + 1) : text;
        if (may_be_heading(text)) {
            leading++;
        } else if (is_digit(*rest)) {
            const bool is_crowded = strtoul(rest, NULL, 10) <= leading * ZX_LINE_STEP;
            end_of_title = numbered + unnumbered == 0 && is_crowded ? i : end_of_title;
            numbered++;
        } else {
            unnumbered += *rest == '\\' || zx_read_statement(&rest) >= 0;
        }
    }
    const size_t end = numbered > 0 && unnumbered == 0 ? listing->lines.count : end_of_title;
    size_t kept = 0;
    for (size_t i = 0; i < listing->lines.count; i++) {
        const ZxTextLine line = listing->lines.items[i];
        if (i >= end || !may_be_heading(zx_text_of(listing, &line))) {
            listing->lines.items[kept++] = line;
        }
    }
    listing->lines.count = kept;
}

/* Its marks, or a code such as \{201}, which is too large to be hexadecimal. */
static bool is_for_zmakebas(const char *line)
{
    for (const char *at = line; (at = strpbrk(at, "\\`")); at++) {
        if (*at == '`' || at[1] == '\\' || at[1] == '|' ||
            (at[1] == '!' && at[2] && strchr(":.'", at[2])) ||
            (at[1] == '{' && at[2] != '0' && strspn(at + 2, "0123456789") == 3 && at[5] == '}')) {
            return true;
        }
    }
    return false;
}

static ZxNotation guess_notation(const ZxListing *listing)
{
    if (zx_has_directive(listing, "#!notation=kit8")) {
        return ZX_OWN_NOTATION;
    }
    if (zx_has_directive(listing, "#!notation=zmakebas")) {
        return ZX_ZMAKEBAS;
    }
    if (zx_has_directive(listing, "#!basic-") || zx_has_directive(listing, "#!dfile") ||
        zx_has_directive(listing, "#!system-vars")) {
        return ZX_BASTOP;
    }
    ZxNotation notation = ZX_OWN_NOTATION;
    for (size_t i = 0; i < listing->lines.count; i++) {
        const char *line = zx_text_of(listing, &listing->lines.items[i]);
        if (is_for_zmakebas(line)) {
            return ZX_ZMAKEBAS;
        }
        for (const char *at = line; notation != ZX_BASTOP && (at = strchr(at, '[')); at++) {
            notation = is_digit(at[1]) && is_digit(at[2]) ? ZX_BASTOP : ZX_P2TXT;
        }
    }
    return notation;
}

/* Lines between #ASM and #ENDASM make one faulty line of the block. */
static void refuse_assembly(ZxListing *listing, int opened_at)
{
    const size_t count = listing->lines.count;
    while (listing->lines.count > 0 &&
           listing->lines.items[listing->lines.count - 1].in_text > opened_at) {
        listing->lines.count--;
    }
    if (listing->lines.count < count) {
        ARRAY_ADD(listing->lines,
                  (ZxTextLine){
                      opened_at, listing->texts.size - 1,
                      MESSAGE("asm-in-basic",
                              "kit8 does not assemble #ASM ... #ENDASM inside BASIC; assemble the "
                              "block apart, and put its bytes in a REM as in \\{3E 26 C9}")});
    }
}

void zx_cut_listing(const char *text, ZxListing *listing)
{
    Cutter cutter = {listing};
    Kit8Buffer piece = {0};
    int assembly_at = 0;
    for (int count = 1; *text;) {
        const int first = count;
        const char *start = skip_blanks(text);
        if (*start == '\n') {
            text = start + 1;
            count++;
            continue;
        }
        buffer_clear(&piece);
        kit8_buffer_add(&piece, start, strcspn(start, "\n"));
        if (zx_opens_assembly(kit8_buffer_text(&piece))) {
            assembly_at = first;
        } else if (assembly_at > 0 && zx_closes_assembly(kit8_buffer_text(&piece))) {
            refuse_assembly(listing, assembly_at);
            assembly_at = 0;
        }
        cut_line(&cutter, &text, &count, &piece);
    }
    kit8_buffer_free(&piece);
    drop_headings(listing);
    listing->notation = guess_notation(listing);
}
