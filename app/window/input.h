/* SDL's events, turned into what they mean for the session. */
#ifndef WINDOW_INPUT_H
#define WINDOW_INPUT_H

#include "window/canvas.h"

typedef struct Input {
    Scene *scene;
    Canvas *canvas;
    SDL_Scancode awaits_text; /* the key whose character has not come yet */
    double stick[2];          /* across and down */
    double x;                 /* of the mouse, in the scene */
    double y;
    bool grips;
    Kit8Part gripped; /* the key or plug that the mouse holds */
} Input;

void input_take(Input *input, const SDL_Event *event);
void input_show_overlay(Input *input, Overlay overlay);
void input_press_button(Input *input, int button);

/* keys.c */
void keys_take(Input *input, const SDL_Event *event);

/* pad.c */
void pad_take(Input *input, const SDL_Event *event);

#endif
