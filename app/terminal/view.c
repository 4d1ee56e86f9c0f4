#include "terminal/view.h"

#include <curses.h>
#include <string.h>

#include "draw/looks.h"
#include "terminal/cells.h"
#include "terminal/glyphs.h"
#include "terminal/layout.h"

enum { FOOTER_ROWS = 5, LEAST_FOOTER_COLUMNS = 24 };

static const Kit8Part *parts_of(const View *view)
{
    return (const Kit8Part *)(const void *)view->parts.data;
}

static Kit8Box *boxes_of(const View *view)
{
    return (Kit8Box *)(void *)view->boxes.data;
}

static int clamped(int value, int least, int most)
{
    return value > most ? (most > least ? most : least) : (value < least ? least : value);
}

/* Returns the rows that it needs. */
static int draw_parts(View *view, Kit8Panel panel, int left, int room)
{
    view->parts.size = view->boxes.size = 0;
    kit8_buffer_add(&view->parts, panel.parts, panel.count * sizeof(Kit8Part));
    for (size_t i = 0; i < panel.count; i++) {
        kit8_buffer_add(&view->boxes, &(Kit8Box){0}, sizeof(Kit8Box));
    }
    Kit8Box *boxes = boxes_of(view);
    const int rows = layout_panel(&panel, COLS - left, boxes);
    view->scroll = clamped(view->scroll, 0, rows - room);
    for (size_t i = 0; i < panel.count; i++) {
        boxes[i].x += left;
        boxes[i].y -= view->scroll;
        glyphs_draw(&panel.parts[i], boxes[i]);
    }
    return rows;
}

/* In a terminal with fewer rows than the screen, the view follows the last row that has changed. */
static void draw_lone_screen(View *view, const Kit8Part *part)
{
    const Kit8Screen *screen = part->screen;
    const Kit8Cell *before = (const Kit8Cell *)(const void *)view->cells.data;
    int changed = -1;
    for (int cell = 0; before && cell < screen->rows * screen->columns; cell++) {
        const bool is_new = screen->cells[cell].character != before[cell].character;
        changed = is_new ? cell / screen->columns : changed;
    }
    if (changed >= 0) {
        view->scroll = clamped(view->scroll, changed - LINES + 1, changed);
    }
    view->scroll = clamped(view->scroll, 0, screen->rows - LINES);
    view->parts.size = view->cells.size = 0;
    kit8_buffer_add(&view->cells, screen->cells,
                    (size_t)screen->rows * (size_t)screen->columns * sizeof(Kit8Cell));
    glyphs_draw(part, (Kit8Box){0, -view->scroll, screen->columns, screen->rows});
}

/* Each line of `text` is keys, a tab, and what they do. */
static void draw_table(int column, int keys_width, Kit8Buffer *text)
{
    char *rest = NULL;
    int row = 0;
    for (char *keys = text->data ? strtok_r((char *)text->data, "\t", &rest) : NULL; keys;
         keys = strtok_r(NULL, "\t", &rest), row++) {
        cells_write(row, column, (Pen){CELLS_PLAIN, CELLS_PLAIN, true, false}, keys);
        cells_write(row, column + keys_width, plain_pen, strtok_r(NULL, "\n", &rest));
    }
    kit8_buffer_free(text);
}

static void draw_help(const View *view)
{
    Kit8Buffer text = {0};
    front_describe_keys(view->front, &text);
    const bool has_colon = kit8_stroke_for_character(front_machine(view->front), ':') >= 0;
    kit8_buffer_print(&text, " \t \nF%d%s\ta command, such as\n%s", VIEW_PROMPT_KEY,
                      has_colon ? "" : " or :", prompt_help);
    kit8_buffer_print(&text, "PgUp, PgDn\tscroll\nCtrl+C\tquit\n");
    draw_table(0, has_colon ? 27 : 19, &text);
    const int column = has_colon ? 68 : 49; /* with no room for them, the footer must do */
    for (int control = 0; control < CONTROL_COUNT && column + 31 <= COLS; control++) {
        if (front_has_control(view->front, (Control)control)) {
            kit8_buffer_print(&text, "%s\t%s\n", front_controls[control].key,
                              front_controls[control].help);
        }
    }
    draw_table(column, 7, &text);
}

/* Breaks the text at the right edge. Returns the row after it. */
static int write_wrapped(int row, int left, Pen pen, const char *text)
{
    for (int column = left; *text;) {
        char word[256];
        const int length = (int)strcspn(text + 1, " ") + 1;
        snprintf(word, sizeof word, "%.*s", length, text);
        const bool breaks = column > left && column + cells_width(word) > COLS;
        row += breaks;
        column = cells_write(row, breaks ? left : column, pen, word + (breaks && *word == ' '));
        text += length;
    }
    return row + 1;
}

/* Digits are also given as plain text, for screen readers and for copying. */
static int draw_status(View *view, int row, int left)
{
    Front *front = view->front;
    Kit8Buffer text = {0};
    const Kit8MachineInfo *machine = kit8_machine_setup(front_machine(front))->machine;
    Kit8Buffer digits = {0};
    if (!machine->has_screen) {
        kit8_display_text(front_machine(front), &digits);
    }
    if (digits.size > 0) {
        kit8_buffer_print(&text, "Display [%.*s]", (int)digits.size - 1, kit8_buffer_text(&digits));
    } else {
        kit8_buffer_print(&text, "%s", machine->board->title);
    }
    kit8_buffer_free(&digits);
    kit8_buffer_print(&text, "%s%s", kit8_session_is_paused(front->session) ? "  paused" : "",
                      kit8_session_is_fast(front->session) ? "  fast" : "");
    if (front_has_control(front, CONTROL_PLAY)) {
        char deck[64];
        front_describe_deck(front, deck, sizeof deck);
        const char *name = kit8_session_tape_name(front->session);
        kit8_buffer_print(&text, "   Deck: %s%s%s", name, *name ? ", " : "", deck);
    }
    row = write_wrapped(row, left, plain_pen, kit8_buffer_text(&text));
    kit8_buffer_free(&text);
    return row;
}

/* Returns the row after them. */
static int draw_controls(View *view, int row, int left)
{
    int column = left;
    for (int control = 0; control <= CONTROL_COUNT; control++) {
        const bool is_quit = control == CONTROL_COUNT;
        if ((control >= CONTROL_SAVE && !is_quit) ||
            (!is_quit && !front_has_control(view->front, (Control)control))) {
            continue;
        }
        char key[16] = "Ctrl+C ";
        if (!is_quit) {
            snprintf(key, sizeof key, "%s ", front_controls[control].key);
        }
        const char *name = is_quit ? "Quit" : front_controls[control].name;
        if (column + cells_width(key) + cells_width(name) > COLS) {
            row++;
            column = left;
        }
        Pen pen = plain_pen;
        pen.reverse = !is_quit && front_control_is_on(view->front, (Control)control);
        column = cells_write(row, cells_write(row, column, faint_pen, key), pen, name) + 2;
    }
    return row + 1;
}

/* The command being typed, or else the message. */
static void draw_message(const View *view, int row, int left)
{
    const Front *front = view->front;
    Kit8Buffer text = {0};
    kit8_buffer_print(&text, view->prompt.open ? ":%s_" : "%s",
                      view->prompt.open ? kit8_buffer_text(&view->prompt.line)
                                        : front_message(front));
    const Pen pen = {front->message_is_error && !view->prompt.open ? 0xFF5F5F : CELLS_PLAIN,
                     CELLS_PLAIN, false, false};
    write_wrapped(row, left, pen, kit8_buffer_text(&text));
    kit8_buffer_free(&text);
}

static void draw_with_footer(View *view, Kit8Panel panel)
{
    const int room = LINES - FOOTER_ROWS;
    int rows = room;
    cells_limit_rows(room);
    if (view->shows_help) {
        draw_help(view);
    } else {
        rows = draw_parts(view, panel, 0, room);
    }
    const int footer = rows < room ? rows : room;
    cells_limit_rows(footer + 1);
    draw_status(view, footer, 0);
    cells_write(footer, COLS - 10, faint_pen, rows > room ? " PgUp PgDn" : "");
    cells_limit_rows(footer + 3);
    draw_controls(view, footer + 1, 0);
    cells_limit_rows(LINES);
    draw_message(view, footer + 3, 0);
}

/* The add-ons' boards come after the machine's cases. */
static Kit8Panel boards_of(Kit8Panel panel)
{
    while (panel.count > 0 &&
           (panel.parts->kind != KIT8_PART_MODULE || panel.parts->value == KIT8_MODULE_CASE)) {
        panel.parts++;
        panel.count--;
    }
    return panel;
}

/* The boards stand beside a screen that is shown whole, and scroll in its place. */
static void draw_side_by_side(View *view, Kit8Panel panel, const Kit8Part *part)
{
    const int left = part->screen->columns + 2;
    const int scroll = view->scroll;
    const Kit8Panel boards = boards_of(panel);
    int row = 0;
    cells_limit_rows(LINES);
    draw_lone_screen(view, part);
    if (COLS - left < LEAST_FOOTER_COLUMNS) {
        return;
    }
    if (boards.count > 0 && LINES >= part->screen->rows) {
        const int room = LINES - FOOTER_ROWS - 3;
        view->scroll = scroll;
        cells_limit_rows(room);
        const int rows = draw_parts(view, boards, left, room);
        row = rows < room ? rows : room;
        cells_limit_rows(LINES);
        cells_write(row++, left, faint_pen, rows > room ? "PgUp PgDn" : "");
    }
    const int gap = row == 0;
    draw_message(view, draw_controls(view, draw_status(view, row, left) + gap, left) + gap, left);
}

int view_list_rows(void)
{
    return LINES > 5 ? LINES - 4 : 1;
}

static void draw_list(const Front *front)
{
    const size_t rows = (size_t)view_list_rows();
    const size_t top = front_list_top(front, rows);
    const size_t count = front_list_count(front);
    Kit8Buffer text = {0};
    cells_write(0, 0, plain_pen, front_list_title(front));
    for (size_t row = top; row < count && row < top + rows; row++) {
        Pen pen = plain_pen;
        pen.reverse = row == front->list_at;
        front_describe_row(front, row, &text);
        cells_write(2 + (int)(row - top), 2, pen, kit8_buffer_text(&text));
        kit8_buffer_free(&text);
    }
    kit8_buffer_print(&text, "%zu of %zu. Use the arrows and Enter. Escape closes.",
                      front->list_at + 1, count);
    cells_write(LINES - 1, 0, faint_pen, kit8_buffer_text(&text));
    kit8_buffer_free(&text);
}

void view_draw(View *view)
{
    const Kit8Panel panel = kit8_panel(front_machine(view->front));
    const Kit8Part *part = screen_of(&panel);
    erase();
    if (view->front->list != LIST_NONE) {
        draw_list(view->front);
    } else if (part && !view->shows_help && LINES < part->screen->rows + 2 + FOOTER_ROWS) {
        draw_side_by_side(view, panel, part);
    } else {
        draw_with_footer(view, panel);
    }
    refresh();
}

const Kit8Part *view_part_at(const View *view, int column, int row)
{
    for (size_t i = 0; i < view->parts.size / sizeof(Kit8Part) && !view->shows_help &&
                       view->front->list == LIST_NONE;
         i++) {
        const Kit8Part *part = &parts_of(view)[i];
        const Kit8Box box = boxes_of(view)[i];
        if ((part->kind == KIT8_PART_KEY || part->input || part->option) && column >= box.x &&
            column < box.x + box.width && row >= box.y && row < box.y + box.height) {
            return part;
        }
    }
    return NULL;
}

void view_free(View *view)
{
    kit8_buffer_free(&view->parts);
    kit8_buffer_free(&view->boxes);
    kit8_buffer_free(&view->cells);
    kit8_buffer_free(&view->prompt.line);
}
