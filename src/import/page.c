#include "import/page.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "core/unit.h"

enum { LINE_LIMIT = 20000 };

/* Text recognition leaves Markdown and HTML behind. Returns the size of what is to be passed over.
 */
static size_t markup_size(const char *text)
{
    static const char *const marks[] = {"<sub>", "</sub>", "<sup>", "</sup>", "<b>",    "</b>",
                                        "<i>",   "</i>",   "```",   "\u00AD", "\u200B", "\uFEFF"};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (*text == *marks[i] && strncmp(text, marks[i], strlen(marks[i])) == 0) {
            return strlen(marks[i]);
        }
    }
    return text[0] == '\\' && text[1] && strchr("$*_", text[1]);
}

static char plain_character(uint32_t character, Glyph *glyph)
{
    if (character == '\t' || character == '\n' || (character >= ' ' && character < 0x7F)) {
        glyph->is_small = character >= 'a' && character <= 'z';
        return (char)upper_case(character);
    }
    if (character < ' ' || character == 0xA0 || (character >= 0x2000 && character <= 0x200A) ||
        character == 0x202F || character == 0x3000) {
        return ' ';
    }
    const char twin = latin_twin(character);
    glyph->is_foreign = twin != 0;
    glyph->is_small = !twin && upper_case(character) != character;
    return twin ? twin : UNKNOWN_GLYPH;
}

static void make_plain(Page *page, int first_line, int last_line)
{
    const char *const original = kit8_buffer_text(&page->original);
    Glyph place = {.line = 1, .column = 1};
    int size = 0;
    int line_start = 0;
    for (const char *at = original; *at;) {
        place.offset = (int)(at - original);
        const size_t markup = markup_size(at);
        if (markup > 0) {
            place.column += (int)utf8_count(at, markup);
            at += markup;
            continue;
        }
        const uint32_t character = kit8_next_character(&at);
        page->glyphs[size] = place;
        page->text[size] = plain_character(character, &page->glyphs[size]);
        place.column++;
        if (character == '\n') {
            if (place.line >= first_line && (last_line == 0 || place.line <= last_line)) {
                ARRAY_ADD(page->lines, span_between(line_start, size));
            }
            line_start = size + 1;
            place = (Glyph){.line = place.line + 1, .column = 1};
        }
        size++;
    }
}

bool page_open(Page *page, const void *bytes, size_t size, int first_line, int last_line,
               Kit8Error *error)
{
    if (size > KIT8_IMPORT_LIMIT) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         MESSAGE("listing-too-large", "a listing may have at most %d MB"),
                         KIT8_IMPORT_LIMIT >> 20);
    }
    if (size > 0 && !text_decode(bytes, size, &page->original, error)) {
        return false;
    }
    kit8_buffer_add(&page->original, "\n", 1);
    page->text = allocate(page->original.size + 1);
    page->glyphs = allocate((page->original.size + 1) * sizeof *page->glyphs);
    make_plain(page, first_line, last_line);
    for (size_t i = 0; i < page->lines.count; i++) {
        if (page->lines.items[i].length > LINE_LIMIT) {
            const int line = line_of(page, page->lines.items[i]);
            kit8_fail(error, KIT8_BAD_INPUT,
                      MESSAGE("listing-line-too-long", "line %d has more than %d characters"), line,
                      LINE_LIMIT);
            return fail_about_line(error, line);
        }
    }
    return true;
}

void page_close(Page *page)
{
    free_findings(page);
    free(page->lines.items);
    free(page->glyphs);
    free(page->text);
    kit8_buffer_free(&page->original);
}

int line_of(const Page *page, Span span)
{
    return page->glyphs[span.at].line;
}

bool span_is(const Page *page, Span span, const char *text)
{
    return (size_t)span.length == strlen(text) &&
           memcmp(page->text + span.at, text, (size_t)span.length) == 0;
}

bool span_is_one_of(const Page *page, Span span, const char *words)
{
    return span.length > 0 && choice_index(words, plain_text(page, span).text) >= 0;
}

bool has_small_letter(const Page *page, Span span)
{
    bool found = false;
    for (int at = span.at; at < span_end(span); at++) {
        found |= page->glyphs[at].is_small;
    }
    return found;
}

bool has_foreign_letter(const Page *page, Span span)
{
    bool found = false;
    for (int at = span.at; at < span_end(span); at++) {
        found |= page->glyphs[at].is_foreign;
    }
    return found;
}

void add_original(const Page *page, Span span, Kit8Buffer *text)
{
    for (int at = span.at; at < span_end(span); at++) {
        const char *original = kit8_buffer_text(&page->original) + page->glyphs[at].offset;
        const uint32_t character = kit8_next_character(&original);
        const bool is_space = page->text[at] == '\n' || is_blank(page->text[at]);
        utf8_add(text, is_space ? ' ' : character);
    }
}

Phrase plain_text(const Page *page, Span span)
{
    Phrase plain = {""};
    memcpy(plain.text, page->text + span.at, earlier((size_t)span.length, sizeof plain.text - 1));
    return plain;
}

Phrase original_text(const Page *page, Span span)
{
    Phrase original;
    Kit8Buffer text = {0};
    add_original(page, (Span){span.at, (int)earlier((size_t)span.length, sizeof original)}, &text);
    text_copy(original.text, sizeof original.text, kit8_buffer_text(&text));
    kit8_buffer_free(&text);
    return original;
}

Phrase phrase(const char *format, ...)
{
    Phrase result;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(result.text, sizeof result.text, format, arguments);
    va_end(arguments);
    return result;
}
