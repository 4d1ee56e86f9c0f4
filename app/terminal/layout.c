#include "terminal/layout.h"

#include "terminal/cells.h"

static int larger(int a, int b)
{
    return a > b ? a : b;
}

/* In the module's own cells. */
static Kit8Box box_of(const Kit8Part *part, const Kit8Part *module)
{
    const int left = part->box.x - module->box.x;
    const int middle_column = (left + part->box.width / 2) / module->cell_width;
    const int middle_row =
        (part->box.y - module->box.y + part->box.height / 2) / module->cell_height;
    Kit8Box box = {0, middle_row, 1, 1};
    if (part->kind == KIT8_PART_DIGIT) {
        box = (Kit8Box){0, middle_row - 1, 5, 3};
    } else if (part->kind == KIT8_PART_KEY) {
        box.width = larger(part->box.width / module->cell_width, cells_width(part->text));
        box.height = part->hint[0] ? 2 : 1;
    } else if (part->kind == KIT8_PART_SCREEN) {
        box = (Kit8Box){0, middle_row - part->screen->rows / 2, part->screen->columns,
                        part->screen->rows};
    } else if (part->kind == KIT8_PART_WHEEL) {
        box.width = cells_width(part->text) + 2;
    } else if (part->kind == KIT8_PART_ROTOR) {
        box = (Kit8Box){0, middle_row - 2, 11, 5};
    } else if (part->kind == KIT8_PART_LABEL || part->kind == KIT8_PART_PLUG) {
        box.width = cells_width(part->text);
    }
    box.x = middle_column - box.width / 2;
    if (part->kind == KIT8_PART_LABEL && part->align == KIT8_ALIGN_LEFT) {
        box.x = left / module->cell_width;
    } else if (part->kind == KIT8_PART_LABEL && part->align == KIT8_ALIGN_RIGHT) {
        box.x = (left + part->box.width) / module->cell_width - box.width;
    }
    return box;
}

static void move_boxes(Kit8Box *boxes, size_t count, int right, int down)
{
    for (size_t i = 0; i < count; i++) {
        boxes[i].x += right;
        boxes[i].y += down;
    }
}

/* Lays out the module and the `count - 1` parts after it, with the frame's corner at (0, 0). */
static void lay_out_module(const Kit8Part *parts, size_t count, Kit8Box *boxes)
{
    int left = INT16_MAX;
    int top = INT16_MAX;
    for (size_t i = 1; i < count; i++) {
        boxes[i] = parts[i].ornament ? (Kit8Box){0} : box_of(&parts[i], &parts[0]);
        if (boxes[i].width > 0) {
            left = boxes[i].x < left ? boxes[i].x : left;
            top = boxes[i].y < top ? boxes[i].y : top;
        }
    }
    if (left == INT16_MAX) { /* there is nothing on it to show */
        boxes[0] = (Kit8Box){0};
        return;
    }
    move_boxes(boxes + 1, count - 1, 2 - left, 1 - top);
    boxes[0] = (Kit8Box){0, 0, cells_width(parts[0].text) + 6, 2};
    for (size_t i = 1; i < count; i++) {
        if (boxes[i].width > 0) {
            boxes[0].width = larger(boxes[0].width, boxes[i].x + boxes[i].width + 2);
            boxes[0].height = larger(boxes[0].height, boxes[i].y + boxes[i].height + 1);
        }
    }
}

/* How high the module at `index` can go at `column`: under every module before it there. */
static int highest_row(const Kit8Panel *panel, const Kit8Box *boxes, size_t index, int column)
{
    int row = 0;
    for (size_t i = 0; i < index; i++) {
        if (panel->parts[i].kind == KIT8_PART_MODULE && column < boxes[i].x + boxes[i].width &&
            boxes[i].x < column + boxes[index].width) {
            row = larger(row, boxes[i].y + boxes[i].height);
        }
    }
    return row;
}

int layout_panel(const Kit8Panel *panel, int columns, Kit8Box *boxes)
{
    int rows = 0;
    for (size_t first = 0, end = 1; first < panel->count; first = end++) {
        while (end < panel->count && panel->parts[end].kind != KIT8_PART_MODULE) {
            end++;
        }
        lay_out_module(&panel->parts[first], end - first, &boxes[first]);
        int best_column = 0;
        int best_row = highest_row(panel, boxes, first, 0);
        for (size_t i = 0; i < first; i++) {
            const int column = boxes[i].x + boxes[i].width;
            if (panel->parts[i].kind == KIT8_PART_MODULE &&
                column + boxes[first].width <= columns &&
                highest_row(panel, boxes, first, column) < best_row) {
                best_column = column;
                best_row = highest_row(panel, boxes, first, column);
            }
        }
        move_boxes(&boxes[first], end - first, best_column, best_row);
        rows = larger(rows, best_row + boxes[first].height);
    }
    return rows;
}
