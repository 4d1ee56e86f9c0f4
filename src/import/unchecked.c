/* Bytes that are printed only once, with no mnemonic or checksum to hold them against. */
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "import/listing.h"

static Phrase spell_byte(int value, int base)
{
    return phrase(base == 10 ? "%d" : "%02X", value);
}

/* Suggests the values that look most like it, and returns the first. */
static int suggest_values(Page *page, const char *digits, int base)
{
    int costs[0x100];
    int best = 0;
    for (int value = 0; value <= 0xFF; value++) {
        costs[value] = misreading_cost(digits, spell_byte(value, base).text);
        best = costs[value] < costs[best] ? value : best;
    }
    for (int cost = costs[best]; cost <= costs[best] + 1; cost++) {
        for (int value = 0; value <= 0xFF; value++) {
            if (costs[value] == cost) {
                suggest(page, spell_byte(value, base).text);
            }
        }
    }
    return best;
}

/* Whether it is no opcode, though it is marked as one or starts a row as short as an instruction.
 */
static bool is_false_opcode(const Listing *listing, const PrintedByte *byte)
{
    const Row *row = &listing->rows.items[byte->row];
    const bool starts_short_row = byte == &listing->bytes.items[row->first_byte] &&
                                  row->byte_count > 1 && row->byte_count < FORM_SIZE_LIMIT;
    const int *starts = listing->set.opcode_starts;
    return (byte->is_marked || starts_short_row) && byte->value != NONE &&
           starts[byte->value] == starts[byte->value + 1];
}

void read_lone_byte(Listing *listing, int slot)
{
    enum { SUGGESTION_LIMIT = 2000 };
    Page *page = listing->page;
    const Slot *item = &listing->slots.items[slot];
    const PrintedByte *byte = &listing->bytes.items[item->byte];
    const int base = listing->rows.items[byte->row].byte_base;
    const Phrase digits = plain_text(page, byte->span);
    const size_t finding = page->findings.count;
    int value = byte->value;
    if (value == NONE) {
        report(page, KIT8_FINDING_DOUBT, byte->span, item->address,
               MESSAGE("unreadable-byte", "`%s` is no %s byte, and nothing tells what it was"),
               original_text(page, byte->span).text, base == 10 ? "decimal" : "hexadecimal");
        const bool may_suggest = item->size == 1 && page->findings.count < SUGGESTION_LIMIT;
        value = may_suggest ? suggest_values(page, digits.text, base) : 0;
    } else if (byte->mend == NONE && (has_foreign_letter(page, byte->span) ||
                                      strpbrk(digits.text, base == 10 ? "OILBD" : "OIL "))) {
        report(page, KIT8_FINDING_REPAIR, byte->span, item->address,
               MESSAGE("lookalike", "`%s` is %s, which it looks like"),
               original_text(page, byte->span).text, spell_byte(value, base).text);
        suggest(page, spell_byte(value, base).text);
    }
    const Evidence if_checked = byte->mend == NONE ? EVIDENCE_TWICE : EVIDENCE_REPAIRED;
    const Evidence if_unchecked =
        is_false_opcode(listing, byte) ? EVIDENCE_DISPUTED : EVIDENCE_ONCE;
    const Evidence if_readable = byte->is_checked ? if_checked : if_unchecked;
    Claim claim = {slot,
                   item->address,
                   (uint8_t)value,
                   byte->value == NONE ? EVIDENCE_GUESS : if_readable,
                   byte->is_checked,
                   .finding = finding};
    tie_findings(page, finding, claim.address, &claim.value, 1);
    for (int i = 0; i < item->size; i++, claim.address++) {
        ARRAY_ADD(listing->claims, claim);
    }
}

void doubt_twins(Listing *listing)
{
    Page *page = listing->page;
    for (size_t i = 0; i < listing->slots.count && page->b_for_8.length > 0; i++) {
        const Slot *slot = &listing->slots.items[i];
        if (slot->byte == NONE || slot->address < 0 || slot->address >= ADDRESS_SPACE) {
            continue;
        }
        const PrintedByte *byte = &listing->bytes.items[slot->byte];
        const Cell *cell = &listing->cells[slot->address];
        const int value = listing->program->bytes[slot->address];
        const int high = value >> 4 == 0xB ? 0x30 : 0;
        const int low = (value & 0xF) == 0xB ? 0x03 : 0;
        if (cell->slot != (int)i || cell->is_checked || cell->is_doubted || byte->value != value ||
            listing->rows.items[byte->row].byte_base != 16 || high + low == 0) {
            continue;
        }
        report(page, KIT8_FINDING_DOUBT, byte->span, slot->address,
               MESSAGE("b-or-8", "nothing checks `%s`, and this scan has a B for an 8 in line %d"),
               original_text(page, byte->span).text, line_of(page, page->b_for_8));
        for (int choice = 0; choice < 4; choice++) {
            suggest(page,
                    spell_byte(value - (choice & 1 ? low : 0) - (choice & 2 ? high : 0), 16).text);
        }
    }
}
