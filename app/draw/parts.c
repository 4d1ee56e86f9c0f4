/* What lights up and what moves. */
#include "draw/parts.h"

#include <math.h>
#include <string.h>

enum { REACH = 12 };

static void draw_label(cairo_t *cr, const Kit8Part *part)
{
    paint_text(
        cr, rect_of(part->box),
        (TextStyle){part->box.height, part->colour, part->align, part->kind == KIT8_PART_LEGEND},
        part->text);
}

/* A bar with pointed ends, from one corner of the figure 8 to the next. */
static void trace_segment(cairo_t *cr, int segment, Rect figure, double thickness)
{
    static const struct {
        double x, y; /* of its start, as shares of the figure */
        bool across;
    } starts[7] = {{0, 0, true},    {1, 0, false}, {1, 0.5, false}, {0, 1, true},
                   {0, 0.5, false}, {0, 0, false}, {0, 0.5, true}};
    const double half = thickness / 2;
    const double gap = thickness * 0.16;
    const double length = starts[segment].across ? figure.width : figure.height / 2;
    const double outline[6][2] = {
        {gap, 0},          {gap + half, -half},         {length - gap - half, -half},
        {length - gap, 0}, {length - gap - half, half}, {gap + half, half}};
    cairo_new_sub_path(cr);
    for (int i = 0; i < 6; i++) {
        cairo_line_to(
            cr, figure.x + starts[segment].x * figure.width + outline[i][!starts[segment].across],
            figure.y + starts[segment].y * figure.height + outline[i][starts[segment].across]);
    }
    cairo_close_path(cr);
}

static void trace_light(cairo_t *cr, const Kit8Part *part, int segment)
{
    static const double slant = 0.1;
    const Rect box = rect_of(part->box);
    const double thickness = box.width * 0.135;
    const Rect figure = {box.width * -0.32, box.height * -0.42, box.width * 0.53,
                         box.height * 0.84};
    cairo_save(cr);
    cairo_transform(
        cr, &(cairo_matrix_t){1, 0, -slant, 1, box.x + box.width / 2, box.y + box.height / 2});
    if (segment < 7) {
        trace_segment(cr, segment, figure, thickness);
    } else {
        cairo_new_sub_path(cr);
        cairo_arc(cr, figure.x + figure.width + thickness * 1.35, figure.y + figure.height,
                  thickness * 0.56, 0, PAINT_FULL_TURN);
    }
    cairo_restore(cr);
}

/* The digits are made to be multiplexed: at a seventh of the time, which looks half as bright as
 * all the time, they have their full colour. Beyond that they burn towards white. */
static void draw_digit(cairo_t *cr, const Kit8Part *part)
{
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    for (int segment = 0; segment < 8; segment++) {
        for (int layer = 1; layer <= 3 && part->glow[segment]; layer++) {
            trace_light(cr, part, segment);
            paint_colour(cr, part->colour, 0.13 * part->glow[segment] / 255);
            cairo_set_line_width(cr, part->box.width * 0.075 * layer);
            cairo_stroke(cr);
        }
    }
    for (int segment = 0; segment < 8; segment++) {
        const double level = part->glow[segment] / 128.0;
        trace_light(cr, part, segment);
        paint_colour(cr, colour_shade(part->colour, fmax(0, level - 1) * 0.7),
                     fmin(1, 0.06 + level * level));
        cairo_fill(cr);
    }
}

static void draw_lamp(cairo_t *cr, const Kit8Part *part)
{
    const double glow = part->glow[0] / 255.0;
    const double radius = part->box.width / 2.0;
    const double x = part->box.x + radius;
    const double y = part->box.y + radius;
    paint_disc(cr, x, y + 1.2, radius + 1, PAINT_BLACK, 0.35);
    if (glow > 0) {
        paint_halo(cr, x, y, radius + REACH - 2, part->colour, 0.85 * glow);
    }
    paint_disc(cr, x, y, radius, colour_mix(colour_shade(part->colour, -0.72), part->colour, glow),
               1);
    paint_halo(cr, x, y, radius, 0xFFF6D8, 0.85 * glow * glow);
    paint_disc(cr, x - radius * 0.32, y - radius * 0.36, radius * 0.2, PAINT_WHITE, 0.35);
}

static void draw_key(cairo_t *cr, const Kit8Part *part)
{
    enum { CORNER = 7, TRAVEL = 3 };
    const Rect base = rect_of(part->box);
    const double sunk = part->value ? TRAVEL : 0;
    const Rect skirt = {base.x, base.y + sunk, base.width, base.height - sunk};
    const Rect top = {base.x + 3, base.y + 1.5 + sunk, base.width - 6, base.height - 5 - TRAVEL};
    const uint32_t colour = colour_shade(part->colour, part->value ? -0.2 : 0);
    paint_shadow(cr, skirt, CORNER, part->value ? 1 : 3);
    paint_shaded_box(cr, skirt, CORNER, colour_shade(colour, -0.1), colour_shade(colour, -0.42));
    paint_shaded_box(cr, top, CORNER - 2, colour_shade(colour, 0.14), colour_shade(colour, -0.05));

    if (part->has_legends) {
        return;
    }
    const uint32_t ink = colour_is_light(part->colour) ? 0x22242A : 0xFAFAF7;
    const char *mark = strcmp(part->text, "-") == 0 ? "−" : part->text;
    const bool has_hint = part->hint[0] && strcmp(part->hint, part->text) != 0;
    const double size = top.height * (strlen(part->text) == 1 ? 0.5 : 0.33);
    const Rect face = {top.x + 3, top.y, top.width - 6, top.height * (has_hint ? 0.7 : 1)};
    paint_text(cr, face, (TextStyle){size, ink, KIT8_ALIGN_CENTRE, true}, mark);
    if (has_hint) {
        const TextStyle style = {top.height * 0.22, colour_mix(ink, colour, 0.12),
                                 KIT8_ALIGN_CENTRE, false};
        const double width =
            fmin(face.width, fmax(paint_text_width(cr, style, part->hint) + 8, 16));
        const Rect badge = {top.x + (top.width - width) / 2, top.y + top.height * 0.62, width,
                            top.height * 0.3};
        paint_box(cr, badge, 3, PAINT_BLACK, colour_is_light(part->colour) ? 0.12 : 0.26);
        paint_text(cr, badge, style, part->hint);
    }
}

/* Up is 1. */
static void draw_switch(cairo_t *cr, const Kit8Part *part)
{
    const Rect slot = rect_of(part->box);
    const double half = slot.height / 2;
    const Rect knob = {slot.x + 2, slot.y + (part->value ? 2 : half), slot.width - 4, half - 2};
    paint_shadow(cr, slot, 4, 2);
    paint_box(cr, slot, 4, 0x17191D, 1);
    paint_shaded_box(cr, knob, 3, part->colour, colour_shade(part->colour, -0.25));
    paint_text(cr, knob, (TextStyle){knob.height * 0.62, 0x33363C, KIT8_ALIGN_CENTRE, true},
               part->value ? "1" : "0");
}

static void draw_wheel(cairo_t *cr, const Kit8Part *part)
{
    const Rect body = rect_of(part->box);
    const double button = body.height * 0.28;
    const Rect window = {body.x + 4, body.y + button, body.width - 8, body.height - 2 * button};
    const TextStyle sign = {button * 0.7, 0xC9CDD3, KIT8_ALIGN_CENTRE, true};
    paint_shadow(cr, body, 4, 3);
    paint_shaded_box(cr, body, 4, 0x30333A, 0x1A1C20);
    paint_text(cr, (Rect){body.x, body.y, body.width, button}, sign, "+");
    paint_text(cr, (Rect){body.x, window.y + window.height, body.width, button}, sign, "−");
    paint_shaded_box(cr, window, 2, part->colour, colour_shade(part->colour, -0.22));
    paint_text(cr, window, (TextStyle){window.height * 0.62, 0x22242A, KIT8_ALIGN_CENTRE, true},
               part->text);
}

/* A motor seen from its shaft, with a pointer on it. */
static void draw_rotor(cairo_t *cr, const Kit8Part *part)
{
    enum { MARKS = 48 };
    const Rect body = rect_of(part->box);
    const double radius = body.width / 2;
    paint_shadow(cr, body, radius, 5);
    paint_shaded_box(cr, body, radius, colour_shade(part->colour, 0.3),
                     colour_shade(part->colour, -0.4));
    paint_shaded_box(cr, rect_inset(body, 6), radius, 0x2E3138, 0x1B1D22);
    cairo_save(cr);
    cairo_translate(cr, body.x + radius, body.y + radius);
    for (int mark = 0; mark < MARKS; mark++) {
        const double length = radius * (mark % (MARKS / 4) ? 0.05 : 0.12);
        paint_box(cr, (Rect){-0.7, -0.88 * radius, 1.4, length}, 0, PAINT_WHITE, 0.55);
        cairo_rotate(cr, PAINT_FULL_TURN / MARKS);
    }
    cairo_rotate(cr, PAINT_FULL_TURN * part->value / 360);
    cairo_move_to(cr, 0, -0.78 * radius);
    cairo_line_to(cr, 0.1 * radius, 0.25 * radius);
    cairo_line_to(cr, -0.1 * radius, 0.25 * radius);
    paint_colour(cr, 0xF0643C, 1);
    cairo_fill(cr);
    paint_disc(cr, 0, 0, 0.12 * radius, part->colour, 1);
    paint_disc(cr, 0, 0, 0.04 * radius, 0x1B1D22, 1);
    cairo_restore(cr);
}

Rect part_reach(const Kit8Part *part)
{
    if (part->kind == KIT8_PART_SCREEN) {
        return rect_of(part->box);
    }
    return rect_inset(part->kind == KIT8_PART_WIRE ? wire_reach(part) : rect_of(part->box), -REACH);
}

void draw_panel(cairo_t *cr, const Kit8Panel *panel)
{
    static void (*const painters[])(cairo_t *, const Kit8Part *) = {
        [KIT8_PART_MODULE] = draw_module, [KIT8_PART_LABEL] = draw_label,
        [KIT8_PART_DIGIT] = draw_digit,   [KIT8_PART_LAMP] = draw_lamp,
        [KIT8_PART_KEY] = draw_key,       [KIT8_PART_SWITCH] = draw_switch,
        [KIT8_PART_WHEEL] = draw_wheel,   [KIT8_PART_PLATE] = draw_plate,
        [KIT8_PART_CHIP] = draw_chip,     [KIT8_PART_CONNECTOR] = draw_connector,
        [KIT8_PART_TRACKS] = draw_tracks, [KIT8_PART_SPEAKER] = draw_speaker,
        [KIT8_PART_PLUG] = draw_plug,     [KIT8_PART_ROTOR] = draw_rotor,
        [KIT8_PART_RIBBON] = draw_ribbon, [KIT8_PART_PIN] = draw_pin,
        [KIT8_PART_WIRE] = draw_wire,     [KIT8_PART_SCREEN] = draw_screen,
        [KIT8_PART_GLYPH] = draw_glyph,   [KIT8_PART_LEGEND] = draw_label,
    };
    double left;
    double top;
    double right;
    double bottom;
    cairo_clip_extents(cr, &left, &top, &right, &bottom);
    for (const Kit8Part *part = panel->parts; part < panel->parts + panel->count; part++) {
        const Rect reach = part_reach(part);
        if (reach.x < right && reach.x + reach.width > left && reach.y < bottom &&
            reach.y + reach.height > top) {
            painters[part->kind](cr, part);
        }
    }
}
