#include "core/panel.h"

#include <stdio.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "core/machine.h"

Kit8Part *panel_add(PanelBuilder *panel, Kit8PartKind kind, Kit8Box box, uint32_t colour)
{
    box.x += panel->module.x;
    box.y += panel->module.y;
    ARRAY_ADD(panel->parts,
              (Kit8Part){
                  .kind = kind, .box = box, .colour = colour, .ornament = kind >= KIT8_PART_PLATE});
    return &panel->parts.items[panel->parts.count - 1];
}

static Kit8Part *with_text(Kit8Part *part, const char *text)
{
    text_copy(part->text, sizeof part->text, text);
    return part;
}

Kit8Part *panel_module(PanelBuilder *panel, const char *title, ModuleShape shape)
{
    const int below = panel->module.y + panel->module.height + MODULE_GAP;
    return below + shape.height <= panel->height
               ? panel_module_at(panel, title, shape, panel->module.x, below)
               : panel_module_at(panel, title, shape, panel->width ? panel->width + MODULE_GAP : 0,
                                 0);
}

int panel_row_end(const PanelBuilder *panel, int y)
{
    int end = 0;
    for (size_t i = 0; i < panel->parts.count; i++) {
        const Kit8Box box = panel->parts.items[i].box;
        if (panel->parts.items[i].kind == KIT8_PART_MODULE && box.y == y && box.x >= end) {
            end = box.x + box.width + MODULE_GAP;
        }
    }
    return end;
}

Kit8Part *panel_module_at(PanelBuilder *panel, const char *title, ModuleShape shape, int x, int y)
{
    const Kit8Box box = {x, y, shape.width, shape.height};
    panel->module = box;
    panel->width = panel->width > box.x + box.width ? panel->width : box.x + box.width;
    panel->height = panel->height > box.y + box.height ? panel->height : box.y + box.height;

    Kit8Part *part =
        panel_add(panel, KIT8_PART_MODULE, (Kit8Box){0, 0, box.width, box.height}, shape.colour);
    part->cell_width = shape.cell_width;
    part->cell_height = shape.cell_height;
    return with_text(part, title);
}

Kit8Part *panel_label(PanelBuilder *panel, Kit8Box box, Kit8Align align, const char *text)
{
    Kit8Part *part = panel_add(panel, KIT8_PART_LABEL, box, COLOUR_PRINT);
    part->align = align;
    return with_text(part, text);
}

Kit8Part *panel_print(PanelBuilder *panel, Kit8Box box, Kit8Align align, const char *format, ...)
{
    Kit8Part *part = panel_label(panel, box, align, "");
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(part->text, sizeof part->text, format, arguments);
    va_end(arguments);
    return part;
}

Kit8Part *panel_chip(PanelBuilder *panel, Kit8Box box, int pins, const char *type, const char *job)
{
    Kit8Part *part = panel_add(panel, KIT8_PART_CHIP, box, 0x24252A);
    part->value = pins;
    text_copy(part->hint, sizeof part->hint, job);
    return with_text(part, type);
}

Kit8Part *panel_tracks(PanelBuilder *panel, Kit8Box box, int count)
{
    Kit8Part *part = panel_add(panel, KIT8_PART_TRACKS, box, 0xC8E6A0);
    part->value = count;
    return part;
}

Kit8Part *panel_lamp(PanelBuilder *panel, Kit8Box box, uint32_t colour, uint8_t glow)
{
    Kit8Part *part = panel_add(panel, KIT8_PART_LAMP, box, colour);
    part->glow[0] = glow;
    return part;
}

Kit8Part *panel_digit(PanelBuilder *panel, Kit8Box box, uint32_t colour, const uint8_t glow[8])
{
    Kit8Part *part = panel_add(panel, KIT8_PART_DIGIT, box, colour);
    memcpy(part->glow, glow, sizeof part->glow);
    return part;
}

/* A key shows the first of its host keys. */
static void name_host_key(const Kit8Key *key, char *hint, size_t size)
{
    Kit8Buffer all = {0};
    kit8_describe_host_keys(key, &all);
    const char *names = kit8_buffer_text(&all);
    const char *second = strstr(names, ", ");
    text_copy(hint, second ? earlier(size, (size_t)(second - names) + 1) : size, names);
    kit8_buffer_free(&all);
}

Kit8Part *panel_key(PanelBuilder *panel, Kit8Box box, uint32_t colour, int key, const char *text)
{
    Kit8Part *part = panel_add(panel, KIT8_PART_KEY, box, colour);
    part->key = key;
    part->value = keyboard_is_down(panel->machine, key);
    name_host_key(&panel->machine->type->info->keys[key], part->hint, sizeof part->hint);
    return with_text(part, text);
}

Kit8Part *panel_blank_key(PanelBuilder *panel, Kit8Box box, uint32_t colour, int key,
                          const char *text)
{
    Kit8Part *part = panel_add(panel, KIT8_PART_KEY, box, colour);
    part->key = key;
    part->value = keyboard_is_down(panel->machine, key);
    part->has_legends = true;
    return with_text(part, text);
}

Kit8Part *panel_legend(PanelBuilder *panel, Kit8Box box, uint32_t colour, const char *text)
{
    return with_text(panel_add(panel, KIT8_PART_LEGEND, box, colour), text);
}

Kit8Part *panel_glyph(PanelBuilder *panel, Kit8Box box, uint32_t colour, const uint8_t rows[8])
{
    Kit8Part *part = panel_add(panel, KIT8_PART_GLYPH, box, colour);
    memcpy(part->glow, rows, sizeof part->glow);
    return part;
}

static Kit8Part *add_dots(PanelBuilder *panel, Kit8Box box, const Kit8Screen *screen)
{
    Kit8Part *part = panel_add(panel, KIT8_PART_SCREEN, box, screen->paper);
    uint32_t hash = 2166136261U; /* FNV-1a */
    for (int i = 0; i < screen->width / 8 * screen->height; i++) {
        hash = (hash ^ screen->dots[i]) * 16777619U;
    }
    part->value = (int)((hash ^ hash >> 31) & INT32_MAX);
    part->screen = screen;
    part->ornament = screen->rows == 0;
    return part;
}

Kit8Part *panel_screen(PanelBuilder *panel, Kit8Box box)
{
    return add_dots(panel, box, kit8_screen(panel->machine));
}

Kit8Part *panel_picture(PanelBuilder *panel, Kit8Box box, const Kit8Screen *dots)
{
    panel->picture = *dots;
    return add_dots(panel, box, &panel->picture);
}

static uint32_t lowest_bit(uint32_t mask)
{
    return mask & (~mask + 1);
}

static Kit8Part *wire_to_input(Kit8Part *part, const Unit *unit, int input, uint32_t mask,
                               int positions)
{
    part->input = unit->type->info.inputs[input].name;
    part->mask = mask;
    part->positions = positions;
    part->value = (int)((unit->inputs[input] & mask) / lowest_bit(mask));
    return part;
}

Kit8Part *panel_switch(PanelBuilder *panel, Kit8Box box, const Unit *unit, int input, int bit)
{
    return wire_to_input(panel_add(panel, KIT8_PART_SWITCH, box, 0xEDEAE0), unit, input, 1U << bit,
                         2);
}

Kit8Part *panel_wheel(PanelBuilder *panel, Kit8Box box, const Unit *unit, int input, int shift,
                      int positions)
{
    Kit8Part *part = panel_add(panel, KIT8_PART_WHEEL, box, 0xEDEAE0);
    wire_to_input(part, unit, input, 0x0FU << shift, positions);
    snprintf(part->text, sizeof part->text, "%X", (unsigned)part->value);
    return part;
}

Kit8Part *panel_button(PanelBuilder *panel, Kit8Box box, uint32_t colour, const Unit *unit,
                       int input, const char *text)
{
    Kit8Part *part = wire_to_input(panel_add(panel, KIT8_PART_KEY, box, colour), unit, input, 1, 2);
    part->key = -1;
    part->value ^= (int)(unit->type->info.inputs[input].initial & 1);
    return with_text(part, text);
}

/* Each wire has a colour that stays with its option, and so does its plug. */
static uint32_t colour_of_wire(const UnitType *addon, int option)
{
    static const uint32_t colours[] = {0xF2C230, 0xF08A3C, 0xE8605A, 0x6FCF7A,
                                       0x58C4C9, 0x6FA8F5, 0xC792F0, 0xEDEAE0};
    return colours[(strlen(addon->info.name) + 2 + (size_t)option) % COUNT_OF(colours)];
}

Kit8Part *panel_plug(PanelBuilder *panel, Kit8Box box, const UnitType *addon, int option, int value)
{
    Kit8Part *part = panel_add(panel, KIT8_PART_PLUG, box, colour_of_wire(addon, option));
    part->addon = addon->info.name;
    part->option = &addon->info.options[option];
    part->value = value;
    option_text(part->option, value, part->text);
    return part;
}

Kit8Part *panel_pin(PanelBuilder *panel, Kit8Box box, const char *name)
{
    return with_text(panel_add(panel, KIT8_PART_PIN, box, 0xD2B25E), name);
}

/* A wire leaves towards the nearer edge of the module that its end is on. */
static bool leaves_upwards(const Kit8Part *end)
{
    const Kit8Part *module = end;
    while (module->kind != KIT8_PART_MODULE) {
        module--;
    }
    return end->box.y - module->box.y < module->box.height / 2;
}

static void add_wire(PanelBuilder *panel, const Kit8Part *plug, const Kit8Part *pin)
{
    const int x = plug->box.x + plug->box.width / 2;
    const int y = plug->box.y + (leaves_upwards(plug) ? 0 : plug->box.height);
    const Kit8Part wire = {
        .kind = KIT8_PART_WIRE,
        .box = {x, y, pin->box.x + pin->box.width / 2 - x, pin->box.y + pin->box.height / 2 - y},
        .colour = plug->colour,
        .ornament = true,
        .value = leaves_upwards(plug) | leaves_upwards(pin) << 1,
    };
    ARRAY_ADD(panel->parts, wire);
}

static void add_wires(PanelBuilder *panel)
{
    const size_t count = panel->parts.count;
    for (size_t plug = 0; plug < count; plug++) {
        for (size_t pin = 0; pin < count && panel->parts.items[plug].kind == KIT8_PART_PLUG;
             pin++) {
            const Kit8Part *parts = panel->parts.items;
            if (parts[pin].kind == KIT8_PART_PIN &&
                strcmp(parts[pin].text, parts[plug].text) == 0) {
                add_wire(panel, &parts[plug], &parts[pin]);
            }
        }
    }
}

Kit8Panel kit8_panel(Kit8Machine *machine)
{
    PanelBuilder *panel = &machine->panel;
    *panel = (PanelBuilder){.machine = machine, .parts = panel->parts};
    panel->parts.count = 0;
    for (size_t i = 0; i < machine->unit_count; i++) {
        if (machine->units[i]->type->draw) {
            machine->units[i]->type->draw(machine->units[i], panel);
        }
    }
    add_wires(panel);
    return (Kit8Panel){panel->width, panel->height, panel->parts.items, panel->parts.count};
}

bool kit8_part_looks_same(const Kit8Part *a, const Kit8Part *b)
{
    return a->kind == b->kind && memcmp(&a->box, &b->box, sizeof a->box) == 0 &&
           a->colour == b->colour && a->value == b->value && strcmp(a->text, b->text) == 0 &&
           strcmp(a->hint, b->hint) == 0 && memcmp(a->glow, b->glow, sizeof a->glow) == 0;
}

static int turned(int position, int steps, int positions)
{
    return (int)((((long long)position + steps) % positions + positions) % positions);
}

static bool is_plug(const Kit8Part *part)
{
    return part->option && part->addon;
}

static bool set_plug(Kit8Machine *machine, const Kit8Part *plug, const char *value,
                     Kit8Error *error)
{
    char assignment[96];
    snprintf(assignment, sizeof assignment, "%s=%s", plug->option->name, value);
    return machine_attach(
        machine, &(Attachment){(const char *[]){plug->addon, assignment}, 2, NULL, ""}, error);
}

void kit8_part_turn(Kit8Machine *machine, const Kit8Part *part, int steps)
{
    SignalPlace place;
    if (is_plug(part)) { /* a number that would go out of range is refused, and so stays */
        char value[32];
        if (part->option->choices) {
            option_text(part->option,
                        turned(part->value, steps, choice_count(part->option->choices)), value);
        } else {
            snprintf(value, sizeof value, "%lld", (long long)part->value + steps);
        }
        set_plug(machine, part, value, NULL);
    } else if (part->input && part->mask != 0 && part->positions > 0 &&
               machine_find_input(machine, part->input, &place, NULL)) {
        const uint32_t all = place.unit->inputs[place.index];
        const int next =
            turned((int)((all & part->mask) / lowest_bit(part->mask)), steps, part->positions);
        kit8_set_input(machine, part->input,
                       (all & ~part->mask) | (uint32_t)next * lowest_bit(part->mask), NULL);
    }
}

void kit8_part_press(Kit8Machine *machine, const Kit8Part *part, bool down)
{
    SignalPlace place;
    if (part->kind == KIT8_PART_KEY && part->key >= 0) {
        kit8_touch_key(machine, part->key, down);
    } else if (part->key < 0 && part->input &&
               machine_find_input(machine, part->input, &place, NULL)) {
        kit8_set_input(machine, part->input, place.info->initial ^ down, NULL);
    }
}

bool kit8_part_connect(Kit8Machine *machine, const Kit8Part *plug, const Kit8Part *pin,
                       Kit8Error *error)
{
    if (!is_plug(plug)) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         MESSAGE("part-is-no-plug", "only a plug has a wire to move"));
    }
    /* An input with no wire is high. */
    const bool may_be_none =
        plug->option->choices && choice_index(plug->option->choices, "none") >= 0;
    return set_plug(machine, plug, pin ? pin->text : (may_be_none ? "none" : "high"), error);
}
