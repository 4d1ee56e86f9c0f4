/* SDL's keyboard. The session says whether a key is the machine's or a shortcut of the window. */
#include "window/input.h"

static void take_function_key(Input *input, int number)
{
    Scene *scene = input->scene;
    if (number == 11) {
        scene->is_full_screen = !scene->is_full_screen;
        SDL_SetWindowFullscreen(input->canvas->window,
                                scene->is_full_screen ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
    }
    const Control control = front_control_for_function_key(number);
    if (control < CONTROL_COUNT) {
        input_press_button(input, (int)control);
    }
}

static void take_shortcut(Input *input, SDL_Keycode key)
{
    Front *front = input->scene->front;
    if (key >= SDLK_F1 && key <= SDLK_F12) {
        take_function_key(input, key - SDLK_F1 + 1);
    } else if (key == SDLK_q || key == SDLK_w) {
        front->has_left = true;
    } else if (key == SDLK_c) {
        Kit8Buffer text = {0};
        kit8_display_text(front_machine(front), &text);
        SDL_SetClipboardText(kit8_buffer_text(&text));
        kit8_buffer_free(&text);
        front_say(front, "The display's text is copied.");
    } else if (key == SDLK_v) {
        char *text = SDL_GetClipboardText();
        front_paste(front, text);
        SDL_free(text);
    } else {
        front_use_control(front, front_control_for_letter(key));
    }
}

/* Returns whether the list has a use for the key. */
static bool take_list_key(Front *front, SDL_Keycode key)
{
    if (key == SDLK_UP || key == SDLK_DOWN || key == SDLK_PAGEUP || key == SDLK_PAGEDOWN) {
        const int rows = key == SDLK_UP || key == SDLK_DOWN ? 1 : OVERLAY_LIST_ROWS;
        front_move_in_list(front, key == SDLK_UP || key == SDLK_PAGEUP ? -rows : rows);
    } else if (key == SDLK_RETURN || key == SDLK_KP_ENTER) {
        front_pick_row(front);
    } else if (key == SDLK_ESCAPE) {
        front_show_list(front, LIST_NONE);
    } else {
        return false;
    }
    return true;
}

/* Windows reports AltGr as Ctrl with the right Alt. */
static unsigned modifiers_of(Uint16 held)
{
    const bool makes_character = held & (KMOD_RALT | KMOD_MODE);
    return (held & KMOD_SHIFT ? KIT8_WITH_SHIFT : 0) | (held & KMOD_LALT ? KIT8_WITH_ALT : 0) |
           (held & KMOD_CTRL && !makes_character ? KIT8_WITH_CTRL : 0) |
           (held & KMOD_GUI ? KIT8_WITH_META : 0);
}

/* A key that stands for its character waits for the text that SDL sends next. */
static void take_key(Input *input, const SDL_KeyboardEvent *event)
{
    Front *front = input->scene->front;
    const SDL_Keysym *key = &event->keysym;
    const bool may_be_shortcut = key->mod & (KMOD_CTRL | KMOD_GUI);
    if (front->list != LIST_NONE && (take_list_key(front, key->sym) || !may_be_shortcut)) {
        return;
    }
    if (event->repeat) {
        return;
    }
    if (key->sym == SDLK_ESCAPE && input->scene->overlay != OVERLAY_NONE) {
        input_show_overlay(input, OVERLAY_NONE);
        return;
    }
    const Kit8KeyUse use = kit8_session_key_down(front->session, SDL_GetScancodeName(key->scancode),
                                                 SDL_GetKeyName(key->sym), modifiers_of(key->mod));
    if (use == KIT8_USED_AS_SHORTCUT) {
        take_shortcut(input, key->sym);
    } else if (use == KIT8_USED_FOR_TEXT) {
        input->awaits_text = key->scancode;
    }
}

void keys_take(Input *input, const SDL_Event *event)
{
    Kit8Session *session = input->scene->front->session;
    if (event->type == SDL_KEYUP) {
        kit8_session_hold_back(session, false);
        kit8_session_key_up(session, SDL_GetScancodeName(event->key.keysym.scancode));
        return;
    }
    const SDL_Scancode awaited = input->awaits_text;
    input->awaits_text = SDL_SCANCODE_UNKNOWN;
    if (event->type == SDL_KEYDOWN) {
        take_key(input, &event->key);
    } else if (awaited != SDL_SCANCODE_UNKNOWN) {
        kit8_session_key_text(session, SDL_GetScancodeName(awaited), event->text.text);
        front_take_events(input->scene->front);
    }
}
