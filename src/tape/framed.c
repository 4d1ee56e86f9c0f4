#include "tape/framed.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tape/layout.h"
#include "tape/splice.h"

enum { SIZE_LIMIT = 0x10002 };

/* Frames */

static bool is_frame(const TapeCode *code, Span span, size_t at)
{
    const size_t size = code_frame_size(code);
    if (at + size > span.count || span.bits[at].value != code->start_bit ||
        (code->stop_bit != NO_BIT && span.bits[at + size - 1].value != code->stop_bit)) {
        return false;
    }
    for (size_t i = 1; i < size; i++) {
        if (follows_gap(&span.bits[at + i])) {
            return false;
        }
    }
    return true;
}

/* Good frames that follow each other. */
typedef struct Run {
    size_t first;
    size_t end;
    bool is_ambiguous; /* they could as well start at another bit */
} Run;

static Run run_from(const TapeCode *code, Span span, size_t first)
{
    Run run = {first, first, false};
    while (is_frame(code, span, run.end) &&
           (run.end == first || !follows_gap(&span.bits[run.end]))) {
        run.end += code_frame_size(code);
    }
    return run;
}

/* The next that is too long to be chance, or reaches the end. It is empty if there is none. */
static Run next_run(const TapeCode *code, Span span, size_t from)
{
    const size_t frame = code_frame_size(code);
    const size_t shortest = frame * (code->stop_bit == NO_BIT ? 6 : 3);
    for (; from < span.count; from += frame) {
        Run best = {span.count, span.count, false};
        for (size_t first = from; first < from + frame; first++) {
            const Run run = run_from(code, span, first);
            const size_t length = run.end - run.first;
            best.is_ambiguous |= length == best.end - best.first;
            best = length > best.end - best.first ? run : best;
        }
        if (best.end - best.first >= shortest ||
            (best.end > best.first && best.end + 2 > span.count)) {
            return best;
        }
    }
    return (Run){span.count, span.count, false};
}

size_t framed_false_start(const TapeCode *code, Span span)
{
    const size_t end = run_from(code, span, 1).end;
    const size_t other_end = run_from(code, span, 0).end;
    return code->stop_bit != NO_BIT && end > 1 && span.bits[0].value == code->start_bit &&
           (end > other_end + 1 || (end > other_end && end == span.count));
}

size_t framed_longest_run(const TapeCode *code, Span span)
{
    size_t longest = 0;
    for (Run run = {0}; run.end < span.count;) {
        run = next_run(code, span, run.end);
        longest = later(longest, (run.end - run.first) / code_frame_size(code));
    }
    return longest;
}

/* All that lies between two runs becomes one flaw, which loses a whole number of frames. Without a
 * gap a bit has slipped, anywhere from where the later run's frames begin to fit. */
static void bridge(Layout *layout, TapeBit *bits, Run before, Run after)
{
    const long frame = (long)code_frame_size(layout->code);
    Flaw flaw = {after.first, 0, -frame / 2, frame / 2, true, false};
    bool has_gap = false;
    for (size_t i = later(before.end, 1); i <= after.first; i++) {
        const Flaw part = layout_flaw_at(layout, i);
        flaw.lost += part.lost;
        flaw.least += part.is_gap ? part.least + (has_gap ? 0 : frame / 2) : 0;
        flaw.most += part.is_gap ? part.most - (has_gap ? 0 : frame / 2) : 0;
        has_gap |= part.is_gap;
    }
    const long length = (long)(after.first - before.end);
    const long nearest = lround((double)(length + flaw.lost) / (double)frame) * frame - length;
    const bool is_intact = !has_gap && nearest == 0;
    size_t doubtful = before.end;
    for (size_t at = after.first; !has_gap && !is_intact && at >= before.first + (size_t)frame &&
                                  is_frame(layout->code, layout->span, at);) {
        at -= (size_t)frame;
        doubtful = earlier(doubtful, at);
    }
    for (size_t i = doubtful; i < after.first && !(has_gap && length < 2 * frame); i++) {
        bits[i].sureness = 0;
    }
    flaw.lost = nearest;
    flaw.most += has_gap ? 0 : (long)layout->span.count; /* a cut may have taken any number */
    flaw.is_settled = nearest - frame < flaw.least && nearest + frame > flaw.most;
    flaw.least = flaw.least < nearest ? flaw.least : nearest;
    flaw.most = flaw.most > nearest ? flaw.most : nearest;
    /* The bits after the last gap belong to the later run. */
    while (has_gap && !follows_gap(&bits[flaw.at])) {
        flaw.at--;
    }
    ARRAY_ADD(layout->flaws, flaw);
    memset(layout->shifted + after.first, after.is_ambiguous, after.end - after.first);
}

/* Returns the end of the last run. */
static size_t find_flaws(Layout *layout, TapeBit *bits, size_t size)
{
    const long frame = (long)code_frame_size(layout->code);
    const Run found = next_run(layout->code, layout->span, 0);
    Run run = run_from(layout->code, layout->span, 0);
    if (found.end > run.end && run.end < (size_t)(3 * frame) && found.first % (size_t)frame != 0 &&
        found.first < (size_t)frame) {
        /* Its start is lost, or something has come before it. */
        const long lost = found.first <= 2 ? -(long)found.first : frame - (long)found.first;
        ARRAY_ADD(layout->flaws, (Flaw){1, lost, lost, lost + frame * (long)size, true, false});
        bits[0].sureness = 0;
        run = found;
    }
    for (long least_lost = 0;;) {
        const Run next = next_run(layout->code, layout->span, run.end);
        if (next.end == next.first ||
            (size > 0 && (long)run.end + least_lost >= (long)size * frame)) {
            return run.end;
        }
        bridge(layout, bits, run, next);
        least_lost += layout->flaws.items[layout->flaws.count - 1].least;
        run = next;
    }
}

static Block lay_out(const TapeCode *code, Span span, size_t size)
{
    const long frame = (long)code_frame_size(code);
    TapeBit *bits = duplicate(span.bits, span.count * sizeof *bits);
    Layout layout = layout_new(code, (Span){bits, span.count});
    const size_t end = find_flaws(&layout, bits, size);
    layout.span.count = end;
    const long seen = ((long)end + layout_between(&layout, 0, end).lost) / frame;
    Block block = block_new(size ? size : earlier((size_t)(seen > 0 ? seen : 0), SIZE_LIMIT));
    const bool is_whole = layout_settle(&layout, 0, end, (long)block.size * frame - (long)end);
    layout_fill(&layout, &block, 0);
    /* A checksum does not tell where something is missing, so it must not make up for it. */
    const size_t sound = layout.flaws.count > 0 ? layout.flaws.items[0].at : end;
    for (size_t i = sound / (size_t)frame;
         !is_whole && (layout.flaws.count > 0 || seen < (long)block.size) && i < block.size; i++) {
        block.records[i].is_shifted = true;
    }
    layout_free(&layout);
    free(bits);
    return block;
}

/* The checksum */

enum { SUSPECT = 20, SUSPECT_LIMIT = 512, RESIDUES = 256 };

typedef struct Suspect {
    size_t byte;
    uint8_t mask;
    uint8_t effect; /* of changing it, on the residue */
    double odds;    /* that it is wrong */
} Suspect;

/* The weakest bits. Returns false if those that are left out are not all sure. */
static bool find_suspects(Block *block, Checksum checksum, Suspect *suspects, size_t *count)
{
    const unsigned residue = checksum.residue(block->bytes, block->size, checksum.expected);
    for (unsigned sureness = 0; sureness < SUSPECT; sureness++) {
        for (size_t bit = 0; bit < 8 * block->size; bit++) {
            if (block->records[bit / 8].sureness[bit % 8] != sureness) {
                continue;
            }
            if (*count == SUSPECT_LIMIT) {
                return sureness >= SURE;
            }
            Suspect *suspect = &suspects[(*count)++];
            *suspect = (Suspect){bit / 8, (uint8_t)(1U << bit % 8), 0, exp(-(double)sureness)};
            block->bytes[suspect->byte] ^= suspect->mask;
            suspect->effect =
                (uint8_t)(checksum.residue(block->bytes, block->size, checksum.expected) - residue);
            block->bytes[suspect->byte] ^= suspect->mask;
        }
    }
    return true;
}

/* Finds the likeliest set of changes that has the wanted effect. It counts only if it is a thousand
 * times likelier than all other sets together, and than a fault that the signal does not show. */
static bool choose_changes(const Suspect *suspects, size_t count, uint8_t wanted, bool *changes)
{
    static const double unseen_fault = 1e-6;
    bool(*taken)[RESIDUES] = allocate((count + 1) * sizeof *taken);
    double best[2][RESIDUES] = {{1}};
    double all[2][RESIDUES] = {{1}};
    for (size_t i = 0; i < count; i++) {
        for (size_t effect = 0; effect < RESIDUES; effect++) {
            const uint8_t without = (uint8_t)(effect - suspects[i].effect);
            const double changed = best[i % 2][without] * suspects[i].odds;
            taken[i][effect] = changed > best[i % 2][effect];
            best[(i + 1) % 2][effect] = fmax(changed, best[i % 2][effect]);
            all[(i + 1) % 2][effect] = all[i % 2][effect] + all[i % 2][without] * suspects[i].odds;
        }
    }
    const double likeliest = best[count % 2][wanted];
    const bool is_decided = likeliest > 1000 * (all[count % 2][wanted] - likeliest + unseen_fault);
    for (size_t i = count; i-- > 0;) {
        changes[i] = taken[i][wanted];
        wanted = (uint8_t)(wanted - changes[i] * suspects[i].effect);
    }
    free(taken);
    return is_decided;
}

static void change(Block *block, const Suspect *suspects, const bool *changes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        block->bytes[suspects[i].byte] ^= changes[i] ? suspects[i].mask : 0;
    }
}

static void check(Block *block, Checksum checksum)
{
    Suspect suspects[SUSPECT_LIMIT];
    bool changes[SUSPECT_LIMIT];
    size_t count = 0;
    const unsigned residue = checksum.residue(block->bytes, block->size, checksum.expected);
    const size_t doubts = block_count_doubts(block);
    bool is_decided = residue != 0 || doubts > 0;
    for (size_t i = 0; i < block->size; i++) {
        is_decided &= !block->records[i].is_shifted;
    }
    is_decided = is_decided && find_suspects(block, checksum, suspects, &count) &&
                 choose_changes(suspects, count, (uint8_t)-residue, changes);
    if (is_decided) {
        change(block, suspects, changes, count);
        is_decided = checksum.residue(block->bytes, block->size, checksum.expected) == 0;
        change(block, suspects, changes, is_decided ? 0 : count);
    }
    for (size_t i = 0; is_decided && i < block->size; i++) {
        memset(block->records[i].sureness, SUREST, sizeof block->records[i].sureness);
        block->records[i].is_lost = false;
    }
    block->guessed = is_decided ? doubts + (residue != 0) : 0;
    block->mends |= is_decided && residue != 0 ? BY_CHECKSUM : 0;
    if (!is_decided && residue != 0 && doubts == 0) {
        block->fault = "its checksum is wrong, though the signal is clear; any byte may be the one";
    }
}

/* Copies */

static Block read_one(const TapeCode *code, Span span, size_t size, Checksum checksum)
{
    Block block = lay_out(code, span_part(span, framed_false_start(code, span), span.count), size);
    if (checksum.residue && block.size > 0) {
        check(&block, checksum);
    }
    return block;
}

/* Keeps the better, which leans less on the checksum. Two that are as good and yet differ cast
 * doubt on each other. */
static void keep_better(Block *best, Block other)
{
    const size_t doubts = block_count_doubts(best);
    const size_t other_doubts = block_count_doubts(&other);
    if (other.size > 0 && (other_doubts < doubts || best->size == 0 ||
                           (other_doubts == doubts && other.guessed < best->guessed))) {
        other.mends |= BY_COPY;
        block_free(best);
        *best = other;
        return;
    }
    for (size_t i = 0; doubts + other_doubts == 0 && other.guessed == best->guessed &&
                       i < earlier(best->size, other.size);
         i++) {
        best->records[i].is_misfit = best->bytes[i] != other.bytes[i];
    }
    block_free(&other);
}

Block framed_read(const TapeCode *code, const Copies *copies, size_t size, Checksum checksum)
{
    if (copies->count == 0) {
        return block_new(size);
    }
    Block best = read_one(code, copies->spans[0], size, checksum);
    for (size_t i = 1; i < copies->count; i++) {
        keep_better(&best, read_one(code, copies->spans[i], size, checksum));
    }
    /* Where two copies differ in length, the first one's bits are kept; so each gets its turn. */
    for (size_t turn = 0;
         copies->count > 1 && turn < 2 && block_count_doubts(&best) + best.guessed > 0; turn++) {
        Copies turned = *copies;
        turned.spans[0] = copies->spans[turn];
        turned.spans[turn] = copies->spans[0];
        const TapeBits all = splice_all(code, &turned, false);
        keep_better(&best, read_one(code, (Span){all.items, all.count}, size, checksum));
        free(all.items);
    }
    return best;
}
