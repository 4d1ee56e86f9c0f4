#include "window/canvas.h"

#include <math.h>

/* With more changes than this, everything is drawn. */
enum { DAMAGE_LIMIT = 48 };

typedef struct Damage {
    SDL_Rect rects[DAMAGE_LIMIT + 1]; /* one more for the screen */
    int count;
    bool everything;
    const Kit8Part *screen; /* one that has changed and that nothing lies over, or NULL */
} Damage;

static void add_damage(Damage *damage, const Canvas *canvas, Rect rect)
{
    cairo_matrix_transform_point(&canvas->to_pixels, &rect.x, &rect.y);
    cairo_matrix_transform_distance(&canvas->to_pixels, &rect.width, &rect.height);
    SDL_Rect pixels = {(int)floor(rect.x), (int)floor(rect.y), (int)ceil(rect.width) + 1,
                       (int)ceil(rect.height) + 1};
    const SDL_Rect all = {0, 0, cairo_image_surface_get_width(canvas->image),
                          cairo_image_surface_get_height(canvas->image)};
    if (!SDL_IntersectRect(&pixels, &all, &pixels)) {
        return;
    }
    SDL_Rect *last = damage->count ? &damage->rects[damage->count - 1] : NULL;
    if (last && SDL_HasIntersection(last, &pixels)) { /* a row of digits or lamps becomes one */
        SDL_UnionRect(last, &pixels, last);
    } else if (damage->count < DAMAGE_LIMIT) {
        damage->rects[damage->count++] = pixels;
    } else {
        damage->everything = true;
    }
}

static void fit(Canvas *canvas, const SDL_Surface *screen, Rect bounds)
{
    if (!canvas->image || cairo_image_surface_get_width(canvas->image) != screen->w ||
        cairo_image_surface_get_height(canvas->image) != screen->h) {
        cairo_surface_destroy(canvas->image);
        canvas->image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, screen->w, screen->h);
        canvas->stale = true;
    }
    canvas->stale |= bounds.width != canvas->bounds.width || bounds.height != canvas->bounds.height;
    canvas->bounds = bounds;
    const double scale = fmin(screen->w / bounds.width, screen->h / bounds.height);
    cairo_matrix_init(&canvas->to_pixels, scale, 0, 0, scale,
                      round((screen->w - scale * bounds.width) / 2 - scale * bounds.x),
                      round((screen->h - scale * bounds.height) / 2 - scale * bounds.y));
}

static void find_damage(Canvas *canvas, const Scene *scene, Damage *damage)
{
    const Kit8Panel *panel = &scene->panel;
    const Kit8Part *before = (const Kit8Part *)(const void *)canvas->parts.data;
    damage->everything = canvas->stale || canvas->parts.size != panel->count * sizeof(Kit8Part);
    for (size_t i = 0; i < panel->count && !damage->everything; i++) {
        if (kit8_part_looks_same(&before[i], &panel->parts[i])) {
            continue;
        }
        if (&panel->parts[i] == screen_of(panel) && !scene_has_overlay(scene)) {
            damage->screen = &panel->parts[i];
        } else {
            add_damage(damage, canvas, part_reach(&panel->parts[i]));
            add_damage(damage, canvas, part_reach(&before[i]));
        }
    }
    canvas->parts.size = 0;
    kit8_buffer_add(&canvas->parts, panel->parts, panel->count * sizeof(Kit8Part));

    if (!kit8_part_looks_same(&canvas->pulled_wire, &scene->pulled_wire)) {
        add_damage(damage, canvas, part_reach(&canvas->pulled_wire));
        add_damage(damage, canvas, part_reach(&scene->pulled_wire));
        canvas->pulled_wire = scene->pulled_wire;
    }

    BarLook bar;
    bar_look(scene, &bar);
    if (SDL_memcmp(&bar, &canvas->bar, sizeof bar) != 0) {
        SDL_memcpy(&canvas->bar, &bar, sizeof bar);
        add_damage(damage, canvas, bar_bounds(scene));
    }
}

/* With `alone`, only that part is drawn. */
static void draw_rect(const Canvas *canvas, const Scene *scene, const Kit8Part *alone,
                      SDL_Rect rect, SDL_Surface *screen)
{
    cairo_t *cr = cairo_create(canvas->image);
    cairo_rectangle(cr, rect.x, rect.y, rect.w, rect.h);
    cairo_clip(cr);
    cairo_set_matrix(cr, &canvas->to_pixels);
    if (alone) {
        draw_screen(cr, alone);
    } else {
        scene_draw(cr, scene);
    }
    cairo_destroy(cr);
    cairo_surface_flush(canvas->image);

    const ptrdiff_t stride = cairo_image_surface_get_stride(canvas->image);
    const uint8_t *from =
        cairo_image_surface_get_data(canvas->image) + rect.y * stride + (ptrdiff_t)rect.x * 4;
    uint8_t *to = (uint8_t *)screen->pixels + (ptrdiff_t)rect.y * screen->pitch +
                  (ptrdiff_t)rect.x * screen->format->BytesPerPixel;
    SDL_ConvertPixels(rect.w, rect.h, SDL_PIXELFORMAT_RGB888, from, (int)stride,
                      screen->format->format, to, screen->pitch);
}

bool canvas_update(Canvas *canvas, const Scene *scene)
{
    SDL_Surface *screen = SDL_GetWindowSurface(canvas->window);
    if (!screen) {
        return false;
    }
    fit(canvas, screen, scene_bounds(scene));
    if (cairo_surface_status(canvas->image) != CAIRO_STATUS_SUCCESS) {
        return false;
    }
    Damage damage = {.count = 0};
    find_damage(canvas, scene, &damage);
    if (damage.everything) {
        damage.rects[0] = (SDL_Rect){0, 0, screen->w, screen->h};
        damage.count = 1;
    }
    for (int i = 0; i < damage.count; i++) {
        draw_rect(canvas, scene, NULL, damage.rects[i], screen);
    }
    if (damage.screen && !damage.everything) {
        const Rect box = screen_pixels(&canvas->to_pixels, damage.screen);
        SDL_Rect *rect = &damage.rects[damage.count];
        if (SDL_IntersectRect(&(SDL_Rect){(int)box.x, (int)box.y, (int)box.width, (int)box.height},
                              &(SDL_Rect){0, 0, screen->w, screen->h}, rect)) {
            draw_rect(canvas, scene, damage.screen, *rect, screen);
            damage.count++;
        }
    }
    canvas->stale = damage.count > 0 &&
                    SDL_UpdateWindowSurfaceRects(canvas->window, damage.rects, damage.count) != 0;
    return damage.count > 0;
}

void canvas_locate(const Canvas *canvas, double *x, double *y)
{
    int width;
    SDL_GetWindowSize(canvas->window, &width, NULL);
    cairo_matrix_t to_units = canvas->to_pixels;
    if (canvas->image && width > 0 && cairo_matrix_invert(&to_units) == CAIRO_STATUS_SUCCESS) {
        const double density = (double)cairo_image_surface_get_width(canvas->image) / width;
        *x *= density;
        *y *= density;
        cairo_matrix_transform_point(&to_units, x, y);
    }
}

void canvas_free(Canvas *canvas)
{
    cairo_surface_destroy(canvas->image);
    kit8_buffer_free(&canvas->parts);
}
