/* From the rows' fields to the three sequences. */
#include <string.h>

#include "import/listing.h"

const PrintedStatement *statement_of(const Listing *listing, const Slot *slot)
{
    return slot->statement == NONE ? NULL : &listing->statements.items[slot->statement];
}

const PrintedStatement *owner_of(const Listing *listing, const Slot *slot)
{
    const int index =
        slot->byte == NONE ? slot->statement : listing->bytes.items[slot->byte].statement;
    return index == NONE ? NULL : &listing->statements.items[index];
}

Phrase digits_of(const Listing *listing, const PrintedByte *byte)
{
    Phrase digits = plain_text(listing->page, byte->span);
    if (byte->is_checked || listing->rows.items[byte->row].byte_base == 10) {
        return byte->value == NONE ? phrase("??") : phrase("%02X", byte->value);
    }
    char *space = strchr(digits.text, ' ');
    if (space) {
        memmove(space, space + 1, strlen(space));
    }
    return digits;
}

static void add_byte(Listing *listing, int row, Span span, const Field *field)
{
    PrintedByte byte = {span, row,         span.at == field->span.at, field->is_marked, NONE, NONE,
                        1,    .mend = NONE};
    const int base = listing->rows.items[row].byte_base;
    const Phrase digits = base == 10 ? plain_text(listing->page, span) : digits_of(listing, &byte);
    const size_t length = strlen(digits.text);
    int64_t value;
    const int cost = read_misread_digits(digits.text, base, &value);
    if (cost < COST_NEVER && value <= 0xFF && (base == 10 || length == 2)) {
        byte.value = (int)value;
    }
    byte.size = base == 10 ? 1 : (int)later(length / 2, 1);
    ARRAY_ADD(listing->bytes, byte);
    listing->rows.items[row].byte_count++;
}

/* Returns how many fields it has used. */
static int add_word(Listing *listing, int row, const Field *field, bool has_next)
{
    const Span span = field->span;
    const bool is_hex = listing->rows.items[row].byte_base == 16;
    if (is_hex && has_next && span.length == 1 && field[1].role == ROLE_BYTES &&
        field[1].span.length == 1 && field[1].span.at == span.at + 2) {
        add_byte(listing, row, (Span){span.at, 3}, field);
        return 2;
    }
    const int width = is_hex && span.length % 2 == 0 ? 2 : span.length;
    for (int at = span.at; at < span_end(span); at += width) {
        add_byte(listing, row, (Span){at, width}, field);
    }
    return 1;
}

/* The numbers beside these are their values, or the end of the program. */
static bool has_no_place(const Listing *listing, const Row *row)
{
    const Field *field = field_in(listing, row, ROLE_STATEMENT);
    return field && count_fields(listing, row, ROLE_STATEMENT) == 1 &&
           (field->statement.kind == STATEMENT_EQU ||
            (field->statement.kind == STATEMENT_END && !field_in(listing, row, ROLE_BYTES)));
}

void make_sequences(Listing *listing)
{
    for (int index = 0; index < (int)listing->rows.count; index++) {
        Row *row = &listing->rows.items[index];
        const bool has_place = !has_no_place(listing, row);
        row->first_byte = (int)listing->bytes.count;
        for (int i = 0; i < row->field_count; i++) {
            Field *field = &fields_of(listing, row)[i];
            if (field->role == ROLE_STATEMENT) {
                field->statement.row = index;
                ARRAY_ADD(listing->statements, field->statement);
            } else if (field->role == ROLE_ADDRESS && has_place) {
                ARRAY_ADD(listing->addresses, (PrintedAddress){field->span, index, NONE});
            } else if (field->role == ROLE_BYTES && has_place) {
                i += add_word(listing, index, field, i + 1 < row->field_count) - 1;
            }
        }
    }
}
