/* SDL's events, turned into what they mean for the session. */
#ifndef WINDOW_INPUT_H
#define WINDOW_INPUT_H

#include "window/canvas.h"

/* The host's keys by scancode, and then the mouse. */
enum { HOLDER_MOUSE = SDL_NUM_SCANCODES, HOLDER_COUNT };

typedef struct Input {
    Scene *scene;
    Canvas *canvas;
    int held[HOLDER_COUNT];   /* for each, 1 + the machine's key that it holds down, or 0 */
    SDL_Scancode awaits_text; /* the key whose character has not come yet */
    double x;                 /* of the mouse, in the scene */
    double y;
} Input;

void input_take(Input *input, const SDL_Event *event);

#endif
