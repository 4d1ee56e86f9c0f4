/* The bar under the panel: the controls, the cassette, and a line for messages. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "window/scene.h"

enum {
    LEAST_WIDTH = 1100,
    BUTTON_WIDTH = 62,
    BUTTON_HEIGHT = 52,
    BUTTON_GAP = 4,
    GROUP_GAP = 14,
    CASSETTE_WIDTH = 214,
    MESSAGE_HEIGHT = 40,
    RECORD_RED = 0xF0493C,
    ERROR_INK = 0xFF8A7E,
};

Rect bar_bounds(const Scene *scene)
{
    const double width = fmax(scene->panel.width, LEAST_WIDTH);
    return (Rect){(scene->panel.width - width) / 2, scene->panel.height + PANEL_MARGIN, width,
                  BUTTON_HEIGHT + MESSAGE_HEIGHT};
}

static bool has_button(const Scene *scene, int button)
{
    return button == BUTTON_ADDONS
               ? kit8_pluggable_at(front_machine(scene->front), 0) != NULL
               : button < CONTROL_REPLAY && front_has_control(scene->front, (Control)button);
}

Rect bar_button(const Scene *scene, int button)
{
    static const int from_right[] = {CONTROL_HELP, CONTROL_SAVE, CONTROL_SCREENSHOT, CONTROL_KEYS,
                                     BUTTON_ADDONS};
    const Rect bar = bar_bounds(scene);
    Rect rect = {bar.x, bar.y, has_button(scene, button) ? BUTTON_WIDTH : 0, BUTTON_HEIGHT};
    for (int i = 0, taken = 0; i < 5; taken += has_button(scene, from_right[i++])) {
        if (button == from_right[i]) {
            return rect_moved(rect, bar.width - BUTTON_WIDTH - taken * (BUTTON_WIDTH + BUTTON_GAP),
                              0);
        }
    }
    for (int before = CONTROL_BACK; before < button; before++) {
        rect.x += (has_button(scene, before) ? BUTTON_WIDTH + BUTTON_GAP : 0) +
                  (before == CONTROL_POWER ? GROUP_GAP : 0);
    }
    return rect;
}

static const char *advice(const Scene *scene)
{
    for (size_t i = 0; i < scene->panel.count; i++) {
        if (scene->panel.parts[i].kind == KIT8_PART_WIRE) {
            return "Drop a program on the window to load it. Drag a plug to a pin to move its "
                   "wire, or click it for the next choice.";
        }
    }
    return has_button(scene, CONTROL_PLAY) ? "Drop a program or a tape on the window to load it."
                                           : "Drop a program on the window to load it.";
}

void bar_look(const Scene *scene, BarLook *look)
{
    Front *front = scene->front;
    memset(look, 0, sizeof *look);
    for (int control = 0; control < CONTROL_COUNT; control++) {
        look->on[control] = front_control_is_on(front, (Control)control);
    }
    look->on[CONTROL_HELP] = scene->overlay == OVERLAY_HELP;
    look->on[BUTTON_ADDONS] = scene->overlay == OVERLAY_ADDONS;
    look->hovered = scene->hovered;

    const char *tape_name = kit8_session_tape_name(front->session);
    const Kit8DeckStatus deck = kit8_deck_status(front_machine(front));
    if (deck.tape && deck.mode != KIT8_DECK_RECORDING) { /* in steps that can be seen */
        look->tape_permille =
            10 * (int)(100 * deck.position / fmax(kit8_tape_seconds(deck.tape), 0.001));
    }
    snprintf(look->tape_name, sizeof look->tape_name, "%s",
             deck.tape && !*tape_name ? "the rest of the file" : tape_name);
    front_describe_deck(front, look->tape_state, sizeof look->tape_state);

    const char *message = front_message(front);
    look->is_error = *message && front->message_is_error;
    snprintf(look->message, sizeof look->message, "%s", *message ? message : advice(scene));
}

static void trace_triangle(cairo_t *cr, double base, double tip)
{
    cairo_move_to(cr, base, -6);
    cairo_line_to(cr, tip, 0);
    cairo_line_to(cr, base, 6);
    cairo_close_path(cr);
}

static void stroke_ring(cairo_t *cr, double from_turn, double to_turn)
{
    cairo_new_sub_path(cr);
    cairo_arc(cr, 0, 0.5, 6, from_turn * PAINT_FULL_TURN, to_turn * PAINT_FULL_TURN);
    cairo_stroke(cr);
}

/* Around (0, 0), about 14 units wide. */
static void draw_icon(cairo_t *cr, int button, uint32_t ink)
{
    paint_colour(cr, ink, 1);
    cairo_set_line_width(cr, 2);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    switch (button) {
    case CONTROL_HELP:
        paint_text(cr, (Rect){-8, -8, 16, 16}, (TextStyle){17, ink, KIT8_ALIGN_CENTRE, true}, "?");
        break;
    case CONTROL_PAUSE:
        cairo_rectangle(cr, -5, -6, 3.6, 12);
        cairo_rectangle(cr, 1.4, -6, 3.6, 12);
        break;
    case CONTROL_FAST:
    case CONTROL_REWIND: {
        const double way = button == CONTROL_FAST ? 8 : -8;
        trace_triangle(cr, -way, 0);
        trace_triangle(cr, 0, way);
        break;
    }
    case CONTROL_BACK:
        stroke_ring(cr, 0, 1);
        cairo_move_to(cr, 0, -3);
        cairo_line_to(cr, 0, 0.5);
        cairo_line_to(cr, -2.5, 2);
        cairo_stroke(cr);
        break;
    case CONTROL_SAVE:
        cairo_rectangle(cr, -1.3, -7, 2.6, 6);
        cairo_rectangle(cr, -6.5, 5, 13, 2);
        cairo_move_to(cr, -5, -2);
        cairo_line_to(cr, 5, -2);
        cairo_line_to(cr, 0, 3.5);
        break;
    case CONTROL_RESET:
        stroke_ring(cr, -0.25, 0.56);
        cairo_move_to(cr, 0.5, -9.5);
        cairo_line_to(cr, -5, -5.5);
        cairo_line_to(cr, 0.5, -1.5);
        break;
    case CONTROL_POWER:
        stroke_ring(cr, -0.14, 0.64);
        paint_rounded_path(cr, (Rect){-1, -8, 2, 9}, 1);
        break;
    case CONTROL_PLAY:
        trace_triangle(cr, -4.5, 6.5);
        break;
    case CONTROL_STOP:
        paint_rounded_path(cr, (Rect){-5.5, -5.5, 11, 11}, 1);
        break;
    case CONTROL_RECORD:
        paint_disc(cr, 0, 0, 6, ink == INK ? RECORD_RED : ink, 1);
        break;
    case CONTROL_SCREENSHOT:
        paint_rounded_path(cr, (Rect){-8, -5, 16, 12}, 2);
        cairo_rectangle(cr, -3, -7, 6, 2);
        cairo_new_sub_path(cr);
        cairo_arc_negative(cr, 0, 1, 3.4, PAINT_FULL_TURN, 0);
        break;
    case CONTROL_KEYS:
        for (int key = 0; key < 4; key++) {
            paint_rounded_path(
                cr, key < 3 ? (Rect){-10 + 7 * key, 0.5, 6, 6} : (Rect){-3, -6.5, 6, 6}, 1);
        }
        break;
    default:
        cairo_rectangle(cr, -6.5, -1.3, 13, 2.6);
        cairo_rectangle(cr, -1.3, -6.5, 2.6, 13);
    }
    cairo_fill(cr);
}

static void draw_button(cairo_t *cr, Rect rect, int button, const BarLook *look)
{
    const uint32_t lit = button == CONTROL_RECORD ? RECORD_RED : ACCENT;
    const uint32_t face =
        colour_shade(look->on[button] ? lit : SURFACE, look->hovered == button ? 0.1 : 0);
    const uint32_t ink = look->on[button] ? 0x1A1C20 : INK;
    paint_box(cr, rect, 7, face, 1);
    cairo_save(cr);
    cairo_translate(cr, rect.x + rect.width / 2, rect.y + 18);
    draw_icon(cr, button, ink);
    cairo_restore(cr);
    paint_text(cr, (Rect){rect.x, rect.y + 32, rect.width, 14},
               (TextStyle){11, ink, KIT8_ALIGN_CENTRE, false},
               button == BUTTON_ADDONS ? "Add-ons" : front_controls[button].name);
    if (button != BUTTON_ADDONS) {
        char key[16];
        const char *letter = strchr(front_controls[button].key, '+');
        snprintf(key, sizeof key, "%s%s", letter ? "^" : "",
                 letter ? letter + 1 : front_controls[button].key);
        paint_text(cr, (Rect){rect.x, rect.y + 4, rect.width - 5, 10},
                   (TextStyle){8.5, look->on[button] ? ink : FAINT_INK, KIT8_ALIGN_RIGHT, false},
                   key);
    }
}

static void draw_cassette(cairo_t *cr, Rect rect, const BarLook *look)
{
    const double played = look->tape_permille / 1000.0;
    const bool has_tape = look->tape_name[0];
    paint_outline(cr, rect, 7, INK, 0.14);
    paint_box(cr, (Rect){rect.x + 8, rect.y + 8, 58, 36}, 4, has_tape ? 0x4A505B : SURFACE, 1);
    for (int reel = 0; reel < 2; reel++) {
        const double x = rect.x + 24 + 26 * reel;
        if (has_tape) {
            paint_disc(cr, x, rect.y + 26, sqrt(36 + 120 * (reel ? played : 1 - played)), 0x2B1B12,
                       1);
        }
        paint_disc(cr, x, rect.y + 26, 5, has_tape ? INK : FAINT_INK, has_tape ? 1 : 0.4);
        paint_disc(cr, x, rect.y + 26, 2.4, PAINT_DESK, 1);
    }
    const Rect line = {rect.x + 76, rect.y + 9, rect.width - 84, 16};
    paint_text(cr, line, (TextStyle){12, INK, KIT8_ALIGN_LEFT, false}, look->tape_name);
    paint_text(cr, rect_moved(line, 0, has_tape ? 18 : 9),
               (TextStyle){11, FAINT_INK, KIT8_ALIGN_LEFT, false}, look->tape_state);
}

/* A long message is broken into two lines at a space near its middle. */
static void draw_message(cairo_t *cr, Rect rect, BarLook *look)
{
    const TextStyle style = {12.5, look->is_error ? ERROR_INK : FAINT_INK, KIT8_ALIGN_LEFT, false};
    char *space = strchr(look->message + strlen(look->message) / 2, ' ');
    if (space && paint_text_width(cr, style, look->message) > rect.width) {
        *space = 0;
        paint_text(cr, rect_moved(rect, 0, 8), style, space + 1);
        rect.y -= 8;
    }
    paint_text(cr, rect, style, look->message);
}

void bar_draw(cairo_t *cr, const Scene *scene)
{
    BarLook look;
    bar_look(scene, &look);
    for (int button = 0; button < BUTTON_COUNT; button++) {
        if (has_button(scene, button)) {
            draw_button(cr, bar_button(scene, button), button, &look);
        }
    }
    if (has_button(scene, CONTROL_RECORD)) {
        const Rect record = bar_button(scene, CONTROL_RECORD);
        draw_cassette(
            cr,
            (Rect){record.x + BUTTON_WIDTH + BUTTON_GAP, record.y, CASSETTE_WIDTH, BUTTON_HEIGHT},
            &look);
    }
    const Rect bar = bar_bounds(scene);
    draw_message(cr, (Rect){bar.x + 2, bar.y + BUTTON_HEIGHT, bar.width - 4, MESSAGE_HEIGHT},
                 &look);
}
