/* What a line cannot tell by itself: which of its numbers are addresses, whether it is prose after
 * all, its bases, and its place among columns that stand side by side. */
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "import/words.h"

/* How many lines scanning may put between the parts of one row. */
enum { REACH = 4 };

size_t end_of_block(const Listing *listing, size_t first)
{
    size_t end = first;
    while (end < listing->rows.count &&
           listing->rows.items[end].block == listing->rows.items[first].block) {
        end++;
    }
    return end;
}

static int address_in_base(const Listing *listing, const Row *row, int base)
{
    const Field *field = field_in(listing, row, ROLE_ADDRESS);
    int64_t value;
    if (!field || base == 0 || field->span.length > 4) {
        return field ? rough_address(listing->page, field->span) : NONE;
    }
    const int cost = read_misread_digits(plain_text(listing->page, field->span).text, base, &value);
    return cost < COST_NEVER ? (int)value : NONE;
}

int row_address(const Listing *listing, const Row *row)
{
    return address_in_base(listing, row, row->address_base);
}

static bool is_number(const Field *field)
{
    return field->role == ROLE_ADDRESS || field->role == ROLE_BYTES || field->role == ROLE_EITHER;
}

/* Whether one of the next few numbers is an address from `low` to `high`. */
static bool is_followed_by(const Listing *listing, const Field *field, int low, int high, int reach)
{
    const Field *end = listing->fields.items + listing->fields.count;
    for (const Field *next = field + 1; next < end && next < field + 32 && reach > 0; next++) {
        const bool may_be = next->role == ROLE_ADDRESS || next->role == ROLE_EITHER;
        const int value = may_be ? rough_address(listing->page, next->span) : NONE;
        if (value != NONE && value >= low && value <= high) {
            return true;
        }
        reach -= is_number(next);
    }
    return false;
}

typedef struct Trail {
    int address; /* the last */
    int waiting; /* addresses that have had no bytes yet */
} Trail;

static Role role_by_sequence(const Listing *listing, const Field *field, Trail trail)
{
    const int value = rough_address(listing->page, field->span);
    const int step = value - trail.address;
    if (value == NONE || field->span.length > 4) {
        return trail.waiting > 0 ? ROLE_BYTES : (value == NONE ? ROLE_ADDRESS : ROLE_DROPPED);
    }
    if (trail.address == NONE) {
        return ROLE_ADDRESS;
    }
    if (trail.waiting > 0 && step != 0 &&
        is_followed_by(listing, field, trail.address + 2, trail.address + 2, 1)) {
        return ROLE_BYTES;
    }
    const bool is_near = step >= 0 && step <= FORM_SIZE_LIMIT;
    const bool is_alike = value >> 8 == trail.address >> 8 && trail.waiting == 0;
    return is_near || is_alike || is_followed_by(listing, field, value, value + FORM_SIZE_LIMIT, 2)
               ? ROLE_ADDRESS
               : ROLE_BYTES;
}

/* Where the rows nearby have bytes indented and addresses not, that decides. */
static Role role_by_indent(const Listing *listing, size_t index)
{
    const Row *row = &listing->rows.items[index];
    int least = row->indent;
    int most = row->indent;
    for (size_t i = index - earlier(index, 8); i < earlier(index + 9, listing->rows.count); i++) {
        const Row *other = &listing->rows.items[i];
        if (other->field_count > 0 && is_number(fields_of(listing, other)) &&
            abs(other->line - row->line) <= 16) {
            least = other->indent < least ? other->indent : least;
            most = other->indent > most ? other->indent : most;
        }
    }
    if (most < least + 3) {
        return ROLE_EITHER;
    }
    return row->indent < least + 3 ? ROLE_ADDRESS : ROLE_BYTES;
}

static void settle_roles(Listing *listing)
{
    Trail trail = {NONE, 0};
    for (size_t i = 0; i < listing->rows.count; i++) {
        const Row *row = &listing->rows.items[i];
        for (Field *field = fields_of(listing, row);
             field < fields_of(listing, row) + row->field_count; field++) {
            if (field->role == ROLE_EITHER && field == fields_of(listing, row) &&
                field->span.length == 4) {
                field->role = role_by_indent(listing, i);
            }
            if (field->role == ROLE_EITHER) {
                field->role = role_by_sequence(listing, field, trail);
            }
            if (field->role == ROLE_ADDRESS) {
                const int value = rough_address(listing->page, field->span);
                trail = (Trail){value == NONE ? trail.address : value, 1};
            }
            trail.waiting = field->role == ROLE_BYTES ? 0 : trail.waiting;
        }
    }
}

static bool has(const Listing *listing, const Row *row, Role role)
{
    return field_in(listing, row, role) != NULL;
}

static bool has_neighbour(const Listing *listing, size_t index, Role role, int reach)
{
    const Row *rows = listing->rows.items;
    for (size_t i = index - earlier(index, REACH);
         i < earlier(index + REACH + 1, listing->rows.count); i++) {
        if (i != index && abs(rows[i].line - rows[index].line) <= reach &&
            has(listing, &rows[i], role)) {
            return true;
        }
    }
    return false;
}

static bool has_address_near(const Listing *listing, size_t index)
{
    const Row *rows = listing->rows.items;
    const int address = row_address(listing, &rows[index]);
    for (size_t i = index - earlier(index, REACH);
         i < earlier(index + REACH + 1, listing->rows.count); i++) {
        if (i != index && has(listing, &rows[i], ROLE_BYTES) &&
            abs(row_address(listing, &rows[i]) - address) <= 64) {
            return true;
        }
    }
    return false;
}

/* Bytes on a line of their own need an address or a statement nearby, or are part of a dump. */
static bool are_loose_bytes(const Listing *listing, size_t index, bool has_addresses)
{
    const Row *row = &listing->rows.items[index];
    const Row *before = index > 0 ? row - 1 : NULL;
    const bool is_dump = count_fields(listing, row, ROLE_BYTES) >= 4 ||
                         field_in(listing, row, ROLE_BYTES)->span.length >= 16;
    const Field *statement = field_in(listing, row, ROLE_STATEMENT);
    const bool goes_on =
        before && before->line + 1 >= row->line && has(listing, before, ROLE_BYTES);
    if (listing->is_from_assembler) {
        return row->is_dotted || (!statement && (row->comment.length > 0 || !goes_on));
    }
    if (statement) {
        const bool is_wordy =
            has_small_letter(listing->page, statement->span) && row->runs_into_prose;
        return has_addresses &&
               (is_wordy || !(goes_on || has_neighbour(listing, index, ROLE_ADDRESS, REACH)));
    }
    if (row->is_dotted || row->is_loader) {
        return row->runs_into_prose;
    }
    if (is_dump && (!has_addresses || has_neighbour(listing, index, ROLE_ADDRESS, 1))) {
        return false;
    }
    const Span first = field_in(listing, row, ROLE_BYTES)->span;
    if (has_addresses && row->field_count == 1 && first.length % 2 == 1 && first.length <= 3 &&
        !(before && has(listing, before, ROLE_ADDRESS) && !has(listing, before, ROLE_STATEMENT))) {
        return true;
    }
    return (row->runs_into_prose && !is_dump) ||
           !(goes_on ||
             (has_neighbour(listing, index, ROLE_ADDRESS, REACH) &&
              (has_neighbour(listing, index, ROLE_STATEMENT, 2) ||
               (before && before->line + 2 >= row->line && !has(listing, before, ROLE_BYTES)))));
}

static bool is_prose(Listing *listing, size_t index, bool has_addresses)
{
    const Row *row = &listing->rows.items[index];
    const bool has_bytes = has(listing, row, ROLE_BYTES);
    const Field *statement = field_in(listing, row, ROLE_STATEMENT);
    const Field *address = field_in(listing, row, ROLE_ADDRESS);
    if (statement && statement->statement.kind == STATEMENT_EQU) {
        return false;
    }
    if (!address) {
        return has_bytes ? are_loose_bytes(listing, index, has_addresses)
                         : (statement ? row->runs_into_prose &&
                                            has_small_letter(listing->page, row->comment) &&
                                            !has_neighbour(listing, index, ROLE_ADDRESS, 1)
                                      : !row->is_dotted || row->comment.length > 0);
    }
    if (!has_bytes) {
        return statement
                   ? row->runs_into_prose && statement->statement.reading_count == 0 &&
                         has_small_letter(listing->page, statement->span)
                   : row->comment.length > 0 && !has_neighbour(listing, index, ROLE_BYTES, 0) &&
                         (row->runs_into_prose || listing->is_from_assembler ||
                          !has_neighbour(listing, index, ROLE_STATEMENT, 1));
    }
    if (statement || !row->runs_into_prose || count_fields(listing, row, ROLE_BYTES) > 3 ||
        listing->rows.count == 1 || has_neighbour(listing, index, ROLE_BYTES, 1) ||
        has_address_near(listing, index)) {
        return false;
    }
    report(
        listing->page, KIT8_FINDING_NOTE, address->span, NO_ADDRESS,
        MESSAGE(
            "row-taken-as-prose",
            "this line starts like a row of the listing, but stands alone; it is taken as prose"));
    return true;
}

static void note_dropped_row(Listing *listing, size_t index)
{
    const Row *row = &listing->rows.items[index];
    const Field *address = field_in(listing, row, ROLE_ADDRESS);
    if (address && !listing->is_from_assembler && has_neighbour(listing, index, ROLE_BYTES, 1)) {
        ARRAY_ADD(listing->unread, address->span);
    }
    if (count_fields(listing, row, ROLE_BYTES) > REACH && !listing->is_from_assembler) {
        const bool is_near = has_neighbour(listing, index, ROLE_ADDRESS, REACH);
        report(listing->page, is_near ? KIT8_FINDING_DOUBT : KIT8_FINDING_NOTE,
               field_in(listing, row, ROLE_BYTES)->span, NO_ADDRESS,
               MESSAGE("numbers-left-out", "these numbers have no address; they are left out"));
    }
}

static void drop_prose(Listing *listing)
{
    bool has_addresses = false;
    for (size_t i = 0; i < listing->rows.count; i++) {
        const Row *row = &listing->rows.items[i];
        const bool has_next =
            i + 1 < listing->rows.count && row[1].line == row->line + 1 && row->comment.length == 0;
        has_addresses |=
            has(listing, row, ROLE_ADDRESS) &&
            (has(listing, row, ROLE_BYTES) || (has_next && has(listing, row + 1, ROLE_BYTES)));
    }
    for (size_t i = 0; i < listing->rows.count; i++) {
        const Span garbled = listing->rows.items[i].garbled_address;
        const bool is_dropped = is_prose(listing, i, has_addresses);
        if (!is_dropped && garbled.length > 0) {
            report(listing->page, KIT8_FINDING_DOUBT, garbled, NO_ADDRESS,
                   MESSAGE("row-placed-by-counting",
                           "`%s` is no address; the row is placed by counting"),
                   original_text(listing->page, garbled).text);
        } else if (is_dropped) {
            note_dropped_row(listing, i);
            listing->rows.items[i].field_count = 0;
            listing->rows.items[i].is_dotted = false;
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < listing->rows.count; i++) {
        if (listing->rows.items[i].field_count > 0 || listing->rows.items[i].is_dotted) {
            listing->rows.items[kept++] = listing->rows.items[i];
        }
    }
    listing->rows.count = kept;
}

/* Wrapped comments are short or indented; sentences and headings of tables are neither. */
static bool has_prose_between(const Page *page, int line, int next_line)
{
    const int first = line_of(page, page->lines.items[0]);
    int count = 0;
    for (line++; line < next_line; line++) {
        const Span span = page->lines.items[line - first];
        const Word word = word_from(page, span.at);
        const bool is_text = word.span.length > 0 && page->text[word.span.at] != ';' &&
                             (word.span.at == span.at || page->text[span.at] == '|');
        count += is_text ? 1 + span.length / 24 : 0;
    }
    return count >= 3;
}

static void number_blocks(Listing *listing)
{
    int block = 0;
    bool was_wide = false;
    for (size_t i = 0; i < listing->rows.count; i++) {
        Row *row = &listing->rows.items[i];
        const Field *address = field_in(listing, row, ROLE_ADDRESS);
        const bool is_wide = address ? address->span.length == 5 : was_wide;
        row->follows_prose = i > 0 && has_prose_between(listing->page, row[-1].line, row->line);
        block +=
            row->follows_prose || (is_wide != was_wide && i > 0 && row[-1].line + 1 < row->line);
        row->block = block;
        row->order = (int)i;
        was_wide = is_wide;
    }
}

/* 10, 16, or 0 if the bytes do not tell. */
static int base_of_bytes(const Listing *listing, size_t first, size_t end)
{
    int words = 0;
    int odd = 0;
    int hexadecimal = 0;
    for (const Row *row = listing->rows.items + first; row < listing->rows.items + end; row++) {
        for (int i = 0; i < row->field_count; i++) {
            const Field *field = &fields_of(listing, row)[i];
            const Phrase digits = plain_text(listing->page, field->span);
            if (field->role == ROLE_BYTES) {
                words++;
                odd += field->span.length == 1 || field->span.length == 3;
                hexadecimal += strpbrk(digits.text, "ACEF") || field->span.length > 5 ||
                               (field->span.length == 2 && digits.text[0] == '0');
            }
        }
    }
    if (odd >= 2 && odd * 8 >= words && hexadecimal * 4 <= odd) {
        return 10;
    }
    return hexadecimal > 0 || words > 16 ? 16 : (odd > 0 && odd * 2 >= words ? -10 : 0);
}

static int steps_that_fit(const Listing *listing, size_t first, size_t end, int base)
{
    int count = 0;
    for (const Row *row = listing->rows.items + first; row + 1 < listing->rows.items + end; row++) {
        const int step =
            address_in_base(listing, row + 1, base) - address_in_base(listing, row, base);
        const int words = count_fields(listing, row, ROLE_BYTES);
        count += step > 0 && (step == words || (words > 4 && step == words - 1));
    }
    return count;
}

static void choose_bases(Listing *listing)
{
    const Kit8ImportOptions *options = listing->options;
    int byte_base = 0;
    int address_base = 0;
    for (size_t first = 0, end; first < listing->rows.count; first = end) {
        end = end_of_block(listing, first);
        const int told = base_of_bytes(listing, first, end);
        byte_base = told > 0 ? told : (byte_base ? byte_base : (told ? 10 : 16));
        byte_base = options->byte_base ? options->byte_base : byte_base;
        const int lead =
            steps_that_fit(listing, first, end, 10) - steps_that_fit(listing, first, end, 16);
        const int usual = byte_base == 10 && address_base != 16 ? 10 : 16;
        address_base = lead > 1 || (lead > 0 && byte_base == 10) ? 10 : (lead < 0 ? 16 : usual);
        for (size_t i = first; i < end; i++) {
            listing->rows.items[i].byte_base = byte_base;
            listing->rows.items[i].address_base =
                options->address_base ? options->address_base : address_base;
        }
    }
}

static int earlier_row(const void *a, const void *b)
{
    const Row *left = a;
    const Row *right = b;
    return left->order != right->order ? left->order - right->order : left->line - right->line;
}

/* Whether the lines from `first` on are read down each column, and not across. */
static bool reads_downwards(const Listing *listing, size_t first, size_t end)
{
    const Row *rows = listing->rows.items;
    int votes = 0;
    for (size_t i = first; i + 1 < end; i++) {
        if (rows[i + 1].line != rows[i].line || (i > first && rows[i - 1].line == rows[i].line)) {
            continue;
        }
        size_t below = i;
        while (below < end && rows[below].line == rows[i].line) {
            below++;
        }
        const int address = row_address(listing, &rows[i]);
        const int across = abs(row_address(listing, &rows[i + 1]) - address);
        if (below < end) {
            votes += abs(row_address(listing, &rows[below]) - address) < across ? 1 : -1;
        }
    }
    return votes > 0;
}

static void order_columns(Listing *listing, size_t first, size_t end)
{
    enum { COLUMNS = 8 };
    Row *rows = listing->rows.items;
    int last[COLUMNS] = {0};
    int used = 1;
    for (size_t i = first, column = 0; i < end; i++) {
        const int address = row_address(listing, &rows[i]);
        const bool starts_line = i == first || rows[i - 1].line != rows[i].line;
        column = starts_line ? 0 : earlier(column + 1, COLUMNS - 1);
        /* Where a column has ended, the line's first row belongs to a later one. */
        for (int other = 1; starts_line && other < used && address != NONE; other++) {
            const bool is_alone = i + 1 == end || rows[i + 1].line != rows[i].line;
            if (is_alone && abs(address - last[other]) < abs(address - last[column]) &&
                rows[i].indent > rows[first].indent) {
                column = (size_t)other;
            }
        }
        used = (int)later((Cycle)used, column + 1);
        last[column] = address;
        rows[i].order = (int)column;
    }
    qsort(rows + first, end - first, sizeof *rows, earlier_row);
}

void lay_out(Listing *listing)
{
    settle_roles(listing);
    drop_prose(listing);
    number_blocks(listing);
    choose_bases(listing);
    for (size_t first = 0, end; first < listing->rows.count; first = end) {
        const Row *rows = listing->rows.items;
        for (end = first + 1; end < listing->rows.count &&
                              rows[end].line <= rows[end - 1].line + 2 &&
                              rows[end].block == rows[first].block;) {
            end++;
        }
        if (reads_downwards(listing, first, end)) {
            order_columns(listing, first, end);
        }
    }
}
