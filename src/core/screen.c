#include "core/screen.h"

#include "base/text.h"
#include "core/segments.h"

const Kit8Screen *screen_with_cells(Kit8Machine *machine)
{
    const ScreenType *type = machine->type->screen;
    Kit8Screen *screen = &machine->screen;
    if (!screen->cells) {
        *screen = type->shape;
        screen->cells = allocate((size_t)screen->columns * (size_t)screen->rows * sizeof(Kit8Cell));
        screen->dots = allocate((size_t)screen->width / 8 * (size_t)screen->height);
    }
    type->read_cells(machine_board(machine), (Kit8Cell *)screen->cells);
    return screen;
}

const Kit8Screen *kit8_screen(Kit8Machine *machine)
{
    if (!machine->type->screen) {
        return NULL;
    }
    const Kit8Screen *screen = screen_with_cells(machine);
    const ScreenType *type = machine->type->screen;
    if (machine->is_stopped && type->read_still_dots) {
        Kit8Machine *copy = machine_copy(machine);
        type->read_still_dots(machine_board(copy), (uint8_t *)screen->dots);
        kit8_machine_free(copy);
    } else {
        type->read_dots(machine_board(machine), (uint8_t *)screen->dots);
    }
    return screen;
}

Kit8Screen kit8_paper(Kit8Machine *machine)
{
    for (size_t i = 0; i < machine->unit_count; i++) {
        if (machine->units[i]->type->paper) {
            return machine->units[i]->type->paper(machine->units[i]);
        }
    }
    return (Kit8Screen){0};
}

void screen_row_text(const Kit8Screen *screen, int row, bool trimmed, Kit8Buffer *text)
{
    const Kit8Cell *cells = screen->cells + (ptrdiff_t)row * screen->columns;
    int end = screen->columns;
    while (trimmed && end > 0 && cells[end - 1].character == ' ') {
        end--;
    }
    for (int column = 0; column < end; column++) {
        if (cells[column].inverse) {
            utf8_add(text, '%');
        }
        utf8_add(text, cells[column].character);
    }
}

void kit8_display_text(Kit8Machine *machine, Kit8Buffer *text)
{
    if (machine->type->screen) {
        const Kit8Screen *screen = screen_with_cells(machine);
        for (int row = 0; row < screen->rows; row++) {
            screen_row_text(screen, row, true, text);
            utf8_add(text, '\n');
        }
    } else if (machine->type->digits) {
        uint8_t segments[DISPLAY_DIGITS];
        machine->type->digits(machine_board(machine), segments);
        segments_to_text(segments, DISPLAY_DIGITS, text);
        utf8_add(text, '\n');
    }
}
