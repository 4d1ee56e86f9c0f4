/* Gives each slot its address. The lengths say how far apart the slots are, so a run of them needs
 * only one number, its offset. Each printed address agrees with its run, or is misread, or starts a
 * new run; the cheapest account of them all is found by keeping the best few at each step. */
#include <stdlib.h>
#include <string.h>

#include "import/listing.h"

enum {
    WORST_MISREADING = 10,
    COST_OF_ORG = 1,
    COST_OF_NATURAL_BREAK = 3,
    COST_OF_GAP = 9,
    COST_OF_GOING_BACK = 11,
    COST_OF_OVERLAP = 16,
    COST_OF_STRAY = 14,
    COST_UNCONFIRMED = 8, /* of a misreading that no later address of the run bears out */
    ROW_REACH = 5,
    SLOT_REACH = 48,
    BEAM_WIDTH = 32,
    BEAM_DEPTH = 28,
    KNOWN_COSTS = 1024,
};

typedef struct Account {
    int slot; /* of the last address that has one */
    int offset;
    int cost;
    int before;
    bool is_unconfirmed;
    bool is_stray; /* the address stands beside nothing */
} Account;

/* A result of cost_of_address(), which the search asks for again and again. */
typedef struct KnownCost {
    const PrintedAddress *address;
    int value;
    int cost;
} KnownCost;

typedef struct Search {
    Listing *listing;
    ARRAY_OF(Account) accounts;
    size_t first; /* of the accounts of the address before */
    size_t end;
    int *orgs_before;  /* for each slot, how many ORGs and unknown spaces there are up to it */
    int *first_of_row; /* the first slot of each row or a later one */
    int *literals;     /* each address as it is printed */
    Account beam[BEAM_WIDTH];
    int beam_count;
    int ceiling; /* an account that costs this much has no place in the beam */
    KnownCost known_costs[KNOWN_COSTS];
} Search;

int address_base_of(const Listing *listing, const PrintedAddress *address)
{
    return address->span.length > 4 ? (address->span.length == 5 ? 10 : 16)
                                    : listing->rows.items[address->row].address_base;
}

Phrase spell_address(const Listing *listing, const PrintedAddress *address, int value)
{
    /* The search spells millions of addresses, for which snprintf() is too slow. */
    const unsigned base = (unsigned)address_base_of(listing, address);
    Phrase text = {""};
    if (value < 0) {
        return phrase(base == 10 ? "%0*d" : "%0*X", address->span.length, value);
    }
    size_t length = 1;
    for (unsigned rest = (unsigned)value / base; rest > 0; rest /= base) {
        length++;
    }
    length = earlier(later(length, (size_t)address->span.length), sizeof text.text - 1);
    for (unsigned rest = (unsigned)value; length > 0; rest /= base) {
        text.text[--length] = "0123456789ABCDEF"[rest % base];
    }
    return text;
}

int literal_address(const Listing *listing, const PrintedAddress *address)
{
    int64_t value;
    return read_digits(plain_text(listing->page, address->span).text,
                       address_base_of(listing, address), &value) &&
                   value < ADDRESS_SPACE
               ? (int)value
               : NONE;
}

int cost_of_address(const Listing *listing, const PrintedAddress *address, int value)
{
    if (value < 0 || value > ADDRESS_SPACE) {
        return 2 * COST_OF_OVERLAP;
    }
    const int cost = misreading_cost(plain_text(listing->page, address->span).text,
                                     spell_address(listing, address, value).text);
    return cost < WORST_MISREADING ? cost : WORST_MISREADING;
}

static int cost_as(Search *search, const PrintedAddress *address, int value)
{
    KnownCost *known = &search->known_costs[(unsigned)value % KNOWN_COSTS];
    if (known->address != address || known->value != value) {
        *known = (KnownCost){address, value, cost_of_address(search->listing, address, value)};
    }
    return known->cost;
}

static void put_in_beam(Search *search, Account account)
{
    int worst = 0;
    for (int i = 0; i < search->beam_count; i++) {
        Account *other = &search->beam[i];
        if (other->slot == account.slot && other->offset == account.offset) {
            *other = account.cost < other->cost ? account : *other;
            return;
        }
        worst = other->cost > search->beam[worst].cost ? i : worst;
    }
    if (search->beam_count < BEAM_WIDTH) {
        search->beam[search->beam_count++] = account;
    } else if (account.cost < search->beam[worst].cost) {
        search->beam[worst] = account;
    }
}

static void offer(Search *search, Account account)
{
    if (account.cost >= search->ceiling) {
        return;
    }
    put_in_beam(search, account);
    int worst = search->beam_count == BEAM_WIDTH ? 0 : INT32_MAX;
    for (int i = 0; i < search->beam_count; i++) {
        worst = search->beam[i].cost > worst ? search->beam[i].cost : worst;
    }
    const int too_deep = account.cost + BEAM_DEPTH + 1;
    search->ceiling = worst < search->ceiling ? worst : search->ceiling;
    search->ceiling = too_deep < search->ceiling ? too_deep : search->ceiling;
}

static bool ends_flow(const Listing *listing, const Slot *slot)
{
    Reading reading;
    const PrintedStatement *statement = statement_of(listing, slot);
    return statement && reading_at(&listing->set, statement, 0, &reading) &&
           reading.form->flow == FLOW_ENDS;
}

static bool is_in_dump(const Listing *listing, const Slot *slot)
{
    const Row *row = &listing->rows.items[slot->row];
    const bool is_wide = row->byte_count >= FORM_SIZE_LIMIT ||
                         (slot->row > 0 && row[-1].byte_count >= FORM_SIZE_LIMIT);
    return is_wide && !owner_of(listing, slot);
}

bool is_reprint(const Listing *listing, const Slot *last, const Slot *next, int jump)
{
    const bool changes_form = (is_in_dump(listing, last) && next->statement != NONE) ||
                              (is_in_dump(listing, next) && owner_of(listing, last));
    return jump <= -FORM_SIZE_LIMIT && changes_form && !listing->is_from_assembler;
}

/* A new listing, a routine at a round address, a dump's row of the wrong length, or a table that
 * counts down. */
static bool is_natural_break(const Listing *listing, const Slot *last, const Slot *next,
                             int address, int jump)
{
    const Row *row = &listing->rows.items[last->row];
    const int size = listing->rows.items[next->row].byte_count;
    const bool is_uneven = row->byte_count > FORM_SIZE_LIMIT && abs(jump) <= FORM_SIZE_LIMIT &&
                           (row->byte_count + jump == size ||
                            (last->row > 0 && row->byte_count + jump == row[-1].byte_count));
    const int widest = last->row > 0 && row[-1].byte_count > size ? row[-1].byte_count : size;
    const bool ends_short = jump > 0 && widest > FORM_SIZE_LIMIT && row->byte_count < widest;
    const bool counts_down =
        jump == -2 && size == 1 && row->byte_count == 1 && last->statement == NONE;
    return is_uneven || ends_short || counts_down || listing->rows.items[next->row].follows_prose ||
           is_reprint(listing, last, next, jump) ||
           (jump > 0 && address % 16 == 0 && ends_flow(listing, last));
}

static int cost_of_break(const Search *search, const Account *from, int slot, int offset)
{
    const int jump = offset - from->offset;
    const int unconfirmed = from->is_unconfirmed ? COST_UNCONFIRMED : 0;
    if (from->slot == NONE) {
        return 0;
    }
    if (search->orgs_before[slot] > search->orgs_before[from->slot] ||
        leaves_room(search->listing, &search->listing->slots.items[from->slot])) {
        return COST_OF_ORG + unconfirmed;
    }
    const Slot *last = &search->listing->slots.items[from->slot];
    const Slot *next = &search->listing->slots.items[slot];
    if (is_natural_break(search->listing, last, next, next->position + offset, jump)) {
        return COST_OF_NATURAL_BREAK + unconfirmed;
    }
    return unconfirmed +
           (jump > 0 ? COST_OF_GAP : (jump < -32 ? COST_OF_GOING_BACK : COST_OF_OVERLAP));
}

enum { LOOK_AHEAD = 12, START_LIMIT = LOOK_AHEAD + 1 };

/* The addresses at which a run might start here: as printed, or as a later address has it. */
static int possible_starts(Search *search, const PrintedAddress *address, const Slot *slot,
                           int *starts)
{
    const Listing *listing = search->listing;
    const PrintedAddress *end = listing->addresses.items + listing->addresses.count;
    int64_t printed;
    int count = read_misread_digits(plain_text(listing->page, address->span).text,
                                    address_base_of(listing, address), &printed) < COST_NEVER &&
                printed < ADDRESS_SPACE;
    starts[0] = (int)printed;
    for (const PrintedAddress *next = address + 1; next < end && next <= address + LOOK_AHEAD;
         next++) {
        const int index = search->first_of_row[next->row];
        const int literal = search->literals[next - listing->addresses.items];
        if (literal == NONE || next->row == address->row || index == (int)listing->slots.count) {
            continue;
        }
        const int start = literal - (listing->slots.items[index].position - slot->position);
        if ((count == 0 || (start != starts[0] && start != starts[count - 1])) &&
            (next == address + 1 || cost_as(search, address, start) <= COST_TWIN)) {
            starts[count++] = start;
        }
    }
    return count;
}

/* An address beside an ORG that says otherwise more likely belongs to another slot. */
static int cost_against_org(const Listing *listing, const Slot *slot, int address)
{
    const int origin = value_of_org(listing, slot, address);
    return origin == NONE || origin == address ? 0 : COST_UNCONFIRMED;
}

static void try_slot(Search *search, const PrintedAddress *address, int index, int cost)
{
    const Listing *listing = search->listing;
    const Slot *slot = &listing->slots.items[index];
    int starts[START_LIMIT];
    const int start_count = possible_starts(search, address, slot, starts);
    int start_costs[START_LIMIT];
    for (int i = 0; i < start_count; i++) {
        start_costs[i] = cost_as(search, address, starts[i]);
        start_costs[i] += start_costs[i] > COST_TWIN ? COST_UNCONFIRMED : 0;
        start_costs[i] += cost_against_org(listing, slot, starts[i]);
    }
    for (size_t at = search->first; at < search->end; at++) {
        const Account *from = &search->accounts.items[at];
        if (from->cost + cost >= search->ceiling) {
            continue;
        }
        if (from->slot != NONE && from->slot <= index) {
            const int slips = cost_as(search, address, slot->position + from->offset);
            const int again = from->slot == index ? COST_SIMILAR + 2 * slips : 0;
            const bool is_unconfirmed = slips > COST_TWIN || (slips > 0 && from->is_unconfirmed);
            offer(search, (Account){index, from->offset, from->cost + cost + slips + again, (int)at,
                                    is_unconfirmed});
        }
        for (int i = 0; i < start_count && from->slot < index; i++) {
            const int offset = starts[i] - slot->position;
            const int total = from->cost + cost + start_costs[i];
            if (total >= search->ceiling) {
                continue;
            }
            offer(search,
                  (Account){index, offset, total + cost_of_break(search, from, index, offset),
                            (int)at,
                            starts[i] != search->literals[address - listing->addresses.items]});
        }
    }
}

static bool may_have_address(const Listing *listing, const Slot *slot)
{
    const PrintedByte *byte = slot->byte == NONE ? NULL : &listing->bytes.items[slot->byte];
    return !byte || slot->statement != NONE || (byte->starts_word && byte->statement == NONE);
}

/* Returns whether there was any slot to try. */
static bool try_slots(Search *search, const PrintedAddress *address, bool *is_tied)
{
    const Listing *listing = search->listing;
    const Row *row = &listing->rows.items[address->row];
    const Slot *slots = listing->slots.items;
    int own = search->first_of_row[address->row];
    const bool is_only = (address == listing->addresses.items || address[-1].row != address->row) &&
                         (address + 1 == listing->addresses.items + listing->addresses.count ||
                          address[1].row != address->row);
    while (is_only && row->byte_count > 0 && own < (int)listing->slots.count &&
           slots[own].byte < row->first_byte) {
        own++;
    }
    *is_tied = is_only && own < (int)listing->slots.count && slots[own].row == address->row &&
               (row->byte_count > 0 || slots[own].byte == NONE);
    if (*is_tied) {
        try_slot(search, address, own, 0);
        return true;
    }
    int middle = own;
    for (size_t at = search->first; at < search->end; at++) {
        middle =
            search->accounts.items[at].slot > middle ? search->accounts.items[at].slot : middle;
    }
    bool found = false;
    for (int index = middle > SLOT_REACH ? middle - SLOT_REACH : 0;
         index < middle + SLOT_REACH && index < (int)listing->slots.count; index++) {
        const int distance = slots[index].row - address->row;
        const int lines = listing->rows.items[slots[index].row].line - row->line;
        if (abs(distance) <= ROW_REACH && abs(lines) <= 2 * ROW_REACH &&
            may_have_address(listing, &slots[index])) {
            try_slot(search, address, index, distance < 0 ? 1 - distance : distance / 2);
            found = true;
        }
    }
    return found;
}

static void take_step(Search *search, const PrintedAddress *address)
{
    bool is_tied;
    search->beam_count = 0;
    search->ceiling = INT32_MAX;
    const bool has_slots = try_slots(search, address, &is_tied);
    const bool may_stray = !is_tied || search->beam_count == 0;
    for (size_t at = search->first; at < search->end && may_stray; at++) {
        Account account = search->accounts.items[at];
        account.before = (int)at;
        account.is_stray = true;
        account.cost += has_slots ? COST_OF_STRAY : 0;
        offer(search, account);
    }
    int best = INT32_MAX;
    for (int i = 0; i < search->beam_count; i++) {
        best = search->beam[i].cost < best ? search->beam[i].cost : best;
    }
    search->first = search->end;
    for (int i = 0; i < search->beam_count; i++) {
        if (search->beam[i].cost <= best + BEAM_DEPTH) {
            ARRAY_ADD(search->accounts, search->beam[i]);
        }
    }
    search->end = search->accounts.count;
}

static bool is_org(const Listing *listing, const Slot *slot)
{
    const PrintedStatement *statement = statement_of(listing, slot);
    return statement && statement->kind == STATEMENT_ORG;
}

bool leaves_room(const Listing *listing, const Slot *slot)
{
    const PrintedStatement *statement = statement_of(listing, slot);
    return statement && statement->kind == STATEMENT_SPACE && slot->size == 0;
}

int value_of_org(const Listing *listing, const Slot *slot, int wanted)
{
    PrintedNumber numbers[NUMBER_READING_LIMIT];
    const int count =
        is_org(listing, slot)
            ? read_operand_number(listing->page, statement_of(listing, slot)->value, numbers)
            : 0;
    int value = NONE;
    for (int i = count - 1; i >= 0; i--) {
        const bool fits = numbers[i].value >= 0 && numbers[i].value < ADDRESS_SPACE;
        value = fits && (value == NONE || value != wanted) ? (int)numbers[i].value : value;
    }
    return value;
}

/* Takes the best account, and leaves each addressed slot with its address. */
static void follow_back(Search *search)
{
    Listing *listing = search->listing;
    const Account *accounts = search->accounts.items;
    size_t best = search->first;
    for (size_t at = search->first; at < search->end; at++) {
        const int cost = accounts[at].cost + accounts[at].is_unconfirmed * COST_UNCONFIRMED;
        best = cost < accounts[best].cost + accounts[best].is_unconfirmed * COST_UNCONFIRMED ? at
                                                                                             : best;
    }
    for (int index = (int)listing->addresses.count - 1; index >= 0; index--) {
        const Account *account = &accounts[best];
        if (!account->is_stray) {
            Slot *slot = &listing->slots.items[account->slot];
            listing->addresses.items[index].slot = account->slot;
            slot->printed_address = index;
            slot->address = slot->position + account->offset;
        }
        best = (size_t)account->before;
    }
}

/* The slots from `first` up to the next ORG take the offset of their first address, or else what
 * the ORG says. */
static int offset_from(const Listing *listing, size_t first, int otherwise)
{
    const Slot *slots = listing->slots.items;
    for (size_t i = first; i < listing->slots.count && (i == first || !is_org(listing, &slots[i]));
         i++) {
        if (slots[i].printed_address != NONE) {
            return slots[i].address - slots[i].position;
        }
    }
    const int origin = value_of_org(listing, &slots[first], NONE);
    return origin == NONE ? otherwise : origin - slots[first].position;
}

static void fill_in_addresses(Listing *listing)
{
    int offset = listing->options->has_origin ? listing->options->origin : listing->machine->origin;
    for (size_t i = 0; i < listing->slots.count; i++) {
        Slot *slot = &listing->slots.items[i];
        const int before = offset;
        if (i == 0 || slot->printed_address != NONE || is_org(listing, slot)) {
            offset = offset_from(listing, i, offset);
        }
        slot->address = slot->position + offset;
        slot->starts_run = i == 0 || offset != before;
        slot->run = i == 0 ? 0 : slot[-1].run + slot->starts_run;
    }
}

void place_slots(Listing *listing)
{
    Search *search = allocate(sizeof *search);
    search->listing = listing;
    search->orgs_before = allocate((listing->slots.count + 1) * sizeof(int));
    search->first_of_row = allocate((listing->rows.count + 1) * sizeof(int));
    size_t row = 0;
    for (size_t i = 0, orgs = 0; i <= listing->slots.count; i++) {
        const Slot *slot = i < listing->slots.count ? &listing->slots.items[i] : NULL;
        orgs += slot && is_org(listing, slot);
        search->orgs_before[i] = (int)orgs;
        while (row < (slot ? (size_t)slot->row + 1 : listing->rows.count)) {
            search->first_of_row[row++] = (int)i;
        }
    }
    search->literals = allocate((listing->addresses.count + 1) * sizeof(int));
    for (size_t i = 0; i < listing->addresses.count; i++) {
        search->literals[i] = literal_address(listing, &listing->addresses.items[i]);
    }
    ARRAY_ADD(search->accounts, (Account){NONE, .before = NONE});
    search->end = 1;
    for (size_t i = 0; i < listing->addresses.count; i++) {
        take_step(search, &listing->addresses.items[i]);
    }
    follow_back(search);
    fill_in_addresses(listing);
    free(search->accounts.items);
    free(search->orgs_before);
    free(search->first_of_row);
    free(search->literals);
    free(search);
}
