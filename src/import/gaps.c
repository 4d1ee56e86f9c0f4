/* Addresses that get no byte. */
#include "import/listing.h"

#include "base/message.h"

enum { LONGEST_LOSS = 256, LONGEST_FILL = 4096 };

typedef struct Gap {
    int first;
    int end;
    const Slot *before;
    const Slot *after;
} Gap;

/* Of the statement that the slot is part of, or else of the instruction that was followed there. */
static Flow flow_before(const Listing *listing, Gap gap)
{
    const Cell *cell = &listing->cells[gap.first - 1];
    return cell->is_code ? cell->flow : FLOW_DATA;
}

static bool is_declared(const Listing *listing, Gap gap)
{
    const Slot *slots = listing->slots.items;
    const PrintedStatement *statement = gap.after > slots && gap.after[-1].byte == NONE
                                            ? statement_of(listing, gap.after - 1)
                                            : NULL;
    return statement && (statement->kind == STATEMENT_ORG || statement->kind == STATEMENT_SPACE);
}

static int target_in(const Listing *listing, Gap gap)
{
    for (int address = gap.first; address < gap.end && gap.end - gap.first <= LONGEST_LOSS;
         address++) {
        if (listing->cells[address].is_target) {
            return address;
        }
    }
    return NONE;
}

/* Rows of dots that give a value stand for more of the same. */
static bool fill_dotted(Listing *listing, Gap gap, Phrase range)
{
    const uint8_t value = listing->program->bytes[gap.first - 1];
    if (!listing->rows.items[gap.before->row].is_dotted || gap.after != gap.before + 1 ||
        gap.end - gap.first > LONGEST_FILL) {
        return false;
    }
    const Slot *first = gap.before;
    bool is_even = true;
    while (!first->starts_run && listing->rows.items[first[-1].row].is_dotted) {
        first--;
        is_even &= first->byte != NONE && listing->bytes.items[first->byte].value == value;
    }
    for (int address = gap.first; address < gap.end; address++) {
        program_put(listing->program, (size_t)address, &value, 1, NULL);
        listing->cells[address] = listing->cells[gap.first - 1];
    }
    report(listing->page, is_even ? KIT8_FINDING_REPAIR : KIT8_FINDING_DOUBT,
           span_of_slot(listing, first), first->address,
           MESSAGE("gap-filled",
                   "the dots stand for a gap at %04X-%s, which is filled with their value, %02X"),
           first->address, range.text, value);
    suggest(listing->page, phrase("%02X", value).text);
    tie_findings(listing->page, listing->page->findings.count - 1, gap.first, &value, 1);
    return true;
}

static bool is_meant(const Listing *listing, Gap gap)
{
    const int size = gap.end - gap.first;
    const Flow flow = flow_before(listing, gap);
    const bool is_borne_out = gap.after->anchors > 1 || listing->cells[gap.end].is_target ||
                              listing->rows.items[gap.after->row].follows_prose;
    const bool has_mnemonics = listing->statements.count > 0 ||
                               listing->rows.items[gap.before->row].byte_count <= FORM_SIZE_LIMIT;
    if (is_declared(listing, gap)) {
        return flow != FLOW_GOES_ON || listing->is_from_assembler ||
               listing->cells[gap.first - 1].jumps;
    }
    if (flow == FLOW_ENDS && has_mnemonics) {
        return is_borne_out && size > FORM_SIZE_LIMIT;
    }
    /* Lost rows of a dump would follow a full row, and lost bytes would leave the rows in step. */
    const Row *last = &listing->rows.items[gap.before->row];
    const bool ends_short =
        gap.before->row > 0 && last->byte_count < last[-1].byte_count && !has_mnemonics;
    if (ends_short && is_borne_out && size > last[-1].byte_count &&
        (last->byte_count + size) % last[-1].byte_count != 0) {
        return true;
    }
    return (flow != FLOW_GOES_ON || !has_mnemonics) && size > LONGEST_LOSS &&
           (gap.after != gap.before + 1 || (ends_short && is_borne_out) ||
            listing->rows.items[gap.after->row].follows_prose);
}

static void check_gap(Listing *listing, Gap gap)
{
    Page *page = listing->page;
    const int size = gap.end - gap.first;
    const Span span = span_of_slot(listing, gap.after);
    const int target = is_declared(listing, gap) ? NONE : target_in(listing, gap);
    const Phrase range =
        size == 1 ? phrase("%04X", gap.first) : phrase("%04X-%04X", gap.first, gap.end - 1);
    if (fill_dotted(listing, gap, phrase("%04X", gap.end - 1))) {
        return;
    }
    if (target == NONE && is_meant(listing, gap)) {
        report(page, KIT8_FINDING_NOTE, span, gap.first,
               MESSAGE("bytes-left-out", "the listing leaves out %s"), range.text);
        return;
    }
    report(page, KIT8_FINDING_DOUBT, span, gap.first,
           MESSAGE("gap", "a gap: %d byte%s missing before this, at %s%s"), size,
           size == 1 ? " is" : "s are", range.text,
           target == NONE ? "" : phrase(", and the program jumps to %04X", target).text);
    if (gap.after->printed_address != NONE && gap.after->anchors <= 1) {
        const PrintedAddress *address = &listing->addresses.items[gap.after->printed_address];
        suggest(page, spell_address(listing, address, gap.end).text);
        suggest(page, spell_address(listing, address, gap.first).text);
    }
}

void check_gaps(Listing *listing)
{
    int end = NONE;
    for (Kit8Block block = {0}; kit8_program_next_block(listing->program, &block);) {
        if (end != NONE) {
            const Slot *slots = listing->slots.items;
            check_gap(listing, (Gap){end, block.address, &slots[listing->cells[end - 1].slot],
                                     &slots[listing->cells[block.address].slot]});
        }
        end = block.address + (int)block.size;
    }
}
