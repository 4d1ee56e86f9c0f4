#include "window/input.h"

static Kit8Machine *machine_of(const Input *input)
{
    return input->scene->session->machine;
}

static void let_go(Input *input, int holder)
{
    if (input->held[holder]) {
        kit8_queue_key(machine_of(input), input->held[holder] - 1, false);
        input->held[holder] = 0;
    }
}

static bool hold(Input *input, int holder, int key)
{
    if (key >= 0) {
        let_go(input, holder);
        input->held[holder] = key + 1;
        kit8_queue_key(machine_of(input), key, true);
    }
    return key >= 0;
}

static void show_overlay(Input *input, Overlay overlay)
{
    input->scene->overlay = input->scene->overlay == overlay ? OVERLAY_NONE : overlay;
    input->canvas->stale = true;
}

static void press_button(Input *input, int button)
{
    if (button == CONTROL_HELP || button == BUTTON_ADDONS) {
        show_overlay(input, button == CONTROL_HELP ? OVERLAY_HELP : OVERLAY_ADDONS);
    } else {
        session_use_control(input->scene->session, (Control)button);
    }
}

static void take_function_key(Input *input, int number)
{
    SDL_Window *window = input->canvas->window;
    if (number == 11) {
        const bool is_full = SDL_GetWindowFlags(window) & SDL_WINDOW_FULLSCREEN;
        SDL_SetWindowFullscreen(window, is_full ? 0 : SDL_WINDOW_FULLSCREEN_DESKTOP);
    }
    for (int control = 0; control < CONTROL_COUNT; control++) {
        if (session_controls[control].function_key == number) {
            press_button(input, control);
        }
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
    } else if (letter == SDLK_v) {
        char *text = SDL_GetClipboardText();
        Kit8Error error;
        if (!kit8_type(session->machine, text, &error)) {
            session_complain(session, &error);
        }
        SDL_free(text);
    }
}

/* A key with a name acts now. Any other waits for the text that SDL sends next, so that it gives
 * the character that is on it in any layout. */
static void take_key(Input *input, const SDL_Keysym *key)
{
    const bool is_enter = key->sym == SDLK_RETURN || key->sym == SDLK_KP_ENTER;
    const bool is_shortcut =
        (key->mod & (KMOD_CTRL | KMOD_GUI)) && !(key->mod & (KMOD_RALT | KMOD_MODE));
    if (key->sym >= SDLK_F1 && key->sym <= SDLK_F12) {
        take_function_key(input, key->sym - SDLK_F1 + 1);
    } else if (key->sym == SDLK_ESCAPE && input->scene->overlay != OVERLAY_NONE) {
        show_overlay(input, OVERLAY_NONE);
    } else if (is_shortcut) {
        take_shortcut(input, key->sym);
    } else if (!hold(input, key->scancode,
                     is_enter
                         ? kit8_key_for_character(machine_of(input), '\n')
                         : kit8_key_for_host_key(machine_of(input), SDL_GetKeyName(key->sym)))) {
        input->awaits_text = key->scancode;
    }
}

static void take_text(Input *input, const char *text)
{
    if (input->awaits_text != SDL_SCANCODE_UNKNOWN) {
        hold(input, input->awaits_text,
             kit8_key_for_character(machine_of(input), kit8_next_character(&text)));
        input->awaits_text = SDL_SCANCODE_UNKNOWN;
    }
}

static void move_mouse(Input *input, int x, int y)
{
    Scene *scene = input->scene;
    input->x = x;
    input->y = y;
    canvas_locate(input->canvas, &input->x, &input->y);
    scene->hovered = NO_BUTTON;
    for (int button = 0; button < BUTTON_COUNT; button++) {
        if (rect_holds(bar_button(scene, button), input->x, input->y)) {
            scene->hovered = button;
        }
    }
    const int before = scene->hovered_addon;
    scene->hovered_addon = -1;
    const Kit8MachineInfo *info = kit8_machine_setup(machine_of(input))->machine;
    for (size_t i = 0; scene->overlay == OVERLAY_ADDONS && kit8_addon_at(info, i); i++) {
        if (rect_holds(overlay_addon_row(scene, i), input->x, input->y)) {
            scene->hovered_addon = (int)i;
        }
    }
    input->canvas->stale |= scene->hovered_addon != before;
}

/* The key, switch or wheel under the mouse, or NULL. */
static const Kit8Part *part_at_mouse(const Input *input)
{
    enum { SLACK = 3 };
    const Kit8Panel *panel = &input->scene->panel;
    for (const Kit8Part *part = panel->parts; part < panel->parts + panel->count; part++) {
        if ((part->kind == KIT8_PART_KEY || part->input) &&
            rect_holds(rect_inset(rect_of(part->box), -SLACK), input->x, input->y)) {
            return part;
        }
    }
    return NULL;
}

static void click(Input *input)
{
    Scene *scene = input->scene;
    const Kit8Part *part = part_at_mouse(input);
    if (scene->hovered != NO_BUTTON) {
        press_button(input, scene->hovered);
    } else if (scene->hovered_addon >= 0) {
        const Kit8MachineInfo *info = kit8_machine_setup(machine_of(input))->machine;
        session_toggle_addon(scene->session,
                             kit8_addon_at(info, (size_t)scene->hovered_addon)->name);
        show_overlay(input, OVERLAY_NONE);
    } else if (scene->overlay != OVERLAY_NONE) {
        show_overlay(input, OVERLAY_NONE);
    } else if (part && part->kind == KIT8_PART_KEY) {
        hold(input, HOLDER_MOUSE, part->key);
    } else if (part) {
        kit8_part_turn(machine_of(input), part,
                       input->y < part->box.y + part->box.height / 2.0 ? 1 : -1);
    }
}

static void take_window_event(Input *input, int event)
{
    if (event == SDL_WINDOWEVENT_FOCUS_LOST) {
        for (int holder = 0; holder < HOLDER_COUNT; holder++) {
            let_go(input, holder);
        }
    } else if (event == SDL_WINDOWEVENT_LEAVE) {
        input->scene->hovered = NO_BUTTON;
    } else if (event == SDL_WINDOWEVENT_EXPOSED || event == SDL_WINDOWEVENT_SIZE_CHANGED) {
        input->canvas->stale = true;
    }
}

void input_take(Input *input, const SDL_Event *event)
{
    switch (event->type) {
    case SDL_QUIT:
        input->scene->session->end = SESSION_LEFT;
        break;
    case SDL_WINDOWEVENT:
        take_window_event(input, event->window.event);
        break;
    case SDL_KEYDOWN:
        input->awaits_text = SDL_SCANCODE_UNKNOWN;
        if (!event->key.repeat) {
            take_key(input, &event->key.keysym);
        }
        break;
    case SDL_TEXTINPUT:
        take_text(input, event->text.text);
        break;
    case SDL_KEYUP:
        let_go(input, event->key.keysym.scancode);
        break;
    case SDL_MOUSEMOTION:
        move_mouse(input, event->motion.x, event->motion.y);
        break;
    case SDL_MOUSEBUTTONDOWN:
        move_mouse(input, event->button.x, event->button.y);
        if (event->button.button == SDL_BUTTON_LEFT) {
            click(input);
        }
        break;
    case SDL_MOUSEBUTTONUP:
        let_go(input, HOLDER_MOUSE);
        break;
    case SDL_MOUSEWHEEL: {
        const Kit8Part *part = part_at_mouse(input);
        if (part && part->kind == KIT8_PART_WHEEL) {
            kit8_part_turn(machine_of(input), part, event->wheel.y);
        }
        break;
    }
    case SDL_DROPFILE:
        session_open_file(input->scene->session, event->drop.file);
        SDL_free(event->drop.file);
        break;
    default:
        break;
    }
}
