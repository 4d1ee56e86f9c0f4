#include "tape/find.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "tape/splice.h"

static double seconds_of(uint32_t time)
{
    return (double)time / LISTENING_RATE;
}

/* Doubts */

static const char *reason_for(const ByteRecord *record)
{
    if (record->is_lost) {
        return "lost in a drop-out";
    }
    if (record->is_shifted) {
        return "perhaps out of place, after a loss of unknown length";
    }
    return record->is_misfit ? "clear on tape, but at odds with the rest" : "too faint or noisy";
}

static Kit8Doubt doubt_at(const Block *block, int part, size_t index, const char *reason)
{
    const size_t checked = block->size - block->check_size;
    const bool is_check = index >= checked && block->check_size > 0;
    const size_t offset = index - (is_check ? checked : block->name_size);
    const double second = seconds_of(block->records[index].at);
    return (Kit8Doubt){is_check ? "checksum" : (part == PART_HEADER ? "header" : "program"),
                       reason,
                       offset,
                       1,
                       is_check || block->address == NO_ADDRESS ? -1 : block->address + (int)offset,
                       second,
                       second};
}

/* A byte joins the doubt before it, if that is near and has the same reason, or there is no room
 * for more. */
static void add_doubt(Find *find, Kit8Doubt doubt)
{
    enum { NEAR = 2 };
    Kit8Doubt *last = find->doubts.count ? &find->doubts.items[find->doubts.count - 1] : NULL;
    if (last && last->part == doubt.part && doubt.offset >= last->offset + last->size &&
        (find->doubts.count >= KIT8_DOUBT_LIMIT - 3 ||
         (last->reason == doubt.reason && doubt.offset <= last->offset + last->size + NEAR))) {
        last->size = doubt.offset + 1 - last->offset;
        last->to = fmax(last->to, doubt.to);
    } else if (find->doubts.count < KIT8_DOUBT_LIMIT) {
        ARRAY_ADD(find->doubts, doubt);
    }
}

static void list_doubts(Find *find, const Block *block, int part)
{
    if (block->fault) {
        Kit8Doubt whole = doubt_at(block, part, block->name_size, block->fault);
        whole.size = block->size - block->name_size - block->check_size;
        whole.to = seconds_of(block->records[later(block->size, 1) - 1].at);
        ARRAY_ADD(find->doubts, whole);
    }
    for (size_t i = block->name_size; i < block->size; i++) {
        if (!block_byte_is_sure(block, i)) {
            Kit8Doubt doubt = doubt_at(block, part, i, reason_for(&block->records[i]));
            if (block->records[i].at == 0) { /* none of the block has come */
                doubt.from = doubt.to = find->shown.to;
            }
            add_doubt(find, doubt);
        }
    }
}

void find_name_mends(Find *find, unsigned mends)
{
    static const char *const names[] = {"the second copy", "the checksum",
                                        "the program's structure", "another recording"};
    Kit8Buffer text = {0};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (mends >> i & 1) {
            list_add(&text, names[i]);
        }
    }
    text_copy(find->mended_by, sizeof find->mended_by, kit8_buffer_text(&text));
    find->shown.mended_by = find->mended_by;
    find->mends = mends;
    kit8_buffer_free(&text);
}

bool kit8_find_is_mended_by_another(const Kit8Find *find)
{
    return ((const Find *)find)->mends & BY_RECORDING;
}

static size_t count_doubts(const Block blocks[PART_COUNT])
{
    return block_count_doubts(&blocks[PART_HEADER]) + block_count_doubts(&blocks[PART_BODY]);
}

/* It takes over the blocks. */
static void take_blocks(Find *find, Block blocks[PART_COUNT])
{
    Kit8Find *shown = &find->shown;
    const Block *body = &blocks[PART_BODY];
    Kit8Program *program = program_new();
    shown->is_fragment = !find->format->make_program(blocks, program);
    shown->extension = shown->is_fragment ? ".bin" : find->format->extension;
    shown->size = body->size - body->name_size - body->check_size;
    text_copy(shown->name, sizeof shown->name, program->name);
    kit8_program_free(program);
    if (shown->is_fragment && !body->fault) {
        blocks[PART_BODY].fault = "its header puts it past the end of memory";
    }
    find->doubtful_bytes = count_doubts(blocks);
    find->may_go_on = !shown->is_fragment && find->doubtful_bytes > 0 &&
                      (body->size == 0 || body->records[body->size - 1].is_lost);
    find->may_go_on |= find->format->expects_body && find->format->expects_body(blocks);
    find_name_mends(find, blocks[PART_HEADER].mends | body->mends);
    find->doubts.count = 0;
    for (int part = 0; part < PART_COUNT; part++) {
        blocks[part].records =
            blocks[part].records ? blocks[part].records : allocate(sizeof(ByteRecord));
        list_doubts(find, &blocks[part], part);
        free(blocks[part].records);
        blocks[part].records = NULL;
        block_free(&find->blocks[part]);
        find->blocks[part] = blocks[part];
    }
    shown->doubts = find->doubts.items;
    shown->doubt_count = find->doubts.count;
}

/* Bits */

static void add_flaw(Find *find, uint32_t from, uint32_t to)
{
    static const double near = 0.02;
    Kit8Spot *last = &find->spots.items[find->spots.count - 1];
    if (last->kind == KIT8_SPOT_FLAW &&
        (seconds_of(from) < last->to + near || find->spots.count > KIT8_DOUBT_LIMIT)) {
        last->to = seconds_of(to);
    } else {
        ARRAY_ADD(find->spots, (Kit8Spot){KIT8_SPOT_FLAW, seconds_of(from), seconds_of(to)});
    }
}

/* A bit beside a gap may be what is left of a longer one. */
static void keep_copy(Find *find, Span span, int part, TapeBits *kept)
{
    const double end = seconds_of(bit_end(&span.bits[span.count - 1]));
    ARRAY_ADD(find->spots, (Kit8Spot){part == PART_HEADER ? KIT8_SPOT_HEADER : KIT8_SPOT_BODY,
                                      seconds_of(span.bits[0].at), end});
    find->shown.from = fmin(find->shown.from, seconds_of(span.bits[0].at));
    find->shown.to = fmax(find->shown.to, end);
    find->shown.speed = span_speed(span, &find->format->code);
    *kept =
        (TapeBits){duplicate(span.bits, span.count * sizeof *span.bits), span.count, span.count};
    for (size_t i = 0; i < span.count; i++) {
        TapeBit *bit = &kept->items[i];
        if (i > 0 && follows_gap(bit)) {
            bit[-1].sureness = bit->sureness = 0;
            add_flaw(find, bit[-1].at, bit_end(bit));
        } else if (bit->sureness < SURE / 2) {
            add_flaw(find, bit->at, bit_end(bit));
        }
    }
}

static Span span_of(const TapeBits *bits)
{
    return (Span){bits->items, bits->count};
}

static void add_kept(Take *take, const Find *find)
{
    for (int part = 0; part < PART_COUNT; part++) {
        for (int copy = 0; copy < OWN_COPY_LIMIT; copy++) {
            copies_add(&take->parts[part], span_of(&find->kept[part][copy]));
        }
    }
}

Find *find_new(const Kit8MachineInfo *machine, const TapeFormat *format, const Take *take)
{
    Find *find = allocate(sizeof *find);
    find->shown = (Kit8Find){.machine = machine, .from = INFINITY};
    find->format = format;
    for (int part = 0; part < PART_COUNT; part++) {
        for (size_t copy = 0; copy < earlier(take->parts[part].count, OWN_COPY_LIMIT); copy++) {
            keep_copy(find, take->parts[part].spans[copy], part, &find->kept[part][copy]);
        }
    }
    find->shown.spots = find->spots.items;
    find->shown.spot_count = find->spots.count;
    Take own = {0};
    Block blocks[PART_COUNT] = {{0}};
    add_kept(&own, find);
    format->read(&own, blocks);
    take_blocks(find, blocks);
    if (find->doubtful_bytes == 0) {
        find_forget_bits(find);
    }
    return find;
}

size_t find_count_bits(const Find *find)
{
    size_t count = 0;
    for (size_t i = 0; i < find->members.count; i++) {
        count += find_count_bits(find->members.items[i]);
    }
    for (int part = 0; part < PART_COUNT; part++) {
        for (int copy = 0; copy < OWN_COPY_LIMIT; copy++) {
            count += find->kept[part][copy].count;
        }
    }
    return count;
}

void find_forget_bits(Find *find)
{
    for (size_t i = 0; i < find->members.count; i++) {
        find_forget_bits(find->members.items[i]);
    }
    for (int part = 0; part < PART_COUNT; part++) {
        for (int copy = 0; copy < OWN_COPY_LIMIT; copy++) {
            free(find->kept[part][copy].items);
        }
    }
    memset(find->kept, 0, sizeof find->kept);
}

void find_free(Find *find)
{
    find_forget_bits(find);
    block_free(&find->blocks[PART_HEADER]);
    block_free(&find->blocks[PART_BODY]);
    for (size_t i = 0; i < find->members.count; i++) {
        find_free(find->members.items[i]);
    }
    free(find->members.items);
    free(find->doubts.items);
    free(find->spots.items);
    free(find);
}

/* Mending */

/* The bits of a good find are those that a writer would make. */
static void restore_bits(Find *find)
{
    const TapeCode *code = &find->format->code;
    const size_t frame = code_frame_size(code);
    for (int part = 0; part < PART_COUNT; part++) {
        const Block *block = &find->blocks[part];
        double time = 0;
        for (size_t bit = 0; bit < frame * block->size; bit++) {
            const int value = code_frame_bit(code, block->bytes[bit / frame], bit % frame);
            const uint32_t at = (uint32_t)time;
            time += code_length(code, value);
            ARRAY_ADD(find->kept[part][0],
                      (TapeBit){at, (uint16_t)((uint32_t)time - at), (uint8_t)value, SUREST});
        }
    }
}

/* The length is said within the first bytes. */
static bool knows_size(const Find *find)
{
    return !find->shown.is_fragment &&
           (find->doubts.count == 0 || find->doubts.items[0].offset >= 32 ||
            (find->blocks[PART_HEADER].size > 0 && find->doubts.items[0].address >= 0));
}

static bool may_be_alike(const Find *find, const Find *other)
{
    return other && other != find && other->format == find->format &&
           (!knows_size(find) || !knows_size(other) || find->shown.size == other->shown.size);
}

/* They must agree wherever both are clear, but for what changes from one saving to the next, or
 * a few bits in a block whose checksum is wrong. */
static bool is_alike(const Find *find, const Find *other)
{
    enum { FEW = 16 };
    for (int part = 0; part < PART_COUNT; part++) {
        const Span mine = span_of(&find->kept[part][0]);
        const Span theirs = span_of(&other->kept[part][0]);
        if (mine.count == 0 || theirs.count == 0) {
            if (part == PART_BODY) {
                return false;
            }
            continue;
        }
        const Likeness likeness = splice_compare(&find->format->code, mine, theirs);
        const bool has_fault = find->blocks[part].fault || other->blocks[part].fault;
        const size_t varying = 8 * (find->blocks[part].name_size + find->format->varying_size);
        const bool is_excused = find->format->varying_size ? likeness.last_conflict <= varying &&
                                                                 likeness.first_cut > 2 * varying
                                                           : has_fault && likeness.conflicts <= FEW;
        if ((likeness.conflicts > 0 && !is_excused) ||
            3 * likeness.agreeing < earlier(mine.count, theirs.count)) {
            return false;
        }
    }
    return true;
}

void find_mend(Find *find, Find *const *others, size_t count)
{
    enum { MOST_TRIED = 12, MOST_TAKEN = COPY_LIMIT / OWN_COPY_LIMIT - 1 };
    Find *taken[MOST_TAKEN];
    size_t taken_count = 0;
    bool is_new = false;
    Take take = {0};
    add_kept(&take, find);
    for (size_t i = 0, tried = 0; i < count && tried < MOST_TRIED && taken_count < MOST_TAKEN;
         i++) {
        Find *other = others[i];
        if (!may_be_alike(find, other)) {
            continue;
        }
        tried++;
        if (other->doubtful_bytes == 0) {
            restore_bits(other);
        }
        if (is_alike(find, other)) {
            taken[taken_count++] = other;
            is_new |= i >= find->compared;
            add_kept(&take, other);
        } else if (other->doubtful_bytes == 0) {
            find_forget_bits(other);
        }
    }
    find->compared = count;
    Block blocks[PART_COUNT] = {{0}};
    if (is_new) {
        find->format->read(&take, blocks);
        blocks[PART_BODY].mends |= BY_RECORDING;
        blocks[PART_HEADER].mends &= ~(unsigned)BY_COPY;
        blocks[PART_BODY].mends &= ~(unsigned)BY_COPY;
    }
    for (size_t i = 0; i < taken_count; i++) {
        if (taken[i]->doubtful_bytes == 0) {
            find_forget_bits(taken[i]);
        }
    }
    if (is_new && (count_doubts(blocks) < find->doubtful_bytes ||
                   (find->shown.is_fragment && blocks[PART_BODY].address != NO_ADDRESS))) {
        take_blocks(find, blocks);
    } else {
        block_free(&blocks[PART_HEADER]);
        block_free(&blocks[PART_BODY]);
    }
    if (find->doubtful_bytes == 0) {
        find_forget_bits(find);
    }
}

Kit8Program *kit8_find_program(const Kit8Find *find)
{
    const Find *self = (const Find *)find;
    if (self->members.count > 0) {
        Kit8Program *first = kit8_find_program(&self->members.items[0]->shown);
        for (size_t i = 1; i < self->members.count; i++) {
            kit8_program_join(first, kit8_find_program(&self->members.items[i]->shown));
        }
        return first;
    }
    const Block *body = &self->blocks[PART_BODY];
    Kit8Program *program = program_new();
    if (find->is_fragment) {
        program_put(program, 0, body->bytes, earlier(find->size, ADDRESS_SPACE), NULL);
    } else {
        self->format->make_program(self->blocks, program);
    }
    return program;
}

void kit8_describe_find(const Kit8Find *find, Kit8Buffer *text)
{
    const int second = (int)find->from;
    kit8_buffer_print(text, find->is_fragment ? "a fragment%.0s" : "`%s`", find->name);
    kit8_buffer_print(text, " at %d:%02d", second / 60, second % 60);
}

void kit8_describe_doubt(const Kit8Doubt *doubt, Kit8Buffer *text)
{
    kit8_buffer_print(text, "at %.2f", doubt->from);
    if (doubt->to - doubt->from >= 0.1) {
        kit8_buffer_print(text, "-%.2f", doubt->to);
    }
    kit8_buffer_print(text, " s, %zu byte%s ", doubt->size, doubt->size == 1 ? "" : "s");
    if (doubt->address >= 0) {
        kit8_buffer_print(text, "%s %04X (offset %zu)", doubt->size == 1 ? "at" : "from",
                          doubt->address & 0xFFFF, doubt->offset);
    } else {
        kit8_buffer_print(text, "of the %s (offset %zu)", doubt->part, doubt->offset);
    }
    kit8_buffer_print(text, ": %s", doubt->reason);
}
