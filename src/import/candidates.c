/* What a row may have been before it was misread. Each candidate costs as much as the slips that
 * would turn it into the printed bytes and the printed statement. */
#include <stdlib.h>
#include <string.h>

#include "import/listing.h"

enum { VALUE_LIMIT = 8, COST_FAR = 3 * COST_OTHER, NAMESAKE_LIMIT = 256 };

typedef struct Search {
    const Listing *listing;
    const PrintedStatement *statement;
    const char *digits;
    int address;
    int usual_base;
    int size;                     /* of the printed bytes, or 0 if their digits are odd */
    int printed[FORM_SIZE_LIMIT]; /* NONE where unreadable */
    Candidates *found;
} Search;

/* What an operand's bytes may be. */
typedef struct Value {
    int value; /* NONE if nothing tells */
    int cost;
    int cost_of_change; /* if the printed bytes must give way to it */
    bool is_stated;     /* by the statement */
    bool changes_text;
} Value;

typedef struct Values {
    Value items[VALUE_LIMIT];
    int count;
    int cost_of_print; /* of taking the printed bytes, and the operand as misread */
} Values;

static void add_value(Values *values, Value value)
{
    if (values->count < VALUE_LIMIT) {
        values->items[values->count++] = value;
    }
}

static void lower_cost_of_print(Values *values, int cost)
{
    values->cost_of_print = cost < values->cost_of_print ? cost : values->cost_of_print;
}

/* The bytes for a number, or NONE if it does not fit. */
static int encode(const Search *search, const PrintedForm *form, char kind, int64_t number)
{
    number -= kind == 'e' ? search->address + form->size : 0;
    const int64_t top = kind == 'w' ? 0xFFFF : 0xFF;
    const int64_t highest = kind == 'e' ? top / 2 : top;
    return number >= -top / 2 - 1 && number <= highest ? (int)(number & top) : NONE;
}

static int decode(const Search *search, const PrintedForm *form, char kind, int bytes)
{
    return kind == 'e' ? (search->address + form->size + (int8_t)bytes) & 0xFFFF : bytes;
}

static int cost_as_misread(const PrintedNumber *number, int meant)
{
    const char *digits = number->digits.text;
    const int width = as_digit(*digits) == '0' || number->base == 16 ? (int)strlen(digits) : 1;
    return number->base == 2
               ? COST_OTHER
               : misreading_cost(digits,
                                 phrase(number->base == 10 ? "%0*d" : "%0*X", width, meant).text);
}

static void add_number(const Search *search, const PrintedForm *form, char kind,
                       const PrintedNumber *number, int printed, Values *values)
{
    const bool is_distance = kind == 'e' && number->has_sign && !number->is_from_here;
    const bool is_unusual =
        number->is_bare && search->usual_base && number->base != search->usual_base;
    /* Where a B is a misread 8, reading it as hexadecimal would confirm the same slip in the bytes.
     */
    const int cost = number->cost + (is_unusual && strchr(number->digits.text, 'B') ? 3 : 0);
    const int64_t value = number->value + (number->is_from_here ? search->address : 0);
    const char counted = is_distance ? 'd' : kind;
    const int bytes = encode(search, form, counted, value);
    if (bytes != NONE) {
        add_value(values,
                  (Value){bytes, cost, is_unusual ? COST_OTHER : 0, true, number->cost > 0});
    }
    if (is_distance && encode(search, form, 'd', value - form->size) != NONE) {
        const int from_here = encode(search, form, 'd', value - form->size);
        add_value(values, (Value){from_here, cost + COST_OTHER, COST_OTHER, true, true});
    }
    if (printed != NONE && bytes != printed) {
        const bool is_signed = number->has_sign && (kind == 'e' || kind == 'd');
        const int meant = is_signed ? abs((int8_t)printed + (number->is_from_here ? form->size : 0))
                                    : decode(search, form, kind, printed);
        const int slips = (int)later((Cycle)cost_as_misread(number, meant), COST_TWIN);
        lower_cost_of_print(values, slips + (is_unusual ? COST_OTHER : 0));
    }
}

/* Several programs in one text may each have the label, so the nearest counts, or one that fits. */
static const Label *choose_label(const Search *search, Span name, int wanted)
{
    const Listing *listing = search->listing;
    const Label *best = find_label(listing, name);
    int count = 0;
    for (const Label *label = best; label; count++) {
        if (label->value == wanted || label->value == NONE) {
            return label;
        }
        best = abs(label->name.at - name.at) <= abs(best->name.at - name.at) ? label : best;
        label = label->next == NONE ? NULL : &listing->labels.items[label->next];
        if (count == NAMESAKE_LIMIT) {
            return NULL;
        }
    }
    return listing->page->text[name.at] == '.' && count > 1 ? NULL : best;
}

static void add_name(const Search *search, const PrintedForm *form, char kind, Span name,
                     int printed, Values *values)
{
    const Listing *listing = search->listing;
    const int wanted = printed == NONE ? NONE : decode(search, form, kind, printed);
    const Label *label = choose_label(search, name, wanted);
    int64_t value = label ? label->value : firmware_address(listing, name);

    const Phrase text = plain_text(listing->page, name);
    if (!label && value == NONE &&
        !(search->usual_base != 10 && name.length == 2 * operand_size(kind) &&
          strspn(text.text, "0123456789ABCDEF") == strlen(text.text) &&
          read_digits(text.text, 16, &value))) {
        return;
    }
    if (!label && wanted != NONE && wanted != value &&
        (listing->is_from_assembler ||
         misreading_cost(phrase("%04X", wanted).text, phrase("%04X", (int)value).text) >
             COST_OTHER)) {
        return; /* the listing means something else by that name */
    }
    const int bytes = value == NONE ? NONE : encode(search, form, kind, value);
    if (bytes != NONE) {
        add_value(values, (Value){bytes, .is_stated = true});
        /* A name that was never defined is worth no more than the bytes of its first use. */
        const bool is_weak = !label || !label->is_defined;
        const int slips =
            misreading_cost(phrase("%04X", (int)value).text, phrase("%04X", wanted).text);
        lower_cost_of_print(values, is_weak ? slips : COST_FAR);
    }
}

static Values values_of(const Search *search, const Reading *reading, int index)
{
    const PrintedForm *form = reading->form;
    const char kind = operand_kind(form, index);
    const int place = operand_place(form, index);
    const Span span = reading->operands[index];
    int printed = search->size == form->size && operand_size(kind) ? search->printed[place] : NONE;
    if (kind == 'w' && printed != NONE) {
        const int high = search->printed[place + 1];
        printed = high == NONE ? NONE : printed | high << 8;
    }
    Values values = {.cost_of_print = COST_NEVER};
    PrintedNumber numbers[NUMBER_READING_LIMIT];
    const int count = kind ? read_operand_number(search->listing->page, span, numbers) : 0;
    const bool needs_address = kind == 'e' || (count > 0 && numbers[0].is_from_here);
    for (int i = 0; i < count; i++) {
        if (kind == 'k' && numbers[i].value == form->constant) {
            add_value(&values, (Value){0, numbers[i].cost, 0, true, numbers[i].cost > 0});
        } else if (kind != 'k' && !(needs_address && search->address == NONE)) {
            add_number(search, form, kind, &numbers[i], printed, &values);
        }
    }
    if (kind == 'k' && count > 0 && values.count == 0) {
        const int slips = cost_as_misread(&numbers[count - 1], form->constant);
        add_value(&values, (Value){0, (int)later((Cycle)slips, COST_SIMILAR), 0, false, true});
    }
    if (count == 0 && operand_size(kind) && search->address != NONE &&
        is_name(search->listing->page, span)) {
        add_name(search, form, kind, span, printed, &values);
    }
    /* A number that cannot be right says nothing, but counts against its reading. */
    const bool is_impossible = values.count == 0 && count > 0 && search->address != NONE;
    if (values.count == 0) {
        add_value(&values, (Value){NONE, is_impossible, .changes_text = is_impossible});
    } else if (printed != NONE && values.cost_of_print < COST_NEVER) {
        add_value(&values, (Value){printed, values.cost_of_print, .changes_text = true});
    }
    return values;
}

static bool jumps_inside(const Search *search, const PrintedForm *form, const uint8_t *bytes)
{
    if (search->address == NONE || form->flow == FLOW_DATA) {
        return false;
    }
    const Decoded decoded =
        search->listing->set.cpu->decode(bytes, form->size, (uint16_t)search->address);
    return decoded.jumps && search->listing->cells[decoded.address].is_inside;
}

static bool is_same(const Candidate *a, const Candidate *b)
{
    return a->size == b->size && memcmp(a->bytes, b->bytes, (size_t)a->size) == 0;
}

static void offer(Candidates *found, Candidate candidate)
{
    int at = 0;
    while (at < found->count && !is_same(&found->items[at], &candidate)) {
        at++;
    }
    at -= at == CANDIDATE_LIST_LIMIT;
    if (at < found->count && found->items[at].cost <= candidate.cost) {
        return;
    }
    found->count += at == found->count;
    for (; at > 0 && found->items[at - 1].cost > candidate.cost; at--) {
        found->items[at] = found->items[at - 1];
    }
    found->items[at] = candidate;
}

static void offer_values(const Search *search, const Reading *reading, const Value *const *values)
{
    const PrintedForm *form = reading->form;
    Candidate candidate = {.size = form->size, .reading = *reading};
    char meant[2 * FORM_SIZE_LIMIT + 1] = "";
    bool is_open[FORM_SIZE_LIMIT] = {false};
    int cost_of_change = 0;
    memcpy(candidate.bytes, form->bytes, sizeof form->bytes);
    memset(candidate.is_confirmed, true, sizeof candidate.is_confirmed);
    for (int index = 0; index < FORM_OPERAND_LIMIT; index++) {
        const Value *value = values[index];
        candidate.cost += value->cost;
        candidate.changes_text |= value->changes_text;
        for (int i = 0; i < operand_size(operand_kind(form, index)); i++) {
            const int place = operand_place(form, index) + i;
            is_open[place] = value->value == NONE;
            candidate.is_confirmed[place] =
                value->is_stated || value->changes_text != is_open[place];
            candidate.is_confirmed[place] &= !is_open[place];
            candidate.is_guess |=
                is_open[place] && (search->printed[place] == NONE || search->size != form->size);
            candidate.bytes[place] =
                (uint8_t)(is_open[place] ? later(search->printed[place] + 1, 1) - 1
                                         : (Cycle)value->value >> 8 * i);
            const bool changes = candidate.bytes[place] != search->printed[place];
            cost_of_change =
                changes && value->cost_of_change ? value->cost_of_change : cost_of_change;
        }
    }
    for (size_t place = 0; place < form->size; place++) {
        meant[2 * place] = is_open[place] ? '?' : "0123456789ABCDEF"[candidate.bytes[place] >> 4];
        meant[2 * place + 1] =
            is_open[place] ? '?' : "0123456789ABCDEF"[candidate.bytes[place] & 15];
    }
    const int slips = *search->digits ? misreading_cost(search->digits, meant) : 0;
    candidate.cost += slips + cost_of_change;
    /* A jump into an instruction is possible, but only if bytes and statement both say so. */
    if (candidate.cost == 0 || candidate.is_guess || !jumps_inside(search, form, candidate.bytes)) {
        offer(search->found, candidate);
    }
}

static void offer_reading(const Search *search, const Reading *reading)
{
    const Values first = values_of(search, reading, 0);
    const Values second = values_of(search, reading, 1);
    for (int i = 0; i < first.count; i++) {
        for (int j = 0; j < second.count; j++) {
            offer_values(search, reading,
                         (const Value *const[]){&first.items[i], &second.items[j]});
        }
    }
}

static Phrase letters_of(const PrintedForm *form, bool is_bare)
{
    Phrase letters = {""};
    size_t length = 0;
    for (const char *at = form->text; *at && !(is_bare && *at == ' '); at++) {
        letters.text[length] = *at >= 'a' ? '#' : *at;
        length += *at != ' ' && *at != ',';
    }
    letters.text[length] = 0;
    return letters;
}

/* The printed bytes may be right, and the mnemonic wrong. */
static void offer_print(const Search *search)
{
    const InstructionSet *set = &search->listing->set;
    Candidate print = {.size = search->size, .cost = COST_NEVER, .changes_text = true};
    for (int i = 0; i < search->size; i++) {
        if (search->printed[i] == NONE) {
            return;
        }
        print.bytes[i] = (uint8_t)search->printed[i];
    }
    Reading reading;
    reading_at(set, search->statement, 0, &reading);
    const bool is_data = reading.form->flow == FLOW_DATA;
    const PrintedForm *form = is_data || search->size == 0
                                  ? reading.form
                                  : form_of_bytes(set, print.bytes, (size_t)search->size);
    if (!form || form->size != search->size || jumps_inside(search, form, print.bytes)) {
        return;
    }
    bool is_offered = false;
    for (int i = 0; reading_at(set, search->statement, i, &reading); i++) {
        const bool is_bare = i >= search->statement->reading_count;
        const int cost =
            misreading_cost(letters_of(reading.form, is_bare).text, letters_of(form, is_bare).text);
        print.cost = cost < print.cost ? cost : print.cost;
        is_offered |= memcmp(reading.form->bytes, form->bytes, sizeof form->bytes) == 0;
    }
    print.cost = (int)later((Cycle)print.cost, COST_SIMILAR);
    print.reading = (Reading){form};
    search->found->print_is_possible = true;
    search->found->print = print;
    if (!is_offered && search->address != NONE) {
        offer(search->found, print);
    }
}

/* Then the word after the mnemonic is no comment. */
static bool has_known_label(const Listing *listing, const PrintedStatement *statement)
{
    Reading reading;
    return statement->reading_count > 0 && reading_at(&listing->set, statement, 0, &reading) &&
           reading.operands[0].length > 0 && find_label(listing, reading.operands[0]);
}

void find_candidates(const Listing *listing, const PrintedStatement *statement, const char *digits,
                     int address, int usual_base, Candidates *candidates)
{
    const size_t length = strlen(digits);
    Search search = {listing, statement, digits, address, usual_base, .found = candidates};
    search.size = length % 2 == 0 && length <= (size_t)2 * FORM_SIZE_LIMIT ? (int)length / 2 : 0;
    for (size_t i = 0; i < FORM_SIZE_LIMIT; i++) {
        int64_t value;
        const bool is_readable =
            2 * i + 2 <= length &&
            read_digits((char[]){digits[2 * i], digits[2 * i + 1], 0}, 16, &value);
        search.printed[i] = is_readable ? (int)value : NONE;
    }
    candidates->count = 0;
    candidates->print_is_possible = false;
    Reading reading;
    const bool has_operand = address != NONE && has_known_label(listing, statement);
    for (int i = 0; reading_at(&listing->set, statement, i, &reading) &&
                    !(has_operand && i == statement->reading_count);
         i++) {
        /* A bare mnemonic may have hundreds of forms, of which the length leaves few. */
        if (statement->bare_count < 16 || i < statement->reading_count || i == 0 ||
            reading.form->bytes[0] == search.printed[0]) {
            offer_reading(&search, &reading);
        }
    }
    if (address != NONE) {
        offer_print(&search);
    }
}
