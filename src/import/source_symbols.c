/* The symbols of the source: the page's labels and constants, the names that it uses without
 * defining them, the firmware's routines, and a label for each other target of a jump. An operand
 * gets a symbol only where that has the value of its bytes. */
#include <stdlib.h>
#include <string.h>

#include "asm/assembler.h"
#include "import/source.h"

enum { NAME_LIMIT = 40, FURTHEST_OFFSET = 0xFF };

/* An operand that starts with a name. */
typedef struct Use {
    Span name;
    int value; /* that the name must have */
    int offset;
    char kind; /* as in a PrintedForm */
    bool may_be_comment;
} Use;

typedef struct Namer {
    Source *source;
    const Listing *listing;
    Names taken;    /* each symbol's name, with how often it has been asked for */
    Names labels;   /* from "KEY=VALUE" to the page's label */
    Names symbols;  /* from "KEY=VALUE" to the symbol */
    Names defined;  /* the keys that have a symbol */
    Names routines; /* from "=VALUE" to the symbol of a firmware's routine */
    bool *is_used;  /* for each of the page's labels */
    const char *firmware[ADDRESS_SPACE];
} Namer;

static Phrase key_with_value(const Namer *namer, Span name, int value)
{
    return phrase("%.*s=%d", NAME_LIMIT, label_key(namer->listing->page, name).text, value);
}

/* As the page has it, without the characters that the assembler takes in no global name. */
static Phrase spell_name(const Page *page, Span span)
{
    Kit8Buffer name = {0};
    for (int at = span.at; at < span_end(span) && name.size < NAME_LIMIT; at++) {
        const char plain = page->text[at];
        const Phrase character = page->glyphs[at].is_foreign ? plain_text(page, (Span){at, 1})
                                                             : original_text(page, (Span){at, 1});
        const bool is_local_mark = name.size == 0 && (plain == '.' || plain == '@');
        if (is_digit(plain) || (asm_is_name_start(character.text) && !is_local_mark)) {
            kit8_buffer_print(&name, "%s%s", name.size == 0 && is_digit(plain) ? "_" : "",
                              character.text);
        }
    }
    const Phrase result = phrase("%s", name.size > 0 ? kit8_buffer_text(&name) : "_");
    kit8_buffer_free(&name);
    return result;
}

static bool is_reserved(const Namer *namer, const char *name)
{
    static const char words[] = "NOT|LOW|HIGH|AND|OR|XOR|MOD|SHL|SHR|EQ|NE|LT|LE|GT|GE|"
                                "EQU|DEFL|MACRO|IXH|IXL|IYH|IYL|F|M";
    return names_find(&namer->listing->set.registers, name) >= 0 || choice_index(words, name) >= 0;
}

/* A name that is reserved or taken gets a number, as in LOOP_2. */
static Phrase unique_name(Namer *namer, Phrase wanted)
{
    Phrase name = wanted;
    int count = names_find(&namer->taken, wanted.text);
    count = count < 0 ? 0 : count;
    while (is_reserved(namer, name.text) || names_find(&namer->taken, name.text) >= 0) {
        name = phrase("%s_%d", wanted.text, ++count);
    }
    names_set(&namer->taken, name.text, 1);
    names_set(&namer->taken, wanted.text, count > 0 ? count : 1);
    return name;
}

static int add_symbol(Namer *namer, Phrase name, int value, bool may_be_label, int row)
{
    Source *source = namer->source;
    const int index = (int)source->symbols.count;
    const bool is_label = may_be_label && source->starts_line[value];
    ARRAY_ADD(source->symbols, (SourceSymbol){unique_name(namer, name), value, is_label, row,
                                              is_label ? source->first_label[value] : NONE});
    if (is_label) {
        source->first_label[value] = index;
    }
    return index;
}

static int add_page_symbol(Namer *namer, Span name, Phrase spelling, int value, bool may_be_label,
                           int row)
{
    const int index = add_symbol(namer, spelling, value, may_be_label, row);
    names_set(&namer->symbols, key_with_value(namer, name, value).text, index);
    names_set(&namer->defined, label_key(namer->listing->page, name).text, index);
    return index;
}

/* Reads NAME, or NAME with a number added or taken away. `value` is that of the whole operand. */
static bool read_use(const Page *page, Span operand, int value, Use *use)
{
    PrintedNumber numbers[NUMBER_READING_LIMIT];
    const int length = (int)strcspn(plain_text(page, operand).text, "+- ");
    const int sign = (int)(skip_blanks(page->text + operand.at + length) - page->text);
    const Span rest =
        span_between(sign < span_end(operand) ? sign : span_end(operand), span_end(operand));
    use->name = (Span){operand.at, length};
    use->offset = 0;
    /* U880 sources write a relative jump as LABEL-#. */
    if (rest.length > 0 && !(use->kind == 'e' && span_is_one_of(page, rest, "-#|-$"))) {
        if (read_operand_number(page, rest, numbers) == 0 || !numbers[0].has_sign ||
            llabs(numbers[0].value) > FURTHEST_OFFSET) {
            return false;
        }
        use->offset = (int)numbers[0].value;
    }
    use->value = value - use->offset;
    return is_name(page, use->name) && is_in_memory(use->value) &&
           read_operand_number(page, use->name, numbers) == 0;
}

/* The name in the operand of the line's statement, if that statement has the line's bytes. */
static bool find_use(const Namer *namer, const SourceLine *line, Use *use)
{
    const Listing *listing = namer->listing;
    const PrintedStatement *statement = line->statement;
    const uint8_t *bytes = namer->source->program->bytes + line->address;
    for (int i = 0; statement && line->decoded.exact && i < statement->reading_count; i++) {
        const Reading *reading = &listing->set.readings.items[statement->first_reading + i];
        const PrintedForm *form = reading->form;
        const bool fits = form->size == line->decoded.size &&
                          (form->flow == FLOW_DATA || form->bytes[0] == bytes[0]);
        for (int j = 0; fits && j < FORM_OPERAND_LIMIT; j++) {
            use->kind = operand_kind(form, j);
            if (use->kind != 'n' && use->kind != 'w' && use->kind != 'e') {
                continue;
            }
            const int value =
                use->kind == 'n' ? bytes[operand_place(form, j)] : line->decoded.address;
            const bool has_address = strstr(line->decoded.text, ADDRESS_MARK) != NULL;
            if (has_address == (use->kind != 'n') &&
                read_use(listing->page, reading->operands[j], value, use)) {
                use->may_be_comment = statement->bare_count > 0 && !listing->is_from_assembler &&
                                      (listing->rows.items[statement->row].runs_into_prose ||
                                       has_small_letter(listing->page, use->name));
                return true;
            }
        }
    }
    return false;
}

/* NONE if the source has no place for it. */
static int value_of_label(const Namer *namer, const Label *label)
{
    const Slot *slots = namer->listing->slots.items;
    const Slot *slot = label->slot == NONE ? NULL : &slots[label->slot];
    const int value = label->value + (slot ? namer->source->shift : 0);
    /* The label of an ORG is left out with the bytes that follow it. */
    const bool is_left_out =
        slot && (slot->is_left_out ||
                 (slot->size == 0 && label->slot + 1 < (int)namer->listing->slots.count &&
                  slot[1].is_left_out));
    return label->is_defined && label->value != NONE && is_in_memory(value) && !is_left_out ? value
                                                                                            : NONE;
}

static void find_used_labels(Namer *namer)
{
    const Listing *listing = namer->listing;
    for (int i = (int)listing->labels.count - 1; i >= 0; i--) {
        const Label *label = &listing->labels.items[i];
        const int value = value_of_label(namer, label);
        if (value != NONE) {
            names_set(&namer->labels, key_with_value(namer, label->name, value).text, i);
        }
    }
    for (size_t i = 0; i < namer->source->lines.count; i++) {
        Use use;
        const int label =
            find_use(namer, &namer->source->lines.items[i], &use)
                ? names_find(&namer->labels, key_with_value(namer, use.name, use.value).text)
                : NONE;
        if (label >= 0) {
            namer->is_used[label] = true;
        }
    }
}

/* One printed label may have several possible values: where rows were scanned as one, or where a
 * constant's base is open. The value that an operand bears out is taken, or else the first. */
static void add_page_labels(Namer *namer)
{
    const Listing *listing = namer->listing;
    const Label *labels = listing->labels.items;
    for (size_t first = 0, end; first < listing->labels.count; first = end) {
        size_t chosen = first;
        for (end = first;
             end < listing->labels.count && labels[end].name.at == labels[first].name.at; end++) {
            chosen = namer->is_used[end] && !namer->is_used[chosen] ? end : chosen;
        }
        const Label *label = &labels[chosen];
        const int value = value_of_label(namer, label);
        if (value != NONE &&
            names_find(&namer->symbols, key_with_value(namer, label->name, value).text) < 0) {
            add_page_symbol(namer, label->name, spell_name(listing->page, label->name), value,
                            label->slot != NONE, label->slot == NONE ? label->row : NONE);
        }
    }
}

/* A name that the page does not define gets the value of its first use. Returns NONE if the operand
 * is better left as a number or a label. */
static int learn_name(Namer *namer, const SourceLine *line, const Use *use)
{
    const Source *source = namer->source;
    const Page *page = namer->listing->page;
    const Phrase key = label_key(page, use->name);
    const bool is_hexadecimal =
        (int)strspn(page->text + use->name.at, "0123456789ABCDEF") >= use->name.length;
    /* In a scan, another name for a labelled line is a misreading of its label. */
    const bool has_label = !namer->listing->is_from_assembler && line->decoded.jumps &&
                           source->first_label[use->value] != NONE;
    if (names_find(&namer->defined, key.text) >= 0 || use->may_be_comment || is_hexadecimal ||
        has_label) {
        return NONE;
    }
    const char *routine = namer->firmware[use->value];
    const bool is_routine = routine && firmware_address(namer->listing, use->name) == use->value;
    const bool may_be_label = use->kind == 'e' || (use->kind == 'w' && source->shift == 0);
    const int symbol = add_page_symbol(
        namer, use->name, is_routine ? phrase("%s", routine) : spell_name(page, use->name),
        use->value, may_be_label, NONE);
    if (routine) {
        names_set(&namer->routines, phrase("=%d", use->value).text, symbol);
    }
    return symbol;
}

static void name_operand(Namer *namer, SourceLine *line)
{
    Use use;
    if (!find_use(namer, line, &use)) {
        return;
    }
    const int known = names_find(&namer->symbols, key_with_value(namer, use.name, use.value).text);
    line->symbol = known >= 0 ? known : learn_name(namer, line, &use);
    if (line->symbol != NONE) {
        line->offset = use.offset;
        line->operand_size = use.kind == 'n' ? 1 : 2;
    }
}

static int symbol_of_target(Namer *namer, int target)
{
    const char *routine = namer->firmware[target];
    if (namer->source->first_label[target] != NONE) {
        return namer->source->first_label[target];
    }
    if (!routine) {
        return namer->source->starts_line[target]
                   ? add_symbol(namer, phrase("L%04X", target), target, true, NONE)
                   : NONE;
    }
    const Phrase key = phrase("=%d", target);
    if (names_find(&namer->routines, key.text) < 0) {
        names_set(&namer->routines, key.text,
                  add_symbol(namer, phrase("%s", routine), target, true, NONE));
    }
    return names_find(&namer->routines, key.text);
}

void name_lines(Source *source)
{
    const Listing *listing = source->listing;
    Namer *namer = allocate(sizeof *namer);
    namer->source = source;
    namer->listing = listing;
    namer->is_used = allocate(listing->labels.count + 1);
    for (int address = 0; address < ADDRESS_SPACE; address++) {
        source->first_label[address] = NONE;
    }
    MachineSymbol symbol;
    for (size_t i = 0; listing->machine->symbol_at(listing->options->setup->options, i, &symbol);
         i++) {
        if (symbol.is_routine) {
            namer->firmware[symbol.value] = symbol.name;
        }
    }
    find_used_labels(namer);
    add_page_labels(namer);
    for (size_t i = 0; i < source->lines.count; i++) {
        name_operand(namer, &source->lines.items[i]);
    }
    for (size_t i = 0; i < source->lines.count; i++) {
        SourceLine *line = &source->lines.items[i];
        if (line->symbol == NONE && line->decoded.jumps && line->decoded.exact) {
            line->symbol = symbol_of_target(namer, line->decoded.address);
        }
    }
    Names *tables[] = {&namer->taken, &namer->labels, &namer->symbols, &namer->defined,
                       &namer->routines};
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        names_free(tables[i]);
    }
    free(namer->is_used);
    free(namer);
}
