#include "terminal/terminal.h"

#include <curses.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "host/clock.h"
#include "terminal/cells.h"
#include "terminal/glyphs.h"
#include "terminal/layout.h"
#include "terminal/prompt.h"

enum {
    FOOTER_ROWS = 5,
    PROMPT_KEY = 10,
    ESCAPE = 0x1B,
    DELETE = 0x7F,
    CONTROL_C = 3,
    CONTROL_Q = 17
};

/* A terminal tells of no key going up, so each character is a tap. A held key repeats faster than
 * the machine takes taps, and beyond this many in a row those that would have to wait are dropped.
 */
enum { REPEAT_LIMIT = 6 };

static const double frame_seconds = 1.0 / 30;

typedef struct Terminal {
    Session *session;
    Kit8Buffer parts; /* as last drawn, for the mouse */
    Kit8Buffer boxes;
    int scroll;
    bool shows_help;
    Prompt prompt;
    bool grips;
    Kit8Part gripped; /* the key that the mouse holds */
    int last_key;
    int repeats;
} Terminal;

bool terminal_is_possible(void)
{
    return isatty(STDIN_FILENO) && isatty(STDOUT_FILENO);
}

static const Kit8Part *parts_of(const Terminal *terminal)
{
    return (const Kit8Part *)(const void *)terminal->parts.data;
}

static Kit8Box *boxes_of(const Terminal *terminal)
{
    return (Kit8Box *)(void *)terminal->boxes.data;
}

/* Returns the rows that it needs. */
static int draw_parts(Terminal *terminal, int room)
{
    const Kit8Panel panel = kit8_panel(terminal->session->machine);
    terminal->parts.size = terminal->boxes.size = 0;
    kit8_buffer_add(&terminal->parts, panel.parts, panel.count * sizeof(Kit8Part));
    for (size_t i = 0; i < panel.count; i++) {
        kit8_buffer_add(&terminal->boxes, &(Kit8Box){0}, sizeof(Kit8Box));
    }
    Kit8Box *boxes = boxes_of(terminal);
    const int rows = layout_panel(&panel, COLS, boxes);
    terminal->scroll = terminal->scroll > rows - room ? rows - room : terminal->scroll;
    terminal->scroll = terminal->scroll < 0 ? 0 : terminal->scroll;
    for (size_t i = 0; i < panel.count; i++) {
        boxes[i].y -= terminal->scroll;
        glyphs_draw(&panel.parts[i], boxes[i]);
    }
    return rows;
}

/* Each line of `text` is keys, a tab, and what they do. */
static void draw_table(int column, int keys_width, Kit8Buffer *text)
{
    char *rest = NULL;
    int row = 0;
    for (char *keys = strtok_r((char *)text->data, "\t", &rest); keys;
         keys = strtok_r(NULL, "\t", &rest), row++) {
        cells_write(row, column, (Pen){CELLS_PLAIN, CELLS_PLAIN, true, false}, keys);
        cells_write(row, column + keys_width, plain_pen, strtok_r(NULL, "\n", &rest));
    }
    kit8_buffer_free(text);
}

static void draw_help(const Terminal *terminal)
{
    Kit8Buffer text = {0};
    session_describe_keys(terminal->session, &text);
    kit8_buffer_print(&text, " \t \nF%d or :\ta command, such as\n%s", PROMPT_KEY, prompt_help);
    kit8_buffer_print(&text, "PgUp, PgDn\tscroll\nCtrl+C\tquit\n");
    draw_table(0, 19, &text);
    for (int control = 0; control < CONTROL_COUNT; control++) {
        if (session_has_control(terminal->session, (Control)control)) {
            kit8_buffer_print(&text, "F%d\t%s\n", session_controls[control].function_key,
                              session_controls[control].help);
        }
    }
    draw_table(49, 4, &text);
}

/* The display is also given as plain text, for screen readers and for copying. */
static void draw_status(Terminal *terminal, int row, bool is_cut)
{
    Session *session = terminal->session;
    Kit8Buffer text = {0};
    kit8_buffer_print(&text, "Display [");
    kit8_display_text(session->machine, &text);
    text.data[--text.size] = 0;
    kit8_buffer_print(&text, "]%s%s", session->paused ? "  paused" : "",
                      session->fast ? "  fast" : "");
    if (session_has_control(session, CONTROL_PLAY)) {
        char deck[64];
        session_describe_deck(session, deck, sizeof deck);
        kit8_buffer_print(&text, "   Deck: %s%s%s", session->tape_name,
                          session->tape_name[0] ? ", " : "", deck);
    }
    cells_write(row, 0, plain_pen, kit8_buffer_text(&text));
    kit8_buffer_free(&text);
    if (is_cut) {
        cells_write(row, COLS - 10, faint_pen, " PgUp PgDn");
    }
}

static void draw_controls(Terminal *terminal, int row)
{
    int column = 0;
    for (int control = 0; control <= CONTROL_COUNT; control++) {
        const bool is_quit = control == CONTROL_COUNT;
        if (!is_quit && !session_has_control(terminal->session, (Control)control)) {
            continue;
        }
        char key[16] = "Ctrl+C ";
        if (!is_quit) {
            snprintf(key, sizeof key, "F%d ", session_controls[control].function_key);
        }
        const char *name = is_quit ? "Quit" : session_controls[control].name;
        if (column + cells_width(key) + cells_width(name) > COLS) {
            row++;
            column = 0;
        }
        Pen pen = plain_pen;
        pen.reverse = !is_quit && session_control_is_on(terminal->session, (Control)control);
        column = cells_write(row, cells_write(row, column, faint_pen, key), pen, name) + 2;
    }
}

/* Over two rows: the command being typed, or else the message. */
static void draw_message(const Terminal *terminal, int row)
{
    const Session *session = terminal->session;
    Kit8Buffer text = {0};
    kit8_buffer_print(&text, terminal->prompt.open ? ":%s_" : "%s",
                      terminal->prompt.open ? kit8_buffer_text(&terminal->prompt.line)
                                            : session_message(session));
    const Pen pen = {session->message_is_error && !terminal->prompt.open ? 0xFF5F5F : CELLS_PLAIN,
                     CELLS_PLAIN, false, false};
    cells_write(row, 0, pen, kit8_buffer_text(&text));
    cells_write(row + 1, -COLS, pen, kit8_buffer_text(&text));
    kit8_buffer_free(&text);
}

static void draw(Terminal *terminal)
{
    const int room = LINES - FOOTER_ROWS;
    int rows = room;
    erase();
    cells_limit_rows(room);
    if (terminal->shows_help) {
        draw_help(terminal);
    } else {
        rows = draw_parts(terminal, room);
    }
    const int footer = rows < room ? rows : room;
    cells_limit_rows(footer + 3);
    draw_status(terminal, footer, rows > room);
    draw_controls(terminal, footer + 1);
    cells_limit_rows(LINES);
    draw_message(terminal, footer + 3);
    refresh();
}

static void tap(Terminal *terminal, int key)
{
    Kit8Machine *machine = terminal->session->machine;
    terminal->repeats = key == terminal->last_key ? terminal->repeats + 1 : 0;
    terminal->last_key = key;
    if (key >= 0 && (terminal->repeats < REPEAT_LIMIT || !kit8_is_typing(machine))) {
        kit8_touch_key(machine, key, true);
        kit8_touch_key(machine, key, false);
    }
}

static void take_mouse(Terminal *terminal)
{
    Kit8Machine *machine = terminal->session->machine;
    MEVENT event;
    if (getmouse(&event) != OK) {
        return;
    }
    if (terminal->grips) {
        kit8_part_press(machine, &terminal->gripped, false);
        terminal->grips = false;
    }
    for (size_t i = 0; i < terminal->parts.size / sizeof(Kit8Part) && !terminal->shows_help; i++) {
        const Kit8Part *part = &parts_of(terminal)[i];
        const Kit8Box box = boxes_of(terminal)[i];
        if (event.x < box.x || event.x >= box.x + box.width || event.y < box.y ||
            event.y >= box.y + box.height) {
            continue;
        }
        if (part->kind == KIT8_PART_KEY && (event.bstate & BUTTON1_PRESSED)) {
            terminal->grips = true;
            terminal->gripped = *part;
            kit8_part_press(machine, part, true);
        } else if (part->kind != KIT8_PART_KEY &&
                   (event.bstate &
                    (BUTTON1_PRESSED | BUTTON3_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED))) {
            kit8_part_turn(machine, part,
                           event.bstate & (BUTTON1_PRESSED | BUTTON4_PRESSED) ? 1 : -1);
        }
    }
}

static void take_function_key(Terminal *terminal, int number)
{
    terminal->shows_help =
        number == session_controls[CONTROL_HELP].function_key && !terminal->shows_help;
    terminal->prompt.open |= number == PROMPT_KEY;
    for (int control = 0; control < CONTROL_COUNT; control++) {
        if (session_controls[control].function_key == number) {
            session_use_control(terminal->session, (Control)control);
        }
    }
}

static void take_character(Terminal *terminal, wchar_t character)
{
    const Kit8Machine *machine = terminal->session->machine;
    static const char *const names[0x80] = {[ESCAPE] = "Escape",
                                            [' '] = "Space",
                                            ['\t'] = "Tab",
                                            ['\b'] = "Backspace",
                                            [DELETE] = "Backspace"};
    const char *name = (uint32_t)character < 0x80 ? names[character] : NULL;
    const int named = name ? kit8_key_for_host_key(machine, name) : -1;
    const int key = named >= 0 ? named : kit8_key_for_character(machine, (uint32_t)character);
    if (character == CONTROL_C || character == CONTROL_Q) {
        terminal->session->end = SESSION_LEFT;
    } else if (terminal->prompt.open) {
        prompt_take(&terminal->prompt, terminal->session, character);
    } else if (terminal->shows_help) {
        terminal->shows_help = false;
    } else if (character == ':' && key < 0) {
        terminal->prompt.open = true;
    } else {
        tap(terminal, key);
    }
}

static void take_special_key(Terminal *terminal, int code)
{
    static const char *const arrows[] = {"Down", "Up", "Left", "Right"};
    if (code == KEY_MOUSE) {
        take_mouse(terminal);
    } else if (code > KEY_F(0) && code <= KEY_F(12)) {
        take_function_key(terminal, code - KEY_F(0));
    } else if (code == KEY_NPAGE || code == KEY_PPAGE) {
        terminal->scroll += (code == KEY_NPAGE ? 1 : -1) * (LINES - FOOTER_ROWS) / 2;
    } else if (code == KEY_BACKSPACE || code == KEY_ENTER) {
        take_character(terminal, code == KEY_ENTER ? '\n' : DELETE);
    } else if (code >= KEY_DOWN && code <= KEY_RIGHT && !terminal->prompt.open) {
        tap(terminal, kit8_key_for_host_key(terminal->session->machine, arrows[code - KEY_DOWN]));
    }
}

static void run_frames(Terminal *terminal)
{
    Session *session = terminal->session;
    double next_frame = 0;
    while (session->end == SESSION_GOES_ON) {
        wint_t code;
        for (int kind; (kind = get_wch(&code)) != ERR;) {
            if (kind == KEY_CODE_YES) {
                take_special_key(terminal, (int)code);
            } else {
                take_character(terminal, (wchar_t)code);
            }
        }
        const bool may_sleep = session_advance(session);
        if (clock_seconds() >= next_frame) {
            next_frame = clock_seconds() + frame_seconds;
            draw(terminal);
        }
        if (may_sleep) {
            clock_sleep(SESSION_TICK_SECONDS);
        }
    }
}

bool terminal_run(Session *session, Kit8Error *error)
{
    setlocale(LC_CTYPE, "");
    SCREEN *screen = terminal_is_possible() ? newterm(NULL, stdout, stdin) : NULL;
    if (!screen) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         terminal_is_possible()
                             ? "this type of terminal is unknown; set TERM, or use --headless"
                             : "there is no terminal to show the panel in; use --headless with "
                               "--for or --until");
    }
    raw();
    noecho();
    keypad(stdscr, TRUE);
    nodelay(stdscr, TRUE);
    set_escdelay(15); /* it blocks, and must stay shorter than the sound that is queued */
    curs_set(0);
    mouseinterval(0);
    mousemask(BUTTON1_PRESSED | BUTTON1_RELEASED | BUTTON3_PRESSED | BUTTON4_PRESSED |
                  BUTTON5_PRESSED,
              NULL);
    cells_start();

    Terminal terminal = {.session = session, .last_key = -1};
    run_frames(&terminal);
    endwin();
    delscreen(screen);
    kit8_buffer_free(&terminal.parts);
    kit8_buffer_free(&terminal.boxes);
    kit8_buffer_free(&terminal.prompt.line);
    return true;
}
