#include "window/scene.h"

Rect scene_bounds(const Scene *scene)
{
    const Rect bar = bar_bounds(scene);
    return (Rect){bar.x - PANEL_MARGIN, -PANEL_MARGIN, bar.width + 2 * PANEL_MARGIN,
                  bar.y + bar.height + PANEL_MARGIN};
}

void scene_draw(cairo_t *cr, const Scene *scene)
{
    paint_colour(cr, PAINT_DESK, 1);
    cairo_paint(cr);
    draw_panel(cr, &scene->panel);
    if (scene->pulled_wire.kind == KIT8_PART_WIRE) {
        draw_wire(cr, &scene->pulled_wire);
    }

    double left;
    double top;
    double right;
    double bottom;
    cairo_clip_extents(cr, &left, &top, &right, &bottom);
    if (bottom > bar_bounds(scene).y) {
        bar_draw(cr, scene);
    }
    overlay_draw(cr, scene);
}
