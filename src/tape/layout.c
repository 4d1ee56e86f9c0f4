#include "tape/layout.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

Layout layout_new(const TapeCode *code, Span span)
{
    return (Layout){code, span, allocate(span.count + 1), {0}};
}

void layout_free(Layout *layout)
{
    free(layout->shifted);
    free(layout->flaws.items);
}

/* The bits beside a gap may be only the ends of bits, so they count as part of it. */
Flaw layout_flaw_at(const Layout *layout, size_t at)
{
    enum { NEARBY = 40 };
    static const double wow = 1.04;
    const Span span = layout->span;
    if (at == 0 || !follows_gap(&span.bits[at])) {
        return (Flaw){at, 0, -1, 1, false, false};
    }
    const Span nearby =
        span_part(span, later(at, NEARBY) - NEARBY, earlier(at + NEARBY, span.count));
    const double slowness = fmax(0.5, span_slowness(nearby, layout->code));
    const double zero = slowness * code_length(layout->code, 0);
    const double one = slowness * code_length(layout->code, 1);
    const double time = bit_end(&span.bits[at]) - span.bits[at - 1].at;
    const long least = lround(time / fmax(zero, one) / wow - 0.25) - 2;
    const long most = lround(time / fmin(zero, one) * wow + 0.25) - 2;
    return (Flaw){at, lround(2 * time / (zero + one)) - 2, least, most, true, least == most};
}

static Flaw *first_after(const Layout *layout, size_t from)
{
    size_t low = 0;
    for (size_t high = layout->flaws.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (layout->flaws.items[middle].at <= from) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return layout->flaws.items ? layout->flaws.items + low : NULL;
}

void layout_add_cut(Layout *layout, size_t from, size_t to, long lost)
{
    const size_t at = (from + to + 1) / 2;
    const Flaw cut = {at, lost, lost, lost + (long)layout->span.count, true, false};
    ARRAY_ADD(layout->flaws, cut);
    Flaw *place = layout->flaws.items + layout->flaws.count - 1;
    for (; place > layout->flaws.items && place[-1].at > at; place--) {
        *place = place[-1];
    }
    *place = cut;
    memset(layout->shifted + earlier(from, to), true, later(from, to) - earlier(from, to));
}

Flaw layout_between(const Layout *layout, size_t from, size_t to)
{
    Flaw sum = {.is_settled = true};
    const Flaw *end = first_after(layout, to);
    for (const Flaw *flaw = first_after(layout, from); flaw != end; flaw++) {
        sum.lost += flaw->lost;
        sum.least += flaw->is_settled ? flaw->lost : flaw->least;
        sum.most += flaw->is_settled ? flaw->lost : flaw->most;
        sum.is_gap |= flaw->is_gap;
        sum.is_settled &= flaw->is_settled;
    }
    return sum;
}

/* The gaps take up the difference as far as they can, and then the weak bits. Returns how many gaps
 * were open. */
static size_t share_out(Layout *layout, size_t from, size_t to, long difference)
{
    size_t gaps = 0;
    for (int is_gap = 1; is_gap >= 0; is_gap--) {
        const Flaw *first = first_after(layout, from);
        for (Flaw *flaw = first_after(layout, to); flaw != first;) {
            flaw--;
            if (flaw->is_gap == is_gap && !flaw->is_settled) {
                const long wanted = flaw->lost + difference;
                flaw->lost = wanted < flaw->least ? flaw->least
                                                  : (wanted > flaw->most ? flaw->most : wanted);
                difference = wanted - flaw->lost;
                gaps += flaw->is_gap;
            }
        }
    }
    return gaps;
}

void layout_guess(Layout *layout, size_t from, size_t to, long lost)
{
    share_out(layout, from, to, lost - layout_between(layout, from, to).lost);
}

bool layout_settle(Layout *layout, size_t from, size_t to, long lost)
{
    const Flaw sum = layout_between(layout, from, to);
    if (lost < sum.least || lost > sum.most) {
        return false;
    }
    const size_t gaps = share_out(layout, from, to, lost - sum.lost);
    const Flaw *end = first_after(layout, to);
    const Flaw *before = NULL;
    for (Flaw *flaw = first_after(layout, from); flaw != end; flaw++) {
        const bool has_moved = gaps > 1 ? flaw->is_gap : gaps == 0 && lost != sum.lost;
        if (!flaw->is_settled && has_moved) {
            if (before) {
                memset(layout->shifted + before->at, true, flaw->at - before->at);
            }
            before = flaw;
        }
        flaw->is_settled = true;
    }
    return true;
}

static void put_bit(const Layout *layout, size_t index, size_t place, Block *block, uint8_t *counts)
{
    const TapeCode *code = layout->code;
    const TapeBit *bit = &layout->span.bits[index];
    const size_t byte = place / code_frame_size(code);
    const size_t order = place % code_frame_size(code) - (code->start_bit != NO_BIT);
    if (byte < block->size && order < 8) {
        const size_t number = code->is_lowest_first ? order : 7 - order;
        ByteRecord *record = &block->records[byte];
        block->bytes[byte] =
            (uint8_t)((block->bytes[byte] & ~(1U << number)) | bit->value << number);
        record->sureness[number] = bit->sureness;
        record->is_shifted |= layout->shifted[index];
        record->at = counts[byte] ? record->at : bit->at;
        record->is_lost = ++counts[byte] < 8;
    }
}

void layout_fill(Layout *layout, Block *block, size_t offset)
{
    uint8_t *counts = allocate(block->size + 1);
    long place = (long)(offset * code_frame_size(layout->code));
    size_t next = 0;
    bool is_adrift = false;
    for (size_t i = 0; i < layout->span.count; i++, place++) {
        for (; next < layout->flaws.count && layout->flaws.items[next].at == i; next++) {
            const Flaw *flaw = &layout->flaws.items[next];
            place += flaw->lost;
            is_adrift |= flaw->is_gap && !flaw->is_settled;
        }
        layout->shifted[i] |= is_adrift;
        put_bit(layout, i, (size_t)place, block, counts);
    }
    /* A byte that never came takes the time at which the signal ended. */
    for (size_t i = offset; i < block->size && layout->span.count > 0; i++) {
        if (counts[i] == 0) {
            block->records[i].at = i > offset ? block->records[i - 1].at : layout->span.bits[0].at;
        }
    }
    free(counts);
}
