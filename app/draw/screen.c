/* Pictures that are made of dots: a screen, and the glyphs on keys. */
#include <math.h>
#include <string.h>

#include "draw/parts.h"

/* Each dot becomes a block of `wide` by `high` pixels. */
static cairo_surface_t *enlarge(const Kit8Screen *screen, int wide, int high)
{
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, screen->width * wide, screen->height * high);
    uint8_t *line = cairo_image_surface_get_data(image);
    const size_t stride = (size_t)cairo_image_surface_get_stride(image);
    const uint8_t *dots = screen->dots;
    for (int y = 0; line && y < screen->height; y++, dots += screen->width / 8) {
        uint32_t *pixel = (uint32_t *)(void *)line;
        for (int x = 0; x < screen->width; x++) {
            const uint32_t colour = dots[x / 8] & 0x80 >> x % 8 ? screen->ink : screen->paper;
            for (int i = 0; i < wide; i++) {
                *pixel++ = colour;
            }
        }
        for (int i = 1; i < high; i++) {
            memcpy(line + (size_t)i * stride, line, stride);
        }
        line += (size_t)high * stride;
    }
    cairo_surface_mark_dirty(image);
    return image;
}

Rect screen_pixels(const cairo_matrix_t *to_pixels, const Kit8Part *part)
{
    Rect box = rect_of(part->box);
    cairo_matrix_transform_point(to_pixels, &box.x, &box.y);
    cairo_matrix_transform_distance(to_pixels, &box.width, &box.height);
    return (Rect){round(box.x), round(box.y), fmax(1, round(box.width)),
                  fmax(1, round(box.height))};
}

/* The dots are enlarged by whole numbers, and only the rest is smoothed. So they stay crisp, and
 * all of one size. */
void draw_screen(cairo_t *cr, const Kit8Part *part)
{
    cairo_matrix_t to_pixels;
    cairo_get_matrix(cr, &to_pixels);
    const Rect box = screen_pixels(&to_pixels, part);
    cairo_surface_t *image = enlarge(part->screen, (int)ceil(box.width / part->screen->width),
                                     (int)ceil(box.height / part->screen->height));
    cairo_save(cr);
    cairo_identity_matrix(cr);
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    cairo_translate(cr, box.x, box.y);
    cairo_scale(cr, box.width / cairo_image_surface_get_width(image),
                box.height / cairo_image_surface_get_height(image));
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
    cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
    cairo_set_operator(cr, CAIRO_OPERATOR_SOURCE);
    cairo_fill(cr);
    cairo_restore(cr);
    cairo_surface_destroy(image);
}

/* On a faint square, which shows where in its cell a graphic lies. */
void draw_glyph(cairo_t *cr, const Kit8Part *part)
{
    const Rect box = rect_of(part->box);
    paint_box(cr, box, 0, part->colour, 0.13);
    for (int y = 0; y < 8; y++) {
        for (int x = 0; x < 8; x++) {
            if (part->glow[y] & 0x80 >> x) {
                cairo_rectangle(cr, box.x + x * box.width / 8, box.y + y * box.height / 8,
                                box.width / 8, box.height / 8);
            }
        }
    }
    paint_colour(cr, part->colour, 1);
    cairo_fill(cr);
}
