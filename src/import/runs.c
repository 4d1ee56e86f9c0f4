/* Says what became of each printed address. One that the lengths contradict is repaired if the
 * addresses on both sides bear the lengths out. With one side only, rows may be missing instead. */
#include <stdlib.h>

#include "base/message.h"
#include "import/words.h"

enum { NEAR = 32 };

Span span_of_slot(const Listing *listing, const Slot *slot)
{
    if (slot->printed_address != NONE) {
        return listing->addresses.items[slot->printed_address].span;
    }
    return slot->byte != NONE ? listing->bytes.items[slot->byte].span
                              : statement_of(listing, slot)->span;
}

static int literal_of(const Listing *listing, const Slot *slot)
{
    return slot->printed_address == NONE
               ? NONE
               : literal_address(listing, &listing->addresses.items[slot->printed_address]);
}

bool is_anchor(const Listing *listing, const Slot *slot)
{
    return literal_of(listing, slot) == slot->address ||
           value_of_org(listing, slot, slot->address) == slot->address;
}

static Slot *next_addressed(Slot *slot, const Slot *end)
{
    do {
        slot++;
    } while (slot < end && slot->printed_address == NONE);
    return slot;
}

static int size_until(const Slot *first, const Slot *end)
{
    return end[-1].position + end[-1].size - first->position;
}

/* Rows that were only scanned in the wrong order fill the same space at their own addresses. */
static bool reorder(const Listing *listing, Slot *first, Slot *end)
{
    int address = first->address;
    const int end_address = address + size_until(first, end);
    for (Slot *row = first; row < end;) {
        Slot *next = next_addressed(row, end);
        const int size = size_until(row, next);
        const bool fits = literal_of(listing, row) == address && size > 0;
        address += fits ? size : 0;
        row = fits ? first : next;
    }
    for (Slot *row = first, *next; row < end && address == end_address; row = next) {
        next = next_addressed(row, end);
        const int shift = literal_of(listing, row) - row->address;
        for (Slot *slot = row; slot < next; slot++) {
            slot->address += shift;
        }
    }
    return address == end_address;
}

static void note_move(Listing *listing, const Slot *slot)
{
    ARRAY_ADD(listing->moves,
              (Move){(int)(slot - listing->slots.items), listing->page->findings.count - 1});
}

static void reorder_run(Listing *listing, Slot *first, Slot *end)
{
    for (Slot *slot = first; slot < end;) {
        Slot *last = slot;
        for (int rows = 0; last < end && last->printed_address != NONE &&
                           !is_anchor(listing, last) && rows < NEAR;
             rows++) {
            last = next_addressed(last, end);
        }
        if (last > slot && reorder(listing, slot, last)) {
            report(listing->page, KIT8_FINDING_REPAIR, span_of_slot(listing, slot), slot->address,
                   MESSAGE("rows-out-of-order",
                           "these rows are out of order; each goes to its own address"));
            note_move(listing, slot);
        }
        slot = last > slot ? last : slot + 1;
    }
}

/* In a dump, a row that is too long and one that is too short would hide each other. */
static bool is_between_uneven_rows(const Listing *listing, const Slot *slot)
{
    const Row *row = &listing->rows.items[slot->row];
    return slot->row > 0 && row[-1].byte_count > FORM_SIZE_LIMIT &&
           row->byte_count > FORM_SIZE_LIMIT && row[-1].byte_count != row->byte_count;
}

static void check_address(Listing *listing, const PrintedAddress *address, bool has_left,
                          bool has_right)
{
    Page *page = listing->page;
    const Slot *slot = &listing->slots.items[address->slot];
    const int literal = literal_address(listing, address);
    const int cost = cost_of_address(listing, address, slot->address);
    const Phrase meant = spell_address(listing, address, slot->address);
    const Phrase printed = original_text(page, address->span);
    if (span_is(page, address->span, meant.text) && !has_foreign_letter(page, address->span)) {
        return;
    }
    const bool is_twin = cost <= COST_TWIN;
    const bool is_sure =
        cost == 0 ||
        (literal == NONE && (is_twin || has_left || has_right) && cost <= COST_SIMILAR) ||
        (has_left && has_right && (is_twin || !is_between_uneven_rows(listing, slot))) ||
        (is_twin && (literal < slot->address ? has_left : has_right)) ||
        (cost <= COST_SIMILAR && literal < slot->address && literal >= slot->address - NEAR &&
         has_left);
    if (is_sure) {
        report(page, KIT8_FINDING_REPAIR, address->span, slot->address,
               MESSAGE("address-mended", "address `%s` is %s, %s"), printed.text, meant.text,
               cost == 0 ? "which it looks like" : "by counting");
        note_move(listing, slot);
        learn_from_repair(page, address->span, plain_text(page, address->span).text, meant.text);
        suggest(page, meant.text);
        return;
    }
    report(page, KIT8_FINDING_DOUBT, address->span, slot->address,
           MESSAGE("address-misfit",
                   "address `%s` does not follow from the lengths, which give %s; that is taken"),
           printed.text, meant.text);
    suggest(page, meant.text);
    if (literal != NONE) {
        suggest(page, spell_address(listing, address, literal).text);
    }
}

static void check_org(Listing *listing, const Slot *slot)
{
    const int origin = value_of_org(listing, slot, slot->address);
    if (origin != NONE && origin != slot->address) {
        report(
            listing->page, KIT8_FINDING_DOUBT, statement_of(listing, slot)->span, slot->address,
            MESSAGE("origin-misfit", "this says %04X, but the addresses say %04X; they are taken"),
            origin, slot->address);
        suggest(listing->page, phrase("%04X", slot->address).text);
        suggest(listing->page, phrase("%04X", origin).text);
    }
}

/* A page number after the last row looks just like one more byte. */
static void check_tail(Listing *listing, const Slot *first, const Slot *end)
{
    const Slot *last = end - 1;
    const Slot *start = last;
    while (start > first && start[-1].row == last->row) {
        start--;
    }
    const Row *row = &listing->rows.items[last->row];
    const bool goes_on = last->row > 0 && row[-1].byte_count >= FORM_SIZE_LIMIT &&
                         (listing->is_from_assembler || row->byte_count > 1);
    if (last->byte != NONE && start > first && listing->addresses.count > 0 && !goes_on &&
        !row->is_dotted && start->printed_address == NONE &&
        listing->bytes.items[last->byte].statement == NONE) {
        report(listing->page, KIT8_FINDING_DOUBT, span_of_slot(listing, start), start->address,
               MESSAGE("loose-bytes",
                       "this has no address and no mnemonic; it is taken as the bytes at %04X"),
               start->address);
    }
}

static void check_overlap(Listing *listing, Slot *first, const Slot *end)
{
    const int before = first[-1].address + first[-1].size;
    const int overlap = before - first->address;
    const Row *row = &listing->rows.items[first->row];
    if (overlap <= 0 || overlap > NEAR || row->follows_prose || first->size == 0 ||
        first->printed_address == NONE || end[-1].address + end[-1].size < before ||
        is_reprint(listing, first - 1, first, -overlap)) {
        return;
    }
    const PrintedAddress *address = &listing->addresses.items[first->printed_address];
    report(listing->page, KIT8_FINDING_DOUBT, address->span, first->address,
           MESSAGE("rows-overlap",
                   "the bytes before this row go %d past its address, %s; the row is kept there"),
           overlap, spell_address(listing, address, first->address).text);
    suggest(listing->page, spell_address(listing, address, first->address).text);
    suggest(listing->page, spell_address(listing, address, before).text);
    note_move(listing, first);
    for (Slot *slot = first; slot < end && slot->address < before; slot++) {
        slot->overwrites = true;
    }
}

/* Returns how many of its addresses are at odds with the lengths. */
static int check_run(Listing *listing, Slot *first, Slot *end)
{
    reorder_run(listing, first, end);
    int anchors = 0;
    for (const Slot *slot = first; slot < end; slot++) {
        anchors += is_anchor(listing, slot);
    }
    const bool has_before = first > listing->slots.items;
    int odd = has_before && abs(first->address - first[-1].address - first[-1].size) <= NEAR &&
              first->size > 0 && first->address + first->size != first[-1].address &&
              !listing->rows.items[first->row].follows_prose;
    int seen = 0;
    for (Slot *slot = first; slot < end; slot++) {
        seen += is_anchor(listing, slot);
        slot->anchors = anchors;
        check_org(listing, slot);
        if (slot->printed_address != NONE) {
            const PrintedAddress *address = &listing->addresses.items[slot->printed_address];
            check_address(listing, address, seen > 0, seen < anchors);
            odd += cost_of_address(listing, address, slot->address) > COST_SIMILAR;
        }
    }
    check_tail(listing, first, end);
    if (has_before) {
        check_overlap(listing, first, end);
    }
    return odd;
}

static bool has_bytes_beside(const Listing *listing, int index)
{
    const Row *row = &listing->rows.items[index];
    bool found = row->byte_count > 0;
    for (int other = index - 2; other <= index + 2; other++) {
        found |= other >= 0 && other < (int)listing->rows.count &&
                 listing->rows.items[other].byte_count > 0 &&
                 abs(listing->rows.items[other].line - row->line) <= abs(other - index);
    }
    return found;
}

/* Whether the address has no byte, but lies just before the program or just after it. */
static bool is_beside_program(const Listing *listing, int address)
{
    bool is_near = false;
    for (int other = address - 1; other <= address + NEAR; other++) {
        is_near |= other >= 0 && other < ADDRESS_SPACE && listing->program->used[other];
    }
    return address != NONE && is_near && !listing->program->used[address];
}

/* Between rows, a loss shows as a gap. At the start or the end, this is all that shows of it. */
void check_leftovers(Listing *listing)
{
    Page *page = listing->page;
    for (size_t i = 0; i < listing->unread.count; i++) {
        const int address = rough_address(page, listing->unread.items[i]);
        if (is_beside_program(listing, address)) {
            report(page, KIT8_FINDING_DOUBT, listing->unread.items[i], address,
                   MESSAGE("unreadable-row", "the row at %04X has no bytes that can be read"),
                   address);
        }
    }
    for (size_t i = 0; i < listing->addresses.count; i++) {
        const PrintedAddress *address = &listing->addresses.items[i];
        const int value = literal_address(listing, address);
        const bool is_taken =
            address->slot != NONE && listing->slots.items[address->slot].printed_address == (int)i;
        if (!is_taken && is_beside_program(listing, value) && address->span.length < 6 &&
            !listing->is_from_assembler && has_bytes_beside(listing, address->row)) {
            report(page, KIT8_FINDING_DOUBT, address->span, value,
                   MESSAGE("address-without-bytes", "address `%s` has no bytes"),
                   original_text(page, address->span).text);
        }
    }
    for (size_t i = 0; i < listing->statements.count && !listing->is_from_assembler; i++) {
        const PrintedStatement *statement = &listing->statements.items[i];
        const Row *row = &listing->rows.items[statement->row];
        if (statement->kind == STATEMENT_CODE && statement->byte_count == 0 &&
            !statement->has_slot && statement->value.length == 0 && statement->reading_count > 0 &&
            !row->runs_into_prose && has_bytes_beside(listing, statement->row)) {
            report(page, KIT8_FINDING_DOUBT, statement->span, NO_ADDRESS,
                   MESSAGE("statement-left-out", "`%s` has no bytes; it is left out"),
                   original_text(page, statement->span).text);
        }
    }
}

bool check_addresses(Listing *listing, Kit8Error *error)
{
    Slot *slots = listing->slots.items;
    size_t odd = 0;
    for (size_t first = 0, end; first < listing->slots.count; first = end) {
        for (end = first + 1; end < listing->slots.count && !slots[end].starts_run;) {
            end++;
        }
        odd += (size_t)check_run(listing, slots + first, slots + end);
    }
    if (slots->anchors == 0 && listing->addresses.count == 0 && !listing->options->has_origin) {
        report(listing->page, KIT8_FINDING_DOUBT, span_of_slot(listing, slots), slots->address,
               MESSAGE("no-origin",
                       "the listing gives no address; %04X is taken, unless you give its origin"),
               slots->address);
    }
    return listing->addresses.count < 8 || odd * 2 <= listing->addresses.count ||
           kit8_fail(
               error, KIT8_BAD_INPUT,
               MESSAGE(
                   "listing-too-damaged",
                   "from line %d on, %zu of %zu addresses do not fit the bytes beside them; the "
                   "listing is too damaged to read, or its bases are not the ones taken"),
               listing->rows.items[slots->row].line, odd, listing->addresses.count) ||
           fail_about_line(error, listing->rows.items[slots->row].line);
}
