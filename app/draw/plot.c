#include "draw/plot.h"

#include <math.h>
#include <stdio.h>

#include "draw/parts.h"
#include "draw/picture.h"

enum { WIDTH = 1400, MARGIN = 24, TITLE_HEIGHT = 36, LEGEND_HEIGHT = 36, ROW_LIMIT = 6 };

/* The bands of a row, from its top. */
enum {
    NAMES_TOP = 0,
    BLOCKS_TOP = 22,
    WAVE_TOP = 38,
    WAVE_HEIGHT = 96,
    TIMES_TOP = 140,
    ROW_HEIGHT = 170
};

enum {
    PAPER = 0xFBFAF7,
    INK = 0x23272E,
    FAINT = 0x8A909A,
    WAVE = 0xAEB6C2,
    HEADER = 0x8DB8E8,
    BODY = 0x2F6FB5,
    FLAW = 0xE8A020,
    DOUBT = 0xD2322D,
    UNREAD = 0x8E5BB5,
};

static const double seconds_to_a_row = 300;

/* A stretch of one recording. */
typedef struct Row {
    cairo_t *cr;
    double top;
    double from;
    double to;
} Row;

static int count_rows(Kit8Outline outline)
{
    return (int)fmin(ROW_LIMIT, fmax(1, ceil(outline.seconds / seconds_to_a_row)));
}

static double x_of(const Row *row, double second)
{
    return MARGIN +
           (WIDTH - 2 * MARGIN) * fmax(0, fmin(1, (second - row->from) / (row->to - row->from)));
}

/* However short, it is wide enough to see. */
static void draw_span(const Row *row, double from, double to, double top, double height,
                      uint32_t colour, double opacity)
{
    if (to >= row->from && from < row->to) {
        const double width = fmax(2, x_of(row, to) - x_of(row, from) - 1);
        paint_box(row->cr, (Rect){floor(x_of(row, from)), row->top + top, width, height}, 0, colour,
                  opacity);
    }
}

static void draw_wave(const Row *row, Kit8Outline outline)
{
    double loudest = 1e-6;
    for (size_t i = 0; i < outline.count; i++) {
        loudest = fmax(loudest, outline.peaks[i]);
    }
    const double columns_each = outline.seconds_each * (WIDTH - 2 * MARGIN) / (row->to - row->from);
    for (int x = 0; x < WIDTH - 2 * MARGIN && outline.count > 0; x++) {
        const double first = row->from / outline.seconds_each + x / columns_each;
        double peak = 0;
        for (size_t i = (size_t)first; i < outline.count && (double)i < first + 1 / columns_each;
             i++) {
            peak = fmax(peak, outline.peaks[i]);
        }
        const double height = fmax(1, WAVE_HEIGHT * peak / loudest);
        cairo_rectangle(row->cr, MARGIN + x, row->top + WAVE_TOP + (WAVE_HEIGHT - height) / 2, 1,
                        height);
    }
    paint_colour(row->cr, WAVE, 1);
    cairo_fill(row->cr);
}

static void draw_times(const Row *row)
{
    static const int steps[] = {1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800};
    size_t choice = 0;
    while (choice + 1 < sizeof steps / sizeof steps[0] &&
           (row->to - row->from) / steps[choice] > 16) {
        choice++;
    }
    for (int second = (int)ceil(row->from / steps[choice]) * steps[choice]; second <= row->to;
         second += steps[choice]) {
        char label[16];
        snprintf(label, sizeof label, "%d:%02d", second / 60, second % 60);
        paint_box(row->cr, (Rect){floor(x_of(row, second)), row->top + TIMES_TOP - 4, 1, 5}, 0,
                  FAINT, 1);
        paint_text(row->cr, (Rect){x_of(row, second) - 24, row->top + TIMES_TOP + 2, 48, 14},
                   (TextStyle){11, FAINT, KIT8_ALIGN_CENTRE, false}, label);
    }
}

static void draw_find(const Row *row, const Kit8Find *find, double room_until)
{
    for (const Kit8Spot *spot = find->spots; spot < find->spots + find->spot_count; spot++) {
        if (spot->kind == KIT8_SPOT_FLAW) {
            draw_span(row, spot->from, spot->to, WAVE_TOP, WAVE_HEIGHT, FLAW, 0.8);
        } else {
            draw_span(row, spot->from, spot->to, BLOCKS_TOP, 10,
                      spot->kind == KIT8_SPOT_HEADER ? HEADER : BODY, 1);
        }
    }
    for (const Kit8Doubt *doubt = find->doubts; doubt < find->doubts + find->doubt_count; doubt++) {
        draw_span(row, doubt->from, doubt->to, BLOCKS_TOP, WAVE_TOP - BLOCKS_TOP + 10, DOUBT, 1);
    }
    if (find->to >= row->from && find->from < row->to) {
        const double x = x_of(row, find->from);
        const TextStyle style = {12, find->doubt_count ? DOUBT : INK, KIT8_ALIGN_LEFT, true};
        Kit8Buffer label = {0};
        kit8_buffer_add_printable(&label, find->is_fragment ? "a fragment" : find->name);
        const size_t name_size = label.size;
        kit8_buffer_print(&label, " (%s, %zu bytes, %s)", find->machine->board->title, find->size,
                          find->doubt_count ? "damaged" : (find->mended_by[0] ? "mended" : "good"));
        const double room = x_of(row, room_until) - x - 4;
        label.data[paint_text_width(row->cr, style, kit8_buffer_text(&label)) > room ? name_size
                                                                                     : label.size] =
            0;
        paint_text(row->cr, (Rect){x, row->top + NAMES_TOP, fmax(room, 12), BLOCKS_TOP - 2}, style,
                   kit8_buffer_text(&label));
        kit8_buffer_free(&label);
    }
}

/* Returns where the next one goes. */
static double draw_recording(cairo_t *cr, const Kit8Rescue *rescue, size_t recording,
                             const char *name, double top)
{
    const Kit8Outline outline = kit8_rescue_outline(rescue, recording);
    const int rows = count_rows(outline);
    const double each = fmax(0.1, outline.seconds) / rows;
    Kit8Buffer title = {0};
    kit8_buffer_add_printable(&title, name);
    paint_text(cr, (Rect){MARGIN, top, WIDTH - 2 * MARGIN, TITLE_HEIGHT},
               (TextStyle){16, INK, KIT8_ALIGN_LEFT, true}, kit8_buffer_text(&title));
    kit8_buffer_free(&title);
    for (int i = 0; i < rows; i++) {
        const Row row = {cr, top + TITLE_HEIGHT + i * ROW_HEIGHT, i * each, (i + 1) * each};
        const Kit8Find *find;
        draw_wave(&row, outline);
        draw_times(&row);
        const Kit8Unread *unread;
        for (size_t index = 0; (unread = kit8_rescue_unread(rescue, index)); index++) {
            if (unread->recording == recording) {
                draw_span(&row, unread->from, unread->to, BLOCKS_TOP, 10, UNREAD, 1);
            }
        }
        for (size_t index = 0; (find = kit8_rescue_find(rescue, index)); index++) {
            const Kit8Find *next = kit8_rescue_find(rescue, index + 1);
            if (find->recording == recording) {
                draw_find(&row, find, next && next->recording == recording ? next->from : row.to);
            }
        }
    }
    return top + TITLE_HEIGHT + rows * ROW_HEIGHT;
}

static void draw_legend(cairo_t *cr, double top)
{
    static const struct {
        uint32_t colour;
        const char *text;
    } keys[] = {{WAVE, "loudness"},        {HEADER, "header"},
                {BODY, "program"},         {FLAW, "bad spot"},
                {DOUBT, "bytes in doubt"}, {UNREAD, "a signal that could not be read"}};
    const TextStyle style = {12, INK, KIT8_ALIGN_LEFT, false};
    double x = MARGIN;
    for (size_t i = 0; i < sizeof keys / sizeof keys[0]; i++) {
        paint_box(cr, (Rect){x, top + 6, 12, 12}, 2, keys[i].colour, 1);
        paint_text(cr, (Rect){x + 18, top, 200, 24}, style, keys[i].text);
        x += 42 + paint_text_width(cr, style, keys[i].text);
    }
}

bool plot_save(const Kit8Rescue *rescue, const char *const *names, size_t count, const char *path,
               Kit8Error *error)
{
    int height = MARGIN / 2 + LEGEND_HEIGHT;
    for (size_t i = 0; i < count; i++) {
        height += TITLE_HEIGHT + ROW_HEIGHT * count_rows(kit8_rescue_outline(rescue, i));
    }
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, height);
    cairo_t *cr = cairo_create(surface);
    paint_colour(cr, PAPER, 1);
    cairo_paint(cr);
    double top = MARGIN / 2.0;
    for (size_t i = 0; i < count; i++) {
        top = draw_recording(cr, rescue, i, names[i], top);
    }
    draw_legend(cr, top);
    cairo_destroy(cr);
    return picture_save_surface(surface, path, error);
}
