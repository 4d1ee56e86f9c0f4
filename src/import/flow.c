/* Follows the program as the CPU would, to find bytes with no mnemonic that cannot be right. It
 * starts at each known instruction; and at the first byte, which may as well be data. */
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "import/listing.h"

typedef enum Fault { NO_INSTRUCTION, WRONG_LENGTH, JUMPS_INSIDE } Fault;

typedef struct Suspect {
    int address;
    Fault fault;
    int size; /* that the listing leaves it, or 0 */
} Suspect;

typedef struct Walk {
    Listing *listing;
    bool is_start[ADDRESS_SPACE]; /* by the listing's word */
    bool is_visited[ADDRESS_SPACE];
    bool is_inside[ADDRESS_SPACE];
    ARRAY_OF(int) waiting;
    ARRAY_OF(int) jumps;
    ARRAY_OF(Suspect) suspects;
    int instructions;
    int inner_jumps;
    int whole_rows;  /* of several bytes, that are one instruction */
    int uneven_rows; /* as short, that are not */
} Walk;

static const Slot *slot_at(const Listing *listing, int address)
{
    return address < ADDRESS_SPACE && listing->program->used[address]
               ? &listing->slots.items[listing->cells[address].slot]
               : NULL;
}

static int bytes_from(const Listing *listing, int address)
{
    int count = 0;
    while (count < FORM_SIZE_LIMIT && slot_at(listing, address + count)) {
        count++;
    }
    return count;
}

/* The distance to the next known instruction, if one instruction could fill it; or 0. */
static int room_at(const Walk *walk, int address)
{
    for (int size = 1; size <= FORM_SIZE_LIMIT && address + size < ADDRESS_SPACE; size++) {
        if (walk->is_start[address + size]) {
            return size;
        }
    }
    return 0;
}

/* The size of the row that starts here, if it is short enough to be one instruction; or 0. */
static int row_size_at(const Listing *listing, int address)
{
    const Slot *slot = slot_at(listing, address);
    const Row *row = &listing->rows.items[slot->row];
    const bool is_short = row->byte_count > 1 && row->byte_count <= FORM_SIZE_LIMIT;
    return is_short && slot->byte == row->first_byte &&
                   count_fields(listing, row, ROLE_ADDRESS) == 1
               ? row->byte_count
               : 0;
}

/* Returns whether the instruction can be followed. */
static bool check_instruction(Walk *walk, int address, const PrintedForm *form)
{
    const Listing *listing = walk->listing;
    const Slot *slot = slot_at(listing, address);
    const int room = room_at(walk, address);
    const int row_size = row_size_at(listing, address);
    if (owner_of(listing, slot) || listing->cells[address].is_checked) {
        walk->whole_rows += form && form->size == row_size && owner_of(listing, slot);
        return form != NULL;
    }
    const bool is_marked = listing->bytes.items[slot->byte].is_marked;
    const int size = row_size ? row_size : room;
    walk->whole_rows += form && form->size == row_size;
    walk->uneven_rows += form && row_size > 0 && form->size != row_size;
    if (!form) {
        ARRAY_ADD(walk->suspects, (Suspect){address, NO_INSTRUCTION, size});
        return false;
    }
    const bool runs_over = room > 0 && (form->size > room || (is_marked && form->size != room));
    if (runs_over || (row_size > 0 && form->size != row_size)) {
        ARRAY_ADD(walk->suspects, (Suspect){address, WRONG_LENGTH, size});
    }
    return !runs_over;
}

static void visit(Walk *walk, int address)
{
    Listing *listing = walk->listing;
    const Slot *slot = slot_at(listing, address);
    const PrintedStatement *owner = slot ? owner_of(listing, slot) : NULL;
    if (!slot || walk->is_visited[address] || (owner && !walk->is_start[address])) {
        return;
    }
    walk->is_visited[address] = true;
    const uint8_t *bytes = listing->program->bytes + address;
    const int available = bytes_from(listing, address);
    const PrintedForm *form = form_of_bytes(&listing->set, bytes, (size_t)available);
    if ((!form && available == 1 && !walk->is_start[address]) ||
        !check_instruction(walk, address, form) || form->size > available) {
        return;
    }
    const Decoded decoded = listing->set.cpu->decode(bytes, form->size, (uint16_t)address);
    for (int i = 0; i < form->size; i++) {
        Cell *cell = &listing->cells[address + i];
        walk->is_inside[address + i] |= i > 0;
        cell->is_code = true;
        cell->flow = form->flow;
        cell->jumps = decoded.jumps;
    }
    walk->instructions++;
    if (decoded.jumps) {
        listing->cells[decoded.address].is_target = true;
        walk->inner_jumps += listing->program->used[decoded.address];
        ARRAY_ADD(walk->jumps, address);
        ARRAY_ADD(walk->waiting, decoded.address);
    }
    if (form->flow == FLOW_GOES_ON) {
        ARRAY_ADD(walk->waiting, address + form->size);
    }
}

static void check_jump(Walk *walk, int address)
{
    Listing *listing = walk->listing;
    const Decoded decoded = listing->set.cpu->decode(
        listing->program->bytes + address, (size_t)bytes_from(listing, address), (uint16_t)address);
    Cell *last = &listing->cells[address + (int)decoded.size - 1];
    if (!last->is_checked && walk->is_inside[decoded.address] && !walk->is_start[decoded.address]) {
        ARRAY_ADD(walk->suspects, (Suspect){address, JUMPS_INSIDE, (int)decoded.size});
    } else if (walk->is_start[address] && walk->is_start[decoded.address] && decoded.size == 2) {
        last->is_checked = true;
    }
}

/* Whether these bytes in the suspect's place would end its fault. */
static bool would_fit(const Walk *walk, Suspect suspect, const uint8_t *bytes, int available)
{
    const Listing *listing = walk->listing;
    const PrintedForm *form = form_of_bytes(&listing->set, bytes, (size_t)available);
    if (!form || form->size > available || (suspect.size && form->size != suspect.size)) {
        return false;
    }
    const Decoded decoded = listing->set.cpu->decode(bytes, form->size, (uint16_t)suspect.address);
    return suspect.fault != JUMPS_INSIDE || (decoded.jumps && walk->is_visited[decoded.address] &&
                                             !walk->is_inside[decoded.address]);
}

static void suggest_lookalikes(const Walk *walk, Suspect suspect)
{
    const Listing *listing = walk->listing;
    const int available = bytes_from(listing, suspect.address);
    const int places = suspect.fault == JUMPS_INSIDE ? 2 * suspect.size : 2;
    for (int cost = COST_TWIN; cost <= COST_SIMILAR; cost++) {
        for (int trial = 0; trial < 16 * places; trial++) {
            uint8_t bytes[FORM_SIZE_LIMIT] = {0};
            memcpy(bytes, listing->program->bytes + suspect.address, (size_t)available);
            uint8_t *byte = &bytes[trial / 32];
            const Phrase printed = phrase("%02X", *byte);
            *byte = (uint8_t)(trial & 16 ? (*byte & 0xF0) | trial % 16
                                         : (*byte & 0xF) | trial % 16 << 4);
            if (misreading_cost(printed.text, phrase("%02X", *byte).text) == cost &&
                would_fit(walk, suspect, bytes, available)) {
                suggest(listing->page,
                        phrase("%02X for %s (%s)", *byte, printed.text,
                               spell_instruction(listing, bytes, available, suspect.address).text)
                            .text);
            }
        }
    }
}

static void report_suspect(const Walk *walk, Suspect suspect, Kit8FindingKind kind)
{
    Listing *listing = walk->listing;
    const Slot *slot = slot_at(listing, suspect.address);
    const uint8_t *bytes = listing->program->bytes + suspect.address;
    const int available = bytes_from(listing, suspect.address);
    if (slot->byte == NONE || listing->cells[suspect.address].is_doubted ||
        listing->bytes.items[slot->byte].value == NONE) {
        return;
    }
    const Span span = listing->bytes.items[slot->byte].span;
    const Phrase meaning = spell_instruction(listing, bytes, available, suspect.address);
    if (suspect.fault == NO_INSTRUCTION) {
        report(
            listing->page, kind, span, suspect.address,
            MESSAGE(
                "runs-into-data",
                "the program runs into %02X at %04X, which starts no documented instruction here"),
            *bytes, suspect.address);
    } else {
        report(listing->page, kind, span, suspect.address, MESSAGE("odd-target", "%s at %04X %s"),
               meaning.text, suspect.address,
               suspect.fault == JUMPS_INSIDE ? "goes into the middle of an instruction"
                                             : "is not as long as the listing leaves room for");
    }
    suggest_lookalikes(walk, suspect);
    listing->cells[suspect.address].is_doubted |= kind == KIT8_FINDING_DOUBT;
}

static void walk_on(Walk *walk, bool is_known_code)
{
    walk->instructions = walk->inner_jumps = walk->whole_rows = walk->uneven_rows = 0;
    while (walk->waiting.count > 0) {
        visit(walk, walk->waiting.items[--walk->waiting.count]);
    }
    while (walk->jumps.count > 0) {
        check_jump(walk, walk->jumps.items[--walk->jumps.count]);
    }
    const bool has_instruction_rows = walk->whole_rows >= 2 * walk->uneven_rows;
    const bool looks_like_code = is_known_code ||
                                 (walk->instructions >= 8 && walk->inner_jumps > 0) ||
                                 (has_instruction_rows && walk->whole_rows > 0);
    for (size_t i = 0; i < walk->suspects.count; i++) {
        const Suspect suspect = walk->suspects.items[i];
        if (suspect.fault != WRONG_LENGTH || has_instruction_rows ||
            walk->is_start[suspect.address]) {
            report_suspect(walk, suspect, looks_like_code ? KIT8_FINDING_DOUBT : KIT8_FINDING_NOTE);
        }
    }
    walk->suspects.count = 0;
}

static bool is_known_start(const Listing *listing, int address)
{
    const Slot *slot = slot_at(listing, address);
    const PrintedStatement *statement = slot ? statement_of(listing, slot) : NULL;
    if (!slot || slot->address != address) {
        return false;
    }
    return statement ? statement->kind == STATEMENT_CODE && statement->value.length == 0
                     : slot->byte != NONE && listing->bytes.items[slot->byte].is_marked;
}

void follow_code(Listing *listing)
{
    Walk *walk = allocate(sizeof *walk);
    walk->listing = listing;
    for (int address = 0; address < ADDRESS_SPACE; address++) {
        walk->is_start[address] = is_known_start(listing, address);
        if (walk->is_start[address]) {
            ARRAY_ADD(walk->waiting, address);
        }
    }
    const bool has_known_code = walk->waiting.count > 0;
    walk_on(walk, true);
    if (!has_known_code) {
        ARRAY_ADD(walk->waiting, kit8_program_entry(listing->program));
        walk_on(walk, false);
    }
    free(walk->waiting.items);
    free(walk->jumps.items);
    free(walk->suspects.items);
    free(walk);
}
