#include <stdlib.h>
#include <string.h>

#include "import/page.h"

const char *kit8_finding_kind_name(Kit8FindingKind kind)
{
    return kind == KIT8_FINDING_DOUBT ? "doubt" : (kind == KIT8_FINDING_REPAIR ? "repair" : "note");
}

static char *printable_copy(const char *text)
{
    Kit8Buffer printable = {0};
    kit8_buffer_add_printable(&printable, text);
    char *copy = text_duplicate(kit8_buffer_text(&printable));
    kit8_buffer_free(&printable);
    return copy;
}

/* A span that runs over several lines is marked in its first. */
static int columns_of(const Page *page, Span span)
{
    const Glyph *first = &page->glyphs[span.at];
    int last = span.at;
    while (last + 1 < span_end(span) && page->text[last + 1] != '\n') {
        last++;
    }
    return page->glyphs[last].column - first->column + 1;
}

void report(Page *page, Kit8FindingKind kind, Span span, int address, const char *format, ...)
{
    Kit8Buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_print_list(&message, format, arguments);
    va_end(arguments);
    const Kit8Finding shown = {.kind = kind,
                               .line = line_of(page, span),
                               .column = page->glyphs[span.at].column,
                               .length = columns_of(page, span),
                               .address = address >= 0 && address <= 0xFFFF ? address : NO_ADDRESS,
                               .message = printable_copy(kit8_buffer_text(&message))};
    ARRAY_ADD(page->findings, (Finding){shown, page->findings.count});
    kit8_buffer_free(&message);
}

void suggest(Page *page, const char *candidate)
{
    Kit8Finding *finding = &page->findings.items[page->findings.count - 1].shown;
    char **candidates = (char **)finding->candidates;
    for (size_t i = 0; i < finding->candidate_count; i++) {
        if (strcmp(candidates[i], candidate) == 0) {
            return;
        }
    }
    if (finding->candidate_count < CANDIDATE_LIMIT) {
        candidates = candidates ? candidates : allocate(CANDIDATE_LIMIT * sizeof *candidates);
        candidates[finding->candidate_count++] = printable_copy(candidate);
        finding->candidates = (const char *const *)candidates;
    }
}

void drop_findings(Page *page, size_t count)
{
    Finding *findings = page->findings.items;
    for (size_t index = 0; index < count; index++) {
        const Kit8Finding *finding = &findings[index].shown;
        for (size_t i = 0; i < finding->candidate_count; i++) {
            free((char *)finding->candidates[i]);
        }
        free((void *)finding->candidates);
        free((char *)finding->message);
    }
    page->findings.count -= count;
    for (size_t index = 0; index < page->findings.count; index++) {
        findings[index] = (Finding){findings[index + count].shown, index};
    }
}

static int earlier_finding(const void *a, const void *b)
{
    const Finding *left = a;
    const Finding *right = b;
    if (left->shown.line != right->shown.line) {
        return left->shown.line - right->shown.line;
    }
    return left->shown.column != right->shown.column ? left->shown.column - right->shown.column
                                                     : (int)left->order - (int)right->order;
}

void sort_findings(Page *page)
{
    if (page->findings.count > 0) {
        qsort(page->findings.items, page->findings.count, sizeof(Finding), earlier_finding);
    }
}
