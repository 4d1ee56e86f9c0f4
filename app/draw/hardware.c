/* Boards, and what is soldered to them. */
#include <math.h>

#include "draw/parts.h"

enum { TIN = 0xC3C8CC, GOLD = 0xD2B25E, PRINT = 0xE9F0E4 };

void draw_module(cairo_t *cr, const Kit8Part *part)
{
    enum { CORNER = 12, HOLE_INSET = 13 };
    const Rect board = rect_of(part->box);
    paint_shadow(cr, board, CORNER, 7);
    paint_shaded_box(cr, board, CORNER, colour_shade(part->colour, 0.04),
                     colour_shade(part->colour, -0.22));
    paint_outline(cr, board, CORNER, PAINT_WHITE, 0.16);
    if (part->value == KIT8_MODULE_CASE) {
        return;
    }
    for (int corner = 0; corner < 4; corner++) {
        const double x = corner & 1 ? board.x + board.width - HOLE_INSET : board.x + HOLE_INSET;
        const double y = corner & 2 ? board.y + board.height - HOLE_INSET : board.y + HOLE_INSET;
        paint_disc(cr, x, y, 5.5, GOLD, 0.85);
        paint_disc(cr, x, y, 3, PAINT_DESK, 1);
    }
    const bool is_large = board.height > 500 && board.width > 600;
    Rect title = {board.x + 28, board.y + (part->value ? board.height - 31 : 12), board.width - 56,
                  20};
    if (is_large) {
        title = (Rect){board.x + 34, board.y + 24, title.width, 34};
    }
    paint_text(cr, title, (TextStyle){is_large ? 38 : 15, PRINT, KIT8_ALIGN_LEFT, true},
               part->text);
}

void draw_plate(cairo_t *cr, const Kit8Part *part)
{
    const Rect plate = rect_of(part->box);
    paint_shadow(cr, plate, 9, 4);
    paint_shaded_box(cr, plate, 9, colour_shade(part->colour, part->colour ? 0.03 : 0),
                     colour_shade(part->colour, -0.2));
    paint_outline(cr, plate, 9, PAINT_WHITE, 0.1);
}

void draw_chip(cairo_t *cr, const Kit8Part *part)
{
    const Rect body = rect_of(part->box);
    const int pins = part->value / 2;
    const double pitch = (body.width - 6) / pins;
    for (int pin = 0; pin < pins; pin++) {
        const Rect leg = {body.x + 3 + (pin + 0.25) * pitch, body.y - 5, pitch / 2,
                          body.height + 10};
        paint_rounded_path(cr, leg, 1.2);
    }
    paint_colour(cr, TIN, 1);
    cairo_fill(cr);
    paint_shadow(cr, body, 2.5, 2.5);
    paint_shaded_box(cr, body, 2.5, colour_shade(part->colour, 0.07),
                     colour_shade(part->colour, -0.2));
    paint_outline(cr, body, 2.5, PAINT_WHITE, 0.08);

    cairo_new_sub_path(cr); /* the notch at pin 1 */
    cairo_arc(cr, body.x, body.y + body.height / 2, 5.5, -PAINT_FULL_TURN / 4, PAINT_FULL_TURN / 4);
    paint_colour(cr, PAINT_BLACK, 0.55);
    cairo_fill(cr);

    const double size = fmin(15, body.height * 0.32);
    const Rect line = {body.x + 10, body.y + body.height / 2 - size - 1, body.width - 20, size};
    paint_text(cr, line, (TextStyle){size, 0xD9DBDE, KIT8_ALIGN_CENTRE, true}, part->text);
    paint_text(cr, rect_moved(line, 0, size + 2),
               (TextStyle){size * 0.74, 0x9BA0A8, KIT8_ALIGN_CENTRE, false}, part->hint);
}

void draw_connector(cairo_t *cr, const Kit8Part *part)
{
    enum { PITCH = 10 };
    const Rect body = rect_of(part->box);
    const int pins = (part->box.width - 4) / PITCH;
    paint_shadow(cr, body, 2, 2.5);
    paint_box(cr, body, 2, part->colour, 1);
    for (int pin = 0; pin < 2 * pins; pin++) {
        const int column = pin / 2;
        const double x = body.x + body.width / 2 + (column - (pins - 1) / 2.0) * PITCH;
        const double y = body.y + body.height * (pin & 1 ? 0.72 : 0.28);
        cairo_rectangle(cr, x - 1.8, y - 1.8, 3.6, 3.6);
    }
    paint_colour(cr, GOLD, 1);
    cairo_fill(cr);
}

void draw_tracks(cairo_t *cr, const Kit8Part *part)
{
    const Rect bundle = rect_of(part->box);
    const bool across = bundle.width > bundle.height;
    cairo_set_line_width(cr, 1.8);
    for (int track = 0; track < part->value; track++) {
        const double share = (track + 0.5) / part->value;
        const double stagger = track % 2 * 7.0; /* so that the pads at the ends do not touch */
        const double x = bundle.x + (across ? stagger : share * bundle.width);
        const double y = bundle.y + (across ? share * bundle.height : stagger);
        const double end_x = across ? bundle.x + bundle.width : x;
        const double end_y = across ? y : bundle.y + bundle.height;
        cairo_move_to(cr, x, y);
        cairo_line_to(cr, end_x, end_y);
        paint_colour(cr, part->colour, 0.13);
        cairo_stroke(cr);
        paint_disc(cr, x, y, 2.4, GOLD, 0.55);
    }
}

void draw_speaker(cairo_t *cr, const Kit8Part *part)
{
    const Rect body = rect_of(part->box);
    const double radius = body.width / 2;
    const double x = body.x + radius;
    const double y = body.y + radius;
    paint_shadow(cr, body, radius, 4);
    paint_shaded_box(cr, body, radius, colour_shade(TIN, 0.3), colour_shade(TIN, -0.45));
    paint_shaded_box(cr, rect_inset(body, 3), radius, colour_shade(part->colour, 0.1),
                     colour_shade(part->colour, -0.25));
    paint_disc(cr, x, y, radius * 0.08, PAINT_BLACK, 0.8);
    for (int ring = 1; ring <= 2; ring++) {
        for (int hole = 0; hole < 6 * ring; hole++) {
            const double angle = PAINT_FULL_TURN * hole / (6 * ring);
            const double distance = radius * 0.3 * ring;
            paint_disc(cr, x + distance * cos(angle), y + distance * sin(angle), radius * 0.08,
                       PAINT_BLACK, 0.8);
        }
    }
}
