/* Labels, by a name in which the characters that look alike are the same. */
#include <string.h>

#include "import/listing.h"

static Phrase key_of(const char *name)
{
    Phrase key = {""};
    for (size_t length = 0; *name && length + 1 < sizeof key.text; name++) {
        if (!is_blank(*name) && *name != '|') {
            key.text[length++] = as_digit(*name);
        }
    }
    return key;
}

Phrase label_key(const Page *page, Span name)
{
    return key_of(plain_text(page, name).text);
}

Label *find_label(const Listing *listing, Span name)
{
    const int index = names_find(&listing->label_names, label_key(listing->page, name).text);
    return index < 0 ? NULL : &listing->labels.items[index];
}

void add_label(Listing *listing, Label label)
{
    const Label *namesake = find_label(listing, label.name);
    label.next = namesake ? (int)(namesake - listing->labels.items) : NONE;
    names_set(&listing->label_names, label_key(listing->page, label.name).text,
              (int)listing->labels.count);
    ARRAY_ADD(listing->labels, label);
}

int firmware_address(const Listing *listing, Span name)
{
    const Phrase key = label_key(listing->page, name);
    MachineSymbol symbol;
    for (size_t i = 0; listing->machine->symbol_at(listing->options->setup->options, i, &symbol);
         i++) {
        if (symbol.is_routine && strcmp(key_of(symbol.name).text, key.text) == 0) {
            return symbol.value;
        }
    }
    return NONE;
}

void define_labels(Listing *listing)
{
    const PrintedStatement *labelled = NULL;
    for (size_t i = 0; i < listing->slots.count; i++) {
        const Slot *slot = &listing->slots.items[i];
        const PrintedStatement *statement = statement_of(listing, slot);
        labelled = statement && statement->label.length > 0 ? statement : labelled;
        /* Where rows were scanned as one, the label may belong to any of them. */
        if (statement && labelled && labelled->row == statement->row &&
            (statement == labelled || statement->value.length == 0)) {
            add_label(listing,
                      (Label){labelled->label, slot->address, true, (int)i, statement->row});
        }
    }
    for (size_t i = 0; i < listing->statements.count; i++) {
        const PrintedStatement *statement = &listing->statements.items[i];
        PrintedNumber numbers[NUMBER_READING_LIMIT];
        if (statement->kind == STATEMENT_EQU && statement->label.length > 0) {
            const int count = read_operand_number(listing->page, statement->value, numbers);
            for (int j = 0; j < count; j++) {
                add_label(listing, (Label){statement->label, (int)(numbers[j].value & 0xFFFF), true,
                                           NONE, statement->row});
            }
            if (count == 0) {
                add_label(listing, (Label){statement->label, NONE, true, NONE, statement->row});
            }
        }
    }
}
