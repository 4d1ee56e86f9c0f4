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

/* After this, the next look gives all parts. */
CALL(forget_panel)(void)
{
    kit8_buffer_free(&shown);
}

Dots dots_of(const Kit8Screen *screen)
{
    return (Dots){
        .width = screen->width,
        .height = screen->height,
        .ink = screen->ink,
        .paper = screen->paper,
        .pointer = (double)(uintptr_t)screen->dots,
    };
}

static void list_part(PartList *list, size_t index, const Kit8Part *part)
{
    const Dots dots = part->screen ? dots_of(part->screen) : (Dots){0};
    add_Part(list, (Part){
                       .index = (double)index,
                       .kind = part->kind,
                       .x = part->box.x,
                       .y = part->box.y,
                       .width = part->box.width,
                       .height = part->box.height,
                       .colour = part->colour,
                       .text = part->text,
                       .hint = part->hint,
                       .align = part->align,
                       .ornament = part->ornament,
                       .has_legends = part->has_legends,
                       .value = part->value,
                       .glow = list_bytes(part->glow, sizeof part->glow),
                       .key = part->key,
                       .control = part->option ? part->option->help : part->input,
                       .mask = part->mask,
                       .dots = part->screen ? &dots : NULL,
                   });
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
    const Kit8Panel panel = kit8_panel(machine());
    PanelChanges changes = {
        .width = panel.width, .height = panel.height, .is_whole = !has_same_layout(&panel)};
    for (size_t i = 0; i < panel.count; i++) {
        if (changes.is_whole || !kit8_part_looks_same(&panel.parts[i], shown_part(i))) {
            list_part(&changes.parts, i, &panel.parts[i]);
        }
    }
    give_PanelChanges(changes);
    shown.size = 0;
    kit8_buffer_add(&shown, panel.parts, panel.count * sizeof *panel.parts);
}

CALL(paper)(void)
{
    const Kit8Screen dots = kit8_paper(machine());
    give_Dots(dots_of(&dots));
}

CALL(press_part)(size_t index, bool down)
{
    const Kit8Part *part = shown_part(index);
    if (part && part->kind == KIT8_PART_KEY) {
        kit8_part_press(machine(), part, down);
    }
}

CALL(turn_part)(size_t index, int steps)
{
    if (shown_part(index)) {
        kit8_part_turn(machine(), shown_part(index), steps);
    }
}

/* A pin of -1 pulls the wire out. */
CALL(connect_part)(size_t plug, int pin)
{
    if (shown_part(plug) && shown_part(plug)->option) {
        require(kit8_part_connect(machine(), shown_part(plug), shown_part((size_t)pin), &error));
    }
}
