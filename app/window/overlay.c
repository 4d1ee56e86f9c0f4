/* The help page and the lists, which lie over the panel. */
#include <stdio.h>
#include <string.h>

#include "window/scene.h"

enum {
    ROW_HEIGHT = 25,
    ADDON_WIDTH = 520,
    LIST_WIDTH = 560,
    HELP_WIDTH = 900,
    PADDING = 26,
    CARD = 0x1E2229
};

static const Kit8MachineInfo *machine_of(const Scene *scene)
{
    return kit8_machine_setup(front_machine(scene->front))->machine;
}

static void draw_card(cairo_t *cr, Rect card)
{
    paint_shadow(cr, card, 12, 10);
    paint_box(cr, card, 12, CARD, 1);
    paint_outline(cr, card, 12, INK, 0.18);
}

static size_t count_addons(const Scene *scene)
{
    size_t count = 0;
    while (kit8_pluggable_at(front_machine(scene->front), count)) {
        count++;
    }
    return count;
}

Rect overlay_addon_row(const Scene *scene, size_t addon)
{
    const Rect bar = bar_bounds(scene);
    return (Rect){bar.x + bar.width - ADDON_WIDTH - 8,
                  bar.y - 16 - (double)(count_addons(scene) - addon) * ROW_HEIGHT, ADDON_WIDTH,
                  ROW_HEIGHT};
}

static void draw_addons(cairo_t *cr, const Scene *scene)
{
    Rect list = overlay_addon_row(scene, 0);
    list.height *= (double)count_addons(scene);
    draw_card(cr, rect_inset(list, -8));
    const Kit8UnitInfo *addon;
    for (size_t i = 0; (addon = kit8_pluggable_at(front_machine(scene->front), i)); i++) {
        const Rect row = overlay_addon_row(scene, i);
        const Rect tick = {row.x + 7, row.y + 6, 13, 13};
        if ((int)i == scene->hovered_addon) {
            paint_box(cr, row, 5, INK, 0.08);
        }
        paint_outline(cr, tick, 3, INK, 0.6);
        if (kit8_is_attached(front_machine(scene->front), addon->name)) {
            paint_box(cr, rect_inset(tick, 2.5), 2, ACCENT, 1);
        }
        paint_text(cr, (Rect){row.x + 30, row.y, 120, row.height},
                   (TextStyle){13, INK, KIT8_ALIGN_LEFT, true}, addon->title);
        paint_text(cr, (Rect){row.x + 156, row.y, row.width - 162, row.height},
                   (TextStyle){12, FAINT_INK, KIT8_ALIGN_LEFT, false}, addon->summary);
    }
}

static int count_lines(const Kit8Buffer *text)
{
    int count = 0;
    for (size_t i = 0; i < text->size; i++) {
        count += text->data[i] == '\n';
    }
    return count;
}

/* Each line of `text` is keys, a tab, and what they do. */
static void draw_table(cairo_t *cr, Rect row, double keys_width, const char *heading,
                       Kit8Buffer *text)
{
    paint_text(cr, row, (TextStyle){15, INK, KIT8_ALIGN_LEFT, true}, heading);
    row.y += 8;
    char *rest = NULL;
    for (char *keys = strtok_r((char *)text->data, "\t", &rest); keys;
         keys = strtok_r(NULL, "\t", &rest)) {
        row.y += ROW_HEIGHT;
        paint_text(cr, (Rect){row.x, row.y, keys_width - 12, row.height},
                   (TextStyle){13, ACCENT, KIT8_ALIGN_LEFT, false}, keys);
        paint_text(cr, (Rect){row.x + keys_width, row.y, row.width - keys_width, row.height},
                   (TextStyle){13, INK, KIT8_ALIGN_LEFT, false}, strtok_r(NULL, "\n", &rest));
    }
}

static void draw_help(cairo_t *cr, const Scene *scene)
{
    Kit8Buffer keys = {0};
    Kit8Buffer controls = {0};
    kit8_buffer_print(&keys, machine_of(scene)->has_screen
                                 ? "Any character\tthat character, with SHIFT as it needs\n"
                                 : "0-9 and letters\tthe key with that mark\n");
    front_describe_keys(scene->front, &keys);
    for (int control = 0; control < CONTROL_COUNT; control++) {
        if (front_has_control(scene->front, (Control)control)) {
            kit8_buffer_print(&controls, "%s\t%s\n", front_controls[control].key,
                              front_controls[control].help);
        }
    }
    kit8_buffer_print(&controls,
                      "F11\tfull screen\nCtrl+V\tkey in the copied text\nCtrl+Shift+C\tcopy "
                      "the display\nCtrl+Q\tquit\n");

    const int rows =
        count_lines(&keys) > count_lines(&controls) ? count_lines(&keys) : count_lines(&controls);
    const double height = (rows + 1) * ROW_HEIGHT + 8 + 2 * PADDING;
    const Rect card = {(scene->panel.width - HELP_WIDTH) / 2.0, (scene->panel.height - height) / 2,
                       HELP_WIDTH, height};
    draw_card(cr, card);
    draw_table(cr, (Rect){card.x + PADDING, card.y + PADDING, 480, ROW_HEIGHT}, 180,
               machine_of(scene)->board->title, &keys);
    draw_table(cr, (Rect){card.x + 540, card.y + PADDING, 334, ROW_HEIGHT}, 104, "kit8", &controls);
    kit8_buffer_free(&keys);
    kit8_buffer_free(&controls);
}

static size_t count_list_rows(const Scene *scene)
{
    const size_t count = front_list_count(scene->front);
    return count < OVERLAY_LIST_ROWS ? count : OVERLAY_LIST_ROWS;
}

Rect overlay_list_row(const Scene *scene, size_t row)
{
    const double height = (double)count_list_rows(scene) * ROW_HEIGHT;
    return (Rect){(scene->panel.width - LIST_WIDTH) / 2.0,
                  (scene->panel.height - height) / 2 + (double)row * ROW_HEIGHT, LIST_WIDTH,
                  ROW_HEIGHT};
}

static void draw_list(cairo_t *cr, const Scene *scene)
{
    const Front *front = scene->front;
    const size_t count = front_list_count(front);
    const size_t top = front_list_top(front, OVERLAY_LIST_ROWS);
    const Rect title = rect_moved(overlay_list_row(scene, 0), 8, -ROW_HEIGHT - 8);
    const Rect hint = rect_moved(overlay_list_row(scene, count_list_rows(scene)), 8, 8);
    draw_card(
        cr,
        rect_inset((Rect){title.x - 8, title.y, LIST_WIDTH, hint.y + ROW_HEIGHT - title.y}, -14));
    paint_text(cr, title, (TextStyle){15, INK, KIT8_ALIGN_LEFT, true}, front_list_title(front));
    for (size_t row = top; row < count && row < top + OVERLAY_LIST_ROWS; row++) {
        const Rect rect = overlay_list_row(scene, row - top);
        Kit8Buffer text = {0};
        front_describe_row(front, row, &text);
        if (row == front->list_at) {
            paint_box(cr, rect, 5, ACCENT, 0.3);
        }
        paint_text(cr, (Rect){rect.x + 8, rect.y, rect.width - 16, rect.height},
                   (TextStyle){13, INK, KIT8_ALIGN_LEFT, false}, kit8_buffer_text(&text));
        kit8_buffer_free(&text);
    }
    char words[96];
    snprintf(words, sizeof words, "%zu of %zu. Click, or use the arrows and Enter. Escape closes.",
             front->list_at + 1, count);
    paint_text(cr, hint, (TextStyle){12, FAINT_INK, KIT8_ALIGN_LEFT, false}, words);
}

void overlay_draw(cairo_t *cr, const Scene *scene)
{
    if (scene->front->list != LIST_NONE) {
        draw_list(cr, scene);
    } else if (scene->overlay == OVERLAY_HELP) {
        draw_help(cr, scene);
    } else if (scene->overlay == OVERLAY_ADDONS) {
        draw_addons(cr, scene);
    }
}
