#include "window/scene.h"

bool scene_has_overlay(const Scene *scene)
{
    return scene->overlay != OVERLAY_NONE || scene->front->list != LIST_NONE;
}

const Kit8Part *scene_lone_screen(const Scene *scene)
{
    return scene->is_full_screen && !scene_has_overlay(scene) ? screen_of(&scene->panel) : NULL;
}

Rect scene_bounds(const Scene *scene)
{
    if (scene_lone_screen(scene)) {
        return rect_inset(rect_of(scene_lone_screen(scene)->box), -4);
    }
    const Rect bar = bar_bounds(scene);
    return (Rect){bar.x - PANEL_MARGIN, -PANEL_MARGIN, bar.width + 2 * PANEL_MARGIN,
                  bar.y + bar.height + PANEL_MARGIN};
}

void scene_draw(cairo_t *cr, const Scene *scene)
{
    const Kit8Part *lone = scene_lone_screen(scene);
    paint_colour(cr, lone ? lone->colour : PAINT_DESK, 1);
    cairo_paint(cr);
    if (lone) {
        draw_screen(cr, lone);
        return;
    }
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
