/* Cables, wires, and their ends. */
#include <math.h>

#include "draw/parts.h"

/* How far a wire goes straight out from its ends before it bends. */
enum { WIRE_BOW = 84 };

void draw_ribbon(cairo_t *cr, const Kit8Part *part)
{
    enum { STRANDS = 8 };
    const Rect cable = rect_of(part->box);
    const bool upright = part->value;
    paint_box(cr, cable, 0, colour_shade(part->colour, -0.35), 1);
    for (int strand = 0; strand < STRANDS; strand++) {
        const double width = (upright ? cable.width : cable.height) / STRANDS;
        const double offset = (strand + 0.15) * width;
        paint_box(cr,
                  upright ? (Rect){cable.x + offset, cable.y, 0.7 * width, cable.height}
                          : (Rect){cable.x, cable.y + offset, cable.width, 0.7 * width},
                  0, part->colour, 1);
    }
}

void draw_pin(cairo_t *cr, const Kit8Part *part)
{
    const double radius = part->box.width / 2.0;
    paint_disc(cr, part->box.x + radius, part->box.y + radius, radius + 1, part->colour, 1);
    paint_disc(cr, part->box.x + radius, part->box.y + radius, radius / 2, PAINT_DESK, 1);
}

void draw_plug(cairo_t *cr, const Kit8Part *part)
{
    const Rect tag = rect_of(part->box);
    paint_shadow(cr, tag, 4, 2.5);
    paint_shaded_box(cr, tag, 4, colour_shade(part->colour, 0.1),
                     colour_shade(part->colour, -0.15));
    paint_text(cr, rect_inset(tag, 3),
               (TextStyle){tag.height * 0.6, 0x1D1F24, KIT8_ALIGN_CENTRE, true}, part->text);
}

Rect wire_reach(const Kit8Part *part)
{
    const Rect ends = rect_of(part->box);
    return (Rect){fmin(ends.x, ends.x + ends.width), fmin(ends.y, ends.y + ends.height) - WIRE_BOW,
                  fabs(ends.width), fabs(ends.height) + 2 * WIRE_BOW};
}

static void stroke_wire(cairo_t *cr, const Kit8Part *part, double down, double width)
{
    const Rect ends = rect_moved(rect_of(part->box), 0, down);
    const double end_x = ends.x + ends.width;
    const double end_y = ends.y + ends.height;
    cairo_move_to(cr, ends.x, ends.y);
    cairo_curve_to(cr, ends.x, ends.y + (part->value & 1 ? -WIRE_BOW : WIRE_BOW), end_x,
                   end_y + (part->value & 2 ? -WIRE_BOW : WIRE_BOW), end_x, end_y);
    cairo_set_line_width(cr, width);
    cairo_stroke(cr);
}

void draw_wire(cairo_t *cr, const Kit8Part *part)
{
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    paint_colour(cr, PAINT_BLACK, 0.4);
    stroke_wire(cr, part, 1.5, 5);
    paint_colour(cr, part->colour, 1);
    stroke_wire(cr, part, 0, 3);
    paint_disc(cr, part->box.x + part->box.width, part->box.y + part->box.height, 4.5, part->colour,
               1);
}
