/* Sums: at the end of each row of a dump, and over the whole program. */
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "import/listing.h"

enum { SHORTEST_DUMP_ROW = 4, WIDEST_DUMP_ROW = 256 };

static int size_of_field(const Row *row, const Field *field)
{
    return row->byte_base == 10 ? 1 : (int)later((Cycle)field->span.length / 2, 1);
}

/* The field that starts after `size` bytes of the row, or NULL. */
static Field *field_after(const Listing *listing, const Row *row, int size)
{
    for (int i = 0; i < row->field_count && size >= 0; i++) {
        Field *field = &fields_of(listing, row)[i];
        if (field->role == ROLE_BYTES && size == 0) {
            return field;
        }
        size -= field->role == ROLE_BYTES ? size_of_field(row, field) : 0;
    }
    return NULL;
}

static Field *last_bytes(const Listing *listing, const Row *row)
{
    Field *last = NULL;
    for (int i = 0; i < row->field_count; i++) {
        last = fields_of(listing, row)[i].role == ROLE_BYTES ? &fields_of(listing, row)[i] : last;
    }
    return last;
}

static int usual_step(const Listing *listing, const Row *first, const Row *end)
{
    int counts[WIDEST_DUMP_ROW + 1] = {0};
    int best = 0;
    for (const Row *row = first; row + 1 < end; row++) {
        const int step = row_address(listing, row + 1) - row_address(listing, row);
        if (step > 0 && step <= WIDEST_DUMP_ROW && ++counts[step] > counts[best]) {
            best = step;
        }
    }
    return best;
}

/* A column that looks like more bytes shows in the addresses, which step by less than a row. */
static void cut_block(Listing *listing, const Row *first, const Row *end)
{
    const int step = usual_step(listing, first, end);
    int longer = 0;
    for (const Row *row = first; row + 1 < end; row++) {
        const Field *field = field_after(listing, row, step);
        longer += field && field == last_bytes(listing, row) ? 1 : -1;
    }
    for (const Row *row = first; row < end && step >= SHORTEST_DUMP_ROW; row++) {
        Field *field = field_after(listing, row, step);
        Field *last = last_bytes(listing, row);
        if (field_in(listing, row, ROLE_STATEMENT) || !last) {
            continue;
        }
        if (field && field->gap > field[-1].gap) {
            for (; field <= last; field++) {
                field->role = ROLE_EXTRA;
            }
        } else if (longer > 0 && !field_in(listing, row, ROLE_EXTRA)) {
            last->role = ROLE_EXTRA;
        }
    }
}

void find_checksum_columns(Listing *listing)
{
    for (size_t first = 0, end; first < listing->rows.count; first = end) {
        end = end_of_block(listing, first);
        cut_block(listing, listing->rows.items + first, listing->rows.items + end);
    }
}

typedef enum Operation { ADDED, NEGATED, XORED, OPERATIONS } Operation;
typedef enum Seed { NO_SEED, ADDRESS_BYTES, LOW_ADDRESS_BYTE, WHOLE_ADDRESS, SEEDS } Seed;

typedef struct SumRule {
    Operation operation;
    Seed seed;
    int base;
    unsigned mask;
} SumRule;

enum { RULE_COUNT = OPERATIONS * SEEDS * 4 };

static SumRule rule_at(int index)
{
    return (SumRule){index / 4 % OPERATIONS, index / 4 / OPERATIONS, index & 2 ? 10 : 16,
                     index & 1 ? 0xFF : 0xFFFF};
}

/* NONE if a byte is unreadable. */
static int sum_of_row(const Listing *listing, const Row *row, SumRule rule)
{
    const unsigned address = (unsigned)row_address(listing, row) & 0xFFFF;
    const unsigned low = address & 0xFF;
    const unsigned both = rule.operation == XORED ? low ^ address >> 8 : low + (address >> 8);
    unsigned sum = (unsigned[]){0, both, low, address}[rule.seed];
    for (int i = 0; i < row->byte_count; i++) {
        const int value = listing->bytes.items[row->first_byte + i].value;
        if (value == NONE) {
            return NONE;
        }
        sum = rule.operation == XORED ? sum ^ (unsigned)value : sum + (unsigned)value;
    }
    return (int)((rule.operation == NEGATED ? -sum : sum) & rule.mask);
}

static const Field *sum_field(const Listing *listing, const Row *row)
{
    return row->byte_count > 0 && !field_in(listing, row, ROLE_STATEMENT)
               ? field_in(listing, row, ROLE_EXTRA)
               : NULL;
}

static bool sum_fits(const Listing *listing, const Row *row, SumRule rule)
{
    int64_t printed;
    const Phrase digits = plain_text(listing->page, sum_field(listing, row)->span);
    return read_digits(digits.text, rule.base, &printed) &&
           printed == sum_of_row(listing, row, rule);
}

typedef struct Fix {
    PrintedByte *byte; /* NULL if the sum itself is what was misread */
    int value;
    int cost;
} Fix;

static Phrase spell(int value, int base, int width)
{
    return phrase(base == 10 ? "%0*d" : "%0*X", width, value);
}

static int cheaper_fix(const void *a, const void *b)
{
    const Fix *left = a;
    const Fix *right = b;
    return left->cost != right->cost ? left->cost - right->cost
                                     : (left->byte ? left->byte->span.at : INT32_MAX) -
                                           (right->byte ? right->byte->span.at : INT32_MAX);
}

/* For each byte, the one value that would make the sum fit. Returns how many there are. */
static int find_fixes(Listing *listing, const Row *row, SumRule rule, Fix *fixes)
{
    const Phrase printed_sum = plain_text(listing->page, sum_field(listing, row)->span);
    const int sum = sum_of_row(listing, row, rule);
    int64_t wanted;
    const bool is_readable = read_digits(printed_sum.text, rule.base, &wanted);
    int count = 0;
    if (sum != NONE) {
        const int width = printed_sum.text[0] == '0' ? (int)strlen(printed_sum.text) : 1;
        fixes[count++] =
            (Fix){NULL, sum, misreading_cost(printed_sum.text, spell(sum, rule.base, width).text)};
    }
    for (int i = 0; i < row->byte_count && is_readable; i++) {
        PrintedByte *byte = &listing->bytes.items[row->first_byte + i];
        const int kept = byte->value;
        byte->value = 0;
        const int rest = sum_of_row(listing, row, rule);
        byte->value = kept;
        const int64_t missing = rule.operation == NEGATED ? rest - wanted : wanted - rest;
        const int value = (int)((rule.operation == XORED ? wanted ^ rest : missing) & rule.mask);
        if (rest != NONE && value <= 0xFF && wanted <= rule.mask) {
            const Phrase meant = spell(value, row->byte_base, row->byte_base == 10 ? 1 : 2);
            fixes[count++] =
                (Fix){byte, value,
                      misreading_cost(plain_text(listing->page, byte->span).text, meant.text)};
        }
    }
    qsort(fixes, (size_t)count, sizeof *fixes, cheaper_fix);
    return count;
}

/* A sum says that one byte is wrong, but not which. Only a twin, with no rival near, is believed.
 */
static bool mend_row(Listing *listing, const Row *row, SumRule rule)
{
    Page *page = listing->page;
    const Span sum = sum_field(listing, row)->span;
    Fix fixes[WIDEST_DUMP_ROW + 1];
    const int count = find_fixes(listing, row, rule, fixes);
    const bool is_sole = count == 1 && fixes->byte && fixes->byte->value == NONE;
    if (is_sole ||
        (count > 0 && fixes[0].cost <= COST_TWIN && (count == 1 || fixes[1].cost >= COST_OTHER))) {
        const Span span = fixes->byte ? fixes->byte->span : sum;
        const Phrase meant = spell(fixes->value, fixes->byte ? row->byte_base : rule.base, 2);
        report(page, KIT8_FINDING_REPAIR, span, NO_ADDRESS,
               MESSAGE("mended-by-checksum", "`%s` is %s, by the row's %s"),
               original_text(page, span).text, meant.text, fixes->byte ? "checksum" : "bytes");
        suggest(page, meant.text);
        learn_from_repair(page, span, plain_text(page, span).text, meant.text);
        if (fixes->byte) {
            fixes->byte->value = fixes->value;
            fixes->byte->mend = (int)page->findings.count - 1;
        }
        return true;
    }
    report(page, KIT8_FINDING_DOUBT, sum, row_address(listing, row),
           MESSAGE("row-checksum", "the row's bytes do not give its checksum, `%s`"),
           original_text(page, sum).text);
    for (int i = 0; i < count && fixes[i].cost <= COST_OTHER; i++) {
        const PrintedByte *byte = fixes[i].byte;
        suggest(page, byte
                          ? phrase("%s in column %d", spell(fixes[i].value, row->byte_base, 2).text,
                                   page->glyphs[byte->span.at].column)
                                .text
                          : phrase("checksum %s", spell(fixes[i].value, rule.base, 2).text).text);
    }
    return false;
}

static bool has_sum(const Listing *listing, const Row *row)
{
    return sum_field(listing, row) && row->byte_count <= WIDEST_DUMP_ROW;
}

static int count_fitting(const Listing *listing, const Row *first, const Row *end, SumRule rule)
{
    enum { SAMPLE = 64 };
    int count = 0;
    for (const Row *row = first; row < end && row < first + SAMPLE; row++) {
        count += has_sum(listing, row) && sum_fits(listing, row, rule);
    }
    return count;
}

static void check_block(Listing *listing, const Row *first, const Row *end)
{
    const Row *sample = NULL;
    int rows = 0;
    int dump_rows = 0; /* a listing with mnemonics may follow a dump with no prose between */
    for (const Row *row = first; row < end; row++) {
        dump_rows += !field_in(listing, row, ROLE_STATEMENT);
        rows += has_sum(listing, row) && row->byte_count >= SHORTEST_DUMP_ROW;
        sample = sample || rows == 0 ? sample : row;
    }
    if (rows == 0 || rows < (dump_rows - 1) / 2 || listing->is_from_assembler) {
        return;
    }
    SumRule rule = rule_at(0);
    int most = 0;
    for (int i = 0; i < RULE_COUNT; i++) {
        const int fitting = count_fitting(listing, sample, end, rule_at(i));
        rule = fitting > most ? rule_at(i) : rule;
        most = fitting > most ? fitting : most;
    }
    /* Among so many rules, one may fit a row by chance. */
    if (most < (rule.mask == 0xFF && rows > 2 ? 2 + rows / 64 % 2 : 1)) {
        report(listing->page, KIT8_FINDING_DOUBT, sum_field(listing, sample)->span, NO_ADDRESS,
               MESSAGE("unknown-checksum", "the rows end in a number that is no known sum of their "
                                           "bytes, so it checks nothing"));
        return;
    }
    for (const Row *row = first; row < end; row++) {
        if (!has_sum(listing, row) && row->byte_count > 0 &&
            !field_in(listing, row, ROLE_STATEMENT)) {
            report(listing->page, KIT8_FINDING_DOUBT, listing->bytes.items[row->first_byte].span,
                   row_address(listing, row),
                   MESSAGE("checksum-missing", "this row has no checksum, as the others have"));
        }
        const bool fits =
            has_sum(listing, row) && (sum_fits(listing, row, rule) || mend_row(listing, row, rule));
        for (int i = 0; i < row->byte_count; i++) {
            listing->bytes.items[row->first_byte + i].is_checked = fits;
        }
    }
}

void check_row_sums(Listing *listing)
{
    for (size_t first = 0, end; first < listing->rows.count; first = end) {
        end = end_of_block(listing, first);
        check_block(listing, listing->rows.items + first, listing->rows.items + end);
    }
}

void tie_mended_bytes(Listing *listing)
{
    for (size_t i = 0; i < listing->slots.count; i++) {
        const Slot *slot = &listing->slots.items[i];
        const PrintedByte *byte = slot->byte == NONE ? NULL : &listing->bytes.items[slot->byte];
        if (byte && byte->mend != NONE) {
            Finding *repair = &listing->page->findings.items[byte->mend];
            repair->shown.address = is_in_memory(slot->address) ? slot->address : NO_ADDRESS;
            repair->address = slot->address;
            repair->bytes[0] = (uint8_t)byte->value;
            repair->size = 1;
        }
    }
}

void check_total(Listing *listing)
{
    uint32_t total = 0;
    for (size_t address = 0; address < ADDRESS_SPACE; address++) {
        total += listing->program->bytes[address];
    }
    const uint32_t wanted = listing->options->sum;
    /* A book's sum that fits in 16 bits may have been cut to them. */
    const bool is_cut = wanted <= 0xFFFF && total > 0xFFFF;
    total &= is_cut ? 0xFFFF : UINT32_MAX;
    const bool fits = total == wanted;
    for (size_t address = 0; address < ADDRESS_SPACE && fits; address++) {
        listing->cells[address].is_checked = true;
    }
    if (!fits) {
        const Row *last = &listing->rows.items[listing->slots.items[listing->slots.count - 1].row];
        const Span span = last->field_count ? fields_of(listing, last)->span : (Span){0, 1};
        report(listing->page, KIT8_FINDING_DOUBT, span, NO_ADDRESS,
               MESSAGE("sum-differs", "the bytes add up to %u, not %u%s"), total, wanted,
               is_cut ? ", counting in 16 bits" : "");
    }
}
