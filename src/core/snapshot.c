#include "core/snapshot.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "core/machine.h"

enum { PAGE_SIZE = 1024 };

typedef struct Page {
    size_t sharers;
    uint8_t bytes[PAGE_SIZE];
} Page;

typedef struct UnitCopy {
    const UnitType *type;
    int options[KIT8_OPTION_LIMIT];
    uint32_t inputs[UNIT_INPUT_LIMIT];
    char *file;
    Page **pages;
} UnitCopy;

struct Snapshot {
    size_t own_bytes; /* without its pages */
    Cycle now;
    Kit8Setup setup;
    Keyboard keyboard;
    Deck deck;
    size_t pulses; /* of a tape that is being recorded, and so goes on growing */
    Pulse last_pulse;
    uint64_t ticks;
    size_t unit_count;
    UnitCopy units[];
};

static size_t count_pages(const UnitType *type)
{
    return (type->state_size + PAGE_SIZE - 1) / PAGE_SIZE;
}

static size_t size_of_page(const UnitType *type, size_t index)
{
    return earlier(PAGE_SIZE, type->state_size - index * PAGE_SIZE);
}

static UnitCopy copy_unit(const Unit *unit, const UnitCopy *before, size_t *bytes)
{
    const UnitType *type = unit->type;
    UnitCopy copy = {type, .file = unit->file ? text_duplicate(unit->file) : NULL,
                     .pages = allocate(count_pages(type) * sizeof(Page *))};
    memcpy(copy.options, unit->options, sizeof copy.options);
    memcpy(copy.inputs, unit->inputs, sizeof copy.inputs);
    for (size_t i = 0; i < count_pages(type); i++) {
        const uint8_t *content = (const uint8_t *)unit_state(unit) + i * PAGE_SIZE;
        Page *page = before && before->type == type ? before->pages[i] : NULL;
        if (page && memcmp(page->bytes, content, size_of_page(type, i)) == 0) {
            page->sharers++;
        } else {
            page = allocate(sizeof *page);
            memcpy(page->bytes, content, size_of_page(type, i));
            *bytes += sizeof *page;
        }
        copy.pages[i] = page;
    }
    return copy;
}

Snapshot *snapshot_take(const Kit8Machine *machine, const Snapshot *before, size_t *bytes)
{
    const size_t size = sizeof(Snapshot) + machine->unit_count * sizeof(UnitCopy);
    Snapshot *snapshot = allocate(size);
    snapshot->own_bytes =
        size + machine->keyboard.queue.count * sizeof(KeyEvent) + machine->keyboard.lines.size;
    snapshot->now = machine->now;
    snapshot->setup = machine->setup;
    snapshot->deck = machine->deck;
    snapshot->unit_count = machine->unit_count;
    keyboard_copy(&snapshot->keyboard, &machine->keyboard);
    Kit8Tape *tape = machine->deck.tape;
    if (tape) {
        tape->sharers++;
        snapshot->pulses = tape->pulses.count;
        snapshot->last_pulse =
            tape->pulses.count ? tape->pulses.items[tape->pulses.count - 1] : (Pulse){0};
        snapshot->ticks = tape->ticks;
    }
    for (size_t i = 0; i < machine->unit_count; i++) {
        snapshot->units[i] = copy_unit(
            machine->units[i], before && i < before->unit_count ? &before->units[i] : NULL, bytes);
        snapshot->own_bytes += count_pages(machine->units[i]->type) * sizeof(Page *);
    }
    *bytes += snapshot->own_bytes;
    return snapshot;
}

void snapshot_free(Snapshot *snapshot, size_t *bytes)
{
    for (UnitCopy *unit = snapshot->units; unit < snapshot->units + snapshot->unit_count; unit++) {
        for (size_t i = 0; i < count_pages(unit->type); i++) {
            if (unit->pages[i]->sharers-- == 0) {
                free(unit->pages[i]);
                *bytes -= sizeof(Page);
            }
        }
        free((void *)unit->pages);
        free(unit->file);
    }
    keyboard_clear(&snapshot->keyboard);
    kit8_tape_free(snapshot->deck.tape);
    *bytes -= snapshot->own_bytes;
    free(snapshot);
}

/* One that has been plugged in again gets its file back, and writes it anew. */
static void restore_unit(Kit8Machine *machine, size_t index, const UnitCopy *copy)
{
    const UnitType *type = copy->type;
    Unit *unit = index < machine->unit_count ? machine->units[index] : NULL;
    if (!unit || unit->type != type) {
        if (unit) {
            unit_free(unit);
        }
        unit = machine->units[index] = unit_new(type, machine, copy->options);
        unit->file = copy->file ? text_duplicate(copy->file) : NULL;
        unit->in_file = copy->file ? allocate(type->kept_size) : NULL;
    }
    memcpy(unit->options, copy->options, sizeof unit->options);
    memcpy(unit->inputs, copy->inputs, sizeof unit->inputs);
    for (size_t i = 0; i < count_pages(type); i++) {
        memcpy((uint8_t *)unit_state(unit) + i * PAGE_SIZE, copy->pages[i]->bytes,
               size_of_page(type, i));
    }
}

/* Recording goes on on a copy, as later snapshots need all of the first. */
static Kit8Tape *tape_of(const Snapshot *snapshot)
{
    Kit8Tape *tape = snapshot->deck.tape;
    if (tape && snapshot->deck.mode == KIT8_DECK_RECORDING) {
        Kit8Tape *copy = tape_new();
        copy->ticks = snapshot->ticks;
        if (snapshot->pulses > 0) {
            copy->pulses.items = duplicate(tape->pulses.items, snapshot->pulses * sizeof(Pulse));
            copy->pulses.count = copy->pulses.capacity = snapshot->pulses;
            copy->pulses.items[snapshot->pulses - 1] = snapshot->last_pulse;
        }
        return copy;
    }
    if (tape) {
        tape->sharers++;
    }
    return tape;
}

void snapshot_restore(Kit8Machine *machine, const Snapshot *snapshot)
{
    for (size_t i = 0; i < snapshot->unit_count; i++) {
        restore_unit(machine, i, &snapshot->units[i]);
    }
    for (size_t i = snapshot->unit_count; i < machine->unit_count; i++) {
        unit_free(machine->units[i]);
    }
    Kit8Tape *tape = tape_of(snapshot);
    kit8_tape_free(machine->deck.tape);
    machine->deck = snapshot->deck;
    machine->deck.tape = tape;
    machine->unit_count = snapshot->unit_count;
    machine->now = snapshot->now;
    machine->setup = snapshot->setup;
    keyboard_copy(&machine->keyboard, &snapshot->keyboard);
}
