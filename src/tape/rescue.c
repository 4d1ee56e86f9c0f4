/* From sound to finds: each code's bits are gathered, and cut into programs now and then. */
#include "kit8/rescue.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "core/machine_type.h"
#include "tape/follower.h"
#include "tape/intake.h"
#include "tape/series.h"

/* These bound the memory, at 8 bytes a bit. */
enum { GATHERED_LIMIT = TAKE_BIT_LIMIT + 400000, KEPT_LIMIT = 1500000 };
enum { LONGEST_PAUSE = 30 * LISTENING_RATE, OUTLINE_LIMIT = 4096 };
/* Where there is data is noted in slots of so many samples. */
enum { SLOT = 2048 };

/* While a recording goes on, a program is over after such a pause: if it is good, if it is damaged,
 * and if more of it may come. No format joins bits across more than these. */
enum {
    PAUSE_AFTER_GOOD = 2 * LISTENING_RATE,
    PAUSE_AFTER_DAMAGED = 5 * LISTENING_RATE,
    PAUSE_AFTER_UNFINISHED = 20 * LISTENING_RATE
};

typedef struct Gathering {
    const Kit8MachineInfo *machine;
    const TapeFormat *format;
    TapeBits bits;
    uint32_t awaited_pause; /* after the last bit, before settling looks at the bits again */
} Gathering;

typedef struct Recording {
    uint32_t rate;
    uint32_t channels;
    uint64_t frames;
    uint64_t samples;
    size_t samples_each;
    float peaks[OUTLINE_LIMIT];
} Recording;

struct Kit8Rescue {
    Gathering gatherings[CODE_LIMIT];
    size_t code_count;
    Intake *intake; /* NULL between recordings */
    Follower *follower;
    ARRAY_OF(Recording) recordings;
    ARRAY_OF(Find *) finds;
    size_t ended; /* so many finds are settled, and keep their places */
    size_t kept_bits;
    ARRAY_OF(uint32_t) busy_slots; /* the parts of this recording that hold data, in order */
    ARRAY_OF(Kit8Unread) unread;
};

Kit8Rescue *kit8_rescue_new(void)
{
    Kit8Rescue *rescue = allocate(sizeof *rescue);
    for (const MachineType *const *type = machine_types; *type && rescue->code_count < CODE_LIMIT;
         type++) {
        if ((*type)->programming->tape) {
            rescue->gatherings[rescue->code_count++] =
                (Gathering){(*type)->info, (*type)->programming->tape, {0}};
        }
    }
    return rescue;
}

void kit8_rescue_free(Kit8Rescue *rescue)
{
    if (!rescue) {
        return;
    }
    if (rescue->intake) {
        kit8_rescue_end(rescue);
    }
    for (size_t i = 0; i < rescue->finds.count; i++) {
        find_free(rescue->finds.items[i]);
    }
    free(rescue->finds.items);
    free(rescue->recordings.items);
    free(rescue->busy_slots.items);
    free(rescue->unread.items);
    free(rescue);
}

/* Past the limit, the oldest damaged finds give up their bits. */
static void add_find(Kit8Rescue *rescue, Find *find)
{
    find->shown.recording = rescue->recordings.count - 1;
    rescue->kept_bits += find_count_bits(find);
    for (size_t i = 0; i < rescue->finds.count && rescue->kept_bits > KEPT_LIMIT; i++) {
        rescue->kept_bits -= earlier(rescue->kept_bits, find_count_bits(rescue->finds.items[i]));
        find_forget_bits(rescue->finds.items[i]);
    }
    ARRAY_ADD(rescue->finds, find);
}

static uint32_t pause_after(const Find *find)
{
    if (find->may_go_on) {
        return PAUSE_AFTER_UNFINISHED;
    }
    return find->doubtful_bytes > 0 ? PAUSE_AFTER_DAMAGED : PAUSE_AFTER_GOOD;
}

/* Takes off the programs that start before the last `spared` bits. The last program stays if the
 * pause since the last bit is too short to tell that it is over. */
static void cut_programs(Kit8Rescue *rescue, Gathering *gathering, size_t spared, uint32_t pause)
{
    TapeBits *bits = &gathering->bits;
    Find *last = NULL;
    size_t last_start = 0;
    size_t used = 0;
    while (used + spared < bits->count) {
        Take take = {0};
        const Span rest = {bits->items + used, bits->count - used};
        size_t taken = later(1, gathering->format->locate(rest, &take));
        if (take.parts[PART_HEADER].count + take.parts[PART_BODY].count > 0 &&
            rescue->finds.count + (last != NULL) < KIT8_FIND_LIMIT) {
            if (last) {
                add_find(rescue, last);
            }
            last = series_read(gathering->machine, gathering->format, rest, take, &taken);
            last_start = used;
        }
        used += taken;
    }
    if (last && pause < pause_after(last)) {
        gathering->awaited_pause = pause_after(last);
        used = last_start;
        find_free(last);
    } else if (last) {
        add_find(rescue, last);
    }
    bits->count -= used;
    if (bits->count == 0) {
        free(bits->items);
        *bits = (TapeBits){0};
    } else {
        memmove(bits->items, bits->items + used, bits->count * sizeof *bits->items);
    }
}

static void take_data(void *context, uint32_t time)
{
    Kit8Rescue *rescue = context;
    const size_t count = rescue->busy_slots.count;
    if (count == 0 || time / SLOT > rescue->busy_slots.items[count - 1]) {
        ARRAY_ADD(rescue->busy_slots, time / SLOT);
    }
}

static void take_bit(void *context, size_t code, TapeBit bit)
{
    Kit8Rescue *rescue = context;
    Gathering *gathering = &rescue->gatherings[code];
    if (gathering->bits.count == GATHERED_LIMIT) {
        cut_programs(rescue, gathering, TAKE_BIT_LIMIT, LONGEST_PAUSE);
    }
    ARRAY_ADD(gathering->bits, bit);
    gathering->awaited_pause = PAUSE_AFTER_GOOD;
}

static void draw_outline(Recording *recording, const float *samples, size_t count)
{
    enum { STRIDE = 3 };
    if (recording->samples + count >= OUTLINE_LIMIT * recording->samples_each) {
        for (size_t i = 0; i < OUTLINE_LIMIT; i++) {
            recording->peaks[i] = 2 * i < OUTLINE_LIMIT
                                      ? fmaxf(recording->peaks[2 * i], recording->peaks[2 * i + 1])
                                      : 0;
        }
        recording->samples_each *= 2;
    }
    for (size_t i = 0; i < count;) {
        const size_t bin = (recording->samples + i) / recording->samples_each;
        const size_t end = earlier(count, (bin + 1) * recording->samples_each - recording->samples);
        float peak = recording->peaks[bin];
        for (; i < end; i += STRIDE) {
            peak = fabsf(samples[i]) > peak ? fabsf(samples[i]) : peak;
        }
        recording->peaks[bin] = peak;
    }
    recording->samples += count;
}

static void take_filtered(void *context, const float *samples, size_t count)
{
    Kit8Rescue *rescue = context;
    Recording *recording = &rescue->recordings.items[rescue->recordings.count - 1];
    draw_outline(recording, samples, count);
    follower_add(rescue->follower, samples, count);
    for (size_t code = 0; code < rescue->code_count; code++) {
        const TapeBits *bits = &rescue->gatherings[code].bits;
        if (bits->count > 0 &&
            recording->samples > bits->items[bits->count - 1].at + (uint64_t)LONGEST_PAUSE) {
            cut_programs(rescue, &rescue->gatherings[code], 0, LONGEST_PAUSE);
        }
    }
}

static void start_recording(Kit8Rescue *rescue, const Kit8Sound *sound)
{
    ARRAY_ADD(rescue->recordings, (Recording){sound->rate, sound->channels, .samples_each = 16});
    rescue->busy_slots.count = 0;
}

bool kit8_rescue_listen(void *rescue, const Kit8Sound *sound, Kit8Error *error)
{
    Kit8Rescue *self = rescue;
    if (!self->intake) {
        const TapeCode *codes[CODE_LIMIT];
        for (size_t code = 0; code < self->code_count; code++) {
            codes[code] = &self->gatherings[code].format->code;
        }
        self->intake = intake_new(sound, (IntakeSinks){self, NULL, take_filtered}, error);
        if (!self->intake) {
            return false;
        }
        self->follower =
            follower_new(codes, self->code_count, (FollowerSinks){self, take_bit, NULL, take_data});
        start_recording(self, sound);
    }
    self->recordings.items[self->recordings.count - 1].frames += sound->frames;
    return intake_add(self->intake, sound, error) &&
           (self->finds.count < KIT8_FIND_LIMIT ||
            kit8_fail(
                error, KIT8_BAD_INPUT,
                MESSAGE("too-many-finds", "recordings may hold at most %d programs; cut them"),
                KIT8_FIND_LIMIT));
}

static int by_time(const void *a, const void *b)
{
    const Kit8Find *first = &(*(Find *const *)a)->shown;
    const Kit8Find *second = &(*(Find *const *)b)->shown;
    return (first->from > second->from) - (first->from < second->from);
}

/* One machine's signal can pass for scraps of another's. */
static bool is_echo(const Kit8Rescue *rescue, const Find *find)
{
    for (size_t i = rescue->ended; find->shown.is_fragment && i < rescue->finds.count; i++) {
        const Find *other = rescue->finds.items[i];
        if (other && other->format != find->format && !other->shown.is_fragment &&
            other->shown.from < find->shown.to + 1 && find->shown.from < other->shown.to + 1) {
            return true;
        }
    }
    return false;
}

static void sort_new_finds(Kit8Rescue *rescue)
{
    Find **finds = rescue->finds.items;
    size_t count = rescue->ended;
    for (size_t i = rescue->ended; i < rescue->finds.count; i++) {
        if (is_echo(rescue, finds[i])) {
            find_free(finds[i]);
            finds[i] = NULL;
        }
    }
    for (size_t i = rescue->ended; i < rescue->finds.count; i++) {
        finds[count] = finds[i];
        count += finds[i] != NULL;
    }
    if (count > rescue->ended) {
        qsort(finds + rescue->ended, count - rescue->ended, sizeof(Find *), by_time);
    }
    rescue->finds.count = count;
}

/* Mends the settled finds from `first` on, with the help of all that are settled. */
static void mend_finds(Kit8Rescue *rescue, size_t first)
{
    rescue->kept_bits = 0;
    for (size_t i = 0; i < rescue->finds.count; i++) {
        Find *find = rescue->finds.items[i];
        if (i >= first && i < rescue->ended && find_count_bits(find) > 0) {
            series_mend(find, rescue->finds.items, rescue->ended);
        }
        rescue->kept_bits += find_count_bits(find);
    }
}

/* A find waits for all bits that lie before it or beside it, so that the finds stay in the order of
 * time and echoes are known as such. */
size_t kit8_rescue_settle(Kit8Rescue *rescue)
{
    if (!rescue->follower) {
        return rescue->ended;
    }
    const uint32_t heard = follower_catch_up(rescue->follower);
    uint32_t open_from = heard;
    for (size_t code = 0; code < rescue->code_count; code++) {
        Gathering *gathering = &rescue->gatherings[code];
        const TapeBits *bits = &gathering->bits;
        const uint32_t end = bits->count > 0 ? bit_end(&bits->items[bits->count - 1]) : heard;
        if (bits->count > 0 && heard > end + gathering->awaited_pause) {
            cut_programs(rescue, gathering, 0, heard - end);
        }
        if (bits->count > 0) {
            open_from = (uint32_t)earlier(open_from, bits->items[0].at);
        }
    }
    const size_t first = rescue->ended;
    sort_new_finds(rescue);
    while (rescue->ended < rescue->finds.count &&
           rescue->finds.items[rescue->ended]->shown.to + 1 < (double)open_from / LISTENING_RATE) {
        rescue->ended++;
    }
    if (rescue->ended > first) {
        mend_finds(rescue, first);
    }
    return rescue->ended;
}

/* Lists where the recording that has just ended sounds like data, outside its finds. The ends of a
 * tone and odd noises do so too, but only for a moment. */
static void list_unread(Kit8Rescue *rescue)
{
    enum { FEWEST_SLOTS = 6 };
    static const double slot_seconds = (double)SLOT / LISTENING_RATE;
    static const double lead_in = 0.8; /* the end of a leader and its mark belong to the find */
    static const double tail = 0.3;
    static const double longest_break = 1;
    const size_t recording = rescue->recordings.count - 1;
    Kit8Unread unread = {recording, .to = -INFINITY};
    size_t slots = 0;
    size_t next_find = 0;
    double read_until = 0;
    for (size_t i = 0; i < rescue->busy_slots.count; i++) {
        const double at = rescue->busy_slots.items[i] * slot_seconds;
        const Kit8Find *find;
        while ((find = kit8_rescue_find(rescue, next_find)) &&
               (find->recording < recording || find->from < at + lead_in)) {
            read_until = find->recording < recording ? 0 : fmax(read_until, find->to + tail);
            next_find++;
        }
        if (at < read_until) {
            continue;
        }
        /* The first slots must follow each other without a break. */
        const double allowed = slots < FEWEST_SLOTS ? slot_seconds / 2 : longest_break;
        if (at > unread.to + allowed || unread.to < read_until) {
            unread.from = at;
            slots = 0;
        }
        unread.to = at + slot_seconds;
        if (++slots == FEWEST_SLOTS) {
            ARRAY_ADD(rescue->unread, unread);
        } else if (slots > FEWEST_SLOTS) {
            rescue->unread.items[rescue->unread.count - 1] = unread;
        }
    }
}

void kit8_rescue_end(Kit8Rescue *rescue)
{
    if (!rescue->intake) {
        start_recording(rescue, &(Kit8Sound){0});
    }
    intake_finish(rescue->intake);
    follower_finish(rescue->follower);
    rescue->intake = NULL;
    rescue->follower = NULL;
    for (size_t code = 0; code < rescue->code_count; code++) {
        cut_programs(rescue, &rescue->gatherings[code], 0, LONGEST_PAUSE);
    }
    sort_new_finds(rescue);
    rescue->ended = rescue->finds.count;
    mend_finds(rescue, 0);
    list_unread(rescue);
}

bool kit8_rescue_read(Kit8Rescue *rescue, const Kit8Host *host, const char *path, Kit8Error *error)
{
    const bool ok = host_read_sound(host, path, kit8_rescue_listen, rescue, error);
    kit8_rescue_end(rescue);
    return ok;
}

const Kit8Find *kit8_rescue_find(const Kit8Rescue *rescue, size_t index)
{
    return index < rescue->ended ? &rescue->finds.items[index]->shown : NULL;
}

const Kit8Unread *kit8_rescue_unread(const Kit8Rescue *rescue, size_t index)
{
    return index < rescue->unread.count ? &rescue->unread.items[index] : NULL;
}

Kit8Outline kit8_rescue_outline(const Kit8Rescue *rescue, size_t recording)
{
    if (recording >= rescue->recordings.count || rescue->recordings.items[recording].rate == 0) {
        return (Kit8Outline){0};
    }
    const Recording *self = &rescue->recordings.items[recording];
    return (Kit8Outline){(double)self->frames / self->rate,
                         self->rate,
                         self->channels,
                         self->peaks,
                         self->samples / self->samples_each,
                         (double)self->samples_each / LISTENING_RATE};
}
