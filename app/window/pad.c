/* Game pads, as five keys of the machine. */
#include "window/input.h"

enum { UP, DOWN, LEFT, RIGHT, FIRE, STICK_REACH = 16000 };

static void move(Input *input, int control, bool down)
{
    Session *session = input->scene->session;
    if (session->has_pad_keys && input->pad_down[control] != down) {
        input->pad_down[control] = down;
        kit8_play_key(session->machine, session->pad_keys[control], down);
    }
}

void pad_take(Input *input, const SDL_Event *event)
{
    if (event->type == SDL_CONTROLLERDEVICEADDED) {
        SDL_GameControllerOpen(event->cdevice.which); /* SDL closes it at the end */
    } else if (event->type == SDL_CONTROLLERDEVICEREMOVED) {
        for (int control = UP; control <= FIRE; control++) {
            move(input, control, false);
        }
    } else if (event->type != SDL_CONTROLLERAXISMOTION) {
        const int button = event->cbutton.button;
        const bool is_direction =
            button >= SDL_CONTROLLER_BUTTON_DPAD_UP && button <= SDL_CONTROLLER_BUTTON_DPAD_RIGHT;
        if (is_direction || button <= SDL_CONTROLLER_BUTTON_Y) {
            move(input, is_direction ? button - SDL_CONTROLLER_BUTTON_DPAD_UP : FIRE,
                 event->type == SDL_CONTROLLERBUTTONDOWN);
        }
    } else if (event->caxis.axis <= SDL_CONTROLLER_AXIS_LEFTY) {
        const int first = event->caxis.axis == SDL_CONTROLLER_AXIS_LEFTX ? LEFT : UP;
        move(input, first, event->caxis.value < -STICK_REACH);
        move(input, first + 1, event->caxis.value > STICK_REACH);
    }
}
