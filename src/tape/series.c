#include "tape/series.h"

#include <stdlib.h>

static void add_doubts(Find *series, const Find *member, size_t offset)
{
    for (size_t i = 0; i < member->doubts.count; i++) {
        Kit8Doubt doubt = member->doubts.items[i];
        const bool is_repeat = offset > 0 && doubt.to < series->shown.to; /* in the header */
        if (doubt.address >= 0) {
            doubt.offset += offset;
            doubt.address = -1; /* all blocks pass through the same buffer */
        }
        if (!is_repeat && series->doubts.count < KIT8_DOUBT_LIMIT) {
            ARRAY_ADD(series->doubts, doubt);
        }
    }
}

static void sum_up(Find *series)
{
    Kit8Find *shown = &series->shown;
    const size_t recording = shown->recording;
    unsigned mends = 0;
    *shown = series->members.items[0]->shown;
    shown->recording = recording;
    shown->extension = series->format->series_extension;
    shown->size = 0;
    shown->to = 0;
    series->doubtful_bytes = series->doubts.count = series->spots.count = 0;
    for (size_t i = 0; i < series->members.count; i++) {
        const Find *member = series->members.items[i];
        for (size_t spot = 0; spot < member->spots.count; spot++) {
            if (member->spots.items[spot].from >= shown->to) {
                ARRAY_ADD(series->spots, member->spots.items[spot]);
            }
        }
        add_doubts(series, member, shown->size);
        shown->size += member->shown.size;
        shown->to = member->shown.to;
        mends |= member->blocks[PART_HEADER].mends | member->blocks[PART_BODY].mends;
        series->doubtful_bytes += member->doubtful_bytes;
        series->may_go_on = member->may_go_on;
    }
    find_name_mends(series, mends);
    shown->doubts = series->doubts.items;
    shown->doubt_count = series->doubts.count;
    shown->spots = series->spots.items;
    shown->spot_count = series->spots.count;
}

Find *series_read(const Kit8MachineInfo *machine, const TapeFormat *format, Span bits, Take take,
                  size_t *end)
{
    Find *first = find_new(machine, format, &take);
    if (!format->locate_next_body || first->shown.is_fragment ||
        !format->locate_next_body(bits, &take, end)) {
        return first;
    }
    Find *series = allocate(sizeof *series);
    series->format = format;
    ARRAY_ADD(series->members, first);
    do {
        ARRAY_ADD(series->members, find_new(machine, format, &take));
    } while (series->members.count < PROGRAM_CHAIN_LIMIT &&
             format->locate_next_body(bits, &take, end));
    sum_up(series);
    return series;
}

/* NULL past the last. A find that is no series is its own first block. */
static Find *block_of(Find *find, size_t index)
{
    if (find->members.count == 0) {
        return index == 0 ? find : NULL;
    }
    return index < find->members.count ? find->members.items[index] : NULL;
}

void series_mend(Find *find, Find *const *others, size_t count)
{
    Find **alike = allocate((count + 1) * sizeof(Find *));
    for (size_t index = 0; index < later(1, find->members.count); index++) {
        Find *block = block_of(find, index);
        if (find_count_bits(block) > 0) {
            for (size_t i = 0; i < count; i++) {
                alike[i] = block_of(others[i], index);
            }
            find_mend(block, alike, count);
        }
    }
    free(alike);
    if (find->members.count > 0) {
        sum_up(find);
    }
}
