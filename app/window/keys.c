/* The host's keyboard in the window. */
#include "window/input.h"

static Kit8Machine *machine_of(const Input *input)
{
    return input->scene->session->machine;
}

static bool has_screen(const Input *input)
{
    return kit8_machine_setup(machine_of(input))->machine->has_screen;
}

static bool is_by_position(const Input *input)
{
    return input->scene->session->by_position && has_screen(input);
}

static void move_key(Input *input, HeldKey *held, bool down)
{
    if (held->down != down) {
        held->down = down;
        held->move(machine_of(input), held->stroke, down);
    }
}

/* The stroke lasts until the host's key goes up. Returns false if it is none. */
static bool hold(Input *input, SDL_Scancode scancode, int stroke, KeyMover *move)
{
    if (stroke >= 0) {
        move_key(input, &input->held[scancode], false);
        input->held[scancode] =
            (HeldKey){.move = is_by_position(input) ? kit8_play_key : move, .stroke = stroke};
        move_key(input, &input->held[scancode], true);
    }
    return stroke >= 0;
}

void keys_let_go(Input *input)
{
    input->scene->session->holds_back = false;
    for (size_t i = 0; i < SDL_arraysize(input->held); i++) {
        move_key(input, &input->held[i], false);
    }
}

static void take_function_key(Input *input, int number)
{
    Scene *scene = input->scene;
    if (number == 11) {
        scene->is_full_screen = !scene->is_full_screen;
        SDL_SetWindowFullscreen(input->canvas->window,
                                scene->is_full_screen ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
    }
    const Control control = session_control_for_function_key(number);
    if (control < CONTROL_COUNT) {
        input_press_button(input, (int)control);
    }
}

static void take_shortcut(Input *input, SDL_Keycode letter)
{
    Session *session = input->scene->session;
    if (letter == SDLK_q || letter == SDLK_w) {
        session->end = SESSION_LEFT;
    } else if (letter == SDLK_c) {
        Kit8Buffer text = {0};
        kit8_display_text(session->machine, &text);
        SDL_SetClipboardText(kit8_buffer_text(&text));
        kit8_buffer_free(&text);
        session_say(session, "The display's text is copied.");
    } else if (letter == SDLK_v) {
        char *text = SDL_GetClipboardText();
        keys_let_go(input);
        session_type(session, text);
        SDL_free(text);
    } else {
        const Control control = session_control_for_letter(letter);
        keys_let_go(input);
        session->holds_back = control == CONTROL_BACK;
        session_use_control(session, control);
    }
}

/* With Ctrl held, SDL sends no text. */
static uint32_t character_on(const SDL_Keysym *key)
{
    const bool on_number_pad = key->sym >= SDLK_KP_1 && key->sym <= SDLK_KP_0;
    return (uint32_t)(on_number_pad ? '0' + (key->sym - SDLK_KP_1 + 1) % 10 : key->sym);
}

/* Where Ctrl is a key of the machine, what is pressed with it goes there too. */
static void take_control_key(Input *input, const SDL_Keysym *key)
{
    const Kit8Machine *machine = machine_of(input);
    const bool is_own =
        kit8_stroke_for_host_key(machine, "Left Ctrl") >= 0 && !(key->mod & KMOD_SHIFT);
    if (!is_own || !hold(input, key->scancode,
                         kit8_stroke_for_character(machine, character_on(key)), kit8_queue_key)) {
        take_shortcut(input, key->sym);
    }
}

/* -1 for a key that stands for its character. */
static int stroke_of(const Input *input, const SDL_Keysym *key)
{
    const Kit8Machine *machine = machine_of(input);
    const char *name = SDL_GetKeyName(key->sym);
    char with_alt[64];
    SDL_snprintf(with_alt, sizeof with_alt, "Alt+%s", name);
    int stroke = key->mod & KMOD_LALT ? kit8_stroke_for_host_key(machine, with_alt) : -1;
    if (stroke < 0 && is_by_position(input)) {
        stroke = kit8_key_at_place(machine, SDL_GetScancodeName(key->scancode));
    }
    if (stroke < 0 && (key->sym == SDLK_RETURN || key->sym == SDLK_KP_ENTER)) {
        stroke = kit8_stroke_for_character(machine, '\n');
    }
    return stroke < 0 ? kit8_stroke_for_host_key(machine, name) : stroke;
}

/* A key with a name acts now. Any other waits for the text that SDL sends next, so that it gives
 * the character that is on it in any layout. */
static void take_key(Input *input, const SDL_Keysym *key)
{
    const bool with_control = key->sym != SDLK_LCTRL && key->sym != SDLK_RCTRL &&
                              (key->mod & (KMOD_CTRL | KMOD_GUI)) &&
                              !(key->mod & (KMOD_RALT | KMOD_MODE));
    if (key->sym >= SDLK_F1 && key->sym <= SDLK_F12) {
        take_function_key(input, key->sym - SDLK_F1 + 1);
    } else if (key->sym == SDLK_ESCAPE && input->scene->overlay != OVERLAY_NONE) {
        input_show_overlay(input, OVERLAY_NONE);
    } else if (with_control) {
        take_control_key(input, key);
    } else if (!hold(input, key->scancode, stroke_of(input, key), kit8_queue_key)) {
        input->awaits_text = key->scancode;
    }
}

/* A character that has no key of its own may still be typed in several strokes. */
static void take_text(Input *input, const char *text)
{
    const char *rest = text;
    const int stroke = kit8_stroke_for_character(machine_of(input), kit8_next_character(&rest));
    if (input->awaits_text != SDL_SCANCODE_UNKNOWN &&
        (*rest || !hold(input, input->awaits_text, stroke, kit8_touch_key)) && has_screen(input)) {
        session_type(input->scene->session, text);
    }
    input->awaits_text = SDL_SCANCODE_UNKNOWN;
}

void keys_take(Input *input, const SDL_Event *event)
{
    if (event->type == SDL_TEXTINPUT) {
        take_text(input, event->text.text);
    } else if (event->type == SDL_KEYUP) {
        input->scene->session->holds_back = false;
        move_key(input, &input->held[event->key.keysym.scancode], false);
    } else {
        input->awaits_text = SDL_SCANCODE_UNKNOWN;
        if (!event->key.repeat) {
            take_key(input, &event->key.keysym);
        }
    }
}
