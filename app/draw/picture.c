#include "draw/picture.h"

#include "draw/parts.h"
#include "host/files.h"

/* Pixels to a panel unit. */
static const double scale = 1.5;

bool graphics_check(const char *what, Kit8Error *error)
{
    (void)what;
    (void)error;
    return true;
}

static cairo_status_t collect(void *buffer, const unsigned char *bytes, unsigned int size)
{
    kit8_buffer_add(buffer, bytes, size);
    return CAIRO_STATUS_SUCCESS;
}

bool picture_save_surface(cairo_surface_t *surface, const char *path, Kit8Error *error)
{
    Kit8Buffer png = {0};
    const cairo_status_t status = cairo_surface_write_to_png_stream(surface, collect, &png);
    const bool ok = status == CAIRO_STATUS_SUCCESS
                        ? file_write(path, png.data, png.size, error)
                        : kit8_fail(error, KIT8_BAD_FILE, "%s: cannot draw it: %s", path,
                                    cairo_status_to_string(status));
    kit8_buffer_free(&png);
    cairo_surface_destroy(surface);
    return ok;
}

bool picture_save(Kit8Machine *machine, const char *path, Kit8Error *error)
{
    const Kit8Panel panel = kit8_panel(machine);
    cairo_surface_t *surface = cairo_image_surface_create(
        CAIRO_FORMAT_RGB24, (int)((panel.width + 2 * PANEL_MARGIN) * scale),
        (int)((panel.height + 2 * PANEL_MARGIN) * scale));
    cairo_t *cr = cairo_create(surface);
    paint_colour(cr, PAINT_DESK, 1);
    cairo_paint(cr);
    cairo_scale(cr, scale, scale);
    cairo_translate(cr, PANEL_MARGIN, PANEL_MARGIN);
    draw_panel(cr, &panel);
    cairo_destroy(cr);
    return picture_save_surface(surface, path, error);
}

bool picture_save_dots(const Kit8Screen *dots, const char *path, Kit8Error *error)
{
    cairo_surface_t *surface = cairo_image_surface_create(
        CAIRO_FORMAT_RGB24, dots->width + 2 * PANEL_MARGIN, dots->height + 2 * PANEL_MARGIN);
    cairo_t *cr = cairo_create(surface);
    paint_colour(cr, dots->paper, 1);
    cairo_paint(cr);
    draw_screen(cr, &(Kit8Part){.box = {PANEL_MARGIN, PANEL_MARGIN, dots->width, dots->height},
                                .screen = dots});
    cairo_destroy(cr);
    return picture_save_surface(surface, path, error);
}
