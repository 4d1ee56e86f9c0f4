#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "core/program.h"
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

/* Findings may be many, so they are kept packed. */
static char *packed_message(const char *format, va_list arguments)
{
    Kit8Message message;
    message_set_list(&message, KIT8_NOTE, format, arguments);
    return message_pack(&message);
}

void report(Page *page, Kit8FindingKind kind, Span span, int address, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = packed_message(format, arguments);
    va_end(arguments);
    const Kit8Finding shown = {.kind = kind,
                               .line = line_of(page, span),
                               .column = page->glyphs[span.at].column,
                               .length = columns_of(page, span),
                               .address = address >= 0 && address <= 0xFFFF ? address : NO_ADDRESS,
                               .message = message};
    ARRAY_ADD(page->findings, (Finding){shown, page->findings.count});
}

void if_not_taken(Page *page, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    page->findings.items[page->findings.count - 1].if_not_taken = packed_message(format, arguments);
    va_end(arguments);
}

static Kit8Message *finding_message(const Kit8Finding *finding)
{
    Kit8Message *message = allocate(sizeof *message);
    message_unpack(message, finding->kind == KIT8_FINDING_DOUBT ? KIT8_WARNING : KIT8_NOTE,
                   finding->message);
    message_place(message, NULL, finding->line, finding->column);
    return message;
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

void tie_findings(Page *page, size_t first, int address, const uint8_t *bytes, int size)
{
    for (size_t i = first; i < page->findings.count; i++) {
        Finding *finding = &page->findings.items[i];
        finding->address = address;
        finding->size = size < TIED_SIZE_LIMIT ? size : TIED_SIZE_LIMIT;
        memcpy(finding->bytes, bytes, (size_t)finding->size);
    }
}

void withdraw_finding(Page *page, size_t index)
{
    page->findings.items[index].is_withdrawn = true;
}

void withdraw_repairs(Page *page, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++) {
        if (page->findings.items[i].shown.kind == KIT8_FINDING_REPAIR) {
            withdraw_finding(page, i);
        }
    }
}

static void free_finding(const Finding *whole)
{
    const Kit8Finding *finding = &whole->shown;
    free(whole->if_not_taken);
    for (size_t i = 0; i < finding->candidate_count; i++) {
        free((char *)finding->candidates[i]);
    }
    free((void *)finding->candidates);
    free((char *)finding->message);
}

void free_findings(Page *page)
{
    for (size_t i = 0; i < page->findings.count; i++) {
        free_finding(&page->findings.items[i]);
    }
    free(page->findings.items);
}

static bool is_written(const Finding *finding, const Kit8Program *program, int shift)
{
    for (int i = 0; i < finding->size; i++) {
        const int address = finding->address + shift + i;
        if (address < 0 || address >= ADDRESS_SPACE || !program->used[address] ||
            program->bytes[address] != finding->bytes[i]) {
            return false;
        }
    }
    return true;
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

void finish_findings(Page *page, const Kit8Program *program, int shift)
{
    size_t kept = 0;
    for (size_t i = 0; i < page->findings.count; i++) {
        Finding *finding = &page->findings.items[i];
        const bool holds = is_written(finding, program, shift);
        if (finding->is_withdrawn || (!holds && finding->shown.kind != KIT8_FINDING_DOUBT)) {
            free_finding(finding);
            continue;
        }
        if (!holds && finding->if_not_taken) {
            free((char *)finding->shown.message);
            finding->shown.message = finding->if_not_taken;
            finding->if_not_taken = NULL;
        }
        const int address = finding->shown.address + shift;
        const bool has_address =
            finding->shown.address != NO_ADDRESS && address >= 0 && address < ADDRESS_SPACE;
        finding->shown.address = has_address ? address : NO_ADDRESS;
        page->findings.items[kept++] = *finding;
    }
    page->findings.count = kept;
    if (kept > 0) {
        qsort(page->findings.items, kept, sizeof(Finding), earlier_finding);
    }
}

Kit8Message *kit8_import_message(const Kit8Import *import, size_t index)
{
    const Kit8Finding *finding = kit8_import_finding(import, index);
    return finding ? finding_message(finding) : NULL;
}
