/* The program as source, with the page's labels and comments, and the findings as comments. The
 * bytes decide each line, so the source assembles to them whatever the page's mnemonics say. */
#include "import/source.h"

#include <stdlib.h>
#include <string.h>

enum { DATA_A_LINE = 4, LABEL_WIDTH = 8, FINDING_REACH = 0x100 };

/* The comments of each address. */
typedef struct Notes {
    Kit8Buffer before[ADDRESS_SPACE];
    Kit8Buffer beside[ADDRESS_SPACE];
} Notes;

/* The slot that gave the address its byte, or NULL. */
static const Slot *slot_at(const Source *source, int address)
{
    const Listing *listing = source->listing;
    const int printed = address - source->shift;
    const Slot *slot = is_in_memory(printed) && listing->program->used[printed]
                           ? &listing->slots.items[listing->cells[printed].slot]
                           : NULL;
    return listing->is_left_out ? NULL : slot;
}

static const PrintedStatement *statement_at(const Source *source, int address)
{
    const Slot *slot = slot_at(source, address);
    return slot && slot->address + source->shift == address ? statement_of(source->listing, slot)
                                                            : NULL;
}

static Decoded decode_datum(const Source *source, const uint8_t *bytes, size_t size)
{
    Decoded decoded = {size, "DW " ADDRESS_MARK, true, size == 2 ? word_at(bytes) : 0};
    if (size == 1) {
        char number[16];
        source->listing->set.cpu->write_number(number, *bytes, 2);
        text_copy(decoded.text, sizeof decoded.text, phrase("DB %s", number).text);
    }
    return decoded;
}

/* `is_after_text` says that the line before was text, which may go on in rows with no statement. */
static Decoded decode_at(const Source *source, int address, size_t left, bool *is_after_text)
{
    const Listing *listing = source->listing;
    const uint8_t *bytes = source->program->bytes + address;
    const Slot *slot = slot_at(source, address);
    const PrintedStatement *owner = slot ? owner_of(listing, slot) : NULL;
    if (!slot) {
        return (Decoded){.size = 1};
    }
    *is_after_text =
        owner ? owner->kind != STATEMENT_CODE : *is_after_text && listing->is_from_assembler;
    if (*is_after_text) {
        const Row *row = &listing->rows.items[slot->row];
        const int end =
            owner ? owner->first_byte + owner->byte_count : row->first_byte + row->byte_count;
        return (Decoded){.size = earlier(earlier((Cycle)(end - slot->byte), DATA_A_LINE), left)};
    }
    if (owner && owner->value.length > 0) {
        const size_t size = listing->set.readings.items[owner->first_reading].form->size;
        return decode_datum(source, bytes, statement_at(source, address) ? earlier(size, left) : 1);
    }
    return listing->set.cpu->decode(bytes, left, (uint16_t)address);
}

/* No line runs over the start of a statement. */
static void cut_into_lines(Source *source)
{
    for (Kit8Block block = {0}; kit8_program_next_block(source->program, &block);) {
        const int end = block.address + (int)block.size;
        bool is_after_text = false;
        for (int address = block.address; address < end;) {
            Decoded decoded = decode_at(source, address, (size_t)(end - address), &is_after_text);
            for (size_t size = 1; size < decoded.size; size++) {
                if (statement_at(source, address + (int)size)) {
                    decoded = (Decoded){.size = size};
                }
            }
            ARRAY_ADD(source->lines, (SourceLine){address, decoded, statement_at(source, address),
                                                  NONE, .operand_size = 2});
            source->starts_line[address] = true;
            address += (int)decoded.size;
        }
    }
}

/* The address if it has a byte, or else the next one nearby that has; or NONE. */
static int next_byte(const Kit8Program *program, int address)
{
    for (int next = address; is_in_memory(next) && next <= address + FINDING_REACH; next++) {
        if (program->used[next]) {
            return next;
        }
    }
    return NONE;
}

static void place_findings(const Source *source, Notes *notes, Kit8Buffer *top)
{
    const Page *page = source->listing->page;
    for (size_t i = 0; i < page->findings.count; i++) {
        const Kit8Finding *finding = &page->findings.items[i].shown;
        const int address = next_byte(source->program, finding->address);
        Kit8Buffer *text = address == NONE ? top : &notes->before[address];
        kit8_buffer_print(text, "; %s, line %d: %s", kit8_finding_kind_name(finding->kind),
                          finding->line, finding->message);
        for (size_t j = 0; j < finding->candidate_count && finding->kind == KIT8_FINDING_DOUBT;
             j++) {
            kit8_buffer_print(text, "%s%s", j ? " or " : "; may be ", finding->candidates[j]);
        }
        kit8_buffer_print(text, "\n");
    }
}

/* A row with no slot, such as an END, goes with the row before it, or with the next at the start of
 * a listing. A scan may also put a row's bytes and comment after the next row's mnemonic. */
static void fill_in_slots(const Listing *listing, const Slot **slots)
{
    const Row *rows = listing->rows.items;
    for (size_t row = 1; row < listing->rows.count; row++) {
        const bool is_late = slots[row] && slots[row - 1] && slots[row - 1] > slots[row] &&
                             !field_in(listing, &rows[row], ROLE_STATEMENT) &&
                             !field_in(listing, &rows[row], ROLE_ADDRESS);
        if (rows[row].block == rows[row - 1].block && (!slots[row] || is_late)) {
            slots[row] = slots[row - 1];
        }
    }
    for (size_t row = listing->rows.count; row > 0; row--) {
        slots[row - 1] = slots[row - 1] ? slots[row - 1] : slots[row];
    }
}

/* For each row, the slot of its first statement, or else of its first byte or its address. */
static const Slot **find_slots_of_rows(const Listing *listing)
{
    const Slot **slots = (const Slot **)allocate((listing->rows.count + 1) * sizeof(const Slot *));
    for (size_t i = listing->addresses.count; i > 0; i--) {
        const PrintedAddress *address = &listing->addresses.items[i - 1];
        slots[address->row] = address->slot == NONE ? NULL : &listing->slots.items[address->slot];
    }
    for (size_t i = listing->slots.count; i > 0; i--) {
        slots[listing->slots.items[i - 1].row] = &listing->slots.items[i - 1];
    }
    for (size_t i = listing->slots.count; i > 0; i--) {
        const Slot *slot = &listing->slots.items[i - 1];
        if (slot->statement != NONE) {
            slots[statement_of(listing, slot)->row] = slot;
        }
    }
    fill_in_slots(listing, slots);
    return slots;
}

static void append(Kit8Buffer *text, const char *separator, const Kit8Buffer *more)
{
    const bool is_there =
        text->size == more->size && strcmp(kit8_buffer_text(text), kit8_buffer_text(more)) == 0;
    if (more->size > 0 && !is_there) {
        kit8_buffer_print(text, "%s%s", text->size > 0 ? separator : "", kit8_buffer_text(more));
    }
}

/* The comments of an EQU have been written by now, and are empty. */
static void place_comments(const Source *source, Notes *notes)
{
    const Listing *listing = source->listing;
    const Slot **slots = find_slots_of_rows(listing);
    for (size_t row = 0; row < listing->rows.count; row++) {
        const Slot *slot = slots[row];
        const int address = !slot || slot->is_left_out
                                ? NONE
                                : next_byte(source->program, slot->address + source->shift);
        if (address != NONE) {
            append(&notes->before[address], "", &source->comments[row].before);
            append(&notes->beside[address], " ", &source->comments[row].beside);
        }
    }
    free((void *)slots);
}

static Phrase spell_number(const Source *source, int value, int digits)
{
    char number[16];
    source->listing->set.cpu->write_number(number, (uint32_t)value, digits);
    return phrase("%s", number);
}

/* The 6502 has shorter instructions for page zero. A label just above it could slip into that page
 * while the assembler tries them, unless the text asks for the long form. */
static Decoded with_fixed_length(const Source *source, const SourceLine *line)
{
    const bool may_slip = line->decoded.size == 3 && line->decoded.exact && !line->decoded.jumps &&
                          line->symbol != NONE && source->symbols.items[line->symbol].is_label &&
                          source->lines.items[0].address < 0x100;
    const uint8_t in_page_zero[] = {source->program->bytes[line->address], 0, 0};
    if (!may_slip || source->program->bytes[line->address + 1] != (line->decoded.address & 0xFF)) {
        return line->decoded;
    }
    Decoded decoded = source->listing->set.cpu->decode(in_page_zero, sizeof in_page_zero, 0);
    decoded.address = line->decoded.address;
    return decoded;
}

static void spell_line(const Source *source, const SourceLine *line, Kit8Buffer *text)
{
    const Decoded decoded = with_fixed_length(source, line);
    const uint8_t last_byte = source->program->bytes[line->address + (int)decoded.size - 1];
    const Phrase old =
        line->operand_size == 1 ? spell_number(source, last_byte, 2) : phrase(ADDRESS_MARK);
    const char *place = strstr(decoded.text, old.text);
    if (!place) {
        kit8_buffer_print(text, "%s", decoded.text);
        return;
    }
    kit8_buffer_add(text, decoded.text, (size_t)(place - decoded.text));
    kit8_buffer_print(text, "%s",
                      line->symbol == NONE ? spell_number(source, decoded.address, 4).text
                                           : source->symbols.items[line->symbol].name.text);
    if (line->offset != 0) {
        kit8_buffer_print(text, "%+d", line->offset);
    }
    kit8_buffer_print(text, "%s", place + strlen(old.text));
}

/* Every label but one, and a label that is too long for its column, gets a line of its own. */
static void add_labels(const Source *source, int address, Kit8Buffer *text)
{
    int width = 0;
    for (int index = source->first_label[address]; index != NONE;) {
        const SourceSymbol *label = &source->symbols.items[index];
        index = label->next;
        width = (int)utf8_count(label->name.text, strlen(label->name.text)) + 1;
        const bool is_alone = index != NONE || width >= LABEL_WIDTH;
        kit8_buffer_print(text, "%s:%s", label->name.text, is_alone ? "\n" : "");
        width = is_alone ? 0 : width;
    }
    kit8_buffer_print(text, "%*s", LABEL_WIDTH - width, "");
}

/* What would assemble to other bytes is written as data, with its meaning in the comment. */
static void add_line(const Source *source, const SourceLine *line, const Notes *notes,
                     Kit8Buffer *text)
{
    const uint8_t *bytes = source->program->bytes + line->address;
    const int size = (int)line->decoded.size;
    Kit8Buffer code = {0};
    Kit8Buffer comment = {0};
    for (int i = 0; i < size; i++) {
        kit8_buffer_print(text, "%s", kit8_buffer_text(&notes->before[line->address + i]));
        append(&comment, " ", &notes->beside[line->address + i]);
        if (!line->decoded.exact) {
            kit8_buffer_print(&code, "%s%s", i ? "," : "DB ",
                              spell_number(source, bytes[i], 2).text);
        }
    }
    if (line->decoded.exact) {
        spell_line(source, line, &code);
    }
    add_labels(source, line->address, text);
    const char *mnemonic = kit8_buffer_text(&code);
    const int length = (int)strcspn(mnemonic, " ");
    kit8_buffer_print(text, "%-5.*s%-20s ; %04X ", length, mnemonic, skip_blanks(mnemonic + length),
                      line->address);
    for (int i = 0; i < size; i++) {
        kit8_buffer_print(text, " %02X", bytes[i]);
    }
    if (!line->decoded.exact && line->decoded.text[0]) {
        kit8_buffer_print(text, "  acts as ");
        spell_line(source, line, text);
    }
    if (comment.size > 0) {
        kit8_buffer_print(text, "%*s  %s", 3 * (FORM_SIZE_LIMIT - size), "",
                          kit8_buffer_text(&comment));
    }
    kit8_buffer_print(text, "\n");
    kit8_buffer_free(&code);
    kit8_buffer_free(&comment);
}

static void free_comments(RowComments *comments)
{
    kit8_buffer_free(&comments->before);
    kit8_buffer_free(&comments->beside);
}

/* The source defines the routines that it calls too, so that it needs no --machine. */
static void add_constants(const Source *source, Kit8Buffer *text)
{
    for (size_t i = 0; i < source->symbols.count; i++) {
        const SourceSymbol *symbol = &source->symbols.items[i];
        RowComments *comments =
            symbol->row == NONE ? &(RowComments){0} : &source->comments[symbol->row];
        if (symbol->is_label) {
            continue;
        }
        const bool has_comment = comments->beside.size > 0;
        kit8_buffer_print(text, "%s%-7s EQU  %-*s%s%s\n", kit8_buffer_text(&comments->before),
                          symbol->name.text, has_comment ? 20 : 0,
                          spell_number(source, symbol->value, symbol->value > 0xFF ? 4 : 2).text,
                          has_comment ? " ; " : "", kit8_buffer_text(&comments->beside));
        free_comments(comments);
    }
}

static void add_directive(const Source *source, const char *directive, int address,
                          Kit8Buffer *text)
{
    kit8_buffer_print(text, "%s%*s%-4s %s\n", text->size ? "\n" : "", LABEL_WIDTH, "", directive,
                      spell_number(source, address, 4).text);
}

static void add_lines(const Source *source, const Notes *notes, Kit8Buffer *text)
{
    const SourceLine *lines = source->lines.items;
    for (size_t i = 0; i < source->lines.count; i++) {
        if (i == 0 || lines[i].address != lines[i - 1].address + (int)lines[i - 1].decoded.size) {
            add_directive(source, "ORG", lines[i].address, text);
        }
        add_line(source, &lines[i], notes, text);
    }
    if (source->lines.count > 0 && kit8_program_entry(source->program) != lines[0].address) {
        add_directive(source, "END", kit8_program_entry(source->program), text);
    }
}

void write_source(const Listing *listing, const Kit8Program *program, int shift, Kit8Buffer *text)
{
    Notes *notes = allocate(sizeof *notes);
    Source *source = allocate(sizeof *source);
    source->listing = listing;
    source->program = program;
    source->shift = shift;
    source->comments = allocate((listing->rows.count + 1) * sizeof *source->comments);
    cut_into_lines(source);
    name_lines(source);
    gather_comments(listing, source->comments);
    place_findings(source, notes, text);
    add_constants(source, text);
    place_comments(source, notes);
    add_lines(source, notes, text);

    for (int address = 0; address < ADDRESS_SPACE; address++) {
        kit8_buffer_free(&notes->before[address]);
        kit8_buffer_free(&notes->beside[address]);
    }
    for (size_t row = 0; row < listing->rows.count; row++) {
        free_comments(&source->comments[row]);
    }
    free(source->comments);
    free(source->lines.items);
    free(source->symbols.items);
    free(source);
    free(notes);
}
