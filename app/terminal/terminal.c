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

/* A terminal tells of no key going up, so each character is a tap. A held key repeats faster than
 * the machine takes taps, and beyond this many in a row those that would have to wait are dropped.
 */
enum { REPEAT_LIMIT = 6 };

static const double frame_seconds = 1.0 / 30;

typedef struct Terminal {
    View view;
    bool grips;
    Kit8Part gripped; /* the key that the mouse holds */
    int last_stroke;
    int repeats;
    bool is_pasting;
    Kit8Buffer pasted;
} Terminal;

bool terminal_is_possible(void)
{
    return isatty(STDIN_FILENO) && isatty(STDOUT_FILENO);
}

static Kit8Machine *machine_of(const Terminal *terminal)
{
    return terminal->view.session->machine;
}

static void tap(Terminal *terminal, int stroke)
{
    Kit8Machine *machine = machine_of(terminal);
    terminal->repeats = stroke == terminal->last_stroke ? terminal->repeats + 1 : 0;
    terminal->last_stroke = stroke;
    if (stroke >= 0 && (terminal->repeats < REPEAT_LIMIT || !kit8_is_typing(machine))) {
        kit8_touch_key(machine, stroke, true);
        kit8_touch_key(machine, stroke, false);
    }
}

static int named_stroke(const Terminal *terminal, const char *name, bool shifted)
{
    const int stroke = kit8_stroke_for_host_key(machine_of(terminal), name);
    return stroke >= 0 && shifted ? stroke | KIT8_SHIFTED : stroke;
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
    const Control control = session_control_for_function_key(number);
    view->shows_help = control == CONTROL_HELP && !view->shows_help;
    view->prompt.open |= number == VIEW_PROMPT_KEY;
    session_use_control(view->session, control);
}

/* Alt comes as an Escape with its letter right behind it. Returns -1 if this is no such thing. */
static int take_alt_key(const Terminal *terminal)
{
    wint_t letter;
    const int kind = get_wch(&letter);
    char name[] = "Alt+?";
    name[4] = (char)(kind == OK && letter < 0x80 ? letter : '?');
    const int stroke = named_stroke(terminal, name, name[4] >= 'A' && name[4] <= 'Z');
    if (stroke < 0 && kind != ERR) {
        kind == OK ? unget_wch((wchar_t)letter) : ungetch((int)letter);
    }
    return stroke;
}

static void add_character(Kit8Buffer *text, wchar_t character)
{
    char bytes[MB_LEN_MAX];
    const size_t size = wcrtomb(bytes, character, &(mbstate_t){0});
    kit8_buffer_add(text, bytes, size <= sizeof bytes ? size : 0);
}

static void type_pasted(Terminal *terminal)
{
    session_type(terminal->view.session, kit8_buffer_text(&terminal->pasted));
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
    int stroke = character == ESCAPE ? take_alt_key(terminal) : -1;
    stroke = stroke < 0 && name ? named_stroke(terminal, name, false) : stroke;
    stroke =
        stroke < 0 ? kit8_stroke_for_character(machine_of(terminal), (uint32_t)character) : stroke;
    if (stroke >= 0) {
        tap(terminal, stroke);
    } else if (character == ':') {
        terminal->view.prompt.open = true;
    } else if (character > ' ' && kit8_machine_setup(machine_of(terminal))->machine->has_screen) {
        add_character(&terminal->pasted, character);
        type_pasted(terminal);
    }
}

static void take_character(Terminal *terminal, wchar_t character)
{
    View *view = &terminal->view;
    if (character == CONTROL_C || character == CONTROL_Q) {
        view->session->end = SESSION_LEFT;
    } else if (view->prompt.open) {
        prompt_take(&view->prompt, view->session, character);
    } else if (terminal->is_pasting) {
        add_character(&terminal->pasted, character);
    } else if (view->shows_help) {
        view->shows_help = false;
    } else if (character < ' ' && session_control_for_letter('@' + character) < CONTROL_COUNT) {
        session_use_control(view->session, session_control_for_letter('@' + character));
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
    } else if (code == KEY_NPAGE || code == KEY_PPAGE) {
        terminal->view.scroll += (code == KEY_NPAGE ? 1 : -1) * (LINES - 5) / 2;
    } else if (code == KEY_BACKSPACE || code == KEY_ENTER) {
        take_character(terminal, code == KEY_ENTER ? '\n' : DELETE);
    } else if (code < KEY_MAX && names[code] && !terminal->view.prompt.open) {
        tap(terminal, named_stroke(terminal, names[code], code == KEY_BTAB || code == KEY_SHOME));
    }
}

static void run_frames(Terminal *terminal)
{
    Session *session = terminal->view.session;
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
            view_draw(&terminal->view);
        }
        if (may_sleep) {
            session_sleep(session);
        }
    }
}

static void tell_terminal(const char *sequence)
{
    fputs(sequence, stdout);
    fflush(stdout);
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

    define_key("\033[200~", KEY_PASTE_BEGINS);
    define_key("\033[201~", KEY_PASTE_ENDS);
    tell_terminal(mark_pastes);

    Terminal terminal = {.view.session = session, .last_stroke = -1};
    run_frames(&terminal);
    tell_terminal(stop_marking_pastes);
    endwin();
    delscreen(screen);
    view_free(&terminal.view);
    kit8_buffer_free(&terminal.pasted);
    return true;
}
