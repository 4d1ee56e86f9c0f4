#include "core/panel.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "core/machine.h"

enum { MODULE_GAP = 14 };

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
    const Kit8Box last = panel->module;
    Kit8Box box = {last.x, last.y + last.height + MODULE_GAP, shape.width, shape.height};
    if (box.y + box.height > panel->height) {
        box.x = panel->width ? panel->width + MODULE_GAP : 0;
        box.y = 0;
    }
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
    part->value = panel->machine->keyboard.keys[key].down;
    name_host_key(&panel->machine->type->info->keys[key], part->hint, sizeof part->hint);
    return with_text(part, text);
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
    return (Kit8Panel){panel->width, panel->height, panel->parts.items, panel->parts.count};
}

bool kit8_part_looks_same(const Kit8Part *a, const Kit8Part *b)
{
    return a->kind == b->kind && memcmp(&a->box, &b->box, sizeof a->box) == 0 &&
           a->colour == b->colour && a->value == b->value && strcmp(a->text, b->text) == 0 &&
           strcmp(a->hint, b->hint) == 0 && memcmp(a->glow, b->glow, sizeof a->glow) == 0;
}

void kit8_part_turn(Kit8Machine *machine, const Kit8Part *part, int steps)
{
    SignalPlace place;
    if (!part->input || !machine_find_input(machine, part->input, &place, NULL)) {
        return;
    }
    const uint32_t all = place.unit->inputs[place.index];
    const int now = (int)((all & part->mask) / lowest_bit(part->mask));
    const int next = (now + steps % part->positions + part->positions) % part->positions;
    kit8_set_input(machine, part->input,
                   (all & ~part->mask) | (uint32_t)next * lowest_bit(part->mask), NULL);
}
