#include "terminal/glyphs.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "draw/looks.h"
#include "terminal/cells.h"

/* A segment or lamp counts as lit from this glow on, which is about 2 % of the time. */
enum { LIT = 64 };

static const char *either(const char *unicode, const char *ascii)
{
    return cells_have_unicode() ? unicode : ascii;
}

static void draw_frame(const Kit8Part *part, Kit8Box box)
{
    const int right = box.x + box.width - 1;
    const int bottom = box.y + box.height - 1;
    for (int column = box.x + 1; column < right; column++) {
        cells_write(box.y, column, faint_pen, either("─", "-"));
        cells_write(bottom, column, faint_pen, either("─", "-"));
    }
    for (int row = box.y + 1; row < bottom; row++) {
        cells_write(row, box.x, faint_pen, either("│", "|"));
        cells_write(row, right, faint_pen, either("│", "|"));
    }
    cells_write(box.y, box.x, faint_pen, either("╭", "+"));
    cells_write(box.y, right, faint_pen, either("╮", "+"));
    cells_write(bottom, box.x, faint_pen, either("╰", "+"));
    cells_write(bottom, right, faint_pen, either("╯", "+"));
    char title[sizeof part->text + 2];
    snprintf(title, sizeof title, " %s ", part->text);
    cells_write(box.y, box.x + 2, (Pen){CELLS_PLAIN, CELLS_PLAIN, true, false}, title);
}

/* Where segments meet, the character is chosen by the arms that are lit. */
static const char *joint(bool up, bool down, bool sideways, bool on_right)
{
    static const char *const joints[2][8] = {{" ", "╹", "╻", "┃", "╺", "┗", "┏", "┣"},
                                             {" ", "╹", "╻", "┃", "╸", "┛", "┓", "┫"}};
    return either(joints[on_right][up | down << 1 | sideways << 2], up ? "|" : " ");
}

static void draw_digit(const Kit8Part *part, Kit8Box box)
{
    enum { A, B, C, D, E, F, G, POINT, NONE };
    static const struct {
        int bar, left_up, left_down, right_up, right_down;
    } rows[3] = {{A, NONE, F, NONE, B}, {G, F, E, B, C}, {D, E, NONE, C, NONE}};
    bool lit[NONE + 1] = {false};
    for (int segment = A; segment <= POINT; segment++) {
        lit[segment] = part->glow[segment] >= LIT;
    }
    for (int row = 0; row < 3; row++) {
        const bool bar = lit[rows[row].bar];
        char text[32];
        snprintf(text, sizeof text, "%s%s%s%s",
                 joint(lit[rows[row].left_up], lit[rows[row].left_down], bar, false),
                 bar ? either("━━", "__") : "  ",
                 joint(lit[rows[row].right_up], lit[rows[row].right_down], bar, true),
                 row == 2 && lit[POINT] ? either("•", ".") : " ");
        cells_write(box.y + row, box.x, (Pen){part->colour, PAINT_BLACK, true, false}, text);
    }
}

static void draw_key(const Kit8Part *part, Kit8Box box)
{
    const Pen pen = {colour_is_light(part->colour) ? PAINT_BLACK : PAINT_WHITE, part->colour, true,
                     part->value};
    for (int column = 0; column < box.width; column++) {
        cells_write(box.y, box.x + column, pen, " ");
    }
    cells_write(box.y, box.x + (box.width - cells_width(part->text)) / 2, pen, part->text);
    if (strcmp(part->hint, part->text) != 0) {
        cells_write(box.y + 1, box.x + (box.width - cells_width(part->hint)) / 2, faint_pen,
                    part->hint);
    }
}

static void draw_cells(const Kit8Screen *screen, Kit8Box box)
{
    const Kit8Cell *cell = screen->cells;
    for (int row = 0; row < screen->rows; row++) {
        for (int column = 0; column < screen->columns; column++, cell++) {
            const bool is_blank = cell->character == U'␠' || cell->character == U'␢';
            cells_put(box.y + row, box.x + column,
                      (Pen){screen->ink, screen->paper, false, cell->inverse},
                      is_blank ? ' ' : cell->character);
        }
    }
}

/* A ring of dots, with a mark where the pointer is. */
static void draw_rotor(const Kit8Part *part, Kit8Box box)
{
    enum { DOTS = 16 };
    const int pointed = (part->value * DOTS + 180) / 360 % DOTS;
    for (int dot = 0; dot <= DOTS; dot++) {
        const double angle = PAINT_FULL_TURN * (dot < DOTS ? dot : pointed) / DOTS;
        cells_write(box.y + (int)lround((box.height - 1) * (1 - cos(angle)) / 2),
                    box.x + (int)lround((box.width - 1) * (1 + sin(angle)) / 2),
                    dot < DOTS ? faint_pen : (Pen){0xF0643C, CELLS_PLAIN, true, false},
                    dot < DOTS ? either("·", ".") : either("●", "O"));
    }
    cells_write(box.y + box.height / 2, box.x + box.width / 2, faint_pen, "+");
}

void glyphs_draw(const Kit8Part *part, Kit8Box box)
{
    const Pen knob = {PAINT_BLACK, part->colour, false, false};
    char text[sizeof part->text + 2];
    switch (box.width > 0 ? part->kind : KIT8_PART_PLATE) {
    case KIT8_PART_MODULE:
        draw_frame(part, box);
        break;
    case KIT8_PART_LABEL:
        cells_write(box.y, box.x, plain_pen, part->text);
        break;
    case KIT8_PART_PLUG:
        cells_write(box.y, box.x, knob, part->text);
        break;
    case KIT8_PART_SCREEN:
        draw_cells(part->screen, box);
        break;
    case KIT8_PART_ROTOR:
        draw_rotor(part, box);
        break;
    case KIT8_PART_DIGIT:
        draw_digit(part, box);
        break;
    case KIT8_PART_LAMP:
        if (part->glow[0] >= LIT) {
            cells_write(box.y, box.x, (Pen){part->colour, CELLS_PLAIN, true, false},
                        either("●", "*"));
        } else {
            cells_write(box.y, box.x, faint_pen, either("○", "."));
        }
        break;
    case KIT8_PART_KEY:
        draw_key(part, box);
        break;
    case KIT8_PART_SWITCH:
        cells_write(box.y, box.x, knob, part->value ? "1" : "0");
        break;
    case KIT8_PART_WHEEL:
        snprintf(text, sizeof text, " %s ", part->text);
        cells_write(box.y, box.x, knob, text);
        break;
    default:
        break;
    }
}
