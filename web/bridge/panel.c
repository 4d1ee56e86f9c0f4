/* The panel. Each look gives only the parts that have changed. */
#include "bridge.h"

/* The parts as the page has them, which it names by their index. */
static Kit8Buffer shown;

static size_t shown_count(void)
{
    return shown.size / sizeof(Kit8Part);
}

static const Kit8Part *shown_part(size_t index)
{
    return index < shown_count() ? (const Kit8Part *)(const void *)shown.data + index : NULL;
}

void forget_panel(void)
{
    kit8_buffer_free(&shown);
}

static void put_dots(const char *key, const Kit8Screen *screen)
{
    open_object(key);
    put_number("width", screen->width);
    put_number("height", screen->height);
    put_number("ink", screen->ink);
    put_number("paper", screen->paper);
    put_number("pointer", (double)(uintptr_t)screen->dots);
    close_object();
}

static void put_part(size_t index, const Kit8Part *part)
{
    open_object(NULL);
    put_number("index", (double)index);
    put_number("kind", part->kind);
    put_number("x", part->box.x);
    put_number("y", part->box.y);
    put_number("width", part->box.width);
    put_number("height", part->box.height);
    put_number("colour", part->colour);
    put_text("text", part->text);
    put_text("hint", part->hint);
    put_number("align", part->align);
    put_flag("ornament", part->ornament);
    put_flag("hasLegends", part->has_legends);
    put_number("value", part->value);
    put_bytes("glow", part->glow, sizeof part->glow);
    put_number("key", part->key);
    put_text("control", part->option ? part->option->help : part->input);
    put_number("mask", part->mask);
    if (part->screen) {
        put_dots("dots", part->screen);
    }
    close_object();
}

static bool has_same_layout(const Kit8Panel *panel)
{
    bool same = panel->count == shown_count();
    for (size_t i = 0; same && i < panel->count; i++) {
        const Kit8Part *part = &panel->parts[i];
        same = part->kind == shown_part(i)->kind &&
               (part->kind != KIT8_PART_MODULE || kit8_part_looks_same(part, shown_part(i)));
    }
    return same;
}

CALL(panel_changes)(void)
{
    const Kit8Panel panel = kit8_panel(bridge.machine);
    const bool is_whole = !has_same_layout(&panel);
    open_object(NULL);
    put_number("width", panel.width);
    put_number("height", panel.height);
    put_flag("isWhole", is_whole);
    open_list("parts");
    for (size_t i = 0; i < panel.count; i++) {
        if (is_whole || !kit8_part_looks_same(&panel.parts[i], shown_part(i))) {
            put_part(i, &panel.parts[i]);
        }
    }
    close_list();
    close_object();
    shown.size = 0;
    kit8_buffer_add(&shown, panel.parts, panel.count * sizeof *panel.parts);
}

CALL(paper)(void)
{
    const Kit8Screen dots = kit8_paper(bridge.machine);
    put_dots(NULL, &dots);
}

CALL(press_part)(size_t index, bool down)
{
    const Kit8Part *part = shown_part(index);
    if (part && part->kind == KIT8_PART_KEY) {
        kit8_part_press(bridge.machine, part, down);
    }
}

CALL(turn_part)(size_t index, int steps)
{
    if (shown_part(index)) {
        kit8_part_turn(bridge.machine, shown_part(index), steps);
    }
}

/* A pin of -1 pulls the wire out. */
CALL(connect_part)(size_t plug, int pin)
{
    if (shown_part(plug) && shown_part(plug)->option) {
        require(kit8_part_connect(bridge.machine, shown_part(plug), shown_part((size_t)pin),
                                  &bridge.error));
    }
}
