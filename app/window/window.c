#include "window/window.h"

#include <math.h>
#include <stdlib.h>

#include "host/clock.h"
#include "window/input.h"
#include "window/lost_display.h"

static const double frame_seconds = 1.0 / 60;
/* Once nothing has changed for a second, it looks less often. */
static const double idle_frame_seconds = 1.0 / 20;

bool window_is_possible(void)
{
#if defined(__APPLE__)
    return true;
#else
    static const char *const variables[] = {"DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER"};
    for (size_t i = 0; i < SDL_arraysize(variables); i++) {
        const char *value = SDL_getenv(variables[i]);
        if (value && *value) {
            return true;
        }
    }
    return false;
#endif
}

/* It leaves room for the window's frame. */
static double largest_scale(SDL_Rect desktop, Rect bounds)
{
    return 0.92 * fmin(desktop.w / bounds.width, desktop.h / bounds.height);
}

static SDL_Window *open_window(const Scene *scene)
{
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    if (SDL_InitSubSystem(SDL_INIT_VIDEO) != 0) {
        return NULL;
    }
    display_watch();
    const char *driver = SDL_GetCurrentVideoDriver();
    if (!SDL_getenv("SDL_VIDEODRIVER") &&
        (SDL_strcmp(driver, "offscreen") == 0 || SDL_strcmp(driver, "dummy") == 0)) {
        SDL_SetError("the display does not answer");
        return NULL;
    }
    if (SDL_strcmp(driver, "x11") == 0) { /* it takes changed parts directly, with no OpenGL */
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    }

    const Rect bounds = scene_bounds(scene);
    SDL_Rect desktop = {0, 0, (int)bounds.width, (int)bounds.height};
    SDL_GetDisplayUsableBounds(0, &desktop);
    const double largest = largest_scale(desktop, bounds);
    const double scale = largest < 1 ? largest : fmax(1, 0.7 * largest);
    SDL_Window *window = SDL_CreateWindow("kit8", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                          (int)(scale * bounds.width), (int)(scale * bounds.height),
                                          SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (window) {
        SDL_SetWindowMinimumSize(window, 320, 200);
        SDL_StartTextInput();
    }
    return window;
}

/* When a module comes or goes, the window follows as far as the desktop allows. */
static void follow_panel(const Canvas *canvas, Rect bounds)
{
    SDL_Window *window = canvas->window;
    SDL_Rect desktop;
    const Rect before = canvas->bounds;
    if (before.width == 0 || (bounds.width == before.width && bounds.height == before.height) ||
        (SDL_GetWindowFlags(window) & (SDL_WINDOW_MAXIMIZED | SDL_WINDOW_FULLSCREEN)) ||
        SDL_GetDisplayUsableBounds(SDL_GetWindowDisplayIndex(window), &desktop) != 0) {
        return;
    }
    SDL_Rect now;
    SDL_GetWindowSize(window, &now.w, &now.h);
    SDL_GetWindowPosition(window, &now.x, &now.y);
    const double scale =
        fmin(fmin(now.w / before.width, now.h / before.height), largest_scale(desktop, bounds));
    const int width = (int)(scale * bounds.width);
    const int height = (int)(scale * bounds.height);
    SDL_SetWindowSize(window, width, height);
    if (now.x + width > desktop.x + desktop.w || now.y + height > desktop.y + desktop.h) {
        SDL_SetWindowPosition(window, desktop.x + (desktop.w - width) / 2,
                              desktop.y + (desktop.h - height) / 2);
    }
}

struct Window {
    Scene scene;
    Canvas canvas;
    Input input;
    double next_frame;
    double changed_at;
    bool was_full_screen;
    bool has_pads;
    bool is_lost;
    unsigned long machines; /* as the front counts them */
    size_t list_look;       /* changes with what the list shows */
};

/* After the machine has been replaced, nothing of the one before may be held or drawn. */
static void follow_machine(Window *window)
{
    Scene *scene = &window->scene;
    const Front *front = scene->front;
    char title[96];
    SDL_snprintf(title, sizeof title, "%s - kit8", front_machine_info(front)->board->title);
    SDL_SetWindowTitle(window->canvas.window, title);
    window->machines = front->machines;
    window->canvas.stale = true;
    window->input.grips = false;
    scene->pulled_wire = (Kit8Part){0};
    scene->overlay = OVERLAY_NONE;
    scene->hovered_addon = -1;
    window->has_pads = window->has_pads || (kit8_session_has_pad(front->session) &&
                                            SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER) == 0);
}

/* An add-on, a file or a command makes a new panel. */
static void follow_front(Window *window)
{
    const Front *front = window->scene.front;
    const size_t list_look =
        front->list == LIST_NONE
            ? 0
            : front->list + 4 * (front->list_at + (front_list_count(front) << 16));
    if (window->machines != front->machines) {
        follow_machine(window);
    }
    window->canvas.stale |= list_look != window->list_look;
    window->list_look = list_look;
    window->scene.panel = kit8_panel(front_machine(front));
}

static void show(void *context)
{
    Window *window = context;
    window->canvas.window = open_window(&window->scene);
    if (window->canvas.window) {
        follow_machine(window);
    } else {
        SDL_QuitSubSystem(SDL_INIT_VIDEO);
    }
}

Window *window_open(Front *front, Kit8Error *error)
{
    Window *window = calloc(1, sizeof *window);
    if (!window) {
        kit8_fail(error, KIT8_BAD_USAGE, "out of memory");
        return NULL;
    }
    front->has_key_places = true;
    window->scene = (Scene){.front = front,
                            .panel = kit8_panel(front_machine(front)),
                            .hovered = NO_BUTTON,
                            .hovered_addon = -1};
    window->input = (Input){.scene = &window->scene, .canvas = &window->canvas};
    const bool has_display = display_try(show, window);
    if (!has_display || !window->canvas.window) {
        front->has_key_places = false;
        kit8_fail(error, KIT8_BAD_USAGE, "cannot open a window: %s",
                  has_display ? SDL_GetError() : "the display has gone away");
        free(window);
        return NULL;
    }
    return window;
}

static void attend(void *context)
{
    Window *window = context;
    Scene *scene = &window->scene;
    if (clock_seconds() >= window->next_frame) {
        follow_front(window);
        if (!scene->is_full_screen && !window->was_full_screen) {
            follow_panel(&window->canvas, scene_bounds(scene));
        }
        window->was_full_screen = scene->is_full_screen;
        const double now = clock_seconds();
        window->changed_at = canvas_update(&window->canvas, scene) ? now : window->changed_at;
        window->next_frame =
            fmax(window->next_frame +
                     (now > window->changed_at + 1 ? idle_frame_seconds : frame_seconds),
                 now);
    }
    for (SDL_Event event; SDL_PollEvent(&event);) {
        if (event.type != SDL_MOUSEMOTION || window->machines != scene->front->machines) {
            follow_front(window);
        }
        input_take(&window->input, &event);
        window->changed_at = clock_seconds();
        window->next_frame = fmin(window->next_frame, window->changed_at + frame_seconds);
    }
}

void window_attend(Window *window)
{
    if (!display_try(attend, window) && !window->is_lost) {
        Kit8Error error;
        kit8_fail(&error, KIT8_BAD_FILE, "the display has gone away, so the run ends here");
        front_note_failure(window->scene.front, &error);
        window->scene.front->has_left = true;
        window->is_lost = true;
    }
}

static void take_away(void *context)
{
    Window *window = context;
    if (window->has_pads) {
        SDL_QuitSubSystem(SDL_INIT_GAMECONTROLLER);
    }
    SDL_DestroyWindow(window->canvas.window);
    SDL_QuitSubSystem(SDL_INIT_VIDEO);
}

void window_close(Window *window)
{
    if (window) {
        canvas_free(&window->canvas);
        display_try(take_away, window);
        free(window);
    }
}
