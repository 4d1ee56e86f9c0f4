#include "window/input.h"

static Kit8Machine *machine_of(const Input *input)
{
    return front_machine(input->scene->front);
}

void input_show_overlay(Input *input, Overlay overlay)
{
    input->scene->overlay = input->scene->overlay == overlay ? OVERLAY_NONE : overlay;
    input->canvas->stale = true;
}

void input_press_button(Input *input, int button)
{
    if (button == CONTROL_HELP || button == BUTTON_ADDONS) {
        input_show_overlay(input, button == CONTROL_HELP ? OVERLAY_HELP : OVERLAY_ADDONS);
    } else {
        front_use_control(input->scene->front, (Control)button);
    }
}

/* Once the mouse has left the plug that it holds, a wire follows it. */
static void pull_wire(Input *input)
{
    const Kit8Box plug = input->gripped.box;
    Kit8Part *wire = &input->scene->pulled_wire;
    if (input->grips && input->gripped.kind == KIT8_PART_PLUG &&
        (wire->kind == KIT8_PART_WIRE || !rect_holds(rect_of(plug), input->x, input->y))) {
        const int x = plug.x + plug.width / 2;
        const int y = plug.y + plug.height / 2;
        *wire = (Kit8Part){KIT8_PART_WIRE,
                           {x, y, (int)input->x - x, (int)input->y - y},
                           input->gripped.colour,
                           .value = input->y < y ? 1 : 2};
    }
}

/* Returns whether the mouse is on a row of the list. */
static bool mark_row_at_mouse(const Input *input)
{
    Front *front = input->scene->front;
    const size_t top = front_list_top(front, OVERLAY_LIST_ROWS);
    const size_t count = front->list == LIST_NONE ? 0 : front_list_count(front);
    for (size_t row = top; row < count && row < top + OVERLAY_LIST_ROWS; row++) {
        if (rect_holds(overlay_list_row(input->scene, row - top), input->x, input->y)) {
            front->list_at = row;
            return true;
        }
    }
    return false;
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
    for (size_t i = 0; scene->overlay == OVERLAY_ADDONS && kit8_pluggable_at(machine_of(input), i);
         i++) {
        if (rect_holds(overlay_addon_row(scene, i), input->x, input->y)) {
            scene->hovered_addon = (int)i;
        }
    }
    input->canvas->stale |= scene->hovered_addon != before;
    mark_row_at_mouse(input);
    pull_wire(input);
}

/* The pin under the mouse, or else what can be pressed or moved there. NULL if there is none. */
static const Kit8Part *part_at_mouse(const Input *input, bool pin)
{
    const Kit8Panel *panel = &input->scene->panel;
    for (const Kit8Part *part = panel->parts; part < panel->parts + panel->count; part++) {
        const bool fits = pin ? part->kind == KIT8_PART_PIN
                              : part->kind == KIT8_PART_KEY || part->input || part->option;
        if (fits && rect_holds(rect_inset(rect_of(part->box), pin ? -9 : -1), input->x, input->y)) {
            return part;
        }
    }
    return NULL;
}

static void click(Input *input)
{
    Scene *scene = input->scene;
    const Kit8Part *part = part_at_mouse(input, false);
    if (scene->front->list != LIST_NONE) {
        mark_row_at_mouse(input) ? front_pick_row(scene->front)
                                 : front_show_list(scene->front, LIST_NONE);
        return;
    }
    if (scene_lone_screen(scene)) {
        return;
    }
    if (scene->hovered != NO_BUTTON) {
        input_press_button(input, scene->hovered);
    } else if (scene->hovered_addon >= 0) {
        const Kit8UnitInfo *addon =
            kit8_pluggable_at(machine_of(input), (size_t)scene->hovered_addon);
        if (!addon || front_toggle_addon(scene->front, addon->name)) {
            input_show_overlay(input, OVERLAY_NONE);
        }
    } else if (scene->overlay != OVERLAY_NONE) {
        input_show_overlay(input, OVERLAY_NONE);
    } else if (part && (part->kind == KIT8_PART_KEY || part->kind == KIT8_PART_PLUG)) {
        input->grips = true;
        input->gripped = *part;
        if (part->kind == KIT8_PART_KEY) {
            kit8_part_press(machine_of(input), part, true);
        }
    } else if (part) {
        kit8_part_turn(machine_of(input), part,
                       input->y < part->box.y + part->box.height / 2.0 ? 1 : -1);
    }
}

static void let_mouse_go(Input *input)
{
    Kit8Error error;
    kit8_session_hold_back(input->scene->front->session, false);
    if (!input->grips) {
        return;
    }
    if (input->gripped.kind == KIT8_PART_KEY) {
        kit8_part_press(machine_of(input), &input->gripped, false);
    } else if (input->scene->pulled_wire.kind != KIT8_PART_WIRE) {
        kit8_part_turn(machine_of(input), &input->gripped, 1);
    } else if (!kit8_part_connect(machine_of(input), &input->gripped, part_at_mouse(input, true),
                                  &error)) {
        front_show_outcome(input->scene->front, false, &error);
    }
    input->grips = false;
    input->scene->pulled_wire = (Kit8Part){0};
}

static void turn_at_mouse(Input *input, int steps)
{
    const Kit8Part *part = part_at_mouse(input, false);
    if (input->scene->front->list != LIST_NONE) {
        front_move_in_list(input->scene->front, -steps * OVERLAY_LIST_ROWS);
    } else if (part && (part->kind == KIT8_PART_WHEEL || part->kind == KIT8_PART_PLUG)) {
        kit8_part_turn(machine_of(input), part, steps);
    }
}

static void take_window_event(Input *input, int event)
{
    if (event == SDL_WINDOWEVENT_FOCUS_LOST) {
        kit8_session_release_keys(input->scene->front->session);
        let_mouse_go(input);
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
        input->scene->front->has_left = true;
        break;
    case SDL_WINDOWEVENT:
        take_window_event(input, event->window.event);
        break;
    case SDL_KEYDOWN:
    case SDL_TEXTINPUT:
    case SDL_KEYUP:
        keys_take(input, event);
        break;
    case SDL_CONTROLLERDEVICEADDED:
    case SDL_CONTROLLERDEVICEREMOVED:
    case SDL_CONTROLLERBUTTONDOWN:
    case SDL_CONTROLLERBUTTONUP:
    case SDL_CONTROLLERAXISMOTION:
        pad_take(input, event);
        break;
    case SDL_MOUSEMOTION:
        move_mouse(input, event->motion.x, event->motion.y);
        break;
    case SDL_MOUSEBUTTONDOWN:
        move_mouse(input, event->button.x, event->button.y);
        if (event->button.button == SDL_BUTTON_LEFT) {
            click(input);
        } else {
            turn_at_mouse(input, -1);
        }
        break;
    case SDL_MOUSEBUTTONUP:
        move_mouse(input, event->button.x, event->button.y);
        let_mouse_go(input);
        break;
    case SDL_MOUSEWHEEL:
        turn_at_mouse(input, event->wheel.y);
        break;
    case SDL_DROPFILE:
        front_open_file(input->scene->front, event->drop.file);
        SDL_free(event->drop.file);
        break;
    default:
        break;
    }
}
