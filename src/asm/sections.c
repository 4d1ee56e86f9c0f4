/* Where the bytes go: pinned sections at their addresses, floating ones into the gaps. */
#include <stdlib.h>
#include <string.h>

#include "asm/assembler.h"
#include "base/message.h"

uint32_t asm_address(const Assembler *as)
{
    const Section *section = &as->sections.items[as->section];
    return section->address + section->size;
}

/* With NULL for `bytes` it only takes up their addresses. */
void asm_emit(Assembler *as, const uint8_t *bytes, size_t count)
{
    Section *section = &as->sections.items[as->section];
    const uint32_t address = asm_address(as);
    if (count == 0 || !asm_spend(as, count)) {
        return;
    }
    if (!section->line.text) { /* the section before the first ORG begins with its first byte */
        section->line = *as->frame->line;
    }
    section->size += (uint32_t)count;
    asm_listed(as)->has_address = true;
    if (address + count > ADDRESS_SPACE) {
        if (address <= ADDRESS_SPACE) {
            asm_error(as, NULL,
                      MESSAGE("code-past-memory", "this goes past the last address, 0FFFFH"));
        }
    } else if (bytes && !section->loads) {
        asm_error(as, NULL,
                  MESSAGE("code-in-variables",
                          "after VARIABLES only DS takes up room; begin code with ORG or SECTION"));
    } else if (bytes) {
        program_put(as->program, address, bytes, count, NULL);
        kit8_buffer_add(&as->listed_bytes, bytes, count);
        asm_listed(as)->byte_count += count;
        if (as->program->entry == NO_ENTRY) {
            as->program->entry = (int)address;
        }
    }
}

void asm_emit_instruction(Assembler *as, const uint8_t *bytes, size_t count, int cycles,
                          int most_cycles)
{
    asm_emit(as, bytes, count);
    asm_listed(as)->cycles = (uint8_t)cycles;
    asm_listed(as)->most_cycles = (uint8_t)most_cycles;
}

void asm_fill(Assembler *as, uint8_t byte, size_t count)
{
    uint8_t *bytes = memset(allocate(count), byte, count);
    asm_emit(as, bytes, count);
    free(bytes);
}

void asm_begin_section(Assembler *as, Section section)
{
    section.alignment = 1;
    if (as->frame) {
        section.line = *as->frame->line;
    }
    as->section = as->sections.count;
    ARRAY_ADD(as->sections, section);
}

/* For each address: FREE, OUTSIDE the regions, or the index of its section. */
enum { FREE = -1, OUTSIDE = -2 };

typedef struct Layout {
    Assembler *as;
    int owners[ADDRESS_SPACE];
    ARRAY_OF(Range) gaps;
    ARRAY_OF(int) waiting;              /* floating sections with no place yet */
    uint32_t places[ASM_SECTION_LIMIT]; /* in the order of `floating` */
    ARRAY_OF(Section *) floating;
} Layout;

static void mark_regions(Layout *layout)
{
    const Assembler *as = layout->as;
    const Range usual = as->machine ? (Range){as->machine->origin,
                                              as->machine->last_free + 1U - as->machine->origin}
                                    : (Range){0, ADDRESS_SPACE};
    for (size_t address = 0; address < ADDRESS_SPACE; address++) {
        layout->owners[address] = OUTSIDE;
    }
    for (size_t i = 0; i < later(as->regions.count, 1); i++) {
        const Range region = as->regions.count ? as->regions.items[i] : usual;
        for (size_t offset = 0; offset < region.size; offset++) {
            layout->owners[region.first + offset] = FREE;
        }
    }
}

static void mark_pinned(Layout *layout, int index)
{
    const Section *sections = layout->as->sections.items;
    const Section *section = &sections[index];
    const size_t end = earlier(section->address + section->size, ADDRESS_SPACE);
    bool reported = false;
    for (size_t address = section->address; address < end; address++) {
        const int owner = layout->owners[address];
        if (owner >= 0 && !reported) {
            asm_error_in(
                layout->as, &section->line,
                MESSAGE("sections-overlap", "%04X-%04zX overlaps %04X-%04X, which begins at %s:%d"),
                section->address, end - 1, sections[owner].address,
                sections[owner].address + sections[owner].size - 1, sections[owner].line.file,
                sections[owner].line.number);
            reported = true;
        }
        layout->owners[address] = index;
    }
}

/* Starts afresh, with every gap open and every floating section waiting. */
static void find_gaps(Layout *layout)
{
    layout->gaps.count = 0;
    for (uint32_t address = 0; address < ADDRESS_SPACE; address++) {
        if (layout->owners[address] != FREE) {
            continue;
        }
        if (address == 0 || layout->owners[address - 1] != FREE) {
            ARRAY_ADD(layout->gaps, (Range){address, 0});
        }
        layout->gaps.items[layout->gaps.count - 1].size++;
    }
    layout->waiting.count = 0;
    for (size_t i = 0; i < layout->floating.count; i++) {
        ARRAY_ADD(layout->waiting, (int)i);
    }
}

/* What the alignment skips stays a gap of its own. */
static bool place_in_gap(Layout *layout, int item, size_t gap_index)
{
    const Section *section = layout->floating.items[item];
    const Range gap = layout->gaps.items[gap_index];
    const uint32_t skipped = (0 - gap.first) & (section->alignment - 1);
    if (skipped + section->size > gap.size) {
        return false;
    }
    layout->places[item] = gap.first + skipped;
    layout->gaps.items[gap_index] =
        (Range){gap.first + skipped + section->size, gap.size - skipped - section->size};
    if (skipped) {
        ARRAY_ADD(layout->gaps, (Range){gap.first, skipped});
    }
    return true;
}

/* Puts each waiting section into the first gap that takes it. */
static void place_first_fit(Layout *layout, bool only_aligned)
{
    size_t left = 0;
    for (size_t i = 0; i < layout->waiting.count; i++) {
        const int item = layout->waiting.items[i];
        bool placed = false;
        if (!only_aligned || layout->floating.items[item]->alignment > 1) {
            for (size_t gap = 0; gap < layout->gaps.count && !placed; gap++) {
                placed = place_in_gap(layout, item, gap);
            }
        }
        if (!placed) {
            layout->waiting.items[left++] = item;
        }
    }
    layout->waiting.count = left;
}

/* Of all the sets of waiting sections, finds one that fills the gap best. They are tried largest
 * first, so that the small ones are left for the gaps to come. */
static void fill_gap(Layout *layout, size_t gap)
{
    const uint32_t room = layout->gaps.items[gap].size;
    /* For each sum that can be made, 1 + the place in `waiting` of the last section in it. */
    size_t *last_in_sum = allocate((room + 1) * sizeof(size_t));
    for (size_t i = 0; i < layout->waiting.count && !last_in_sum[room]; i++) {
        const Section *section = layout->floating.items[layout->waiting.items[i]];
        for (uint32_t sum = room; sum >= section->size && section->size && section->alignment == 1;
             sum--) {
            if (!last_in_sum[sum] && (sum == section->size || last_in_sum[sum - section->size])) {
                last_in_sum[sum] = i + 1;
            }
        }
        layout->as->work += room / 16;
    }
    uint32_t sum = room;
    while (sum > 0 && !last_in_sum[sum]) {
        sum--;
    }
    while (sum > 0) { /* these come in falling order, so taking one out moves none of the rest */
        int *entry = &layout->waiting.items[last_in_sum[sum] - 1];
        const size_t after = --layout->waiting.count - (last_in_sum[sum] - 1);
        place_in_gap(layout, *entry, gap);
        sum -= layout->floating.items[*entry]->size;
        memmove(entry, entry + 1, after * sizeof *entry);
    }
    free(last_in_sum);
}

static int smaller_gap(const void *a, const void *b)
{
    const Range *left = a;
    const Range *right = b;
    return left->size != right->size ? (int)left->size - (int)right->size
                                     : (int)left->first - (int)right->first;
}

static int larger_section(const void *a, const void *b)
{
    const Section *left = *(Section *const *)a;
    const Section *right = *(Section *const *)b;
    return left->size != right->size ? (int)right->size - (int)left->size : (int)(left - right);
}

static void pack_tightly(Layout *layout)
{
    qsort((void *)layout->floating.items, layout->floating.count, sizeof(Section *),
          larger_section);
    find_gaps(layout);
    place_first_fit(layout, true);
    if (layout->gaps.count > 0) {
        qsort(layout->gaps.items, layout->gaps.count, sizeof(Range), smaller_gap);
    }
    for (size_t gap = 0; gap < layout->gaps.count; gap++) {
        fill_gap(layout, gap);
    }
    place_first_fit(layout, false);
}

static void report_unplaced(Layout *layout)
{
    uint32_t total = 0;
    uint32_t largest = 0;
    for (size_t gap = 0; gap < layout->gaps.count; gap++) {
        total += layout->gaps.items[gap].size;
        largest = (uint32_t)later(largest, layout->gaps.items[gap].size);
    }
    for (size_t i = 0; i < layout->waiting.count; i++) {
        const Section *section = layout->floating.items[layout->waiting.items[i]];
        layout->places[layout->waiting.items[i]] = 0;
        asm_error_in(
            layout->as, &section->line,
            MESSAGE("no-room-for-section",
                    "no room for the %u bytes of the section `%s`; %u bytes are free, and the "
                    "largest gap has %u"),
            section->size, section->name, total, largest);
    }
}

/* In the order of the source if they fit so, which is what a reader expects. */
static void place_floating(Layout *layout)
{
    find_gaps(layout);
    place_first_fit(layout, false);
    if (layout->waiting.count > 0) {
        pack_tightly(layout);
    }
    report_unplaced(layout);
    for (size_t i = 0; i < layout->floating.count; i++) {
        const Section *section = layout->floating.items[i];
        layout->as->unsettled |= section->address != layout->places[i];
        names_set(&layout->as->placements, section->name, (int)layout->places[i]);
    }
}

void asm_lay_out(Assembler *as)
{
    Layout *layout = allocate(sizeof *layout);
    layout->as = as;
    mark_regions(layout);
    for (size_t i = 0; i < as->sections.count; i++) {
        if (as->sections.items[i].floats) {
            ARRAY_ADD(layout->floating, &as->sections.items[i]);
        } else {
            mark_pinned(layout, (int)i);
        }
    }
    if (layout->floating.count > 0) {
        place_floating(layout);
    }
    free(layout->gaps.items);
    free(layout->waiting.items);
    free((void *)layout->floating.items);
    free(layout);
}
