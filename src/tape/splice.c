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
    double ratio;      /* of the second one's times to the first one's */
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
        const bool is_nearer = fabs(bit_at(splicer, tried, 1)->at - time) <
                               fabs(bit_at(splicer, *place, 1)->at - time);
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
    const double time =
        time_before(splicer, from, 1) +
        (bit_at(splicer, *place, 0)->at - time_before(splicer, from, 0)) * splicer->ratio;
    place->in[1] = first_bit_from(second, from.in[1], time - LONGEST_CUT);
    const size_t end = first_bit_from(second, from.in[1], time + LONGEST_CUT);
    const double near = 2 * FIRST_MATCH * splicer->shortest;
    return place->in[1] < end && is_varied(splicer->copies[0], place->in[0]) &&
           !has_gap(second, first_bit_from(second, 0, time - near),
                    first_bit_from(second, 0, time + near) + 1) &&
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
        if (meets_at(splicer, from, &place) || (i > from.in[0] + FIRST_MATCH && i % 4 == 0 &&
                                                meets_after_cut(splicer, from, &place))) {
            return move_back(splicer, from, place);
        }
    }
    return end_of(splicer);
}

/* What one copy has between two places where they meet. Times are those of that copy. */
typedef struct Stretch {
    Span span;
    double start;
    double end;
    double lost;
    size_t weak;
    uint8_t weakest;
} Stretch;

static Stretch stretch_of(const Splicer *splicer, Place from, Place to, int copy)
{
    const Span all = splicer->copies[copy];
    const size_t end = to.in[copy];
    Stretch stretch = {span_part(all, from.in[copy], end), time_before(splicer, from, copy),
                       end < all.count ? all.bits[end].at : bit_end(&all.bits[end - 1]),
                       .weakest = SUREST};
    stretch.lost = stretch.end - stretch.start;
    for (const TapeBit *bit = stretch.span.bits; bit < all.bits + end; bit++) {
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

typedef enum Where { AT_HEAD, IN_MIDDLE, AT_TAIL } Where;

/* Time that one side has less than the other counts as lost, if that is more than other values
 * of its bits or the tape's speed explain. */
static void count_missing(const Splicer *splicer, Stretch sides[2], Where where)
{
    const double lengths[2] = {sides[0].end - sides[0].start,
                               (sides[1].end - sides[1].start) / splicer->ratio};
    for (int copy = 0; copy < 2; copy++) {
        const double explained = where == IN_MIDDLE ? 1.02 * lengths[copy] + 0.4 * splicer->shortest
                                                    : 1.1 * lengths[copy] + 2 * splicer->shortest;
        if (where != IN_MIDDLE || sides[0].span.count != sides[1].span.count) {
            sides[copy].lost += fmax(0, lengths[!copy] - explained);
        }
    }
}

/* A few bits more at the very end are padding. */
static void note_conflict(Likeness *likeness, const Stretch sides[2], size_t end, Where where)
{
    const size_t count = sides[0].span.count;
    if (where != AT_HEAD && count > (where == AT_TAIL ? 8U : 0U)) {
        const bool is_plain = count == sides[1].span.count && count <= FIRST_MATCH;
        likeness->conflicts += count;
        likeness->last_conflict = later(likeness->last_conflict, is_plain ? end : SIZE_MAX);
    }
}

/* What speaks against a bit of the side that is taken. */
static unsigned opposition(const Stretch *taken, const Stretch *other, size_t index)
{
    if (other->lost > 0) {
        return 0;
    }
    if (taken->lost > 0 || other->span.count != taken->span.count) {
        return other->weakest;
    }
    const TapeBit *rival = &other->span.bits[index];
    return rival->value == taken->span.bits[index].value ? 0 : rival->sureness;
}

static void take_better(Splicer *splicer, Place from, Place to, Where where)
{
    Stretch sides[2] = {stretch_of(splicer, from, to, 0), stretch_of(splicer, from, to, 1)};
    if (where == IN_MIDDLE && sides[0].span.count != sides[1].span.count &&
        sides[0].lost + sides[1].lost == 0) {
        splicer->likeness.first_cut = earlier(splicer->likeness.first_cut, from.in[0]);
    }
    count_missing(splicer, sides, where);
    const double costs[2] = {sides[0].lost / splicer->shortest + (double)sides[0].weak,
                             sides[1].lost / splicer->shortest + (double)sides[1].weak};
    const bool is_conflict = costs[0] == 0 && costs[1] == 0;
    const int better = is_conflict || costs[0] != costs[1] ? costs[1] < costs[0]
                                                           : sides[1].weakest > sides[0].weakest;
    const Stretch *taken = &sides[better];
    if (is_conflict) {
        note_conflict(&splicer->likeness, sides, to.in[0], where);
    }
    const double second_scale =
        where == IN_MIDDLE ? (sides[0].end - sides[0].start) / fmax(1, taken->end - taken->start)
                           : 1 / splicer->ratio;
    const double scale = better ? second_scale : 1;
    const double offset = where == AT_HEAD ? sides[0].end - scale * taken->end
                                           : sides[0].start - scale * taken->start;
    const bool is_opposed = where == IN_MIDDLE && !(is_conflict && splicer->trusts_first);
    for (size_t i = 0; i < taken->span.count; i++) {
        const TapeBit *bit = &taken->span.bits[i];
        const unsigned less = is_opposed ? opposition(taken, &sides[!better], i) : 0;
        add_bit(splicer, offset + scale * bit->at, offset + scale * bit_end(bit), bit->value,
                is_conflict && less > 0 ? 0 : (unsigned)later(bit->sureness, less) - less);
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
        const double time =
            second.bits[0].at + (first.bits[i].at - first.bits[0].at) * splicer->ratio;
        const size_t length =
            is_varied(first, i) ? best_match(splicer, &place, second.count, time) : 0;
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

static Likeness splice(const TapeCode *code, Span first, Span second, bool trusts_first,
                       TapeBits *spliced)
{
    const double slowness = fmax(0.1, span_slowness(first, code));
    Splicer splicer = {{first, second},
                       trusts_first,
                       fmax(0.1, span_slowness(second, code)) / slowness,
                       slowness * fmin(code_length(code, 0), code_length(code, 1)),
                       spliced,
                       {.first_cut = SIZE_MAX}};
    Place place = find_start(&splicer);
    take_better(&splicer, (Place){{0, 0}}, place, AT_HEAD);
    while (place.in[0] < first.count || place.in[1] < second.count) {
        const Place parted = take_matching(&splicer, place);
        const bool has_ended = parted.in[0] == first.count || parted.in[1] == second.count;
        place = has_ended ? end_of(&splicer) : find_meeting(&splicer, parted);
        take_better(&splicer, parted, place, place.in[0] == first.count ? AT_TAIL : IN_MIDDLE);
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
