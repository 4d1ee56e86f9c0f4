#include "terminal/terminal.h"

#include <curses.h>
#include <limits.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "host/clock.h"
#include "terminal/cells.h"
#include "terminal/view.h"

enum { ESCAPE = 0x1B, DELETE = 0x7F, CONTROL_C = 3, CONTROL_Q = 17 };

/* A terminal that is asked to marks where pasted text begins and ends. */
enum { KEY_PASTE_BEGINS = KEY_MAX + 1000, KEY_PASTE_ENDS };
static const char mark_pastes[] = "\033[?2004h";
static const char stop_marking_pastes[] = "\033[?2004l";

static const double frame_seconds = 1.0 / 30;

typedef struct Terminal {
    View view;
    bool grips;
    Kit8Part gripped; /* the key that the mouse holds */
    bool is_pasting;
    Kit8Buffer pasted;
} Terminal;

bool terminal_is_possible(void)
{
    return isatty(STDIN_FILENO) && isatty(STDOUT_FILENO);
}

static Kit8Machine *machine_of(const Terminal *terminal)
{
    return front_machine(terminal->view.front);
}

static bool tap(const Terminal *terminal, const char *name, const char *text, unsigned modifiers)
{
    return kit8_session_tap(terminal->view.front->session, name, text, modifiers);
}

static void take_mouse(Terminal *terminal)
{
    Kit8Machine *machine = machine_of(terminal);
    MEVENT event;
    if (getmouse(&event) != OK) {
        return;
    }
    if (terminal->grips) {
        kit8_part_press(machine, &terminal->gripped, false);
        terminal->grips = false;
    }
    const Kit8Part *part = view_part_at(&terminal->view, event.x, event.y);
    if (part && part->kind == KIT8_PART_KEY && (event.bstate & BUTTON1_PRESSED)) {
        terminal->grips = true;
        terminal->gripped = *part;
        kit8_part_press(machine, part, true);
    } else if (part && part->kind != KIT8_PART_KEY &&
               (event.bstate &
                (BUTTON1_PRESSED | BUTTON3_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED))) {
        kit8_part_turn(machine, part, event.bstate & (BUTTON1_PRESSED | BUTTON4_PRESSED) ? 1 : -1);
    }
}

static void take_function_key(View *view, int number)
{
    const Control control = front_control_for_function_key(number);
    view->shows_help = control == CONTROL_HELP && !view->shows_help;
    view->prompt.open |= number == VIEW_PROMPT_KEY;
    front_use_control(view->front, control);
}

/* Alt comes as an Escape with its letter right behind it. Returns false if this is no such thing.
 */
static bool take_alt_key(const Terminal *terminal)
{
    wint_t letter;
    const int kind = get_wch(&letter);
    const char name[] = {(char)(kind == OK && letter < 0x80 ? letter : '?'), 0};
    const bool is_capital = *name >= 'A' && *name <= 'Z';
    const bool is_used =
        tap(terminal, name, NULL, KIT8_WITH_ALT | (is_capital ? KIT8_WITH_SHIFT : 0));
    if (!is_used && kind != ERR) {
        kind == OK ? unget_wch((wchar_t)letter) : ungetch((int)letter);
    }
    return is_used;
}

static void add_character(Kit8Buffer *text, wchar_t character)
{
    char bytes[MB_LEN_MAX];
    const size_t size = wcrtomb(bytes, character, &(mbstate_t){0});
    kit8_buffer_add(text, bytes, size <= sizeof bytes ? size : 0);
}

static void type_pasted(Terminal *terminal)
{
    front_paste(terminal->view.front, kit8_buffer_text(&terminal->pasted));
    kit8_buffer_free(&terminal->pasted);
}

static void press_character(Terminal *terminal, wchar_t character)
{
    static const char *const names[0x80] = {[ESCAPE] = "Escape",
                                            [' '] = "Space",
                                            ['\t'] = "Tab",
                                            ['\b'] = "Backspace",
                                            [DELETE] = "Backspace"};
    const char *name = (uint32_t)character < 0x80 ? names[character] : NULL;
    Kit8Buffer text = {0};
    add_character(&text, character);
    const bool is_used = (character == ESCAPE && take_alt_key(terminal)) ||
                         tap(terminal, name, kit8_buffer_text(&text), 0);
    terminal->view.prompt.open |= !is_used && character == ':';
    kit8_buffer_free(&text);
}

/* A terminal tells of no key going up, so going back lasts only as long as the key repeats. */
static void use_control(Front *front, Control control)
{
    front_use_control(front, control);
    kit8_session_hold_back(front->session, false);
}

static void take_character(Terminal *terminal, wchar_t character)
{
    View *view = &terminal->view;
    if (character == CONTROL_C || character == CONTROL_Q) {
        view->front->has_left = true;
    } else if (view->prompt.open) {
        prompt_take(&view->prompt, view->front, character);
    } else if (terminal->is_pasting) {
        add_character(&terminal->pasted, character);
    } else if (view->front->list != LIST_NONE) {
        character == '\n' ? front_pick_row(view->front) : front_show_list(view->front, LIST_NONE);
    } else if (view->shows_help) {
        view->shows_help = false;
    } else if (character < ' ' && front_control_for_letter('@' + character) < CONTROL_COUNT) {
        use_control(view->front, front_control_for_letter('@' + character));
    } else {
        press_character(terminal, character);
    }
}

static void take_special_key(Terminal *terminal, int code)
{
    static const char *const names[KEY_MAX] = {
        [KEY_DOWN] = "Down", [KEY_UP] = "Up",     [KEY_LEFT] = "Left", [KEY_RIGHT] = "Right",
        [KEY_HOME] = "Home", [KEY_END] = "End",   [KEY_IC] = "Insert", [KEY_DC] = "Delete",
        [KEY_BTAB] = "Tab",  [KEY_SHOME] = "Home"};
    if (code == KEY_MOUSE) {
        take_mouse(terminal);
    } else if (code == KEY_PASTE_BEGINS || code == KEY_PASTE_ENDS) {
        terminal->is_pasting = code == KEY_PASTE_BEGINS;
        type_pasted(terminal);
    } else if (code > KEY_F(0) && code <= KEY_F(12)) {
        take_function_key(&terminal->view, code - KEY_F(0));
    } else if (terminal->view.front->list != LIST_NONE && code != KEY_ENTER) {
        front_move_in_list(terminal->view.front,
                           (code == KEY_DOWN) - (code == KEY_UP) +
                               ((code == KEY_NPAGE) - (code == KEY_PPAGE)) * view_list_rows());
    } else if (code == KEY_NPAGE || code == KEY_PPAGE) {
        terminal->view.scroll += (code == KEY_NPAGE ? 1 : -1) * (LINES - 5) / 2;
    } else if (code == KEY_BACKSPACE || code == KEY_ENTER) {
        take_character(terminal, code == KEY_ENTER ? '\n' : DELETE);
    } else if (code < KEY_MAX && names[code] && !terminal->view.prompt.open) {
        tap(terminal, names[code], NULL,
            code == KEY_BTAB || code == KEY_SHOME ? KIT8_WITH_SHIFT : 0);
    }
}

static void run_frames(Terminal *terminal, bool ends_at_stop)
{
    Front *front = terminal->view.front;
    double next_frame = 0;
    const unsigned long stops = front->stops;
    unsigned long machines = front->machines;
    while (front_goes_on(front) && !(ends_at_stop && front->stops != stops)) {
        wint_t code;
        for (int kind; (kind = get_wch(&code)) != ERR;) {
            if (kind == KEY_CODE_YES) {
                take_special_key(terminal, (int)code);
            } else {
                take_character(terminal, (wchar_t)code);
            }
            if (machines != front->machines) { /* the parts that were drawn are of the one before */
                machines = front->machines;
                terminal->grips = false;
                view_draw(&terminal->view);
            }
        }
        const bool may_sleep = front_advance(front);
        if (clock_seconds() >= next_frame) {
            next_frame = clock_seconds() + frame_seconds;
            view_draw(&terminal->view);
        }
        if (may_sleep) {
            front_sleep(front);
        }
    }
}

static void tell_terminal(const char *sequence)
{
    fputs(sequence, stdout);
    fflush(stdout);
}

bool terminal_run(Front *front, bool ends_at_stop, Kit8Error *error)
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

    define_key("\033[200~", KEY_PASTE_BEGINS);
    define_key("\033[201~", KEY_PASTE_ENDS);
    tell_terminal(mark_pastes);

    Terminal terminal = {.view.front = front};
    run_frames(&terminal, ends_at_stop);
    tell_terminal(stop_marking_pastes);
    endwin();
    delscreen(screen);
    view_free(&terminal.view);
    kit8_buffer_free(&terminal.pasted);
    return true;
}
