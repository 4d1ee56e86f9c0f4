/* The program as source, with the listing's labels and comments and the findings as comments. */
#include <stdlib.h>

#include "import/listing.h"

enum { DATA_A_LINE = 4 };

static void annotate_slot(const Listing *listing, const Slot *slot, Annotation *annotation,
                          Kit8Buffer *comment)
{
    const Page *page = listing->page;
    const PrintedStatement *statement = statement_of(listing, slot);
    const PrintedStatement *owner = owner_of(listing, slot);
    const Row *row = &listing->rows.items[statement ? statement->row : slot->row];
    Kit8Buffer text = {0};
    annotation->starts = statement != NULL;
    if (owner && owner->kind != STATEMENT_CODE) {
        annotation->data_size = (uint8_t)earlier(
            (Cycle)(owner->first_byte + owner->byte_count - slot->byte), DATA_A_LINE);
    } else if (statement && statement->value.length > 0) {
        annotation->data_size = listing->set.readings.items[statement->first_reading].form->size;
    }
    if (statement && statement->label.length > 0) {
        add_original(page, statement->label, &text);
        kit8_buffer_print(&text, ": ");
    }
    if (statement || slot->byte == row->first_byte) {
        add_original(page, row->comment, &text);
    }
    text.size -= text.size > 0 && text.data[text.size - 1] == ' ';
    kit8_buffer_add(&text, "", 1);
    kit8_buffer_add_printable(comment, kit8_buffer_text(&text));
    kit8_buffer_free(&text);
}

static void add_finding(const Kit8Finding *finding, Kit8Buffer *text)
{
    kit8_buffer_print(text, "; %s, line %d: %s", kit8_finding_kind_name(finding->kind),
                      finding->line, finding->message);
    for (size_t i = 0; i < finding->candidate_count && finding->kind == KIT8_FINDING_DOUBT; i++) {
        kit8_buffer_print(text, "%s%s", i ? " or " : "; may be ", finding->candidates[i]);
    }
    kit8_buffer_print(text, "\n");
}

typedef struct Notes {
    Annotation annotations[ADDRESS_SPACE];
    Kit8Buffer before[ADDRESS_SPACE];
    Kit8Buffer comments[ADDRESS_SPACE];
} Notes;

/* A finding goes before the line that has its byte, or else before the next line. */
static void place_findings(const Page *page, const Kit8Program *program, Notes *notes,
                           Kit8Buffer *text)
{
    for (size_t i = 0; i < page->findings.count; i++) {
        const Kit8Finding *finding = &page->findings.items[i].shown;
        int address = finding->address;
        for (int steps = 0; address != NO_ADDRESS && !program->used[address]; steps++) {
            address = address + 1 < ADDRESS_SPACE && steps < 0x100 ? address + 1 : NO_ADDRESS;
        }
        add_finding(finding, address == NO_ADDRESS ? text : &notes->before[address]);
    }
}

void write_source(const Listing *listing, const Kit8Program *program, int shift, Kit8Buffer *text)
{
    Notes *notes = allocate(sizeof *notes);
    place_findings(listing->page, program, notes, text);
    for (int address = 0; address < ADDRESS_SPACE; address++) {
        const int printed = address - shift;
        const bool is_listed =
            printed >= 0 && printed < ADDRESS_SPACE && listing->program->used[printed];
        const Slot *slot = is_listed ? &listing->slots.items[listing->cells[printed].slot] : NULL;
        Annotation *annotation = &notes->annotations[address];
        if (slot && slot->address == printed) {
            annotate_slot(listing, slot, annotation, &notes->comments[address]);
        } else if (!slot) {
            annotation->data_size = 1;
        }
        annotation->before = (const char *)notes->before[address].data;
        annotation->comment =
            notes->comments[address].size ? kit8_buffer_text(&notes->comments[address]) : NULL;
    }
    const Kit8AsmOptions options = {.setup = listing->options->setup};
    disassemble_annotated(program, &options, notes->annotations, text, NULL);
    for (int address = 0; address < ADDRESS_SPACE; address++) {
        kit8_buffer_free(&notes->before[address]);
        kit8_buffer_free(&notes->comments[address]);
    }
    free(notes);
}
