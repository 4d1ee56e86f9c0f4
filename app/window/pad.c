/* SDL's game pads. */
#include "window/input.h"

static void take_button(Kit8Session *session, int button, bool down)
{
    if (button >= SDL_CONTROLLER_BUTTON_DPAD_UP && button <= SDL_CONTROLLER_BUTTON_DPAD_RIGHT) {
        kit8_session_pad_button(session, KIT8_PAD_UP + (button - SDL_CONTROLLER_BUTTON_DPAD_UP),
                                down);
    } else if (button <= SDL_CONTROLLER_BUTTON_Y) {
        kit8_session_pad_button(session, KIT8_PAD_FIRE, down);
    }
}

void pad_take(Input *input, const SDL_Event *event)
{
    Kit8Session *session = input->scene->front->session;
    if (event->type == SDL_CONTROLLERDEVICEADDED) {
        SDL_GameControllerOpen(event->cdevice.which); /* SDL closes it at the end */
    } else if (event->type == SDL_CONTROLLERDEVICEREMOVED) {
        input->stick[0] = input->stick[1] = 0;
        kit8_session_release_keys(session);
    } else if (event->type != SDL_CONTROLLERAXISMOTION) {
        take_button(session, event->cbutton.button, event->type == SDL_CONTROLLERBUTTONDOWN);
    } else if (event->caxis.axis <= SDL_CONTROLLER_AXIS_LEFTY) {
        input->stick[event->caxis.axis] = event->caxis.value / (double)SDL_JOYSTICK_AXIS_MAX;
        kit8_session_pad_stick(session, input->stick[0], input->stick[1]);
    }
}
