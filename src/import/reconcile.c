/* Holds each statement against its bytes. Where they differ, either may be the wrong one, so a
 * repair needs one candidate that is both likely and well ahead of the next. */
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "import/listing.h"

enum {
    MARGIN = 3,
    /* What a repair may cost if the printed bytes are an instruction too, and if they are not. */
    MOST_AGAINST_PRINT = 3,
    MOST_FOR_NONSENSE = 2 * COST_OTHER,
};

typedef struct Case {
    Listing *listing;
    int slot;
    int address;
    const PrintedStatement *statement;
    Span span; /* of the bytes */
    Phrase digits;
    int size;
    size_t first_finding; /* that is about this statement */
    Candidates candidates;
} Case;

static Phrase spell_bytes(const Candidate *candidate)
{
    Phrase text = {""};
    for (int i = 0; i < candidate->size; i++) {
        text = phrase("%s%s%02X", text.text, i ? " " : "", candidate->bytes[i]);
    }
    return text;
}

static Phrase digits_of_candidate(const Candidate *candidate)
{
    Phrase text = {""};
    for (int i = 0; i < candidate->size; i++) {
        text = phrase("%s%02X", text.text, candidate->bytes[i]);
    }
    return text;
}

Phrase spell_instruction(const Listing *listing, const uint8_t *bytes, int size, int address)
{
    const AsmCpu *cpu = listing->set.cpu;
    const Decoded decoded = cpu->decode(bytes, (size_t)size, (uint16_t)address);
    const int before = (int)strcspn(decoded.text, ADDRESS_MARK);
    char number[16];
    cpu->write_number(number, decoded.address, 4);
    return decoded.text[before]
               ? phrase("%.*s%s%s", before, decoded.text, number, decoded.text + before + 1)
               : phrase("%s", decoded.text);
}

static Phrase meaning_of(const Case *c, const Candidate *candidate)
{
    if (candidate->reading.form->flow != FLOW_DATA) {
        return spell_instruction(c->listing, candidate->bytes, candidate->size, c->address);
    }
    char number[16];
    c->listing->set.cpu->write_number(
        number, candidate->size == 2 ? word_at(candidate->bytes) : candidate->bytes[0],
        2 * candidate->size);
    return phrase("%s", number);
}

static void suggest_candidate(const Case *c, const Candidate *candidate)
{
    suggest(c->listing->page,
            phrase("%s (%s)", spell_bytes(candidate).text, meaning_of(c, candidate).text).text);
}

static bool is_as_printed(const Case *c, const Candidate *candidate)
{
    return misreading_cost(c->digits.text, digits_of_candidate(candidate).text) == 0;
}

static Evidence evidence_for(const Case *c, const Candidate *taken, int place, int printed,
                             bool is_trusted)
{
    if (c->statement->byte_count == 0) {
        return taken->is_confirmed[place] ? EVIDENCE_ONCE : EVIDENCE_GUESS;
    }
    /* In a statement that is in doubt, the other bytes may still agree with the mnemonic. */
    const Candidate *stated = is_trusted ? taken : c->candidates.items;
    const bool is_stated = c->candidates.count > 0 && !c->statement->is_garbled &&
                           stated->is_confirmed[place] && (is_trusted || !stated->changes_text);
    if (is_stated && stated->size == c->size && stated->bytes[place] == printed &&
        taken->bytes[place] == printed) {
        return EVIDENCE_TWICE;
    }
    if (!is_trusted) {
        return printed == NONE ? EVIDENCE_GUESS : EVIDENCE_DISPUTED;
    }
    return is_stated ? EVIDENCE_REPAIRED : EVIDENCE_ONCE;
}

static void note_stated(const Case *c, int place, Claim *claim)
{
    const Candidates *candidates = &c->candidates;
    for (int i = candidates->count - 1; i >= 0 && claim->evidence == EVIDENCE_DISPUTED; i--) {
        const Candidate *candidate = &candidates->items[i];
        if (candidate->size == c->size && !candidate->changes_text &&
            candidate->is_confirmed[place]) {
            claim->stated = candidate->bytes[place];
            claim->has_stated = true;
        }
    }
}

/* Claims the bytes of `taken`, or the printed ones if that is NULL, and ties to them all that has
 * been reported about the statement. */
static void claim_bytes(const Case *c, const Candidate *taken, bool is_trusted)
{
    Listing *listing = c->listing;
    const int count = c->statement->byte_count;
    uint8_t readable[FORM_SIZE_LIMIT];
    int readable_count = 0;
    for (int i = 0; i < c->size; i++) {
        const int printed =
            i < count ? listing->bytes.items[c->statement->first_byte + i].value : NONE;
        Claim claim = {c->slot + (i < count ? i : (count > 0 ? count - 1 : 0)), c->address + i,
                       (uint8_t)printed, EVIDENCE_DISPUTED, .is_doubted = !is_trusted && count > 0};
        if (taken && i < taken->size) {
            claim.value = taken->bytes[i];
            claim.evidence = evidence_for(c, taken, i, printed, is_trusted);
            claim.is_checked = is_trusted && taken->is_confirmed[i] && !c->statement->is_garbled;
            note_stated(c, i, &claim);
        } else if (printed == NONE) {
            continue;
        }
        ARRAY_ADD(listing->claims, claim);
        if (readable_count == i && i < FORM_SIZE_LIMIT) {
            readable[readable_count++] = claim.value;
        }
    }
    tie_findings(listing->page, c->first_finding, c->address, readable, readable_count);
}

static bool has_twin_letters(const Page *page, Span span)
{
    const Phrase text = plain_text(page, span);
    return has_foreign_letter(page, span) || strpbrk(text.text, "OIL");
}

/* What the statement needed before it agreed, though that changes no byte. */
static void report_spelling(const Case *c, const Candidate *best)
{
    Page *page = c->listing->page;
    const PrintedStatement *statement = c->statement;
    const Phrase text = plain_text(page, statement->span);
    const char *form = best->reading.form->text;
    const size_t length = strcspn(form, " ");
    PrintedNumber numbers[NUMBER_READING_LIMIT];
    bool has_twins = false;
    for (int i = 0; i < FORM_OPERAND_LIMIT; i++) {
        has_twins |= read_operand_number(page, best->reading.operands[i], numbers) > 0 &&
                     has_twin_letters(page, best->reading.operands[i]);
    }
    const char *point = strchr(text.text, '.');
    const bool is_run_together =
        form[length] && !strchr(form, ',') && is_capital(text.text[length]);
    const bool has_point = point && strchr(form, ',') && !strchr(text.text, ',');
    if (statement->is_garbled) {
        report(
            page, KIT8_FINDING_NOTE, statement->span, c->address,
            MESSAGE("unreadable-mnemonic", "`%s` is no instruction; the bytes stand, which are %s"),
            original_text(page, statement->span).text, meaning_of(c, best).text);
    } else if (has_twins || (statement->value.length == 0 && (is_run_together || has_point))) {
        report(page, KIT8_FINDING_REPAIR, statement->span, c->address,
               MESSAGE("mended-by-bytes", "`%s` is %s, as the bytes say"),
               original_text(page, statement->span).text, meaning_of(c, best).text);
        suggest(page, meaning_of(c, best).text);
    }
}

/* Later uses of a name that the listing does not define must agree with the first. */
static void learn_names(const Case *c, const Candidate *best)
{
    Listing *listing = c->listing;
    const PrintedForm *form = best->reading.form;
    const bool may_be_comment =
        c->statement->bare_count > 0 &&
        !strpbrk(plain_text(listing->page, c->statement->span).text, "0123456789_");
    for (int i = 0; i < FORM_OPERAND_LIMIT && !may_be_comment; i++) {
        const Span name = best->reading.operands[i];
        const char kind = operand_kind(form, i);
        const int place = operand_place(form, i);
        if ((kind == 'n' || kind == 'w') && is_name(listing->page, name) &&
            !best->is_confirmed[place] && !find_label(listing, name) &&
            !listing->is_from_assembler) {
            const int value = kind == 'w' ? word_at(best->bytes + place) : best->bytes[place];
            add_label(listing, (Label){name, value, false, NONE, c->statement->row});
            report(listing->page, KIT8_FINDING_NOTE, name, c->address + place,
                   MESSAGE("symbol-from-bytes", "`%s` is not defined; the bytes make it %0*X"),
                   original_text(listing->page, name).text, 2 * operand_size(kind), value);
        }
    }
}

static void report_repair(const Case *c, const Candidate *best)
{
    Page *page = c->listing->page;
    const Phrase statement = original_text(page, c->statement->span);
    if (c->statement->byte_count == 0) {
        report(page, KIT8_FINDING_REPAIR, c->statement->span, c->address,
               MESSAGE("bytes-from-mnemonic", "`%s` has no bytes; they are %s, by the mnemonic"),
               statement.text, spell_bytes(best).text);
    } else if (!is_as_printed(c, best)) {
        report(page, KIT8_FINDING_REPAIR, c->span, c->address,
               MESSAGE("mended-by-mnemonic", "`%s` is %s, by `%s`"),
               original_text(page, c->span).text, spell_bytes(best).text, statement.text);
        learn_from_repair(page, c->span, c->digits.text, digits_of_candidate(best).text);
    } else {
        report(page, KIT8_FINDING_REPAIR, c->statement->span, c->address,
               MESSAGE("mended-by-bytes", "`%s` is %s, as the bytes say"), statement.text,
               meaning_of(c, best).text);
    }
    suggest_candidate(c, best);
}

static Phrase spell_printed_bytes(const Case *c)
{
    Phrase text = {""};
    for (int i = 0; i < c->statement->byte_count; i++) {
        const int value = c->listing->bytes.items[c->statement->first_byte + i].value;
        if (value == NONE || i >= c->size) {
            return phrase("what can be read");
        }
        text = phrase("%s%s%02X", text.text, i ? " " : "", value);
    }
    return text.text[0] ? text : phrase("nothing");
}

static void report_doubt(const Case *c, const Candidate *taken)
{
    Page *page = c->listing->page;
    const Phrase statement = original_text(page, c->statement->span);
    const Phrase bytes = taken ? spell_bytes(taken) : spell_printed_bytes(c);
    if (c->statement->byte_count == 0) {
        report(page, KIT8_FINDING_DOUBT, c->statement->span, c->address,
               MESSAGE("bytes-unknown-taken",
                       "`%s` has no bytes, and does not tell them all; %s is taken"),
               statement.text, bytes.text);
        if_not_taken(page,
                     MESSAGE("bytes-unknown", "`%s` has no bytes, and does not tell them all"),
                     statement.text);
    } else {
        report(page, KIT8_FINDING_DOUBT, c->span, c->address,
               MESSAGE("bytes-misfit-taken", "`%s` does not fit `%s`; %s is taken"),
               original_text(page, c->span).text, statement.text, bytes.text);
        if_not_taken(page, MESSAGE("bytes-misfit", "`%s` does not fit `%s`"),
                     original_text(page, c->span).text, statement.text);
    }
    const Candidates *candidates = &c->candidates;
    for (int i = 0; i < candidates->count; i++) {
        const bool is_rival =
            i < 2 || candidates->items[i].cost < candidates->items[0].cost + MARGIN;
        if (is_rival && (i == 0 || !candidates->items[i].is_guess)) {
            suggest_candidate(c, &candidates->items[i]);
        }
    }
    if (candidates->print_is_possible) {
        suggest_candidate(c, &candidates->print);
    }
}

static bool is_decided(const Case *c)
{
    const Candidates *candidates = &c->candidates;
    const Candidate *best = candidates->items;
    if (candidates->count == 0 || best->is_guess || best->size != c->size) {
        return false;
    }
    if (best->cost == 0 && c->statement->byte_count > 0) {
        return true;
    }
    const bool is_ahead = candidates->count == 1 || best[1].cost - best->cost >= MARGIN;
    if (is_as_printed(c, best)) {
        return is_ahead && best->cost <= COST_OTHER;
    }
    const bool is_whole = memchr(best->is_confirmed, false, (size_t)best->size) == NULL;
    const int most = is_whole ? MOST_FOR_NONSENSE : COST_OTHER;
    return is_ahead && !c->statement->is_garbled &&
           best->cost <= (candidates->print_is_possible ? MOST_AGAINST_PRINT : most);
}

static void decide(const Case *c)
{
    const Candidates *candidates = &c->candidates;
    const Candidate *best = candidates->count > 0 ? candidates->items : NULL;
    Page *page = c->listing->page;
    if (!best || !is_decided(c)) {
        const bool is_usable = best && best->size == c->size && best->cost <= MOST_FOR_NONSENSE;
        const Candidate *taken =
            candidates->print_is_possible ? &candidates->print : (is_usable ? best : NULL);
        report_doubt(c, taken);
        claim_bytes(c, taken, false);
        return;
    }
    if (best->cost > 0 || c->statement->byte_count == 0) {
        report_repair(c, best);
    } else {
        if (has_twin_letters(page, c->span)) {
            report(page, KIT8_FINDING_REPAIR, c->span, c->address,
                   MESSAGE("lookalike", "`%s` is %s, which it looks like"),
                   original_text(page, c->span).text, spell_bytes(best).text);
            suggest_candidate(c, best);
        }
        report_spelling(c, best);
    }
    learn_names(c, best);
    claim_bytes(c, best, c->statement->byte_count > 0);
}

static void open_case(Case *c, Listing *listing, int slot, int usual_base)
{
    const Slot *item = &listing->slots.items[slot];
    const PrintedStatement *statement = statement_of(listing, item);
    *c = (Case){listing,
                slot,
                item->address,
                statement,
                statement->span,
                .size = item->size,
                .first_finding = listing->page->findings.count};
    if (statement->byte_count > 0) {
        const PrintedByte *first = &listing->bytes.items[statement->first_byte];
        const Span last = first[statement->byte_count - 1].span;
        const bool is_together = first[statement->byte_count - 1].row == first->row;
        c->span = is_together ? span_between(first->span.at, span_end(last)) : first->span;
        for (int i = 1; i < statement->byte_count; i++) {
            c->size += first[i].size;
        }
    }
    c->digits = statement_digits(listing, statement->first_byte, statement->byte_count);
    find_candidates(listing, statement, c->digits.text, item->address & 0xFFFF, usual_base,
                    &c->candidates);
}

static bool is_code(const Listing *listing, size_t slot)
{
    const PrintedStatement *statement = statement_of(listing, &listing->slots.items[slot]);
    return statement && statement->kind == STATEMENT_CODE;
}

/* Above zero if a row shows that bare numbers are decimal, and below if hexadecimal. */
static int vote_on_base(Listing *listing, int slot)
{
    Case c;
    open_case(&c, listing, slot, 0);
    const Candidate *best = c.candidates.items;
    int vote = 0;
    for (int i = 0; i < FORM_OPERAND_LIMIT && c.candidates.count > 0 && best->cost == 0; i++) {
        const char kind = operand_kind(best->reading.form, i);
        PrintedNumber numbers[NUMBER_READING_LIMIT];
        const int count =
            kind == 'n' || kind == 'w'
                ? read_operand_number(listing->page, best->reading.operands[i], numbers)
                : 0;
        for (int j = 0; j < count && c.statement->byte_count > 0; j++) {
            const uint8_t *bytes = best->bytes + operand_place(best->reading.form, i);
            if (numbers[j].is_bare && numbers[j].value == (kind == 'w' ? word_at(bytes) : *bytes)) {
                vote += numbers[j].base == 10 ? 1 : -1;
            }
        }
    }
    return vote;
}

static int block_of(const Listing *listing, size_t slot)
{
    return listing->rows.items[listing->slots.items[slot].row].block;
}

static void mark_instructions(Listing *listing)
{
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < listing->slots.count; i++) {
            const Slot *slot = &listing->slots.items[i];
            const PrintedStatement *statement = slot->byte == NONE ? NULL : owner_of(listing, slot);
            if (statement && statement->kind == STATEMENT_CODE && statement->value.length == 0 &&
                (slot->statement != NONE) == pass && slot->address >= 0 &&
                slot->address < ADDRESS_SPACE) {
                listing->cells[slot->address].is_inside = pass == 0;
            }
        }
    }
}

void reconcile(Listing *listing)
{
    mark_instructions(listing);
    int *votes = allocate((listing->rows.count + 1) * sizeof *votes);
    int all_votes = 0;
    for (size_t slot = 0; slot < listing->slots.count; slot++) {
        const int vote = is_code(listing, slot) ? vote_on_base(listing, (int)slot) : 0;
        votes[block_of(listing, slot)] += vote;
        all_votes += vote;
    }
    for (size_t index = 0; index < listing->slots.count; index++) {
        const Slot *slot = &listing->slots.items[index];
        const PrintedStatement *owner = owner_of(listing, slot);
        if (is_code(listing, index)) {
            const int vote =
                votes[block_of(listing, index)] ? votes[block_of(listing, index)] : all_votes;
            Case c;
            open_case(&c, listing, (int)index, vote == 0 ? 0 : (vote > 0 ? 10 : 16));
            decide(&c);
        } else if (slot->byte != NONE && (!owner || owner->kind != STATEMENT_CODE)) {
            read_lone_byte(listing, (int)index);
        }
    }
    free(votes);
}
