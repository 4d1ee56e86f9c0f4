/* Decides which byte each address gets. A page may print an address more than once, such as in a
 * dump and again in an assembler listing. The claim with the better evidence wins, and each
 * difference is reported. Two programs that only share their addresses are not mixed. */
#include <stdlib.h>

#include "base/message.h"
#include "import/listing.h"

/* Two printings of one program may contradict each other in one of so many bytes. */
enum { FEW_IN = 32 };

/* How one printing of a program stands to the bytes that earlier ones have put at its addresses. */
typedef enum Relation { SAME_PROGRAM, BETTER_PROGRAM, OTHER_PROGRAM } Relation;

typedef struct Judge {
    Listing *listing;
    Claim *holders[ADDRESS_SPACE];  /* the best claim so far, or NULL */
    const Claim *previous_printing; /* its first claim */
    const Claim *printing;
    Relation relation;
    bool is_reported; /* that this printing is another program */
} Judge;

static Slot *slot_of(const Judge *judge, const Claim *claim)
{
    return &judge->listing->slots.items[claim->slot];
}

static int line_of_claim(const Judge *judge, const Claim *claim)
{
    return judge->listing->rows.items[slot_of(judge, claim)->row].line;
}

static Span span_of_claim(const Judge *judge, const Claim *claim)
{
    const Slot *slot = slot_of(judge, claim);
    return slot->byte == NONE ? statement_of(judge->listing, slot)->span
                              : judge->listing->bytes.items[slot->byte].span;
}

static int cost_between(uint8_t printed, uint8_t meant)
{
    static const char digits[] = "0123456789ABCDEF";
    return character_cost(digits[printed >> 4], digits[meant >> 4]) +
           character_cost(digits[printed & 15], digits[meant & 15]);
}

/* A printing is another program if most of its bytes differ by more than a look-alike, or if more
 * than a few differ that are checked on both sides. It then replaces the earlier bytes only if it
 * is checked and they are not. */
static Relation relation_of(const Judge *judge, const Claim *first, const Claim *end)
{
    int shared = 0;
    int different = 0;
    int contested = 0;
    int checked = 0;
    int checked_before = 0;
    for (const Claim *claim = first; claim < end; claim++) {
        const Claim *holder = is_in_memory(claim->address) ? judge->holders[claim->address] : NULL;
        if (holder && holder->evidence != EVIDENCE_GUESS && claim->evidence != EVIDENCE_GUESS) {
            shared++;
            const bool differs = cost_between(holder->value, claim->value) > COST_SIMILAR;
            different += differs;
            contested += holder->value != claim->value && holder->evidence == EVIDENCE_TWICE &&
                         claim->evidence == EVIDENCE_TWICE;
            checked += claim->evidence > EVIDENCE_ONCE;
            checked_before += holder->evidence > EVIDENCE_ONCE;
        }
    }
    if (2 * different <= shared && FEW_IN * contested <= shared) {
        return SAME_PROGRAM;
    }
    return 2 * checked > shared && 2 * checked_before < shared ? BETTER_PROGRAM : OTHER_PROGRAM;
}

static void report_other_program(Judge *judge, const Claim *holder, const Claim *claim)
{
    if (!judge->is_reported) {
        report(
            judge->listing->page, KIT8_FINDING_DOUBT,
            span_of_slot(judge->listing, slot_of(judge, claim)), claim->address,
            MESSAGE("other-program-here",
                    "line %d has other bytes for %04X, %s; if this is another program, import its "
                    "lines alone"),
            line_of_claim(judge, holder), claim->address,
            judge->relation == OTHER_PROGRAM ? "and they are kept"
                                             : "but these are checked and replace them");
    }
    judge->is_reported = true;
}

/* A row that was too long gives way to the next, and check_addresses() has reported that. */
static bool is_overrun(const Judge *judge, const Claim *holder, const Claim *claim)
{
    return slot_of(judge, claim)->overwrites && !slot_of(judge, judge->printing)->is_left_out &&
           holder >= judge->previous_printing &&
           (holder->evidence <= EVIDENCE_ONCE || claim->evidence > EVIDENCE_ONCE);
}

/* Of two claims that agree, the one with a mnemonic tells more about the byte. */
static bool is_better(const Judge *judge, const Claim *claim, const Claim *holder)
{
    const bool has_statement = owner_of(judge->listing, slot_of(judge, claim)) != NULL;
    const bool had_statement = owner_of(judge->listing, slot_of(judge, holder)) != NULL;
    return claim->value == holder->value && has_statement != had_statement
               ? has_statement
               : claim->evidence > holder->evidence;
}

/* Where digits and mnemonic disagree, a second printing that looks like the mnemonic's byte decides
 * for that byte. The statement stays in doubt. */
static void break_tie(Claim *disputed, const Claim *other)
{
    if (disputed->has_stated && other->evidence == EVIDENCE_ONCE &&
        other->value != disputed->value &&
        cost_between(other->value, disputed->stated) <= COST_TWIN) {
        disputed->value = disputed->stated;
        disputed->evidence = EVIDENCE_REPAIRED;
        disputed->has_stated = false;
    }
}

static void weigh(Judge *judge, Claim *claim)
{
    Claim *holder = judge->holders[claim->address];
    bool wins = true;
    if (holder && is_overrun(judge, holder, claim)) {
        holder->is_set_aside = true;
    } else if (holder && judge->relation != SAME_PROGRAM) {
        wins = judge->relation == BETTER_PROGRAM;
        Claim *loser = wins ? holder : claim;
        loser->is_set_aside = slot_of(judge, loser)->is_left_out = true;
        if (holder->value != claim->value) {
            report_other_program(judge, holder, claim);
        }
    } else if (holder) {
        break_tie(claim, holder);
        break_tie(holder, claim);
        wins = is_better(judge, claim, holder);
        Claim *winner = wins ? claim : holder;
        const Claim *loser = wins ? holder : claim;
        if (loser->value == winner->value && loser->evidence > winner->evidence) {
            winner->evidence = loser->evidence;
        }
        winner->is_checked |= loser->value == winner->value && loser->is_checked;
    }
    if (wins) {
        judge->holders[claim->address] = claim;
    }
}

static void weigh_printing(Judge *judge, Claim *first, const Claim *end)
{
    judge->previous_printing = judge->printing ? judge->printing : first;
    judge->printing = first;
    judge->relation = relation_of(judge, first, end);
    judge->is_reported = false;
    bool is_outside = false;
    for (Claim *claim = first; claim < end; claim++) {
        if (is_in_memory(claim->address)) {
            weigh(judge, claim);
            continue;
        }
        if (!is_outside) {
            report(judge->listing->page, KIT8_FINDING_DOUBT,
                   span_of_slot(judge->listing, slot_of(judge, claim)), NO_ADDRESS,
                   MESSAGE("bytes-outside-memory",
                           "these bytes lie outside 0000-FFFF, and are left out"));
        }
        is_outside = claim->is_set_aside = slot_of(judge, claim)->is_left_out = true;
    }
}

/* A checked byte repairs a look-alike that is printed once, and any byte that cannot be read. */
static void report_difference(const Judge *judge, const Claim *loser, const Claim *winner)
{
    Listing *listing = judge->listing;
    Page *page = listing->page;
    const Span span = span_of_claim(judge, loser);
    const Phrase printed = phrase("%02X", loser->value);
    const Phrase taken = phrase("%02X", winner->value);
    const bool is_unreadable = loser->evidence == EVIDENCE_GUESS;
    const bool is_slip = loser->evidence == EVIDENCE_ONCE && slot_of(judge, loser)->byte != NONE &&
                         cost_between(loser->value, winner->value) <= COST_SIMILAR;
    const size_t finding = page->findings.count;
    if (winner->is_checked && (is_unreadable || is_slip)) {
        report(page, KIT8_FINDING_REPAIR, span, loser->address,
               MESSAGE("mended-by-line", "`%s` is %s, by line %d"), original_text(page, span).text,
               taken.text, line_of_claim(judge, winner));
        suggest(page, taken.text);
        learn_from_repair(page, span, plain_text(page, span).text, taken.text);
        if (is_unreadable && !owner_of(listing, slot_of(judge, loser))) {
            withdraw_finding(page, loser->finding);
        }
    } else if (loser->value != winner->value) {
        report(page, KIT8_FINDING_DOUBT, span, loser->address,
               MESSAGE("bytes-differ-taken",
                       "line %d has other bytes for %04X, %s in place of this %s; %s is taken"),
               line_of_claim(judge, winner), loser->address, taken.text, printed.text, taken.text);
        if_not_taken(
            page,
            MESSAGE("bytes-differ", "line %d has other bytes for %04X, %s in place of this %s"),
            line_of_claim(judge, winner), loser->address, taken.text, printed.text);
        suggest(page, taken.text);
        suggest(page, printed.text);
        listing->cells[loser->address].is_doubted = true;
    }
    tie_findings(page, finding, loser->address, &winner->value, 1);
}

/* A printing goes on over an ORG or a gap, but not back to lower addresses or on after prose. */
static bool starts_printing(const Judge *judge, const Claim *claim)
{
    const Row *rows = judge->listing->rows.items;
    const Slot *slot = slot_of(judge, claim);
    const Slot *before = slot_of(judge, claim - 1);
    return slot->run != before->run && (claim->address <= claim[-1].address ||
                                        rows[slot->row].block != rows[before->row].block);
}

void settle_claims(Listing *listing)
{
    Judge *judge = allocate(sizeof *judge);
    judge->listing = listing;
    Claim *claims = listing->claims.items;
    for (size_t first = 0, end; first < listing->claims.count; first = end) {
        for (end = first + 1;
             end < listing->claims.count && !starts_printing(judge, &claims[end]);) {
            end++;
        }
        weigh_printing(judge, claims + first, claims + end);
    }
    for (size_t i = 0; i < listing->claims.count; i++) {
        const Claim *claim = &claims[i];
        const Claim *winner = claim->is_set_aside ? NULL : judge->holders[claim->address];
        if (winner == claim) {
            Cell *cell = &listing->cells[claim->address];
            program_put(listing->program, (size_t)claim->address, &claim->value, 1, NULL);
            cell->slot = claim->slot;
            cell->is_checked = claim->is_checked;
            cell->is_doubted |= claim->is_doubted;
        } else if (winner && (claim->value != winner->value || claim->evidence == EVIDENCE_GUESS)) {
            report_difference(judge, claim, winner);
        }
    }
    free(judge);
}
