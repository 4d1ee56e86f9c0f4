#include "machines/zx81/tv.h"

#include <stdlib.h>
#include <string.h>

/* These limits are those of a tolerant set, and are assumed. */
enum { SHORTEST_LINE = 192, SHORTEST_FRAME = 285, LONGEST_FRAME = TV_LINES - 1, FRAME_PULSE = 170 };

/* Sync level shows as black. */
static void draw_sync(Tv *tv, Cycle end)
{
    uint8_t *line = tv->frames[tv->drawing][tv->line];
    const size_t dot =
        2 * (size_t)(later(tv->sync_start, tv->line_start) - tv->line_start) + TV_FIRST_DOT;
    const size_t last = 2 * (size_t)(later(end, tv->line_start) - tv->line_start) + TV_FIRST_DOT;
    if (dot < last) {
        const uint8_t head = (uint8_t)(0xFF >> dot % 8);
        const uint8_t tail = (uint8_t)(0xFF00 >> last % 8);
        line[dot / 8] |= dot / 8 == last / 8 ? head & tail : head;
        for (size_t byte = dot / 8 + 1; byte <= last / 8; byte++) {
            line[byte] |= byte == last / 8 ? tail : 0xFF;
        }
    }
}

static void begin_frame(Tv *tv)
{
    for (int line = tv->line + 1; line < TV_SHOWN_LINES; line++) {
        memset(tv->frames[tv->drawing][line], 0, TV_LINE_BYTES);
    }
    tv->drawing ^= 1;
    tv->line = 0;
    memset(tv->frames[tv->drawing][0], 0, TV_LINE_BYTES);
}

static void begin_line(Tv *tv, Cycle now)
{
    tv->line_start = now;
    if (tv->line + 1 + tv->lines_fewer >= LONGEST_FRAME) {
        begin_frame(tv);
    } else {
        memset(tv->frames[tv->drawing][++tv->line], 0, TV_LINE_BYTES);
    }
}

void tv_run(Tv *tv, Cycle now)
{
    while (now >= tv->line_start + TV_LONGEST_LINE) {
        if (tv->in_sync) {
            draw_sync(tv, tv->line_start + TV_LONGEST_LINE);
        }
        begin_line(tv, tv->line_start + TV_LONGEST_LINE);
    }
}

void tv_begin_sync(Tv *tv, Cycle now)
{
    tv_run(tv, now);
    if (now >= tv->line_start + SHORTEST_LINE || !tv->is_locked) {
        begin_line(tv, now);
        tv->is_locked = true;
    }
    tv->in_sync = true;
    tv->sync_start = now;
}

void tv_end_sync(Tv *tv, Cycle now)
{
    tv_run(tv, now);
    draw_sync(tv, now);
    tv->in_sync = false;
    if (now - tv->sync_start >= FRAME_PULSE && tv->line + tv->lines_fewer >= SHORTEST_FRAME) {
        begin_frame(tv);
        tv->line_start = now;
        tv->is_locked = false;
    }
}

/* In format 1 a frame has fewer lines. */
static void load_short_frames(Fields *fields, Tv *tv)
{
    const size_t frame_size = (size_t)356 * TV_LINE_BYTES;
    uint8_t *frames = allocate(2 * frame_size);
    fields_bytes(fields, "frames", frames, 2 * frame_size);
    memcpy(tv->frames[0], frames, frame_size);
    memcpy(tv->frames[1], frames + frame_size, frame_size);
    free(frames);
}

void tv_fields(Fields *fields, Tv *tv)
{
    FIELD_NEAR(fields, tv, line_start, TV_LONGEST_LINE - 1, 0);
    FIELD_PAST(fields, tv, sync_start);
    FIELD(fields, tv, in_sync);
    FIELD(fields, tv, is_locked);
    FIELD_UP_TO(fields, tv, line, LONGEST_FRAME - 1);
    FIELD_UP_TO(fields, tv, drawing, 1);
    if (fields->version >= 2) {
        FIELD_BYTES(fields, tv, frames);
    } else {
        load_short_frames(fields, tv);
    }
    FIELD_DERIVED(fields, tv, lines_fewer);
}
