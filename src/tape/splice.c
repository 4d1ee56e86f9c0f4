/* The copies are walked side by side. Where they part, the place at which they meet again is found
 * by content and by time, which tells one row of zeros from the next, and the better of the two
 * stretches between is taken. */
#include "tape/splice.h"

#include <math.h>
#include <stdlib.h>

enum { MATCH = 24, FIRST_MATCH = 48, LONGEST_MATCH = 1024, FIRST_TRIES = 64 };
enum { LONGEST_SEARCH = 60 * LISTENING_RATE, LONGEST_CUT = LISTENING_RATE };

typedef struct Place {
    size_t in[2];
} Place;

typedef struct Splicer {
    Span copies[2];
    bool trusts_first; /* where both are clear and differ; else such bits are in doubt */
    double ratio; /* of the second one's times to the first one's */
    double shortest;
    TapeBits *out;
    Likeness likeness;
} Splicer;

static const TapeBit *bit_at(const Splicer *splicer, Place place, int copy)
{
    return &splicer->copies[copy].bits[place.in[copy]];
}

/* Of equal bits with no gap between them. */
static size_t match_length(const Splicer *splicer, Place place, size_t limit)
{
    limit = earlier(limit, earlier(splicer->copies[0].count - place.in[0],
                                   splicer->copies[1].count - place.in[1]));
    const TapeBit *first = bit_at(splicer, place, 0);
    const TapeBit *second = bit_at(splicer, place, 1);
    size_t length = 0;
    while (length < limit && first[length].value == second[length].value &&
           (length == 0 || !(follows_gap(first + length) || follows_gap(second + length)))) {
        length++;
    }
    return length;
}

/* When the copy has come up to this place. */
static double time_before(const Splicer *splicer, Place place, int copy)
{
    const TapeBit *bit = bit_at(splicer, place, copy);
    return place.in[copy] > 0 ? bit_end(bit - 1) : bit->at;
}

static size_t first_bit_from(Span span, size_t low, double time)
{
    for (size_t high = span.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (span.bits[middle].at < time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* The longest match for the first copy's bit among those of the second from `place` up to `end`;
 * of equal ones, the nearest to `time`. Returns its length. */
static size_t best_match(const Splicer *splicer, Place *place, size_t end, double time)
{
    size_t longest = 0;
    for (Place tried = *place; tried.in[1] < end; tried.in[1]++) {
        const size_t length = match_length(splicer, tried, LONGEST_MATCH);
        const bool is_nearer =
            fabs(bit_at(splicer, tried, 1)->at - time) < fabs(bit_at(splicer, *place, 1)->at - time);
        if (length > longest || (length == longest && is_nearer)) {
            longest = length;
            *place = tried;
        }
    }
    return longest;
}

static bool has_gap(Span span, size_t first, size_t end)
{
    for (size_t i = later(first, 1); i < earlier(end, span.count); i++) {
        if (follows_gap(&span.bits[i])) {
            return true;
        }
    }
    return false;
}

/* Whether the copies meet again at the first one's bit in `place`, which gets the second one's. */
static bool meets_at(const Splicer *splicer, Place from, Place *place)
{
    const Span second = splicer->copies[1];
    const double elapsed =
        (bit_at(splicer, *place, 0)->at - time_before(splicer, from, 0)) * splicer->ratio;
    const double time = time_before(splicer, from, 1) + elapsed;
    const double slack =
        0.6 * splicer->shortest + 0.01 * elapsed + 0.05 * fmin(elapsed, LISTENING_RATE);
    const size_t end = first_bit_from(second, from.in[1], time + slack);
    const size_t steps = place->in[0] - from.in[0];
    place->in[1] = first_bit_from(second, from.in[1], time - slack);
    if (place->in[1] < end && !has_gap(second, place->in[1], end + 1) &&
        best_match(splicer, place, end, time) >= MATCH) {
        return true;
    }
    /* Bits of other values take another time, but there are as many of them. */
    place->in[1] = from.in[1] + steps;
    return steps < LONGEST_MATCH && place->in[1] < second.count &&
           match_length(splicer, *place, FIRST_MATCH) == FIRST_MATCH &&
           !has_gap(splicer->copies[0], from.in[0], place->in[0] + 1) &&
           !has_gap(second, from.in[1], place->in[1] + 1) &&
           fabs(bit_at(splicer, *place, 1)->at - time) < (double)steps * splicer->shortest / 3;
}

static Place end_of(const Splicer *splicer)
{
    return (Place){{splicer->copies[0].count, splicer->copies[1].count}};
}

static Place move_back(const Splicer *splicer, Place from, Place place)
{
    while (place.in[0] > from.in[0] && place.in[1] > from.in[1] &&
           match_length(splicer, (Place){{place.in[0] - 1, place.in[1] - 1}}, 2) == 2) {
        place.in[0]--;
        place.in[1]--;
    }
    return place;
}

/* Whether the bits from here on repeat with no period of up to two bytes. */
static bool is_varied(Span span, size_t first)
{
    enum { LONGEST_PERIOD = 20 };
    bool repeats = first + FIRST_MATCH > span.count;
    for (size_t period = 1; period <= LONGEST_PERIOD && !repeats; period++) {
        size_t differences = 0;
        for (size_t i = first + period; i < first + FIRST_MATCH; i++) {
            differences += span.bits[i].value != span.bits[i - period].value;
        }
        repeats = differences < 4;
    }
    return !repeats;
}

/* A cut leaves no gap, and so puts the times out. What is varied enough is found without them. */
static bool meets_after_cut(const Splicer *splicer, Place from, Place *place)
{
    const Span second = splicer->copies[1];
    const double time = time_before(splicer, from, 1) +
                        (bit_at(splicer, *place, 0)->at - time_before(splicer, from, 0)) * splicer->ratio;
    place->in[1] = first_bit_from(second, from.in[1], time - LONGEST_CUT);
    const size_t end = first_bit_from(second, from.in[1], time + LONGEST_CUT);
    const double near = 2 * FIRST_MATCH * splicer->shortest;
    return place->in[1] < end && is_varied(splicer->copies[0], place->in[0]) &&
           !has_gap(second, first_bit_from(second, 0, time - near), first_bit_from(second, 0, time + near) + 1) &&
           best_match(splicer, place, end, time) >= (size_t)4 * FIRST_MATCH;
}

/* The farther it has to look, the more it passes over. */
static Place find_meeting(const Splicer *splicer, Place from)
{
    const Span first = splicer->copies[0];
    const double start = time_before(splicer, from, 0);
    for (size_t i = from.in[0]; i < first.count && first.bits[i].at < start + LONGEST_SEARCH;
         i += 1 + (i - from.in[0]) / 64) {
        Place place = {{i, 0}};
        if (meets_at(splicer, from, &place) || (i > from.in[0] + FIRST_MATCH && i % 4 == 0 && meets_after_cut(splicer, from, &place))) {
            return move_back(splicer, from, place);
        }
    }
    return end_of(splicer);
}

typedef struct Stretch {
    double start;
    double end;
    double lost; /* in samples */
    size_t weak;
    uint8_t weakest;
} Stretch;

static Stretch stretch_of(const Splicer *splicer, Place from, Place to, int copy)
{
    const Span span = splicer->copies[copy];
    const size_t end = to.in[copy];
    Stretch stretch = {time_before(splicer, from, copy),
                       end < span.count ? span.bits[end].at : bit_end(&span.bits[end - 1]), 0, 0,
                       SUREST};
    stretch.lost = stretch.end - stretch.start;
    for (const TapeBit *bit = span.bits + from.in[copy]; bit < span.bits + end; bit++) {
        stretch.lost -= bit->length;
        stretch.weak += bit->sureness < SURE;
        stretch.weakest = (uint8_t)earlier(stretch.weakest, bit->sureness);
    }
    return stretch;
}

static void add_bit(Splicer *splicer, double start, double end, int value, unsigned sureness)
{
    const TapeBits *out = splicer->out;
    const uint32_t at =
        (uint32_t)fmax(round(start), out->count ? bit_end(&out->items[out->count - 1]) : 0);
    ARRAY_ADD(*splicer->out, (TapeBit){at, (uint16_t)fmin(UINT16_MAX, fmax(0, round(end) - at)),
                                       (uint8_t)value, (uint8_t)earlier(sureness, SUREST)});
}

/* At either end of the copies, what one has more counts as lost in the other. */
static void take_better(Splicer *splicer, Place from, Place to, bool is_head)
{
    const bool is_tail = to.in[0] == splicer->copies[0].count;
    Stretch sides[2] = {stretch_of(splicer, from, to, 0), stretch_of(splicer, from, to, 1)};
    const double lengths[2] = {sides[0].end - sides[0].start,
                               (sides[1].end - sides[1].start) / splicer->ratio};
    const bool is_uneven = to.in[0] - from.in[0] != to.in[1] - from.in[1];
    double costs[2];
    for (int copy = 0; copy < 2; copy++) {
        const double missing = lengths[!copy] - 1.1 * lengths[copy] - 2 * splicer->shortest;
        sides[copy].lost += is_head || is_tail || is_uneven ? fmax(0, is_head || is_tail ? missing : lengths[!copy] - lengths[copy] - 0.4 * splicer->shortest - 0.02 * lengths[copy]) : 0;
        costs[copy] = sides[copy].lost / splicer->shortest + (double)sides[copy].weak;
    }
    const bool is_conflict = costs[0] == 0 && costs[1] == 0;
    const int better = is_conflict || costs[0] != costs[1] ? costs[1] < costs[0]
                                                           : sides[1].weakest > sides[0].weakest;
    if (is_conflict && !is_head && to.in[0] - from.in[0] > (is_tail ? 8U : 0U)) {
        splicer->likeness.conflicts += to.in[0] - from.in[0];
        const bool is_plain = !is_uneven && to.in[0] - from.in[0] <= FIRST_MATCH;
        splicer->likeness.last_conflict = later(splicer->likeness.last_conflict, is_plain ? to.in[0] : SIZE_MAX);
    }
    const double scale = !better ? 1
                         : is_head || is_tail
                             ? 1 / splicer->ratio
                             : lengths[0] / fmax(1, sides[1].end - sides[1].start);
    const double offset = is_head ? sides[0].end - scale * sides[better].end
                                  : sides[0].start - scale * sides[better].start;
    const bool is_opposed = is_conflict ? !splicer->trusts_first : sides[!better].lost == 0;
    const unsigned against = is_opposed && !is_head && !is_tail ? sides[!better].weakest : 0;
    const size_t count = to.in[better] - from.in[better];
    const bool is_even = sides[0].lost + sides[1].lost == 0 && count == to.in[!better] - from.in[!better];
    for (size_t i = 0; i < count; i++) {
        const TapeBit *bit = bit_at(splicer, from, better) + i;
        const TapeBit *rival = is_even ? bit_at(splicer, from, !better) + i : NULL;
        const unsigned less = !rival ? against : (rival->value == bit->value || !is_opposed ? 0 : rival->sureness);
        const unsigned sureness = (unsigned)later(bit->sureness, less) - less;
        add_bit(splicer, offset + scale * bit->at, offset + scale * bit_end(bit), bit->value,
                is_conflict && less > 0 ? 0 : sureness);
    }
}

/* The two may be the same stretch of tape, so they count for less than their sum. */
static Place take_matching(Splicer *splicer, Place place)
{
    const size_t length = match_length(splicer, place, SIZE_MAX);
    const TapeBit *first = bit_at(splicer, place, 0);
    const TapeBit *second = bit_at(splicer, place, 1);
    for (size_t i = 0; i < length; i++) {
        const unsigned sum = (unsigned)(later(first[i].sureness, second[i].sureness) +
                                        earlier(first[i].sureness, second[i].sureness) / 2);
        add_bit(splicer, first[i].at, bit_end(first + i), first[i].value, sum);
    }
    splicer->likeness.agreeing += length;
    return (Place){{place.in[0] + length, place.in[1] + length}};
}

/* Either copy may have lost its start. If both have taken the same time to come to something that
 * they share, neither has. */
static Place find_start(const Splicer *splicer)
{
    const Span first = splicer->copies[0];
    const Span second = splicer->copies[1];
    size_t tries = 0;
    size_t longest = FIRST_MATCH - 1;
    Place best = {{0, 0}};
    for (size_t i = 0; i < first.count && tries < FIRST_TRIES && longest < LONGEST_MATCH / 4;
         i += 8 + i / 16) {
        Place place = {{i, 0}};
        const double time = second.bits[0].at + (first.bits[i].at - first.bits[0].at) * splicer->ratio;
        const size_t length = is_varied(first, i) ? best_match(splicer, &place, second.count, time) : 0;
        tries += length > 0;
        if (length > longest) {
            const double off = fabs(bit_at(splicer, place, 1)->at - time);
            const bool is_even = off < splicer->shortest / 2 + 0.01 * (time - second.bits[0].at);
            best = is_even ? (Place){{0, 0}} : move_back(splicer, (Place){{0, 0}}, place);
            longest = length;
        }
    }
    return best;
}

static Likeness splice(const TapeCode *code, Span first, Span second, bool trusts_first, TapeBits *spliced)
{
    const double slowness = fmax(0.1, span_slowness(first, code));
    Splicer splicer = {{first, second}, trusts_first,
                       fmax(0.1, span_slowness(second, code)) / slowness,
                       slowness * fmin(code_length(code, 0), code_length(code, 1)),
                       spliced,
                       {0}};
    Place place = find_start(&splicer);
    take_better(&splicer, (Place){{0, 0}}, place, true);
    while (place.in[0] < first.count || place.in[1] < second.count) {
        const Place parted = take_matching(&splicer, place);
        const bool has_ended = parted.in[0] == first.count || parted.in[1] == second.count;
        place = has_ended ? end_of(&splicer) : find_meeting(&splicer, parted);
        take_better(&splicer, parted, place, false);
    }
    return splicer.likeness;
}

Likeness splice_compare(const TapeCode *code, Span first, Span second)
{
    TapeBits spliced = {0};
    const Likeness likeness = splice(code, first, second, true, &spliced);
    free(spliced.items);
    return likeness;
}

TapeBits splice_all(const TapeCode *code, const Copies *copies, bool trusts_first)
{
    TapeBits all = {0};
    for (size_t i = 0; copies->count > 0 && i < copies->spans[0].count; i++) {
        ARRAY_ADD(all, copies->spans[0].bits[i]);
    }
    for (size_t copy = 1; copy < copies->count && all.count > 0; copy++) {
        TapeBits more = {0};
        splice(code, (Span){all.items, all.count}, copies->spans[copy], trusts_first, &more);
        free(all.items);
        all = more;
    }
    return all;
}
