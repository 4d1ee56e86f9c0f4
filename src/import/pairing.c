/* Lays the statements beside the bytes. Every way to pair a statement with bytes nearby gets a
 * score, and the chain of pairs in order with the highest total is taken. */
#include <stdlib.h>
#include <string.h>

#include "import/listing.h"

enum {
    ROW_REACH = 8,
    BYTE_REACH = 32,
    LONGEST_PAIR = FORM_SIZE_LIMIT + 1,
    PAIR_SCORE = 40,
    WORST_COST = 12,
    /* Limits the search, which a text of thousands of rows that fit nothing would make endless. */
    TRIAL_LIMIT = 2000000,
};

/* The first pair is empty, and every chain starts with it. */
enum { NO_PAIR };

typedef struct Pair {
    int statement;
    int first_byte;
    int byte_count;
    int total; /* with the best chain before it */
    int before;
} Pair;

typedef struct Pairing {
    Listing *listing;
    ARRAY_OF(Pair) pairs;
    int *best_until; /* a Fenwick tree of pairs, by the byte at which they end */
    long trials;
} Pairing;

Phrase statement_digits(const Listing *listing, int first_byte, int byte_count)
{
    Phrase digits = {""};
    for (int i = 0; i < byte_count; i++) {
        const Phrase next = digits_of(listing, &listing->bytes.items[first_byte + i]);
        strncat(digits.text, next.text, sizeof digits.text - 1 - strlen(digits.text));
    }
    return digits;
}

static int total_of(const Pairing *pairing, int pair)
{
    return pairing->pairs.items[pair].total;
}

static int best_chain_until(const Pairing *pairing, int end)
{
    int best = NO_PAIR;
    for (; end > 0; end &= end - 1) {
        const int pair = pairing->best_until[end];
        best = total_of(pairing, pair) > total_of(pairing, best) ? pair : best;
    }
    return best;
}

static void note_chain(Pairing *pairing, int pair)
{
    const Pair *item = &pairing->pairs.items[pair];
    for (int end = item->first_byte + item->byte_count; end <= (int)pairing->listing->bytes.count;
         end += end & -end) {
        if (item->total > total_of(pairing, pairing->best_until[end])) {
            pairing->best_until[end] = pair;
        }
    }
}

static void add_pair(Pairing *pairing, int statement, int first_byte, int byte_count, int score)
{
    const int before = best_chain_until(pairing, first_byte);
    if (score > 0) {
        ARRAY_ADD(pairing->pairs, (Pair){statement, first_byte, byte_count,
                                         total_of(pairing, before) + score, before});
    }
}

static int cost_of_pair(Pairing *pairing, const PrintedStatement *statement, int first, int count)
{
    Candidates candidates;
    const Phrase digits = statement_digits(pairing->listing, first, count);
    find_candidates(pairing->listing, statement, digits.text, NONE, 0, &candidates);
    pairing->trials += 1 + statement->reading_count + statement->bare_count / 8;
    return (int)earlier((Cycle)candidates.items[0].cost, WORST_COST);
}

static bool is_alone_in_row(const Listing *listing, const PrintedStatement *statement)
{
    const PrintedStatement *first = listing->statements.items;
    return (statement == first || statement[-1].row != statement->row) &&
           (statement + 1 == first + listing->statements.count ||
            statement[1].row != statement->row);
}

static int score_of_pair(Pairing *pairing, const PrintedStatement *statement, int first, int count)
{
    const Listing *listing = pairing->listing;
    const PrintedByte *bytes = listing->bytes.items;
    const Row *own = &listing->rows.items[statement->row];
    const int end = first + count;
    const int first_row = bytes[first].row;
    const int last_row = bytes[end - 1].row;
    const int distance = statement->row < first_row
                             ? first_row - statement->row
                             : (statement->row > last_row ? statement->row - last_row : 0);
    const bool is_alone = is_alone_in_row(listing, statement);
    const bool ends_word = end == (int)listing->bytes.count || bytes[end].starts_word;
    const bool ends_row = end == (int)listing->bytes.count || bytes[end].row != last_row;
    const bool starts_row = first == listing->rows.items[first_row].first_byte;
    if ((distance > 0 && own->byte_count > 0 && is_alone) ||
        abs(listing->rows.items[first_row].line - own->line) > 3 * ROW_REACH) {
        return 0;
    }
    const int cost = cost_of_pair(pairing, statement, first, count);
    /* Words of a comment that happen to spell a statement must fit exactly. */
    if (cost > 0 && distance > 0 &&
        (cost > 2 * COST_OTHER || statement->reading_count == 0 || !ends_word ||
         !bytes[first].starts_word)) {
        return 0;
    }
    const bool has_all_own = first <= own->first_byte && end >= own->first_byte + own->byte_count;
    if (cost > 0 && is_alone && distance == 0 && own->byte_count <= LONGEST_PAIR && !has_all_own) {
        return 0;
    }
    const int splits = !bytes[first].starts_word + !ends_word;
    const int leftovers = is_alone ? !starts_row + !ends_row : 0;
    return PAIR_SCORE - 2 * cost - 3 * distance - 5 * (splits + leftovers) -
           (last_row - first_row) - (cost > 0 && distance > 0 ? 8 : 0);
}

static int clamp(int value, int low, int high)
{
    return value < low ? low : (value > high ? high : value);
}

/* A list starts at its own row's first byte, and goes on in the rows that have no statement. */
static void pair_datum(Pairing *pairing, int index)
{
    const Listing *listing = pairing->listing;
    const PrintedStatement *statement = &listing->statements.items[index];
    const int size = listing->set.readings.items[statement->first_reading].form->size;
    const int first = listing->rows.items[statement->row].first_byte + statement->list_offset;
    if (first + size > (int)listing->bytes.count) {
        return;
    }
    const int last_row = listing->bytes.items[first + size - 1].row;
    const bool has_own = last_row == statement->row ||
                         !field_in(listing, &listing->rows.items[last_row], ROLE_STATEMENT);
    add_pair(pairing, index, first, size, has_own ? PAIR_SCORE / 4 : 0);
}

static void try_statement(Pairing *pairing, int index, int expected)
{
    const Listing *listing = pairing->listing;
    const PrintedStatement *statement = &listing->statements.items[index];
    const Row *rows = listing->rows.items;
    const Row *own = &rows[statement->row];
    if (statement->list_offset >= 0 && own->byte_count > 0) {
        pair_datum(pairing, index);
        return;
    }
    const bool has_own = own->byte_count > 0 && is_alone_in_row(listing, statement);
    if (has_own && own->byte_count <= LONGEST_PAIR &&
        (pairing->trials > TRIAL_LIMIT ||
         cost_of_pair(pairing, statement, own->first_byte, own->byte_count) == 0)) {
        add_pair(pairing, index, own->first_byte, own->byte_count, PAIR_SCORE);
        return;
    }
    const Row *low = &rows[clamp(statement->row - ROW_REACH, 0, statement->row)];
    const Row *high = &rows[clamp(statement->row + ROW_REACH, 0, (int)listing->rows.count - 1)];
    const int middle = clamp(expected, own->first_byte, own->first_byte + own->byte_count);
    const int end = clamp(middle + BYTE_REACH, 0, high->first_byte + high->byte_count);
    for (int first = clamp(middle - BYTE_REACH, low->first_byte, end);
         first < end && pairing->trials <= TRIAL_LIMIT; first++) {
        for (int count = 1; count <= LONGEST_PAIR && first + count <= end; count++) {
            add_pair(pairing, index, first, count, score_of_pair(pairing, statement, first, count));
        }
    }
}

/* An assembler prints the start of long data only, or goes on in further rows. */
static bool is_opaque(const Listing *listing, const PrintedStatement *statement)
{
    return statement->kind == STATEMENT_TEXT ||
           (statement->kind == STATEMENT_SPACE &&
            listing->rows.items[statement->row].byte_count > 0 &&
            is_alone_in_row(listing, statement));
}

static void pair_up(Listing *listing)
{
    Pairing pairing = {listing, .best_until = allocate((listing->bytes.count + 1) * sizeof(int))};
    ARRAY_ADD(pairing.pairs, (Pair){0});
    for (int index = 0; index < (int)listing->statements.count; index++) {
        const PrintedStatement *statement = &listing->statements.items[index];
        const Row *row = &listing->rows.items[statement->row];
        const size_t first_pair = pairing.pairs.count;
        const int last = best_chain_until(&pairing, (int)listing->bytes.count);
        if (statement->kind == STATEMENT_CODE &&
            !(listing->is_from_assembler && row->byte_count == 0)) {
            try_statement(&pairing, index, pairing.pairs.items[last].first_byte);
        } else if (is_opaque(listing, statement) && row->byte_count > 0) {
            add_pair(&pairing, index, row->first_byte, row->byte_count, PAIR_SCORE);
        }
        for (size_t pair = first_pair; pair < pairing.pairs.count; pair++) {
            note_chain(&pairing, (int)pair);
        }
    }
    for (int at = best_chain_until(&pairing, (int)listing->bytes.count); at != NO_PAIR;
         at = pairing.pairs.items[at].before) {
        const Pair *pair = &pairing.pairs.items[at];
        listing->statements.items[pair->statement].first_byte = pair->first_byte;
        listing->statements.items[pair->statement].byte_count = pair->byte_count;
        for (int i = 0; i < pair->byte_count; i++) {
            listing->bytes.items[pair->first_byte + i].statement = pair->statement;
        }
    }
    free(pairing.pairs.items);
    free(pairing.best_until);
}

/* Where digits were lost or added, the statement has the true length. */
static void fit_size(Listing *listing, const PrintedStatement *statement)
{
    PrintedByte *last = &listing->bytes.items[statement->first_byte + statement->byte_count - 1];
    const Phrase digits = statement_digits(listing, statement->first_byte, statement->byte_count);
    Candidates candidates;
    find_candidates(listing, statement, digits.text, NONE, 0, &candidates);
    int size = 0;
    uint8_t bytes[FORM_SIZE_LIMIT] = {0};
    bool is_readable = statement->byte_count <= FORM_SIZE_LIMIT;
    for (int i = 0; i < statement->byte_count; i++) {
        const PrintedByte *byte = &listing->bytes.items[statement->first_byte + i];
        size += byte->size;
        is_readable &= byte->value != NONE;
        bytes[i % FORM_SIZE_LIMIT] = (uint8_t)byte->value;
    }
    const PrintedForm *form =
        is_readable ? form_of_bytes(&listing->set, bytes, (size_t)size) : NULL;
    const bool is_whole = form && form->size == size && statement->value.length == 0;
    const int missing = candidates.items[0].size - size;
    if (!is_whole && (missing > 0 || (last->value == NONE && last->size + missing >= 0))) {
        last->size += missing;
    }
}

static void add_slot(Listing *listing, Slot slot)
{
    const Slot *last =
        listing->slots.count ? &listing->slots.items[listing->slots.count - 1] : NULL;
    slot.position = last ? last->position + last->size : 0;
    slot.printed_address = NONE;
    if (slot.position <= INT32_MAX / 2) {
        ARRAY_ADD(listing->slots, slot);
    }
}

static void add_byte_slot(Listing *listing, int index)
{
    const PrintedByte *byte = &listing->bytes.items[index];
    const bool starts =
        byte->statement != NONE && listing->statements.items[byte->statement].first_byte == index;
    add_slot(listing, (Slot){index, starts ? byte->statement : NONE, byte->row, byte->size});
}

/* A statement with no bytes counts if an address is left over for it. */
static bool has_address_for(const Listing *listing, const PrintedStatement *statement)
{
    const Row *rows = listing->rows.items;
    if (listing->is_from_assembler || statement->reading_count == 0) {
        return false;
    }
    for (int row = statement->row; row >= 0 && rows[row].line + 3 >= rows[statement->row].line;
         row--) {
        const int addresses = count_fields(listing, &rows[row], ROLE_ADDRESS);
        if (addresses > 0 || rows[row].byte_count > 0) {
            return addresses > (rows[row].byte_count > 0);
        }
        if (row < statement->row) {
            break;
        }
    }
    return false;
}

static void add_statement_slot(Listing *listing, int index)
{
    const PrintedStatement *statement = &listing->statements.items[index];
    PrintedNumber numbers[NUMBER_READING_LIMIT];
    Slot slot = {NONE, index, statement->row};
    if (statement->kind == STATEMENT_SPACE) {
        const int count = read_operand_number(listing->page, statement->value, numbers);
        slot.size = count > 0 ? (int)(numbers[0].value & 0xFFFF) : 0;
    } else if (statement->kind == STATEMENT_CODE && has_address_for(listing, statement)) {
        Candidates candidates;
        find_candidates(listing, statement, "", NONE, 0, &candidates);
        slot.size = candidates.items[0].size;
    } else if (statement->kind != STATEMENT_ORG) {
        return;
    }
    listing->statements.items[index].has_slot = true;
    add_slot(listing, slot);
}

void pair_statements(Listing *listing)
{
    pair_up(listing);
    int next_byte = 0;
    const int byte_count = (int)listing->bytes.count;
    for (int index = 0; index < (int)listing->statements.count; index++) {
        const PrintedStatement *statement = &listing->statements.items[index];
        if (statement->byte_count > 0 && statement->kind == STATEMENT_CODE) {
            fit_size(listing, statement);
        }
        while (next_byte < byte_count &&
               (statement->byte_count > 0
                    ? next_byte < statement->first_byte + statement->byte_count
                    : listing->bytes.items[next_byte].statement == NONE &&
                          listing->bytes.items[next_byte].row < statement->row)) {
            add_byte_slot(listing, next_byte++);
        }
        if (statement->byte_count == 0) {
            add_statement_slot(listing, index);
        }
    }
    while (next_byte < byte_count) {
        add_byte_slot(listing, next_byte++);
    }
}
