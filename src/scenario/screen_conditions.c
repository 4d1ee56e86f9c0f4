/* The conditions that look at a screen. */
#include <string.h>

#include "base/message.h"
#include "core/screen.h"
#include "scenario/condition.h"

/* NULL after a failure. */
static const Kit8Screen *shape_of(const Kit8Machine *machine, Words *words,
                                  const Kit8Condition *condition)
{
    if (!machine->type->screen) {
        kit8_fail(
            words->error, KIT8_BAD_USAGE,
            MESSAGE("no-screen",
                    "`%s` looks at a screen, and the %s has none; use `display` or `segments`"),
            condition->type->name, machine->type->info->board->title);
        return NULL;
    }
    return &machine->type->screen->shape;
}

static bool take_place(Words *words, const char *what, int count, uint64_t *place)
{
    const char *word = words_take(words, what);
    return word &&
           (text_to_number(word, 10, (uint64_t)count - 1, place) ||
            kit8_fail(words->error, KIT8_BAD_USAGE,
                      MESSAGE("bad-screen-position",
                              "expected %s, a decimal number from 0 to %d, but found `%.60s`"),
                      what, count - 1, word));
}

static bool take_text(Words *words, const char *what, Kit8Condition *condition)
{
    const char *text = words_take_string(words, what);
    kit8_buffer_print(&condition->text, "%s", text ? text : "");
    return text != NULL;
}

bool parse_text(Kit8Machine *machine, Words *words, Kit8Condition *condition)
{
    return shape_of(machine, words, condition) && take_text(words, "the text", condition);
}

static void see_screen(const Kit8Screen *screen, Kit8Buffer *seen)
{
    Kit8Buffer text = {0};
    const size_t before = seen->size;
    for (int row = 0; row < screen->rows; row++) {
        buffer_clear(&text);
        screen_row_text(screen, row, true, &text);
        if (text.size > 0) {
            see(seen, "%s\n  row %d \"%s\"", seen->size > before ? "" : "the screen with", row,
                kit8_buffer_text(&text));
        }
    }
    see(seen, "%s", seen->size > before ? "" : "an empty screen");
    kit8_buffer_free(&text);
}

bool text_holds(Kit8Machine *machine, const Kit8Condition *condition, Kit8Buffer *seen)
{
    const Kit8Screen *screen = screen_with_cells(machine);
    Kit8Buffer text = {0};
    bool found = false;
    for (int row = 0; row < screen->rows && !found; row++) {
        buffer_clear(&text);
        screen_row_text(screen, row, false, &text);
        found = strstr(kit8_buffer_text(&text), kit8_buffer_text(&condition->text)) != NULL;
    }
    kit8_buffer_free(&text);
    if (seen) {
        see_screen(screen, seen);
    }
    return found;
}

/* `address` is the first row, and `text` has a line feed after each. */
static bool check_rows(const Kit8Screen *shape, Words *words, const Kit8Condition *condition)
{
    uint64_t end = condition->address;
    for (size_t i = 0; i < condition->text.size; i++) {
        end += condition->text.data[i] == '\n';
    }
    return end <= (uint64_t)shape->rows ||
           kit8_fail(words->error, KIT8_BAD_USAGE,
                     MESSAGE("too-many-rows", "the screen has only %d rows"), shape->rows);
}

bool parse_row(Kit8Machine *machine, Words *words, Kit8Condition *condition)
{
    const Kit8Screen *shape = shape_of(machine, words, condition);
    if (!shape || !take_place(words, "a row", shape->rows, &condition->address) ||
        !take_text(words, "the row's text", condition)) {
        return false;
    }
    utf8_add(&condition->text, '\n');
    return check_rows(shape, words, condition);
}

bool parse_screen(Kit8Machine *machine, Words *words, Kit8Condition *condition)
{
    const Kit8Screen *shape = shape_of(machine, words, condition);
    if (!shape || !take_text(words, "a block of rows", condition)) {
        return false;
    }
    if (condition->text.size > 0 && condition->text.data[condition->text.size - 1] != '\n') {
        utf8_add(&condition->text, '\n');
    }
    return check_rows(shape, words, condition);
}

bool rows_hold(Kit8Machine *machine, const Kit8Condition *condition, Kit8Buffer *seen)
{
    const Kit8Screen *screen = screen_with_cells(machine);
    const bool is_block = condition->type->parse == parse_screen;
    Kit8Buffer text = {0};
    bool same = true;
    int row = (int)condition->address;
    for (const char *line = kit8_buffer_text(&condition->text); *line && same; row++) {
        const char *next = strchr(line, '\n') + 1;
        size_t length = (size_t)(next - 1 - line);
        while (length > 0 && is_blank(line[length - 1])) {
            length--;
        }
        buffer_clear(&text);
        screen_row_text(screen, row, true, &text);
        same = text.size == length && strncmp(kit8_buffer_text(&text), line, length) == 0;
        if (!same || !*next) {
            see(seen, "row %d \"%s\"", row, kit8_buffer_text(&text));
        }
        if (!same && is_block) {
            see(seen, " where it has \"%.*s\"", (int)length, line);
        }
        line = next;
    }
    kit8_buffer_free(&text);
    return same;
}

/* `address` is X, and `value` is Y. */
bool parse_dots(Kit8Machine *machine, Words *words, Kit8Condition *condition)
{
    const Kit8Screen *shape = shape_of(machine, words, condition);
    if (!shape || !take_place(words, "X", shape->width - shape->text_x, &condition->address) ||
        !take_place(words, "Y", shape->height - shape->text_y, &condition->value) ||
        !take_text(words, "the dots", condition)) {
        return false;
    }
    const size_t count = condition->text.size;
    if (count == 0 || strspn(kit8_buffer_text(&condition->text), "#.") != count) {
        return kit8_fail(words->error, KIT8_BAD_USAGE,
                         MESSAGE("bad-dots", "write dots as `#` for ink and `.` for paper"));
    }
    return condition->address + count <= (uint64_t)(shape->width - shape->text_x) ||
           kit8_fail(words->error, KIT8_BAD_USAGE,
                     MESSAGE("dots-past-screen", "these dots go past the last, which is at X = %d"),
                     shape->width - shape->text_x - 1);
}

bool dots_hold(Kit8Machine *machine, const Kit8Condition *condition, Kit8Buffer *seen)
{
    const Kit8Screen *screen = kit8_screen(machine);
    const uint8_t *line =
        screen->dots + (condition->value + (size_t)screen->text_y) * (size_t)(screen->width / 8);
    bool same = true;
    see(seen, "dots %d %d \"", (int)condition->address, (int)condition->value);
    for (size_t i = 0; i < condition->text.size; i++) {
        const size_t x = (size_t)screen->text_x + condition->address + i;
        const uint8_t dot = line[x / 8] & 0x80 >> x % 8 ? '#' : '.';
        same &= dot == condition->text.data[i];
        see(seen, "%c", dot);
    }
    see(seen, "\"");
    return same;
}

bool parse_report(Kit8Machine *machine, Words *words, Kit8Condition *condition)
{
    if (!shape_of(machine, words, condition)) {
        return false;
    }
    if (!machine->type->screen->is_report) {
        return kit8_fail(words->error, KIT8_BAD_USAGE,
                         MESSAGE("no-reports", "the %s shows no reports; use `text` or `row`"),
                         machine->type->info->board->title);
    }
    return words->count == 0 || same_name(words->next->text, "within") ||
           take_text(words, "the report", condition);
}

/* Copies the shortest start of the row that the machine takes for a report. */
static bool find_report(Kit8Machine *machine, const Kit8Buffer *row, Kit8Buffer *report)
{
    for (size_t i = 0; i < row->size; i++) {
        kit8_buffer_add(report, &row->data[i], 1);
        if (machine->type->screen->is_report(machine_board(machine), kit8_buffer_text(report))) {
            return true;
        }
    }
    return false;
}

/* A report is written over the bottom row, so a program's own characters may follow it. Such a row
 * could also be plain text, as in "1/20 DONE". It therefore counts only if the condition names
 * that very report, or if the program has ended. */
bool report_holds(Kit8Machine *machine, const Kit8Condition *condition, Kit8Buffer *seen)
{
    const Kit8Screen *screen = screen_with_cells(machine);
    Kit8Buffer row = {0};
    Kit8Buffer report = {0};
    screen_row_text(screen, screen->rows - 1, true, &row);
    const bool is_found = find_report(machine, &row, &report);
    const bool is_named =
        is_found && same_name(kit8_buffer_text(&report), kit8_buffer_text(&condition->text));
    const bool is_report =
        is_found && (is_named || report.size == row.size || basic_has_ended(machine));
    if (is_report) {
        see(seen, "report \"%s\"", kit8_buffer_text(&report));
    } else {
        see(seen, "no report, but the bottom row \"%s\"", kit8_buffer_text(&row));
    }
    kit8_buffer_free(&report);
    kit8_buffer_free(&row);
    return is_report && (is_named || condition->text.size == 0);
}
