#include "draw/paint.h"

#include <math.h>

Rect rect_of(Kit8Box box)
{
    return (Rect){box.x, box.y, box.width, box.height};
}

Rect rect_inset(Rect rect, double amount)
{
    return (Rect){rect.x + amount, rect.y + amount, rect.width - 2 * amount,
                  rect.height - 2 * amount};
}

Rect rect_moved(Rect rect, double right, double down)
{
    return (Rect){rect.x + right, rect.y + down, rect.width, rect.height};
}

bool rect_holds(Rect rect, double x, double y)
{
    return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

void paint_colour(cairo_t *cr, uint32_t colour, double opacity)
{
    cairo_set_source_rgba(cr, colour_channel(colour, 16), colour_channel(colour, 8),
                          colour_channel(colour, 0), opacity);
}

static void add_stop(cairo_pattern_t *pattern, double offset, uint32_t colour, double opacity)
{
    cairo_pattern_add_color_stop_rgba(pattern, offset, colour_channel(colour, 16),
                                      colour_channel(colour, 8), colour_channel(colour, 0),
                                      opacity);
}

static void fill_with(cairo_t *cr, cairo_pattern_t *pattern)
{
    cairo_set_source(cr, pattern);
    cairo_fill(cr);
    cairo_pattern_destroy(pattern);
}

void paint_rounded_path(cairo_t *cr, Rect rect, double radius)
{
    const double quarter = PAINT_FULL_TURN / 4;
    const double r = fmin(radius, fmin(rect.width, rect.height) / 2);
    const Rect inner = rect_inset(rect, r);
    cairo_new_sub_path(cr);
    cairo_arc(cr, inner.x + inner.width, inner.y + inner.height, r, 0, quarter);
    cairo_arc(cr, inner.x, inner.y + inner.height, r, quarter, 2 * quarter);
    cairo_arc(cr, inner.x, inner.y, r, 2 * quarter, 3 * quarter);
    cairo_arc(cr, inner.x + inner.width, inner.y, r, 3 * quarter, 4 * quarter);
    cairo_close_path(cr);
}

void paint_box(cairo_t *cr, Rect rect, double radius, uint32_t colour, double opacity)
{
    paint_rounded_path(cr, rect, radius);
    paint_colour(cr, colour, opacity);
    cairo_fill(cr);
}

void paint_shaded_box(cairo_t *cr, Rect rect, double radius, uint32_t top, uint32_t bottom)
{
    cairo_pattern_t *shading = cairo_pattern_create_linear(0, rect.y, 0, rect.y + rect.height);
    add_stop(shading, 0, top, 1);
    add_stop(shading, 1, bottom, 1);
    paint_rounded_path(cr, rect, radius);
    fill_with(cr, shading);
}

void paint_outline(cairo_t *cr, Rect rect, double radius, uint32_t colour, double opacity)
{
    paint_rounded_path(cr, rect_inset(rect, 0.5), radius);
    paint_colour(cr, colour, opacity);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}

void paint_shadow(cairo_t *cr, Rect rect, double radius, double depth)
{
    enum { LAYERS = 3 };
    for (int layer = 0; layer < LAYERS; layer++) {
        const double spread = depth * layer / LAYERS;
        paint_box(cr, rect_moved(rect_inset(rect, -spread), 0, depth * 0.6), radius + spread,
                  PAINT_BLACK, 0.14);
    }
}

void paint_disc(cairo_t *cr, double x, double y, double radius, uint32_t colour, double opacity)
{
    cairo_new_sub_path(cr);
    cairo_arc(cr, x, y, radius, 0, PAINT_FULL_TURN);
    paint_colour(cr, colour, opacity);
    cairo_fill(cr);
}

void paint_halo(cairo_t *cr, double x, double y, double radius, uint32_t colour, double opacity)
{
    cairo_pattern_t *light = cairo_pattern_create_radial(x, y, 0, x, y, radius);
    add_stop(light, 0, colour, opacity);
    add_stop(light, 0.5, colour, opacity * 0.4);
    add_stop(light, 1, colour, 0);
    cairo_new_sub_path(cr);
    cairo_arc(cr, x, y, radius, 0, PAINT_FULL_TURN);
    fill_with(cr, light);
}

double paint_text_width(cairo_t *cr, TextStyle style, const char *text)
{
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    /* A hinted glyph can outgrow its unhinted metrics, and then loses its top row. */
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_set_font_options(cr, options);
    cairo_font_options_destroy(options);
    cairo_select_font_face(cr, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL,
                           style.bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cr, style.size);
    cairo_text_extents_t extents;
    cairo_text_extents(cr, text, &extents);
    return extents.x_advance;
}

void paint_text(cairo_t *cr, Rect box, TextStyle style, const char *text)
{
    static const double capital_height = 0.73;
    double width = paint_text_width(cr, style, text);
    if (width > box.width) {
        style.size *= box.width / width;
        width = paint_text_width(cr, style, text);
    }
    const double share =
        style.align == KIT8_ALIGN_LEFT ? 0 : (style.align == KIT8_ALIGN_RIGHT ? 1 : 0.5);
    cairo_move_to(cr, box.x + share * (box.width - width),
                  box.y + (box.height + capital_height * style.size) / 2);
    paint_colour(cr, style.colour, 1);
    cairo_show_text(cr, text);
    cairo_new_path(cr);
}
